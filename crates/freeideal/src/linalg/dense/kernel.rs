//! What blocked elimination asks of the rows of one kind of finite field.

use crate::field::{Arithmetic, Ring, SmallField};

pub(super) type Value<N> = <<N as Kernel>::Field as Ring>::Value;

/// A matrix is its rows end to end, each `stride` cells long.
pub(super) trait Kernel: Send + Sync + 'static {
    type Field: Arithmetic<Value: Copy>;
    /// Storage for one entry, for several, or for a part of one. The default is zero.
    type Cell: Copy + Default + Send + Sync;

    /// The cells of a row with this many entries.
    fn stride(&self, entries: usize) -> usize;
    fn get(&self, row: &[Self::Cell], position: usize) -> Value<Self>;
    /// Sets an entry that was zero.
    fn set(&self, row: &mut [Self::Cell], position: usize, value: Value<Self>);
    /// Scales a row so that this entry is 1.
    fn normalize(&self, row: &mut [Self::Cell], position: usize);
    /// Clears the block's pivots in rows that are at least as wide as it.
    fn eliminate(&self, rows: &mut [Self::Cell], stride: usize, block: Block<Self::Cell>);

    /// Copies a row into one of zeros that is at least as wide.
    fn widen(&self, row: &[Self::Cell], wider: &mut [Self::Cell]) {
        wider[..row.len()].copy_from_slice(row);
    }

    /// The products of machine numbers that it takes to subtract a multiple of one cell.
    fn products_per_cell(&self) -> usize {
        1
    }
}

/// A kernel for a prime field, on which those of its extensions are built.
pub(super) trait PrimeKernel: Kernel<Field = SmallField> {
    /// `rows -= factors * source`. For each of the rows, `factors` has a number of magnitude below p for each source row.
    fn subtract_product(&self, rows: &mut [Self::Cell], stride: usize, factors: &[i16], source: Matrix<Self::Cell>);
}

#[derive(Clone, Copy)]
pub(super) struct Matrix<'a, C> {
    pub cells: &'a [C],
    pub stride: usize,
}

impl<C> Matrix<'_, C> {
    pub fn row_count(&self) -> usize {
        self.cells.len() / self.stride
    }
}

/// Rows that form an identity matrix at the positions of their pivots.
#[derive(Clone, Copy)]
pub(super) struct Block<'a, C> {
    pub cells: &'a [C],
    pub stride: usize,
    pub pivots: &'a [usize],
}

impl<'a, C: Copy> Block<'a, C> {
    pub fn matrix(self) -> Matrix<'a, C> {
        Matrix { cells: self.cells, stride: self.stride }
    }

    /// Equal parts of at most `depth` rows.
    pub fn parts(self, depth: usize) -> impl Iterator<Item = Self> {
        let depth = self.pivots.len().div_ceil(self.pivots.len().div_ceil(depth));
        let parts = self.cells.chunks(depth * self.stride).zip(self.pivots.chunks(depth));
        parts.map(move |(cells, pivots)| Self { cells, pivots, ..self })
    }
}
