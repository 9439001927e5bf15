//! Eliminations in batches of rows, and several eliminations side by side.

use super::accumulator::Accumulator;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::tuning;
use rayon::prelude::*;

/// Splits items into batches, which bounds memory and keeps dense products in cache.
pub(crate) fn batches<T>(items: impl IntoIterator<Item = T>) -> impl Iterator<Item = Vec<T>> {
    let mut items = items.into_iter();
    std::iter::from_fn(move || {
        let batch: Vec<_> = items.by_ref().take(tuning::BATCH).collect();
        (!batch.is_empty()).then_some(batch)
    })
}

/// Runs independent eliminations in order, on all threads if their rows have enough terms.
pub(crate) fn eliminate_all<K: Arithmetic, T: Send, U: Send>(
    tasks: Vec<T>,
    terms: usize,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
    eliminate: impl Fn(T, &mut Accumulator<K>, &mut Meter) -> Result<U> + Send + Sync,
) -> Result<Vec<U>> {
    if terms < tuning::PARALLEL_ELIMINATION || tasks.len() < 2 {
        return tasks.into_iter().map(|task| eliminate(task, sum, meter)).collect();
    }
    let k = sum.field();
    let run = |sum: &mut Accumulator<K>, task: T| {
        let mut meter = meter.fork();
        let result = eliminate(task, sum, &mut meter)?;
        Ok((result, meter.spent()))
    };
    let (results, work): (Vec<U>, Vec<usize>) =
        tasks.into_par_iter().map_init(|| Accumulator::new(k), run).collect::<Result<_>>()?;
    meter.spend(work.into_iter().sum())?;
    Ok(results)
}
