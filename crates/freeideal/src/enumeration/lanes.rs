//! Many paths that spell one word, followed side by side. No step branches and none waits for another, so a processor runs
//! several in each cycle, and their cache misses overlap.

use super::edges::{Coset, Edges};
use super::slots::Slot;
use crate::parallel::is_in_pool;
use std::array::from_fn;

/// The most paths at a time.
pub(super) const LANES: usize = 64;
/// So many steps in all repay a share for the other threads.
pub(super) const PARALLEL_STEPS: usize = 1 << 16;
/// The lanes that start and stop together.
const GROUP: usize = 8;
/// After so many letters, a trail drops the groups in which all paths have broken off.
const BETWEEN_DROPS: usize = 4;

/// Whether so many steps are to be shared out among the threads.
pub(super) fn repays_threads(steps: usize) -> bool {
    steps >= PARALLEL_STEPS && is_in_pool()
}

/// A point in each lane.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(64))]
pub(super) struct Points(pub [Coset; LANES]);

impl Points {
    pub const ZERO: Self = Self([Coset::ZERO; LANES]);

    #[inline(always)]
    fn group(&self, group: usize) -> &[Coset; GROUP] {
        &self.0.as_chunks().0[group % (LANES / GROUP)]
    }

    #[inline(always)]
    fn group_mut(&mut self, group: usize) -> &mut [Coset; GROUP] {
        &mut self.0.as_chunks_mut().0[group % (LANES / GROUP)]
    }
}

impl std::ops::Index<usize> for Points {
    type Output = Coset;

    #[inline(always)]
    fn index(&self, lane: usize) -> &Coset {
        &self.0[lane % LANES]
    }
}

/// The number of lanes that are in use. They are the first, and the others hold any rows of the table.
#[derive(Clone, Copy)]
pub(super) struct Lanes(pub usize);

impl Lanes {
    /// There must be no more cosets than lanes.
    pub fn of(cosets: impl Iterator<Item = Coset>) -> (Self, Points) {
        let mut points = Points::ZERO;
        let used = cosets.enumerate().map(|(lane, coset)| points.0[lane] = coset).count();
        (Self(used), points)
    }

    #[inline(always)]
    fn groups(self) -> usize {
        self.0.div_ceil(GROUP).min(LANES / GROUP)
    }

    /// Sets `ends` to those of the paths from `starts`.
    #[inline(always)]
    pub fn trace(self, edges: &Edges, starts: &Points, word: &[Slot], ends: &mut Points) {
        let Some((&first, rest)) = word.split_first() else { return *ends = *starts };
        let column = edges.column(first);
        (0..self.groups()).for_each(|group| step(column, starts.group(group), ends.group_mut(group)));
        for &slot in rest {
            let (cells, stride) = edges.column(slot);
            for group in 0..self.groups() {
                ends.group_mut(group).iter_mut().for_each(|point| *point = cells[point.row() * stride]);
            }
        }
    }

    /// From the starts in `trail[0]`, sets `trail[i]` to the points after i letters. For a path that breaks off, only the
    /// points before that and the last are set.
    #[inline(always)]
    pub fn trace_with_trail(self, edges: &Edges, word: &[Slot], trail: &mut [Points]) {
        let trail = &mut trail[..=word.len()];
        let mut moving: [u8; LANES / GROUP] = from_fn(|group| group as u8);
        let mut count = self.groups();
        for (done, &slot) in word.iter().enumerate() {
            let [from, to, later @ ..] = &mut trail[done..] else { unreachable!("each letter has its points") };
            let column = edges.column(slot);
            for &group in &moving[..count] {
                step(column, from.group(group.into()), to.group_mut(group.into()));
            }
            let rest = later.len();
            if done % BETWEEN_DROPS == 1
                && rest > BETWEEN_DROPS
                && let Some(last) = later.last_mut()
            {
                let mut kept = 0;
                for position in 0..count {
                    let group = moving[position];
                    let points = to.group(group.into());
                    // A group that goes on will write over this.
                    *last.group_mut(group.into()) = points.map(|counter| counter.after(rest));
                    moving[kept] = group;
                    kept += usize::from(Coset::any_exists(points));
                }
                count = kept;
                if count == 0 {
                    return;
                }
            }
        }
    }

    /// The lanes that pass a test, which should not branch.
    #[inline(always)]
    pub fn select(self, test: impl Fn(usize) -> bool) -> LaneSet {
        const PART: usize = 16;
        let mut chosen = 0u64;
        for start in (0..LANES).step_by(PART).take(self.0.div_ceil(PART)) {
            let bits = (0..PART).fold(0u32, |bits, lane| bits | if test(start + lane) { 1 << lane } else { 0 });
            chosen |= u64::from(bits) << start;
        }
        LaneSet(chosen & u64::MAX.unbounded_shr((LANES - self.0) as u32))
    }
}

/// Some lanes, which it yields in ascending order.
pub(super) struct LaneSet(u64);

impl LaneSet {
    pub fn is_empty(&self) -> bool {
        self.0 == 0
    }
}

impl std::ops::BitAnd for LaneSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Iterator for LaneSet {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lane = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        lane
    }
}

#[inline(always)]
fn step((cells, stride): (&[Coset], usize), from: &[Coset; GROUP], to: &mut [Coset; GROUP]) {
    for (from, to) in from.iter().zip(to) {
        *to = cells[from.row() * stride];
    }
}
