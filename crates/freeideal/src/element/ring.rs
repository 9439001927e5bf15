//! Ring and module arithmetic on elements.

use super::{Element, Term, Workspace};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::error::{Error, Result};
use crate::field::{self, Arithmetic, Scalar, with_field};
use crate::linalg::Accumulator;
use crate::word::{Forest, Outline, Side};
use std::sync::Arc;

/// Adds `f * g` to `sum`. The words of `f` lie in `forest`, those of `g` in the source of `outline`.
pub(crate) fn multiply<K: Arithmetic>(
    forest: &mut Forest,
    f: &[field::Term<K>],
    (outline, g): (&Outline, &[field::Term<K>]),
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<()> {
    for (node, factor) in f {
        let images = forest.graft(&outline.tree, |_, _| *node);
        sum.add_multiple(factor, &outline.carry(g, &images));
        meter.spend(images.len() + sum.field().cost(factor, g.len()))?;
    }
    Ok(())
}

impl Element {
    /// The sum.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        let width = if self.width == 1 && self.is_zero() { other.width } else { self.width };
        with_field!(self.algebra.field(), k => {
            let mut space = Workspace::new(k, &self.algebra, width);
            let mut terms = space.import_all(&[self.clone(), other.clone()])?.concat();
            space.sum.combine(&mut terms);
            Ok(space.publish_unsorted(terms))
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
        let other = other.in_algebra(&self.algebra)?;
        let (f, g) = if self.algebra.side() == Side::Right { (self, &other) } else { (&other, self) };
        match (f.width, g.width) {
            (_, 1) => {
                Self::combination(&self.algebra, f.width, std::slice::from_ref(f), std::slice::from_ref(g), control)
            }
            (1, _) => {
                let entry = |g: Self| Self::combination(&self.algebra, 1, std::slice::from_ref(f), &[g], control);
                Self::vector(&self.algebra, &g.entries().into_iter().map(entry).collect::<Result<Vec<_>>>()?)
            }
            _ => Err(Error::mismatch("two vectors cannot be multiplied")),
        }
    }

    /// The sum of `elements[i] * coefficients[i]`, with the coefficients on the algebra's side.
    pub(crate) fn combination(
        algebra: &Algebra,
        width: usize,
        elements: &[Self],
        coefficients: &[Self],
        control: &Control,
    ) -> Result<Self> {
        let meter = &mut control.meter("multiply");
        with_field!(algebra.field(), k: K => {
            let mut space = Workspace::new(k, algebra, width);
            for (element, coefficient) in elements.iter().zip(coefficients).filter(|pair| !pair.1.is_zero()) {
                let (f, g) = (space.import(element)?, coefficient.fitted(algebra, 1)?);
                let outline = Outline::of_terms(&g.tree, g.raw::<K>());
                multiply(&mut space.forest, &f, (&outline, g.raw::<K>()), &mut space.sum, meter)?;
            }
            let terms = space.sum.drain();
            Ok(space.publish_unsorted(terms))
        })
    }

    /// The inverse. Only a non-zero multiple of a word has one.
    pub fn inverse(&self) -> Result<Self> {
        match (self.width, self.term_count(), self.stored_terms().next()) {
            (1, 1, Some(Term { coefficient, word, .. })) => {
                self.algebra.linear_combination(coefficient.inverse().map(|inverse| (inverse, word.inverse())))
            }
            _ => Err(Error::no_answer("only a non-zero multiple of a single word is invertible")),
        }
    }

    /// The vector with these entries. Entries that are vectors themselves are joined end to end.
    pub fn vector(algebra: &Algebra, entries: &[Self]) -> Result<Self> {
        with_field!(algebra.field(), _k: K => {
            let (mut forest, mut terms, mut width) = (Forest::new(algebra.rank()), Vec::new(), 0);
            for entry in entries {
                let entry = entry.in_algebra(algebra)?;
                let outline = Outline::of_terms(&entry.tree, entry.raw::<K>());
                let images = forest.graft(&outline.tree, |forest, component| forest.root(width + component));
                terms.extend(outline.carry(entry.raw::<K>(), &images));
                width += entry.width;
            }
            Ok(Self::new::<K>(algebra, width, &Arc::new(forest.into_tree()), terms))
        })
    }

    /// The entries of a vector; an element of A is its own only entry.
    pub fn entries(&self) -> Vec<Self> {
        with_field!(self.algebra.field(), _k: K => {
            let outline = Outline::of_terms(&self.tree, self.raw::<K>());
            let (mut forest, components) = (Forest::new(self.algebra.rank()), outline.tree.components());
            let images = forest.graft(&outline.tree, |forest, _| forest.root(0));
            let mut entries = vec![Vec::new(); self.width];
            for (term, moved) in self.raw::<K>().iter().zip(outline.carry(self.raw::<K>(), &images)) {
                entries[components[outline.place(term.0) as usize] as usize].push(moved);
            }
            let tree = Arc::new(forest.into_tree());
            entries.into_iter().map(|terms| Self::new::<K>(&self.algebra, 1, &tree, terms)).collect()
        })
    }
}
