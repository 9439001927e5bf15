//! What a certificate claims, and how one is made.

use crate::control::Control;
use crate::element::Element;
use crate::engine::Combination;
use crate::error::Result;
use crate::submodule::Submodule;

/// A problem, its basis, and each of the two lists of elements in terms of the other.
///
/// ```
/// use freeideal::{Algebra, Certificate, Control, Field, Limits};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?;
/// let ideal = algebra.ideal(&[algebra.parse("x*y - 1")?, algebra.parse("y^2 + x")?])?;
/// let stored = ideal.certificate(&control)?.to_json()?;
///
/// let certificate = Certificate::from_json(&stored, Limits::default(), &control)?;
/// assert_eq!(certificate.problem().generators(), ideal.generators());
/// assert_eq!(certificate.verify(&control)?, Ok(()));
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(super) problem: Submodule,
    pub(super) rank: usize,
    pub(super) codimension: Option<usize>,
    pub(super) firsts: Vec<Element>,
    pub(super) seconds: Vec<Option<Element>>,
    pub(super) firsts_in_generators: Vec<Combination<Element>>,
    pub(super) generators_in_firsts: Vec<Combination<Element>>,
}

impl Submodule {
    /// A certificate for the exposure basis.
    pub fn certificate(&self, control: &Control) -> Result<Certificate> {
        self.refuse_relations("a certificate")?;
        let basis = self.basis(control)?;
        Ok(Certificate {
            problem: Self::new(self.algebra(), self.width(), self.generators())?,
            rank: basis.rank(),
            codimension: basis.codimension(),
            firsts: basis.firsts().to_vec(),
            seconds: basis.seconds().to_vec(),
            firsts_in_generators: self.express_members(basis.firsts(), control)?,
            generators_in_firsts: basis.express_all(self.generators(), control)?,
        })
    }
}

impl Certificate {
    /// The problem that it is about.
    pub fn problem(&self) -> &Submodule {
        &self.problem
    }

    /// The firsts that it claims. They are the exposure basis if it verifies.
    pub fn firsts(&self) -> &[Element] {
        &self.firsts
    }

    /// The codimension that it claims; `None` if that is infinite.
    pub fn codimension(&self) -> Option<usize> {
        self.codimension
    }
}
