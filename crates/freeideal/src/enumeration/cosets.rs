//! Todd and Coxeter's coset enumeration, with units: the quotient by generators and relations of at most two terms.

use super::coset_table::{CosetTable, Multiple, ZERO};
use super::relators::{Cycle, Relator, prepare};
use super::schedule::{Enumerator, Mode, check_in_parts, enumerate};
use super::slots::Slot;
use super::units::Units;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::{Index, IndexSet};
use crate::tuning;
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
    let mut enumerator = CosetEnumerator { table, cycles: &cycles, closed: vec![IndexSet::default(); cycles.len()] };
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
    /// For each cycle with a period, some vertices at which it is known to hold.
    closed: Vec<IndexSet<Vertex>>,
}

impl<U: Units> Enumerator for CosetEnumerator<'_, U> {
    fn defined(&self) -> usize {
        self.table.defined()
    }

    fn dimension(&self) -> usize {
        self.table.dimension()
    }

    fn push_relations(&mut self, position: usize, mode: Mode, meter: &mut Meter) -> Result<()> {
        let Self { table, cycles, closed } = self;
        let vertex = Vertex::at(position);
        if vertex == ZERO || !table.is_live(vertex) {
            return Ok(());
        }
        for (cycle, closed) in cycles.iter().zip(closed) {
            if closed.contains(vertex) || mode == Mode::LookAhead && cycle.slots.len() > tuning::LOOKAHEAD_LENGTH {
                continue;
            }
            let end = Multiple { vertex, unit: cycle.unit.clone() };
            let holds = table.scan(table.once(vertex), &cycle.slots, end, mode, meter)?;
            if !table.is_live(vertex) {
                return Ok(());
            }
            if holds {
                table.mark_cycle(vertex, cycle, closed);
            }
        }
        if mode == Mode::Define {
            let source = table.once(vertex);
            for slot in table.slots.all() {
                if table.follow(&source, slot).is_none() {
                    table.define(&source, slot, meter)?;
                }
            }
            meter.spend(table.slots.len())?;
        }
        Ok(())
    }

    fn compact(&mut self, position: usize, meter: &mut Meter) -> Result<usize> {
        self.closed.fill(IndexSet::default());
        self.table.compact(position, meter)
    }
}

impl<U: Units> CosetTable<U> {
    /// Imposes `start * word = end`, by following the word from both ends. Returns whether that now holds.
    #[inline]
    fn scan(
        &mut self,
        mut start: Multiple<U::Unit>,
        mut word: &[Slot],
        mut end: Multiple<U::Unit>,
        mode: Mode,
        meter: &mut Meter,
    ) -> Result<bool> {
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
                [] => self.identify(start, end, meter)?,
                [only] => self.add_edge(&start, *only, &end),
                _ if mode == Mode::LookAhead => return Ok(false),
                [first, ..] => {
                    self.define(&start, *first, meter)?;
                    continue;
                }
            }
            return Ok(true);
        }
    }

    fn start_of(&self, side: &RootedWord<U>) -> Multiple<U::Unit> {
        self.scaled(&side.unit, &self.root(side.component))
    }

    fn impose(&mut self, Identification { left, right }: &Identification<U>, meter: &mut Meter) -> Result<()> {
        let start = self.start_of(left);
        // Words are units.
        let Some(right) = right else { return self.identify(start, self.once(ZERO), meter) };
        let word = self.slots.spell(left.word.times(&right.word.inverse()).letters());
        self.scan(start, &word, self.start_of(right), Mode::Define, meter).map(drop)
    }

    fn trace(&self, start: Multiple<U::Unit>, word: &[Slot]) -> Option<Multiple<U::Unit>> {
        word.iter().try_fold(start, |point, &slot| self.follow(&point, slot))
    }

    /// A power of u that holds at v also holds at each v * u^i.
    #[inline]
    fn mark_cycle(&self, mut vertex: Vertex, cycle: &Cycle<U>, closed: &mut IndexSet<Vertex>) {
        let Some(period) = cycle.period else { return };
        while closed.insert(vertex) {
            vertex = self.trace(self.once(vertex), &cycle.slots[..period]).expect("the cycle is closed").vertex;
        }
    }

    /// Whether at these vertices each letter is defined and undone by its inverse, and each cycle holds.
    fn satisfies(&self, cycles: &[Cycle<U>], positions: Range<usize>, meter: &mut Meter) -> Result<bool> {
        let mut closed = vec![IndexSet::default(); cycles.len()];
        for vertex in Vertex::range(positions) {
            let start = self.once(vertex);
            let is_undone = |slot| self.trace(start.clone(), &[slot, self.inverse(slot)]).as_ref() == Some(&start);
            if !self.slots.all().all(is_undone) {
                return Ok(false);
            }
            for (cycle, closed) in cycles.iter().zip(&mut closed).filter(|(_, closed)| !closed.contains(vertex)) {
                meter.spend(1 + cycle.slots.len())?;
                if self.trace(start.clone(), &cycle.slots) != Some(self.scaled(&cycle.unit, &start)) {
                    return Ok(false);
                }
                self.mark_cycle(vertex, cycle, closed);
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
