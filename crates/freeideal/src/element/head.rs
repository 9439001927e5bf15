//! What the order says about an element.

use super::free_module::FreeModule;
use super::terms::{Element, Term};
use crate::error::Result;
use crate::field::with_field;
use crate::order::Compare;
use crate::word::Letter;
use std::borrow::Cow;
use std::cmp::Ordering;

impl Element {
    /// The same element with its terms stored in descending order. Only a custom order can fail.
    pub(crate) fn sorted(&self) -> Result<Cow<'_, Self>> {
        if self.is_sorted {
            return Ok(Cow::Borrowed(self));
        }
        let module = FreeModule::new(&self.algebra, self.width);
        let mut forest = module.forest();
        with_field!(self.algebra.field(), _k: K => {
            let row = module.import::<K>(&mut forest, self)?;
            module.export::<K>(&forest, row).map(Cow::Owned)
        })
    }

    /// The terms, descending. Only a custom order can make this fail.
    pub fn terms(&self) -> Result<Vec<Term>> {
        Ok(self.iter_terms()?.collect())
    }

    /// As [`terms`](Self::terms), but each word is spelled out only when its turn comes.
    pub fn iter_terms(&self) -> Result<impl Iterator<Item = Term> + use<>> {
        let sorted = self.sorted()?.into_owned();
        Ok((0..self.term_count()).map(move |position| sorted.stored_term(position)))
    }

    /// The term with the greatest word, HT(f) with its coefficient. Zero has none.
    pub fn head_term(&self) -> Result<Option<Term>> {
        Ok(self.sorted()?.stored_terms().next())
    }

    /// HTT(f): the last letter of the head term (the first, on the left side), counted from the order's root.
    pub fn head_term_tail(&self) -> Result<Option<Letter>> {
        Ok(self.head_term()?.and_then(|head| self.algebra.frame().tail(&head.word)))
    }

    /// Compares the head terms of two elements under this one's order, components included. Zero is the least.
    pub fn compare_heads(&self, other: &Self) -> Result<Ordering> {
        self.algebra.check_same_ring(&other.algebra)?;
        let (a, b) = match (self.head_term()?, other.in_algebra(&self.algebra)?.head_term()?) {
            (Some(a), Some(b)) => (a, b),
            (a, b) => return Ok(a.is_some().cmp(&b.is_some())),
        };
        let by_word = self.algebra.order().compare(&a.word, &b.word)?;
        let by_component = b.component.cmp(&a.component);
        Ok(match self.algebra.compare() {
            Compare::Term => by_word.then(by_component),
            Compare::Position => by_component.then(by_word),
        })
    }

    /// The multiple whose head term has the coefficient 1; 0 stays 0.
    pub fn monic(&self) -> Result<Self> {
        let sorted = self.sorted()?;
        let inverse = sorted.stored_terms().next().and_then(|head| head.coefficient.inverse());
        inverse.map_or_else(|| Ok(self.clone()), |inverse| sorted.scaled(&inverse))
    }
}
