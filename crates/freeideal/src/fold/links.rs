//! The vertices of a graph that is being folded: the parent of each in the union-find, and its edges.

use crate::word::{Letter, MOST_TABULATED, NONE};
use std::collections::BTreeMap;

/// A multiple of a vertex. The weight is an index into a table of coefficients, where 0 stands for 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub vertex: u32,
    pub weight: u32,
}

const NOWHERE: Point = Point { vertex: NONE, weight: 0 };

/// Folding is bound by cache misses, so a vertex has one record: its parent, then a slot for each
/// letter if there are few. Otherwise only the edges that exist are kept, apart.
pub(super) struct Links {
    stride: usize,
    records: Vec<Point>,
    sorted: BTreeMap<(u32, Letter), Point>,
}

impl Links {
    pub fn new(rank: usize, expected_vertices: usize) -> Self {
        let stride = if rank <= MOST_TABULATED { 1 + 2 * rank } else { 1 };
        Self { stride, records: Vec::with_capacity(stride * expected_vertices), sorted: BTreeMap::new() }
    }

    #[inline]
    pub fn add_vertex(&mut self, parent: Point) {
        self.records.push(parent);
        self.records.resize(self.records.len() + self.stride - 1, NOWHERE);
    }

    #[inline]
    pub fn parent(&mut self, vertex: u32) -> &mut Point {
        &mut self.records[vertex as usize * self.stride]
    }

    #[inline]
    pub fn get(&self, vertex: u32, letter: Letter) -> Option<Point> {
        match self.stride {
            1 => self.sorted.get(&(vertex, letter)).copied(),
            stride => Some(self.records[vertex as usize * stride + 1 + letter.code()]).filter(|to| to.vertex != NONE),
        }
    }

    #[inline]
    pub fn set(&mut self, vertex: u32, letter: Letter, to: Point) {
        match self.stride {
            1 => drop(self.sorted.insert((vertex, letter), to)),
            stride => self.records[vertex as usize * stride + 1 + letter.code()] = to,
        }
    }

    /// Where an edge leads, in the usual case that its weight is 1 and its end is a representative.
    #[inline(always)]
    pub fn get_plain(&self, vertex: u32, letter: Letter) -> Option<u32> {
        let to = self.records.get(vertex as usize * self.stride + 1 + letter.code()).filter(|_| self.stride > 1)?;
        (to.weight == 0 && self.records.get(to.vertex as usize * self.stride)?.vertex == to.vertex).then_some(to.vertex)
    }

    /// Replaces the contents of `edges` by those at `vertex`.
    #[inline]
    pub fn list(&self, vertex: u32, edges: &mut Vec<(Letter, Point)>) {
        edges.clear();
        match self.stride {
            1 => edges
                .extend(self.sorted.range((vertex, Letter(0))..(vertex + 1, Letter(0))).map(|(key, &to)| (key.1, to))),
            stride => {
                edges.extend(Letter::all(stride / 2).filter_map(|letter| Some((letter, self.get(vertex, letter)?))))
            }
        }
    }
}
