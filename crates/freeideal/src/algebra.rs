//! The algebra, with the order and the side that its elements are read by.

use crate::error::{CallbackError, Error, Result};
use crate::field::Field;
use crate::order::{Base, Compare, Layer, Order, Rules};
use crate::word::{Alphabet, Frame, Letter, Side, Signature, Word};
use std::cmp::Ordering;
use std::sync::Arc;

/// A free group algebra K\[F\], with an exposure order, a side, and a way to compare vectors.
///
/// Some or all of its letters may have no inverses: see [`free`](Self::free) and [`mixed`](Self::mixed).
///
/// Algebras with the same field, letters and inverses are the same ring, and their elements mix freely: a
/// result takes its order and side from the object whose method was called. Cloning is cheap.
///
/// ```
/// use freeideal::{Algebra, Field};
///
/// let by_shortlex = Algebra::new(Field::finite(7)?, ["x", "y"])?;
/// let by_weight = by_shortlex.with_order("weighted(x=1, y=4)")?;
/// assert!(by_weight.is_same_ring(&by_shortlex));
///
/// // An element prints with its head term first.
/// assert_eq!(by_shortlex.parse("y + x^3")?.to_string(), "x^3 + y");
/// assert_eq!(by_weight.parse("y + x^3")?.to_string(), "y + x^3");
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Algebra(Arc<Inner>);

#[derive(PartialEq, Eq)]
struct Inner {
    field: Field,
    compare: Compare,
    /// It is compared last, since that takes time in proportion to the letters.
    order: Order,
}

impl Algebra {
    /// The algebra on these generators, with the default `shortlex` order, for right ideals.
    pub fn new(field: Field, letters: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        Self::mixed(field, letters, &[])
    }

    /// The free associative algebra, in which no letter has an inverse.
    ///
    /// ```
    /// use freeideal::{Algebra, Control, Field};
    ///
    /// let algebra = Algebra::free(Field::rationals(), ["x", "y"])?;
    /// let ideal = algebra.ideal(&[algebra.parse("x*y")?, algebra.parse("y*x + x^2")?])?;
    /// assert_eq!(ideal.rank(&Control::new())?, 2);
    /// assert!(algebra.parse("x^-1").is_err());
    /// # Ok::<(), freeideal::Error>(())
    /// ```
    pub fn free(field: Field, letters: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let alphabet = Alphabet::new(letters.into_iter().map(Into::into).collect())?;
        let generators = (0..alphabet.rank()).map(Letter::generator);
        Self::on(field, alphabet.with_noninvertible(generators))
    }

    /// The algebra of a free product of a free group and a free monoid: just the letters that are named last have no inverses.
    ///
    /// ```
    /// use freeideal::{Algebra, Field};
    ///
    /// let algebra = Algebra::mixed(Field::rationals(), ["s", "p"], &["p"])?;
    /// assert!(algebra.parse("s")?.is_unit() && !algebra.parse("s*p")?.is_unit());
    /// assert_eq!(algebra.noninvertible(), ["p"]);
    /// # Ok::<(), freeideal::Error>(())
    /// ```
    pub fn mixed(
        field: Field,
        letters: impl IntoIterator<Item = impl Into<String>>,
        noninvertible: &[&str],
    ) -> Result<Self> {
        let alphabet = Alphabet::new(letters.into_iter().map(Into::into).collect())?;
        let unknown = |name: &str| Error::input(format!("`{}` is not one of the letters", name.escape_debug()));
        let generators = noninvertible.iter().map(|name| alphabet.find(name).ok_or_else(|| unknown(name)));
        let generators = generators.collect::<Result<Vec<_>>>()?;
        Self::on(field, alphabet.with_noninvertible(generators))
    }

    fn on(field: Field, alphabet: Alphabet) -> Result<Self> {
        Self::checked(field, Order::shortlex(Arc::new(alphabet), Side::Right), Compare::Term)
    }

    /// No name may stand for both a scalar and a letter.
    pub(crate) fn checked(field: Field, order: Order, compare: Compare) -> Result<Self> {
        if let Some(name) = field.names().find(|name| order.alphabet().find(name).is_some()) {
            return Err(Error::input(format!("`{name}` is a scalar of {field}, so it cannot be a letter too"))
                .with_hint("give one of them another name"));
        }
        Ok(Self::assemble(field, order, compare))
    }

