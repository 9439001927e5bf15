//! Word measures on GL_N(q), after Ernst-West, Puder and Seidel (arXiv:2110.11099).
//!
//! Both the expected number of fixed vectors and the q-primitivity rank of `w` are read off the
//! proper ideals that contain `w - 1` and are generated on the path from 1 to `w`. There are two searches for those:
//! `ideals` meets them one by one, and `families` many at a time, which is far faster for low ranks.

mod census;
mod critical;
#[cfg(debug_assertions)]
pub(crate) mod cross_checks;
mod cycle;
mod expansion;
mod families;
mod function;
mod ideals;
mod powers;
mod shortened;
mod space;
mod survey;

#[cfg(test)]
mod tests;

pub use critical::PrimitivityRank;
pub use function::WordMeasure;
pub use survey::{Survey, SurveyResult};
