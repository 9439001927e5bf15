//! Certificates: what an independent reader needs to confirm an exposure basis.

mod checker;
mod claims;
mod head_tree;
mod polynomial;
mod stored;
mod subject;
mod writer;

#[cfg(test)]
pub(crate) use checker::{Check, Role};
pub use claims::Certificate;
