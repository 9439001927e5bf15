//! Dense elimination over Q on integer rows with no common factor.
//!
//! The rows are kept fully reduced, so an entry is never larger than the answer needs, and reducing
//! a row is one integer combination and one division by its content.

use super::columns::{Columns, Slot};
use super::echelon::DenseEchelon;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Rationals;
use crate::index::Index;
use crate::linalg::augmented::{Augmented, Column, Outcome};
use crate::parallel::map_all;
use crate::tuning;
use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::mem::take;

/// A row of integers that ends in implicit zeros.
type Entries = Vec<IBig>;

struct PivotRow {
    pivot: usize,
    entries: Entries,
}

impl PivotRow {
    fn lead(&self) -> &IBig {
        &self.entries[self.pivot]
    }
}

/// Invariant: each row is zero at the pivots of all the others.
#[derive(Default)]
pub(super) struct FractionFree {
    columns: Columns,
    rows: Vec<PivotRow>,
}

fn lcm(a: UBig, b: &UBig) -> UBig {
    if b.is_one() || (&a % b).is_zero() { a } else { b / (&a).gcd(b) * a }
}

fn gcd<'a>(start: UBig, numbers: impl IntoIterator<Item = &'a IBig>) -> UBig {
    numbers.into_iter().fold(start, |gcd, number| if gcd.is_one() { gcd } else { number.gcd(&gcd) })
}

fn is_zero_at(entries: &[IBig], position: usize) -> bool {
    entries.get(position).is_none_or(IBig::is_zero)
}

fn clear_denominators(columns: &Columns, row: Augmented<Rationals>) -> Entries {
    let common = row.key.iter().chain(&row.tag).fold(UBig::ONE, |common, (_, value)| lcm(common, value.denominator()));
    let mut entries = vec![IBig::ZERO; columns.len()];
    columns.scatter(row, |position, value| {
        let (numerator, denominator) = value.into_parts();
        entries[position] = if denominator == common { numerator } else { numerator * (&common / denominator) };
    });
    entries
}

fn to_sparse(columns: &Columns, mut entries: Entries) -> Augmented<Rationals> {
    let mut gather = |columns: &[(Slot, Column)]| {
        let terms = columns.iter().map(|&(slot, column)| (column, take(&mut entries[slot.position()])));
        terms.filter(|(_, entry)| !entry.is_zero()).map(|(column, entry)| (column, entry.into())).collect()
    };
    Augmented::new(gather(columns.keys()), gather(columns.tags()))
}

/// Divides by the gcd of the entries. A guess from a few of them is nearly always right, and is mended if not.
fn remove_content(entries: &mut [IBig]) {
    const SAMPLE: usize = 6;
    let mut content = gcd(UBig::ZERO, entries.iter().filter(|entry| !entry.is_zero()).take(SAMPLE));
    // Invariant: `content` is a multiple of the gcd, and the entries before `position` have been divided by it.
    for position in 0..entries.len() {
        if content.is_one() {
            return;
        }
        if entries[position].is_zero() {
            continue;
        }
        let (quotient, remainder) = (&entries[position]).div_rem(&content);
        if remainder.is_zero() {
            entries[position] = quotient;
        } else {
            let smaller = remainder.gcd(&content);
            let excess = &content / &smaller;
            entries[..position].iter_mut().for_each(|entry| *entry *= &excess);
            entries[position] /= &smaller;
            content = smaller;
        }
    }
}

/// Replaces the entries by `scale * entries - the sum of factor * row`, which is zero at the pivots of the rows.
///
/// Each of the rows must be zero at the pivots of the others.
fn clear_pivots(entries: &mut Entries, rows: &[PivotRow]) {
    let rows: Vec<_> = rows.iter().filter(|row| !is_zero_at(entries, row.pivot)).collect();
    if rows.is_empty() {
        return;
    }
    let mut scale = rows.iter().fold(UBig::ONE, |common, row| lcm(common, &row.lead().unsigned_abs()));
    let mut factors: Vec<IBig> = rows.iter().map(|row| take(&mut entries[row.pivot]) * (&scale / row.lead())).collect();
    let shared = gcd(scale.clone(), &factors);
    if !shared.is_one() {
        factors.iter_mut().for_each(|factor| *factor /= &shared);
        scale /= shared;
    }
    if !scale.is_one() {
        entries.iter_mut().filter(|entry| !entry.is_zero()).for_each(|entry| *entry *= &scale);
    }
    for (row, factor) in rows.iter().zip(factors) {
        entries.resize(entries.len().max(row.entries.len()), IBig::ZERO);
        for (position, (entry, source)) in entries.iter_mut().zip(&row.entries).enumerate() {
            if !source.is_zero() && position != row.pivot {
                *entry -= source * &factor;
            }
        }
    }
    debug_assert!(rows.iter().all(|row| is_zero_at(entries, row.pivot)));
    remove_content(entries);
}

