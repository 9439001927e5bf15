//! Over an infinite field, what its places can prove. `docs/engine.md` has the proofs.
//!
//! The comments speak of Q, a prime p, and Z_(p). For another field, read a place and its valuation ring.
//!
//! A prime can be unlucky either way: modulo p, `1 + p*x` generates everything, and `x - 1` with `x - 1 - p` does not.
//! So what is found modulo primes is only a candidate, and is used only once it is proved over Q.

mod consequences;
mod finiteness;
mod proof;
mod residues;
mod search;
mod shadows;

pub(super) use residues::{Remainders, modulo, splitting};
pub(super) use search::{Independent, Lifted, lift};
