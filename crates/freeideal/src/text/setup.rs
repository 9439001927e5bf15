//! From the settings of a reading to its algebra.

use super::dialects::{self, Form, Text};
use super::evaluate::Task;
use super::field;
use super::header::Header;
use super::hints::clipped;
use super::inference::Inference;
use super::letters;
use super::limits::Limits;
use super::lints::Conventions;
use super::noninvertible::Noninvertible;
use super::settings::{self, Commutator, Setting, Settings};
use super::source::{Source, Span};
use super::syntax::{Contents, OrderText};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::{Error, Remedy, Result};
use crate::field::Field;
use crate::order::{Compare, Order};
use crate::word::{Alphabet, Letter, Side};
use std::mem::take;
use std::sync::Arc;

/// The settings that are declared.
pub(super) struct Setup<'a> {
    pub field: Option<Field>,
    /// The fields of headers, where one that is fixed has won over them.
    overruled_fields: Vec<Span<'a>>,
    pub letters: Option<Alphabet>,
    /// Each text that gives them. Whether they agree shows only once the letters are known.
    noninvertible: Vec<Noninvertible<'a>>,
    order: Option<OrderText<'a>>,
    side: Side,
    pub compare: Option<Compare>,
    conventions: Conventions,
    limits: Limits,
    control: &'a Control,
}

/// The settings that are fixed, and the headers.
struct Declarations<'a, 'h>(&'a Settings<Source<'a>>, &'h [Header<'a>]);

impl<'a> Declarations<'a, '_> {
    /// The text that was set, or else those of the headers.
    fn texts(&self, setting: Setting) -> impl Iterator<Item = Span<'a>> {
        let fixed = self.0.get(setting).map(Source::whole);
        let headers = if fixed.is_some() { &[] } else { self.1 };
        fixed.into_iter().chain(headers.iter().filter_map(move |header| header.settings.get(setting).copied()))
    }

    fn overruled(&self, setting: Setting) -> Vec<Span<'a>> {
        let headers = if self.0.get(setting).is_some() { self.1 } else { &[] };
        headers.iter().filter_map(|header| header.settings.get(setting).copied()).collect()
    }

    /// The first value, with which the others must agree.
    fn value<T>(&self, setting: Setting, read: fn(&str) -> Result<T>, agree: fn(&T, &T) -> bool) -> Result<Option<T>> {
        self.value_of_span(setting, |span| span.read(read), agree)
    }

    fn value_of_span<T>(
        &self,
        setting: Setting,
        read: impl Fn(Span) -> Result<T>,
        agree: fn(&T, &T) -> bool,
    ) -> Result<Option<T>> {
        let mut spans = self.texts(setting);
        let Some(first) = spans.next() else { return Ok(None) };
        let value = read(first)?;
        for span in spans {
            if !agree(&value, &read(span)?) {
                return Err(disagreement(setting, first.text(), span));
            }
        }
        Ok(Some(value))
    }
}

fn disagreement(setting: Setting, other_value: &str, place: Span) -> Error {
    let key = setting.key();
    let error = Error::input(format!("the files disagree: another has `{key}: {}`", clipped(other_value.trim())));
    place.at(place.start, error.with_hint(format!("set `{key}` for both")).with_remedy(Remedy::Set(key)))
}

/// For a text that has all its inverses, where others have taken some away.
pub(super) fn lacks_noninvertible(algebra: &Algebra, text: Span) -> Error {
    disagreement(Setting::Noninvertible, &algebra.noninvertible().join(", "), text)
}

fn agreed(first: &Noninvertible, others: &[Noninvertible], alphabet: &Alphabet) -> Result<Vec<Letter>> {
    let generators = first.generators(alphabet)?;
    for other in others {
        if other.generators(alphabet)? != generators {
            return Err(disagreement(Setting::Noninvertible, first.span.text(), other.span));
        }
    }
    Ok(generators)
}

/// What a header declares as a scalar must not become a letter, just because another field is asked for.
fn check_overruled(span: Span, field: &Field, alphabet: &Alphabet, limits: Limits, control: &Control) -> Result<()> {
    let Ok(own) = field::read(span, limits, control) else { return control.check() };
    let Some(name) = own.names().find(|name| letters::find(alphabet, name).is_some()) else { return Ok(()) };
    let error = Error::input(format!("`{name}` is a scalar here, but would be a letter over {field}"));
    let hint = format!("keep it in the field, as in `{}({name})`, or list the letters", field.constants());
    Err(span.at(span.start, error.with_hint(hint)))
}

