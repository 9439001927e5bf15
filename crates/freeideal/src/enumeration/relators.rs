//! Relations of two terms, in the form in which they are scanned.

use super::slots::{Inverse, Slot, SlotSet, Slots};
use super::units::Units;
use crate::error::Result;
use crate::word::{Word, periods};

/// A power with a lower exponent is scanned for as little as it takes to find a twin.
const LEAST_EXPONENT: usize = 4;

/// The relation `word = unit`.
pub(crate) struct Relator<U: Units> {
    pub word: Word,
    pub unit: U::Unit,
}

/// A relator on slots, cyclically reduced.
pub(super) struct Cycle<U: Units> {
    pub slots: Vec<Slot>,
    pub unit: U::Unit,
    /// The involutions s at its ends that conjugate it to its inverse, as in (s*t)^k. It holds at v just if it does at v*s.
    pub mirrors: SlotSet,
    pub power: Option<Power>,
}

/// A cycle as a power of a root u. It holds at v just if it does at v*u.
pub(super) struct Power {
    pub root: Vec<Slot>,
    pub inverse_root: Vec<Slot>,
    pub exponent: usize,
}

/// The slots that suit the relators, and the cycles that stand for them, shortest first.
pub(super) fn prepare<U: Units>(units: &U, rank: usize, relators: &[Relator<U>]) -> Result<(Slots, Vec<Cycle<U>>)> {
    let mut inverses = vec![Inverse::Apart; rank];
    for Relator { word, unit } in relators {
        if let [x, y] = word.letters()
            && x == y
            && *unit == units.one()
        {
            inverses[x.index()] = Inverse::Together;
        }
    }
    let slots = Slots::new(inverses)?;
    let words = relators.iter().map(|relator| (slots.spell(relator.word.letters()), relator.unit.clone()));
    let mut cycles: Vec<_> = words.map(|(word, unit)| Cycle::new(units, &slots, &word, unit)).collect();
    cycles.retain(|cycle| !cycle.slots.is_empty() || cycle.unit != units.one());
    cycles.sort_by_cached_key(|cycle| cycle.slots.len());
    Ok((slots, cycles))
}

impl<U: Units> Cycle<U> {
    fn new(units: &U, slots: &Slots, mut word: &[Slot], unit: U::Unit) -> Self {
        while let [first, inner @ .., last] = word
            && slots.inverse(*first) == Some(*last)
        {
            word = inner;
        }
        let inverted =
            |word: &[Slot]| -> Vec<Slot> { word.iter().rev().filter_map(|&slot| slots.inverse(slot)).collect() };
        let is_own_inverse = |word: &[Slot]| inverted(word) == word;
        let is_sign = units.times(&unit, &unit) == units.one();
        let ends = word.split_first().into_iter().chain(word.split_last());
        let mirrors = ends.map(|(&end, rest)| (end, is_sign && is_own_inverse(&[end]) && is_own_inverse(rest)));
        let root = periods(word).next().filter(|root| word.len() >= LEAST_EXPONENT * root.len());
        let power = root.map(|root| Power {
            root: root.to_vec(),
            inverse_root: inverted(root),
            exponent: word.len() / root.len(),
        });
        Self { slots: word.to_vec(), mirrors: mirrors.collect(), power, unit }
    }
}
