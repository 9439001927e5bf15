//! The checker's own arithmetic: sums of numbered words. It shares nothing with the engine's.

use crate::control::Meter;
use crate::element::Element;
use crate::error::Result;
use crate::field::{Arithmetic, Ring};
use crate::word::{Letter, Side, Word};
use hashbrown::HashMap;
use std::mem::take;

/// A word in a component, by its number in a [`Module`].
pub(super) type Monomial = usize;

/// Terms with distinct monomials and coefficients that are not zero, in any order.
pub(super) type Polynomial<K> = Vec<(Monomial, <K as Ring>::Value)>;

/// Reduced words, numbered as they are met. Each but the empty ones is a shorter word times a letter.
struct Words {
    /// The empty word of each component comes first, and has `None`.
    splits: Vec<Option<(Monomial, Letter)>>,
    products: HashMap<(Monomial, Letter), Monomial>,
}

impl Words {
    fn new(width: usize) -> Self {
        Self { splits: vec![None; width], products: HashMap::new() }
    }

    fn times(&mut self, word: Monomial, letter: Letter) -> Monomial {
        match self.splits[word] {
            Some((shorter, last)) if last == letter.inverse() => shorter,
            _ => *self.products.entry((word, letter)).or_insert_with(|| {
                self.splits.push(Some((word, letter)));
                self.splits.len() - 1
            }),
        }
    }

    fn product(&mut self, word: Monomial, letters: impl Iterator<Item = Letter>) -> Monomial {
        letters.fold(word, |word, letter| self.times(word, letter))
    }
}

/// A^n, where a product is taken on the side of the algebra.
pub(super) struct Module<'a, K: Arithmetic> {
    k: &'a K,
    side: Side,
    words: Words,
    /// A sum under construction, and the monomials that have come into it.
    sum: Vec<K::Sum>,
    is_listed: Vec<bool>,
    listed: Vec<Monomial>,
}

impl<'a, K: Arithmetic> Module<'a, K> {
    pub fn new(k: &'a K, side: Side, width: usize) -> Self {
        Self { k, side, words: Words::new(width), sum: Vec::new(), is_listed: Vec::new(), listed: Vec::new() }
    }

    /// The letters of a word in the order in which they multiply; or the other way.
    fn in_turn(&self, mut letters: Vec<Letter>) -> Vec<Letter> {
        if self.side == Side::Left {
            letters.reverse();
        }
        letters
    }

    pub fn polynomial(&mut self, element: &Element, meter: &mut Meter) -> Result<Polynomial<K>> {
        let mut terms = Vec::with_capacity(element.term_count());
        for term in element.stored_terms() {
            meter.spend(1 + term.word.len())?;
            let letters = self.in_turn(term.word.letters().to_vec());
            terms
                .push((self.words.product(term.component, letters.into_iter()), term.coefficient.value::<K>().clone()));
        }
        Ok(terms)
    }

    pub fn polynomials(&mut self, elements: &[Element], meter: &mut Meter) -> Result<Vec<Polynomial<K>>> {
        elements.iter().map(|element| self.polynomial(element, meter)).collect()
    }

    pub fn are_equal(&mut self, a: &Polynomial<K>, b: &Polynomial<K>, meter: &mut Meter) -> Result<bool> {
        self.add(&self.k.one(), a, meter)?;
        self.add(&self.k.neg(&self.k.one()), b, meter)?;
        Ok(self.take_sum().is_empty())
    }

    /// For each monomial, the shorter one and the letter that it is made of. The empty words come first.
    pub fn splits(&self) -> &[Option<(Monomial, Letter)>] {
        &self.words.splits
    }

    /// The component, and the word as written.
    pub fn spell(&self, mut monomial: Monomial) -> (usize, Word) {
        let mut letters = Vec::new();
        while let Some((shorter, letter)) = self.words.splits[monomial] {
            letters.push(letter);
            monomial = shorter;
        }
        letters.reverse();
        (monomial, self.in_turn(letters).into_iter().collect())
    }

    /// Adds a multiple to the sum.
    pub fn add(&mut self, factor: &K::Value, terms: &Polynomial<K>, meter: &mut Meter) -> Result<()> {
        self.sum.resize(self.words.splits.len(), K::Sum::default());
        self.is_listed.resize(self.words.splits.len(), false);
        for (monomial, value) in terms {
            if !self.is_listed[*monomial] {
                self.is_listed[*monomial] = true;
                self.listed.push(*monomial);
            }
            self.k.add_product_to(&mut self.sum[*monomial], factor, value);
        }
        meter.spend(1 + self.k.cost(factor, terms.len()))
    }

    /// The coefficient of a monomial in the sum.
    pub fn coefficient(&self, monomial: Monomial) -> K::Value {
        self.sum.get(monomial).map(|sum| self.k.total(sum.clone())).unwrap_or_default()
    }

    /// The sum, which then starts again from zero.
    pub fn take_sum(&mut self) -> Polynomial<K> {
        let term = |monomial: Monomial| {
            self.is_listed[monomial] = false;
            (monomial, self.k.total(take(&mut self.sum[monomial])))
        };
        self.listed.drain(..).map(term).filter(|(_, value)| !self.k.is_zero(value)).collect()
    }

    pub fn times(&mut self, mut terms: Polynomial<K>, letter: Letter) -> Polynomial<K> {
        terms.iter_mut().for_each(|(monomial, _)| *monomial = self.words.times(*monomial, letter));
        terms
    }

    /// The sum of `polynomial * coefficient`, by Horner's rule: terms of the coefficients whose words end alike are
    /// added up before they are multiplied by that ending.
    pub fn combination(&mut self, pairs: &[(&Polynomial<K>, &Element)], meter: &mut Meter) -> Result<Polynomial<K>> {
        // The endings are spelled backwards, so each comes after the shorter ones.
        let mut endings = Words::new(1);
        let mut multiples = Vec::new();
        for &(polynomial, coefficient) in pairs {
            for term in coefficient.stored_terms() {
                meter.spend(1 + term.word.len())?;
                let ending = endings.product(0, self.in_turn(term.word.letters().to_vec()).into_iter().rev());
                multiples.push((ending, term.coefficient.value::<K>().clone(), polynomial));
            }
        }
        multiples.sort_unstable_by_key(|&(ending, ..)| ending);
        let mut carried: Vec<Polynomial<K>> = vec![Vec::new(); endings.splits.len()];
        loop {
            let terms = carried.pop().expect("the empty ending ends the loop");
            self.add(&self.k.one(), &terms, meter)?;
            while let Some((_, factor, polynomial)) = multiples.pop_if(|(ending, ..)| *ending == carried.len()) {
                self.add(&factor, polynomial, meter)?;
            }
            let sum = self.take_sum();
            let Some((shorter, letter)) = endings.splits[carried.len()] else { return Ok(sum) };
            carried[shorter].append(&mut self.times(sum, letter));
        }
    }
}
