//! Factorisation over Q, by Zassenhaus's method: factor modulo a prime, lift, and try the products of the lifts.
//!
//! The last step is exponential in the number of factors modulo the prime, where few of their products are factors over Q.

use super::dense::Polynomial;
use super::hensel::{balanced, lift};
use crate::control::Meter;
use crate::error::Result;
use crate::field::integers::Integers;
use crate::field::large::LargeField;
use crate::field::primes::is_prime;
use crate::field::ring::{Domain, Ring};
use dashu_base::{Abs, BitTest};
use dashu_int::{IBig, UBig};

/// So many primes are compared.
const PRIMES: usize = 5;

impl Polynomial<IBig> {
    /// The irreducible factors over Q, each as its primitive part and with its multiplicity, by ascending degree. It must
    /// not be zero.
    pub fn rational_factors(&self, meter: &mut Meter) -> Result<Vec<(Self, usize)>> {
        let mut rest = self.clone().primitive_part(&Integers);
        let mut factors = Vec::new();
        for factor in of_squarefree(rest.squarefree_part(meter)?, meter)? {
            let mut multiplicity = 0;
            while let Some(quotient) = rest.quotient(&Integers, &factor) {
                rest = quotient;
                multiplicity += 1;
            }
            factors.push((factor, multiplicity));
        }
        debug_assert_eq!(rest, Self::constant(IBig::ONE));
        factors.sort_by_cached_key(|(factor, _)| (factor.len(), factor.clone()));
        Ok(factors)
    }

    /// It must be primitive. A prime mostly shows that it is squarefree, at far less cost than a gcd over Q.
    fn squarefree_part(&self, meter: &mut Meter) -> Result<Self> {
        for k in primes().take(PRIMES) {
            if self.squarefree_modulo(&k, meter)?.is_some() {
                return Ok(self.clone());
            }
        }
        let repeated = self.clone().primitive_gcd(&Integers, self.derivative(&Integers));
        Ok(self.quotient(&Integers, &repeated).expect("it is a divisor"))
    }

    /// Its monic multiple modulo p, if that is squarefree and has the same degree.
    fn squarefree_modulo(&self, k: &LargeField, meter: &mut Meter) -> Result<Option<Polynomial<u64>>> {
        let image = self.map(|value| k.integer(value)).primitive_part(k);
        let repeated = image.clone().gcd(k, image.derivative(k), meter)?;
        Ok((image.len() == self.len() && repeated.len() == 1).then_some(image))
    }
}

fn primes() -> impl Iterator<Item = LargeField> {
    (1 << 15..).filter(|&p| is_prime(p)).map(|p| LargeField { p })
}

/// The prime with the fewest factors, and a bit for each degree that a product of factors has modulo every prime tried.
fn best_prime(f: &Polynomial<IBig>, meter: &mut Meter) -> Result<(LargeField, UBig)> {
    let mut degrees = UBig::ones(f.len());
    let mut tried = Vec::new();
    for k in primes() {
        let Some(image) = f.squarefree_modulo(&k, meter)? else { continue };
        let parts = image.by_degrees(&k, usize::MAX, meter)?;
        let own: Vec<_> = parts.iter().flat_map(|(part, degree)| vec![*degree; part.degree() / degree]).collect();
        degrees &= own.iter().fold(UBig::ONE, |sums, &degree| &sums << degree | sums);
        tried.push((own.len(), k.p));
        if tried.len() == PRIMES || degrees.count_ones() == 2 {
            break;
        }
    }
    let (_, p) = tried.into_iter().min().expect("all but finitely many primes suit it");
    Ok((LargeField { p }, degrees))
}

/// The irreducible factors of a primitive, squarefree polynomial.
fn of_squarefree(mut f: Polynomial<IBig>, meter: &mut Meter) -> Result<Vec<Polynomial<IBig>>> {
    if f.len() == 1 {
        return Ok(Vec::new());
    }
    let (k, degrees) = best_prime(&f, meter)?;
    if degrees.count_ones() == 2 {
        return Ok(vec![f]);
    }
    let modular = f.map(|value| k.integer(value)).factors(&k, meter)?.into_iter().map(|(factor, _)| factor).collect();
    // Mignotte: a factor, scaled to lead as f does, has no coefficient above 2^degree times the norm of f.
    let norm: IBig = f.coefficients().iter().map(Abs::abs).sum();
    let (mut lifts, modulus) = lift(&f, &k, modular, &(norm << f.len()), meter)?;

    let mut factors = Vec::new();
    let mut size = 1;
    // Invariant: the lifts are those of f, and no fewer than `size` of them give a factor.
    while 2 * size <= lifts.len() {
        let Some((chosen, factor, cofactor)) = find_factor(&f, &lifts, size, &modulus, &degrees, meter)? else {
            size += 1;
            continue;
        };
        chosen.into_iter().rev().for_each(|position| _ = lifts.remove(position));
        factors.push(factor);
        f = cofactor;
    }
    factors.push(f);
    Ok(factors)
}

/// The ascending positions of some lifts, the factor that they give, and its cofactor.
type Found = (Vec<usize>, Polynomial<IBig>, Polynomial<IBig>);

fn find_factor(
    f: &Polynomial<IBig>,
    lifts: &[Polynomial<IBig>],
    size: usize,
    modulus: &IBig,
    degrees: &UBig,
    meter: &mut Meter,
) -> Result<Option<Found>> {
    // A product of truncations is enough for the constant term, which rules out nearly every choice.
    let product = |chosen: &[usize], length: usize| {
        chosen.iter().fold(Polynomial::constant(f.lead().clone()), |product, &position| {
            let truncated = lifts[position].coefficients().iter().take(length).cloned().collect();
            balanced(&product.times(&Integers, &truncated), modulus)
        })
    };
    let constant = f.lead() * &f.coefficients()[0];
    let divides_constant = |own: Polynomial<IBig>| {
        constant.is_zero() || !own.is_zero() && Integers.quotient(&constant, own.lead()).is_some()
    };
    let mut chosen: Vec<usize> = (0..size).collect();
    loop {
        meter.spend(Integers.cost(modulus, size))?;
        let degree = chosen.iter().map(|&position| lifts[position].degree()).sum();
        if degrees.bit(degree) && divides_constant(product(&chosen, 1)) {
            let factor = product(&chosen, usize::MAX).primitive_part(&Integers);
            if let Some(cofactor) = f.quotient(&Integers, &factor) {
                return Ok(Some((chosen, factor, cofactor)));
            }
        }
        let Some(place) = (0..size).rfind(|&place| chosen[place] + size - place < lifts.len()) else { return Ok(None) };
        let start = chosen[place] + 1;
        chosen.splice(place.., start..start + size - place);
    }
}
