//! Linear algebra on whole matrices. They are lists of rows, and act on the right.

use crate::control::Meter;
use crate::engine::context::Engine;
use crate::error::Result;
use crate::field::{Term, negated};
use crate::index::Index;
use crate::linalg::{Accumulator, Augmented, Column, Eliminable, Eliminator, Outcome, Vector, transpose_vectors};

pub(super) type Matrix<K> = Vec<Vector<K>>;

/// An engine, with what its sums and eliminations need.
pub(crate) struct Linear<'a, K: Eliminable> {
    pub(super) engine: &'a Engine<'a, K>,
    pub(super) k: &'a K,
    pub(super) sum: Accumulator<K>,
    pub(super) meter: Meter<'a>,
}

/// A linear map that is ready for many vectors. A dense one lies in a kernel.
pub(super) struct Operator<K: Eliminable>(Eliminator<K>);

impl<K: Eliminable> Operator<K> {
    /// The map that takes each source to its target. The sources must be independent.
    pub fn between(l: &mut Linear<K>, sources: Matrix<K>, targets: &[Vector<K>]) -> Result<Self> {
        l.meter.make_room::<Term<Column, K>>(targets.iter().map(Vec::len).sum())?;
        let row = |(source, target): (_, &Vector<K>)| Augmented::new(source, negated(l.k, target));
        let rows = sources.into_iter().zip(targets).map(row).collect();
        let eliminator = Eliminator::preloaded(rows, l.engine.density(), &mut l.sum, &mut l.meter)?;
        debug_assert_eq!(eliminator.rank(), targets.len());
        Ok(Self(eliminator))
    }

    pub fn of(l: &mut Linear<K>, matrix: &[Vector<K>]) -> Result<Self> {
        Self::between(l, l.identity(matrix.len()), matrix)
    }

    /// The vectors must lie in the span of the sources.
    pub fn apply_all(&mut self, l: &mut Linear<K>, vectors: &[Vector<K>]) -> Result<Matrix<K>> {
        let rows = self.0.reduce_all(vectors.iter().cloned(), &mut l.sum, &mut l.meter)?;
        debug_assert!(rows.iter().all(|row| row.key.is_empty()));
        Ok(rows.into_iter().map(|row| row.tag).collect())
    }

    pub fn apply(&mut self, l: &mut Linear<K>, vector: &Vector<K>) -> Result<Vector<K>> {
        Ok(self.apply_all(l, std::slice::from_ref(vector))?.remove(0))
    }
}

impl<'a, K: Eliminable> Linear<'a, K> {
    pub fn new(engine: &'a Engine<'a, K>, stage: &'static str) -> Self {
        Self { engine, k: engine.k, sum: engine.accumulator(), meter: engine.meter(stage) }
    }

    pub(super) fn unit(&self, position: usize) -> Vector<K> {
        vec![(Column::at(position), self.k.one())]
    }

    pub(super) fn identity(&self, size: usize) -> Matrix<K> {
        (0..size).map(|position| self.unit(position)).collect()
    }

    pub(super) fn eliminator(&self) -> Eliminator<K> {
        Eliminator::new(self.engine.density())
    }

    pub(super) fn sum_of<'v>(
        &mut self,
        multiples: impl IntoIterator<Item = (&'v K::Value, &'v Vector<K>)>,
    ) -> Result<Vector<K>> {
        let mut work = 1;
        for (factor, vector) in multiples {
            self.sum.add_multiple(factor, vector);
            work += self.k.cost(factor, vector.len());
        }
        let total = self.sum.drain();
        self.meter.spend(work).map(|()| total)
    }

    /// `a * b`. The rows that b lacks are zero.
    pub fn product(&mut self, a: &[Vector<K>], b: &[Vector<K>]) -> Result<Matrix<K>> {
        let row = |row: &Vector<K>| {
            self.sum_of(row.iter().filter_map(|(column, factor)| Some((factor, b.get(column.position())?))))
        };
        a.iter().map(row).collect()
    }

    /// A combination of matrices that have so many rows.
    pub(super) fn sum_of_matrices<'v>(
        &mut self,
        height: usize,
        multiples: impl Iterator<Item = (&'v K::Value, &'v Matrix<K>)> + Clone,
    ) -> Result<Matrix<K>> {
        (0..height).map(|row| self.sum_of(multiples.clone().map(|(factor, matrix)| (factor, &matrix[row])))).collect()
    }

    /// Adds the vectors to a span, and returns those that have enlarged it.
    pub(super) fn enlarge(&mut self, span: &mut Eliminator<K>, vectors: Matrix<K>) -> Result<Matrix<K>> {
        let rows = vectors.iter().cloned().map(Augmented::untagged);
        let outcomes = span.insert_all(rows, &mut self.sum, &mut self.meter)?;
        Ok(vectors.into_iter().zip(outcomes).filter_map(|(vector, outcome)| outcome.pivot().map(|_| vector)).collect())
    }

    /// The vectors that do not depend on those before them.
    pub(super) fn independent(&mut self, vectors: Matrix<K>) -> Result<Matrix<K>> {
        self.enlarge(&mut self.eliminator(), vectors)
    }

    pub(super) fn rank(&mut self, matrix: &[Vector<K>]) -> Result<usize> {
        Ok(self.independent(matrix.to_vec())?.len())
    }

    /// A basis of the combinations of the rows that are zero: one for each row that depends on those before it.
    pub(super) fn kernel(&mut self, matrix: Matrix<K>) -> Result<Matrix<K>> {
        let tags = self.identity(matrix.len());
        let rows = matrix.into_iter().zip(tags).map(|(row, tag)| Augmented::new(row, tag));
        let outcomes = self.eliminator().insert_all(rows, &mut self.sum, &mut self.meter)?;
        let relation = |outcome| if let Outcome::Dependent(relation) = outcome { Some(relation) } else { None };
        Ok(outcomes.into_iter().filter_map(relation).collect())
    }

    /// A basis of the vectors of this length whose scalar products with all the given ones are zero.
    pub(super) fn annihilator(&mut self, vectors: Matrix<K>, length: usize) -> Result<Matrix<K>> {
        self.kernel(transpose_vectors(vectors, length))
    }

    /// The vectors as combinations of a basis of a space that holds them.
    pub(super) fn coordinates(&mut self, basis: &[Vector<K>], vectors: &[Vector<K>]) -> Result<Matrix<K>> {
        Operator::between(self, basis.to_vec(), &self.identity(basis.len()))?.apply_all(self, vectors)
    }

    /// The one basis of their span in which each vector begins with 1 at its greatest column, that no other has. These
    /// columns ascend.
    pub(super) fn reduced_echelon(&mut self, vectors: Matrix<K>) -> Result<Matrix<K>> {
        let mut span: Eliminator<K> = Eliminator::by_heads(self.engine.density());
        let outcomes = span.insert_all(vectors.into_iter().map(Augmented::untagged), &mut self.sum, &mut self.meter)?;
        let mut pivots: Vec<_> = outcomes.iter().filter_map(Outcome::pivot).collect();
        pivots.sort_unstable();
        let units: Matrix<K> = pivots.iter().map(|pivot| self.unit(pivot.position())).collect();
        let rests = span.reduce_all(units.clone(), &mut self.sum, &mut self.meter)?;
        Ok(units.into_iter().zip(rests).map(|(unit, rest)| [unit, negated(self.k, &rest.key)].concat()).collect())
    }
}
