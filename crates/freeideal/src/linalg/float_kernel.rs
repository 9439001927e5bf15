//! GF(p) for odd p below 2^32, in floating point with vector instructions chosen at run time.
//!
//! Cells hold integers of magnitude about p/2 at most. Every intermediate value is an integer below
//! 2^53, so nothing is ever rounded, with or without fused multiply-add.

use super::blocks::{Block, Kernel};
use crate::field::SmallField;
use crate::field::primes::inv_mod;
use pulp::{Arch, Simd, WithSimd};

/// Rows are padded to whole panels of the widest instruction set.
const PADDING: usize = 32;
/// Target rows whose sums stay in registers together.
const TILE_ROWS: usize = 6;
/// Adding and subtracting this rounds a number below 2^51 to an integer.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// For large primes, factors are split into two digits in this base.
const DIGIT: f64 = 65536.0;

#[derive(Clone, Copy)]
pub(super) struct FloatKernel {
    modulus: i64,
    p: f64,
    reciprocal: f64,
    splits: bool,
    /// How many products may be added before a reduction.
    depth: usize,
    arch: Arch,
}

impl FloatKernel {
    pub fn new(p: u32) -> Self {
        Self::on(p, Arch::new())
    }

    pub fn on(p: u32, arch: Arch) -> Self {
        let (cell, splits) = (u64::from(p) / 2 + 2, p >= 1 << 24);
        let factor = if splits { DIGIT as u64 / 2 + 1 } else { cell };
        let depth = ((1 << 52) / (cell * factor) - 2).min(192) as usize;
        Self { modulus: p.into(), p: p.into(), reciprocal: 1.0 / f64::from(p), splits, depth, arch }
    }

    #[inline(always)]
    fn reduce<S: Simd>(&self, simd: S, x: S::f64s) -> S::f64s {
        let rounder = simd.splat_f64s(ROUNDER);
        let quotient = simd.sub_f64s(simd.mul_add_e_f64s(x, simd.splat_f64s(self.reciprocal), rounder), rounder);
        simd.mul_add_e_f64s(quotient, simd.splat_f64s(-self.p), x)
    }

    /// `cell - sum`, or `cell - DIGIT * sum` for the high digit.
    #[inline(always)]
    fn subtract<S: Simd>(&self, simd: S, cell: S::f64s, sum: S::f64s, is_high: bool) -> S::f64s {
        let sum = if is_high { simd.mul_f64s(self.reduce(simd, sum), simd.splat_f64s(DIGIT)) } else { sum };
        self.reduce(simd, simd.sub_f64s(cell, sum))
    }

    /// The passes that a product takes: whether each uses the high digit of its factors.
    fn passes(&self) -> &'static [bool] {
        if self.splits { &[false, true] } else { &[false] }
    }

    #[inline(always)]
    fn digit(&self, factor: f64, is_high: bool) -> f64 {
        let high = if self.splits { (factor / DIGIT + ROUNDER) - ROUNDER } else { 0.0 };
        if is_high { high } else { factor - high * DIGIT }
    }

    /// Subtracts from one row the listed multiples of rows of `source`, at most `depth` of them.
    #[inline(always)]
    fn subtract_rows<S: Simd>(
        &self,
        simd: S,
        row: &mut [f64],
        source: &[f64],
        stride: usize,
        multiples: &[(usize, f64)],
    ) {
        let (source, _) = S::as_simd_f64s(source);
        let (stride, (row, _)) = (stride / S::F64_LANES, S::as_mut_simd_f64s(&mut row[..stride]));
        for &is_high in self.passes() {
            for (panel, cells) in row.chunks_exact_mut(4).enumerate() {
                let mut sums = [simd.splat_f64s(0.0); 4];
                for &(index, factor) in multiples {
                    let (factor, from) =
                        (simd.splat_f64s(self.digit(factor, is_high)), &source[index * stride + 4 * panel..][..4]);
                    for lane in 0..4 {
                        sums[lane] = simd.mul_add_e_f64s(factor, from[lane], sums[lane]);
                    }
                }
                for lane in 0..4 {
                    cells[lane] = self.subtract(simd, cells[lane], sums[lane], is_high);
                }
            }
        }
    }

    /// `rows -= factors * source`, in tiles of `TILE_ROWS` rows by `WIDE` vectors.
    #[inline(always)]
    fn subtract_product<S: Simd, const WIDE: usize>(
        &self,
        simd: S,
        job: &mut Product,
        factors: &[[f64; TILE_ROWS]],
        is_high: bool,
    ) {
        let (source, rows) = (S::as_simd_f64s(job.source).0, S::as_mut_simd_f64s(job.rows).0);
        let (source_stride, stride) = (job.source_stride / S::F64_LANES, job.stride / S::F64_LANES);
        let depth = source.len() / source_stride;
        let mut panel = vec![[simd.splat_f64s(0.0); WIDE]; depth];
        for start in (0..source_stride).step_by(WIDE) {
            let mut bits = simd.splat_f64s(0.0);
            for (packed, row) in panel.iter_mut().zip(source.chunks_exact(source_stride)) {
                for lane in 0..WIDE {
                    packed[lane] = row[start + lane];
                    bits = simd.or_f64s(bits, packed[lane]);
                }
            }
            // Panels of pivot columns and of columns met later are zero.
            if pulp::bytemuck::cast_slice::<_, u64>(&[bits]).iter().all(|bits| bits << 1 == 0) {
                continue;
            }
            for (tile, factors) in rows.chunks_mut(TILE_ROWS * stride).zip(factors.chunks_exact(depth)) {
                let mut sums = [[simd.splat_f64s(0.0); WIDE]; TILE_ROWS];
                for (packed, factors) in panel.iter().zip(factors) {
                    for row in 0..TILE_ROWS {
                        let factor = simd.splat_f64s(factors[row]);
                        for lane in 0..WIDE {
                            sums[row][lane] = simd.mul_add_e_f64s(factor, packed[lane], sums[row][lane]);
                        }
                    }
                }
                for (row, sums) in tile.chunks_exact_mut(stride).zip(sums) {
                    for (cell, sum) in row[start..][..WIDE].iter_mut().zip(sums) {
                        *cell = self.subtract(simd, *cell, sum, is_high);
                    }
                }
            }
        }
    }
}

