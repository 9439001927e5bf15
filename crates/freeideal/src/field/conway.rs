//! Conway polynomials, found from their definition, and the logarithm tables built on them.

use super::primes::{prime_factors, primitive_root};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// GF(p^k) in logarithms: the value 0 is zero, and `e + 1` is `Z(q)^e`.
#[derive(Debug)]
pub(crate) struct Logarithms {
    pub size: u32,
    pub degree: usize,
    p: u32,
    /// At `e`, the value of `1 + Z(q)^e`.
    pub one_plus: Vec<u32>,
    /// The value of each residue modulo p.
    pub of_residue: Vec<u32>,
    /// The residue of each value, where it lies in the prime field.
    pub residue: Vec<Option<u16>>,
    /// Those of each value in turn. A proper extension has p < 2^8.
    coordinates: Vec<u8>,
    /// The value whose coordinates are the digits of this number in base p.
    value_of_code: Vec<u32>,
}

impl Logarithms {
    pub fn shared(p: u32, degree: u32) -> Arc<Self> {
        static BUILT: Mutex<BTreeMap<(u32, u32), Arc<Logarithms>>> = Mutex::new(BTreeMap::new());
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        built.entry((p, degree)).or_insert_with(|| Arc::new(Self::new(p, degree))).clone()
    }

    fn new(p: u32, degree: u32) -> Self {
        let ring = Residues { p, modulus: conway_polynomial(p, degree) };
        let size = p.pow(degree);
        let mut power = ring.constant(1);
        let mut codes = Vec::new();
        let mut coordinates = vec![0; degree as usize];
        let mut value_of_code = vec![0; size as usize];
        for value in 1..size {
            let code = power.iter().rev().fold(0, |code, digit| code * p + digit);
            value_of_code[code as usize] = value;
            codes.push(code);
            coordinates.extend(power.iter().map(|&digit| digit as u8));
            ring.shift(&mut power);
        }
        let one_plus = codes.iter().map(|code| value_of_code[(code - code % p + (code + 1) % p) as usize]).collect();
        let residue = [0].iter().chain(&codes).map(|&code| (code < p).then_some(code as u16)).collect();
        let of_residue = value_of_code[..p as usize].to_vec();
        Self { size, degree: degree as usize, p, one_plus, of_residue, residue, coordinates, value_of_code }
    }

    /// The value of `Z(q)^exponent`, for an exponent below q - 1.
    #[inline]
    pub fn power(exponent: usize) -> u32 {
        exponent as u32 + 1
    }

    /// The residues by which a value is a combination of the first powers of `Z(q)`.
    #[inline]
    pub fn coordinates(&self, value: u32) -> &[u8] {
        &self.coordinates[value as usize * self.degree..][..self.degree]
    }

    /// The value that has these coordinates.
    #[inline]
    pub fn with_coordinates(&self, coordinate: impl Fn(usize) -> u32) -> u32 {
        self.value_of_code[(0..self.degree).rev().fold(0, |code, index| code * self.p + coordinate(index)) as usize]
    }
}

/// The coefficients below the leading 1, ascending.
fn conway_polynomial(p: u32, degree: u32) -> Vec<u32> {
    let root = primitive_root(p.into()) as u32;
    let signed = |digit: u32, place: u32| if (degree - place) % 2 == 1 { (p - digit) % p } else { digit };
    let units = p.pow(degree) - 1;
    let factors = prime_factors(units.into());
    let subfields: Vec<_> =
        (2..degree).filter(|&d| degree.is_multiple_of(d)).map(|d| conway_polynomial(p, d)).collect();
    let fits = |ring: &Residues| {
        let one = ring.constant(1);
        let is_compatible = |smaller: &Vec<u32>| {
            let norm = ring.power_of_x(units / (p.pow(smaller.len() as u32) - 1));
            ring.evaluate(smaller, &norm) == ring.constant(0)
        };
        ring.power_of_x(units) == one
            && subfields.iter().all(is_compatible)
            && factors.iter().all(|&factor| ring.power_of_x(units / factor as u32) != one)
    };
    // The norm to the prime field fixes the constant term; the others run in Conway's order.
    (0..p.pow(degree - 1))
        .map(|index| (0..degree).map(|place| signed((index * p + root) / p.pow(place) % p, place)).collect())
        .map(|modulus| Residues { p, modulus })
        .find(fits)
        .expect("Conway polynomials exist")
        .modulus
}

/// Polynomials over GF(p) modulo a monic one.
struct Residues {
    p: u32,
    modulus: Vec<u32>,
}

impl Residues {
    fn constant(&self, value: u32) -> Vec<u32> {
        let mut digits = vec![0; self.modulus.len()];
        digits[0] = value;
        digits
    }

    fn shift(&self, a: &mut [u32]) {
        a.rotate_right(1);
        let carry = self.p - std::mem::take(&mut a[0]);
        a.iter_mut().zip(&self.modulus).for_each(|(digit, m)| *digit = (*digit + carry * m) % self.p);
    }

    fn mul(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        let mut product = self.constant(0);
        for factor in b.iter().rev() {
            self.shift(&mut product);
            product.iter_mut().zip(a).for_each(|(digit, a)| *digit = (*digit + factor * a) % self.p);
        }
        product
    }

    fn power_of_x(&self, exponent: u32) -> Vec<u32> {
        (0..=exponent.ilog2()).rev().fold(self.constant(1), |power, bit| {
            let mut square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                self.shift(&mut square);
            }
            square
        })
    }

    fn evaluate(&self, monic: &[u32], at: &[u32]) -> Vec<u32> {
        monic.iter().rev().fold(self.constant(1), |value, coefficient| {
            let mut value = self.mul(&value, at);
            value[0] = (value[0] + coefficient) % self.p;
            value
        })
    }
}
