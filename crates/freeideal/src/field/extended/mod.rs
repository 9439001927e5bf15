//! The fields beyond Q and the finite fields of machine words: simple extensions, and rational functions.
//!
//! They share one [`Arithmetic`](super::Arithmetic), which picks among them at run time, so that the generic code is
//! compiled just once for them all.

mod field;
mod functions;
mod general;
mod number_gcd;
mod numbers;
mod residues;
mod short;

pub(crate) mod value;

pub(crate) use field::{Extended, Kind};
pub(crate) use functions::RationalFunctions;
pub(crate) use general::General;
pub(crate) use numbers::NumberField;
