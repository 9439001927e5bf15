//! Exact linear algebra behind one question: does this row depend on the earlier ones, and how?
//!
//! A [`Row`] has a key, on which dependence is judged, and a tag, which is carried along. The
//! [`Eliminator`] answers for a batch of rows, and picks kernels by the shape of the data.

mod accumulator;
mod bit_kernel;
mod blocks;
mod columns;
mod density;
mod eliminator;
mod float_kernel;
mod fraction_free;
mod scalar_kernel;
mod sparse;

pub(crate) use accumulator::Accumulator;
pub(crate) use density::{Density, Shape};
pub(crate) use eliminator::Eliminator;

use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, LargeField, Rationals, SmallField, Sparse};
use blocks::Blocks;

/// Rows are handed over in batches of at most this many, which bounds memory and keeps products in cache.
pub(crate) const BATCH: usize = 384;

/// Rows matter only up to a non-zero factor, which lets Q work without fractions.
#[derive(Clone)]
pub(crate) struct Row<K: Arithmetic> {
    pub key: Sparse<K>,
    pub tag: Sparse<K>,
}

impl<K: Arithmetic> Row<K> {
    pub fn new(key: Sparse<K>, tag: Sparse<K>) -> Self {
        Self { key, tag }
    }

    pub fn len(&self) -> usize {
        self.key.len() + self.tag.len()
    }

    /// The tag at its true size, given that it began with 1 in the column `marker`, which no other row has.
    pub fn unscaled_tag(mut self, k: &K, marker: u32) -> Sparse<K> {
        let position = self.tag.iter().position(|term| term.0 == marker).expect("nothing cancels the marker");
        let (_, scale) = self.tag.swap_remove(position);
        k.divide(&mut self.tag, &scale);
        self.tag
    }
}

pub(crate) enum Outcome<K: Arithmetic> {
    /// The row is kept. With the earlier pivots, its pivot column picks out an invertible minor.
    /// The residual, if asked for, is the row less a combination of the earlier ones.
    Independent { pivot: u32, residual: Option<Row<K>> },
    /// The tag that is left when the earlier rows have cancelled the key.
    Dependent(Sparse<K>),
}

/// An echelon form in dense storage. A pivot is the greatest key column of its row's residual.
pub(crate) trait DenseEchelon<K: Arithmetic>: Send + Sync {
    fn insert(&mut self, rows: Vec<Row<K>>, residuals: bool, meter: &mut Meter) -> Result<Vec<Outcome<K>>>;
    /// Clears the pivot columns of rows that are not kept.
    fn reduce(&self, rows: Vec<Row<K>>, meter: &mut Meter) -> Result<Vec<Row<K>>>;
}

/// A field with a dense kernel.
pub(crate) trait Eliminable: Arithmetic {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>>;
}

impl Eliminable for SmallField {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        match self.size() {
            2 => Box::new(Blocks::new(bit_kernel::BitKernel)),
            p if p == self.characteristic() => Box::new(Blocks::new(float_kernel::FloatKernel::new(p))),
            _ => Box::new(Blocks::new(scalar_kernel::ScalarKernel(self.clone()))),
        }
    }
}

impl Eliminable for LargeField {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        Box::new(Blocks::new(scalar_kernel::ScalarKernel(self.clone())))
    }
}

impl Eliminable for Rationals {
    fn dense_echelon(&self) -> Box<dyn DenseEchelon<Self>> {
        Box::new(fraction_free::FractionFree::default())
    }
}

pub(crate) fn columns<V>(terms: &[(u32, V)]) -> impl Iterator<Item = u32> + '_ {
    terms.iter().map(|term| term.0)
}

/// Maps in order, on all threads if `work` (in terms handled) repays waking them.
pub(crate) fn map_all<T: Send, U: Send>(items: Vec<T>, work: usize, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    use rayon::prelude::*;
    if work < 1 << 18 { items.into_iter().map(f).collect() } else { items.into_par_iter().map(f).collect() }
}

/// Runs independent eliminations in order, on all threads if their rows have enough terms.
pub(crate) fn eliminate_all<K: Arithmetic, T: Send, U: Send>(
    tasks: Vec<T>,
    terms: usize,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
    f: impl Fn(T, &mut Accumulator<K>, &mut Meter) -> Result<U> + Send + Sync,
) -> Result<Vec<U>> {
    use rayon::prelude::*;
    if terms < 1 << 13 || tasks.len() < 2 {
        return tasks.into_iter().map(|task| f(task, sum, meter)).collect();
    }
    let (k, parent) = (sum.field(), &*meter);
    let run = |sum: &mut Accumulator<K>, task: T| {
        let mut meter = parent.control.meter(parent.progress.stage);
        meter.progress = parent.progress;
        Ok((f(task, sum, &mut meter)?, meter.spent() as usize))
    };
    let done: Vec<_> = tasks.into_par_iter().map_init(|| Accumulator::new(k), run).collect::<Result<_>>()?;
    meter.spend(done.iter().map(|task| task.1).sum())?;
    Ok(done.into_iter().map(|task| task.0).collect())
}

/// Splits items into batches of at most [`BATCH`].
pub(crate) fn batches<T>(items: impl IntoIterator<Item = T>) -> impl Iterator<Item = Vec<T>> {
    let mut items = items.into_iter();
    std::iter::from_fn(move || Some(items.by_ref().take(BATCH).collect::<Vec<_>>()).filter(|batch| !batch.is_empty()))
}

#[cfg(test)]
mod tests;
