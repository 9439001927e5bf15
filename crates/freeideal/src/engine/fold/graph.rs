//! A folded graph with weights: a module in which each letter takes a basis vector to a multiple of another.

use super::weights::{Weight, Weights};
use crate::engine::partial_module::{Edge, PartialModule};
use crate::field::Arithmetic;
use crate::index::{Index, index_type};
use crate::linalg::Vector;
use crate::word::Letter;

index_type!(pub(crate) Vertex counts "vertices");

/// A non-zero multiple of a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub vertex: Vertex,
    pub weight: Weight,
}

impl From<Vertex> for Point {
    fn from(vertex: Vertex) -> Self {
        Self { vertex, weight: Weight::ONE }
    }
}

/// Its vertices are a basis of V, numbered by their distance from the roots.
pub(crate) struct Graph<K: Arithmetic> {
    /// `None` for a component that the generators kill.
    pub(super) roots: Vec<Option<Point>>,
    /// The edges at the vertex in position `v` are `edges[starts[v]..starts[v + 1]]`, in both directions.
    pub(super) starts: Vec<usize>,
    pub(super) edges: Vec<(Letter, Point)>,
    pub(super) weights: Weights<K>,
}

impl<K: Arithmetic> Graph<K> {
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
        let edges = &self.edges[self.starts[vertex.position()]..self.starts[vertex.position() + 1]];
        edges.iter().map(|&(letter, target)| (letter, target.vertex, &self.weights[target.weight]))
    }

    /// For assertions: whether no vertex has two edges with one letter, and each edge has its reverse.
    pub(super) fn is_folded(&self, k: &K) -> bool {
        let has_reverse = |source: Vertex, (letter, target, weight): (Letter, Vertex, &K::Value)| {
            let edges = &self.edges[self.starts[target.position()]..self.starts[target.position() + 1]];
            let Ok(place) = edges.binary_search_by_key(&letter.inverse(), |&(letter, _)| letter) else { return false };
            let (_, back) = edges[place];
            back.vertex == source && k.is_one(&k.mul(weight, &self.weights[back.weight]))
        };
        Vertex::range(0..self.dimension()).all(|vertex| {
            self.edges_at(vertex).is_sorted_by(|a, b| a.0 < b.0)
                && self.edges_at(vertex).all(|edge| has_reverse(vertex, edge))
        })
    }

    /// The same module, in which each vertex is the column at its position.
    pub fn to_module(&self, k: &K) -> PartialModule<K> {
        let vector = |vertex: Vertex, weight: &K::Value| -> Vector<K> { vec![(vertex.cast(), weight.clone())] };
        let mut edges = Vec::with_capacity(self.edge_count());
        for source in Vertex::range(0..self.dimension()) {
            for (letter, target, weight) in self.edges_at(source).filter(|(letter, ..)| !letter.is_inverse()) {
                edges.push(Edge { letter, source: vector(source, &k.one()), target: vector(target, weight) });
            }
        }
        let roots = self.roots().map(|root| root.map_or(Vec::new(), |(vertex, weight)| vector(vertex, weight)));
        PartialModule { dimension: self.dimension(), roots: roots.collect(), edges }
    }
}
