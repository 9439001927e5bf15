//! One relation at one place of a coset table, a letter at a time.

use super::coset_table::{CosetTable, Multiple};
use super::edges::Coset;
use super::limits::Mode;
use super::relators::Rule;
use super::slots::Slot;
use super::units::Units;
use crate::control::Meter;
use crate::error::Result;
use std::mem::swap;

/// A point times a word.
pub(super) struct Side<'w, U: Units> {
    pub point: Multiple<U::Unit>,
    pub word: &'w [Slot],
}

/// What it takes to trace so many letters, each of which waits for the last, and to stop where that was not foreseen.
#[inline(always)]
fn work(letters: usize) -> usize {
    8 + 2 * letters
}

impl<U: Units> CosetTable<U> {
    pub(super) fn zero(&self) -> Side<'static, U> {
        Side { point: self.once(Coset::ZERO), word: &[] }
    }

    /// Those of the rule at a coset.
    #[inline]
    pub(super) fn sides<'w>(&self, rule: &'w Rule<U>, coset: Coset) -> [Side<'w, U>; 2] {
        let point = rule.unit.clone().map_or(self.once(Coset::ZERO), |unit| Multiple { coset, unit });
        [Side { point: self.once(coset), word: &rule.words.left }, Side { point, word: &rule.words.right }]
    }

    /// Imposes a rule at a coset, if that lives.
    #[inline]
    pub(super) fn apply(&mut self, rule: &Rule<U>, coset: Coset, mode: Mode, meter: &mut Meter) -> Result<()> {
        if !self.is_live(coset) {
            return Ok(());
        }
        let [left, right] = self.sides(rule, coset);
        match rule.words.is_relator() {
            true => self.scan(left.point, left.word, right.point, mode, meter),
            false => self.equate([left, right], mode, meter),
        }
    }

    /// Imposes `start * word = end` for live points and an invertible word, by following it from both ends.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        mut start: Multiple<U::Unit>,
        mut word: &[Slot],
        mut end: Multiple<U::Unit>,
        mode: Mode,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(work(word.len()))?;
        // Invariant: `start * word = end` is what is left to impose.
        loop {
            while let [first, rest @ ..] = word
                && let Some(image) = self.follow(&start, *first)
            {
                start = image;
                word = rest;
            }
            while let [rest @ .., last] = word
                && let Some(preimage) = self.follow(&end, self.inverse(*last))
            {
                end = preimage;
                word = rest;
            }
            match word {
                [] if start == end => {}
                [] => self.merge(start, end),
                [only] => self.add_edge(&start, *only, &end),
                _ if mode == Mode::LookAhead => {}
                [first, ..] => {
                    self.define(start.coset, *first, meter)?;
                    continue;
                }
            }
            return self.settle(meter);
        }
    }

    /// Imposes that two sides with live points are equal. They need not be invertible, so each is followed forwards.
    #[inline]
    pub(super) fn equate(
        &mut self,
        [mut longer, mut other]: [Side<U>; 2],
        mode: Mode,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(work(longer.word.len() + other.word.len()))?;
        // Invariant: `longer = other` is what is left to impose.
        loop {
            self.advance(&mut longer);
            self.advance(&mut other);
            if longer.word.len() < other.word.len() {
                swap(&mut longer, &mut other);
            }
            while other.word.is_empty()
                && let [rest @ .., last] = longer.word
                && let Some(inverse) = self.slots.inverse(*last)
                && let Some(preimage) = self.follow(&other.point, inverse)
            {
                other.point = preimage;
                longer.word = rest;
            }
            match (longer.word, other.word) {
                ([], _) if longer.point == other.point => {}
                ([], _) => self.merge(longer.point, other.point),
                ([only], []) => self.add_edge(&longer.point, *only, &other.point),
                _ if mode == Mode::LookAhead => {}
                ([first, ..], _) => {
                    self.define(longer.point.coset, *first, meter)?;
                    continue;
                }
            }
            return self.settle(meter);
        }
    }

    /// Follows the word as far as its edges are defined.
    #[inline(always)]
    fn advance(&mut self, side: &mut Side<U>) {
        while let [first, rest @ ..] = side.word
            && let Some(image) = self.follow_to_live(&side.point, *first)
        {
            *side = Side { point: image, word: rest };
        }
    }

    /// Whether the two are defined and equal, in a table with no dead.
    pub(super) fn are_equal(&self, sides: [Side<U>; 2]) -> bool {
        let [Some(a), Some(b)] = sides.map(|side| self.trace(side.point, side.word)) else { return false };
        self.is_same_vector(&a, &b)
    }

    pub(super) fn is_same_vector(&self, a: &Multiple<U::Unit>, b: &Multiple<U::Unit>) -> bool {
        a.coset == b.coset && (a.coset == Coset::ZERO || self.units.are_equal(&a.unit, &b.unit))
    }
}
