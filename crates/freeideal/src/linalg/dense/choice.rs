//! Which kernel serves which field.

use super::bit_kernel::BitKernel;
use super::blocks::Blocks;
use super::echelon::DenseEchelon;
use super::float_kernel::FloatKernel;
use super::fraction_free::FractionFree;
use super::scalar_kernel::ScalarKernel;
use crate::field::{Arithmetic, LargeField, Rationals, SmallField};

/// A field with a dense kernel.
pub(crate) trait Eliminable: Arithmetic {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>>;
}

impl Eliminable for SmallField {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        match self.size() {
            2 => Box::new(Blocks::new(BitKernel)),
            p if p == self.characteristic() => Box::new(Blocks::new(FloatKernel::new(p))),
            _ => Box::new(Blocks::new(ScalarKernel(self.clone()))),
        }
    }
}

impl Eliminable for LargeField {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        Box::new(Blocks::new(ScalarKernel(self.clone())))
    }
}

impl Eliminable for Rationals {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        Box::new(FractionFree::default())
    }
}
