//! Reading one thing in an algebra or a field that is known.

use super::body::Contents;
use super::expression::Parser;
use super::hints::clipped;
use super::limits::Limits;
use super::relations::RelationForm;
use super::sections::{self, check_letters};
use super::signed_lists::SignedLists;
use super::source::{Source, Span};
use super::{order_syntax, spellings};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::field::{Field, Scalar, with_field};
use crate::word::Word;

impl Algebra {
    pub(super) fn read_list(
        &self,
        span: Span,
        contents: Contents,
        width: &mut Option<usize>,
        limits: Limits,
        control: &Control,
    ) -> Result<Vec<Element>> {
        with_field!(self.field(), k => Parser::run(k, self, span, limits, control, |parser| parser.body(contents, width)))
    }

    pub(super) fn ordered_by(&self, span: Span, limits: Limits, control: &Control) -> Result<Self> {
        let order = order_syntax::read(span, self.order().alphabet(), self.side(), limits, control)?;
        Ok(Self::assemble(self.field().clone(), order, self.compare()))
    }

    /// The same ring under an order in the order language, such as `"weighted(x=1, y=4; revshortlex)"`.
    pub fn with_order(&self, order: &str) -> Result<Self> {
        self.ordered_by(Source::new("the order", order).whole(), Limits::default(), &Control::new())
    }

    /// Reads an element, or a vector `(f, g)`, within the default limits.
    pub fn parse(&self, text: &str) -> Result<Element> {
        self.parse_with(text, Limits::default(), &Control::new())
    }

    /// Reads an element within these limits.
    pub fn parse_with(&self, text: &str, limits: Limits, control: &Control) -> Result<Element> {
        let source = Source::new("the text", text);
        spellings::check([source.whole()], self)?;
        Ok(self.read_list(source.whole(), Contents::One, &mut None, limits, control)?.remove(0))
    }

    /// Reads a list of relations, as it may follow `relations:` in a problem file, within the default limits.
    pub fn parse_relations(&self, text: &str) -> Result<Vec<Element>> {
        self.parse_relations_with(text, Limits::default(), &Control::new())
    }

    /// Reads a list of relations within these limits.
    pub fn parse_relations_with(&self, text: &str, limits: Limits, control: &Control) -> Result<Vec<Element>> {
        self.read_relations(text, RelationForm::ELEMENTS, limits, control)
    }

    pub(super) fn read_relations(
        &self,
        text: &str,
        form: RelationForm,
        limits: Limits,
        control: &Control,
    ) -> Result<Vec<Element>> {
        let source = Source::new("the text", text);
        let sections = sections::split(source.whole(), Contents::Relations(form))?;
        sections.presented.iter().try_for_each(|presented| check_letters(presented, self))?;
        spellings::check(sections.parts.iter().map(|&(span, _)| span), self)?;
        let mut relations = Vec::new();
        for (span, contents) in sections.parts {
            let signed = if contents.is_of_words() { SignedLists::read(span, contents, control)? } else { None };
            relations.append(&mut match signed {
                Some(signed) => signed.elements(self, contents)?,
                None => self.read_list(span, contents, &mut None, limits, control)?,
            });
        }
        Ok(relations)
    }

    /// Reads a word.
    pub fn parse_word(&self, text: &str) -> Result<Word> {
        self.parse(text)?.as_word().ok_or_else(|| Error::input(format!("`{}` is not a word", clipped(text))))
    }
}

impl Field {
    /// Reads a scalar, such as `"-2/3"`, `"0.25"` or `"Z(9)^2"`.
    pub fn parse(&self, text: &str) -> Result<Scalar> {
        let algebra = Algebra::new(self.clone(), [""; 0])?;
        let source = Source::new("the text", text);
        let control = Control::new();
        with_field!(self, k: K => Parser::run(k, &algebra, source.whole(), Limits::default(), &control, |mut parser| {
            let value = parser.scalar()?;
            parser.finish().map(|()| Scalar::new::<K>(self, value))
        }))
    }
}
