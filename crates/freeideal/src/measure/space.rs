//! Small vectors over small fields, held by value for the inner loop of the search.

use crate::field::{Arithmetic, SmallField};

/// Coefficients are the values of a `SmallField`: the numbers below its size, with 0 and 1 as themselves.
pub(super) trait Space: Sync {
    type Vector: Copy + Eq + Send + Sync;
    const ZERO: Self::Vector;
    const MOST_DIMENSIONS: usize;

    fn size(&self) -> u32;
    fn negative(&self, a: u32) -> u32;
    fn unit(&self, index: usize) -> Self::Vector;
    fn entry(&self, v: &Self::Vector, index: usize) -> u32;
    /// `v -= factor * w`.
    fn subtract(&self, v: &mut Self::Vector, factor: u32, w: &Self::Vector);
    /// Scales both so that the first entry of `v` that is not zero is 1, and returns its index.
    fn normalize(&self, v: &mut Self::Vector, along: &mut Self::Vector) -> usize;
    /// Steps through the vectors on the first `dimension` entries; `false` once it is back at zero.
    fn advance(&self, v: &mut Self::Vector, dimension: usize) -> bool;
}

pub(super) struct Binary;

impl Space for Binary {
    type Vector = u64;
    const ZERO: u64 = 0;
    const MOST_DIMENSIONS: usize = 63;

    fn size(&self) -> u32 {
        2
    }

    #[inline]
    fn negative(&self, a: u32) -> u32 {
        a
    }

    #[inline]
    fn unit(&self, index: usize) -> u64 {
        1 << index
    }

    #[inline]
    fn entry(&self, v: &u64, index: usize) -> u32 {
        (v >> index & 1) as u32
    }

    #[inline]
    fn subtract(&self, v: &mut u64, factor: u32, w: &u64) {
        *v ^= w & u64::from(factor).wrapping_neg();
    }

    #[inline]
    fn normalize(&self, v: &mut u64, _: &mut u64) -> usize {
        v.trailing_zeros() as usize
    }

    #[inline]
    fn advance(&self, v: &mut u64, dimension: usize) -> bool {
        *v = (*v + 1) & ((1 << dimension) - 1);
        *v != 0
    }
}

pub(super) struct General {
    k: SmallField,
    length: usize,
    inverses: Vec<u16>,
}

impl General {
    pub fn new(k: &SmallField, length: usize) -> Self {
        let inverses = (0..k.size()).map(|a| if a == 0 { 0 } else { k.inv(&a) as u16 }).collect();
        Self { k: k.clone(), length, inverses }
    }
}

impl Space for General {
    type Vector = [u16; 32];
    const ZERO: [u16; 32] = [0; 32];
    const MOST_DIMENSIONS: usize = 32;

    fn size(&self) -> u32 {
        self.k.size()
    }

    #[inline]
    fn negative(&self, a: u32) -> u32 {
        self.k.neg(&a)
    }

    #[inline]
    fn unit(&self, index: usize) -> [u16; 32] {
        std::array::from_fn(|position| (position == index).into())
    }

    #[inline]
    fn entry(&self, v: &[u16; 32], index: usize) -> u32 {
        v[index].into()
    }

    #[inline]
    fn subtract(&self, v: &mut [u16; 32], factor: u32, w: &[u16; 32]) {
        if factor != 0 {
            let factor = self.k.neg(&factor);
            for (a, &b) in v[..self.length].iter_mut().zip(w) {
                *a = self.k.add(&u32::from(*a), &self.k.mul(&factor, &b.into())) as u16;
            }
        }
    }

    #[inline]
    fn normalize(&self, v: &mut [u16; 32], along: &mut [u16; 32]) -> usize {
        let index = v.iter().position(|&entry| entry != 0).unwrap_or(0);
        let factor = u32::from(self.inverses[v[index] as usize]);
        if factor != 1 {
            v[..self.length]
                .iter_mut()
                .chain(&mut along[..self.length])
                .for_each(|a| *a = self.k.mul(&factor, &u32::from(*a)) as u16);
        }
        index
    }

    #[inline]
    fn advance(&self, v: &mut [u16; 32], dimension: usize) -> bool {
        v[..dimension].iter_mut().any(|entry| {
            *entry = if u32::from(*entry) + 1 == self.size() { 0 } else { *entry + 1 };
            *entry != 0
        })
    }
}
