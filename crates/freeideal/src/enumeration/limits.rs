//! What enumerations of cosets and of vectors share: their two modes, their limits, and the frame of their last check.

use crate::control::{Control, Meter};
use crate::error::{Error, ErrorKind, Result};
use crate::parallel::map_all;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// At the limit, a lookahead must free one in so many of the vectors that it has looked at. Otherwise it could be
/// repeated for each definition.
const LEAST_GAIN: usize = 64;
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

/// Fails if the dimension was past the limit `before` a lookahead at so many vectors, and that has not helped.
pub(crate) fn check_dimension(before: usize, after: usize, looked_at: usize, control: &Control) -> Result<()> {
    let limit = control.dimension_limit();
    if before <= limit || after <= limit.min(before - looked_at.min(before) / LEAST_GAIN) {
        return Ok(());
    }
    let message = format!("no answer within the dimension limit of {limit}");
    Err(may_be_infinite(Error::new(ErrorKind::Dimension, message), before))
}

/// Says what a limit on time or memory may mean, if that has ended an enumeration at this dimension.
pub(crate) fn explain_limit(error: Error, dimension: usize) -> Error {
    match error.kind() {
        ErrorKind::Timeout | ErrorKind::Memory => may_be_infinite(error, dimension),
        _ => error,
    }
}

fn may_be_infinite(error: Error, dimension: usize) -> Error {
    let message = format!("{}: the quotient by the relations may be infinite", error.message());
    Error::new(error.kind(), message).with_hint(format!(
        "the enumeration had reached the dimension {dimension}; one that ends can pass far beyond its answer on the way"
    ))
}

/// The last step before an answer: whether `holds` is true of all parts of these positions. It runs on all threads.
pub(crate) fn holds_in_parts(
    positions: Range<usize>,
    work: usize,
    control: &Control,
    holds: impl Fn(Range<usize>, &mut Meter) -> Result<bool> + Send + Sync,
) -> Result<bool> {
    let meter = control.meter("check the relations").with_total(positions.len());
    let size = CHECKED_PARTS.max(positions.len().div_ceil(CHECKED_PARTS));
    let parts = positions.clone().step_by(size).map(|start| start..positions.end.min(start + size));
    let done = AtomicU64::new(0);
    let verdicts = map_all(parts.collect(), work, |part| {
        let meter = &mut meter.fork();
        meter.progress.done = done.load(Relaxed);
        meter.check()?;
        let verdict = holds(part.clone(), meter);
        done.fetch_add(part.len() as u64, Relaxed);
        verdict
    });
    verdicts.into_iter().try_fold(true, |all, verdict| Ok(all & verdict?))
}