    pub(crate) fn assemble(field: Field, order: Order, compare: Compare) -> Self {
        Self(Arc::new(Inner { field, order, compare }))
    }

    fn with_rules(&self, rules: Rules, side: Side) -> Result<Self> {
        let order = Order::new(self.order().alphabet().clone(), side, rules)?;
        Ok(Self::assemble(self.field().clone(), order, self.compare()))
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

    /// The same ring under an order that makes the transversal with these prefix-neighbors the
    /// minimal one, for every ideal of which it is a Schreier transversal.
    pub fn with_minimal_transversal(&self, neighbors: &[Word]) -> Result<Self> {
        self.avoiding(vec![neighbors.to_vec()])
    }

    /// The same ring under an order that also makes Lewin's basis for that transversal the exposure basis.
    pub fn with_lewin_order(&self, neighbors: &[Word]) -> Result<Self> {
        // The positive neighbors come right after the transversal: the inner tree is cut just behind them.
        let mut beyond = Vec::new();
        for neighbor in neighbors {
            let Some(tail) = self.frame().tail(neighbor).filter(|tail| !tail.is_inverse()) else {
                beyond.push(neighbor.clone());
                continue;
            };
            let path = self.frame().path_to(neighbor);
            for letter in self.signature().letters().filter(|&letter| letter != tail.inverse()) {
                beyond.push(self.frame().word_at(&path.times(&Word::from_iter([letter]))));
            }
        }
        self.avoiding(vec![neighbors.to_vec(), beyond])
    }

    fn avoiding(&self, cuts: Vec<Vec<Word>>) -> Result<Self> {
        if self.frame().is_rooted() {
            return Err(Error::input("an order for a transversal cannot be built on a `rooted` one"));
        }
        cuts.iter().flatten().try_for_each(|word| self.alphabet().check(word))?;
        let own = self.order().rules().clone();
        let layers = cuts.into_iter().map(Layer::Avoid).chain(own.layers).collect();
        self.with_rules(Rules { layers, ..own }, self.side())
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

    /// The names of the generators that have no inverses, in their order.
    pub fn noninvertible(&self) -> Vec<&str> {
        self.signature().noninvertible().map(|generator| self.alphabet().name(generator)).collect()
    }

    /// The exposure order.
    pub fn order(&self) -> &Order {
        &self.0.order
    }

    /// The side of the ideals.
    pub fn side(&self) -> Side {
        self.frame().side()
    }

    /// How the terms of vectors are compared.
    pub fn compare(&self) -> Compare {
        self.0.compare
    }

    /// The same ring and side under the plainest order.
    pub(crate) fn plainest(&self) -> Self {
        self.plain(self.side(), Compare::Term)
    }

    /// The same ring under the plainest order, for what has no side.
    pub(crate) fn on_the_right(&self) -> Self {
        self.plain(Side::Right, Compare::Term)
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.order().alphabet()
    }

    pub(crate) fn signature(&self) -> &Signature {
        self.order().signature()
    }

    pub(crate) fn rank(&self) -> usize {
        self.alphabet().rank()
    }

    pub(crate) fn frame(&self) -> &Frame {
        self.order().frame()
    }

    /// That of the results, certificates and pickles that hold its elements. A reader of version 1 would pass over letters
    /// without inverses, and take `Q(q)` for `QQ`. It is public for this project's program and packages alone.
    #[doc(hidden)]
    pub fn stored_version(&self) -> u64 {
        if self.signature().is_group() && self.field().built_tower().is_none() { 1 } else { 2 }
    }

    /// Whether the field and the letters are the same, and the same letters have inverses.
    pub fn is_same_ring(&self, other: &Self) -> bool {
        let shares_alphabet = Arc::ptr_eq(self.order().alphabet(), other.order().alphabet());
        self.field() == other.field() && (shares_alphabet || self.alphabet() == other.alphabet())
    }

    pub(crate) fn check_same_ring(&self, other: &Self) -> Result<()> {
        match self.is_same_ring(other) {
            true => Ok(()),
            false => Err(Error::mismatch(format!("two different algebras are mixed: {self} and {other}"))),
        }
    }
}
