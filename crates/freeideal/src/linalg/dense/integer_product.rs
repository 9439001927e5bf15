//! Products of matrices of large integers, modulo enough primes to determine them.
//!
//! An entry is converted once and then used for a whole row or column. A product of two numbers of d digits then costs 2d
//! products of residues, where it would cost d^2. No prime can be unlucky, since nothing is divided.

use super::float_kernel::{TILE_ROWS, TileFactors};
use super::moduli::{DIGIT_BITS, Lanes, MOST_PRIMES, Moduli, multiply_modulo, reduce};
use crate::field::{Integers, Ring};
use dashu_int::IBig;
use pulp::bytemuck::cast_slice;
use pulp::{Arch, Simd, WithSimd};

/// The columns for which the method is chosen together. They are whole panels of every instruction set.
const PANEL: usize = 32;
/// Costs, in products of residues: of two machine words, of a number's allocation and addition, and of handling a digit.
const WORD_PRODUCT: usize = 36;
const OVERHEAD: usize = 900;
const DIGIT: usize = 80;

/// `entries -= the sum of factor * source row`, on some columns.
pub(super) struct Product<'a, V = IBig> {
    /// Each has a factor for each source row.
    pub targets: Vec<(&'a mut [V], &'a [V])>,
    /// Rows that end in implicit zeros.
    pub source: &'a [&'a [V]],
    pub columns: &'a [usize],
}

/// `rows -= factors * source`, for whole matrices.
pub(super) fn subtract_product(rows: &mut [Vec<IBig>], factors: &[Vec<IBig>], source: &[Vec<IBig>]) {
    let columns = &Vec::from_iter(0..rows.first().map_or(0, Vec::len));
    let targets = rows.iter_mut().zip(factors).map(|(row, factors)| (&mut row[..], &factors[..])).collect();
    Product { targets, source: &Vec::from_iter(source.iter().map(Vec::as_slice)), columns }.subtract();
}

/// What the cost of a product depends on, of some numbers.
#[derive(Clone, Copy, Default)]
struct Sizes {
    not_zero: usize,
    words: usize,
    most_bits: usize,
}

impl Sizes {
    fn of<'a>(numbers: impl Iterator<Item = &'a IBig>) -> Self {
        numbers.filter(|number| !number.is_zero()).fold(Self::default(), |sizes, number| Self {
            not_zero: sizes.not_zero + 1,
            words: sizes.words + number.as_sign_words().1.len(),
            most_bits: sizes.most_bits.max(Integers.bits(number)),
        })
    }
}

impl Product<'_> {
    /// The columns with the largest entries should come first: residues serve the panels up to where they stop paying.
    pub fn subtract(mut self) {
        let factors = self.factor_sizes();
        let panels: Vec<_> = self.columns.chunks(PANEL).map(|columns| self.entry_sizes(columns)).collect();
        let primes = self.prime_count(factors, panels.iter().map(|sizes| sizes.most_bits).max().unwrap_or(0));
        let conversion = |sizes: Sizes| primes * (sizes.most_bits / DIGIT_BITS + DIGIT);
        let (rows, depth) = (self.targets.len(), self.source.len());
        let mut balance = -((factors.not_zero.next_multiple_of(PANEL) * conversion(factors)) as i128);
        let mut best = (0, 0);
        for (count, &entries) in (1..).zip(&panels).filter(|_| depth > 0 && primes <= MOST_PRIMES) {
            let products = |cost: usize, a: usize, b: usize| cost as i128 * a as i128 * b as i128 / depth as i128;
            let plain = products(WORD_PRODUCT, factors.words, entries.words)
                + products(OVERHEAD, factors.not_zero, entries.not_zero);
            let per_target = primes * (depth + primes + DIGIT) + 2 * OVERHEAD;
            balance += plain - (PANEL * (depth * conversion(entries) + rows * per_target)) as i128;
            best = best.max((balance, count));
        }
        let (by_residues, others) = self.columns.split_at((PANEL * best.1).min(self.columns.len()));
        self.by_residues(by_residues, Arch::new());
        self.plainly(others);
    }

    fn factor_sizes(&self) -> Sizes {
        Sizes::of(self.targets.iter().flat_map(|(_, factors)| *factors))
    }

    fn entry_sizes(&self, columns: &[usize]) -> Sizes {
        Sizes::of(self.source.iter().flat_map(|row| columns.iter().filter_map(|&column| row.get(column))))
    }

    fn prime_count(&self, factors: Sizes, entry_bits: usize) -> usize {
        Moduli::count_for(factors.most_bits + entry_bits + self.source.len().next_power_of_two().ilog2() as usize)
    }

    pub fn plainly(&mut self, columns: &[usize]) {
        for (entries, factors) in &mut self.targets {
            for (row, factor) in self.source.iter().zip(*factors).filter(|(_, factor)| !factor.is_zero()) {
                for &column in columns {
                    if let Some(source) = row.get(column).filter(|source| !source.is_zero()) {
                        entries[column] -= source * factor;
                    }
                }
            }
        }
    }

    pub fn by_residues(&mut self, columns: &[usize], arch: Arch) {
        if !columns.is_empty() {
            let moduli = Moduli::shared(self.prime_count(self.factor_sizes(), self.entry_sizes(columns).most_bits));
            arch.dispatch(ByResidues { product: self, columns, moduli: &moduli });
        }
    }
}

