//! The text of whatever is neither a scalar, an element nor an order: algebras, problem files, steps and violations.

use super::style::Style;
use crate::algebra::Algebra;
use crate::crs::CrsViolation;
use crate::element::Element;
use crate::engine::Violation;
use crate::error::Result;
use crate::field::{Field, Scalar};
use crate::group::FreeGroup;
use crate::operations::Step;
use crate::order::Order;
use crate::submodule::Submodule;
use crate::word::{NamedWord, Word};
use std::fmt;

macro_rules! debug_as_display {
    ($($kind:ty),+) => {
        $(impl fmt::Debug for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        })+
    };
}
debug_as_display!(Algebra, Element, Field, FreeGroup, Order, Scalar);

impl fmt::Display for NamedWord<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Style::Plain.word(self.letters, self.alphabet))
    }
}

/// `Q[F(x, y)]` for a group algebra. Otherwise all the letters are listed, as in `Q<x, x^-1, y>`.
impl fmt::Display for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.signature().is_group() {
            return write!(f, "{}[F({})]", self.field(), self.letters().join(", "));
        }
        let letters: Vec<_> =
            self.signature().letters().map(|letter| self.alphabet().named(&[letter]).to_string()).collect();
        write!(f, "{}<{}>", self.field(), letters.join(", "))
    }
}

impl Algebra {
    /// The printed form of a word.
    pub fn spell(&self, word: &Word) -> Result<String> {
        self.alphabet().check(word).map(|()| self.alphabet().named(word.letters()).to_string())
    }

    /// The header of a problem file in this algebra, for elements of A^width.
    pub fn header(&self, width: usize) -> String {
        let field = self.field();
        let letters = self.letters().join(", ");
        let noninvertible = match self.noninvertible().join(", ") {
            none if none.is_empty() => none,
            names => format!("noninvertible: {names}\n"),
        };
        let order = self.order();
        let side = self.side();
        let compare = if width == 1 { String::new() } else { format!("compare: {}\n", self.compare()) };
        format!("field: {field}\nletters: {letters}\n{noninvertible}order: {order}\nside: {side}\n{compare}")
    }
}

/// A problem file with the generators and the relations as they were given.
impl fmt::Display for Submodule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.algebra().header(self.width()))?;
        // A zero vector keeps the width of a submodule that has no generators.
        let zero =
            (self.generators().is_empty() && self.width() != 1).then(|| self.algebra().zero_vector(self.width()));
        self.generators().iter().chain(&zero).try_for_each(|generator| writeln!(f, "{generator}"))?;
        if !self.relations().is_empty() {
            writeln!(f, "relations:")?;
        }
        self.relations().iter().try_for_each(|relation| writeln!(f, "{}", relation.as_relation()))
    }
}

struct Relation<'a>(&'a Element);

impl fmt::Display for Relation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // As it stands, a unit would read back with a warning.
        if self.0.is_unit() { f.write_str("1 = 0") } else { self.0.fmt(f) }
    }
}

impl Element {
    /// As it is printed after `relations:`. It is public for this project's program alone.
    #[doc(hidden)]
    pub fn as_relation(&self) -> impl fmt::Display {
        Relation(self)
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Take(element) => write!(f, "Take f = {element} from Gens."),
            Self::Discard => write!(f, "  phi_J(f) = 0, so f lies in J: discard it."),
            Self::Remainder(element) => write!(f, "  Reduce modulo T_J and make monic: f = {element}."),
            Self::SingleTerm(element) if !element.algebra().signature().is_group() => {
                write!(f, "  f is a single term, which ends in a unit: f = {element}.")
            }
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
            Self::Append { first, second: None } if !first.algebra().signature().is_group() => {
                write!(f, "  The head term of f ends in no invertible letter: add the first {first}, with no second.")
            }
            Self::Append { first, second: None } => {
                write!(f, "  The head term of f has no last letter: add the first {first}, with no second.")
            }
        }
    }
}

impl fmt::Display for CrsViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "element {} ", self.element + 1)?;
        match &self.details {
            Violation::Zero => write!(f, "is zero"),
            Violation::NotMonic => write!(f, "is not monic"),
            Violation::SharedHead { other, head } => {
                write!(f, "breaks condition 1: element {} has the head term {head} too", other + 1)
            }
            Violation::NotClosed { back } => write!(
                f,
                "breaks condition 2: its product with {back} is no linear combination of the elements whose head term tail is {back}"
            ),
            Violation::BeyondHead { word, head } => {
                write!(f, "breaks condition 3: its term {word} lies beyond the head term {head}")
            }
        }
    }
}
