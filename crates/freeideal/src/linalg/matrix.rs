//! Matrices as lists of rows, with entries of any kind.

/// The transpose of rows that have `columns` entries each.
pub(crate) fn transpose<T: Clone>(rows: &[Vec<T>], columns: usize) -> Vec<Vec<T>> {
    (0..columns).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
