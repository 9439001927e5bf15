//! Which search for a submodule serves which field.

use super::linear::{Linear, Matrix};
use super::polynomials::ProperFactor;
use super::{finite, infinite};
use crate::engine::partial_module::PartialModule;
use crate::error::Result;
use crate::field::{Extended, LargeField, Rationals, Sample, SmallField};

pub(crate) trait Split: ProperFactor {
    /// Generators of a torsion submodule other than 0 and the whole, for the core of a torsion module that is not zero.
    /// `None` is a proof that there is none.
    fn submodule(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>>;

    /// In a finite field, each value has one number, and zero has 0. It is `None` past the last, and in any other field.
    fn value_numbered(&self, number: u64) -> Option<Self::Value>;
}

macro_rules! split_by_meataxe {
    ($($K:ty),+) => {$(
        impl Split for $K {
            fn submodule(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>> {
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
    fn submodule(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>> {
        infinite::submodule(l, core)
    }

    fn value_numbered(&self, _: u64) -> Option<Self::Value> {
        None
    }
}

impl Split for Extended {
    fn submodule(l: &mut Linear<Self>, core: &PartialModule<Self>) -> Result<Option<Matrix<Self>>> {
        if l.k.tower().is_finite() { finite::submodule(l, core) } else { infinite::submodule(l, core) }
    }

    fn value_numbered(&self, number: u64) -> Option<Self::Value> {
        (self.tower().is_finite() && number < self.sample_count()).then(|| self.numbered(number))
    }
}
