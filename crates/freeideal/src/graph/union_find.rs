//! A graph with weights whose vertices are being identified, by union-find.

use super::folded::{Graph, Point, Vertex};
use super::links::Links;
use super::weights::{Weight, WeightGroup};
use crate::control::Meter;
use crate::error::Result;
use crate::index::{Index, IndexSet, Table};
use crate::word::{Letter, Signature};
use std::collections::VecDeque;
use std::mem::take;

/// The first vertices are the roots of the components.
///
/// Invariant, between calls: only the edges of representatives count. Each of an invertible letter has its
/// reverse, up to the identifications, and no representative has two edges with one letter.
pub(crate) struct FoldingGraph<W> {
    signature: Signature,
    width: usize,
    links: Links,
    /// A bound on the height of each representative's tree, and so at most 32.
    heights: Table<Vertex, u8>,
    pub weights: W,
    /// Vertices that are zero, as when two different multiples are equal. So is all that edges lead to from them.
    zeros: Vec<Vertex>,
    /// Points that are known to be equal and are not yet identified.
    coincidences: VecDeque<(Point, Point)>,
    /// Room to list the edges of one vertex.
    listed: Vec<(Letter, Point)>,
}

/// The vertex of the folded graph for each representative that is not zero.
pub(crate) type Renumbering = Table<Vertex, Option<Vertex>>;

impl<W: WeightGroup> FoldingGraph<W> {
    pub fn new(weights: W, signature: Signature, width: usize, expected_vertices: usize) -> Result<Self> {
        let mut graph = Self {
            width,
            links: Links::new(signature.rank(), expected_vertices),
            signature,
            heights: Table::default(),
            weights,
            zeros: Vec::new(),
            coincidences: VecDeque::new(),
            listed: Vec::new(),
        };
        for _ in 0..width {
            graph.add_vertex()?;
        }
        Ok(graph)
    }

    #[inline]
    fn add_vertex(&mut self) -> Result<Vertex> {
        let vertex = self.links.add_vertex()?;
        self.heights.define(vertex, 0);
        Ok(vertex)
    }

    /// Refuses a path of so many new vertices if it would pass the memory limit.
    #[inline]
    pub fn make_room(&self, vertices: usize, meter: &Meter) -> Result<()> {
        meter.control.reserve(self.links.bytes_for(vertices))
    }

    /// A multiple of a component's root, as a multiple of a representative.
    pub fn root(&mut self, component: usize, weight: Weight) -> Result<Point> {
        debug_assert!(component < self.width);
        self.find(Point { vertex: Vertex::at(component), weight })
    }

    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The edges, if all weights are 1 and they are quick to follow. Those of a vertex that is no representative are
    /// still true.
    #[inline]
    pub(super) fn plain_links(&self) -> Option<&Links> {
        Some(&self.links).filter(|links| links.is_plain())
    }

    /// Declares a point to be zero.
    pub fn kill(&mut self, point: Point) {
        self.zeros.push(point.vertex);
    }

    /// The same point as a multiple of a representative. It halves the path as it goes.
    #[inline(always)]
    pub fn find(&mut self, mut point: Point) -> Result<Point> {
        while let Some(mut parent) = self.links.parent(point.vertex) {
            if let Some(grandparent) = self.links.parent(parent.vertex) {
                parent = self.scaled(grandparent, parent.weight)?;
                self.links.set_parent(point.vertex, parent);
            }
            point = self.scaled(parent, point.weight)?;
        }
        Ok(point)
    }

    #[inline(always)]
    fn scaled(&mut self, point: Point, factor: Weight) -> Result<Point> {
        Ok(Point { weight: self.weights.times(factor, point.weight)?, ..point })
    }

    /// `point * letter`, if the edge is there. Both are multiples of representatives.
    #[inline(always)]
    pub fn follow(&mut self, point: Point, letter: Letter) -> Result<Option<Point>> {
        debug_assert!(self.links.parent(point.vertex).is_none());
        match self.links.edge(point.vertex, letter) {
            None => Ok(None),
            Some(Point { vertex, weight: Weight::ONE }) if self.links.parent(vertex).is_none() => {
                Ok(Some(Point { vertex, ..point }))
            }
            Some(stored) => self.follow_and_shorten(point, letter, stored).map(Some),
        }
    }

    /// It also makes the edge lead straight to the representative.
    #[inline(never)]
    fn follow_and_shorten(&mut self, point: Point, letter: Letter, stored: Point) -> Result<Point> {
        let target = self.find(stored)?;
        if target.vertex != stored.vertex {
            self.links.set_edge(point.vertex, letter, target);
        }
        self.scaled(target, point.weight)
    }

