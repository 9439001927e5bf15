//! Blocked dense elimination over a finite field. Nearly all of its work is matrix products.

use super::columns::{Columns, Slot};
use super::echelon::DenseEchelon;
use super::kernel::{Block, Kernel, Value};
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::Index;
use crate::linalg::augmented::{Augmented, Column, Outcome, Vector};
use crate::parallel::{map_all, map_tasks};
use crate::tuning;

/// This many operations on cells count as one term handled.
const CELLS_PER_UNIT_OF_WORK: usize = 32;

struct OwnedBlock<C> {
    cells: Vec<C>,
    stride: usize,
    pivots: Vec<usize>,
}

impl<C> OwnedBlock<C> {
    fn view(&self) -> Block<'_, C> {
        Block { cells: &self.cells, stride: self.stride, pivots: &self.pivots }
    }
}

/// A batch that is being inserted, as far as its rows have been decided.
struct Insertion<K: Arithmetic> {
    with_residuals: bool,
    stride: usize,
    pivots: Vec<usize>,
    outcomes: Vec<Outcome<K>>,
}

/// Invariant: each block is zero at the pivots of the blocks before it.
pub(super) struct Blocks<N: Kernel> {
    kernel: N,
    columns: Columns,
    blocks: Vec<OwnedBlock<N::Cell>>,
}

impl<N: Kernel> Blocks<N> {
    pub fn new(kernel: N) -> Self {
        Self { kernel, columns: Columns::default(), blocks: Vec::new() }
    }

    fn is_zero(&self, row: &[N::Cell], position: usize) -> bool {
        self.kernel.get(row, position) == Value::<N>::default()
    }

    /// Clears the block's pivots, a slice of rows at a time, so that the control is looked at in between.
    fn eliminate(&self, rows: &mut [N::Cell], stride: usize, block: Block<N::Cell>, meter: &mut Meter) -> Result<()> {
        if block.pivots.is_empty() {
            return Ok(());
        }
        let operations_per_row = block.cells.len() * self.kernel.products_per_cell();
        let rows_per_slice = (tuning::PRODUCT_SLICE / operations_per_row).max(tuning::LEAST_SLICE_ROWS);
        for slice in rows.chunks_mut(rows_per_slice * stride) {
            let count = slice.len() / stride;
            let operations = count * operations_per_row;
            if operations < tuning::PARALLEL_PRODUCT {
                self.kernel.eliminate(slice, stride, block);
            } else {
                let share = count.div_ceil(rayon::current_num_threads()) * stride;
                map_tasks(slice.chunks_mut(share).collect(), &|rows| self.kernel.eliminate(rows, stride, block));
            }
            meter.spend(operations / CELLS_PER_UNIT_OF_WORK)?;
        }
        debug_assert!(rows.chunks(stride).all(|row| block.pivots.iter().all(|&pivot| self.is_zero(row, pivot))));
        Ok(())
    }

    /// The rows in dense storage, with every known pivot cleared.
    fn load(&self, columns: &Columns, rows: Vec<Augmented<N::Field>>, meter: &mut Meter) -> Result<Vec<N::Cell>> {
        let stride = self.kernel.stride(columns.len());
        meter.control.reserve((rows.len() * stride * size_of::<N::Cell>()) as u64)?;
        let mut cells = vec![N::Cell::default(); rows.len() * stride];
        let terms = rows.iter().map(Augmented::len).sum();
        map_all(cells.chunks_mut(stride).zip(rows).collect(), terms, |(cells, row)| {
            columns.scatter(row, |position, value| self.kernel.set(cells, position, value));
        });
        for block in &self.blocks {
            self.eliminate(&mut cells, stride, block.view(), meter)?;
        }
        Ok(cells)
    }

    /// The entries in the listed columns that are not zero. It does not branch on them, as they may be random.
    fn gather(&self, columns: &[(Slot, Column)], row: &[N::Cell]) -> Vector<N::Field> {
        let zero = Value::<N>::default();
        let mut terms = vec![(Column::FIRST, zero); columns.len()];
        let mut count = 0;
        for &(slot, column) in columns {
            let value = self.kernel.get(row, slot.position());
            terms[count] = (column, value);
            count += usize::from(value != zero);
        }
        terms.truncate(count);
        without_slack(terms)
    }

