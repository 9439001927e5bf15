//! Certificates for an inner rank: a factorization for the upper bound, and matrices for the lower one.

mod checker;
mod claims;
mod matrices;
mod stored;

pub use claims::InnerRankCertificate;
