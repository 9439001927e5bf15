//! The gcd of two polynomials over a number field, from its residues modulo primes (Encarnación). Euclid's algorithm would
//! pass through far larger numbers.
//!
//! Modulo a prime, the field becomes a ring that may have divisors of zero. If Euclid's algorithm meets none there, it runs
//! alike in each of that ring's quotient fields. There the residue of the true gcd divides both polynomials. So the true gcd
//! has at most the degree that is found, and a common divisor of that degree is the gcd.

use super::general::General;
use super::numbers::NumberField;
use super::value::AlgebraicNumber;
use crate::field::arithmetic::Arithmetic;
use crate::field::large::LargeField;
use crate::field::polynomial::{Modulo, Polynomial};
use crate::field::primes::is_prime;
use crate::field::reconstruction::{ChineseStep, small_fraction};
use crate::field::ring::Ring;
use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};

/// The coefficients of a polynomial modulo a prime, each of them a polynomial in the root.
type Residues = Polynomial<Polynomial<u64>>;

impl NumberField {
    /// The monic gcd of two polynomials, by their ascending coefficients. Neither may be zero. `divides_both` is asked of
    /// each candidate of positive degree.
    pub(super) fn gcd(
        &self,
        pair: [Vec<AlgebraicNumber>; 2],
        divides_both: impl Fn(&[AlgebraicNumber]) -> bool,
    ) -> Vec<AlgebraicNumber> {
        let primes = (0..1 << 62).rev().filter(|&n| is_prime(n));
        let images = primes.filter_map(|p| Some((p, self.gcd_modulo(&pair, &LargeField { p })?)));
        // The coordinates of each coefficient, modulo the primes at which the degree is the least so far.
        let mut known: Vec<Vec<UBig>> = Vec::new();
        let mut modulus = UBig::ONE;
        for (p, image) in images {
            if known.is_empty() || image.len() < known.len() {
                known = vec![vec![UBig::ZERO; self.modulus.degree()]; image.len()];
                modulus = UBig::ONE;
            } else if image.len() > known.len() {
                continue;
            }
            let step = ChineseStep::new(&modulus, p);
            for (coordinates, residues) in known.iter_mut().zip(image.coefficients()) {
                let residues = residues.coefficients().iter().copied().chain(std::iter::repeat(0));
                coordinates.iter_mut().zip(residues).for_each(|(coordinate, residue)| step.join(coordinate, residue));
            }
            modulus *= p;
            let is_gcd = |candidate: &Vec<_>| candidate.len() == 1 || divides_both(candidate);
            if let Some(gcd) = self.reconstructed(&known, &modulus).filter(is_gcd) {
                return gcd;
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }

    /// `None` if a denominator or a leading coefficient has no inverse there.
    fn gcd_modulo(&self, pair: &[Vec<AlgebraicNumber>; 2], k: &LargeField) -> Option<Residues> {
        let modulus = Some(self.modulus.map(|n| k.integer(n))).filter(|own| own.len() == self.modulus.len())?;
        let ring = &Modulo::new(k, modulus.primitive_part(k));
        let residue = |number: &AlgebraicNumber| {
            let denominator = Some(k.integer(&number.denominator)).filter(|value| !k.is_zero(value))?;
            Some(number.numerator.map(|n| k.integer(n)).scaled(k, &k.inv(&denominator)))
        };
        let monic = |f: Residues| ring.inverse(f.lead()).map(|inverse| f.map(|own| ring.product(own, &inverse)));
        let image = |f: &[AlgebraicNumber]| {
            monic(f.iter().map(residue).collect::<Option<Residues>>().filter(|image| image.len() == f.len())?)
        };
        let (mut remainder, mut divisor) = (image(&pair[0])?, image(&pair[1])?);
        loop {
            while let Some(shift) = remainder.len().checked_sub(divisor.len()) {
                let factor = remainder.lead().negated(k);
                remainder.edit_range(shift, divisor.len(), |cells| {
                    for (cell, own) in cells.iter_mut().zip(divisor.coefficients()) {
                        cell.add_multiple(k, &1, 0, &ring.product(&factor, own));
                    }
                });
            }
            if remainder.is_zero() {
                return Some(divisor);
            }
            (remainder, divisor) = (divisor, monic(remainder)?);
        }
    }

    /// The coordinates mostly share their denominator, so that of the earlier ones is cleared from each.
    fn reconstructed(&self, known: &[Vec<UBig>], modulus: &UBig) -> Option<Vec<AlgebraicNumber>> {
        let mut common = IBig::ONE;
        let mut number = |coordinates: &Vec<UBig>| {
            let mut numerators = Vec::new();
            for coordinate in coordinates {
                if coordinate.is_zero() {
                    numerators.push(IBig::ZERO);
                    continue;
                }
                let cleared = coordinate * (&common).unsigned_abs() % modulus;
                let (numerator, denominator) = small_fraction(&cleared, modulus)?.into_parts();
                numerators.iter_mut().for_each(|earlier| *earlier *= &denominator);
                numerators.push(numerator);
                common *= denominator;
            }
            Some(self.number(Polynomial::new(numerators), common.clone()))
        };
        let numbers = known.iter().map(&mut number).collect::<Option<Vec<_>>>()?;
        numbers.last().is_some_and(|lead| *lead == self.of_integer(&IBig::ONE)).then_some(numbers)
    }
}
