//! A finite-dimensional piece of a module, with the partial action of the letters on it.

use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::linalg::{Accumulator, Density, Eliminable, Eliminator, Row, eliminate_all};
use crate::word::Letter;

/// The fact `from * letter = to`.
#[derive(Clone)]
pub(crate) struct Edge<K: Arithmetic> {
    pub letter: Letter,
    pub from: Sparse<K>,
    pub to: Sparse<K>,
}

impl<K: Arithmetic> Edge<K> {
    pub fn reversed(self) -> Self {
        Self { letter: self.letter.inverse(), from: self.to, to: self.from }
    }
}

/// The space V, the images in it of the components of A^n, and the edges of the positive letters.
///
/// It is *folded* when each letter's sources are independent, and so are its targets. Then V embeds
/// in the module that it presents.
#[derive(Clone)]
pub(crate) struct Quotient<K: Arithmetic> {
    pub dimension: usize,
    pub roots: Vec<Sparse<K>>,
    pub edges: Vec<Edge<K>>,
}

impl<K: Eliminable> Quotient<K> {
    pub fn vectors(&mut self) -> impl Iterator<Item = &mut Sparse<K>> {
        self.roots.iter_mut().chain(self.edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]))
    }

    /// The direct sum, with each component sent to both of its images. Its kernel is the intersection.
    pub fn beside(&self, other: &Self) -> Self {
        let mut both = other.clone();
        both.vectors().flatten().for_each(|(column, _)| *column += self.dimension as u32);
        both.roots.iter_mut().zip(&self.roots).for_each(|(root, own)| root.extend_from_slice(own));
        both.edges.extend_from_slice(&self.edges);
        both.dimension += self.dimension;
        both
    }

    /// For each letter that has edges, in ascending order, whatever `describe` makes of its rows.
    ///
    /// The rows are `(from | -to)`, so clearing a key `v` in the letter's domain adds `v * letter` to the tag.
    pub fn map_letters<T: Send>(
        &self,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
        describe: impl Fn(Letter, Vec<Row<K>>, &mut Accumulator<K>, &mut Meter) -> Result<T> + Send + Sync,
    ) -> Result<Vec<T>> {
        let mut edges: Vec<_> = self.edges.iter().collect();
        edges.sort_by_key(|edge| edge.letter);
        let runs = edges
            .chunk_by(|a, b| a.letter == b.letter)
            .flat_map(|run| [(run[0].letter, run), (run[0].letter.inverse(), run)]);
        eliminate_all(runs.collect(), self.term_count(), sum, meter, |(letter, run), sum, meter| {
            let row = |edge: &&Edge<K>| {
                let (from, to) = if letter == edge.letter { (&edge.from, &edge.to) } else { (&edge.to, &edge.from) };
                Row::new(from.clone(), to.iter().map(|(column, value)| (*column, sum.field().neg(value))).collect())
            };
            describe(letter, run.iter().map(row).collect(), sum, meter)
        })
    }

    pub fn term_count(&self) -> usize {
        self.edges.iter().map(|edge| edge.from.len() + edge.to.len()).sum()
    }

    pub fn actions(
        &self,
        density: Density,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<(Letter, Eliminator<K>)>> {
        self.map_letters(sum, meter, |letter, rows, sum, meter| {
            Ok((letter, Eliminator::preloaded(rows, density, sum, meter)?))
        })
    }
}
