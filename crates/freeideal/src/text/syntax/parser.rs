//! The parser's position among the tokens: line breaks, brackets and errors. The other files add the productions.

use super::gap::{Ending, Gap};
use super::lex_head::Head;
use super::lexer::{Lexer, Notation};
use super::statement::{Consumer, Contents, Position, Statement, misplaced_key};
use super::term::{Kind, Term, deeper};
use super::token::Token;
use crate::error::{Error, Result};
use crate::text::hints::{KINDS_OF_PRESENTATION, PRESENTATION, STRICT, clipped};
use crate::text::limits::{Limits, past_limit};

pub(crate) struct Parser<'a, 'c> {
    pub lexer: Lexer<'a>,
    pub token: Token<'a>,
    /// Where the token before it ended.
    pub end: usize,
    /// The brackets that are open. Inside any, a line break is only a wide gap.
    pub depth: u64,
    pub limits: Limits,
    /// Without one, every term is kept whole.
    pub consumer: Option<&'c mut dyn Consumer<'a>>,
    /// What the part holds that is being read.
    pub contents: Contents,
    /// Where `(a, b)` is Magma's commutator.
    pub is_in_magma: bool,
    /// Where `|` makes a choice.
    pub is_in_pattern: bool,
    /// The brackets that may be lists of items, by where they open.
    pub lists: Vec<(usize, Position)>,
    /// That of the presentation which a part has been seen to end at.
    pub head: Option<Box<Head<'a>>>,
}

/// Where a term begins.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub start: usize,
    gap: Gap,
}

impl<'a, 'c> Parser<'a, 'c> {
    pub fn new(lexer: Lexer<'a>, limits: Limits, consumer: Option<&'c mut dyn Consumer<'a>>) -> Result<Self> {
        let mut parser = Self {
            lexer,
            token: Token::End,
            end: 0,
            depth: 0,
            limits,
            consumer,
            contents: Contents::One,
            is_in_magma: false,
            is_in_pattern: false,
            lists: Vec::new(),
            head: None,
        };
        parser.advance_past_lines().map(|()| parser)
    }

    pub fn is_in_code(&self) -> bool {
        matches!(self.lexer.notation, Notation::Code(_))
    }

    /// Moves to the next token, even if that is a line break before an operator.
    pub fn step(&mut self) -> Result<()> {
        self.end = self.lexer.position;
        self.token = self.lexer.next()?;
        Ok(())
    }

    /// Moves to the next token. A line goes on inside brackets, and before an operator that opens no element.
    pub fn advance(&mut self) -> Result<()> {
        if self.depth > 0 || self.lexer.notation == Notation::Strict {
            return self.advance_past_lines();
        }
        self.step()?;
        if matches!(self.token, Token::Newline) && !self.lexer.is_before_name() {
            let mut ahead = self.lexer.clone();
            let operators = if self.is_in_code() { "+-*/^" } else { "+*^" };
            if let next @ Token::Symbol(symbol) = ahead.next_past_lines()?
                && operators.contains(symbol)
            {
                (self.token, self.lexer) = (next, ahead);
            }
        }
        Ok(())
    }

    /// For where the line cannot end, as after an operator.
    pub fn advance_past_lines(&mut self) -> Result<()> {
        if self.lexer.notation == Notation::Strict {
            return self.step();
        }
        self.end = self.lexer.position;
        self.token = self.lexer.next_past_lines()?;
        Ok(())
    }

    pub fn is_at(&self, symbol: char) -> bool {
        matches!(self.token, Token::Symbol(own) if own == symbol)
    }

    pub fn is_at_closing(&self) -> bool {
        matches!(self.token, Token::Symbol(')' | ']' | '}' | '>' | ';'))
    }

    pub fn eat(&mut self, symbol: char) -> Result<bool> {
        if self.is_at(symbol) { self.advance_past_lines().map(|()| true) } else { Ok(false) }
    }

    /// Passes line breaks and `;`.
    pub fn skip_ends(&mut self) -> Result<()> {
        while self.token == Token::Newline || self.is_at(';') {
            self.advance_past_lines()?;
        }
        Ok(())
    }

