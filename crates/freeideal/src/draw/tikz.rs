//! A scene as TikZ.

use super::scene::{Anchor, Ink, Point, Scene, Shape, Stroke};

/// Points per unit of the layout, less if the picture would pass TeX's greatest length.
const UNIT: f64 = 0.7;
const LONGEST: f64 = 15000.0;

fn colour(ink: Ink) -> String {
    format!("freeideal{}", ink as usize)
}

pub(super) fn render(scene: &Scene) -> String {
    let unit = UNIT.min(LONGEST / scene.size.0.max(scene.size.1));
    let at = |(x, y): &Point| format!("({:.1}pt,{:.1}pt)", x * unit, -y * unit);
    let path = |points: &[Point]| points.iter().map(at).collect::<Vec<_>>().join(" -- ");
    let mut lines = vec![r"\begin{tikzpicture}[every node/.style={inner sep=0pt, font=\footnotesize}]".to_string()];
    lines.extend(Ink::ALL.map(|ink| format!(r"\definecolor{{{}}}{{HTML}}{{{}}}", colour(ink), ink.hex())));
    lines.extend(scene.shapes.iter().map(|shape| match shape {
        Shape::Line(points, stroke, ink) => {
            let style = match stroke {
                Stroke::Thick => "very thick",
                Stroke::Thin => "thin",
                Stroke::Dashed => "thick, dashed",
                Stroke::Dotted => "semithick, dotted",
            };
            format!(r"\draw[{}, {style}] {};", colour(*ink), path(points))
        }
        Shape::Disc(centre, radius, ink) => {
            format!(r"\fill[{}] {} circle ({:.1}pt);", colour(*ink), at(centre), radius * unit)
        }
        Shape::Ring(centre, radius, ink) => {
            format!(r"\draw[{}, thick] {} circle ({:.1}pt);", colour(*ink), at(centre), radius * unit)
        }
        Shape::Polygon(corners, ink) => {
            format!(r"\filldraw[fill={}, draw={}] {} -- cycle;", colour(*ink), colour(Ink::Text), path(corners))
        }
        Shape::Text(place, anchor, label, ink) => {
            let anchor = match anchor {
                Anchor::Start => "west",
                Anchor::Middle => "center",
                Anchor::End => "east",
            };
            format!(r"\node[{}, anchor={anchor}] at {} {{{}}};", colour(*ink), at(place), label.latex)
        }
    }));
    lines.join("\n") + "\n\\end{tikzpicture}\n"
}
