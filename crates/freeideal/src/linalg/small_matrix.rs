//! Dense matrices that are too small to repay a kernel.

use crate::field::Arithmetic;
use std::hash::{Hash, Hasher};
use std::mem::take;

#[derive(Clone)]
pub(crate) struct SmallMatrix<K: Arithmetic> {
    width: usize,
    /// Its rows end to end.
    entries: Vec<K::Value>,
}

impl<K: Arithmetic> PartialEq for SmallMatrix<K> {
    fn eq(&self, other: &Self) -> bool {
        self.width == other.width && self.entries == other.entries
    }
}

impl<K: Arithmetic> Eq for SmallMatrix<K> {}

impl<K: Arithmetic> Hash for SmallMatrix<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.entries.hash(state);
    }
}

impl<K: Arithmetic> SmallMatrix<K> {
    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> K::Value) -> Self {
        debug_assert!(width > 0);
        Self { width, entries: (0..height * width).map(|place| entry(place / width, place % width)).collect() }
    }

    pub fn zero(height: usize, width: usize) -> Self {
        Self { width, entries: vec![K::Value::default(); height * width] }
    }

    pub fn identity(k: &K, size: usize) -> Self {
        Self::from_fn(size, size, |row, column| if row == column { k.one() } else { K::Value::default() })
    }

    pub fn get(&self, row: usize, column: usize) -> K::Value {
        self.entries[row * self.width + column].clone()
    }

    /// Its rows end to end.
    pub fn entries(&self) -> &[K::Value] {
        &self.entries
    }

    pub fn rows(&self) -> impl Iterator<Item = &[K::Value]> {
        self.entries.chunks_exact(self.width)
    }

    pub fn add_multiple(&mut self, k: &K, factor: &K::Value, other: &Self) {
        k.add_multiple_to(&mut self.entries, factor, &other.entries);
    }

    /// The product with a square matrix.
    pub fn times(&self, k: &K, square: &Self) -> Self {
        debug_assert_eq!(square.entries.len(), self.width * self.width);
        let mut entries = Vec::with_capacity(self.entries.len());
        let mut sums = vec![K::Sum::default(); self.width];
        for row in self.rows() {
            for (factor, other_row) in row.iter().zip(square.rows()).filter(|(factor, _)| !k.is_zero(factor)) {
                sums.iter_mut().zip(other_row).for_each(|(sum, entry)| k.add_product_to(sum, factor, entry));
            }
            entries.extend(sums.iter_mut().map(|sum| k.total(take(sum))));
        }
        Self { width: self.width, entries }
    }

    pub fn power(&self, k: &K, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::identity(k, self.width), |power, bit| {
            let square = power.times(k, &power);
            if exponent >> bit & 1 == 1 { square.times(k, self) } else { square }
        })
    }

    /// By Gauss and Jordan's elimination on `(self | 1)`.
    pub fn inverse(&self, k: &K) -> Option<Self> {
        let size = self.width;
        let identity = Self::identity(k, size);
        let mut rows: Vec<_> = self.rows().zip(identity.rows()).map(|(left, right)| [left, right].concat()).collect();
        for column in 0..size {
            let found = (column..size).find(|&row| !k.is_zero(&rows[row][column]))?;
            rows.swap(column, found);
            let scale = k.inv(&rows[column][column]);
            let pivot_row: Vec<_> = rows[column].iter().map(|entry| k.mul(entry, &scale)).collect();
            for row in &mut rows {
                let factor = k.neg(&row[column]);
                k.add_multiple_to(row, &factor, &pivot_row);
            }
            rows[column] = pivot_row;
        }
        Some(Self::from_fn(size, size, |row, column| take(&mut rows[row][size + column])))
    }
}
