//! The first half of Whitehead's algorithm: what is not smallest in its orbit is made smaller by a single slide.

use super::graph::WhiteheadGraph;
use super::moves::{Moves, Slide};
use crate::control::Meter;
use crate::error::Result;

/// A cyclically reduced word, or a core graph with no tail.
pub(super) trait Shrinking {
    /// Adds the link of each vertex.
    fn add_links(&mut self, graph: &mut WhiteheadGraph);

    /// Gives a slide that takes off something its best distance, and makes it. Then it moves the base along the
    /// multiplier until there is no tail, and returns by what power.
    fn slide(&mut self, slide: &mut Slide, meter: &mut Meter) -> Result<isize>;

    /// Makes some slides that take off something and need no flow, if it knows any. Returns whether it did.
    fn shortcut(&mut self, _: &mut Moves, _: &mut Meter) -> Result<bool> {
        Ok(false)
    }
}

/// Slides until nothing more can be taken off, and appends what it did to `moves`.
pub(super) fn descend(shape: &mut impl Shrinking, rank: usize, moves: &mut Moves, meter: &mut Meter) -> Result<()> {
    let mut graph = WhiteheadGraph::default();
    let mut turn = 0;
    loop {
        if shape.shortcut(moves, meter)? {
            continue;
        }
        graph.reset(rank);
        shape.add_links(&mut graph);
        let Some(mut slide) = graph.shortening_slide(turn, meter)? else { return Ok(()) };
        turn = slide.multiplier.index();
        let base_shift = shape.slide(&mut slide, meter)?;
        moves.push_slide(slide, base_shift);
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
