//! Small vectors over small fields, held by value for the inner loop of the search.

use crate::field::{Arithmetic, SmallField};

/// A value of a `SmallField`: a number below its size, with 0 and 1 as themselves.
pub(super) type Coefficient = u32;

pub(super) trait Space: Sync {
    type Vector: Copy + Eq + Send + Sync;
    const ZERO: Self::Vector;
    const MOST_DIMENSIONS: usize;

    /// The size of the field.
    fn size(&self) -> u32;
    fn negative(&self, a: Coefficient) -> Coefficient;
    fn unit(&self, index: usize) -> Self::Vector;
    fn entry(&self, v: &Self::Vector, index: usize) -> Coefficient;
    /// `v += factor * w`.
    fn add_multiple(&self, v: &mut Self::Vector, factor: Coefficient, w: &Self::Vector);
    /// Scales both so that the first entry of `v` that is not zero is 1, and returns its index.
    fn normalize(&self, v: &mut Self::Vector, along: &mut Self::Vector) -> usize;
    /// Steps through the vectors on the first `dimension` entries; `false` once it is back at zero.
    fn advance(&self, v: &mut Self::Vector, dimension: usize) -> bool;

    /// The multiple whose first entry that is not zero is 1.
    fn normalized(&self, mut v: Self::Vector) -> Self::Vector {
        let mut nothing = Self::ZERO;
        self.normalize(&mut v, &mut nothing);
        v
    }

    /// The sum of `coefficients[i] * vectors[i]`.
    fn combination<'v>(
        &self,
        coefficients: &Self::Vector,
        vectors: impl Iterator<Item = &'v Self::Vector>,
    ) -> Self::Vector
    where
        Self::Vector: 'v,
    {
        let mut sum = Self::ZERO;
        for (index, vector) in vectors.enumerate() {
            self.add_multiple(&mut sum, self.entry(coefficients, index), vector);
        }
        sum
    }
}

/// GF(2), with a bit for each entry.
pub(super) struct Binary;

impl Space for Binary {
    type Vector = u64;
    const ZERO: u64 = 0;
    const MOST_DIMENSIONS: usize = 63;

    fn size(&self) -> u32 {
        2
    }

    #[inline]
    fn negative(&self, a: Coefficient) -> Coefficient {
        a
    }

    #[inline]
    fn unit(&self, index: usize) -> u64 {
        1 << index
    }

    #[inline]
    fn entry(&self, v: &u64, index: usize) -> Coefficient {
        (v >> index & 1) as Coefficient
    }

    #[inline]
    fn add_multiple(&self, v: &mut u64, factor: Coefficient, w: &u64) {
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

type Entries = [u16; 32];

/// Any field whose values fit in an entry.
pub(super) struct General {
    k: SmallField,
    /// The entries from here on are zero.
    length: usize,
    inverses: Vec<u16>,
}

impl General {
    pub const MOST_SCALARS: u32 = 1 << u16::BITS;

    pub fn new(k: &SmallField, length: usize) -> Self {
        debug_assert!(k.size() <= Self::MOST_SCALARS);
        let inverses = (0..k.size()).map(|a| if a == 0 { 0 } else { k.inv(&a) as u16 }).collect();
        Self { k: k.clone(), length, inverses }
    }

    #[inline]
    fn scale(&self, v: &mut Entries, factor: Coefficient) {
        for a in &mut v[..self.length] {
            *a = self.k.mul(&factor, &u32::from(*a)) as u16;
        }
    }
}

impl Space for General {
    type Vector = Entries;
    const ZERO: Entries = [0; 32];
    const MOST_DIMENSIONS: usize = Self::ZERO.len();

    fn size(&self) -> u32 {
        self.k.size()
    }

    #[inline]
    fn negative(&self, a: Coefficient) -> Coefficient {
        self.k.neg(&a)
    }

    #[inline]
    fn unit(&self, index: usize) -> Entries {
        std::array::from_fn(|position| (position == index).into())
    }

    #[inline]
    fn entry(&self, v: &Entries, index: usize) -> Coefficient {
        v[index].into()
    }

    #[inline]
    fn add_multiple(&self, v: &mut Entries, factor: Coefficient, w: &Entries) {
        if factor != 0 {
            for (a, &b) in v[..self.length].iter_mut().zip(w) {
                *a = self.k.add(&u32::from(*a), &self.k.mul(&factor, &b.into())) as u16;
            }
        }
    }

    #[inline]
    fn normalize(&self, v: &mut Entries, along: &mut Entries) -> usize {
        let index = v.iter().position(|&entry| entry != 0).expect("the vector is not zero");
        let factor = self.inverses[usize::from(v[index])].into();
        if factor != 1 {
            self.scale(v, factor);
            self.scale(along, factor);
        }
        index
    }

    /// It counts in base q, with the first entry as the lowest digit.
    #[inline]
    fn advance(&self, v: &mut Entries, dimension: usize) -> bool {
        for digit in &mut v[..dimension] {
            if u32::from(*digit) + 1 < self.size() {
                *digit += 1;
                return true;
            }
            *digit = 0;
        }
        false
    }
}
