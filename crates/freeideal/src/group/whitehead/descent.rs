//! The first half of Whitehead's algorithm: what is not smallest in its orbit is made smaller by a single slide.

use super::graph::WhiteheadGraph;
use super::moves::{Move, Moves, Slide};
use crate::control::Meter;
use crate::error::Result;
use crate::word::Letter;

/// A cyclically reduced word, or a core graph with no tail.
pub(super) trait Shrinking {
    /// Whether the descent ends once some generator occurs just once.
    const ENDS_AT_LONE_GENERATOR: bool;

    /// Adds the link of each vertex.
    fn add_links(&mut self, graph: &mut WhiteheadGraph);

    /// Gives a slide that takes off something its best distance, and makes it. Then it moves the base along the
    /// multiplier until there is no tail, and returns by what power.
    fn slide(&mut self, slide: &mut Slide, meter: &mut Meter) -> Result<isize>;
}

/// Slides until nothing more can be taken off, and appends what it did to `moves`. If it ends early at a generator that
/// occurs just once, it returns that.
pub(super) fn descend<S: Shrinking>(
    shape: &mut S,
    rank: usize,
    moves: &mut Moves,
    meter: &mut Meter,
) -> Result<Option<Letter>> {
    let mut graph = WhiteheadGraph::default();
    let mut turn = 0;
    loop {
        graph.reset(rank);
        shape.add_links(&mut graph);
        if let Some(lone) = graph.lone_generator().filter(|_| S::ENDS_AT_LONE_GENERATOR) {
            return Ok(Some(lone));
        }
        let Some(mut slide) = graph.shortening_slide(turn, meter)? else { return Ok(None) };
        turn = slide.multiplier.index();
        let base_shift = shape.slide(&mut slide, meter)?;
        let conjugation = Move::along(slide.multiplier, base_shift);
        moves.extend([Move::Slide(slide), conjugation]);
        meter.progress.done += 1;
    }
}

/// The least `k` for which the sum of the `|k - point|` is least. There must be a point, and that `k` be positive.
pub(super) fn best_distance(mut points: Vec<isize>) -> usize {
    let lower_middle = (points.len() - 1) / 2;
    let median = *points.select_nth_unstable(lower_middle).1;
    debug_assert!(median > 0, "one step takes off something");
    median as usize
}
