//! Reading the words of a tree backwards into a forest.

use super::forest::Forest;
use super::letter::Letter;
use super::tree::{SHORT_RUN, Tree, WordId};
use crate::control::Meter;
use crate::error::Result;
use hashbrown::HashMap;
use std::iter::repeat_n;

/// It serves one forest. It remembers long runs, so the powers of a letter up to the nth take linear time together.
#[derive(Default)]
pub(crate) struct Reversal {
    letters: Vec<Letter>,
    /// For a word of the forest and a letter, the products with the powers of that letter, from the 0th.
    powers: HashMap<(WordId, Letter), Vec<WordId>>,
}

impl Reversal {
    /// The product of `start` with the letters of `word`, from its last to its first.
    pub fn follow(
        &mut self,
        tree: &Tree,
        mut word: WordId,
        forest: &mut Forest,
        mut start: WordId,
        meter: &mut Meter,
    ) -> Result<WordId> {
        while let Some((before, run)) = tree.split_run(word) {
            word = before;
            if run.length <= SHORT_RUN {
                self.letters.extend(repeat_n(run.letter, run.length));
                continue;
            }
            start = self.follow_letters(forest, start, meter)?;
            let powers = self.powers.entry((start, run.letter)).or_insert_with(|| vec![start]);
            forest.make_room((run.length + 1).saturating_sub(powers.len()), meter)?;
            while powers.len() <= run.length {
                powers.push(forest.step(powers[powers.len() - 1], run.letter)?);
            }
            start = powers[run.length];
        }
        self.follow_letters(forest, start, meter)
    }

    fn follow_letters(&mut self, forest: &mut Forest, start: WordId, meter: &mut Meter) -> Result<WordId> {
        forest.make_room(1 + self.letters.len(), meter)?;
        let product = forest.follow_slice(start, &self.letters);
        self.letters.clear();
        product
    }
}
