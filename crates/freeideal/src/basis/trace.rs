//! The steps of the paper's algorithm, for someone who is learning it.

use super::paper::Event;
use super::{Basis, Engine};
use crate::element::{Element, Rows, publish};
use crate::error::Result;
use crate::field::Sparse;
use crate::linalg::Eliminable;
use crate::word::Word;
use std::fmt;

/// A step of ExposureAndGröbnerBasis. J is the ideal of the firsts found so far. It prints as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// This is taken from the front of the queue of generators.
    Take(Element),
    /// It lies in J already.
    Discard,
    /// This is its remainder modulo the transversal of J, made monic.
    Remainder(Element),
    /// It is a single term, and generates the same as this bare component.
    SingleTerm(Element),
    /// This first has a greater head, and goes back to the front of the queue.
    Return(Element),
    /// Its J-second has the smaller head, and takes its place.
    Replace {
        /// The head term tail of the element that is replaced.
        tail: Element,
        /// The J-second.
        second: Element,
    },
    /// It is exposure-extending, and joins the basis of J.
    Append {
        /// The new first.
        first: Element,
        /// Its second, unless its head is a bare component.
        second: Option<Element>,
    },
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Take(element) => write!(f, "Take f = {element} from Gens."),
            Self::Discard => write!(f, "  phi_J(f) = 0, so f lies in J: discard it."),
            Self::Remainder(element) => write!(f, "  Reduce modulo T_J and make monic: f = {element}."),
            Self::SingleTerm(element) => write!(f, "  f is a single term, and words are units: f = {element}."),
            Self::Return(first) => {
                write!(f, "  The first {first} has a greater head term than f: move it from B_J back to Gens.")
            }
            Self::Replace { tail, second } => {
                write!(f, "  HTT(f) = {tail}, and the J-second has the smaller head term: f = {second}.")
            }
            Self::Append { first, second: Some(second) } => {
                write!(f, "  f is exposure-extending for J: add the first {first} and its second {second}.")
            }
            Self::Append { first, second: None } => {
                write!(f, "  The head term of f has no last letter: add the first {first}, with no second.")
            }
        }
    }
}

impl<K: Eliminable> Engine<'_, K> {
    pub(crate) fn traced_basis(&self, generators: &Rows, trace: Option<&mut dyn FnMut(Step)>) -> Result<Basis> {
        let Some(trace) = trace else { return self.paper_basis(generators, &mut |_, _| Ok(())) };
        self.paper_basis(generators, &mut |forest, event| {
            let show =
                |row: &Sparse<K>| Ok(publish::<K>(self.algebra, self.width, forest, vec![row.clone()])?.remove(0));
            trace(match event {
                Event::Take(row) => Step::Take(show(row)?),
                Event::Discard => Step::Discard,
                Event::Remainder(row) => Step::Remainder(show(row)?),
                Event::SingleTerm(row) => Step::SingleTerm(show(row)?),
                Event::Return(row) => Step::Return(show(row)?),
                Event::Replace(tail, row) => {
                    Step::Replace { tail: self.algebra.word(&Word::from_iter([tail]))?, second: show(row)? }
                }
                Event::Append(first, second) => {
                    Step::Append { first: show(first)?, second: second.map(show).transpose()? }
                }
            });
            Ok(())
        })
    }
}
