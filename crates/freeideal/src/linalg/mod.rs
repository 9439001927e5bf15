//! Exact linear algebra behind one question: does this row depend on the earlier ones, and how?
//!
//! An [`Augmented`] row has a key, on which dependence is judged, and a tag, which is carried along. The
//! [`Eliminator`] answers for a batch of rows, and picks kernels by the shape of the data.

mod accumulator;
mod augmented;
mod batches;
mod dense;
mod density;
mod eliminator;
mod hybrid;
mod matrix;
mod small_matrix;
mod solutions;
mod sparse;

pub(crate) use accumulator::Accumulator;
pub(crate) use augmented::{Augmented, Column, Outcome, Vector};
pub(crate) use batches::{batches, eliminate_all};
pub(crate) use dense::Eliminable;
pub(crate) use density::{Density, Occupancy};
pub(crate) use eliminator::{Eliminator, Reduction};
pub(crate) use matrix::{transpose, transpose_sparse, transpose_square, transpose_vectors};
pub(crate) use small_matrix::SmallMatrix;
pub(crate) use solutions::Equations;
