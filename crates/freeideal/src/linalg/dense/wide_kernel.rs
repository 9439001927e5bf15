//! GF(p) for primes from 2^32 to 2^63, by products of their digits in floating point.
//!
//! Factors and cells are split into two or three digits. By Karatsuba's identity, all their products follow from those
//! of the *parts*: each digit, and each sum of two digits. So a product of matrices takes three or six plain ones.
//!
//! It is exact, since a sum has at most `DEPTH` products of two parts below 2^22, which keeps it below 2^52.

use super::float_kernel::{TILE_ROWS, TileFactors, multiply_tile};
use super::kernel::{Block, Kernel};
use crate::field::{Arithmetic, LargeField, Ring};
use crate::tuning;
use pulp::bytemuck::{cast_slice, cast_slice_mut};
use pulp::{Arch, Simd, WithSimd};

const DIGIT_BITS: usize = 21;
const DEPTH: usize = 192;
/// Rows are padded to whole panels of the widest instruction set.
const PADDING: usize = 32;
/// The places of the digits in each part. Numbers of two digits have the first three.
const PARTS: [[usize; 2]; 6] = [[0, 0], [1, 1], [0, 1], [2, 2], [0, 2], [1, 2]];

pub(super) struct WideKernel {
    k: LargeField,
    /// The residues of the third and fourth powers of the base.
    high_places: [u64; 2],
    parts: usize,
    arch: Arch,
}

impl WideKernel {
    pub fn new(k: &LargeField) -> Self {
        Self::on(k, Arch::new())
    }

    pub fn on(k: &LargeField, arch: Arch) -> Self {
        let high_places = [3, 4].map(|place| k.total(1 << (DIGIT_BITS * place)));
        Self { k: k.clone(), high_places, parts: if k.p < 1 << (2 * DIGIT_BITS) { 3 } else { 6 }, arch }
    }

    /// A number that is congruent to a sum of products, from the sums for the parts.
    #[inline(always)]
    fn recombine<const COUNT: usize>(&self, sum: impl Fn(usize) -> u64) -> u128 {
        let [low, middle] = [sum(0), sum(1)];
        let shifted = |digit: u64, place: usize| u128::from(digit) << (DIGIT_BITS * place);
        let of_two_digits = shifted(low, 0) + shifted(sum(2) - low - middle, 1) + shifted(middle, 2);
        if COUNT == 3 {
            return of_two_digits;
        }
        let high = sum(3);
        let [third, fourth] = self.high_places.map(u128::from);
        of_two_digits
            + shifted(sum(4) - low - high, 2)
            + u128::from(sum(5) - middle - high) * third
            + u128::from(high) * fourth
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
fn part(number: u64, [first, second]: [usize; 2]) -> f64 {
    let digit = |place: usize| (number >> (DIGIT_BITS * place)) as i32 & ((1 << DIGIT_BITS) - 1);
    f64::from(digit(first) + if first == second { 0 } else { digit(second) })
}

/// Clears the pivots of at most `DEPTH` source rows from the target rows.
struct Product<'a> {
    kernel: &'a WideKernel,
    rows: &'a mut [u64],
    stride: usize,
    source: Block<'a, u64>,
}

impl Product<'_> {
    /// Through panels of `WIDE` vectors, with `COUNT` parts.
    #[inline(always)]
    fn by_tiles<S: Simd, const COUNT: usize, const WIDE: usize>(self, simd: S) {
        let width = WIDE * S::F64_LANES;
        let depth = self.source.pivots.len();
        debug_assert!(depth <= DEPTH, "more products than the bound allows");
        let factors = self.factors_by_tile::<COUNT>();
        let zeros = [simd.splat_f64s(0.0); WIDE];
        let mut panel = vec![zeros; depth];
        let mut sums = vec![[[zeros; TILE_ROWS]; COUNT]; factors[0].len() / depth];
        for start in (0..self.source.stride).step_by(width) {
            let cells = self.source.cells.chunks_exact(self.source.stride).map(|row| &row[start..][..width]);
            // Panels of pivot columns and of columns met later are zero.
            if cells.clone().all(|cells| cells.iter().fold(0, |bits, cell| bits | cell) == 0) {
                continue;
            }
            for index in 0..COUNT {
                for (packed, cells) in panel.iter_mut().zip(cells.clone()) {
                    for (slot, &cell) in cast_slice_mut(packed).iter_mut().zip(cells) {
                        *slot = part(cell, PARTS[index]);
                    }
                }
                for (sums, factors) in sums.iter_mut().zip(factors[index].chunks_exact(depth)) {
                    sums[index] = multiply_tile(simd, factors, &panel);
                }
            }
            for (number, row) in self.rows.chunks_exact_mut(self.stride).enumerate() {
                let of_tile = &sums[number / TILE_ROWS];
                for (lane, cell) in row[start..][..width].iter_mut().enumerate() {
                    let sum = |index: usize| cast_slice::<_, f64>(&of_tile[index][number % TILE_ROWS])[lane];
                    let product = self.kernel.recombine::<COUNT>(|index| to_integer(sum(index)));
                    *cell = self.kernel.k.total(product + u128::from(*cell));
                }
            }
        }
    }

    /// For each part and each tile of target rows, the negated factors of each source row.
    #[inline(always)]
    fn factors_by_tile<const COUNT: usize>(&self) -> [Vec<TileFactors>; COUNT] {
        let depth = self.source.pivots.len();
        let tiles = (self.rows.len() / self.stride).div_ceil(TILE_ROWS);
        let mut factors = [(); COUNT].map(|()| vec![[0.0; TILE_ROWS]; tiles * depth]);
        for (number, row) in self.rows.chunks_exact(self.stride).enumerate() {
            for (place, &pivot) in (number / TILE_ROWS * depth..).zip(self.source.pivots) {
                let factor = self.kernel.k.neg(&row[pivot]);
                for index in 0..COUNT {
                    factors[index][place][number % TILE_ROWS] = part(factor, PARTS[index]);
                }
            }
        }
        factors
    }
}

/// From 2^52 to 2^53, consecutive integers have consecutive bit patterns.
#[inline(always)]
fn to_integer(sum: f64) -> u64 {
    const START: f64 = (1u64 << 52) as f64;
    (sum + START).to_bits() - START.to_bits()
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        match (self.kernel.parts, S::REGISTER_COUNT >= 32) {
            (3, true) => self.by_tiles::<S, 3, 4>(simd),
            (3, false) => self.by_tiles::<S, 3, 2>(simd),
            (_, true) => self.by_tiles::<S, 6, 4>(simd),
            (_, false) => self.by_tiles::<S, 6, 2>(simd),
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
        for source in block.parts(DEPTH) {
            self.arch.dispatch(Product { kernel: self, rows, stride, source });
        }
    }

    fn products_per_cell(&self) -> usize {
        self.parts
    }
}
