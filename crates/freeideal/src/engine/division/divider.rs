//! Division with remainder by a combinatorially reducing system (the paper's ReduceModuloTI and DivisionWithRemainder).
//!
//! The paper leaves open which term to reduce next. Here terms are grouped by what follows their
//! exit from the transversal, and the longest such suffix goes first, one letter at a time. Each
//! word is then met once, and a long word costs time linear in its length.

use super::exits::Exits;
use super::system::{RowId, System};
use crate::control::Meter;
use crate::engine::rows::{Row, head, multiply};
use crate::error::Result;
use crate::field::{Arithmetic, Ring, support};
use crate::index::{IndexSet, Table};
use crate::linalg::Accumulator;
use crate::tuning;
use crate::word::{Forest, Subtree, Tree, WordId};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::mem::{swap, take};

/// The terms of all quotients: a row of the system, a word among the divider's suffixes, and a coefficient.
pub(crate) type QuotientTerms<K> = Vec<(RowId, WordId, <K as Ring>::Value)>;

/// What one thread needs to divide by one system: the words of the system and of the dividends, and room to work.
#[derive(Clone)]
pub(crate) struct Divider<K: Arithmetic> {
    pub forest: Forest,
    sum: Accumulator<K>,
    exits: Exits,
    /// The suffixes of the current division, read backwards, so that a parent is one letter shorter at the front.
    suffixes: Forest,
}

impl<K: Arithmetic> Divider<K> {
    pub fn new(k: &K, forest: Forest) -> Self {
        Self { suffixes: Forest::new(forest.rank()), forest, sum: Accumulator::new(k), exits: Exits::default() }
    }

    pub fn field(&self) -> &K {
        self.sum.field()
    }

    /// Forgets every word after the first `len`, none of which the system may hold.
    pub fn truncate(&mut self, len: usize) {
        self.forest.truncate(len);
        self.exits.truncate(len);
    }

    /// The prefix of the word that is a head, unless the word is in the transversal.
    pub fn exit(&mut self, system: &System<K>, word: WordId) -> Option<WordId> {
        self.exits.find(system, &self.forest, word)
    }

    /// The words of the last quotients, read backwards.
    pub fn suffixes(&self) -> &Tree {
        &self.suffixes
    }

    /// `phi(f)`.
    pub fn remainder(&mut self, system: &System<K>, mut f: Row<K>, meter: &mut Meter) -> Result<Row<K>> {
        self.clear_subtrees(system, &mut f, meter)?;
        self.reduce(system, f, None, meter)
    }

    /// The quotients and the remainder.
    pub fn divide(&mut self, system: &System<K>, f: Row<K>, meter: &mut Meter) -> Result<(QuotientTerms<K>, Row<K>)> {
        let mut quotients = Vec::new();
        let remainder = self.reduce(system, f, Some(&mut quotients), meter)?;
        Ok((quotients, remainder))
    }

    /// Many terms along one long path have far more letters in their suffixes than the path has. Then it is cheaper to
    /// take all that lies beyond a head as one quotient. That is repeated while it costs a fraction of those letters.
    fn clear_subtrees(&mut self, system: &System<K>, f: &mut Row<K>, meter: &mut Meter) -> Result<()> {
        let mut spent = 0;
        while f.len() >= tuning::SUBTREE_GAIN {
            let allowance = (self.letters_beyond_heads(system, f) / tuning::SUBTREE_GAIN).saturating_sub(spent);
            if allowance < f.len() {
                break;
            }
            let mut beyond = BTreeMap::<WordId, Row<K>>::new();
            for (word, value) in f.iter() {
                if let Some(exit) = self.exit(system, *word) {
                    beyond.entry(exit).or_default().push((*word, self.field().neg(value)));
                }
            }
            let row_of = |exit| &system[system.row_with_head(exit).expect("an exit is a head")];
            let subtree =
                |(exit, terms): (_, Row<K>)| (row_of(exit), Subtree::beyond(&self.forest, exit, &terms), terms);
            let quotients: Vec<_> = beyond.into_iter().map(subtree).collect();
            let cost = f.len() + quotients.iter().map(|(row, words, _)| row.len() * words.tree.len()).sum::<usize>();
            if cost > allowance {
                break;
            }
            spent += cost;
            self.sum.add(f);
            for (row, words, quotient) in quotients {
                multiply(&mut self.forest, row, &quotient, &words, &mut self.sum, meter)?;
            }
            *f = self.sum.drain();
        }
        Ok(())
    }