    /// As `follow`, but a missing edge is added, with a new vertex.
    #[inline]
    pub fn extend(&mut self, point: Point, letter: Letter) -> Result<Point> {
        if let Some(product) = self.follow(point, letter)? {
            return Ok(product);
        }
        let vertex = self.add_vertex()?;
        self.links.set_edge(point.vertex, letter, vertex.into());
        if let Some(back) = self.signature.inverse(letter) {
            self.links.set_edge(vertex, back, point.vertex.into());
        }
        Ok(Point { vertex, ..point })
    }

    /// Imposes `a = b`, with all that follows from it.
    pub fn identify(&mut self, a: Point, b: Point, meter: &mut Meter) -> Result<()> {
        self.coincidences.push_back((a, b));
        let next = if W::GROWS { VecDeque::pop_front } else { VecDeque::pop_back };
        while let Some((a, b)) = next(&mut self.coincidences) {
            meter.spend(1)?;
            let a = self.find(a)?;
            let b = self.find(b)?;
            if a.vertex != b.vertex {
                self.merge(a, b)?;
            } else if !self.weights.are_equal(a.weight, b.weight) {
                self.zeros.push(a.vertex);
            }
        }
        Ok(())
    }

    /// Joins two representatives. Edges with one letter at both give a further coincidence.
    #[inline]
    fn merge(&mut self, a: Point, b: Point) -> Result<()> {
        let (lower, higher) = if self.heights[a.vertex] <= self.heights[b.vertex] { (a, b) } else { (b, a) };
        self.heights[higher.vertex] = self.heights[higher.vertex].max(self.heights[lower.vertex] + 1);
        let ratio = self.weights.over(higher.weight, lower.weight)?;
        self.links.set_parent(lower.vertex, Point { vertex: higher.vertex, weight: ratio });
        self.links.list_edges(lower.vertex, &mut self.listed);
        for &(letter, target) in &self.listed {
            // Paths in a plain graph would run on to the old vertex, and miss the edges that it gains.
            if self.links.is_plain() && self.signature.is_invertible(letter) {
                self.links.set_edge(target.vertex, letter.inverse(), higher.vertex.into());
            }
            let target = Point { weight: self.weights.over(target.weight, ratio)?, ..target };
            match self.links.edge(higher.vertex, letter) {
                Some(other) => self.coincidences.push_back((target, other)),
                None => self.links.set_edge(higher.vertex, letter, target),
            }
        }
        Ok(())
    }

    /// The representatives that a path leads to from a zero.
    fn zero_vertices(&mut self) -> Result<IndexSet<Vertex>> {
        let mut zero = IndexSet::default();
        while let Some(vertex) = self.zeros.pop() {
            let vertex = self.find(vertex.into())?.vertex;
            if zero.insert(vertex) {
                self.links.list_edges(vertex, &mut self.listed);
                self.zeros.extend(self.listed.iter().map(|(_, target)| target.vertex));
            }
        }
        Ok(zero)
    }

    /// The graph on the representatives that are not zero, by a breadth-first search from the roots.
    pub fn finish(mut self, meter: &mut Meter) -> Result<(Graph<W>, Renumbering)> {
        meter.make_room::<Option<Vertex>>(self.links.len())?;
        let zero = self.zero_vertices()?;
        let mut search = Search { numbers: Table::filled(self.links.len(), None), reached: Table::default() };
        let mut roots = Vec::with_capacity(self.width);
        for component in 0..self.width {
            let root = self.root(component, Weight::ONE)?;
            roots.push(if zero.contains(root.vertex) { None } else { Some(search.reach(root)?) });
        }
        let mut starts = vec![0];
        let mut edges = Vec::new();
        let mut edges_to_zero = Vec::new();
        let mut listed = take(&mut self.listed);
        while let Some(&source) = search.reached.values().get(starts.len() - 1) {
            meter.spend(1)?;
            self.links.list_edges(source, &mut listed);
            for &(letter, target) in &listed {
                let target = self.find(target)?;
                if zero.contains(target.vertex) {
                    edges_to_zero.push((Vertex::at(starts.len() - 1), letter));
                } else {
                    edges.push((letter, search.reach(target)?));
                }
            }
            starts.push(edges.len());
        }
        Ok((Graph { roots, starts, edges, edges_to_zero, weights: self.weights }, search.numbers))
    }
}

struct Search {
    numbers: Renumbering,
    /// The representative for each vertex of the folded graph.
    reached: Table<Vertex, Vertex>,
}

impl Search {
    /// A multiple of a representative, as a point of the folded graph.
    #[inline]
    fn reach(&mut self, point: Point) -> Result<Point> {
        let vertex = match &mut self.numbers[point.vertex] {
            Some(number) => *number,
            unnumbered => *unnumbered.insert(self.reached.push(point.vertex)?),
        };
        Ok(Point { vertex, ..point })
    }
}
