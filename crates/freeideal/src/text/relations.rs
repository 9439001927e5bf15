//! Relations: elements that act as zero, chains of equations, and relators.

use super::expression::Parser;
use super::lexer::Lexer;
use super::source::Span;
use super::token::Token;
use super::values::{ROOT, Value};
use crate::engine::Row;
use crate::error::{Error, Result};
use crate::field::Arithmetic;

/// How a list of relations is meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct RelationForm {
    /// They are a group's: each is a word w, which stands for w - 1, or an equation between words.
    pub are_relators: bool,
    /// They follow the bar of a presentation, up to its closing bracket. There too a word w stands for w - 1.
    pub is_presented: bool,
}

impl RelationForm {
    pub const ELEMENTS: Self = Self { are_relators: false, is_presented: false };
    pub const RELATORS: Self = Self { are_relators: true, is_presented: false };
}

/// One item of the list: `f`, `f = g` or `f = g = h`.
struct Chain<K: Arithmetic> {
    start: usize,
    sides: Vec<Row<K>>,
    /// Whether it is written as one word. A sum that comes to a word in this field is none.
    is_word: bool,
}

/// Whether a text has a sign or a scalar other than 1, outside its exponents.
fn has_arithmetic(span: Span) -> Result<bool> {
    let mut lexer = Lexer::new(span);
    let mut is_exponent = false;
    // The brackets that are open in an exponent.
    let mut open = 0usize;
    loop {
        match lexer.next()? {
            Token::End => return Ok(false),
            Token::Symbol('^') => is_exponent = true,
            Token::Symbol('+' | '-') | Token::Newline if is_exponent => {}
            Token::Symbol('(' | '{' | '[') if is_exponent => open += 1,
            token if is_exponent => {
                open = open.saturating_sub(usize::from(matches!(token, Token::Symbol(')' | '}' | ']'))));
                is_exponent = open > 0;
            }
            Token::Number("1") => {}
            Token::Symbol('+' | '-') | Token::Number(_) | Token::Root(_) | Token::Residue { .. } => return Ok(true),
            _ => {}
        }
    }
}

impl<K: Arithmetic> Parser<'_, K> {
    /// The elements that are to act as zero.
    pub fn relations(&mut self, form: RelationForm) -> Result<Vec<Row<K>>> {
        let chains = match self.token {
            _ if form.is_presented => self.presented_chains()?,
            Token::Symbol('[' | '{' | '<') if self.after_bracket()? == Token::End => self.listed_chains()?,
            _ => self.lines(Self::chain)?,
        };
        let has_sum = chains.iter().any(|chain| chain.sides.len() == 1 && !chain.is_word);
        let mut relations = Vec::new();
        for mut chain in chains {
            let is_relator = (form.are_relators || form.is_presented) && chain.is_word;
            if is_relator && has_sum && !form.are_relators {
                let hint = "letters are invertible, so no word can be zero; write `w = 1` to say that this is meant";
                self.warn(chain.start, "in a presentation, a word w is read as the relation w = 1", hint);
            }
            let is_equation = chain.sides.len() > 1;
            let common = match chain.sides.len() {
                1 if is_relator => vec![(ROOT, self.eval.k.one())],
                1 => Vec::new(),
                _ => chain.sides.pop().unwrap_or_default(),
            };
            for side in chain.sides {
                let relation = self.difference(side, &common)?;
                self.check_relation(chain.start, &relation, is_equation, form)?;
                relations.push(relation);
            }
        }
        Ok(relations)
    }

    fn presented_chains(&mut self) -> Result<Vec<Chain<K>>> {
        // The bracket is open already.
        self.depth += 1;
        let chains = self.separated(Self::chain)?;
        self.depth -= 1;
        if self.eat('>')? { Ok(chains) } else { self.unexpected("`,` or the end of the presentation") }
    }

    /// A list in brackets that is the whole text. GAP and its users put a space after the bracket.
    fn listed_chains(&mut self) -> Result<Vec<Chain<K>>> {
        let start = self.lexer.start;
        let is_tight = self.is_at('[') && !self.lexer.rest().starts_with(char::is_whitespace);
        let is_named = self.lexer.before().trim_end().ends_with(":=");
        let is_square = self.is_at('[');
        let item = |parser: &mut Self| {
            if is_square && parser.is_at('[') && matches!(parser.after_bracket()?, Token::Symbol(',' | ']')) {
                let error = Error::input("in a list, `[u, v]` can be GAP's form of an equation, or a commutator");
                return parser
                    .refuse(error.with_hint("write the equation as `u = v`, or the commutator as `[u, v] = 1`"));
            }
            parser.chain()
        };
        let chains = self.bracketed(|parser| parser.separated(item))?;
        if is_tight && !is_named && chains.len() == 2 && chains.iter().all(|chain| chain.is_word) {
            let error = Error::input("`[a, b]` can be a list of two relators, or their commutator");
            return self.at(start, Err(error.with_hint("write the list as `a, b`, or the commutator as `[a, b] = 1`")));
        }
        Ok(chains)
    }

    fn chain(&mut self) -> Result<Chain<K>> {
        let start = self.lexer.start;
        let mut sides = vec![self.side()?];
        while self.eat('=')? {
            sides.push(self.side()?);
        }
        let written = self.lexer.span.part(start..self.lexer.start);
        let is_word = matches!(&sides[..], [only] if self.eval.as_word(only).is_some()) && !has_arithmetic(written)?;
        Ok(Chain { start, sides, is_word })
    }

    fn side(&mut self) -> Result<Row<K>> {
        let start = self.lexer.start;
        let Value::Sum(terms) = self.sum()? else {
            let error = Error::input("a relation is an element of the algebra, and this is a vector");
            let hint = "a relation holds in every component; Magma's commutator `(a, b)` is written `Comm(a, b)`";
            return self.at(start, Err(error.with_hint(hint)));
        };
        Ok(terms)
    }

    fn difference(&mut self, mut left: Row<K>, right: &Row<K>) -> Result<Row<K>> {
        self.eval.meter.make_room::<Row<K>>(right.len())?;
        left.extend(right.iter().map(|(word, value)| (*word, self.eval.k.neg(value))));
        self.eval.sum.combine(&mut left);
        Ok(left)
    }

    fn check_relation(&mut self, start: usize, relation: &Row<K>, is_equation: bool, form: RelationForm) -> Result<()> {
        match &relation[..] {
            [] => {}
            [(_, a), (_, b)] if *a == self.eval.k.neg(b) => {}
            _ if form.are_relators => {
                let error = Error::input("a relator is a word or an equation between words, and this is neither");
                return self
                    .at(start, Err(error.with_hint("for other relations, give an ideal rather than a subgroup")));
            }
            // Whoever writes `1 = 0` knows.
            [(word, _)] if *word != ROOT || !is_equation => {
                let message = "this relation is a single term, which is invertible, so the quotient is zero";
                self.warn(start, message, "a relator w is written `w = 1`");
            }
            _ => {}
        }
        Ok(())
    }
}