struct ByResidues<'a, 'b> {
    product: &'a mut Product<'b>,
    columns: &'a [usize],
    moduli: &'a Moduli,
}

impl ByResidues<'_, '_> {
    #[inline(always)]
    fn run<S: Simd, const WIDE: usize>(self, simd: S) {
        let factors = self.factors_by_tile::<S, WIDE>(simd);
        let Self { product: Product { targets, source, .. }, columns, moduli } = self;
        let (depth, count) = (source.len(), moduli.primes.len());
        let mut panel: Vec<Lanes<S, WIDE>> = vec![[simd.splat_f64s(0.0); WIDE]; count * depth];
        let mut scaled = vec![Vec::new(); TILE_ROWS];
        for columns in columns.chunks(WIDE * S::F64_LANES) {
            for (index, row) in source.iter().enumerate() {
                let residues = moduli.residues(simd, columns.iter().map(|&column| row.get(column)));
                panel[index..].iter_mut().step_by(depth).zip(residues).for_each(|(slot, residues)| *slot = residues);
            }
            for (tile, factors) in targets.chunks_mut(TILE_ROWS).zip(factors.chunks(count * depth)) {
                scaled.iter_mut().for_each(Vec::clear);
                for ((&p, factors), panel) in moduli.primes.iter().zip(factors.chunks(depth)).zip(panel.chunks(depth)) {
                    for (scaled, residues) in
                        scaled.iter_mut().zip(multiply_modulo(simd, factors, panel, [p; TILE_ROWS]))
                    {
                        scaled.push(residues);
                    }
                }
                for ((entries, _), scaled) in tile.iter_mut().zip(&mut scaled) {
                    moduli.recover(simd, scaled, columns.len(), |lane, product| entries[columns[lane]] -= product);
                }
            }
        }
    }

    /// For each tile of targets, each prime p and each source row, the residues of the factors over M / p.
    #[inline(always)]
    fn factors_by_tile<S: Simd, const WIDE: usize>(&self, simd: S) -> Vec<TileFactors> {
        let Self { product: Product { targets, source, .. }, moduli, .. } = self;
        let (depth, count) = (source.len(), moduli.primes.len());
        let width = WIDE * S::F64_LANES;
        let mut tiles = vec![[0.0; TILE_ROWS]; targets.len().div_ceil(TILE_ROWS) * count * depth];
        let place = |row: usize, index: usize| (row / TILE_ROWS * count * depth + index) * TILE_ROWS + row % TILE_ROWS;
        let placed = targets.iter().enumerate().flat_map(|(row, (_, factors))| {
            factors.iter().enumerate().map(move |(index, factor)| (place(row, index), factor))
        });
        for factors in placed.filter(|(_, factor)| !factor.is_zero()).collect::<Vec<_>>().chunks(width) {
            let all: Vec<Lanes<S, WIDE>> = moduli.residues(simd, factors.iter().map(|&(_, factor)| Some(factor)));
            for (prime, mut residues) in all.into_iter().enumerate() {
                for lanes in &mut residues {
                    let product = simd.mul_f64s(*lanes, simd.splat_f64s(moduli.inverses[prime]));
                    *lanes = reduce(simd, product, moduli.primes[prime]);
                }
                let slots = tiles[prime * depth..].as_flattened_mut();
                factors.iter().zip(cast_slice(&residues)).for_each(|(&(place, _), &residue)| slots[place] = residue);
            }
        }
        tiles
    }
}

impl WithSimd for ByResidues<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        if S::REGISTER_COUNT >= 32 { self.run::<S, 4>(simd) } else { self.run::<S, 2>(simd) }
    }
}
