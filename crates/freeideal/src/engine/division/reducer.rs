//! A reducing system made ready once, for any number of divisions on any number of threads.

use super::bulk::BulkSystem;
use super::divider::Divider;
use super::system::System;
use crate::control::Meter;
use crate::engine::rows::Row;
use crate::error::Result;
use crate::lazy::Lazy;
use crate::linalg::{Accumulator, Density, Eliminable};
use crate::word::Forest;
use std::sync::{Mutex, PoisonError};

/// Makes the rows whose quotients are wanted, on the words of the system.
type Divisors<'a, K> = &'a dyn Fn(&Forest) -> Vec<Row<K>>;

pub(crate) struct Reducer<K: Eliminable> {
    system: System<K>,
    /// It has just the system's words.
    original: Divider<K>,
    /// Copies of it that no thread is using.
    idle: Mutex<Vec<Divider<K>>>,
    /// For remainders alone, and with quotients; `None` if the system is sparse.
    bulk: [Lazy<Option<BulkSystem<K>>>; 2],
}

impl<K: Eliminable> Reducer<K> {
    /// The rows must be a reducing system, in which each holds the heads of later ones only.
    pub fn new(k: &K, forest: Forest, rows: Vec<Row<K>>) -> Result<Self> {
        let mut system = System::default();
        for row in rows {
            system.push(&forest, row)?;
        }
        Ok(Self { system, original: Divider::new(k, forest), idle: Mutex::default(), bulk: [Lazy::new(), Lazy::new()] })
    }

    pub fn system(&self) -> &System<K> {
        &self.system
    }

    /// Lends a divider, and takes it back without the words that the work added. A failure discards it.
    pub fn with_divider<T>(&self, work: impl FnOnce(&System<K>, &mut Divider<K>) -> Result<T>) -> Result<T> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let reused = idle().pop();
        let mut divider = reused.unwrap_or_else(|| self.original.clone());
        let result = work(&self.system, &mut divider)?;
        divider.truncate(self.original.forest.len());
        idle().push(divider);
        Ok(result)
    }

    /// The system in a dense kernel, if it is dense, and if so many dividends repay that. Divisors that are `counted`
    /// must be the same in every call. Without them, it gives only remainders.
    pub fn in_bulk(
        &self,
        dividends: usize,
        counted: Option<Divisors<K>>,
        meter: &mut Meter,
    ) -> Result<Option<&BulkSystem<K>>> {
        let density = Density::from(meter.control.strategy());
        let Some((_, sample)) = self.system.rows().values().last().and_then(|row| row.last()) else { return Ok(None) };
        if !density.repays_bulk(self.original.field().cost(sample, dividends * self.system.len())) {
            return Ok(None);
        }
        let mut build = || {
            let forest = &self.original.forest;
            let divisors = counted.map_or_else(|| self.system.rows().values().to_vec(), |divisors| divisors(forest));
            let sum = &mut Accumulator::new(self.original.field());
            BulkSystem::new(&self.system, forest, divisors, counted.is_some(), sum, meter)
        };
        let bulk = &self.bulk[usize::from(counted.is_some())];
        bulk.get(|| if self.system.is_dense(density) { build() } else { Ok(None) }).map(Option::as_ref)
    }

    /// The remainder of each row. `bulk` is what `in_bulk` has given.
    pub fn remainders(
        &self,
        rows: Vec<Row<K>>,
        bulk: Option<&BulkSystem<K>>,
        divider: &mut Divider<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Row<K>>> {
        let Some(bulk) = bulk else {
            return rows.into_iter().map(|row| divider.remainder(&self.system, row, meter)).collect();
        };
        let divisions = bulk.divide(&self.system, rows, divider, &mut Forest::new(divider.forest.rank()), meter)?;
        Ok(divisions.into_iter().map(|division| division.remainder).collect())
    }
}
