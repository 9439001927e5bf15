//! The fold over Z_(p), as far as shadows can follow it. `docs/engine.md` has the proof.
//!
//! A relation whose vertices all have an edge of some letter moves along those edges, to another relation. Over Q, each
//! round of that multiplies the length of the numbers. Here they are never written down.

use super::shadows::{Shadow, eliminate, residues};
use crate::control::Meter;
use crate::engine::fold::{Arrivals, ModuleGraph};
use crate::error::Result;
use crate::field::{Ring, SmallField, add_up_by_index, support};
use crate::graph::{Vertex, Weight};
use crate::index::{Index, IndexSet, Table};
use crate::linalg::{Accumulator, Augmented, Column, Eliminable, Eliminator, Outcome};
use crate::word::Letter;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::iter::repeat;

/// The relations that one letter has moved.
#[derive(Default)]
struct Moved {
    /// The most that it has moved at one time.  They are independent modulo p, if it has an inverse.
    widest: Vec<Shadow>,
    /// Others that were sought because they list fewer vertices.
    sharper: Vec<Shadow>,
}

/// Relations on the vertices of a graph.
pub(super) struct Consequences<'a, K: Eliminable> {
    graph: &'a ModuleGraph<K>,
    arrivals: &'a Arrivals,
    k: &'a SmallField,
    /// The residues of the graph's weights.
    weights: Table<Weight, u32>,
    given: Vec<Shadow>,
    /// For each vertex, the given relations that hold it.
    mentions: Table<Column, usize>,
    moved: BTreeMap<Letter, Moved>,
}

impl<'a, K: Eliminable> Consequences<'a, K> {
    pub fn new(
        graph: &'a ModuleGraph<K>,
        arrivals: &'a Arrivals,
        k: &'a SmallField,
        weights: Table<Weight, u32>,
        given: Vec<Shadow>,
    ) -> Self {
        let mut mentions = Table::filled(graph.dimension(), 0);
        given.iter().flat_map(|shadow| support(shadow)).for_each(|column| mentions[column] += 1);
        Self { graph, arrivals, k, weights, given, mentions, moved: BTreeMap::new() }
    }

    /// What the letters have moved. Before a move by `next`, its inverse is left out: those would only come back.
    fn moved_before(&self, next: Option<Letter>) -> impl Iterator<Item = (&Letter, &Moved)> {
        self.moved.iter().filter(move |(letter, _)| Some(letter.inverse()) != next)
    }

    /// The relations so far that are of use for a move by `next`; without one, all of them.
    pub fn shadows(&self, next: Option<Letter>) -> impl Iterator<Item = &Shadow> {
        let moved = self.moved_before(next).flat_map(|(_, moved)| moved.widest.iter().chain(&moved.sharper));
        self.given.iter().chain(moved)
    }

    /// Moves by a letter whatever is shown to lie in its domain. Returns whether that is more than ever before.
    pub fn move_by(&mut self, letter: Letter, depth: usize, meter: &mut Meter) -> Result<bool> {
        let has_edge = |vertex: &Column| self.graph.has_edge(vertex.cast(), letter);
        let domain = self.mentions.indices().filter(has_edge).collect();
        let found = self.move_sharpening(letter, &domain, depth, meter)?;
        let widest = &mut self.moved.entry(letter).or_default().widest;
        let is_gain = found.len() > widest.len();
        if found.len() >= widest.len() {
            *widest = found;
        }
        Ok(is_gain)
    }

