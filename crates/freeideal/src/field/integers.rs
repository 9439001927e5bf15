//! The integers, as a ring.

use super::ring::{Domain, Ring};
use dashu_base::{BitTest, DivRem, Gcd, Sign};
use dashu_int::{IBig, Word};

#[derive(Clone, Debug)]
pub(crate) struct Integers;

impl Ring for Integers {
    type Value = IBig;
    type Sum = IBig;

    fn one(&self) -> IBig {
        IBig::ONE
    }

    fn is_zero(&self, a: &IBig) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &IBig) -> bool {
        a.is_one()
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        a + b
    }

    fn neg(&self, a: &IBig) -> IBig {
        -a
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn add_to(&self, sum: &mut IBig, a: &IBig) {
        *sum += a;
    }

    fn add_product_to(&self, sum: &mut IBig, a: &IBig, b: &IBig) {
        *sum += a * b;
    }

    fn total(&self, sum: IBig) -> IBig {
        sum
    }

    fn integer(&self, n: &IBig) -> IBig {
        n.clone()
    }

    /// Those of its magnitude.
    fn bits(&self, a: &IBig) -> usize {
        let words = a.as_sign_words().1;
        words.last().map_or(0, |last| (words.len() - 1) * Word::BITS as usize + last.bit_len())
    }

    fn add_multiple_to(&self, row: &mut [IBig], factor: &IBig, source: &[IBig]) {
        for (cell, source) in row.iter_mut().zip(source).filter(|(_, source)| !source.is_zero()) {
            *cell += factor * source;
        }
    }
}

impl Domain for Integers {
    fn quotient(&self, a: &IBig, b: &IBig) -> Option<IBig> {
        let (quotient, remainder) = a.div_rem(b);
        remainder.is_zero().then_some(quotient)
    }

    fn gcd(&self, a: &IBig, b: &IBig) -> IBig {
        if a.is_zero() && b.is_zero() { IBig::ZERO } else { a.gcd(b).into() }
    }

    fn normalizer(&self, a: &IBig) -> IBig {
        if a.sign() == Sign::Negative { IBig::NEG_ONE } else { IBig::ONE }
    }
}
