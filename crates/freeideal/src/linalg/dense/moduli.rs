//! Large integers by their residues modulo many primes. Both conversions are products of matrices in floating point.
//!
//! Digits, primes and residues lie below 2^22, so a sum of `DEPTH` products stays below 2^51, and is exact.

use super::float_kernel::{ROUNDER, TILE_ROWS, TileFactors, multiply_tile};
use crate::field::primes::{inv_mod, primes_in};
use crate::field::{Integers, Ring};
use dashu_base::Sign;
use dashu_int::{IBig, UBig, Word};
use pulp::Simd;
use pulp::bytemuck::{cast_slice, cast_slice_mut};
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

pub(super) const DIGIT_BITS: usize = 22;
const DEPTH: usize = 128;
pub(super) const MOST_PRIMES: usize = 1536;
/// The tables for up to this many primes are kept for later, in some megabytes.
const MOST_KEPT: usize = 512;

/// Each has more than 21.9 bits. About one number in 15 is prime here, so there are enough.
static PRIMES: LazyLock<Vec<u64>> =
    LazyLock::new(|| primes_in((1 << DIGIT_BITS) - 16 * MOST_PRIMES as u64..1 << DIGIT_BITS).rev().collect());

/// One number for each of some columns.
pub(super) type Lanes<S, const WIDE: usize> = [<S as Simd>::f64s; WIDE];

/// The first primes, in whole tiles. M is their product.
pub(super) struct Moduli {
    pub primes: Vec<f64>,
    /// For each tile of primes and each place, the residues of that power of the base.
    powers: Vec<TileFactors>,
    /// For each prime p, the inverse of M / p modulo p.
    pub inverses: Vec<f64>,
    /// For each tile of places, the digits there of each M / p, and then those of -M.
    cofactors: Vec<TileFactors>,
}

impl Moduli {
    /// Enough primes that M is over four times a number of this many bits. Few counts occur, so that tables are shared.
    pub fn count_for(bits: usize) -> usize {
        let tiles = (10 * (bits + 2)).div_ceil(219).div_ceil(TILE_ROWS);
        TILE_ROWS * tiles.next_multiple_of((tiles.next_power_of_two() / 16).max(1))
    }

    pub fn shared(count: usize) -> Arc<Self> {
        static KEPT: Mutex<BTreeMap<usize, Arc<Moduli>>> = Mutex::new(BTreeMap::new());
        let build = || Arc::new(Self::new(&PRIMES[..count]));
        if count > MOST_KEPT {
            return build();
        }
        KEPT.lock().unwrap_or_else(PoisonError::into_inner).entry(count).or_insert_with(build).clone()
    }

    fn new(primes: &[u64]) -> Self {
        let count = primes.len();
        let product: IBig = primes.iter().map(|&p| IBig::from(p)).product();
        let mut powers = vec![[0.0; TILE_ROWS]; count / TILE_ROWS * count];
        let mut cofactors = vec![[0.0; TILE_ROWS]; count / TILE_ROWS * (count + 1)];
        let mut set_cofactor = |index: usize, number: &IBig| {
            for (place, digit) in digits(number).enumerate() {
                cofactors[place / TILE_ROWS * (count + 1) + index][place % TILE_ROWS] = digit;
            }
        };
        set_cofactor(count, &-&product);
        let mut inverses = Vec::with_capacity(count);
        for (index, &p) in primes.iter().enumerate() {
            let cofactor = &product / p;
            set_cofactor(index, &cofactor);
            inverses.push(inv_mod(cofactor % p, p) as f64);
            let mut power = 1;
            for tile in &mut powers[index / TILE_ROWS * count..][..count] {
                tile[index % TILE_ROWS] = power as f64;
                power = (power << DIGIT_BITS) % p;
            }
        }
        Self { primes: primes.iter().map(|&p| p as f64).collect(), powers, inverses, cofactors }
    }

