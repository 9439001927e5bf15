//! The core of a folded module: what is left when all that hangs from it, or is free, has gone.
//!
//! To trim a module is to fold its dual (Lemma 2), so it is as sparse as a fold is.

use super::linear::{Linear, Matrix};
use super::subquotients::combine_edges;
use crate::engine::partial_module::{Edge, PartialModule};
use crate::error::Result;
use crate::field::support;
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector, transpose_vectors};
use std::cmp::Reverse;

/// A module is the direct sum of that of its core and a free one.
pub(crate) struct Cores<K: Eliminable> {
    /// It presents the whole module: it is trimmed as far as the roots allow.
    pub rooted: PartialModule<K>,
    /// It has no roots.
    pub core: PartialModule<K>,
    /// The basis of the core, in the coordinates of `rooted`.
    embedding: Matrix<K>,
}

impl<K: Eliminable> Cores<K> {
    pub fn of(l: &mut Linear<K>, folded: &PartialModule<K>) -> Result<Self> {
        let (rooted, _) = trimmed(l, folded, &folded.roots)?;
        let (core, embedding) = trimmed(l, &rooted, &[])?;
        Ok(Self { rooted, core, embedding })
    }

    /// What hangs takes as many edges away as dimensions, and a free summand takes none.
    pub fn free_rank(&self) -> usize {
        (self.rooted.dimension + self.core.edges.len()) - (self.core.dimension + self.rooted.edges.len())
    }

    /// Vectors of the core, as vectors of `rooted`.
    pub fn embed(&self, l: &mut Linear<K>, vectors: &[Vector<K>]) -> Result<Matrix<K>> {
        l.product(vectors, &self.embedding)
    }

    /// The roots that lie in the core, as its vectors.
    pub fn roots_in_core(&self, l: &mut Linear<K>) -> Result<Matrix<K>> {
        let mut span = l.eliminator();
        l.enlarge(&mut span, self.embedding.clone())?;
        let outside = span.reduce_all(self.rooted.roots.clone(), &mut l.sum, &mut l.meter)?;
        let inside = self.rooted.roots.iter().zip(outside).filter(|(_, outside)| outside.key.is_empty());
        l.coordinates(&self.embedding, &Vec::from_iter(inside.map(|(root, _)| root.clone())))
    }

    /// The fold of the whole module modulo some vectors of the core.
    pub fn quotient(&self, l: &mut Linear<K>, vectors: &[Vector<K>]) -> Result<PartialModule<K>> {
        let relations = self.embed(l, vectors)?;
        self.rooted.clone().modulo(l, relations)
    }
}

pub(super) fn core_of<K: Eliminable>(l: &mut Linear<K>, folded: &PartialModule<K>) -> Result<PartialModule<K>> {
    Ok(trimmed(l, folded, &[])?.0)
}

/// The part that cannot be trimmed if these roots are to stay, and its basis.
fn trimmed<K: Eliminable>(
    l: &mut Linear<K>,
    folded: &PartialModule<K>,
    roots: &[Vector<K>],
) -> Result<(PartialModule<K>, Matrix<K>)> {
    let edges = lasting_edges(l, folded, roots)?;
    let ends = edges.iter().flat_map(|edge| [&edge.source, &edge.target]);
    let basis = l.independent(roots.iter().chain(ends).cloned().collect())?;
    if basis.len() == folded.dimension {
        let whole = PartialModule { dimension: folded.dimension, roots: roots.to_vec(), edges };
        return Ok((whole, l.identity(folded.dimension)));
    }
    Ok((PartialModule::in_basis(l, &basis, edges, roots.to_vec())?, basis))
}

/// A basis of the edges on which every form vanishes that is zero in the fold of the dual.
fn lasting_edges<K: Eliminable>(
    l: &mut Linear<K>,
    folded: &PartialModule<K>,
    roots: &[Vector<K>],
) -> Result<Vec<Edge<K>>> {
    folded.reserve_copy(l.engine.control)?;
    let edges: Vec<_> = folded.edges.iter().collect();
    let (dual, relations) = dual(l, folded, roots)?;
    let dual = dual.modulo(l, relations)?;
    let mut combinations = Vec::new();
    for mut coordinate in transpose_vectors(dual.roots, dual.dimension) {
        let letter = |term: &(Column, K::Value)| edges[term.0.position()].letter;
        coordinate.sort_by_cached_key(letter);
        combinations.extend(coordinate.chunk_by(|a, b| letter(a) == letter(b)).map(<[_]>::to_vec));
    }
    combinations.sort_by_cached_key(|combination| (combination.len(), combination[0].0));
    let mut combinations = l.independent(combinations)?;
    if combinations.len() == edges.len() {
        return Ok(folded.edges.clone());
    }
    combinations.sort_by_cached_key(|combination| combination[0].0);
    combinations.iter().map(|combination| combine_edges(l, &edges, combination)).collect()
}

/// The dual has a basis vector for each end of an edge, and for each root. Its edges lead from targets to sources, and its
/// roots are the targets. Each coordinate of V gives a relation: its values at all those vectors.
fn dual<K: Eliminable>(
    l: &mut Linear<K>,
    folded: &PartialModule<K>,
    roots: &[Vector<K>],
) -> Result<(PartialModule<K>, Matrix<K>)> {
    let ends: Vec<_> = folded.edges.iter().flat_map(|edge| [&edge.source, &edge.target]).chain(roots).collect();
    Column::new(ends.len())?;
    // A fold works up from the least columns, and trimming begins at the longest words.
    let mut order: Vec<_> = (0..ends.len()).collect();
    order.sort_by_cached_key(|&end| Reverse(support(ends[end]).max()));
    let mut units = vec![Vec::new(); ends.len()];
    order.iter().enumerate().for_each(|(position, &end)| units[end] = l.unit(position));

    let reversed = |(edge, [source, target]): (&Edge<K>, &[Vector<K>; 2])| Edge {
        letter: edge.letter,
        source: target.clone(),
        target: source.clone(),
    };
    let edges: Vec<Edge<K>> = folded.edges.iter().zip(units.as_chunks().0).map(reversed).collect();
    let roots = edges.iter().map(|edge| edge.source.clone()).collect();
    let relations = transpose_vectors(order.iter().map(|&end| ends[end].clone()).collect(), folded.dimension);
    Ok((PartialModule { dimension: ends.len(), roots, edges }, relations))
}
