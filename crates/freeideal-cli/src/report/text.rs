//! A report for people. Where it yields an ideal, it is a problem file too.

use super::{Layout, PushText, Report, Value, write_items};
use crate::failure::Outcome;
use crate::output::Sink;
use freeideal::Printer;

fn print(value: &Value, printer: &mut Printer, out: &mut Vec<u8>) -> Outcome<()> {
    match value {
        Value::Absent(word) => out.push_text(word),
        Value::Truth(truth) => out.push_text(if *truth { "yes" } else { "no" }),
        Value::Count(count) => out.push_text(&count.to_string()),
        Value::Text(text) => out.push_text(text),
        Value::Scalar(scalar) => out.push_text(&scalar.to_string()),
        Value::Element(element) => printer.print(element, out)?,
        Value::Measure(measure) => out.push_text(&format!("E[fix] = {measure}, where X = q^N")),
        Value::List(items) => {
            out.push(b'[');
            for (position, item) in items.iter().enumerate() {
                out.push_text(if position > 0 { ", " } else { "" });
                print(item, printer, out)?;
            }
            out.push(b']');
        }
    }
    Ok(())
}

fn printed(value: &Value) -> Outcome<String> {
    let mut text = Vec::new();
    print(value, &mut Printer::new(), &mut text).map(|()| String::from_utf8_lossy(&text).into_owned())
}

pub(super) fn write(report: &Report, out: &mut Sink) -> Outcome<()> {
    out.write_all(report.algebra.header(report.width).as_bytes())?;
    let comment = if report.layout == Layout::Plain { "" } else { "# " };
    for (key, value) in &report.entries {
        let title = key.replace('_', " ");
        match (report.layout, *key, value) {
            (Layout::Representation, "matrices", Value::List(matrices)) => {
                for (name, matrix) in report.algebra.letters().iter().zip(matrices) {
                    writeln!(
                        out,
                        "{name} = {}",
                        printed(matrix)?.replace("], [", &format!("],\n{:1$}[", "", name.chars().count() + 4))
                    )?;
                }
            }
            (Layout::Representation, "vectors", Value::List(vectors)) => {
                vectors
                    .iter()
                    .try_for_each(|vector| -> Outcome<()> { Ok(writeln!(out, "vector: {}", printed(vector)?)?) })?;
            }
            (layout, _, Value::List(items)) if !matches!(items.first(), Some(Value::Scalar(_))) => {
                writeln!(out, "{comment}{title}:{}", if items.is_empty() { " none" } else { "" })?;
                let is_body = layout == Layout::Ideal(key);
                let (indent, (subjects, separator)) =
                    (if is_body { String::new() } else { format!("{comment}  ") }, &report.subjects);
                write_items(items, out, |position, printer, text| {
                    text.push_text(&indent);
                    if let Some(subject) = subjects.get(position) {
                        text.push_text(&format!("{subject:.12}{separator}"));
                    }
                    print(&items[position], printer, text).map(|()| text.push(b'\n'))
                })?;
                // A zero vector keeps the width when the file is read back.
                if is_body && items.is_empty() && report.width > 1 {
                    writeln!(out, "{}", report.algebra.zero_vector(report.width))?;
                }
            }
            _ => writeln!(out, "{comment}{title}: {}", printed(value)?)?,
        }
    }
    Ok(())
}
