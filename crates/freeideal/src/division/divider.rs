//! Division with remainder by a combinatorially reducing system (the paper's Algorithms 1 and 4).
//!
//! The paper leaves open which term to reduce next. Here terms are grouped by what follows their
//! exit from the transversal, and the longest such suffix goes first, one letter at a time. Each
//! word is then met once, and a long word costs time linear in its length.

use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::linalg::Accumulator;
use crate::word::{Forest, Letter, NONE, Tree};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The quotient of each element of the system, on words of their own.
pub(crate) struct Quotients<K: Arithmetic> {
    pub words: Forest,
    pub rows: Vec<Sparse<K>>,
}

/// A list of monic rows that start with their heads, where a row holds the heads of later rows only.
#[derive(Clone)]
pub(crate) struct Divider {
    /// For each word, the row whose head it is.
    row_at: Vec<u32>,
    /// The least depth of a head among the rows so far, for each row.
    shallowest: Vec<u32>,
    /// For each word, its prefix that is a head, and the version of the list for which that was found.
    exits: Vec<(u32, u32)>,
    version: u32,
    suffixes: Forest,
}

impl Divider {
    pub fn new(letters: usize) -> Self {
        Self {
            row_at: Vec::new(),
            shallowest: Vec::new(),
            exits: Vec::new(),
            version: 1,
            suffixes: Forest::new(letters),
        }
    }

    pub fn push(&mut self, tree: &Tree, head: u32) {
        self.row_at.resize(self.row_at.len().max(head as usize + 1), NONE);
        self.row_at[head as usize] = self.shallowest.len() as u32;
        self.shallowest.push(tree.depth(head).min(self.least_depth()));
        self.invalidate();
    }

    pub fn pop(&mut self, head: u32) {
        self.row_at[head as usize] = NONE;
        self.shallowest.pop();
        self.invalidate();
    }

    fn invalidate(&mut self) {
        self.version = self.version.checked_add(1).unwrap_or_else(|| {
            self.exits.clear();
            1
        });
    }

    /// To be called when the forest is cut back to `len` words.
    pub fn truncate(&mut self, len: usize) {
        self.exits.truncate(len);
    }

    fn least_depth(&self) -> u32 {
        self.shallowest.last().copied().unwrap_or(u32::MAX)
    }

    #[inline]
    pub fn row_at(&self, word: u32) -> Option<u32> {
        self.row_at.get(word as usize).copied().filter(|&row| row != NONE)
    }

    /// The longest prefix of `word` that is a head. In a reducing system there is at most one.
    #[inline]
    pub fn exit(&mut self, tree: &Tree, word: u32) -> Option<u32> {
        let least_depth = self.least_depth();
        if tree.depth(word) < least_depth {
            return None;
        }
        self.exits.resize(self.exits.len().max(tree.len()), (NONE, 0));
        let (mut node, mut climbed) = (word, 0);
        let exit = loop {
            match (self.exits[node as usize], tree.split(node)) {
                ((exit, version), _) if version == self.version => break exit,
                _ if self.row_at(node).is_some() => break node,
                (_, Some((parent, _))) if tree.depth(node) > least_depth => (node, climbed) = (parent, climbed + 1),
                _ => break NONE,
            }
        };
        let path = std::iter::successors(Some(word), |&node| Some(tree.split(node)?.0));
        path.take(climbed).for_each(|node| self.exits[node as usize] = (exit, self.version));
        Some(exit).filter(|&exit| exit != NONE)
    }

    /// The remainder of `terms`; the quotients are added to `quotients` if it is given.
    pub fn divide<K: Arithmetic>(
        &mut self,
        system: &[Sparse<K>],
        mut terms: Sparse<K>,
        forest: &mut Forest,
        sum: &mut Accumulator<K>,
        mut quotients: Option<&mut Quotients<K>>,
        meter: &mut Meter,
    ) -> Result<Sparse<K>> {
        meter.spend(terms.len())?;
        // At each suffix, read backwards, the terms that are still to be multiplied by it.
        let mut waiting: Vec<Sparse<K>> = Vec::new();
        self.suffixes.truncate(0);
        let mut climbed = 0;
        terms.retain_mut(|(word, value)| {
            let Some(exit) = self.exit(forest, *word) else { return true };
            let (mut node, mut suffix) = (*word, self.suffixes.root(0));
            while let Some((parent, letter)) = forest.split(node).filter(|_| node != exit) {
                (node, suffix, climbed) = (parent, self.suffixes.step(suffix, letter), climbed + 1);
            }
            waiting.resize(self.suffixes.len(), Vec::new());
            waiting[suffix as usize].push((exit, std::mem::take(value)));
            false
        });
        meter.spend(climbed)?;
        while let Some(mut current) = waiting.pop() {
            let suffix = waiting.len() as u32;
            self.clear_heads(system, &mut current, suffix, forest, sum, quotients.as_deref_mut(), meter)?;
            let Some((shorter, letter)) = self.suffixes.split(suffix) else {
                terms.append(&mut current);
                meter.spend(terms.len())?;
                sum.combine(&mut terms);
                break;
            };
            forest.shift(&mut current, letter);
            let earlier = &mut waiting[shorter as usize];
            if earlier.len() < current.len() {
                std::mem::swap(earlier, &mut current);
            }
            earlier.append(&mut current);
        }
        Ok(terms)
    }

    #[allow(clippy::too_many_arguments, reason = "the inner step of `divide`, on the same borrowed state")]
    fn clear_heads<K: Arithmetic>(
        &self,
        system: &[Sparse<K>],
        terms: &mut Sparse<K>,
        suffix: u32,
        tree: &Tree,
        sum: &mut Accumulator<K>,
        mut quotients: Option<&mut Quotients<K>>,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(1 + terms.len())?;
        // A head that the suffix cancels against is about to step back into the transversal.
        let cancelled = self.suffixes.last(suffix).map(Letter::inverse);
        let row_at =
            |word: u32| self.row_at(word).filter(|_| cancelled.is_none() || tree.last(word) != cancelled).map(Reverse);
        let mut due = BinaryHeap::new();
        sum.add_multiple_noting(&sum.field().one(), terms, |word| due.extend(row_at(word)));
        while let Some(Reverse(index)) = due.pop() {
            let (head, tail) = (system[index as usize][0].0, &system[index as usize][1..]);
            let Some(value) = sum.take(head) else { continue };
            sum.add_multiple_noting(&sum.field().neg(&value), tail, |word| due.extend(row_at(word)));
            meter.spend(sum.field().cost(&value, 1 + tail.len()))?;
            if let Some(Quotients { words, rows }) = &mut quotients {
                let (root, mut letters) = (words.root(0), Vec::new());
                self.suffixes.climb(suffix, &mut letters);
                meter.spend(letters.len())?;
                rows[index as usize].push((words.follow(root, letters), value));
            }
        }
        terms.clear();
        sum.drain_into(terms);
        Ok(())
    }
}