    pub fn finish(&mut self) -> Result<()> {
        self.skip_ends()?;
        if self.token == Token::End { Ok(()) } else { self.unexpected("the end") }
    }

    /// That of the token before the current one.
    pub fn ending(&self) -> Ending {
        Ending::of(&self.lexer.span.prefix()[..self.end])
    }

    pub fn mark(&self) -> Mark {
        Mark { start: self.lexer.start, gap: self.lexer.gap }
    }

    /// The term that has been read since the mark.
    pub fn since(&self, mark: Mark, kind: Kind<'a>) -> Term<'a> {
        Term { kind, place: mark.start..self.end, gap: mark.gap }
    }

    /// The term that is the current token.
    pub fn atom(&mut self, kind: Kind<'a>) -> Result<Term<'a>> {
        let mark = self.mark();
        self.advance()?;
        Ok(self.since(mark, kind))
    }

    pub fn emit(&mut self, statement: &Statement<'a>) -> Result<()> {
        self.consumer.as_mut().map_or(Ok(()), |consumer| consumer.statement(statement))
    }

    pub fn begin_part(&mut self, contents: Contents) -> Result<()> {
        self.contents = contents;
        self.emit(&Statement::Part(contents))
    }

    pub fn refuse<T>(&self, error: Error) -> Result<T> {
        Err(self.lexer.span.at(self.lexer.start, error))
    }

    fn found(&self, expected: &str) -> Error {
        Error::input(format!("expected {expected}, found `{}`", clipped(self.lexer.written())))
    }

    pub fn unexpected<T>(&self, expected: &str) -> Result<T> {
        let error = match self.token {
            Token::Key(key) => misplaced_key(key),
            Token::Symbol('|') if !self.is_in_code() => {
                Error::input("this `|` is not that of a presentation").with_hint(PRESENTATION)
            }
            Token::Ring => Error::input("this begins an algebra, but not its presentation").with_hint(
                "that stands on its own line, and lists each letter, as in `K<x, y>/(xy)` or `K<x, x^-1, y>`",
            ),
            Token::Symbol('<') if !self.is_in_code() && self.lexer.notation != Notation::Strict => {
                self.found(expected).with_hint(KINDS_OF_PRESENTATION)
            }
            Token::Symbol('.') if !self.is_in_code() => {
                Error::input("unexpected `.`").with_hint("write a decimal as `0.5`, and a product as `x*y`")
            }
            Token::End | Token::Newline => Error::input(format!("{expected} is missing here")),
            _ => self.found(expected),
        };
        let lacks_hint = self.lexer.notation == Notation::Strict && error.hint().is_none();
        let error = if lacks_hint { error.with_hint(STRICT) } else { error };
        if self.token == Token::End { Err(self.lexer.span.at(self.end, error)) } else { self.refuse(error) }
    }

    /// Reads what the current token, an opening bracket, encloses.
    pub fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let value = self.up_to_closing(inside)?;
        self.advance().map(|()| value)
    }

    /// The same, but it stays at the closing bracket.
    pub fn up_to_closing<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let start = self.lexer.start;
        let Some((open, close)) = self.token.brackets() else { return self.unexpected("a bracket") };
        if self.depth >= self.limits.nesting {
            return self.refuse(past_limit("the depth of these brackets", "nesting", self.limits.nesting));
        }
        self.depth += 1;
        self.advance()?;
        let value = deeper(|| inside(self))?;
        self.depth -= 1;
        match self.token {
            _ if self.is_at(close) => Ok(value),
            Token::End => Err(self.lexer.span.at(start, Error::input(format!("this `{open}` is never closed")))),
            _ => self.unexpected(&format!("`{close}`")),
        }
    }

    /// Reads entries that commas separate, up to a closing bracket or `;`. Returns whether a comma came last.
    pub fn separated(&mut self, mut entry: impl FnMut(&mut Self) -> Result<()>) -> Result<bool> {
        let mut has_comma = false;
        while !self.is_at_closing() {
            entry(self)?;
            has_comma = self.eat(',')?;
            if !has_comma {
                break;
            }
        }
        Ok(has_comma)
    }
}
