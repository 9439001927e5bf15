//! The units that make factors easy to read. They change no ideal, so nothing here needs a proof.

use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::element::Element;
use crate::error::Result;
use crate::field::Scalar;
use crate::word::Letter;
use std::collections::{BTreeMap, VecDeque};

/// The terms of an element, as written.
#[derive(Default)]
struct Spelled(Vec<(Scalar, VecDeque<Letter>)>);

impl Spelled {
    fn of(element: &Element, meter: &mut Meter) -> Result<Self> {
        meter.make_room::<Letter>(element.letter_count())?;
        Ok(Self(
            element
                .stored_terms()
                .map(|term| (term.coefficient, term.word.letters().iter().copied().collect()))
                .collect(),
        ))
    }

    fn into_element(self, algebra: &Algebra) -> Result<Element> {
        algebra
            .linear_combination(self.0.into_iter().map(|(coefficient, word)| (coefficient, word.into_iter().collect())))
    }

    fn words(&mut self) -> impl Iterator<Item = &mut VecDeque<Letter>> {
        self.0.iter_mut().map(|(_, word)| word)
    }
}

/// What is to be least first. The other breaks ties.
#[derive(Clone, Copy)]
enum Goal {
    FewInverses,
    FewLetters,
}

/// The letter that gains most in a `shift`, if any gains.
fn best_letter(algebra: &Algebra, f: &Spelled, g: &Spelled, goal: Goal) -> Option<Letter> {
    // For each letter, the terms of f and of g in which it would cancel.
    let mut cancelling = BTreeMap::<Letter, [isize; 2]>::new();
    f.0.iter()
        .filter_map(|(_, word)| word.back())
        .for_each(|last| cancelling.entry(last.inverse()).or_default()[0] += 1);
    g.0.iter().filter_map(|(_, word)| word.front()).for_each(|first| cancelling.entry(*first).or_default()[1] += 1);
    let [of_f, of_g] = [f.0.len() as isize, g.0.len() as isize];
    let change = |(a, [in_f, in_g]): (Letter, [isize; 2])| {
        let letters = (of_f - 2 * in_f) + (of_g - 2 * in_g);
        let inverses = if a.is_inverse() { (of_f - in_f) - in_g } else { (of_g - in_g) - in_f };
        match goal {
            Goal::FewInverses => ([inverses, letters], a),
            Goal::FewLetters => ([letters, inverses], a),
        }
    };
    let best = cancelling.into_iter().filter(|&(a, _)| algebra.signature().is_invertible(a)).map(change).min();
    best.filter(|&(change, _)| change < [0, 0]).map(|(_, a)| a)
}

/// Changes `f * g` into `(f * a) * (a^-1 * g)`.
fn shift(f: &mut Spelled, g: &mut Spelled, a: Letter, meter: &mut Meter) -> Result<()> {
    for word in f.words() {
        if word.back() == Some(&a.inverse()) { _ = word.pop_back() } else { word.push_back(a) }
    }
    for word in g.words() {
        if word.front() == Some(&a) { _ = word.pop_front() } else { word.push_front(a.inverse()) }
    }
    meter.spend(f.0.len() + g.0.len())
}

/// Factors with the same product, and with short words. If the product has no inverse letter, they have none.
pub(super) fn with_short_words(factors: &[Element], product: &Element, control: &Control) -> Result<Vec<Element>> {
    let (algebra, meter) = (product.algebra(), &mut control.meter("shorten"));
    let has_inverses = product.stored_runs().any(|(_, _, runs)| runs.iter().any(|run| run.letter.is_inverse()));
    let goal = if has_inverses { Goal::FewLetters } else { Goal::FewInverses };
    let mut factors = factors.iter().map(|factor| Spelled::of(factor, meter)).collect::<Result<Vec<_>>>()?;
    // Each in turn passes its units on. Between neighbors alone, a unit could not cross a factor that gains nothing by it.
    for second in 1..factors.len() {
        let [.., f, g] = &mut factors[..=second] else { unreachable!("there are two") };
        while let Some(a) = best_letter(algebra, f, &Spelled::default(), goal) {
            shift(f, g, a, meter)?;
        }
    }
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for second in 1..factors.len() {
            let [.., f, g] = &mut factors[..=second] else { unreachable!("there are two") };
            while let Some(a) = best_letter(algebra, f, g, goal) {
                shift(f, g, a, meter)?;
                has_changed = true;
            }
        }
    }
    factors.into_iter().map(|factor| factor.into_element(algebra)).collect()
}

impl Element {
    /// A monic generator of the same ideal with few inverse letters, and then with few letters: `x^2 - 1` for `x^-1 - x`.
    pub fn readable_associate(&self, control: &Control) -> Result<Self> {
        let (algebra, meter) = (self.algebra(), &mut control.meter("shorten"));
        let own = Spelled::of(&self.fitted(algebra, 1)?, meter)?;
        let [mut f, mut g] = algebra.frame().arranged([own, Spelled::default()]);
        while let Some(a) = best_letter(algebra, &f, &g, Goal::FewInverses) {
            shift(&mut f, &mut g, a, meter)?;
        }
        let [own, _] = algebra.frame().arranged([f, g]);
        own.into_element(algebra)?.monic()
    }
}
