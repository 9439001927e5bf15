//! The non-zero coefficients, as the weights of a graph.

use crate::error::Result;
use crate::field::Arithmetic;
use crate::graph::{Weight, WeightGroup};
use crate::index::Table;

pub(crate) struct Coefficients<K: Arithmetic> {
    k: K,
    values: Table<Weight, K::Value>,
}

impl<K: Arithmetic> std::ops::Index<Weight> for Coefficients<K> {
    type Output = K::Value;

    fn index(&self, weight: Weight) -> &K::Value {
        &self.values[weight]
    }
}

impl<K: Arithmetic> Coefficients<K> {
    pub fn new(k: &K) -> Self {
        Self { k: k.clone(), values: Table::from_iter([k.one()]) }
    }

    /// Whether their products take no more room than they do: in a finite field, or if all are 1 or -1.
    pub fn stay_small(&self) -> bool {
        self.values.values().iter().all(|value| self.k.bits(value) <= self.k.bits(&self.k.one()))
    }

    /// The image of each, if all have one.
    pub fn map<T>(&self, image: impl Fn(&K::Value) -> Option<T>) -> Option<Table<Weight, T>> {
        self.values.values().iter().map(image).collect()
    }

    pub fn store(&mut self, value: K::Value) -> Result<Weight> {
        debug_assert!(!self.k.is_zero(&value));
        if self.k.is_one(&value) { Ok(Weight::ONE) } else { self.values.push(value) }
    }
}

impl<K: Arithmetic> WeightGroup for Coefficients<K> {
    #[inline]
    fn multiply(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        self.store(self.k.mul(&self[a], &self[b]))
    }

    #[inline(never)]
    fn divide(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        self.store(self.k.div(&self[a], &self[b]))
    }

    #[inline]
    fn are_equal(&self, a: Weight, b: Weight) -> bool {
        a == b || self[a] == self[b]
    }
}
