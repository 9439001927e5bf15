//! A priority queue of interned words. It stays sound whatever a caller's order answers.

use super::Comparer;
use crate::word::Tree;

#[derive(Default)]
pub(crate) struct WordHeap {
    nodes: Vec<u32>,
}

impl WordHeap {
    pub fn least(&self) -> Option<u32> {
        self.nodes.first().copied()
    }

    pub fn push(&mut self, node: u32, comparer: &mut Comparer, tree: &Tree) {
        self.nodes.push(node);
        self.lift(self.nodes.len() - 1, node, comparer, tree);
    }

    pub fn pop(&mut self, comparer: &mut Comparer, tree: &Tree) -> Option<u32> {
        let last = self.nodes.pop()?;
        let Some(least) = self.least() else { return Some(last) };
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
