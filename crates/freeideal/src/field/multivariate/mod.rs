//! Polynomials in several variables, with exact division and gcd.

mod coefficients;
mod nested;
mod packing;
mod ring;
#[cfg(test)]
mod tests;

pub(crate) use nested::Multivariate;
pub(crate) use packing::{Packing, height};
pub(crate) use ring::{Coefficients, Polynomials};
