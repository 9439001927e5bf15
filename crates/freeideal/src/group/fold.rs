//! From generators to the core graph, by the fold that the engine uses too.

use super::core_graph::CoreGraph;
use crate::control::Meter;
use crate::error::Result;
use crate::graph::{FoldingGraph, Graph, Path, Paths, Weight, WeightGroup};
use crate::tuning;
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
    // Short loops first: long ones then run along edges that are already there.
    let mut positions: Vec<usize> = (0..words.len()).collect();
    positions.sort_by_cached_key(|&position| words[position].len());
    let longest = positions.last().map_or(0, |&position| words[position].len());
    let mut graph = FoldingGraph::new(weights, Signature::group(rank), 1, longest)?;
    for group in positions.chunks(tuning::PATHS_IN_STEP) {
        let mut paths = Paths::default();
        for &position in group {
            let first = paths.letters.len();
            paths.letters.extend(words[position].letters());
            let start = graph.root(0, Weight::ONE)?;
            let end = graph.root(0, weight(position))?;
            paths.paths.push(Path { start, end, letters: first..paths.letters.len() });
        }
        paths.impose(&mut graph, meter)?;
    }
    Ok(graph.finish(meter)?.0)
}

/// The core graph of the subgroup that the words generate in the free group of this rank.
pub(super) fn core_graph(rank: usize, words: &[Word], meter: &mut Meter) -> Result<CoreGraph> {
    let folded = fold(rank, words, Unweighted, |_| Weight::ONE, meter)?;
    // Each edge lies on the loop of a reduced word, so there is nothing to trim.
    Ok(CoreGraph::without_weights(&folded))
}
