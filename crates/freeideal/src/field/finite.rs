//! What is asked of a field from which values are drawn at random.

use super::arithmetic::Arithmetic;
use super::large::LargeField;
use super::small::SmallField;
use fastrand::Rng;

pub(crate) trait Finite: Arithmetic<Value: Copy> {
    fn cardinality(&self) -> u64;
    /// Each value is as likely as any other.
    fn random(&self, rng: &mut Rng) -> Self::Value;
}

impl Finite for SmallField {
    fn cardinality(&self) -> u64 {
        self.size().into()
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.u32(..self.size())
    }
}

impl Finite for LargeField {
    fn cardinality(&self) -> u64 {
        self.p
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.p)
    }
}
