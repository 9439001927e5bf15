//! Combinatorially reducing systems, and division by them.

mod conditions;
mod divider;
mod exits;
mod reducer;
mod system;

pub(crate) use conditions::{Violation, check_conditions};
pub(crate) use divider::{Divider, Quotients};
pub(crate) use reducer::Reducer;
pub(crate) use system::{RowId, System};
