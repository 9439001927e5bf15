//! The quotient of a subgroup's graph by an action of an overgroup.

use super::coordinates::Coordinates;
use super::core_graph::{BASE, CoreGraph};
use crate::control::Meter;
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::{Index, Table};
use crate::word::Letter;
use hashbrown::HashMap;
use std::hash::Hash;

/// Merges the vertices whose paths end at one vertex of the overgroup's graph, and take `start` to one point.
///
/// The letters of the overgroup's [`Coordinates`] act by `act`, and the subgroup must fix `start`. Since each letter
/// permutes the points, the quotient is folded as it is.
pub(super) fn merged<T: Clone + Eq + Hash>(
    graph: &CoreGraph,
    overgroup: &CoreGraph,
    start: T,
    act: impl Fn(&T, Letter) -> T,
    meter: &mut Meter,
) -> Result<CoreGraph> {
    let coordinates = Coordinates::new(overgroup);
    let mut points: Table<Vertex, (Vertex, T)> = Table::from_iter([(BASE, start)]);
    for source in graph.vertices() {
        meter.spend(1)?;
        // This loop meets new vertices in the order of their numbers.
        for &(letter, target) in graph.edges_at(source) {
            if target.position() == points.len() {
                let (below, point) = &points[source];
                let (label, next) = coordinates.step(*below, letter);
                points.define(target, (next, label.map_or_else(|| point.clone(), |label| act(point, label))));
            }
        }
    }

    meter.make_room::<(&T, Vertex)>(2 * points.len())?;
    let mut first_at = HashMap::with_capacity(points.len());
    let classes: Table<Vertex, Vertex> =
        points.entries().map(|(vertex, point)| *first_at.entry(point).or_insert(vertex)).collect();
    if first_at.len() == points.len() {
        return Ok(graph.clone());
    }
    let mut edges = Vec::with_capacity(2 * graph.edge_count());
    for source in graph.vertices() {
        edges.extend(graph.edges_at(source).iter().map(|&(letter, target)| (classes[source], letter, classes[target])));
    }
    edges.sort_unstable();
    edges.dedup();
    let list = |class: Vertex, listed: &mut Vec<_>| {
        let from_class = edges[edges.partition_point(|edge| edge.0 < class)..].iter();
        listed.extend(from_class.take_while(|edge| edge.0 == class).map(|&(_, letter, target)| (letter, target)));
    };
    CoreGraph::explore(BASE, list, meter)
}
