//! The search for what new edges imply: each cycle of a relator through each of them is followed from both of its ends.
//! It only reads the edges, so it can run on all threads.

use super::edges::{Coset, Edges};
use super::lanes::{LANES, Lanes, Points};
use super::slots::{Slot, Slots};
use crate::word::periods;

/// More openings than this would not be used.
const OPENINGS_PER_EDGE: usize = 4;

/// A rotation `first * rest` of a relator or of its inverse.
pub(super) struct Conjugate {
    pub first: Slot,
    pub rest: Vec<Slot>,
    inverse_of_rest: Vec<Slot>,
    /// The position of its rule.
    pub rule: usize,
    pub is_inverted: bool,
}

/// The different rotations of a relator and of its inverse. They are only those that start with
/// the lesser of a slot and its inverse, since any cycle through an edge can be read in that edge's direction.
pub(super) fn conjugates(slots: &Slots, relator: &[Slot], rule: usize) -> Vec<Conjugate> {
    let inverse = slots.inverted(relator);
    let rotation = |word: &[Slot], start: usize| [&word[start..], &word[..start]].concat();
    let period = root(relator).len();
    let mut found = Vec::new();
    for (word, is_inverted) in [(relator, false), (&inverse, true)] {
        for start in (0..period).filter(|&start| Some(word[start]) <= slots.inverse(word[start])) {
            let rest = rotation(word, start).split_off(1);
            let inverse_of_rest = slots.inverted(&rest);
            found.push(Conjugate { first: word[start], inverse_of_rest, rest, rule, is_inverted });
        }
    }
    found
}

/// The shortest word of which it is a power.
pub(super) fn root(word: &[Slot]) -> &[Slot] {
    periods(word).next().unwrap_or(word)
}

/// What is left of the cycle of a conjugate through the new edge at `source`: `start * word = end`, up to a unit.
#[derive(Clone, Copy)]
pub(super) struct Gap<'a> {
    pub conjugate: &'a Conjugate,
    pub source: Coset,
    pub start: Coset,
    pub end: Coset,
    first_letter: u16,
    letters: u16,
}

impl<'a> Gap<'a> {
    #[inline]
    pub fn word(&self) -> &'a [Slot] {
        &self.conjugate.rest[self.first_letter.into()..][..self.letters.into()]
    }
}

#[derive(Default)]
pub(super) struct Findings<'a> {
    /// Cycles that lack one edge, or whose ends should coincide. With scalars, also those that are closed.
    pub consequences: Vec<Gap<'a>>,
    /// Some cycles that lack two edges, so that one new coset would close them.
    pub openings: Vec<Gap<'a>>,
}

/// Room for the points on some paths.
pub(super) struct Sieve {
    forwards: Vec<Points>,
    backwards: Vec<Points>,
    /// Whether a closed cycle can still fail, by its scalars.
    has_scalars: bool,
}

impl Sieve {
    /// For relators of at most this length.
    pub fn new(longest: usize, has_scalars: bool) -> Self {
        Self { forwards: vec![Points::ZERO; longest], backwards: vec![Points::ZERO; longest], has_scalars }
    }

    /// Looks at these cycles through the slot's edges at the sources. It drops the sources that have lost their edge.
    pub fn sift<'a>(
        &mut self,
        edges: &Edges,
        slot: Slot,
        sources: &[Coset],
        conjugates: &'a [Conjugate],
        findings: &mut Findings<'a>,
    ) {
        let most_openings = findings.openings.len() + OPENINGS_PER_EDGE * sources.len().max(4);
        let mut sources = sources.iter();
        while sources.len() > 0 {
            let (starts, ends) = (&mut self.forwards[0].0, &mut self.backwards[0].0);
            // What an earlier call has left may be no row any more.
            (*starts, *ends) = ([Coset::ZERO; LANES], [Coset::ZERO; LANES]);
            let mut used = 0;
            while used < LANES
                && let Some(&source) = sources.next()
            {
                starts[used] = edges.target(source, slot);
                ends[used] = source;
                used += usize::from(starts[used].exists());
            }
            pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    for conjugate in conjugates {
                        let widest_gap = if findings.openings.len() < most_openings { 2 } else { 1 };
                        self.sift_lanes(edges, Lanes(used), conjugate, widest_gap, findings);
                    }
                },
            );
        }
    }

    /// The rest of the conjugate must lead from the first points of the forward trail to those of the backward one.
    #[inline(always)]
    fn sift_lanes<'a>(
        &mut self,
        edges: &Edges,
        lanes: Lanes,
        conjugate: &'a Conjugate,
        widest_gap: u32,
        findings: &mut Findings<'a>,
    ) {
        let Self { forwards, backwards, has_scalars } = self;
        let length = conjugate.rest.len();
        lanes.trace_with_trail(edges, &conjugate.rest, forwards);
        lanes.trace_with_trail(edges, &conjugate.inverse_of_rest, backwards);
        let (starts, ahead) = (&forwards[0], &forwards[length]);
        let (ends, behind) = (&backwards[0], &backwards[length]);
        // Paths that break off with the overshoots a and b leave a gap of a + b + 2 - length letters.
        let span = |lane: usize| ahead[lane].overshoot() + behind[lane].overshoot() + 2;
        // Two paths that do not break off count 2, whatever the length.
        let widest_span = (length as u32 + widest_gap).max(2);
        let is_open = |lane: usize| *has_scalars | (ahead[lane] != ends[lane]);
        for lane in lanes.select(|lane| is_open(lane) & (span(lane) <= widest_span)) {
            let letters = (span(lane) as usize).saturating_sub(length);
            let is_broken = letters > 0 && !ahead[lane].exists() && !behind[lane].exists();
            let gap = if is_broken {
                let first = length - 1 - ahead[lane].overshoot() as usize;
                let (start, end) = (forwards[first][lane], backwards[length - first - letters][lane]);
                Gap { conjugate, source: ends[lane], start, end, first_letter: first as u16, letters: letters as u16 }
            } else {
                Gap {
                    conjugate,
                    source: ends[lane],
                    start: starts[lane],
                    end: ends[lane],
                    first_letter: 0,
                    letters: length as u16,
                }
            };
            let list = if is_broken && letters == 2 { &mut findings.openings } else { &mut findings.consequences };
            list.push(gap);
        }
    }
}
