//! A folded graph with coefficients: a module in which each letter takes a basis vector to a multiple of another,
//! or to zero.

use super::coefficients::Coefficients;
use crate::engine::context::Engine;
use crate::engine::partial_module::{Edge, PartialModule};
use crate::error::Result;
use crate::field::{Arithmetic, add_up_by_index};
use crate::graph::{Graph, Vertex};
use crate::index::{Index, Table};
use crate::linalg::{Eliminable, Vector};
use crate::word::Letter;

/// Its vertices are a basis of V.
pub(crate) type ModuleGraph<K> = Graph<Coefficients<K>>;

/// For each vertex, the edges that lead to it, by their letters and sources.
pub(crate) type Arrivals = Table<Vertex, Vec<(Letter, Vertex)>>;

impl<K: Arithmetic> ModuleGraph<K> {
    pub fn dimension(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of edges of positive letters.
    pub fn edge_count(&self) -> usize {
        self.edges.iter().filter(|edge| !edge.0.is_inverse()).count() + self.edges_to_zero.len()
    }

    /// The image of each component, unless it is zero.
    pub fn roots(&self) -> impl Iterator<Item = Option<(Vertex, &K::Value)>> {
        self.roots.iter().map(|root| root.map(|point| (point.vertex, &self.weights[point.weight])))
    }

    /// Each letter with the multiple of a vertex that it takes `vertex` to, unless that is zero.
    pub fn edges_at(&self, vertex: Vertex) -> impl Iterator<Item = (Letter, Vertex, &K::Value)> {
        let edges = self.edges_from(vertex);
        edges.iter().map(|&(letter, target)| (letter, target.vertex, &self.weights[target.weight]))
    }

    /// Whether the vertex lies in the letter's domain.
    pub fn has_edge(&self, vertex: Vertex, letter: Letter) -> bool {
        self.follow(vertex, letter).is_some() || self.leads_to_zero(vertex, letter)
    }

    pub fn arrivals(&self) -> Arrivals {
        let mut arrivals = Table::filled(self.dimension(), Vec::new());
        for source in Vertex::range(0..self.dimension()) {
            self.edges_at(source).for_each(|(letter, target, _)| arrivals[target].push((letter, source)));
        }
        arrivals
    }

    /// `vector * letter` by ascending column, if each of its vertices has that edge.
    pub(super) fn apply(&self, k: &K, vector: &Vector<K>, letter: Letter) -> Option<Vector<K>> {
        let mut image: Vector<K> = Vec::with_capacity(vector.len());
        for (column, value) in vector.iter().filter(|term| !self.leads_to_zero(term.0.cast(), letter)) {
            let target = self.follow(column.cast(), letter)?;
            image.push((target.vertex.cast(), k.mul(value, &self.weights[target.weight])));
        }
        add_up_by_index(k, &mut image);
        image.retain(|(_, value)| !k.is_zero(value));
        Some(image)
    }

    /// For assertions: whether no vertex has two edges with one letter, and each of an invertible letter has its reverse.
    pub fn is_folded(&self, engine: &Engine<K>) -> bool {
        let k = engine.k;
        let has_reverse = |source: Vertex, (letter, target, weight): (Letter, Vertex, &K::Value)| {
            let Some(inverse) = engine.signature().inverse(letter) else { return !self.leads_to_zero(source, letter) };
            let Some(back) = self.follow(target, inverse) else { return false };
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
        let edge_count = self.edge_count();
        PartialModule::<K>::reserve(edge_count, 2 * edge_count, engine.control)?;
        let vector = |vertex: Vertex, weight: &K::Value| -> Vector<K> { vec![(vertex.cast(), weight.clone())] };
        let mut edges = Vec::with_capacity(edge_count);
        for source in Vertex::range(0..self.dimension()) {
            for (letter, target, weight) in self.edges_at(source).filter(|(letter, ..)| !letter.is_inverse()) {
                edges.push(Edge { letter, source: vector(source, &k.one()), target: vector(target, weight) });
            }
        }
        for &(source, letter) in &self.edges_to_zero {
            edges.push(Edge { letter, source: vector(source, &k.one()), target: Vec::new() });
        }
        let roots = self.roots().map(|root| root.map_or(Vec::new(), |(vertex, weight)| vector(vertex, weight)));
        Ok(PartialModule { dimension: self.dimension(), roots: roots.collect(), edges })
    }
}
