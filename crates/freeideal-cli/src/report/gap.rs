//! A report as GAP code that binds one record, `freeideal`.
//!
//! Letters stay inside strings, so none can clash with a name or a keyword of GAP.

use super::value::{Data, Entry, Report, Value};
use crate::failure::Outcome;
use crate::output::Sink;
use freeideal::{Element, Scalar};

fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"))
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

fn scalar(scalar: &Scalar) -> String {
    match scalar.to_string() {
        text if text.starts_with('Z') || scalar.field().size().is_none() => text,
        residue => format!("{residue}*one"),
    }
}

fn element(element: &Element) -> Outcome<String> {
    if element.width() != 1 {
        return Ok(list(element.entries().iter().map(self::element).collect::<Outcome<Vec<_>>>()?));
    }
    let terms = element.terms()?;
    let code =
        |letter: &freeideal::Letter| format!("{}{}", if letter.is_inverse() { "-" } else { "" }, letter.index() + 1);
    let words = list(terms.iter().map(|term| list(term.word.letters().iter().map(code))));
    Ok(format!("element({}, {words})", list(terms.iter().map(|term| scalar(&term.coefficient)))))
}

fn code(value: &Value) -> Outcome<String> {
    Ok(match value {
        Value::Infinite => "infinity".into(),
        Value::Missing => "fail".into(),
        Value::Truth(truth) => truth.to_string(),
        Value::Count(count) => count.to_string(),
        Value::Text(text) | Value::Picture(text) => string(text),
        Value::Scalar(value) => scalar(value),
        Value::Element(value) => element(value)?,
        Value::Measure(measure) => string(&measure.to_string()),
        Value::Tuple(items) => list_of(items)?,
    })
}

fn list_of(items: &[Value]) -> Outcome<String> {
    Ok(list(items.iter().map(code).collect::<Outcome<Vec<_>>>()?))
}

pub(super) fn write(report: &Report, out: &mut Sink) -> Outcome<()> {
    let algebra = &report.algebra;
    let field = if algebra.field().size().is_some() { algebra.field().to_string() } else { "Rationals".into() };
    let letters = list(algebra.letters().iter().map(|name| string(name)));
    let order = string(&algebra.order().to_string());
    let side = algebra.side();
    write!(
        out,
        "freeideal := CallFuncList(function()
  local field, one, group, algebra, element;
  field := {field};
  one := One(field);
  group := FreeGroup({letters});
  algebra := FreeMagmaRing(field, group);
  element := function(coefficients, words)
    return ElementOfMagmaRing(FamilyObj(Zero(algebra)), Zero(field), coefficients,
      List(words, word -> AssocWordByLetterRep(FamilyObj(One(group)), word)));
  end;
  return rec(field := field, group := group, algebra := algebra, order := {order}, side := \"{side}\""
    )?;
    for (key, entry) in &report.entries {
        // A measure's own key is a keyword of GAP.
        let key = if let Entry::Single(Value::Measure(_)) = entry { "rational_function" } else { key };
        let value = match entry.data() {
            Data::One(value) => code(value)?,
            Data::Many(items) => list_of(items)?,
        };
        write!(out, ",\n    {key} := {value}")?;
    }
    Ok(writeln!(out, ");\nend, []);;")?)
}
