//! Ring and module arithmetic on elements.

use super::free_module::FreeModule;
use super::terms::{Element, Term};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::engine::multiply;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Ring, Scalar, support, with_field};
use crate::linalg::Accumulator;
use crate::word::{Forest, Subtree};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::slice::from_ref;
use std::sync::Arc;

impl FreeModule {
    /// The sum of `elements[i] * coefficients[i]`, with the coefficients on the algebra's side.
    pub fn combination(&self, elements: &[Element], coefficients: &[Element], control: &Control) -> Result<Element> {
        let meter = &mut control.meter("multiply");
        let mut forest = self.forest();
        with_field!(self.algebra.field(), k: K => {
            let mut sum = Accumulator::new(k);
            for (element, coefficient) in elements.iter().zip(coefficients).filter(|(_, factor)| !factor.is_zero()) {
                let f = self.import::<K>(&mut forest, element)?;
                let g = coefficient.fitted(&self.algebra, 1)?;
                let words_of_g = Subtree::of_terms(&g.tree, g.raw::<K>());
                multiply(&mut forest, &f, g.raw::<K>(), &words_of_g, &mut sum, meter)?;
            }
            self.export_unsorted::<K>(&forest, sum.drain())
        })
    }

    /// `element * coefficient`, with the coefficient on the algebra's side.
    pub fn multiple(&self, element: &Element, coefficient: &Element, control: &Control) -> Result<Element> {
        self.combination(from_ref(element), from_ref(coefficient), control)
    }
}

impl Element {
    /// The sum.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        let width = if self.width == 1 && self.is_zero() { other.width } else { self.width };
        let module = FreeModule::new(&self.algebra, width);
        let mut forest = module.forest();
        with_field!(self.algebra.field(), k: K => {
            let mut terms = module.import_all::<K>(&mut forest, &[self.clone(), other.clone()])?.concat();
            Accumulator::new(k).combine(&mut terms);
            module.export_unsorted::<K>(&forest, terms)
        })
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.negated())
    }

    /// The additive inverse.
    pub fn negated(&self) -> Self {
        self.scaled(&self.algebra.field().integer(-1)).expect("the scalar lies in the element's field")
    }

    /// The multiple by a scalar.
    pub fn scaled(&self, factor: &Scalar) -> Result<Self> {
        with_field!(self.algebra.field(), k: K => {
            let factor = factor.value_in::<K>(self.algebra.field())?;
            let mut terms = if k.is_zero(factor) { Vec::new() } else { self.raw::<K>().to_vec() };
            k.scale(&mut terms, factor);
            Ok(Self { terms: Arc::new(K::erase(terms)), ..self.clone() })
        })
    }

    /// The product. One of the two may be a vector, whose entries are then multiplied.
    pub fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        let mut factors = [self, &other.in_algebra(&self.algebra)?];
        self.algebra.frame().arrange(&mut factors);
        let [f, g] = factors;
        let module = FreeModule::new(&self.algebra, f.width);
        match (f.width, g.width) {
            (_, 1) => module.multiple(f, g, control),
            (1, _) => {
                let entries = g.entries().iter().map(|g| module.multiple(f, g, control)).collect::<Result<Vec<_>>>()?;
                Self::vector(&self.algebra, &entries)
            }
            _ => Err(Error::mismatch("two vectors cannot be multiplied")),
        }
    }

    /// Whether it has an inverse in A: it is a non-zero multiple of a word whose letters all have inverses.
    pub fn is_unit(&self) -> bool {
        self.as_single_term().is_some_and(|term| self.algebra.signature().is_unit(term.word.letters()))
    }

    /// The inverse, if it [is a unit](Self::is_unit).
    pub fn inverse(&self) -> Result<Self> {
        let Some(Term { coefficient, word, .. }) = self.as_single_term() else {
            return Err(Error::no_answer("only a non-zero multiple of a single word is invertible"));
        };
        if let Err(error) = self.algebra.alphabet().check(&word.inverse()) {
            return Err(Error::no_answer(error.message()));
        }
        self.algebra.linear_combination(coefficient.inverse().map(|inverse| (inverse, word.inverse())))
    }

    /// The vector with these entries. Entries that are vectors themselves are joined end to end.
    pub fn vector(algebra: &Algebra, entries: &[Self]) -> Result<Self> {
        let mut forest = Forest::new(algebra.rank());
        let mut width = 0;
        with_field!(algebra.field(), _k: K => {
            let mut terms = Vec::new();
            for entry in entries {
                let entry = entry.in_algebra(algebra)?;
                let words = Subtree::of_terms(&entry.tree, entry.raw::<K>());
                let moved = forest.copy(&words.tree, |forest, component| forest.root(width + component))?;
                terms.extend(words.carry(entry.raw::<K>(), &moved));
                width += entry.width;
            }
            Ok(Self::new::<K>(algebra, width, &Arc::new(forest.into_tree().into()), terms))
        })
    }

    /// The entries of a vector; an element of A is its own only entry.
    pub fn entries(&self) -> Vec<Self> {
        with_field!(self.algebra.field(), _k: K => self.entries_over::<K>())
    }

    fn entries_over<K: Arithmetic>(&self) -> Vec<Self> {
        let terms = self.raw::<K>();
        let words = Subtree::of_terms(&self.tree, terms);
        let components = words.tree.components();
        let mut forest = Forest::new(self.algebra.rank());
        let moved = forest.copy(&words.tree, |forest, _| forest.root(0)).expect("there are no more words than before");
        let mut entries = vec![Vec::new(); self.width];
        for (word, term) in support(terms).zip(words.carry(terms, &moved)) {
            entries[components[words.copy_of(word)]].push(term);
        }
        let tree = Arc::new(forest.into_tree().into());
        entries.into_iter().map(|terms| Self::new::<K>(&self.algebra, 1, &tree, terms)).collect()
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.term_count()) == (other.width, other.term_count())
            && self.minus(other).is_ok_and(|difference| difference.is_zero())
    }
}

impl Eq for Element {}

/// It does not depend on the order of the terms.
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
