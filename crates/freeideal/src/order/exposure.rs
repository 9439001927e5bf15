//! The public order, on words that are spelled out.

use super::rules::{Base, Compiled, Layer, Rules};
use crate::error::Result;
use crate::word::{Alphabet, Frame, Side, Signature, Word};
use std::cmp::Ordering;
use std::collections::HashSet;
use std::sync::Arc;

/// How the terms of vectors are compared. An earlier component is the greater.
///
/// ```
/// use freeideal::{Algebra, Compare, Field};
///
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let head = |compare| algebra.with_compare(compare).parse("(1, x)")?.head_term();
/// assert_eq!(head(Compare::Term)?.unwrap().component, 1);
/// assert_eq!(head(Compare::Position)?.unwrap().component, 0);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Compare {
    /// Words first, then components.
    #[default]
    Term,
    /// Components first, then words.
    Position,
}

/// An exposure order on the words in some letters, read from one side.
///
/// It prints in the order language, as in `weighted(x=1, x^-1=4; shortlex(x, x^-1))`.
///
/// ```
/// use freeideal::{Algebra, Field};
///
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?.with_order("weighted(x=1, y=4)")?;
/// let cube = algebra.parse_word("x^3")?;
/// let y = algebra.parse_word("y")?;
/// assert!(algebra.order().compare(&cube, &y)?.is_lt());
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone)]
pub struct Order(Arc<Inner>);

struct Inner {
    alphabet: Arc<Alphabet>,
    frame: Frame,
    rules: Rules,
    compiled: Compiled,
}

impl Order {
    pub(crate) fn new(alphabet: Arc<Alphabet>, side: Side, rules: Rules) -> Result<Self> {
        if !rules.root.is_empty() {
            alphabet.require_group("the order `rooted`")?;
        }
        let frame = Frame::new(side, &rules.root);
        let compiled = rules.compile(&alphabet, &frame)?;
        Ok(Self(Arc::new(Inner { alphabet, frame, rules, compiled })))
    }

    pub(crate) fn shortlex(alphabet: Arc<Alphabet>, side: Side) -> Self {
        let rules = Rules::shortlex(alphabet.signature());
        Self::new(alphabet, side, rules).expect("shortlex is an exposure order")
    }

    pub(crate) fn alphabet(&self) -> &Arc<Alphabet> {
        &self.0.alphabet
    }

    pub(crate) fn signature(&self) -> &Signature {
        self.alphabet().signature()
    }

    pub(crate) fn frame(&self) -> &Frame {
        &self.0.frame
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.0.rules
    }

    pub(super) fn compiled(&self) -> &Compiled {
        &self.0.compiled
    }

    /// Whether it is `shortlex` or `revshortlex` on paths, for some order of the letters.
    pub(crate) fn is_shortlex(&self) -> bool {
        self.rules().layers.is_empty() && !self.is_custom()
    }

    /// Whether the order is given by a caller's function, and so has no text that reads back.
    pub fn is_custom(&self) -> bool {
        matches!(self.rules().base, Base::Custom(_))
    }

    /// Whether `u < v` is known to imply `u*w < v*w` whenever nothing cancels in `v*w`.
    ///
    /// This holds for `shortlex`, `revshortlex` and `weighted` over them. `false` means not known.
    pub fn is_known_suffix_invariant(&self) -> bool {
        let is_weighted = |layer: &Layer| matches!(layer, Layer::Weighted(_));
        !self.frame().is_rooted() && !self.is_custom() && self.rules().layers.iter().all(is_weighted)
    }

    /// Compares two words.
    pub fn compare(&self, a: &Word, b: &Word) -> Result<Ordering> {
        self.alphabet().check(a)?;
        self.alphabet().check(b)?;
        self.0.compiled.compare(&self.rules().base, self.frame(), a, b)
    }

    /// The order on supports: the set that holds the greatest word in which they differ is the greater.
    pub fn compare_by_max(&self, a: &[Word], b: &[Word]) -> Result<Ordering> {
        self.owner_of_extreme(a, b, Ordering::Greater)
    }

    /// The order on transversals: the set that holds the least word in which they differ is the lesser.
    pub fn compare_by_min(&self, a: &[Word], b: &[Word]) -> Result<Ordering> {
        self.owner_of_extreme(a, b, Ordering::Less)
    }

    /// `direction` if the furthest word of the symmetric difference in that direction lies in `a`.
    fn owner_of_extreme(&self, a: &[Word], b: &[Word], direction: Ordering) -> Result<Ordering> {
        let in_a: HashSet<_> = a.iter().collect();
        let in_b: HashSet<_> = b.iter().collect();
        let mut extreme = None;
        for word in a.iter().chain(b).filter(|word| in_a.contains(word) != in_b.contains(word)) {
            if extreme.map_or(Ok(direction), |extreme| self.compare(word, extreme))? == direction {
                extreme = Some(word);
            }
        }
        Ok(extreme.map_or(Ordering::Equal, |word| if in_a.contains(word) { direction } else { direction.reverse() }))
    }
}

/// Orders are equal if they are given by the same rules; different rules may still order words alike.
impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.frame(), self.alphabet(), self.rules()) == (other.frame(), other.alphabet(), other.rules())
    }
}

impl Eq for Order {}
