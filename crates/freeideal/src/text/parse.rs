//! Reading one thing in an algebra or a field that is known.

use super::dialects::{self, Text};
use super::evaluate::{self, Found, Task, Together};
use super::hints::clipped;
use super::limits::Limits;
use super::source::Source;
use super::syntax::{Contents, OrderText};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::field::{Field, Scalar};
use crate::word::Word;

impl Algebra {
    /// Reads a text that has no header.
    pub(super) fn read(&self, text: &str, contents: Contents, limits: Limits, control: &Control) -> Result<Found> {
        let source = Source::new("the text", text);
        let span = source.whole();
        let form = dialects::recognise(span, contents, Some(self.alphabet()), limits)?;
        let text = Text { span, contents, form, has_complete_header: false };
        evaluate::elements(&text, Task::new(self, limits, control), &mut Together::default())
    }

    /// The same ring under an order in the order language, such as `"weighted(x=1, y=4; revshortlex)"`.
    pub fn with_order(&self, order: &str) -> Result<Self> {
        let source = Source::new("the order", order);
        let text = OrderText::read(source.whole(), Limits::default())?;
        Task::new(self, Limits::default(), &Control::new()).ordered_by(&text)
    }

    /// Reads an element, or a vector `(f, g)`, within the default limits.
    pub fn parse(&self, text: &str) -> Result<Element> {
        self.parse_with(text, Limits::default(), &Control::new())
    }

    /// Reads an element within these limits.
    pub fn parse_with(&self, text: &str, limits: Limits, control: &Control) -> Result<Element> {
        Ok(self.read(text, Contents::One, limits, control)?.elements.remove(0))
    }

    /// Reads a list of relations, as it may follow `relations:` in a problem file, within the default limits.
    pub fn parse_relations(&self, text: &str) -> Result<Vec<Element>> {
        self.parse_relations_with(text, Limits::default(), &Control::new())
    }

    /// Reads a list of relations within these limits.
    pub fn parse_relations_with(&self, text: &str, limits: Limits, control: &Control) -> Result<Vec<Element>> {
        Ok(self.read(text, Contents::RELATIONS, limits, control)?.relations)
    }

    /// Reads a word.
    pub fn parse_word(&self, text: &str) -> Result<Word> {
        self.parse(text)?.as_word().ok_or_else(|| Error::input(format!("`{}` is not a word", clipped(text))))
    }
}

impl Field {
    /// Reads a scalar, such as `"-2/3"`, `"0.25"`, `"Z(9)^2"`, `"E(5) + 1"` or `"1/(q - 1)"`.
    pub fn parse(&self, text: &str) -> Result<Scalar> {
        let algebra = Algebra::new(self.clone(), [""; 0])?;
        let source = Source::new("the text", text);
        evaluate::scalar(source.whole(), Task::new(&algebra, Limits::default(), &Control::new()))
    }
}
