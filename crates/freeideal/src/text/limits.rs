//! Bounds on the input.

use crate::error::{Error, Remedy};

/// Bounds on what a text may ask for, so that a slip is refused at once instead of filling the memory.
///
/// They do not bound the length of a text, nor the size of a result.
///
/// ```
/// use freeideal::{Algebra, Control, Field, Limits};
///
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let mut limits = Limits::default();
/// limits.word_length = 10;
/// assert!(algebra.parse_with("x^10", limits, &Control::new()).is_ok());
/// assert!(algebra.parse_with("x^11", limits, &Control::new()).is_err());
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The letters in one word; 10,000,000 by default.
    pub word_length: u64,
    /// The terms and letters that powers and products may add to those written out; 30,000,000 by default.
    pub expansion: u64,
    /// The decimal digits of one number; 1,000,000 by default.
    pub digits: u64,
    /// The depth of brackets; 200 by default.
    pub nesting: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { word_length: 10_000_000, expansion: 30_000_000, digits: 1_000_000, nesting: 200 }
    }
}

/// `name` is that of the field of [`Limits`].
pub(super) fn past_limit(what: &str, name: &'static str, limit: u64) -> Error {
    Error::limit(format!("{what} is past the {} limit of {limit}", name.replace('_', "-")))
        .with_hint("if this is meant, raise the limit")
        .with_remedy(Remedy::RaiseLimit(name))
}
