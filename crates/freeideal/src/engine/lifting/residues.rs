//! From rows to their residues at places, and back.

use crate::engine::rows::{Row, Rows};
use crate::error::Result;
use crate::field::primes::{inv_mod, mul_mod};
use crate::field::{Domain, Expansion, Fraction, Integers, Monomial, Place, Places, Ring, SmallField, interpolate};
use crate::word::WordId;
use dashu_base::{BitTest, DivRem};
use dashu_int::{IBig, UBig};
use std::collections::BTreeMap;

/// A fraction is believed only if it has this many bits fewer than the modulus.
const MARGIN: usize = 7;
/// An interpolation can be wrong, and would spoil all later primes. So it starts afresh after so many, and then twice as many.
const FIRST_RESTART: u32 = 8;

/// The rows at the place, if every coefficient is a unit there.
pub(crate) fn modulo<K: Places>(k: &K, place: &Place, rows: &Rows<K>) -> Option<Rows<SmallField>> {
    let term =
        |(word, value): &(WordId, K::Value)| Some((*word, k.residue_at(place, value).filter(|&residue| residue != 0)?));
    let residues = rows.iter().map(|row| row.iter().map(term).collect()).collect::<Option<_>>()?;
    Some(rows.with_terms(residues))
}

/// The rows at a further place. `None` if they have another shape there, so that one of the places is unlucky.
pub(crate) type Elsewhere<'a> = &'a mut dyn FnMut(&Place) -> Result<Option<Vec<Row<SmallField>>>>;

/// The integers in a sum of monomials, by their exponents.
type Integral = BTreeMap<Vec<i64>, UBig>;

/// Rows over K whose integers are known modulo a product of primes.
pub(crate) struct Remainders {
    modulus: UBig,
    primes: u32,
    restart: u32,
    row_count: usize,
    /// The numerator and the denominator, by the row and the word.
    coefficients: BTreeMap<(usize, WordId), [Integral; 2]>,
}

impl Remainders {
    pub fn new(row_count: usize) -> Self {
        Self { modulus: UBig::ONE, primes: 0, restart: FIRST_RESTART, row_count, coefficients: BTreeMap::new() }
    }

    pub fn prime_count(&self) -> u32 {
        self.primes
    }

    /// Takes in the prime of one more place, at which the tower must split, and the rows are these. Returns whether it has.
    pub fn include<K: Places>(
        &mut self,
        k: &K,
        place: &Place,
        rows: &[Row<SmallField>],
        elsewhere: Elsewhere,
    ) -> Result<bool> {
        let by_keys = |rows: &[Row<SmallField>]| {
            (0..)
                .zip(rows)
                .flat_map(|(number, row)| row.iter().map(move |&(word, value)| ((number, word), value)))
                .collect()
        };
        let mut oracle = |other: &Place| match other.images == place.images {
            true => Ok(Some(by_keys(rows))),
            false => Ok(elsewhere(other)?.as_deref().map(by_keys)),
        };
        let (tower, _) = k.generators();
        let Some(values) = interpolate(tower, place, &mut oracle)? else { return Ok(false) };
        if tower.characteristic > 0 {
            *self = Self::new(self.row_count);
        } else if self.primes == self.restart && !tower.parameters.is_empty() {
            *self = Self { restart: 2 * self.restart, ..Self::new(self.row_count) };
        }
        self.join(place.field.characteristic(), values);
        Ok(true)
    }

    /// By the Chinese remainder theorem.
    fn join(&mut self, prime: u32, mut values: BTreeMap<(usize, WordId), Expansion>) {
        let (p, k) = (u64::from(prime), SmallField::new(prime, 1));
        let inverse = inv_mod(&self.modulus % p, p);
        values.keys().for_each(|&key| _ = self.coefficients.entry(key).or_default());
        for (key, known) in &mut self.coefficients {
            let sums = values.remove(key).map(|own| [own.numerator, own.denominator]).unwrap_or_default();
            for (known, sum) in known.iter_mut().zip(sums) {
                let residues: BTreeMap<_, _> =
                    sum.into_iter().map(|own| (own.exponents, k.integer(&own.coefficient))).collect();
                residues.keys().for_each(|exponents| _ = known.entry(exponents.clone()).or_default());
                for (exponents, value) in known {
                    let difference = u64::from(residues.get(exponents).copied().unwrap_or(0)) + p - &*value % p;
                    *value += &self.modulus * mul_mod(difference, inverse, p);
                }
            }
        }
        self.modulus *= p;
        self.primes += 1;
    }

    /// The rows over K. In characteristic 0, every integer must be the residue of a small fraction.
    pub fn reconstructed<K: Places>(&self, k: &K) -> Option<Vec<Row<K>>> {
        let (tower, symbols) = k.generators();
        let number = |residue: &UBig| match tower.characteristic {
            0 => fraction(residue, &self.modulus),
            _ => Some(IBig::from(residue.clone()).into()),
        };
        let mut rows = vec![Row::<K>::new(); self.row_count];
        for (&(row, word), sums) in &self.coefficients {
            // A denominator begins with 1, which a prime that takes the whole coefficient to zero has not seen.
            let (lead, _) = sums[1].last_key_value()?;
            let terms = |part: usize| {
                let number = |exponents, residue| {
                    if part == 1 && exponents == lead { Some(IBig::ONE.into()) } else { number(residue) }
                };
                let terms =
                    sums[part].iter().rev().map(|(exponents, residue)| Some((exponents, number(exponents, residue)?)));
                terms.collect::<Option<Vec<_>>>()
            };
            let value = without_fractions([terms(0)?, terms(1)?]).at(k, symbols).filter(|value| !k.is_zero(value))?;
            rows[row].push((word, value));
        }
        Some(rows)
    }
}

fn without_fractions(sums: [Vec<(&Vec<i64>, Fraction)>; 2]) -> Expansion {
    let denominators = sums.iter().flatten().map(|(_, number)| IBig::from(number.denominator().clone()));
    let common = denominators.fold(IBig::ONE, |lcm, denominator| Integers.lcm(lcm, &denominator));
    let monomial = |(exponents, number): (&Vec<i64>, Fraction)| Monomial {
        coefficient: number.numerator() * (&common / number.denominator()),
        exponents: exponents.clone(),
    };
    let [numerator, denominator] = sums.map(|sum| sum.into_iter().map(monomial).collect());
    Expansion { numerator, denominator }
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
