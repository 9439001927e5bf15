//! The letters and the field of texts that declare none. It takes a pass of its own over their terms.

mod defaults;
mod least_field;
mod passes;
mod walk;

pub(super) use defaults::Inference;
