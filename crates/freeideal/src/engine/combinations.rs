//! Linear combinations over A of the things in a list.

use super::rows::Row;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::PartialMap;
use crate::word::{Forest, Reversal, Subtree, Tree, WordId};
use std::collections::BTreeMap;

/// Positions in a list, ascending, with the coefficients that are not zero.
pub(crate) type Combination<T> = Vec<(usize, T)>;

/// The combination with these terms, of which no two have the same position and word.
pub(crate) fn combination_of<V: Default>(mut terms: Vec<(usize, WordId, V)>) -> Combination<Vec<(WordId, V)>> {
    terms.sort_unstable_by_key(|&(position, ..)| position);
    let coefficient = |terms: &mut [(usize, WordId, V)]| {
        (terms[0].0, terms.iter_mut().map(|(_, word, value)| (*word, std::mem::take(value))).collect())
    };
    terms.chunk_by_mut(|a, b| a.0 == b.0).map(coefficient).collect()
}

/// Several combinations, whose words are read backwards and count from the identity.
///
/// Division finds suffixes of the dividend's words. Backwards, the n suffixes of one word lie on one path, while
/// forwards they can take n^2 / 2 nodes. They are also the very words that the opposite side wants.
pub(crate) struct Backwards<K: Arithmetic> {
    pub words: Forest,
    pub combinations: Vec<Combination<Row<K>>>,
}

impl<K: Arithmetic> Backwards<K> {
    pub fn new(rank: usize) -> Self {
        Self { words: Forest::new(rank), combinations: Vec::new() }
    }

    pub fn append(&mut self, mut other: Self) -> Result<()> {
        let images = self.words.copy(&other.words, |words, _| words.root(0))?;
        other.terms().for_each(|(word, _)| *word = images[*word]);
        self.combinations.append(&mut other.combinations);
        Ok(())
    }

    /// The rows of the matrix that has the combinations as its columns, at these components. They lie on the other side.
    pub fn rows(&self, components: impl IntoIterator<Item = usize>) -> Result<(Tree, BTreeMap<usize, Row<K>>)> {
        let mut words = Forest::new(self.words.rank());
        let mut rows = BTreeMap::<usize, Row<K>>::new();
        for (combination, component) in self.combinations.iter().zip(components) {
            let own = Subtree::of_rows(&self.words, combination.iter().map(|(_, terms)| &terms[..]));
            let images = words.copy(&own.tree, |words, _| words.root(component))?;
            for (position, terms) in combination {
                rows.entry(*position).or_default().extend(own.carry(terms, &images));
            }
        }
        Ok((words.into_tree(), rows))
    }

    fn terms(&mut self) -> impl Iterator<Item = &mut (WordId, K::Value)> {
        self.combinations.iter_mut().flatten().flat_map(|(_, coefficient)| coefficient)
    }

    /// The same combinations, on words that are read forwards.
    pub fn into_forwards(mut self, meter: &mut Meter) -> Result<(Tree, Vec<Combination<Row<K>>>)> {
        let mut forwards = Forest::new(self.words.rank());
        let identity = forwards.root(0)?;
        let backwards = std::mem::replace(&mut self.words, Forest::new(0));
        let mut known = PartialMap::default();
        let mut reversal = Reversal::default();
        for (word, _) in self.terms() {
            if !known.contains(*word) {
                known.insert(*word, reversal.follow(&backwards, *word, &mut forwards, identity, meter)?);
            }
            *word = known.get(*word).expect("it has just been spelled");
        }
        Ok((forwards.into_tree(), self.combinations))
    }
}
