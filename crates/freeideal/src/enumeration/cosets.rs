//! Todd and Coxeter's coset enumeration, with units: the quotient by generators and relations of at most two terms.

use super::coset_table::{CosetTable, Multiple, ZERO};
use super::relators::{Cycle, Power, Relator, prepare};
use super::schedule::{Enumerator, Mode, check_in_parts, enumerate};
use super::slots::{Slot, SlotSet};
use super::units::Units;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::Index;
use crate::word::Word;
use std::ops::Range;

/// A generator of the submodule: `left = right`, or with no right side, `left = 0`.
pub(crate) struct Identification<U: Units> {
    pub left: RootedWord<U>,
    pub right: Option<RootedWord<U>>,
}

/// A unit times a word in one component of A^n.
pub(crate) struct RootedWord<U: Units> {
    pub unit: U::Unit,
    pub component: usize,
    pub word: Word,
}

/// The complete table of A^width, modulo the generators and the two-sided ideal of the relators.
pub(crate) fn enumerate_cosets<U: Units>(
    units: U,
    [rank, width]: [usize; 2],
    generators: &[Identification<U>],
    relators: &[Relator<U>],
    control: &Control,
) -> Result<CosetTable<U>> {
    control.announce("coset enumeration");
    let (slots, cycles) = prepare(&units, rank, relators)?;
    let table = CosetTable::new(units, slots, width, &mut control.meter("live dimension"))?;
    let mut enumerator = CosetEnumerator { table, cycles: &cycles };
    let impose_generators = |enumerator: &mut CosetEnumerator<U>, meter: &mut Meter| {
        generators.iter().try_for_each(|generator| enumerator.table.impose(generator, meter))
    };
    enumerate(&mut enumerator, impose_generators, control)?;

    let table = enumerator.table;
    let work = table.dimension().saturating_mul(cycles.iter().map(|cycle| cycle.slots.len()).sum());
    check_in_parts(1..table.defined(), work, control, |part, meter| table.satisfies(&cycles, part, meter))?;
    assert!(generators.iter().all(|generator| table.annihilates(generator)), "a generator is not zero in the table");
    Ok(table)
}

struct CosetEnumerator<'a, U: Units> {
    table: CosetTable<U>,
    cycles: &'a [Cycle<U>],
}

impl<U: Units> Enumerator for CosetEnumerator<'_, U> {
    fn defined(&self) -> usize {
        self.table.defined()
    }

    fn dimension(&self) -> usize {
        self.table.dimension()
    }

    fn push_relations(&mut self, position: usize, mode: Mode, meter: &mut Meter) -> Result<()> {
        let Self { table, cycles } = self;
        let vertex = Vertex::at(position);
        if vertex == ZERO || !table.is_live(vertex) {
            return Ok(());
        }
        let descents = table.descents(vertex);
        meter.spend(cycles.len() + table.slots.len())?;
        for cycle in cycles.iter() {
            if !mode.admits(cycle.slots.len()) {
                break;
            }
            // The older vertices have had their turn.
            if table.has_older_twin(vertex, descents, cycle, meter)? {
                continue;
            }
            table.scan(table.once(vertex), &cycle.slots, Multiple { vertex, unit: cycle.unit.clone() }, mode, meter)?;
            if !table.is_live(vertex) {
                return Ok(());
            }
        }
        if mode == Mode::Define {
            let source = table.once(vertex);
            for slot in table.slots.all() {
                if table.follow(&source, slot).is_none() {
                    table.define(&source, slot, meter)?;
                }
            }
        }
        Ok(())
    }

    fn compact(&mut self, position: usize, meter: &mut Meter) -> Result<usize> {
        self.table.compact(position, meter)
    }
}

