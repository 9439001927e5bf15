//! What the bases are for: division, arithmetic of submodules, linear systems, free factors and representations.

mod actions;
mod division;
mod express;
mod fox;
mod free_factor;
mod lattice;
mod linear_system;
mod representation;
mod stream;
mod subgroups;
mod trace;

pub use actions::Action;
pub(crate) use actions::{Line, Map};
pub use division::{BasisDivision, Division};
pub use lattice::Inclusion;
pub use representation::Representation;
pub use stream::BasisStream;
pub use trace::Step;
