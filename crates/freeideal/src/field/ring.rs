//! Commutative rings. A ring object does the arithmetic on plain values.

use crate::index::Index;
use dashu_int::IBig;
use std::fmt::Debug;
use std::hash::Hash;

pub(crate) trait Ring: Clone + Send + Sync + 'static {
    /// An element in a unique form. The default is zero.
    type Value: Clone + Default + Eq + Hash + Debug + Send + Sync;
    /// A running sum whose reduction is delayed. The default is zero.
    type Sum: Clone + Default + Send + Sync;

    fn one(&self) -> Self::Value;
    fn is_zero(&self, a: &Self::Value) -> bool;
    fn is_one(&self, a: &Self::Value) -> bool;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn neg(&self, a: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn add_to(&self, sum: &mut Self::Sum, a: &Self::Value);
    fn add_product_to(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value);
    fn total(&self, sum: Self::Sum) -> Self::Value;

    fn integer(&self, n: &IBig) -> Self::Value;

    fn natural(&self, n: u64) -> Self::Value {
        self.integer(&n.into())
    }

    /// The size of a value that can grow, in bits; 0 in a finite field.
    fn bits(&self, _: &Self::Value) -> usize {
        0
    }

    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.add(a, &self.neg(b))
    }

    fn pow(&self, a: &Self::Value, exponent: u64) -> Self::Value {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The work of multiplying `count` terms by `a`, in the units of a `Meter`.
    fn cost(&self, a: &Self::Value, count: usize) -> usize {
        count * (1 + self.bits(a) / 16)
    }

    /// Adds `factor * source` to a dense row of the same length.
    fn add_multiple_to(&self, row: &mut [Self::Value], factor: &Self::Value, source: &[Self::Value]) {
        add_multiple_plainly(self, row, factor, source);
    }

    /// Whether that runs on vectors, and so beats sums whose reduction is delayed.
    fn has_fast_rows(&self) -> bool {
        false
    }

    /// Adds `factor * terms` to the sums at their positions.
    fn scatter_multiple<I: Index>(&self, sums: &mut [Self::Sum], factor: &Self::Value, terms: &[(I, Self::Value)]) {
        scatter_multiple_plainly(self, sums, factor, terms);
    }

    fn scale<I>(&self, terms: &mut [(I, Self::Value)], factor: &Self::Value) {
        if !self.is_one(factor) {
            terms.iter_mut().for_each(|(_, value)| *value = self.mul(value, factor));
        }
    }
}

pub(super) fn add_multiple_plainly<R: Ring>(ring: &R, row: &mut [R::Value], factor: &R::Value, source: &[R::Value]) {
    row.iter_mut().zip(source).for_each(|(cell, source)| *cell = ring.add(cell, &ring.mul(factor, source)));
}

pub(super) fn scatter_multiple_plainly<R: Ring, I: Index>(
    ring: &R,
    sums: &mut [R::Sum],
    factor: &R::Value,
    terms: &[(I, R::Value)],
) {
    terms.iter().for_each(|(index, value)| ring.add_product_to(&mut sums[index.position()], factor, value));
}

/// A ring with unique factorisation. Of the multiples of an element by units, one is *normal*: a positive integer, or a
/// polynomial whose leading coefficient is normal. In a field it is 1.
pub(crate) trait Domain: Ring {
    /// `a / b`, if b divides a. It must not be zero.
    fn quotient(&self, a: &Self::Value, b: &Self::Value) -> Option<Self::Value>;

    /// It is normal, or zero if both are.
    fn gcd(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// The unit whose product with `a` is normal. For zero it is 1.
    fn normalizer(&self, a: &Self::Value) -> Self::Value;

    /// `a / b`, where b is known to divide a.
    fn exact_quotient(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        if self.is_one(b) { a.clone() } else { self.quotient(a, b).expect("it is a divisor") }
    }

    fn normal(&self, a: &Self::Value) -> Self::Value {
        self.mul(a, &self.normalizer(a))
    }

    /// Neither may be zero. It is normal if both are.
    fn lcm(&self, a: Self::Value, b: &Self::Value) -> Self::Value {
        if self.is_one(b) || self.quotient(&a, b).is_some() {
            return a;
        }
        self.mul(&self.exact_quotient(b, &self.gcd(&a, b)), &a)
    }

    /// The gcd of `start`, which must be normal or zero, and of the others.
    fn gcd_of_all<'a>(&self, start: Self::Value, others: impl IntoIterator<Item = &'a Self::Value>) -> Self::Value {
        others.into_iter().fold(start, |gcd, other| if self.is_one(&gcd) { gcd } else { self.gcd(other, &gcd) })
    }

    /// Divides by the gcd of the entries. A guess from a few of them is nearly always right, and is mended if not.
    fn remove_content(&self, entries: &mut [Self::Value]) {
        const SAMPLE: usize = 6;
        let sample = entries.iter().filter(|entry| !self.is_zero(entry)).take(SAMPLE);
        let mut content = self.gcd_of_all(Self::Value::default(), sample);
        // Invariant: `content` is a multiple of the gcd, and the entries before `position` have been divided by it.
        for position in 0..entries.len() {
            if self.is_one(&content) {
                return;
            }
            if self.is_zero(&entries[position]) {
                continue;
            }
            if let Some(quotient) = self.quotient(&entries[position], &content) {
                entries[position] = quotient;
            } else {
                let smaller = self.gcd(&entries[position], &content);
                let excess = self.exact_quotient(&content, &smaller);
                entries[..position].iter_mut().for_each(|entry| *entry = self.mul(entry, &excess));
                entries[position] = self.exact_quotient(&entries[position], &smaller);
                content = smaller;
            }
        }
    }
}
