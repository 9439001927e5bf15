//! The linear maps between two folded modules that take edges to combinations of edges.
//!
//! The source is spun from a few *seeds*, and only their images are unknown.

use super::linear::{Linear, Matrix};
use crate::engine::partial_module::{Actions, PartialModule};
use crate::error::Result;
use crate::field::negated;
use crate::index::Index;
use crate::linalg::{Augmented, Column, Eliminable, Eliminator, Outcome, Vector, transpose_vectors};
use crate::word::Letter;

/// The unknowns are changed once one in so many can be eliminated.
const UNKNOWNS_PER_EQUATION: usize = 4;

/// A basis of a folded module, of which each vector is a seed or comes from earlier ones by a letter.
pub(crate) struct Spin<K: Eliminable> {
    basis: Matrix<K>,
    /// The positions of the seeds in the basis.
    seeds: Vec<usize>,
    /// They span the edges.
    steps: Vec<Step<K>>,
}

/// Its vectors are combinations of the basis so far.
enum Step<K: Eliminable> {
    Seed,
    /// With no target, it leads to the next basis vector.
    Edge {
        source: Vector<K>,
        letter: Letter,
        target: Option<Vector<K>>,
    },
}

impl<K: Eliminable> Spin<K> {
    /// The seeds are taken from the candidates, and then from the module's own basis.
    pub fn new(l: &mut Linear<K>, module: &PartialModule<K>, candidates: Matrix<K>) -> Result<Self> {
        let dimension = module.dimension;
        Column::new(2 * dimension)?;
        // A letter's rows `(source | -target)` are joined by a row `(vector | marker)` for each basis vector.
        let mut domains = Actions::new(l.engine, module, &mut l.sum, &mut l.meter)?.with_tags::<Column>();
        let mut spin = Self { basis: Vec::new(), seeds: Vec::new(), steps: Vec::new() };
        let mut span = l.eliminator();
        let mut done = 0;
        for candidate in candidates.into_iter().chain(l.identity(dimension)) {
            if spin.basis.len() == dimension || spin.express_or_add(l, &mut span, candidate)?.is_some() {
                continue;
            }
            spin.seeds.push(done);
            spin.steps.push(Step::Seed);
            while done < spin.basis.len() {
                for domain in &mut domains {
                    let row = Augmented::new(spin.basis[done].clone(), l.unit(dimension + done));
                    let outcome = domain.edges.insert(vec![row], &mut l.sum, &mut l.meter)?.remove(0);
                    let Outcome::Dependent(tag) = outcome else { continue };
                    let (image, mut source): (Vector<K>, Vector<K>) =
                        tag.into_iter().partition(|(column, _)| column.position() < dimension);
                    source.iter_mut().for_each(|(marker, _)| *marker = Column::at(marker.position() - dimension));
                    let target = spin.express_or_add(l, &mut span, image)?;
                    spin.steps.push(Step::Edge { source, letter: domain.letter, target });
                }
                done += 1;
            }
        }
        Ok(spin)
    }

    /// The vector as a combination of the basis, unless it joins that.
    fn express_or_add(
        &mut self,
        l: &mut Linear<K>,
        span: &mut Eliminator<K>,
        vector: Vector<K>,
    ) -> Result<Option<Vector<K>>> {
        let reduced = span.reduce_all([vector.clone()], &mut l.sum, &mut l.meter)?.remove(0);
        if reduced.key.is_empty() {
            return Ok(Some(reduced.tag));
        }
        let row = Augmented::new(vector.clone(), negated(l.k, &l.unit(self.basis.len())));
        span.insert(vec![row], &mut l.sum, &mut l.meter)?;
        self.basis.push(vector);
        Ok(None)
    }

    /// They generate the module.
    pub fn seeds(&self) -> Matrix<K> {
        self.at_seeds(&self.basis)
    }

    /// The images of the seeds, among those of the basis.
    pub fn at_seeds(&self, images: &[Vector<K>]) -> Matrix<K> {
        self.seeds.iter().map(|&seed| images[seed].clone()).collect()
    }

