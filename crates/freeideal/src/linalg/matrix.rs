//! Matrices as lists of rows, with entries of any kind.

use super::augmented::Column;
use crate::index::Index;

/// The transpose of rows that have `columns` entries each.
pub(crate) fn transpose<T: Clone>(rows: &[Vec<T>], columns: usize) -> Vec<Vec<T>> {
    (0..columns).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// The transpose of rows that list some of their `columns` entries. Its rows list theirs by ascending column.
pub(crate) fn transpose_sparse<T>(
    rows: impl IntoIterator<Item = impl IntoIterator<Item = (usize, T)>>,
    columns: usize,
) -> Vec<Vec<(usize, T)>> {
    let mut transposed: Vec<Vec<_>> = std::iter::repeat_with(Vec::new).take(columns).collect();
    for (row, entries) in rows.into_iter().enumerate() {
        for (column, entry) in entries {
            transposed[column].push((row, entry));
        }
    }
    transposed
}

/// The same for a square matrix of vectors.
pub(crate) fn transpose_square<T: Clone>(rows: Vec<Vec<(Column, T)>>) -> Vec<Vec<(Column, T)>> {
    let size = rows.len();
    transpose_vectors(rows, size)
}

/// The same for any number of vectors of this length.
pub(crate) fn transpose_vectors<T: Clone>(rows: Vec<Vec<(Column, T)>>, length: usize) -> Vec<Vec<(Column, T)>> {
    let mut transposed = vec![Vec::new(); length];
    for (row, entries) in Column::range(0..rows.len()).zip(rows) {
        for (column, entry) in entries {
            transposed[column.position()].push((row, entry));
        }
    }
    transposed
}
