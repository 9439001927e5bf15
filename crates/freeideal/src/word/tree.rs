//! Interned words: each is a node of a prefix tree, with one root for each component of A^n.

use super::letter::{Code, Letter, Run};
use super::reduced::Word;
use crate::error::Result;
use crate::index::{Index, IndexSet, Table, index_type, narrow};
use std::ops::Range;
use std::sync::OnceLock;

/// A run is climbed for so many letters, and then looked up.
pub(super) const SHORT_RUN: usize = 32;

index_type! {
    /// A word of some [`Tree`], in one component.
    pub(crate) WordId counts "words"
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub parent: Option<WordId>,
    /// The code of the last letter, or the component of a root.
    pub label: u32,
    /// It is less than the number of nodes, so it fits.
    pub depth: u32,
}

/// Words that can be read but not extended. A parent always precedes its children.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    pub(super) nodes: Table<WordId, Node>,
    /// Once a long run has been met: for each word that there was then, what is left without its last run.
    pub(super) before_runs: OnceLock<Table<WordId, WordId>>,
}

/// A word whose letters are part of a longer list.
pub(crate) struct Spelling {
    pub component: usize,
    pub letters: Range<usize>,
}

impl Tree {
    pub(super) fn of(nodes: Table<WordId, Node>) -> Self {
        Self { nodes, before_runs: OnceLock::new() }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// All its words, each after its prefixes.
    pub fn words(&self) -> impl DoubleEndedIterator<Item = WordId> + Clone + use<> {
        self.nodes.indices()
    }

    /// The length of the word.
    #[inline]
    pub fn depth(&self, word: WordId) -> usize {
        self.nodes[word].depth as usize
    }

    /// The parent and the last letter; `None` at a root.
    #[inline]
    pub fn split(&self, word: WordId) -> Option<(WordId, Letter)> {
        let Node { parent, label, .. } = self.nodes[word];
        Some((parent?, Letter(label)))
    }

    #[inline]
    pub fn parent(&self, word: WordId) -> Option<WordId> {
        self.nodes[word].parent
    }

    #[inline]
    pub fn last(&self, word: WordId) -> Option<Letter> {
        self.split(word).map(|(_, letter)| letter)
    }

    /// The letter that takes the word to its parent: the inverse of its last.
    #[inline]
    pub fn back(&self, word: WordId) -> Option<Letter> {
        self.last(word).map(Letter::inverse)
    }

    #[inline]
    pub fn component_of_root(&self, root: WordId) -> usize {
        debug_assert_eq!(self.parent(root), None);
        self.nodes[root].label as usize
    }

    /// The component of every word.
    pub fn components(&self) -> Table<WordId, usize> {
        let mut components = Table::with_capacity(self.len());
        for word in self.words() {
            let component = match self.parent(word) {
                Some(parent) => components[parent],
                None => self.component_of_root(word),
            };
            components.define(word, component);
        }
        components
    }

    /// These words and all their prefixes.
    pub fn prefixes(&self, words: impl IntoIterator<Item = WordId>) -> IndexSet<WordId> {
        let mut prefixes = IndexSet::default();
        for word in words {
            let mut prefix = Some(word);
            while let Some(word) = prefix.filter(|&word| prefixes.insert(word)) {
                prefix = self.parent(word);
            }
        }
        prefixes
    }

    /// Adds the words of another tree, in components that this one lacks. Returns by how much their positions grow.
    pub fn append(&mut self, other: &Self, component: impl Fn(usize) -> usize) -> Result<usize> {
        let offset = self.len();
        for &Node { parent, label, depth } in other.nodes.values() {
            let label = if parent.is_some() { label } else { narrow(component(label as usize), "components")? };
            self.nodes.push(Node {
                parent: parent.map(|parent| WordId::at(offset + parent.position())),
                label,
                depth,
            })?;
        }
        Ok(offset)
    }

    /// Appends the letters from last to first, and returns the component.
    #[inline]
    pub fn climb(&self, mut word: WordId, letters: &mut Vec<Letter>) -> usize {
        letters.reserve(self.depth(word));
        while let Some((parent, letter)) = self.split(word) {
            letters.push(letter);
            word = parent;
        }
        self.component_of_root(word)
    }

    /// The word without its last run, and that run; `None` at a root. The time does not depend on the run's length.
    #[inline(always)]
    pub fn split_run(&self, word: WordId) -> Option<(WordId, Run)> {
        let (mut before, letter) = self.split(word)?;
        let mut length = 1;
        while let Some((parent, last)) = self.split(before)
            && last == letter
        {
            before = parent;
            length += 1;
            if length == SHORT_RUN
                && let Some(before) = self.before_run(word)
            {
                return Some((before, Run { letter, length: self.depth(word) - self.depth(before) }));
            }
        }
        Some((before, Run { letter, length }))
    }

    #[cold]
    fn before_run(&self, word: WordId) -> Option<WordId> {
        let tabulate = || {
            let mut before_runs: Table<WordId, WordId> = Table::with_capacity(self.len());
            for word in self.words() {
                let before = match self.split(word) {
                    Some((parent, letter)) if self.last(parent) == Some(letter) => before_runs[parent],
                    _ => self.parent(word).unwrap_or(word),
                };
                before_runs.define(word, before);
            }
            before_runs
        };
        self.before_runs.get_or_init(tabulate).get(word).copied()
    }

    /// The component, and the runs of the word.
    pub fn spell_runs(&self, mut word: WordId) -> (usize, Vec<Run>) {
        let mut runs = Vec::new();
        while let Some((before, run)) = self.split_run(word) {
            runs.push(run);
            word = before;
        }
        runs.reverse();
        (self.component_of_root(word), runs)
    }

    /// The component and the word.
    pub fn spell(&self, word: WordId) -> (usize, Word) {
        let mut letters = Vec::new();
        let component = self.climb(word, &mut letters);
        letters.reverse();
        (component, Word(letters))
    }

    /// The letters of several words end to end. They are climbed in step, so that their cache misses overlap.
    pub fn spell_in_step<C: Code>(&self, words: &[WordId]) -> (Vec<C>, Vec<Spelling>) {
        /// A prefix of one of the words, and the places of its letters, which are still to be filled.
        struct Prefix {
            word: WordId,
            letters: Range<usize>,
        }
        let mut prefixes = Vec::with_capacity(words.len());
        let mut total = 0;
        for &word in words {
            prefixes.push(Prefix { word, letters: total..total + self.depth(word) });
            total += self.depth(word);
        }
        let mut letters = vec![C::of(Letter(0)); total];
        // The end of a long word was mostly added at one time, and its nodes are then read in a row.
        for Prefix { word, letters: places } in &mut prefixes {
            let nodes = self.nodes.values()[..=word.position()].iter().enumerate().rev();
            let chain =
                nodes.take_while(|&(position, node)| node.parent.map(|own| own.position() + 1) == Some(position));
            let length = letters[places.clone()]
                .iter_mut()
                .rev()
                .zip(chain)
                .map(|(letter, (_, node))| *letter = C::of(Letter(node.label)))
                .count();
            *word = WordId::at(word.position() - length);
            places.end -= length;
        }
        let mut unfinished: Vec<_> = prefixes.iter_mut().filter(|prefix| !prefix.letters.is_empty()).collect();
        while let Some(steps) = unfinished.iter().map(|prefix| prefix.letters.len()).min() {
            for _ in 0..steps {
                for prefix in &mut unfinished {
                    let (parent, letter) = self.split(prefix.word).expect("a letter is left");
                    prefix.word = parent;
                    prefix.letters.end -= 1;
                    letters[prefix.letters.end] = C::of(letter);
                }
            }
            unfinished.retain(|prefix| !prefix.letters.is_empty());
        }
        let spelling = |(root, &word): (Prefix, &WordId)| Spelling {
            component: self.component_of_root(root.word),
            letters: root.letters.start..root.letters.start + self.depth(word),
        };
        (letters, prefixes.into_iter().zip(words).map(spelling).collect())
    }
}
