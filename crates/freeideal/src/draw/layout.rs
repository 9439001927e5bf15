//! Where everything goes. The tree grows to the right, and each leaf has a row of its own.

use super::excerpt::{Excerpt, Role, Vertex};
use super::label::Label;

const ROW: f64 = 20.0;
const MARGIN: f64 = 16.0;
const LANE: f64 = 9.0;
const STUB: f64 = 13.0;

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

/// Heights grow downwards.
pub(super) struct Scene {
    pub size: Point,
    pub shapes: Vec<Shape>,
}

fn head_marker((x, y): Point, role: Role) -> Shape {
    match role {
        Role::First => Shape::Polygon(
            vec![(x - 4.5, y - 4.5), (x + 4.5, y - 4.5), (x + 4.5, y + 4.5), (x - 4.5, y + 4.5)],
            Ink::First,
        ),
        Role::Second => Shape::Polygon(vec![(x, y - 6.0), (x + 6.0, y + 4.5), (x - 6.0, y + 4.5)], Ink::Second),
    }
}

fn stubs((x, y): Point, ink: Ink) -> impl Iterator<Item = Shape> {
    [-5.0, 0.0, 5.0].into_iter().map(move |rise| Shape::Line(vec![(x, y), (x + STUB, y + rise)], Stroke::Thin, ink))
}

/// The place of each vertex in a panel, and the extent of the tree with its labels.
fn places(vertices: &[Vertex]) -> (Vec<Point>, Point) {
    let mut gaps = vec![0.0f64; vertices.iter().map(|vertex| vertex.level + 1).max().unwrap_or(0)];
    for vertex in vertices {
        let label = if vertex.is_leaf { 0.0 } else { vertex.label_after(usize::MAX).width() };
        gaps[vertex.level] = gaps[vertex.level].max(label + if vertex.level == 0 { 8.0 } else { 44.0 });
    }
    let mut places = Vec::with_capacity(vertices.len());
    let mut rows = 0.0;
    for vertex in vertices {
        rows += if vertex.is_leaf { ROW } else { 0.0 };
        places.push((gaps[..=vertex.level].iter().sum::<f64>(), rows));
    }
    // A parent sits midway between its first and last child.
    let mut spans: Vec<Option<Point>> = vec![None; vertices.len()];
    for (index, vertex) in vertices.iter().enumerate().rev() {
        places[index].1 = spans[index].map_or(places[index].1, |(top, bottom)| (top + bottom) / 2.0);
        if let Some(parent) = vertex.parent {
            spans[parent] = Some((places[index].1, spans[parent].map_or(places[index].1, |span| span.1)));
        }
    }
    let right =
        vertices.iter().zip(&places).map(|(vertex, place)| label_end(vertex, *place, usize::MAX)).fold(0.0, f64::max);
    (places, (right, rows + ROW))
}

fn label_end(vertex: &Vertex, (x, _): Point, stages: usize) -> f64 {
    if vertex.is_leaf { x + STUB + 8.0 + vertex.label_after(stages).width() } else { x }
}

fn draw_panel(vertices: &[Vertex], places: &[Point], lanes_start: f64, stages: usize, shapes: &mut Vec<Shape>) {
    let ink = |vertex: &Vertex| if vertex.is_cut_after(stages) { Ink::Cut } else { Ink::Transversal };
    for (vertex, &(x, y)) in vertices.iter().zip(places) {
        if let Some(parent) = vertex.parent {
            let from = places[parent];
            let stroke = if ink(vertex) == Ink::Cut { Stroke::Thin } else { Stroke::Thick };
            shapes.push(Shape::Line(
                vec![from, (from.0 + 26.0, y), (x, y)],
                if vertex.skips { Stroke::Dashed } else { stroke },
                ink(vertex),
            ));
        }
        shapes.extend(stubs((x, y), ink(vertex)).filter(|_| vertex.goes_on));
    }
    // A link leaves a leaf behind its label, and an inner vertex between two rows, so that it crosses no text.
    let lead = |vertex: &Vertex, (x, y): Point| match vertex.is_leaf {
        true => vec![(label_end(vertex, (x, y), stages), y)],
        false => vec![(x, y), (x + 8.0, ((y / ROW).floor() + 0.5) * ROW)],
    };
    let lead_of = |head| {
        vertices.iter().zip(places).find(|entry| entry.0.head == Some(head)).map(|(vertex, &place)| lead(vertex, place))
    };
    for stage in 0..stages.min(LINKED_PAIRS) {
        if let (Some(first), Some(second)) = (lead_of((Role::First, stage)), lead_of((Role::Second, stage))) {
            let lane = [&first, &second].map(|lead| (lanes_start + LANE * (stage + 1) as f64, lead[lead.len() - 1].1));
            shapes.push(Shape::Line(
                first.into_iter().chain(lane).chain(second.into_iter().rev()).collect(),
                Stroke::Dotted,
                Ink::First,
            ));
        }
    }
    for (vertex, &(x, y)) in vertices.iter().zip(places) {
        let head = vertex.head_after(stages);
        shapes.push(
            head.map_or(Shape::Disc((x, y), if ink(vertex) == Ink::Cut { 2.0 } else { 3.5 }, ink(vertex)), |head| {
                head_marker((x, y), head.0)
            }),
        );
        shapes.extend(vertex.in_support.then_some(Shape::Ring((x, y), 8.5, Ink::Support)));
        let (place, anchor) =
            if vertex.is_leaf { ((x + STUB + 5.0, y), Anchor::Start) } else { ((x - 7.0, y - 9.0), Anchor::End) };
        shapes.push(Shape::Text(
            place,
            anchor,
            vertex.label_after(stages),
            if head.is_some() || ink(vertex) != Ink::Cut { Ink::Text } else { Ink::Cut },
        ));
    }
}

