//! Where the vertices, the edges and the labels of a Stallings graph go.

use super::label::Label;
use super::scene::{Anchor, Ink, Legend, MARGIN, Point, Scene, Shape, Stroke};
use super::spring::{self, distance};
use super::stallings::{Arrow, GraphExcerpt};
use std::f64::consts::TAU;

/// The length of an edge without its label, and the least distance between two vertices.
const EDGE: f64 = 76.0;
const CLEARANCE: f64 = 48.0;
/// How far apart the middles of parallel edges are.
const BEND: f64 = 26.0;
const LOOP: f64 = 44.0;
const SEGMENTS: usize = 16;
const DIRECTIONS: usize = 24;
const TEXT_HEIGHT: f64 = 12.0;

fn moved(from: Point, direction: Point, length: f64) -> Point {
    (from.0 + direction.0 * length, from.1 + direction.1 * length)
}

fn direction(from: Point, to: Point) -> Point {
    let length = distance(from, to).max(1e-9);
    ((to.0 - from.0) / length, (to.1 - from.1) / length)
}

fn normal((x, y): Point) -> Point {
    (y, -x)
}

/// A cubic Bézier curve, as a polygon.
fn curve(controls: [Point; 4]) -> Vec<Point> {
    let at = |step: usize| {
        let t = step as f64 / SEGMENTS as f64;
        let s = 1.0 - t;
        let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        controls.iter().zip(weights).fold((0.0, 0.0), |sum, (&control, weight)| moved(sum, control, weight))
    };
    (0..=SEGMENTS).map(at).collect()
}

/// The curve whose middle lies this far to the left of the straight line.
fn bent(from: Point, to: Point, bend: f64) -> Vec<Point> {
    let along = direction(from, to);
    let control = |share: f64| moved(moved(from, along, share * distance(from, to)), normal(along), bend * 4.0 / 3.0);
    curve([from, control(1.0 / 3.0), control(2.0 / 3.0), to])
}