impl<U: Units> CosetTable<U> {
    /// Imposes `start * word = end`, by following the word from both ends.
    #[inline(always)]
    fn scan(
        &mut self,
        mut start: Multiple<U::Unit>,
        mut word: &[Slot],
        mut end: Multiple<U::Unit>,
        mode: Mode,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(1 + word.len())?;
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
                    self.define(&start, *first, meter)?;
                    continue;
                }
            }
            return self.settle(meter);
        }
    }

    fn start_of(&self, side: &RootedWord<U>) -> Multiple<U::Unit> {
        self.scaled(&side.unit, &self.root(side.component))
    }

    fn impose(&mut self, Identification { left, right }: &Identification<U>, meter: &mut Meter) -> Result<()> {
        let start = self.start_of(left);
        // Words are units.
        let Some(right) = right else { return self.scan(start, &[], self.once(ZERO), Mode::Define, meter) };
        let word = self.slots.spell(left.word.times(&right.word.inverse()).letters());
        self.scan(start, &word, self.start_of(right), Mode::Define, meter)
    }

    fn trace(&self, start: Multiple<U::Unit>, word: &[Slot]) -> Option<Multiple<U::Unit>> {
        word.iter().try_fold(start, |point, &slot| self.follow(&point, slot))
    }

    /// The slots that take a vertex to an older one.
    #[inline]
    fn descents(&self, vertex: Vertex) -> SlotSet {
        let descends = |slot| self.follow(&self.once(vertex), slot).is_some_and(|image| image.vertex < vertex);
        self.slots.all().map(|slot| (slot, descends(slot))).collect()
    }

    /// Whether a symmetry of the cycle takes the vertex to an older one. The cycle then holds at both or at neither.
    #[inline(always)]
    fn has_older_twin(&self, vertex: Vertex, descents: SlotSet, cycle: &Cycle<U>, meter: &mut Meter) -> Result<bool> {
        if descents.meets(cycle.mirrors) {
            return Ok(true);
        }
        let Some(power) = &cycle.power else { return Ok(false) };
        self.has_older_along(vertex, power, meter)
    }

    /// The search along a power goes both ways and ends at the first older vertex, so a cycle of n takes n log n steps in all.
    fn has_older_along(&self, vertex: Vertex, power: &Power, meter: &mut Meter) -> Result<bool> {
        let Power { root, inverse_root, exponent } = power;
        let is_older = |end: &Option<Multiple<U::Unit>>| end.as_ref().is_some_and(|end| end.vertex < vertex);
        let mut ahead = Some(self.once(vertex));
        let mut behind = ahead.clone();
        for _ in 0..exponent / 2 {
            meter.spend(root.len())?;
            ahead = ahead.and_then(|point| self.trace(point, root));
            behind = behind.and_then(|point| self.trace(point, inverse_root));
            if is_older(&ahead) || is_older(&behind) {
                return Ok(true);
            } else if ahead.is_none() && behind.is_none() {
                break;
            }
        }
        Ok(false)
    }

    /// Whether at these vertices each letter is defined and undone by its inverse, and each cycle holds if it does at
    /// all older vertices.
    fn satisfies(&self, cycles: &[Cycle<U>], positions: Range<usize>, meter: &mut Meter) -> Result<bool> {
        for vertex in Vertex::range(positions) {
            let start = self.once(vertex);
            let is_undone = |slot| self.trace(start.clone(), &[slot, self.inverse(slot)]).as_ref() == Some(&start);
            if !self.slots.all().all(is_undone) {
                return Ok(false);
            }
            let descents = self.descents(vertex);
            for cycle in cycles {
                if self.has_older_twin(vertex, descents, cycle, meter)? {
                    continue;
                }
                meter.spend(1 + cycle.slots.len())?;
                if self.trace(start.clone(), &cycle.slots) != Some(self.scaled(&cycle.unit, &start)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn annihilates(&self, Identification { left, right }: &Identification<U>) -> bool {
        let value = |side: &RootedWord<U>| {
            let end = self.trace(self.start_of(side), &self.slots.spell(side.word.letters()));
            Some(end.expect("the table is complete")).filter(|end| end.vertex != ZERO)
        };
        value(left) == right.as_ref().and_then(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enumeration::OnlyOne;

    #[test]
    fn the_check_finds_a_relator_that_fails_anywhere() {
        let control = Control::new();
        let relators = |more: &str| -> Vec<Relator<OnlyOne>> {
            ["aa", "bb", &"ab".repeat(12), more].map(|text| Relator { word: Word::of(text), unit: () }).into()
        };
        let side = |text| RootedWord { unit: (), component: 0, word: Word::of(text) };
        let generator = Identification { left: side("a"), right: Some(side("")) };
        let table = enumerate_cosets(OnlyOne, [2, 1], &[generator], &relators(""), &control).unwrap();
        for (relator, holds) in
            [("ab".repeat(24), true), ("ab".repeat(6), false), ("ab".repeat(3), false), ("a".into(), false)]
        {
            let (_, cycles) = prepare(&OnlyOne, 2, &relators(&relator)).unwrap();
            assert_eq!(table.satisfies(&cycles, 1..table.defined(), &mut control.meter("")).unwrap(), holds);
        }
    }
}
