//! The dispatcher between sparse and dense elimination.
//!
//! Rows start in sparse storage. Once the long rows fill their columns and have cost more than it
//! takes to move them, they go to a dense kernel, whose key columns form the *zone*. Short rows
//! keep their sparse pivots, and later ones take pivots outside the zone, so a dense core does not
//! drag the sparse part of a problem with it.

use super::sparse::{SparseEchelon, Substitution};
use super::{Accumulator, DenseEchelon, Density, Eliminable, Outcome, Row, Shape, batches, columns};
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;

struct Zone<K: Arithmetic> {
    echelon: Box<dyn DenseEchelon<K>>,
    holds: Vec<bool>,
    columns: usize,
    rows: usize,
}

impl<K: Arithmetic> Zone<K> {
    fn holds(&self, column: u32) -> bool {
        self.holds.get(column as usize) == Some(&true)
    }

    fn admit(&mut self, row: &Row<K>) {
        for &(column, _) in &row.key {
            if !self.holds(column) {
                self.holds.resize(self.holds.len().max(column as usize + 1), false);
                self.holds[column as usize] = true;
                self.columns += 1;
            }
        }
        self.rows += 1;
    }

    /// A row inside the zone has to join it. One that reaches outside may, if it is about as wide.
    fn takes(&self, row: &Row<K>, density: Density) -> bool {
        let outside = row.key.iter().filter(|term| !self.holds(term.0)).count();
        outside == 0
            || density.is_long(row.len()) && 16 * row.len() >= self.columns && outside <= 8 * (self.columns + self.rows)
    }
}

/// Keeps the independent rows of a stream, and tells for each other row what is left of its tag.
pub(crate) struct Eliminator<K: Eliminable> {
    sparse: SparseEchelon<K>,
    zone: Option<Zone<K>>,
    density: Density,
    residuals: bool,
    by_heads: bool,
    long_terms: usize,
    work: usize,
    next_look: usize,
}

impl<K: Eliminable> Eliminator<K> {
    pub fn new(density: Density) -> Self {
        let sparse = SparseEchelon::new();
        let next_look = density.patience();
        Self { sparse, zone: None, density, residuals: false, by_heads: false, long_terms: 0, work: 0, next_look }
    }

    /// Also reports the residual of each independent row.
    pub fn with_residuals(self) -> Self {
        Self { residuals: true, ..self }
    }

    /// Also makes each residual free of all earlier pivots, with its greatest column as its own.
    pub fn by_heads(self) -> Self {
        Self { residuals: true, by_heads: true, ..self }
    }

    pub fn is_dense(&self) -> bool {
        self.zone.is_some()
    }

