//! Echelon forms in dense storage, with a kernel for each kind of field.

mod algebraic_integers;
mod bit_kernel;
mod blocks;
mod choice;
mod columns;
mod coordinates;
mod echelon;
mod extension_kernel;
mod float_kernel;
mod fraction_free;
mod integer_product;
mod kernel;
mod moduli;
mod numerators;
mod pair_lanes;
mod short_kernel;
mod wide_kernel;

pub(crate) use choice::Eliminable;
pub(crate) use echelon::DenseEchelon;

#[cfg(test)]
mod tests;
