//! Fields from which values are drawn at random.

use super::arithmetic::Arithmetic;
use super::large::LargeField;
use super::small::SmallField;
use fastrand::Rng;

pub(crate) trait Sample: Arithmetic {
    /// The size of the subfield that is drawn from. `u64::MAX` stands for any greater size.
    fn sample_count(&self) -> u64;

    /// In a finite subfield, each value is as likely as any other.
    fn random(&self, rng: &mut Rng) -> Self::Value;
}

/// A field whose values are machine words, and are all drawn.
pub(crate) trait Finite: Sample<Value: Copy + Ord> {}

impl Finite for SmallField {}
impl Finite for LargeField {}

impl Sample for SmallField {
    fn sample_count(&self) -> u64 {
        self.size().into()
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.u32(..self.size())
    }
}

impl Sample for LargeField {
    fn sample_count(&self) -> u64 {
        self.p
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.p)
    }
}
