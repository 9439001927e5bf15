//! The storage of a graph that is being folded: the parent of each vertex in the union-find, and its edges.

use super::folded::{Point, Vertex};
use super::weights::Weight;
use crate::error::Result;
use crate::index::Index;
use crate::tuning;
use crate::word::Letter;
use std::collections::BTreeMap;

/// Folding is bound by cache misses, so a vertex has one record: its parent, then a slot for each
/// letter if there are few. Otherwise only the edges that exist are kept, apart.
pub(super) struct Links {
    len: usize,
    /// The length of a record.
    stride: usize,
    records: Vec<Option<Point>>,
    apart: BTreeMap<(Vertex, Letter), Point>,
}

impl Links {
    pub fn new(rank: usize, expected_vertices: usize) -> Self {
        let stride = if rank <= tuning::TABULATED_RANK { 1 + 2 * rank } else { 1 };
        Self { len: 0, stride, records: Vec::with_capacity(stride * expected_vertices), apart: BTreeMap::new() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The further memory that a path of so many new vertices takes. If they do not fit, the old ones are copied too.
    pub fn bytes_for(&self, vertices: usize) -> u64 {
        const EDGE_APART: usize = 64;
        let slots = vertices.saturating_mul(self.stride);
        let moved = if slots > self.records.capacity() - self.records.len() { self.records.len() } else { 0 };
        let apart = if self.has_slots() { 0 } else { vertices * EDGE_APART };
        ((slots + moved) * size_of::<Option<Point>>() + apart) as u64
    }

    #[inline(always)]
    fn has_slots(&self) -> bool {
        self.stride > 1
    }

    #[inline(always)]
    fn record(&self, vertex: Vertex) -> usize {
        vertex.position() * self.stride
    }

    #[inline(always)]
    fn slot(&self, vertex: Vertex, letter: Letter) -> usize {
        self.record(vertex) + 1 + letter.code()
    }

    /// A representative with no edges.
    #[inline]
    pub fn add_vertex(&mut self) -> Result<Vertex> {
        let vertex = Vertex::new(self.len)?;
        self.len += 1;
        self.records.resize(self.len * self.stride, None);
        Ok(vertex)
    }

    /// What the vertex equals, nearer to its representative; `None` for a representative.
    #[inline(always)]
    pub fn parent(&self, vertex: Vertex) -> Option<Point> {
        self.records[self.record(vertex)]
    }

    #[inline]
    pub fn set_parent(&mut self, vertex: Vertex, parent: Point) {
        let record = self.record(vertex);
        self.records[record] = Some(parent);
    }

    #[inline]
    pub fn edge(&self, source: Vertex, letter: Letter) -> Option<Point> {
        if self.has_slots() {
            self.records[self.slot(source, letter)]
        } else {
            self.apart.get(&(source, letter)).copied()
        }
    }

    #[inline]
    pub fn set_edge(&mut self, source: Vertex, letter: Letter, target: Point) {
        if self.has_slots() {
            let slot = self.slot(source, letter);
            self.records[slot] = Some(target);
        } else {
            self.apart.insert((source, letter), target);
        }
    }

    /// Where an edge leads, in the usual case that it has a slot, its weight is 1 and its target is a representative.
    #[inline(always)]
    pub fn plain_edge(&self, source: Vertex, letter: Letter) -> Option<Vertex> {
        if !self.has_slots() {
            return None;
        }
        let target = self.records[self.slot(source, letter)]?;
        (target.weight == Weight::ONE && self.parent(target.vertex).is_none()).then_some(target.vertex)
    }

    /// Replaces the contents of `edges` by those at `source`, by ascending letter.
    #[inline]
    pub fn list_edges(&self, source: Vertex, edges: &mut Vec<(Letter, Point)>) {
        edges.clear();
        if self.has_slots() {
            let slots = &self.records[self.record(source)..][1..self.stride];
            for (code, slot) in (0..).zip(slots) {
                if let Some(target) = *slot {
                    edges.push((Letter(code), target));
                }
            }
        } else {
            let at_source = self.apart.range((source, Letter(0))..=(source, Letter(u32::MAX)));
            edges.extend(at_source.map(|(&(_, letter), &target)| (letter, target)));
        }
    }
}
