//! What the bases are for: arithmetic of submodules, linear systems, free factors and representations.

mod free_factor;
mod lattice;
mod linear_system;
mod representation;

pub use lattice::Inclusion;
pub use representation::{Action, Representation};

/// The transpose of rows that have `columns` entries each.
pub(crate) fn transpose<T: Clone>(rows: &[Vec<T>], columns: usize) -> Vec<Vec<T>> {
    (0..columns).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
