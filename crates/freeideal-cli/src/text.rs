//! The texts that a question is about.

use crate::failure::{Failure, Outcome};
use crate::pages::allow_huge_pages;
use freeideal::Control;
use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// An input of so many bytes repays starting the threads, and huge pages.
pub const LONG_INPUT: usize = 1 << 16;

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
            read_all(std::io::stdin(), 0, &mut bytes)
        } else {
            File::open(path).and_then(|file| read_all(&file, file.metadata()?.len(), &mut bytes))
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

/// The length is a guess.
fn read_all(mut source: impl Read, length: u64, bytes: &mut Vec<u8>) -> std::io::Result<()> {
    if source.by_ref().take(LONG_INPUT as u64).read_to_end(bytes)? == LONG_INPUT {
        allow_huge_pages();
        bytes.try_reserve(usize::try_from(length).unwrap_or(0).saturating_sub(LONG_INPUT))?;
        source.read_to_end(bytes)?;
    }
    Ok(())
}
