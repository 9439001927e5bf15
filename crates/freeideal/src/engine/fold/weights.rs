//! The coefficients on a graph. Nearly all are 1, so each is kept as an index, and 1 needs no arithmetic.

use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::{Index, Table, index_type};

index_type! {
    /// A non-zero coefficient. Only 1 is sure to have a single index.
    pub(super) Weight counts "coefficients"
}

impl Weight {
    pub const ONE: Self = Self::FIRST;
}

pub(super) struct Weights<K: Arithmetic> {
    k: K,
    values: Table<Weight, K::Value>,
}

impl<K: Arithmetic> std::ops::Index<Weight> for Weights<K> {
    type Output = K::Value;

    fn index(&self, weight: Weight) -> &K::Value {
        &self.values[weight]
    }
}

impl<K: Arithmetic> Weights<K> {
    pub fn new(k: &K) -> Self {
        Self { k: k.clone(), values: Table::from_iter([k.one()]) }
    }

    pub fn store(&mut self, value: K::Value) -> Result<Weight> {
        debug_assert!(!self.k.is_zero(&value));
        if self.k.is_one(&value) { Ok(Weight::ONE) } else { self.values.push(value) }
    }

    #[inline]
    pub fn times(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        match (a, b) {
            (Weight::ONE, other) | (other, Weight::ONE) => Ok(other),
            _ => self.store(self.k.mul(&self[a], &self[b])),
        }
    }

    #[inline(always)]
    pub fn over(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        if b == Weight::ONE { Ok(a) } else { self.store_quotient(a, b) }
    }

    #[inline(never)]
    fn store_quotient(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        self.store(self.k.div(&self[a], &self[b]))
    }

    #[inline]
    pub fn are_equal(&self, a: Weight, b: Weight) -> bool {
        a == b || self[a] == self[b]
    }
}
