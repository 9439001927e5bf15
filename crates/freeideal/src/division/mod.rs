//! Combinatorially reducing systems, and division by them.

mod conditions;
mod divider;
mod reducer;

pub use conditions::{CrsCondition, CrsViolation};
pub(crate) use divider::{Divider, Quotients};
pub(crate) use reducer::Reducer;

use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, publish_plain};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, with_field};
use crate::lazy::{Lazy, Typed};
use crate::submodule::Submodule;
use std::sync::Arc;

/// A combinatorially reducing system (CRS): a Gröbner basis with no redundant element.
#[derive(Clone)]
pub struct Crs(Arc<Inner>);

struct Inner {
    algebra: Algebra,
    width: usize,
    /// Monic and sorted.
    elements: Vec<Element>,
    /// The positions of the elements, in an order in which each holds the heads of later ones only.
    sequence: Vec<usize>,
    reducer: Lazy<Typed>,
}

/// `f = sum of element * quotient + remainder`, where nothing cancels in `HT(element) * quotient`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// One for each element of the system, in its order.
    pub quotients: Vec<Element>,
    /// Supported on the transversal.
    pub remainder: Element,
}

impl Crs {
    pub(crate) fn trusted(algebra: &Algebra, width: usize, elements: Vec<Element>) -> Self {
        let sequence = (0..elements.len()).collect();
        Self(Arc::new(Inner { algebra: algebra.clone(), width, elements, sequence, reducer: Lazy::new() }))
    }

    /// The submodule's generators, as listed, if they are a CRS; otherwise the first condition that fails.
    pub fn check(system: &Submodule, control: &Control) -> Result<Result<Self, CrsViolation>> {
        let (algebra, width) = (system.algebra(), system.width());
        let elements =
            system.generators().iter().map(|element| Ok(element.sorted()?.into_owned())).collect::<Result<Vec<_>>>()?;
        // A lone zero is how a file writes no elements in a given A^n.
        let elements = if matches!(&elements[..], [only] if only.is_zero()) { Vec::new() } else { elements };
        let verdict = with_field!(algebra.field(), k => conditions::check(k, algebra, width, &elements, control))?;
        Ok(verdict.map(|sequence| {
            Self(Arc::new(Inner { algebra: algebra.clone(), width, elements, sequence, reducer: Lazy::new() }))
        }))
    }

    /// As [`check`](Self::check), but a violation is an error.
    pub fn new(system: &Submodule, control: &Control) -> Result<Self> {
        Self::check(system, control)?
            .map_err(|violation| Error::input(format!("not a combinatorially reducing system: {violation}")))
    }

    /// Its elements.
    pub fn elements(&self) -> &[Element] {
        &self.0.elements
    }

    pub(crate) fn reducer<K: Arithmetic>(&self, k: &K) -> Result<&Reducer<K>> {
        let Inner { algebra, width, elements, sequence, reducer } = &*self.0;
        let in_sequence = || sequence.iter().map(|&position| elements[position].clone()).collect::<Vec<_>>();
        reducer.typed(|| Reducer::new(k, algebra, *width, &in_sequence()))
    }

    /// The remainder of each element in the minimal Schreier transversal.
    pub fn remainders(&self, elements: &[Element], control: &Control) -> Result<Vec<Element>> {
        with_field!(self.0.algebra.field(), k => self.reducer(k)?.remainders(elements, control))
    }

    /// The canonical division. The remainder lies in the minimal transversal for the order of
    /// `transversal`, or for the system's own order if that is `None`.
    pub fn divide(&self, element: &Element, transversal: Option<&Algebra>, control: &Control) -> Result<Division> {
        let Inner { algebra, width, elements, sequence, .. } = &*self.0;
        if let Some(other) = transversal {
            if other.side() != algebra.side() {
                return Err(Error::mismatch("the transversal must be for the same side as the system"));
            }
            let remainder = Submodule::new(other, *width, elements)?
                .basis(control)?
                .remainder(element, control)?
                .in_algebra(algebra)?;
            let division = self.divide(&element.fitted(algebra, *width)?.minus(&remainder)?, None, control)?;
            return Ok(Division { remainder, ..division });
        }
        with_field!(algebra.field(), k: K => self.reducer(k)?.at_desk(|desk| {
            let (row, mut found) = (desk.space.import(element)?, desk.quotients());
            let remainder = desk.divide(row, Some(&mut found), &mut control.meter("divide"))?;
            let mut rows = vec![Vec::new(); elements.len()];
            sequence.iter().zip(found.rows).for_each(|(&position, row)| rows[position] = row);
            let quotients = publish_plain::<K>(algebra, found.words.into_tree(), rows);
            Ok(Division { quotients, remainder: desk.space.publish(vec![remainder])?.remove(0) })
        }))
    }
}

impl std::fmt::Debug for Crs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Crs").field(&self.elements()).finish()
    }
}
