//! The generators of a free group and their inverses.

/// A generator of the free group or its inverse.
///
/// Letters are ordered as in the default `shortlex`: `x < x^-1 < y < y^-1`.
///
/// ```
/// use freeideal::Letter;
///
/// let y = Letter::generator(1);
/// assert!(y.inverse().is_inverse() && y < y.inverse());
/// assert_eq!(y.inverse().index(), 1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Letter(pub(crate) u32);

impl Letter {
    /// The generator at this position in the algebra's list of letters.
    pub fn generator(index: usize) -> Self {
        // No algebra has this many letters, so an index out of range is refused where it is used.
        Self(2 * index.min(i32::MAX as usize) as u32)
    }

    /// The position of its generator in the algebra's list of letters.
    pub fn index(self) -> usize {
        self.code() / 2
    }

    /// Whether it is the inverse of a generator.
    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    /// The inverse letter.
    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    #[inline]
    pub(crate) fn code(self) -> usize {
        self.0 as usize
    }

    /// The letters of a power of it.
    pub(crate) fn power(self, exponent: isize) -> impl Iterator<Item = Self> {
        std::iter::repeat_n(if exponent < 0 { self.inverse() } else { self }, exponent.unsigned_abs())
    }

    /// Its image when each generator becomes the letter at its index.
    pub(crate) fn relabelled(self, labels: &[Self]) -> Self {
        if self.is_inverse() { labels[self.index()].inverse() } else { labels[self.index()] }
    }

    /// The generators that occur among some letters, ascending.
    pub(crate) fn generators_of(letters: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut generators: Vec<_> = letters.into_iter().map(|letter| Self::generator(letter.index())).collect();
        generators.sort_unstable();
        generators.dedup();
        generators
    }

    /// The letter that `relabelled` takes to this one. The generators must ascend, and have its own among them.
    pub(crate) fn among(self, generators: &[Self]) -> Self {
        let generator = Self::generator(generators.partition_point(|other| other.index() < self.index()));
        if self.is_inverse() { generator.inverse() } else { generator }
    }

    /// All letters on `rank` generators, inverses included.
    pub(crate) fn all(rank: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..2 * rank as u32).map(Self)
    }
}

/// A longest stretch of one letter in a word.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub letter: Letter,
    pub length: usize,
}

impl Run {
    pub fn all_of(letters: &[Letter]) -> impl DoubleEndedIterator<Item = Self> {
        letters.chunk_by(|a, b| a == b).map(|run| Self { letter: run[0], length: run.len() })
    }

    /// The power of its generator that it is.
    pub fn exponent(self) -> i64 {
        if self.letter.is_inverse() { -(self.length as i64) } else { self.length as i64 }
    }
}

/// A letter as a long list keeps it. Such lists are bound by the speed of memory, so few letters take a byte each.
pub(crate) trait Code: Copy + Send + Sync {
    /// The greatest rank whose letters have codes.
    const RANK: usize;

    fn of(letter: Letter) -> Self;

    fn letter(self) -> Letter;
}

impl Code for Letter {
    const RANK: usize = usize::MAX;

    #[inline(always)]
    fn of(letter: Letter) -> Self {
        letter
    }

    #[inline(always)]
    fn letter(self) -> Letter {
        self
    }
}

impl Code for u8 {
    const RANK: usize = 128;

    #[inline(always)]
    fn of(letter: Letter) -> Self {
        debug_assert!(letter.code() < 2 * Self::RANK);
        letter.0 as u8
    }

    #[inline(always)]
    fn letter(self) -> Letter {
        Letter(self.into())
    }
}
