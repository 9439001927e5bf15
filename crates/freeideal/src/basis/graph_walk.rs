//! The walk on a graph, where every pair is one word and one vertex: plain Dijkstra.

use super::Relation;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::fold::Graph;
use crate::order::{Comparer, WordHeap};
use crate::word::{Forest, Letter, NONE};

pub(super) fn walk<K: Arithmetic>(
    k: &K,
    graph: &Graph<K>,
    forest: &mut Forest,
    comparer: &mut Comparer,
    meter: &mut Meter,
) -> Result<Vec<Relation<K>>> {
    let (mut heap, mut relations) = (WordHeap::default(), Vec::new());
    // Each word, by its node, as a multiple of a vertex; and the least word that reaches each vertex.
    let mut images: Vec<Option<(u32, K::Value)>> = Vec::new();
    let mut least = vec![NONE; graph.dimension()];
    for (component, image) in graph.roots().enumerate() {
        heap.push(forest.root(component), comparer, forest);
        images.push(image.map(|(vertex, weight)| (vertex, weight.clone())));
    }
    meter.progress.total = Some(graph.dimension() as u64);
    while let Some(word) = heap.pop(comparer, forest) {
        meter.spend(if comparer.is_custom() { 1024 } else { 16 })?;
        comparer.check()?;
        let Some((vertex, weight)) = images[word as usize].clone() else {
            relations.push(vec![(word, k.one())]);
            continue;
        };
        let known = least[vertex as usize];
        if let Some(Some((_, known_weight))) = images.get(known as usize) {
            relations.push(vec![(word, known_weight.clone()), (known, k.neg(&weight))]);
            continue;
        }
        least[vertex as usize] = word;
        meter.progress.done += 1;
        let back = forest.last(word).map(Letter::inverse);
        for (letter, to, factor) in graph.edges_at(vertex).filter(|edge| Some(edge.0) != back) {
            heap.push(forest.step(word, letter), comparer, forest);
            images.push(Some((to, k.mul(&weight, factor))));
        }
    }
    Ok(relations)
}
