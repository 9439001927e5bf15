//! The rows of a reducing system, to be looked up by their heads.

use crate::engine::rows::{Row, head};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::{PartialMap, Table, index_type};
use crate::word::{Tree, WordId};

index_type! {
    /// A row of a [`System`].
    pub(crate) RowId counts "rows"
}

/// A stack of monic rows with distinct heads. For division, a row may hold the heads of later rows only.
pub(crate) struct System<K: Arithmetic> {
    rows: Table<RowId, Row<K>>,
    with_head: PartialMap<WordId, RowId>,
    /// For each row, the least length of a head up to it.
    least_depths: Vec<usize>,
    changes: u64,
}

impl<K: Arithmetic> Default for System<K> {
    fn default() -> Self {
        Self { rows: Table::default(), with_head: PartialMap::default(), least_depths: Vec::new(), changes: 0 }
    }
}

impl<K: Arithmetic> std::ops::Index<RowId> for System<K> {
    type Output = Row<K>;

    fn index(&self, index: RowId) -> &Row<K> {
        &self.rows[index]
    }
}

impl<K: Arithmetic> System<K> {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> &Table<RowId, Row<K>> {
        &self.rows
    }

    pub fn push(&mut self, tree: &Tree, row: Row<K>) -> Result<RowId> {
        let head = head(&row);
        let index = self.rows.push(row)?;
        self.with_head.insert(head, index);
        self.least_depths.push(tree.depth(head).min(self.least_depth()));
        self.changes += 1;
        Ok(index)
    }

    pub fn pop(&mut self) -> Option<Row<K>> {
        let row = self.rows.pop()?;
        self.with_head.remove(head(&row));
        self.least_depths.pop();
        self.changes += 1;
        Some(row)
    }

    #[inline]
    pub fn row_with_head(&self, word: WordId) -> Option<RowId> {
        self.with_head.get(word)
    }

    /// No head is shorter than this.
    #[inline]
    pub(super) fn least_depth(&self) -> usize {
        self.least_depths.last().copied().unwrap_or(usize::MAX)
    }

    /// How often it has changed. What was learned about it holds as long as this stays the same.
    #[inline]
    pub(super) fn changes(&self) -> u64 {
        self.changes
    }
}
