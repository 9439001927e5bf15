//! Finitely presented modules, by their cores: homomorphisms, isomorphisms, and the submodules that are factors.
//!
//! Random choices are the same in every run, and no answer rests on them. `docs/modules.md` has the proofs, to whose
//! lemmas the comments refer.

mod arcs;
mod cores;
mod endomorphisms;
mod finite;
mod homomorphisms;
mod infinite;
mod isomorphism;
mod krylov;
mod linear;
mod meataxe;
mod minimal;
mod pencil;
mod polynomials;
mod split;
mod subquotients;

pub(crate) use cores::Cores;
pub(crate) use homomorphisms::Spin;
pub(crate) use isomorphism::isomorphism;
pub(crate) use linear::Linear;
pub(crate) use minimal::MinimalSubmodules;
pub(crate) use split::Split;
