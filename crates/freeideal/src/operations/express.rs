//! Coefficients in the exposure basis.

use crate::basis::Basis;
use crate::control::Control;
use crate::element::Element;
use crate::engine::{Expression, InFirsts};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, with_field};
use crate::linalg::transpose;

impl Basis {
    /// The unique `p` with `element = sum of firsts[i] * p[i]`. A non-member is an error that shows its remainder.
    pub fn express(&self, element: &Element, control: &Control) -> Result<Vec<Element>> {
        Ok(self.express_all(std::slice::from_ref(element), control)?.remove(0))
    }

    /// The rows of the matrix C with `seconds = firsts * C`. The column of a missing second is zero.
    pub fn matrix(&self, control: &Control) -> Result<Vec<Vec<Element>>> {
        let zero = self.algebra().zero_vector(self.width());
        let seconds: Vec<_> = self.seconds().iter().map(|second| second.as_ref().unwrap_or(&zero).clone()).collect();
        Ok(transpose(&self.express_all(&seconds, control)?, self.rank()))
    }

    pub(crate) fn express_all(&self, elements: &[Element], control: &Control) -> Result<Vec<Vec<Element>>> {
        reserve_matrix(elements.len(), self.rank(), control)?;
        with_field!(self.algebra().field(), k => self.express_over(k, elements, control))
    }

    fn express_over<K: Arithmetic>(&self, k: &K, elements: &[Element], control: &Control) -> Result<Vec<Vec<Element>>> {
        let module = self.module();
        let meter = &mut control.meter("express").with_total(elements.len());
        self.groebner().reducer(k)?.with_divider(|groebner, divider| {
            let mut expression = Expression::new(groebner, divider);
            let mut all = Vec::with_capacity(elements.len());
            for row in module.import_all::<K>(&mut divider.forest, elements)? {
                match expression.express(row, divider, meter)? {
                    InFirsts::Member { words, coefficients } => {
                        all.push(module.export_coefficients::<K>(words, coefficients))
                    }
                    InFirsts::NonMember { remainder } => {
                        return Err(not_a_member(&module.export::<K>(&divider.forest, remainder)?));
                    }
                }
                meter.progress.done += 1;
            }
            Ok(all)
        })
    }
}

/// Refuses a matrix of elements that would pass the memory limit even if all were zero.
pub(super) fn reserve_matrix(rows: usize, columns: usize, control: &Control) -> Result<()> {
    const BYTES_PER_ELEMENT: u64 = 128;
    control.reserve(BYTES_PER_ELEMENT * rows as u64 * columns as u64)
}

pub(super) fn not_a_member(remainder: &Element) -> Error {
    Error::no_answer(format!("the element is not a member: its remainder is {remainder:.40}"))
}
