//! The canonical division, by a Gröbner basis or by a reducing system of one's own.

use super::express::with_zeros;
use crate::algebra::Algebra;
use crate::basis::Basis;
use crate::control::Control;
use crate::crs::{Crs, CrsViolation};
use crate::element::Element;
use crate::engine::{Backwards, RowId, combination_of};
use crate::error::{Error, Result};
use crate::field::with_field;
use crate::index::Index;
use crate::linalg::Eliminable;
use crate::submodule::Submodule;
use crate::word::Forest;

/// `f = sum of element * quotient + remainder`, where nothing cancels in `HT(element) * quotient`.
///
/// ```
/// use freeideal::{Algebra, Control, Crs, Field};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let system = algebra.ideal(&[algebra.parse("x - 2")?, algebra.parse("x^-1 - 1/2")?])?;
/// let division = Crs::new(&system, &control)?.divide(&algebra.parse("x^2")?, None, &control)?;
/// assert_eq!(division.quotients, [algebra.parse("x + 2")?, algebra.zero()]);
/// assert_eq!(division.remainder, algebra.parse("4")?);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// One for each element of the system, in its order.
    pub quotients: Vec<Element>,
    /// Supported on the transversal.
    pub remainder: Element,
}

/// A [`Division`] by the Gröbner basis.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let basis = algebra.ideal(&[algebra.parse("x - 1")?])?.basis(&control)?;
///
/// // x + x^-2 = (x - 1) * 1 + (x^-1 - 1) * (x^-1 + 1) + 2
/// let division = basis.divide(&algebra.parse("x + x^-2")?, None, &control)?;
/// assert_eq!(division.first_quotients, [algebra.one()]);
/// assert_eq!(division.second_quotients, [algebra.parse("x^-1 + 1")?]);
/// assert_eq!(division.remainder, algebra.parse("2")?);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BasisDivision {
    /// The quotient of each first.
    pub first_quotients: Vec<Element>,
    /// The quotient of each second; 0 where a first has none.
    pub second_quotients: Vec<Element>,
    /// Supported on the transversal.
    pub remainder: Element,
}

impl Crs {
    /// The submodule's generators, as listed, if they are a CRS; otherwise the first condition that fails.
    pub fn check(system: &Submodule, control: &Control) -> Result<Result<Self, CrsViolation>> {
        system.refuse_relations("a reducing system")?;
        let elements = match system.generators() {
            // A lone zero is how a file writes no elements in a given A^n.
            [only] if only.is_zero() => &[],
            elements => elements,
        };
        system.module().make_room(elements, control)?;
        Self::checked(system.module(), elements, control)
    }

    /// As [`check`](Self::check), but a violation is an error.
    pub fn new(system: &Submodule, control: &Control) -> Result<Self> {
        Self::check(system, control)?
            .map_err(|violation| Error::input(format!("not a combinatorially reducing system: {violation}")))
    }

    /// The canonical division. The remainder lies in the minimal transversal for the order of
    /// `transversal`, or for the system's own order if that is `None`.
    pub fn divide(&self, element: &Element, transversal: Option<&Algebra>, control: &Control) -> Result<Division> {
        let module = self.module();
        let Some(other) = transversal else {
            return with_field!(module.algebra.field(), k => self.divide_over(k, element, control));
        };
        if other.side() != module.algebra.side() {
            return Err(Error::mismatch("the transversal must be for the same side as the system"));
        }
        let basis = Submodule::new(other, module.width, self.elements())?.basis(control)?;
        let remainder = basis.remainder(element, control)?.in_algebra(&module.algebra)?;
        let member = module.fit(element)?.minus(&remainder)?;
        Ok(Division { remainder, ..self.divide(&member, None, control)? })
    }

    fn divide_over<K: Eliminable>(&self, k: &K, element: &Element, control: &Control) -> Result<Division> {
        let module = self.module();
        module.make_room(std::slice::from_ref(element), control)?;
        self.reducer(k, control)?.with_divider(|system, divider| {
            let dividend = module.import::<K>(&mut divider.forest, element)?;
            let meter = &mut control.meter("divide");
            let (terms, remainder) = divider.divide(system, dividend, meter)?;
            let as_listed = |(row, word, value): (RowId, _, _)| (self.sequence()[row.position()], word, value);
            let found = Backwards::<K> {
                words: Forest::reopen(divider.suffixes(), divider.forest.rank())?,
                combinations: vec![combination_of(terms.into_iter().map(as_listed).collect())],
            };
            let (words, combinations) = found.into_forwards(meter)?;
            control.reserve_words(words.len())?;
            let quotients = module.export_combinations::<K>(words, combinations)?.remove(0);
            Ok(Division {
                quotients: with_zeros(quotients, system.len(), &module.algebra.zero()),
                remainder: module.export::<K>(&divider.forest, remainder)?,
            })
        })
    }
}

impl Basis {
    /// The canonical division by the Gröbner basis; see [`Crs::divide`].
    pub fn divide(&self, element: &Element, transversal: Option<&Algebra>, control: &Control) -> Result<BasisDivision> {
        let Division { quotients, remainder } = self.groebner().divide(element, transversal, control)?;
        let mut quotients = quotients.into_iter();
        let mut next = || quotients.next().expect("there is one for each first and each second");
        let zero = self.algebra().zero();
        let of_pair = |second: &Option<Element>| (next(), if second.is_some() { next() } else { zero.clone() });
        let (first_quotients, second_quotients) = self.seconds().iter().map(of_pair).unzip();
        Ok(BasisDivision { first_quotients, second_quotients, remainder })
    }
}
