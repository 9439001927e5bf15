//! Homogeneous linear equations, and solutions that are drawn at random.

use super::accumulator::Accumulator;
use super::augmented::{Augmented, Column, Outcome, Vector};
use super::batches::batches;
use super::dense::Eliminable;
use super::density::Density;
use super::eliminator::Eliminator;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Sample;
use crate::index::{Index, IndexSet};
use fastrand::Rng;

pub(crate) struct Equations<K: Eliminable> {
    unknowns: usize,
    eliminator: Eliminator<K>,
    pivots: IndexSet<Column>,
    sum: Accumulator<K>,
}

impl<K: Eliminable + Sample> Equations<K> {
    pub fn new(k: &K, unknowns: usize, density: Density) -> Result<Self> {
        Column::new(unknowns)?;
        let eliminator = Eliminator::new(density);
        Ok(Self { unknowns, eliminator, pivots: IndexSet::default(), sum: Accumulator::new(k) })
    }

    pub fn rank(&self) -> usize {
        self.eliminator.rank()
    }

    /// Whether zero is the only solution.
    pub fn is_full(&self) -> bool {
        self.rank() == self.unknowns
    }

    /// It draws no more equations once only zero is left.
    pub fn impose(&mut self, equations: impl IntoIterator<Item = Vector<K>>, meter: &mut Meter) -> Result<()> {
        let mut batches = batches(equations.into_iter().map(Augmented::untagged));
        while !self.is_full()
            && let Some(batch) = batches.next()
        {
            for pivot in self.eliminator.insert(batch, &mut self.sum, meter)?.iter().filter_map(Outcome::pivot) {
                self.pivots.insert(pivot);
            }
        }
        Ok(())
    }

    /// For each unknown, its values in so many uniform solutions.
    ///
    /// An unknown that is no pivot gets the row `(unknown | -values)`. Any unknown then reduces to `(0 | its values)`.
    pub fn solve(self, count: usize, rng: &mut Rng, meter: &mut Meter) -> Result<Vec<Vec<K::Value>>> {
        let Self { unknowns, mut eliminator, pivots, mut sum } = self;
        let k = &sum.field().clone();
        meter.control.reserve((unknowns * count * size_of::<K::Value>()) as u64)?;
        let unit = |unknown: Column| vec![(unknown, k.one())];
        let free = Column::range(0..unknowns).filter(|&unknown| !pivots.contains(unknown)).map(|unknown| {
            let tag = Column::range(0..count).map(|solution| (solution, k.random(rng)));
            Augmented::new(unit(unknown), tag.filter(|(_, value)| !k.is_zero(value)).collect())
        });
        eliminator.insert_all(free, &mut sum, meter)?;
        let mut solutions = Vec::with_capacity(unknowns);
        for batch in batches(Column::range(0..unknowns).map(unit)) {
            for reduction in eliminator.reduce(batch, &mut sum, meter)? {
                debug_assert!(reduction.row.key.is_empty());
                let mut values = vec![K::Value::default(); count];
                reduction.unscaled(k).tag.into_iter().for_each(|(solution, value)| values[solution.position()] = value);
                solutions.push(values);
            }
        }
        Ok(solutions)
    }
}
