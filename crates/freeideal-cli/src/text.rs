//! The texts that a question is about.

use crate::failure::{Failure, Outcome};
use freeideal::Control;
use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

/// A text, and what errors call it.
pub struct Text<'a> {
    pub name: Cow<'a, str>,
    pub contents: Cow<'a, str>,
}

/// Whether the path stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn unreadable(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::Usage(format!("{} cannot be read: {error}", path.display()))
}

impl<'a> Text<'a> {
    pub fn new(name: impl Into<Cow<'a, str>>, contents: impl Into<Cow<'a, str>>) -> Self {
        Self { name: name.into(), contents: contents.into() }
    }

    pub fn borrowed(&self) -> Text<'_> {
        Text::new(&*self.name, &*self.contents)
    }

    pub fn of_file(path: &Path, control: &Control) -> Outcome<Self> {
        let mut bytes = Vec::new();
        let read = if is_standard(path) {
            std::io::stdin().read_to_end(&mut bytes)
        } else {
            std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
        };
        read.map_err(|error| unreadable(path, error))?;
        let name = if is_standard(path) { "standard input".into() } else { path.display().to_string() };
        let contents = freeideal::decode_file(&name, bytes, control).map_err(|error| unreadable(path, error))?;
        Ok(Self::new(name, contents))
    }

    pub fn of_elements(elements: impl IntoIterator<Item = &'a String>) -> Vec<Self> {
        (1..).zip(elements).map(|(number, text)| Self::new(format!("element {number}"), text)).collect()
    }
}
