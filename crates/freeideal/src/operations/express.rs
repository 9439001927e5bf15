//! Coefficients in the exposure basis.

use crate::basis::Basis;
use crate::control::Control;
use crate::element::Element;
use crate::engine::{Backwards, Combination, Expression, NonMember};
use crate::error::{Error, Result};
use crate::field::with_field;
use crate::linalg::{Eliminable, transpose_sparse};
use crate::parallel::map_all;
use crate::tuning;

/// The position of an element that is no member, and its remainder.
pub(super) struct Outsider {
    pub position: usize,
    pub remainder: Element,
}

impl Outsider {
    /// The error where it is a generator of a submodule that should lie in an ambient one.
    pub fn of_ambient(self) -> Error {
        let reason = not_a_member(&self.remainder);
        Error::no_answer(format!("generator {} lies outside the ambient submodule; {reason}", self.position + 1))
    }
}

impl From<Outsider> for Error {
    fn from(outsider: Outsider) -> Self {
        not_a_member(&outsider.remainder)
    }
}

impl Basis {
    /// The unique `p` with `element = sum of firsts[i] * p[i]`. A non-member is an error that shows its remainder.
    pub fn express(&self, element: &Element, control: &Control) -> Result<Vec<Element>> {
        let combination = self.express_all(std::slice::from_ref(element), control)?.remove(0);
        Ok(with_zeros(combination, self.rank(), &self.algebra().zero()))
    }

    /// The rows of the matrix C with `seconds = firsts * C`. The column of a missing second is zero.
    pub fn matrix(&self, control: &Control) -> Result<Vec<Vec<Element>>> {
        reserve_matrix(self.rank(), self.rank(), control)?;
        let zero = self.algebra().zero();
        Ok(self.sparse_matrix(control)?.into_iter().map(|row| with_zeros(row, self.rank(), &zero)).collect())
    }

    /// As [`matrix`](Self::matrix), but a row has only its entries that are not zero, each after its column from 0.
    pub fn sparse_matrix(&self, control: &Control) -> Result<Vec<Vec<(usize, Element)>>> {
        let zero = self.algebra().zero_vector(self.width());
        let seconds: Vec<_> = self.seconds().iter().map(|second| second.as_ref().unwrap_or(&zero).clone()).collect();
        Ok(transpose_sparse(self.express_all(&seconds, control)?, self.rank()))
    }

    pub(crate) fn express_all(&self, elements: &[Element], control: &Control) -> Result<Vec<Combination<Element>>> {
        Ok(self.try_express_all(elements, control)??)
    }

    pub(super) fn try_express_all(
        &self,
        elements: &[Element],
        control: &Control,
    ) -> Result<Result<Vec<Combination<Element>>, Outsider>> {
        with_field!(self.algebra().field(), k: K => {
            let found = match self.express_backwards(k, elements, control)? {
                Ok(found) => found,
                Err(outsider) => return Ok(Err(outsider)),
            };
            let (words, combinations) = found.into_forwards(&mut control.meter("express"))?;
            control.reserve_words(words.len())?;
            self.module().export_combinations::<K>(words, combinations).map(Ok)
        })
    }

    /// The elements as combinations of the firsts, on all threads.
    pub(super) fn express_backwards<K: Eliminable>(
        &self,
        k: &K,
        elements: &[Element],
        control: &Control,
    ) -> Result<Result<Backwards<K>, Outsider>> {
        let module = self.module();
        let meter = &mut control.meter("express").with_total(elements.len());
        let reducer = self.groebner().reducer(k, control)?;
        let expression = Expression::new(self.algebra().signature(), reducer, elements.len(), meter)?;
        let tasks = (0..).step_by(tuning::ELEMENTS_PER_TASK).zip(elements.chunks(tuning::ELEMENTS_PER_TASK)).collect();
        let work = elements.iter().map(|element| tuning::WORK_PER_DIVISION + 16 * element.term_count()).sum();
        let done = map_all(tasks, work, |(start, task): (usize, _)| {
            let meter = &mut meter.fork();
            meter.progress.done = start as u64;
            meter.poll()?;
            module.make_room(task, control)?;
            reducer.with_divider(|_, divider| {
                let rows = module.import_all::<K>(&mut divider.forest, task)?;
                Ok(match expression.express(rows, divider, meter)? {
                    Ok(found) => Ok(found),
                    Err(NonMember { position, remainder }) => Err(Outsider {
                        position: start + position,
                        remainder: module.export::<K>(&divider.forest, remainder)?,
                    }),
                })
            })
        });
        let mut all = Backwards::new(self.algebra().rank());
        for outcome in done {
            match outcome? {
                Ok(found) if all.combinations.is_empty() => all = found,
                Ok(found) => all.append(found)?,
                Err(outsider) => return Ok(Err(outsider)),
            }
        }
        Ok(Ok(all))
    }
}

/// All the coefficients of a combination of `length` things.
pub(super) fn with_zeros(combination: Combination<Element>, length: usize, zero: &Element) -> Vec<Element> {
    let mut coefficients = vec![zero.clone(); length];
    for (position, coefficient) in combination {
        coefficients[position] = coefficient;
    }
    coefficients
}

/// Refuses a matrix of elements that would pass the memory limit even if all were zero.
pub(super) fn reserve_matrix(rows: usize, columns: usize, control: &Control) -> Result<()> {
    control.reserve(size_of::<Element>() as u64 * rows as u64 * columns as u64)
}

pub(super) fn not_a_member(remainder: &Element) -> Error {
    Error::no_answer(format!("the element is not a member: its remainder is {remainder:.40}"))
}
