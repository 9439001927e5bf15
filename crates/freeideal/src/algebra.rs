//! The algebra K[F], with the order and the side that its elements are read by.

use crate::element::Element;
use crate::error::{CallbackError, Error, Result};
use crate::field::{Field, Scalar};
use crate::order::{Base, Compare, Comparer, Order, Rules};
use crate::word::{Alphabet, Letter, Side, Word};
use std::cmp::Ordering;
use std::sync::Arc;

/// A free group algebra K\[F\], with an exposure order, a side, and a way to compare vectors.
///
/// Algebras with the same field and letters are the same ring, and their elements mix freely: a
/// result takes its order and side from the object whose method was called. Cloning is cheap.
#[derive(Clone, PartialEq, Eq)]
pub struct Algebra(Arc<Inner>);

#[derive(PartialEq, Eq)]
struct Inner {
    field: Field,
    order: Order,
    compare: Compare,
}

impl Algebra {
    /// The algebra on these generators, with the default `shortlex` order, for right ideals.
    pub fn new(field: Field, letters: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let alphabet = Alphabet::new(letters.into_iter().map(Into::into).collect())?;
        Ok(Self::assemble(field, Order::shortlex(Arc::new(alphabet), Side::Right), Compare::Term))
    }

    pub(crate) fn assemble(field: Field, order: Order, compare: Compare) -> Self {
        Self(Arc::new(Inner { field, order, compare }))
    }

    pub(crate) fn with_rules(&self, rules: Rules, side: Side) -> Result<Self> {
        Ok(Self::assemble(
            self.field().clone(),
            Order::new(self.order().alphabet().clone(), side, rules)?,
            self.compare(),
        ))
    }

    /// The same ring under the plainest order, for intermediate steps whose results do not depend on one.
    pub(crate) fn plain(&self, side: Side, compare: Compare) -> Self {
        Self::assemble(self.field().clone(), Order::shortlex(self.order().alphabet().clone(), side), compare)
    }

    /// The same ring under the caller's own order, which must be a well-order.
    ///
    /// If it puts a word before one of its prefixes (suffixes, on the left side), or calls two words
    /// equal, the computation that meets those words fails.
    pub fn with_custom_order(
        &self,
        compare: impl Fn(&Word, &Word) -> Result<Ordering, CallbackError> + Send + Sync + 'static,
    ) -> Self {
        self.with_rules(Rules::plain(Base::Custom(Arc::new(compare))), self.side())
            .expect("there is no layer to refuse")
    }

    /// The same ring for ideals on this side. It fails if the order, read from that side, is not an exposure order.
    pub fn with_side(&self, side: Side) -> Result<Self> {
        if side == self.side() { Ok(self.clone()) } else { self.with_rules(self.order().rules().clone(), side) }
    }

    /// The same ring with another way to compare vectors.
    pub fn with_compare(&self, compare: Compare) -> Self {
        Self::assemble(self.field().clone(), self.order().clone(), compare)
    }

    /// The coefficient field.
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    /// The names of the generators.
    pub fn letters(&self) -> &[String] {
        self.alphabet().names()
    }

    /// The exposure order.
    pub fn order(&self) -> &Order {
        &self.0.order
    }

    /// The side of the ideals.
    pub fn side(&self) -> Side {
        self.order().side()
    }

    /// How the terms of vectors are compared.
    pub fn compare(&self) -> Compare {
        self.0.compare
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.order().alphabet()
    }

    pub(crate) fn rank(&self) -> usize {
        self.alphabet().rank()
    }

    pub(crate) fn comparer(&self) -> Comparer {
        Comparer::new(self.order(), self.compare())
    }

    /// Whether the field and the letters are the same.
    pub fn is_same_ring(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.field() == other.field() && self.letters() == other.letters()
    }

    pub(crate) fn check_same_ring(&self, other: &Self) -> Result<()> {
        match self.is_same_ring(other) {
            true => Ok(()),
            false => Err(Error::mismatch(format!("two different algebras are mixed: {self} and {other}"))),
        }
    }

    /// The element 0.
    pub fn zero(&self) -> Element {
        self.zero_vector(1)
    }

    /// The zero of A^width.
    pub fn zero_vector(&self, width: usize) -> Element {
        Element::from_terms(self, width, []).expect("there is no term to refuse")
    }

    /// The element 1.
    pub fn one(&self) -> Element {
        self.word(&Word::default()).expect("the empty word has no letter to refuse")
    }

    /// The generators of the free group, as elements.
    pub fn generators(&self) -> Vec<Element> {
        let word = |index| Word::from_iter([Letter::generator(index)]);
        (0..self.rank()).map(|index| self.word(&word(index)).expect("the letter is this algebra's")).collect()
    }

    /// A word as an element.
    pub fn word(&self, word: &Word) -> Result<Element> {
        self.linear_combination([(self.field().integer(1), word.clone())])
    }

    /// The sum of these multiples of words.
    pub fn linear_combination(&self, terms: impl IntoIterator<Item = (Scalar, Word)>) -> Result<Element> {
        let terms = terms.into_iter().map(|(coefficient, word)| crate::Term { coefficient, component: 0, word });
        Element::from_terms(self, 1, terms)
    }
}

impl std::fmt::Display for Algebra {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}[F({})]", self.field(), self.letters().join(", "))
    }
}

impl std::fmt::Debug for Algebra {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}
