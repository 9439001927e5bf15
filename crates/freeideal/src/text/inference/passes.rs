//! The pass over each kind of text.

use super::defaults::Inference;
use super::walk::Walk;
use crate::error::Result;
use crate::text::dialects::Text;
use crate::text::source::Span;
use crate::text::syntax::{Action, Actions, Image, KnownEntries, Lexer, Notation, OrderText, Parser, Term};
use crate::word::Alphabet;
use std::mem::take;

impl<'a> Inference<'a> {
    /// GAP's coefficients are `Z(q)`, `E(n)`, `ZmodpZObj(...)` and `One(GF(q))`.
    fn may_learn_from(&self, span: Span) -> bool {
        self.needs_letters
            || self.field.is_some() && memchr::memchr3(b'Z', b'E', b'G', span.text().as_bytes()).is_some()
    }

    pub fn add_order(&mut self, OrderText { span, nest }: &OrderText<'a>) -> Result<()> {
        if !self.needs_letters {
            return Ok(());
        }
        // Its numbers are weights, and say nothing about the field.
        let field = self.field.take();
        let mut walk = Walk::new(self, *span);
        nest.iter().flat_map(|order| &order.arguments).try_for_each(|term| walk.lone_term(term))?;
        self.field = field;
        Ok(())
    }

    pub fn add_text(&mut self, text: &Text<'a>) -> Result<()> {
        let mut has_words = self.has_words || text.contents.is_of_words();
        let is_open = self.field.is_some() || self.noninvertible.is_some();
        if self.may_learn_from(text.span) || is_open && text.may_have_presentation() {
            let limits = self.limits;
            text.feed(&mut Walk::new(self, text.span), limits, &mut has_words)?;
        }
        self.has_words = has_words;
        Ok(())
    }

    pub fn add_scalar(&mut self, term: &Term<'a>, span: Span<'a>) -> Result<()> {
        Walk::new(self, span).scalar(term)
    }

    /// Its letters are those that are given an action, as they come.
    pub fn add_actions(&mut self, span: Span<'a>, has_letter_named_vector: bool) -> Result<()> {
        let may_name_root = || self.field.is_some() && ["zeta", "ζ"].iter().any(|name| span.text().contains(name));
        if !self.may_learn_from(span) && !may_name_root() {
            return Ok(());
        }
        let known = KnownEntries::new(span.prefix(), self.limits);
        let mut parser = Parser::new(Lexer::new(span, Notation::Formulas), self.limits, None)?;
        let needs_letters = take(&mut self.needs_letters);
        let mut walk = ActionWalk { walk: Walk::new(self, span), known, names: Vec::new(), has_letter_named_vector };
        parser.actions(&mut walk)?;
        let names = walk.names;
        self.presented = needs_letters.then(|| span.read(|_| Alphabet::new(names))).transpose()?;
        Ok(())
    }
}

struct ActionWalk<'a, 'i> {
    walk: Walk<'a, 'i>,
    known: KnownEntries<'a, ()>,
    names: Vec<String>,
    has_letter_named_vector: bool,
}

impl<'a> Actions<'a> for ActionWalk<'a, '_> {
    fn has_letter_named_vector(&self) -> bool {
        self.has_letter_named_vector
    }

    fn plain_entries(&mut self, start: usize) -> Result<usize> {
        let end = self.known.read(start, |_, _| Some(()), &mut Vec::new());
        self.walk.meter.spend(end - start).map(|()| end)
    }

    fn entry(&mut self, _: Option<usize>, entry: &Term<'a>) -> Result<()> {
        self.known.learn(&entry.place, &());
        self.walk.scalar(entry)
    }

    fn end_row(&mut self) {}

    fn action(&mut self, action: Action<'a>) -> Result<()> {
        self.names.extend(action.letter);
        if let Image::Rows(factor) = &action.image { self.walk.scalar(factor) } else { Ok(()) }
    }
}
