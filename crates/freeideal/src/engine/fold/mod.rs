//! Fold: the linear form of Stallings folding. It needs no order, and is polynomial in the input.
//!
//! The result is a finite-dimensional piece V of A^n / I on which each letter acts as a partial
//! map, injective if it has an inverse, and around which the module is free.

mod bulk;
mod coefficients;
mod folded;
mod graph;
mod presentation;
mod sparse;
mod stallings;
mod tracing;
mod translates;

pub(super) use bulk::in_rounds;
pub(super) use coefficients::Coefficients;
pub(crate) use folded::Folded;
pub(super) use graph::{Arrivals, ModuleGraph};
pub(super) use presentation::{Pass, Presentation, numbers_in, renumber};
pub(super) use sparse::{prepare_for_sparse, sparsely};
pub(super) use stallings::on_graph;
pub(super) use translates::translates;