    /// A basis of the maps to a folded module, each by its images of the spun basis.
    pub fn maps_to(&self, l: &mut Linear<K>, module: &PartialModule<K>) -> Result<Vec<Matrix<K>>> {
        let mut actions = Actions::new(l.engine, module, &mut l.sum, &mut l.meter)?;
        let mut maps = Maps { unknowns: 0, images: Vec::new(), equations: Vec::new(), span: l.eliminator() };
        for step in &self.steps {
            let Step::Edge { source, letter, target } = step else {
                maps.add_seed(l, module.dimension)?;
                continue;
            };
            let sources = maps.at(l, source)?;
            let extended = actions.extend(sources, *letter, &mut l.sum, &mut l.meter)?;
            let (outside, images): (Matrix<K>, Matrix<K>) = extended.into_iter().map(|row| (row.key, row.tag)).unzip();
            maps.require_zero(l, outside, module.dimension)?;
            if let Some(target) = target {
                let (one, minus_one) = (l.k.one(), l.k.neg(&l.k.one()));
                let expected = maps.at(l, target)?;
                let differences =
                    l.sum_of_matrices(maps.unknowns, [(&one, &images), (&minus_one, &expected)].into_iter())?;
                maps.require_zero(l, differences, module.dimension)?;
            } else {
                maps.images.push(images);
            }
            if UNKNOWNS_PER_EQUATION * maps.equations.len() >= maps.unknowns {
                maps.solve(l)?;
            }
        }
        maps.solve(l)?;
        let of_unknown = |unknown| {
            maps.images.iter_mut().map(|own| own.get_mut(unknown).map(std::mem::take).unwrap_or_default()).collect()
        };
        Ok((0..maps.unknowns).map(of_unknown).collect())
    }

    /// The same, each by its images of the source's own basis.
    pub(super) fn matrices_to(&self, l: &mut Linear<K>, module: &PartialModule<K>) -> Result<Vec<Matrix<K>>> {
        let maps = self.maps_to(l, module)?;
        let own_basis = l.coordinates(&self.basis, &l.identity(self.basis.len()))?;
        maps.iter().map(|map| l.product(&own_basis, map)).collect()
    }
}

/// The maps on the basis so far that respect the steps so far: the combinations of the unknowns that solve the equations.
struct Maps<K: Eliminable> {
    unknowns: usize,
    /// For each basis vector, its image under each unknown. Under those that came later it is zero.
    images: Vec<Matrix<K>>,
    /// They are independent.
    equations: Matrix<K>,
    span: Eliminator<K>,
}

impl<K: Eliminable> Maps<K> {
    /// It may go to any vector of a space of this dimension.
    fn add_seed(&mut self, l: &mut Linear<K>, dimension: usize) -> Result<()> {
        Column::new(self.unknowns + dimension)?;
        self.images.push([vec![Vec::new(); self.unknowns], l.identity(dimension)].concat());
        self.unknowns += dimension;
        Ok(())
    }

    /// The image of a combination of the basis, under each unknown.
    fn at(&self, l: &mut Linear<K>, combination: &Vector<K>) -> Result<Matrix<K>> {
        l.meter.make_room::<Vector<K>>(self.unknowns)?;
        let under = |unknown: usize| {
            l.sum_of(
                combination
                    .iter()
                    .filter_map(|(own, factor)| Some((factor, self.images[own.position()].get(unknown)?))),
            )
        };
        (0..self.unknowns).map(under).collect()
    }

    /// It is given a vector of this length for each unknown.
    fn require_zero(&mut self, l: &mut Linear<K>, vectors: Matrix<K>, length: usize) -> Result<()> {
        if vectors.iter().any(|vector| !vector.is_empty()) {
            let mut equations = transpose_vectors(vectors, length);
            equations.retain(|equation| !equation.is_empty());
            self.equations.append(&mut l.enlarge(&mut self.span, equations)?);
        }
        Ok(())
    }

    /// A basis of the solutions becomes the unknowns.
    fn solve(&mut self, l: &mut Linear<K>) -> Result<()> {
        if self.equations.is_empty() {
            return Ok(());
        }
        let solutions = l.annihilator(std::mem::take(&mut self.equations), self.unknowns)?;
        for images in &mut self.images {
            *images = l.product(&solutions, images)?;
        }
        self.unknowns = solutions.len();
        self.span = l.eliminator();
        Ok(())
    }
}
