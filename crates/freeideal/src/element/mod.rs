//! Elements of A = K\[F\] and of the free modules A^n.
//!
//! Words are stored *oriented*: reversed for the left side, so that all the mathematics is written
//! once, for the right side.

mod ring;
mod workspace;

pub(crate) use ring::multiply;
pub(crate) use workspace::{Rows, Workspace, publish, publish_plain};

use crate::algebra::Algebra;
use crate::error::{Error, Result};
use crate::field::{AnySparse, Arithmetic, Scalar, Sparse, with_field};
use crate::linalg::Accumulator;
use crate::word::{Forest, Letter, Tree, Word};
use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

/// An element of an [`Algebra`] A, or a vector of A^n. It is immutable, and cloning is cheap.
#[derive(Clone)]
pub struct Element {
    algebra: Algebra,
    width: usize,
    tree: Arc<Tree>,
    terms: Arc<AnySparse>,
    /// Whether the terms descend in the algebra's order.
    is_sorted: bool,
}

/// A multiple of a word in one component.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The coefficient.
    pub coefficient: Scalar,
    /// The component, from 0; always 0 in an element of A.
    pub component: usize,
    /// The word.
    pub word: Word,
}

impl Element {
    pub(crate) fn new<K: Arithmetic>(algebra: &Algebra, width: usize, tree: &Arc<Tree>, terms: Sparse<K>) -> Self {
        let is_sorted = terms.len() <= 1;
        Self { algebra: algebra.clone(), width, tree: tree.clone(), terms: Arc::new(K::erase(terms)), is_sorted }
    }

    /// The vector of A^width that is the sum of these terms.
    pub fn from_terms(algebra: &Algebra, width: usize, terms: impl IntoIterator<Item = Term>) -> Result<Self> {
        with_field!(algebra.field(), k: K => {
            let (mut forest, mut sum) = (Forest::new(algebra.rank()), Accumulator::new(k));
            for Term { coefficient, component, word } in terms {
                algebra.alphabet().check(&word)?;
                if component >= width {
                    return Err(Error::mismatch(format!("A^{width} has no component {component}: they count from 0")));
                }
                let node = forest.intern(component, &word.oriented(algebra.side()));
                sum.add_term(node, coefficient.value_in::<K>(algebra.field())?);
            }
            Ok(Self::new::<K>(algebra, width, &Arc::new(forest.into_tree()), sum.drain()))
        })
    }

    pub(crate) fn tree(&self) -> &Arc<Tree> {
        &self.tree
    }

    pub(crate) fn raw<K: Arithmetic>(&self) -> &[(u32, K::Value)] {
        K::recover(&self.terms)
    }

    /// The algebra, with the order that sorts the terms.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The n of the A^n that it lies in; 1 for an element of A.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The size of the support.
    pub fn term_count(&self) -> usize {
        with_field!(self.algebra.field(), _k: K => self.raw::<K>().len())
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.term_count() == 0
    }

