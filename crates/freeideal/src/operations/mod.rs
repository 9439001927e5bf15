//! What the bases are for: division, arithmetic of submodules, linear systems, free factors, inner ranks, representations,
//! modules and factors.

mod actions;
mod division;
mod express;
mod fox;
mod free_factor;
mod inner_rank;
mod lattice;
mod linear_system;
mod modules;
mod representation;
mod specialization;
mod stream;
mod subgroups;
mod substitution;
mod trace;

pub use actions::Action;
pub(crate) use actions::{Line, Map};
pub use division::{BasisDivision, Division};
pub use inner_rank::Factorization;
pub(crate) use inner_rank::LetterMatrices;
pub use lattice::Inclusion;
pub use modules::{Factorizations, Factors, Isomorphism, ModuleCore, WithCofactors};
pub use representation::Representation;
pub use specialization::Specialization;
pub use stream::BasisStream;
pub(crate) use subgroups::as_differences;
pub use trace::Step;
