//! Shrinking a core graph. The edges of the multiplier form lines, along which the other edges slide.

use super::descent::{Shrinking, best_distance, descend};
use super::graph::WhiteheadGraph;
use super::moves::{Move, Moves, Slide};
use crate::control::Meter;
use crate::error::Result;
use crate::graph::Vertex;
use crate::group::core_graph::{BASE, CoreGraph};
use crate::index::{PartialMap, Table, index_type};
use crate::word::Letter;
use hashbrown::HashMap;
use std::ops::RangeInclusive;

/// A core graph with the fewest vertices in the orbit of a subgroup, and moves that take the subgroup to it.
///
/// Its letters generate the least free factor that contains it.
pub(in crate::group) fn minimize_subgroup(
    graph: &CoreGraph,
    rank: usize,
    meter: &mut Meter,
) -> Result<(CoreGraph, Moves)> {
    let tail = graph.tail();
    let mut smallest = if tail.is_empty() { graph.clone() } else { graph.conjugated(&tail, meter)? };
    let mut moves = Moves::default();
    moves.push(Move::Conjugation(tail));
    if smallest.vertex_count() > 1 {
        descend(&mut smallest, rank, &mut moves, meter)?;
    }
    Ok((smallest, moves))
}

index_type!(LineId counts "vertices");

/// A line and a position on it, which a slide can take past the line's ends.
type Place = (LineId, isize);

/// A longest path or a cycle of the multiplier. A vertex without that letter is a line too.
struct Line {
    vertices: Vec<Vertex>,
    is_cycle: bool,
    /// The positions from the first to the last that has an edge that slides; and likewise, another edge that stays.
    sliding: Option<RangeInclusive<isize>>,
    staying: Option<RangeInclusive<isize>>,
}

impl Line {
    /// The positions that are left of a path after a slide, which are those from the first edge to the last.
    fn extent(&self, distance: usize) -> RangeInclusive<isize> {
        let shift = distance as isize;
        let slid = self.sliding.as_ref().map(|span| span.start() + shift..=span.end() + shift);
        let spans = slid.into_iter().chain(self.staying.clone());
        spans.reduce(|a, b| *a.start().min(b.start())..=*a.end().max(b.end())).expect("no vertex is a leaf")
    }

    fn wrap(&self, position: isize) -> isize {
        if self.is_cycle { position.rem_euclid(self.vertices.len() as isize) } else { position }
    }

    fn vertex_at(&self, position: isize) -> Option<Vertex> {
        self.vertices.get(usize::try_from(self.wrap(position)).ok()?).copied()
    }
}

struct Lines<'a> {
    graph: &'a CoreGraph,
    slide: Slide,
    lines: Table<LineId, Line>,
    places: PartialMap<Vertex, Place>,
}

impl<'a> Lines<'a> {
    fn new(graph: &'a CoreGraph, slide: Slide) -> Result<Self> {
        let back = slide.multiplier.inverse();
        let mut lines = Self { graph, slide, lines: Table::default(), places: PartialMap::default() };
        let starts_of_paths = graph.vertices().filter(|&vertex| graph.follow(vertex, back).is_none());
        for start in starts_of_paths.chain(graph.vertices()) {
            if !lines.places.contains(start) {
                lines.add_line(start)?;
            }
        }
        Ok(lines)
    }

    fn add_line(&mut self, start: Vertex) -> Result<()> {
        let a = self.slide.multiplier;
        let next = |&vertex: &Vertex| self.graph.follow(vertex, a).filter(|&next| next != start);
        let vertices: Vec<_> = std::iter::successors(Some(start), next).collect();
        let span = |slides: bool| {
            let is_of_kind =
                |&(letter, _): &(Letter, _)| letter.index() != a.index() && self.slide.moves(letter) == slides;
            let has_edge = |&vertex: &Vertex| self.graph.edges_at(vertex).iter().any(is_of_kind);
            Some(vertices.iter().position(has_edge)? as isize..=vertices.iter().rposition(has_edge)? as isize)
        };
        let is_cycle = self.graph.follow(start, a.inverse()).is_some();
        let line = self.lines.push(Line { is_cycle, sliding: span(true), staying: span(false), vertices })?;
        for (position, &vertex) in (0..).zip(&self.lines[line].vertices) {
            self.places.insert(vertex, (line, position));
        }
        Ok(())
    }

    /// Up to a constant, a path's length after k steps is half the sum of the distances from k to two points: those at
    /// which the first edges of both kinds meet, and the last edges. A cycle keeps its length.
    fn turning_points(&self) -> Vec<isize> {
        let paths = self.lines.values().iter().filter(|line| !line.is_cycle);
        let spans = paths.filter_map(|line| line.sliding.as_ref().zip(line.staying.as_ref()));
        spans
            .flat_map(|(sliding, staying)| [staying.start() - sliding.start(), staying.end() - sliding.end()])
            .collect()
    }

    fn has(&self, (line, position): Place) -> bool {
        self.lines[line].is_cycle || self.lines[line].extent(self.slide.distance).contains(&position)
    }

    fn moved(&self, (line, position): Place, steps: isize) -> Place {
        (line, self.lines[line].wrap(position + steps))
    }

    fn place(&self, vertex: Vertex) -> Place {
        self.places.get(vertex).expect("each vertex is on a line")
    }

    /// Appends the edges at a place after the slide.
    fn list_edges(&self, place: Place, edges: &mut Vec<(Letter, Place)>) {
        let a = self.slide.multiplier;
        let along = [(a, self.moved(place, 1)), (a.inverse(), self.moved(place, -1))];
        edges.extend(along.into_iter().filter(|&(_, target)| self.has(target)));
        let (line, position) = place;
        for shift in [0, self.slide.distance as isize] {
            let Some(origin) = self.lines[line].vertex_at(position - shift) else { continue };
            for &(letter, target) in self.graph.edges_at(origin) {
                if letter.index() != a.index() && self.slide.shift(letter) == shift {
                    edges.push((letter, self.moved(self.place(target), self.slide.shift(letter.inverse()))));
                }
            }
        }
    }

    /// The steps from the base to the nearest place that is left of its line.
    fn base_shift(&self) -> isize {
        let (line, position) = self.place(BASE);
        if self.lines[line].is_cycle {
            return 0;
        }
        let extent = self.lines[line].extent(self.slide.distance);
        position.clamp(*extent.start(), *extent.end()) - position
    }
}

impl Shrinking for CoreGraph {
    fn add_links(&mut self, graph: &mut WhiteheadGraph) {
        let mut multiplicities: HashMap<Vec<Letter>, usize> = HashMap::new();
        let mut link = Vec::new();
        for vertex in self.vertices() {
            link.clear();
            link.extend(self.edges_at(vertex).iter().map(|&(letter, _)| letter));
            *multiplicities.entry_ref(&link[..]).or_default() += 1;
        }
        multiplicities.iter().for_each(|(link, &multiplicity)| graph.add_link(link, multiplicity));
    }

    fn slide(&mut self, slide: &mut Slide, meter: &mut Meter) -> Result<isize> {
        let mut lines = Lines::new(self, slide.clone())?;
        lines.slide.distance = best_distance(lines.turning_points());
        let base_shift = lines.base_shift();
        let base = lines.moved(lines.place(BASE), base_shift);
        let smaller = Self::explore(base, |place, edges| lines.list_edges(place, edges), meter)?;
        debug_assert!(smaller.vertex_count() < self.vertex_count() && smaller.rank() == self.rank());
        slide.distance = lines.slide.distance;
        *self = smaller;
        Ok(base_shift)
    }
}
