//! A smaller module in which to look for a balanced subspace. Long words make most of a core *arcs*: paths on which nothing
//! branches. Each becomes one edge with a letter of its own.
//!
//! A balanced subspace stays balanced when the arcs within it are put back. Not every one arises so, since two arcs with
//! equal words can no longer be combined.

use super::linear::{Linear, Matrix};
use crate::engine::fold::{numbers_in, renumber};
use crate::engine::partial_module::{Edge, PartialModule};
use crate::error::Result;
use crate::field::support;
use crate::index::{Index, IndexSet, Table};
use crate::linalg::{Column, Eliminable, Vector};
use crate::word::Letter;

/// A shorter arc may well share its word with another.
const LEAST_INNER: usize = 4;

pub(super) struct Contraction<K: Eliminable> {
    pub module: PartialModule<K>,
    /// The column of the core for each of its own.
    columns: Table<Column, Column>,
    /// For each new letter, the inner columns of its arc.
    arcs: Vec<(Letter, Vec<Column>)>,
}

/// An edge by its position, and 0 for its source or 1 for its target.
type End = (usize, usize);

impl<K: Eliminable> Contraction<K> {
    /// The new letters come after so many.
    pub fn of(core: &PartialModule<K>, rank: usize) -> Self {
        let vector = |(edge, side): End| [&core.edges[edge].source, &core.edges[edge].target][side];
        let mut ends_at: Table<Column, Vec<End>> = core.table(Vec::new());
        for end in (0..core.edges.len()).flat_map(|edge| [(edge, 0), (edge, 1)]) {
            support(vector(end)).for_each(|column| ends_at[column].push(end));
        }
        // A column is inner if it is all of two ends, whose edges do not lead to zero, and occurs nowhere else.
        let is_plain = |&(edge, side): &End| vector((edge, side)).len() == 1 && !vector((edge, 1 - side)).is_empty();
        let onwards = |end: End| {
            let column = vector(end).first()?.0;
            let [a, b] = ends_at[column][..] else { return None };
            (is_plain(&a) && is_plain(&b)).then_some((column, if a == end { b } else { a }))
        };

        let mut edges: Vec<_> = core.edges.iter().cloned().map(Some).collect();
        let mut arcs = Vec::new();
        for start in (0..core.edges.len()).flat_map(|edge| [(edge, 0), (edge, 1)]).filter(|&end| onwards(end).is_none())
        {
            let (mut inner, mut passed) = (Vec::new(), vec![start.0]);
            let mut last = (start.0, 1 - start.1);
            while let Some((column, (edge, side))) = onwards(last) {
                inner.push(column);
                passed.push(edge);
                last = (edge, 1 - side);
            }
            // An arc is met from both of its ends.
            if inner.len() >= LEAST_INNER && start < last {
                let letter = Letter::generator(rank + arcs.len());
                passed.into_iter().for_each(|edge| edges[edge] = None);
                edges.push(Some(Edge { letter, source: vector(start).clone(), target: vector(last).clone() }));
                arcs.push((letter, inner));
            }
        }

        let inner: IndexSet<Column> = arcs.iter().flat_map(|(_, inner)| inner.iter().copied()).collect();
        let columns: Table<Column, Column> = ends_at.indices().filter(|&column| !inner.contains(column)).collect();
        let mut module =
            PartialModule { dimension: columns.len(), roots: Vec::new(), edges: edges.into_iter().flatten().collect() };
        renumber(module.vectors(), &numbers_in(columns.values().iter().copied(), core.dimension));
        Self { module, columns, arcs }
    }

    /// The basis of a balanced subspace of the core, if these vectors span one of the contraction.
    pub fn expanded(&self, l: &mut Linear<K>, vectors: Matrix<K>) -> Result<Option<Matrix<K>>> {
        let basis = l.independent(vectors)?;
        let within = self.module.edges_within(l, &basis)?;
        if within.len() != basis.len() {
            return Ok(None);
        }
        let letters = Letter::generators_of(within.iter().map(|edge| edge.letter));
        let arcs = self.arcs.iter().filter(|(letter, _)| letters.binary_search(letter).is_ok());
        let inner = arcs.flat_map(|(_, inner)| inner).map(|column| l.unit(column.position()));
        let in_core =
            |vector: Vector<K>| vector.into_iter().map(|(column, value)| (self.columns[column], value)).collect();
        Ok(Some(basis.into_iter().map(in_core).chain(inner).collect()))
    }
}
