//! An echelon form in sparse storage.

use super::{Accumulator, Row};
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use hashbrown::HashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// `pivot = rest`, where `rest` holds the pivot of no earlier row.
pub(super) struct Substitution<K: Arithmetic> {
    pub pivot: u32,
    pub rest: Row<K>,
}

impl<K: Arithmetic> Substitution<K> {
    /// Solves a row for the column at `position` in its key.
    pub fn solve(k: &K, mut row: Row<K>, position: usize) -> Self {
        let (pivot, lead) = row.key.swap_remove(position);
        let factor = k.neg(&k.inv(&lead));
        k.scale(&mut row.key, &factor);
        k.scale(&mut row.tag, &factor);
        Self { pivot, rest: row }
    }

    pub fn into_row(mut self, k: &K) -> Row<K> {
        self.rest.key.push((self.pivot, k.neg(&k.one())));
        self.rest
    }
}

pub(super) struct SparseEchelon<K: Arithmetic> {
    pub rows: Vec<Substitution<K>>,
    by_pivot: HashMap<u32, u32>,
}

impl<K: Arithmetic> SparseEchelon<K> {
    pub fn new() -> Self {
        Self { rows: Vec::new(), by_pivot: HashMap::new() }
    }

    pub fn push(&mut self, row: Substitution<K>) {
        self.by_pivot.insert(row.pivot, self.rows.len() as u32);
        self.rows.push(row);
    }

    /// Clears the pivot columns of `row`, and returns the work that it took.
    pub fn reduce(&self, row: &mut Row<K>, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<usize> {
        if self.rows.is_empty() {
            return Ok(0);
        }
        let user_of = |column: u32| self.by_pivot.get(&column).map(|&index| Reverse(index));
        let mut due: BinaryHeap<_> = row.key.iter().filter_map(|term| user_of(term.0)).collect();
        if due.is_empty() {
            return Ok(0);
        }
        let (mut used, mut work) = (Vec::with_capacity(due.len()), 0);
        sum.add(&row.key);
        while let Some(Reverse(index)) = due.pop() {
            let Substitution { pivot, rest } = &self.rows[index as usize];
            if let Some(factor) = sum.take(*pivot) {
                sum.add_multiple_noting(&factor, &rest.key, |column| due.extend(user_of(column)));
                let cost = sum.field().cost(&factor, 1 + rest.len());
                meter.spend(cost)?;
                work += cost;
                used.push((factor, &rest.tag));
            }
        }
        row.key.clear();
        sum.drain_into(&mut row.key);
        sum.add(&row.tag);
        used.iter().for_each(|(factor, tag)| sum.add_multiple(factor, tag));
        row.tag.clear();
        sum.drain_into(&mut row.tag);
        Ok(work)
    }
}
