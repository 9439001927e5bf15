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
    /// It is kept, since a Conway polynomial takes a search.
    pub modulus: Polynomial<u64>,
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

        let mut powers = Powers::new(field, &generator);
        let mut codes = Vec::new();
        let mut coordinates = vec![0; degree];
        let mut value_of_code = vec![0; size as usize];
        for value in 1..size {
            let code = powers.current.iter().rev().fold(0, |code, digit| code * p + digit);
            value_of_code[code as usize] = value;
            codes.push(code);
            coordinates.extend(powers.current.iter().map(|&digit| digit as u8));
            powers.advance();
        }
        let one_plus = codes.iter().map(|code| value_of_code[(code - code % p + (code + 1) % p) as usize]).collect();
        let residue = [0].iter().chain(&codes).map(|&code| (code < p).then_some(code as u16)).collect();
        let of_residue = value_of_code[..p as usize].to_vec();
        let basis = (0..degree as u32).map(|place| value_of_code[p.pow(place) as usize]).collect();
        let modulus = field.modulus.clone();
        Self { size, degree, p, modulus, one_plus, of_residue, residue, basis, coordinates, value_of_code }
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

/// The coordinates of the powers of a residue, from 1 on. [`Modulo::product`] would allocate for each, and so double the time
/// that a table takes. With p < 2^8, no sum overflows.
struct Powers {
    p: u32,
    base: Vec<u32>,
    modulus: Vec<u32>,
    current: Vec<u32>,
    /// Room for the next one, before it is reduced.
    product: Vec<u32>,
}

impl Powers {
    fn new(field: &Modulo<LargeField>, base: &Polynomial<u64>) -> Self {
        let digits = |polynomial: &Polynomial<u64>| polynomial.coefficients().iter().map(|&c| c as u32).collect();
        let current = (0..field.degree()).map(|place| u32::from(place == 0)).collect();
        let product = vec![0; field.degree() + base.degree()];
        Self { p: field.k.p as u32, base: digits(base), modulus: digits(&field.modulus), current, product }
    }

    fn advance(&mut self) {
        let Self { p, base, modulus, current, product } = self;
        let add_multiple = |sums: &mut [u32], factor: u32, digits: &[u32]| {
            sums.iter_mut().zip(digits).for_each(|(sum, digit)| *sum += factor * digit)
        };
        product.fill(0);
        for (shift, &factor) in base.iter().enumerate().filter(|term| *term.1 > 0) {
            add_multiple(&mut product[shift..], factor, current);
        }
        for top in (current.len()..product.len()).rev() {
            let factor = *p - product[top] % *p;
            add_multiple(&mut product[top - current.len()..top], factor, modulus);
        }
        current.iter_mut().zip(product).for_each(|(digit, sum)| *digit = *sum % *p);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_are_repeated_products() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (p, degree) in [(2, 16), (3, 10), (7, 5), (37, 3), (251, 2)] {
            for base_degree in 1..degree {
                let mut monic = |degree| (0..degree).map(|_| rng.u64(..p)).chain([1]).collect::<Polynomial<_>>();
                let (field, base) = (Modulo::new(&LargeField { p }, monic(degree)), monic(base_degree));
                let (mut powers, mut plain) = (Powers::new(&field, &base), field.one());
                for _ in 0..50 {
                    assert_eq!(powers.current.iter().map(|&digit| u64::from(digit)).collect::<Polynomial<_>>(), plain);
                    powers.advance();
                    plain = field.product(&plain, &base);
                }
            }
        }
    }
}
