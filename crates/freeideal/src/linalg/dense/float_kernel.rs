//! GF(p) for p from 2^16 to 2^32, in floating point with vector instructions chosen at run time.
//!
//! # Why it is exact
//!
//! An `f64` holds every integer up to 2^53, so sums and products of integers that stay below that are
//! never rounded, with or without fused multiply-add. Only the quotient in `reduce` is approximate, and
//! an error in it changes the result by a multiple of p.
//!
//! - `reduce` takes |x| <= 2^52. Then |x / p| < 2^51, as the rounder needs, and the two roundings before
//!   it err by at most |x / p| * 2^-52 <= 1/p together. So the quotient is within 1/2 + 1/p of x / p, its
//!   product with p is below 2^53, and the result has magnitude below C = floor(p / 2) + 2. So has every cell.
//! - A factor has magnitude at most F. For p < 2^24 it is a cell, and F = C. For a larger p it is one of the
//!   two digits of a cell in base 2^16, and F = 2^15 + 1.
//! - A cell less a sum of `depth` products has magnitude at most (depth + 1) * C * F, and `depth` is chosen
//!   to keep that within 2^52. For high digits the sum is reduced before it is multiplied by 2^16,
//!   which gives at most 2^17 * C < 2^49.

use super::kernel::{Block, Kernel};
use crate::field::SmallField;
use crate::field::primes::inv_mod;
use crate::tuning;
use pulp::{Arch, Simd, WithSimd};

/// The greatest magnitude that `reduce` takes.
const REDUCIBLE: u64 = 1 << 52;
/// Adding and subtracting this rounds a number below 2^51 to an integer.
pub(super) const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// From this prime on, factors are split into two digits in base `BASE`.
const SPLIT_FROM: u32 = 1 << 24;
const BASE: f64 = 65536.0;
/// Rows are padded to whole panels of the widest instruction set.
const PADDING: usize = 32;
/// Target rows whose sums stay in registers together.
pub(super) const TILE_ROWS: usize = 6;
/// Vectors of a single target row whose sums do.
const ROW_PANEL: usize = 4;

/// A digit of the factors. Where they are not split, the low one is the whole factor.
#[derive(Clone, Copy, PartialEq)]
enum Digit {
    Low,
    High,
}

/// For one source row, the factors by which it is subtracted from the target rows of a tile.
pub(super) type TileFactors = [f64; TILE_ROWS];

#[derive(Clone, Copy)]
pub(super) struct FloatKernel {
    modulus: i64,
    p: f64,
    reciprocal: f64,
    splits_factors: bool,
    /// How many products may be added before a reduction.
    depth: usize,
    arch: Arch,
}

impl FloatKernel {
    pub fn new(p: u32) -> Self {
        Self::on(p, Arch::new())
    }

    pub fn on(p: u32, arch: Arch) -> Self {
        let splits_factors = p >= SPLIT_FROM;
        let greatest_cell = u64::from(p) / 2 + 2;
        let greatest_factor = if splits_factors { BASE as u64 / 2 + 1 } else { greatest_cell };
        let greatest_product = greatest_cell * greatest_factor;
        let depth = (REDUCIBLE / greatest_product - 2).min(tuning::PRODUCT_DEPTH as u64);
        assert!(depth > 0 && (depth + 1) * greatest_product <= REDUCIBLE, "the bound that makes the kernel exact");
        let reciprocal = 1.0 / f64::from(p);
        Self { modulus: p.into(), p: p.into(), reciprocal, splits_factors, depth: depth as usize, arch }
    }

    /// `x - p * round(x / p)`.
    #[inline(always)]
    fn reduce<S: Simd>(&self, simd: S, x: S::f64s) -> S::f64s {
        let rounder = simd.splat_f64s(ROUNDER);
        let quotient = simd.sub_f64s(simd.mul_add_e_f64s(x, simd.splat_f64s(self.reciprocal), rounder), rounder);
        simd.mul_add_e_f64s(quotient, simd.splat_f64s(-self.p), x)
    }

    /// `cell - sum`, or `cell - BASE * sum` for the high digit.
    #[inline(always)]
    fn subtract<S: Simd>(&self, simd: S, cell: S::f64s, sum: S::f64s, digit: Digit) -> S::f64s {
        let sum = match digit {
            Digit::Low => sum,
            Digit::High => simd.mul_f64s(self.reduce(simd, sum), simd.splat_f64s(BASE)),
        };
        self.reduce(simd, simd.sub_f64s(cell, sum))
    }

