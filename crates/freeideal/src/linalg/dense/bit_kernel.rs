//! GF(2), with 64 entries to a machine word.

use super::blocks::{Block, Kernel};
use crate::field::SmallField;

pub(super) struct BitKernel;

impl Kernel for BitKernel {
    type Field = SmallField;
    type Cell = u64;

    fn stride(&self, entries: usize) -> usize {
        entries.div_ceil(64)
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
        let mut needed = vec![0; block.pivots.len() + 1];
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for row in rows.chunks_mut(stride) {
                    // The bits are as good as random, so they are collected without branching on them.
                    let mut count = 0;
                    for (index, &pivot) in block.pivots.iter().enumerate() {
                        needed[count] = index;
                        count += (row[pivot / 64] >> (pivot % 64) & 1) as usize;
                    }
                    for &index in &needed[..count] {
                        let source = &block.cells[index * block.stride..][..block.stride];
                        row.iter_mut().zip(source).for_each(|(cell, source)| *cell ^= source);
                    }
                }
            },
        );
    }
}
