//! A folded graph with coefficients: a module in which each letter takes a basis vector to a multiple of another.

use super::coefficients::Coefficients;
use crate::engine::context::Engine;
use crate::engine::partial_module::{Edge, PartialModule};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::graph::{Graph, Vertex};
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector};
use crate::word::Letter;

/// Its vertices are a basis of V.
pub(crate) type ModuleGraph<K> = Graph<Coefficients<K>>;

impl<K: Arithmetic> ModuleGraph<K> {
    pub fn dimension(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of edges of positive letters.
    pub fn edge_count(&self) -> usize {
        self.edges.len() / 2
    }

    /// The image of each component, unless it is zero.
    pub fn roots(&self) -> impl Iterator<Item = Option<(Vertex, &K::Value)>> {
        self.roots.iter().map(|root| root.map(|point| (point.vertex, &self.weights[point.weight])))
    }

    /// Each letter with the multiple of a vertex that it takes `vertex` to.
    pub fn edges_at(&self, vertex: Vertex) -> impl Iterator<Item = (Letter, Vertex, &K::Value)> {
        let edges = self.edges_from(vertex);
        edges.iter().map(|&(letter, target)| (letter, target.vertex, &self.weights[target.weight]))
    }

    /// `vector * letter`, if each of its vertices has that edge.
    pub(super) fn apply(&self, k: &K, vector: &Vector<K>, letter: Letter) -> Option<Vector<K>> {
        let image = |(column, value): &(Column, K::Value)| {
            let target = self.follow(column.cast(), letter)?;
            Some((target.vertex.cast(), k.mul(value, &self.weights[target.weight])))
        };
        vector.iter().map(image).collect()
    }

    /// For assertions: whether no vertex has two edges with one letter, and each edge has its reverse.
    pub fn is_folded(&self, k: &K) -> bool {
        let has_reverse = |source: Vertex, (letter, target, weight): (Letter, Vertex, &K::Value)| {
            let Some(back) = self.follow(target, letter.inverse()) else { return false };
            back.vertex == source && k.is_one(&k.mul(weight, &self.weights[back.weight]))
        };
        Vertex::range(0..self.dimension()).all(|vertex| {
            self.edges_at(vertex).is_sorted_by(|a, b| a.0 < b.0)
                && self.edges_at(vertex).all(|edge| has_reverse(vertex, edge))
        })
    }

    /// The same module, in which each vertex is the column at its position.
    pub fn to_module(&self, engine: &Engine<K>) -> Result<PartialModule<K>>
    where
        K: Eliminable,
    {
        let k = engine.k;
        PartialModule::<K>::reserve(self.edge_count(), 2 * self.edge_count(), engine.control)?;
        let vector = |vertex: Vertex, weight: &K::Value| -> Vector<K> { vec![(vertex.cast(), weight.clone())] };
        let mut edges = Vec::with_capacity(self.edge_count());
        for source in Vertex::range(0..self.dimension()) {
            for (letter, target, weight) in self.edges_at(source).filter(|(letter, ..)| !letter.is_inverse()) {
                edges.push(Edge { letter, source: vector(source, &k.one()), target: vector(target, weight) });
            }
        }
        let roots = self.roots().map(|root| root.map_or(Vec::new(), |(vertex, weight)| vector(vertex, weight)));
        Ok(PartialModule { dimension: self.dimension(), roots: roots.collect(), edges })
    }
}
