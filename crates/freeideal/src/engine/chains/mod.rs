//! Generators that are polynomials in one word.
//!
//! For a word w, A^n is a free module over K[w, w^-1], with a basis vector for each coset `u<w>` in each component. If w
//! has no inverse, it is free over K[w], with one for each word u that does not end in w. Any generators can be rewritten in that module, and replaced by others with the same span there. That is always right. It
//! pays where their words hold high powers of w, since the other methods then take Euclid's steps one term at a time.

mod cosets;
mod euclid;
mod periods;

pub(super) use cosets::shorten_chains;
pub(super) use euclid::by_euclid;
