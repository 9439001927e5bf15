//! Any field whose values fit in 16 bits.

use super::vectors::{Coefficient, Space};
use crate::field::{Arithmetic, Ring, SmallField};
use std::array::from_fn;

pub(in crate::measure) const MOST_SCALARS: u32 = 1 << u16::BITS;

/// A prime for which `a + b * c` fits in an entry, so that the compiler can treat all entries at once.
#[derive(Clone, Copy)]
struct TinyPrime {
    p: u16,
    /// floor(2^16 / p), for Barrett reduction.
    reciprocal: u16,
}

impl TinyPrime {
    fn of(k: &SmallField) -> Option<Self> {
        let p = k.characteristic();
        (k.size() == p && p < 1 << u8::BITS).then(|| Self { p: p as u16, reciprocal: (MOST_SCALARS / p) as u16 })
    }

    #[inline]
    fn reduce(self, n: u16) -> u16 {
        let quotient = ((u32::from(n) * u32::from(self.reciprocal)) >> u16::BITS) as u16;
        let rest = n - quotient * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }
}

/// Vectors of so many entries.
pub(in crate::measure) struct General<const ENTRIES: usize> {
    k: SmallField,
    tiny_prime: Option<TinyPrime>,
    /// The entries from here on are zero.
    dimension: usize,
    inverses: Vec<u16>,
}

impl<const ENTRIES: usize> General<ENTRIES> {
    pub fn new(k: &SmallField, dimension: usize) -> Self {
        debug_assert!(k.size() <= MOST_SCALARS && dimension <= ENTRIES);
        let inverses = (0..k.size()).map(|a| if a == 0 { 0 } else { k.inv(&a) as u16 }).collect();
        Self { k: k.clone(), tiny_prime: TinyPrime::of(k), dimension, inverses }
    }

    /// `v += factor * w`, one entry at a time.
    fn add_each(&self, v: &mut [u16; ENTRIES], factor: Coefficient, w: &[u16; ENTRIES]) {
        for (a, &b) in v[..self.dimension].iter_mut().zip(w) {
            *a = self.k.add(&u32::from(*a), &self.k.mul(&factor, &b.into())) as u16;
        }
    }
}

impl<const ENTRIES: usize> Space for General<ENTRIES> {
    type Vector = [u16; ENTRIES];
    /// Each entry has all its bits set, or none.
    type Mask = [u16; ENTRIES];
    const ZERO: Self::Vector = [0; ENTRIES];
    const NO_COORDINATES: Self::Mask = [0; ENTRIES];

    fn size(&self) -> u32 {
        self.k.size()
    }

    #[inline]
    fn negative(&self, a: Coefficient) -> Coefficient {
        self.k.neg(&a)
    }

    #[inline]
    fn inverse(&self, a: Coefficient) -> Coefficient {
        self.inverses[a as usize].into()
    }

    #[inline]
    fn unit(&self, index: usize) -> Self::Vector {
        debug_assert!(index < self.dimension);
        from_fn(|position| (position as u16 == index as u16).into())
    }

    #[inline]
    fn entry(&self, v: &Self::Vector, index: usize) -> Coefficient {
        v[index].into()
    }

    #[inline]
    fn pivot(&self, v: &Self::Vector) -> Option<usize> {
        if *v == Self::ZERO { None } else { v.iter().position(|&entry| entry != 0) }
    }

    #[inline]
    fn add_multiple(&self, v: &mut Self::Vector, factor: Coefficient, w: &Self::Vector) {
        match self.tiny_prime {
            _ if factor == 0 => {}
            Some(prime) => *v = from_fn(|index| prime.reduce(v[index] + factor as u16 * w[index])),
            None => self.add_each(v, factor, w),
        }
    }

    /// It counts in base q, with the first entry as the lowest digit.
    #[inline]
    fn advance(&self, v: &mut Self::Vector, dimension: usize) -> bool {
        for digit in &mut v[..dimension] {
            if u32::from(*digit) + 1 < self.size() {
                *digit += 1;
                return true;
            }
            *digit = 0;
        }
        false
    }

    #[inline]
    fn toggle(&self, mask: &mut Self::Mask, index: usize) {
        mask[index] = !mask[index];
    }

    #[inline]
    fn outside(&self, v: &Self::Vector, mask: &Self::Mask) -> Self::Vector {
        from_fn(|index| v[index] & !mask[index])
    }

    #[inline]
    fn shifted(&self, v: &Self::Vector, up: &Self::Mask, down: &Self::Mask) -> Self::Vector {
        let rising: Self::Vector = from_fn(|index| v[index] & up[index]);
        let falling: Self::Vector = from_fn(|index| v[index] & down[index]);
        let from_below = |index: usize| if index > 0 { rising[index - 1] } else { 0 };
        let from_above = |index: usize| if index + 1 < ENTRIES { falling[index + 1] } else { 0 };
        from_fn(|index| from_below(index) | from_above(index))
    }
}
