//! A report as GAP code that binds one record, `freeideal`.
//!
//! Letters stay inside strings, so none can clash with a name or a keyword of GAP.

use super::pen::Pen;
use super::value::{Data, Entry, Report, Value};
use crate::failure::Outcome;
use freeideal::{Element, Letter, Scalar};

fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"))
}

fn scalar(scalar: &Scalar) -> String {
    match scalar.to_string() {
        text if text.starts_with('Z') || scalar.field().size().is_none() => text,
        residue => format!("{residue}*one"),
    }
}

fn letter(letter: &Letter, pen: &mut Pen) -> Outcome<()> {
    pen.put(if letter.is_inverse() { "-" } else { "" })?;
    pen.put(&(letter.index() + 1).to_string())
}

fn element(element: &Element, pen: &mut Pen) -> Outcome<()> {
    if element.width() != 1 {
        return pen.list(&element.entries(), self::element);
    }
    pen.put("element(")?;
    pen.list(element.iter_terms()?, |term, pen| pen.put(&scalar(&term.coefficient)))?;
    pen.put(", ")?;
    pen.list(element.iter_terms()?, |term, pen| pen.list(term.word.letters(), letter))?;
    pen.put(")")
}

fn code(value: &Value, pen: &mut Pen) -> Outcome<()> {
    match value {
        Value::Infinite => pen.put("infinity"),
        Value::Missing => pen.put("fail"),
        Value::Truth(truth) => pen.put(&truth.to_string()),
        Value::Count(count) => pen.put(&count.to_string()),
        Value::Text(text) | Value::Picture(text) => pen.put(&string(text)),
        Value::Scalar(value) => pen.put(&scalar(value)),
        Value::Element(value) => element(value, pen),
        Value::Measure(measure) => pen.put(&string(&measure.to_string())),
        Value::Tuple(items) => pen.list(items, code),
    }
}

pub(super) fn write(report: &Report, pen: &mut Pen) -> Outcome<()> {
    let algebra = &report.algebra;
    let field = if algebra.field().size().is_some() { algebra.field().to_string() } else { "Rationals".into() };
    let letters = algebra.letters().iter().map(|name| string(name)).collect::<Vec<_>>().join(", ");
    let order = string(&algebra.order().to_string());
    let side = algebra.side();
    pen.put(&format!(
        "freeideal := CallFuncList(function()
  local field, one, group, algebra, element;
  field := {field};
  one := One(field);
  group := FreeGroup([{letters}]);
  algebra := FreeMagmaRing(field, group);
  element := function(coefficients, words)
    return ElementOfMagmaRing(FamilyObj(Zero(algebra)), Zero(field), coefficients,
      List(words, word -> AssocWordByLetterRep(FamilyObj(One(group)), word)));
  end;
  return rec(field := field, group := group, algebra := algebra, order := {order}, side := \"{side}\""
    ))?;
    for (key, entry) in &report.entries {
        // A measure's own key is a keyword of GAP.
        let key = if let Entry::Single(Value::Measure(_)) = entry { "rational_function" } else { key };
        pen.put(&format!(",\n    {key} := "))?;
        match entry.data() {
            Data::One(value) => code(value, pen)?,
            Data::Many(items) => pen.list(items, code)?,
        }
    }
    pen.put(");\nend, []);;\n")
}
