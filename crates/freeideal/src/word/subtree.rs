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
    fn new(source: &Tree, count: usize) -> Self {
        if source.len() <= tuning::SUBTREE_TABLE * (count + 4) {
            Self::Table(Table::filled(source.len(), None))
        } else {
            Self::Hashed(HashMap::new())
        }
    }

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
        let mut subtree = Self { tree: Tree::default(), copies: Copies::new(source, count) };
        subtree.add(source, 0, words);
        subtree
    }

    /// The copies lose their first `cut` letters.
    fn add(&mut self, source: &Tree, cut: u32, words: impl IntoIterator<Item = WordId>) {
        let Self { tree, copies } = self;
        let mut missing = Vec::new();
        for word in words {
            let mut prefix = Some(word);
            while let Some(word) = prefix.filter(|&word| copies.get(word).is_none()) {
                missing.push(word);
                prefix = source.parent(word);
            }
            let mut parent = prefix.and_then(|word| copies.get(word));
            while let Some(word) = missing.pop() {
                let Node { label, depth, .. } = source.nodes[word];
                // There are no more words than the source has.
                let copy = WordId::at(tree.len());
                tree.nodes.define(copy, Node { parent, label, depth: depth - cut });
                copies.insert(word, copy);
                parent = Some(copy);
            }
        }
    }

    /// What follows `prefix` in the words of the terms, all of which begin with it.
    pub fn beyond<V>(source: &Tree, prefix: WordId, terms: &[(WordId, V)]) -> Self {
        let root = Node { parent: None, label: 0, depth: 0 };
        let mut subtree = Self { tree: Tree::of(Table::from_iter([root])), copies: Copies::new(source, terms.len()) };
        subtree.copies.insert(prefix, WordId::FIRST);
        subtree.add(source, source.nodes[prefix].depth, terms.iter().map(|&(word, _)| word));
        subtree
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
