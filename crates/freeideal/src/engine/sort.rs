//! Sorting the terms of many rows. Each word is ranked once, however many rows hold it.

use super::rows::{Row, compact};
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::{Index, IndexSet, Table, index_type};
use crate::order::Comparer;
use crate::parallel::{WORK_PER_ROW, map_all};
use crate::tuning;
use crate::word::{Tree, WordId};
use std::mem::take;

index_type! {
    /// The place of a word among some others, from the greatest down.
    Rank counts "words"
}

struct Ranking {
    words: Table<Rank, WordId>,
    /// It means nothing for a word that is not ranked.
    ranks: Table<WordId, Rank>,
}

/// Sorts each row into descending order, and moves the rows to the tree that it returns.
pub(crate) fn sort_rows<K: Arithmetic>(tree: &Tree, rows: &mut [Row<K>], mut comparer: Comparer) -> Result<Tree> {
    let terms = rows.iter().map(Vec::len).sum();
    // With more terms than words, it is cheaper to keep and rank all the words than to find those in use.
    let keeps_all = tree.len() <= terms && !comparer.is_custom();
    let tree = if keeps_all { tree.clone() } else { compact(tree, rows) };
    let mut words: Vec<_> = if keeps_all {
        tree.words().collect()
    } else {
        rows.iter().flat_map(|row| support(row)).collect::<IndexSet<_>>().iter().collect()
    };
    comparer.sort(&tree, &mut words)?;
    let words: Table<Rank, WordId> = words.into_iter().rev().collect();
    let mut ranks = Table::filled(tree.len(), Rank::FIRST);
    for (rank, &word) in words.entries() {
        ranks[word] = rank;
    }
    let ranking = Ranking { words, ranks };
    let work = terms + WORK_PER_ROW * rows.len();
    map_all(rows.iter_mut().collect(), work, |row| ranking.sort(row));
    Ok(tree)
}

impl Ranking {
    fn sort<V: Default>(&self, row: &mut [(WordId, V)]) {
        if row.len() < tuning::PLACED_SORT {
            row.sort_unstable_by_key(|&(word, _)| self.ranks[word]);
        } else if self.words.len() > tuning::PLACED_SORT_WORDS_PER_TERM * row.len() {
            row.sort_by_cached_key(|&(word, _)| self.ranks[word]);
        } else {
            self.sort_by_placing(row);
        }
    }

    /// For a row that holds a fair share of all the words: each term goes to its rank, and the gaps are closed.
    fn sort_by_placing<V: Default>(&self, row: &mut [(WordId, V)]) {
        let mut values: Vec<V> = std::iter::repeat_with(V::default).take(self.words.len()).collect();
        let mut is_held = vec![0u64; self.words.len().div_ceil(64)];
        for (word, value) in row.iter_mut() {
            let rank = self.ranks[*word].position();
            values[rank] = take(value);
            is_held[rank / 64] |= 1 << (rank % 64);
        }
        let mut terms = row.iter_mut();
        for (block, mut bits) in is_held.into_iter().enumerate() {
            for term in terms.by_ref().take(bits.count_ones() as usize) {
                let rank = 64 * block + bits.trailing_zeros() as usize;
                *term = (self.words.values()[rank], take(&mut values[rank]));
                bits &= bits - 1;
            }
        }
    }
}
