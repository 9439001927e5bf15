//! A report as an `align*` environment, which needs amsmath.

use super::{Report, Value};
use crate::failure::Outcome;
use crate::output::Sink;

fn text(words: &str) -> String {
    let escape = |c: char| match c {
        '_' | '#' | '%' | '&' | '$' | '{' | '}' => format!(r"\{c}"),
        '^' | '~' => format!(r"\{c}{{}}"),
        '\\' => r"\textbackslash{}".into(),
        _ => c.into(),
    };
    format!(r"\text{{{}}}", words.chars().map(escape).collect::<String>())
}

fn math(value: &Value) -> Outcome<String> {
    let all = |items: &[Value]| items.iter().map(math).collect::<Outcome<Vec<_>>>();
    Ok(match value {
        Value::Absent("infinite") => r"\infty".into(),
        Value::Absent(word) => text(word),
        Value::Truth(truth) => text(if *truth { "yes" } else { "no" }),
        Value::Count(count) => count.to_string(),
        Value::Text(words) => text(words),
        Value::Scalar(scalar) => scalar.to_latex(),
        Value::Element(element) => element.to_latex(None)?,
        Value::Measure(measure) => measure.to_latex(),
        Value::List(items) => format!(r"\left({}\right)", all(items)?.join(r",\ ")),
    })
}

fn matrix(rows: &[Value]) -> Outcome<String> {
    let row = |row: &Value| match row {
        Value::List(entries) => Ok(entries.iter().map(math).collect::<Outcome<Vec<_>>>()?.join(" & ")),
        other => math(other),
    };
    // amsmath's matrices stop at ten columns; an array does not.
    let (columns, rows) = ("c".repeat(rows.len().max(1)), rows.iter().map(row).collect::<Outcome<Vec<_>>>()?);
    Ok(format!(r"\left(\begin{{array}}{{{columns}}} {} \end{{array}}\right)", rows.join(r" \\ ")))
}

pub(super) fn write(report: &Report, out: &mut Sink) -> Outcome<()> {
    report.algebra.header(report.width).lines().try_for_each(|line| writeln!(out, "% {line}"))?;
    let mut lines = Vec::new();
    for (key, value) in &report.entries {
        let title = text(&key.replace('_', " "));
        match (*key, value) {
            ("matrix", Value::List(rows)) => lines.push(format!("C &= {}", matrix(rows)?)),
            ("matrices", Value::List(matrices)) => {
                for (letter, rows) in report.algebra.generators().iter().zip(matrices) {
                    let Value::List(rows) = rows else { continue };
                    lines.push(format!(r"{} &\mapsto {}", letter.to_latex(None)?, matrix(rows)?));
                }
            }
            (_, Value::List(items)) if !matches!(items.first(), Some(Value::Scalar(_)) | None) => {
                let symbol = [("firsts", "f"), ("seconds", "s")]
                    .iter()
                    .find(|named| named.0 == *key)
                    .map_or(title.as_str(), |named| named.1);
                for (index, item) in items.iter().enumerate() {
                    lines.push(format!("{symbol}_{{{index}}} &= {}", math(item)?));
                }
            }
            _ => lines.push(format!("{title} &= {}", math(value)?)),
        }
    }
    Ok(writeln!(out, "\\begin{{align*}}\n{}\n\\end{{align*}}", lines.join(" \\\\\n"))?)
}
