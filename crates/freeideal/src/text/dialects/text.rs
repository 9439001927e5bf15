//! The body of a text, once it is known whose it is.

use super::strict;
use crate::error::Result;
use crate::field::Field;
use crate::text::limits::Limits;
use crate::text::lints::TextKind;
use crate::text::source::Span;
use crate::text::syntax::{Consumer, Contents, Lexer, Notation, OPENING_ANGLES, Parser, Statement};
use std::ops::Range;

pub(crate) struct Text<'a> {
    pub span: Span<'a>,
    pub contents: Contents,
    pub form: Form<'a>,
    pub has_complete_header: bool,
}

pub(crate) enum Form<'a> {
    /// The grammar reads it, but for these names of groups.
    Formulas(Vec<Range<usize>>),
    /// The field says which names are scalars.
    Strict(Field),
    /// A dialect has read it.
    Given(Vec<Statement<'a>>),
}

impl<'a> Text<'a> {
    pub fn kind(&self) -> TextKind {
        match self.form {
            Form::Formulas(_) if self.has_complete_header => TextKind::Headed,
            Form::Formulas(_) => TextKind::Free,
            Form::Strict(_) => TextKind::Strict,
            Form::Given(_) => TextKind::Dialect,
        }
    }

    /// Whether a letter may be in another font than the usual one.
    pub fn may_have_fonts(&self) -> bool {
        let bytes = self.span.text().as_bytes();
        // Every letter of a mathematical alphabet begins with this byte.
        memchr::memchr2_iter(b'\\', 0xf0, bytes).any(|at| bytes[at] == 0xf0 || bytes[at..].starts_with(br"\mathbf"))
    }

    /// Whether it may present an algebra, and so say what its field is, or which letters have no inverses.
    pub fn may_have_presentation(&self) -> bool {
        let text = self.span.text();
        match self.form {
            Form::Formulas(_) if text.is_ascii() && memchr::memchr2(b'<', b'\\', text.as_bytes()).is_none() => false,
            Form::Formulas(_) => {
                self.contents.may_have_relations() && OPENING_ANGLES.iter().any(|angle| text.contains(angle))
            }
            Form::Strict(_) => false,
            Form::Given(_) => true,
        }
    }

    /// Gives its statements to the consumer. `has_words` says whether a text so far has held words.
    pub fn feed(&self, consumer: &mut dyn Consumer<'a>, limits: Limits, has_words: &mut bool) -> Result<()> {
        match &self.form {
            Form::Formulas(titles) => {
                let lexer = Lexer::new(self.span, Notation::Formulas).hiding(titles);
                Parser::new(lexer, limits, Some(consumer))?.body(self.contents, has_words)
            }
            Form::Strict(field) => strict::body(self.span, field, self.contents, limits, consumer),
            Form::Given(statements) => statements.iter().try_for_each(|statement| consumer.statement(statement)),
        }
    }
}
