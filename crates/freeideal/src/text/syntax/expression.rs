//! The grammar of expressions.
//!
//! ```text
//! chain   = sum {"=" sum}
//! sum     = {sign} product {sign {sign} product}
//! product = factor {("*" | "/") {sign} factor | factor}
//! factor  = primary ["^" {sign} primary]
//! primary = number | constant | name | numbered | bracket | "Comm" bracket | "B" bracket | "\frac" bracket bracket
//! bracket = opening [chain {"," chain} [","]] closing
//! ```

use super::parser::{Mark, Parser};
use super::term::{Bracket, Factor, Joint, Kind, Power, Shape, Sign, Summand, Taken, Term};
use super::token::{Constant, Token};
use crate::error::{Error, Result};
use std::mem::{replace, take};

/// The most summands, factors or entries of a list that are held before they go to the consumer.
const MOST_HELD: usize = 256;

impl<'a> Parser<'a, '_> {
    /// Only a relation may have more than two sides.
    pub fn chain(&mut self) -> Result<Term<'a>> {
        let most = if self.contents.is_relations() { usize::MAX } else { 2 };
        match self.is_in_pattern {
            true => self.parted_by('|', usize::MAX, Kind::Choice),
            false => self.parted_by('=', most, Kind::Chain),
        }
    }

    fn parted_by(&mut self, symbol: char, most: usize, kind: fn(Vec<Term<'a>>) -> Kind<'a>) -> Result<Term<'a>> {
        let mark = self.mark();
        let first = self.sum()?;
        if !self.is_at(symbol) {
            return Ok(first);
        }
        let mut parts = vec![first];
        while parts.len() < most && self.eat(symbol)? {
            parts.push(self.sum()?);
        }
        Ok(self.since(mark, kind(parts)))
    }

    pub fn sum(&mut self) -> Result<Term<'a>> {
        self.sum_of(Self::signs, Self::product)
    }

    /// The strict form has its own signs and products.
    pub fn sum_of(
        &mut self,
        signs: fn(&mut Self) -> Result<Vec<Sign>>,
        product: impl Fn(&mut Self) -> Result<Term<'a>>,
    ) -> Result<Term<'a>> {
        let mark = self.mark();
        let mut summands = Vec::new();
        // The summands that stand for those which the consumer has taken.
        let mut taken = 0;
        loop {
            let signs = signs(self)?;
            let term = match self.plain_run(&signs)? {
                Some(run) => run,
                None => product(self)?,
            };
            let goes_on = self.is_at('+') || self.is_at('-');
            if summands.is_empty() && signs.is_empty() && !goes_on {
                return Ok(term);
            }
            summands.push(Summand { signs, term });
            if !goes_on {
                return Ok(self.since(mark, Kind::Sum(summands)));
            }
            if summands.len() - taken >= MOST_HELD && self.consumer.is_some() {
                let part = Term::new(Kind::Sum(summands.split_off(taken)), mark.start..self.end);
                summands.push(Summand { signs: Vec::new(), term: self.hand_over(part)? });
                taken += 1;
            }
        }
    }

    /// A run never begins with a number that stands alone, or with a 1 that may be an exponent: the lints are to see those.
    fn plain_run(&mut self, signs: &[Sign]) -> Result<Option<Term<'a>>> {
        let may_begin = match self.token {
            Token::Name(_) | Token::Constant(Constant::Root(_) | Constant::RootOfUnity(_)) => true,
            Token::Number("1") if signs.iter().any(|sign| sign.is_typeset) => self.lexer.rest().starts_with('/'),
            Token::Number(_) => self.lexer.rest().starts_with(['*', '/']),
            Token::Symbol('(') => self.lexer.written() == "(",
            _ => false,
        };
        let mark = self.mark();
        let Some(consumer) = self.consumer.as_mut().filter(|_| may_begin) else { return Ok(None) };
        let Some(run) = consumer.run(mark.start, Sign::make_minus(signs))? else { return Ok(None) };
        let has_coefficient_one =
            || ["1*", "(1)*"].iter().any(|one| self.lexer.span.prefix()[mark.start..].starts_with(one));
        let is_word = run.terms == 1 && (matches!(self.token, Token::Name(_)) || has_coefficient_one());
        self.lexer.position = self.lexer.span.prefix()[..run.end].trim_end_matches(' ').len();
        self.lexer.line.has_name |= run.has_letters;
        self.advance()?;
        Ok(Some(self.since(mark, Kind::Taken(Taken { number: run.number, is_word, has_letters: run.has_letters }))))
    }

    fn hand_over(&mut self, term: Term<'a>) -> Result<Term<'a>> {
        let Some(consumer) = &mut self.consumer else { return Ok(term) };
        let number = consumer.take(&term)?;
        let taken = Taken { number, is_word: term.is_written_as_word(), has_letters: term.has_letters() };
        Ok(Term { kind: Kind::Taken(taken), ..term })
    }

    pub fn signs(&mut self) -> Result<Vec<Sign>> {
        let mut signs = Vec::new();
        while self.is_at('+') || self.is_at('-') {
            signs.push(self.sign()?);
        }
        Ok(signs)
    }

    /// The current token, which is one.
    pub fn sign(&mut self) -> Result<Sign> {
        let sign = Sign {
            is_minus: self.is_at('-'),
            is_typeset: self.lexer.written() == "−",
            start: self.lexer.start,
            gap: self.lexer.gap,
            follows: self.ending(),
        };
        self.advance_past_lines().map(|()| sign)
    }

    pub fn signed(&mut self, operand: fn(&mut Self) -> Result<Term<'a>>) -> Result<Term<'a>> {
        let mark = self.mark();
        let signs = self.signs()?;
        let term = operand(self)?;
        Ok(if signs.is_empty() { term } else { self.since(mark, Kind::Sum(vec![Summand { signs, term }])) })
    }

    pub fn starts_factor(&self) -> bool {
        use Token::*;
        matches!(
            self.token,
            Number(_) | Name(_) | Numbered { .. } | Constant(_) | Comm | Fraction | SageWord | Symbol('(' | '[' | '{')
        )
    }

    /// Reads what stands before a further factor, if one follows.
    fn joint(&mut self) -> Result<Option<Joint>> {
        let joint = match self.token {
            Token::Symbol('*') => Joint::Times,
            Token::Symbol('/') if self.lexer.written() == "//" => Joint::DoubleSlash,
            Token::Symbol('/') => Joint::Over,
            _ => return Ok((self.starts_factor() && !self.is_in_code()).then_some(Joint::Beside)),
        };
        self.advance_past_lines().map(|()| Some(joint))
    }

    fn product(&mut self) -> Result<Term<'a>> {
        let first = self.factor()?;
        let mut next = self.joint()?;
        if next.is_none() {
            return Ok(first);
        }
        let mut factors = vec![Factor { joint: Joint::Times, term: first }];
        let mut taken = 0;
        while let Some(joint) = next {
            // The lints judge a joint by the factors on both its sides, unless it is `*` or the second is a name.
            let is_after_divisor = factors.last().is_some_and(|factor| factor.joint.divides());
            let may_cut = joint == Joint::Times
                || joint == Joint::Beside && matches!(self.token, Token::Name(_)) && !is_after_divisor;
            if factors.len() - taken >= MOST_HELD && may_cut && self.consumer.is_some() {
                let mut part = factors.split_off(taken);
                let joint = replace(&mut part[0].joint, Joint::Times);
                factors.push(Factor { joint, term: self.hand_over(Term::product(part))? });
                taken += 1;
            }
            factors.push(Factor { joint, term: self.signed(Self::factor)? });
            next = self.joint()?;
        }
        Ok(Term::product(factors))
    }

    fn is_at_exponent(&self) -> bool {
        matches!(self.token, Token::Symbol('^') | Token::Superscript { .. })
    }

    pub fn factor(&mut self) -> Result<Term<'a>> {
        let mark = self.mark();
        let base = self.primary()?;
        if !self.is_at_exponent() {
            return Ok(base);
        }
        let double_star = (self.lexer.written() == "**").then_some(self.lexer.start);
        let exponent = self.exponent()?;
        if self.is_at_exponent() {
            let error = Error::input("`a^b^c` can be `(a^b)^c` or `a^(b^c)`");
            return self.refuse(error.with_hint("put brackets to choose"));
        }
        Ok(self.since(mark, Kind::Power(Box::new(Power { base, exponent, double_star }))))
    }

    fn exponent(&mut self) -> Result<Term<'a>> {
        if let Token::Superscript { is_negative, digits } = &mut self.token {
            let (is_negative, digits) = (*is_negative, take(digits));
            let magnitude = self.atom(Kind::Number(digits.into()))?;
            return Ok(if is_negative { magnitude.negated() } else { magnitude });
        }
        self.advance_past_lines()?;
        // The consumer computes in the field, and an exponent is an integer.
        let consumer = self.consumer.take();
        let exponent = self.signed(Self::primary);
        self.consumer = consumer;
        exponent
    }

    fn primary(&mut self) -> Result<Term<'a>> {
        if self.is_in_code() { self.access() } else { self.operand() }
    }

    pub fn operand(&mut self) -> Result<Term<'a>> {
        let mark = self.mark();
        let kind = match &self.token {
            Token::Number(digits) => Kind::Number((*digits).into()),
            Token::Constant(constant) => Kind::Constant(*constant),
            Token::Name(name) => Kind::Name(name.clone()),
            Token::Numbered { group, index } => Kind::Numbered { group, index: *index },
            Token::Text(text) => Kind::Text(text),
            Token::Symbol('(' | '[' | '{') => return self.bracket_term(),
            Token::Comm => return self.named_bracket(mark, Shape::Comm),
            Token::SageWord => return self.named_bracket(mark, Shape::SageWord),
            Token::Fraction => {
                self.advance()?;
                let parts = [self.bracket_term()?, self.bracket_term()?];
                return Ok(self.since(mark, Kind::Fraction(Box::new(parts))));
            }
            _ => return self.unexpected("a number, a letter or a bracket"),
        };
        self.atom(kind)
    }

    fn named_bracket(&mut self, mark: Mark, shape: Shape) -> Result<Term<'a>> {
        self.advance()?;
        let mut bracket = self.bracket()?;
        bracket.shape = shape;
        Ok(self.since(mark, Kind::Bracket(bracket)))
    }

    pub fn bracket_term(&mut self) -> Result<Term<'a>> {
        let mark = self.mark();
        let mut bracket = self.bracket()?;
        if self.is_in_magma && bracket.shape == Shape::Round && bracket.entries.len() > 1 {
            bracket.shape = Shape::Comm;
        }
        Ok(self.since(mark, Kind::Bracket(bracket)))
    }

    /// That of the bracket which the current token opens.
    pub fn shape(&self) -> Shape {
        match self.token.brackets() {
            Some(('[', _)) => Shape::Square,
            Some(('{', _)) => Shape::Curly,
            Some(('<', _)) => Shape::Angle,
            _ => Shape::Round,
        }
    }

    pub fn bracket(&mut self) -> Result<Bracket<'a>> {
        let opening = self.lexer.start;
        let shape = self.shape();
        self.bracketed(|parser| parser.entries(opening, shape))
    }

    /// The inside of a bracket that opened there.
    pub fn entries(&mut self, opening: usize, shape: Shape) -> Result<Bracket<'a>> {
        let mut bracket = Bracket::new(shape, Vec::new());
        bracket.has_last_comma = self.separated(|parser| {
            if bracket.entries.len() >= MOST_HELD
                && let Some(&(_, position)) = parser.lists.iter().find(|list| list.0 == opening)
            {
                bracket.is_partial = true;
                parser.emit_entries(take(&mut bracket.entries), position)?;
            }
            parser.chain().map(|entry| bracket.entries.push(entry))
        })?;
        Ok(bracket)
    }
}
