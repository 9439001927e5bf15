//! The edges at each vertex of a graph that is being folded.

use crate::word::{Letter, NONE};
use std::collections::BTreeMap;

const MOST_TABULATED: usize = 4;

/// A multiple of a vertex. The weight is an index into a table of coefficients, where 0 stands for 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub vertex: u32,
    pub weight: u32,
}

const NOWHERE: Point = Point { vertex: NONE, weight: 0 };

/// A slot for every letter if there are few; otherwise only the edges that exist.
pub(super) enum Links {
    Table { stride: usize, slots: Vec<Point> },
    Sorted(BTreeMap<(u32, Letter), Point>),
}

impl Links {
    pub fn new(rank: usize) -> Self {
        if rank <= MOST_TABULATED {
            Self::Table { stride: 2 * rank, slots: Vec::new() }
        } else {
            Self::Sorted(BTreeMap::new())
        }
    }

    #[inline]
    pub fn add_vertex(&mut self) {
        if let Self::Table { stride, slots } = self {
            slots.resize(slots.len() + *stride, NOWHERE);
        }
    }

    #[inline]
    pub fn get(&self, vertex: u32, letter: Letter) -> Option<Point> {
        match self {
            Self::Table { stride, slots } => {
                Some(slots[vertex as usize * stride + letter.code()]).filter(|to| to.vertex != NONE)
            }
            Self::Sorted(map) => map.get(&(vertex, letter)).copied(),
        }
    }

    #[inline]
    pub fn set(&mut self, vertex: u32, letter: Letter, to: Point) {
        match self {
            Self::Table { stride, slots } => slots[vertex as usize * *stride + letter.code()] = to,
            Self::Sorted(map) => drop(map.insert((vertex, letter), to)),
        }
    }

    /// Replaces the contents of `edges` by those at `vertex`.
    #[inline]
    pub fn list(&self, vertex: u32, edges: &mut Vec<(Letter, Point)>) {
        edges.clear();
        match self {
            Self::Table { stride, .. } => {
                edges.extend(Letter::all(stride / 2).filter_map(|letter| Some((letter, self.get(vertex, letter)?))));
            }
            Self::Sorted(map) => {
                edges.extend(map.range((vertex, Letter(0))..(vertex + 1, Letter(0))).map(|(key, &to)| (key.1, to)));
            }
        }
    }
}
