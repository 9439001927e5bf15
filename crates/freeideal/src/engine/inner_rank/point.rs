//! Random invertible matrices for the letters. A generic matrix is invertible, so they serve those without inverses too.

use super::extension::Extension;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Sample;
use crate::linalg::SmallMatrix;
use crate::word::Letter;
use fastrand::Rng;
use hashbrown::HashMap;

/// A representation of the free group on some generators. Matrices act on rows, in the order in which words are read.
pub(crate) struct Point<K: Sample> {
    size: usize,
    matrices: HashMap<Letter, SmallMatrix<K>>,
}

impl<K: Sample> Point<K> {
    /// The matrices are d by d over a field of at least `least_field` elements, and are written over K.
    pub fn random(
        k: &K,
        d: usize,
        least_field: u64,
        generators: &[Letter],
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Result<Self> {
        let extension = Extension::of_size(k, least_field, rng);
        let size = d * extension.degree();
        let mut matrices = HashMap::with_capacity(2 * generators.len());
        for &generator in generators {
            meter.spend(size.pow(3))?;
            let mut draws = std::iter::repeat_with(|| extension.random_matrix(k, d, rng));
            let (inverse, matrix) =
                draws.find_map(|matrix| Some((matrix.inverse(k)?, matrix))).expect("the draws do not end");
            matrices.insert(generator, matrix);
            matrices.insert(generator.inverse(), inverse);
        }
        Ok(Self { size, matrices })
    }

    /// That of the matrices over K.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The generators with their matrices, in no order.
    pub fn generators(&self) -> impl Iterator<Item = (Letter, &SmallMatrix<K>)> {
        self.matrices.iter().filter(|(letter, _)| !letter.is_inverse()).map(|(&letter, matrix)| (letter, matrix))
    }
}

impl<K: Sample> std::ops::Index<Letter> for Point<K> {
    type Output = SmallMatrix<K>;

    fn index(&self, letter: Letter) -> &SmallMatrix<K> {
        &self.matrices[&letter]
    }
}
