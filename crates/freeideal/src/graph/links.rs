//! The storage of a graph that is being folded: the parent of each vertex in the union-find, and its edges.

use super::folded::{Point, Vertex};
use super::weights::Weight;
use crate::error::Result;
use crate::index::{Index, Table};
use crate::tuning;
use crate::word::Letter;
use std::collections::BTreeMap;

/// If there are few letters, a vertex has a slot for each. Otherwise only the edges that exist are kept, apart.
///
/// Folding is bound by cache misses, so the slots hold just the targets, and weights take no room until one is not 1.
pub(super) struct Links {
    /// The slots of a vertex.
    stride: usize,
    /// A first row of slots belongs to no vertex, and stays empty.
    targets: Vec<Option<Vertex>>,
    /// For each slot. It is empty while all weights, also those of parents, are 1.
    weights: Vec<Weight>,
    parents: Table<Vertex, Option<Point>>,
    apart: BTreeMap<(Vertex, Letter), Point>,
}

impl Links {
    pub fn new(rank: usize, expected_vertices: usize) -> Self {
        let stride = if rank <= tuning::TABULATED_RANK { 2 * rank } else { 0 };
        let mut targets = Vec::with_capacity(stride * (1 + expected_vertices));
        targets.resize(stride, None);
        Self {
            stride,
            targets,
            weights: Vec::new(),
            parents: Table::with_capacity(expected_vertices),
            apart: BTreeMap::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// The further memory that a path of so many new vertices takes. If they do not fit, the old ones are copied too.
    pub fn bytes_for(&self, vertices: usize) -> u64 {
        const EDGE_APART: usize = 64;
        let moved = if vertices > self.parents.spare() { self.len() } else { 0 };
        let apart = if self.has_slots() { 0 } else { vertices * EDGE_APART };
        (vertices.saturating_add(moved).saturating_mul((1 + self.stride) * size_of::<Point>()) + apart) as u64
    }

    #[inline(always)]
    fn has_slots(&self) -> bool {
        self.stride > 0
    }

    /// Whether the edges have slots, and all weights are 1.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.has_slots() && self.weights.is_empty()
    }

    #[inline(always)]
    fn slot(&self, vertex: Vertex, letter: Letter) -> usize {
        (1 + vertex.position()) * self.stride + letter.code()
    }

    /// A representative with no edges.
    #[inline]
    pub fn add_vertex(&mut self) -> Result<Vertex> {
        let vertex = self.parents.push(None)?;
        match self.stride {
            // Two letters are the usual case, and a copy of fixed size needs no call.
            4 => self.targets.extend_from_slice(&[None; 4]),
            stride => self.targets.resize(self.targets.len() + stride, None),
        }
        if !self.weights.is_empty() {
            self.weights.resize(self.targets.len(), Weight::ONE);
        }
        Ok(vertex)
    }

    #[inline(always)]
    fn admit(&mut self, weight: Weight) {
        if weight != Weight::ONE && self.weights.is_empty() {
            self.weights.resize(self.targets.len(), Weight::ONE);
        }
    }

    /// What the vertex equals, nearer to its representative; `None` for a representative.
    #[inline(always)]
    pub fn parent(&self, vertex: Vertex) -> Option<Point> {
        self.parents[vertex]
    }

    #[inline]
    pub fn set_parent(&mut self, vertex: Vertex, parent: Point) {
        self.admit(parent.weight);
        self.parents[vertex] = Some(parent);
    }

    #[inline(always)]
    fn in_slot(&self, slot: usize) -> Option<Point> {
        Some(Point { vertex: self.targets[slot]?, weight: self.weights.get(slot).copied().unwrap_or(Weight::ONE) })
    }

    #[inline]
    pub fn edge(&self, source: Vertex, letter: Letter) -> Option<Point> {
        if self.has_slots() {
            self.in_slot(self.slot(source, letter))
        } else {
            self.apart.get(&(source, letter)).copied()
        }
    }

    #[inline]
    pub fn set_edge(&mut self, source: Vertex, letter: Letter, target: Point) {
        if !self.has_slots() {
            self.apart.insert((source, letter), target);
            return;
        }
        self.admit(target.weight);
        let slot = self.slot(source, letter);
        self.targets[slot] = Some(target.vertex);
        if let Some(weight) = self.weights.get_mut(slot) {
            *weight = target.weight;
        }
    }

    /// Where an edge of a plain graph leads. From nowhere it leads nowhere, with no branch.
    #[inline(always)]
    pub fn plain_edge(&self, source: Option<Vertex>, letter: Letter) -> Option<Vertex> {
        debug_assert!(self.is_plain());
        self.targets[source.map_or(0, |vertex| vertex.ordinal().get()) as usize * self.stride + letter.code()]
    }

    /// Replaces the contents of `edges` by those at `source`, by ascending letter.
    #[inline]
    pub fn list_edges(&self, source: Vertex, edges: &mut Vec<(Letter, Point)>) {
        edges.clear();
        if self.has_slots() {
            let letters = (0..self.stride as u32).map(Letter);
            edges.extend(letters.filter_map(|letter| Some((letter, self.in_slot(self.slot(source, letter))?))));
        } else {
            let at_source = self.apart.range((source, Letter(0))..=(source, Letter(u32::MAX)));
            edges.extend(at_source.map(|(&(_, letter), &target)| (letter, target)));
        }
    }
}
