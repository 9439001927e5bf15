//! Combinatorially reducing systems, and remainders modulo them.

use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::engine::{Reducer, Violation, check_conditions};
use crate::error::Result;
use crate::field::with_field;
use crate::lazy::{Lazy, Typed};
use crate::linalg::Eliminable;
use crate::parallel::map_all;
use crate::tuning;
use crate::word::Tree;
use std::sync::Arc;

/// A combinatorially reducing system (CRS): a Gröbner basis with no redundant element.
///
/// ```
/// use freeideal::{Algebra, Control, Crs, Field};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let system = algebra.ideal(&[algebra.parse("x^3 - 1")?, algebra.parse("x^-3 - 1")?])?;
/// // x^3 - 1 times x^-1 is no multiple of x^-3 - 1.
/// assert!(Crs::new(&system, &control).is_err());
///
/// let system = algebra.ideal(&[algebra.parse("x^2 - x^-1")?, algebra.parse("x^-2 - x")?])?;
/// let remainders = Crs::new(&system, &control)?.remainders(&[algebra.parse("x^100")?], &control)?;
/// assert_eq!(remainders, [algebra.parse("x")?]);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone)]
pub struct Crs(Arc<Inner>);

struct Inner {
    module: FreeModule,
    /// Monic and sorted.
    elements: Vec<Element>,
    /// The positions of the elements, in an order in which each holds the heads of later ones only.
    sequence: Vec<usize>,
    reducer: Lazy<Typed>,
}

/// A condition on a combinatorially reducing system.
///
/// ```
/// use freeideal::{Algebra, Control, Crs, CrsCondition, Field};
///
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// // (x - 1) * x^-1 is missing.
/// let system = algebra.ideal(&[algebra.parse("x - 1")?])?;
/// let violation = Crs::check(&system, &Control::new())?.unwrap_err();
/// assert_eq!(violation.condition, CrsCondition::Closed);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CrsCondition {
    /// Every element is monic, and so not zero.
    Monic,
    /// Condition 1: the head terms are distinct.
    DistinctHeads,
    /// Condition 2: if `HTT(q) = b` has an inverse, then `q * b^-1` is a linear combination of the elements whose HTT is `b^-1`.
    Closed,
    /// Condition 3: no head term is a proper prefix of a word in the support of an element.
    Supported,
}

/// Why some elements are not a combinatorially reducing system.
///
/// ```
/// use freeideal::{Algebra, Control, Crs, Field};
///
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let system = algebra.ideal(&[algebra.parse("x - 1")?, algebra.parse("2*x^-1 - 2")?])?;
/// let violation = Crs::check(&system, &Control::new())?.unwrap_err();
/// assert_eq!(violation.element, 1);
/// assert!(violation.to_string().contains("monic"));
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CrsViolation {
    /// The condition that fails.
    pub condition: CrsCondition,
    /// The position of an element at which it fails, from 0.
    pub element: usize,
    pub(crate) details: Violation<Element, Element>,
}

impl CrsViolation {
    fn new(module: &FreeModule, paths: &Tree, element: usize, violation: Violation) -> Result<Self> {
        let monomial = |path| module.monomials(paths, vec![path]).map(|mut only| only.remove(0));
        let (condition, details) = match violation {
            Violation::Zero => (CrsCondition::Monic, Violation::Zero),
            Violation::NotMonic => (CrsCondition::Monic, Violation::NotMonic),
            Violation::SharedHead { other, head } => {
                (CrsCondition::DistinctHeads, Violation::SharedHead { other, head: monomial(head)? })
            }
            Violation::NotClosed { back } => {
                (CrsCondition::Closed, Violation::NotClosed { back: module.algebra.letter(back)? })
            }
            Violation::BeyondHead { word, head } => {
                (CrsCondition::Supported, Violation::BeyondHead { word: monomial(word)?, head: monomial(head)? })
            }
        };
        Ok(Self { condition, element, details })
    }
}

impl Crs {
    fn assemble(module: &FreeModule, elements: Vec<Element>, sequence: Vec<usize>) -> Self {
        Self(Arc::new(Inner { module: module.clone(), elements, sequence, reducer: Lazy::new() }))
    }

    /// The elements must be a CRS and sorted, and each may hold the heads of later ones only.
    pub(crate) fn trusted(module: &FreeModule, elements: Vec<Element>) -> Self {
        let sequence = (0..elements.len()).collect();
        Self::assemble(module, elements, sequence)
    }

    /// Elements of the module, if they are a CRS; otherwise the first condition that fails.
    pub(crate) fn checked(
        module: &FreeModule,
        elements: &[Element],
        control: &Control,
    ) -> Result<Result<Self, CrsViolation>> {
        let elements = elements.iter().map(|element| Ok(element.sorted()?.into_owned())).collect::<Result<Vec<_>>>()?;
        with_field!(module.algebra.field(), k => Self::checked_over(k, module, elements, control))
    }

    fn checked_over<K: Eliminable>(
        k: &K,
        module: &FreeModule,
        elements: Vec<Element>,
        control: &Control,
    ) -> Result<Result<Self, CrsViolation>> {
        let mut forest = module.forest();
        let rows = module.import_all::<K>(&mut forest, &elements)?;
        Ok(match check_conditions(&module.engine(k, control), &mut forest, rows)? {
            Ok(sequence) => Ok(Self::assemble(module, elements, sequence)),
            Err((element, violation)) => Err(CrsViolation::new(module, &forest, element, violation)?),
        })
    }

    /// Its elements.
    pub fn elements(&self) -> &[Element] {
        &self.0.elements
    }

    pub(crate) fn module(&self) -> &FreeModule {
        &self.0.module
    }

    /// The position among the elements of each row of the reducer.
    pub(crate) fn sequence(&self) -> &[usize] {
        &self.0.sequence
    }

    pub(crate) fn reducer<K: Eliminable>(&self, k: &K, control: &Control) -> Result<&Reducer<K>> {
        self.0.reducer.typed(|| {
            self.module().make_room(self.elements(), control)?;
            let elements: Vec<_> = self.sequence().iter().map(|&position| self.elements()[position].clone()).collect();
            let mut forest = self.module().forest();
            let rows = self.module().import_all::<K>(&mut forest, &elements)?;
            Reducer::new(k, forest, rows)
        })
    }

    /// The remainder of each element in the minimal Schreier transversal.
    pub fn remainders(&self, elements: &[Element], control: &Control) -> Result<Vec<Element>> {
        with_field!(self.module().algebra.field(), k => self.remainders_over(k, elements, control))
    }

    fn remainders_over<K: Eliminable>(&self, k: &K, elements: &[Element], control: &Control) -> Result<Vec<Element>> {
        let reducer = self.reducer(k, control)?;
        let bulk = reducer.in_bulk(elements.len(), None, &mut control.meter("reduce"))?;
        let tasks = elements.chunks(tuning::ELEMENTS_PER_TASK).enumerate().collect();
        let done = map_all(tasks, tuning::WORK_PER_DIVISION * elements.len(), |(number, task)| {
            let meter = &mut control.meter("reduce").with_total(elements.len());
            meter.progress.done = (number * tuning::ELEMENTS_PER_TASK) as u64;
            meter.poll()?;
            self.module().make_room(task, control)?;
            reducer.with_divider(|_, divider| {
                let rows = self.module().import_all::<K>(&mut divider.forest, task)?;
                let remainders = reducer.remainders(rows, bulk, divider, meter)?;
                self.module().export_all::<K>(&divider.forest, remainders)
            })
        });
        Ok(done.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

impl std::fmt::Debug for Crs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Crs").field(&self.elements()).finish()
    }
}
