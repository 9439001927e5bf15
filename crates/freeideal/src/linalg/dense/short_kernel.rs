//! GF(p) for odd p below 2^16, in 16-bit integers whose products are summed two at a time.
//!
//! A cell is the residue of least magnitude. Below `SPLIT_FROM`, a pair holds the cells of two source rows. From there
//! on, a factor is split into two digits in base 256, and a pair holds one cell and its multiple by 256.
//!
//! # Why it is exact
//!
//! A sum takes at most `MOST_PAIRS` pairs. With digits, each product is at most 2^7 * 2^15, so a cell less a sum stays
//! below 385 * 2^22 < 2^31. Without them, a sum is *shrunk* before it can pass `LARGEST_SUM`: `high * 2^16 + low` becomes
//! `high * (2^16 mod p) + low - 2^15`, which is itself a pair of products. The 2^15 is made good at the end. Either way
//! all stays below 2^22 * p, as `reduce` needs.

use super::kernel::{Block, Kernel, Matrix, PrimeKernel};
use super::pair_lanes::{InstructionSet, PairLanes, WithLanes, pair};
use crate::field::SmallField;
use crate::field::primes::inv_mod;
use crate::tuning;
use pulp::bytemuck::{Zeroable, cast_slice, cast_slice_mut};

const SPLIT_FROM: u32 = 1 << 15;
const MOST_PAIRS: usize = 192;
/// This leaves room for a cell, for what shrinking took off, and for the error of a rough quotient.
const LARGEST_SUM: i32 = i32::MAX - (1 << 17);
/// Adding this rounds a number below 2^22 to an integer, which the low bits then hold.
const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
/// Rows are padded to whole panels of the widest instruction set.
const PADDING: usize = 64;
/// Target rows whose sums stay in registers together.
const TILE_ROWS: usize = 6;

/// For one pair of a panel, the two factors of each target row of a tile.
type TileFactors = [i32; TILE_ROWS];

#[derive(Clone, Copy)]
pub(super) struct ShortKernel {
    p: i32,
    reciprocal: f32,
    splits_factors: bool,
    /// The pairs that a sum may take after it was shrunk.
    run: usize,
    /// 2^16 mod p.
    carry: i32,
    instructions: InstructionSet,
}

impl ShortKernel {
    pub fn new(p: u32) -> Self {
        Self::on(p, InstructionSet::fastest())
    }

    pub fn on(p: u32, instructions: InstructionSet) -> Self {
        assert!(p % 2 == 1 && p < 1 << 16, "the bound that makes the kernel exact");
        let splits_factors = p >= SPLIT_FROM;
        let p = p as i32;
        let largest_cell = p / 2;
        let carry = ((1 << 16) + largest_cell) % p - largest_cell;
        let largest_shrunk = (carry.abs() + 1) << 15;
        let run = if splits_factors {
            MOST_PAIRS
        } else {
            ((LARGEST_SUM - largest_shrunk) / (2 * largest_cell * largest_cell)) as usize
        };
        debug_assert!(run >= 3);
        Self { p, reciprocal: 1.0 / p as f32, splits_factors, run, carry, instructions }
    }

    /// `x - p * round(x / p)`, where the quotient is exact if |x| < 2^21.
    #[inline(always)]
    fn reduce_roughly(&self, x: i32) -> i32 {
        let quotient = (x as f32 * self.reciprocal + ROUNDER).to_bits() as i32 - ROUNDER.to_bits() as i32;
        x - quotient * self.p
    }

    /// The residue of least magnitude. The first step errs by a few hundred at most, so the second is exact.
    #[inline(always)]
    fn reduce(&self, x: i32) -> i32 {
        self.reduce_roughly(self.reduce_roughly(x))
    }

    /// The source rows in one pass. Row by row, 384 products with a digit stay below 384 * 2^7 * 2^14 < 2^30.
    fn depth(&self) -> usize {
        if self.splits_factors { MOST_PAIRS } else { 2 * MOST_PAIRS }
    }
}

/// The low and the high digit, each of magnitude at most 128.
#[inline(always)]
fn digits(factor: i16) -> [i32; 2] {
    let high = (i32::from(factor) + 128) >> 8;
    [i32::from(factor) - 256 * high, high]
}

/// `rows -= factors * source`, for at most `depth` source rows.
struct Product<'a> {
    kernel: ShortKernel,
    rows: &'a mut [i16],
    stride: usize,
    /// Those of each target row start `factor_stride` after those of the one before.
    factors: &'a [i16],
    factor_stride: usize,
    source: Matrix<'a, i16>,
}

impl<'a> Product<'a> {
    #[inline(always)]
    fn factors_by_row(&self) -> impl Iterator<Item = &'a [i16]> + use<'a> {
        let depth = self.source.row_count();
        self.factors.chunks(self.factor_stride).map(move |factors| &factors[..depth])
    }

