//! Dense elimination over a field of fractions, on rows of numerators with no common factor.
//!
//! The rows are kept fully reduced, so an entry is never larger than the answer needs, and reducing
//! a row is one combination without fractions and one division by its content.

use super::columns::{Columns, Slot};
use super::echelon::DenseEchelon;
use super::float_kernel::TILE_ROWS;
use super::integer_product::Product;
use super::numerators::{Entry, Numerators, scale_by};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Domain, Ring};
use crate::index::Index;
use crate::linalg::augmented::{Augmented, Column, Outcome};
use crate::parallel::map_all;
use std::cmp::Reverse;
use std::mem::take;

/// A task converts the source rows once for all its targets. It has no more than take this much work, unless they are few.
const WORK_PER_TASK: usize = 1 << 30;

/// A row of numerators that ends in implicit zeros.
type Entries<N> = Vec<Entry<N>>;

/// Its entry at the pivot is normal.
struct PivotRow<N: Numerators> {
    pivot: usize,
    entries: Entries<N>,
}

impl<N: Numerators> PivotRow<N> {
    fn lead(&self) -> &Entry<N> {
        &self.entries[self.pivot]
    }
}

/// Invariant: each row is zero at the pivots of all the others.
pub(super) struct FractionFree<N: Numerators> {
    numerators: N,
    columns: Columns,
    rows: Vec<PivotRow<N>>,
}

fn is_zero_at<R: Ring>(ring: &R, entries: &[R::Value], position: usize) -> bool {
    entries.get(position).is_none_or(|entry| ring.is_zero(entry))
}

fn clear_denominators<N: Numerators>(numerators: &N, columns: &Columns, row: Augmented<N::Field>) -> Entries<N> {
    let ring = numerators.ring();
    let mut fractions = Vec::with_capacity(row.len());
    columns.scatter(row, |position, value| fractions.push((position, numerators.parts(value))));
    let common = fractions.iter().fold(ring.one(), |common, (_, [_, denominator])| ring.lcm(common, denominator));
    let mut entries = vec![Entry::<N>::default(); columns.len()];
    for (position, [numerator, denominator]) in fractions {
        entries[position] = match denominator == common {
            true => numerator,
            false => ring.mul(&numerator, &ring.exact_quotient(&common, &denominator)),
        };
    }
    entries
}

fn to_sparse<N: Numerators>(numerators: &N, columns: &Columns, mut entries: Entries<N>) -> Augmented<N::Field> {
    let mut gather = |columns: &[(Slot, Column)]| {
        let terms = columns.iter().map(|&(slot, column)| (column, take(&mut entries[slot.position()])));
        let terms = terms.filter(|(_, entry)| !numerators.ring().is_zero(entry));
        terms.map(|(column, entry)| (column, numerators.whole(entry))).collect()
    };
    Augmented::new(gather(columns.keys()), gather(columns.tags()))
}

/// The least common multiple of the leads of some rows, and its quotient by each. Most targets need the same rows.
struct Scale<N: Numerators> {
    is_needed: Vec<bool>,
    common: Entry<N>,
    cofactors: Entries<N>,
}

impl<N: Numerators> Scale<N> {
    fn new(ring: &N::Ring, rows: &[PivotRow<N>], is_needed: Vec<bool>) -> Self {
        let leads = || rows.iter().zip(&is_needed).map(|(row, is_needed)| is_needed.then(|| row.lead()));
        let common = leads().flatten().fold(ring.one(), |common, lead| ring.lcm(common, lead));
        let cofactors = leads().map(|lead| lead.map(|lead| ring.exact_quotient(&common, lead)).unwrap_or_default());
        Self { cofactors: cofactors.collect(), common, is_needed }
    }
}

