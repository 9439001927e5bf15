//! GF(p) for primes from 2^32 to 2^63, by products of their digits in floating point.
//!
//! With d digits in base B, `factor * cell` is the sum over i of `factor_i * (B^i * cell mod p)`. Each of these multiples
//! is split into digits too, which makes a plain product of d times the depth and d times the width.
//!
//! It is exact, since a sum has at most `TERMS` products of two digits below 2^22, which keeps it below 2^53.

use super::float_kernel::{TILE_ROWS, TileFactors, multiply_tile};
use super::kernel::{Block, Kernel};
use crate::field::{Arithmetic, LargeField};
use crate::tuning;
use pulp::bytemuck::{cast_slice, cast_slice_mut};
use pulp::{Arch, Simd, WithSimd};

const DIGIT_BITS: usize = 22;
const TERMS: usize = 384;
/// Rows are padded to whole panels of the widest instruction set.
const PADDING: usize = 16;

#[derive(Clone)]
pub(super) struct WideKernel {
    k: LargeField,
    /// floor(2^64 * B / p), with which a cell is multiplied by B without a division (Shoup's method).
    scaled_base: u64,
    digits: usize,
    arch: Arch,
}

impl WideKernel {
    pub fn new(k: &LargeField) -> Self {
        Self::on(k, Arch::new())
    }

    pub fn on(k: &LargeField, arch: Arch) -> Self {
        let scaled_base = ((1 << (64 + DIGIT_BITS)) / u128::from(k.p)) as u64;
        Self { k: k.clone(), scaled_base, digits: (k.p.ilog2() as usize + 1).div_ceil(DIGIT_BITS), arch }
    }

    #[inline(always)]
    fn times_base(&self, cell: u64) -> u64 {
        let quotient = ((u128::from(cell) * u128::from(self.scaled_base)) >> 64) as u64;
        let rest = (cell << DIGIT_BITS).wrapping_sub(quotient.wrapping_mul(self.k.p));
        rest.min(rest.wrapping_sub(self.k.p))
    }

    /// One target row at a time, in the field's own arithmetic, which skips the factors that are zero.
    fn by_rows(&self, rows: &mut [u64], stride: usize, block: Block<u64>) {
        let k = &self.k;
        let mut sums = vec![0; block.stride];
        for row in rows.chunks_mut(stride).filter(|row| block.pivots.iter().any(|&pivot| row[pivot] != 0)) {
            for (source, &pivot) in block.cells.chunks(block.stride).zip(block.pivots) {
                let factor = k.neg(&row[pivot]);
                if factor != 0 {
                    sums.iter_mut().zip(source).for_each(|(sum, cell)| k.add_product_to(sum, &factor, cell));
                }
            }
            for (cell, sum) in row.iter_mut().zip(&mut sums).filter(|(_, sum)| **sum != 0) {
                *cell = k.add(cell, &k.total(std::mem::take(sum)));
            }
        }
    }
}

#[inline(always)]
fn digit(number: u64, place: usize) -> f64 {
    f64::from((number >> (DIGIT_BITS * place)) as i32 & ((1 << DIGIT_BITS) - 1))
}

/// Clears the pivots of at most `TERMS / digits` source rows from the target rows.
struct Product<'a> {
    kernel: &'a WideKernel,
    rows: &'a mut [u64],
    stride: usize,
    source: Block<'a, u64>,
}