    /// One target row at a time, which skips the factors that are zero.
    #[inline(always)]
    fn by_rows(self) {
        let Self { kernel, source, .. } = self;
        let mut multiples = Vec::with_capacity(source.row_count());
        for (factors, row) in self.factors_by_row().zip(self.rows.chunks_exact_mut(self.stride)) {
            let all = source.cells.chunks_exact(source.stride).zip(factors);
            multiples.clear();
            multiples.extend(all.filter(|&(_, &factor)| factor != 0).map(|(from, &factor)| (from, digits(factor))));
            if multiples.is_empty() {
                continue;
            }
            for (panel, cells) in row[..source.stride].as_chunks_mut::<PADDING>().0.iter_mut().enumerate() {
                let mut lows = [0; PADDING];
                let mut highs = [0; PADDING];
                for &(from, [low, high]) in &multiples {
                    let from = &from.as_chunks::<PADDING>().0[panel];
                    for lane in 0..PADDING {
                        lows[lane] += i32::from(low as i16) * i32::from(from[lane]);
                        highs[lane] += i32::from(high as i16) * i32::from(from[lane]);
                    }
                }
                for lane in 0..PADDING {
                    let sum = lows[lane] + 256 * kernel.reduce_roughly(highs[lane]);
                    cells[lane] = kernel.reduce(i32::from(cells[lane]) - sum) as i16;
                }
            }
        }
    }

    /// In tiles, which reads each source entry once for several target rows.
    #[inline(always)]
    fn by_tiles<L: PairLanes, const WIDE: usize>(self, lanes: L) {
        let width = WIDE * size_of::<L::Vector>() / size_of::<i32>();
        let pairs = self.source.row_count().div_ceil(if self.kernel.splits_factors { 1 } else { 2 });
        let factors = self.factors_by_tile(pairs);
        let shrinkings = (pairs - 1) / self.kernel.run;
        let taken_off = self.kernel.reduce((shrinkings as i32) << 15);
        let mut panel = vec![[L::Vector::zeroed(); WIDE]; pairs];
        for start in (0..self.source.stride).step_by(width) {
            // Panels of pivot columns and of columns met later are zero.
            if !self.pack_panel(start, width, cast_slice_mut(panel.as_flattened_mut())) {
                continue;
            }
            for (tile, factors) in self.rows.chunks_mut(TILE_ROWS * self.stride).zip(factors.chunks_exact(pairs)) {
                let sums = multiply_tile(&self.kernel, lanes, factors, &panel);
                for (row, sums) in tile.chunks_exact_mut(self.stride).zip(&sums) {
                    for (cell, sum) in row[start..][..width].iter_mut().zip(cast_slice::<_, i32>(sums)) {
                        *cell = self.kernel.reduce(i32::from(*cell) - sum - taken_off) as i16;
                    }
                }
            }
        }
    }

    /// For each tile of target rows, the factors of each pair.
    #[inline(always)]
    fn factors_by_tile(&self, pairs: usize) -> Vec<TileFactors> {
        let tiles = (self.rows.len() / self.stride).div_ceil(TILE_ROWS);
        let mut packed = vec![[0; TILE_ROWS]; tiles * pairs];
        for (index, factors) in self.factors_by_row().enumerate() {
            let slots = packed[index / TILE_ROWS * pairs..].iter_mut().map(|tile| &mut tile[index % TILE_ROWS]);
            if self.kernel.splits_factors {
                for (slot, &factor) in slots.zip(factors) {
                    let [low, high] = digits(factor);
                    *slot = pair(low, high);
                }
            } else {
                for (slot, two) in slots.zip(factors.chunks(2)) {
                    *slot = pair(two[0].into(), two.get(1).map_or(0, |&second| second.into()));
                }
            }
        }
        packed
    }

    /// Fills the panel with the pairs of `width` columns, unless those are all zero. Returns whether it did.
    #[inline(always)]
    fn pack_panel(&self, start: usize, width: usize, panel: &mut [i32]) -> bool {
        let depth = self.source.row_count();
        let part = |row: usize| &self.source.cells[row * self.source.stride + start..][..width];
        if (0..depth).all(|row| part(row).iter().fold(0, |bits, cell| bits | cell) == 0) {
            return false;
        }
        for (index, pairs) in panel.chunks_exact_mut(width).enumerate() {
            if self.kernel.splits_factors {
                for (slot, &cell) in pairs.iter_mut().zip(part(index)) {
                    *slot = pair(cell.into(), self.kernel.reduce(256 * i32::from(cell)));
                }
            } else {
                // A last row alone is paired with itself, and its second factor is zero.
                let second = part((2 * index + 1).min(depth - 1));
                let cells = part(2 * index).as_chunks::<16>().0.iter().zip(second.as_chunks::<16>().0);
                // Whole arrays are what the compiler turns into vector instructions.
                for (slots, (&a, &b)) in pairs.as_chunks_mut::<16>().0.iter_mut().zip(cells) {
                    *slots = std::array::from_fn(|lane| pair(a[lane].into(), b[lane].into()));
                }
            }
        }
        true
    }
}

