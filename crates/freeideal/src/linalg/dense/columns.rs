//! Where a dense row keeps each column that its kernel has met.

use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::{Index, PartialMap, index_type};
use crate::linalg::augmented::{Augmented, Column};
use std::borrow::Cow;
use std::cmp::Reverse;

index_type! {
    /// A place in a dense row.
    pub(super) Slot counts "columns"
}

/// The columns of the keys, or those of the tags.
#[derive(Clone, Default)]
struct Part {
    slots: PartialMap<Column, Slot>,
    listed: Vec<(Slot, Column)>,
}

impl Part {
    /// `taken` is the number of slots that the other part has.
    fn register(&mut self, columns: impl Iterator<Item = Column>, taken: usize) -> Result<()> {
        for column in columns {
            if !self.slots.contains(column) {
                let slot = Slot::new(taken + self.listed.len())?;
                self.slots.insert(column, slot);
                self.listed.push((slot, column));
            }
        }
        Ok(())
    }

    fn covers<V>(&self, terms: &[(Column, V)]) -> bool {
        support(terms).all(|column| self.slots.contains(column))
    }

    #[inline]
    fn scatter<V>(&self, terms: Vec<(Column, V)>, put: &mut impl FnMut(usize, V)) {
        for (column, value) in terms {
            put(self.slots.get(column).expect("the row is registered").position(), value);
        }
    }
}

/// Keys and tags share one range of slots, given out as columns appear, so that old rows stay valid.
#[derive(Clone, Default)]
pub(super) struct Columns {
    keys: Part,
    tags: Part,
    /// The keys that are not pivots, by descending column.
    free: Vec<(Slot, Column)>,
}

impl Columns {
    pub fn len(&self) -> usize {
        self.keys().len() + self.tags().len()
    }

    pub fn keys(&self) -> &[(Slot, Column)] {
        &self.keys.listed
    }

    pub fn tags(&self) -> &[(Slot, Column)] {
        &self.tags.listed
    }

    pub fn free_keys(&self) -> &[(Slot, Column)] {
        &self.free
    }

    pub fn pivot_count(&self) -> usize {
        self.keys().len() - self.free.len()
    }

    pub fn register<K: Arithmetic>(&mut self, rows: &[Augmented<K>]) -> Result<()> {
        let known_keys = self.keys().len();
        // Keys first: pivot columns that lie together make whole panels of zeros, which a kernel skips.
        for row in rows {
            self.keys.register(support(&row.key), self.tags.listed.len())?;
        }
        for row in rows {
            self.tags.register(support(&row.tag), self.keys.listed.len())?;
        }
        if self.keys().len() > known_keys {
            self.free.extend_from_slice(&self.keys.listed[known_keys..]);
            self.free.sort_by_cached_key(|&(_, column)| Reverse(column));
        }
        Ok(())
    }

    /// These columns and any new ones of `rows`, copied only if there are any.
    pub fn covering<K: Arithmetic>(&self, rows: &[Augmented<K>]) -> Result<Cow<'_, Self>> {
        let mut columns = Cow::Borrowed(self);
        if !rows.iter().all(|row| self.keys.covers(&row.key) && self.tags.covers(&row.tag)) {
            columns.to_mut().register(rows)?;
        }
        Ok(columns)
    }

    /// Gives `put` the terms of a registered row, by the positions of their slots.
    #[inline]
    pub fn scatter<K: Arithmetic>(&self, row: Augmented<K>, mut put: impl FnMut(usize, K::Value)) {
        self.keys.scatter(row.key, &mut put);
        self.tags.scatter(row.tag, &mut put);
    }

    /// Makes a pivot of the greatest key column that is not zero. Returns the position of its slot, and the column.
    pub fn claim_pivot(&mut self, is_zero: impl Fn(usize) -> bool) -> Option<(usize, Column)> {
        let place = self.free.iter().position(|&(slot, _)| !is_zero(slot.position()))?;
        let (slot, column) = self.free.remove(place);
        Some((slot.position(), column))
    }
}
