//! A report as one line of JSON.

use super::{Report, Value, write_items};
use crate::failure::Outcome;
use freeideal::Printer;
use std::io::Write;

/// Names hold only letters, digits and `_`, so no element, order or number needs an escape.
fn print(value: &Value, printer: &mut Printer, out: &mut String) -> Outcome<()> {
    match value {
        Value::Absent(_) => out.push_str("null"),
        Value::Truth(truth) => out.push_str(if *truth { "true" } else { "false" }),
        Value::Count(count) => out.push_str(&count.to_string()),
        Value::Text(text) => out.push_str(&serde_json::Value::from(text.as_str()).to_string()),
        Value::Scalar(scalar) => out.push_str(&format!("\"{scalar}\"")),
        Value::Measure(measure) => out.push_str(&format!("\"{measure}\"")),
        Value::Element(element) => {
            out.push('"');
            printer.print(element, out)?;
            out.push('"');
        }
        Value::List(items) => {
            out.push('[');
            (0..items.len()).try_for_each(|position| print_item(items, position, printer, out))?;
            out.push(']');
        }
    }
    Ok(())
}

fn print_item(items: &[Value], position: usize, printer: &mut Printer, out: &mut String) -> Outcome<()> {
    out.push_str(if position > 0 { ", " } else { "" });
    print(&items[position], printer, out)
}

impl Report {
    /// `opening` is put first inside the object, as it is.
    pub fn write_json(&self, opening: &str, out: &mut dyn Write) -> Outcome<()> {
        let (algebra, width) = (&self.algebra, self.width);
        let (field, order, side, compare) = (algebra.field(), algebra.order(), algebra.side(), algebra.compare());
        let letters = if algebra.letters().is_empty() {
            String::new()
        } else {
            format!("\"{}\"", algebra.letters().join("\", \""))
        };
        let mut text = String::with_capacity(512);
        let header = format_args!(
            r#"{{{opening}"version": 1, "field": "{field}", "letters": [{letters}], "order": "{order}", "side": "{side}", "compare": "{compare}", "width": {width}"#
        );
        _ = std::fmt::Write::write_fmt(&mut text, header);
        let mut printer = Printer::new();
        for (key, value) in &self.entries {
            text.extend([", \"", key, "\": "]);
            match value {
                Value::List(items) if super::size(value) > super::TERMS_PER_PIECE => {
                    write!(out, "{}[", std::mem::replace(&mut text, "]".into()))?;
                    write_items(items, out, |position, printer, text| print_item(items, position, printer, text))?;
                }
                _ => print(value, &mut printer, &mut text)?,
            }
        }
        text.push_str("}\n");
        Ok(out.write_all(text.as_bytes())?)
    }
}
