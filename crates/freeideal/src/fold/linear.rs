//! Folding by sparse linear algebra, one relation at a time.
//!
//! The head of a vector is its greatest column. The relations have distinct heads; so have the
//! sources of each letter's edges, and none of these is the head of a relation. That makes each
//! letter injective modulo the relations. A new relation displaces only the edges at its head, so
//! the cost does not depend on the number of letters.

use super::bulk::{self, Unfolded};
use super::{Edge, Quotient};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::linalg::{Accumulator, Density, Eliminable, Shape, columns};
use crate::word::{Letter, NONE};
use hashbrown::HashMap;
use std::collections::BinaryHeap;

/// Folds incrementally, and in bulk whenever the rows have become dense.
pub(super) fn fold<K: Eliminable>(
    k: &K,
    mut quotient: Quotient<K>,
    mut relations: Vec<Sparse<K>>,
    density: Density,
    meter: &mut Meter,
) -> Result<Quotient<K>> {
    promote_private_leaves(&mut quotient, &mut relations);
    (meter.progress.done, meter.progress.total) = (0, None);
    let backward = quotient.edges.iter().cloned().map(Edge::reversed).collect();
    let (mut state, mut patience) = (Unfolded { quotient, backward, relations }, 0);
    loop {
        let mut folder = Folder::new(k, state);
        let is_done = folder.run(density, patience, meter)?;
        let (quotient, relations) = folder.into_parts();
        if is_done {
            return bulk::divide(k, quotient, relations, density, meter);
        }
        let before = meter.spent();
        state = bulk::fold(k, quotient, relations, density, meter)?;
        if state.relations.is_empty() {
            return Ok(state.quotient);
        }
        patience = meter.spent() - before;
    }
}

/// A leaf that one relation alone mentions is the cheapest head for it, so such columns go on top.
fn promote_private_leaves<K: Eliminable>(quotient: &mut Quotient<K>, relations: &mut [Sparse<K>]) {
    let mut uses = vec![0u32; quotient.dimension];
    quotient.vectors().chain(relations.iter_mut()).flatten().for_each(|term| uses[term.0 as usize] += 1);
    let mut is_private = vec![false; quotient.dimension];
    relations.iter().flatten().for_each(|term| is_private[term.0 as usize] = uses[term.0 as usize] == 2);
    let (all, mut numbers) = (0..quotient.dimension, uses);
    let ascending = all.clone().filter(|&column| !is_private[column]).chain(all.filter(|&column| is_private[column]));
    ascending.zip(0..).for_each(|(column, number)| numbers[column] = number);
    quotient.vectors().chain(relations.iter_mut()).flatten().for_each(|term| term.0 = numbers[term.0 as usize]);
}

/// Settled vectors end in their head, with the coefficient 1.
struct Folder<K: Arithmetic> {
    k: K,
    roots: Vec<Sparse<K>>,
    pending: Vec<Sparse<K>>,
    /// By head; empty where a column is the head of none.
    relations: Vec<Sparse<K>>,
    /// Both directions of an edge are kept, and change independently. A dissolved one is empty.
    edges: Vec<Edge<K>>,
    displaced: Vec<u32>,
    by_head: HashMap<(u32, Letter), u32>,
    /// The edges with one head form a list: the first for each column, and the next for each edge.
    first: Vec<u32>,
    next: Vec<u32>,
    sum: Accumulator<K>,
}

impl<K: Eliminable> Folder<K> {
    fn new(k: &K, Unfolded { quotient, backward, relations }: Unfolded<K>) -> Self {
        let Quotient { dimension, roots, mut edges } = quotient;
        edges.extend(backward);
        Self {
            k: k.clone(),
            roots,
            pending: relations,
            relations: vec![Vec::new(); dimension],
            displaced: (0..edges.len() as u32).collect(),
            by_head: HashMap::with_capacity(edges.len()),
            first: vec![NONE; dimension],
            next: vec![NONE; edges.len()],
            edges,
            sum: Accumulator::new(k),
        }
    }

    /// Returns whether it got to the end. After `patience` work, it gives up if the rows are dense.
    fn run(&mut self, density: Density, patience: u64, meter: &mut Meter) -> Result<bool> {
        let (start, mut next_look) = (meter.spent(), patience);
        loop {
            let work = meter.spent() - start;
            if work >= next_look && !(self.pending.is_empty() && self.displaced.is_empty()) {
                if density.suits(&self.shape(density)) {
                    return Ok(false);
                }
                next_look = work + work / 2 + (self.edges.len() + density.patience()) as u64;
            }
            if let Some(relation) = self.pending.pop() {
                self.settle_relation(relation, meter)?;
            } else if let Some(edge) = self.displaced.pop() {
                self.settle_edge(edge, meter)?;
            } else {
                return Ok(true);
            }
        }
    }

