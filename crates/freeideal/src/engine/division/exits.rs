//! Where words leave the transversal of a reducing system.

use super::system::System;
use crate::field::Arithmetic;
use crate::index::{Table, with_room_to_grow};
use crate::word::{Tree, WordId};

#[derive(Clone, Copy)]
struct Memo {
    exit: Option<WordId>,
    epoch: u32,
}

/// The exits that have been found, for one system and one forest.
#[derive(Clone, Default)]
pub(super) struct Exits {
    memos: Table<WordId, Memo>,
    /// Only the memos of this epoch hold. The epoch 0 has none.
    epoch: u32,
    /// The state of the system in this epoch.
    changes: u64,
}

impl Exits {
    /// The longest prefix of `word` that is a head. In a reducing system there is at most one.
    #[inline]
    pub fn find<K: Arithmetic>(&mut self, system: &System<K>, tree: &Tree, word: WordId) -> Option<WordId> {
        if tree.depth(word) < system.least_depth() {
            return None;
        }
        if self.changes != system.changes() {
            self.begin_epoch(system.changes());
        }
        if self.memos.len() < tree.len() {
            self.grow(tree.len());
        }
        let (decisive, exit) = self.climb(system, tree, word);
        let mut passed = word;
        while passed != decisive {
            self.memos[passed] = Memo { exit, epoch: self.epoch };
            passed = tree.parent(passed).expect("the decisive word is a prefix");
        }
        exit
    }

    /// The longest prefix whose exit is plain to see, and that exit.
    #[inline]
    fn climb<K: Arithmetic>(&self, system: &System<K>, tree: &Tree, mut prefix: WordId) -> (WordId, Option<WordId>) {
        let least_depth = system.least_depth();
        loop {
            if self.memos[prefix].epoch == self.epoch {
                return (prefix, self.memos[prefix].exit);
            }
            if system.row_with_head(prefix).is_some() {
                return (prefix, Some(prefix));
            }
            match tree.parent(prefix) {
                Some(parent) if tree.depth(prefix) > least_depth => prefix = parent,
                _ => return (prefix, None),
            }
        }
    }

    /// A division mostly adds words, so the first room is ample.
    fn grow(&mut self, len: usize) {
        if self.memos.is_empty() {
            self.memos.reserve(with_room_to_grow(len));
        }
        self.memos.grow(len, Memo { exit: None, epoch: 0 });
    }

    fn begin_epoch(&mut self, changes: u64) {
        if self.epoch == u32::MAX {
            *self = Self::default();
        }
        self.epoch += 1;
        self.changes = changes;
    }

    /// To be called when the forest is cut back to `len` words.
    pub fn truncate(&mut self, len: usize) {
        self.memos.truncate(len);
    }
}
