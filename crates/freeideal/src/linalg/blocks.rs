//! Blocked dense elimination over a finite field. Nearly all of its work is matrix products.

use super::columns::Columns;
use super::{DenseEchelon, Outcome, Row, map_all};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use rayon::prelude::*;

/// Products of this many cell operations are worth sharing among threads.
const PARALLEL_FROM: usize = 1 << 23;
/// A product is cut into slices of about this many cell operations, to look at the control between them.
const SLICE: usize = 1 << 28;

/// Dense rows of one kind of field.
pub(super) trait Kernel: Send + Sync + 'static {
    type Field: Arithmetic<Value: Copy>;
    /// Storage for one entry or several. The default is zero.
    type Cell: Copy + Default + Send + Sync;

    /// The cells of a row with this many columns.
    fn stride(&self, columns: usize) -> usize;
    fn get(&self, row: &[Self::Cell], column: usize) -> <Self::Field as Arithmetic>::Value;
    /// Sets an entry that was zero.
    fn set(&self, row: &mut [Self::Cell], column: usize, value: <Self::Field as Arithmetic>::Value);
    /// Scales a row so that this entry is 1.
    fn normalize(&self, row: &mut [Self::Cell], column: usize);
    /// Clears the block's pivot columns in rows that are at least as wide as it.
    fn eliminate(&self, rows: &mut [Self::Cell], stride: usize, block: &Block<Self::Cell>);
}

/// Rows that form an identity matrix on their pivot columns.
pub(super) struct Block<C> {
    pub cells: Vec<C>,
    pub stride: usize,
    pub pivots: Vec<usize>,
}

/// Blocks of falling size, each free of the pivots of those before it.
pub(super) struct Blocks<N: Kernel> {
    kernel: N,
    columns: Columns,
    blocks: Vec<Block<N::Cell>>,
}

impl<N: Kernel> Blocks<N> {
    pub fn new(kernel: N) -> Self {
        Self { kernel, columns: Columns::default(), blocks: Vec::new() }
    }

    fn eliminate(&self, rows: &mut [N::Cell], stride: usize, block: &Block<N::Cell>, meter: &mut Meter) -> Result<()> {
        if block.pivots.is_empty() {
            return Ok(());
        }
        for slice in rows.chunks_mut((SLICE / block.cells.len()).max(96) * stride) {
            let count = slice.len() / stride;
            let work = count * block.cells.len();
            if work < PARALLEL_FROM {
                self.kernel.eliminate(slice, stride, block);
            } else {
                let share = count.div_ceil(rayon::current_num_threads()) * stride;
                slice.par_chunks_mut(share).for_each(|rows| self.kernel.eliminate(rows, stride, block));
            }
            meter.spend(work / 32)?;
        }
        Ok(())
    }

    /// The rows in dense storage, with every known pivot cleared.
    fn load(&self, columns: &Columns, rows: Vec<Row<N::Field>>, meter: &mut Meter) -> Result<(Vec<N::Cell>, usize)> {
        let stride = self.kernel.stride(columns.len());
        meter.control.reserve((rows.len() * stride * size_of::<N::Cell>()) as u64)?;
        let mut cells = vec![N::Cell::default(); rows.len() * stride];
        let work = rows.iter().map(Row::len).sum();
        map_all(cells.chunks_mut(stride).zip(rows).collect(), work, |(cells, row)| {
            columns.scatter(row, |column, value| self.kernel.set(cells, column, value));
        });
        self.blocks.iter().try_for_each(|block| self.eliminate(&mut cells, stride, block, meter))?;
        Ok((cells, stride))
    }

    /// The entries in the listed columns that are not zero. It does not branch on them, as they may be random.
    fn unload(&self, columns: &[(u32, u32)], cells: &[N::Cell]) -> Sparse<N::Field> {
        let (mut terms, mut count) = (vec![(0, Default::default()); columns.len()], 0);
        for &(column, index) in columns {
            let value = self.kernel.get(cells, column as usize);
            terms[count] = (index, value);
            count += usize::from(value != Default::default());
        }
        terms.truncate(count);
        if 2 * count < columns.len() { terms.to_vec() } else { terms }
    }

