//! The texts that a question is about.

use crate::failure::{Failure, Outcome};
use serde::Deserialize;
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

/// What is read of a JSON result that holds an ideal.
#[derive(Deserialize)]
struct StoredIdeal {
    field: String,
    letters: Vec<String>,
    order: String,
    side: String,
    compare: String,
    width: usize,
    #[serde(alias = "elements", alias = "closure", alias = "basis")]
    firsts: Vec<String>,
}

impl StoredIdeal {
    fn into_problem_file(self) -> String {
        let Self { field, letters, order, side, compare, width, mut firsts } = self;
        // A zero vector keeps the width.
        if firsts.is_empty() && (2..1 << 24).contains(&width) {
            firsts.push(format!("({})", vec!["0"; width].join(", ")));
        }
        let letters = letters.join(", ");
        let generators = firsts.join("\n");
        format!("field: {field}\nletters: {letters}\norder: {order}\nside: {side}\ncompare: {compare}\n{generators}\n")
    }
}

impl<'a> Text<'a> {
    pub fn new(name: impl Into<Cow<'a, str>>, contents: impl Into<Cow<'a, str>>) -> Self {
        Self { name: name.into(), contents: contents.into() }
    }

    pub fn of_file(path: &Path) -> Outcome<Self> {
        let mut bytes = Vec::new();
        let read = if is_standard(path) {
            std::io::stdin().read_to_end(&mut bytes)
        } else {
            std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
        };
        read.map_err(|error| unreadable(path, error))?;
        let name = if is_standard(path) { "standard input".into() } else { path.display().to_string() };
        Ok(Self::new(name, freeideal::decode(bytes).map_err(|error| unreadable(path, error))?))
    }

    pub fn of_elements(elements: impl IntoIterator<Item = &'a String>) -> Vec<Self> {
        (1..).zip(elements).map(|(number, text)| Self::new(format!("element {number}"), text)).collect()
    }

    /// The problem file for the ideal in a stored JSON result, if this is JSON.
    pub fn stored_ideal(&self) -> Outcome<Option<String>> {
        if !self.contents.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            return Ok(None);
        }
        match serde_json::from_str::<StoredIdeal>(&self.contents) {
            Ok(stored) => Ok(Some(stored.into_problem_file())),
            Err(error) => {
                Err(Failure::Usage(format!("{} is JSON, but no result that holds an ideal: {error}", self.name)))
            }
        }
    }
}