    /// The residues of some numbers below M, one in each lane, for each prime.
    #[inline(always)]
    pub fn residues<'a, S: Simd, const WIDE: usize>(
        &self,
        simd: S,
        numbers: impl Iterator<Item = Option<&'a IBig>>,
    ) -> Vec<Lanes<S, WIDE>> {
        let count = self.primes.len();
        let mut by_place: Vec<Lanes<S, WIDE>> = Vec::new();
        for (lane, number) in numbers.enumerate().filter_map(|(lane, number)| Some((lane, number?))) {
            by_place
                .resize(by_place.len().max(Integers.bits(number).div_ceil(DIGIT_BITS)), [simd.splat_f64s(0.0); WIDE]);
            for (lanes, digit) in by_place.iter_mut().zip(digits(number)) {
                cast_slice_mut(lanes)[lane] = digit;
            }
        }
        debug_assert!(by_place.len() <= count);
        let mut residues = Vec::with_capacity(count);
        for (&primes, powers) in self.primes.as_chunks().0.iter().zip(self.powers.chunks(count)) {
            residues.extend(multiply_modulo(simd, powers, &by_place, primes));
        }
        residues
    }

    /// Gives `take` the number x in each lane, which must be below M / 4. For each prime p, `scaled` has the residue
    /// y of x / (M / p). Then x is the sum of y * M / p, less the multiple of M that the sum of y / p rounds to.
    #[inline(always)]
    pub fn recover<S: Simd, const WIDE: usize>(
        &self,
        simd: S,
        scaled: &mut Vec<Lanes<S, WIDE>>,
        lanes: usize,
        mut take: impl FnMut(usize, IBig),
    ) {
        let count = self.primes.len();
        let width = WIDE * S::F64_LANES;
        let mut quotients = [simd.splat_f64s(0.0); WIDE];
        for (residues, p) in scaled.iter().zip(&self.primes) {
            for index in 0..WIDE {
                quotients[index] = simd.mul_add_e_f64s(residues[index], simd.splat_f64s(1.0 / p), quotients[index]);
            }
        }
        cast_slice_mut(&mut quotients)
            .iter_mut()
            .for_each(|quotient: &mut f64| *quotient = (*quotient + ROUNDER) - ROUNDER);
        scaled.push(quotients);

        let mut sums = vec![0; count * width];
        for (sums, cofactors) in sums.chunks_exact_mut(TILE_ROWS * width).zip(self.cofactors.chunks(count + 1)) {
            for (cofactors, scaled) in cofactors.chunks(DEPTH).zip(scaled.chunks(DEPTH)) {
                let products = multiply_tile(simd, cofactors, scaled);
                for (sum, product) in sums.iter_mut().zip(cast_slice::<_, f64>(products.as_flattened())) {
                    // Near the rounder, consecutive integers have consecutive bit patterns.
                    *sum += (product + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64;
                }
            }
        }
        let mut words = Vec::new();
        for lane in 0..lanes {
            take(lane, carried(sums[lane..].iter().step_by(width).copied(), &mut words));
        }
    }
}

/// `x - p * round(x / p)`.
#[inline(always)]
pub(super) fn reduce<S: Simd>(simd: S, x: S::f64s, p: f64) -> S::f64s {
    let rounder = simd.splat_f64s(ROUNDER);
    let quotient = simd.sub_f64s(simd.mul_add_e_f64s(x, simd.splat_f64s(1.0 / p), rounder), rounder);
    simd.mul_add_e_f64s(quotient, simd.splat_f64s(-p), x)
}

/// `factors * panel`, with each row modulo its own prime.
#[inline(always)]
pub(super) fn multiply_modulo<S: Simd, const WIDE: usize>(
    simd: S,
    factors: &[TileFactors],
    panel: &[Lanes<S, WIDE>],
    primes: [f64; TILE_ROWS],
) -> [Lanes<S, WIDE>; TILE_ROWS] {
    let mut sums = [[simd.splat_f64s(0.0); WIDE]; TILE_ROWS];
    for (factors, panel) in factors.chunks(DEPTH).zip(panel.chunks(DEPTH)) {
        let products = multiply_tile(simd, factors, panel);
        for row in 0..TILE_ROWS {
            for index in 0..WIDE {
                sums[row][index] = reduce(simd, simd.add_f64s(sums[row][index], products[row][index]), primes[row]);
            }
        }
    }
    sums
}

/// Its digits from the lowest, each with its sign.
#[inline(always)]
fn digits(number: &IBig) -> impl Iterator<Item = f64> {
    const BITS: usize = Word::BITS as usize;
    let (sign, words) = number.as_sign_words();
    let sign = if sign == Sign::Negative { -1.0 } else { 1.0 };
    (0..Integers.bits(number)).step_by(DIGIT_BITS).map(move |bit| {
        let two_words =
            u128::from(words[bit / BITS]) | u128::from(words.get(bit / BITS + 1).map_or(0, |&word| word)) << BITS;
        sign * f64::from((two_words >> (bit % BITS)) as i32 & ((1 << DIGIT_BITS) - 1))
    })
}

/// The number with these digits, which may be of any size and sign.
fn carried(sums: impl Iterator<Item = i64>, words: &mut Vec<Word>) -> IBig {
    words.clear();
    let mut carry = 0;
    // The lowest `count` bits of `pending` are still to go into a word.
    let (mut pending, mut count) = (0u128, 0);
    for sum in sums {
        carry += sum;
        pending |= ((carry & ((1 << DIGIT_BITS) - 1)) as u128) << count;
        carry >>= DIGIT_BITS;
        count += DIGIT_BITS;
        if count >= Word::BITS as usize {
            words.push(pending as Word);
            pending >>= Word::BITS;
            count -= Word::BITS as usize;
        }
    }
    let top = (i128::from(carry) << count) + pending as i128;
    // The words are now those of the two's complement.
    words.extend((0..i128::BITS / Word::BITS).map(|place| (top >> (place * Word::BITS)) as Word));
    if top >= 0 {
        return UBig::from_words(words).into();
    }
    let mut carry = true;
    words.iter_mut().for_each(|word| (*word, carry) = (!*word).overflowing_add(carry.into()));
    IBig::from_parts(Sign::Negative, UBig::from_words(words))
}
