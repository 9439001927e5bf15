//! Work on all threads, with results in the order of the input.

use crate::error::Result;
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

/// Consumes the items in order. If `work` repays it, another thread makes each while this one consumes the one before.
pub(crate) fn pipeline<T: Send>(
    mut items: impl Iterator<Item = T> + Send,
    work: usize,
    mut consume: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    if work < tuning::PARALLEL_MAP {
        return items.try_for_each(consume);
    }
    let mut next = items.next();
    while let Some(item) = next.take() {
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| next = items.next());
            consume(item)
        })?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Error;

    #[test]
    fn a_pipeline_keeps_the_order_and_stops_at_an_error() {
        for work in [0, tuning::PARALLEL_MAP] {
            let mut consumed = Vec::new();
            let outcome = pipeline(0.., work, |item| {
                consumed.push(item);
                if item < 99 { Ok(()) } else { Err(Error::input("enough")) }
            });
            assert!(outcome.is_err() && consumed.into_iter().eq(0..100));
            assert!(pipeline(0..3, work, |_| Ok(())).is_ok());
        }
    }
}
