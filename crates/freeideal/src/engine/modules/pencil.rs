//! A core as a square pencil. Where that is invertible, it gives linear maps whose common invariant subspaces are the
//! balanced ones (Lemma 8).

use super::linear::{Linear, Matrix, Operator};
use crate::engine::inner_rank::Point;
use crate::engine::partial_module::{Edge, PartialModule};
use crate::error::Result;
use crate::field::{Sample, Term};
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector};
use fastrand::Rng;
use hashbrown::HashMap;

/// The points that are tried of each kind. The maps cost the cube of the size, so small ones are worth a search.
const TRIES: usize = 8;

/// The matrix `sum of source ⊗ X - target ⊗ 1`, with a row for each edge and each row of the letters' matrices X.
pub(super) struct Pencil<K: Eliminable> {
    size: usize,
    rows: Matrix<K>,
}

impl<K: Eliminable + Sample> Pencil<K> {
    /// An invertible one, from matrices of at most this size. With no bound there is one just if the module is torsion.
    pub fn find(l: &mut Linear<K>, module: &PartialModule<K>, most: usize, rng: &mut Rng) -> Result<Option<Self>> {
        debug_assert_eq!(module.edges.len(), module.dimension);
        let letters = module.letters();
        for size in 1..=most {
            Column::new(size * module.dimension)?;
            // The matrices are d by d over an extension. A small field has few points, of which all may be zeros.
            for d in (1..=size).filter(|d| size.is_multiple_of(*d)) {
                let Some(field) = l.k.sample_count().checked_pow((size / d) as u32) else { continue };
                for _ in 0..TRIES {
                    let point = Point::random(l.k, d, field, &letters, rng, &mut l.meter)?;
                    let pencil = Self::at(l, module, &point)?;
                    if l.rank(&pencil.rows)? == pencil.rows.len() {
                        return Ok(Some(pencil));
                    }
                }
            }
        }
        Ok(None)
    }

    fn at(l: &mut Linear<K>, module: &PartialModule<K>, point: &Point<K>) -> Result<Self> {
        let size = point.size();
        let (one, minus_one) = (l.k.one(), l.k.neg(&l.k.one()));
        let mut rows = Vec::with_capacity(size * module.edges.len());
        for Edge { letter, source, target } in &module.edges {
            for (number, row) in point[*letter].rows().enumerate() {
                let mut unit = vec![K::Value::default(); size];
                unit[number] = one.clone();
                rows.push(l.sum_of([(&one, &tensor(l.k, source, row)), (&minus_one, &tensor(l.k, target, &unit))])?);
            }
        }
        Ok(Self { size, rows })
    }

    pub fn inverted(self, l: &mut Linear<K>) -> Result<InversePencil<K>> {
        let length = self.rows.len();
        l.meter.make_room::<Term<Column, K>>(length.saturating_mul(length))?;
        Ok(InversePencil { size: self.size, inverse: Operator::between(l, self.rows, &l.identity(length))? })
    }
}

pub(super) struct InversePencil<K: Eliminable> {
    size: usize,
    inverse: Operator<K>,
}

impl<K: Eliminable + Sample> InversePencil<K> {
    /// A map of V: a random tensor factor is attached, the inverse gives combinations of edges, and each of these goes to a
    /// combination of its ends that depends only on its letter.
    pub fn random_map(&mut self, l: &mut Linear<K>, module: &PartialModule<K>, rng: &mut Rng) -> Result<Matrix<K>> {
        let k = l.k;
        let mut factors = HashMap::new();
        let mut ends = Vec::with_capacity(self.size * module.edges.len());
        for Edge { letter, source, target } in &module.edges {
            for number in 0..self.size {
                let [a, b] = &*factors.entry((*letter, number)).or_insert_with(|| [k.random(rng), k.random(rng)]);
                ends.push(l.sum_of([(a, source), (b, target)])?);
            }
        }
        let mut draws = std::iter::repeat_with(|| Vec::from_iter((0..self.size).map(|_| k.random(rng))));
        let attached = draws.find(|row| row.iter().any(|value| !k.is_zero(value))).expect("the draws do not end");
        let tensors: Matrix<K> = l.identity(module.dimension).iter().map(|unit| tensor(k, unit, &attached)).collect();
        let edges = self.inverse.apply_all(l, &tensors)?;
        l.product(&edges, &ends)
    }
}

fn tensor<K: Eliminable>(k: &K, vector: &Vector<K>, row: &[K::Value]) -> Vector<K> {
    let block = |(column, value): &Term<Column, K>| {
        let entries = Column::range(column.position() * row.len()..(column.position() + 1) * row.len()).zip(row);
        Vec::from_iter(
            entries.filter(|(_, entry)| !k.is_zero(entry)).map(|(place, entry)| (place, k.mul(value, entry))),
        )
    };
    vector.iter().flat_map(block).collect()
}
