//! A list that is computed while it is written, because it may not fit in memory.

use crate::failure::Outcome;
use crate::output::lock;
use freeideal::{Control, Orbits, Word};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

pub struct Stream {
    orbits: Mutex<Orbits>,
    count: AtomicUsize,
}

impl Stream {
    pub(super) fn new(orbits: Orbits) -> Self {
        Self { orbits: Mutex::new(orbits), count: AtomicUsize::new(0) }
    }

    pub(super) fn next_batch(&self, control: &Control) -> Outcome<Option<Vec<Word>>> {
        let words = lock(&self.orbits).next_batch(control)?;
        self.count.fetch_add(words.as_ref().map_or(0, Vec::len), Ordering::Relaxed);
        Ok(words)
    }

    /// How many words it has given.
    pub(super) fn count(&self) -> usize {
        self.count.load(Ordering::Relaxed)
    }
}