    fn letters_beyond_heads(&mut self, system: &System<K>, f: &Row<K>) -> usize {
        let letters = |word| self.exit(system, word).map(|exit| self.forest.depth(word) - self.forest.depth(exit));
        support(f).filter_map(letters).sum()
    }

    /// Invariant: f is `remainder + the sum of waiting[s] * s + the sum of row * quotient`. The remainder is
    /// supported on the transversal, and each word that waits is in the transversal or is a head.
    fn reduce(
        &mut self,
        system: &System<K>,
        f: Row<K>,
        mut quotients: Option<&mut QuotientTerms<K>>,
        meter: &mut Meter,
    ) -> Result<Row<K>> {
        let mut remainder = f;
        let mut waiting = self.split_at_exits(system, &mut remainder, meter)?;
        // Only where two lists have met can a word occur twice.
        let mut is_joined = IndexSet::default();
        // A suffix comes after the shorter ones in the forest, so nothing is added to it once its turn has come.
        for suffix in waiting.indices().rev() {
            let mut terms = take(&mut waiting[suffix]);
            meter.spend(1 + terms.len())?;
            if is_joined.contains(suffix) || support(&terms).any(|word| system.row_with_head(word).is_some()) {
                self.clear_heads(system, &mut terms, suffix, quotients.as_deref_mut(), meter)?;
            }
            if let Some((shorter, letter)) = self.suffixes.split(suffix) {
                self.forest.shift(&mut terms, letter)?;
                if !waiting[shorter].is_empty() {
                    is_joined.insert(shorter);
                }
                append_shorter(&mut waiting[shorter], terms);
            } else {
                remainder.append(&mut terms);
                meter.spend(remainder.len())?;
                self.sum.combine(&mut remainder);
            }
        }
        Ok(remainder)
    }

    /// Takes out each term `exit * suffix` that is not in the transversal, and lists its exit under its suffix.
    fn split_at_exits(
        &mut self,
        system: &System<K>,
        terms: &mut Row<K>,
        meter: &mut Meter,
    ) -> Result<Table<WordId, Row<K>>> {
        meter.spend(terms.len())?;
        self.suffixes.truncate(0);
        let mut waiting: Table<WordId, Row<K>> = Table::default();
        let mut kept = 0;
        for position in 0..terms.len() {
            let word = terms[position].0;
            let Some(exit) = self.exit(system, word) else {
                terms.swap(kept, position);
                kept += 1;
                continue;
            };
            let suffix = self.suffixes.intern_backwards(&self.forest, word, exit)?;
            meter.spend(self.suffixes.depth(suffix))?;
            waiting.grow(self.suffixes.len(), Vec::new());
            waiting[suffix].push((exit, take(&mut terms[position].1)));
        }
        terms.truncate(kept);
        Ok(waiting)
    }

    /// Subtracts from the terms multiples of the rows whose heads they hold, and notes `multiple * suffix` as a quotient.
    ///
    /// Invariant: `due` has every row whose head the sum holds. A row brings in the heads of later ones
    /// only, so by taking the earliest, each is used once.
    fn clear_heads(
        &mut self,
        system: &System<K>,
        terms: &mut Row<K>,
        suffix: WordId,
        mut quotients: Option<&mut QuotientTerms<K>>,
        meter: &mut Meter,
    ) -> Result<()> {
        let Self { forest, sum, suffixes, .. } = self;
        // A head that the suffix cancels against is about to step back into the transversal.
        let cancelled = suffixes.back(suffix);
        let stays_outside = |word: WordId| cancelled.is_none() || forest.last(word) != cancelled;
        let row_for = |word: WordId| system.row_with_head(word).filter(|_| stays_outside(word)).map(Reverse);
        let mut due = BinaryHeap::new();
        sum.add_multiple_noting(&sum.field().one(), terms, |word| due.extend(row_for(word)));
        while let Some(Reverse(index)) = due.pop() {
            let row = &system[index];
            debug_assert!(sum.field().is_monic(row));
            let Some(factor) = sum.take(head(row)) else { continue };
            sum.add_multiple_noting(&sum.field().neg(&factor), &row[1..], |word| due.extend(row_for(word)));
            meter.spend(sum.field().cost(&factor, row.len()))?;
            if let Some(quotients) = &mut quotients {
                quotients.push((index, suffix, factor));
            }
        }
        terms.clear();
        sum.drain_into(terms);
        Ok(())
    }
}

/// Joins two lists in any order, by copying the shorter.
fn append_shorter<T>(list: &mut Vec<T>, mut other: Vec<T>) {
    if list.len() < other.len() {
        swap(list, &mut other);
    }
    list.append(&mut other);
}
