//! Measures on GL_N(q), after Ernst-West, Puder and Seidel (arXiv:2110.11099), and on S_N.
//!
//! A measure is a sum over the folded quotients of a module, or of a graph. On GL_N(q), `letters` gives the whole sum
//! without meeting them, and `families` finds those of low rank, for the first terms. The critical ideals of a word come
//! from `families` too, or from `seeds` if it has few syllables. `ideals` is the plain search that checks them all.

mod census;
mod characters;
mod core;
mod critical;
#[cfg(debug_assertions)]
pub(crate) mod cross_checks;
mod cycle;
mod duals;
mod families;
mod function;
mod growth;
mod ideals;
mod leading;
mod letters;
mod linear;
mod powers;
mod seeds;
mod shortened;
mod space;
mod statistic;
mod subject;
mod survey;
mod symmetric;
mod tasks;
mod terms;
mod tour;

#[cfg(test)]
mod tests;

pub use critical::PrimitivityRank;
pub use function::{Measure, WordMeasure};
pub use leading::LeadingTerms;
pub use statistic::Statistic;
pub use survey::{Survey, SurveyResult};
