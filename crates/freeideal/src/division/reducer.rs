//! A reducing system made ready once, for any number of divisions on any number of threads.

use super::{Divider, Quotients};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::element::{Element, Workspace};
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::linalg::map_all;
use crate::word::Forest;
use std::sync::{Mutex, PoisonError};

const ELEMENTS_PER_TASK: usize = 256;

pub(crate) struct Reducer<K: Arithmetic> {
    system: Vec<Sparse<K>>,
    pristine: (Workspace<K>, Divider),
    idle: Mutex<Vec<(Workspace<K>, Divider)>>,
}

/// One thread's room to divide in.
pub(crate) struct Desk<'a, K: Arithmetic> {
    pub system: &'a [Sparse<K>],
    pub space: Workspace<K>,
    divider: Divider,
}

impl<K: Arithmetic> Desk<'_, K> {
    pub fn quotients(&self) -> Quotients<K> {
        Quotients { words: Forest::new(self.space.algebra.rank()), rows: vec![Vec::new(); self.system.len()] }
    }

    pub fn divide(
        &mut self,
        row: Sparse<K>,
        quotients: Option<&mut Quotients<K>>,
        meter: &mut Meter,
    ) -> Result<Sparse<K>> {
        self.divider.divide(self.system, row, &mut self.space.forest, &mut self.space.sum, quotients, meter)
    }
}

impl<K: Arithmetic> Reducer<K> {
    pub fn new(k: &K, algebra: &Algebra, width: usize, elements: &[Element]) -> Result<Self> {
        let (mut space, mut divider) = (Workspace::new(k, algebra, width), Divider::new(algebra.rank()));
        let system = space.import_all(elements)?;
        system.iter().for_each(|row| divider.push(&space.forest, row[0].0));
        Ok(Self { system, pristine: (space, divider), idle: Mutex::default() })
    }

    /// Lends a desk, and takes it back without the words that the work added. A failure discards it.
    pub fn at_desk<T>(&self, work: impl FnOnce(&mut Desk<K>) -> Result<T>) -> Result<T> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let reused = idle().pop();
        let (space, divider) = reused.unwrap_or_else(|| self.pristine.clone());
        let mut desk = Desk { system: &self.system, space, divider };
        let result = work(&mut desk)?;
        desk.space.forest.truncate(self.pristine.0.forest.len());
        desk.divider.truncate(self.pristine.0.forest.len());
        idle().push((desk.space, desk.divider));
        Ok(result)
    }

    pub fn remainders(&self, elements: &[Element], control: &Control) -> Result<Vec<Element>> {
        let tasks = elements.chunks(ELEMENTS_PER_TASK).zip((0..).step_by(ELEMENTS_PER_TASK)).collect();
        let done = map_all(tasks, 256 * elements.len(), |(task, before)| {
            let meter = &mut control.meter("reduce").with_total(elements.len());
            meter.progress.done = before;
            meter.poll()?;
            self.at_desk(|desk| {
                let rows = desk.space.import_all(task)?;
                let remainders = rows.into_iter().map(|row| desk.divide(row, None, meter)).collect::<Result<_>>()?;
                desk.space.publish(remainders)
            })
        });
        done.into_iter().try_fold(Vec::with_capacity(elements.len()), |mut all, task| {
            all.append(&mut task?);
            Ok(all)
        })
    }
}
