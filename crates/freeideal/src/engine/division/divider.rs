//! Division with remainder by a combinatorially reducing system (the paper's ReduceModuloTI and DivisionWithRemainder).
//!
//! The paper leaves open which term to reduce next. Here terms are grouped by what follows their
//! exit from the transversal, and the longest such suffix goes first, one letter at a time. Each
//! word is then met once, and a long word costs time linear in its length.

use super::exits::Exits;
use super::system::{RowId, System};
use crate::control::Meter;
use crate::engine::rows::{Row, head};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::Table;
use crate::linalg::Accumulator;
use crate::word::{Forest, WordId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::{swap, take};

/// The quotient of each row of a system, on words of their own that count from the identity.
pub(crate) struct Quotients<K: Arithmetic> {
    pub words: Forest,
    pub rows: Table<RowId, Row<K>>,
}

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

    /// `phi(f)`.
    pub fn remainder(&mut self, system: &System<K>, f: Row<K>, meter: &mut Meter) -> Result<Row<K>> {
        self.reduce(system, f, None, meter)
    }

    /// The quotients and the remainder.
    pub fn divide(&mut self, system: &System<K>, f: Row<K>, meter: &mut Meter) -> Result<(Quotients<K>, Row<K>)> {
        let mut quotients =
            Quotients { words: Forest::new(self.forest.rank()), rows: Table::filled(system.len(), Vec::new()) };
        let remainder = self.reduce(system, f, Some(&mut quotients), meter)?;
        Ok((quotients, remainder))
    }

    /// Invariant: f is `remainder + the sum of waiting[s] * s + the sum of row * quotient`. The remainder is
    /// supported on the transversal, and each word that waits is in the transversal or is a head.
    fn reduce(
        &mut self,
        system: &System<K>,
        f: Row<K>,
        mut quotients: Option<&mut Quotients<K>>,
        meter: &mut Meter,
    ) -> Result<Row<K>> {
        let mut remainder = f;
        let mut waiting = self.split_at_exits(system, &mut remainder, meter)?;
        // A suffix comes after the shorter ones in the forest, so nothing is added to it once its turn has come.
        for suffix in waiting.indices().rev() {
            let mut terms = take(&mut waiting[suffix]);
            self.clear_heads(system, &mut terms, suffix, quotients.as_deref_mut(), meter)?;
            if let Some((shorter, letter)) = self.suffixes.split(suffix) {
                self.forest.shift(&mut terms, letter)?;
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
            let suffix = self.intern_suffix(word, exit)?;
            meter.spend(self.suffixes.depth(suffix))?;
            waiting.grow(self.suffixes.len(), Vec::new());
            waiting[suffix].push((exit, take(&mut terms[position].1)));
        }
        terms.truncate(kept);
        Ok(waiting)
    }

    fn intern_suffix(&mut self, mut word: WordId, prefix: WordId) -> Result<WordId> {
        let mut suffix = self.suffixes.root(0)?;
        while word != prefix {
            let (parent, letter) = self.forest.split(word).expect("it is a prefix");
            suffix = self.suffixes.step(suffix, letter)?;
            word = parent;
        }
        Ok(suffix)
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
        mut quotients: Option<&mut Quotients<K>>,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(1 + terms.len())?;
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
                meter.spend(suffixes.depth(suffix))?;
                let word = quotients.intern_reversed(suffixes, suffix)?;
                quotients.rows[index].push((word, factor));
            }
        }
        terms.clear();
        sum.drain_into(terms);
        Ok(())
    }
}

impl<K: Arithmetic> Quotients<K> {
    fn intern_reversed(&mut self, source: &Forest, word: WordId) -> Result<WordId> {
        let mut backwards = Vec::new();
        source.climb(word, &mut backwards);
        let identity = self.words.root(0)?;
        self.words.follow(identity, backwards)
    }
}

/// Joins two lists in any order, by copying the shorter.
fn append_shorter<T>(list: &mut Vec<T>, mut other: Vec<T>) {
    if list.len() < other.len() {
        swap(list, &mut other);
    }
    list.append(&mut other);
}