    /// The terms in the order of storage.
    pub(crate) fn stored_terms(&self) -> impl Iterator<Item = Term> + '_ {
        (0..self.term_count()).map(|index| {
            let (node, coefficient) = with_field!(self.algebra.field(), _k: K => {
                let (node, value) = self.raw::<K>()[index..=index].to_vec().remove(0);
                (node, Scalar::new::<K>(self.algebra.field(), value))
            });
            let (component, word) = self.tree.spell(node);
            Term { coefficient, component, word: word.oriented(self.algebra.side()) }
        })
    }

    /// The same element with its terms stored in descending order. Only a custom order can fail.
    pub(crate) fn sorted(&self) -> Result<Cow<'_, Self>> {
        if self.is_sorted {
            return Ok(Cow::Borrowed(self));
        }
        with_field!(self.algebra.field(), k => {
            let mut space = Workspace::new(k, &self.algebra, self.width);
            let terms = space.import(self)?;
            Ok(Cow::Owned(space.publish(vec![terms])?.remove(0)))
        })
    }

    /// The terms, descending. Only a custom order can make this fail.
    pub fn terms(&self) -> Result<Vec<Term>> {
        Ok(self.sorted()?.stored_terms().collect())
    }

    /// The term with the greatest word, HT(f) with its coefficient. Zero has none.
    pub fn head_term(&self) -> Result<Option<Term>> {
        Ok(self.sorted()?.stored_terms().next())
    }

    /// HTT(f): the last letter of the head term (the first, on the left side), counted from the order's root.
    pub fn head_term_tail(&self) -> Result<Option<Letter>> {
        let from_root = |word: Word| self.algebra.order().root().inverse().times(&word.oriented(self.algebra.side()));
        Ok(self.head_term()?.and_then(|head| from_root(head.word).letters().last().copied()))
    }

    /// Compares the head terms of two elements under this one's order, components included. Zero is the least.
    pub fn compare_heads(&self, other: &Self) -> Result<std::cmp::Ordering> {
        self.algebra.check_same_ring(&other.algebra)?;
        let (a, b) = match (self.head_term()?, other.in_algebra(&self.algebra)?.head_term()?) {
            (Some(a), Some(b)) => (a, b),
            (a, b) => return Ok(a.is_some().cmp(&b.is_some())),
        };
        let (by_word, by_component) = (self.algebra.order().compare(&a.word, &b.word)?, b.component.cmp(&a.component));
        Ok(if self.algebra.compare() == crate::Compare::Term {
            by_word.then(by_component)
        } else {
            by_component.then(by_word)
        })
    }

    /// The head of a sorted element that is not zero, as a node of its tree.
    pub(crate) fn head_node(&self) -> u32 {
        with_field!(self.algebra.field(), _k: K => self.raw::<K>()[0].0)
    }

    /// The multiple whose head term has the coefficient 1; 0 stays 0.
    pub fn monic(&self) -> Result<Self> {
        let sorted = self.sorted()?;
        let inverse = sorted.stored_terms().next().and_then(|head| head.coefficient.inverse());
        inverse.map_or_else(|| Ok(self.clone()), |inverse| sorted.scaled(&inverse))
    }

    /// The word, if this is a word of A with the coefficient 1.
    pub fn as_word(&self) -> Option<Word> {
        let only = (self.width == 1 && self.term_count() == 1).then(|| self.stored_terms().next())??;
        only.coefficient.is_one().then_some(only.word)
    }

    /// The same element under the order and side of another algebra on the same field and letters.
    pub fn in_algebra(&self, algebra: &Algebra) -> Result<Self> {
        algebra.check_same_ring(&self.algebra)?;
        if algebra.side() != self.algebra.side() {
            return Self::from_terms(algebra, self.width, self.stored_terms());
        }
        Ok(Self { algebra: algebra.clone(), is_sorted: self.is_sorted && *algebra == self.algebra, ..self.clone() })
    }

    /// The same element as a member of `algebra`'s A^width. The 0 of A stands for every zero vector.
    pub(crate) fn fitted(&self, algebra: &Algebra, width: usize) -> Result<Self> {
        let element = self.in_algebra(algebra)?;
        if self.width != width && !(self.width == 1 && self.is_zero()) {
            let space = |width: usize| if width == 1 { "A".to_string() } else { format!("A^{width}") };
            return Err(Error::mismatch(format!(
                "an element of {} is given where one of {} is needed",
                space(self.width),
                space(width)
            )));
        }
        Ok(Self { width, ..element })
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.term_count()) == (other.width, other.term_count())
            && self.minus(other).is_ok_and(|difference| difference.is_zero())
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let of_term = |term: Term| {
            let mut hasher = DefaultHasher::new();
            term.hash(&mut hasher);
            hasher.finish()
        };
        self.stored_terms().map(of_term).fold(0, u64::wrapping_add).hash(state);
    }
}
