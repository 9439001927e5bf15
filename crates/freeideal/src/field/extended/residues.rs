//! GF(p)\[a\] modulo an irreducible polynomial, of any degree.

use super::general::{General, in_root, short_in_root};
use super::short::Short;
use super::value::Form;
use crate::field::expansion::{Expand, Expansion};
use crate::field::polynomial::{Modulo, Polynomial};
use crate::field::sample::Finite;
use dashu_int::IBig;

/// K must be a prime field.
impl<K: Finite + Expand> General for Modulo<K>
where
    Polynomial<K::Value>: Form,
{
    type Form = Polynomial<K::Value>;

    fn of_integer(&self, n: &IBig) -> Self::Form {
        Polynomial::constant(self.k.integer(n))
    }

    fn symbol(&self, _: usize) -> Self::Form {
        self.root()
    }

    fn of_short(&self, short: &Short) -> Self::Form {
        in_root(short, |n| self.k.integer(&n))
    }

    fn to_short(&self, a: &Self::Form) -> Option<Short> {
        short_in_root(a, |value| self.k.as_integer(value))
    }

    fn expand(&self, a: &Self::Form) -> Expansion {
        let least = |value| self.k.as_integer(value).expect("the field is prime");
        Expansion::of_coordinates(a.coefficients().iter().map(least), IBig::ONE)
    }

    fn size_in_bits(&self, _: &Self::Form) -> usize {
        0
    }

    fn plus(&self, a: &Self::Form, b: &Self::Form) -> Self::Form {
        a.plus(&self.k, b)
    }

    fn negated(&self, a: &Self::Form) -> Self::Form {
        a.negated(&self.k)
    }

    fn times(&self, a: &Self::Form, b: &Self::Form) -> Self::Form {
        self.product(a, b)
    }

    fn reciprocal(&self, a: &Self::Form) -> Self::Form {
        self.inverse(a).expect("the modulus is irreducible")
    }
}
