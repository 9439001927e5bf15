//! From rational numbers to their residues, and back.

use crate::engine::rows::{Row, Rows};
use crate::field::primes::{inv_mod, is_prime, mul_mod};
use crate::field::{Arithmetic, Fraction, Rationals, SmallField};
use crate::word::WordId;
use dashu_base::{BitTest, DivRem};
use dashu_int::{IBig, UBig};
use std::collections::BTreeMap;

/// A fraction is believed only if it has this many bits fewer than the modulus.
const MARGIN: usize = 7;

/// Downwards from the greatest for which the floating-point kernel takes one pass. Tests take the least, to be unlucky.
pub(crate) fn primes(are_small: bool) -> impl Iterator<Item = SmallField> {
    let numbers = (2..1 << 24).map(move |n| if are_small { n } else { (1 << 24) + 1 - n });
    numbers.filter(|&n: &u32| is_prime(n.into())).map(|p| SmallField::new(p, 1))
}

/// `None` if p divides the denominator.
pub(super) fn residue(k: &SmallField, number: &Fraction) -> Option<u32> {
    let numerator = k.integer(number.numerator());
    if number.is_integer() {
        return Some(numerator);
    }
    let denominator = number.denominator() % k.characteristic();
    (denominator != 0).then(|| k.div(&numerator, &denominator))
}

/// The rows modulo p, if every coefficient is a unit there.
pub(crate) fn modulo(k: &SmallField, rows: &Rows<Rationals>) -> Option<Rows<SmallField>> {
    let term = |(word, value): &(WordId, Fraction)| Some((*word, residue(k, value).filter(|&residue| residue != 0)?));
    let residues = rows.iter().map(|row| row.iter().map(term).collect()).collect::<Option<_>>()?;
    Some(rows.with_terms(residues))
}

/// Rows modulo a product of primes.
pub(crate) struct Remainders {
    modulus: UBig,
    rows: Vec<BTreeMap<WordId, UBig>>,
}

impl Remainders {
    pub fn new(count: usize) -> Self {
        Self { modulus: UBig::ONE, rows: vec![BTreeMap::new(); count] }
    }

    /// Takes in the rows modulo one more prime, by the Chinese remainder theorem.
    pub fn include(&mut self, k: &SmallField, rows: &[Row<SmallField>]) {
        let p = u64::from(k.characteristic());
        let inverse = inv_mod(&self.modulus % p, p);
        for (known, row) in self.rows.iter_mut().zip(rows) {
            let residues: BTreeMap<WordId, u32> = row.iter().copied().collect();
            residues.keys().for_each(|&word| _ = known.entry(word).or_default());
            for (word, value) in known {
                let difference = u64::from(residues.get(word).copied().unwrap_or(0)) + p - &*value % p;
                *value += &self.modulus * mul_mod(difference, inverse, p);
            }
        }
        self.modulus *= p;
    }

    /// The rows over Q, if every coefficient is the residue of a small fraction.
    pub fn reconstructed(&self) -> Option<Vec<Row<Rationals>>> {
        let term = |(word, value): (&WordId, &UBig)| Some((*word, fraction(value, &self.modulus)?));
        self.rows.iter().map(|row| row.iter().map(term).collect()).collect()
    }
}

/// Wang's rational reconstruction. Invariant: each remainder is the residue times its factor.
fn fraction(residue: &UBig, modulus: &UBig) -> Option<Fraction> {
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
