//! The arithmetic that needs no division.

use crate::field::ring::{Domain, Ring};
use std::iter::repeat_n;

/// Its coefficients, ascending. The last is not zero, so the zero polynomial has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Polynomial<V>(Vec<V>);

impl<V: Clone + Default + Eq> FromIterator<V> for Polynomial<V> {
    fn from_iter<I: IntoIterator<Item = V>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().collect())
    }
}

impl<V: Clone + Default + Eq> Polynomial<V> {
    pub fn new(mut coefficients: Vec<V>) -> Self {
        let zero = V::default();
        while coefficients.pop_if(|last| *last == zero).is_some() {}
        Self(coefficients)
    }

    pub fn constant(value: V) -> Self {
        Self::new(vec![value])
    }

    pub fn monomial(value: V, degree: usize) -> Self {
        repeat_n(V::default(), degree).chain([value]).collect()
    }

    pub fn coefficients(&self) -> &[V] {
        &self.0
    }

    /// The last must not be left zero.
    pub fn cells(&mut self) -> &mut [V] {
        &mut self.0
    }

    pub fn into_coefficients(self) -> Vec<V> {
        self.0
    }

    /// The exponents whose coefficients are not zero, ascending, with those.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &V)> {
        let zero = V::default();
        self.0.iter().enumerate().filter(move |(_, value)| **value != zero)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// One more than the degree, and 0 for zero.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// It must not be zero.
    pub fn degree(&self) -> usize {
        self.len() - 1
    }

    /// It must not be zero.
    pub fn lead(&self) -> &V {
        &self.0[self.degree()]
    }

    /// The least exponent that occurs, and 0 for zero.
    pub fn valuation(&self) -> usize {
        self.terms().next().map_or(0, |(exponent, _)| exponent)
    }

    pub fn map<W: Clone + Default + Eq>(&self, image: impl FnMut(&V) -> W) -> Polynomial<W> {
        self.0.iter().map(image).collect()
    }

