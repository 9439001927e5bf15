//! The first half of Whitehead's algorithm: what is not smallest in its orbit is made smaller by a single slide.

use super::graph::WhiteheadGraph;
use super::moves::{Move, Moves, Slide};
use crate::control::Meter;
use crate::error::Result;
use crate::word::Letter;

/// A cyclically reduced word, or a core graph with no tail.
pub(super) trait Shrinking {
    /// Adds the link of each vertex.
    fn add_links(&mut self, graph: &mut WhiteheadGraph);

    /// Makes the best power of a slide that takes off something, and then moves the base along the multiplier until
    /// there is no tail. It may take another slide that differs by a conjugation.
    ///
    /// Returns the slide that it made, and the power of that slide's multiplier by which the base moved.
    fn slide(&mut self, slide: Slide, meter: &mut Meter) -> Result<(Slide, isize)>;
}

/// Slides until nothing more can be taken off, and appends what it did to `moves`.
///
/// The generators take turns as the multiplier. Looking for the best of all would take a flow for each at every step.
pub(super) fn descend(shape: &mut impl Shrinking, rank: usize, moves: &mut Moves, meter: &mut Meter) -> Result<()> {
    let mut graph = WhiteheadGraph::default();
    graph.reset(rank);
    shape.add_links(&mut graph);
    // Invariant: no slide along any of the last `failures` generators takes off anything.
    let mut failures = 0;
    let mut turn = 0;
    while failures < rank {
        let Some(best) = graph.best_slide(Letter::generator(turn), meter)? else {
            failures += 1;
            turn = (turn + 1) % rank;
            continue;
        };
        let (slide, base_shift) = shape.slide(best, meter)?;
        let conjugation = Move::along(slide.multiplier, base_shift);
        moves.push(Move::Slide(slide));
        moves.push(conjugation);
        graph.reset(rank);
        shape.add_links(&mut graph);
        failures = 0;
        meter.progress.done += 1;
    }
    Ok(())
}

/// The least `k` for which the sum of the `|k - point|` is least. There must be a point, and that `k` be positive.
pub(super) fn best_distance(mut points: Vec<isize>) -> usize {
    let lower_middle = (points.len() - 1) / 2;
    let median = *points.select_nth_unstable(lower_middle).1;
    debug_assert!(median > 0, "one step takes off something");
    median as usize
}
