//! The ideals of low rank on the path of a word, a whole family at a time: where a coincidence lands is left unknown.
//!
//! `docs/word-measures.md` has the proofs.

mod affine;
mod points;
mod search;
mod shape;
mod tasks;

pub(super) use search::Candidate;
pub(super) use tasks::{Threads, candidates, census, critical_dimension};
