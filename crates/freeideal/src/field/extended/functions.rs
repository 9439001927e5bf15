//! Rational functions in parameters, as fractions of polynomials in lowest terms.

use super::general::General;
use super::short::{LANES, Short};
use super::value::{Form, Function};
use crate::field::expansion::{Expand, Expansion, Monomial};
use crate::field::integers::Integers;
use crate::field::multivariate::{Coefficients, Multivariate, Polynomials};
use crate::field::ring::{Domain, Ring};
use dashu_int::IBig;

/// R is the field of constants, or for Q the integers.
#[derive(Clone, Debug)]
pub(crate) struct RationalFunctions<R: Coefficients> {
    pub ring: Polynomials<R>,
    pub parameters: usize,
    /// The one that generates the constants, if they are no prime field.
    pub root: Option<R::Value>,
}

impl<R: Coefficients + Expand> RationalFunctions<R> {
    pub fn polynomial(&self, numerator: Multivariate<R::Value>) -> Function<R::Value> {
        Function { numerator, denominator: self.ring.one() }
    }

    /// Both, divided by their gcd.
    fn cancelled(&self, a: &Multivariate<R::Value>, b: &Multivariate<R::Value>) -> [Multivariate<R::Value>; 2] {
        let common = if self.ring.is_one(b) { self.ring.one() } else { self.ring.gcd(a, b) };
        [a, b].map(|own| self.ring.exact_quotient(own, &common))
    }

    /// Each term, with its exponents and the expansion of its coefficient.
    fn terms(&self, polynomial: &Multivariate<R::Value>) -> Vec<(Vec<i64>, Expansion)> {
        let mut terms = Vec::new();
        polynomial.all_terms(&mut vec![0; self.parameters], &mut |exponents, value| {
            terms.push((exponents.iter().map(|&exponent| exponent as i64).collect(), self.ring.0.expansion(value)));
            true
        });
        terms
    }
}

impl<R: Coefficients + Expand> General for RationalFunctions<R>
where
    Function<R::Value>: Form,
{
    type Form = Function<R::Value>;

    fn of_integer(&self, n: &IBig) -> Self::Form {
        self.polynomial(self.ring.integer(n))
    }

    fn symbol(&self, position: usize) -> Self::Form {
        let exponents: Vec<_> = (0..self.parameters).map(|own| usize::from(own == position)).collect();
        let coefficient =
            self.root.clone().filter(|_| position == self.parameters).unwrap_or_else(|| self.ring.0.one());
        self.polynomial(Multivariate::monomial(coefficient, &exponents))
    }

    fn of_short(&self, short: &Short) -> Self::Form {
        let least = |lane: usize| short.terms().iter().map(|term| term.exponents[lane]).fold(0, i8::min);
        let least = [least(0), least(1)];
        let monomial = |coefficient: i16, exponents: [i8; LANES]| {
            let raised = [0, 1].map(|lane| usize::from(exponents[lane].abs_diff(least[lane])));
            Multivariate::monomial(self.ring.0.integer(&coefficient.into()), &raised)
        };
        let mut numerator = Multivariate::default();
        short
            .terms()
            .iter()
            .for_each(|term| self.ring.add_to(&mut numerator, &monomial(term.coefficient, term.exponents)));
        Function { numerator, denominator: monomial(1, [0; LANES]) }
    }

    fn to_short(&self, a: &Self::Form) -> Option<Short> {
        let in_lanes = |exponents: &[usize]| {
            exponents[LANES..].iter().all(|&exponent| exponent == 0).then(|| [0, 1].map(|lane| exponents[lane] as i64))
        };
        let zeros = &mut vec![0; self.parameters.max(LANES)];
        let mut divisor = None;
        let is_monomial = a.denominator.all_terms(zeros, &mut |exponents, value| {
            self.ring.0.is_one(value) && divisor.replace(in_lanes(exponents)).is_none()
        });
        let divisor = divisor.flatten().filter(|_| is_monomial)?;
        let mut short = Short::default();
        let mut insert = |exponents: &[usize], value: &R::Value| {
            let exponents = in_lanes(exponents)?;
            short.insert([0, 1].map(|lane| exponents[lane] - divisor[lane]), &self.ring.0.as_integer(value)?)
        };
        a.numerator.all_terms(zeros, &mut |exponents, value| insert(exponents, value).is_some()).then_some(short)
    }

    /// The constants of a number field have denominators of their own. Both sums are multiplied by the lcm of those.
    fn expand(&self, a: &Self::Form) -> Expansion {
        let sums = [&a.numerator, &a.denominator].map(|polynomial| self.terms(polynomial));
        let denominators = sums.iter().flatten().map(|(_, constant)| &constant.denominator[0].coefficient);
        let common = denominators.fold(IBig::ONE, |lcm, denominator| Integers.lcm(lcm, denominator));
        let monomials = |(powers, constant): (Vec<i64>, Expansion)| {
            let factor = &common / &constant.denominator[0].coefficient;
            constant.numerator.into_iter().map(move |Monomial { coefficient, exponents }| Monomial {
                coefficient: coefficient * &factor,
                exponents: [&powers[..], &exponents].concat(),
            })
        };
        let [numerator, denominator] = sums.map(|terms| terms.into_iter().flat_map(monomials).collect());
        Expansion { numerator, denominator }
    }

    fn size_in_bits(&self, a: &Self::Form) -> usize {
        self.ring.bits(&a.numerator) + self.ring.bits(&a.denominator)
    }

    /// Only a factor that the denominators share can cancel (Henrici).
    fn plus(&self, a: &Self::Form, b: &Self::Form) -> Self::Form {
        let ring = &self.ring;
        let shared = ring.gcd(&a.denominator, &b.denominator);
        let [a_part, b_part] = [a, b].map(|term| ring.exact_quotient(&term.denominator, &shared));
        let mut sum = ring.mul(&a.numerator, &b_part);
        ring.add_product_to(&mut sum, &b.numerator, &a_part);
        let [numerator, shared] = self.cancelled(&sum, &shared);
        Function { numerator, denominator: ring.mul(&ring.mul(&a_part, &b_part), &shared) }
    }

    fn negated(&self, a: &Self::Form) -> Self::Form {
        Function { numerator: self.ring.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    /// Each numerator is cancelled against the other denominator first.
    fn times(&self, a: &Self::Form, b: &Self::Form) -> Self::Form {
        let [a_over, b_under] = self.cancelled(&a.numerator, &b.denominator);
        let [b_over, a_under] = self.cancelled(&b.numerator, &a.denominator);
        Function { numerator: self.ring.mul(&a_over, &b_over), denominator: self.ring.mul(&a_under, &b_under) }
    }

    fn reciprocal(&self, a: &Self::Form) -> Self::Form {
        let unit = self.ring.normalizer(&a.numerator);
        Function { numerator: self.ring.mul(&a.denominator, &unit), denominator: self.ring.mul(&a.numerator, &unit) }
    }
}