    /// A product takes one pass for each of these.
    fn digits(&self) -> &'static [Digit] {
        if self.splits_factors { &[Digit::Low, Digit::High] } else { &[Digit::Low] }
    }

    #[inline(always)]
    fn digit_of(&self, factor: f64, digit: Digit) -> f64 {
        let high = if self.splits_factors { (factor / BASE + ROUNDER) - ROUNDER } else { 0.0 };
        if digit == Digit::High { high } else { factor - high * BASE }
    }
}

/// Clears the pivots of at most `depth` source rows from the target rows: `rows -= factors * source`,
/// where the factors are the targets' entries at those pivots.
struct Product<'a> {
    kernel: FloatKernel,
    rows: &'a mut [f64],
    stride: usize,
    source: Block<'a, f64>,
}

impl Product<'_> {
    /// One target row at a time, which skips the factors that are zero.
    #[inline(always)]
    fn by_rows<S: Simd>(self, simd: S) {
        let Self { kernel, rows, stride, source } = self;
        let (source_vectors, _) = S::as_simd_f64s(source.cells);
        let source_stride = source.stride / S::F64_LANES;
        // The start of each source row that is needed, with its factor.
        let mut multiples = Vec::with_capacity(source.pivots.len());
        for row in rows.chunks_exact_mut(stride) {
            let factors = source.pivots.iter().enumerate().map(|(index, &pivot)| (index * source_stride, row[pivot]));
            multiples.clear();
            multiples.extend(factors.filter(|&(_, factor)| factor != 0.0));
            if multiples.is_empty() {
                continue;
            }
            let (row, _) = S::as_mut_simd_f64s(&mut row[..source.stride]);
            for &digit in kernel.digits() {
                for (panel, cells) in row.chunks_exact_mut(ROW_PANEL).enumerate() {
                    let mut sums = [simd.splat_f64s(0.0); ROW_PANEL];
                    for &(start, factor) in &multiples {
                        let factor = simd.splat_f64s(kernel.digit_of(factor, digit));
                        let from = &source_vectors[start + ROW_PANEL * panel..][..ROW_PANEL];
                        for lane in 0..ROW_PANEL {
                            sums[lane] = simd.mul_add_e_f64s(factor, from[lane], sums[lane]);
                        }
                    }
                    for lane in 0..ROW_PANEL {
                        cells[lane] = kernel.subtract(simd, cells[lane], sums[lane], digit);
                    }
                }
            }
        }
    }

    /// In tiles, which reads each source entry once for several target rows.
    #[inline(always)]
    fn by_tiles<S: Simd>(mut self, simd: S) {
        let kernel = self.kernel;
        let mut factors = self.factors_by_tile();
        for &digit in kernel.digits() {
            let digits: Vec<_> = if kernel.splits_factors {
                factors.iter().map(|tile| tile.map(|factor| kernel.digit_of(factor, digit))).collect()
            } else {
                std::mem::take(&mut factors)
            };
            if S::REGISTER_COUNT >= 32 {
                self.subtract_tiles::<S, 4>(simd, &digits, digit);
            } else {
                self.subtract_tiles::<S, 2>(simd, &digits, digit);
            }
        }
    }

    /// For each tile of target rows, the factors of each source row.
    #[inline(always)]
    fn factors_by_tile(&self) -> Vec<TileFactors> {
        let depth = self.source.pivots.len();
        let tiles = (self.rows.len() / self.stride).div_ceil(TILE_ROWS);
        let mut factors = vec![[0.0; TILE_ROWS]; tiles * depth];
        for (index, row) in self.rows.chunks_exact(self.stride).enumerate() {
            for (tile, &pivot) in factors[index / TILE_ROWS * depth..].iter_mut().zip(self.source.pivots) {
                tile[index % TILE_ROWS] = row[pivot];
            }
        }
        factors
    }

    /// One pass, through panels of `WIDE` vectors.
    #[inline(always)]
    fn subtract_tiles<S: Simd, const WIDE: usize>(&mut self, simd: S, factors: &[TileFactors], digit: Digit) {
        let (source, _) = S::as_simd_f64s(self.source.cells);
        let (rows, _) = S::as_mut_simd_f64s(self.rows);
        let source_stride = self.source.stride / S::F64_LANES;
        let stride = self.stride / S::F64_LANES;
        let depth = self.source.pivots.len();
        let mut panel = vec![[simd.splat_f64s(0.0); WIDE]; depth];
        for start in (0..source_stride).step_by(WIDE) {
            // Panels of pivot columns and of columns met later are zero.
            if !pack_panel(simd, &source[start..], source_stride, &mut panel) {
                continue;
            }
            for (tile, factors) in rows.chunks_mut(TILE_ROWS * stride).zip(factors.chunks_exact(depth)) {
                for (row, sums) in tile.chunks_exact_mut(stride).zip(multiply_tile(simd, factors, &panel)) {
                    for (cell, sum) in row[start..][..WIDE].iter_mut().zip(sums) {
                        *cell = self.kernel.subtract(simd, *cell, sum, digit);
                    }
                }
            }
        }
    }
}