/// More pairs than this are told apart by their indices alone.
const LINKED_PAIRS: usize = 12;

/// Returns the corner at which the legend ends.
fn draw_legend(excerpt: &Excerpt, top: f64, shapes: &mut Vec<Shape>) -> Point {
    let mut corner = (0.0f64, top);
    let x = MARGIN + 12.0;
    let mut entry = |is_needed: bool, text: &str, sample: &dyn Fn(f64) -> Vec<Shape>| {
        if is_needed {
            let label = Label::prose(text);
            corner = (corner.0.max(x + 22.0 + label.width()), corner.1 + ROW - 2.0);
            shapes.extend(sample(corner.1));
            shapes.push(Shape::Text((x + 22.0, corner.1), Anchor::Start, label, Ink::Text));
        }
    };
    let any = |test: fn(&Vertex) -> bool| excerpt.vertices.iter().any(test);
    let line = |y: f64, stroke: Stroke, ink: Ink| Shape::Line(vec![(x - 12.0, y), (x + 12.0, y)], stroke, ink);
    entry(true, "in the transversal", &|y| {
        vec![line(y, Stroke::Thick, Ink::Transversal), Shape::Disc((x, y), 3.5, Ink::Transversal)]
    });
    entry(true, "cut off", &|y| vec![line(y, Stroke::Thin, Ink::Cut), Shape::Disc((x, y), 2.0, Ink::Cut)]);
    entry(true, "head of a first", &|y| vec![head_marker((x, y), Role::First)]);
    entry(true, "head of a second", &|y| vec![head_marker((x, y), Role::Second)]);
    entry(true, "a first and its second", &|y| vec![line(y, Stroke::Dotted, Ink::First)]);
    entry(any(|vertex| vertex.in_support), "in the support of the element", &|y| {
        vec![Shape::Ring((x, y), 7.0, Ink::Support)]
    });
    entry(any(|vertex| vertex.goes_on), "the tree goes on", &|y| stubs((x - 6.0, y), Ink::Transversal).collect());
    entry(any(|vertex| vertex.skips), "a longer path, shortened", &|y| vec![line(y, Stroke::Dashed, Ink::Transversal)]);
    excerpt.notes.iter().for_each(|note| entry(true, note, &|_| Vec::new()));
    corner
}

pub(super) fn scene(excerpt: &Excerpt) -> Scene {
    let (places, (width, height)) = places(&excerpt.vertices);
    let lanes = excerpt.panels.last().map_or(0, |&stages| stages.min(LINKED_PAIRS));
    let title = if excerpt.panels.len() > 1 { ROW } else { 0.0 };
    let across = if excerpt.panels.len() == 4 { 2 } else { 3 };
    let cell = (width + LANE * lanes as f64 + 2.0 * MARGIN, height + title);
    let mut shapes = Vec::new();
    for (index, &stages) in excerpt.panels.iter().enumerate() {
        let corner = (MARGIN + cell.0 * (index % across) as f64, cell.1 * (index / across) as f64 + title);
        let moved: Vec<_> = places.iter().map(|place| (corner.0 + place.0, corner.1 + place.1)).collect();
        draw_panel(&excerpt.vertices, &moved, corner.0 + width, stages, &mut shapes);
        let caption = Label::prose("transversal of ").then(&Label::indexed('I', stages));
        shapes.extend((title > 0.0).then_some(Shape::Text(
            (corner.0, corner.1 - 4.0),
            Anchor::Start,
            caption,
            Ink::Text,
        )));
    }
    let corner = draw_legend(excerpt, cell.1 * excerpt.panels.len().div_ceil(across) as f64, &mut shapes);
    Scene {
        size: ((cell.0 * excerpt.panels.len().min(across) as f64).max(corner.0 + MARGIN), corner.1 + MARGIN),
        shapes,
    }
}
