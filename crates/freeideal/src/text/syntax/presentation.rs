//! The grammar of a presentation.
//!
//! ```text
//! presentation = {label | title} ("<" names bar relations ">" | ring "<" names ">" ["/" opening relations closing]) ["." | ","]
//! names        = {name [","]}
//! bar          = "|" | ":" | ";"
//! relations    = {chain ("," | ";")} [chain]
//! title        = "Group" | "Monoid" | "Mon" | ring | ...
//! ```

use super::lex_head::Head;
use super::parser::Parser;
use super::statement::{Contents, Item, Position, RelationForm, Statement};
use super::token::Token;
use crate::error::{Error, Result};

impl<'a> Parser<'a, '_> {
    /// If so, its head is kept for `presentation`.
    pub(super) fn is_at_presentation(&mut self) -> bool {
        let may_open = matches!(self.token, Token::Symbol('<') | Token::Label(_) | Token::Name(_) | Token::Ring);
        if !may_open || self.lexer.is_before_operator() {
            return false;
        }
        if self.head.as_ref().is_none_or(|head| head.start != self.lexer.start) {
            self.head = Head::read(self.token.clone(), self.lexer.clone()).map(Box::new);
        }
        self.head.is_some()
    }

    pub(super) fn presentation(&mut self, are_relators: bool) -> Result<()> {
        let Some(head) = self.is_at_presentation().then(|| self.head.take()).flatten() else {
            return self.unexpected("a presentation");
        };
        let Head { opening, after_letters, is_closed, declaration, is_magma, .. } = *head;
        let form = RelationForm { are_relators, is_presented: declaration.ring.is_none() };
        self.emit(&Statement::Declare(declaration))?;
        self.begin_part(Contents::Relations(form))?;
        self.lexer = after_letters;
        if is_closed {
            self.divisor()?;
        } else {
            // The bracket counts as open from here, and its inside begins after the bar.
            self.lexer.start = opening;
            self.token = Token::Symbol('<');
            self.is_in_magma = is_magma;
            self.relations()?;
            self.is_in_magma = false;
        }
        self.end_presentation()
    }

    /// What follows `K<x, y>`.
    fn divisor(&mut self) -> Result<()> {
        self.step()?;
        if !self.eat('/')? {
            return Ok(());
        }
        if self.is_at('[') {
            let error = Error::input("`[` can open the list of the relations, or a Lie bracket");
            return self.refuse(error.with_hint("put them in round brackets, and write a Lie bracket as `x*y - y*x`"));
        }
        if self.token.brackets().is_none() {
            return self.unexpected("the relations in brackets");
        }
        self.relations()
    }

    /// In the bracket that the current token opens.
    fn relations(&mut self) -> Result<()> {
        let closing = self.token.brackets().map(|(_, close)| Token::Symbol(close));
        self.up_to_closing(|parser| {
            let relation = |parser: &mut Self| {
                let term = parser.chain()?;
                parser.emit(&Statement::Item(Item { term, position: Position::Fixed }))
            };
            parser.separated(relation)?;
            while parser.eat(';')? {
                parser.separated(relation)?;
            }
            match Some(&parser.token) == closing.as_ref() || parser.token == Token::End {
                true => Ok(()),
                false => parser.unexpected("`,` or the end of the presentation"),
            }
        })?;
        self.step()
    }

    /// Takes in the end of a sentence. Anything else on the line would pass for a generator.
    fn end_presentation(&mut self) -> Result<()> {
        while self.is_at('.') || self.is_at(',') {
            self.step()?;
        }
        match self.token {
            Token::End => Ok(()),
            Token::Newline | Token::Symbol(';') => self.advance_past_lines(),
            Token::Symbol('^') => {
                self.refuse(Error::input("a power of an ideal is not read").with_hint("list the products as relations"))
            }
            _ => self.refuse(Error::input("this follows a presentation, which needs a line of its own")),
        }
    }
}
