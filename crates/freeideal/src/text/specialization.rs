//! Reading values for parameters, such as `p = 1, q = E(3)`.

use super::evaluate::{self, Task};
use super::field_name::name_of_scalar;
use super::inference::Inference;
use super::limits::Limits;
use super::source::{Source, Span};
use super::syntax::{Lexer, Notation, Parser};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::field::{Field, Scalar};
use crate::operations::Specialization;

impl Specialization {
    /// Reads values such as `"q = -1"`, `"q = E(3)"`, `"q = 2*Z(7)"` or `"p = 1/q"`. The target is the least field that holds
    /// them, with the parameters that are left.
    pub fn parse(source: &Field, values: &str) -> Result<Self> {
        read(Source::new("the values", values).whole(), source, Limits::default(), &Control::new())
    }
}

/// The parts between the commas that no bracket encloses.
fn parts(span: Span) -> Vec<Span> {
    let mut parts = Vec::new();
    let (mut start, mut open) = (span.start, 0);
    for (offset, c) in span.text().char_indices() {
        open += i32::from(c == '(') - i32::from(c == ')');
        if c == ',' && open == 0 {
            parts.push(span.part(start..span.start + offset));
            start = span.start + offset + 1;
        }
    }
    parts.push(span.from(start));
    parts
}

/// The parameter and the value of `q = value`.
fn assignment<'a>(part: Span<'a>, source: &Field) -> Result<(String, Span<'a>)> {
    let malformed = || Error::input("a parameter, `=` and its value are due here").with_hint("write it as in `q = 2`");
    let (name, value) = part.text().split_once('=').ok_or_else(malformed)?;
    let name = name_of_scalar(name).ok_or_else(malformed)?;
    Specialization::check_parameter(source, &name)?;
    Ok((name, part.from(part.end - value.len())))
}

pub(super) fn read(span: Span, source: &Field, limits: Limits, control: &Control) -> Result<Specialization> {
    let given = parts(span).into_iter().map(|part| part.read(|_| assignment(part, source)));
    let given = given.collect::<Result<Vec<_>>>()?;
    let left = source.parameters().iter().filter(|name| given.iter().all(|own| own.0 != **name));
    let mut inference = Inference::new(None, false, limits, control);
    inference.field = Some(source.in_parameters(left.cloned().collect()));
    for &(_, value) in &given {
        let term = Parser::new(Lexer::new(value, Notation::Formulas), limits, None)?.sum()?;
        let occurs = |name: &&String| term.any(&|part| part.name().is_some_and(|own| own.shown() == **name));
        if let Some(name) = given.iter().map(|own| &own.0).find(occurs) {
            return Err(
                value.at(term.start(), Error::input(format!("`{name}` gets a value, so it cannot occur in one")))
            );
        }
        inference.add_scalar(&term, value)?;
    }
    let algebra = Algebra::new(inference.field.expect("it was set"), [""; 0])?;
    let task = Task::new(&algebra, limits, control);
    let values = given.iter().map(|(name, value)| Ok((&**name, evaluate::scalar(*value, task)?)));
    let values = values.collect::<Result<Vec<(_, Scalar)>>>()?;
    span.read(|_| Specialization::new(source, &values))
}
