//! Combinatorially reducing systems, and division by them.

mod bulk;
mod conditions;
mod divider;
mod exits;
mod reducer;
mod system;

pub(crate) use bulk::BulkSystem;
pub(crate) use conditions::{Violation, check_conditions};
pub(crate) use divider::{Divider, QuotientTerms};
pub(crate) use reducer::Reducer;
pub(crate) use system::{RowId, System};
