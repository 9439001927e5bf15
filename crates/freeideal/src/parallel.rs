//! Work on all threads, with results in the order of the input.

use crate::error::Result;
use crate::tuning;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// Items differ in their work, so a map is cut into this many shares for each thread.
const SHARES_PER_THREAD: usize = 32;
/// In the work of a map, a row counts for so many terms beyond its own, since it lies apart in memory.
pub(crate) const WORK_PER_ROW: usize = 4;

/// Calls `task` with each number below `count`, on all threads. It is not generic, because each use of rayon's iterators
/// compiles much of rayon again.
fn run_tasks(count: usize, task: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_max_len(1).for_each(task);
}

/// Maps in order, on all threads. Each item is a task of its own.
pub(crate) fn map_tasks<T: Send, U: Send>(items: Vec<T>, f: &(dyn Fn(T) -> U + Sync)) -> Vec<U> {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    run_tasks(slots.len(), &|number| {
        let (item, result) = &mut *slots[number].lock().unwrap_or_else(PoisonError::into_inner);
        *result = item.take().map(f);
    });
    let result = |slot: Mutex<(_, Option<U>)>| slot.into_inner().ok().and_then(|(_, result)| result);
    slots.into_iter().map(|slot| result(slot).expect("each task has run")).collect()
}

/// Does the work on a thread of the pool. That starts on its own share of a map at once, where another thread would wait
/// for the pool to wake.
pub(crate) fn in_pool(work: &mut (dyn FnMut() -> Result<()> + Send)) -> Result<()> {
    rayon::scope(|_| work())
}

/// Whether short maps are worth sharing out from this thread.
pub(crate) fn is_in_pool() -> bool {
    rayon::current_thread_index().is_some()
}

/// The items in order, in lists that the threads can share out evenly.
pub(crate) fn shares<T>(items: Vec<T>) -> Vec<Vec<T>> {
    let size = items.len().div_ceil(SHARES_PER_THREAD * rayon::current_num_threads());
    let mut items = items.into_iter();
    std::iter::repeat_with(|| Vec::from_iter(items.by_ref().take(size))).take_while(|share| !share.is_empty()).collect()
}

/// Maps in order, on all threads if `work` (in terms handled) repays waking them.
pub(crate) fn map_all<T: Send, U: Send>(items: Vec<T>, work: usize, f: impl Fn(T) -> U + Sync) -> Vec<U> {
    let map = |items: Vec<T>| -> Vec<U> { items.into_iter().map(&f).collect() };
    if work < tuning::PARALLEL_MAP {
        return map(items);
    }
    let mut results = Vec::with_capacity(items.len());
    for mut share in map_tasks(shares(items), &map) {
        results.append(&mut share);
    }
    results
}
