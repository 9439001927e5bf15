//! The two searches through families, on all threads or on one. What they find does not depend on that.

use super::search::{Candidate, Filter, Findings, Goal, Search, Share, Traversal};
use crate::control::Meter;
use crate::error::Result;
use crate::measure::census::Census;
use crate::measure::cycle::Cycle;
use crate::measure::space::Space;
use crate::parallel::map_tasks;
use std::sync::atomic::AtomicU64;

/// A search is shared out if q times its dimension, to the power of its rank, is at least this. Below it, a search
/// takes about a millisecond at most.
const WORTH_SHARING: f64 = 1000.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::measure) enum Threads {
    All,
    /// For a caller that keeps the others busy itself.
    One,
}

/// The ideals up to a rank, by their dimensions. The space must have a dimension for each letter.
pub(in crate::measure) fn census<S: Space>(
    space: &S,
    cycle: &Cycle,
    most_rank: usize,
    threads: Threads,
    meter: &Meter,
) -> Result<Census> {
    let search = Search { space, cycle, goal: Goal::Count, most_rank, most_dimension: cycle.len() };
    Ok(run(&search, threads, meter)?.tally.census(space.size()))
}

/// A critical ideal or its dual has at most this dimension.
pub(in crate::measure) fn critical_dimension(length: usize, rank: usize) -> usize {
    (length / 2 + 1).saturating_sub(rank).max(1)
}

/// Those that pass the filter, of a list that holds each critical ideal of this rank or its dual.
pub(in crate::measure) fn candidates<S: Space>(
    space: &S,
    cycle: &Cycle,
    rank: usize,
    filter: Filter,
    threads: Threads,
    meter: &Meter,
) -> Result<Vec<Candidate>> {
    let most_dimension = critical_dimension(cycle.len(), rank);
    let search = Search { space, cycle, goal: Goal::Critical(filter), most_rank: rank, most_dimension };
    let mut numbered = run(&search, threads, meter)?.candidates;
    numbered.sort_by_cached_key(|(task, _)| *task);
    Ok(numbered.into_iter().map(|(_, candidate)| candidate).collect())
}

fn run<S: Space>(search: &Search<S>, threads: Threads, meter: &Meter) -> Result<Findings> {
    meter.check()?;
    let size = (search.most_dimension as f64 * f64::from(search.space.size())).powi(search.most_rank as i32);
    if threads == Threads::One || size < WORTH_SHARING {
        return Traversal::run(search, Share::Everything, meter.fork());
    }
    let mut findings = Traversal::run(search, Share::Top, meter.fork())?;
    let next_task = AtomicU64::new(0);
    let work = |_| Traversal::run(search, Share::Drawn(&next_task), meter.fork().with_total(findings.tasks as usize));
    for part in map_tasks(vec![(); rayon::current_num_threads()], &work) {
        let part = part?;
        findings.tally.absorb(part.tally);
        findings.candidates.extend(part.candidates);
    }
    Ok(findings)
}
