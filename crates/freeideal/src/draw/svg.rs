//! A scene as SVG.

use super::scene::{Anchor, Ink, Point, Scene, Shape, Stroke};

fn points(points: &[Point]) -> String {
    points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}

pub(super) fn render(scene: &Scene) -> String {
    let width = scene.size.0.ceil();
    let height = scene.size.1.ceil();
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">"#
        ),
        format!("<title>{}</title>", scene.title),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
    ];
    lines.extend(scene.shapes.iter().map(|shape| match shape {
        Shape::Line(path, stroke, ink) => {
            let style = match stroke {
                Stroke::Thick => r#"stroke-width="2""#,
                Stroke::Thin => r#"stroke-width="1""#,
                Stroke::Dashed => r#"stroke-width="1.5" stroke-dasharray="6 3""#,
                Stroke::Dotted => r#"stroke-width="1" stroke-dasharray="1.5 2.5""#,
            };
            format!(r##"<polyline points="{}" fill="none" stroke="#{}" {style}/>"##, points(path), ink.hex())
        }
        Shape::Disc((x, y), radius, ink) => {
            format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="#{}"/>"##, ink.hex())
        }
        Shape::Ring((x, y), radius, ink) => {
            format!(
                r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="none" stroke="#{}" stroke-width="1.8"/>"##,
                ink.hex()
            )
        }
        Shape::Polygon(corners, ink) => {
            format!(r##"<polygon points="{}" fill="#{}" stroke="#{}"/>"##, points(corners), ink.hex(), Ink::Text.hex())
        }
        Shape::Text((x, y), anchor, label, ink) => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let text = label.plain.replace('&', "&amp;").replace('<', "&lt;");
            format!(
                r##"<text x="{x:.1}" y="{:.1}" text-anchor="{anchor}" fill="#{}">{text}</text>"##,
                y + 4.0,
                ink.hex()
            )
        }
    }));
    lines.join("\n") + "\n</svg>\n"
}
