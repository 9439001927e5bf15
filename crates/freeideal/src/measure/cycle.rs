//! A cyclically reduced word, as the searches see it, and the elements on its path.

use super::characters::scaled;
use super::space::{Coefficient, Space};
use super::tour::Tour;
use crate::algebra::Algebra;
use crate::element::Element;
use crate::error::Result;
use crate::field::{Scalar, SmallField};
use crate::submodule::Submodule;
use crate::word::{Letter, Word, periods};

/// A sum of multiples of prefixes of the word, each given by its length.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct PrefixSum(pub Vec<(usize, Coefficient)>);

impl PrefixSum {
    /// The prefix that a coincidence ends, less the combination of earlier ones that it landed on. `origins` has the
    /// prefix of each basis vector.
    pub fn of_coincidence<S: Space>(space: &S, length: usize, landing: &S::Vector, origins: &[usize]) -> Self {
        let term = |(index, &origin): (usize, &usize)| (origin, space.negative(space.entry(landing, index)));
        let earlier = origins.iter().enumerate().map(term).filter(|&(_, value)| value != 0);
        Self(earlier.chain([(length, 1)]).collect())
    }

    /// Its image under a character with these logarithms at the prefixes, scaled so that its last term is as it was.
    pub fn twisted<S: Space>(&self, space: &S, heights: &[i64]) -> Self {
        let last = self.0.last().map_or(0, |&(length, _)| heights[length]);
        Self(self.0.iter().map(|&(length, value)| (length, scaled(space, value, heights[length] - last))).collect())
    }

    /// The element, where `prefix` gives the word that stands for each length.
    pub fn element(&self, algebra: &Algebra, prefix: impl Fn(usize) -> Word) -> Result<Element> {
        let term = |&(length, value)| (Scalar::new::<SmallField>(algebra.field(), value), prefix(length));
        algebra.linear_combination(self.0.iter().map(term))
    }
}

/// A cyclically reduced word in which each of the first few generators occurs, and no other.
#[derive(Clone)]
pub(super) struct Cycle {
    letters: Vec<Letter>,
    generators: usize,
}

impl Cycle {
    /// The word with its generators numbered from 0, and what they were.
    pub fn renumbered(word: &Word) -> (Self, Vec<Letter>) {
        debug_assert!(word.cyclic_parts().0.is_empty());
        let generators = Letter::generators_of(word.letters().iter().copied());
        let letters = word.letters().iter().map(|letter| letter.among(&generators)).collect();
        (Self { letters, generators: generators.len() }, generators)
    }

    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    pub fn len(&self) -> usize {
        self.letters.len()
    }

    pub fn generators(&self) -> usize {
        self.generators
    }

    /// For each step by a generator or its inverse, the prefix at the tail of its edge, and its letter.
    pub fn tails(&self, generator: usize) -> impl Iterator<Item = (usize, Letter)> {
        let steps = self.letters.iter().enumerate().filter(move |(_, letter)| letter.index() == generator);
        steps.map(|(step, &letter)| ((step + usize::from(letter.is_inverse())) % self.len(), letter))
    }

    /// The greatest d for which it is a d-th power. It must not be empty.
    pub fn exponent(&self) -> usize {
        self.len() / periods(&self.letters).next().expect("the word is not empty").len()
    }

    pub fn tour(&self) -> Tour {
        Tour::of_cycles([self.letters()], 1)
    }

    /// The right ideal of some elements on its path. The algebra must be right-sided, with enough letters.
    pub fn ideal(&self, algebra: &Algebra, generators: &[PrefixSum]) -> Result<Submodule> {
        let prefix = |length: usize| self.letters[..length].iter().copied().collect();
        algebra.ideal(&generators.iter().map(|sum| sum.element(algebra, prefix)).collect::<Result<Vec<_>>>()?)
    }
}
