//! What is asked of every dense echelon form.

use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::linalg::augmented::{Augmented, Outcome};

/// A pivot is the greatest key column of its row's residual, and that residual holds no earlier pivot.
pub(crate) trait DenseEchelon<K: Arithmetic>: Send + Sync {
    /// The number of rows that it has kept.
    fn rank(&self) -> usize;
    /// The outcome of each row, given all the rows before it.
    fn insert(&mut self, rows: Vec<Augmented<K>>, with_residuals: bool, meter: &mut Meter) -> Result<Vec<Outcome<K>>>;
    /// Clears the pivot columns of rows that are not kept.
    fn reduce(&self, rows: Vec<Augmented<K>>, meter: &mut Meter) -> Result<Vec<Augmented<K>>>;
}
