//! From generators to the core graph, by the fold that the engine uses too.

use super::core_graph::CoreGraph;
use crate::control::Meter;
use crate::error::Result;
use crate::graph::{FoldingGraph, Graph, Path, Weight, WeightGroup, impose};
use crate::word::{Signature, Word};

/// The group of one weight.
pub(super) struct Unweighted;

impl WeightGroup for Unweighted {
    fn multiply(&mut self, _: Weight, _: Weight) -> Result<Weight> {
        Ok(Weight::ONE)
    }

    fn divide(&mut self, _: Weight, _: Weight) -> Result<Weight> {
        Ok(Weight::ONE)
    }

    fn are_equal(&self, _: Weight, _: Weight) -> bool {
        true
    }
}

/// Imposes `base * word = weight * base` for each word, where `weight` is given its position.
pub(super) fn fold<W: WeightGroup>(
    rank: usize,
    words: &[Word],
    weights: W,
    weight: impl Fn(usize) -> Weight,
    meter: &mut Meter,
) -> Result<Graph<W>> {
    let longest = words.iter().map(Word::len).max().unwrap_or(0);
    let mut graph = FoldingGraph::new(weights, Signature::group(rank), 1, longest)?;
    let mut paths = Vec::with_capacity(words.len());
    for (position, word) in words.iter().enumerate() {
        let start = graph.root(0, Weight::ONE)?;
        let end = graph.root(0, weight(position))?;
        paths.push(Path { start, end, letters: word.letters() });
    }
    impose(paths, &mut graph, meter)?;
    Ok(graph.finish(meter)?.0)
}

/// The core graph of the subgroup that the words generate in the free group of this rank.
pub(super) fn core_graph(rank: usize, words: &[Word], meter: &mut Meter) -> Result<CoreGraph> {
    let folded = fold(rank, words, Unweighted, |_| Weight::ONE, meter)?;
    // Each edge lies on the loop of a reduced word, so there is nothing to trim.
    Ok(CoreGraph::without_weights(&folded))
}
