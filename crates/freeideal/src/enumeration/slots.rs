//! The places in a row of an enumeration's table: one for each generator, and one for its inverse where that needs one.

use crate::error::Result;
use crate::index::{Table, index_type};
use crate::word::Letter;

index_type! {
    /// The place of a letter's image in each row.
    pub(crate) Slot counts "letters"
}

/// Where the images under a generator's inverse are kept.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Inverse {
    /// In a slot of their own.
    Apart,
    /// In the generator's slot, since it is an involution.
    Together,
    /// Nowhere: a relation makes the generator invertible, and no word needs its inverse.
    Omitted,
}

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

    /// The rank of the free group.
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
}
