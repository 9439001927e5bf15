//! The value of a term.

use super::calculator::{Calculator, ROOT, Value};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::engine::Row;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Scalar, with_field};
use crate::text::letters::{self, Piece};
use crate::text::limits::Limits;
use crate::text::lints::{Conventions, Lints};
use crate::text::scalar_names::{sage_generator, scalar_named};
use crate::text::settings::Commutator;
use crate::text::source::Span;
use crate::text::syntax::{
    Bracket, Constant, Factor, Kind, Lexer, Name, Notation, Parser, Power, Shape, Summand, Term, deeper,
};
use crate::word::{Alphabet, Letter, Word};
use std::iter::{RepeatN, repeat_n};

/// What a text is read in, and under which bounds.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub algebra: &'a Algebra,
    pub conventions: Conventions,
    pub limits: Limits,
    pub control: &'a Control,
}

impl<'a> Task<'a> {
    pub fn new(algebra: &'a Algebra, limits: Limits, control: &'a Control) -> Self {
        Self { algebra, conventions: Conventions::default(), limits, control }
    }

    pub(super) fn lints(&self, span: Span<'a>) -> Lints<'a> {
        Lints::new(span, self.algebra, self.conventions, self.control)
    }
}

/// Reads a text that is one number.
pub(crate) fn scalar(span: Span, task: Task) -> Result<Scalar> {
    let mut parser = Parser::new(Lexer::new(span, Notation::Formulas), task.limits, None)?;
    let term = parser.sum()?;
    parser.finish()?;
    task.lints(span).term(&term)?;
    let field = task.algebra.field();
    with_field!(field, k: K => Ok(Scalar::new::<K>(field, Evaluator::new(k, span, task)?.scalar(&term)?)))
}

pub(super) struct Evaluator<'a, K: Arithmetic> {
    pub calculator: Calculator<'a, K>,
    pub span: Span<'a>,
    commutator: Commutator,
    /// The values of the parts that are taken, until their terms come. Equal words in them are not yet combined.
    pub taken: Vec<Option<Value<K>>>,
    pub defined: Vec<Row<K>>,
    /// The letters of the text's presentation, in its own order.
    pub presented: Vec<Letter>,
}

impl<'a, K: Arithmetic> Evaluator<'a, K> {
    pub fn new(k: &K, span: Span<'a>, task: Task<'a>) -> Result<Self> {
        let meter = task.control.meter("read").with_total(span.end);
        let calculator = Calculator::new(k, task.algebra, task.limits, span.text().len(), meter)?;
        let commutator = task.conventions.commutator.unwrap_or_default();
        Ok(Self { calculator, span, commutator, taken: Vec::new(), defined: Vec::new(), presented: Vec::new() })
    }

