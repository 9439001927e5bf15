//! Which search for a submodule serves which field.

use super::arcs::Contraction;
use super::linear::{Linear, Matrix};
use super::polynomials::ProperFactor;
use super::{finite, infinite};
use crate::engine::partial_module::PartialModule;
use crate::error::{ErrorKind, Result};
use crate::field::{Extended, LargeField, Rationals, Sample, SmallField};

/// A contraction is tried first if it is so many times smaller. The search is cubic, so little is lost if it fails.
const LEAST_CONTRACTION: usize = 2;

pub(crate) trait Split: ProperFactor {
    /// Generators of a torsion submodule other than 0 and the whole, for the core of a torsion module that is not zero.
    /// `None` is a proof that there is none.
    fn submodule(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>> {
        let contraction = Contraction::of(core, l.engine.rank());
        if (2..=core.dimension / LEAST_CONTRACTION).contains(&contraction.module.dimension) {
            let found = match Self::search(l, &contraction.module) {
                Err(error) if error.kind() == ErrorKind::Undecided => None,
                found => found?,
            };
            if let Some(basis) = found.map(|vectors| contraction.expanded(l, vectors)).transpose()?.flatten() {
                return Ok(Some(basis));
            }
        }
        Self::search(l, core)
    }

    /// The same with no contraction. The module may also be a contraction, which need not be a core.
    fn search(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>>;

    /// In a finite field, each value has one number, and zero has 0. It is `None` past the last, and in any other field.
    fn value_numbered(&self, number: u64) -> Option<Self::Value>;
}

macro_rules! split_by_meataxe {
    ($($K:ty),+) => {$(
        impl Split for $K {
            fn search(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>> {
                finite::submodule(l, core)
            }

            fn value_numbered(&self, number: u64) -> Option<Self::Value> {
                (number < self.sample_count()).then(|| self.numbered(number))
            }
        }
    )+};
}
split_by_meataxe!(SmallField, LargeField);

impl Split for Rationals {
    fn search(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>> {
        infinite::submodule(l, core)
    }

    fn value_numbered(&self, _: u64) -> Option<Self::Value> {
        None
    }
}

impl Split for Extended {
    fn search(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>> {
        if l.k.tower().is_finite() { finite::submodule(l, core) } else { infinite::submodule(l, core) }
    }

    fn value_numbered(&self, number: u64) -> Option<Self::Value> {
        (self.tower().is_finite() && number < self.sample_count()).then(|| self.numbered(number))
    }
}
