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
    fn eliminate(&self, rows: &mut [Self::Cell], stride: usize, block: Block<Self::Cell>);
}

/// Rows that form an identity matrix on their pivot columns.
#[derive(Clone, Copy)]
pub(super) struct Block<'a, C> {
    pub cells: &'a [C],
    pub stride: usize,
    pub pivots: &'a [usize],
}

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

/// What one batch has yielded so far.
struct Harvest<K: Arithmetic> {
    residuals: bool,
    pivots: Vec<usize>,
    outcomes: Vec<Outcome<K>>,
}

/// Blocks of falling size, each free of the pivots of those before it.
pub(super) struct Blocks<N: Kernel> {
    kernel: N,
    columns: Columns,
    blocks: Vec<OwnedBlock<N::Cell>>,
}

impl<N: Kernel> Blocks<N> {
    pub fn new(kernel: N) -> Self {
        Self { kernel, columns: Columns::default(), blocks: Vec::new() }
    }

    fn eliminate(&self, rows: &mut [N::Cell], stride: usize, block: Block<N::Cell>, meter: &mut Meter) -> Result<()> {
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
        self.blocks.iter().try_for_each(|block| self.eliminate(&mut cells, stride, block.view(), meter))?;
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

    /// Gathers the independent rows at the front as a block, and returns their number.
    fn echelonize(
        &mut self,
        rows: &mut [N::Cell],
        stride: usize,
        harvest: &mut Harvest<N::Field>,
        meter: &mut Meter,
    ) -> Result<usize> {
        if self.columns.free.is_empty() {
            let work = rows.len() / stride * self.columns.tags.len();
            let dependent = |cells| Outcome::Dependent(self.unload(&self.columns.tags, cells));
            harvest.outcomes.extend(map_all(rows.chunks(stride).collect(), work, dependent));
            return Ok(0);
        } else if rows.len() == stride {
            let Some((column, pivot)) =
                self.columns.claim_pivot(|column| self.kernel.get(rows, column) == Default::default())
            else {
                harvest.outcomes.push(Outcome::Dependent(self.unload(&self.columns.tags, rows)));
                return Ok(0);
            };
            self.kernel.normalize(rows, column);
            let residual = harvest.residuals.then(|| self.unload_row(&self.columns.keys, &self.columns, rows));
            harvest.outcomes.push(Outcome::Independent { pivot, residual });
            harvest.pivots.push(column);
            return Ok(1);
        }
        let (middle, known) = (rows.len() / stride / 2 * stride, harvest.pivots.len());
        let (upper, lower) = rows.split_at_mut(middle);
        let earlier = self.echelonize(upper, stride, harvest, meter)?;
        let upper = &mut upper[..earlier * stride];
        self.eliminate(lower, stride, Block { cells: upper, stride, pivots: &harvest.pivots[known..] }, meter)?;
        let later = self.echelonize(lower, stride, harvest, meter)?;
        let block = Block { cells: &lower[..later * stride], stride, pivots: &harvest.pivots[known + earlier..] };
        self.eliminate(upper, stride, block, meter)?;
        if earlier * stride < middle {
            rows.copy_within(middle..middle + later * stride, earlier * stride);
        }
        Ok(earlier + later)
    }

    fn merge(
        &self,
        earlier: OwnedBlock<N::Cell>,
        later: OwnedBlock<N::Cell>,
        meter: &mut Meter,
    ) -> Result<OwnedBlock<N::Cell>> {
        let (stride, mut cells) =
            (later.stride, Vec::with_capacity(earlier.pivots.len() * later.stride + later.cells.len()));
        for row in earlier.cells.chunks(earlier.stride) {
            cells.extend_from_slice(row);
            cells.resize(cells.len() + stride - earlier.stride, N::Cell::default());
        }
        self.eliminate(&mut cells, stride, later.view(), meter)?;
        cells.extend_from_slice(&later.cells);
        Ok(OwnedBlock { cells, stride, pivots: [earlier.pivots, later.pivots].concat() })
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
        let mut harvest = Harvest { residuals, pivots: Vec::new(), outcomes: Vec::with_capacity(rows.len()) };
        let (mut cells, stride) = self.load(&self.columns, rows, meter)?;
        let kept = self.echelonize(&mut cells, stride, &mut harvest, meter)? * stride;
        if kept > 0 {
            cells.truncate(kept);
            let cells = if 2 * kept < cells.capacity() { cells.to_vec() } else { cells };
            let mut block = OwnedBlock { cells, stride, pivots: harvest.pivots };
            // Small blocks merge like the digits of a counter; larger ones already make efficient products.
            while let Some(last) = self.blocks.pop_if(|last| last.pivots.len() <= block.pivots.len().min(48)) {
                block = self.merge(last, block, meter)?;
            }
            self.blocks.push(block);
        }
        Ok(harvest.outcomes)
    }

    fn reduce(&self, rows: Vec<Row<N::Field>>, meter: &mut Meter) -> Result<Vec<Row<N::Field>>> {
        let columns = self.columns.covering(&rows);
        let work = rows.len() * columns.len();
        let (cells, stride) = self.load(&columns, rows, meter)?;
        Ok(map_all(cells.chunks(stride).collect(), work, |cells| self.unload_row(&columns.free, &columns, cells)))
    }
}
