//! A report as an `align*` environment, which needs amsmath.

use super::value::{Entry, Report, Value};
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
    Ok(match value {
        Value::Infinite => r"\infty".into(),
        Value::Missing => text("none"),
        Value::Truth(truth) => text(if *truth { "yes" } else { "no" }),
        Value::Count(count) => count.to_string(),
        Value::Text(words) | Value::Picture(words) => text(words),
        Value::Scalar(scalar) => scalar.to_latex(),
        Value::Element(element) => element.to_latex(None)?,
        Value::Measure(measure) => measure.to_latex(),
        Value::Tuple(items) => tuple(items)?,
    })
}

fn joined(items: &[Value], separator: &str) -> Outcome<String> {
    Ok(items.iter().map(math).collect::<Outcome<Vec<_>>>()?.join(separator))
}

fn tuple(items: &[Value]) -> Outcome<String> {
    Ok(format!(r"\left({}\right)", joined(items, r",\ ")?))
}

/// A square matrix. Those of amsmath stop at ten columns; an array does not.
fn matrix(rows: &[Value]) -> Outcome<String> {
    let columns = "c".repeat(rows.len().max(1));
    let rows = rows.iter().map(|row| joined(row.parts(), " & ")).collect::<Outcome<Vec<_>>>()?;
    Ok(format!(r"\left(\begin{{array}}{{{columns}}} {} \end{{array}}\right)", rows.join(r" \\ ")))
}

pub(super) fn write(report: &Report, out: &mut Sink) -> Outcome<()> {
    report.algebra.header(report.width).lines().try_for_each(|line| writeln!(out, "% {line}"))?;
    let mut lines = Vec::new();
    for (key, entry) in &report.entries {
        let title = text(&key.replace('_', " "));
        match entry {
            Entry::Single(value) => lines.push(format!("{title} &= {}", math(value)?)),
            Entry::Matrix { symbol, rows } => lines.push(format!("{symbol} &= {}", matrix(&rows.items)?)),
            Entry::Actions(matrices) => {
                for (letter, rows) in report.algebra.generators().iter().zip(&matrices.items) {
                    lines.push(format!(r"{} &\mapsto {}", letter.to_latex(None)?, matrix(rows.parts())?));
                }
            }
            Entry::List(list) | Entry::MarkedVectors(list) => {
                if list.items.is_empty() {
                    lines.push(format!("{title} &= {}", tuple(&[])?));
                }
                for (index, item) in list.items.iter().enumerate() {
                    lines.push(format!("{}_{{{index}}} &= {}", list.symbol.unwrap_or(&title), math(item)?));
                }
            }
        }
    }
    Ok(writeln!(out, "\\begin{{align*}}\n{}\n\\end{{align*}}", lines.join(" \\\\\n"))?)
}
