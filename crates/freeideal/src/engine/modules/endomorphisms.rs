//! Submodules of a torsion module's core that come from a polynomial in one map.

use super::homomorphisms::Spin;
use super::krylov::{Krylov, evaluate};
use super::linear::{Linear, Matrix, Operator};
use super::polynomials::ProperFactor;
use crate::engine::partial_module::PartialModule;
use crate::error::{Error, Result};
use fastrand::Rng;

/// The maps of a basis that are tried first, and the random combinations after them.
const PLAIN_TRIES: usize = 16;
const RANDOM_TRIES: usize = 48;

/// Generators of a proper submodule of a core whose edges have one letter. That acts on all of V, so this is the question of
/// factoring its polynomial. `None` if it is simple.
pub(super) fn by_only_letter<K: ProperFactor>(l: &mut Linear<K>, core: &PartialModule<K>) -> Result<Option<Matrix<K>>> {
    let (sources, targets): (Matrix<K>, Matrix<K>) =
        core.edges.iter().map(|edge| (edge.source.clone(), edge.target.clone())).unzip();
    let letter = &mut Operator::between(l, sources, &targets)?;
    let chain = Krylov::new(l).add_chain(l, letter, l.unit(0))?;
    if chain.polynomial.degree() < core.dimension {
        return Ok(Some(vec![l.unit(0)]));
    }
    K::proper_factor(l, &chain.polynomial)?.map(|factor| Ok(vec![chain.image(l, &factor)?])).transpose()
}

/// Generators of the image of a singular endomorphism other than zero; or `None` if the endomorphisms form a field.
pub(super) fn singular_image<K: ProperFactor>(
    l: &mut Linear<K>,
    spin: &Spin<K>,
    endomorphisms: &[Matrix<K>],
) -> Result<Option<Matrix<K>>> {
    let seeds = spin.seeds();
    let rng = &mut Rng::with_seed(0);
    let mut plain: Vec<_> = endomorphisms.iter().collect();
    plain.sort_by_cached_key(|matrix| matrix.iter().map(Vec::len).sum::<usize>());
    plain.truncate(PLAIN_TRIES);
    for attempt in 0..plain.len() + RANDOM_TRIES {
        let matrix = match attempt.checked_sub(plain.len()) {
            None => plain[attempt].clone(),
            Some(later) => {
                let factors: Vec<_> = endomorphisms.iter().map(|_| l.k.natural(rng.u64(..4 << (later / 2)))).collect();
                l.sum_of_matrices(endomorphisms[0].len(), factors.iter().zip(endomorphisms))?
            }
        };
        let map = &mut Operator::of(l, &matrix)?;
        let polynomial = Krylov::new(l).add_chain(l, map, seeds[0].clone())?.polynomial;
        // It is singular, as it divides the polynomial of a seed.
        let factor = K::proper_factor(l, &polynomial)?.unwrap_or(polynomial);
        let images = seeds.iter().map(|seed| evaluate(l, &factor, map, seed)).collect::<Result<Matrix<K>>>()?;
        if images.iter().any(|image| !image.is_empty()) {
            return Ok(Some(images));
        }
        if factor.degree() == endomorphisms.len() {
            return Ok(None);
        }
    }
    Err(Error::undecided("the endomorphisms of its module may form a skew field"))
}
