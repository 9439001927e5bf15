//! Work on all threads, with results in the order of the input.

use crate::tuning;
use rayon::prelude::*;

/// Maps in order, on all threads if `work` (in terms handled) repays waking them.
pub(crate) fn map_all<T: Send, U: Send>(items: Vec<T>, work: usize, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    if work < tuning::PARALLEL_MAP {
        items.into_iter().map(f).collect()
    } else {
        items.into_par_iter().map(f).collect()
    }
}
