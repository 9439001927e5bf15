//! The checker's own view of the transversal.

use crate::word::{Letter, Signature, Word};
use hashbrown::{HashMap, HashSet};

/// The paths to the heads with their prefixes, as a tree whose first nodes are the components.
pub(super) struct HeadTree {
    width: usize,
    children: HashMap<(usize, Letter), usize>,
    heads: HashSet<usize>,
}

impl HeadTree {
    pub fn new(width: usize, heads: impl Iterator<Item = (usize, Word)>) -> Self {
        let mut tree = Self { width, children: HashMap::new(), heads: HashSet::new() };
        for (component, path) in heads {
            let mut node = component;
            for &letter in path.letters() {
                let new_node = width + tree.children.len();
                node = *tree.children.entry((node, letter)).or_insert(new_node);
            }
            tree.heads.insert(node);
        }
        tree
    }

    pub fn has_head_before(&self, component: usize, path: &Word) -> bool {
        let mut node = component;
        for &letter in path.letters() {
            if self.heads.contains(&node) {
                return true;
            }
            let Some(&child) = self.children.get(&(node, letter)) else { return false };
            node = child;
        }
        false
    }

    /// The transversal is finite just if the tree has every child of each node that is no head. There is one
    /// for each letter, but for the inverse of the node's last.
    pub fn size_of_transversal(&self, signature: &Signature) -> Option<usize> {
        let inner = self.width + self.children.len() - self.heads.len();
        let into_inner = self.children.iter().filter(|(_, node)| !self.heads.contains(*node));
        let cancelling = into_inner.filter(|((_, letter), _)| signature.is_invertible(*letter)).count();
        (self.children.len() + cancelling == signature.letter_count() * inner).then_some(inner)
    }
}
