//! Any finite field, by its own arithmetic with delayed reduction: large primes and GF(p^k).

use super::blocks::{Block, Kernel};
use crate::field::Arithmetic;

pub(super) struct ScalarKernel<K>(pub K);

impl<K: Arithmetic<Value: Copy>> Kernel for ScalarKernel<K> {
    type Field = K;
    type Cell = K::Value;

    fn stride(&self, entries: usize) -> usize {
        entries
    }

    #[inline]
    fn get(&self, row: &[K::Value], position: usize) -> K::Value {
        row[position]
    }

    #[inline]
    fn set(&self, row: &mut [K::Value], position: usize, value: K::Value) {
        row[position] = value;
    }

    fn normalize(&self, row: &mut [K::Value], position: usize) {
        let factor = self.0.inv(&row[position]);
        row.iter_mut().for_each(|cell| *cell = self.0.mul(cell, &factor));
    }

    fn eliminate(&self, rows: &mut [K::Value], stride: usize, block: Block<K::Value>) {
        let k = &self.0;
        let mut sums = vec![K::Sum::default(); block.stride];
        for row in rows.chunks_mut(stride) {
            let mut is_touched = false;
            for (source, &pivot) in block.cells.chunks(block.stride).zip(block.pivots) {
                let factor = k.neg(&row[pivot]);
                if !k.is_zero(&factor) {
                    is_touched = true;
                    sums.iter_mut().zip(source).for_each(|(sum, cell)| k.add_product_to(sum, &factor, cell));
                }
            }
            if is_touched {
                row.iter_mut()
                    .zip(&mut sums)
                    .for_each(|(cell, sum)| *cell = k.add(cell, &k.total(std::mem::take(sum))));
            }
        }
    }
}
