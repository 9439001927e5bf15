//! Lists of elements: one a line, separated by `,` or `;`, or one bracketed list.

use super::expression::Parser;
use super::relations::RelationForm;
use super::token::Token;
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
    /// One word, which stands for itself.
    Word,
    Elements,
    /// Words that stand for themselves.
    WordList,
    /// The generators of a submodule.
    Generators,
    /// The words of a subgroup, each standing for `w - 1`.
    Words,
    Relations(RelationForm),
}

impl Contents {
    /// Whether the text is one item, with no header.
    pub fn is_single(self) -> bool {
        matches!(self, Self::One | Self::Word)
    }

    pub fn is_problem(self) -> bool {
        matches!(self, Self::Generators | Self::Words)
    }

    pub fn is_of_words(self) -> bool {
        matches!(self, Self::Word | Self::WordList | Self::Words | Self::Relations(RelationForm::RELATORS))
    }
}

/// The width and the terms of each element.
type Items<K> = Vec<(usize, Row<K>)>;

impl<'a, K: Arithmetic> Parser<'a, K> {
    /// The elements. `width` is that of all non-zero elements so far, in this text and others.
    pub fn body(mut self, contents: Contents, width: &mut Option<usize>) -> Result<Vec<Element>> {
        self.skip_label()?;
        let rows = match contents {
            Contents::Relations(form) => self.relations(form)?.into_iter().map(|relation| (1, relation)).collect(),
            _ => self.all_items(contents, width)?,
        };
        self.finish()?;
        let algebra = self.eval.algebra;
        let tree = Arc::new(self.eval.forest.into_tree());
        Ok(rows.into_iter().map(|(width, terms)| Element::new::<K>(algebra, width, &tree, terms)).collect())
    }

    fn all_items(&mut self, contents: Contents, width: &mut Option<usize>) -> Result<Items<K>> {
        match self.token {
            _ if contents.is_single() => Ok(vec![self.item(contents, width)?]),
            Token::Wrapper { is_group, .. } => self.wrapped_list(is_group, contents, width),
            _ if self.follows_singular_label() => self.lines(|parser| parser.item(contents, width)),
            Token::Symbol('[' | '{' | '<') if self.after_bracket()? == Token::End => self.list(contents, width),
            Token::Symbol('(') if contents.is_of_words() && self.after_bracket()? == Token::End => {
                self.list(contents, width)
            }
            _ => self.lines(|parser| parser.item(contents, width)),
        }
    }

    fn wrapped_list(&mut self, is_group: bool, contents: Contents, width: &mut Option<usize>) -> Result<Items<K>> {
        let start = self.lexer.start;
        let is_call = self.token.brackets() == Some(('(', ')'));
        let rows = self.bracketed(|parser| {
            let is_of_words = contents.is_of_words();
            // In Magma's `sub< >`, round brackets make a commutator.
            let is_list = parser.is_at('[') || is_of_words && (parser.is_at('{') || parser.is_at('(') && is_call);
            if is_list && matches!(parser.after_bracket()?, Token::Symbol(')' | '>')) {
                return parser.bracketed(|parser| parser.items(contents, width));
            }
            parser.separated(|parser| {
                if is_of_words && parser.is_at('[') && matches!(parser.after_bracket()?, Token::Symbol(',' | ')' | '>'))
                {
                    let error =
                        Error::input("beside other arguments, `[a, b]` can be a list of words, or a commutator");
                    return parser.refuse(error.with_hint("give one list, and write a commutator as `Comm(a, b)`"));
                }
                parser.item(contents, width)
            })
        })?;
        if is_group && contents == Contents::Generators {
            let message =
                "the words of this group are read as elements of the algebra, where each generates everything";
            self.warn(start, message, "ask for a subgroup, so that each word w stands for w - 1");
        }
        Ok(rows)
    }

    /// A list in brackets that is the whole text.
    fn list(&mut self, contents: Contents, width: &mut Option<usize>) -> Result<Items<K>> {
        let start = self.lexer.start;
        let written = self.lexer.span.prefix()[start..].split(']').next().unwrap_or_default();
        let is_tight = self.is_at('[') && !written.starts_with("[ ");
        let is_tuple = self.is_at('(');
        let rows = self.bracketed(|parser| parser.items(contents, width))?;
        if contents.is_of_words() && rows.len() == 2 {
            if is_tight && !written.contains(", ") {
                let error = Error::input("`[a,b]` can be a list of two words, or their commutator");
                return self
                    .at(start, Err(error.with_hint("write the list as `a, b`, or the commutator as `([a,b])`")));
            } else if is_tuple {
                let hint = "write the list as `a, b`, or Magma's commutator as `Comm(a, b)`";
                self.warn(start, "`(a, b)` is read as a list of two words, not as their commutator", hint);
            }
        }
        Ok(rows)
    }

