//! A priority queue of interned words. It stays sound whatever a caller's order answers.

use crate::word::WordId;
use std::collections::VecDeque;

/// Each call is given the order, as a function that tells whether one word is less than another.
#[derive(Default)]
pub(crate) struct WordHeap {
    /// Words that came in ascending order, as under shortlex all do, need no heap.
    ascending: VecDeque<WordId>,
    /// A binary heap of the others.
    heap: Vec<WordId>,
}

impl WordHeap {
    pub fn is_empty(&self) -> bool {
        self.ascending.is_empty() && self.heap.is_empty()
    }

    pub fn least(&self, mut less: impl FnMut(WordId, WordId) -> bool) -> Option<WordId> {
        match (self.ascending.front(), self.heap.first()) {
            (Some(&a), Some(&b)) => Some(if less(a, b) { a } else { b }),
            (a, b) => a.or(b).copied(),
        }
    }

    pub fn push(&mut self, word: WordId, mut less: impl FnMut(WordId, WordId) -> bool) {
        if self.ascending.back().is_none_or(|&last| less(last, word)) {
            return self.ascending.push_back(word);
        }
        self.heap.push(word);
        self.sift_up(self.heap.len() - 1, word, less);
    }

    pub fn pop(&mut self, mut less: impl FnMut(WordId, WordId) -> bool) -> Option<WordId> {
        let least = self.least(&mut less)?;
        if self.ascending.front() == Some(&least) {
            return self.ascending.pop_front();
        }
        let last = self.heap.pop()?;
        if !self.heap.is_empty() {
            let hole = self.sink_top(&mut less);
            self.sift_up(hole, last, less);
        }
        Some(least)
    }

    /// Moves the hole at the top down to a leaf, and returns its place.
    fn sink_top(&mut self, mut less: impl FnMut(WordId, WordId) -> bool) -> usize {
        let mut hole = 0;
        while 2 * hole + 1 < self.heap.len() {
            let mut child = 2 * hole + 1;
            if child + 1 < self.heap.len() {
                child += usize::from(less(self.heap[child + 1], self.heap[child]));
            }
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        hole
    }

    fn sift_up(&mut self, mut hole: usize, word: WordId, mut less: impl FnMut(WordId, WordId) -> bool) {
        while hole > 0 && less(word, self.heap[(hole - 1) / 2]) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = word;
    }
}
