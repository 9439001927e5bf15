//! The actions of the letters on a finite-dimensional space as a caller gives them, and their checks.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::{Error, Remedy, Result};
use crate::field::{Arithmetic, Field, Scalar};
use crate::index::Index;
use crate::linalg::{Accumulator, Augmented, Column, Eliminable, Eliminator, Vector};
use crate::word::{Frame, Letter};

/// How one generator acts.
///
/// ```
/// use freeideal::{Action, Algebra, Control, Field, Representation};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let [zero, one] = [0, 1].map(|n| algebra.field().integer(n));
/// let vectors = [vec![one.clone(), zero.clone()]];
/// let swap = Representation::new(&algebra, &[Action::Permutation(vec![1, 0])], &vectors, &control)?;
/// assert_eq!(swap.matrices(&control)?, [[[zero.clone(), one.clone()], [one, zero]]]);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// A matrix, by its rows, which must be invertible if its letter is. It acts on row vectors, or on column vectors for
    /// the left side.
    Matrix(Vec<Vec<Scalar>>),
    /// The image of each basis vector, counted from 0. Those past the end of the list are fixed.
    Permutation(Vec<usize>),
    /// As `Matrix`, but a row lists only some entries, each after its column from 0. The others are zero.
    SparseMatrix(Vec<Vec<(usize, Scalar)>>),
    /// As `Permutation`, for a letter without an inverse: basis vectors may share their image.
    Transformation(Vec<usize>),
}

/// A row of a matrix, or a vector.
pub(crate) enum Line<K: Arithmetic> {
    Dense(Vec<K::Value>),
    /// Entries after their columns from 0.
    Sparse(Vec<(usize, K::Value)>),
}

/// An [`Action`] over a field that is known.
pub(crate) enum Map<K: Arithmetic> {
    Matrix(Vec<Line<K>>),
    Transformation(Vec<usize>),
}

impl<K: Arithmetic> Line<K> {
    pub(super) fn dense(entries: &[Scalar], field: &Field) -> Result<Self> {
        entries.iter().map(|entry| entry.value_in::<K>(field).cloned()).collect::<Result<_>>().map(Self::Dense)
    }

    fn sparse(entries: &[(usize, Scalar)], field: &Field) -> Result<Self> {
        let entry = |(column, entry): &(usize, Scalar)| Ok((*column, entry.value_in::<K>(field)?.clone()));
        entries.iter().map(entry).collect::<Result<_>>().map(Self::Sparse)
    }

    pub fn scale(&mut self, k: &K, factor: &K::Value) {
        match self {
            Self::Dense(entries) => entries.iter_mut().for_each(|entry| *entry = k.mul(entry, factor)),
            Self::Sparse(entries) => k.scale(entries, factor),
        }
    }

    /// Its entries that are not zero, by ascending column.
    pub(super) fn checked(self, k: &K, dimension: usize) -> Result<Vector<K>> {
        let mut terms: Vector<K> = match self {
            Self::Dense(entries) if entries.len() == dimension => Column::range(0..dimension).zip(entries).collect(),
            Self::Dense(entries) => {
                let length = entries.len();
                return Err(Error::input(format!("a list has {length} entries, but the dimension is {dimension}")));
            }
            Self::Sparse(mut entries) => {
                entries.sort_by_cached_key(|&(column, _)| column);
                if entries.last().is_some_and(|&(column, _)| column >= dimension) {
                    return Err(Error::input(format!("a sparse list has a column past the dimension {dimension}")));
                }
                if entries.windows(2).any(|two| two[0].0 == two[1].0) {
                    return Err(Error::input("a sparse list has two entries in one column"));
                }
                entries.into_iter().map(|(column, value)| (Column::at(column), value)).collect()
            }
        };
        terms.retain(|(_, value)| !k.is_zero(value));
        terms.shrink_to_fit();
        Ok(terms)
    }
}

impl<K: Eliminable> Map<K> {
    pub(super) fn of(action: &Action, field: &Field) -> Result<Self> {
        Ok(match action {
            Action::Permutation(images) | Action::Transformation(images) => Self::Transformation(images.clone()),
            Action::Matrix(rows) => {
                Self::Matrix(rows.iter().map(|row| Line::dense(row, field)).collect::<Result<_>>()?)
            }
            Action::SparseMatrix(rows) => {
                Self::Matrix(rows.iter().map(|row| Line::sparse(row, field)).collect::<Result<_>>()?)
            }
        })
    }

    /// The least dimension that it can have.
    pub fn size(&self) -> usize {
        match self {
            Self::Matrix(rows) => rows.len(),
            Self::Transformation(images) => images.len().max(1),
        }
    }

    /// The rows of its matrix, if that suits the generator. On the left side it acts on columns.
    pub(super) fn checked(
        self,
        k: &K,
        algebra: &Algebra,
        generator: Letter,
        dimension: usize,
        control: &Control,
    ) -> Result<Vec<Vector<K>>> {
        let is_invertible = algebra.signature().is_invertible(generator);
        let rows = match self {
            Self::Transformation(images) => {
                let rows = transformation_matrix(k, &images, dimension, algebra.frame())?;
                return if is_invertible && !is_injective(&images) { Err(not_invertible()) } else { Ok(rows) };
            }
            Self::Matrix(rows) => rows,
        };
        let has_other_length = |row: &Line<K>| matches!(row, Line::Dense(entries) if entries.len() != dimension);
        if rows.len() != dimension || rows.iter().any(has_other_length) {
            return Err(Error::input(format!("the matrix is not {dimension} by {dimension}")));
        }
        let rows = rows.into_iter().map(|row| row.checked(k, dimension)).collect::<Result<Vec<_>>>()?;
        if !is_invertible {
            return Ok(rows);
        }
        let mut untagged: Vec<_> = rows.iter().cloned().map(Augmented::untagged).collect();
        untagged.sort_by_cached_key(Augmented::len);
        let mut span: Eliminator<K> = Eliminator::new(control.strategy().into());
        span.insert_all(untagged, &mut Accumulator::new(k), &mut control.meter("check"))?;
        if span.rank() == dimension { Ok(rows) } else { Err(not_invertible()) }
    }
}

fn not_invertible() -> Error {
    Error::input("it is not invertible")
        .with_hint("if its letter is to have no inverse, list it under `noninvertible`")
        .with_remedy(Remedy::Set("noninvertible"))
}

/// The images must be among the points.
pub(super) fn is_injective(images: &[usize]) -> bool {
    let mut is_image = vec![false; images.len()];
    images.iter().all(|&image| !std::mem::replace(&mut is_image[image], true))
}

fn transformation_matrix<K: Arithmetic>(
    k: &K,
    images: &[usize],
    dimension: usize,
    frame: &Frame,
) -> Result<Vec<Vector<K>>> {
    if images.len() > dimension || images.iter().any(|&image| image >= images.len()) {
        return Err(Error::input(format!("it is no permutation or transformation of {dimension} points")));
    }
    let mut rows = vec![Vec::new(); dimension];
    for point in 0..dimension {
        let [row, column] = frame.arranged([point, images.get(point).copied().unwrap_or(point)]);
        rows[row].push((Column::at(column), k.one()));
    }
    Ok(rows)
}
