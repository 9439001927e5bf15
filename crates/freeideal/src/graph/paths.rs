//! Relations on a graph that is being folded: each says where a path ends.
//!
//! A path is imposed once the graph lacks few of its letters. The others wait, since those edges mostly come from other
//! paths, and vertices that were added for them would only fold away again.

use super::folded::{Point, Vertex};
use super::links::Links;
use super::union_find::FoldingGraph;
use super::weights::WeightGroup;
use crate::control::Meter;
use crate::error::Result;
use crate::parallel::map_tasks;
use crate::tuning;
use crate::word::{Code, Letter};
use std::array::from_fn;

/// The letters that a path may lack in the first round.
const NARROW_GAP: usize = 24;
/// Unless a round closes one in so many paths, the next allows gaps that are wider by half.
const PATHS_PER_CLOSED: usize = 8;
/// All threads advance a block of paths before one of them adds edges, if the graph has so many vertices.
const PARALLEL_VERTICES: usize = 1 << 14;
const PATHS_PER_BLOCK: usize = 2048;

/// The claim that `start` times some letters is `end`.
///
/// `start * u = end * v` is written with the letters of u and of v^-1, even if v has no inverse. Those that do not exist
/// have no edges, so they are only ever followed back from the end.
pub(crate) struct Path<'a, C> {
    pub start: Point,
    pub end: Point,
    pub letters: &'a [C],
}

impl<C: Code> Path<'_, C> {
    #[inline(always)]
    fn find_ends<W: WeightGroup>(&mut self, graph: &mut FoldingGraph<W>) -> Result<()> {
        self.start = graph.find(self.start)?;
        self.end = graph.find(self.end)?;
        Ok(())
    }

    /// Moves the start along the first letter, if that edge is there. The claim stays equivalent.
    #[inline(always)]
    fn advance_start<W: WeightGroup>(&mut self, graph: &mut FoldingGraph<W>) -> Result<bool> {
        let [first, rest @ ..] = self.letters else { return Ok(false) };
        let Some(next) = graph.follow(self.start, first.letter())? else { return Ok(false) };
        self.start = next;
        self.letters = rest;
        Ok(true)
    }

    /// Moves the end back along the last letter, likewise.
    #[inline(always)]
    fn advance_end<W: WeightGroup>(&mut self, graph: &mut FoldingGraph<W>) -> Result<bool> {
        let [rest @ .., last] = self.letters else { return Ok(false) };
        let Some(next) = graph.follow(self.end, last.letter().inverse())? else { return Ok(false) };
        self.end = next;
        self.letters = rest;
        Ok(true)
    }

    /// Adds the part that the graph lacks, and identifies the ends. No letter is left.
    fn close<W: WeightGroup>(&mut self, graph: &mut FoldingGraph<W>, meter: &mut Meter) -> Result<()> {
        self.find_ends(graph)?;
        while self.advance_start(graph)? || self.advance_end(graph)? {}
        graph.make_room(self.letters.len(), meter)?;
        let rest = std::mem::take(&mut self.letters);
        let (forwards, backwards) = rest.split_at(graph.signature().first_missing(rest).unwrap_or(rest.len()));
        let from_start = forwards.iter().try_fold(self.start, |point, code| graph.extend(point, code.letter()))?;
        let from_end =
            backwards.iter().try_rfold(self.end, |point, code| graph.extend(point, code.letter().inverse()))?;
        graph.identify(from_start, from_end, meter)
    }
}

