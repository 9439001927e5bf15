//! The grammar of a representation.
//!
//! ```text
//! action = letter ("=" | ":=") image | "vector" (":" | "=") scaled row
//! image  = cycle {cycle} | "Transformation" "(" "[" {point [","]} "]" ")" | scaled "[" row {"," row} "]"
//! scaled X = {sign} {factor ("*" | "/")} X {("*" | "/") factor}
//! row    = "[" sum {"," sum} "]" | "[" "(" column "," sum ")" {"," "(" column "," sum ")"} "]"
//! cycle  = "(" {point [","]} ")"
//! ```

use super::lexer::{Lexer, Notation};
use super::parser::Parser;
use super::term::{Factor, Joint, Kind, Sign, Term};
use super::token::Token;
use crate::error::Result;
use crate::text::limits::past_limit;
use crate::text::source::Span;

/// The key under which a representation gives its marked vectors.
pub(crate) const VECTOR: &str = "vector";

const TRANSFORMATION: &str = "Transformation";

pub(crate) struct Action<'a> {
    /// `None` for a marked vector.
    pub letter: Option<String>,
    pub start: usize,
    pub image: Image<'a>,
}

pub(crate) enum Image<'a> {
    Cycles(Vec<Cycle>),
    /// The image of each point. They count from 1 in the text, and from 0 here.
    Transformation(Vec<usize>),
    /// The rows have gone before. They are to be multiplied by this.
    Rows(Term<'a>),
}

pub(crate) struct Cycle {
    pub start: usize,
    /// They count from 1 in the text, and from 0 here.
    pub points: Vec<usize>,
}

