//! Words as lists of signed numbers, in which 1 is the first letter and -1 its inverse: `[[1, 1], [2, -1]]`.
//!
//! A part is read so only if it holds nothing else. At any other token the parser goes back to its start.

use super::body::Ends;
use super::lex_names::generator_index;
use super::parser::Parser;
use super::statement::{Item, Position, Statement};
use super::term::{Kind, SignedWord, Term};
use super::token::Token;
use crate::error::{Error, Result};
use crate::word::Letter;
use std::mem::take;

/// A list, with the place of its bracket.
struct Numbers<'a> {
    start: usize,
    is_round: bool,
    /// Whether each is negative, and its digits.
    numbers: Vec<(bool, &'a str)>,
    lists: Vec<Numbers<'a>>,
}

impl Numbers<'_> {
    fn letters(&self) -> Result<Vec<Letter>> {
        let letter = |&(is_negative, digits): &(bool, &str)| {
            let generator = Letter::generator(generator_index(digits)?);
            Ok(if is_negative { generator.inverse() } else { generator })
        };
        let letters = self.numbers.iter().map(letter).collect::<Result<Vec<_>>>()?;
        let mut points = letters.clone();
        points.sort_unstable();
        points.dedup();
        let is_cycle = points.len() == letters.len().max(2) && !points.iter().any(|point| point.is_inverse());
        if self.is_round && is_cycle {
            let error = Error::input("this can be the cycle of a permutation, or a word by the numbers of its letters");
            return Err(error.with_hint("write a word in square brackets, as in `[1, 2]`"));
        }
        Ok(letters)
    }
}

impl<'a> Parser<'a, '_> {
    /// Reads the part, if it is such lists.
    pub(super) fn signed_lists(&mut self, ends: Ends) -> Result<bool> {
        let start = (self.lexer.clone(), self.token.clone(), self.end);
        let Some(words) = self.top_lists(ends).and_then(|lists| self.as_words(lists)) else {
            (self.lexer, self.token, self.end) = start;
            return Ok(false);
        };
        for word in words {
            let letters = word.letters().map_err(|error| self.lexer.span.at(word.start, error))?;
            let term = Term::new(Kind::Signed(SignedWord(letters)), word.start..word.start);
            self.emit(&Statement::Item(Item { term, position: Position::Fixed }))?;
        }
        Ok(true)
    }

    /// `None` where the numbers are scalars.
    fn as_words(&self, mut lists: Vec<Numbers<'a>>) -> Option<Vec<Numbers<'a>>> {
        let is_single = self.contents.is_single();
        let are_ones = |list: &Numbers| list.numbers.iter().all(|&number| number == (false, "1"));
        match &mut lists[..] {
            [only] if !only.lists.is_empty() && !is_single => lists = take(&mut only.lists),
            [only] if self.contents.may_have_relations() && are_ones(only) => return None,
            all => (!all.iter().all(|list| list.is_round && list.numbers.len() == 1)).then_some(())?,
        }
        let are_flat = lists.iter().all(|list| list.lists.is_empty());
        (are_flat && (lists.len() == 1 || !is_single)).then_some(lists)
    }

    fn top_lists(&mut self, ends: Ends) -> Option<Vec<Numbers<'a>>> {
        let mut lists = Vec::new();
        let mut is_parted = true;
        while !(self.token == Token::End || is_parted && self.is_at_end_of_part(ends)) {
            match self.token {
                Token::Newline | Token::Symbol(',' | ';') => is_parted = true,
                _ if !is_parted => return None,
                Token::Label(_) => {}
                Token::Wrapper { is_group: true, .. } if lists.is_empty() => {
                    let (_, close) = self.token.brackets()?;
                    self.advance_past_lines().ok()?;
                    lists.push(self.numbers(true).filter(|list| !list.lists.is_empty())?);
                    self.advance_past_lines().ok().filter(|()| self.is_at(close))?;
                    is_parted = false;
                }
                _ => {
                    lists.push(self.numbers(true)?);
                    is_parted = false;
                }
            }
            self.step().ok()?;
        }
        Some(lists)
    }

    /// A list of numbers, or at the top also of such lists, up to its closing bracket.
    fn numbers(&mut self, is_top: bool) -> Option<Numbers<'a>> {
        let (open, close) = self.token.brackets().filter(|_| matches!(self.token, Token::Symbol('[' | '(' | '{')))?;
        let mut found = Numbers { start: self.lexer.start, is_round: open == '(', numbers: vec![], lists: vec![] };
        self.advance_past_lines().ok()?;
        while !self.is_at(close) {
            let is_negative = self.is_at('-');
            if is_negative || self.is_at('+') {
                self.advance_past_lines().ok()?;
            }
            match self.token {
                Token::Number(digits) if !digits.contains('.') => found.numbers.push((is_negative, digits)),
                _ if is_top && !is_negative => found.lists.push(self.numbers(false)?),
                _ => return None,
            }
            self.advance_past_lines().ok()?;
            (self.eat(',').ok()? || self.is_at(close)).then_some(())?;
        }
        (found.numbers.is_empty() || found.lists.is_empty()).then_some(found)
    }
}
