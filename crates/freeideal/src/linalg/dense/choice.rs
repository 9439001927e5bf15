//! Which kernel serves which field.

use super::bit_kernel::BitKernel;
use super::blocks::Blocks;
use super::echelon::DenseEchelon;
use super::extension_kernel::ExtensionKernel;
use super::float_kernel::FloatKernel;
use super::fraction_free::FractionFree;
use super::short_kernel::ShortKernel;
use super::wide_kernel::WideKernel;
use crate::field::{Arithmetic, LargeField, Rationals, SmallField};

/// A field with a dense kernel.
pub(crate) trait Eliminable: Arithmetic {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>>;
}

impl Eliminable for SmallField {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        match (self.characteristic(), self.logarithms()) {
            (2, None) => Box::new(Blocks::new(BitKernel)),
            (2, Some(tables)) => Box::new(Blocks::new(ExtensionKernel::new(BitKernel, self, tables))),
            (p, Some(tables)) => Box::new(Blocks::new(ExtensionKernel::new(ShortKernel::new(p), self, tables))),
            (p @ ..=0xffff, None) => Box::new(Blocks::new(ShortKernel::new(p))),
            (p, None) => Box::new(Blocks::new(FloatKernel::new(p))),
        }
    }
}

impl Eliminable for LargeField {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        Box::new(Blocks::new(WideKernel::new(self)))
    }
}

impl Eliminable for Rationals {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        Box::new(FractionFree::default())
    }
}
