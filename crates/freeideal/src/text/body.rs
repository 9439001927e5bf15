//! Lists of elements: one a line, separated by `,` or `;`, or one bracketed list.

use super::expression::Parser;
use super::lexer::Token;
use super::values::{ROOT, Value, different_widths};
use crate::element::Element;
use crate::engine::Row;
use crate::error::{Error, Result};
use crate::field::Arithmetic;
use std::sync::Arc;

/// What a text holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Contents {
    One,
    Elements,
    /// The generators of a submodule.
    Generators,
    /// The words of a subgroup, each standing for `w - 1`.
    Words,
}

impl<'a, K: Arithmetic> Parser<'a, K> {
    /// The elements. `width` is that of all non-zero elements so far, in this text and others.
    pub fn body(mut self, contents: Contents, width: &mut Option<usize>) -> Result<Vec<Element>> {
        let mut rows = Vec::new();
        self.skip_label()?;
        if contents == Contents::One {
            rows.push(self.item(contents, width)?);
        } else if self.token == Token::Wrapper {
            self.advance()?;
            rows =
                self.bracketed(|parser| match parser.is_at('[') && parser.after_bracket()? == Token::Symbol(')') {
                    true => parser.bracketed(|parser| parser.items(contents, width)),
                    false => parser.items(contents, width),
                })?;
        } else if matches!(self.token, Token::Symbol('[' | '{' | '<')) && self.after_bracket()? == Token::End {
            let written = self.lexer.span.prefix()[self.lexer.start..].split(']').next().unwrap_or_default();
            let start = self.lexer.start;
            let is_tight = self.is_at('[') && !written.starts_with("[ ");
            rows = self.bracketed(|parser| parser.items(contents, width))?;
            if contents == Contents::Words && is_tight && rows.len() == 2 && !written.contains(", ") {
                let error = Error::input("`[a,b]` can be a list of two words, or their commutator");
                return self
                    .at(start, Err(error.with_hint("write the list as `a, b`, or the commutator as `([a,b])`")));
            }
        } else {
            while self.token != Token::End {
                if self.token == Token::Newline || self.is_at(',') || self.is_at(';') {
                    self.advance_past_lines()?;
                    continue;
                }
                self.skip_label()?;
                rows.push(self.item(contents, width)?);
                if !matches!(self.token, Token::Newline | Token::End | Token::Symbol(',' | ';')) {
                    return self.unexpected("an operator or the end of the element");
                }
            }
        }
        self.finish()?;
        let algebra = self.eval.algebra;
        let tree = Arc::new(self.eval.forest.into_tree());
        Ok(rows.into_iter().map(|(width, terms)| Element::new::<K>(algebra, width, &tree, terms)).collect())
    }

    fn skip_label(&mut self) -> Result<()> {
        if matches!(self.token, Token::Label(_)) { self.advance_past_lines() } else { Ok(()) }
    }

    /// What comes after the bracket that opens here, leaving out line ends and `;`.
    fn after_bracket(&self) -> Result<Token<'a>> {
        let mut ahead = self.lexer.clone();
        let mut open = 1;
        loop {
            match (ahead.next()?, open) {
                (Token::Newline | Token::Symbol(';'), _) => {}
                (token @ Token::End, _) | (token, 0) => return Ok(token),
                (Token::Symbol('(' | '[' | '{' | '<'), _) => open += 1,
                (Token::Symbol(')' | ']' | '}' | '>'), _) => open -= 1,
                _ => {}
            }
        }
    }

    fn items(&mut self, contents: Contents, width: &mut Option<usize>) -> Result<Vec<(usize, Row<K>)>> {
        self.separated(|parser| parser.item(contents, width))
    }

    fn item(&mut self, contents: Contents, width: &mut Option<usize>) -> Result<(usize, Row<K>)> {
        let start = self.lexer.start;
        let opens_square = self.is_at('[');
        // A list inside a list of generators is a vector, as in GAP: a commutator alone would generate everything.
        let is_row = contents == Contents::Generators
            && opens_square
            && self.depth > 0
            && matches!(self.after_bracket()?, Token::Symbol(',' | ']'));
        let mut value = if is_row {
            Value::Vector(self.bracketed(|parser| parser.separated(Self::entry))?)
        } else {
            self.expression()?
        };
        if value.entries().is_empty() {
            return self.at(start, Err(Error::input("a vector needs an entry")));
        }
        let (before, after) = self.lexer.span.prefix().split_at(self.lexer.start);
        let is_unit = matches!(&value, Value::Sum(terms) if terms.len() == 1);
        if contents == Contents::Generators {
            let written = before[start..].trim_end();
            let is_between_digits = |a: &str, b: &str| {
                a.ends_with(|c: char| c.is_ascii_digit()) && b.starts_with(|c: char| c.is_ascii_digit())
            };
            let follows_digit =
                before[..start].strip_suffix(',').is_some_and(|earlier| is_between_digits(earlier, written));
            let ends_in_zero = written.strip_suffix('0').is_some_and(|rest| rest.ends_with([' ', '+', '-', '*']));
            let precedes_digit = after.strip_prefix(',').is_some_and(|later| is_between_digits(before, later));
            if is_unit && (follows_digit || precedes_digit) || ends_in_zero && precedes_digit {
                let error = Error::input("a comma between digits can be a decimal comma, or the end of a generator");
                let comma = if precedes_digit { before.len() } else { start - 1 };
                return self
                    .at(comma, Err(error.with_hint("write a decimal as `0.5`, or put a space after the comma")));
            }
            if is_unit && opens_square && written.ends_with(']') && written.contains(',') {
                let error = Error::input("`[a, b]` can be a vector, or a commutator, which alone generates everything");
                return self
                    .at(start, Err(error.with_hint("write the vector as `(a, b)`, or the commutator as `([a, b])`")));
            }
        }
        if contents == Contents::Words {
            if !matches!(&value, Value::Sum(terms) if self.eval.as_word(terms).is_some()) {
                return self.at(
                    start,
                    Err(Error::input("a subgroup is generated by words, and this is none")
                        .with_hint("write `w`, not `w - 1`")),
                );
            }
            self.eval.add(&mut value, true, Value::Sum(vec![(ROOT, self.eval.k.one())]))?;
            value = self.eval.finish(value);
        }
        let placed = self.eval.place(value);
        let (own, terms) = self.at(start, placed)?;
        if (own > 1 || !terms.is_empty()) && *width.get_or_insert(own) != own {
            return self.at(
                start,
                Err(different_widths(own, width.unwrap_or(own))
                    .with_hint("all the elements of a problem lie in one A^n")),
            );
        }
        Ok((own, terms))
    }
}