    /// Changes the coefficients in place.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Vec<V>) -> T) -> T {
        let outcome = change(&mut self.0);
        *self = Self::new(std::mem::take(&mut self.0));
        outcome
    }

    /// Changes so many coefficients, from that of this exponent on.
    pub fn edit_range(&mut self, start: usize, count: usize, change: impl FnOnce(&mut [V])) {
        self.edit(|all| {
            all.resize(all.len().max(start + count), V::default());
            change(&mut all[start..start + count]);
        });
    }

    /// Multiplies by a power of the variable.
    pub fn shift_up(&mut self, exponent: usize) {
        self.edit(|all| _ = all.splice(..0, repeat_n(V::default(), exponent)));
    }

    /// Divides by a power of the variable, which must divide it.
    pub fn shift_down(&mut self, exponent: usize) {
        debug_assert!(exponent <= self.valuation());
        self.0.drain(..exponent);
    }

    /// Adds `factor * t^shift * other`.
    pub fn add_multiple<R: Ring<Value = V>>(&mut self, ring: &R, factor: &V, shift: usize, other: &Self) {
        self.edit_range(shift, other.len(), |cells| ring.add_multiple_to(cells, factor, &other.0));
    }

    pub fn plus<R: Ring<Value = V>>(&self, ring: &R, other: &Self) -> Self {
        let (longer, shorter) = if self.len() < other.len() { (other, self) } else { (self, other) };
        let sums = longer.0.iter().zip(&shorter.0).map(|(a, b)| ring.add(a, b));
        sums.chain(longer.0[shorter.len()..].iter().cloned()).collect()
    }

    pub fn negated<R: Ring<Value = V>>(&self, ring: &R) -> Self {
        self.map(|value| ring.neg(value))
    }

    pub fn minus<R: Ring<Value = V>>(&self, ring: &R, other: &Self) -> Self {
        self.plus(ring, &other.negated(ring))
    }

    pub fn scaled<R: Ring<Value = V>>(&self, ring: &R, factor: &V) -> Self {
        if ring.is_one(factor) { self.clone() } else { self.map(|value| ring.mul(value, factor)) }
    }

    pub fn times<R: Ring<Value = V>>(&self, ring: &R, other: &Self) -> Self {
        const LONG: usize = 16;
        if ring.has_fast_rows() && other.len() >= LONG {
            let mut product = vec![V::default(); self.len() + other.len()];
            self.terms().for_each(|(shift, a)| ring.add_multiple_to(&mut product[shift..][..other.len()], a, &other.0));
            return Self::new(product);
        }
        let mut sums = vec![R::Sum::default(); (self.len() + other.len()).saturating_sub(1)];
        for (shift, a) in self.terms() {
            for (sum, b) in sums[shift..].iter_mut().zip(&other.0).filter(|(_, b)| !ring.is_zero(b)) {
                ring.add_product_to(sum, a, b);
            }
        }
        sums.into_iter().map(|sum| ring.total(sum)).collect()
    }

    pub fn derivative<R: Ring<Value = V>>(&self, ring: &R) -> Self {
        (0..).zip(&self.0).skip(1).map(|(exponent, value)| ring.mul(&ring.natural(exponent), value)).collect()
    }

    /// By Horner's rule.
    pub fn at<R: Ring<Value = V>>(&self, ring: &R, point: &V) -> V {
        self.0.iter().rev().fold(V::default(), |value, next| ring.add(&ring.mul(&value, point), next))
    }

    /// The remainder of `c^e * self`, where c leads the divisor, and e. It is the number of steps, or 0 if c is 1.
    pub fn pseudo_remainder<R: Ring<Value = V>>(mut self, ring: &R, divisor: &Self) -> (Self, u64) {
        let mut exponent = 0;
        while self.len() >= divisor.len() {
            let (factor, shift) = (ring.neg(self.lead()), self.len() - divisor.len());
            if !ring.is_one(divisor.lead()) {
                self = self.scaled(ring, divisor.lead());
                exponent += 1;
            }
            self.add_multiple(ring, &factor, shift, divisor);
        }
        (self, exponent)
    }

    /// `None` unless the divisor, which must not be zero, divides it.
    pub fn quotient<R: Domain<Value = V>>(&self, ring: &R, divisor: &Self) -> Option<Self> {
        let mut rest = self.clone();
        let mut quotient = vec![V::default(); (self.len() + 1).saturating_sub(divisor.len())];
        while !rest.is_zero() {
            let shift = rest.len().checked_sub(divisor.len())?;
            quotient[shift] = ring.quotient(rest.lead(), divisor.lead())?;
            rest.add_multiple(ring, &ring.neg(&quotient[shift]), shift, divisor);
        }
        Some(Self::new(quotient))
    }

    /// The gcd of the coefficients.
    pub fn content<R: Domain<Value = V>>(&self, ring: &R) -> V {
        ring.gcd_of_all(V::default(), &self.0)
    }

    /// The normal multiple whose coefficients have no common factor. Over a field it is the monic one.
    pub fn primitive_part<R: Domain<Value = V>>(mut self, ring: &R) -> Self {
        ring.remove_content(&mut self.0);
        self.0.last().map_or_else(Self::default, |lead| self.scaled(ring, &ring.normalizer(lead)))
    }

    /// The primitive part of the gcd, by a sequence of primitive remainders (Gauss's lemma).
    pub fn primitive_gcd<R: Domain<Value = V>>(self, ring: &R, other: Self) -> Self {
        let mut pair = (self.primitive_part(ring), other.primitive_part(ring));
        while !pair.1.is_zero() {
            let (remainder, _) = pair.0.pseudo_remainder(ring, &pair.1);
            pair = (pair.1, remainder.primitive_part(ring));
        }
        pair.0
    }
}
