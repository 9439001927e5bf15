//! A test of two conjectures of Ernst-West, Puder and Seidel on all orbits of a length.

mod examine;
mod folder;
mod lines;
mod run;

#[cfg(debug_assertions)]
pub(super) use examine::Examiner;
pub use run::{Survey, SurveyResult};
