//! Whether two cores are isomorphic, by the method of Brooksbank and Luks: common summands are split off, by Fitting's
//! lemma, for as long as there is one (Lemma 5).

use super::homomorphisms::Spin;
use super::linear::{Linear, Matrix, Operator};
use crate::engine::partial_module::PartialModule;
use crate::error::Result;
use crate::linalg::{Eliminable, Vector};
use fastrand::Rng;

/// So many maps of a basis are tried first, and as many combinations.
const GUESSES: usize = 4;

/// The images of the seeds of the first core under an isomorphism, if there is one.
pub(crate) fn isomorphism<K: Eliminable>(
    l: &mut Linear<K>,
    [from, to]: [&PartialModule<K>; 2],
    spin: &Spin<K>,
) -> Result<Option<Matrix<K>>> {
    let shape = |core: &PartialModule<K>| {
        (core.dimension, Vec::from_iter(core.edges_by_letter().iter().map(|edges| (edges[0].letter, edges.len()))))
    };
    if shape(from) != shape(to) {
        return Ok(None);
    }
    let forwards = spin.matrices_to(l, to)?;
    let found = match guess(l, &forwards, from.dimension)? {
        None => {
            let backwards = Spin::new(l, to, Vec::new())?.matrices_to(l, from)?;
            let may_be = backwards.len() == forwards.len() && spin.maps_to(l, from)?.len() == forwards.len();
            if may_be { by_summands(l, forwards, backwards, from.dimension)? } else { None }
        }
        guessed => guessed,
    };
    found.map(|matrix| l.product(&spin.seeds(), &matrix)).transpose()
}

/// An invertible combination, with small coefficients, if one turns up.
fn guess<K: Eliminable>(l: &mut Linear<K>, maps: &[Matrix<K>], size: usize) -> Result<Option<Matrix<K>>> {
    for map in maps.iter().take(GUESSES) {
        if l.rank(map)? == size {
            return Ok(Some(map.clone()));
        }
    }
    let rng = &mut Rng::with_seed(0);
    for attempt in 0..GUESSES * usize::from(maps.len() > 1) {
        let factors: Vec<_> = maps.iter().map(|_| l.k.natural(rng.u64(..2 << attempt))).collect();
        let map = l.sum_of_matrices(size, factors.iter().zip(maps))?;
        if l.rank(&map)? == size {
            return Ok(Some(map));
        }
    }
    Ok(None)
}

/// Invariant: the cores are `sources + rests[0]` and `targets + rests[1]`, as direct sums of submodules. The map from
/// `sources` to `targets` is an isomorphism, and the two lists span the maps between the rests, in their coordinates.
fn by_summands<K: Eliminable>(
    l: &mut Linear<K>,
    mut forwards: Vec<Matrix<K>>,
    mut backwards: Vec<Matrix<K>>,
    size: usize,
) -> Result<Option<Matrix<K>>> {
    let (mut sources, mut targets) = (Vec::new(), Vec::new());
    let mut rests = [l.identity(size), l.identity(size)];
    while sources.len() < size {
        let Some((f, [before, after])) = common_summand(l, &forwards, &backwards)? else { return Ok(None) };
        let images = l.product(&before.image, f)?;
        sources.append(&mut l.product(&before.image, &rests[0])?);
        targets.append(&mut l.product(&images, &rests[1])?);
        rests = [l.product(&before.kernel, &rests[0])?, l.product(&after.kernel, &rests[1])?];
        forwards = between_kernels(l, &before, &forwards, &after)?;
        backwards = between_kernels(l, &after, &backwards, &before)?;
    }
    Operator::between(l, sources, &targets)?.apply_all(l, &l.identity(size)).map(Some)
}

/// The image and the kernel of all high powers of an endomorphism. The module is their direct sum.
struct Fitting<K: Eliminable> {
    image: Matrix<K>,
    kernel: Matrix<K>,
}

impl<K: Eliminable> Fitting<K> {
    /// For `f * g`.
    fn of(l: &mut Linear<K>, f: &[Vector<K>], g: &[Vector<K>]) -> Result<Self> {
        let mut power = l.product(f, g)?;
        let mut image = l.independent(power.clone())?;
        loop {
            let square = l.product(&power, &power)?;
            let smaller = l.independent(square.clone())?;
            if smaller.len() == image.len() {
                return Ok(Self { image, kernel: l.kernel(power)? });
            }
            (power, image) = (square, smaller);
        }
    }
}

/// A map f with the decompositions by `f * g` and `g * f`, for some g such that these are not nilpotent.
type Summand<'m, K> = (&'m Matrix<K>, [Fitting<K>; 2]);

fn common_summand<'m, K: Eliminable>(
    l: &mut Linear<K>,
    forwards: &'m [Matrix<K>],
    backwards: &[Matrix<K>],
) -> Result<Option<Summand<'m, K>>> {
    for f in forwards {
        for g in backwards {
            let before = Fitting::of(l, f, g)?;
            if !before.image.is_empty() {
                return Ok(Some((f, [before, Fitting::of(l, g, f)?])));
            }
        }
    }
    Ok(None)
}

/// Each map on the first kernel, followed by the projection to the second, unless that is zero.
fn between_kernels<K: Eliminable>(
    l: &mut Linear<K>,
    from: &Fitting<K>,
    maps: &[Matrix<K>],
    to: &Fitting<K>,
) -> Result<Vec<Matrix<K>>> {
    let images = [l.identity(to.kernel.len()), vec![Vec::new(); to.image.len()]].concat();
    let mut projection = Operator::between(l, [&to.kernel[..], &to.image].concat(), &images)?;
    let mut restricted = Vec::new();
    for map in maps {
        let on_kernel = l.product(&from.kernel, map)?;
        restricted.push(projection.apply_all(l, &on_kernel)?);
    }
    restricted.retain(|map| map.iter().any(|row| !row.is_empty()));
    Ok(restricted)
}
