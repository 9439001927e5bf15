//! The tables of a field of at most 2^16 elements that is not prime.

use super::conway::{conway_polynomial, has_order};
use super::large::LargeField;
use super::polynomial::{Modulo, Polynomial};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// GF(p)\[a\] modulo an irreducible polynomial, in logarithms: the value 0 is zero, and `e + 1` is `g^e`, for a generator g
/// of the units. Modulo a Conway polynomial, both a and g are GAP's `Z(q)`.
#[derive(Debug)]
pub(crate) struct Logarithms {
    pub size: u32,
    pub degree: usize,
    p: u32,
    /// At `e`, the value of `1 + g^e`.
    pub one_plus: Vec<u32>,
    /// The value of each residue modulo p.
    pub of_residue: Vec<u32>,
    /// The residue of each value, where it lies in the prime field.
    pub residue: Vec<Option<u16>>,
    /// The values of the first powers of a.
    pub basis: Vec<u32>,
    /// Those of each value in turn. A proper extension has p < 2^8.
    coordinates: Vec<u8>,
    /// The value whose coordinates are the digits of this number in base p.
    value_of_code: Vec<u32>,
}

impl Logarithms {
    pub fn of_conway(p: u32, degree: u32) -> Arc<Self> {
        static BUILT: Mutex<BTreeMap<(u32, u32), Arc<Logarithms>>> = Mutex::new(BTreeMap::new());
        let build = || Self::new(&Modulo::new(&LargeField { p: p.into() }, conway_polynomial(p.into(), degree)));
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        built.entry((p, degree)).or_insert_with(|| Arc::new(build())).clone()
    }

    pub fn new(field: &Modulo<LargeField>) -> Self {
        let (p, degree) = (field.k.p as u32, field.degree());
        let size = p.pow(degree as u32);
        let decoded = |code: u32| (0..degree as u32).map(|place| u64::from(code / p.pow(place) % p)).collect();
        let generates = |residue: &Polynomial<u64>| has_order(field, residue, u64::from(size - 1));
        let generator = (p..size).map(decoded).find(generates).expect("the units are a cyclic group");

        let mut power = field.one();
        let mut codes = Vec::new();
        let mut coordinates = vec![0; degree];
        let mut value_of_code = vec![0; size as usize];
        for value in 1..size {
            let code = power.coefficients().iter().rev().fold(0, |code, &digit| code * p + digit as u32);
            value_of_code[code as usize] = value;
            codes.push(code);
            coordinates.extend(power.coefficients().iter().map(|&digit| digit as u8));
            coordinates.resize(coordinates.len().next_multiple_of(degree), 0);
            power = field.product(&generator, &power);
        }
        let one_plus = codes.iter().map(|code| value_of_code[(code - code % p + (code + 1) % p) as usize]).collect();
        let residue = [0].iter().chain(&codes).map(|&code| (code < p).then_some(code as u16)).collect();
        let of_residue = value_of_code[..p as usize].to_vec();
        let basis = (0..degree as u32).map(|place| value_of_code[p.pow(place) as usize]).collect();
        Self { size, degree, p, one_plus, of_residue, residue, basis, coordinates, value_of_code }
    }

    /// The value of `g^exponent`, for an exponent below q - 1.
    #[inline]
    pub fn power(exponent: usize) -> u32 {
        exponent as u32 + 1
    }

    /// The residues by which a value is a combination of the basis.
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
