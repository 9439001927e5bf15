//! Elimination as the engine sees it, with its own types of index for keys and for tags.

use super::accumulator::Accumulator;
use super::augmented::{Augmented, Column, Outcome, cast};
use super::batches::batches;
use super::dense::Eliminable;
use super::density::Density;
use super::hybrid::{HybridEchelon, Residuals};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse, support};
use crate::index::Index;
use std::marker::PhantomData;

/// Keeps the independent rows of a stream, and tells for each other row what is left of its tag.
pub(crate) struct Eliminator<K: Eliminable, Key = Column, Tag = Column> {
    echelon: HybridEchelon<K>,
    /// No tag that was inserted reaches this position.
    tag_bound: usize,
    indices: PhantomData<(Key, Tag)>,
}

/// `scale * (v | 0)` less a combination of the kept rows, for some `v`. Its key holds no pivot.
pub(crate) struct Reduction<K: Arithmetic, Key = Column, Tag = Column> {
    pub scale: K::Value,
    pub row: Augmented<K, Key, Tag>,
}

impl<K: Arithmetic, Key: Index, Tag: Index> Reduction<K, Key, Tag> {
    /// The same with the scale 1.
    pub fn unscaled(mut self, k: &K) -> Augmented<K, Key, Tag> {
        k.divide(&mut self.row.key, &self.scale);
        k.divide(&mut self.row.tag, &self.scale);
        self.row
    }
}

impl<K: Eliminable, Key: Index, Tag: Index> Eliminator<K, Key, Tag> {
    fn reporting(residuals: Residuals, density: Density) -> Self {
        Self { echelon: HybridEchelon::new(residuals, density), tag_bound: 0, indices: PhantomData }
    }

    pub fn new(density: Density) -> Self {
        Self::reporting(Residuals::None, density)
    }

    /// It also reports the residual of each independent row.
    pub fn with_residuals(density: Density) -> Self {
        Self::reporting(Residuals::Any, density)
    }

    /// It also makes each residual free of all earlier pivots, with its greatest key index as its own.
    pub fn by_heads(density: Density) -> Self {
        Self::reporting(Residuals::ByHeads, density)
    }

    /// Starts from rows that will be used many times, so their occupancy decides the storage at once.
    pub fn preloaded(
        rows: Vec<Augmented<K, Key, Tag>>,
        density: Density,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut eliminator = Self::new(density);
        let rows = eliminator.admit(rows);
        eliminator.echelon.preload(rows, sum, meter)?;
        Ok(eliminator)
    }

    /// The number of rows that it has kept.
    pub fn rank(&self) -> usize {
        self.echelon.rank()
    }

    pub fn is_dense(&self) -> bool {
        self.echelon.is_dense()
    }

    fn admit(&mut self, rows: Vec<Augmented<K, Key, Tag>>) -> Vec<Augmented<K>> {
        if let Some(greatest) = rows.iter().filter_map(|row| support(&row.tag).max()).max() {
            self.tag_bound = self.tag_bound.max(greatest.position() + 1);
        }
        rows.into_iter().map(Augmented::cast).collect()
    }

    /// The outcome of each row of one batch, given all the rows before it.
    pub fn insert(
        &mut self,
        rows: Vec<Augmented<K, Key, Tag>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<K, Key, Tag>>> {
        let rows = self.admit(rows);
        Ok(self.echelon.insert(rows, sum, meter)?.into_iter().map(Outcome::cast).collect())
    }

    /// As `insert`, for any number of rows. It draws them a batch at a time.
    pub fn insert_all(
        &mut self,
        rows: impl IntoIterator<Item = Augmented<K, Key, Tag>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<K, Key, Tag>>> {
        let mut outcomes = Vec::new();
        for batch in batches(rows) {
            outcomes.append(&mut self.insert(batch, sum, meter)?);
        }
        Ok(outcomes)
    }

    /// Clears the pivots from one batch of vectors, without keeping them.
    pub fn reduce(
        &mut self,
        vectors: Vec<Sparse<Key, K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Reduction<K, Key, Tag>>> {
        let one = sum.field().one();
        with_markers(vectors, self.tag_bound, one, |rows| self.echelon.reduce(rows, sum, meter))
    }

    /// As `reduce`, for any number of vectors, and with the scale 1.
    pub fn reduce_all(
        &mut self,
        vectors: impl IntoIterator<Item = Sparse<Key, K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Augmented<K, Key, Tag>>> {
        let mut rows = Vec::new();
        for batch in batches(vectors) {
            let reductions = self.reduce(batch, sum, meter)?;
            rows.extend(reductions.into_iter().map(|reduction| reduction.unscaled(sum.field())));
        }
        Ok(rows)
    }

    /// As `reduce`, for an eliminator that threads share. Its rows never move to a dense kernel.
    pub fn reduce_shared(
        &self,
        vectors: Vec<Sparse<Key, K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Reduction<K, Key, Tag>>> {
        let one = sum.field().one();
        with_markers(vectors, self.tag_bound, one, |rows| self.echelon.reduce_shared(rows, sum, meter))
    }

    /// The same rows, with each tag at the same position in another list.
    pub fn cast<OtherTag>(self) -> Eliminator<K, Key, OtherTag> {
        Eliminator { echelon: self.echelon, tag_bound: self.tag_bound, indices: PhantomData }
    }
}

/// A kernel may scale a row. To learn the factor, each vector is given a *marker*: the tag 1, in a
/// column that no kept row has, so that nothing is ever added to it.
fn with_markers<K: Arithmetic, Key: Index, Tag: Index>(
    vectors: Vec<Sparse<Key, K>>,
    tag_bound: usize,
    one: K::Value,
    reduce: impl FnOnce(Vec<Augmented<K>>) -> Result<Vec<Augmented<K>>>,
) -> Result<Vec<Reduction<K, Key, Tag>>> {
    let marker = Column::new(tag_bound)?;
    let mark = |vector| Augmented::new(cast(vector), vec![(marker, one.clone())]);
    let unmark = |mut row: Augmented<K>| {
        // A dense kernel lists it last, and sparse elimination first.
        let last = row.tag.len() - 1;
        let position =
            if row.tag[last].0 == marker { Some(last) } else { support(&row.tag).position(|tag| tag == marker) };
        let (_, scale) = row.tag.swap_remove(position.expect("nothing cancels the marker"));
        Reduction { scale, row: row.cast() }
    };
    Ok(reduce(vectors.into_iter().map(mark).collect())?.into_iter().map(unmark).collect())
}