    fn unload_row(&self, keys: &[(u32, u32)], columns: &Columns, cells: &[N::Cell]) -> Row<N::Field> {
        Row::new(self.unload(keys, cells), self.unload(&columns.tags, cells))
    }

    /// Finds the pivot of each row, if it has one, and leaves its residual in place.
    fn echelonize(
        &mut self,
        rows: &mut [N::Cell],
        stride: usize,
        pivots: &mut Vec<Option<u32>>,
        meter: &mut Meter,
    ) -> Result<Block<N::Cell>> {
        if rows.len() > stride {
            let (upper, lower) = rows.split_at_mut(rows.len() / stride / 2 * stride);
            let earlier = self.echelonize(upper, stride, pivots, meter)?;
            self.eliminate(lower, stride, &earlier, meter)?;
            let later = self.echelonize(lower, stride, pivots, meter)?;
            return self.merge(earlier, later, meter);
        }
        let pivot = self.columns.claim_pivot(|column| self.kernel.get(rows, column) == Default::default());
        pivots.push(pivot.map(|(_, index)| index));
        Ok(pivot.map_or(Block { cells: Vec::new(), stride, pivots: Vec::new() }, |(column, _)| {
            self.kernel.normalize(rows, column);
            Block { cells: rows.to_vec(), stride, pivots: vec![column] }
        }))
    }

    fn merge(&self, mut earlier: Block<N::Cell>, later: Block<N::Cell>, meter: &mut Meter) -> Result<Block<N::Cell>> {
        if earlier.stride < later.stride {
            let mut widened = Vec::with_capacity(earlier.pivots.len() * later.stride + later.cells.len());
            for row in earlier.cells.chunks(earlier.stride) {
                widened.extend_from_slice(row);
                widened.resize(widened.len() + later.stride - earlier.stride, N::Cell::default());
            }
            (earlier.cells, earlier.stride) = (widened, later.stride);
        }
        self.eliminate(&mut earlier.cells, later.stride, &later, meter)?;
        earlier.cells.extend_from_slice(&later.cells);
        earlier.pivots.extend(later.pivots);
        Ok(earlier)
    }
}

impl<N: Kernel> DenseEchelon<N::Field> for Blocks<N> {
    fn insert(
        &mut self,
        rows: Vec<Row<N::Field>>,
        residuals: bool,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<N::Field>>> {
        self.columns.register(&rows);
        let (mut cells, stride) = self.load(&self.columns, rows, meter)?;
        let mut pivots = Vec::new();
        let mut block = self.echelonize(&mut cells, stride, &mut pivots, meter)?;
        // Small blocks merge like the digits of a counter; larger ones already make efficient products.
        let is_small = |last: &Block<N::Cell>, size: usize| last.pivots.len() <= size.min(96);
        while let Some(last) = self.blocks.pop_if(|last| is_small(last, block.pivots.len())) {
            block = self.merge(last, block, meter)?;
        }
        self.blocks.extend(Some(block).filter(|block| !block.pivots.is_empty()));
        let unloaded = pivots.iter().filter(|pivot| residuals || pivot.is_none()).count();
        let rows = cells.chunks(stride).zip(pivots).collect();
        Ok(map_all(rows, unloaded * self.columns.len(), |(cells, pivot)| match pivot {
            Some(pivot) => Outcome::Independent {
                pivot,
                residual: residuals.then(|| self.unload_row(&self.columns.keys, &self.columns, cells)),
            },
            None => Outcome::Dependent(self.unload(&self.columns.tags, cells)),
        }))
    }

    fn reduce(&self, rows: Vec<Row<N::Field>>, meter: &mut Meter) -> Result<Vec<Row<N::Field>>> {
        let columns = self.columns.covering(&rows);
        let work = rows.len() * columns.len();
        let (cells, stride) = self.load(&columns, rows, meter)?;
        Ok(map_all(cells.chunks(stride).collect(), work, |cells| self.unload_row(&columns.free, &columns, cells)))
    }
}
