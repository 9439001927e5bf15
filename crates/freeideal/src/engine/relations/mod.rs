//! The quotient of A^n by some generators and by the two-sided ideal of some relations, if its dimension is finite.
//!
//! Generators and relations of two terms go to a coset enumeration, and all others to Linton's vector enumeration.

mod check;
mod enumerated;
mod horner;
mod idempotents;
mod infinite;
mod normal_form;
mod parameters;
mod pieces;
mod primes;
mod quadratics;
mod scatter;
mod schedule;
mod spin;
mod table;
mod two_terms;
mod units;
mod vectors;

pub(super) use enumerated::Enumerated;
