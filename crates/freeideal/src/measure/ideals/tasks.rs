//! A search on all threads. The tasks, and so the order of what is found, do not depend on their number.

use super::search::{Filter, Findings, Goal, Search, Traversal};
use crate::control::Control;
use crate::error::Result;
use crate::measure::census::Census;
use crate::measure::cycle::{Cycle, PrefixSum};
use crate::measure::space::Space;
use crate::parallel::map_tasks;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A search that never has more landings than this to choose from is not split.
const FEW_LANDINGS: f64 = 100.0;
/// So many tasks share out evenly.
const ENOUGH_TASKS: usize = 1000;
/// Bounds on the tasks that the first cut may make, and that one level more may.
const MOST_TASKS: f64 = 1e5;
const MOST_TASKS_DEEPER: f64 = 1e6;

/// The ideals up to a rank, by their dimensions. The space must have a dimension for each letter.
pub(in crate::measure) fn census<S: Space>(
    space: &S,
    cycle: &Cycle,
    most_rank: usize,
    control: &Control,
) -> Result<Census> {
    // Every rotation has the same census. The last landings can be counted if it ends in two different generators.
    let letters = cycle.letters();
    let change = (1..letters.len()).rfind(|&step| letters[step - 1] != letters[step]);
    let cycle = &cycle.rotated(change.map_or(0, |step| step + 1));
    Ok(run(Search { space, cycle, goal: Goal::Count, most_rank }, control)?.tally.census(space.size()))
}

/// The bases that pass the filter, of a list of ideals of this rank that holds all the critical ones.
pub(in crate::measure) fn filtered<S: Space>(
    space: &S,
    cycle: &Cycle,
    rank: usize,
    filter: Filter,
    control: &Control,
) -> Result<Vec<Vec<PrefixSum>>> {
    Ok(run(Search { space, cycle, goal: Goal::Critical(filter), most_rank: rank }, control)?.kept)
}

fn run<S: Space>(search: Search<S>, control: &Control) -> Result<Findings> {
    let stage = if let Goal::Count = search.goal { "count ideals" } else { "seek critical ideals" };
    let tasks_done = AtomicU64::new(0);
    let mut top = Traversal::new(&search, control.meter(stage), &tasks_done);
    split_into_tasks(&search, &mut top)?;

    let tasks = std::mem::take(&mut top.set_aside);
    let total = tasks.len();
    let finish = |task| -> Result<Findings> {
        let mut traversal = Traversal::new(&search, control.meter(stage).with_total(total), &tasks_done);
        traversal.poll()?;
        traversal.explore(task)?;
        tasks_done.fetch_add(1, Relaxed);
        Ok(traversal.into_findings())
    };
    map_tasks(tasks, &finish).into_iter().try_fold(top.into_findings(), |all, part| Ok(all.join(part?)))
}

/// Explores the top of the search, and leaves the nodes below it set aside.
fn split_into_tasks<S: Space>(search: &Search<S>, top: &mut Traversal<S>) -> Result<()> {
    let length = search.cycle.len();
    // The vectors of V at this step are at most so many.
    let vectors = |step: usize| f64::from(search.space.size()).powi(step as i32 + 1);
    let landings = |step: usize| vectors(step) + 1.0;

    let mut depth = 0;
    let mut nodes = 1.0;
    while landings(length) > FEW_LANDINGS && depth + 2 < length && nodes * landings(depth) <= MOST_TASKS {
        nodes *= landings(depth);
        depth += 1;
    }
    if depth > 0 {
        top.depth_limit = depth;
    }
    top.explore(search.root())?;

    // A search for low ranks branches less than that bound allows, so it is cut deeper.
    while (1..ENOUGH_TASKS).contains(&top.set_aside.len())
        && top.depth_limit + 4 < length
        && top.set_aside.len() as f64 * vectors(top.depth_limit) <= MOST_TASKS_DEEPER
    {
        top.depth_limit += 1;
        for node in std::mem::take(&mut top.set_aside) {
            top.explore(node)?;
        }
    }
    Ok(())
}
