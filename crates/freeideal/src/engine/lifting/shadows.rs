//! Relations over Z_(p) that are known only modulo p, and what follows from them by elimination.
//!
//! An entry that vanishes modulo p need not vanish over Q. So elimination modulo p alone cannot show that a relation
//! avoids a column. That takes a square minor that is a unit, among rows that are known to avoid the column.

use crate::control::Meter;
use crate::error::Result;
use crate::field::{Ring, SmallField, support};
use crate::index::{Index, IndexSet, Table, index_type};
use crate::linalg::{Accumulator, Augmented, Column, Density, Eliminator, Vector, batches};
use fixedbitset::FixedBitSet;

/// The residues of some relation over Z_(p). It lists every column that the relation has, and perhaps more, so its
/// values may be 0.
pub(super) type Shadow = Vector<SmallField>;

/// A subspace modulo p.
pub(super) struct Span {
    rows: Eliminator<SmallField>,
    sum: Accumulator<SmallField>,
}

/// The terms of a shadow that are not zero, on those of its columns that are kept.
pub(super) fn residues(shadow: &Shadow, is_kept: impl Fn(Column) -> bool) -> Vector<SmallField> {
    shadow.iter().copied().filter(|&(column, value)| value != 0 && is_kept(column)).collect()
}

impl Span {
    /// It stops at the dimension `most`, which the rows cannot pass.
    pub fn of(rows: Vec<Vector<SmallField>>, most: usize, k: &SmallField, meter: &mut Meter) -> Result<Self> {
        let mut span = Self { rows: Eliminator::new(meter.control.strategy().into()), sum: Accumulator::new(k) };
        for batch in batches(rows.into_iter().map(Augmented::untagged)) {
            if span.dimension() < most {
                span.rows.insert(batch, &mut span.sum, meter)?;
            }
        }
        Ok(span)
    }

    pub fn dimension(&self) -> usize {
        self.rows.rank()
    }

    /// Each vector modulo the subspace, on the columns that are not pivots.
    pub fn reduce(&mut self, vectors: Vec<Vector<SmallField>>, meter: &mut Meter) -> Result<Vec<Vector<SmallField>>> {
        let mut reduced = Vec::with_capacity(vectors.len());
        for batch in batches(vectors) {
            let reductions = self.rows.reduce(batch, &mut self.sum, meter)?;
            reduced.extend(reductions.into_iter().map(|reduction| reduction.unscaled(self.sum.field()).key));
        }
        Ok(reduced)
    }
}

pub(super) fn unit_vectors(columns: impl IntoIterator<Item = Column>) -> Vec<Vector<SmallField>> {
    columns.into_iter().map(|column| vec![(column, 1)]).collect()
}

/// Those of the columns for which the shadows, restricted to all of them, cannot be solved modulo p.
pub(super) fn unsolved(
    shadows: &[&Shadow],
    columns: &IndexSet<Column>,
    k: &SmallField,
    meter: &mut Meter,
) -> Result<IndexSet<Column>> {
    let restricted = |shadow: &&Shadow| residues(shadow, |column| columns.contains(column));
    let mut rows: Vec<_> = shadows.iter().map(restricted).filter(|row| !row.is_empty()).collect();
    rows.sort_by_cached_key(Vec::len);
    let mut span = Span::of(rows, columns.len(), k, meter)?;
    if span.dimension() == columns.len() {
        return Ok(IndexSet::default());
    }
    let remainders = span.reduce(unit_vectors(columns.iter()), meter)?;
    let outside = columns.iter().zip(remainders).filter(|(_, remainder)| !remainder.is_empty());
    Ok(outside.map(|(column, _)| column).collect())
}

/// The greatest subset of the shadows that has full rank, modulo p, on the unwanted columns that it lists.
fn solving_for<'a>(
    mut shadows: Vec<&'a Shadow>,
    is_unwanted: &Table<Column, bool>,
    k: &SmallField,
    meter: &mut Meter,
) -> Result<Vec<&'a Shadow>> {
    loop {
        meter.spend(is_unwanted.len() + shadows.iter().map(|shadow| shadow.len()).sum::<usize>())?;
        let columns = shadows.iter().flat_map(|shadow| support(shadow));
        let listed: IndexSet<Column> = columns.filter(|&column| is_unwanted[column]).collect();
        let unsolved = unsolved(&shadows, &listed, k, meter)?;
        if unsolved.len() == 0 {
            return Ok(shadows);
        }
        shadows.retain(|shadow| !support(shadow).any(|column| unsolved.contains(column)));
    }
}