/// The work of clearing these pivots from `count` rows, in the units of a `Meter`.
fn cost(rows: &[PivotRow], count: usize) -> usize {
    count * rows.iter().map(|row| row.entries.len() * (16 + row.lead().bit_len() / 8)).sum::<usize>()
}

impl FractionFree {
    /// The rows in dense storage, with every known pivot cleared.
    fn load(&self, columns: &Columns, rows: Vec<Augmented<Rationals>>, meter: &mut Meter) -> Result<Vec<Entries>> {
        let work = cost(&self.rows, rows.len());
        meter.spend(work)?;
        let reduced = map_all(rows, work, |row| {
            meter.check()?;
            let mut entries = clear_denominators(columns, row);
            clear_pivots(&mut entries, &self.rows);
            Ok(entries)
        });
        reduced.into_iter().collect()
    }

    /// Decides a row that is zero at the known pivots. If it is independent it joins `new_rows`, which stay fully reduced.
    fn decide(
        &mut self,
        mut entries: Entries,
        new_rows: &mut Vec<PivotRow>,
        with_residual: bool,
    ) -> Outcome<Rationals> {
        clear_pivots(&mut entries, new_rows);
        let Some((position, pivot)) = self.columns.claim_pivot(|position| entries[position].is_zero()) else {
            return Outcome::Dependent(to_sparse(&self.columns, entries).tag);
        };
        remove_content(&mut entries);
        let residual = with_residual.then(|| to_sparse(&self.columns, entries.clone()));
        let newest = [PivotRow { pivot: position, entries }];
        for row in new_rows.iter_mut() {
            clear_pivots(&mut row.entries, &newest);
        }
        new_rows.extend(newest);
        Outcome::Independent { pivot, residual }
    }

    /// Restores the invariant, and keeps the new rows.
    fn append(&mut self, mut new_rows: Vec<PivotRow>, meter: &mut Meter) -> Result<()> {
        let work = cost(&new_rows, self.rows.len());
        meter.spend(work)?;
        map_all(self.rows.iter_mut().collect(), work, |row| clear_pivots(&mut row.entries, &new_rows));
        self.rows.append(&mut new_rows);
        Ok(())
    }
}

impl DenseEchelon<Rationals> for FractionFree {
    fn rank(&self) -> usize {
        self.rows.len()
    }

    /// A group of rows is reduced side by side before any of them is kept. Groups grow while none is.
    fn insert(
        &mut self,
        rows: Vec<Augmented<Rationals>>,
        with_residuals: bool,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<Rationals>>> {
        self.columns.register(&rows)?;
        let mut outcomes = Vec::with_capacity(rows.len());
        let mut rows = rows.into_iter();
        let mut group_size = tuning::RATIONAL_GROUP;
        while rows.len() > 0 {
            let group = rows.by_ref().take(group_size).collect();
            let mut new_rows = Vec::new();
            for entries in self.load(&self.columns, group, meter)? {
                meter.spend(2 * cost(&new_rows, 1))?;
                outcomes.push(self.decide(entries, &mut new_rows, with_residuals));
            }
            group_size = if new_rows.is_empty() { 2 * group_size } else { tuning::RATIONAL_GROUP };
            self.append(new_rows, meter)?;
        }
        Ok(outcomes)
    }

    fn reduce(&self, rows: Vec<Augmented<Rationals>>, meter: &mut Meter) -> Result<Vec<Augmented<Rationals>>> {
        let columns = self.columns.covering(&rows)?;
        let reduced = self.load(&columns, rows, meter)?;
        Ok(reduced.into_iter().map(|entries| to_sparse(&columns, entries)).collect())
    }
}
