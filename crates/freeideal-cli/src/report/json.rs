//! A report as one line of JSON.

use super::pieces::{PushText, TERMS_PER_PIECE, size, write_items};
use super::value::{Data, Report, Value};
use crate::failure::Outcome;
use crate::output::Sink;
use freeideal::Printer;
use std::io::Write;

/// Names hold only letters, digits and `_`, so no element, order or number needs an escape.
fn print(value: &Value, printer: &mut Printer, out: &mut Vec<u8>) -> Outcome<()> {
    match value {
        Value::Infinite | Value::Missing => out.push_text("null"),
        Value::Truth(truth) => out.push_text(if *truth { "true" } else { "false" }),
        Value::Count(count) => out.push_text(&count.to_string()),
        Value::Text(text) | Value::Picture(text) => out.push_text(&serde_json::Value::from(text.as_str()).to_string()),
        Value::Scalar(scalar) => out.push_text(&format!("\"{scalar}\"")),
        Value::Measure(measure) => out.push_text(&format!("\"{measure}\"")),
        Value::Element(element) => {
            out.push(b'"');
            printer.print(element, out)?;
            out.push(b'"');
        }
        Value::Tuple(items) => print_list(items, printer, out)?,
    }
    Ok(())
}

fn print_list(items: &[Value], printer: &mut Printer, out: &mut Vec<u8>) -> Outcome<()> {
    out.push(b'[');
    (0..items.len()).try_for_each(|position| print_item(items, position, printer, out))?;
    out.push(b']');
    Ok(())
}

fn print_item(items: &[Value], position: usize, printer: &mut Printer, out: &mut Vec<u8>) -> Outcome<()> {
    out.push_text(if position > 0 { ", " } else { "" });
    print(&items[position], printer, out)
}

impl Report {
    /// The keys that every object has.
    fn print_settings(&self, out: &mut Vec<u8>) -> std::io::Result<()> {
        let algebra = &self.algebra;
        write!(out, r#""version": 1, "field": "{}", "letters": ["#, algebra.field())?;
        if !algebra.letters().is_empty() {
            write!(out, "\"{}\"", algebra.letters().join("\", \""))?;
        }
        write!(out, r#"], "order": "{}", "side": "{}", "#, algebra.order(), algebra.side())?;
        write!(out, r#""compare": "{}", "width": {}"#, algebra.compare(), self.width)
    }

    /// `opening` is put first inside the object, as it is.
    pub fn write_json(&self, opening: &str, out: &mut Sink) -> Outcome<()> {
        let mut text = Vec::with_capacity(512);
        text.push(b'{');
        text.push_text(opening);
        self.print_settings(&mut text)?;
        let mut printer = Printer::new();
        for (key, entry) in &self.entries {
            [", \"", key, "\": "].into_iter().for_each(|part| text.push_text(part));
            match entry.data() {
                Data::One(value) => print(value, &mut printer, &mut text)?,
                Data::Many(items) if items.iter().map(size).sum::<usize>() <= TERMS_PER_PIECE => {
                    print_list(items, &mut printer, &mut text)?;
                }
                Data::Many(items) => {
                    text.push(b'[');
                    out.write_all(&std::mem::replace(&mut text, "]".into()))?;
                    write_items(items, out, |position, printer, text| print_item(items, position, printer, text))?;
                }
            }
        }
        text.push_text("}\n");
        Ok(out.write_all(&text)?)
    }
}
