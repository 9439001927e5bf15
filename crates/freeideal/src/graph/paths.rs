//! Relations on a graph that is being folded: each says where a path ends.

use super::folded::Point;
use super::union_find::FoldingGraph;
use super::weights::WeightGroup;
use crate::control::Meter;
use crate::error::Result;
use crate::word::Letter;
use std::ops::Range;

/// The claim that `start` times some letters is `end`.
///
/// `start * u = end * v` is written with the letters of u and of v^-1, even if v has no inverse. Those that do not exist
/// have no edges, so they are only ever followed back from the end.
pub(crate) struct Path {
    pub start: Point,
    pub end: Point,
    pub letters: Range<usize>,
}

impl Path {
    /// Moves the start along the first letter, if that edge is there. The claim stays equivalent.
    #[inline(always)]
    fn advance_start<W: WeightGroup>(&mut self, graph: &mut FoldingGraph<W>, letters: &[Letter]) -> Result<bool> {
        if self.letters.is_empty() {
            return Ok(false);
        }
        let Some(next) = graph.follow(self.start, letters[self.letters.start])? else { return Ok(false) };
        self.start = next;
        self.letters.start += 1;
        Ok(true)
    }

    /// Moves the end back along the last letter, likewise.
    #[inline(always)]
    fn advance_end<W: WeightGroup>(&mut self, graph: &mut FoldingGraph<W>, letters: &[Letter]) -> Result<bool> {
        if self.letters.is_empty() {
            return Ok(false);
        }
        let Some(next) = graph.follow(self.end, letters[self.letters.end - 1].inverse())? else { return Ok(false) };
        self.end = next;
        self.letters.end -= 1;
        Ok(true)
    }
}

/// Several paths, with their letters end to end.
#[derive(Default)]
pub(crate) struct Paths {
    pub paths: Vec<Path>,
    pub letters: Vec<Letter>,
}

impl Paths {
    /// Each path adds only the part that the graph lacks, and then has its ends identified.
    pub fn impose<W: WeightGroup>(self, graph: &mut FoldingGraph<W>, meter: &mut Meter) -> Result<()> {
        let Self { mut paths, letters } = self;
        in_step(&mut paths, |path| path.advance_start(graph, &letters))?;
        in_step(&mut paths, |path| path.advance_end(graph, &letters))?;
        meter.spend(letters.len())?;
        for mut path in paths {
            // The paths before this one may have identified vertices and added edges.
            path.start = graph.find(path.start)?;
            path.end = graph.find(path.end)?;
            while path.advance_start(graph, &letters)? || path.advance_end(graph, &letters)? {}
            graph.make_room(path.letters.len(), meter)?;
            let rest = &letters[path.letters];
            let (forwards, backwards) = rest.split_at(graph.signature().first_missing(rest).unwrap_or(rest.len()));
            let from_start = forwards.iter().try_fold(path.start, |point, &letter| graph.extend(point, letter))?;
            let from_end =
                backwards.iter().try_rfold(path.end, |point, letter| graph.extend(point, letter.inverse()))?;
            graph.identify(from_start, from_end, meter)?;
        }
        Ok(())
    }
}

/// Advances each path as far as it goes. They take turns, so that their cache misses overlap.
#[inline(always)]
fn in_step(paths: &mut [Path], mut advance: impl FnMut(&mut Path) -> Result<bool>) -> Result<()> {
    let mut moving: Vec<_> = paths.iter_mut().collect();
    while !moving.is_empty() {
        let mut turn = 0;
        while let Some(path) = moving.get_mut(turn) {
            if advance(path)? {
                turn += 1;
            } else {
                moving.swap_remove(turn);
            }
        }
    }
    Ok(())
}
