//! Problem files and the elements that go with them, read into one algebra.

use super::body::Contents;
use super::expression::Parser;
use super::header::{self, Header};
use super::hints::clipped;
use super::letters::{self, NamesInUse};
use super::limits::Limits;
use super::settings::{self, Setting, Settings};
use super::source::{Source, Span};
use super::{actions, order_syntax};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::error::{Error, Remedy, Result};
use crate::field::{Field, Scalar, with_field};
use crate::operations::Representation;
use crate::order::{Compare, Order};
use crate::submodule::Submodule;
use crate::word::{Alphabet, Side, Word};
use std::borrow::Cow;
use std::sync::Arc;

/// Reads problem files, with any further elements, into one algebra.
///
/// They are read together because they settle the defaults together: undeclared letters are those
/// that occur in any of them. Of several files, the first that gives an order decides it; their
/// other settings must agree.
///
/// ```
/// use freeideal::{Control, Reader, Setting};
///
/// let mut reader = Reader::new();
/// reader.set(Setting::Field, "GF(7)");
/// reader.add_problem("a.txt", "x^2 - 1\ny - x");
/// reader.add_element("the question", "y*x - 8");
/// let control = Control::new();
/// let reading = reader.read(&control)?;
/// assert!(reading.problems[0].contains(&reading.elements[0], &control)?);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Default)]
pub struct Reader<'a> {
    limits: Limits,
    settings: Settings<Source<'a>>,
    texts: Vec<(Source<'a>, Contents)>,
    mentioned_orders: Vec<Source<'a>>,
}

/// What a [`Reader`] has read.
///
/// ```
/// use freeideal::{Control, Reader};
///
/// let mut reader = Reader::new();
/// reader.add_problem("a.txt", "x - 1");
/// reader.add_subgroup("b.txt", "y^2");
/// let reading = reader.read(&Control::new())?;
/// assert_eq!(reading.algebra.letters(), ["x", "y"]);
/// assert_eq!(reading.problems[1].generators(), [reading.algebra.parse("y^2 - 1")?]);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The algebra that the settings describe.
    pub algebra: Algebra,
    /// One for each problem or subgroup, as they were added.
    pub problems: Vec<Submodule>,
    /// The further elements, as they were added.
    pub elements: Vec<Element>,
    /// The same ring under each further order, as they were added.
    pub other_orders: Vec<Algebra>,
}

impl<'a> Reader<'a> {
    /// A reader with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same reader with other limits.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Fixes a setting, whatever the headers say.
    pub fn set(&mut self, setting: Setting, value: impl Into<Cow<'a, str>>) {
        self.settings.set(setting, Source::new(setting.description(), value));
    }

