//! The weights on a graph. Nearly all are 1, so each is kept as an index, and 1 needs no arithmetic.

use crate::error::Result;
use crate::index::{Index, index_type};

index_type! {
    /// A member of a [`WeightGroup`]. Only 1 is sure to have a single index.
    pub(crate) Weight counts "coefficients"
}

impl Weight {
    pub const ONE: Self = Self::FIRST;
}

/// A group that acts on vertices from the left, while letters act from the right. It need not be commutative.
pub(crate) trait WeightGroup {
    /// Whether a product is longer than its factors. The fold then takes the oldest coincidence first, which keeps
    /// chains of deductions short. Otherwise it takes the newest, which is still in the cache.
    const GROWS: bool = false;

    /// `a * b`, where neither is 1.
    fn multiply(&mut self, a: Weight, b: Weight) -> Result<Weight>;

    /// `b^-1 * a`, where `b` is not 1.
    fn divide(&mut self, a: Weight, b: Weight) -> Result<Weight>;

    fn are_equal(&self, a: Weight, b: Weight) -> bool;

    /// `a * b`
    #[inline]
    fn times(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        match (a, b) {
            (Weight::ONE, other) | (other, Weight::ONE) => Ok(other),
            _ => self.multiply(a, b),
        }
    }

    /// `b^-1 * a`
    #[inline(always)]
    fn over(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        if b == Weight::ONE { Ok(a) } else { self.divide(a, b) }
    }
}