impl<'a> Setup<'a> {
    pub fn new(
        fixed: &'a Settings<Source<'a>>,
        headers: &[Header<'a>],
        is_strict: bool,
        limits: Limits,
        control: &'a Control,
    ) -> Result<Self> {
        let declared = Declarations(fixed, headers);
        let commutator = declared.value(Setting::Commutator, Commutator::read, PartialEq::eq)?;
        let read_field = |span: Span| span.read(|_| field::read(span, limits, control));
        let field = declared.value_of_span(Setting::Field, read_field, PartialEq::eq)?;
        Ok(Self {
            field: field.or_else(|| is_strict.then(Field::rationals)),
            overruled_fields: declared.overruled(Setting::Field),
            letters: declared.value(Setting::Letters, settings::alphabet, |a, b| letters::matching(a, b).is_some())?,
            noninvertible: declared.texts(Setting::Noninvertible).map(Noninvertible::read).collect::<Result<_>>()?,
            order: declared.texts(Setting::Order).next().map(|span| OrderText::read(span, limits)).transpose()?,
            side: declared.value(Setting::Side, str::parse, PartialEq::eq)?.unwrap_or_default(),
            compare: declared.value(Setting::Compare, str::parse, |_, _| true)?,
            conventions: Conventions { commutator, is_strict, ..Conventions::default() },
            limits,
            control,
        })
    }

    /// Finds out whose the body is.
    pub fn recognise(&mut self, header: &mut Header<'a>, contents: Contents) -> Result<Text<'a>> {
        let form = match self.conventions.is_strict {
            true => Form::Strict(self.field.clone().unwrap_or_else(Field::rationals)),
            false => dialects::recognise(header.body, contents, self.letters.as_ref(), self.limits)?,
        };
        match form {
            Form::Given(_) => self.conventions.has_dialect = true,
            _ => header.fault.take().map_or(Ok(()), Err)?,
        }
        Ok(Text { span: header.body, contents, form, has_complete_header: header.is_complete() })
    }

    /// The algebra. What is not declared is inferred from the texts that `add` gives.
    pub fn infer(mut self, add: impl FnOnce(&mut Inference<'a>) -> Result<()>) -> Result<(Algebra, Conventions)> {
        let is_strict = self.conventions.is_strict;
        if is_strict && self.letters.is_none() {
            let error = Error::input("the strict form needs its letters to be declared");
            return Err(error.with_hint("list them, as in `letters: x, y`").with_remedy(Remedy::Set("letters")));
        }
        let mut inference = Inference::new(self.field.clone(), self.letters.is_none(), self.limits, self.control);
        self.noninvertible.iter().take(1).for_each(|declared| inference.declare(declared));
        self.order.iter().try_for_each(|order| inference.add_order(order))?;
        add(&mut inference)?;
        let field = self.field.or(inference.field.take()).unwrap_or_else(Field::rationals);
        let presented = take(&mut inference.noninvertible).unwrap_or_default();
        let alphabet;
        (alphabet, self.conventions.are_letters_inferred) = match self.letters {
            Some(letters) => (letters, false),
            None => inference.into_alphabet(&field)?,
        };
        if self.conventions.are_letters_inferred {
            let check = |&span: &Span| check_overruled(span, &field, &alphabet, self.limits, self.control);
            self.overruled_fields.iter().try_for_each(check)?;
        }
        let noninvertible = match &self.noninvertible[..] {
            [first, others @ ..] => agreed(first, others, &alphabet)?,
            // A presentation with other letters is refused when it is evaluated.
            [] => presented.iter().filter_map(|name| letters::find(&alphabet, name)).collect(),
        };
        let shortlex = Order::shortlex(Arc::new(alphabet.with_noninvertible(noninvertible)), self.side);
        let algebra = Algebra::checked(field, shortlex, self.compare.unwrap_or_default())?;
        let task =
            Task { algebra: &algebra, conventions: self.conventions, limits: self.limits, control: self.control };
        let ordered = self.order.map(|order| task.ordered_by(&order)).transpose()?;
        Ok((ordered.unwrap_or(algebra), self.conventions))
    }
}