    pub fn insert(
        &mut self,
        rows: Vec<Row<K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<K>>> {
        let mut outcomes = Vec::with_capacity(rows.len());
        let (mut positions, mut for_zone) = (Vec::new(), Vec::new());
        for mut row in rows {
            self.reduce_sparsely(&mut row, sum, meter)?;
            outcomes.push(match &mut self.zone {
                _ if row.key.is_empty() => Outcome::Dependent(row.tag),
                Some(zone) if self.by_heads || zone.takes(&row, self.density) => {
                    zone.admit(&row);
                    positions.push(outcomes.len());
                    for_zone.push(row);
                    Outcome::Dependent(Vec::new())
                }
                _ => self.keep_sparse(sum.field(), row),
            });
        }
        if let Some(zone) = &mut self.zone {
            let mut positions = positions.into_iter();
            for batch in batches(for_zone) {
                for (outcome, position) in
                    zone.echelon.insert(batch, self.residuals, meter)?.into_iter().zip(&mut positions)
                {
                    outcomes[position] = outcome;
                }
            }
        }
        Ok(outcomes)
    }

    /// Starts from independent rows that will be used many times, so their shape decides at once.
    pub fn preloaded(rows: Vec<Row<K>>, density: Density, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<Self> {
        let (mut eliminator, mut shape) = (Self::new(density), Shape::default());
        let (long, mut short): (Vec<_>, Vec<_>) = rows.into_iter().partition(|row| density.is_long(row.len()));
        long.iter().for_each(|row| shape.add(columns(&row.key), columns(&row.tag)));
        if !density.suits(&shape) {
            short.extend(long);
            return eliminator.load(short, sum, meter).map(|()| eliminator);
        }
        eliminator.next_look = usize::MAX;
        eliminator.load(short, sum, meter)?;
        eliminator.start_zone(long, sum, meter).map(|()| eliminator)
    }

    /// Inserts rows whose outcomes are of no interest.
    pub fn load(
        &mut self,
        rows: impl IntoIterator<Item = Row<K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        batches(rows).try_for_each(|batch| self.insert(batch, sum, meter).map(drop))
    }

    /// Clears the pivot columns of rows without keeping them.
    pub fn reduce(
        &mut self,
        mut rows: Vec<Row<K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Row<K>>> {
        for row in &mut rows {
            self.reduce_sparsely(row, sum, meter)?;
        }
        if let Some(zone) = &self.zone {
            let touches_zone = |row: &&mut Row<K>| row.key.iter().any(|term| zone.holds(term.0));
            for mut batch in batches(rows.iter_mut().filter(touches_zone)) {
                let taken = batch.iter_mut().map(|row| std::mem::replace(*row, Row::new(Vec::new(), Vec::new())));
                let reduced = zone.echelon.reduce(taken.collect(), meter)?;
                batch.into_iter().zip(reduced).for_each(|(row, reduced)| *row = reduced);
            }
        }
        Ok(rows)
    }

    fn keep_sparse(&mut self, k: &K, row: Row<K>) -> Outcome<K> {
        let is_free = |&position: &usize| !self.zone.as_ref().is_some_and(|zone| zone.holds(row.key[position].0));
        let position = (0..row.key.len()).filter(is_free).max_by_key(|&position| row.key[position].0);
        let residual = self.residuals.then(|| row.clone());
        self.long_terms += if self.density.is_long(row.len()) { row.len() } else { 0 };
        let substitution = Substitution::solve(k, row, position.expect("the zone takes rows that lie inside it"));
        let pivot = substitution.pivot;
        self.sparse.push(substitution);
        Outcome::Independent { pivot, residual }
    }

    fn reduce_sparsely(&mut self, row: &mut Row<K>, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<()> {
        meter.spend(1 + row.len())?;
        if self.zone.is_none() && self.work >= self.next_look.max(self.long_terms + self.long_terms / 4) {
            self.look_at_shape(sum, meter)?;
        }
        self.work += self.sparse.reduce(row, sum, meter)?;
        Ok(())
    }

    /// Moves the long rows to a dense kernel if it suits them. The set of pivots stays the same,
    /// since so far every pivot is the greatest column of its row.
    fn look_at_shape(&mut self, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<()> {
        self.next_look = 2 * self.work + self.sparse.rows.len();
        let (density, by_heads, k) = (self.density, self.by_heads, sum.field().clone());
        let moves = |row: &Substitution<K>| by_heads || density.is_long(1 + row.rest.len());
        let mut shape = Shape::default();
        for row in self.sparse.rows.iter().filter(|row| moves(row)) {
            shape.add(columns(&row.rest.key).chain([row.pivot]), columns(&row.rest.tag));
        }
        if !density.suits(&shape) {
            return Ok(());
        }
        let (long, short): (Vec<_>, Vec<_>) =
            std::mem::replace(&mut self.sparse, SparseEchelon::new()).rows.into_iter().partition(moves);
        short.into_iter().for_each(|row| self.sparse.push(row));
        self.start_zone(long.into_iter().map(|row| row.into_row(&k)), sum, meter)
    }

    fn start_zone(
        &mut self,
        rows: impl IntoIterator<Item = Row<K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        let mut zone = Zone { echelon: sum.field().dense_echelon(), holds: Vec::new(), columns: 0, rows: 0 };
        for mut batch in batches(rows) {
            for row in &mut batch {
                self.sparse.reduce(row, sum, meter)?;
                zone.admit(row);
            }
            zone.echelon.insert(batch, false, meter)?;
        }
        self.zone = Some(zone);
        Ok(())
    }
}
