//! How many ideals have which dimensions. A word's measure depends on nothing else.

use dashu_int::IBig;
use hashbrown::HashMap;

/// The dimension of V, and then that of each generator's domain. None is greater than a word is long.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Dimensions(Vec<u32>);

impl Dimensions {
    /// Those of a line on which no generator is defined.
    pub fn of_line(generators: usize) -> Self {
        let mut dimensions = vec![0; 1 + generators];
        dimensions[0] = 1;
        Self(dimensions)
    }

    #[inline]
    pub fn of_space(&self) -> usize {
        self.0[0] as usize
    }

    #[inline]
    pub fn of_domain(&self, generator: usize) -> usize {
        self.0[1 + generator] as usize
    }

    pub fn of_domains(&self) -> impl Iterator<Item = usize> {
        self.0[1..].iter().map(|&dimension| dimension as usize)
    }

    #[inline]
    pub fn of_space_mut(&mut self) -> &mut u32 {
        &mut self.0[0]
    }

    #[inline]
    pub fn of_domain_mut(&mut self, generator: usize) -> &mut u32 {
        &mut self.0[1 + generator]
    }

    /// As `clone_from`, which a derived `Clone` does by allocating.
    #[inline]
    pub fn set(&mut self, other: &Self) {
        self.0.clone_from(&other.0);
    }

    /// The rank of the ideal, by the Euler characteristic.
    pub fn rank(&self) -> usize {
        1 + self.of_domains().sum::<usize>() - self.of_space()
    }
}

impl From<&Dimensions> for Dimensions {
    fn from(dimensions: &Self) -> Self {
        dimensions.clone()
    }
}

/// The number of ideals with each of the dimensions that occur.
pub(super) type Census = HashMap<Dimensions, IBig>;

/// A census while it is taken: each number is a polynomial in q, so that adding to it takes no long arithmetic.
#[derive(Default)]
pub(super) struct Tally(HashMap<Dimensions, Vec<i64>>);

impl Tally {
    /// The coefficients for these dimensions, ascending, and at least up to this degree.
    #[inline]
    pub fn coefficients(&mut self, dimensions: &Dimensions, degree: usize) -> &mut [i64] {
        let coefficients = self.0.entry_ref(dimensions).or_default();
        if coefficients.len() <= degree {
            coefficients.resize(degree + 1, 0);
        }
        coefficients
    }

    pub fn absorb(&mut self, other: Self) {
        for (dimensions, terms) in other.0 {
            let sums = self.coefficients(&dimensions, terms.len() - 1);
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
        }
    }

    pub fn census(self, q: u32) -> Census {
        let value = |coefficients: Vec<i64>| coefficients.into_iter().rfold(IBig::ZERO, |sum, next| sum * q + next);
        let counts = self.0.into_iter().map(|(dimensions, coefficients)| (dimensions, value(coefficients)));
        counts.filter(|(_, count)| !count.is_zero()).collect()
    }
}
