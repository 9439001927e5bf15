//! The walk on a graph, where every pair is one word and a multiple of one vertex: plain Dijkstra.

use crate::engine::context::Engine;
use crate::engine::fold::ModuleGraph;
use crate::engine::rows::{Relations, head};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::graph::Vertex;
use crate::index::Table;
use crate::order::WordHeap;
use crate::word::{Forest, WordId};

/// The reduced system of the kernel of the map to the graph's module. The forest must be empty.
///
/// Invariant: `queue` has the words that are not yet taken, whose images lie in V and whose parents are accepted.
pub(crate) fn on_graph<K: Arithmetic>(
    engine: &Engine<K>,
    graph: &ModuleGraph<K>,
    forest: &mut Forest,
) -> Result<Relations<K>> {
    let k = engine.k;
    let meter = &mut engine.meter("walk").with_total(graph.dimension());
    let mut comparer = engine.comparer();
    let work_per_word = comparer.work_per_word();
    let mut queue = WordHeap::default();
    // The image of each word, unless it is zero.
    let mut images: Table<WordId, Option<(Vertex, K::Value)>> = Table::default();
    meter.make_room::<Option<(WordId, K::Value)>>(graph.dimension())?;
    let mut accepted: Table<Vertex, Option<(WordId, K::Value)>> = Table::filled(graph.dimension(), None);
    let mut relations = Relations::<K>::default();

    for (component, image) in graph.roots().enumerate() {
        let root = forest.root(component)?;
        images.define(root, image.map(|(vertex, weight)| (vertex, weight.clone())));
        queue.push(root, comparer.on(forest));
    }
    while let Some(word) = queue.pop(comparer.on(forest)) {
        meter.spend(work_per_word)?;
        comparer.check()?;
        let Some((vertex, weight)) = images[word].take() else {
            relations.push(vec![(word, k.one())])?;
            continue;
        };
        if let Some((earlier, earlier_weight)) = &accepted[vertex] {
            relations.push(vec![(word, earlier_weight.clone()), (*earlier, k.neg(&weight))])?;
            continue;
        }
        let back = forest.back(word);
        let onwards = graph.edges_at(vertex).filter(|&(letter, ..)| Some(letter) != back);
        let multiples = onwards.map(|(letter, target, factor)| (letter, Some((target, k.mul(&weight, factor)))));
        for (letter, image) in multiples.chain(graph.letters_to_zero(vertex).map(|letter| (letter, None))) {
            let child = forest.step(word, letter)?;
            images.define(child, image);
            queue.push(child, comparer.on(forest));
        }
        accepted[vertex] = Some((word, weight));
        meter.progress.done += 1;
    }
    comparer.check()?;
    debug_assert!(comparer.ascend(forest, relations.values().iter().map(|relation| head(relation))));
    Ok(relations)
}
