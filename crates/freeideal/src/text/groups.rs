//! The texts of free groups, their words and their subgroups.

use super::style::Style;
use crate::algebra::Algebra;
use crate::error::Result;
use crate::field::Field;
use crate::group::FreeGroup;
use crate::word::Word;
use std::fmt;

impl FreeGroup {
    /// Words are read as elements of this.
    fn rational_algebra(&self) -> Algebra {
        self.algebra(Field::rationals())
    }

    /// The same group under an order in the order language, such as `"shortlex(y, y^-1, x, x^-1)"`.
    pub fn with_order(&self, text: &str) -> Result<Self> {
        Ok(self.rational_algebra().with_order(text)?.group())
    }

    /// Reads a word, within the default limits.
    pub fn parse(&self, text: &str) -> Result<Word> {
        self.rational_algebra().parse_word(text)
    }

    /// The printed form of a word.
    pub fn spell(&self, word: &Word) -> Result<String> {
        self.alphabet().check(word).map(|()| Style::Plain.word(word.letters(), self.alphabet()))
    }

    /// A word in LaTeX, for math mode.
    pub fn spell_latex(&self, word: &Word) -> Result<String> {
        self.alphabet().check(word).map(|()| Style::Latex.word(word.letters(), self.alphabet()))
    }
}

impl fmt::Display for FreeGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "F({})", self.letters().join(", "))
    }
}