    fn shape(&self, density: Density) -> Shape {
        let mut shape = Shape::default();
        let vectors =
            self.pending.iter().chain(&self.relations).chain(self.edges.iter().flat_map(|edge| [&edge.from, &edge.to]));
        vectors
            .filter(|vector| density.is_long(vector.len()))
            .for_each(|vector| shape.add(columns(vector), [].into_iter()));
        shape
    }

    /// The positive edges, and the relations with the settled ones first, by ascending head.
    fn into_parts(mut self) -> (Quotient<K>, Vec<Sparse<K>>) {
        let dimension = self.relations.len();
        self.edges.retain(|edge| !(edge.letter.is_inverse() || edge.from.is_empty() && edge.to.is_empty()));
        self.relations.retain(|relation| !relation.is_empty());
        self.relations.append(&mut self.pending);
        (Quotient { dimension, roots: self.roots, edges: self.edges }, self.relations)
    }

    /// Reduces by the relations, and by the edges of `letter`, until the head is free or nothing is left.
    /// Returns the multiples of edges that were added.
    fn reduce(
        &mut self,
        vector: &mut Sparse<K>,
        letter: Option<Letter>,
        meter: &mut Meter,
    ) -> Result<Vec<(K::Value, u32)>> {
        let edge_at = |head: u32| letter.and_then(|letter| self.by_head.get(&(head, letter)).copied());
        let mut used = Vec::new();
        meter.spend(1 + vector.len())?;
        let Some(top) = (0..vector.len()).max_by_key(|&position| vector[position].0) else { return Ok(used) };
        if self.relations[vector[top].0 as usize].is_empty() && edge_at(vector[top].0).is_none() {
            let last = vector.len() - 1;
            vector.swap(top, last);
            return Ok(used);
        }
        let mut due: BinaryHeap<u32> = columns(vector).collect();
        self.sum.add(vector);
        vector.clear();
        while let Some(head) = due.pop() {
            let Some(lead) = self.sum.take(head) else { continue };
            let factor = self.k.neg(&lead);
            let by = match &self.relations[head as usize] {
                relation if !relation.is_empty() => relation,
                _ => {
                    let Some(edge) = edge_at(head) else {
                        self.sum.drain_into(vector);
                        vector.push((head, lead));
                        return Ok(used);
                    };
                    used.push((factor.clone(), edge));
                    &self.edges[edge as usize].from
                }
            };
            self.sum.add_multiple_noting(&factor, &by[..by.len() - 1], |column| due.push(column));
            meter.spend(self.k.cost(&factor, by.len()))?;
        }
        self.sum.drain_into(vector);
        Ok(used)
    }

    fn settle_relation(&mut self, mut relation: Sparse<K>, meter: &mut Meter) -> Result<()> {
        self.reduce(&mut relation, None, meter)?;
        let Some((head, lead)) = relation.last().cloned() else { return Ok(()) };
        self.k.divide(&mut relation, &lead);
        self.relations[head as usize] = relation;
        meter.progress.done += 1;
        let mut edge = std::mem::replace(&mut self.first[head as usize], NONE);
        while edge != NONE {
            self.by_head.remove(&(head, self.edges[edge as usize].letter));
            self.displaced.push(edge);
            edge = self.next[edge as usize];
        }
        Ok(())
    }

    fn settle_edge(&mut self, index: u32, meter: &mut Meter) -> Result<()> {
        let edge = &mut self.edges[index as usize];
        let (letter, mut from, mut to) = (edge.letter, std::mem::take(&mut edge.from), std::mem::take(&mut edge.to));
        let used = self.reduce(&mut from, Some(letter), meter)?;
        if !used.is_empty() {
            self.sum.add(&to);
            for (factor, other) in &used {
                self.sum.add_multiple(factor, &self.edges[*other as usize].to);
                meter.spend(self.k.cost(factor, self.edges[*other as usize].to.len()))?;
            }
            to.clear();
            self.sum.drain_into(&mut to);
        }
        let Some((head, lead)) = from.last().cloned() else {
            self.pending.push(to);
            return Ok(());
        };
        self.k.divide(&mut from, &lead);
        self.k.divide(&mut to, &lead);
        self.edges[index as usize] = Edge { letter, from, to };
        self.by_head.insert((head, letter), index);
        self.next[index as usize] = std::mem::replace(&mut self.first[head as usize], index);
        Ok(())
    }
}
