//! Representations as text: `x = [[0, 1], [1, 0]]` or `x = (1,2)` for each letter, and `vector: [1, 0]`.

use super::expression::Parser;
use super::header::VECTOR;
use super::hints::clipped;
use super::lexer::{Lexer, Token};
use super::limits::past_limit;
use super::source::Span;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Scalar};
use crate::operations::{Action, Representation};
use crate::word::Alphabet;

/// The letters that are given an action, as they come.
pub(super) fn alphabet(body: Span) -> Result<Alphabet> {
    let mut lexer = Lexer::new(body);
    let mut names = Vec::new();
    let mut previous = Token::End;
    loop {
        let token = lexer.next()?;
        match (&previous, &token) {
            (_, Token::End) => return body.read(|_| Alphabet::new(names)),
            (_, Token::Label(name)) => names.extend((*name != VECTOR).then(|| name.to_string())),
            (Token::Name(name), Token::Symbol('=')) => names.extend((name != VECTOR).then(|| name.to_string())),
            _ => {}
        }
        previous = token;
    }
}

impl<K: Arithmetic> Parser<'_, K> {
    pub fn representation(mut self, control: &Control) -> Result<Representation> {
        let algebra = self.eval.algebra;
        let start = self.lexer.start;
        let mut actions = vec![None; algebra.rank()];
        let mut vectors = Vec::new();
        while self.token != Token::End {
            let (at, name, is_key) = match &self.token {
                Token::Newline | Token::Symbol(';') => {
                    self.advance_past_lines()?;
                    continue;
                }
                Token::Key(VECTOR) => (self.lexer.start, VECTOR.to_string(), true),
                Token::Label(name) => (self.lexer.start, name.to_string(), false),
                Token::Name(name) if self.lexer.clone().next()? == Token::Symbol('=') => {
                    let named = (self.lexer.start, name.to_string(), false);
                    self.advance().map(|()| named)?
                }
                _ => return self.unexpected("`letter = matrix`, `letter = permutation` or `vector: [...]`"),
            };
            self.advance_past_lines()?;
            match algebra.alphabet().find(&name).filter(|_| !is_key) {
                Some(letter) if actions[letter.index()].is_none() => actions[letter.index()] = Some(self.action()?),
                Some(_) => return self.at(at, Err(Error::input(format!("`{name}` is given twice")))),
                None if name == VECTOR => vectors.push(self.scalars()?),
                None => {
                    return self.at(at, Err(Error::input(format!("`{}` is not one of the letters", clipped(&name)))));
                }
            }
        }
        let given = |(action, name): (Option<Action>, &String)| {
            action.ok_or_else(|| Error::input(format!("the letter {name} is given no action")))
        };
        let actions =
            self.at(start, actions.into_iter().zip(algebra.letters()).map(given).collect::<Result<Vec<_>>>())?;
        if vectors.is_empty() {
            let size = |action: &Action| match action {
                Action::Matrix(rows) => rows.len(),
                Action::Permutation(images) => images.len().max(1),
            };
            vectors.push(
                (0..actions.iter().map(size).max().unwrap_or(1))
                    .map(|index| algebra.field().integer((index == 0).into()))
                    .collect(),
            );
        }
        self.at(start, Representation::new(algebra, &actions, &vectors, control))
    }

    fn scalars(&mut self) -> Result<Vec<Scalar>> {
        if !self.is_at('[') {
            return self.unexpected("a row `[a, b, ...]`");
        }
        let field = self.eval.algebra.field();
        self.bracketed(|parser| parser.separated(|parser| Ok(Scalar::new::<K>(field, parser.scalar()?))))
    }

    fn action(&mut self) -> Result<Action> {
        if self.is_at('[') {
            return self.bracketed(|parser| parser.separated(Self::scalars)).map(Action::Matrix);
        } else if !self.is_at('(') {
            return self.unexpected("a matrix `[[...], ...]` or a permutation `(1,2)(3,4)`");
        }
        let mut images: Vec<Option<usize>> = Vec::new();
        while self.is_at('(') {
            let start = self.lexer.start;
            let cycle = self.bracketed(Self::cycle)?;
            images.resize(cycle.iter().map(|point| point + 1).fold(images.len(), usize::max), None);
            for (&point, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                if images[point].replace(image).is_some() {
                    return self.at(
                        start,
                        Err(Error::input(format!("the point {} occurs twice: cycles must be disjoint", point + 1))),
                    );
                }
            }
        }
        Ok(Action::Permutation(images.into_iter().enumerate().map(|(point, image)| image.unwrap_or(point)).collect()))
    }

    /// Points count from 1 in the text, and from 0 in the result.
    fn cycle(&mut self) -> Result<Vec<usize>> {
        let mut points = Vec::new();
        while let Token::Number(digits) = self.token {
            let most = self.eval.limits.expansion / 16;
            points.push(match digits.parse::<u64>() {
                Ok(point @ 1..) if point <= most => point as usize - 1,
                _ if digits.contains('.') || digits.bytes().all(|digit| digit == b'0') => {
                    return self.unexpected("a point, counted from 1");
                }
                _ => return self.refuse(past_limit("this point", "expansion", self.eval.limits.expansion)),
            });
            self.advance()?;
            self.eat(',')?;
        }
        Ok(points)
    }
}
