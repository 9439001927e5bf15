//! An echelon form in sparse storage.

use super::{Accumulator, Row};
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::word::NONE;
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
    /// The row of each pivot: in the table for the columns that it covers, and hashed beyond them.
    table: Vec<u32>,
    hashed: HashMap<u32, u32>,
}

impl<K: Arithmetic> SparseEchelon<K> {
    pub fn new() -> Self {
        Self { rows: Vec::new(), table: Vec::new(), hashed: HashMap::new() }
    }

    pub fn push(&mut self, row: Substitution<K>) {
        // The table grows with the rows, not the columns, since each of thousands of letters may have one.
        if self.rows.len().is_power_of_two() && !self.hashed.is_empty() {
            let table = &mut self.table;
            table.resize(16 * self.rows.len(), NONE);
            self.hashed.retain(|&pivot, index| table.get_mut(pivot as usize).map(|slot| *slot = *index).is_none());
        }
        match self.table.get_mut(row.pivot as usize) {
            Some(slot) => *slot = self.rows.len() as u32,
            None => drop(self.hashed.insert(row.pivot, self.rows.len() as u32)),
        }
        self.rows.push(row);
    }

    #[inline]
    fn row_of(&self, column: u32) -> Option<u32> {
        match self.table.get(column as usize) {
            Some(&index) => Some(index).filter(|&index| index != NONE),
            None => self.hashed.get(&column).copied(),
        }
    }

    /// Clears the pivot columns of `row`, and returns the work that it took.
    pub fn reduce(&self, row: &mut Row<K>, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<usize> {
        if self.rows.is_empty() {
            return Ok(0);
        }
        let due: Vec<_> = row.key.iter().filter_map(|term| self.row_of(term.0).map(Reverse)).collect();
        if due.is_empty() {
            return Ok(0);
        }
        let (mut work, mut used) = (0, Vec::with_capacity(due.len()));
        if due.iter().all(|index| self.rows[index.0 as usize].rest.key.is_empty()) {
            row.key.retain_mut(|(column, value)| {
                self.row_of(*column)
                    .map(|index| used.push((std::mem::take(value), &self.rows[index as usize].rest.tag)))
                    .is_none()
            });
        } else {
            let mut due = BinaryHeap::from(due);
            sum.add(&row.key);
            while let Some(Reverse(index)) = due.pop() {
                let Substitution { pivot, rest } = &self.rows[index as usize];
                if let Some(factor) = sum.take(*pivot) {
                    sum.add_multiple_noting(&factor, &rest.key, |column| due.extend(self.row_of(column).map(Reverse)));
                    work += meter.charge(sum.field().cost(&factor, 1 + rest.key.len()))?;
                    used.push((factor, &rest.tag));
                }
            }
            row.key.clear();
            sum.drain_into(&mut row.key);
        }
        sum.add(&row.tag);
        for (factor, tag) in used {
            sum.add_multiple(&factor, tag);
            work += meter.charge(sum.field().cost(&factor, tag.len()))?;
        }
        row.tag.clear();
        sum.drain_into(&mut row.tag);
        Ok(work)
    }
}
