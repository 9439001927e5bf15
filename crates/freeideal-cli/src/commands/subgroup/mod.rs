//! The commands about subgroups.

pub mod basis;
pub mod closure;
pub mod express;
pub mod extensions;
pub mod index;
pub mod intersect;
pub mod member;
