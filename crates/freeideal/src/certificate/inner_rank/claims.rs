//! What a certificate for an inner rank claims, and how one is made.

use crate::certificate::claims::Certificate;
use crate::control::Control;
use crate::element::Element;
use crate::engine::Combination;
use crate::error::Result;
use crate::operations::LetterMatrices;
use crate::submodule::Submodule;

/// A submodule, its generators as combinations of r factors, and matrices for the letters at which fewer cannot do.
///
/// ```
/// use freeideal::{Algebra, Control, Field, InnerRankCertificate, Limits, Submodule};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::finite(2)?, ["x", "y"])?;
/// let submodule = Submodule::new(&algebra, 2, &[algebra.parse("(1, x)")?, algebra.parse("(y, y*x)")?])?;
/// let stored = submodule.inner_rank_certificate(None, &control)?.to_json()?;
///
/// let certificate = InnerRankCertificate::from_json(&stored, Limits::default(), &control)?;
/// assert_eq!(certificate.verify(&control)?, Ok(()));
/// assert_eq!(certificate.inner_rank(), 2);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InnerRankCertificate {
    pub(super) problem: Submodule,
    pub(super) inner_rank: usize,
    pub(super) factors: Vec<Element>,
    pub(super) generators_in_factors: Vec<Combination<Element>>,
    pub(super) ambient: Option<Ambient>,
    pub(super) matrices: LetterMatrices,
}

/// A proved basis of the ambient submodule, and the factors in it.
#[derive(Clone, Debug)]
pub(super) struct Ambient {
    pub basis: Certificate,
    pub factors_in_firsts: Vec<Combination<Element>>,
}

impl Submodule {
    /// A certificate for the [`inner_rank`](Self::inner_rank). Its factors are the firsts of the closure.
    pub fn inner_rank_certificate(&self, ambient: Option<&Self>, control: &Control) -> Result<InnerRankCertificate> {
        ambient.into_iter().chain([self]).try_for_each(|given| given.refuse_relations("a certificate"))?;
        let ambient = ambient.map(|ambient| ambient.in_algebra(self.algebra())).transpose()?;
        let closure = self.closure(ambient.as_ref(), control)?.basis(control)?;
        let proved = |ambient: &Self| -> Result<_> {
            let factors_in_firsts = ambient.basis(control)?.express_all(closure.firsts(), control)?;
            Ok(Ambient { basis: ambient.certificate(control)?, factors_in_firsts })
        };
        Ok(InnerRankCertificate {
            problem: Self::new(self.algebra(), self.width(), self.generators())?,
            inner_rank: closure.rank(),
            factors: closure.firsts().to_vec(),
            generators_in_factors: closure.express_all(self.generators(), control)?,
            ambient: ambient.as_ref().map(proved).transpose()?,
            matrices: self.matrices_for(closure.rank(), ambient.as_ref(), control)?,
        })
    }
}

impl InnerRankCertificate {
    /// The submodule that it is about.
    pub fn problem(&self) -> &Submodule {
        &self.problem
    }

    /// The ambient submodule, unless that is all of A^n.
    pub fn ambient(&self) -> Option<&Submodule> {
        self.ambient.as_ref().map(|ambient| ambient.basis.problem())
    }

    /// The inner rank that it claims.
    pub fn inner_rank(&self) -> usize {
        self.inner_rank
    }

    /// If it verifies, these generate a submodule of least rank between the two. It does not prove that the largest.
    pub fn factors(&self) -> &[Element] {
        &self.factors
    }
}
