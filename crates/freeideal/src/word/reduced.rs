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

    /// `(u, v)` with this word as `u * v * u^-1`, and `v` cyclically reduced.
    pub(crate) fn cyclic_parts(&self) -> (&[Letter], &[Letter]) {
        let shell = self.0.iter().zip(self.0.iter().rev()).take_while(|(a, b)| **a == b.inverse()).count();
        (&self.0[..shell], &self.0[shell..self.len() - shell])
    }
}

impl FromIterator<Letter> for Word {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Self {
        let mut reduced: Vec<Letter> = Vec::new();
        for letter in letters {
            if reduced.pop_if(|last| *last == letter.inverse()).is_none() {
                reduced.push(letter);
            }
        }
        Self(reduced)
    }
}