/// Scales the entries so that subtracting multiples of the rows clears their pivots, and returns those factors.
/// The entries at the pivots are cleared at once.
fn prepare<N: Numerators>(
    ring: &N::Ring,
    entries: &mut Entries<N>,
    rows: &[PivotRow<N>],
    last: &mut Option<Scale<N>>,
) -> Entries<N> {
    let is_needed: Vec<_> = rows.iter().map(|row| !is_zero_at(ring, entries, row.pivot)).collect();
    last.take_if(|last| last.is_needed != is_needed);
    let Scale { common, cofactors, .. } = last.get_or_insert_with(|| Scale::new(ring, rows, is_needed));
    let factor = |(row, cofactor): (&PivotRow<N>, &Entry<N>)| {
        ring.mul(&entries.get_mut(row.pivot).map(take).unwrap_or_default(), cofactor)
    };
    let mut factors: Entries<N> = rows.iter().zip(&*cofactors).map(factor).collect();
    let shared = ring.gcd_of_all(common.clone(), &factors);
    if !ring.is_one(&shared) {
        factors.iter_mut().for_each(|factor| *factor = ring.exact_quotient(factor, &shared));
    }
    scale_by(ring, entries, &ring.exact_quotient(common, &shared));
    factors
}

/// Replaces each target by `scale * target - the sum of factor * row`, which is zero at the pivots of the rows.
///
/// Each of the rows must be zero at the pivots of the others.
fn clear_pivots<'a, N: Numerators>(
    numerators: &N,
    targets: impl IntoIterator<Item = &'a mut Entries<N>>,
    rows: &[PivotRow<N>],
    meter: &mut Meter,
) -> Result<()> {
    let ring = numerators.ring();
    let holds_pivot = |entries: &&mut Entries<N>| rows.iter().any(|row| !is_zero_at(ring, entries, row.pivot));
    let mut targets: Vec<_> = targets.into_iter().filter(holds_pivot).collect();
    if targets.is_empty() {
        return meter.spend(rows.len());
    }
    let length = rows.iter().map(|row| row.entries.len()).max().unwrap_or(0);
    let (columns, source) = support_of(ring, rows, length);
    let work_each: usize = rows.iter().map(|row| row.entries.len() * numerators.cost(row.lead())).sum();
    let work = targets.len() * work_each;
    meter.spend(work)?;
    let most = (WORK_PER_TASK / work_each).max(2 * TILE_ROWS);
    let share = targets.len().div_ceil(rayon::current_num_threads()).min(most);
    let done = map_all(targets.chunks_mut(share).collect(), work, |targets| {
        let scale = &mut None;
        let prepared = targets.iter_mut().map(|entries| meter.check().map(|()| prepare(ring, entries, rows, scale)));
        let factors = prepared.collect::<Result<Vec<_>>>()?;
        targets.iter_mut().for_each(|entries| entries.resize(entries.len().max(length), Default::default()));
        let is_needed = |&&index: &&usize| factors.iter().any(|factors| !ring.is_zero(&factors[index]));
        let needed: Vec<usize> = source.iter().filter(is_needed).copied().collect();
        let factors: Vec<Vec<_>> =
            factors.into_iter().map(|mut all| needed.iter().map(|&index| take(&mut all[index])).collect()).collect();
        let pairs = targets.iter_mut().zip(&factors).map(|(entries, factors)| (&mut entries[..], &factors[..]));
        let source: Vec<_> = needed.iter().map(|&index| &rows[index].entries[..]).collect();
        numerators.subtract(Product { targets: pairs.collect(), source: &source, columns: &columns }, meter)?;
        targets.iter_mut().try_for_each(|entries| meter.check().map(|()| numerators.remove_content(entries)))
    });
    done.into_iter().collect()
}

/// The columns and the rows that have an entry other than a pivot. Columns with entries of like size lie together.
fn support_of<N: Numerators>(ring: &N::Ring, rows: &[PivotRow<N>], length: usize) -> (Vec<usize>, Vec<usize>) {
    let mut words = vec![0; length];
    let mut source = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let mut is_used = false;
        let others =
            row.entries.iter().enumerate().filter(|&(column, entry)| column != row.pivot && !ring.is_zero(entry));
        for (column, entry) in others {
            words[column] += 1 + ring.bits(entry) / 64;
            is_used = true;
        }
        source.extend(is_used.then_some(index));
    }
    let mut columns: Vec<_> = (0..length).filter(|&column| words[column] > 0).collect();
    columns.sort_by_cached_key(|&column| Reverse(words[column]));
    (columns, source)
}

