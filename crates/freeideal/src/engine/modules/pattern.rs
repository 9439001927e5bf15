//! A balanced subspace that some basis vectors span, from the places of the entries alone. It is a block of the pencil's
//! Dulmage-Mendelsohn form. The core of a product of sparse factors mostly has one, and this takes no arithmetic.

use super::linear::{Linear, Matrix};
use crate::control::Meter;
use crate::engine::partial_module::PartialModule;
use crate::error::Result;
use crate::field::support;
use crate::index::{Index, IndexSet, PartialMap, Table};
use crate::linalg::{Column, Eliminable};
use crate::strategy::Strategy;
use std::collections::VecDeque;

/// A basis of one other than 0 and V, if there is one, in the core of a torsion module.
pub(super) fn coordinate_subspace<K: Eliminable>(
    l: &mut Linear<K>,
    core: &PartialModule<K>,
) -> Result<Option<Matrix<K>>> {
    // A test that forces a strategy is meant to reach the other methods.
    if l.engine.control.strategy() != Strategy::Automatic {
        return Ok(None);
    }
    let supports = core.edges.iter().map(|edge| support(&edge.target).chain(support(&edge.source)).collect());
    let columns = closed_columns(supports.collect(), &mut l.meter)?;
    Ok(columns.map(|columns| columns.iter().map(|column| l.unit(column.position())).collect()))
}

/// Each column is matched with an edge. A set that holds the supports of its own edges is then balanced.
fn closed_columns(supports: Vec<Vec<Column>>, meter: &mut Meter) -> Result<Option<Vec<Column>>> {
    let size = supports.len();
    let edges = matching(&supports, meter)?;
    let needs: Table<Column, Vec<Column>> = edges.iter().map(|&edge| supports[edge].clone()).collect();
    let mut needed_by = Table::filled(size, Vec::new());
    for (column, needed) in needs.entries() {
        needed.iter().for_each(|&other| needed_by[other].push(column));
    }
    let start = Column::at(size / 2);
    let below = reach(&needs, start);
    if below.len() < size {
        return Ok(Some(below.iter().collect()));
    }
    let above = reach(&needed_by, start);
    Ok((above.len() < size).then(|| Column::range(0..size).filter(|&column| !above.contains(column)).collect()))
}

fn reach(arrows: &Table<Column, Vec<Column>>, start: Column) -> IndexSet<Column> {
    let mut reached = IndexSet::default();
    let mut due = vec![start];
    while let Some(column) = due.pop() {
        if reached.insert(column) {
            due.extend(&arrows[column]);
        }
    }
    reached
}

/// A different edge for each column that has it in its support, by augmenting paths. An invertible pencil has one.
fn matching(supports: &[Vec<Column>], meter: &mut Meter) -> Result<Vec<usize>> {
    let mut edges: PartialMap<Column, usize> = PartialMap::default();
    let mut columns: Vec<Option<Column>> = vec![None; supports.len()];
    // For each column, the last search that has reached it, and from which edge.
    let mut reached: Table<Column, Option<(usize, usize)>> = Table::filled(supports.len(), None);
    for unmatched in 0..supports.len() {
        let mut due = VecDeque::from([unmatched]);
        let mut free = None;
        while free.is_none() {
            let edge = due.pop_front().expect("the module is torsion");
            meter.spend(supports[edge].len())?;
            for &column in &supports[edge] {
                if reached[column].is_none_or(|(search, _)| search != unmatched) {
                    reached[column] = Some((unmatched, edge));
                    match edges.get(column) {
                        Some(other) => due.push_back(other),
                        None => free = free.or(Some(column)),
                    }
                }
            }
        }
        while let Some(column) = free {
            let (_, edge) = reached[column].expect("the path has come by it");
            edges.insert(column, edge);
            free = columns[edge].replace(column);
        }
    }
    Ok(Column::range(0..supports.len()).map(|column| edges.get(column).expect("all are matched")).collect())
}
