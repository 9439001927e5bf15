//! The steps of the paper's algorithm, for someone who is learning it.

use crate::basis::Basis;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::engine::{Event, Row};
use crate::error::Result;
use crate::field::{Arithmetic, with_field};
use crate::submodule::{Submodule, suggest_no_basis};
use crate::word::Tree;

/// A step of ExposureAndGröbnerBasis. J is the ideal of the firsts found so far. It prints as a sentence.
///
/// ```
/// use freeideal::{Algebra, Control, Field, Step};
///
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let ideal = algebra.ideal(&[algebra.parse("x - 1")?, algebra.parse("x^2 - 1")?])?;
/// let mut steps = Vec::new();
/// ideal.basis_by_paper(Some(&mut |step| steps.push(step)), &Control::new())?;
///
/// // The second generator is a multiple of the first.
/// assert!(matches!(steps.last(), Some(Step::Discard)));
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// This is taken from the front of the queue of generators.
    Take(Element),
    /// It lies in J already.
    Discard,
    /// This is its remainder modulo the transversal of J, made monic.
    Remainder(Element),
    /// It is a single term, and generates the same as this one, which has lost the unit at its end.
    SingleTerm(Element),
    /// This first has a greater head, and goes back to the front of the queue.
    Return(Element),
    /// Its J-second has the smaller head, and takes its place.
    Replace {
        /// The head term tail of the element that is replaced.
        tail: Element,
        /// The J-second.
        second: Element,
    },
    /// It is exposure-extending, and joins the basis of J.
    Append {
        /// The new first.
        first: Element,
        /// Its second, if its head ends in an invertible letter.
        second: Option<Element>,
    },
}

impl Step {
    fn of<K: Arithmetic>(module: &FreeModule, paths: &Tree, event: Event<K>) -> Result<Self> {
        let element = |row: &Row<K>| module.export::<K>(paths, row.clone());
        Ok(match event {
            Event::Take(row) => Self::Take(element(row)?),
            Event::Discard => Self::Discard,
            Event::Remainder(row) => Self::Remainder(element(row)?),
            Event::SingleTerm(row) => Self::SingleTerm(element(row)?),
            Event::Return(row) => Self::Return(element(row)?),
            Event::Replace(tail, second) => {
                Self::Replace { tail: module.algebra.letter(tail)?, second: element(second)? }
            }
            Event::Append(pair) => {
                Self::Append { first: element(&pair.first)?, second: pair.second.as_ref().map(element).transpose()? }
            }
        })
    }
}

impl Submodule {
    /// The same basis as [`basis`](Self::basis), by the paper's own algorithm; for one generator, that is orbit
    /// reduction. `trace` is told each step.
    pub fn basis_by_paper(&self, mut trace: Option<&mut dyn FnMut(Step)>, control: &Control) -> Result<Basis> {
        self.refuse_relations("the paper's algorithm")?;
        let module = self.module();
        let basis = with_field!(self.algebra().field(), k: K => {
            let listen = &mut |paths: &Tree, event: Event<K>| {
                if let Some(trace) = &mut trace {
                    trace(Step::of(module, paths, event)?);
                }
                Ok(())
            };
            let found = self.problem(control)?.basis_by_paper(&module.engine(k, control), listen);
            found.and_then(|found| Basis::from_rows(module, found, control))
        });
        basis.map_err(suggest_no_basis)
    }
}
