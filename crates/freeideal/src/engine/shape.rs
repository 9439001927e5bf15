//! The features of a list of generators that the plan goes by.

use super::rows::{Rows, word_count};
use crate::field::Arithmetic;
use crate::tuning;
use std::slice::from_ref;

/// The paper's algorithm restarts about rank² times, so it suits generators that are few for their size.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// They are few for their size, and do not fold as a large graph.
    pub is_few: bool,
    /// They are few, and have so many letters that a fold could be slow.
    pub is_few_and_long: bool,
    pub bulky: Bulky,
}

/// A few generators with very many terms, on words of their own. Such generators often collapse.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bulky {
    None,
    /// Those with at least this many terms, among many shorter ones.
    From(usize),
    /// There are some, and the others are too few to be worth setting aside.
    All,
}

impl Shape {
    pub fn of<K: Arithmetic>(generators: &Rows<K>) -> Self {
        let count = generators.iter().count();
        let words = generators.tree().len();
        let is_few = (count <= tuning::HANDFUL || count * count <= words) && !is_large_graph(from_ref(generators));
        Self { is_few, is_few_and_long: is_few && words > tuning::LONG_TREE, bulky: Bulky::of(generators) }
    }
}

/// Whether the generators are best folded as a graph at once.
pub(super) fn is_large_graph<K: Arithmetic>(generators: &[Rows<K>]) -> bool {
    word_count(generators) > tuning::SMALL_TREE && generators.iter().flat_map(Rows::iter).all(|row| row.len() <= 2)
}

impl Bulky {
    fn of<K: Arithmetic>(generators: &Rows<K>) -> Self {
        let mut sizes: Vec<usize> = generators.iter().map(<[_]>::len).collect();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        let peers = |size: usize| sizes.partition_point(|&other| 2 * other >= size);
        let is_bulky = |size: usize| size >= tuning::BULKY_TERMS.max(tuning::BULKY_TERMS_PER_PEER * peers(size));
        let count = sizes.iter().take_while(|&&size| is_bulky(size)).count();
        if count == 0 {
            return Self::None;
        }
        let bulky =
            if sizes.len() <= count + tuning::SHORT_COMPANIONS { Self::All } else { Self::From(sizes[count - 1]) };
        // Rows that share their words are dense rather than bulky, and are the fold's business.
        let terms: usize = sizes.iter().filter(|&&size| bulky.selects(size)).sum();
        if terms > tuning::BULKY_TERMS_PER_WORD * generators.tree().len() { Self::None } else { bulky }
    }

    /// Whether a generator with this many terms is among those to interreduce, if any are.
    pub fn selects(self, terms: usize) -> bool {
        match self {
            Self::From(least) => terms >= least,
            Self::None | Self::All => true,
        }
    }
}
