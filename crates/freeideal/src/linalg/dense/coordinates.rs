//! A finite field of degree d, by the kernel of its prime field.
//!
//! Each column becomes d columns, for the coordinates in the basis 1, a, ..., a^(d-1). A row that is kept enters with its
//! multiples by that basis. So the span below is the span above, and the pivots below are all d coordinates of each pivot.

use super::echelon::DenseEchelon;
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Expand, Extended, Finite, Form, General, Modulo, Polynomial, Ring, support};
use crate::index::{Index, IndexSet};
use crate::linalg::augmented::{Augmented, Column, Outcome, Vector};
use crate::parallel::map_all;
use std::iter::successors;

/// K is the prime field.
pub(super) struct ByCoordinates<K: Finite> {
    k: Extended,
    residues: Modulo<K>,
    below: Box<dyn DenseEchelon<K>>,
    /// The key columns of the rows so far.
    keys: IndexSet<Column>,
}

impl<K: Finite + Expand> ByCoordinates<K>
where
    Polynomial<K::Value>: Form,
{
    pub fn new(k: &Extended, residues: Modulo<K>, below: Box<dyn DenseEchelon<K>>) -> Self {
        Self { k: k.clone(), residues, below, keys: IndexSet::default() }
    }

    fn degree(&self) -> usize {
        self.k.tower().degree()
    }

    fn lowered(&self, row: &Augmented<Extended>) -> Result<Augmented<K>> {
        let lower = |vector: &Vector<Extended>| -> Result<_> {
            let mut lowered = Vec::with_capacity(vector.len() * self.degree());
            for (column, value) in vector {
                for (exponent, coordinate) in self.residues.form(value).terms() {
                    lowered.push((Column::new(column.position() * self.degree() + exponent)?, *coordinate));
                }
            }
            Ok(lowered)
        };
        Ok(Augmented::new(lower(&row.key)?, lower(&row.tag)?))
    }

    fn raised(&self, mut vector: Vector<K>) -> Vector<Extended> {
        let degree = self.degree();
        vector.sort_by_cached_key(|&(column, _)| column);
        let entries = vector.chunk_by_mut(|a, b| a.0.position() / degree == b.0.position() / degree).map(|terms| {
            let mut coordinates = vec![Default::default(); degree];
            terms
                .iter_mut()
                .for_each(|(column, value)| coordinates[column.position() % degree] = std::mem::take(value));
            (Column::at(terms[0].0.position() / degree), self.residues.value(Polynomial::new(coordinates)))
        });
        entries.collect()
    }

    fn raised_row(&self, row: Augmented<K>) -> Augmented<Extended> {
        Augmented::new(self.raised(row.key), self.raised(row.tag))
    }

    /// The row and its multiples by the rest of the basis.
    fn multiples(&self, row: Augmented<Extended>) -> Result<Vec<Augmented<K>>> {
        let root = self.k.symbol(0);
        let times_root = |row: &Augmented<Extended>| {
            let mut multiple = row.clone();
            self.k.scale(&mut multiple.key, &root);
            self.k.scale(&mut multiple.tag, &root);
            Some(multiple)
        };
        successors(Some(row), times_root).take(self.degree()).map(|multiple| self.lowered(&multiple)).collect()
    }

    fn work(&self, rows: &[Augmented<Extended>]) -> usize {
        16 * self.degree() * rows.iter().map(Augmented::len).sum::<usize>()
    }

    /// A row is independent just if all its multiples are, each of those before it. The first tells the outcome.
    fn insert_with_multiples(
        &mut self,
        rows: Vec<Augmented<Extended>>,
        with_residuals: bool,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<Extended>>> {
        let work = self.degree() * self.work(&rows);
        meter.make_room::<(Column, K::Value)>(work / 16)?;
        let multiples = map_all(rows, work, |row| self.multiples(row)).into_iter().collect::<Result<Vec<_>>>()?;
        let outcomes = self.below.insert(multiples.into_iter().flatten().collect(), with_residuals, meter)?;
        let raise = |outcome| match outcome {
            Outcome::Dependent(tag) => Outcome::Dependent(self.raised(tag)),
            Outcome::Independent { pivot, residual } => Outcome::Independent {
                pivot: Column::at(Column::position(pivot) / self.degree()),
                residual: residual.map(|row| self.raised_row(row)),
            },
        };
        Ok(outcomes.into_iter().step_by(self.degree()).map(raise).collect())
    }
}

impl<K: Finite + Expand> DenseEchelon<Extended> for ByCoordinates<K>
where
    Polynomial<K::Value>: Form,
{
    fn rank(&self) -> usize {
        self.below.rank() / self.degree()
    }

    fn insert(
        &mut self,
        rows: Vec<Augmented<Extended>>,
        with_residuals: bool,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<Extended>>> {
        rows.iter().flat_map(|row| support(&row.key)).for_each(|column| _ = self.keys.insert(column));
        let mut outcomes = Vec::with_capacity(rows.len());
        let mut rows = rows.into_iter();
        while rows.len() > 0 {
            // Once every column is a pivot, the rows are dependent, and need no multiples.
            match self.keys.len() - self.rank() {
                0 => {
                    let reduced = self.reduce(rows.by_ref().collect(), meter)?;
                    outcomes.extend(reduced.into_iter().map(|row| Outcome::Dependent(row.tag)));
                }
                free => {
                    let group = rows.by_ref().take(free.max(outcomes.len() / 2)).collect();
                    outcomes.append(&mut self.insert_with_multiples(group, with_residuals, meter)?);
                }
            }
        }
        Ok(outcomes)
    }

    fn reduce(&self, rows: Vec<Augmented<Extended>>, meter: &mut Meter) -> Result<Vec<Augmented<Extended>>> {
        let work = self.work(&rows);
        meter.spend(work)?;
        let lowered = map_all(rows, work, |row| self.lowered(&row)).into_iter().collect::<Result<_>>()?;
        Ok(map_all(self.below.reduce(lowered, meter)?, work, |row| self.raised_row(row)))
    }
}
