//! Todd and Coxeter's coset enumeration, with units: the quotient by generators and relations of at most two terms.

use super::coset_table::{CosetTable, Multiple, ZERO};
use super::equations::Side;
use super::relators::{Cycle, Power, Relation, Relations, prepare};
use super::schedule::{Enumerator, Mode, check_in_parts, enumerate};
use super::slots::{Slot, SlotSet};
use super::units::Units;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::Index;
use crate::word::{Signature, Word};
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

/// The complete table of A^width, modulo the generators and the two-sided ideal of the relations.
pub(crate) fn enumerate_cosets<U: Units>(
    units: U,
    signature: &Signature,
    width: usize,
    generators: &[Identification<U>],
    relations: &[Relation<U>],
    control: &Control,
) -> Result<CosetTable<U>> {
    control.announce("coset enumeration");
    let (slots, relations) = prepare(&units, signature, relations)?;
    let table = CosetTable::new(units, slots, width, &mut control.meter("live dimension"))?;
    let mut enumerator = CosetEnumerator { table, relations: &relations };
    let impose_generators = |enumerator: &mut CosetEnumerator<U>, meter: &mut Meter| {
        generators.iter().try_for_each(|generator| enumerator.table.impose(signature, generator, meter))
    };
    enumerate(&mut enumerator, impose_generators, control)?;

    let table = enumerator.table;
    let work = table.dimension().saturating_mul(relations.length());
    check_in_parts(1..table.defined(), work, control, |part, meter| table.satisfies(&relations, part, meter))?;
    assert!(generators.iter().all(|generator| table.annihilates(generator)), "a generator is not zero in the table");
    Ok(table)
}

struct CosetEnumerator<'a, U: Units> {
    table: CosetTable<U>,
    relations: &'a Relations<U>,
}

impl<U: Units> Enumerator for CosetEnumerator<'_, U> {
    fn defined(&self) -> usize {
        self.table.defined()
    }

    fn dimension(&self) -> usize {
        self.table.dimension()
    }

    fn push_relations(&mut self, position: usize, mode: Mode, meter: &mut Meter) -> Result<()> {
        let Self { table, relations } = self;
        let vertex = Vertex::at(position);
        if vertex == ZERO || !table.is_live(vertex) {
            return Ok(());
        }
        let descents = table.descents(vertex);
        meter.spend(relations.count() + table.slots.len())?;
        for cycle in &relations.cycles {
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
        for equation in relations.equations.iter().take_while(|equation| mode.admits(equation.length())) {
            table.equate(table.sides(equation, vertex), mode, meter)?;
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

    /// The words of its two sides.
    fn spell(&self, Identification { left, right }: &Identification<U>) -> [Vec<Slot>; 2] {
        [Some(left), right.as_ref()].map(|side| side.map_or(Vec::new(), |side| self.slots.spell(side.word.letters())))
    }

    fn sides_of<'w>(&self, generator: &Identification<U>, [u, v]: &'w [Vec<Slot>; 2]) -> [Side<'w, U>; 2] {
        let side = |given, word| Side { point: self.start_of(given), word };
        [side(&generator.left, u), generator.right.as_ref().map_or(self.zero(), |right| side(right, v))]
    }

    fn impose(&mut self, signature: &Signature, generator: &Identification<U>, meter: &mut Meter) -> Result<()> {
        // What is invertible moves to the other side, where some of it may cancel.
        if let Identification { left, right: Some(right) } = generator
            && signature.is_unit(left.word.letters())
            && signature.is_unit(right.word.letters())
        {
            let word = self.slots.spell(left.word.times(&right.word.inverse()).letters());
            return self.scan(self.start_of(left), &word, self.start_of(right), Mode::Define, meter);
        }
        self.equate(self.sides_of(generator, &self.spell(generator)), Mode::Define, meter)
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

    /// Whether at these vertices each letter is defined and undone by any inverse, each equation holds, and each cycle
    /// holds if it does at all older vertices.
    fn satisfies(&self, relations: &Relations<U>, positions: Range<usize>, meter: &mut Meter) -> Result<bool> {
        for vertex in Vertex::range(positions) {
            let start = self.once(vertex);
            let is_sound = |slot| match self.slots.inverse(slot) {
                Some(inverse) => self.trace(start.clone(), &[slot, inverse]).as_ref() == Some(&start),
                None => self.follow(&start, slot).is_some(),
            };
            if !self.slots.all().all(is_sound) {
                return Ok(false);
            }
            for equation in &relations.equations {
                meter.spend(1 + equation.length())?;
                if !self.are_equal(self.sides(equation, vertex)) {
                    return Ok(false);
                }
            }
            let descents = self.descents(vertex);
            for cycle in &relations.cycles {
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

    fn annihilates(&self, generator: &Identification<U>) -> bool {
        self.are_equal(self.sides_of(generator, &self.spell(generator)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enumeration::OnlyOne;

    #[test]
    fn the_check_finds_a_relator_that_fails_anywhere() {
        let control = Control::new();
        let relators = |more: &str| -> Vec<Relation<OnlyOne>> {
            ["aa", "bb", &"ab".repeat(12), more].map(|text| Relation::relator(&OnlyOne, Word::of(text))).into()
        };
        let side = |text| RootedWord { unit: (), component: 0, word: Word::of(text) };
        let generator = Identification { left: side("a"), right: Some(side("")) };
        let table = enumerate_cosets(OnlyOne, &Signature::group(2), 1, &[generator], &relators(""), &control).unwrap();
        for (relator, holds) in
            [("ab".repeat(24), true), ("ab".repeat(6), false), ("ab".repeat(3), false), ("a".into(), false)]
        {
            let (_, relations) = prepare(&OnlyOne, &Signature::group(2), &relators(&relator)).unwrap();
            assert_eq!(table.satisfies(&relations, 1..table.defined(), &mut control.meter("")).unwrap(), holds);
        }
    }

    #[test]
    fn the_check_finds_an_equation_that_fails_anywhere() {
        let control = Control::new();
        let monoid = &Signature::new(2, Word::of("ab").letters().to_vec());
        let relations = |more: (&str, Option<&str>)| -> Vec<Relation<OnlyOne>> {
            let given = [("aa", Some("a")), ("bb", None), ("aba", Some("a")), ("bab", Some("b")), more];
            given
                .map(|(left, right)| Relation { left: Word::of(left), right: right.map(|text| ((), Word::of(text))) })
                .into()
        };
        let table = enumerate_cosets(OnlyOne, monoid, 1, &[], &relations(("a", Some("a"))), &control).unwrap();
        assert_eq!(table.dimension(), 5);
        for (more, holds) in
            [(("abb", None), true), (("abab", Some("ab")), true), (("ab", Some("ba")), false), (("ab", None), false)]
        {
            let (_, relations) = prepare(&OnlyOne, monoid, &relations(more)).unwrap();
            assert_eq!(table.satisfies(&relations, 1..table.defined(), &mut control.meter("")).unwrap(), holds);
        }
    }
}
