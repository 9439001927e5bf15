//! A folded graph with weights: each letter takes a vertex to a multiple of at most one other.

use super::weights::Weight;
use crate::index::{Index, index_type};
use crate::word::Letter;

index_type!(pub(crate) Vertex counts "vertices");

/// A weight times a vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub vertex: Vertex,
    pub weight: Weight,
}

impl From<Vertex> for Point {
    fn from(vertex: Vertex) -> Self {
        Self { vertex, weight: Weight::ONE }
    }
}

/// Its vertices are numbered by a breadth-first search from the roots that takes letters in ascending order.
pub(crate) struct Graph<W> {
    /// `None` for a component that is zero.
    pub roots: Vec<Option<Point>>,
    /// The edges at the vertex in position `v` are `edges[starts[v]..starts[v + 1]]`. Those of invertible
    /// letters are there in both directions.
    pub starts: Vec<usize>,
    pub edges: Vec<(Letter, Point)>,
    /// The edges that lead to zero, ascending. They are not among the others, and their letters have no inverses.
    pub edges_to_zero: Vec<(Vertex, Letter)>,
    pub weights: W,
}

impl<W> Graph<W> {
    /// By ascending letter.
    #[inline]
    pub fn edges_from(&self, vertex: Vertex) -> &[(Letter, Point)] {
        &self.edges[self.starts[vertex.position()]..self.starts[vertex.position() + 1]]
    }

    /// The letters that take the vertex to zero, ascending.
    #[inline]
    pub fn letters_to_zero(&self, vertex: Vertex) -> impl Iterator<Item = Letter> {
        let later = &self.edges_to_zero[self.edges_to_zero.partition_point(|edge| edge.0 < vertex)..];
        later.iter().take_while(move |edge| edge.0 == vertex).map(|edge| edge.1)
    }

    pub fn leads_to_zero(&self, vertex: Vertex, letter: Letter) -> bool {
        self.edges_to_zero.binary_search(&(vertex, letter)).is_ok()
    }

    /// `vertex * letter`, if the edge is there and does not lead to zero.
    pub fn follow(&self, vertex: Vertex, letter: Letter) -> Option<Point> {
        let edges = self.edges_from(vertex);
        edges.binary_search_by_key(&letter, |&(letter, _)| letter).ok().map(|place| edges[place].1)
    }
}