impl Product<'_> {
    /// A panel has `WIDE` vectors: the `DIGITS` digits of some columns, one digit after the other.
    #[inline(always)]
    fn by_tiles<S: Simd, const DIGITS: usize, const WIDE: usize>(self, simd: S) {
        let k = &self.kernel.k;
        let width = WIDE / DIGITS * S::F64_LANES;
        let terms = DIGITS * self.source.pivots.len();
        debug_assert!(terms <= TERMS, "more products than the bound allows");
        let factors = self.factors_by_tile(terms);
        let mut panel = vec![[simd.splat_f64s(0.0); WIDE]; terms];
        for start in (0..self.source.stride).step_by(width) {
            // Panels of pivot columns and of columns met later are zero.
            if !self.pack_panel::<DIGITS>(start, width, cast_slice_mut(panel.as_flattened_mut())) {
                continue;
            }
            for (tile, factors) in self.rows.chunks_mut(TILE_ROWS * self.stride).zip(factors.chunks_exact(terms)) {
                for (row, sums) in tile.chunks_exact_mut(self.stride).zip(&multiply_tile(simd, factors, &panel)) {
                    let sums: &[f64] = cast_slice(sums);
                    for (lane, cell) in row[start..][..width].iter_mut().enumerate() {
                        let at = |place| u128::from(sums[place * width + lane] as i64 as u64) << (DIGIT_BITS * place);
                        *cell = k.total((0..DIGITS).map(at).sum::<u128>() + u128::from(*cell));
                    }
                }
            }
        }
    }

    /// For each tile of target rows, the digits of the negated factors of each source row.
    #[inline(always)]
    fn factors_by_tile(&self, terms: usize) -> Vec<TileFactors> {
        let tiles = (self.rows.len() / self.stride).div_ceil(TILE_ROWS);
        let mut factors = vec![[0.0; TILE_ROWS]; tiles * terms];
        for (index, row) in self.rows.chunks_exact(self.stride).enumerate() {
            let by_source = factors[index / TILE_ROWS * terms..].chunks_exact_mut(self.kernel.digits);
            for (digits, &pivot) in by_source.zip(self.source.pivots) {
                let factor = self.kernel.k.neg(&row[pivot]);
                for (place, tile) in digits.iter_mut().enumerate() {
                    tile[index % TILE_ROWS] = digit(factor, place);
                }
            }
        }
        factors
    }

    /// Fills the panel from `width` columns, unless those are all zero. Returns whether it did.
    #[inline(always)]
    fn pack_panel<const DIGITS: usize>(&self, start: usize, width: usize, panel: &mut [f64]) -> bool {
        let parts = self.source.cells.chunks_exact(self.source.stride).map(|row| &row[start..][..width]);
        if parts.clone().flatten().all(|&cell| cell == 0) {
            return false;
        }
        for (part, packed) in parts.zip(panel.chunks_exact_mut(DIGITS * DIGITS * width)) {
            let mut multiples = [0; PADDING];
            multiples[..width].copy_from_slice(part);
            for (power, packed) in packed.chunks_exact_mut(DIGITS * width).enumerate() {
                for lane in 0..if power > 0 { width } else { 0 } {
                    multiples[lane] = self.kernel.times_base(multiples[lane]);
                }
                for place in 0..DIGITS {
                    for lane in 0..width {
                        packed[place * width + lane] = digit(multiples[lane], place);
                    }
                }
            }
        }
        true
    }
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        match self.kernel.digits {
            2 if S::REGISTER_COUNT >= 32 => self.by_tiles::<S, 2, 4>(simd),
            2 => self.by_tiles::<S, 2, 2>(simd),
            _ => self.by_tiles::<S, 3, 3>(simd),
        }
    }
}

impl Kernel for WideKernel {
    type Field = LargeField;
    type Cell = u64;

    fn stride(&self, entries: usize) -> usize {
        entries.next_multiple_of(PADDING)
    }

    #[inline]
    fn get(&self, row: &[u64], position: usize) -> u64 {
        row[position]
    }

    #[inline]
    fn set(&self, row: &mut [u64], position: usize, value: u64) {
        row[position] = value;
    }

    fn normalize(&self, row: &mut [u64], position: usize) {
        let factor = self.k.inv(&row[position]);
        row.iter_mut().filter(|cell| **cell != 0).for_each(|cell| *cell = self.k.mul(cell, &factor));
    }

    fn eliminate(&self, rows: &mut [u64], stride: usize, block: Block<u64>) {
        let factors_in = |row: &[u64]| block.pivots.iter().filter(|&&pivot| row[pivot] != 0).count();
        let factors: usize = rows.chunks_exact(stride).map(factors_in).sum();
        let tile_cells = (rows.len() / stride).next_multiple_of(TILE_ROWS) * block.pivots.len();
        if block.pivots.len() < tuning::TILED_DEPTH || tile_cells >= tuning::TILE_CELLS_PER_FACTOR * factors {
            return self.by_rows(rows, stride, block);
        }
        for source in block.parts(TERMS / self.digits) {
            self.arch.dispatch(Product { kernel: self, rows, stride, source });
        }
    }

    fn products_per_cell(&self) -> usize {
        self.digits * self.digits
    }
}
