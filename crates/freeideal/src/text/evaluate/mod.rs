//! From terms to elements, orders and representations. This alone, of all reading, is generic in the field.

mod actions;
mod calculator;
mod exponent;
mod items;
mod meataxe;
mod order;
mod plain_terms;
mod planting;
mod relations;
mod scan_ahead;
mod term_scanner;
mod terms;

pub(super) use actions::representation;
pub(super) use items::{Found, Together, elements};
pub(super) use terms::{Task, scalar};
