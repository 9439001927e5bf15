//! The conditions that define a combinatorially reducing system.

use super::exits::Exits;
use super::system::{RowId, System};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::{Row, head};
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::Index;
use crate::linalg::{Augmented, Eliminable, Eliminator};
use crate::tuning;
use crate::word::{Forest, Letter, Tree, WordId};
use std::collections::BTreeMap;

/// How one row fails. It gives words as `W`, and a letter as `L`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Violation<W = WordId, L = Letter> {
    Zero,
    NotMonic,
    /// Condition 1: the row at this position has the same head.
    SharedHead {
        other: usize,
        head: W,
    },
    /// Condition 2: its product with this letter is no combination of the rows whose heads end in it.
    NotClosed {
        back: L,
    },
    /// Condition 3: a head is a proper prefix of one of its words.
    BeyondHead {
        word: W,
        head: W,
    },
}

/// The position of a row that fails, and how.
type Fault = (usize, Violation);

/// The positions of the rows by descending head, if they are a CRS; otherwise the first condition that fails.
pub(crate) fn check_conditions<K: Eliminable>(
    engine: &Engine<K>,
    forest: &mut Forest,
    rows: Vec<Row<K>>,
) -> Result<Result<Vec<usize>, Fault>> {
    let meter = &mut engine.meter("check");
    let mut system = System::default();
    for (position, row) in rows.into_iter().enumerate() {
        if let Some(violation) = fault_of_head(engine.k, &system, &row) {
            return Ok(Err((position, violation)));
        }
        system.push(forest, row)?;
    }
    if let Some(fault) = fault_of_closure(engine, &system, forest, meter)? {
        return Ok(Err(fault));
    }
    if let Some(fault) = fault_of_support(&system, forest, meter)? {
        return Ok(Err(fault));
    }
    let mut heads: Vec<_> = system.rows().values().iter().map(|row| head(row)).collect();
    engine.comparer().sort(forest, &mut heads)?;
    Ok(Ok(heads.into_iter().rev().filter_map(|head| system.row_with_head(head)).map(RowId::position).collect()))
}

/// Being monic, and condition 1.
fn fault_of_head<K: Arithmetic>(k: &K, earlier: &System<K>, row: &Row<K>) -> Option<Violation> {
    if row.is_empty() {
        return Some(Violation::Zero);
    }
    if !k.is_monic(row) {
        return Some(Violation::NotMonic);
    }
    let other = earlier.row_with_head(head(row))?;
    Some(Violation::SharedHead { other: other.position(), head: head(row) })
}

/// Condition 2.
fn fault_of_closure<K: Eliminable>(
    engine: &Engine<K>,
    system: &System<K>,
    forest: &mut Forest,
    meter: &mut Meter,
) -> Result<Option<Fault>> {
    let sum = &mut engine.accumulator();
    let mut by_tail = BTreeMap::<Letter, Vec<RowId>>::new();
    for (index, row) in system.rows().entries() {
        if let Some(tail) = forest.last(head(row))
            && engine.signature().is_invertible(tail)
        {
            by_tail.entry(tail).or_default().push(index);
        }
    }
    for (tail, indices) in &by_tail {
        let back = tail.inverse();
        let ending_in_back =
            by_tail.get(&back).into_iter().flatten().map(|&index| Augmented::untagged(system[index].clone()));
        let mut span: Eliminator<K, WordId> =
            Eliminator::preloaded(ending_in_back.collect(), engine.density(), sum, meter)?;
        for batch in indices.chunks(tuning::BATCH) {
            let mut products: Vec<_> = batch.iter().map(|&index| system[index].clone()).collect();
            for product in &mut products {
                forest.shift(product, back)?;
            }
            let reductions = span.reduce(products, sum, meter)?;
            if let Some(outside) = reductions.iter().position(|reduction| !reduction.row.key.is_empty()) {
                return Ok(Some((batch[outside].position(), Violation::NotClosed { back })));
            }
        }
    }
    Ok(None)
}

/// Condition 3.
fn fault_of_support<K: Arithmetic>(system: &System<K>, tree: &Tree, meter: &mut Meter) -> Result<Option<Fault>> {
    let mut exits = Exits::default();
    for (index, row) in system.rows().entries() {
        meter.spend(row.len())?;
        for word in support(row) {
            if let Some(head) = tree.parent(word).and_then(|parent| exits.find(system, tree, parent)) {
                return Ok(Some((index.position(), Violation::BeyondHead { word, head })));
            }
        }
    }
    Ok(None)
}
