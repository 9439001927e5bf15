//! The check of a finished coset table. It only reads, so it trusts nothing that the enumeration has deduced.

use super::coset_table::CosetTable;
use super::edges::{Coset, Edges};
use super::lanes::{LANES, Lanes};
use super::limits::holds_in_parts;
use super::long::sides_everywhere;
use super::relators::Rule;
use super::slots::Slots;
use super::stems::{Stems, Walker};
use super::units::Units;
use crate::control::{Control, Meter};
use crate::error::Result;
use std::ops::Range;

impl<U: Units> CosetTable<U> {
    /// Whether in a table with no dead each letter is defined everywhere and undone by any inverse, and each rule holds.
    pub(super) fn satisfies(&self, rules: &[Rule<U>], control: &Control) -> Result<bool> {
        let (long, short): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| rule.words.is_long());
        let stems = Stems::new(short.iter().map(|rule| &rule.words));
        let steps = self.slots.len() + stems.length;
        let holds_at = |rows: Range<usize>, meter: &mut Meter| {
            let walker = &mut Walker::new(&stems);
            for start in rows.clone().step_by(LANES) {
                meter.spend(LANES * steps / 4)?;
                let cosets = Coset::range(start..rows.end.min(start + LANES));
                walker.start_at(Lanes::of(cosets.clone()));
                let have_right_units = || cosets.clone().all(|coset| self.has_right_units(&short, coset));
                if !(have_right_edges(walker, &self.edges, &self.slots, &stems)
                    && (U::ARE_TRIVIAL || have_right_units()))
                {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        if !holds_in_parts(self.rows(), self.dimension().saturating_mul(steps) / 4, control, holds_at)? {
            return Ok(false);
        }
        let meter = &mut control.meter("check the long relations");
        for rule in long {
            if !sides_everywhere(self, rule, meter)?.all(|[left, right]| left.is_same_vector(&right)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn has_right_units(&self, rules: &[&Rule<U>], coset: Coset) -> bool {
        let start = self.once(coset);
        let is_undone = |slot, inverse| self.trace(start.clone(), &[slot, inverse]).as_ref() == Some(&start);
        self.slots.all().all(|slot| self.slots.inverse(slot).is_none_or(|inverse| is_undone(slot, inverse)))
            && rules.iter().all(|rule| self.are_equal(self.sides(rule, coset)))
    }
}

/// The check at the walker's cosets, but for the units. It may pass two paths that break off further on: the missing edge
/// fails the check at its own coset.
fn have_right_edges(walker: &mut Walker, edges: &Edges, slots: &Slots, stems: &Stems) -> bool {
    let lanes = walker.lanes;
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || {
            let mut are_right = true;
            for slot in slots.all() {
                match slots.inverse(slot) {
                    Some(inverse) => walker.follow_word(edges, &[slot, inverse]),
                    None => walker.follow_word(edges, &[slot]),
                }
                let (starts, ends, is_one_way) = (walker.cosets(), &walker.right, slots.inverse(slot).is_none());
                are_right &=
                    lanes.select(|lane| !ends[lane].exists() | !is_one_way & (ends[lane] != starts[lane])).is_empty();
            }
            for rule in &stems.rules {
                walker.follow(edges, stems, rule);
                are_right &= lanes.select(|lane| walker.left[lane] != walker.right[lane]).is_empty();
            }
            are_right
        },
    )
}