/// A dense graph has no faithful picture, so it is enlarged until its vertices are apart.
fn places(excerpt: &GraphExcerpt) -> Vec<Point> {
    let length = |arrow: &Arrow| (arrow.source, arrow.target, EDGE + arrow.label.width() / 2.0);
    let places = spring::places(excerpt.nodes.len(), &excerpt.arrows.iter().map(length).collect::<Vec<_>>());
    let pairs = (0..places.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let nearest = pairs.map(|(a, b)| distance(places[a], places[b])).fold(CLEARANCE, f64::min);
    let density = (excerpt.arrows.len() as f64 / places.len() as f64).clamp(1.0, 2.0);
    let scale = (CLEARANCE / nearest).clamp(density, 3.0);
    places.iter().map(|&place| moved((0.0, 0.0), place, scale)).collect()
}

/// The picture so far. What is added goes where it is furthest from all that is there.
struct Canvas {
    shapes: Vec<Shape>,
    taken: Vec<Point>,
}

impl Canvas {
    /// How far the nearest of these points is from what is drawn.
    fn room(&self, points: &[Point]) -> f64 {
        let gaps = points.iter().flat_map(|&point| self.taken.iter().map(move |&other| distance(point, other)));
        gaps.fold(f64::INFINITY, f64::min)
    }

    /// The first choice that has enough room, or else the one with the most.
    fn best<T>(&self, choices: impl Iterator<Item = T>, enough: f64, points: impl Fn(&T) -> Vec<Point>) -> T {
        let rated = choices.map(|choice| (self.room(&points(&choice)).min(enough), choice));
        rated.reduce(|best, next| if next.0 > best.0 + 1e-6 { next } else { best }).expect("there is a choice").1
    }

    fn free_direction(&self, centre: Point, radius: f64) -> Point {
        self.best(compass(), f64::INFINITY, |&way| vec![moved(centre, way, radius)])
    }

    fn add_line(&mut self, line: &[Point], arrow: &Arrow) {
        let (stroke, ink) = style(arrow.is_in_tree);
        self.shapes.push(Shape::Line(line.to_vec(), stroke, ink));
        self.taken.extend(line);
    }

    fn add_arrowhead(&mut self, line: &[Point], step: usize, ink: Ink) {
        let along = direction(line[step - 1], line[step + 1]);
        let tip = moved(line[step], along, 5.0);
        let corner = |side: f64| moved(moved(tip, along, -10.0), normal(along), side);
        self.shapes.push(Shape::Polygon(vec![tip, corner(3.5), corner(-3.5)], ink));
    }

    /// Puts a label beside one of some points, on the side that is given with it.
    fn add_label(&mut self, label: &Label, sides: impl Iterator<Item = (Point, Point)>, gap: f64, ink: Ink) {
        let half = (label.width() / 2.0, TEXT_HEIGHT / 2.0);
        let centres = sides.map(|(point, way)| moved(point, way, gap + way.0.abs() * half.0 + way.1.abs() * half.1));
        let outline = |&(x, y): &Point| {
            let columns = (-2..=2).map(|step| x + half.0 * f64::from(step) / 2.0);
            columns.flat_map(|x| [(x, y - half.1), (x, y + half.1)]).collect()
        };
        let centre = self.best(centres, gap, outline);
        self.taken.extend(outline(&centre));
        self.shapes.push(Shape::Text(centre, Anchor::Middle, label.clone(), ink));
    }
}

/// Directions all around, starting to the left.
fn compass() -> impl Iterator<Item = Point> {
    (0..DIRECTIONS).map(|step| TAU * step as f64 / DIRECTIONS as f64).map(|angle| (-angle.cos(), -angle.sin()))
}

fn style(is_in_tree: bool) -> (Stroke, Ink) {
    if is_in_tree { (Stroke::Thick, Ink::Transversal) } else { (Stroke::Thin, Ink::First) }
}

/// Parallel edges fan out. A single one goes around a vertex that lies in its way.
fn line_between(position: usize, arrows: &[Arrow], places: &[Point]) -> Vec<Point> {
    let Arrow { source, target, .. } = arrows[position];
    let is_parallel = |other: &&Arrow| {
        [other.source, other.target] == [source, target] || [other.target, other.source] == [source, target]
    };
    let before = arrows[..position].iter().filter(is_parallel).count() as f64;
    let all = arrows.iter().filter(is_parallel).count() as f64;
    let fan = BEND * (before - (all - 1.0) / 2.0) * if source < target { 1.0 } else { -1.0 };
    let others = places.iter().enumerate().filter(|&(vertex, _)| vertex != source && vertex != target);
    let vertices = Canvas { shapes: Vec::new(), taken: others.map(|(_, &place)| place).collect() };
    let detours = [0.0, 0.5, -0.5, 1.0, -1.0].into_iter().take(if all > 1.0 { 1 } else { usize::MAX });
    vertices.best(detours.map(|detour| bent(places[source], places[target], fan + BEND * detour)), 14.0, Vec::clone)
}

/// The point nearest to the middle of a line at which no other crosses it.
fn arrowhead_step(line: &[Point], others: Vec<Point>) -> usize {
    let steps = [0, -2, 2, -4, 4].into_iter().map(|offset| (SEGMENTS / 2).saturating_add_signed(offset));
    Canvas { shapes: Vec::new(), taken: others }.best(steps, 14.0, |&step| vec![line[step]])
}

fn loop_at(place: Point, way: Point) -> Vec<Point> {
    let control = |side: f64| moved(moved(place, way, LOOP * 4.0 / 3.0), normal(way), side * LOOP * 0.8);
    curve([place, control(1.0), control(-1.0), place])
}

fn draw_graph(excerpt: &GraphExcerpt) -> Canvas {
    let places = places(excerpt);
    let mut canvas = Canvas { shapes: Vec::new(), taken: places.clone() };
    let mut lines = Vec::new();
    // Loops come last, and take the room that is left.
    for are_loops in [false, true] {
        for (position, arrow) in excerpt.arrows.iter().enumerate() {
            if (arrow.source == arrow.target) == are_loops {
                let place = places[arrow.source];
                let line = match are_loops {
                    true => loop_at(place, canvas.free_direction(place, LOOP)),
                    false => line_between(position, &excerpt.arrows, &places),
                };
                canvas.add_line(&line, arrow);
                lines.push((line, arrow));
            }
        }
    }
    for (node, &place) in excerpt.nodes.iter().zip(&places) {
        if node.goes_on {
            let end = moved(place, canvas.free_direction(place, 20.0), 20.0);
            canvas.shapes.push(Shape::Line(vec![place, end], Stroke::Dotted, Ink::Text));
            canvas.taken.push(end);
        }
        canvas.shapes.push(Shape::Disc(place, 3.5, Ink::Text));
        canvas.add_label(&node.label, compass().map(|way| (place, way)), 9.0, Ink::Text);
    }
    canvas.shapes.push(Shape::Ring(places[0], 7.0, Ink::Text));
    for (position, (line, arrow)) in lines.iter().enumerate() {
        let ink = style(arrow.is_in_tree).1;
        let others = lines.iter().enumerate().filter(|&(other, _)| other != position);
        let head = arrowhead_step(line, others.flat_map(|(_, (other, _))| other.iter().copied()).collect());
        canvas.add_arrowhead(line, head, ink);
        let beside = |step: usize| {
            let side = normal(direction(line[step - 1], line[step + 1]));
            [(line[step], side), (line[step], (-side.0, -side.1))]
        };
        let steps = [head, head - 2, head + 2];
        canvas.add_label(&arrow.label, steps.into_iter().flat_map(beside), 6.0, ink);
    }
    canvas
}

pub(super) fn scene(excerpt: &GraphExcerpt) -> Scene {
    let Canvas { mut shapes, taken } = draw_graph(excerpt);
    let least = taken.iter().fold(taken[0], |least, point| (least.0.min(point.0), least.1.min(point.1)));
    let most = taken.iter().fold(taken[0], |most, point| (most.0.max(point.0), most.1.max(point.1)));
    shapes.iter_mut().for_each(|shape| shape.shift((MARGIN - least.0, MARGIN - least.1)));

    let mut legend = Legend::new(&mut shapes, most.1 - least.1 + MARGIN * 1.5);
    legend.add("the root; each vertex has its word in the transversal", |at| {
        vec![Shape::Disc(at, 3.5, Ink::Text), Shape::Ring(at, 7.0, Ink::Text)]
    });
    for (is_in_tree, text) in [(true, "the spanning tree"), (false, "one edge for each word of the basis")] {
        let (stroke, ink) = style(is_in_tree);
        legend.add(text, |at| vec![Legend::line(at, stroke, ink)]);
    }
    if excerpt.nodes.iter().any(|node| node.goes_on) {
        legend.add("the graph goes on", |at| vec![Legend::line(at, Stroke::Dotted, Ink::Text)]);
    }
    let corner = legend.finish(&excerpt.notes);
    let size = ((most.0 - least.0 + MARGIN).max(corner.0) + MARGIN, corner.1 + MARGIN);
    Scene { title: "The Stallings graph, with the minimal Schreier transversal as a spanning tree", size, shapes }
}
