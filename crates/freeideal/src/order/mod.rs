//! Exposure orders: well-orders on words in which every word follows its prefixes.

mod automaton;
mod comparer;
mod heap;
mod pattern;
mod rules;

pub(crate) use comparer::Comparer;
pub(crate) use heap::WordHeap;
pub(crate) use pattern::Pattern;
pub(crate) use rules::{Base, Layer, Rules, Weights};

use crate::error::{CallbackError, Result};
use crate::word::{Alphabet, Side, Word};
use rules::Compiled;
use std::cmp::Ordering;
use std::collections::HashSet;
use std::sync::Arc;

/// A caller's own comparison of words.
pub(crate) type Comparison = dyn Fn(&Word, &Word) -> Result<Ordering, CallbackError> + Send + Sync;

/// How the terms of vectors are compared. An earlier component is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Compare {
    /// Words first, then components.
    #[default]
    Term,
    /// Components first, then words.
    Position,
}

/// An exposure order on the words of one free group, read from one side.
///
/// It prints in the order language, as in `weighted(x=1, x^-1=4; shortlex(x, x^-1))`.
#[derive(Clone)]
pub struct Order(Arc<Inner>);

struct Inner {
    alphabet: Arc<Alphabet>,
    side: Side,
    rules: Rules,
    compiled: Compiled,
}

impl Order {
    pub(crate) fn new(alphabet: Arc<Alphabet>, side: Side, rules: Rules) -> Result<Self> {
        let compiled = rules.compile(&alphabet, side)?;
        Ok(Self(Arc::new(Inner { alphabet, side, rules, compiled })))
    }

    pub(crate) fn shortlex(alphabet: Arc<Alphabet>, side: Side) -> Self {
        let rules = Rules::shortlex(alphabet.rank());
        Self::new(alphabet, side, rules).expect("shortlex is an exposure order")
    }

    pub(crate) fn alphabet(&self) -> &Arc<Alphabet> {
        &self.0.alphabet
    }

    pub(crate) fn side(&self) -> Side {
        self.0.side
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.0.rules
    }

    /// The least word, oriented; it is the identity unless the order is `rooted`.
    pub(crate) fn root(&self) -> &Word {
        &self.0.compiled.root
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
        self.root().is_empty() && !self.is_custom() && self.rules().layers.iter().all(is_weighted)
    }

    /// Compares two words.
    pub fn compare(&self, a: &Word, b: &Word) -> Result<Ordering> {
        self.alphabet().check(a)?;
        self.alphabet().check(b)?;
        self.0.compiled.compare(&self.rules().base, self.side(), a, b)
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
        let (in_a, in_b): (HashSet<_>, HashSet<_>) = (a.iter().collect(), b.iter().collect());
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
            || (self.side(), self.alphabet().names(), self.rules())
                == (other.side(), other.alphabet().names(), other.rules())
    }
}

impl Eq for Order {}
