//! An extension of degree d, by the kernel of its prime field.
//!
//! Each column becomes d columns, for the coordinates in the basis 1, a, ..., a^(d-1). A row that is kept enters with its
//! multiples by that basis. So the span below is the span above, and the pivots below are all d coordinates of each pivot.

use super::echelon::DenseEchelon;
use crate::control::Meter;
use crate::error::Result;
use crate::field::{
    Arithmetic, Domain, Expand, Extended, ExtendedValue, Finite, Form, Fraction, General, Integers, Modulo,
    NumberField, Polynomial, Rationals, Ring, support,
};
use crate::index::{Index, IndexSet};
use crate::linalg::augmented::{Augmented, Column, Outcome, Vector};
use crate::parallel::map_all;
use dashu_base::UnsignedAbs;
use dashu_int::IBig;
use std::iter::successors;

type Coordinates<S> = Polynomial<<<S as Simple>::Prime as Ring>::Value>;

/// A simple extension of a prime field.
pub(super) trait Simple: Send + Sync + 'static {
    type Prime: Arithmetic;

    fn coordinates(&self, value: &ExtendedValue) -> Coordinates<Self>;
    fn with_coordinates(&self, coordinates: Coordinates<Self>) -> ExtendedValue;
}

impl Simple for NumberField {
    type Prime = Rationals;

    fn coordinates(&self, value: &ExtendedValue) -> Polynomial<Fraction> {
        let number = self.form(value);
        number.numerator.map(|n| Fraction::new(n.clone(), (&number.denominator).unsigned_abs()))
    }

    fn with_coordinates(&self, coordinates: Polynomial<Fraction>) -> ExtendedValue {
        let denominators = coordinates.coefficients().iter().map(|own| IBig::from(own.denominator().clone()));
        let common = denominators.fold(IBig::ONE, |lcm, denominator| Integers.lcm(lcm, &denominator));
        self.value(self.number(coordinates.map(|own| own.numerator() * (&common / own.denominator())), common))
    }
}

impl<K: Finite + Expand> Simple for Modulo<K>
where
    Polynomial<K::Value>: Form,
{
    type Prime = K;

    fn coordinates(&self, value: &ExtendedValue) -> Polynomial<K::Value> {
        self.form(value).into_owned()
    }

    fn with_coordinates(&self, coordinates: Polynomial<K::Value>) -> ExtendedValue {
        self.value(coordinates)
    }
}

pub(super) struct ByCoordinates<S: Simple> {
    k: Extended,
    simple: S,
    below: Box<dyn DenseEchelon<S::Prime>>,
    /// The key columns of the rows so far.
    keys: IndexSet<Column>,
}

impl<S: Simple> ByCoordinates<S> {
    pub fn new(k: &Extended, simple: S, below: Box<dyn DenseEchelon<S::Prime>>) -> Self {
        Self { k: k.clone(), simple, below, keys: IndexSet::default() }
    }

    fn degree(&self) -> usize {
        self.k.tower().degree()
    }

    fn lowered(&self, row: &Augmented<Extended>) -> Result<Augmented<S::Prime>> {
        let lower = |vector: &Vector<Extended>| -> Result<_> {
            let mut lowered = Vec::with_capacity(vector.len() * self.degree());
            for (column, value) in vector {
                for (exponent, coordinate) in self.simple.coordinates(value).terms() {
                    lowered.push((Column::new(column.position() * self.degree() + exponent)?, coordinate.clone()));
                }
            }
            Ok(lowered)
        };
        Ok(Augmented::new(lower(&row.key)?, lower(&row.tag)?))
    }

    fn raised(&self, mut vector: Vector<S::Prime>) -> Vector<Extended> {
        let degree = self.degree();
        vector.sort_by_cached_key(|&(column, _)| column);
        let entries = vector.chunk_by_mut(|a, b| a.0.position() / degree == b.0.position() / degree).map(|terms| {
            let mut coordinates = vec![Default::default(); degree];
            terms
                .iter_mut()
                .for_each(|(column, value)| coordinates[column.position() % degree] = std::mem::take(value));
            (Column::at(terms[0].0.position() / degree), self.simple.with_coordinates(Polynomial::new(coordinates)))
        });
        entries.collect()
    }

    fn raised_row(&self, row: Augmented<S::Prime>) -> Augmented<Extended> {
        Augmented::new(self.raised(row.key), self.raised(row.tag))
    }

    /// The row and its multiples by the rest of the basis.
    fn multiples(&self, row: Augmented<Extended>) -> Result<Vec<Augmented<S::Prime>>> {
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
        meter.make_room::<(Column, <S::Prime as Ring>::Value)>(work / 16)?;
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

impl<S: Simple> DenseEchelon<Extended> for ByCoordinates<S> {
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