/// Copies the first vectors of each row side by side, and returns whether any is not zero.
#[inline(always)]
fn pack_panel<S: Simd, const WIDE: usize>(
    simd: S,
    rows: &[S::f64s],
    stride: usize,
    panel: &mut [[S::f64s; WIDE]],
) -> bool {
    let mut bits = simd.splat_f64s(0.0);
    for (packed, row) in panel.iter_mut().zip(rows.chunks(stride)) {
        for lane in 0..WIDE {
            packed[lane] = row[lane];
            bits = simd.or_f64s(bits, packed[lane]);
        }
    }
    // The shift drops the sign, since -0.0 is zero too.
    pulp::bytemuck::cast_slice::<_, u64>(&[bits]).iter().any(|bits| bits << 1 != 0)
}

/// `factors * panel`, with no reduction.
#[inline(always)]
pub(super) fn multiply_tile<S: Simd, const WIDE: usize>(
    simd: S,
    factors: &[TileFactors],
    panel: &[[S::f64s; WIDE]],
) -> [[S::f64s; WIDE]; TILE_ROWS] {
    let mut sums = [[simd.splat_f64s(0.0); WIDE]; TILE_ROWS];
    for (packed, factors) in panel.iter().zip(factors) {
        for row in 0..TILE_ROWS {
            let factor = simd.splat_f64s(factors[row]);
            for lane in 0..WIDE {
                sums[row][lane] = simd.mul_add_e_f64s(factor, packed[lane], sums[row][lane]);
            }
        }
    }
    sums
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let depth = self.source.pivots.len();
        debug_assert!(depth <= self.kernel.depth, "more products than the bound allows");
        let factors_in = |row: &[f64]| self.source.pivots.iter().filter(|&&pivot| row[pivot] != 0.0).count();
        let factors: usize = self.rows.chunks_exact(self.stride).map(factors_in).sum();
        let tile_cells = (self.rows.len() / self.stride).next_multiple_of(TILE_ROWS) * depth;
        if depth >= tuning::TILED_DEPTH && tile_cells < tuning::TILE_CELLS_PER_FACTOR * factors {
            self.by_tiles(simd);
        } else if factors > 0 {
            self.by_rows(simd);
        }
    }
}

/// `row *= factor`.
struct Scaling<'a> {
    kernel: FloatKernel,
    row: &'a mut [f64],
    factor: f64,
}

impl WithSimd for Scaling<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { kernel, row, factor } = self;
        let low = simd.splat_f64s(kernel.digit_of(factor, Digit::Low));
        let minus_high = simd.splat_f64s(-kernel.digit_of(factor, Digit::High));
        for cell in S::as_mut_simd_f64s(row).0 {
            *cell = kernel.subtract(simd, simd.mul_f64s(*cell, low), simd.mul_f64s(*cell, minus_high), Digit::High);
        }
    }
}

impl Kernel for FloatKernel {
    type Field = SmallField;
    type Cell = f64;

    fn stride(&self, entries: usize) -> usize {
        entries.next_multiple_of(PADDING)
    }

    /// Adds p to a negative cell, without a branch.
    #[inline]
    fn get(&self, row: &[f64], position: usize) -> u32 {
        // Near the rounder, consecutive integers have consecutive bit patterns.
        let value = (row[position] + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64;
        debug_assert!(value.abs() < self.modulus / 2 + 2, "a cell is past its bound");
        (value + (value >> 63 & self.modulus)) as u32
    }

    /// Subtracts p from a residue above p / 2, without a branch.
    #[inline]
    fn set(&self, row: &mut [f64], position: usize, value: u32) {
        let value = i64::from(value);
        row[position] = (value - (((self.modulus >> 1) - value) >> 63 & self.modulus)) as f64;
    }

    fn normalize(&self, row: &mut [f64], position: usize) {
        if row[position] == 1.0 {
            return;
        }
        let inverse = inv_mod(self.get(row, position).into(), self.modulus as u64);
        let mut factor = [0.0];
        self.set(&mut factor, 0, inverse as u32);
        self.arch.dispatch(Scaling { kernel: *self, row, factor: factor[0] });
    }

    fn eliminate(&self, rows: &mut [f64], stride: usize, block: Block<f64>) {
        for source in block.parts(self.depth) {
            self.arch.dispatch(Product { kernel: *self, rows, stride, source });
        }
    }
}
