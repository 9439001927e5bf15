//! Words without gaps or signs, as ACE, SnapPy and GAP's `ParseRelators` take them: `(aB2)3[a,b]`.
//!
//! ```text
//! relation = word {"=" word}
//! word     = factor {["*" | "/" | "."] factor}
//! factor   = element [["^"] ("-" | integer) | "^" element]
//! element  = (letter | "(" word {"," word} ")" | "[" word {"," word} "]") ["'"]
//! ```
//!
//! A change of case inverts a letter. Brackets with commas are the commutator `x^-1*y^-1*x*y`, left-normed.

use super::groups::Generators;
use crate::error::{Error, Result};
use crate::text::hints::clipped;
use crate::text::limits::{Limits, past_limit};
use crate::text::source::Span;
use crate::text::syntax::{Bracket, Factor, Joint, Kind, Shape, Term, deeper};

pub(super) struct Compact<'a, 'g> {
    span: Span<'a>,
    pub position: usize,
    generators: &'g Generators<'a>,
    /// Whether letters are given by signed numbers. Then an exponent needs its `^`.
    pub are_numbered: bool,
    /// Whether `a-` is `a^-1`, as in ACE alone.
    pub may_omit_one: bool,
    /// The most characters in a name.
    longest: usize,
    depth: u64,
    limits: Limits,
}

impl<'a, 'g> Compact<'a, 'g> {
    pub fn new(span: Span<'a>, generators: &'g Generators<'a>, limits: Limits) -> Self {
        let longest = generators.names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        Self {
            span,
            position: span.start,
            generators,
            are_numbered: false,
            may_omit_one: false,
            longest,
            depth: 0,
            limits,
        }
    }

