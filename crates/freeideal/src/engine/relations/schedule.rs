//! The order of work in a vector enumeration, which is that of Haselgrove, Leech and Trotter, with lookahead.
//!
//! Vectors take turns as they were defined, and of several that prove dependent the youngest dies. So each vector that
//! lives for good has its turn, and the enumeration ends if the quotient has finite dimension.

use super::check::check;
use super::normal_form::prepare;
use super::table::VectorTable;
use super::vectors::{Patience, VectorEnumerator};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::Rows;
use crate::enumeration::{Mode, check_dimension, explain_limit};
use crate::error::{ErrorKind, Result};
use crate::field::Arithmetic;
use crate::word::Signature;

/// The complete table of the quotient, on which the invertible letters of `signature` are so. It is over budget where
/// the engine's budget or the patience ends.
pub(super) fn enumerate_vectors<K: Arithmetic>(
    engine: &Engine<K>,
    signature: &Signature,
    generators: &Rows<K>,
    relations: &Rows<K>,
    patience: Patience,
) -> Result<VectorTable<K>> {
    engine.control.announce("vector enumeration");
    // Each word of the tree gets a vector.
    engine.control.reserve_words(generators.tree().len())?;
    let generators = &generators.on_own_words();
    let form = prepare(engine.k, signature, generators.tree(), relations, &mut engine.meter("spell"))?;
    let mut enumerator = VectorEnumerator::new(engine.k, &form, patience);
    let meter = &mut engine.meter("live dimension");
    let imposed = enumerator.impose_generators(engine.width, generators, meter);
    let finished = imposed.and_then(|()| take_turns(&mut enumerator, meter));
    finished.map_err(|error| explain_limit(error, enumerator.table.dimension()))?;
    check(engine, &enumerator.table, generators, &form)?;
    Ok(enumerator.table)
}

/// For an enumeration that only serves another: `None` if it has reached a bound of its own.
pub(super) fn unless_stopped<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.is_over_budget() || error.kind() == ErrorKind::Dimension => Ok(None),
        _ => outcome.map(Some),
    }
}

/// Ends with a table that has no dead, and on which every letter is defined and every relation holds.
fn take_turns<K: Arithmetic>(enumerator: &mut VectorEnumerator<K>, meter: &mut Meter) -> Result<()> {
    let mut next_lookahead = 0;
    let mut turn = 0;
    // Invariant: each live vector before `turn` has had its relations pushed under `Mode::Define`.
    while turn < enumerator.table.defined() {
        meter.progress.done = enumerator.table.dimension() as u64;
        enumerator.push_relations(turn, Mode::Define, meter)?;
        turn += 1;

        let dimension = enumerator.table.dimension();
        let waiting = turn..enumerator.table.defined();
        let is_running_ahead = dimension >= next_lookahead && 2 * waiting.len() > dimension;
        if is_running_ahead || dimension > meter.control.dimension_limit() {
            for position in waiting.clone() {
                enumerator.push_relations(position, Mode::LookAhead, meter)?;
            }
            check_dimension(dimension, enumerator.table.dimension(), waiting.len(), meter.control)?;
            next_lookahead = enumerator.table.dimension().saturating_mul(2);
        }
        if enumerator.table.defined() > 2 * enumerator.table.dimension() + 1 {
            turn = enumerator.compact(turn, meter)?;
        }
    }
    enumerator.compact(turn, meter).map(drop)
}
