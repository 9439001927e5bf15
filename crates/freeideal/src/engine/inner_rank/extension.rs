//! An extension field of degree e as matrices of size e, so that it needs no arithmetic of its own.
//!
//! It extends the subfield that values are drawn from.

use crate::field::Sample;
use crate::linalg::SmallMatrix;
use fastrand::Rng;

pub(super) struct Extension<K: Sample> {
    /// The first e powers of the companion matrix of an irreducible polynomial.
    basis: Vec<SmallMatrix<K>>,
}

impl<K: Sample> Extension<K> {
    /// The least one that has this many elements.
    pub fn of_size(k: &K, least: u64, rng: &mut Rng) -> Self {
        let degree = 1 + least.saturating_sub(1).max(1).ilog(k.sample_count()) as usize;
        let mut companions = std::iter::repeat_with(|| random_companion(k, degree, rng));
        let root = companions.find(|companion| generates_field(k, companion, degree)).expect("the draws do not end");
        let powers = std::iter::successors(Some(SmallMatrix::identity(k, degree)), |power| Some(power.times(k, &root)));
        Self { basis: powers.take(degree).collect() }
    }

    pub fn degree(&self) -> usize {
        self.basis.len()
    }

    /// A uniform d by d matrix over the extension, with a block for each entry.
    pub fn random_matrix(&self, k: &K, d: usize, rng: &mut Rng) -> SmallMatrix<K> {
        let e = self.degree();
        let mut blocks = vec![SmallMatrix::zero(e, e); d * d];
        for block in &mut blocks {
            self.basis.iter().for_each(|power| block.add_multiple(k, &k.random(rng), power));
        }
        SmallMatrix::from_fn(d * e, d * e, |row, column| blocks[row / e * d + column / e].get(row % e, column % e))
    }
}

fn random_companion<K: Sample>(k: &K, degree: usize, rng: &mut Rng) -> SmallMatrix<K> {
    SmallMatrix::from_fn(degree, degree, |row, column| match row + 1 {
        next if next == degree => k.random(rng),
        next if next == column => k.one(),
        _ => K::Value::default(),
    })
}

/// Ben-Or's test: the polynomial has no factor of degree i if it is coprime to `t^(q^i) - t`.
fn generates_field<K: Sample>(k: &K, companion: &SmallMatrix<K>, degree: usize) -> bool {
    let mut conjugate = companion.clone();
    (1..=degree / 2).all(|_| {
        conjugate = conjugate.power(k, k.sample_count());
        let mut difference = conjugate.clone();
        difference.add_multiple(k, &k.neg(&k.one()), companion);
        difference.inverse(k).is_some()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::SmallField;

    #[test]
    fn every_element_but_zero_has_an_inverse() {
        let rng = &mut Rng::with_seed(1);
        for (p, power, least, degree) in [(2, 1, 2, 1), (2, 1, 64, 6), (2, 1, 65, 7), (3, 2, 500, 3), (257, 1, 258, 2)]
        {
            let k = &SmallField::new(p, power);
            let extension = Extension::of_size(k, least, rng);
            assert_eq!(extension.degree(), degree);
            for element in (0..300).map(|_| extension.random_matrix(k, 1, rng)) {
                assert_eq!(element.inverse(k).is_none(), element.entries().iter().all(|&entry| entry == 0));
            }
        }
    }
}
