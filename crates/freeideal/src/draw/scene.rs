//! A picture as shapes, which SVG and TikZ both draw.

use super::label::Label;

pub(super) const ROW: f64 = 20.0;
pub(super) const MARGIN: f64 = 16.0;

pub(super) type Point = (f64, f64);

/// Shapes and dashes carry every distinction too, so none depends on colour.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ink {
    Transversal,
    Cut,
    First,
    Second,
    Support,
    Text,
}

impl Ink {
    pub const ALL: [Self; 6] = [Self::Transversal, Self::Cut, Self::First, Self::Second, Self::Support, Self::Text];

    pub fn hex(self) -> &'static str {
        ["004488", "B4B4B4", "882255", "E69F00", "117733", "222222"][self as usize]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stroke {
    Thick,
    Thin,
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) enum Shape {
    Line(Vec<Point>, Stroke, Ink),
    Disc(Point, f64, Ink),
    Ring(Point, f64, Ink),
    Polygon(Vec<Point>, Ink),
    /// Centred on the point's height.
    Text(Point, Anchor, Label, Ink),
}

impl Shape {
    pub fn shift(&mut self, by: Point) {
        let points = match self {
            Self::Line(points, ..) | Self::Polygon(points, _) => points,
            Self::Disc(point, ..) | Self::Ring(point, ..) | Self::Text(point, ..) => std::slice::from_mut(point),
        };
        points.iter_mut().for_each(|point| *point = (point.0 + by.0, point.1 + by.1));
    }
}

/// Heights grow downwards.
pub(super) struct Scene {
    pub title: &'static str,
    pub size: Point,
    pub shapes: Vec<Shape>,
}

/// Lines of text under a picture, each after a sample of what it explains.
pub(super) struct Legend<'a> {
    shapes: &'a mut Vec<Shape>,
    corner: Point,
}

impl<'a> Legend<'a> {
    pub fn new(shapes: &'a mut Vec<Shape>, top: f64) -> Self {
        Self { shapes, corner: (0.0, top) }
    }

    pub fn line((x, y): Point, stroke: Stroke, ink: Ink) -> Shape {
        Shape::Line(vec![(x - 12.0, y), (x + 12.0, y)], stroke, ink)
    }

    /// `sample` is given its centre.
    pub fn add(&mut self, text: &str, sample: impl FnOnce(Point) -> Vec<Shape>) {
        let x = MARGIN + 12.0;
        let label = Label::prose(text);
        self.corner = (self.corner.0.max(x + 22.0 + label.width()), self.corner.1 + ROW - 2.0);
        self.shapes.extend(sample((x, self.corner.1)));
        self.shapes.push(Shape::Text((x + 22.0, self.corner.1), Anchor::Start, label, Ink::Text));
    }

    /// Adds the notes, and returns the corner at which the legend ends.
    pub fn finish(mut self, notes: &[String]) -> Point {
        notes.iter().for_each(|note| self.add(note, |_| Vec::new()));
        self.corner
    }
}
