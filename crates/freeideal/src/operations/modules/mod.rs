//! Finitely presented modules A^n / I, and the factors of elements and matrices. `docs/modules.md` has the proofs.

mod associates;
mod common;
mod factorizations;
mod factors;
mod maps;
mod presented;

pub use common::WithCofactors;
pub use factorizations::Factorizations;
pub use factors::Factors;
pub use maps::{Isomorphism, ModuleCore};
