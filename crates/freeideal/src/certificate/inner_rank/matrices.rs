//! The checker's own matrices, as plain rows. They share nothing with the engine's.

use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Ring};
use std::collections::BTreeMap;

pub(super) type Matrix<K> = Vec<Vec<<K as Ring>::Value>>;

pub(super) fn zero<K: Arithmetic>(size: usize) -> Matrix<K> {
    vec![vec![K::Value::default(); size]; size]
}

pub(super) fn identity<K: Arithmetic>(k: &K, size: usize) -> Matrix<K> {
    let mut rows = zero::<K>(size);
    rows.iter_mut().enumerate().for_each(|(index, row)| row[index] = k.one());
    rows
}

pub(super) fn product<K: Arithmetic>(k: &K, a: &Matrix<K>, b: &Matrix<K>, meter: &mut Meter) -> Result<Matrix<K>> {
    let mut product = zero::<K>(a.len());
    for (row, factors) in product.iter_mut().zip(a) {
        meter.spend(factors.len())?;
        factors.iter().zip(b).for_each(|(factor, source)| k.add_multiple_to(row, factor, source));
    }
    Ok(product)
}

/// The rows of `(matrix | 1)` reduce `(e_i | 0)` to minus row i of the inverse.
pub(super) fn inverse<K: Arithmetic>(k: &K, matrix: &Matrix<K>, meter: &mut Meter) -> Result<Option<Matrix<K>>> {
    let size = matrix.len();
    let mut echelon = Echelon::new(k);
    for (row, unit) in matrix.iter().zip(identity(k, size)) {
        echelon.insert(0, [&row[..], &unit[..]].concat(), meter)?;
    }
    if echelon.rows.keys().any(|&pivot| pivot >= size) {
        return Ok(None);
    }
    let mut inverse = identity(k, size);
    for row in &mut inverse {
        echelon.clear(0, row, meter)?;
        row.resize(2 * size, K::Value::default());
        *row = row[size..].iter().map(|entry| k.neg(entry)).collect();
    }
    Ok(Some(inverse))
}

/// Gaussian elimination. A row is stored from its first entry that is not zero, which is 1, under that column.
pub(super) struct Echelon<'a, K: Arithmetic> {
    k: &'a K,
    rows: BTreeMap<usize, Vec<K::Value>>,
}

impl<'a, K: Arithmetic> Echelon<'a, K> {
    pub fn new(k: &'a K) -> Self {
        Self { k, rows: BTreeMap::new() }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Takes in the row that has these entries from the column `start` on.
    pub fn insert(&mut self, start: usize, mut entries: Vec<K::Value>, meter: &mut Meter) -> Result<()> {
        if let Some(offset) = self.clear(start, &mut entries, meter)? {
            let scale = self.k.inv(&entries[offset]);
            self.rows.insert(start + offset, entries[offset..].iter().map(|entry| self.k.mul(entry, &scale)).collect());
        }
        Ok(())
    }

    /// Clears the entries from the left, up to one that no row clears. Returns its offset.
    fn clear(&self, start: usize, entries: &mut Vec<K::Value>, meter: &mut Meter) -> Result<Option<usize>> {
        let mut offset = 0;
        while let Some(entry) = entries.get(offset) {
            if !self.k.is_zero(entry) {
                let Some(row) = self.rows.get(&(start + offset)) else { return Ok(Some(offset)) };
                let factor = self.k.neg(entry);
                entries.resize(entries.len().max(offset + row.len()), K::Value::default());
                self.k.add_multiple_to(&mut entries[offset..offset + row.len()], &factor, row);
                meter.spend(1 + row.len() / 8)?;
            }
            offset += 1;
        }
        Ok(None)
    }
}
