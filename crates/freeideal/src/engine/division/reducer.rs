//! A reducing system made ready once, for any number of divisions on any number of threads.

use super::divider::Divider;
use super::system::System;
use crate::engine::rows::Row;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::word::Forest;
use std::sync::{Mutex, PoisonError};

pub(crate) struct Reducer<K: Arithmetic> {
    system: System<K>,
    /// It has just the system's words.
    original: Divider<K>,
    /// Copies of it that no thread is using.
    idle: Mutex<Vec<Divider<K>>>,
}

impl<K: Arithmetic> Reducer<K> {
    /// The rows must be a reducing system, in which each holds the heads of later ones only.
    pub fn new(k: &K, forest: Forest, rows: Vec<Row<K>>) -> Result<Self> {
        let mut system = System::default();
        for row in rows {
            system.push(&forest, row)?;
        }
        Ok(Self { system, original: Divider::new(k, forest), idle: Mutex::default() })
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
}
