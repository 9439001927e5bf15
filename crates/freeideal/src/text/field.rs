//! Reading a field, with its modulus and its parameters.

use super::dialects::{Form, Text};
use super::evaluate::{self, Task, Together};
use super::field_name::{name_of_scalar, named_field, split_parameters, with_parameters};
use super::hints::clipped;
use super::limits::Limits;
use super::print::polynomial_in;
use super::source::{Source, Span};
use super::syntax::Contents;
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::field::{Domain, Field, GREATEST_DEGREE, Integers, Polynomial};
use crate::word::Run;
use dashu_int::IBig;
use std::cell::RefCell;
use std::str::FromStr;

const SIMPLE: &str = "write an extension of Q or GF(p) as in `Q[a]/(a^3 - 2)`, and parameters after it, as in `Q(q)`";

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, Limits::default(), &Control::new())
    }
}

impl Field {
    /// As [`str::parse`], within these limits. Testing a modulus of high degree can take long.
    pub fn read(text: &str, limits: Limits, control: &Control) -> Result<Self> {
        read(Source::new("the field", text).whole(), limits, control)
    }
}

pub(super) fn read(span: Span, limits: Limits, control: &Control) -> Result<Field> {
    // A batch names its field on every line, and factoring a modulus costs more than a small problem.
    thread_local!(static LAST: RefCell<Option<(String, Limits, Field)>> = const { RefCell::new(None) });
    let text = span.text();
    let is_same = |last: &&(String, Limits, Field)| last.0 == text && last.1 == limits;
    if let Some(field) = LAST.with_borrow(|last| last.as_ref().filter(is_same).map(|last| last.2.clone())) {
        return Ok(field);
    }
    let (constants, parameters) = split_parameters(text);
    let constants = match constants.contains('[') {
        true => extension(unbracketed(span.part(span.start..span.start + constants.len())), limits, control)?,
        false => named_field(constants)?,
    };
    let field = with_parameters(constants, parameters)?;
    LAST.set(Some((text.into(), limits, field.clone())));
    Ok(field)
}

/// Without the gaps and the brackets around it, if it has those.
fn unbracketed(span: Span) -> Span {
    let text = span.text();
    let start = span.end - text.trim_start().len();
    let end = start + text.trim().len();
    let pairs = [("(", ")"), ("<", ">"), ("⟨", "⟩"), (r"\langle", r"\rangle")];
    let is_balanced = |inside: &str| inside.find(['(', ')']).is_none_or(|first| inside[first..].starts_with('('));
    let encloses = |(open, close): &&(&str, &str)| {
        text.trim().strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).is_some_and(is_balanced)
    };
    let (open, close) = pairs.iter().find(encloses).unwrap_or(&("", ""));
    span.part(start + open.len()..end - close.len())
}

/// `K[a]/(modulus)`.
fn extension(span: Span, limits: Limits, control: &Control) -> Result<Field> {
    let refuse = |reason: &str| Error::input(format!("`{}` {reason}", clipped(span.text()))).with_hint(SIMPLE);
    let (base, rest) = span.text().split_once('[').unwrap_or_default();
    let (name, rest) = rest.split_once(']').unwrap_or_default();
    let modulus = rest.trim_start().strip_prefix('/').ok_or_else(|| refuse("has no modulus, so it is no field"))?;
    let name = name_of_scalar(name).filter(|_| !modulus.contains('[')).ok_or_else(|| refuse("must have one root"))?;
    let (base, parameters) = split_parameters(base);
    let base = named_field(base)?;
    if base.degree() > 1 || !parameters.is_empty() {
        return Err(refuse("extends a field that is not prime"));
    }
    let algebra = Algebra::free(base.clone(), [&name])?;
    let span = unbracketed(span.from(span.end - modulus.len()));
    let text = Text { span, contents: Contents::One, form: Form::Formulas(Vec::new()), has_complete_header: false };
    let found = evaluate::elements(&text, Task::new(&algebra, limits, control), &mut Together::default())?;
    let modulus = span.read(|_| integral_multiple(&found.elements[0]))?;
    base.extension(name.clone(), modulus, &mut control.meter("read"))?.map_err(|factor| {
        let factor = polynomial_in(&name, &factor);
        let error = Error::input(format!("the modulus is reducible over {base}: it has the factor {factor}"));
        span.at(span.start, error.with_hint("only an irreducible polynomial gives a field"))
    })
}

/// A modulus, with its denominators cleared.
fn integral_multiple(modulus: &Element) -> Result<Polynomial<IBig>> {
    let degree = |runs: &[Run]| runs.first().map_or(0, |run| run.exponent() as usize);
    let terms: Vec<_> = modulus.stored_runs().map(|(scalar, _, runs)| (degree(&runs), scalar.expansion())).collect();
    let length = match terms.iter().map(|term| term.0).max() {
        Some(degree @ 1..=GREATEST_DEGREE) if modulus.width() == 1 => degree + 1,
        Some(1..) if modulus.width() == 1 => return Err(Field::too_high_degree("the modulus")),
        _ => return Err(Error::input("a modulus must be one polynomial of positive degree")),
    };
    let common = terms.iter().fold(IBig::ONE, |lcm, term| Integers.lcm(lcm, &term.1.denominator[0].coefficient));
    let mut coefficients = vec![IBig::ZERO; length];
    for (degree, fraction) in terms {
        coefficients[degree] = &common / &fraction.denominator[0].coefficient * &fraction.numerator[0].coefficient;
    }
    Ok(Polynomial::new(coefficients))
}
