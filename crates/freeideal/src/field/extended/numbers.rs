//! Q\[a\] modulo an irreducible polynomial.

use super::general::{General, in_root, short_in_root};
use super::short::Short;
use super::value::AlgebraicNumber;
use crate::field::expansion::Expansion;
use crate::field::fraction::shared_factor;
use crate::field::integers::Integers;
use crate::field::multivariate::Coefficients;
use crate::field::polynomial::Polynomial;
use crate::field::ring::{Domain, Ring};
use dashu_base::UnsignedAbs;
use dashu_int::IBig;

#[derive(Clone, Debug)]
pub(crate) struct NumberField {
    /// It is primitive, but need not be monic.
    pub modulus: Polynomial<IBig>,
}

impl NumberField {
    /// `numerator(a) / denominator`, for any numerator, and a denominator that is not zero.
    pub fn number(&self, numerator: Polynomial<IBig>, denominator: IBig) -> AlgebraicNumber {
        let (numerator, exponent) = numerator.pseudo_remainder(&Integers, &self.modulus);
        if exponent == 0 && denominator.is_one() {
            return AlgebraicNumber { numerator, denominator };
        }
        let denominator = denominator * self.modulus.lead().pow(exponent as usize);
        in_lowest_terms(numerator, Integers.normal(&denominator), denominator)
    }

    /// Divides numbers that have no denominators, and are not zero, by one integer. Whatever cancels also divides the
    /// product of their leading coefficients, so one gcd of large numbers serves them all.
    pub fn divided(numbers: Vec<AlgebraicNumber>, divisor: &IBig) -> impl Iterator<Item = AlgebraicNumber> {
        debug_assert!(numbers.iter().all(|number| number.denominator.is_one()));
        let leads: Vec<_> = numbers.iter().map(|number| number.numerator.lead().clone()).collect();
        let shared = IBig::from(shared_factor(&leads, divisor, &divisor.unsigned_abs()));
        numbers.into_iter().map(move |AlgebraicNumber { numerator, .. }| {
            // The head of a row is the divisor itself, and is left out of the product.
            let shared = if numerator.lead() == divisor { Integers.normal(divisor) } else { shared.clone() };
            in_lowest_terms(numerator, shared, divisor.clone())
        })
    }
}

/// `shared` is a positive divisor of the denominator, and a multiple of all that cancels.
fn in_lowest_terms(numerator: Polynomial<IBig>, shared: IBig, denominator: IBig) -> AlgebraicNumber {
    let common = Integers.gcd_of_all(shared, numerator.coefficients()) * Integers.normalizer(&denominator);
    match common.is_one() {
        true => AlgebraicNumber { numerator, denominator },
        false => AlgebraicNumber { numerator: numerator.map(|n| n / &common), denominator: denominator / common },
    }
}

impl General for NumberField {
    type Form = AlgebraicNumber;

    fn of_integer(&self, n: &IBig) -> AlgebraicNumber {
        AlgebraicNumber { numerator: Polynomial::constant(n.clone()), denominator: IBig::ONE }
    }

    fn symbol(&self, _: usize) -> AlgebraicNumber {
        self.number(Polynomial::monomial(IBig::ONE, 1), IBig::ONE)
    }

    fn of_short(&self, short: &Short) -> AlgebraicNumber {
        AlgebraicNumber { numerator: in_root(short, |n| n), denominator: IBig::ONE }
    }

    fn to_short(&self, a: &AlgebraicNumber) -> Option<Short> {
        a.denominator.is_one().then(|| short_in_root(&a.numerator, |n| Some(n.clone())))?
    }

    fn expand(&self, a: &AlgebraicNumber) -> Expansion {
        Expansion::of_coordinates(a.numerator.coefficients().iter().cloned(), a.denominator.clone())
    }

    fn size_in_bits(&self, a: &AlgebraicNumber) -> usize {
        a.numerator.coefficients().iter().chain([&a.denominator]).map(|n| Integers.bits(n)).sum()
    }

    fn plus(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> AlgebraicNumber {
        let denominator = Integers.lcm(a.denominator.clone(), &b.denominator);
        let [a, b] = [a, b].map(|term| term.numerator.scaled(&Integers, &(&denominator / &term.denominator)));
        self.number(a.plus(&Integers, &b), denominator)
    }

    fn negated(&self, a: &AlgebraicNumber) -> AlgebraicNumber {
        AlgebraicNumber { numerator: a.numerator.negated(&Integers), denominator: a.denominator.clone() }
    }

    fn times(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> AlgebraicNumber {
        self.number(Integers.product_of_polynomials(&a.numerator, &b.numerator), &a.denominator * &b.denominator)
    }

    /// By Euclid's algorithm without fractions. Invariant: each pair is a remainder r and a cofactor s, with r equal to s
    /// times the numerator in the field.
    fn reciprocal(&self, a: &AlgebraicNumber) -> AlgebraicNumber {
        let mut earlier = [self.modulus.clone(), Polynomial::default()];
        let mut later = [a.numerator.clone(), Polynomial::constant(IBig::ONE)];
        while later[0].len() > 1 {
            while let Some(shift) = earlier[0].len().checked_sub(later[0].len()) {
                let factor = -earlier[0].lead();
                for (own, other) in earlier.iter_mut().zip(&later) {
                    *own = own.scaled(&Integers, later[0].lead());
                    own.add_multiple(&Integers, &factor, shift, other);
                }
            }
            let content = Integers.gcd_of_all(earlier[0].content(&Integers), earlier[1].coefficients());
            (earlier, later) = (later, earlier.map(|own| own.map(|n| Integers.exact_quotient(n, &content))));
        }
        let [constant, cofactor] = later;
        self.number(cofactor.scaled(&Integers, &a.denominator), constant.lead().clone())
    }
}
