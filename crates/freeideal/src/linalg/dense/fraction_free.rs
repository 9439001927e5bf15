//! Dense elimination over Q on integer rows with no common factor.
//!
//! The rows are kept fully reduced, so an entry is never larger than the answer needs, and reducing
//! a row is one integer combination and one division by its content.

use super::columns::{Columns, Slot};
use super::echelon::DenseEchelon;
use super::float_kernel::TILE_ROWS;
use super::integer_product::Product;
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Rationals, gcd, remove_content};
use crate::index::Index;
use crate::linalg::augmented::{Augmented, Column, Outcome};
use crate::parallel::map_all;
use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::cmp::Reverse;
use std::mem::take;

/// A task converts the source rows once for all its targets. It has no more than take this much work, unless they are few.
const WORK_PER_TASK: usize = 1 << 30;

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

/// Scales the entries so that subtracting integer multiples of the rows clears their pivots, and returns those factors.
/// The entries at the pivots are cleared at once.
fn prepare(entries: &mut Entries, rows: &[PivotRow]) -> Vec<IBig> {
    let needed = rows.iter().filter(|row| !is_zero_at(entries, row.pivot));
    let mut scale = needed.fold(UBig::ONE, |common, row| lcm(common, &row.lead().unsigned_abs()));
    let factor = |row: &PivotRow| match entries.get_mut(row.pivot).filter(|entry| !entry.is_zero()) {
        Some(entry) => take(entry) * (&scale / row.lead()),
        None => IBig::ZERO,
    };
    let mut factors: Vec<IBig> = rows.iter().map(factor).collect();
    let shared = gcd(scale.clone(), &factors);
    if !shared.is_one() {
        factors.iter_mut().for_each(|factor| *factor /= &shared);
        scale /= shared;
    }
    if !scale.is_one() {
        entries.iter_mut().filter(|entry| !entry.is_zero()).for_each(|entry| *entry *= &scale);
    }
    factors
}

/// Replaces each target by `scale * target - the sum of factor * row`, which is zero at the pivots of the rows.
///
/// Each of the rows must be zero at the pivots of the others.
fn clear_pivots<'a>(
    targets: impl IntoIterator<Item = &'a mut Entries>,
    rows: &[PivotRow],
    meter: &mut Meter,
) -> Result<()> {
    let holds_pivot = |entries: &&mut Entries| rows.iter().any(|row| !is_zero_at(entries, row.pivot));
    let mut targets: Vec<_> = targets.into_iter().filter(holds_pivot).collect();
    if targets.is_empty() {
        return meter.spend(rows.len());
    }
    let length = rows.iter().map(|row| row.entries.len()).max().unwrap_or(0);
    let (columns, source) = support_of(rows, length);
    let work = cost(rows, targets.len());
    meter.spend(work)?;
    let most = (WORK_PER_TASK / cost(rows, 1)).max(2 * TILE_ROWS);
    let share = targets.len().div_ceil(rayon::current_num_threads()).min(most);
    let done = map_all(targets.chunks_mut(share).collect(), work, |targets| {
        meter.check()?;
        let factors: Vec<_> = targets.iter_mut().map(|entries| prepare(entries, rows)).collect();
        targets.iter_mut().for_each(|entries| entries.resize(entries.len().max(length), IBig::ZERO));
        let is_needed = |&&index: &&usize| factors.iter().any(|factors| !factors[index].is_zero());
        let needed: Vec<usize> = source.iter().filter(is_needed).copied().collect();
        let factors: Vec<Vec<_>> =
            factors.into_iter().map(|mut all| needed.iter().map(|&index| take(&mut all[index])).collect()).collect();
        let pairs = targets.iter_mut().zip(&factors).map(|(entries, factors)| (&mut entries[..], &factors[..]));
        let source: Vec<_> = needed.iter().map(|&index| &rows[index].entries[..]).collect();
        Product { targets: pairs.collect(), source: &source, columns: &columns }.subtract();
        targets.iter_mut().for_each(|entries| remove_content(entries));
        Ok(())
    });
    done.into_iter().collect()
}

