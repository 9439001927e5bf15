//! A priority queue of interned words. It stays sound whatever a caller's order answers.

use super::Comparer;
use crate::word::Tree;
use std::collections::VecDeque;

#[derive(Default)]
pub(crate) struct WordHeap {
    /// Words that came in ascending order, as under shortlex all do, need no heap.
    ascending: VecDeque<u32>,
    nodes: Vec<u32>,
}

impl WordHeap {
    pub fn is_empty(&self) -> bool {
        self.ascending.is_empty() && self.nodes.is_empty()
    }

    pub fn least(&self, comparer: &mut Comparer, tree: &Tree) -> Option<u32> {
        match (self.ascending.front(), self.nodes.first()) {
            (Some(&a), Some(&b)) => Some(if comparer.less(tree, a, b) { a } else { b }),
            (a, b) => a.or(b).copied(),
        }
    }

    pub fn push(&mut self, node: u32, comparer: &mut Comparer, tree: &Tree) {
        if self.ascending.back().is_none_or(|&last| comparer.less(tree, last, node)) {
            return self.ascending.push_back(node);
        }
        self.nodes.push(node);
        self.lift(self.nodes.len() - 1, node, comparer, tree);
    }

    pub fn pop(&mut self, comparer: &mut Comparer, tree: &Tree) -> Option<u32> {
        if self.least(comparer, tree) == self.ascending.front().copied() {
            return self.ascending.pop_front();
        }
        let last = self.nodes.pop()?;
        let Some(&least) = self.nodes.first() else { return Some(last) };
        let (mut hole, mut child) = (0, 1);
        while child < self.nodes.len() {
            if child + 1 < self.nodes.len() {
                child += usize::from(comparer.less(tree, self.nodes[child + 1], self.nodes[child]));
            }
            self.nodes[hole] = self.nodes[child];
            (hole, child) = (child, 2 * child + 1);
        }
        self.lift(hole, last, comparer, tree);
        Some(least)
    }

    fn lift(&mut self, mut hole: usize, node: u32, comparer: &mut Comparer, tree: &Tree) {
        while hole > 0 && comparer.less(tree, node, self.nodes[(hole - 1) / 2]) {
            self.nodes[hole] = self.nodes[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.nodes[hole] = node;
    }
}
