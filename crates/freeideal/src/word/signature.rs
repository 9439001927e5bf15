//! Which letters have inverses. The words are those of a free product of a free group and a free monoid.
//!
//! That product lies in the free group on all the generators, as the reduced words that hold no inverse of a
//! noninvertible letter. So words are stored and multiplied as in the group, and no product leaves the monoid.

use super::letter::{Code, Letter};
use super::tree::{Tree, WordId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Signature {
    rank: usize,
    /// For each generator. It is empty for a group.
    lacks_inverse: Vec<bool>,
}

impl Signature {
    /// That of the free group of this rank.
    pub fn group(rank: usize) -> Self {
        Self { rank, lacks_inverse: Vec::new() }
    }

    pub fn new(rank: usize, noninvertible: impl IntoIterator<Item = Letter>) -> Self {
        let mut signature = Self::group(rank);
        for letter in noninvertible {
            signature.lacks_inverse.resize(rank, false);
            signature.lacks_inverse[letter.index()] = true;
        }
        signature
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        self.rank
    }

    #[inline]
    pub fn is_group(&self) -> bool {
        self.lacks_inverse.is_empty()
    }

    #[inline]
    pub fn is_invertible(&self, letter: Letter) -> bool {
        self.lacks_inverse.get(letter.index()) != Some(&true)
    }

    /// Whether the letter exists: it is a generator, or the inverse of one that has an inverse.
    #[inline]
    pub fn has(&self, letter: Letter) -> bool {
        !letter.is_inverse() || self.is_invertible(letter)
    }

    #[inline]
    pub fn inverse(&self, letter: Letter) -> Option<Letter> {
        self.is_invertible(letter).then(|| letter.inverse())
    }

    /// A generator, and its inverse if it has one.
    pub fn directions(&self, generator: Letter) -> impl Iterator<Item = Letter> + use<> {
        std::iter::once(generator).chain(self.inverse(generator))
    }

    /// All that exist, ascending.
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + Clone {
        Letter::all(self.rank).filter(|&letter| self.has(letter))
    }

    pub fn letter_count(&self) -> usize {
        2 * self.rank - self.noninvertible().count()
    }

    /// The generators without inverses, ascending.
    pub fn noninvertible(&self) -> impl Iterator<Item = Letter> {
        (0..self.lacks_inverse.len()).filter(|&index| self.lacks_inverse[index]).map(Letter::generator)
    }

    /// The first of the letters that does not exist.
    #[inline]
    pub fn first_missing<C: Code>(&self, letters: &[C]) -> Option<usize> {
        if self.is_group() { None } else { letters.iter().position(|code| !self.has(code.letter())) }
    }

    /// Whether their product has an inverse.
    pub fn is_unit(&self, letters: &[Letter]) -> bool {
        self.is_group() || letters.iter().all(|&letter| self.is_invertible(letter))
    }

    /// The letter that takes the word to its parent. There is none at a root, or after a letter without an inverse.
    #[inline]
    pub fn back(&self, tree: &Tree, word: WordId) -> Option<Letter> {
        self.inverse(tree.last(word)?)
    }

    /// The shortest word that generates the same submodule. It is a root just if the word is a unit.
    pub fn without_unit(&self, tree: &Tree, mut word: WordId) -> WordId {
        while let Some((parent, letter)) = tree.split(word)
            && self.is_invertible(letter)
        {
            word = parent;
        }
        word
    }

    /// Whether the word has an inverse.
    pub fn is_unit_in(&self, tree: &Tree, word: WordId) -> bool {
        self.is_group() || tree.depth(self.without_unit(tree, word)) == 0
    }
}
