//! The elements that an algebra makes.

use super::terms::{Element, Term};
use crate::algebra::Algebra;
use crate::error::Result;
use crate::field::Scalar;
use crate::word::{Letter, Word};

impl Algebra {
    /// The element 0.
    pub fn zero(&self) -> Element {
        self.zero_vector(1)
    }

    /// The zero of A^width.
    pub fn zero_vector(&self, width: usize) -> Element {
        Element::from_terms(self, width, []).expect("there is no term to refuse")
    }

    /// The element 1.
    pub fn one(&self) -> Element {
        self.word(&Word::default()).expect("the empty word has no letter to refuse")
    }

    /// The generators, as elements.
    pub fn generators(&self) -> Vec<Element> {
        (0..self.rank()).map(|index| self.letter(Letter::generator(index)).expect("it is this algebra's")).collect()
    }

    pub(crate) fn letter(&self, letter: Letter) -> Result<Element> {
        self.word(&Word::from_iter([letter]))
    }

    /// A word as an element.
    pub fn word(&self, word: &Word) -> Result<Element> {
        self.linear_combination([(self.field().integer(1), word.clone())])
    }

    /// The sum of these multiples of words.
    pub fn linear_combination(&self, terms: impl IntoIterator<Item = (Scalar, Word)>) -> Result<Element> {
        let terms = terms.into_iter().map(|(coefficient, word)| Term { coefficient, component: 0, word });
        Element::from_terms(self, 1, terms)
    }
}
