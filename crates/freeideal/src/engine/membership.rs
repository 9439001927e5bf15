//! Membership from the fold alone.
//!
//! The terms of an element are grouped by the suffix that is still to be applied, longest first.
//! Outside V the module is free, so a vector that a letter takes out of V can never cancel again.

use super::context::Engine;
use super::partial_module::{Actions, PartialModule};
use super::rows::Row;
use crate::control::Meter;
use crate::error::Result;
use crate::index::Table;
use crate::linalg::{Accumulator, Eliminable, Vector};
use crate::tuning;
use crate::word::{Forest, Letter, Tree, WordId};
use std::cmp::Reverse;
use std::mem::take;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// It keeps the letters' actions between calls. A call that fails does not put them back, as it may leave them half changed.
pub(super) struct Membership<K: Eliminable>(Mutex<Option<Actions<K>>>);

impl<K: Eliminable> Membership<K> {
    pub fn new(actions: Option<Actions<K>>) -> Self {
        Self(Mutex::new(actions))
    }

    fn kept(&self) -> MutexGuard<'_, Option<Actions<K>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn take_actions(&self) -> Option<Actions<K>> {
        self.kept().take()
    }

    /// Whether each row lies in the kernel of the map to the folded module, which must be the same in every call.
    pub fn decide(
        &self,
        engine: &Engine<K>,
        module: &PartialModule<K>,
        tree: &Tree,
        rows: &[Row<K>],
    ) -> Result<Vec<bool>> {
        let sum = &mut engine.accumulator();
        let meter = &mut engine.meter("membership").with_total(rows.len());
        let mut actions = self.take_actions().map_or_else(|| Actions::new(engine, module, sum, meter), Ok)?;
        let mut verdicts = Vec::with_capacity(rows.len());
        for group in rows.chunks(tuning::BATCH) {
            let evaluation = Evaluation::new(engine, module, tree, group, meter)?;
            verdicts.append(&mut evaluation.finish(&mut actions, sum, meter)?);
            meter.progress.done = verdicts.len() as u64;
        }
        *self.kept() = Some(actions);
        Ok(verdicts)
    }
}

/// The images of some elements, under way.
///
/// Invariant: an element that may still be a member has the image `sum of vectors[s] * s`, over its suffixes `s`.
struct Evaluation<K: Eliminable> {
    /// The suffixes read backwards, with one component for each element.
    suffixes: Forest,
    element_of: Table<WordId, usize>,
    /// Their terms are not yet combined.
    vectors: Table<WordId, Vector<K>>,
    may_be_member: Vec<bool>,
}

impl<K: Eliminable> Evaluation<K> {
    /// Each term starts at the image of its component, with all its word still to be applied.
    fn new(
        engine: &Engine<K>,
        module: &PartialModule<K>,
        tree: &Tree,
        rows: &[Row<K>],
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut suffixes = engine.forest();
        let mut vectors: Table<WordId, Vector<K>> = Table::default();
        let mut backwards = Vec::new();
        for (element, row) in rows.iter().enumerate() {
            for (word, coefficient) in row {
                let component = tree.climb(*word, &mut backwards);
                meter.spend(1 + backwards.len())?;
                let root = suffixes.root(element)?;
                let suffix = suffixes.follow(root, backwards.drain(..))?;
                let start =
                    module.roots[component].iter().map(|(column, value)| (*column, engine.k.mul(value, coefficient)));
                vectors.grow(suffixes.len(), Vec::new());
                vectors[suffix].extend(start);
            }
        }
        Ok(Self { element_of: suffixes.components(), suffixes, vectors, may_be_member: vec![true; rows.len()] })
    }

    /// Whether each image is zero. Suffixes of one length that start with one letter move together.
    fn finish(mut self, actions: &mut Actions<K>, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<Vec<bool>> {
        let turn = |suffix| (Reverse(self.suffixes.depth(suffix)), self.suffixes.last(suffix));
        let mut suffixes: Vec<WordId> = self.suffixes.words().collect();
        suffixes.sort_by_cached_key(|&suffix| turn(suffix));
        let steps: Vec<_> = suffixes.chunk_by(|&a, &b| turn(a) == turn(b)).collect();
        for step in steps.into_iter().flat_map(|step| step.chunks(tuning::BATCH)) {
            let (moving, vectors) = self.take_nonzero(step, sum);
            match self.suffixes.last(step[0]) {
                Some(letter) => self.apply(letter, moving, vectors, actions, sum, meter)?,
                None => moving.into_iter().for_each(|empty_suffix| self.refute(empty_suffix)),
            }
        }
        Ok(self.may_be_member)
    }

    fn refute(&mut self, suffix: WordId) {
        self.may_be_member[self.element_of[suffix]] = false;
    }

    /// Those of the suffixes that still matter, and their vectors.
    fn take_nonzero(&mut self, suffixes: &[WordId], sum: &mut Accumulator<K>) -> (Vec<WordId>, Vec<Vector<K>>) {
        let nonzero = |&suffix: &WordId| {
            let mut vector = take(&mut self.vectors[suffix]);
            sum.combine(&mut vector);
            (!vector.is_empty() && self.may_be_member[self.element_of[suffix]]).then_some((suffix, vector))
        };
        suffixes.iter().filter_map(nonzero).unzip()
    }

    /// Moves each vector by the first letter of its suffix.
    fn apply(
        &mut self,
        letter: Letter,
        suffixes: Vec<WordId>,
        vectors: Vec<Vector<K>>,
        actions: &mut Actions<K>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        for (suffix, image) in suffixes.into_iter().zip(actions.apply(vectors, letter, sum, meter)?) {
            let shorter = self.suffixes.parent(suffix).expect("the suffix has a letter");
            match image {
                Some(mut image) => self.vectors[shorter].append(&mut image),
                None => self.refute(suffix),
            }
        }
        Ok(())
    }
}
