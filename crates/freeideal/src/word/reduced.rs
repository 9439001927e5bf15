//! Freely reduced words, spelled out.

use super::letter::Letter;

/// A freely reduced word. Collecting letters into one cancels what can be cancelled.
///
/// ```
/// use freeideal::{Letter, Word};
///
/// let [x, y] = [0, 1].map(Letter::generator);
/// let word = Word::from_iter([x, y, y.inverse(), x]);
/// assert_eq!(word.letters(), [x, x]);
/// assert!(word.times(&word.inverse()).is_empty());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(pub(super) Vec<Letter>);

impl Word {
    /// Its letters, from the left.
    pub fn letters(&self) -> &[Letter] {
        &self.0
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it is the identity.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The inverse word.
    pub fn inverse(&self) -> Self {
        Self(self.0.iter().rev().map(|letter| letter.inverse()).collect())
    }

    /// The reduced product.
    pub fn times(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).copied().collect()
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    /// Multiplies on the right by the inverse of the product of these letters.
    pub(crate) fn divide(&mut self, letters: &[Letter]) {
        self.extend(letters.iter().rev().map(|letter| letter.inverse()));
    }

    /// Multiplies on the right by the product of these letters, or by its inverse.
    pub(crate) fn append(&mut self, letters: &[Letter], is_inverted: bool) {
        if is_inverted { self.divide(letters) } else { self.extend(letters.iter().copied()) }
    }

    /// `(u, v)` with this word as `u * v * u^-1`, and `v` cyclically reduced.
    pub(crate) fn cyclic_parts(&self) -> (&[Letter], &[Letter]) {
        let shell = self.0.iter().zip(self.0.iter().rev()).take_while(|(a, b)| **a == b.inverse()).count();
        (&self.0[..shell], &self.0[shell..self.len() - shell])
    }
}

/// Multiplies on the right.
impl Extend<Letter> for Word {
    #[inline]
    fn extend<I: IntoIterator<Item = Letter>>(&mut self, letters: I) {
        let letters = letters.into_iter();
        self.0.reserve(letters.size_hint().0);
        letters.for_each(|letter| {
            if self.0.pop_if(|last| *last == letter.inverse()).is_none() {
                self.0.push(letter);
            }
        });
    }
}

impl FromIterator<Letter> for Word {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Self {
        let mut word = Self::default();
        word.extend(letters);
        word
    }
}

/// The prefixes that give all the letters when they are repeated, from the shortest to the whole.
pub(crate) fn periods<T: PartialEq>(letters: &[T]) -> impl Iterator<Item = &[T]> {
    let length = letters.len();
    let repeats =
        move |&period: &usize| length.is_multiple_of(period) && letters[period..] == letters[..length - period];
    (1..=length).filter(repeats).map(|period| &letters[..period])
}

/// Words for the tests within this crate. If they read texts, most of it would be compiled again for them.
#[cfg(test)]
impl Word {
    /// The letters are a, b, c and so on, and capitals are inverses.
    pub(crate) fn of(text: &str) -> Self {
        let letter = |c: u8| Letter(2 * u32::from(c.to_ascii_lowercase() - b'a') + u32::from(c.is_ascii_uppercase()));
        text.bytes().map(letter).collect()
    }

    /// A cyclically reduced word of this length.
    pub(crate) fn random_cycle(seed: u64, rank: u32, length: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut word = Self::default();
        while word.cyclic_parts().1.len() != length {
            if word.len() >= length {
                word.clear();
            }
            word.extend([Letter(random.u32(..2 * rank))]);
        }
        word
    }
}
