//! Certificates: what an independent reader needs to confirm an exposure basis, or an inner rank.

mod checker;
mod claims;
mod head_tree;
mod inner_rank;
mod polynomial;
mod stored;
mod subject;
mod writer;

#[cfg(debug_assertions)]
pub use checker::{Check, Role};
pub use claims::Certificate;
pub use inner_rank::InnerRankCertificate;
