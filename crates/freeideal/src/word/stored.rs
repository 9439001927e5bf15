//! The words of elements. Many long words that share little are packed until something needs their tree.

use super::letter::{Code, Letter};
use super::reduced::Word;
use super::tree::{Node, Spelling, Tree, WordId};
use crate::index::{Index, Table};
use std::sync::OnceLock;

/// It is a [`Tree`], but its own methods unpack none.
pub(crate) struct StoredTree {
    packed: Option<Packed>,
    /// It is there from the start unless the words are packed.
    tree: OnceLock<Tree>,
}

/// A tree in a byte for each word, where a node takes twelve.
struct Packed {
    /// The last letter of each word. That of a root means nothing.
    letters: Vec<u8>,
    /// By ascending position. Each ends where the next begins.
    chains: Vec<Chain>,
}

/// Words of which each but the first is the child of the one before it.
struct Chain {
    position: usize,
    first: Node,
    /// The chain that has the parent of the first word.
    above: usize,
}

impl From<Tree> for StoredTree {
    fn from(tree: Tree) -> Self {
        Self { packed: None, tree: tree.into() }
    }
}

impl std::ops::Deref for StoredTree {
    type Target = Tree;

    #[inline]
    fn deref(&self) -> &Tree {
        self.tree.get_or_init(|| self.packed.as_ref().expect("it has one form or the other").unpack())
    }
}

impl StoredTree {
    /// A copy of a tree for a free group of this rank.
    pub fn packed(tree: &Tree, rank: usize) -> Self {
        if rank > u8::RANK {
            return tree.clone().into();
        }
        Self { packed: Some(Packed::new(tree)), tree: OnceLock::new() }
    }

    pub fn len(&self) -> usize {
        self.packed.as_ref().map_or_else(|| Tree::len(self), |packed| packed.letters.len())
    }

    #[inline]
    pub fn depth(&self, word: WordId) -> usize {
        self.packed.as_ref().map_or_else(|| Tree::depth(self, word), |packed| packed.depth(word))
    }

    /// The component and the word.
    pub fn spell(&self, word: WordId) -> (usize, Word) {
        let Some(packed) = &self.packed else { return Tree::spell(self, word) };
        let mut letters = Vec::new();
        (packed.spell(word, &mut letters).component, Word(letters))
    }

    /// The letters of several words end to end.
    pub fn spell_all<C: Code>(&self, words: &[WordId]) -> (Vec<C>, Vec<Spelling>) {
        let Some(packed) = &self.packed else { return self.spell_in_step(words) };
        let mut letters = Vec::with_capacity(words.iter().map(|&word| packed.depth(word)).sum());
        let spellings = words.iter().map(|&word| packed.spell(word, &mut letters)).collect();
        (letters, spellings)
    }
}

impl Packed {
    fn new(tree: &Tree) -> Self {
        let nodes = tree.nodes.values();
        let mut packed = Self { letters: nodes.iter().map(|node| node.label as u8).collect(), chains: Vec::new() };
        for (position, &first) in nodes.iter().enumerate() {
            if first.parent.is_none_or(|parent| parent.position() + 1 != position) {
                let above = first.parent.map_or(0, |parent| packed.chain_of(parent));
                packed.chains.push(Chain { position, first, above });
            }
        }
        packed
    }

    fn unpack(&self) -> Tree {
        let mut nodes = Table::with_capacity(self.letters.len());
        let ends = self.chains.iter().skip(1).map(|next| next.position).chain([self.letters.len()]);
        for (&Chain { position, first, .. }, end) in self.chains.iter().zip(ends) {
            nodes.define(WordId::at(position), first);
            let children = WordId::range(position..end).zip(&self.letters[position + 1..end]).zip(first.depth + 1..);
            nodes.extend(children.map(|((parent, &code), depth)| Node {
                parent: Some(parent),
                label: code.into(),
                depth,
            }));
        }
        Tree::of(nodes)
    }

    #[inline]
    fn chain_of(&self, word: WordId) -> usize {
        // The empty word is asked for as often as all others.
        if word == WordId::FIRST {
            return 0;
        }
        self.chains.partition_point(|chain| chain.position <= word.position()) - 1
    }

    #[inline]
    fn depth(&self, word: WordId) -> usize {
        self.chains[self.chain_of(word)].depth(word)
    }

    /// Appends the letters.
    fn spell<C: Code>(&self, mut word: WordId, letters: &mut Vec<C>) -> Spelling {
        let mut chain = &self.chains[self.chain_of(word)];
        let places = letters.len()..letters.len() + chain.depth(word);
        letters.resize(places.end, C::of(Letter(0)));
        loop {
            let start = chain.position + usize::from(chain.first.parent.is_none());
            let codes = &self.letters[start..word.position() + 1];
            let end = places.start + chain.depth(word);
            for (place, code) in letters[end - codes.len()..end].iter_mut().zip(codes) {
                *place = C::of(code.letter());
            }
            let Some(parent) = chain.first.parent else {
                return Spelling { component: chain.first.label as usize, letters: places };
            };
            word = parent;
            chain = &self.chains[chain.above];
        }
    }
}

impl Chain {
    /// Of one of its words.
    #[inline]
    fn depth(&self, word: WordId) -> usize {
        self.first.depth as usize + (word.position() - self.position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::word::Forest;

    #[test]
    fn packed_words_are_those_of_the_tree() {
        let mut rng = fastrand::Rng::with_seed(1);
        for rank in [1, 2, 5, u8::RANK, u8::RANK + 1] {
            let mut forest = Forest::new(rank);
            for _ in 0..200 {
                let root = forest.root(rng.usize(..3)).unwrap();
                let start = if rng.bool() { root } else { WordId::at(rng.usize(..forest.len())) };
                forest.follow(start, (0..rng.usize(..9)).map(|_| Letter(rng.u32(..2 * rank as u32)))).unwrap();
            }
            let stored = StoredTree::packed(&forest, rank);
            assert_eq!(stored.len(), forest.len());
            for word in forest.words() {
                assert_eq!((stored.depth(word), stored.spell(word)), (forest.depth(word), forest.spell(word)));
            }
            assert_eq!(stored.tree.get().is_none(), rank <= u8::RANK);
            for word in forest.words() {
                assert_eq!((Tree::depth(&stored, word), stored.split(word)), (forest.depth(word), forest.split(word)));
            }
        }
    }
}
