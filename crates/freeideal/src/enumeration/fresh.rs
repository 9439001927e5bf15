//! The edges of a coset table whose consequences have not been looked for.

use super::edges::Coset;
use super::slots::Slot;
use crate::index::Table;
use std::ops::Range;

/// Of an edge and its reverse, that of the lesser slot stands here.
pub(super) struct FreshEdges {
    /// `None` for a slot that nobody watches.
    sources: Table<Slot, Option<Vec<Coset>>>,
    /// The slots that have some sources.
    slots: Vec<Slot>,
}

impl FreshEdges {
    pub fn new(slots: usize) -> Self {
        Self { sources: Table::filled(slots, None), slots: Vec::new() }
    }

    pub fn watch(&mut self, slot: Slot) {
        self.sources[slot] = Some(Vec::new());
    }

    #[inline(always)]
    pub fn note(&mut self, source: Coset, slot: Slot) {
        if let Some(sources) = &mut self.sources[slot] {
            if sources.is_empty() {
                self.slots.push(slot);
            }
            sources.push(source);
        }
    }

    /// Moves the newest sources of each slot to `taken`, and lists where they lie there. It takes `most` for a slot.
    pub fn take(&mut self, most: usize, taken: &mut Vec<Coset>, places: &mut Vec<(Slot, Range<usize>)>) {
        self.slots.retain(|&slot| {
            let sources = self.sources[slot].as_mut().expect("the slot is watched");
            let start = taken.len();
            taken.extend(sources.drain(sources.len().saturating_sub(most)..));
            places.push((slot, start..taken.len()));
            !sources.is_empty()
        });
    }

    /// Replaces each source, or drops it.
    pub fn retain(&mut self, replacement: impl Fn(Coset) -> Option<Coset>) {
        self.slots.retain(|&slot| {
            let sources = self.sources[slot].as_mut().expect("the slot is watched");
            sources.retain_mut(|source| replacement(*source).map(|kept| *source = kept).is_some());
            !sources.is_empty()
        });
    }

    pub fn is_empty(&self) -> bool {
        self.slots.is_empty()
    }
}
