//! A Schreier transversal, as the Cayley trees of the components cut at its prefix-neighbors.

use super::context::Engine;
use super::rows::{ExposureBasis, head};
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::{IndexSet, Table};
use crate::order::{Comparer, WordHeap};
use crate::word::{Forest, Signature, Subtree, Tree, Word, WordId};
use dashu_int::UBig;
use std::sync::Arc;

pub(crate) struct CutTree {
    signature: Signature,
    width: usize,
    /// It holds every root and every prefix-neighbor. So a word beyond it is in the transversal just
    /// if the word by which it left is.
    forest: Forest,
    neighbors: IndexSet<WordId>,
}

/// A number of words, by whether their last letters have inverses. After such a letter, one letter less can follow.
#[derive(Clone, Copy, Default, PartialEq)]
struct ByTail<N> {
    invertible: N,
    noninvertible: N,
}

/// The words of one length in the forest that lie in the transversal.
#[derive(Clone, Copy, Default)]
struct Level {
    words: usize,
    children_beyond: ByTail<usize>,
}

impl CutTree {
    pub fn new(signature: &Signature, mut forest: Forest, width: usize, neighbors: IndexSet<WordId>) -> Result<Self> {
        for component in 0..width {
            forest.root(component)?;
        }
        Ok(Self { signature: signature.clone(), width, forest, neighbors })
    }

    /// The words of one letter. An alphabet has fewer than 2^32.
    fn letters(&self) -> ByTail<u32> {
        let noninvertible = self.signature.noninvertible().count();
        ByTail {
            invertible: (self.signature.letter_count() - noninvertible) as u32,
            noninvertible: noninvertible as u32,
        }
    }

    /// The words of the forest that lie in the transversal, each with its number of children beyond the forest.
    fn inner_words(&self) -> impl Iterator<Item = (WordId, ByTail<u32>)> {
        let mut children_beyond = Table::filled(self.forest.len(), self.letters());
        let mut cut_off = self.neighbors.clone();
        for word in self.forest.words() {
            let Some((parent, letter)) = self.forest.split(word) else { continue };
            if self.signature.is_invertible(letter) {
                children_beyond[word].invertible -= 1;
                children_beyond[parent].invertible -= 1;
            } else {
                children_beyond[parent].noninvertible -= 1;
            }
            if cut_off.contains(parent) {
                cut_off.insert(word);
            }
        }
        self.forest.words().zip(children_beyond.into_values()).filter(move |&(word, _)| !cut_off.contains(word))
    }

    /// The number of words in the transversal; `None` if it is infinite.
    pub fn size(&self) -> Option<usize> {
        self.inner_words()
            .try_fold(0, |size, (_, children_beyond)| (children_beyond == ByTail::default()).then_some(size + 1))
    }

    /// The number of words in the transversal of each length from 0 to `longest`.
    pub fn counts_by_length(&self, longest: usize, meter: &mut Meter) -> Result<Vec<UBig>> {
        let mut levels: Vec<Level> = Vec::new();
        for (word, children_beyond) in self.inner_words() {
            let depth = self.forest.depth(word);
            levels.resize(levels.len().max(depth + 1), Level::default());
            levels[depth].words += 1;
            levels[depth].children_beyond.invertible += children_beyond.invertible as usize;
            levels[depth].children_beyond.noninvertible += children_beyond.noninvertible as usize;
        }
        let letters = self.letters();
        let mut counts = Vec::new();
        // The words of the current length that lie beyond the forest.
        let mut beyond = ByTail::<UBig>::default();
        for length in 0..=longest {
            let total = &beyond.invertible + &beyond.noninvertible;
            meter.spend(16 + total.as_words().len())?;
            // The list is about to double, and a caller copies each count into a larger value.
            if length.is_power_of_two() {
                meter.make_room::<[UBig; 8]>(length)?;
            }
            let level = levels.get(length).copied().unwrap_or_default();
            beyond = ByTail {
                invertible: &total * letters.invertible - beyond.invertible + level.children_beyond.invertible,
                noninvertible: &total * letters.noninvertible + level.children_beyond.noninvertible,
            };
            counts.push(total + level.words);
        }
        Ok(counts)
    }

