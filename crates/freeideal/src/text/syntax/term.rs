//! Terms: what the grammar yields, and what the lints and the evaluation work on.

use super::gap::{Ending, Gap};
use super::token::{Constant, Name};
use crate::word::Letter;
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Debug)]
pub(crate) struct Term<'a> {
    pub kind: Kind<'a>,
    /// Offsets in the source.
    pub place: Range<usize>,
    /// Before its first token.
    pub gap: Gap,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind<'a> {
    Number(Cow<'a, str>),
    Constant(Constant),
    Name(Name<'a>),
    /// Exactly one letter, as it is declared.
    Variable(&'a str),
    /// `F.1`, with the index from 0.
    Numbered {
        group: &'a str,
        index: usize,
    },
    /// A word as a list of signed numbers.
    Signed(SignedWord),
    /// A letter by its position in the presentation that a dialect has given.
    Generator(usize),
    /// The value of the [`Statement::Define`](super::Statement::Define) with this number.
    Defined(usize),
    Taken(Taken),
    /// It has a sign, or several summands.
    Sum(Vec<Summand<'a>>),
    /// It has several factors.
    Product(Vec<Factor<'a>>),
    Power(Box<Power<'a>>),
    /// `\frac{a}{b}`.
    Fraction(Box<[Term<'a>; 2]>),
    Bracket(Bracket<'a>),
    /// `f = g`, or `f = g = h`.
    Chain(Vec<Term<'a>>),
    /// In a pattern: `p | q`.
    Choice(Vec<Term<'a>>),
    /// In code: a string.
    Text(&'a str),
    /// In code: `G.gen(0)`, `rels[1]` or `quo< F | a^2 >`.
    Access(Box<Access<'a>>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SignedWord(pub Vec<Letter>);

impl SignedWord {
    /// The alphabet must reach this far.
    pub fn greatest_index(&self) -> Option<usize> {
        self.0.iter().map(|letter| letter.index()).max()
    }
}

/// A part of a sum or a product that the [`Consumer`](super::Consumer) has dealt with already.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Taken {
    /// The consumer's own number for it.
    pub number: usize,
    pub is_word: bool,
    pub has_letters: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Summand<'a> {
    pub signs: Vec<Sign>,
    /// If it is taken, its value has the signs in it.
    pub term: Term<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sign {
    pub is_minus: bool,
    /// Whether it is the `−` of a PDF.
    pub is_typeset: bool,
    pub start: usize,
    pub gap: Gap,
    pub follows: Ending,
}

#[derive(Clone, Debug)]
pub(crate) struct Factor<'a> {
    pub joint: Joint,
    pub term: Term<'a>,
}

/// What stands before a factor. The first has `Times`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Joint {
    Times,
    Over,
    /// Julia's `//`.
    DoubleSlash,
    Beside,
}

/// Of letters side by side, the exponent takes only the last.
#[derive(Clone, Debug)]
pub(crate) struct Power<'a> {
    pub base: Term<'a>,
    /// An integer if it [begins as one](Term::begins_as_integer), and else a word to conjugate by.
    pub exponent: Term<'a>,
    /// Where the `**` stands, if it is written so.
    pub double_star: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Bracket<'a> {
    pub shape: Shape,
    pub entries: Vec<Term<'a>>,
    pub has_last_comma: bool,
    /// Whether it is so long a list that its first entries have gone to the consumer.
    pub is_partial: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Round,
    Square,
    Curly,
    Angle,
    /// Square brackets that make a vector.
    Row,
    /// The commutator `x^-1*y^-1*x*y`, however its system writes it.
    Comm,
    /// `B[w]`.
    SageWord,
}

#[derive(Clone, Debug)]
pub(crate) struct Access<'a> {
    pub subject: Term<'a>,
    pub steps: Vec<Step<'a>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Step<'a> {
    /// `.name` or `.1`.
    Member(&'a str),
    Call(Bracket<'a>),
    Index(Bracket<'a>),
    /// `< a, b >`, or with the entries after a bar.
    Angles(Bracket<'a>, Option<Bracket<'a>>),
}

/// Runs one level of a recursion over terms, which only the limit on nesting bounds.
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(1 << 17, 1 << 21, level)
}

impl<'a> Bracket<'a> {
    pub fn new(shape: Shape, entries: Vec<Term<'a>>) -> Self {
        Self { shape, entries, has_last_comma: false, is_partial: false }
    }

    /// Its entry, if it only groups.
    pub fn only(&self) -> Option<&Term<'a>> {
        match &self.entries[..] {
            [only] if !self.has_last_comma => Some(only),
            _ => None,
        }
    }
}

impl Drop for Bracket<'_> {
    fn drop(&mut self) {
        deeper(|| self.entries.clear());
    }
}

impl Joint {
    pub fn divides(self) -> bool {
        matches!(self, Self::Over | Self::DoubleSlash)
    }
}

impl Summand<'_> {
    /// Whether the value of its term is still to be negated.
    pub fn is_negated(&self) -> bool {
        !matches!(self.term.kind, Kind::Taken(_)) && Sign::make_minus(&self.signs)
    }
}

impl Sign {
    pub fn make_minus(signs: &[Self]) -> bool {
        signs.iter().filter(|sign| sign.is_minus).count() % 2 == 1
    }
}

/// For the dialects, which build terms that are not written so.
impl<'a> Term<'a> {
    pub fn new(kind: Kind<'a>, place: Range<usize>) -> Self {
        Self { kind, place, gap: Gap::default() }
    }

    pub fn integer(value: i64, place: Range<usize>) -> Self {
        let magnitude = Self::new(Kind::Number(value.unsigned_abs().to_string().into()), place);
        if value < 0 { magnitude.negated() } else { magnitude }
    }

    pub fn negated(self) -> Self {
        let place = self.place.clone();
        let minus =
            Sign { is_minus: true, is_typeset: false, start: place.start, gap: self.gap, follows: Ending::Other };
        Self::new(Kind::Sum(vec![Summand { signs: vec![minus], term: self }]), place)
    }

    pub fn power(base: Self, exponent: Self, place: Range<usize>) -> Self {
        let gap = base.gap;
        Self { kind: Kind::Power(Box::new(Power { base, exponent, double_star: None })), place, gap }
    }

    pub fn inverse(self) -> Self {
        let place = self.place.clone();
        Self::power(self, Self::integer(-1, place.clone()), place)
    }

    /// There must be a factor, and the first must have `Times`.
    pub fn product(mut factors: Vec<Factor<'a>>) -> Self {
        if factors.len() == 1 {
            return factors.remove(0).term;
        }
        let place = factors[0].term.place.start..factors[factors.len() - 1].term.place.end;
        Self { gap: factors[0].term.gap, kind: Kind::Product(factors), place }
    }
}

impl<'a> Term<'a> {
    pub fn start(&self) -> usize {
        self.place.start
    }

    pub fn name(&self) -> Option<&Name<'a>> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub fn digits(&self) -> Option<&str> {
        if let Kind::Number(digits) = &self.kind { Some(digits) } else { None }
    }

    pub fn bracket(&self, shape: Shape) -> Option<&Bracket<'a>> {
        if let Kind::Bracket(bracket) = &self.kind { Some(bracket).filter(|_| bracket.shape == shape) } else { None }
    }

    /// Those of an equation; anything else is its own only side.
    pub fn sides(&self) -> &[Self] {
        if let Kind::Chain(sides) = &self.kind { sides } else { std::slice::from_ref(self) }
    }

    /// Visits the terms directly below it, in their order. Code has its own reader.
    pub fn try_for_parts<'t, E>(&'t self, mut visit: impl FnMut(&'t Self) -> Result<(), E>) -> Result<(), E> {
        match &self.kind {
            Kind::Sum(summands) => summands.iter().try_for_each(|summand| visit(&summand.term)),
            Kind::Product(factors) => factors.iter().try_for_each(|factor| visit(&factor.term)),
            Kind::Power(power) => visit(&power.base).and_then(|()| visit(&power.exponent)),
            Kind::Fraction(parts) => parts.iter().try_for_each(visit),
            Kind::Chain(parts) | Kind::Choice(parts) => parts.iter().try_for_each(visit),
            Kind::Bracket(bracket) => deeper(|| bracket.entries.iter().try_for_each(visit)),
            _ => Ok(()),
        }
    }

    /// Whether it, or a term within it, passes the test.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.try_for_parts(|part| if part.any(test) { Err(()) } else { Ok(()) }).is_err()
    }

    /// The least term with the same first token: an atom, a bracket, or a sum that opens with a sign.
    pub fn first(&self) -> &Self {
        match &self.kind {
            Kind::Sum(summands) if summands[0].signs.is_empty() => summands[0].term.first(),
            Kind::Product(factors) => factors[0].term.first(),
            Kind::Power(power) => power.base.first(),
            Kind::Chain(parts) | Kind::Choice(parts) => parts[0].first(),
            _ => self,
        }
    }

    /// The atom or the bracket in which a factor ends.
    pub fn last(&self) -> &Self {
        match &self.kind {
            Kind::Sum(summands) => summands[summands.len() - 1].term.last(),
            Kind::Power(power) => power.exponent.last(),
            _ => self,
        }
    }

    /// The first term that does not open with a round or a curly bracket.
    pub fn first_within_brackets(&self) -> &Self {
        let mut first = self.first();
        while let Some(entry) =
            first.bracket(Shape::Round).or(first.bracket(Shape::Curly)).and_then(|bracket| bracket.entries.first())
        {
            first = entry.first();
        }
        first
    }

    pub fn begins_as_integer(&self) -> bool {
        matches!(self.first_within_brackets().kind, Kind::Number(_) | Kind::Sum(_))
    }

    /// Whether it has neither a sign nor a scalar other than 1, outside its exponents.
    pub fn is_written_as_word(&self) -> bool {
        match &self.kind {
            Kind::Number(digits) => digits == "1",
            Kind::Constant(constant) => matches!(constant, Constant::Neutral(1) | Constant::NeutralIn { value: 1, .. }),
            Kind::Taken(taken) => taken.is_word,
            Kind::Sum(_) | Kind::Chain(_) => false,
            Kind::Power(power) => power.base.is_written_as_word(),
            _ => self.try_for_parts(|part| if part.is_written_as_word() { Ok(()) } else { Err(()) }).is_ok(),
        }
    }

    pub fn has_letters(&self) -> bool {
        self.any(&|term| match term.kind {
            Kind::Taken(taken) => taken.has_letters,
            _ => matches!(term.kind, Kind::Name(_) | Kind::Variable(_) | Kind::Numbered { .. }),
        })
    }
}
