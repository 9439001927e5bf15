//! Some words of a tree and their prefixes, as a tree of its own, so that a shared prefix is copied once.

use super::tree::{Node, Tree, WordId};
use crate::index::{Index, Table};
use crate::tuning;
use hashbrown::HashMap;

pub(crate) struct Subtree {
    pub tree: Tree,
    copies: Copies,
}

/// From the source's words to the subtree's: a table for many words, a hash map for a few of a large tree.
enum Copies {
    Table(Table<WordId, Option<WordId>>),
    Hashed(HashMap<WordId, WordId>),
}

impl Copies {
    #[inline]
    fn get(&self, word: WordId) -> Option<WordId> {
        match self {
            Self::Table(table) => table[word],
            Self::Hashed(map) => map.get(&word).copied(),
        }
    }

    #[inline]
    fn insert(&mut self, word: WordId, copy: WordId) {
        match self {
            Self::Table(table) => table[word] = Some(copy),
            Self::Hashed(map) => _ = map.insert(word, copy),
        }
    }
}

impl Subtree {
    /// There must be about `count` words.
    pub fn new(source: &Tree, count: usize, words: impl IntoIterator<Item = WordId>) -> Self {
        let mut copies = if source.len() <= tuning::SUBTREE_TABLE * (count + 4) {
            Copies::Table(Table::filled(source.len(), None))
        } else {
            Copies::Hashed(HashMap::new())
        };
        let mut tree = Tree::default();
        let mut missing = Vec::new();
        for word in words {
            let mut prefix = Some(word);
            while let Some(word) = prefix.filter(|&word| copies.get(word).is_none()) {
                missing.push(word);
                prefix = source.parent(word);
            }
            let mut parent = prefix.and_then(|word| copies.get(word));
            while let Some(word) = missing.pop() {
                // There are no more words than the source has.
                let copy = WordId::at(tree.len());
                tree.nodes.define(copy, Node { parent, ..source.nodes[word] });
                copies.insert(word, copy);
                parent = Some(copy);
            }
        }
        Self { tree, copies }
    }

    pub fn of_terms<V>(source: &Tree, terms: &[(WordId, V)]) -> Self {
        Self::new(source, terms.len(), terms.iter().map(|&(word, _)| word))
    }

    pub fn of_rows<'a, V: 'a>(source: &Tree, rows: impl Iterator<Item = &'a [(WordId, V)]> + Clone) -> Self {
        let count = rows.clone().map(<[_]>::len).sum();
        Self::new(source, count, rows.flatten().map(|&(word, _)| word))
    }

    /// The subtree's word for one of the source's.
    #[inline]
    pub fn copy_of(&self, word: WordId) -> WordId {
        self.copies.get(word).expect("the subtree was made for this word")
    }

    /// Terms on the source's words, moved to the images of the subtree's.
    pub fn carry<V: Clone>(&self, terms: &[(WordId, V)], images: &Table<WordId, WordId>) -> Vec<(WordId, V)> {
        terms.iter().map(|(word, value)| (images[self.copy_of(*word)], value.clone())).collect()
    }
}
