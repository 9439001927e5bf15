//! Sums of sparse vectors, with a cell for each column.
//!
//! An `Accumulator` asks at each term whether its column is new. Here sums are tiny or nearly dense, and a processor
//! guesses that answer badly, so the columns are only noted: in a list with repeats, in a bitset once that is shorter, and
//! not at all once there have been about as many terms as there are cells.

use crate::field::{Arithmetic, Term};
use crate::index::{Index, Table};
use crate::linalg::{Column, Vector};
use std::mem::take;

const BITS: usize = u64::BITS as usize;

/// To look at so many cells takes as long as to mark one.
const CELLS_PER_MARK: usize = 3;

/// Invariant: unless it is flooded, a cell that is not zero is in `listed` or in `marked`.
pub(super) struct Scatter<K: Arithmetic> {
    k: K,
    cells: Table<Column, K::Sum>,
    listed: Vec<Column>,
    marked: Vec<u64>,
    /// The terms that have come since the list was given up.
    unlisted: usize,
}

impl<K: Arithmetic> Scatter<K> {
    pub fn new(k: &K) -> Self {
        Self { k: k.clone(), cells: Table::default(), listed: Vec::new(), marked: Vec::new(), unlisted: 0 }
    }

    /// Makes sure that it has cells for so many columns.
    #[inline]
    pub fn cover(&mut self, columns: usize) {
        if self.cells.len() < columns {
            self.marked.resize(columns.div_ceil(BITS), 0);
            self.cells.grow(self.marked.len() * BITS, K::Sum::default());
        }
    }

    #[inline(always)]
    pub fn add_term(&mut self, column: Column, value: &K::Value) {
        self.k.add_to(&mut self.cells[column], value);
        self.listed.push(column);
    }

    #[inline(always)]
    pub fn add_multiple(&mut self, factor: &K::Value, terms: &[Term<Column, K>]) {
        if self.listed.len() + terms.len() > BITS.max(self.marked.len()) {
            return self.add_multiple_marking(factor, terms);
        }
        for (column, value) in terms {
            self.k.add_product_to(&mut self.cells[*column], factor, value);
            self.listed.push(*column);
        }
    }

    #[inline(never)]
    fn add_multiple_marking(&mut self, factor: &K::Value, terms: &[Term<Column, K>]) {
        self.unlisted += terms.len();
        if self.is_flooded() {
            return self.k.scatter_multiple(self.cells.values_mut(), factor, terms);
        }
        let cells = self.cells.values_mut();
        let marked = &mut self.marked[..];
        for (column, value) in terms {
            self.k.add_product_to(&mut cells[column.position()], factor, value);
            marked[column.position() / BITS] |= 1 << (column.position() % BITS);
        }
    }

    #[inline]
    fn is_flooded(&self) -> bool {
        self.unlisted * CELLS_PER_MARK >= self.cells.len()
    }

    /// Leaves each column that was touched in the list once, ascending.
    #[inline(never)]
    fn list_marks(&mut self) {
        let is_flooded = self.is_flooded();
        self.unlisted = 0;
        if is_flooded {
            self.marked.fill(0);
            self.listed.clear();
            return self.listed.extend(self.cells.indices());
        }
        for column in self.listed.drain(..) {
            self.marked[column.position() / BITS] |= 1 << (column.position() % BITS);
        }
        for (position, bits) in self.marked.iter_mut().enumerate() {
            while *bits != 0 {
                self.listed.push(Column::at(position * BITS + bits.trailing_zeros() as usize));
                *bits &= *bits - 1;
            }
        }
    }

    /// Empties it. Each coefficient is visited once, and so are some zeros.
    #[inline(always)]
    fn empty(&mut self, mut visit: impl FnMut(&K, Column, K::Value)) {
        if self.unlisted > 0 {
            self.list_marks();
        }
        for &column in &self.listed {
            visit(&self.k, column, self.k.total(take(&mut self.cells[column])));
        }
        self.listed.clear();
    }

    /// Empties it onto the end of `terms`.
    #[inline]
    pub fn drain_into(&mut self, terms: &mut Vector<K>) {
        self.empty(|k, column, value| {
            if !k.is_zero(&value) {
                terms.push((column, value));
            }
        });
    }

    pub fn drain(&mut self) -> Vector<K> {
        let mut terms = Vec::new();
        self.drain_into(&mut terms);
        terms
    }

    /// Empties it, and returns whether the sum was zero.
    #[inline]
    pub fn clear(&mut self) -> bool {
        let mut was_zero = true;
        self.empty(|k, _, value| was_zero &= k.is_zero(&value));
        was_zero
    }
}
