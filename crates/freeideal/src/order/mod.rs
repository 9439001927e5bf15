//! Exposure orders: well-orders on words in which every word follows its prefixes.

mod automaton;
mod comparer;
mod exposure;
mod heap;
mod pattern;
mod rules;

pub(crate) use comparer::Comparer;
pub use exposure::{Compare, Order};
pub(crate) use heap::WordHeap;
pub(crate) use pattern::Pattern;
pub(crate) use rules::{Base, Layer, Rules, Weights};
