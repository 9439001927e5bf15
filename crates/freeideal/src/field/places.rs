//! Ways from an infinite field to finite ones, where coefficients cannot grow.
//!
//! A *place* takes the integers to a finite field, the root to a root there of its modulus, and each parameter to any value.
//! So it is a ring homomorphism on the values whose denominators it does not take to zero. For Q it is just a prime.

use super::arithmetic::Arithmetic;
use super::expansion::Expand;
use super::extended::Extended;
use super::fraction::Fraction;
use super::large::LargeField;
use super::polynomial::{Parts, Polynomial};
use super::primes::{is_prime, primitive_root};
use super::rational::Rationals;
use super::ring::Ring;
use super::sample::Sample;
use super::small::{LARGEST_EXTENSION, SmallField};
use super::tower::{Root, Symbol, Tower};
use crate::control::Meter;
use crate::error::Result;
use dashu_base::Gcd;
use fastrand::Rng;
use std::iter::{empty, repeat_n};

/// In characteristic p all places have one field, so after these, further ones are unlikely to be luckier.
const PLACES_IN_ONE_FIELD: usize = 64;

#[derive(Clone)]
pub(crate) struct Place {
    pub field: SmallField,
    /// Those of the tower's symbols.
    pub images: Vec<u32>,
}

pub(crate) trait Places: Expand + Arithmetic {
    /// If not, code that uses places is not compiled for this arithmetic.
    const MAY_HAVE_PLACES: bool = false;
    /// The same for `factors`.
    const HAS_FACTORS: bool = false;

    /// The monic irreducible factors of a polynomial with their multiplicities, in a finite field of machine words.
    fn factors(&self, _: &Polynomial<Self::Value>, _: &mut Meter) -> Result<Parts<Self::Value>> {
        unreachable!("it is asked only under `HAS_FACTORS`")
    }

    /// The same ones in every run. Tests take small fields, to be unlucky.
    fn places(&self, _are_small: bool) -> Box<dyn Iterator<Item = Place> + '_> {
        Box::new(empty())
    }

    /// Its tower, and the values of the symbols. A field with no places gives those of Q.
    fn generators(&self) -> (&Tower, &[Self::Value]) {
        static RATIONALS: Tower = Tower { characteristic: 0, root: None, parameters: Vec::new() };
        (&RATIONALS, &[])
    }

    /// `None` if the denominator vanishes.
    fn residue_at(&self, place: &Place, a: &Self::Value) -> Option<u32> {
        self.expansion(a).at(&place.field, &place.images)
    }
}

impl Places for SmallField {
    const HAS_FACTORS: bool = true;

    fn factors(&self, f: &Polynomial<u32>, meter: &mut Meter) -> Result<Parts<u32>> {
        f.factors(self, meter)
    }
}

impl Places for LargeField {
    const HAS_FACTORS: bool = true;

    fn factors(&self, f: &Polynomial<u64>, meter: &mut Meter) -> Result<Parts<u64>> {
        f.factors(self, meter)
    }
}

/// Downwards from the greatest for which the floating-point kernel takes one pass; or upwards. Each is 1 modulo `step`.
fn prime_fields(are_small: bool, step: u32) -> impl Iterator<Item = SmallField> {
    let count = (1 << 24) / step;
    let numbers = (1..count).map(move |n| 1 + step * if are_small { n } else { count - n });
    numbers.filter(|&n| is_prime(n.into())).map(|p| SmallField::new(p, 1))
}

impl Places for Rationals {
    const MAY_HAVE_PLACES: bool = true;

    fn places(&self, are_small: bool) -> Box<dyn Iterator<Item = Place>> {
        Box::new(prime_fields(are_small, 1).map(|field| Place { field, images: Vec::new() }))
    }

    fn residue_at(&self, Place { field, .. }: &Place, number: &Fraction) -> Option<u32> {
        let numerator = field.integer(number.numerator());
        if number.is_integer() {
            return Some(numerator);
        }
        let denominator = number.denominator() % field.characteristic();
        (denominator != 0).then(|| field.div(&numerator, &denominator))
    }
}

impl Places for Extended {
    const MAY_HAVE_PLACES: bool = true;

    fn generators(&self) -> (&Tower, &[Self::Value]) {
        (self.tower(), self.symbols())
    }

    fn places(&self, are_small: bool) -> Box<dyn Iterator<Item = Place> + '_> {
        let tower = self.tower();
        let fields: Box<dyn Iterator<Item = SmallField>> = match &tower.root {
            _ if tower.is_finite() => Box::new(empty()),
            _ if tower.characteristic > 0 => Box::new(
                holding_constants(tower, are_small).into_iter().flat_map(|field| repeat_n(field, PLACES_IN_ONE_FIELD)),
            ),
            Some(Root { symbol: Symbol::RootOfUnity(order), .. }) => Box::new(prime_fields(are_small, *order as u32)),
            _ => Box::new(prime_fields(are_small, 1)),
        };
        let mut rng = Rng::with_seed(0);
        Box::new(fields.filter_map(move |field| {
            let mut images: Vec<_> = tower.parameters.iter().map(|_| field.random(&mut rng)).collect();
            if let Some(root) = &tower.root {
                images.push(*roots_in(root, &field).first()?);
            }
            Some(Place { field, images })
        }))
    }
}

/// The greatest field of machine words that holds the constants of a tower in characteristic p; or the least.
fn holding_constants(tower: &Tower, is_small: bool) -> Option<SmallField> {
    let p = u32::try_from(tower.characteristic).ok()?;
    let most = LARGEST_EXTENSION.ilog(p.into()).max(1);
    let mut degrees = (1..=most).filter(|degree| degree.is_multiple_of(tower.degree() as u32));
    (if is_small { degrees.next() } else { degrees.next_back() }).map(|degree| SmallField::new(p, degree))
}

/// The distinct roots of the modulus in the field of a place, if it keeps its degree there.
pub(super) fn roots_in(Root { symbol, modulus }: &Root, k: &SmallField) -> Vec<u32> {
    if let Symbol::RootOfUnity(order) = *symbol {
        let p = u64::from(k.characteristic());
        let root = k.pow(&k.natural(primitive_root(p)), (p - 1) / order);
        return (1..order)
            .filter(|&exponent| exponent.gcd(order) == 1)
            .map(|exponent| k.pow(&root, exponent))
            .collect();
    }
    let image = modulus.map(|coefficient| k.integer(coefficient));
    if image.len() == modulus.len() { image.roots(k) } else { Vec::new() }
}
