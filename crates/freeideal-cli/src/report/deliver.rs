//! Where a report goes, and in which form.

use super::value::{Document, Entry, Report, Value};
use super::{gap, latex, text};
use crate::failure::Outcome;
use crate::options::Format;
use crate::output::{self, Sink};
use std::path::Path;

impl Report {
    /// Writes to the file, or to standard output.
    pub fn deliver(&self, format: Format, destination: Option<&Path>) -> Outcome<()> {
        if let Some(Document { text, path }) = &self.document {
            output::write(path.as_deref().or(destination), |out| Ok(writeln!(out, "{text}")?))?;
            if path.is_none() {
                return Ok(());
            }
        }
        output::write(destination, |out| self.write(format, out))
    }

    fn write(&self, format: Format, out: &mut Sink) -> Outcome<()> {
        match (format, &self.entries[..]) {
            (Format::Json, _) => self.write_json("", out),
            (_, [(_, Entry::Single(Value::Picture(picture)))]) => Ok(out.write_all(picture.as_bytes())?),
            (Format::Latex, _) => latex::write(self, out),
            (Format::Gap, _) => gap::write(self, out),
            _ => text::write(self, out),
        }
    }
}
