//! Relations of at most two terms, in the form in which they are scanned.

use super::slots::{Inverse, Slot, SlotSet, Slots};
use super::units::Units;
use crate::error::Result;
use crate::word::{Signature, Word, periods};

/// A power with a lower exponent is scanned for as little as it takes to find a twin.
const LEAST_EXPONENT: usize = 4;

/// `left = unit * word`, or with no right side, `left = 0`.
pub(crate) struct Relation<U: Units> {
    pub left: Word,
    pub right: Option<(U::Unit, Word)>,
}

impl<U: Units> Relation<U> {
    /// `word = 1`.
    pub fn relator(units: &U, word: Word) -> Self {
        Self { left: word, right: Some((units.one(), Word::default())) }
    }

    /// The same as `word = unit`, if both its sides are invertible.
    fn as_relator(&self, signature: &Signature) -> Option<(Word, U::Unit)> {
        let (unit, right) = self.right.as_ref()?;
        let are_invertible = signature.is_unit(self.left.letters()) && signature.is_unit(right.letters());
        are_invertible.then(|| (self.left.times(&right.inverse()), unit.clone()))
    }
}

/// Each kind comes shortest first.
pub(super) struct Relations<U: Units> {
    pub cycles: Vec<Cycle<U>>,
    pub equations: Vec<Equation<U>>,
}

impl<U: Units> Relations<U> {
    pub fn count(&self) -> usize {
        self.cycles.len() + self.equations.len()
    }

    pub fn length(&self) -> usize {
        self.cycles.iter().map(|cycle| cycle.slots.len()).chain(self.equations.iter().map(Equation::length)).sum()
    }
}

/// A relation on slots that is no relator, since a side has no inverse.
pub(super) struct Equation<U: Units> {
    pub left: Vec<Slot>,
    /// It is empty where `unit` is `None`, which stands for zero.
    pub right: Vec<Slot>,
    pub unit: Option<U::Unit>,
}

impl<U: Units> Equation<U> {
    pub fn length(&self) -> usize {
        self.left.len() + self.right.len()
    }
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

/// The slots that suit the relations, and the relations on those.
pub(super) fn prepare<U: Units>(
    units: &U,
    signature: &Signature,
    relations: &[Relation<U>],
) -> Result<(Slots, Relations<U>)> {
    let mut relators = Vec::new();
    let mut others = Vec::new();
    for relation in relations {
        match relation.as_relator(signature) {
            Some(relator) => relators.push(relator),
            None => others.push(relation),
        }
    }
    let mut inverses = Inverse::by_default(signature);
    for (word, unit) in &relators {
        if let [x, y] = word.letters()
            && x == y
            && *unit == units.one()
        {
            inverses[x.index()] = Inverse::Together;
        }
    }
    let slots = Slots::new(inverses)?;

    let cycle = |(word, unit): (Word, _)| Cycle::new(units, &slots, &slots.spell(word.letters()), unit);
    let mut cycles: Vec<_> = relators.into_iter().map(cycle).collect();
    cycles.retain(|cycle| !cycle.slots.is_empty() || cycle.unit != units.one());
    cycles.sort_by_cached_key(|cycle| cycle.slots.len());

    let equation = |Relation { left, right }: &Relation<U>| Equation {
        left: slots.spell(left.letters()),
        right: right.as_ref().map_or(Vec::new(), |(_, word)| slots.spell(word.letters())),
        unit: right.as_ref().map(|(unit, _)| unit.clone()),
    };
    let mut equations: Vec<_> = others.into_iter().map(equation).collect();
    equations.sort_by_cached_key(Equation::length);
    Ok((slots, Relations { cycles, equations }))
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
