//! Colours that every isomorphism of folded graphs keeps, by Hopcroft's refinement.

use super::core_graph::CoreGraph;
use crate::control::Meter;
use crate::error::Result;
use crate::index::Index;
use crate::word::Letter;
use std::ops::Range;

/// A colour for each vertex of some graphs, one graph after another. Two have the same just if the same words can be read
/// from both.
pub(super) fn colours(graphs: &[&CoreGraph], meter: &mut Meter) -> Result<Vec<usize>> {
    let mut vertices = Vec::new();
    for graph in graphs {
        let offset = vertices.len();
        vertices.extend(graph.vertices().map(|vertex| (graph.edges_at(vertex), offset)));
    }
    meter.make_room::<[usize; 10]>(vertices.len())?;
    let mut classes = Classes::new(vertices.len());
    // Invariant: the classes are stable under all but these. Of the two halves of a class, the smaller joins them.
    let mut due = vec![0];
    while let Some(splitter) = due.pop() {
        let edges = |&vertex: &usize| {
            let (edges, offset) = vertices[vertex];
            edges.iter().map(move |&(letter, target)| (letter, offset + target.position()))
        };
        let mut neighbours: Vec<(Letter, usize)> = classes.members(splitter).iter().flat_map(edges).collect();
        meter.spend(1 + neighbours.len())?;
        neighbours.sort_unstable();
        for by_letter in neighbours.chunk_by(|a, b| a.0 == b.0) {
            due.extend(classes.split(by_letter.iter().map(|&(_, vertex)| vertex)));
        }
    }
    Ok(classes.of_member)
}

/// A partition whose classes are stretches of one list.
struct Classes {
    members: Vec<usize>,
    places: Vec<usize>,
    of_member: Vec<usize>,
    stretches: Vec<Range<usize>>,
    /// For each class, how many of its first members are marked.
    marked: Vec<usize>,
}

impl Classes {
    fn new(size: usize) -> Self {
        let stretches = std::iter::once(0..size).collect();
        Self {
            members: (0..size).collect(),
            places: (0..size).collect(),
            of_member: vec![0; size],
            stretches,
            marked: vec![0],
        }
    }

    fn members(&self, class: usize) -> &[usize] {
        &self.members[self.stretches[class].clone()]
    }

    /// Parts some distinct members from the others of their classes. Returns the new classes, which are the smaller halves.
    fn split(&mut self, chosen: impl Iterator<Item = usize>) -> Range<usize> {
        let mut touched = Vec::new();
        for member in chosen {
            let class = self.of_member[member];
            let (from, to) = (self.places[member], self.stretches[class].start + self.marked[class]);
            self.places.swap(member, self.members[to]);
            self.members.swap(from, to);
            touched.extend((self.marked[class] == 0).then_some(class));
            self.marked[class] += 1;
        }
        let first_new = self.stretches.len();
        for class in touched {
            let Range { start, end } = self.stretches[class];
            let middle = start + std::mem::take(&mut self.marked[class]);
            if middle == end {
                continue;
            }
            let [smaller, larger] = if middle - start <= end - middle {
                [start..middle, middle..end]
            } else {
                [middle..end, start..middle]
            };
            self.members[smaller.clone()].iter().for_each(|&member| self.of_member[member] = self.stretches.len());
            self.stretches[class] = larger;
            self.stretches.push(smaller);
            self.marked.push(0);
        }
        first_new..self.stretches.len()
    }
}