/// The columns and the rows that have an entry other than a pivot. Columns with entries of like size lie together.
fn support_of(rows: &[PivotRow], length: usize) -> (Vec<usize>, Vec<usize>) {
    let mut words = vec![0; length];
    let mut source = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let mut is_used = false;
        for (column, entry) in row.entries.iter().enumerate().filter(|&(column, _)| column != row.pivot) {
            words[column] += entry.as_sign_words().1.len();
            is_used |= !entry.is_zero();
        }
        source.extend(is_used.then_some(index));
    }
    let mut columns: Vec<_> = (0..length).filter(|&column| words[column] > 0).collect();
    columns.sort_by_cached_key(|&column| Reverse(words[column]));
    (columns, source)
}

/// The work of clearing these pivots from `count` rows, in the units of a `Meter`.
fn cost(rows: &[PivotRow], count: usize) -> usize {
    count * rows.iter().map(|row| row.entries.len() * (16 + row.lead().bit_len() / 8)).sum::<usize>()
}

impl FractionFree {
    /// The rows in dense storage, with every known pivot cleared.
    fn load(&self, columns: &Columns, rows: Vec<Augmented<Rationals>>, meter: &mut Meter) -> Result<Vec<Entries>> {
        let work = 16 * rows.iter().map(Augmented::len).sum::<usize>();
        let mut loaded = map_all(rows, work, |row| clear_denominators(columns, row));
        clear_pivots(&mut loaded, &self.rows, meter)?;
        Ok(loaded)
    }

    /// Decides rows that are zero at the pivots so far. Returns the independent ones, each zero at the pivots of the others.
    fn echelonize(
        &mut self,
        mut rows: Vec<Entries>,
        with_residuals: bool,
        outcomes: &mut Vec<Outcome<Rationals>>,
        meter: &mut Meter,
    ) -> Result<Vec<PivotRow>> {
        if rows.len() <= 1 {
            return Ok(rows.pop().and_then(|row| self.decide(row, with_residuals, outcomes)).into_iter().collect());
        }
        let mut lower = rows.split_off(rows.len() / 2);
        let mut upper = self.echelonize(rows, with_residuals, outcomes, meter)?;
        clear_pivots(&mut lower, &upper, meter)?;
        let lower = self.echelonize(lower, with_residuals, outcomes, meter)?;
        append(&mut upper, lower, meter)?;
        Ok(upper)
    }

    fn decide(
        &mut self,
        mut entries: Entries,
        with_residual: bool,
        outcomes: &mut Vec<Outcome<Rationals>>,
    ) -> Option<PivotRow> {
        let Some((position, pivot)) = self.columns.claim_pivot(|position| entries[position].is_zero()) else {
            outcomes.push(Outcome::Dependent(to_sparse(&self.columns, entries).tag));
            return None;
        };
        remove_content(&mut entries);
        let residual = with_residual.then(|| to_sparse(&self.columns, entries.clone()));
        outcomes.push(Outcome::Independent { pivot, residual });
        Some(PivotRow { pivot: position, entries })
    }
}

/// Adds rows that are zero at the pivots of the earlier ones, and clears their own pivots from those.
fn append(rows: &mut Vec<PivotRow>, mut later: Vec<PivotRow>, meter: &mut Meter) -> Result<()> {
    clear_pivots(rows.iter_mut().map(|row| &mut row.entries), &later, meter)?;
    rows.append(&mut later);
    Ok(())
}

impl DenseEchelon<Rationals> for FractionFree {
    fn rank(&self) -> usize {
        self.rows.len()
    }

    fn insert(
        &mut self,
        rows: Vec<Augmented<Rationals>>,
        with_residuals: bool,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<Rationals>>> {
        self.columns.register(&rows)?;
        let mut outcomes = Vec::with_capacity(rows.len());
        let mut rows = rows.into_iter();
        while rows.len() > 0 {
            // Rows beyond those that can be independent wait, since one product on their small entries then decides them.
            let count = match self.columns.free_keys().len() {
                0 => rows.len(),
                free => free.max(TILE_ROWS).max(outcomes.len() / 2),
            };
            let group = self.load(&self.columns, rows.by_ref().take(count).collect(), meter)?;
            let independent = self.echelonize(group, with_residuals, &mut outcomes, meter)?;
            append(&mut self.rows, independent, meter)?;
        }
        Ok(outcomes)
    }

    fn reduce(&self, rows: Vec<Augmented<Rationals>>, meter: &mut Meter) -> Result<Vec<Augmented<Rationals>>> {
        let columns = self.columns.covering(&rows)?;
        let reduced = self.load(&columns, rows, meter)?;
        Ok(reduced.into_iter().map(|entries| to_sparse(&columns, entries)).collect())
    }
}
