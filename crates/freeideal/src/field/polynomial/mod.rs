//! Polynomials in one variable: their arithmetic over any ring, Euclid's algorithm over a field, and factorisation.

mod dense;
mod division;
mod finite_factors;
mod hensel;
mod rational_factors;
#[cfg(test)]
mod tests;

pub(crate) use dense::Polynomial;
pub(crate) use division::{Modulo, Unmetered};
pub(crate) use finite_factors::Parts;
