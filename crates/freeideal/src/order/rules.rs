//! An order as it is stated, and as it is evaluated.
//!
//! Every built-in order grades words by a list of layers and breaks ties by a base order. No layer
//! grades a word below its prefixes, so any list of them is an exposure order.

use super::automaton::Automaton;
use super::pattern::Pattern;
use crate::error::{CallbackError, Error, Result};
use crate::word::{Alphabet, Frame, Letter, Signature, Word};
use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;
use std::cmp::Ordering;
use std::sync::Arc;

/// A caller's own comparison of words.
pub(super) type Comparison = dyn Fn(&Word, &Word) -> Result<Ordering, CallbackError> + Send + Sync;

/// Words stand here as they are written, whatever the side.
#[derive(Clone, PartialEq)]
pub(crate) struct Rules {
    pub root: Word,
    /// From the outermost, which decides first.
    pub layers: Vec<Layer>,
    pub base: Base,
}

/// A tuple for each letter, by its code; all have one length. An inverse that does not exist has its letter's.
pub(crate) type Weights = Vec<Vec<RBig>>;

#[derive(Clone, PartialEq)]
pub(crate) enum Layer {
    Weighted(Weights),
    Start(Vec<Word>),
    Tree(Pattern),
    Avoid(Vec<Word>),
}

#[derive(Clone)]
pub(crate) enum Base {
    Shortlex { ascending: Vec<Letter>, from_the_end: bool },
    Custom(Arc<Comparison>),
}

impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Shortlex { ascending: a, from_the_end: x }, Self::Shortlex { ascending: b, from_the_end: y }) => {
                (a, x) == (b, y)
            }
            (Self::Custom(a), Self::Custom(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

/// One number by which paths are compared.
pub(super) enum Grade {
    /// Integers with the ratios of the stated weights, by letter code.
    Weight(Vec<u64>),
    State(Automaton),
}

impl Grade {
    /// What a word leaves of itself for this grade, given that of its parent. The empty word leaves 0.
    #[inline]
    pub fn advance(&self, trace: u128, letter: Letter) -> u128 {
        match self {
            Self::Weight(weights) => trace + u128::from(weights[letter.code()]),
            Self::State(automaton) => automaton.next(trace as u32, letter).into(),
        }
    }

    #[inline]
    pub fn compare(&self, a: u128, b: u128) -> Ordering {
        match self {
            Self::Weight(_) => a.cmp(&b),
            Self::State(automaton) => automaton.grade(a as u32).cmp(&automaton.grade(b as u32)),
        }
    }
}

pub(super) struct Compiled {
    pub grades: Vec<Grade>,
    /// The place of each letter in the base order, by code.
    pub places: Vec<u32>,
}

impl Rules {
    pub fn shortlex(signature: &Signature) -> Self {
        Self::plain(Base::Shortlex { ascending: signature.letters().collect(), from_the_end: false })
    }

    pub fn plain(base: Base) -> Self {
        Self { root: Word::default(), layers: Vec::new(), base }
    }

    pub(super) fn compile(&self, alphabet: &Alphabet, frame: &Frame) -> Result<Compiled> {
        let mut grades = Vec::new();
        for layer in &self.layers {
            match layer {
                Layer::Weighted(weights) => {
                    for entry in 0..weights.first().map_or(0, Vec::len) {
                        grades.push(Grade::Weight(as_integers(weights.iter().map(|tuple| &tuple[entry]))?));
                    }
                }
                Layer::Start(words) => grades.push(Grade::State(Automaton::start(words, alphabet, frame)?)),
                Layer::Tree(pattern) => grades.push(Grade::State(pattern.prefixes(alphabet, frame)?)),
                Layer::Avoid(words) => grades.push(Grade::State(Automaton::avoid(words, frame)?)),
            }
        }
        let mut places = vec![0; 2 * alphabet.rank()];
        if let Base::Shortlex { ascending, .. } = &self.base {
            ascending.iter().zip(0..).for_each(|(letter, place)| places[letter.code()] = place);
        }
        Ok(Compiled { grades, places })
    }
}

fn as_integers<'a>(weights: impl Iterator<Item = &'a RBig> + Clone) -> Result<Vec<u64>> {
    let common = weights.clone().fold(UBig::ONE, |lcm, w| w.denominator() / (&lcm).gcd(w.denominator()) * lcm);
    weights
        .map(|weight| u64::try_from(weight.numerator().unsigned_abs() * (&common / weight.denominator())))
        .collect::<Result<_, _>>()
        .map_err(|_| {
            Error::limit("the weights are past their limit: over a common denominator they must be below 2^64")
        })
}

impl Compiled {
    /// The order by its definition, on words as written. The engine uses a `Comparer` instead.
    pub fn compare(&self, base: &Base, frame: &Frame, a: &Word, b: &Word) -> Result<Ordering> {
        let [a, b] = [a, b].map(|word| frame.path_to(word));
        let trace = |grade: &Grade, word: &Word| word.letters().iter().fold(0, |trace, &l| grade.advance(trace, l));
        let mut by_grades = self.grades.iter().map(|grade| grade.compare(trace(grade, &a), trace(grade, &b)));
        if let Some(decided) = by_grades.find(|ordering| ordering.is_ne()) {
            return Ok(decided);
        }
        match base {
            Base::Custom(comparison) => comparison(&frame.word_at(&a), &frame.word_at(&b)).map_err(Error::callback),
            Base::Shortlex { from_the_end, .. } => {
                let [x, y] = [&a, &b].map(|word| word.letters().iter().map(|letter| self.places[letter.code()]));
                Ok(a.len().cmp(&b.len()).then(if *from_the_end { x.rev().cmp(y.rev()) } else { x.cmp(y) }))
            }
        }
    }
}
