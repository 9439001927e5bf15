//! The order of work, which is that of Haselgrove, Leech and Trotter, with lookahead.
//!
//! Vectors take turns as they were defined, and of several that prove dependent the youngest dies. So each vector that
//! lives for good has its turn, and the enumeration ends if the quotient has finite dimension.

use crate::control::{Control, Meter};
use crate::error::{Error, ErrorKind, Result};
use crate::parallel::map_all;
use std::ops::Range;

/// At the limit, a lookahead must free one in so many of the vectors that it has looked at. Otherwise it could be
/// repeated for each definition.
const LEAST_GAIN: usize = 64;
/// A longer relation takes no part in a lookahead: one unfinished path of n vectors could cost it n^2 steps.
const LOOKAHEAD_LENGTH: usize = 256;
/// The check has at most so many parts, each of at least so many vectors.
const CHECKED_PARTS: usize = 64;

/// What to do where a letter is not defined yet.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// Give it a new vector as its image.
    Define,
    /// Give up, unless that one image is all that is unknown.
    LookAhead,
}

impl Mode {
    /// Whether a relation with words of this length is traced.
    pub fn admits(self, length: usize) -> bool {
        self == Self::Define || length <= LOOKAHEAD_LENGTH
    }
}

/// A table of vectors, or of cosets. Their positions are in the order of their definition.
pub(crate) trait Enumerator {
    /// The number of positions, with those of the dead.
    fn defined(&self) -> usize;

    /// The number of live vectors.
    fn dimension(&self) -> usize;

    /// Imposes the relations on one vector, while it lives. Under `Mode::Define` every letter is then defined on
    /// it, and each relation holds on it or follows from the relations on older vectors.
    fn push_relations(&mut self, position: usize, mode: Mode, meter: &mut Meter) -> Result<()>;

    /// Drops the dead and keeps the order of the others. Returns how many of those lay before `position`.
    fn compact(&mut self, position: usize, meter: &mut Meter) -> Result<usize>;
}

/// Ends with a table that has no dead, and on which every letter is defined and every relation holds.
pub(crate) fn enumerate<E: Enumerator>(
    enumerator: &mut E,
    impose_generators: impl FnOnce(&mut E, &mut Meter) -> Result<()>,
    control: &Control,
) -> Result<()> {
    let meter = &mut control.meter("live dimension");
    let outcome = impose_generators(enumerator, meter).and_then(|()| take_turns(enumerator, meter));
    outcome.map_err(|error| match error.kind() {
        ErrorKind::Timeout | ErrorKind::Memory => may_be_infinite(error, enumerator.dimension()),
        _ => error,
    })
}

fn take_turns(enumerator: &mut impl Enumerator, meter: &mut Meter) -> Result<()> {
    let limit = meter.control.dimension_limit();
    let mut next_lookahead = 0;
    let mut turn = 0;
    // Invariant: each live vector before `turn` has had its relations pushed under `Mode::Define`.
    while turn < enumerator.defined() {
        meter.progress.done = enumerator.dimension() as u64;
        enumerator.push_relations(turn, Mode::Define, meter)?;
        turn += 1;

        let dimension = enumerator.dimension();
        let waiting = turn..enumerator.defined();
        let is_running_ahead = dimension >= next_lookahead && 2 * waiting.len() > dimension;
        if is_running_ahead || dimension > limit {
            let least_gain = waiting.len().min(dimension) / LEAST_GAIN;
            for position in waiting {
                enumerator.push_relations(position, Mode::LookAhead, meter)?;
            }
            if dimension > limit && enumerator.dimension() > limit.min(dimension - least_gain) {
                let message = format!("no answer within the dimension limit of {limit}");
                return Err(may_be_infinite(Error::new(ErrorKind::Dimension, message), dimension));
            }
            next_lookahead = enumerator.dimension().saturating_mul(2);
        }
        if enumerator.defined() > 2 * enumerator.dimension() + 1 {
            turn = enumerator.compact(turn, meter)?;
        }
    }
    enumerator.compact(turn, meter).map(drop)
}

fn may_be_infinite(error: Error, dimension: usize) -> Error {
    let message = format!("{}: the quotient by the relations may be infinite", error.message());
    Error::new(error.kind(), message).with_hint(format!(
        "the enumeration had reached the dimension {dimension}; one that ends can pass far beyond its answer on the way"
    ))
}

/// The last step before an answer: `holds` checks every relation on the vectors at some positions, on all threads.
pub(crate) fn check_in_parts(
    positions: Range<usize>,
    work: usize,
    control: &Control,
    holds: impl Fn(Range<usize>, &mut Meter) -> Result<bool> + Send + Sync,
) -> Result<()> {
    let meter = control.meter("check the relations").with_total(positions.len());
    let size = CHECKED_PARTS.max(positions.len().div_ceil(CHECKED_PARTS));
    let parts = positions.clone().step_by(size).map(|start| start..positions.end.min(start + size));
    let verdicts = map_all(parts.collect(), work, |part| {
        let meter = &mut meter.fork();
        meter.progress.done = (part.start - positions.start) as u64;
        meter.check()?;
        holds(part, meter)
    });
    for verdict in verdicts {
        assert!(verdict?, "the enumeration has ended, but a relation does not hold");
    }
    Ok(())
}

/// Makes room at the end of a table, unless moving it would pass the memory limit.
#[inline]
pub(crate) fn reserve_more<T>(list: &mut Vec<T>, more: usize, meter: &mut Meter) -> Result<()> {
    if list.capacity() - list.len() < more {
        meter.make_room::<T>(list.len() + more)?;
        list.reserve(more);
    }
    Ok(())
}
