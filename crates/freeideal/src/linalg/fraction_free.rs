//! Dense elimination over Q on integer rows with no common factor.
//!
//! The rows are kept fully reduced, so an entry is never larger than the answer needs, and reducing
//! a row is one integer combination and one division by its content.

use super::columns::Columns;
use super::{DenseEchelon, Outcome, Row, map_all};
use crate::control::Meter;
use crate::error::Result;
use crate::field::Rationals;
use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// Rows that are reduced side by side before any of them is kept.
const GROUP: usize = 8;

#[derive(Default)]
pub(super) struct FractionFree {
    columns: Columns,
    /// A pivot column and its row, in which the other pivot columns are zero. Rows end in implicit zeros.
    rows: Vec<(usize, Vec<IBig>)>,
}

fn lcm(a: UBig, b: &UBig) -> UBig {
    if b.is_one() || (&a % b).is_zero() { a } else { b / (&a).gcd(b) * a }
}

fn clear_denominators(columns: &Columns, row: Row<Rationals>) -> Vec<IBig> {
    let common = row.key.iter().chain(&row.tag).fold(UBig::ONE, |common, (_, value)| lcm(common, value.denominator()));
    let mut entries = vec![IBig::ZERO; columns.len()];
    columns.scatter(row, |column, value| {
        let (numerator, denominator) = value.into_parts();
        entries[column] = if denominator == common { numerator } else { numerator * (&common / denominator) };
    });
    entries
}

fn to_row(columns: &Columns, mut entries: Vec<IBig>) -> Row<Rationals> {
    let mut gather = |list: &[(u32, u32)]| {
        let terms = list.iter().map(|&(column, index)| (index, std::mem::take(&mut entries[column as usize])));
        terms.filter(|term| !term.1.is_zero()).map(|(index, entry)| (index, entry.into())).collect()
    };
    Row::new(gather(&columns.keys), gather(&columns.tags))
}

/// Divides by the gcd of the entries. A guess from a few of them is nearly always right, and is mended if not.
fn remove_content(entries: &mut [IBig]) {
    let sample = entries.iter().filter(|entry| !entry.is_zero()).take(6);
    let mut content = sample.fold(UBig::ZERO, |gcd, entry| if gcd.is_one() { gcd } else { entry.gcd(&gcd) });
    for position in 0..entries.len() {
        if content.is_one() {
            return;
        } else if entries[position].is_zero() {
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

fn clear_pivots(entries: &mut Vec<IBig>, by: &[(usize, Vec<IBig>)]) {
    let hits: Vec<_> = by.iter().filter(|(pivot, _)| entries.get(*pivot).is_some_and(|n| !n.is_zero())).collect();
    if hits.is_empty() {
        return;
    }
    let mut scale = hits.iter().fold(UBig::ONE, |common, (pivot, row)| lcm(common, &(&row[*pivot]).unsigned_abs()));
    let mut factors: Vec<IBig> =
        hits.iter().map(|(pivot, row)| std::mem::take(&mut entries[*pivot]) * (&scale / &row[*pivot])).collect();
    let shared = factors.iter().fold(scale.clone(), |gcd, factor| if gcd.is_one() { gcd } else { factor.gcd(&gcd) });
    if !shared.is_one() {
        factors.iter_mut().for_each(|factor| *factor /= &shared);
        scale /= shared;
    }
    if !scale.is_one() {
        entries.iter_mut().filter(|entry| !entry.is_zero()).for_each(|entry| *entry *= &scale);
    }
    for ((pivot, row), factor) in hits.into_iter().zip(factors) {
        entries.resize(entries.len().max(row.len()), IBig::ZERO);
        for (column, (entry, source)) in entries.iter_mut().zip(row).enumerate() {
            if !source.is_zero() && column != *pivot {
                *entry -= source * &factor;
            }
        }
    }
    remove_content(entries);
}

/// The work of clearing these pivots from `count` rows, in the units of a `Meter`.
fn cost(by: &[(usize, Vec<IBig>)], count: usize) -> usize {
    count * by.iter().map(|(pivot, row)| row.len() * (16 + row[*pivot].bit_len() / 8)).sum::<usize>()
}

impl FractionFree {
    fn load(&self, columns: &Columns, rows: Vec<Row<Rationals>>, meter: &mut Meter) -> Result<Vec<Vec<IBig>>> {
        let (work, control, progress) = (cost(&self.rows, rows.len()), meter.control, meter.progress);
        meter.spend(work)?;
        let reduced = map_all(rows, work, |row| {
            control.poll(&progress)?;
            let mut entries = clear_denominators(columns, row);
            clear_pivots(&mut entries, &self.rows);
            Ok(entries)
        });
        reduced.into_iter().collect()
    }
}

impl DenseEchelon<Rationals> for FractionFree {
    fn insert(
        &mut self,
        rows: Vec<Row<Rationals>>,
        residuals: bool,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<Rationals>>> {
        self.columns.register(&rows);
        let (mut outcomes, mut rows, mut group) = (Vec::new(), rows.into_iter(), GROUP);
        while rows.len() > 0 {
            let mut fresh: Vec<(usize, Vec<IBig>)> = Vec::new();
            for mut entries in self.load(&self.columns, rows.by_ref().take(group).collect(), meter)? {
                meter.spend(2 * cost(&fresh, 1))?;
                clear_pivots(&mut entries, &fresh);
                let Some((column, pivot)) = self.columns.claim_pivot(|column| entries[column].is_zero()) else {
                    outcomes.push(Outcome::Dependent(to_row(&self.columns, entries).tag));
                    continue;
                };
                remove_content(&mut entries);
                let residual = residuals.then(|| to_row(&self.columns, entries.clone()));
                outcomes.push(Outcome::Independent { pivot, residual });
                let newest = [(column, entries)];
                fresh.iter_mut().for_each(|(_, row)| clear_pivots(row, &newest));
                fresh.extend(newest);
            }
            group = if fresh.is_empty() { 2 * group } else { GROUP };
            let work = cost(&fresh, self.rows.len());
            meter.spend(work)?;
            map_all(self.rows.iter_mut().collect(), work, |(_, row)| clear_pivots(row, &fresh));
            self.rows.append(&mut fresh);
        }
        Ok(outcomes)
    }

    fn reduce(&self, rows: Vec<Row<Rationals>>, meter: &mut Meter) -> Result<Vec<Row<Rationals>>> {
        let columns = self.columns.covering(&rows);
        Ok(self.load(&columns, rows, meter)?.into_iter().map(|entries| to_row(&columns, entries)).collect())
    }
}