    /// What is left, after any gaps and comments.
    fn rest(&mut self) -> &'a str {
        let mut rest = self.span.from(self.position).text().trim_start();
        while let Some(comment) = rest.strip_prefix('#') {
            rest = comment.trim_start_matches(|c| c != '\n').trim_start();
        }
        self.position = self.span.end - rest.len();
        rest
    }

    pub fn eat(&mut self, symbol: char) -> bool {
        let is_found = self.rest().starts_with(symbol);
        self.position += usize::from(is_found);
        is_found
    }

    pub fn unexpected<T>(&mut self, expected: &str) -> Result<T> {
        let message = match self.rest().chars().next() {
            Some(found) => format!("expected {expected}, found `{}`", clipped(&found.to_string())),
            None => format!("{expected} is missing here"),
        };
        Err(self.span.at(self.position, Error::input(message)))
    }

    /// The whole text.
    pub fn all_relations(mut self) -> Result<Vec<Term<'a>>> {
        let relations = self.list(Self::relation)?;
        if self.rest().is_empty() { Ok(relations) } else { self.unexpected("`,` or the end") }
    }

    /// Entries that commas part, up to the end or a `;`.
    pub fn list(&mut self, entry: fn(&mut Self) -> Result<Term<'a>>) -> Result<Vec<Term<'a>>> {
        let is_empty = matches!(self.rest().chars().next(), None | Some(';'));
        if is_empty { Ok(Vec::new()) } else { self.parted_by(',', entry) }
    }

    fn parted_by(&mut self, symbol: char, entry: fn(&mut Self) -> Result<Term<'a>>) -> Result<Vec<Term<'a>>> {
        let mut entries = vec![entry(self)?];
        while self.eat(symbol) {
            entries.push(entry(self)?);
        }
        Ok(entries)
    }

    pub fn relation(&mut self) -> Result<Term<'a>> {
        let mut sides = self.parted_by('=', Self::word)?;
        let place = sides[0].start()..self.position;
        Ok(if sides.len() == 1 { sides.remove(0) } else { Term::new(Kind::Chain(sides), place) })
    }

    pub fn word(&mut self) -> Result<Term<'a>> {
        let mut factors = vec![Factor { joint: Joint::Times, term: self.factor()? }];
        loop {
            let joint = if self.eat('/') { Joint::Over } else { Joint::Times };
            let is_due = joint == Joint::Over || self.eat('*') || self.eat('.');
            if !is_due && !self.rest().starts_with(|c: char| c.is_alphanumeric() || "([+-".contains(c)) {
                return Ok(Term::product(factors));
            }
            factors.push(Factor { joint, term: self.factor()? });
        }
    }

    fn is_at_integer(&mut self) -> bool {
        self.rest().starts_with(|c: char| c.is_ascii_digit() || c == '+' || c == '-')
    }

    /// Whether it is negative, and its digits, which may be missing.
    fn integer(&mut self) -> (bool, &'a str) {
        let is_negative = !self.eat('+') && self.eat('-');
        let rest = self.rest();
        let digits = &rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())];
        self.position += digits.len();
        (is_negative, digits)
    }

    fn factor(&mut self) -> Result<Term<'a>> {
        let base = self.element()?;
        let has_caret = self.eat('^');
        let exponent = if (has_caret || !self.are_numbered) && self.is_at_integer() {
            let start = self.position;
            let (is_negative, digits) = match self.integer() {
                (_, "") if !self.may_omit_one => return self.unexpected("an exponent"),
                (is_negative, "") => (is_negative, "1"),
                written => written,
            };
            let magnitude = Term::new(Kind::Number(digits.into()), start..self.position);
            if is_negative { magnitude.negated() } else { magnitude }
        } else if has_caret {
            self.element()?
        } else {
            return Ok(base);
        };
        let place = base.start()..self.position;
        Ok(Term::power(base, exponent, place))
    }

    fn element(&mut self) -> Result<Term<'a>> {
        let element = match self.rest().chars().next() {
            Some('(') => self.bracket(')')?,
            Some('[') => self.bracket(']')?,
            _ => self.letter()?,
        };
        Ok(if self.eat('\'') { element.inverse() } else { element })
    }

    fn bracket(&mut self, close: char) -> Result<Term<'a>> {
        let start = self.position;
        if self.depth >= self.limits.nesting {
            return Err(self.span.at(start, past_limit("the depth of these brackets", "nesting", self.limits.nesting)));
        }
        self.position += 1;
        self.depth += 1;
        let entries = deeper(|| self.parted_by(',', Self::word))?;
        self.depth -= 1;
        if !self.eat(close) {
            return self.unexpected(&format!("`{close}`"));
        }
        let shape = if entries.len() == 1 { Shape::Round } else { Shape::Comm };
        Ok(Term::new(Kind::Bracket(Bracket::new(shape, entries)), start..self.position))
    }

    fn letter(&mut self) -> Result<Term<'a>> {
        let start = self.position;
        let found = if self.are_numbered { self.numbered_letter() } else { self.named_letter() };
        match found {
            Some((index, is_inverse)) => {
                let generator = Term::new(Kind::Generator(index), start..self.position);
                Ok(if is_inverse { generator.inverse() } else { generator })
            }
            None if self.is_at_identity(start) => Ok(Term::new(Kind::Signed(Default::default()), start..self.position)),
            None => {
                self.position = start;
                self.unexpected("a generator or a bracket")
            }
        }
    }

    /// Reads the 1 of `a^2 = 1`.
    fn is_at_identity(&mut self, start: usize) -> bool {
        let is_side = self.span.prefix()[..start].trim_end().ends_with('=');
        is_side && !self.are_numbered && self.eat('1') && !self.is_at_integer()
    }

    fn numbered_letter(&mut self) -> Option<(usize, bool)> {
        let (is_inverse, digits) = self.integer();
        let index = digits.parse::<usize>().ok()?.checked_sub(1)?;
        (index < self.generators.names.len()).then_some((index, is_inverse))
    }

    /// The longest name that stands here, or that with the other case.
    fn named_letter(&mut self) -> Option<(usize, bool)> {
        let rest = self.rest();
        let ends: Vec<_> = rest.char_indices().take(self.longest).map(|(at, c)| at + c.len_utf8()).collect();
        let (end, found) = ends.into_iter().rev().find_map(|end| {
            let name = &rest[..end];
            let other = || if name.starts_with(char::is_uppercase) { name.to_lowercase() } else { name.to_uppercase() };
            let inverse = || self.generators.find(&other()).map(|index| (index, true));
            Some((end, self.generators.find(name).map(|index| (index, false)).or_else(inverse)?))
        })?;
        self.position += end;
        Some(found)
    }
}
