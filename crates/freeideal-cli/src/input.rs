//! From files and arguments to the library's reader.

use crate::Texts;
use crate::failure::{Failure, Outcome};
use freeideal::{Limits, Reader, Setting};
use serde::Deserialize;
use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

/// A text, and what errors call it.
pub struct Text<'a> {
    pub name: Cow<'a, str>,
    pub contents: Cow<'a, str>,
}

pub fn unreadable(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::Usage(format!("{} cannot be read: {error}", path.display()))
}

impl<'a> Text<'a> {
    pub fn of_file(path: &Path) -> Outcome<Self> {
        let (mut bytes, is_standard) = (Vec::new(), path.as_os_str() == "-");
        let read = if is_standard {
            std::io::stdin().read_to_end(&mut bytes)
        } else {
            std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
        };
        read.map_err(|error| unreadable(path, error))?;
        let name = if is_standard { "standard input".into() } else { path.display().to_string().into() };
        Ok(Self { name, contents: freeideal::decode(bytes).map_err(|error| unreadable(path, error))?.into() })
    }

    pub fn of_elements(elements: Vec<impl Into<Cow<'a, str>>>) -> Vec<Self> {
        (1..)
            .zip(elements)
            .map(|(number, text)| Self { name: format!("element {number}").into(), contents: text.into() })
            .collect()
    }

    /// The problem file for the ideal in a stored JSON result, if this is JSON.
    fn stored_ideal(&self) -> Outcome<Option<String>> {
        #[derive(Deserialize)]
        struct Stored {
            field: String,
            letters: Vec<String>,
            order: String,
            side: String,
            compare: String,
            width: usize,
            #[serde(alias = "elements", alias = "closure", alias = "basis")]
            firsts: Vec<String>,
        }
        if !self.contents.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            return Ok(None);
        }
        let Stored { field, letters, order, side, compare, width, mut firsts } = serde_json::from_str(&self.contents)
            .map_err(|error| {
            Failure::Usage(format!("{} is JSON, but no result that holds an ideal: {error}", self.name))
        })?;
        if firsts.is_empty() && (2..1 << 24).contains(&width) {
            firsts.push(format!("({})", vec!["0"; width].join(", ")));
        }
        let letters = letters.join(", ");
        Ok(Some(format!(
            "field: {field}\nletters: {letters}\norder: {order}\nside: {side}\ncompare: {compare}\n{}\n",
            firsts.join("\n")
        )))
    }
}

/// The flags that say how texts are read.
#[derive(Clone, Default)]
pub struct Settings<'a> {
    pub values: [Option<&'a str>; 5],
    pub subgroup: bool,
    pub limits: Limits,
}

impl<'a> Settings<'a> {
    pub fn reader(&self) -> Reader<'a> {
        let mut reader = Reader::new().with_limits(self.limits);
        let settings = [Setting::Field, Setting::Letters, Setting::Order, Setting::Side, Setting::Compare];
        settings
            .into_iter()
            .zip(self.values)
            .filter_map(|(setting, value)| Some((setting, value?)))
            .for_each(|(setting, value)| reader.set(setting, value));
        reader
    }

    /// Only the first `subgroups` problems can be subgroups.
    pub fn reader_of(&self, texts: Texts<'a>, subgroups: usize) -> Outcome<Reader<'a>> {
        let mut reader = self.reader();
        for (index, text) in texts.problems.into_iter().enumerate() {
            match text.stored_ideal()? {
                Some(problem) => reader.add_problem(text.name, problem),
                None if self.subgroup && index < subgroups => reader.add_subgroup(text.name, text.contents),
                None => reader.add_problem(text.name, text.contents),
            }
        }
        texts.elements.into_iter().for_each(|text| reader.add_element(text.name, text.contents));
        texts.element_files.into_iter().for_each(|text| reader.add_elements(text.name, text.contents));
        Ok(reader)
    }
}
