//! A report for people. Where it yields an ideal, it is a problem file too.

use super::pieces::{PushText, write_items};
use super::value::{Entry, List, Report, Value};
use crate::failure::Outcome;
use crate::output::Sink;
use freeideal::Printer;

fn print(value: &Value, printer: &mut Printer, out: &mut Vec<u8>) -> Outcome<()> {
    match value {
        Value::Infinite => out.push_text("infinite"),
        Value::Missing => out.push_text("none"),
        Value::Truth(truth) => out.push_text(if *truth { "yes" } else { "no" }),
        Value::Count(count) => out.push_text(&count.to_string()),
        Value::Text(text) | Value::Picture(text) => out.push_text(text),
        Value::Scalar(scalar) => out.push_text(&scalar.to_string()),
        Value::Element(element) => printer.print(element, out)?,
        Value::Measure(measure) => out.push_text(&format!("E[fix] = {measure}, where X = q^N")),
        Value::Tuple(items) => {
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
    // Where the text can be read back, all but the part to be read is a comment.
    let comment = if report.entries.iter().any(|(_, entry)| entry.reads_back()) { "# " } else { "" };
    for (key, entry) in &report.entries {
        let title = format!("{comment}{}:", key.replace('_', " "));
        match entry {
            Entry::Single(Value::Tuple(items)) if items.is_empty() => writeln!(out, "{title} none")?,
            Entry::Single(value) => writeln!(out, "{title} {}", printed(value)?)?,
            Entry::List(list) if list.are_generators => {
                write_list(&title, "", list, out)?;
                // A zero vector keeps the width.
                if list.items.is_empty() && report.width > 1 {
                    writeln!(out, "{}", report.algebra.zero_vector(report.width))?;
                }
            }
            Entry::List(list) | Entry::Matrix { rows: list, .. } => {
                write_list(&title, &format!("{comment}  "), list, out)?
            }
            Entry::Actions(matrices) => {
                for (name, matrix) in report.algebra.letters().iter().zip(&matrices.items) {
                    let rows = matrix.parts().iter().map(printed).collect::<Outcome<Vec<_>>>()?;
                    let indent = " ".repeat(name.chars().count() + " = [".len());
                    writeln!(out, "{name} = [{}]", rows.join(&format!(",\n{indent}")))?;
                }
            }
            Entry::MarkedVectors(vectors) => {
                for vector in &vectors.items {
                    writeln!(out, "vector: {}", printed(vector)?)?;
                }
            }
        }
    }
    Ok(())
}

fn write_list(title: &str, indent: &str, list: &List, out: &mut Sink) -> Outcome<()> {
    writeln!(out, "{title}{}", if list.items.is_empty() { " none" } else { "" })?;
    write_items(&list.items, out, |position, printer, text| {
        text.push_text(indent);
        if let Some(subject) = list.subjects.get(position) {
            text.push_text(&format!("{subject:.12}{}", list.separator));
        }
        print(&list.items[position], printer, text)?;
        text.push(b'\n');
        Ok(())
    })
}
