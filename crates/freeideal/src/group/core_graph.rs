//! Stallings graphs, and the constructions on them that need no folding.

use crate::control::Meter;
use crate::error::Result;
use crate::graph::{Graph, Vertex};
use crate::index::{Index, Table};
use crate::word::{Letter, Word};
use hashbrown::HashMap;
use std::hash::Hash;

pub(crate) const BASE: Vertex = Vertex::FIRST;

/// A connected folded graph with a base. The loops at the base spell a subgroup.
///
/// Vertices are numbered by a breadth-first search that takes letters in ascending order. Once a graph is trimmed, so
/// that only the base can be a leaf, it is the subgroup's core graph, and equal subgroups have equal graphs.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct CoreGraph {
    /// The edges at the vertex in position `v` are `edges[starts[v]..starts[v + 1]]`, in both directions.
    starts: Vec<usize>,
    edges: Vec<(Letter, Vertex)>,
}

impl CoreGraph {
    /// The component of `base` in a folded graph whose vertices have other names. `list` appends the edges at one.
    pub fn explore<Name: Copy + Eq + Hash>(
        base: Name,
        mut list: impl FnMut(Name, &mut Vec<(Letter, Name)>),
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut names: Table<Vertex, Name> = Table::from_iter([base]);
        let mut vertices: HashMap<Name, Vertex> = HashMap::from_iter([(base, BASE)]);
        let mut graph = Self { starts: vec![0], edges: Vec::new() };
        let mut listed = Vec::new();
        while let Some(&source) = names.values().get(graph.vertex_count()) {
            list(source, &mut listed);
            meter.spend(1 + listed.len())?;
            // The table doubles at once, with the old one still there.
            if vertices.len() + listed.len() > vertices.capacity() {
                meter.make_room::<(Name, Vertex)>(4 * vertices.len())?;
            }
            listed.sort_unstable_by_key(|&(letter, _)| letter);
            for (letter, name) in listed.drain(..) {
                let unused = Vertex::new(names.len())?;
                let target = *vertices.entry(name).or_insert(unused);
                if target == unused {
                    names.define(target, name);
                }
                graph.edges.push((letter, target));
            }
            graph.starts.push(graph.edges.len());
        }
        debug_assert!(graph.is_folded());
        Ok(graph)
    }

    /// The lists of edges must be those of a folded graph that is numbered as it should be.
    pub fn from_lists(starts: Vec<usize>, edges: Vec<(Letter, Vertex)>) -> Self {
        let graph = Self { starts, edges };
        debug_assert!(graph.is_folded());
        graph
    }

    /// The graph must have one root.
    pub fn without_weights<W>(graph: &Graph<W>) -> Self {
        let edges = graph.edges.iter().map(|&(letter, target)| (letter, target.vertex));
        Self::from_lists(graph.starts.clone(), edges.collect())
    }

    /// For assertions: whether no vertex has two edges with one letter, and each edge has its reverse.
    fn is_folded(&self) -> bool {
        self.vertices().all(|vertex| {
            let edges = self.edges_at(vertex);
            edges.is_sorted_by(|a, b| a.0 < b.0)
                && edges.iter().all(|&(letter, target)| self.follow(target, letter.inverse()) == Some(vertex))
        })
    }

    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex> + Clone + use<> {
        Vertex::range(0..self.vertex_count())
    }

    /// An edge and its reverse count as one.
    pub fn edge_count(&self) -> usize {
        self.edges.len() / 2
    }

    /// The rank of the subgroup, by the Euler characteristic.
    pub fn rank(&self) -> usize {
        self.edge_count() + 1 - self.vertex_count()
    }

    /// By ascending letter.
    #[inline]
    pub fn edges_at(&self, vertex: Vertex) -> &[(Letter, Vertex)] {
        &self.edges[self.starts[vertex.position()]..self.starts[vertex.position() + 1]]
    }

    /// The place of an edge among those of all vertices, which are twice `edge_count`, and its target.
    #[inline]
    pub fn edge(&self, source: Vertex, letter: Letter) -> Option<(usize, Vertex)> {
        let edges = self.edges_at(source);
        let offset = edges.binary_search_by_key(&letter, |&(letter, _)| letter).ok()?;
        Some((self.starts[source.position()] + offset, edges[offset].1))
    }

    #[inline]
    pub fn follow(&self, source: Vertex, letter: Letter) -> Option<Vertex> {
        self.edge(source, letter).map(|(_, target)| target)
    }

    /// Whether the word is a member of the subgroup.
    pub fn accepts(&self, word: &Word) -> bool {
        self.trace(BASE, word) == Some(BASE)
    }

    /// The end of the path that spells the word, if there is one.
    pub fn trace(&self, start: Vertex, word: &Word) -> Option<Vertex> {
        word.letters().iter().try_fold(start, |vertex, &letter| self.follow(vertex, letter))
    }

    /// The generators that occur on edges, ascending.
    pub fn generators_used(&self) -> Vec<Letter> {
        Letter::generators_of(self.edges.iter().map(|&(letter, _)| letter))
    }

    /// The degree of each vertex once leaves are removed for as long as there is one other than `kept`.
    /// A vertex that is removed has the degree 0.
    fn degrees_without_hairs(&self, kept: Option<Vertex>) -> Table<Vertex, usize> {
        let mut degrees: Table<Vertex, usize> = self.vertices().map(|vertex| self.edges_at(vertex).len()).collect();
        for mut leaf in self.vertices() {
            while degrees[leaf] == 1 && Some(leaf) != kept {
                let stem = self.edges_at(leaf).iter().find(|&&(_, target)| degrees[target] > 0);
                degrees[leaf] = 0;
                leaf = stem.expect("a leaf has an edge").1;
                degrees[leaf] -= 1;
            }
        }
        degrees
    }

