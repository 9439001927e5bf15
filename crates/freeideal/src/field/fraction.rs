//! Fractions in lowest terms.
//!
//! Those of `dashu` take a gcd whenever one is made. Here a whole row can be divided by one number with a single gcd.

use super::integers::Integers;
use super::ring::Domain;
use dashu_base::{Gcd, Sign};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use std::mem::take;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    numerator: IBig,
    /// Positive, and prime to the numerator.
    denominator: UBig,
}

impl Default for Fraction {
    fn default() -> Self {
        IBig::ZERO.into()
    }
}

impl From<IBig> for Fraction {
    fn from(numerator: IBig) -> Self {
        Self { numerator, denominator: UBig::ONE }
    }
}

impl From<RBig> for Fraction {
    fn from(number: RBig) -> Self {
        let (numerator, denominator) = number.into_parts();
        Self { numerator, denominator }
    }
}

impl From<Fraction> for RBig {
    fn from(number: Fraction) -> Self {
        Self::from_parts(number.numerator, number.denominator)
    }
}

impl Fraction {
    /// The denominator must not be zero.
    pub fn new(numerator: IBig, denominator: UBig) -> Self {
        let common = (&numerator).gcd(&denominator);
        Self::cancelling(numerator, denominator, &common)
    }

    fn cancelling(numerator: IBig, denominator: UBig, common: &UBig) -> Self {
        match common.is_one() {
            true => Self { numerator, denominator },
            false => Self { numerator: numerator / common, denominator: denominator / common },
        }
    }

    pub fn numerator(&self) -> &IBig {
        &self.numerator
    }

    pub fn denominator(&self) -> &UBig {
        &self.denominator
    }

    pub fn into_parts(self) -> (IBig, UBig) {
        (self.numerator, self.denominator)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn is_negative(&self) -> bool {
        self.numerator.sign() == Sign::Negative
    }

    pub(super) fn negated(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    pub(super) fn inverse(&self) -> Self {
        let (sign, denominator) = self.numerator.clone().into_parts();
        Self { numerator: IBig::from_parts(sign, self.denominator.clone()), denominator }
    }

    /// Only a factor that the denominators share can cancel (Henrici).
    #[inline]
    pub(super) fn plus(&self, other: &Self) -> Self {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator + &other.numerator).into();
        }
        let shared = (&self.denominator).gcd(&other.denominator);
        let [own_part, other_part] = [self, other].map(|term| &term.denominator / &shared);
        let numerator = &self.numerator * &other_part + &other.numerator * own_part;
        let common = (&numerator).gcd(&shared);
        Self::cancelling(numerator, &self.denominator * other_part, &common)
    }

    /// Each numerator is cancelled against the other denominator first.
    #[inline]
    pub(super) fn times(&self, other: &Self) -> Self {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator * &other.numerator).into();
        }
        let [a, b] = [(self, other), (other, self)].map(|(a, b)| Self::new(a.numerator.clone(), b.denominator.clone()));
        Self { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator }
    }

    /// Divides integers by one that is not zero. What each shares with it, it shares with their product too, and a
    /// product modulo the divisor is several times cheaper than a gcd.
    pub(super) fn divide_integers<I>(terms: &mut [(I, Self)], divisor: &IBig) {
        const GROUP: usize = 12;
        debug_assert!(terms.iter().all(|(_, term)| term.is_integer()));
        let mut numerators: Vec<_> = terms.iter_mut().map(|(_, term)| take(&mut term.numerator)).collect();
        numerators.push(divisor.clone());
        Integers.remove_content(&mut numerators);
        let divisor = numerators.pop().expect("it has just been added");
        let (sign, denominator) = divisor.clone().into_parts();
        let shared = shared_factor(&numerators, &divisor, &denominator);
        let mut terms = terms.iter_mut();
        for group in numerators.chunks_mut(GROUP) {
            // A large factor often comes from a few of the numbers alone.
            let shared = shared_factor(group, &divisor, &shared);
            for (numerator, (_, term)) in group.iter_mut().map(take).zip(terms.by_ref()) {
                let common =
                    if numerator == divisor { denominator.clone() } else { (&numerator % &shared).gcd(&shared) };
                *term = Self::cancelling(numerator * sign, denominator.clone(), &common);
            }
        }
    }
}

/// The gcd of the modulus and the product of the numbers other than `skipped`.
pub(super) fn shared_factor(numbers: &[IBig], skipped: &IBig, modulus: &UBig) -> UBig {
    if modulus.as_words().len() <= 2 {
        return modulus.clone();
    }
    let ring = ConstDivisor::new(modulus.clone());
    let others = numbers.iter().filter(|&number| number != skipped);
    others.fold(ring.reduce(1u8), |product, number| product * ring.reduce(number.clone())).residue().gcd(modulus)
}