/// `factors * panel` modulo p, less 2^15 for each run but the first.
#[inline(always)]
fn multiply_tile<L: PairLanes, const WIDE: usize>(
    kernel: &ShortKernel,
    lanes: L,
    factors: &[TileFactors],
    panel: &[[L::Vector; WIDE]],
) -> [[L::Vector; WIDE]; TILE_ROWS] {
    let mut sums = [[L::Vector::zeroed(); WIDE]; TILE_ROWS];
    let mut index = 0;
    let count = panel.len().min(factors.len());
    loop {
        let end = count.min(index + kernel.run);
        while index < end {
            for row in 0..TILE_ROWS {
                for lane in 0..WIDE {
                    sums[row][lane] = lanes.add_products(sums[row][lane], panel[index][lane], factors[index][row]);
                }
            }
            index += 1;
        }
        if index == count {
            return sums;
        }
        for row in &mut sums {
            for sum in row {
                *sum = lanes.add_products(L::Vector::zeroed(), lanes.center_low_halves(*sum), pair(1, kernel.carry));
            }
        }
    }
}

impl WithLanes for Product<'_> {
    #[inline(always)]
    fn run<L: PairLanes, const WIDE: usize>(self, lanes: L) {
        let depth = self.source.row_count();
        debug_assert!(depth <= self.kernel.depth(), "more products than the bound allows");
        let mut factors = 0;
        for of_row in self.factors_by_row() {
            factors += of_row.iter().filter(|&&factor| factor != 0).count();
        }
        let tile_cells = (self.rows.len() / self.stride).next_multiple_of(TILE_ROWS) * depth;
        if tile_cells < tuning::SHORT_TILE_CELLS_PER_FACTOR * factors {
            self.by_tiles::<L, WIDE>(lanes);
        } else if factors > 0 {
            self.by_rows();
        }
    }
}

/// `row *= factor`.
struct Scaling<'a> {
    kernel: ShortKernel,
    row: &'a mut [i16],
    factor: i16,
}

impl WithLanes for Scaling<'_> {
    #[inline(always)]
    fn run<L: PairLanes, const WIDE: usize>(self, _: L) {
        for cell in self.row {
            *cell = self.kernel.reduce(i32::from(*cell) * i32::from(self.factor)) as i16;
        }
    }
}

impl Kernel for ShortKernel {
    type Field = SmallField;
    type Cell = i16;

    fn stride(&self, entries: usize) -> usize {
        entries.next_multiple_of(PADDING)
    }

    /// Adds p to a negative cell, without a branch.
    #[inline]
    fn get(&self, row: &[i16], position: usize) -> u32 {
        let cell = i32::from(row[position]);
        debug_assert!(2 * cell.abs() < self.p, "a cell is past its bound");
        (cell + (cell >> 31 & self.p)) as u32
    }

    /// Subtracts p from a residue above p / 2, without a branch.
    #[inline]
    fn set(&self, row: &mut [i16], position: usize, value: u32) {
        let value = value as i32;
        row[position] = (value - (((self.p >> 1) - value) >> 31 & self.p)) as i16;
    }

    fn normalize(&self, row: &mut [i16], position: usize) {
        if row[position] != 1 {
            let factor = self.reduce(inv_mod(self.get(row, position).into(), self.p as u64) as i32) as i16;
            self.instructions.dispatch(Scaling { kernel: *self, row, factor });
        }
    }

    fn eliminate(&self, rows: &mut [i16], stride: usize, block: Block<i16>) {
        let mut factors = Vec::with_capacity(rows.len() / stride * block.pivots.len());
        for row in rows.chunks_exact(stride) {
            factors.extend(block.pivots.iter().map(|&pivot| row[pivot]));
        }
        self.subtract_product(rows, stride, &factors, block.matrix());
    }
}

impl PrimeKernel for ShortKernel {
    /// The source is cut into equal parts of at most `depth` rows.
    fn subtract_product(&self, rows: &mut [i16], stride: usize, factors: &[i16], source: Matrix<i16>) {
        let factor_stride = source.row_count();
        let depth = factor_stride.div_ceil(factor_stride.div_ceil(self.depth()));
        for (part, cells) in source.cells.chunks(depth * source.stride).enumerate() {
            let factors = &factors[part * depth..];
            let source = Matrix { cells, ..source };
            self.instructions.dispatch(Product { kernel: *self, rows, stride, factors, factor_stride, source });
        }
    }
}
