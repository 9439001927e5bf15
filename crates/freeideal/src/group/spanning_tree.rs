//! The minimal Schreier transversal of a subgroup, as far as it lies in the core graph: a spanning tree.

use super::core_graph::{BASE, CoreGraph};
use crate::control::Meter;
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::{IndexSet, PartialMap, Table};
use crate::order::{Compare, Comparer, Order, WordHeap};
use crate::tuning;
use crate::word::{Forest, Frame, Letter, Word, WordId};
use std::borrow::Cow;

/// Its letters are those of paths, in the terms of `word/frame.rs`.
pub(crate) struct SpanningTree {
    frame: Frame,
    forest: Forest,
    /// The transversal's word for each vertex.
    words: PartialMap<Vertex, WordId>,
    /// The vertices in the order of their words, each with the edge of the tree that leads to it.
    pub vertices: Vec<(Vertex, Option<(Vertex, Letter)>)>,
    /// The other edges, each in the direction that gives the lesser word, and in the order of those words.
    /// The edge from `u` by `x` to `v` stands for the first `u*x - v` of the subgroup's ideal.
    pub chords: Vec<(Vertex, Letter, Vertex)>,
}

/// The graph whose loops are the members as paths.
fn in_frame<'a>(graph: &'a CoreGraph, frame: &Frame, meter: &mut Meter) -> Result<Cow<'a, CoreGraph>> {
    let mut graph = Cow::Borrowed(graph);
    if frame.is_mirrored() {
        graph = Cow::Owned(graph.mirrored(meter)?);
    }
    if frame.is_rooted() {
        graph = Cow::Owned(graph.conjugated(&frame.letters_to_root().iter().copied().collect(), meter)?);
    }
    Ok(graph)
}

impl SpanningTree {
    /// Dijkstra's algorithm, as in the engine's walk.
    ///
    /// Invariant: `queue` has the paths in the graph that are not yet taken, and whose parents are in the tree.
    pub(super) fn minimal(graph: &CoreGraph, order: &Order, meter: &mut Meter) -> Result<Self> {
        let frame = order.frame().clone();
        let graph = in_frame(graph, &frame, meter)?;
        let mut comparer = Comparer::new(order, Compare::Term);
        let work_per_word = comparer.work_per_word();
        let mut forest = Forest::new(order.alphabet().rank());
        // Each edge gives a path in both directions, unless it is in the tree.
        forest.reserve(graph.edge_count() + graph.rank() + 1);
        let mut queue = WordHeap::default();
        let mut ends: Table<WordId, Vertex> = Table::from_iter([BASE]);
        let mut taken = IndexSet::default();
        let mut words = PartialMap::default();
        let mut vertices = Vec::with_capacity(graph.vertex_count());
        let mut chords = Vec::with_capacity(graph.rank());

        let root = forest.root(0)?;
        queue.push(root, comparer.on(&forest));
        while let Some(word) = queue.pop(comparer.on(&forest)) {
            meter.spend(work_per_word)?;
            comparer.check()?;
            taken.insert(word);
            let vertex = ends[word];
            let edge = forest.split(word).map(|(parent, letter)| (ends[parent], letter));
            if let (Some(earlier), Some((source, letter))) = (words.get(vertex), edge) {
                let reverse = forest.find(earlier, letter.inverse()).expect("it was queued with its vertex");
                if !taken.contains(reverse) {
                    chords.push((source, letter, vertex));
                }
                continue;
            }
            let back = forest.back(word);
            for &(letter, target) in graph.edges_at(vertex).iter().filter(|&&(letter, _)| Some(letter) != back) {
                let child = forest.step(word, letter)?;
                ends.define(child, target);
                queue.push(child, comparer.on(&forest));
            }
            words.insert(vertex, word);
            vertices.push((vertex, edge));
        }
        comparer.check()?;
        debug_assert_eq!(chords.len(), graph.rank());
        Ok(Self { frame, forest, words, vertices, chords })
    }

    fn path(&self, vertex: Vertex) -> WordId {
        self.words.get(vertex).expect("the tree spans the graph")
    }

    /// The transversal's word for a vertex, as written.
    pub fn word(&self, vertex: Vertex) -> Word {
        self.frame.word_at(&self.forest.spell(self.path(vertex)).1)
    }

    /// The loop through each chord, as written.
    pub(super) fn basis(&self, meter: &mut Meter) -> Result<Vec<Word>> {
        let mut basis = Vec::with_capacity(self.chords.len());
        for chords in self.chords.chunks(tuning::PATHS_IN_STEP) {
            let ends: Vec<_> = chords.iter().flat_map(|&(u, _, v)| [self.path(u), self.path(v)]).collect();
            let (letters, spellings) = self.forest.spell_in_step::<Letter>(&ends);
            meter.spend(letters.len())?;
            for (&(_, letter, _), [u, v]) in chords.iter().zip(spellings.as_chunks().0) {
                let outward = letters[u.letters.clone()].iter().copied();
                let back = letters[v.letters.clone()].iter().rev().map(|letter| letter.inverse());
                basis.push(self.frame.member_with_loop(outward.chain([letter]).chain(back).collect()));
            }
        }
        Ok(basis)
    }
}