    /// The core graph of the same subgroup.
    pub fn trimmed(self, meter: &mut Meter) -> Result<Self> {
        if self.vertices().skip(1).all(|vertex| self.edges_at(vertex).len() > 1) {
            return Ok(self);
        }
        let degrees = self.degrees_without_hairs(Some(BASE));
        let list = |vertex, edges: &mut Vec<_>| {
            edges.extend(self.edges_at(vertex).iter().filter(|&&(_, target)| degrees[target] > 0));
        };
        Self::explore(BASE, list, meter)
    }

    /// The path from the base to the nearest vertex on a cycle. The graph must be trimmed.
    pub fn tail(&self) -> Word {
        let mut tail: Vec<Letter> = Vec::new();
        let mut vertex = BASE;
        while self.edges_at(vertex).len() == 1 + usize::from(vertex != BASE) {
            let back = tail.last().map(|letter| letter.inverse());
            let onward = self.edges_at(vertex).iter().find(|&&(letter, _)| Some(letter) != back);
            let &(letter, target) = onward.expect("one edge does not lead back");
            tail.push(letter);
            vertex = target;
        }
        tail.into_iter().collect()
    }

    /// The core graph of `u^-1 * H * u`: the base moves along `u`, on new edges where there are none.
    pub fn conjugated(&self, u: &Word, meter: &mut Meter) -> Result<Self> {
        let mut exit = BASE;
        let mut hair = u.letters();
        while let [letter, rest @ ..] = hair
            && let Some(target) = self.follow(exit, *letter)
        {
            exit = target;
            hair = rest;
        }
        // A vertex is named by one of this graph, and by how many letters of the hair follow that.
        let list = |(vertex, depth): (Vertex, usize), edges: &mut Vec<_>| {
            match depth.checked_sub(1) {
                Some(below) => edges.push((hair[below].inverse(), (vertex, below))),
                None => edges.extend(self.edges_at(vertex).iter().map(|&(letter, target)| (letter, (target, 0)))),
            }
            if vertex == exit && depth < hair.len() {
                edges.push((hair[depth], (vertex, depth + 1)));
            }
        };
        Self::explore((exit, hair.len()), list, meter)?.trimmed(meter)
    }

    /// The graph of the members spelled backwards. Members come with their inverses, so each letter is inverted.
    pub fn mirrored(&self, meter: &mut Meter) -> Result<Self> {
        let list = |vertex, edges: &mut Vec<_>| {
            edges.extend(self.edges_at(vertex).iter().map(|&(letter, target)| (letter.inverse(), target)));
        };
        Self::explore(BASE, list, meter)
    }

    /// The core graph of the intersection: the core of the fibre product.
    pub fn intersection(&self, other: &Self, meter: &mut Meter) -> Result<Self> {
        let list = |(u, v), edges: &mut Vec<_>| {
            for &(letter, target) in self.edges_at(u) {
                edges.extend(other.follow(v, letter).map(|other_target| (letter, (target, other_target))));
            }
        };
        Self::explore((BASE, BASE), list, meter)?.trimmed(meter)
    }

    /// The image of each vertex in the graph of an overgroup; `None` if `other` is not one.
    pub fn morphism_to(&self, other: &Self) -> Option<Table<Vertex, Vertex>> {
        self.morphism_from(other, BASE).ok()
    }

    /// The same where the base goes to any vertex; or else the first edge that has no image.
    pub fn morphism_from(
        &self,
        other: &Self,
        start: Vertex,
    ) -> Result<Table<Vertex, Vertex>, (Vertex, Letter, Vertex)> {
        let mut images = Table::from_iter([start]);
        for source in self.vertices() {
            for &(letter, target) in self.edges_at(source) {
                // This loop meets new vertices in the order of their numbers.
                match (other.follow(images[source], letter), images.get(target)) {
                    (Some(image), None) => images.define(target, image),
                    (Some(image), Some(&known)) if known == image => {}
                    _ => return Err((source, letter, target)),
                }
            }
        }
        Ok(images)
    }

    /// A covering of the rose with this many petals that holds the graph: each longest path of one letter is closed up.
    pub fn completed(&self, rank: usize, meter: &mut Meter) -> Result<Self> {
        meter.make_room::<(Letter, Vertex)>(self.vertex_count().saturating_mul(2 * rank))?;
        let list = |vertex, edges: &mut Vec<_>| {
            edges.extend(Letter::all(rank).map(|letter| {
                let far_end = || std::iter::successors(Some(vertex), |&own| self.follow(own, letter.inverse())).last();
                (letter, self.follow(vertex, letter).or_else(far_end).expect("a path has a vertex"))
            }));
        };
        Self::explore(BASE, list, meter)
    }

    /// The index in the overgroup to which the morphism leads. It is finite just if, tails aside, that is a covering.
    pub fn index_in(&self, other: &Self, morphism: &Table<Vertex, Vertex>) -> Option<usize> {
        if self.rank() == 0 {
            return (other.rank() == 0).then_some(1);
        }
        let above = self.degrees_without_hairs(None);
        let below = other.degrees_without_hairs(None);
        let is_covering = above.entries().all(|(vertex, &degree)| degree == 0 || degree == below[morphism[vertex]]);
        let size = |degrees: &Table<Vertex, usize>| degrees.values().iter().filter(|&&degree| degree > 0).count();
        is_covering.then(|| size(&above) / size(&below))
    }
}
