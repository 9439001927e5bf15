//! The checker's own arithmetic: a map from spelled-out words to scalars, with nothing clever in it.

use crate::algebra::Algebra;
use crate::element::Element;
use crate::error::Result;
use crate::field::Scalar;
use crate::order::Compare;
use crate::word::{Side, Word};
use std::cmp::Ordering;
use std::collections::HashMap;

/// A component and a word, as written.
pub(super) type Monomial = (usize, Word);

#[derive(Clone, Default, PartialEq)]
pub(super) struct Polynomial(pub HashMap<Monomial, Scalar>);

impl Polynomial {
    pub fn of(element: &Element) -> Self {
        Self(element.stored_terms().map(|term| ((term.component, term.word), term.coefficient)).collect())
    }

    /// Adds `factor * other * word`, or `factor * word * other` on the left side.
    pub fn add_product(&mut self, factor: &Scalar, other: &Self, word: &Word, side: Side) -> Result<()> {
        for ((component, own), coefficient) in &other.0 {
            let monomial = (*component, if side == Side::Right { own.times(word) } else { word.times(own) });
            let product = factor.times(coefficient)?;
            let sum = self.0.remove(&monomial).map_or(Ok(product.clone()), |known| known.plus(&product))?;
            if !sum.is_zero() {
                self.0.insert(monomial, sum);
            }
        }
        Ok(())
    }

    pub fn head(&self, algebra: &Algebra) -> Result<Option<&Monomial>> {
        self.0.keys().try_fold(None, |head, monomial| match head {
            Some(head) if compare(algebra, monomial, head)?.is_lt() => Ok(Some(head)),
            _ => Ok(Some(monomial)),
        })
    }
}

pub(super) fn compare(algebra: &Algebra, a: &Monomial, b: &Monomial) -> Result<Ordering> {
    let by_word = algebra.order().compare(&a.1, &b.1)?;
    let by_component = b.0.cmp(&a.0);
    Ok(if algebra.compare() == Compare::Term { by_word.then(by_component) } else { by_component.then(by_word) })
}
