//! A report as one line of JSON.

use super::{PushText, Report, Value, write_items};
use crate::failure::Outcome;
use crate::output::Sink;
use freeideal::Printer;
use std::io::Write;

/// Names hold only letters, digits and `_`, so no element, order or number needs an escape.
fn print(value: &Value, printer: &mut Printer, out: &mut Vec<u8>) -> Outcome<()> {
    match value {
        Value::Absent(_) => out.push_text("null"),
        Value::Truth(truth) => out.push_text(if *truth { "true" } else { "false" }),
        Value::Count(count) => out.push_text(&count.to_string()),
        Value::Text(text) => out.push_text(&serde_json::Value::from(text.as_str()).to_string()),
        Value::Scalar(scalar) => out.push_text(&format!("\"{scalar}\"")),
        Value::Measure(measure) => out.push_text(&format!("\"{measure}\"")),
        Value::Element(element) => {
            out.push(b'"');
            printer.print(element, out)?;
            out.push(b'"');
        }
        Value::List(items) => {
            out.push(b'[');
            (0..items.len()).try_for_each(|position| print_item(items, position, printer, out))?;
            out.push(b']');
        }
    }
    Ok(())
}

fn print_item(items: &[Value], position: usize, printer: &mut Printer, out: &mut Vec<u8>) -> Outcome<()> {
    out.push_text(if position > 0 { ", " } else { "" });
    print(&items[position], printer, out)
}

impl Report {
    /// `opening` is put first inside the object, as it is.
    pub fn write_json(&self, opening: &str, out: &mut Sink) -> Outcome<()> {
        let (algebra, width) = (&self.algebra, self.width);
        let (field, order, side, compare) = (algebra.field(), algebra.order(), algebra.side(), algebra.compare());
        let letters = if algebra.letters().is_empty() {
            String::new()
        } else {
            format!("\"{}\"", algebra.letters().join("\", \""))
        };
        let mut text = Vec::with_capacity(512);
        let header = format_args!(
            r#"{{{opening}"version": 1, "field": "{field}", "letters": [{letters}], "order": "{order}", "side": "{side}", "compare": "{compare}", "width": {width}"#
        );
        text.write_fmt(header)?;
        let mut printer = Printer::new();
        for (key, value) in &self.entries {
            [", \"", key, "\": "].into_iter().for_each(|part| text.push_text(part));
            match value {
                Value::List(items) if super::size(value) > super::TERMS_PER_PIECE => {
                    text.push(b'[');
                    out.write_all(&std::mem::replace(&mut text, "]".into()))?;
                    write_items(items, out, |position, printer, text| print_item(items, position, printer, text))?;
                }
                _ => print(value, &mut printer, &mut text)?,
            }
        }
        text.push_text("}\n");
        Ok(out.write_all(&text)?)
    }
}
