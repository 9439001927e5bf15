//! A free group on named letters.

use crate::error::{Error, Result};
use crate::order::Order;
use crate::word::{Alphabet, Letter, Side, Word};
use std::sync::Arc;

/// A free group of finite rank. Its elements are [`Word`]s.
///
/// It carries an exposure order, which decides only the basis and the transversal that a subgroup shows. Groups with
/// the same letters are the same group, and their subgroups mix freely. Cloning is cheap.
///
/// ```
/// use freeideal::{Control, FreeGroup};
///
/// let group = FreeGroup::new(["x", "y"])?;
/// let word = group.parse("x*y^2*x*y^3")?;
/// assert!(group.is_primitive(&word, &Control::new())?);
/// assert_eq!(group.spell(&word.inverse())?, "y^-3*x^-1*y^-2*x^-1");
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FreeGroup {
    order: Order,
}

impl FreeGroup {
    /// The free group on these letters, with the default `shortlex` order.
    pub fn new(letters: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let alphabet = Alphabet::new(letters.into_iter().map(Into::into).collect())?;
        Ok(Self::ordered_by(Order::shortlex(Arc::new(alphabet), Side::Right)))
    }

    pub(crate) fn ordered_by(order: Order) -> Self {
        Self { order }
    }

    /// The names of the generators.
    pub fn letters(&self) -> &[String] {
        self.alphabet().names()
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        self.alphabet().rank()
    }

    /// The generators, as words.
    pub fn generators(&self) -> Vec<Word> {
        (0..self.rank()).map(|index| Word::from_iter([Letter::generator(index)])).collect()
    }

    /// The exposure order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.order.alphabet()
    }

    pub(crate) fn check_same_group(&self, other: &Self) -> Result<()> {
        if self.letters() == other.letters() {
            return Ok(());
        }
        Err(Error::mismatch(format!("two different free groups are mixed: {self} and {other}")))
    }
}