    /// Adds a problem file. Errors call it by `name`.
    pub fn add_problem(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Generators));
    }

    /// Adds a problem file whose generators are words. It stands for the ideal of their subgroup.
    pub fn add_subgroup(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Words));
    }

    /// Adds one element.
    pub fn add_element(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::One));
    }

    /// Adds a file of elements, in the syntax of a problem file.
    pub fn add_elements(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Elements));
    }

    /// Adds a further order on the same letters.
    pub fn add_order(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.mentioned_orders.push(Source::new(name, text));
    }

    /// Reads everything that was added.
    pub fn read(self, control: &Control) -> Result<Reading> {
        let mut headers = Vec::with_capacity(self.texts.len());
        for (source, contents) in &self.texts {
            // What a failed program leaves in a pipe must not pass for the zero ideal.
            let is_problem = matches!(contents, Contents::Generators | Contents::Words);
            if is_problem && source.text.trim().is_empty() && self.settings.get(Setting::Letters).is_none() {
                return source
                    .whole()
                    .read(|_| Err(Error::input("the problem is empty").with_hint("the zero ideal is written `0`")));
            }
            headers.push(match contents {
                Contents::One => Header { settings: Settings::default(), body: source.whole() },
                _ => header::split(source.whole())?,
            });
        }
        let algebra = self.algebra(&headers, control, |order, field| {
            let mut names = NamesInUse::default();
            order
                .into_iter()
                .chain(self.mentioned_orders.iter().map(Source::whole))
                .try_for_each(|order| names.scan(order, true))?;
            headers.iter().try_for_each(|header| names.scan(header.body, false))?;
            names.into_alphabet(field)
        })?;
        let mut width = None;
        let mut lists = Vec::new();
        let mut elements = Vec::new();
        for (header, &(_, contents)) in headers.iter().zip(&self.texts) {
            let mut list = with_field!(algebra.field(), k => Parser::new(k, &algebra, header.body, self.limits, control)?.body(contents, &mut width))?;
            match contents {
                Contents::One | Contents::Elements => elements.append(&mut list),
                Contents::Generators | Contents::Words => lists.push(list),
            }
        }
        let width = width.unwrap_or(1);
        let widen = |list: &mut Vec<Element>| {
            list.iter_mut().filter(|zero| zero.width() != width).for_each(|zero| *zero = algebra.zero_vector(width))
        };
        lists.iter_mut().chain([&mut elements]).for_each(widen);
        let problem = |generators| Submodule::of_fitted(FreeModule::new(&algebra, width), generators);
        let problems = lists.into_iter().map(problem).collect::<Result<_>>()?;
        let other_orders = self
            .mentioned_orders
            .iter()
            .map(|order| algebra.ordered_by(order.whole(), self.limits, control))
            .collect::<Result<_>>()?;
        Ok(Reading { algebra, problems, elements, other_orders })
    }

    /// Reads a file that gives a matrix or a permutation for each letter, under this reader's settings.
    ///
    /// If it marks no vector, the first basis vector is marked.
    pub fn read_representation(self, name: &str, text: &str, control: &Control) -> Result<Representation> {
        let source = Source::new(name, text);
        let headers = [header::split(source.whole())?];
        let algebra = self.algebra(&headers, control, |_, _| actions::alphabet(headers[0].body))?;
        with_field!(algebra.field(), k => Parser::new(k, &algebra, headers[0].body, self.limits, control)?.representation(control))
    }

    /// The value of a setting: the one that was set, or else the one on which the headers agree.
    fn value<T>(
        &self,
        setting: Setting,
        headers: &[Header],
        read: impl Fn(&str) -> Result<T>,
        agree: impl Fn(&T, &T) -> bool,
    ) -> Result<Option<T>> {
        if let Some(source) = self.settings.get(setting) {
            return source.whole().read(read).map(Some);
        }
        let mut spans = headers.iter().filter_map(|header| header.settings.get(setting));
        let Some(first) = spans.next() else { return Ok(None) };
        let value = first.read(&read)?;
        for span in spans {
            if !agree(&value, &span.read(&read)?) {
                let key = setting.key();
                let earlier = clipped(first.text().trim());
                let error = Error::input(format!("the files disagree: another has `{key}: {earlier}`"));
                let error = error.with_hint(format!("set `{key}` for both")).with_remedy(Remedy::Set(key));
                return Err(span.at(span.start, error));
            }
        }
        Ok(Some(value))
    }

    fn algebra<'s>(
        &'s self,
        headers: &[Header<'s>],
        control: &Control,
        infer_letters: impl FnOnce(Option<Span<'s>>, &Field) -> Result<Alphabet>,
    ) -> Result<Algebra> {
        let field = match self.value(Setting::Field, headers, str::parse::<Field>, PartialEq::eq)? {
            Some(field) => field,
            None => letters::field_of_coefficients(&headers.iter().map(|header| header.body).collect::<Vec<_>>())?,
        };
        let side = self.value(Setting::Side, headers, str::parse::<Side>, PartialEq::eq)?.unwrap_or_default();
        let compare = self.value(Setting::Compare, headers, str::parse::<Compare>, |_, _| true)?.unwrap_or_default();
        let given = self.settings.get(Setting::Order).map(Source::whole);
        let order = given.or_else(|| headers.iter().find_map(|header| header.settings.get(Setting::Order).copied()));
        let same_letters =
            |a: &Alphabet, b: &Alphabet| a.rank() == b.rank() && b.names().iter().all(|name| a.find(name).is_some());
        let alphabet = Arc::new(match self.value(Setting::Letters, headers, settings::alphabet, same_letters)? {
            Some(alphabet) => alphabet,
            None => infer_letters(order, &field)?,
        });
        let order = match order {
            Some(span) => order_syntax::read(span, &alphabet, side, self.limits, control)?,
            None => Order::shortlex(alphabet, side),
        };
        Ok(Algebra::assemble(field, order, compare))
    }
}

impl Algebra {
    fn ordered_by(&self, span: Span, limits: Limits, control: &Control) -> Result<Self> {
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
        with_field!(self.field(), k => Ok(Parser::new(k, self, source.whole(), limits, control)?.body(Contents::One, &mut None)?.remove(0)))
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
        with_field!(self, k: K => {
            let mut parser = Parser::new(k, &algebra, source.whole(), Limits::default(), &control)?;
            let value = parser.scalar()?;
            parser.finish().map(|()| Scalar::new::<K>(self, value))
        })
    }
}
