//! Where everything goes. The tree grows to the right, and each leaf has a row of its own.

use super::excerpt::{Excerpt, Role, Vertex};
use super::label::Label;
use super::scene::{Anchor, Ink, Legend, MARGIN, Point, ROW, Scene, Shape, Stroke};

const LANE: f64 = 9.0;
const STUB: f64 = 13.0;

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
    let mut legend = Legend::new(shapes, top);
    legend.add("in the transversal", |at| {
        vec![Legend::line(at, Stroke::Thick, Ink::Transversal), Shape::Disc(at, 3.5, Ink::Transversal)]
    });
    legend.add("cut off", |at| vec![Legend::line(at, Stroke::Thin, Ink::Cut), Shape::Disc(at, 2.0, Ink::Cut)]);
    legend.add("head of a first", |at| vec![head_marker(at, Role::First)]);
    legend.add("head of a second", |at| vec![head_marker(at, Role::Second)]);
    legend.add("a first and its second", |at| vec![Legend::line(at, Stroke::Dotted, Ink::First)]);
    if excerpt.vertices.iter().any(|vertex| vertex.in_support) {
        legend.add("in the support of the element", |at| vec![Shape::Ring(at, 7.0, Ink::Support)]);
    }
    if excerpt.vertices.iter().any(|vertex| vertex.goes_on) {
        legend.add("the tree goes on", |(x, y)| stubs((x - 6.0, y), Ink::Transversal).collect());
    }
    if excerpt.vertices.iter().any(|vertex| vertex.skips) {
        legend.add("a longer path, shortened", |at| vec![Legend::line(at, Stroke::Dashed, Ink::Transversal)]);
    }
    legend.finish(&excerpt.notes)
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
        title: "The minimal Schreier transversal in the Cayley tree",
        size: ((cell.0 * excerpt.panels.len().min(across) as f64).max(corner.0 + MARGIN), corner.1 + MARGIN),
        shapes,
    }
}
