//! The one instruction of the 16-bit kernel that compilers do not find by themselves, on each kind of processor.

use pulp::bytemuck::Pod;

/// Vectors of 32-bit lanes, each of which is a sum, or a pair of 16-bit numbers.
pub(super) trait PairLanes: Copy {
    type Vector: Pod;

    /// Adds `a * c + b * d` to each sum, where `(a, b)` is its lane of `pairs`, and `(c, d)` is `factors`.
    fn add_products(self, sums: Self::Vector, pairs: Self::Vector, factors: i32) -> Self::Vector;

    /// Flips bit 15 of each sum. Its low half, read with a sign, is then 2^15 less than it was without one.
    fn center_low_halves(self, sums: Self::Vector) -> Self::Vector;
}

#[inline(always)]
pub(super) fn pair(a: i32, b: i32) -> i32 {
    a & 0xffff | b << 16
}

/// A computation that is compiled once for each instruction set.
pub(super) trait WithLanes {
    /// Six rows of `WIDE` vectors fit in the registers.
    fn run<L: PairLanes, const WIDE: usize>(self, lanes: L);
}

#[derive(Clone, Copy)]
struct Portable;

impl PairLanes for Portable {
    type Vector = [i32; 4];

    #[inline(always)]
    fn add_products(self, sums: [i32; 4], pairs: [i32; 4], factors: i32) -> [i32; 4] {
        let low = |pair: i32| i32::from(pair as i16);
        std::array::from_fn(|lane| sums[lane] + low(pairs[lane]) * low(factors) + (pairs[lane] >> 16) * (factors >> 16))
    }

    #[inline(always)]
    fn center_low_halves(self, sums: [i32; 4]) -> [i32; 4] {
        sums.map(|sum| sum ^ 1 << 15)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::PairLanes;
    pub use pulp::x86::{V3, V4};
    use pulp::{cast, i32x8, i32x16};

    pulp::simd_type! {
        /// With these, the compiler fuses the two instructions of `V4::add_products`.
        pub struct Vnni {
            avx512f: "avx512f",
            avx512bw: "avx512bw",
            avx512dq: "avx512dq",
            avx512vl: "avx512vl",
            avx512vnni: "avx512vnni",
        }
    }

    impl PairLanes for V3 {
        type Vector = i32x8;

        #[inline(always)]
        fn add_products(self, sums: i32x8, pairs: i32x8, factors: i32) -> i32x8 {
            let products = self.multiply_wrapping_add_adjacent_i16x16(cast(pairs), cast(self.splat_i32x8(factors)));
            self.wrapping_add_i32x8(sums, products)
        }

        #[inline(always)]
        fn center_low_halves(self, sums: i32x8) -> i32x8 {
            self.xor_i32x8(sums, self.splat_i32x8(1 << 15))
        }
    }

    impl PairLanes for V4 {
        type Vector = i32x16;

        #[inline(always)]
        fn add_products(self, sums: i32x16, pairs: i32x16, factors: i32) -> i32x16 {
            let products = self.multiply_wrapping_add_adjacent_i16x32(cast(pairs), cast(self.splat_i32x16(factors)));
            self.wrapping_add_i32x16(sums, products)
        }

        #[inline(always)]
        fn center_low_halves(self, sums: i32x16) -> i32x16 {
            self.xor_i32x16(sums, self.splat_i32x16(1 << 15))
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::V4),
    #[cfg(target_arch = "x86_64")]
    Vnni(x86::V4, x86::Vnni),
}

impl InstructionSet {
    /// Those that this processor has, from the slowest.
    pub fn available() -> impl Iterator<Item = Self> {
        let sets = [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::V3::try_new().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::V4::try_new().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            x86::V4::try_new().zip(x86::Vnni::try_new()).map(|(lanes, vnni)| Self::Vnni(lanes, vnni)),
        ];
        sets.into_iter().flatten()
    }

    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    pub fn dispatch(self, work: impl WithLanes) {
        match self {
            Self::Portable => work.run::<_, 4>(Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(lanes) => lanes.vectorize(
                #[inline(always)]
                || work.run::<_, 2>(lanes),
            ),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(lanes) => lanes.vectorize(
                #[inline(always)]
                || work.run::<_, 4>(lanes),
            ),
            #[cfg(target_arch = "x86_64")]
            Self::Vnni(lanes, vnni) => vnni.vectorize(
                #[inline(always)]
                || work.run::<_, 4>(lanes),
            ),
        }
    }
}
