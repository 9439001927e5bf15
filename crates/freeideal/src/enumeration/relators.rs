//! Relations of at most two terms, in the form in which they are scanned.

use super::edges::LONGEST_PATH;
use super::slots::{Inverse, Slot, Slots};
use super::units::Units;
use crate::error::Result;
use crate::word::{Signature, Word};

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

/// A relation on slots: `left = unit * right`, or with no unit, `left = 0`.
pub(super) struct Rule<U: Units> {
    pub words: Words,
    pub unit: Option<U::Unit>,
}

/// A rule without its unit.
#[derive(Clone)]
pub(super) struct Words {
    pub left: Vec<Slot>,
    /// It is empty for a relator, and for a rule that says zero.
    pub right: Vec<Slot>,
    pub kind: Kind,
}

#[derive(Clone)]
pub(super) enum Kind {
    /// `left` is invertible and cyclically reduced, and equals a unit.
    Relator {
        inverse: Vec<Slot>,
    },
    Equation,
    Zero,
}

impl Words {
    /// The word must be invertible and cyclically reduced.
    pub fn relator(slots: &Slots, left: Vec<Slot>) -> Self {
        let kind = Kind::Relator { inverse: slots.inverted(&left) };
        Self { left, right: Vec::new(), kind }
    }

    pub fn length(&self) -> usize {
        self.left.len() + self.right.len()
    }

    /// Whether it is too long for the lanes.
    pub fn is_long(&self) -> bool {
        self.length() > LONGEST_PATH
    }

    #[inline]
    pub fn is_relator(&self) -> bool {
        matches!(self.kind, Kind::Relator { .. })
    }
}

/// The slots that suit the relations, and the rules on those: relators first, and each kind by ascending length.
pub(super) fn prepare<U: Units>(
    units: &U,
    signature: &Signature,
    relations: &[Relation<U>],
) -> Result<(Slots, Vec<Rule<U>>)> {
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

    let relator = |(word, unit): (Word, _)| {
        let left = slots.cyclically_reduced(&slots.spell(word.letters())).to_vec();
        Rule::<U> { words: Words::relator(&slots, left), unit: Some(unit) }
    };
    let equation = |Relation { left, right }: &Relation<U>| {
        let (unit, right, kind) = match right {
            Some((unit, word)) => (Some(unit.clone()), slots.spell(word.letters()), Kind::Equation),
            None => (None, Vec::new(), Kind::Zero),
        };
        Rule { words: Words { left: slots.spell(left.letters()), right, kind }, unit }
    };
    let mut rules: Vec<_> = relators.into_iter().map(relator).chain(others.into_iter().map(equation)).collect();
    rules.retain(|rule| rule.words.left != rule.words.right || rule.unit != Some(units.one()));
    rules.sort_by_cached_key(|rule| (!rule.words.is_relator(), rule.words.length()));
    Ok((slots, rules))
}
