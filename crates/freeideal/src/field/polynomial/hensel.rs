//! Hensel's lemma: a factorisation into coprime factors modulo p lifts to every power of p.

use super::dense::Polynomial;
use super::division::Modulo;
use crate::control::Meter;
use crate::error::Result;
use crate::field::integers::Integers;
use crate::field::large::LargeField;
use crate::field::ring::Ring;
use dashu_base::RemEuclid;
use dashu_int::IBig;

/// With each coefficient replaced by its residue of least magnitude.
pub(super) fn balanced(polynomial: &Polynomial<IBig>, modulus: &IBig) -> Polynomial<IBig> {
    polynomial.map(|value| {
        let residue = IBig::from(value.rem_euclid(modulus));
        if &residue * 2 > *modulus { residue - modulus } else { residue }
    })
}

/// Monic lifts of the monic factors of f modulo p, and a power of p above the bound. Modulo that, f is their product
/// times its own leading coefficient c. It must be squarefree modulo p, and c a unit there.
pub(super) fn lift(
    f: &Polynomial<IBig>,
    k: &LargeField,
    factors: Vec<Polynomial<u64>>,
    bound: &IBig,
    meter: &mut Meter,
) -> Result<(Vec<Polynomial<IBig>>, IBig)> {
    let modulo_p = |polynomial: &Polynomial<IBig>| polynomial.map(|value| k.integer(value));
    let lifted = |polynomial: &Polynomial<u64>| polynomial.map(|&value| IBig::from(value));
    // By partial fractions, any e of lower degree than f is the sum of `(e * weight mod g) * f / g` over the factors g.
    let weighted = |factor: Polynomial<u64>| {
        let cofactor = modulo_p(f).quotient(k, &factor).expect("it is a factor");
        let ring = Modulo::new(k, factor);
        let weight = ring.inverse(&ring.residue(cofactor)).expect("the factors are coprime");
        (ring, weight)
    };
    let mut lifts: Vec<_> = factors.iter().map(lifted).collect();
    let weights: Vec<_> = factors.into_iter().map(weighted).collect();
    let mut modulus = IBig::from(k.p);
    // Invariant: f is c times the product of the lifts, modulo `modulus`.
    while modulus <= *bound {
        let next = &modulus * k.p;
        let mut product = Polynomial::constant(f.lead().clone());
        for lift in &lifts {
            meter.spend(Integers.cost(&next, product.len() * lift.len()))?;
            product = balanced(&product.times(&Integers, lift), &next);
        }
        let error = modulo_p(&f.minus(&Integers, &product).map(|value| value / &modulus));
        for (lift, (ring, weight)) in lifts.iter_mut().zip(&weights) {
            lift.add_multiple(&Integers, &modulus, 0, &lifted(&ring.product(&error, weight)));
        }
        modulus = next;
    }
    Ok((lifts, modulus))
}