    /// Items up to the end, which line breaks, `,` or `;` keep apart.
    pub fn lines<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut rows = Vec::new();
        // Where the element began that only line breaks have followed.
        let mut open_element = None;
        while self.token != Token::End {
            if self.token == Token::Newline || self.is_at(',') || self.is_at(';') {
                open_element = open_element.filter(|_| self.token == Token::Newline);
                self.advance_past_lines()?;
                continue;
            }
            if let Some(previous) = open_element.replace(self.lexer.start) {
                self.check_wrapped_line(previous);
            }
            self.refuse_raised_line()?;
            self.skip_label()?;
            rows.push(item(self)?);
            if !matches!(self.token, Token::Newline | Token::End | Token::Symbol(',' | ';')) {
                return self.unexpected("an operator or the end of the element");
            }
        }
        Ok(rows)
    }

    fn skip_label(&mut self) -> Result<()> {
        let Token::Label(name) = self.token else { return Ok(()) };
        self.check_label(name)?;
        self.advance_past_lines()
    }

    /// After `I[1]=` comes one element, so square brackets there make a vector.
    fn follows_singular_label(&self) -> bool {
        self.lexer.before().ends_with("]=")
    }

    /// What comes after the bracket that opens here, leaving out line ends and `;`.
    pub fn after_bracket(&self) -> Result<Token<'a>> {
        let mut ahead = self.lexer.clone();
        let mut open = 1;
        loop {
            match (ahead.next()?, open) {
                (Token::Newline | Token::Symbol(';'), _) => {}
                (token @ Token::End, _) | (token, 0) => return Ok(token),
                (Token::Symbol(')' | ']' | '}' | '>'), _) => open -= 1,
                (token, _) => open += usize::from(token.brackets().is_some()),
            }
        }
    }

    fn items(&mut self, contents: Contents, width: &mut Option<usize>) -> Result<Items<K>> {
        self.separated(|parser| parser.item(contents, width))
    }

    fn item_value(&mut self, contents: Contents) -> Result<Value<K>> {
        let start = self.lexer.start;
        if self.is_at('(') && self.lexer.rest().starts_with(')') {
            // The one element of A^0.
            return self.bracketed(|_| Ok(Value::Vector(Vec::new())));
        }
        // A list inside a list of generators is a vector, as in GAP: a commutator alone would generate everything.
        let is_row = contents == Contents::Generators
            && self.is_at('[')
            && (self.depth > 0 || self.follows_singular_label())
            && matches!(self.after_bracket()?, Token::Symbol(',' | ']') | Token::Label(_) | Token::End);
        if !is_row {
            return self.expression();
        }
        let entries = self.bracketed(|parser| parser.separated(Self::entry))?;
        if entries.is_empty() {
            return self.at(start, Err(Error::input("a vector needs an entry")));
        }
        Ok(Value::Vector(entries))
    }

    fn item(&mut self, contents: Contents, width: &mut Option<usize>) -> Result<(usize, Row<K>)> {
        let start = self.lexer.start;
        let mut value = self.item_value(contents)?;
        if contents == Contents::Generators {
            self.check_generator(start, &value)?;
        }
        if contents.is_of_words() {
            if !matches!(&value, Value::Sum(terms) if self.eval.as_word(terms).is_some()) {
                let error = match contents {
                    Contents::Words => Error::input("a subgroup is generated by words, and this is none")
                        .with_hint("write `w`, not `w - 1`"),
                    _ => Error::input("a word is needed, and this is none"),
                };
                return self.at(start, Err(error));
            }
            self.check_word(start)?;
        }
        if contents == Contents::Words {
            self.eval.add(&mut value, true, Value::Sum(vec![(ROOT, self.eval.k.one())]))?;
            value = self.eval.finish(value);
        }
        let placed = self.eval.place(value);
        let (own, terms) = self.at(start, placed)?;
        if (own != 1 || !terms.is_empty()) && *width.get_or_insert(own) != own {
            return self.at(
                start,
                Err(different_widths(own, width.unwrap_or(own))
                    .with_hint("all the elements of a problem lie in one A^n")),
            );
        }
        Ok((own, terms))
    }
}