/// What consumes a representation. Entries and rows come before the action that they belong to.
pub(crate) trait Actions<'a> {
    /// Whether `vector = ...` gives the action of a letter of that name.
    fn has_letter_named_vector(&self) -> bool;

    /// The fast lane: reads entries from here, each with its comma, and returns where it stops.
    fn plain_entries(&mut self, start: usize) -> Result<usize>;

    /// In a sparse row it has a column, counted from 0.
    fn entry(&mut self, column: Option<usize>, entry: &Term<'a>) -> Result<()>;

    fn end_row(&mut self);

    fn action(&mut self, action: Action<'a>) -> Result<()>;
}

/// Whether the first tokens are `vector:`, `x = [[`, `x = (1,` or `x = Transformation`.
pub(crate) fn begins_with_action(span: Span) -> bool {
    let mut lexer = Lexer::new(span, Notation::Formulas);
    let tokens: Vec<_> = (0..5).map_while(|_| lexer.next_past_lines().ok()).collect();
    let image = match &tokens[..] {
        [Token::Key(VECTOR), ..] => return true,
        [Token::Label(_), image @ ..] | [Token::Name(_), Token::Symbol('='), image @ ..] => image,
        _ => return false,
    };
    use Token::{Name, Number, Symbol};
    match image {
        [Symbol('['), Symbol('['), ..] | [Symbol('('), Number(_), Symbol(',') | Number(_), ..] => true,
        [Name(name), ..] => name.written == TRANSFORMATION,
        _ => false,
    }
}

impl<'a> Parser<'a, '_> {
    pub fn actions(&mut self, consumer: &mut dyn Actions<'a>) -> Result<()> {
        loop {
            self.skip_ends()?;
            let start = self.lexer.start;
            let name = match &self.token {
                Token::End => return Ok(()),
                Token::Key(VECTOR) => None,
                Token::Label(label) => Some(label.letter()),
                Token::Name(name) if self.lexer.clone().next()? == Token::Symbol('=') => {
                    let name = name.shown().into_owned();
                    self.advance().map(|()| Some(name))?
                }
                _ => return self.unexpected("`letter = matrix`, `letter = permutation` or `vector: [...]`"),
            };
            self.advance_past_lines()?;
            let letter = name.filter(|name| name != VECTOR || consumer.has_letter_named_vector());
            let image = match letter {
                None => Image::Rows(self.scaled(|parser| parser.row(consumer))?),
                Some(_) => self.image(consumer)?,
            };
            consumer.action(Action { letter, start, image })?;
        }
    }

    fn image(&mut self, consumer: &mut dyn Actions<'a>) -> Result<Image<'a>> {
        if self.is_at('(') && !self.is_at_bracketed_scalar() {
            let mut cycles = Vec::new();
            while self.is_at('(') {
                cycles.push(Cycle { start: self.lexer.start, points: self.bracketed(Self::points)? });
            }
            Ok(Image::Cycles(cycles))
        } else if self.lexer.written() == TRANSFORMATION {
            self.advance()?;
            self.bracketed(|parser| parser.bracketed(Self::points)).map(Image::Transformation)
        } else if self.lexer.written() == "IdentityTransformation" {
            self.advance().map(|()| Image::Transformation(Vec::new()))
        } else if self.starts_factor() || self.is_at('-') {
            let rows = |parser: &mut Self| parser.bracketed(|parser| parser.separated(|parser| parser.row(consumer)));
            self.scaled(rows).map(Image::Rows)
        } else {
            self.unexpected("a matrix `[[...], ...]` or a permutation `(1,2)(3,4)`")
        }
    }

    /// Whether the bracket here opens `(1/2)*...`, and so no cycle. A comma settles that.
    fn is_at_bracketed_scalar(&self) -> bool {
        let mut ahead = self.lexer.clone();
        let mut open = 1;
        loop {
            match ahead.next_past_lines() {
                Ok(token) if open == 0 => return token == Token::Symbol('*'),
                Ok(Token::Symbol(',') | Token::End) | Err(_) => return false,
                Ok(Token::Symbol(')' | ']' | '}')) => open -= 1,
                Ok(token) => open += usize::from(token.brackets().is_some()),
            }
        }
    }

    fn points(&mut self) -> Result<Vec<usize>> {
        let mut points = Vec::new();
        while let Token::Number(digits) = self.token {
            let most = self.limits.expansion / 16;
            points.push(match digits.parse::<u64>() {
                Ok(point @ 1..) if point <= most => point as usize - 1,
                _ if digits.contains('.') || digits.bytes().all(|digit| digit == b'0') => {
                    return self.unexpected("a point, counted from 1");
                }
                _ => return self.refuse(past_limit("this point", "expansion", self.limits.expansion)),
            });
            self.advance()?;
            self.eat(',')?;
        }
        Ok(points)
    }

    /// Rows with scalars on either side, as in `[[1, 1], [0, 1]]*Z(2)`. Returns the product with 1 for the rows.
    fn scaled<T>(&mut self, rows: impl FnOnce(&mut Self) -> Result<T>) -> Result<Term<'a>> {
        let mark = self.mark();
        let is_negative = Sign::make_minus(&self.signs()?);
        let mut factors = vec![Factor { joint: Joint::Times, term: Term::integer(1, mark.start..mark.start) }];
        let mut joint = Joint::Times;
        while !self.is_at('[') {
            factors.push(Factor { joint, term: self.signed(Self::factor)? });
            match self.scaling()? {
                Some(next) if next == Joint::Times || !self.is_at('[') => joint = next,
                _ => return self.unexpected("`*` and rows in square brackets"),
            }
        }
        rows(self)?;
        while let Some(joint) = self.scaling()? {
            factors.push(Factor { joint, term: self.signed(Self::factor)? });
        }
        let product =
            if factors.len() == 1 { factors.remove(0).term } else { self.since(mark, Kind::Product(factors)) };
        Ok(if is_negative { product.negated() } else { product })
    }

    fn scaling(&mut self) -> Result<Option<Joint>> {
        Ok(if self.eat('*')? { Some(Joint::Times) } else { self.eat('/')?.then_some(Joint::Over) })
    }

    fn row(&mut self, consumer: &mut dyn Actions<'a>) -> Result<()> {
        if !self.is_at('[') {
            return self.unexpected("a row `[a, b, ...]`");
        }
        self.bracketed(|parser| match parser.is_at_column()? {
            true => parser.separated(|parser| parser.sparse_entry(consumer)).map(drop),
            false => parser.dense_entries(consumer),
        })?;
        consumer.end_row();
        Ok(())
    }

    fn is_at_column(&self) -> Result<bool> {
        let mut ahead = self.lexer.clone();
        Ok(self.is_at('(') && matches!(ahead.next()?, Token::Number(_)) && ahead.next()? == Token::Symbol(','))
    }

    fn sparse_entry(&mut self, consumer: &mut dyn Actions<'a>) -> Result<()> {
        if !self.is_at('(') {
            return self.unexpected("`(column, entry)`, as the row began");
        }
        self.bracketed(|parser| {
            let number = if let Token::Number(digits) = parser.token { digits.parse::<usize>().ok() } else { None };
            let Some(column) = number.and_then(|number| number.checked_sub(1)) else {
                return parser.unexpected("a column, counted from 1");
            };
            parser.advance()?;
            if !parser.eat(',')? {
                return parser.unexpected("`,` and an entry");
            }
            consumer.entry(Some(column), &parser.sum()?)
        })
    }

    fn dense_entries(&mut self, consumer: &mut dyn Actions<'a>) -> Result<()> {
        while !self.is_at_closing() {
            let end = consumer.plain_entries(self.lexer.start)?;
            if end > self.lexer.start {
                self.lexer.position = end;
                self.advance()?;
                continue;
            }
            consumer.entry(None, &self.sum()?)?;
            if !self.eat(',')? {
                break;
            }
        }
        Ok(())
    }
}
