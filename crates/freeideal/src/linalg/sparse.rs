//! An echelon form in sparse storage.

use super::accumulator::Accumulator;
use super::augmented::{Augmented, Column, Vector};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Ring, support};
use crate::index::{Table, index_type};
use hashbrown::HashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

index_type!(RowId counts "rows");

/// `pivot = rest`, where `rest` holds the pivot of no earlier row.
pub(super) struct Substitution<K: Arithmetic> {
    pub pivot: Column,
    pub rest: Augmented<K>,
}

impl<K: Arithmetic> Substitution<K> {
    /// Solves a row for the column at `position` in its key.
    pub fn solve(k: &K, mut row: Augmented<K>, position: usize) -> Self {
        let (pivot, lead) = row.key.swap_remove(position);
        let factor = k.neg(&k.inv(&lead));
        k.scale(&mut row.key, &factor);
        k.scale(&mut row.tag, &factor);
        Self { pivot, rest: row }
    }

    pub fn into_row(mut self, k: &K) -> Augmented<K> {
        self.rest.key.push((self.pivot, k.neg(&k.one())));
        self.rest
    }
}

/// The rows that were substituted, each with its factor.
type Multiples<K> = Vec<(<K as Ring>::Value, RowId)>;

pub(super) struct SparseEchelon<K: Arithmetic> {
    rows: Table<RowId, Substitution<K>>,
    /// The row of each pivot: in the table for the columns that it covers, and hashed beyond them.
    tabulated: Table<Column, Option<RowId>>,
    hashed: HashMap<Column, RowId>,
}

impl<K: Arithmetic> Default for SparseEchelon<K> {
    fn default() -> Self {
        Self { rows: Table::default(), tabulated: Table::default(), hashed: HashMap::new() }
    }
}

impl<K: Arithmetic> SparseEchelon<K> {
    pub fn rows(&self) -> &[Substitution<K>] {
        self.rows.values()
    }

    pub fn into_rows(self) -> Vec<Substitution<K>> {
        self.rows.into_values()
    }

    pub fn push(&mut self, row: Substitution<K>) -> Result<()> {
        debug_assert!(self.is_reduced(&row.rest.key) && self.row_of(row.pivot).is_none());
        if self.rows.len().is_power_of_two() && !self.hashed.is_empty() {
            self.widen_table();
        }
        let pivot = row.pivot;
        let index = self.rows.push(row)?;
        match self.tabulated.get_mut(pivot) {
            Some(slot) => *slot = Some(index),
            None => _ = self.hashed.insert(pivot, index),
        }
        Ok(())
    }

    /// The table grows with the rows, not the columns, since each of thousands of letters may have one.
    fn widen_table(&mut self) {
        const COLUMNS_PER_ROW: usize = 16;
        self.tabulated.grow(COLUMNS_PER_ROW * self.rows.len(), None);
        self.hashed.retain(|&pivot, &mut index| {
            let Some(slot) = self.tabulated.get_mut(pivot) else { return true };
            *slot = Some(index);
            false
        });
    }

    #[inline]
    fn row_of(&self, column: Column) -> Option<RowId> {
        match self.tabulated.get(column) {
            Some(&index) => index,
            None => self.hashed.get(&column).copied(),
        }
    }

    fn is_reduced(&self, key: &Vector<K>) -> bool {
        support(key).all(|column| self.row_of(column).is_none())
    }

    /// Clears the pivot columns of `row`.
    pub fn reduce(&self, row: &mut Augmented<K>, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<()> {
        if self.rows.is_empty() {
            return Ok(());
        }
        let due: Vec<_> = support(&row.key).filter_map(|column| self.row_of(column).map(Reverse)).collect();
        if due.is_empty() {
            return Ok(());
        }
        let multiples = if due.iter().all(|&Reverse(index)| self.rows[index].rest.key.is_empty()) {
            self.drop_pivots(&mut row.key, due.len())
        } else {
            self.substitute(&mut row.key, due.into(), sum, meter)?
        };
        debug_assert!(self.is_reduced(&row.key));
        sum.add(&row.tag);
        for (factor, index) in multiples {
            let tag = &self.rows[index].rest.tag;
            sum.add_multiple(&factor, tag);
            meter.spend(sum.field().cost(&factor, tag.len()))?;
        }
        row.tag.clear();
        sum.drain_into(&mut row.tag);
        Ok(())
    }

    /// The substitution, where each of the `count` pivots in the key stands for a tag alone.
    fn drop_pivots(&self, key: &mut Vector<K>, count: usize) -> Multiples<K> {
        let mut multiples = Vec::with_capacity(count);
        key.retain_mut(|(column, value)| {
            let Some(index) = self.row_of(*column) else { return true };
            multiples.push((std::mem::take(value), index));
            false
        });
        multiples
    }

    /// Invariant: `due` has every row whose pivot the sum holds. A row brings in the pivots of later
    /// ones only, so by taking the earliest, each is used once.
    fn substitute(
        &self,
        key: &mut Vector<K>,
        mut due: BinaryHeap<Reverse<RowId>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Multiples<K>> {
        let mut multiples = Vec::with_capacity(due.len());
        sum.add(key);
        while let Some(Reverse(index)) = due.pop() {
            let Substitution { pivot, rest } = &self.rows[index];
            let Some(factor) = sum.take(*pivot) else { continue };
            sum.add_multiple_noting(&factor, &rest.key, |column| due.extend(self.row_of(column).map(Reverse)));
            debug_assert!(due.peek().is_none_or(|&Reverse(next)| next > index));
            meter.spend(sum.field().cost(&factor, 1 + rest.key.len()))?;
            multiples.push((factor, index));
        }
        key.clear();
        sum.drain_into(key);
        Ok(multiples)
    }
}
