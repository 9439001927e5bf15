//! The partial modules on a subspace, and on the quotient by one.

use super::linear::{Linear, Matrix};
use crate::engine::fold::Presentation;
use crate::engine::partial_module::{Edge, PartialModule};
use crate::engine::plan::fold_linearly;
use crate::error::Result;
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector};
use crate::word::Letter;

impl<K: Eliminable> PartialModule<K> {
    /// The generators that have edges, ascending.
    pub(super) fn letters(&self) -> Vec<Letter> {
        Letter::generators_of(self.edges.iter().map(|edge| edge.letter))
    }

    pub(super) fn edges_by_letter(&self) -> Vec<Vec<&Edge<K>>> {
        let mut edges: Vec<_> = self.edges.iter().collect();
        edges.sort_by_cached_key(|edge| edge.letter);
        edges.chunk_by(|a, b| a.letter == b.letter).map(<[_]>::to_vec).collect()
    }

    /// The fold of the quotient by the submodule that the vectors generate.
    pub(super) fn modulo(self, l: &mut Linear<K>, mut relations: Matrix<K>) -> Result<Self> {
        relations.retain(|relation| !relation.is_empty());
        Ok(fold_linearly(l.engine, Presentation { module: self, relations }, &mut l.meter)?.0)
    }

    /// A basis of the combinations of one letter's edges that have both ends in a subspace.
    pub(super) fn edges_within(&self, l: &mut Linear<K>, subspace: &[Vector<K>]) -> Result<Vec<Edge<K>>> {
        Column::new(2 * self.dimension)?;
        let mut span = l.eliminator();
        l.enlarge(&mut span, subspace.to_vec())?;
        let mut within = Vec::new();
        for edges in self.edges_by_letter() {
            let ends = edges.iter().flat_map(|edge| [edge.source.clone(), edge.target.clone()]);
            let outside = span.reduce_all(ends, &mut l.sum, &mut l.meter)?;
            let side_by_side = outside.as_chunks().0.iter().map(|[source, target]| {
                let shifted = target
                    .key
                    .iter()
                    .map(|(column, value)| (Column::at(self.dimension + column.position()), value.clone()));
                source.key.iter().cloned().chain(shifted).collect()
            });
            for combination in l.kernel(side_by_side.collect())? {
                within.push(combine_edges(l, &edges, &combination)?);
            }
        }
        Ok(within)
    }

    /// The module on a subspace, in these coordinates. The edges and the roots must lie in it.
    pub(super) fn in_basis(
        l: &mut Linear<K>,
        basis: &[Vector<K>],
        edges: Vec<Edge<K>>,
        roots: Matrix<K>,
    ) -> Result<Self> {
        let mut module = Self { dimension: basis.len(), roots, edges };
        let vectors: Matrix<K> = module.vectors().map(std::mem::take).collect();
        module.vectors().zip(l.coordinates(basis, &vectors)?).for_each(|(vector, own)| *vector = own);
        Ok(module)
    }
}

/// The combination must not be zero, and its edges must have one letter.
pub(super) fn combine_edges<K: Eliminable>(
    l: &mut Linear<K>,
    edges: &[&Edge<K>],
    combination: &Vector<K>,
) -> Result<Edge<K>> {
    let multiples = || combination.iter().map(|(edge, factor)| (factor, edges[edge.position()]));
    Ok(Edge {
        letter: edges[combination[0].0.position()].letter,
        source: l.sum_of(multiples().map(|(factor, edge)| (factor, &edge.source)))?,
        target: l.sum_of(multiples().map(|(factor, edge)| (factor, &edge.target)))?,
    })
}
