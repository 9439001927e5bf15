//! From subgroups to their ideals, and back.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::group::{FreeGroup, Subgroup};
use crate::order::Compare;
use crate::strategy::Strategy;
use crate::submodule::Submodule;
use crate::word::Word;

impl Algebra {
    /// The free group, with this algebra's order and side.
    pub fn group(&self) -> FreeGroup {
        FreeGroup::ordered_by(self.order().clone())
    }
}

impl FreeGroup {
    /// Its group algebra, with its order and side.
    pub fn algebra(&self, field: Field) -> Algebra {
        Algebra::assemble(field, self.order().clone(), Compare::Term)
    }
}

impl Subgroup {
    /// The ideal that `w - 1` generates for all members `w`, with one such generator for each of the subgroup's.
    pub fn ideal(&self, field: Field, control: &Control) -> Result<Submodule> {
        self.group().algebra(field).subgroup_ideal(self.generators(control)?)
    }
}

/// A word `w` such that `w - 1` generates the same ideal, if the element is a multiple of a difference of words.
pub(super) fn as_difference(element: &Element) -> Option<Word> {
    if element.is_zero() {
        return Some(Word::default());
    }
    let [u, v] = element.as_two_terms()?;
    let mut factors = [u.word.clone(), v.word.inverse()];
    element.algebra().frame().arrange(&mut factors);
    (u.coefficient == v.coefficient.negated()).then(|| factors[0].times(&factors[1]))
}

impl Submodule {
    /// The subgroup whose ideal this is, if its generators show that, and no test forces the methods of the algebra.
    pub(super) fn evident_subgroup(&self, control: &Control) -> Result<Option<Subgroup>> {
        let is_ideal = self.width() == 1 && self.generators().iter().all(|generator| generator.term_count() <= 2);
        if !is_ideal || control.strategy() != Strategy::Automatic {
            return Ok(None);
        }
        let words: Option<Vec<_>> = self.generators().iter().map(as_difference).collect();
        words.map(|words| self.algebra().group().subgroup(words, control)).transpose()
    }

    /// The subgroup whose ideal this is. It has no answer if there is none.
    ///
    /// If each generator is some `w - 1`, these words are the subgroup's generators.
    pub fn subgroup(&self, control: &Control) -> Result<Subgroup> {
        let none = || Error::no_answer("this is not the ideal of a subgroup");
        if self.width() != 1 {
            return Err(none());
        }
        let words = |elements: &[Element]| elements.iter().map(as_difference).collect::<Option<Vec<_>>>();
        // The firsts of a subgroup's ideal are differences, whatever its generators are.
        let generators = match words(self.generators()) {
            Some(generators) => generators,
            None => words(self.basis(control)?.firsts()).ok_or_else(none)?,
        };
        self.algebra().group().subgroup(generators, control)
    }
}
