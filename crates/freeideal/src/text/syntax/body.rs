//! The grammar of a file's body.
//!
//! ```text
//! body    = section ["relations:" section]
//! section = part [presentation part]
//! part    = [label] (signed lists | wrapper | bracket | [label] chain {separator [label] chain})
//! ```

use super::parser::Parser;
use super::statement::{Contents, Item, List, Opener, Position, Statement, opens_relations};
use super::term::{Bracket, Kind, Shape, Term};
use super::token::{Label, Token};
use crate::error::Result;

use std::mem::take;

/// What may end a part.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    key: bool,
    presentation: bool,
}

impl<'a> Parser<'a, '_> {
    /// Gives the whole text to the consumer. Once any text `has_words`, elements too may be lists of signed numbers.
    pub fn body(&mut self, contents: Contents, has_words: &mut bool) -> Result<()> {
        let may_have_relations = contents.may_have_relations();
        self.section(contents, Ends { key: may_have_relations, presentation: may_have_relations }, has_words)?;
        if let Token::Key(key) = self.token {
            self.advance_past_lines()?;
            self.section(contents.after_key(key), Ends { key: false, presentation: true }, has_words)?;
        }
        Ok(())
    }

    fn section(&mut self, contents: Contents, ends: Ends, has_words: &mut bool) -> Result<()> {
        *has_words |= contents.is_of_words();
        let may_be_signed = contents.is_of_words() || *has_words && !contents.may_have_relations();
        self.part(contents, ends, may_be_signed)?;
        if !matches!(self.token, Token::End | Token::Key(_)) {
            self.presentation(contents.is_of_words())?;
            self.part(contents, Ends { presentation: false, ..ends }, may_be_signed)?;
        }
        Ok(())
    }

    /// At the start of a statement.
    pub(super) fn is_at_end_of_part(&mut self, ends: Ends) -> bool {
        match self.token {
            Token::End => true,
            Token::Key(key) => ends.key && opens_relations(key) && self.lexer.gap.has_line_break,
            _ => ends.presentation && self.is_at_presentation(),
        }
    }

    fn part(&mut self, contents: Contents, ends: Ends, may_be_signed: bool) -> Result<()> {
        self.begin_part(contents)?;
        if may_be_signed && self.signed_lists(ends)? || !contents.is_single() && self.is_at_end_of_part(ends) {
            return Ok(());
        }
        let label = self.label()?;
        match self.token {
            _ if contents.is_single() => {
                let term = self.chain()?;
                self.emit(&Statement::Item(Item { term, position: Position::Fixed }))?;
                self.finish()
            }
            Token::Wrapper { is_group, .. } if !contents.is_relations() => {
                self.wrapped_list(is_group)?;
                self.end_list(ends)
            }
            _ => self.lines(label, ends),
        }
    }

    fn label(&mut self) -> Result<Option<Label<'a>>> {
        let Token::Label(label) = self.token else { return Ok(None) };
        self.emit(&Statement::Label(label, self.lexer.start))?;
        self.advance_past_lines().map(|()| Some(label))
    }

    fn end_list(&mut self, ends: Ends) -> Result<()> {
        let is_parted = self.token == Token::Newline || self.is_at(';') || self.token == Token::End;
        self.skip_ends()?;
        if is_parted && self.is_at_end_of_part(ends) { Ok(()) } else { self.unexpected("the end") }
    }

    /// After `I[1]=` comes one element, so square brackets there make a vector.
    fn follows_singular(&self, label: Option<Label>) -> bool {
        label.is_some_and(|label| label.is_singular()) && !self.lexer.gap.is_open && !self.contents.is_relations()
    }

    /// Items that line breaks, `,` or `;` keep apart. A bracket that is the only one is a list of them.
    fn lines(&mut self, mut label: Option<Label<'a>>, ends: Ends) -> Result<()> {
        let opens_list = matches!(self.token, Token::Symbol('[' | '{' | '<'))
            || self.is_at('(') && self.contents.is_of_words() && !self.contents.is_relations();
        let mut may_be_list = opens_list && !self.follows_singular(label);
        if may_be_list {
            self.lists = vec![(self.lexer.start, Position::Listed(self.shape()))];
        }
        let mut may_go_on = false;
        let mut opens_statement = true;
        loop {
            while self.token == Token::Newline || self.is_at(',') || self.is_at(';') {
                may_go_on &= self.token == Token::Newline;
                let is_comma = self.is_at(',');
                self.advance_past_lines()?;
                opens_statement = !is_comma || self.lexer.gap.has_line_break;
                label = None;
            }
            if self.token == Token::End || opens_statement && self.is_at_end_of_part(ends) {
                return Ok(());
            }
            label = self.label()?.or(label);
            let mut item = self.line(label, may_be_list, may_go_on)?;
            (may_go_on, opens_statement) = (!self.is_at(';'), !self.is_at(','));
            if take(&mut may_be_list)
                && let Kind::Bracket(bracket) = &mut item.term.kind
            {
                while self.token == Token::Newline || self.is_at(';') {
                    may_go_on &= self.token == Token::Newline;
                    self.advance_past_lines()?;
                }
                if self.is_at_end_of_part(ends) {
                    let is_assigned = label.is_some_and(|label| label.has_colon());
                    let opener = if is_assigned { Opener::Assignment } else { Opener::Nothing };
                    let position = Position::Listed(bracket.shape);
                    return self.emit_list(item.term.place.start, bracket, position, opener);
                }
                label = None;
            }
            self.emit(&Statement::Item(item))?;
        }
    }

    fn line(&mut self, label: Option<Label>, may_be_list: bool, may_go_on: bool) -> Result<Item<'a>> {
        let is_row = self.follows_singular(label);
        let first = self.lexer.line;
        let mut term = if may_be_list && self.is_at('<') { self.bracket_term()? } else { self.chain()? };
        if !matches!(self.token, Token::Newline | Token::End | Token::Symbol(',' | ';')) {
            return self.unexpected("an operator or the end of the element");
        }
        if is_row {
            self.make_row(&mut term);
        }

        let position = Position::Line {
            first,
            last: self.lexer.line,
            is_labelled: label.is_some(),
            may_go_on,
            ends_line: matches!(self.lexer.written(), "\n" | "") && !self.lexer.gap.has_marks,
            ending: self.ending(),
        };
        Ok(Item { term, position })
    }

    /// `Group(a, b)`, `Subgroup(F, [a, b])`, `sub< F | a, b >` or `ideal(f, g)`.
    fn wrapped_list(&mut self, is_group: bool) -> Result<()> {
        let start = self.lexer.start;
        let shape = self.shape();
        let opener = match self.lexer.written() {
            _ if is_group => Opener::Group,
            "ideal(" => Opener::Singular,
            _ => Opener::Ideal,
        };
        self.is_in_magma = shape == Shape::Angle;
        let mut inner = None;
        let mut arguments = self.bracketed(|parser| {
            let is_of_words = parser.contents.is_of_words();
            let is_tuple = parser.is_at('(') && !parser.is_in_magma;
            let opens_list = parser.is_at('[') || is_of_words && (parser.is_at('{') || is_tuple);
            inner = opens_list.then(|| (parser.lexer.start, Position::Listed(parser.shape())));
            parser.lists = [(start, Position::Argument)].into_iter().chain(inner).collect();
            parser.entries(start, shape)
        })?;
        self.is_in_magma = false;
        let is_alone = arguments.only().is_some() && !arguments.is_partial;
        match (inner, &mut arguments.entries[..]) {
            (Some((_, position)), [Term { kind: Kind::Bracket(list), .. }]) if is_alone => {
                self.emit_list(start, list, position, opener)
            }
            _ => self.emit_list(start, &mut arguments, Position::Argument, opener),
        }
    }

    fn emit_list(&mut self, start: usize, bracket: &mut Bracket<'a>, position: Position, opener: Opener) -> Result<()> {
        let is_pair = bracket.entries.len() == 2 && !bracket.has_last_comma && !bracket.is_partial;
        let are_ones = !bracket.entries.is_empty() && bracket.entries.iter().all(|entry| entry.digits() == Some("1"));
        let (pair, rest) = match take(&mut bracket.entries) {
            entries if is_pair => (entries.try_into().ok(), Vec::new()),
            entries => (None, entries),
        };
        let statement = Statement::List(List { start, shape: bracket.shape, opener, are_ones, pair });
        self.emit(&statement)?;
        match statement {
            Statement::List(List { pair: Some(pair), .. }) => self.emit_entries((*pair).into(), position),
            _ => self.emit_entries(rest, position),
        }
    }

    pub fn emit_entries(&mut self, entries: Vec<Term<'a>>, position: Position) -> Result<()> {
        for mut term in entries {
            self.make_row(&mut term);
            self.emit(&Statement::Item(Item { term, position }))?;
        }
        Ok(())
    }

    /// A list inside a list of generators is a vector, as in GAP: a commutator alone would generate everything.
    fn make_row(&self, term: &mut Term) {
        if let Kind::Bracket(bracket) = &mut term.kind
            && bracket.shape == Shape::Square
            && self.contents == Contents::Generators
        {
            bracket.shape = Shape::Row;
        }
    }
}