    /// Whether the path, in this component, lies in the transversal.
    pub fn contains(&self, component: usize, path: &Word) -> bool {
        let mut letters = path.letters().iter();
        let next = |&prefix: &WordId| self.forest.find(prefix, *letters.next()?);
        !std::iter::successors(self.forest.find_root(component), next).any(|prefix| self.neighbors.contains(prefix))
    }

    /// The paths of the prefix-neighbors, ascending, and the tree that has them.
    pub fn neighbors(&self, mut comparer: Comparer) -> Result<(&Tree, Vec<WordId>)> {
        let mut neighbors: Vec<_> = self.neighbors.iter().collect();
        comparer.sort(&self.forest, &mut neighbors)?;
        Ok((&self.forest, neighbors))
    }
}

/// The size of the transversal that a basis cuts out; `None` if it is infinite.
pub(super) fn codimension<K: Arithmetic>(engine: &Engine<K>, basis: &ExposureBasis<K>) -> Result<Option<usize>> {
    let rows = basis.pairs.iter().flat_map(|pair| std::iter::once(&pair.first).chain(&pair.second));
    let heads: Vec<_> = rows.map(|row| head(row)).collect();
    let words = Subtree::new(&basis.tree, heads.len(), heads.iter().copied());
    let neighbors = heads.into_iter().map(|head| words.copy_of(head)).collect();
    Ok(CutTree::new(engine.signature(), Forest::reopen(&words.tree, engine.rank())?, engine.width, neighbors)?.size())
}

/// The path of each word of a transversal, ascending. It ends after an error.
///
/// Invariant: `candidates` has the words of the transversal that have not come yet, but whose parents have.
pub(crate) struct AscendingWords {
    cut: Arc<CutTree>,
    comparer: Comparer,
    met: Forest,
    /// For each word met, the same word in the cut tree's forest, if it is there.
    in_cut: Table<WordId, Option<WordId>>,
    candidates: WordHeap,
    has_started: bool,
}

impl AscendingWords {
    pub fn new(cut: Arc<CutTree>, comparer: Comparer) -> Self {
        let met = Forest::new(cut.forest.rank());
        Self { cut, comparer, met, in_cut: Table::default(), candidates: WordHeap::default(), has_started: false }
    }

    /// It has the words that have come.
    pub fn tree(&self) -> &Tree {
        &self.met
    }

    /// Adds the word that `intern` makes, unless it is a neighbor.
    fn offer(&mut self, in_cut: Option<WordId>, intern: impl FnOnce(&mut Forest) -> Result<WordId>) -> Result<()> {
        if !in_cut.is_some_and(|word| self.cut.neighbors.contains(word)) {
            let word = intern(&mut self.met)?;
            self.in_cut.define(word, in_cut);
            self.candidates.push(word, self.comparer.on(&self.met));
        }
        Ok(())
    }

    fn advance(&mut self) -> Result<Option<WordId>> {
        if !std::mem::replace(&mut self.has_started, true) {
            for component in 0..self.cut.width {
                self.offer(self.cut.forest.find_root(component), |met| met.root(component))?;
            }
        }
        let Some(word) = self.candidates.pop(self.comparer.on(&self.met)) else { return Ok(None) };
        let back = self.met.back(word);
        let cut = self.cut.clone();
        for letter in cut.signature.letters().filter(|&letter| Some(letter) != back) {
            let in_cut = self.in_cut[word].and_then(|word| self.cut.forest.find(word, letter));
            self.offer(in_cut, |met| met.step(word, letter))?;
        }
        self.comparer.check()?;
        Ok(Some(word))
    }
}

impl Iterator for AscendingWords {
    type Item = Result<WordId>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().inspect_err(|_| self.candidates = WordHeap::default()).transpose()
    }
}
