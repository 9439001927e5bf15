//! Conway polynomials, found from their definition.

use super::large::LargeField;
use super::polynomial::{Modulo, Polynomial, Unmetered};
use super::primes::{prime_factors, primitive_root};

/// The root must lie in a field of at most 2^16 elements.
pub(super) fn conway_polynomial(p: u64, degree: u32) -> Polynomial<u64> {
    let root = primitive_root(p);
    let signed = |digit: u64, place: u32| if (degree - place) % 2 == 1 { (p - digit) % p } else { digit };
    let subfields: Vec<_> =
        (2..degree).filter(|&d| degree.is_multiple_of(d)).map(|d| conway_polynomial(p, d)).collect();
    let units = p.pow(degree) - 1;
    let fits = |ring: &Modulo<LargeField>| {
        let is_compatible = |smaller: &Polynomial<u64>| {
            let norm = power(ring, &ring.root(), units / (p.pow(smaller.degree() as u32) - 1));
            ring.value_at(smaller, &norm).is_zero()
        };
        subfields.iter().rev().all(is_compatible) && has_order(ring, &ring.root(), units)
    };
    // The norm to the prime field fixes the constant term; the others run in Conway's order.
    (0..p.pow(degree - 1))
        .map(|index| (0..degree).map(move |place| signed((index * p + root) / p.pow(place) % p, place)))
        .map(|below_lead| Modulo::new(&LargeField { p }, below_lead.chain([1]).collect()))
        .find(fits)
        .expect("Conway polynomials exist")
        .modulus
}

fn power(ring: &Modulo<LargeField>, base: &Polynomial<u64>, exponent: u64) -> Polynomial<u64> {
    let Ok(power) = ring.power(base, &exponent.into(), &mut Unmetered);
    power
}

pub(super) fn has_order(ring: &Modulo<LargeField>, residue: &Polynomial<u64>, order: u64) -> bool {
    let is_one = |exponent| power(ring, residue, exponent) == ring.one();
    is_one(order) && !prime_factors(order).into_iter().any(|factor| is_one(order / factor))
}