    pub fn alphabet(&self) -> &'a Alphabet {
        self.calculator.algebra.alphabet()
    }

    /// Places an error at the term, unless it has a place already.
    pub fn at<T>(&self, term: &Term, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.span.at(term.start(), error))
    }

    pub fn value(&mut self, term: &Term) -> Result<Value<K>> {
        let value = self.uncombined(term)?;
        Ok(if matches!(term.kind, Kind::Sum(_) | Kind::Taken(_)) { self.calculator.finish(value) } else { value })
    }

    /// A value that is no vector.
    pub fn element(&mut self, term: &Term) -> Result<Row<K>> {
        match self.value(term)? {
            Value::Sum(row) => Ok(row),
            Value::Vector(_) => self.at(term, Err(Error::input("a vector cannot stand here"))),
        }
    }

    pub fn word(&mut self, term: &Term) -> Result<Word> {
        let word = if let Value::Sum(row) = self.value(term)? { self.calculator.as_word(&row) } else { None };
        self.at(term, word.ok_or_else(|| Error::input("a word is needed here")))
    }

    pub fn scalar(&mut self, term: &Term) -> Result<K::Value> {
        let row = self.element(term)?;
        self.at(term, as_scalar::<K>(&row))
    }

    /// The value, in which a word may still occur twice.
    pub fn uncombined(&mut self, term: &Term) -> Result<Value<K>> {
        let value = match &term.kind {
            Kind::Taken(taken) => Ok(self.take(taken.number)),
            Kind::Sum(summands) => self.sum(summands),
            Kind::Product(factors) => self.product(factors),
            Kind::Power(power) => self.power(power),
            Kind::Fraction(parts) => self.fraction(parts),
            Kind::Bracket(bracket) => deeper(|| self.bracket(bracket)),
            Kind::Name(name) => self.name(name, term.start()).and_then(|(earlier, last)| self.joined(earlier, last)),
            _ => self.atom(term).map(Value::Sum),
        };
        self.at(term, value)
    }

    fn take(&mut self, number: usize) -> Value<K> {
        let value = self.taken[number].take().expect("a part stands in one term");
        while self.taken.last().is_some_and(Option::is_none) {
            self.taken.pop();
        }
        value
    }

    fn atom(&mut self, term: &Term) -> Result<Row<K>> {
        let alphabet = self.alphabet();
        let letter = match &term.kind {
            Kind::Number(digits) => return self.calculator.number(digits),
            Kind::Constant(constant) => return self.constant(*constant),
            Kind::Defined(number) => return Ok(self.defined[*number].clone()),
            Kind::Signed(word) => {
                word.greatest_index().map(|last| letters::numbered(alphabet, "", last)).transpose()?;
                return self.calculator.word(word.0.iter().copied());
            }
            Kind::Generator(position) => self.presented[*position],
            Kind::Numbered { group, index } => letters::numbered(alphabet, group, *index)?,
            Kind::Variable(name) => match (alphabet.find(name), self.calculator.algebra.field()) {
                (Some(letter), _) => letter,
                (None, field) => {
                    let scalar = scalar_named(field, name).ok_or_else(|| letters::no_letter(alphabet, name))?;
                    return Ok(self.calculator.constant(scalar.value::<K>().clone()));
                }
            },
            _ => return Err(Error::input("an equation cannot stand here")),
        };
        self.calculator.word([letter].into_iter())
    }

    fn constant(&self, constant: Constant) -> Result<Row<K>> {
        let field = self.calculator.algebra.field();
        let root = |size| {
            let root = field.primitive_element(size).map(|root| root.value::<K>().clone());
            root.ok_or_else(|| Error::input(format!("this coefficient lies in GF({size}), but the field is {field}")))
        };
        let natural = |value| self.calculator.k.natural(value);
        Ok(self.calculator.constant(match constant {
            Constant::Neutral(value) => natural(value),
            Constant::NeutralIn { value, size } => root(size).map(|_| natural(value))?,
            Constant::Root(size) => root(size)?,
            Constant::RootOfUnity(order) => {
                let outside =
                    || Error::input(format!("this coefficient lies in CF({order}), but the field is {field}"));
                field.root_of_unity(order).ok_or_else(outside)?.value::<K>().clone()
            }
            Constant::Residue { value, prime } if prime == field.characteristic() && prime > 0 => natural(value),
            Constant::Residue { prime, .. } => {
                return Err(Error::input(format!("this coefficient lies in Z/{prime}, but the field is {field}")));
            }
        }))
    }

    /// The pieces of a name that begins here.
    pub fn pieces(&self, name: &Name, start: usize) -> Result<Vec<Piece>> {
        let shown = name.shown();
        letters::split(self.alphabet(), self.calculator.algebra.field(), &shown).map_err(|(offset, error)| {
            self.span.at(start + if name.written.starts_with(&*shown) { offset } else { 0 }, error)
        })
    }

    /// The product of all but the last piece of a name, if it has several, and the last.
    fn name(&mut self, name: &Name, start: usize) -> Result<(Option<Row<K>>, Row<K>)> {
        if let Some(letter) = self.alphabet().find(&name.shown()) {
            return Ok((None, self.calculator.word([letter].into_iter())?));
        }
        let field = self.calculator.algebra.field();
        let is_named =
            |sage: &(String, u64)| sage.0 == Alphabet::key(&name.text) && scalar_named(field, &sage.0).is_none();
        if let Some((_, size)) = sage_generator(field).filter(is_named) {
            return Ok((None, self.constant(Constant::Root(size))?));
        }
        let pieces = self.pieces(name, start)?;
        let (earlier, last) = pieces.split_at(pieces.len() - 1);
        Ok(((!earlier.is_empty()).then(|| self.side_by_side(earlier)).transpose()?, self.side_by_side(last)?))
    }

    fn side_by_side(&mut self, pieces: &[Piece]) -> Result<Row<K>> {
        let mut row = self.calculator.word(pieces.iter().filter_map(Piece::letter))?;
        for piece in pieces {
            if let Piece::Scalar(scalar) = piece {
                row = self.calculator.product(self.calculator.constant(scalar.value::<K>().clone()), row)?;
            }
        }
        Ok(row)
    }

    fn joined(&mut self, earlier: Option<Row<K>>, last: Row<K>) -> Result<Value<K>> {
        match earlier {
            Some(earlier) => self.calculator.multiply([earlier, last].map(Value::Sum).into()),
            None => Ok(Value::Sum(last)),
        }
    }

    fn sum(&mut self, summands: &[Summand]) -> Result<Value<K>> {
        let mut total = Value::Sum(Vec::new());
        for summand in summands {
            let value = self.uncombined(&summand.term)?;
            let added = self.calculator.add(&mut total, summand.is_negated(), value);
            self.at(&summand.term, added)?;
        }
        Ok(total)
    }

    fn product(&mut self, factors: &[Factor]) -> Result<Value<K>> {
        let mut values = Vec::new();
        let mut factors = factors.iter().peekable();
        while let Some(factor @ Factor { joint, term }) = factors.next() {
            // Letters that follow each other make one word, which is far cheaper than their product.
            if let Some(first) = self.syllable(factor) {
                let mut letters = Vec::from_iter(first);
                while let Some(syllable) = factors.peek().and_then(|next| self.syllable(next)) {
                    letters.extend(syllable);
                    factors.next();
                }
                self.calculator.make_room(letters.len() as u64)?;
                values.push(Value::Sum(self.calculator.word(letters.iter().copied())?));
                continue;
            }
            values.push(match self.value(term)? {
                value if !joint.divides() => value,
                Value::Sum(divisor) => {
                    let inverse = self.calculator.inverse(divisor);
                    Value::Sum(self.at(term, inverse)?)
                }
                Value::Vector(_) => return self.at(term, Err(Error::input("a vector has no inverse"))),
            });
        }
        self.calculator.multiply(values)
    }

    /// The letters of a factor that is one letter, perhaps with an exponent of one digit.
    fn syllable(&self, Factor { joint, term }: &Factor) -> Option<RepeatN<Letter>> {
        let (base, exponent) = match &term.kind {
            Kind::Power(power) => (&power.base, small_integer(&power.exponent)?),
            _ => (term, 1),
        };
        let letter = self.alphabet().find(&base.name()?.shown())?;
        let is_inverted = joint.divides() != (exponent < 0);
        Some(repeat_n(
            if is_inverted { self.alphabet().signature().inverse(letter)? } else { letter },
            exponent.unsigned_abs().into(),
        ))
    }

    fn fraction(&mut self, [numerator, denominator]: &[Term; 2]) -> Result<Value<K>> {
        // Whatever brackets they have only group.
        let mut part = |term: &Term| match &term.kind {
            Kind::Bracket(bracket) => deeper(|| self.element(bracket.only().unwrap_or(term))),
            _ => self.element(term),
        };
        let (numerator, denominator) = (part(numerator)?, part(denominator)?);
        let inverse = self.calculator.inverse(denominator)?;
        self.joined(Some(numerator), inverse)
    }

    fn power(&mut self, Power { base, exponent, .. }: &Power) -> Result<Value<K>> {
        let (earlier, base) = match &base.kind {
            Kind::Name(name) => self.name(name, base.start())?,
            _ => match self.value(base)? {
                Value::Sum(row) => (None, row),
                Value::Vector(_) => return Err(Error::input("a vector has no powers")),
            },
        };
        let power = match exponent.begins_as_integer() {
            true => self.integer_power(base, exponent)?,
            false => self.conjugate(base, exponent)?,
        };
        self.joined(earlier, power)
    }

    /// GAP's `f^w`.
    fn conjugate(&mut self, base: Row<K>, exponent: &Term) -> Result<Row<K>> {
        let by = match self.value(exponent)? {
            _ if matches!(base[..], [(ROOT, _)]) && exponent.has_letters() => {
                Err(Error::input("the exponent of a number must be an integer"))
            }
            Value::Sum(by) if self.calculator.as_word(&by).is_some() => Ok(by),
            _ => Err(Error::input("an exponent must be an integer, or a word to conjugate by")),
        };
        let by = self.at(exponent, by)?;
        let inverse = self.calculator.inverse(by.clone())?;
        let mut conjugate = self.calculator.multiply([inverse, base, by].map(Value::Sum).into())?;
        Ok(std::mem::take(&mut conjugate.entries()[0]))
    }

    fn bracket(&mut self, bracket: &Bracket) -> Result<Value<K>> {
        let is_grouping = bracket.only().is_some();
        match (bracket.shape, &bracket.entries[..]) {
            _ if bracket.is_partial => Err(no_commutator()),
            (Shape::Round | Shape::Square | Shape::Curly, []) => Err(Error::input("these brackets are empty")),
            (Shape::Row, []) => Err(Error::input("a vector needs an entry")),
            (Shape::Round, [only]) if is_grouping => self.value(only),
            (Shape::Round, [only]) => self.element(only).map(Value::Sum),
            (Shape::Round | Shape::Row, entries) => {
                entries.iter().map(|entry| self.element(entry)).collect::<Result<_>>().map(Value::Vector)
            }
            (Shape::Square | Shape::Curly, [only]) if is_grouping => self.element(only).map(Value::Sum),
            (Shape::Square, [_, _, ..]) => self.commutator(&bracket.entries, self.commutator),
            (Shape::Comm, [_, _, ..]) => self.commutator(&bracket.entries, Commutator::InversesFirst),
            (Shape::SageWord, [only]) => self.word(only).and_then(|word| self.sage_word(&word)),
            _ => Err(no_commutator()),
        }
    }

    fn sage_word(&mut self, word: &Word) -> Result<Value<K>> {
        self.calculator.word(word.letters().iter().copied()).map(Value::Sum)
    }

    /// It is left-normed: `[x,y,z]` is `[[x,y],z]`.
    fn commutator(&mut self, entries: &[Term], convention: Commutator) -> Result<Value<K>> {
        let mut total = self.value(&entries[0])?;
        for entry in &entries[1..] {
            total = match (total, self.value(entry)?) {
                (Value::Sum(f), Value::Sum(g)) if f.len() == 1 && g.len() == 1 => {
                    self.calculator.commutator(f, g, convention)?
                }
                _ => return Err(no_commutator()),
            };
        }
        Ok(total)
    }
}

/// `2`, `-2` or `{-2}`.
fn small_integer(term: &Term) -> Option<i8> {
    let digit = |term: &Term| term.digits().filter(|digits| digits.len() == 1)?.parse::<i8>().ok();
    let inside = term.bracket(Shape::Curly).and_then(Bracket::only).unwrap_or(term);
    let Kind::Sum(summands) = &inside.kind else { return digit(inside) };
    let [only] = &summands[..] else { return None };
    digit(&only.term).map(|magnitude| if only.is_negated() { -magnitude } else { magnitude })
}

fn no_commutator() -> Error {
    Error::input("a commutator takes two entries or more, all invertible")
        .with_hint("a vector is written `(f, g)`, and a list must be the whole text")
}

/// A value with no letter in it.
pub(super) fn as_scalar<K: Arithmetic>(row: &Row<K>) -> Result<K::Value> {
    match &row[..] {
        [] => Ok(K::Value::default()),
        [(ROOT, value)] => Ok(value.clone()),
        _ => Err(Error::input("a number is needed here")),
    }
}
