//! Fields from which values are drawn at random.

use super::arithmetic::Arithmetic;
use super::large::LargeField;
use super::primes::prime_power;
use super::small::SmallField;
use fastrand::Rng;

pub(crate) trait Sample: Arithmetic {
    /// The size of the subfield that is drawn from. `u64::MAX` stands for any greater size.
    fn sample_count(&self) -> u64;

    /// In a finite subfield, each value is as likely as any other.
    fn random(&self, rng: &mut Rng) -> Self::Value;

    /// The characteristic of a finite subfield, and its degree.
    fn prime_and_degree(&self) -> (u64, usize) {
        let (p, degree) = prime_power(self.sample_count()).expect("it is the size of a field");
        (p, degree as usize)
    }

    /// A different value of a finite subfield for each number below `sample_count`. The first is zero.
    fn numbered(&self, number: u64) -> Self::Value;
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

    fn numbered(&self, number: u64) -> u32 {
        number as u32
    }
}

impl Sample for LargeField {
    fn sample_count(&self) -> u64 {
        self.p
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.p)
    }

    fn numbered(&self, number: u64) -> u64 {
        number
    }
}
