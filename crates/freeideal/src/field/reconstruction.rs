//! From residues modulo primes to fractions.

use super::fraction::Fraction;
use super::primes::{inv_mod, mul_mod};
use dashu_base::{BitTest, DivRem};
use dashu_int::{IBig, UBig};

/// A fraction is believed only if it has this many bits fewer than the modulus.
const MARGIN: usize = 7;

/// The Chinese remainder theorem, for a modulus and a further prime below 2^63.
pub(crate) struct ChineseStep<'a> {
    modulus: &'a UBig,
    prime: u64,
    inverse: u64,
}

impl<'a> ChineseStep<'a> {
    pub fn new(modulus: &'a UBig, prime: u64) -> Self {
        Self { modulus, prime, inverse: inv_mod(modulus % prime, prime) }
    }

    /// Makes a residue modulo the modulus one modulo their product.
    pub fn join(&self, known: &mut UBig, residue: u64) {
        let difference = residue + self.prime - &*known % self.prime;
        *known += self.modulus * mul_mod(difference, self.inverse, self.prime);
    }
}

/// Wang's rational reconstruction, of a fraction that is not zero. Invariant: each remainder is the residue times its factor.
pub(crate) fn small_fraction(residue: &UBig, modulus: &UBig) -> Option<Fraction> {
    let most_bits = (modulus.bit_len().saturating_sub(MARGIN) / 2).max(1);
    let mut remainders = (modulus.clone(), residue.clone());
    let mut factors = (IBig::ZERO, IBig::ONE);
    while remainders.1.bit_len() > most_bits {
        let (quotient, remainder) = remainders.0.div_rem(&remainders.1);
        remainders = (remainders.1, remainder);
        factors = (factors.1.clone(), factors.0 - factors.1 * quotient);
    }
    let (sign, denominator) = factors.1.into_parts();
    let is_small = denominator.bit_len() <= most_bits && !remainders.1.is_zero();
    is_small.then(|| Fraction::new(IBig::from_parts(sign, remainders.1), denominator))
}
