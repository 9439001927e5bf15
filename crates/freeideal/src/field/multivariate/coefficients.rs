//! Faster methods for polynomials: over a field through one variable, and over the integers through their values.

use super::nested::Multivariate::{self, Constant, In};
use super::packing::{Packing, height};
use super::ring::{Coefficients, Polynomials};
use crate::field::arithmetic::Arithmetic;
use crate::field::integers::Integers;
use crate::field::polynomial::Polynomial;
use crate::field::ring::{Domain, Ring};
use dashu_int::IBig;
use std::iter::repeat;

/// Polynomials with fewer terms are multiplied term by term.
const LEAST_PACKED_TERMS: usize = 5;
/// A gcd is taken of values only if they have at most so many digits for each cell of the polynomials.
const DIGITS_PER_CELL: usize = 64;
const GCD_ATTEMPTS: usize = 4;

impl<K: Arithmetic> Coefficients for K {
    fn gcd_of_polynomials(&self, pair: [&Multivariate<K::Value>; 2]) -> Option<Multivariate<K::Value>> {
        let [In(variable, f), In(_, g)] = pair else { return None };
        match f.over_constants().zip(g.over_constants()) {
            Some((f, g)) => Some(Multivariate::univariate(*variable, self.gcd_in_one_variable(f, g))),
            None => gcd_by_substitution(&Polynomials(self.clone()), *variable, [f, g]),
        }
    }
}

/// Whether a substitution would leave polynomials too sparse for their dense storage.
fn is_too_sparse<V: Clone + Default + Eq>(pair: [&Multivariate<V>; 2]) -> bool {
    let mut degrees = Vec::new();
    pair.iter().for_each(|a| a.note_degrees(&mut degrees));
    let digits = degrees.iter().fold(1usize, |digits, degree| digits.saturating_mul(degree + 1));
    digits > DIGITS_PER_CELL * pair.iter().fold(0, |cells, a| a.fold(cells, &|cells, _| cells + 1))
}

/// Let x be this first variable, y the next, and N more than each degree in y. Put y^N for x, take the gcd there, and read
/// it as a polynomial in x again. Suppose that its primitive part H divides both, and that the true gcd is H times C. Then
/// the image of C divides the content, whose degree in y is below N. So C is free of x, and divides every coefficient.
fn gcd_by_substitution<R: Coefficients>(
    ring: &Polynomials<R>,
    x: usize,
    pair: [&Polynomial<Multivariate<R::Value>>; 2],
) -> Option<Multivariate<R::Value>> {
    let coefficients = || pair.iter().flat_map(|f| f.coefficients());
    let y = coefficients().map(Multivariate::variable).min()?;
    let length = coefficients().map(|own| own.in_variable(y).len()).max()?;
    let wholes = pair.map(|f| In(x, f.clone()));
    if is_too_sparse(wholes.each_ref()) {
        return None;
    }
    // The images can share a further factor, which needs room beside the coefficients of the gcd.
    (1..=GCD_ATTEMPTS).find_map(|attempt| {
        let stride = length + attempt * attempt + (attempt - 1) * length;
        let padded = |own: &Multivariate<R::Value>| {
            own.in_variable(y).iter().cloned().chain(repeat(Multivariate::default())).take(stride).collect::<Vec<_>>()
        };
        let [a, b] = pair.map(|f| Multivariate::new(y, f.coefficients().iter().flat_map(padded).collect()));
        let of_images = ring.gcd(&a, &b);
        let digits =
            of_images.in_variable(y).chunks(stride).map(|digit| Multivariate::new(y, Polynomial::new(digit.to_vec())));
        let candidate: Polynomial<_> = digits.collect();
        let content = ring.gcd_of_all(candidate.content(ring), coefficients());
        let primitive = Multivariate::new(x, candidate.primitive_part(ring));
        wholes.iter().all(|own| ring.quotient(own, &primitive).is_some()).then(|| ring.mul(&primitive, &content))
    })
}

fn most_bits(f: &Polynomial<IBig>) -> usize {
    f.coefficients().iter().map(|value| Integers.bits(value)).max().unwrap_or(0)
}

fn is_worth_packing(f: &Polynomial<IBig>) -> bool {
    f.terms().nth(LEAST_PACKED_TERMS.max(f.len() / 16) - 1).is_some()
}

fn packing_of_product(f: &Polynomial<IBig>, g: &Polynomial<IBig>) -> Packing {
    Packing::for_products(f.len().min(g.len()), [f, g].map(most_bits))
}

impl Coefficients for Integers {
    fn product_of_polynomials(&self, f: &Polynomial<IBig>, g: &Polynomial<IBig>) -> Polynomial<IBig> {
        if !is_worth_packing(f) || !is_worth_packing(g) {
            return f.times(self, g);
        }
        let packing = packing_of_product(f, g);
        packing.unpack(&(packing.pack(f.coefficients().iter()) * packing.pack(g.coefficients().iter())))
    }

    fn quotient_of_polynomials(&self, f: &Polynomial<IBig>, divisor: &Polynomial<IBig>) -> Option<Polynomial<IBig>> {
        if is_worth_packing(divisor) && f.len() >= divisor.len() + LEAST_PACKED_TERMS {
            let packing = Packing::for_products(f.len(), [most_bits(f).max(most_bits(divisor)), 8]);
            let [a, b] = [f, divisor].map(|polynomial| packing.pack(polynomial.coefficients().iter()));
            let quotient = packing.unpack(&self.quotient(&a, &b)?);
            // Its product with the divisor has the value of f. If the packing is injective on both, they are equal.
            if packing_of_product(&quotient, divisor).bits() <= packing.bits() {
                return Some(quotient);
            }
        }
        f.quotient(self, divisor)
    }

    /// By the method of Char, Geddes and Gonnet. Let a and b be primitive, and ξ at least 2 more than twice their
    /// coefficients. Read the gcd of their values at ξ as a polynomial again. If its primitive part divides both, it is the gcd.
    fn gcd_of_polynomials(&self, pair: [&Multivariate<IBig>; 2]) -> Option<Multivariate<IBig>> {
        let ring = Polynomials(Self);
        if is_too_sparse(pair) {
            return None;
        }
        let mut degrees = Vec::new();
        pair.iter().for_each(|a| a.note_degrees(&mut degrees));
        let last = degrees.len() - 1;
        let [(a_content, a), (b_content, b)] = pair.map(content_and_primitive_part);
        let mut packing = Packing::holding(height(&a).max(height(&b)) + 8);
        for _ in 0..GCD_ATTEMPTS {
            let of_values = ring.gcd(&packing.evaluate(&a, last), &packing.evaluate(&b, last));
            let (_, candidate) = content_and_primitive_part(&packing.interpolate(&of_values, last));
            if ring.is_one(&candidate) || [&a, &b].iter().all(|own| ring.quotient(own, &candidate).is_some()) {
                return Some(ring.mul(&candidate, &Constant(self.gcd(&a_content, &b_content))));
            }
            packing = Packing::holding(3 * packing.bits() / 2);
        }
        None
    }
}

/// The gcd of its integers, and its normal multiple in which that is 1. It must not be zero.
fn content_and_primitive_part(a: &Multivariate<IBig>) -> (IBig, Multivariate<IBig>) {
    let content = a.fold(IBig::ZERO, &|gcd, value| Integers.gcd_of_all(gcd, [value]));
    let divisor = &content * Integers.normalizer(a.lead());
    (content, a.map(|value| Integers.exact_quotient(value, &divisor)))
}
