//! The numbering of the columns that a dense kernel has met.

use super::Row;
use crate::field::Arithmetic;
use crate::word::NONE;

/// Keys and tags share one range of dense columns, numbered as they appear, so that old rows stay valid.
#[derive(Clone, Default)]
pub(super) struct Columns {
    of_key: Vec<u32>,
    of_tag: Vec<u32>,
    /// Each dense column of a key or a tag, with its index as one.
    pub keys: Vec<(u32, u32)>,
    pub tags: Vec<(u32, u32)>,
    /// The keys that are not pivots, by descending index.
    pub free: Vec<(u32, u32)>,
}

impl Columns {
    pub fn len(&self) -> usize {
        self.keys.len() + self.tags.len()
    }

    pub fn register<K: Arithmetic>(&mut self, rows: &[Row<K>]) {
        let (known_keys, mut count) = (self.keys.len(), self.len() as u32);
        // Keys first: pivot columns that lie together make whole panels of zeros, which a kernel skips.
        for (is_key, places, list) in
            [(true, &mut self.of_key, &mut self.keys), (false, &mut self.of_tag, &mut self.tags)]
        {
            for row in rows {
                for &(index, _) in if is_key { &row.key } else { &row.tag } {
                    if places.get(index as usize).is_none_or(|&place| place == NONE) {
                        places.resize(places.len().max(index as usize + 1), NONE);
                        places[index as usize] = count;
                        list.push((count, index));
                        count += 1;
                    }
                }
            }
        }
        if self.keys.len() > known_keys {
            self.free.extend_from_slice(&self.keys[known_keys..]);
            self.free.sort_by_key(|&(_, index)| std::cmp::Reverse(index));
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

    /// Makes a pivot of the greatest key column that is not zero. Returns it as a dense column and as a key index.
    pub fn claim_pivot(&mut self, is_zero: impl Fn(usize) -> bool) -> Option<(usize, u32)> {
        let position = self.free.iter().position(|&(column, _)| !is_zero(column as usize))?;
        let (column, index) = self.free.remove(position);
        Some((column as usize, index))
    }
}
