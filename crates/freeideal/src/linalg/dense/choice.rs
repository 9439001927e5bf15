//! Which kernel serves which field.

use super::algebraic_integers::AlgebraicIntegers;
use super::bit_kernel::BitKernel;
use super::blocks::Blocks;
use super::coordinates::ByCoordinates;
use super::echelon::DenseEchelon;
use super::extension_kernel::ExtensionKernel;
use super::float_kernel::FloatKernel;
use super::fraction_free::FractionFree;
use super::short_kernel::ShortKernel;
use super::wide_kernel::WideKernel;
use crate::field::{Extended, Kind, LargeField, Places, Rationals, SmallField};

/// A field with a dense kernel.
pub(crate) trait Eliminable: Places {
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
        Box::new(FractionFree::new(Self))
    }
}

impl Eliminable for Extended {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        match self.kind() {
            Kind::Numbers(own) => Box::new(FractionFree::new(AlgebraicIntegers::new(own))),
            Kind::SmallResidues(own) => Box::new(ByCoordinates::new(self, own.clone(), own.k.dense_echelon())),
            Kind::LargeResidues(own) => Box::new(ByCoordinates::new(self, own.clone(), own.k.dense_echelon())),
            Kind::OverIntegers(own) => Box::new(FractionFree::new(own.clone())),
            Kind::OverSmall(own) => Box::new(FractionFree::new(own.clone())),
            Kind::OverLarge(own) => Box::new(FractionFree::new(own.clone())),
            Kind::OverExtended(own) => Box::new(FractionFree::new(own.clone())),
        }
    }
}
