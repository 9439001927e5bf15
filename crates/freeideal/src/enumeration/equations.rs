//! Equations between words that need not be invertible. Each side is followed forwards, from its own start.

use super::coset_table::{CosetTable, Multiple, ZERO};
use super::relators::Equation;
use super::schedule::Mode;
use super::slots::Slot;
use super::units::Units;
use crate::control::Meter;
use crate::error::Result;
use crate::graph::Vertex;
use std::mem::swap;

/// A point times a word.
pub(super) struct Side<'w, U: Units> {
    pub point: Multiple<U::Unit>,
    pub word: &'w [Slot],
}

impl<U: Units> CosetTable<U> {
    pub(super) fn zero(&self) -> Side<'static, U> {
        Side { point: self.once(ZERO), word: &[] }
    }

    /// Those of the equation at a vertex.
    #[inline]
    pub(super) fn sides<'w>(&self, equation: &'w Equation<U>, vertex: Vertex) -> [Side<'w, U>; 2] {
        let point = equation.unit.clone().map_or(self.once(ZERO), |unit| Multiple { vertex, unit });
        [Side { point: self.once(vertex), word: &equation.left }, Side { point, word: &equation.right }]
    }

    /// Imposes that the two are equal. Their points must be live.
    #[inline]
    pub(super) fn equate(
        &mut self,
        [mut longer, mut other]: [Side<U>; 2],
        mode: Mode,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(1 + longer.word.len() + other.word.len())?;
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
                    self.define(&longer.point, *first, meter)?;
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
        a == b || a.vertex == ZERO && b.vertex == ZERO
    }
}