/// Shadows of combinations of these relations that list none of the columns from `first_unwanted` on. They are rows of
/// a reduced echelon form by greatest columns, so each of the greater columns is listed by few of them.
pub(super) fn eliminate(
    shadows: &[Shadow],
    [first_unwanted, columns]: [usize; 2],
    k: &SmallField,
    meter: &mut Meter,
) -> Result<Vec<Shadow>> {
    let is_unwanted: Table<Column, bool> = (0..columns).map(|position| position >= first_unwanted).collect();
    let shadows = solving_for(shadows.iter().collect(), &is_unwanted, k, meter)?;

    let density = Density::from(meter.control.strategy());
    let mut span = Span { rows: Eliminator::by_heads(density), sum: Accumulator::new(k) };
    let rows = shadows.iter().map(|shadow| Augmented::untagged(residues(shadow, |_| true)));
    let outcomes = span.rows.insert_all(rows, &mut span.sum, meter)?;
    let (basis, pivots): (Vec<&Shadow>, Vec<Column>) =
        shadows.iter().zip(outcomes).filter_map(|(&shadow, outcome)| Some((shadow, outcome.pivot()?))).unzip();
    let mut minor = Minor::new(&basis, &pivots, columns, meter)?;

    let wanted: Vec<Column> = pivots.into_iter().filter(|&pivot| !is_unwanted[pivot]).collect();
    let remainders = span.reduce(unit_vectors(wanted.iter().copied()), meter)?;
    let mut values = Table::filled(columns, 0);
    let mut found = Vec::with_capacity(wanted.len());
    for (pivot, remainder) in wanted.into_iter().zip(remainders) {
        remainder.iter().for_each(|(column, value)| values[*column] = k.neg(value));
        let listed = minor.columns_beside(pivot, meter)?;
        let terms = listed.into_iter().map(|column| (column, std::mem::take(&mut values[column])));
        let shadow: Shadow = terms.chain([(pivot, 1)]).collect();
        debug_assert!(support(&remainder).all(|column| values[column] == 0), "it lists all that is left modulo p");
        assert!(support(&shadow).all(|column| !is_unwanted[column]), "each unwanted column is a pivot");
        found.push(shadow);
    }
    Ok(found)
}

index_type!(RowId counts "rows");

/// Rows that are invertible on their pivot columns, with each of those columns matched to a row that lists it.
///
/// Start from a pivot, and go from each pivot to its row, and from each row to the columns that it lists. The rows
/// that are reached list no pivot but their own ones. So they form a diagonal block of a block triangular matrix, and
/// are invertible too. Hence they alone give the row of the reduced echelon form at that pivot, also over Z_(p).
struct Minor {
    listed: Table<RowId, FixedBitSet>,
    is_pivot: IndexSet<Column>,
    row_of: Table<Column, Option<RowId>>,
    /// For each column that the last search reached, the matched column through which it did; `None` at the start.
    reached_from: Table<Column, Option<Column>>,
}

impl Minor {
    fn new(rows: &[&Shadow], pivots: &[Column], columns: usize, meter: &mut Meter) -> Result<Self> {
        meter.make_room::<u64>(rows.len() * columns.div_ceil(64))?;
        let listed = |row: &&Shadow| {
            let mut listed = FixedBitSet::with_capacity(columns);
            listed.extend(support(row).map(Column::position));
            listed
        };
        let mut minor = Self {
            listed: rows.iter().map(listed).collect(),
            is_pivot: pivots.iter().copied().collect(),
            row_of: Table::filled(columns, None),
            reached_from: Table::filled(columns, None),
        };
        minor.listed.indices().try_for_each(|row| minor.add_to_matching(row, meter))?;
        Ok(minor)
    }

    /// The columns that a row reaches, breadth first. It stops at a pivot that has no row yet, which is then the last.
    fn search(&mut self, start: RowId, meter: &mut Meter) -> Result<Vec<Column>> {
        let mut seen = FixedBitSet::with_capacity(self.row_of.len());
        let mut reached = Vec::new();
        let mut due = std::collections::VecDeque::from([(start, None)]);
        while let Some((row, through)) = due.pop_front() {
            meter.spend(1 + seen.len() / 512)?;
            if self.listed[row].is_subset(&seen) {
                continue;
            }
            for column in self.listed[row].difference(&seen).map(Column::at) {
                reached.push(column);
                self.reached_from[column] = through;
                match self.row_of[column] {
                    Some(next) => due.push_back((next, Some(column))),
                    None if self.is_pivot.contains(column) => return Ok(reached),
                    None => {}
                }
            }
            seen.union_with(&self.listed[row]);
        }
        Ok(reached)
    }

    /// By an augmenting path. There is one, since some term of the determinant is not zero.
    fn add_to_matching(&mut self, row: RowId, meter: &mut Meter) -> Result<()> {
        let path_end = self.search(row, meter)?.pop();
        let is_free = |column: &Column| self.is_pivot.contains(*column) && self.row_of[*column].is_none();
        let mut column = path_end.filter(is_free).expect("the minor is invertible");
        while let Some(earlier) = self.reached_from[column] {
            self.row_of[column] = self.row_of[earlier];
            column = earlier;
        }
        self.row_of[column] = Some(row);
        Ok(())
    }

    /// The other columns that the row of the reduced echelon form at this pivot can have.
    fn columns_beside(&mut self, pivot: Column, meter: &mut Meter) -> Result<Vec<Column>> {
        let mut reached = self.search(self.row_of[pivot].expect("each pivot is matched"), meter)?;
        reached.retain(|&column| !self.is_pivot.contains(column));
        Ok(reached)
    }
}