    /// As `move_within`. Modulo p, more may lie within these sources than the shadows show, because moved relations
    /// cancel on vertices that they list. Then their sums are sought directly, down to this depth.
    fn move_sharpening(
        &mut self,
        letter: Letter,
        sources: &IndexSet<Column>,
        depth: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Shadow>> {
        let found = self.move_within(letter, sources, meter)?;
        if depth == 0 {
            return Ok(found);
        }
        let (dimension, needed) = self.needed_within(letter, sources, meter)?;
        if found.len() >= dimension {
            return Ok(found);
        }
        for (earlier, its_sources) in needed {
            let mut sharper = self.move_sharpening(earlier, &its_sources, depth - 1, meter)?;
            let known = self.moved.entry(earlier).or_default();
            sharper.retain(|shadow| !known.sharper.contains(shadow));
            known.sharper.append(&mut sharper);
        }
        self.move_within(letter, sources, meter)
    }

    /// The combinations that are shown to have only these vertices, each moved by the letter.
    fn move_within(&self, letter: Letter, sources: &IndexSet<Column>, meter: &mut Meter) -> Result<Vec<Shadow>> {
        let image = |source: Column| {
            debug_assert!(self.graph.has_edge(source.cast(), letter));
            let target = self.graph.follow(source.cast(), letter)?;
            Some((target.vertex.cast::<Column>(), self.weights[target.weight]))
        };
        // The greatest columns are eliminated first. After the other vertices, those are the rare sources: if every new
        // relation listed one, the next letter might be unable to solve for it, and would lose them all.
        let mut edges: Vec<_> = sources.iter().map(|source| (source, image(source))).collect();
        edges.sort_by_cached_key(|&(source, image)| {
            Reverse(self.mentions[source] + image.map_or(0, |(target, _)| self.mentions[target]))
        });
        let mut others: Vec<_> = self.mentions.indices().filter(|&vertex| !sources.contains(vertex)).collect();
        others.sort_by_cached_key(|&vertex| Reverse(self.mentions[vertex]));
        let mut columns = Table::filled(self.mentions.len(), Column::FIRST);
        for (column, vertex) in self.mentions.indices().zip(edges.iter().map(|edge| edge.0).chain(others)) {
            columns[vertex] = column;
        }

        let renumbered = |shadow: &Shadow| shadow.iter().map(|&(vertex, value)| (columns[vertex], value)).collect();
        let mut shadows: Vec<Shadow> = self.shadows(Some(letter)).map(renumbered).collect();
        // The first independent ones are combined, and the short ones say most about their columns.
        shadows.sort_by_cached_key(Vec::len);
        let moved_term = |(column, value): (Column, u32)| {
            let (target, weight) = edges[column.position()].1?;
            Some((target, self.k.mul(&value, &weight)))
        };
        let moved = |shadow: Shadow| {
            let mut moved: Shadow = shadow.into_iter().filter_map(moved_term).collect();
            // Terms that meet and cancel modulo p stay listed.
            add_up_by_index(self.k, &mut moved);
            moved
        };
        let found = eliminate(&shadows, [edges.len(), columns.len()], self.k, meter)?;
        Ok(found.into_iter().map(moved).filter(|shadow| !shadow.is_empty()).collect())
    }

    /// The number of independent combinations that have only these vertices modulo p. Each is a sum of given relations,
    /// and of one part that each earlier letter has moved. For those letters, the sources of the vertices of their parts.
    fn needed_within(
        &self,
        letter: Letter,
        sources: &IndexSet<Column>,
        meter: &mut Meter,
    ) -> Result<(usize, BTreeMap<Letter, IndexSet<Column>>)> {
        let widest = self.moved_before(Some(letter)).flat_map(|(&by, moved)| moved.widest.iter().zip(repeat(by)));
        let moved: Table<Column, (&Shadow, Letter)> = Table::numbering(widest.collect())?;
        let outside = |shadow| residues(shadow, |vertex| !sources.contains(vertex));
        let given_rows = self.given.iter().map(|shadow| Augmented::untagged(outside(shadow)));
        let moved_rows = moved.entries().map(|(tag, (shadow, _))| Augmented::new(outside(shadow), vec![(tag, 1)]));
        let sum = &mut Accumulator::new(self.k);
        let mut span: Eliminator<SmallField> = Eliminator::new(meter.control.strategy().into());

        let mut dimension = 0;
        let mut needed = BTreeMap::<Letter, IndexSet<Column>>::new();
        for outcome in span.insert_all(given_rows.chain(moved_rows), sum, meter)? {
            let Outcome::Dependent(mut factors) = outcome else { continue };
            dimension += 1;
            factors.sort_unstable();
            for part in factors.chunk_by(|a, b| moved[a.0].1 == moved[b.0].1) {
                for (tag, factor) in part {
                    sum.add_multiple(factor, moved[*tag].0);
                    meter.spend(moved[*tag].0.len())?;
                }
                let earlier = moved[part[0].0].1;
                for (vertex, _) in sum.drain::<Column>() {
                    for &(_, source) in self.arrivals[vertex.cast::<Vertex>()].iter().filter(|edge| edge.0 == earlier) {
                        needed.entry(earlier).or_default().insert(source.cast());
                    }
                }
            }
        }
        Ok((dimension, needed))
    }
}