    /// Decides each row, and gathers the independent ones at the front as a block. Returns their number.
    ///
    /// The rows must be zero at all the pivots so far.
    fn echelonize(
        &mut self,
        rows: &mut [N::Cell],
        batch: &mut Insertion<N::Field>,
        meter: &mut Meter,
    ) -> Result<usize> {
        let stride = batch.stride;
        let count = rows.len() / stride;
        if self.columns.free_keys().is_empty() {
            let tags = self.columns.tags();
            let dependent = |row| Outcome::Dependent(self.gather(tags, row));
            batch.outcomes.extend(map_all(rows.chunks(stride).collect(), count * tags.len(), dependent));
            return Ok(0);
        }
        if count == 1 {
            return Ok(usize::from(self.decide(rows, batch)));
        }
        let known = batch.pivots.len();
        let middle = count / 2 * stride;
        let (upper, lower) = rows.split_at_mut(middle);

        let upper_rank = self.echelonize(upper, batch, meter)?;
        let upper = &mut upper[..upper_rank * stride];
        self.eliminate(lower, stride, Block { cells: upper, stride, pivots: &batch.pivots[known..] }, meter)?;

        let lower_rank = self.echelonize(lower, batch, meter)?;
        let lower = &lower[..lower_rank * stride];
        self.eliminate(
            upper,
            stride,
            Block { cells: lower, stride, pivots: &batch.pivots[known + upper_rank..] },
            meter,
        )?;

        if upper_rank * stride < middle {
            rows.copy_within(middle..middle + lower_rank * stride, upper_rank * stride);
        }
        Ok(upper_rank + lower_rank)
    }

    /// Returns whether the one row is independent. It then has 1 at its pivot.
    fn decide(&mut self, row: &mut [N::Cell], batch: &mut Insertion<N::Field>) -> bool {
        let is_zero = |position| self.kernel.get(row, position) == Value::<N>::default();
        let Some((position, pivot)) = self.columns.claim_pivot(is_zero) else {
            batch.outcomes.push(Outcome::Dependent(self.gather(self.columns.tags(), row)));
            return false;
        };
        self.kernel.normalize(row, position);
        let residual = || Augmented::new(self.gather(self.columns.keys(), row), self.gather(self.columns.tags(), row));
        batch.outcomes.push(Outcome::Independent { pivot, residual: batch.with_residuals.then(residual) });
        batch.pivots.push(position);
        true
    }

    /// Small blocks merge like the digits of a counter; larger ones already make efficient products.
    fn append(&mut self, mut block: OwnedBlock<N::Cell>, meter: &mut Meter) -> Result<()> {
        while let Some(last) =
            self.blocks.pop_if(|last| last.pivots.len() <= block.pivots.len().min(tuning::MERGED_BLOCK))
        {
            block = self.merge(last, block, meter)?;
        }
        self.blocks.push(block);
        Ok(())
    }

    fn merge(
        &self,
        earlier: OwnedBlock<N::Cell>,
        later: OwnedBlock<N::Cell>,
        meter: &mut Meter,
    ) -> Result<OwnedBlock<N::Cell>> {
        let stride = later.stride;
        let mut cells = Vec::with_capacity(earlier.pivots.len() * stride + later.cells.len());
        cells.resize(earlier.pivots.len() * stride, N::Cell::default());
        for (row, wider) in earlier.cells.chunks(earlier.stride).zip(cells.chunks_mut(stride)) {
            self.kernel.widen(row, wider);
        }
        self.eliminate(&mut cells, stride, later.view(), meter)?;
        cells.extend_from_slice(&later.cells);
        Ok(OwnedBlock { cells, stride, pivots: [earlier.pivots, later.pivots].concat() })
    }
}

/// A list that is kept for long does not hold on to more than twice its room.
fn without_slack<T: Copy>(list: Vec<T>) -> Vec<T> {
    if 2 * list.len() < list.capacity() { list.to_vec() } else { list }
}

impl<N: Kernel> DenseEchelon<N::Field> for Blocks<N> {
    fn rank(&self) -> usize {
        self.columns.pivot_count()
    }

    fn insert(
        &mut self,
        rows: Vec<Augmented<N::Field>>,
        with_residuals: bool,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<N::Field>>> {
        self.columns.register(&rows)?;
        let stride = self.kernel.stride(self.columns.len());
        let mut batch =
            Insertion { with_residuals, stride, pivots: Vec::new(), outcomes: Vec::with_capacity(rows.len()) };
        let mut cells = self.load(&self.columns, rows, meter)?;
        let rank = self.echelonize(&mut cells, &mut batch, meter)?;
        if rank > 0 {
            cells.truncate(rank * stride);
            self.append(OwnedBlock { cells: without_slack(cells), stride, pivots: batch.pivots }, meter)?;
        }
        Ok(batch.outcomes)
    }

    fn reduce(&self, rows: Vec<Augmented<N::Field>>, meter: &mut Meter) -> Result<Vec<Augmented<N::Field>>> {
        let columns = self.columns.covering(&rows)?;
        let entries = rows.len() * columns.len();
        let cells = self.load(&columns, rows, meter)?;
        let rows = cells.chunks(self.kernel.stride(columns.len())).collect();
        let gather = |row| Augmented::new(self.gather(columns.free_keys(), row), self.gather(columns.tags(), row));
        Ok(map_all(rows, entries, gather))
    }
}
