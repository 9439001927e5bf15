//! The places in a row of an enumeration's table: one for each generator, and one for its inverse where that needs one.

use crate::error::Result;
use crate::index::{Index, Table, index_type};
use crate::word::{Letter, Signature};

index_type! {
    /// The place of a letter's image in each row.
    pub(crate) Slot counts "letters"
}

/// A set of slots that forgets all but the first 64. It serves shortcuts, which may be missed.
#[derive(Clone, Copy, Default)]
pub(crate) struct SlotSet(u64);

/// From slots, each with whether it is a member. It does not branch on that, which is hard to guess.
impl FromIterator<(Slot, bool)> for SlotSet {
    #[inline]
    fn from_iter<Slots: IntoIterator<Item = (Slot, bool)>>(slots: Slots) -> Self {
        let bit = |(slot, is_member): (Slot, bool)| u64::from(is_member).unbounded_shl(slot.position() as u32);
        Self(slots.into_iter().map(bit).fold(0, |bits, bit| bits | bit))
    }
}

impl SlotSet {
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// Where the images under a generator's inverse are kept.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Inverse {
    /// In a slot of their own.
    Apart,
    /// In the generator's slot, since it is an involution.
    Together,
    /// Nowhere: it has none, or a relation makes it invertible and no word needs its inverse.
    Omitted,
}

impl Inverse {
    /// For each generator, if no relation says more.
    pub fn by_default(signature: &Signature) -> Vec<Self> {
        let of = |generator| if signature.is_invertible(generator) { Self::Apart } else { Self::Omitted };
        (0..signature.rank()).map(Letter::generator).map(of).collect()
    }
}

#[derive(Clone)]
pub(crate) struct Slots {
    /// By the code of the letter.
    of_letters: Vec<Option<Slot>>,
    inverses: Table<Slot, Option<Slot>>,
}

impl Slots {
    pub fn new(of_generators: impl IntoIterator<Item = Inverse>) -> Result<Self> {
        let mut of_letters = Vec::new();
        let mut inverses = Table::default();
        for inverse in of_generators {
            let slot = inverses.push(None)?;
            inverses[slot] = match inverse {
                Inverse::Apart => Some(inverses.push(Some(slot))?),
                Inverse::Together => Some(slot),
                Inverse::Omitted => None,
            };
            of_letters.extend([Some(slot), inverses[slot]]);
        }
        Ok(Self { of_letters, inverses })
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        self.of_letters.len() / 2
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.inverses.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Slot> + use<> {
        self.inverses.indices()
    }

    pub fn of(&self, letter: Letter) -> Slot {
        self.of_letters[letter.code()].expect("an inverse that occurs has a slot")
    }

    #[inline]
    pub fn inverse(&self, slot: Slot) -> Option<Slot> {
        self.inverses[slot]
    }

    /// The slots of a word, without the squares of involutions.
    pub fn spell(&self, letters: &[Letter]) -> Vec<Slot> {
        let mut word: Vec<Slot> = Vec::with_capacity(letters.len());
        for slot in letters.iter().map(|&letter| self.of(letter)) {
            if word.pop_if(|last| self.inverse(*last) == Some(slot)).is_none() {
                word.push(slot);
            }
        }
        word
    }

    /// The inverse of a word with no one-way slot.
    pub fn inverted(&self, word: &[Slot]) -> Vec<Slot> {
        word.iter().rev().map(|&slot| self.inverse(slot).expect("the slot is not one-way")).collect()
    }

    pub fn cyclically_reduced<'w>(&self, mut word: &'w [Slot]) -> &'w [Slot] {
        while let [first, inner @ .., last] = word
            && self.inverse(*first) == Some(*last)
        {
            word = inner;
        }
        word
    }
}
