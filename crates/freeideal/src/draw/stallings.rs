//! The part of a Stallings graph that a picture shows.

use super::label::Label;
use crate::control::Control;
use crate::error::Result;
use crate::graph::Vertex;
use crate::group::{SpanningTree, Subgroup};
use crate::index::{IndexSet, PartialMap, Table};
use crate::word::{Letter, Word};

/// In a larger graph, a path on which nothing branches is drawn as one edge.
const MOST_SPELLED_OUT: usize = 30;
const MOST_VERTICES: usize = 60;
const MOST_EDGES: usize = 150;

pub(super) struct Node {
    /// Its word in the transversal.
    pub label: Label,
    /// Whether some of its edges are left out.
    pub goes_on: bool,
}

pub(super) struct Arrow {
    pub source: usize,
    pub target: usize,
    pub label: Label,
    pub is_in_tree: bool,
}

pub(super) struct GraphExcerpt {
    /// In the order of their words. The first is the root of the tree.
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    /// What is left out.
    pub notes: Vec<String>,
}

/// The vertices to draw: in a large graph, the root and the ends of the chords and the branch points of the tree.
fn landmarks(tree: &SpanningTree) -> Vec<Vertex> {
    let mut children: Table<Vertex, usize> = Table::filled(tree.vertices.len(), 0);
    tree.vertices.iter().filter_map(|&(_, edge)| edge).for_each(|(parent, _)| children[parent] += 1);
    let ends: IndexSet<Vertex> = tree.chords.iter().flat_map(|&(source, _, target)| [source, target]).collect();
    let is_small = tree.vertices.len() <= MOST_SPELLED_OUT;
    let is_landmark = |&&(vertex, edge): &&(Vertex, Option<_>)| {
        is_small || edge.is_none() || children[vertex] != 1 || ends.contains(vertex)
    };
    tree.vertices.iter().filter(is_landmark).map(|&(vertex, _)| vertex).collect()
}

/// For each landmark but the root, in order, the path of the tree to it from the landmark before.
fn tree_paths(tree: &SpanningTree, landmarks: &[Vertex]) -> Vec<(Vertex, Word, Vertex)> {
    let is_landmark: IndexSet<Vertex> = landmarks.iter().copied().collect();
    let edges: PartialMap<Vertex, (Vertex, Letter)> =
        tree.vertices.iter().filter_map(|&(vertex, edge)| Some((vertex, edge?))).collect();
    let path_to = |&end: &Vertex| {
        let mut backwards = Word::default();
        let mut start = end;
        while start == end || !is_landmark.contains(start) {
            let (parent, letter) = edges.get(start).expect("the root is a landmark");
            backwards.extend([letter.inverse()]);
            start = parent;
        }
        (start, backwards.inverse(), end)
    };
    landmarks[1..].iter().map(path_to).collect()
}

impl GraphExcerpt {
    pub fn new(subgroup: &Subgroup, control: &Control) -> Result<Self> {
        let tree = subgroup.spanning_tree(control)?;
        let alphabet = subgroup.group().alphabet();
        let frame = subgroup.group().order().frame();
        let landmarks = landmarks(&tree);
        let shown = &landmarks[..landmarks.len().min(MOST_VERTICES)];
        let positions: PartialMap<Vertex, usize> = shown.iter().copied().zip(0..).collect();
        let node =
            |&vertex: &Vertex| Node { label: Label::word(tree.word(vertex).letters(), alphabet), goes_on: false };
        let mut nodes: Vec<_> = shown.iter().map(node).collect();

        let branches = tree_paths(&tree, &landmarks).into_iter().map(|path| (path, true));
        let chords = tree.chords.iter().map(|&(u, letter, v)| ((u, Word::from_iter([letter]), v), false));
        let mut arrows = Vec::new();
        for ((start, path, end), is_in_tree) in branches.chain(chords) {
            let ends = [start, end].map(|vertex| positions.get(vertex));
            match ends {
                [Some(start), Some(end)] if arrows.len() < MOST_EDGES => {
                    // An arrow points the way of its first generator.
                    let is_reversed = path.letters()[0].is_inverse();
                    let (source, path, target) =
                        if is_reversed { (end, path.inverse(), start) } else { (start, path, end) };
                    let label = Label::word(frame.write(path).letters(), alphabet);
                    arrows.push(Arrow { source, target, label, is_in_tree });
                }
                _ => ends.into_iter().flatten().for_each(|position| nodes[position].goes_on = true),
            }
        }

        let mut notes = Vec::new();
        if landmarks.len() < tree.vertices.len() {
            notes.push("A path on which nothing branches is drawn as one edge.".into());
        }
        if nodes.iter().any(|node| node.goes_on) {
            let (vertices, rank) = (tree.vertices.len(), tree.chords.len());
            notes.push(format!("Only a part is shown: the graph has {vertices} vertices and the rank {rank}."));
        }
        if frame.is_mirrored() {
            notes.push("Words act from the left.".into());
        }
        Ok(Self { nodes, arrows, notes })
    }
}