/// Clears the pivots of at most `depth` source rows from the target rows.
struct Product<'a> {
    kernel: FloatKernel,
    rows: &'a mut [f64],
    stride: usize,
    source: &'a [f64],
    source_stride: usize,
    pivots: &'a [usize],
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let (kernel, depth, count) = (self.kernel, self.pivots.len(), self.rows.len() / self.stride);
        let nonzero_in = |row: &[f64]| self.pivots.iter().filter(|&&pivot| row[pivot] != 0.0).count();
        let nonzero: usize = self.rows.chunks_exact(self.stride).map(nonzero_in).sum();
        if nonzero == 0 {
            return;
        } else if depth < 4 || 3 * nonzero <= count.next_multiple_of(TILE_ROWS) * depth {
            let mut multiples = Vec::with_capacity(depth);
            for row in self.rows.chunks_exact_mut(self.stride) {
                multiples.clear();
                multiples
                    .extend(self.pivots.iter().map(|&pivot| row[pivot]).enumerate().filter(|entry| entry.1 != 0.0));
                if !multiples.is_empty() {
                    kernel.subtract_rows(simd, row, self.source, self.source_stride, &multiples);
                }
            }
            return;
        }
        let mut factors = vec![[0.0; TILE_ROWS]; count.div_ceil(TILE_ROWS) * depth];
        for (index, row) in self.rows.chunks_exact(self.stride).enumerate() {
            for (tile, &pivot) in factors[index / TILE_ROWS * depth..].iter_mut().zip(self.pivots) {
                tile[index % TILE_ROWS] = row[pivot];
            }
        }
        for &is_high in kernel.passes() {
            let digits: Vec<_> = match kernel.splits {
                true => factors.iter().map(|tile| tile.map(|factor| kernel.digit(factor, is_high))).collect(),
                false => std::mem::take(&mut factors),
            };
            if S::REGISTER_COUNT >= 32 {
                kernel.subtract_product::<S, 4>(simd, &mut self, &digits, is_high);
            } else {
                kernel.subtract_product::<S, 2>(simd, &mut self, &digits, is_high);
            }
        }
    }
}

struct Scaling<'a>(FloatKernel, &'a mut [f64], f64);

impl WithSimd for Scaling<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(kernel, row, factor) = self;
        let (low, high) = (simd.splat_f64s(kernel.digit(factor, false)), simd.splat_f64s(-kernel.digit(factor, true)));
        for cell in S::as_mut_simd_f64s(row).0 {
            *cell = kernel.subtract(simd, simd.mul_f64s(*cell, low), simd.mul_f64s(*cell, high), true);
        }
    }
}

impl Kernel for FloatKernel {
    type Field = SmallField;
    type Cell = f64;

    fn stride(&self, columns: usize) -> usize {
        columns.next_multiple_of(PADDING)
    }

    #[inline]
    fn get(&self, row: &[f64], column: usize) -> u32 {
        // Near the rounder, consecutive integers have consecutive bit patterns.
        let value = (row[column] + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64;
        (value + (value >> 63 & self.modulus)) as u32
    }

    #[inline]
    fn set(&self, row: &mut [f64], column: usize, value: u32) {
        let value = i64::from(value);
        row[column] = (value - (((self.modulus >> 1) - value) >> 63 & self.modulus)) as f64;
    }

    fn normalize(&self, row: &mut [f64], column: usize) {
        if row[column] == 1.0 {
            return;
        }
        let mut inverse = [0.0];
        self.set(&mut inverse, 0, inv_mod(self.get(row, column).into(), self.modulus as u64) as u32);
        self.arch.dispatch(Scaling(*self, row, inverse[0]));
    }

    fn eliminate(&self, rows: &mut [f64], stride: usize, block: Block<f64>) {
        let depth = block.pivots.len().div_ceil(block.pivots.len().div_ceil(self.depth));
        for (source, pivots) in block.cells.chunks(depth * block.stride).zip(block.pivots.chunks(depth)) {
            self.arch.dispatch(Product { kernel: *self, rows, stride, source, source_stride: block.stride, pivots });
        }
    }
}