/// Imposes the paths, in rounds. Each round closes a part of them or widens the gaps, so that there are few.
pub(crate) fn impose<W: WeightGroup, C: Code>(
    mut paths: Vec<Path<C>>,
    graph: &mut FoldingGraph<W>,
    meter: &mut Meter,
) -> Result<()> {
    // Short loops first: long ones then run along edges that are already there.
    paths.sort_by_cached_key(|path| path.letters.len());
    // Weights that grow would be longer, coming by a detour.
    let mut widest = if W::GROWS { usize::MAX } else { NARROW_GAP };
    while !paths.is_empty() {
        let before = paths.len();
        for block in paths.chunks_mut(PATHS_PER_BLOCK) {
            let letters: usize = block.iter().map(|path| path.letters.len()).sum();
            if let Some(links) = graph.plain_links() {
                run(block, links);
            }
            for group in block.chunks_mut(tuning::PATHS_IN_STEP) {
                group.iter_mut().try_for_each(|path| path.find_ends(graph))?;
                in_step(group, |path| path.advance_start(graph))?;
                in_step(group, |path| path.advance_end(graph))?;
                for path in group.iter_mut().filter(|path| path.letters.len() <= widest) {
                    path.close(graph, meter)?;
                    meter.progress.done += 1;
                }
            }
            meter.spend(block.len() + letters - block.iter().map(|path| path.letters.len()).sum::<usize>())?;
        }
        paths.retain(|path| !path.letters.is_empty());
        if PATHS_PER_CLOSED * (before - paths.len()) < before {
            widest += widest / 2;
        }
    }
    Ok(())
}

/// Advances each path as far as it goes. They take turns, so that their cache misses overlap.
#[inline(always)]
fn in_step<C>(paths: &mut [Path<C>], mut advance: impl FnMut(&mut Path<C>) -> Result<bool>) -> Result<()> {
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

/// Most of the same on a plain graph, which it only reads. A path may stop early, at a vertex that is no representative.
fn run<C: Code>(paths: &mut [Path<C>], links: &Links) {
    let run_group = |group: &mut [Path<C>]| {
        run_in_step::<true, C>(group, links);
        run_in_step::<false, C>(group, links);
    };
    let groups = paths.chunks_mut(tuning::PATHS_IN_STEP);
    if links.len() < PARALLEL_VERTICES || groups.len() == 1 {
        groups.for_each(run_group);
    } else {
        map_tasks(groups.collect(), &run_group);
    }
}

/// From the starts or from the ends. Where a path stops is as good as random, so each takes a stride of some letters with
/// no branch, and is then set to where it got.
#[inline(never)]
fn run_in_step<const FORWARDS: bool, C: Code>(paths: &mut [Path<C>], links: &Links) {
    const STRIDE: usize = 8;
    struct Runner {
        turn: usize,
        letters: [Letter; STRIDE],
        passed: [Option<Vertex>; STRIDE + 1],
    }
    let runner = |turn| Runner { turn, letters: [Letter(0); STRIDE], passed: [None; STRIDE + 1] };
    let mut runners: Vec<_> = (0..paths.len()).filter(|&turn| !paths[turn].letters.is_empty()).map(runner).collect();
    while !runners.is_empty() {
        for runner in &mut runners {
            let Path { start, end, letters } = paths[runner.turn];
            runner.passed[0] = Some(if FORWARDS { start.vertex } else { end.vertex });
            // A short path repeats a letter, to no effect.
            let last = letters.len() - 1;
            runner.letters = match FORWARDS {
                true => from_fn(|step| letters[step.min(last)].letter()),
                false => from_fn(|step| letters[last.saturating_sub(step)].letter().inverse()),
            };
        }
        for step in 0..STRIDE {
            for Runner { letters, passed, .. } in &mut runners {
                passed[step + 1] = links.plain_edge(passed[step], letters[step]);
            }
        }
        let mut kept = 0;
        for position in 0..runners.len() {
            let Runner { turn, ref passed, .. } = runners[position];
            let Path { start, end, letters } = &mut paths[turn];
            let steps =
                passed[1..].iter().map(|vertex| usize::from(vertex.is_some())).sum::<usize>().min(letters.len());
            let vertex = passed[steps].expect("it has got so far");
            if FORWARDS {
                start.vertex = vertex;
                *letters = &letters[steps..];
            } else {
                end.vertex = vertex;
                *letters = &letters[..letters.len() - steps];
            }
            runners[kept].turn = turn;
            kept += usize::from((steps == STRIDE) & !letters.is_empty());
        }
        runners.truncate(kept);
    }
}
