//! Reading one thing in an algebra or a field that is known.

use super::body::Contents;
use super::expression::Parser;
use super::hints::clipped;
use super::limits::Limits;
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
