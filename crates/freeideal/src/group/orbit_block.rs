//! The orbits of a length, in blocks that can be gone through apart.

use super::necklaces::{Prefix, least_form};
use super::orbits::{check_length, most_generators};
use super::sieve::Sieve;
use crate::control::Meter;
use crate::error::Result;
use crate::word::Letter;
use std::cmp::Ordering;

/// Each orbit that needs all the letters makes a pair with that of the inverse words, which may be the same. A block
/// has the pairs whose least words start in one way.
pub(crate) struct OrbitBlock {
    rank: usize,
    prefix: Prefix,
}

impl OrbitBlock {
    /// The blocks for the prefixes of some length, ascending. Some may be empty.
    pub fn with_all_letters(rank: usize, length: usize, prefix_length: usize) -> Result<Vec<Self>> {
        check_length(length)?;
        let mut blocks = Vec::new();
        if rank <= most_generators(length) && length > 0 {
            let mut prefix = Prefix::empty(rank, length);
            let mut has_prefix = prefix.grow(prefix_length);
            while has_prefix {
                blocks.push(Self { rank, prefix: prefix.clone() });
                has_prefix = prefix.advance(0);
            }
        }
        Ok(blocks)
    }

    pub fn prefix(&self) -> &[Letter] {
        self.prefix.letters()
    }

    /// Visits each pair by the least words of its one or two orbits, ascending.
    pub fn for_each(
        &self,
        meter: &mut Meter,
        mut visit: impl FnMut(&[&[Letter]], &mut Meter) -> Result<()>,
    ) -> Result<()> {
        // Half of the words end here, before any slide is sought.
        let is_wanted =
            |word: &Prefix| word.generators() == self.rank && inverse_form(word.letters())[..] >= *word.letters();
        Sieve::new(self.rank).sift(self.prefix.clone(), meter, is_wanted, |word, others, meter| {
            let partner = others.iter().map(|other| inverse_form(other)).fold(inverse_form(word), Ord::min);
            match word.cmp(&partner) {
                Ordering::Less => visit(&[word, &partner], meter),
                Ordering::Equal => visit(&[word], meter),
                Ordering::Greater => Ok(()),
            }
        })
    }
}

/// The least form of the inverse. Inverting every letter is a relabelling, so it is that of the word read backwards.
fn inverse_form(word: &[Letter]) -> Vec<Letter> {
    let backwards: Vec<_> = word.iter().rev().copied().collect();
    let mut form = Vec::with_capacity(word.len());
    least_form(&backwards, &mut form);
    form
}
