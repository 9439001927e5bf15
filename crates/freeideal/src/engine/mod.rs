//! The algorithms, on rows alone. `docs/engine.md` sketches their proofs, and `problem` and `plan` decide which of them run.
//!
//! A *row* is an element of A^n as a list of interned words with coefficients. Its words are paths (see
//! `word/frame.rs`), so all that follows is about right submodules and orders that start at the identity.
//! Where a row or a vector has a head, the head is its first term.

mod chains;
mod combinations;
mod complement;
mod context;
mod division;
mod express;
mod fold;
mod forms;
mod inner_rank;
mod lifting;
mod membership;
mod modules;
mod pair;
mod paper;
mod partial_module;
mod plan;
mod problem;
mod quotient;
mod relations;
mod rows;
mod shape;
mod sort;
mod stream;
mod summands;
mod transversal;
mod trial;
mod walk;

pub(crate) use combinations::{Backwards, Combination, combination_of};
pub(crate) use complement::{Accompanied, complement};
pub(crate) use context::Engine;
pub(crate) use division::{Reducer, RowId, Violation, check_conditions};
pub(crate) use express::{Expression, NonMember};
pub(crate) use fold::Folded;
pub(crate) use forms::{paired_system, reduced_system};
pub(crate) use inner_rank::{LowerBound, Point, Specialize, equations_of_blocks};
pub(crate) use modules::{Cores, Linear, MinimalSubmodules, Spin, Split, isomorphism};
pub(crate) use paper::Event;
pub(crate) use partial_module::PartialModule;
pub(crate) use plan::basis_of_kernel;
pub(crate) use problem::{Problem, SharedEnumeration};
pub(crate) use quotient::Quotient;
pub(crate) use rows::{Exposed, ExposureBasis, ReducedSystem, Row, Rows, compact, inconsistent_order, multiply};
pub(crate) use sort::sort_rows;
pub(crate) use stream::{ExposureProcess, LazyModule};
pub(crate) use transversal::{AscendingWords, CutTree};
