//! GF(2), with 64 entries to a machine word.

use super::kernel::{Block, Kernel, Matrix, PrimeKernel};
use crate::field::SmallField;

/// The words of a row whose sum stays in registers.
const PANEL: usize = 8;

pub(super) struct BitKernel;

impl Kernel for BitKernel {
    type Field = SmallField;
    type Cell = u64;

    fn stride(&self, entries: usize) -> usize {
        entries.div_ceil(64).next_multiple_of(PANEL)
    }

    #[inline]
    fn get(&self, row: &[u64], position: usize) -> u32 {
        (row[position / 64] >> (position % 64) & 1) as u32
    }

    #[inline]
    fn set(&self, row: &mut [u64], position: usize, value: u32) {
        row[position / 64] |= u64::from(value) << (position % 64);
    }

    fn normalize(&self, _: &mut [u64], _: usize) {}

    fn eliminate(&self, rows: &mut [u64], stride: usize, block: Block<u64>) {
        add_rows(rows, stride, block.matrix(), |_, row, index| self.get(row, block.pivots[index]) as usize);
    }
}

impl PrimeKernel for BitKernel {
    fn subtract_product(&self, rows: &mut [u64], stride: usize, factors: &[i16], source: Matrix<u64>) {
        let depth = source.row_count();
        add_rows(rows, stride, source, |target, _, index| factors[target * depth + index] as usize & 1);
    }
}

/// Adds to each row the source rows with the factor 1. `factor` gets the row's number, its cells, and the source's number.
fn add_rows(rows: &mut [u64], stride: usize, source: Matrix<u64>, factor: impl Fn(usize, &[u64], usize) -> usize) {
    let depth = source.row_count();
    let mut needed = vec![0; depth + 1];
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || {
            for (target, row) in rows.chunks_mut(stride).enumerate() {
                // The bits are as good as random, so they are collected without branching on them.
                let mut count = 0;
                for index in 0..depth {
                    needed[count] = index * source.stride;
                    count += factor(target, row, index);
                }
                for (panel, cells) in row[..source.stride].as_chunks_mut::<PANEL>().0.iter_mut().enumerate() {
                    let mut sum = *cells;
                    for &start in &needed[..count] {
                        let from = &source.cells[start + panel * PANEL..][..PANEL];
                        (0..PANEL).for_each(|lane| sum[lane] ^= from[lane]);
                    }
                    *cells = sum;
                }
            }
        },
    );
}
