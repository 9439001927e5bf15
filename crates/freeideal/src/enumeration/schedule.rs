//! The order of work, which is that of Haselgrove, Leech and Trotter, with lookahead.
//!
//! Vectors take turns as they were defined, and of several that prove dependent the youngest dies. So each vector that
//! lives for good has its turn, and the enumeration ends if the quotient has finite dimension.

use super::limits::{Mode, check_dimension, explain_limit};
use crate::control::{Control, Meter};
use crate::error::Result;

/// A longer relation takes no part in a lookahead: one unfinished path of n vectors could cost it n^2 steps.
const LOOKAHEAD_LENGTH: usize = 256;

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
    outcome.map_err(|error| explain_limit(error, enumerator.dimension()))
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
            for position in waiting.clone() {
                enumerator.push_relations(position, Mode::LookAhead, meter)?;
            }
            check_dimension(dimension, enumerator.dimension(), waiting.len(), meter.control)?;
            next_lookahead = enumerator.dimension().saturating_mul(2);
        }
        if enumerator.defined() > 2 * enumerator.dimension() + 1 {
            turn = enumerator.compact(turn, meter)?;
        }
    }
    enumerator.compact(turn, meter).map(drop)
}
