//! When the reader begins another forest.
//!
//! The words of a large subgroup share little, and are only spelled out again. One tree of them all would be built and
//! climbed with a cache miss at each fork, so they get many small trees.

use crate::field::support;
use crate::tuning;
use crate::word::{Tree, WordId};

/// With more letters than this for each word of their tree, elements gain by sharing it.
const LETTERS_PER_WORD: usize = 2;

/// What has been read into the present forest.
#[derive(Default)]
pub(super) struct Planting {
    /// Where in the text it began.
    start: usize,
    letters: usize,
    /// Whether an element has more than two terms. The engine then needs one tree.
    has_sums: bool,
}

impl Planting {
    pub fn at(start: usize) -> Self {
        Self { start, ..Self::default() }
    }

    pub fn note<V>(&mut self, tree: &Tree, row: &[(WordId, V)]) {
        self.has_sums |= row.len() > 2;
        if !self.has_sums {
            self.letters += support(row).map(|word| tree.depth(word)).sum::<usize>();
        }
    }

    pub fn is_due(&self, tree: &Tree, position: usize) -> bool {
        // A high power takes few characters, and would be built again in each tree.
        let is_written_out = tree.len() <= position.saturating_sub(self.start);
        let shares_little = self.letters <= LETTERS_PER_WORD * tree.len();
        tree.len() > tuning::WORDS_PER_TREE && !self.has_sums && is_written_out && shares_little
    }
}