impl<N: Numerators> FractionFree<N> {
    pub fn new(numerators: N) -> Self {
        Self { numerators, columns: Columns::default(), rows: Vec::new() }
    }

    /// The rows in dense storage, with every known pivot cleared.
    fn load(&self, columns: &Columns, rows: Vec<Augmented<N::Field>>, meter: &mut Meter) -> Result<Vec<Entries<N>>> {
        let work = 16 * rows.iter().map(Augmented::len).sum::<usize>();
        let mut loaded = map_all(rows, work, |row| clear_denominators(&self.numerators, columns, row));
        clear_pivots(&self.numerators, &mut loaded, &self.rows, meter)?;
        Ok(loaded)
    }

    /// Decides rows that are zero at the pivots so far. Returns the independent ones, each zero at the pivots of the others.
    fn echelonize(
        &mut self,
        mut rows: Vec<Entries<N>>,
        with_residuals: bool,
        outcomes: &mut Vec<Outcome<N::Field>>,
        meter: &mut Meter,
    ) -> Result<Vec<PivotRow<N>>> {
        if rows.len() <= 1 {
            return Ok(rows.pop().and_then(|row| self.decide(row, with_residuals, outcomes)).into_iter().collect());
        }
        let mut lower = rows.split_off(rows.len() / 2);
        let mut upper = self.echelonize(rows, with_residuals, outcomes, meter)?;
        clear_pivots(&self.numerators, &mut lower, &upper, meter)?;
        let lower = self.echelonize(lower, with_residuals, outcomes, meter)?;
        append(&self.numerators, &mut upper, lower, meter)?;
        Ok(upper)
    }

    fn decide(
        &mut self,
        mut entries: Entries<N>,
        with_residual: bool,
        outcomes: &mut Vec<Outcome<N::Field>>,
    ) -> Option<PivotRow<N>> {
        let ring = self.numerators.ring();
        let Some((position, pivot)) = self.columns.claim_pivot(|position| ring.is_zero(&entries[position])) else {
            outcomes.push(Outcome::Dependent(to_sparse(&self.numerators, &self.columns, entries).tag));
            return None;
        };
        self.numerators.normalize(&mut entries, position);
        let residual = with_residual.then(|| to_sparse(&self.numerators, &self.columns, entries.clone()));
        outcomes.push(Outcome::Independent { pivot, residual });
        Some(PivotRow { pivot: position, entries })
    }
}

/// Adds rows that are zero at the pivots of the earlier ones, and clears their own pivots from those.
fn append<N: Numerators>(
    numerators: &N,
    rows: &mut Vec<PivotRow<N>>,
    mut later: Vec<PivotRow<N>>,
    meter: &mut Meter,
) -> Result<()> {
    clear_pivots(numerators, rows.iter_mut().map(|row| &mut row.entries), &later, meter)?;
    rows.append(&mut later);
    Ok(())
}

impl<N: Numerators> DenseEchelon<N::Field> for FractionFree<N> {
    fn rank(&self) -> usize {
        self.rows.len()
    }

    fn insert(
        &mut self,
        rows: Vec<Augmented<N::Field>>,
        with_residuals: bool,
        meter: &mut Meter,
    ) -> Result<Vec<Outcome<N::Field>>> {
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
            append(&self.numerators, &mut self.rows, independent, meter)?;
        }
        Ok(outcomes)
    }

    fn reduce(&self, rows: Vec<Augmented<N::Field>>, meter: &mut Meter) -> Result<Vec<Augmented<N::Field>>> {
        let columns = self.columns.covering(&rows)?;
        let reduced = self.load(&columns, rows, meter)?;
        Ok(reduced.into_iter().map(|entries| to_sparse(&self.numerators, &columns, entries)).collect())
    }
}
