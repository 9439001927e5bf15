//! A test of two conjectures of Ernst-West, Puder and Seidel on all orbits of a length.

mod examine;
mod folder;
mod run;

pub use run::{Survey, SurveyResult};
