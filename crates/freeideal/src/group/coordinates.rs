//! A subgroup as a free group in its own right, on the basis of a breadth-first spanning tree.

use super::core_graph::{BASE, CoreGraph};
use crate::control::Meter;
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::{Index, Table};
use crate::word::{Letter, Word};

pub(super) struct Coordinates<'a> {
    graph: &'a CoreGraph,
    /// The edge from each vertex towards the base.
    parents: Table<Vertex, Option<(Letter, Vertex)>>,
    /// The edges outside the tree, one for each member of the basis.
    chords: Vec<(Vertex, Letter, Vertex)>,
    /// By the place of an edge, its letter in the subgroup if it is a chord.
    labels: Vec<Option<Letter>>,
}

impl<'a> Coordinates<'a> {
    pub fn new(graph: &'a CoreGraph) -> Self {
        let mut parents = Table::from_iter([None]);
        let mut chords = Vec::with_capacity(graph.rank());
        let mut labels = vec![None; 2 * graph.edge_count()];
        let place = |vertex, letter| graph.edge(vertex, letter).expect("the edge is there").0;
        for source in graph.vertices() {
            for &(letter, target) in graph.edges_at(source) {
                if target.position() == parents.len() {
                    parents.define(target, Some((letter.inverse(), source)));
                } else if !letter.is_inverse() && parents[source] != Some((letter, target)) {
                    let label = Letter::generator(chords.len());
                    labels[place(source, letter)] = Some(label);
                    labels[place(target, letter.inverse())] = Some(label.inverse());
                    chords.push((source, letter, target));
                }
            }
        }
        debug_assert_eq!(chords.len(), graph.rank());
        Self { graph, parents, chords, labels }
    }

    /// The letters of the tree's path from a vertex to the base.
    fn way_back(&self, vertex: Vertex) -> impl Iterator<Item = Letter> {
        std::iter::successors(self.parents[vertex], |&(_, parent)| self.parents[parent]).map(|(letter, _)| letter)
    }

    /// The basis, as words of the whole group.
    pub fn basis(&self, meter: &mut Meter) -> Result<Vec<Word>> {
        let member = |&(source, letter, target): &(Vertex, Letter, Vertex)| {
            let outward = Word::from_iter(self.way_back(source)).inverse();
            let word = Word::from_iter(outward.letters().iter().copied().chain([letter]).chain(self.way_back(target)));
            meter.spend(word.len()).map(|()| word)
        };
        self.chords.iter().map(member).collect()
    }

    /// The letter of the basis that an edge stands for, if it is a chord, and its target.
    pub fn step(&self, source: Vertex, letter: Letter) -> (Option<Letter>, Vertex) {
        let (place, target) = self.graph.edge(source, letter).expect("the path stays in the graph");
        (self.labels[place], target)
    }

    /// A member, as a word in the basis.
    pub fn of(&self, member: &Word) -> Word {
        let mut vertex = BASE;
        let label = |&letter: &Letter| {
            let (label, target) = self.step(vertex, letter);
            vertex = target;
            label
        };
        member.letters().iter().filter_map(label).collect()
    }
}
