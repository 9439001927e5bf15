//! The numbering of the columns that a dense kernel has met.

use super::Row;
use crate::field::Arithmetic;
use crate::word::NONE;

/// Keys and tags share one range of dense columns, numbered as they appear, so that old rows stay valid.
#[derive(Clone, Default)]
pub(super) struct Columns {
    of_key: Vec<u32>,
    of_tag: Vec<u32>,
    /// For each dense column, whether it is a key, and its index as one or the other.
    origins: Vec<(bool, u32)>,
    /// The dense key columns that are not pivots, by descending index.
    free: Vec<u32>,
}

impl Columns {
    pub fn len(&self) -> usize {
        self.origins.len()
    }

    pub fn register<K: Arithmetic>(&mut self, rows: &[Row<K>]) {
        let free = self.free.len();
        for row in rows {
            for (is_key, terms, places) in [(true, &row.key, &mut self.of_key), (false, &row.tag, &mut self.of_tag)] {
                for &(index, _) in terms {
                    if places.len() <= index as usize {
                        places.resize(index as usize + 1, NONE);
                    }
                    if places[index as usize] == NONE {
                        places[index as usize] = self.origins.len() as u32;
                        self.free.extend(is_key.then_some(self.origins.len() as u32));
                        self.origins.push((is_key, index));
                    }
                }
            }
        }
        if self.free.len() > free {
            self.free.sort_by_key(|&column| std::cmp::Reverse(self.origins[column as usize].1));
        }
    }

    /// These columns and any new ones of `rows`, copied only if there are any.
    pub fn covering<K: Arithmetic>(&self, rows: &[Row<K>]) -> std::borrow::Cow<'_, Self> {
        let knows = |places: &[u32], index: u32| places.get(index as usize).is_some_and(|&place| place != NONE);
        let mut columns = std::borrow::Cow::Borrowed(self);
        let is_covered = |row: &Row<K>| {
            row.key.iter().all(|term| knows(&self.of_key, term.0))
                && row.tag.iter().all(|term| knows(&self.of_tag, term.0))
        };
        if !rows.iter().all(is_covered) {
            columns.to_mut().register(rows);
        }
        columns
    }

    /// The terms of a registered row, by dense column.
    #[inline]
    pub fn scatter<K: Arithmetic>(&self, row: Row<K>, mut put: impl FnMut(usize, K::Value)) {
        row.key.into_iter().for_each(|(index, value)| put(self.of_key[index as usize] as usize, value));
        row.tag.into_iter().for_each(|(index, value)| put(self.of_tag[index as usize] as usize, value));
    }

    /// The row whose non-zero entries `entry` gives.
    #[inline]
    pub fn gather<K: Arithmetic>(&self, count: usize, mut entry: impl FnMut(usize) -> Option<K::Value>) -> Row<K> {
        let mut row = Row::new(Vec::new(), Vec::with_capacity(count));
        for (column, &(is_key, index)) in self.origins.iter().enumerate() {
            if let Some(value) = entry(column) {
                if is_key { &mut row.key } else { &mut row.tag }.push((index, value));
            }
        }
        if 2 * row.tag.len() < count {
            row.tag.shrink_to_fit();
        }
        row
    }

    /// Makes a pivot of the greatest key column that is not zero. Returns it as a dense column and as a key index.
    pub fn claim_pivot(&mut self, is_zero: impl Fn(usize) -> bool) -> Option<(usize, u32)> {
        let position = self.free.iter().position(|&column| !is_zero(column as usize))?;
        let column = self.free.remove(position) as usize;
        Some((column, self.origins[column].1))
    }
}
