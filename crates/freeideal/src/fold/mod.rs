//! Fold: the linear form of Stallings folding. It needs no order, and is polynomial in the input.
//!
//! The result is a finite-dimensional piece V of A^n / I on which each letter acts as a partial
//! injection, and around which the module is free.

mod bulk;
mod graph;
mod linear;
mod links;
mod membership;
mod quotient;

pub(crate) use graph::Graph;
pub(crate) use quotient::{Edge, Quotient};

use crate::control::Control;
use crate::element::Rows;
use crate::error::Result;
use crate::linalg::{Density, Eliminable};
use membership::Membership;
use std::sync::OnceLock;

/// A folded submodule. Generators of at most two terms leave a graph, and need no linear algebra.
pub(crate) struct Folded<K: Eliminable> {
    graph: Option<Graph<K>>,
    quotient: OnceLock<Quotient<K>>,
    membership: Membership<K>,
    pub rank: usize,
    pub codimension: Option<usize>,
}

impl<K: Eliminable> Folded<K> {
    pub fn new(
        k: &K,
        generators: &Rows,
        letters: usize,
        width: usize,
        density: Density,
        control: &Control,
    ) -> Result<Self> {
        let meter = &mut control.meter("fold");
        let (graph, relations) = graph::fold(k, generators, letters, width, meter)?;
        let (graph, quotient, dimension, edges) = if relations.is_empty() {
            let (dimension, edges) = (graph.dimension(), graph.edge_count());
            (Some(graph), OnceLock::new(), dimension, edges)
        } else {
            let quotient = linear::fold(k, graph.to_quotient(k), relations, density, meter)?;
            let (dimension, edges) = (quotient.dimension, quotient.edges.len());
            (None, quotient.into(), dimension, edges)
        };
        let codimension = (edges == letters * dimension).then_some(dimension);
        Ok(Self { graph, quotient, membership: Membership::new(density), rank: width + edges - dimension, codimension })
    }

    pub fn graph(&self) -> Option<&Graph<K>> {
        self.graph.as_ref()
    }

    pub fn quotient(&self, k: &K) -> &Quotient<K> {
        self.quotient.get_or_init(|| self.graph.as_ref().expect("a fold leaves a graph or a quotient").to_quotient(k))
    }

    /// Whether each row lies in the submodule.
    pub fn contains(
        &self,
        k: &K,
        letters: usize,
        tree: &crate::word::Tree,
        rows: &[crate::field::Sparse<K>],
        control: &Control,
    ) -> Result<Vec<bool>> {
        self.membership.decide(k, self.quotient(k), letters, tree, rows, control)
    }
}
