//! A text with its name: decoding, line ends, and places in it.

use crate::error::{Error, Location, Result};
use std::borrow::Cow;
use std::ops::Range;

/// Characters shown on each side of the place of an error.
const CONTEXT: usize = 50;

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else in Windows-1252.
///
/// Other Windows code pages agree with that one on every symbol of the syntax.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let zeros = |parity: usize| bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match encoding_rs::Encoding::for_bom(&bytes) {
        _ if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") => {
            return Err(Error::input("the file is in UTF-32").with_hint("save it as UTF-8"));
        }
        Some((encoding, _)) => encoding,
        None if zeros(1) > 2 * zeros(0) && zeros(1) * 8 >= bytes.len().min(4096) => encoding_rs::UTF_16LE,
        None if zeros(0) > 2 * zeros(1) && zeros(0) * 8 >= bytes.len().min(4096) => encoding_rs::UTF_16BE,
        None => {
            return Ok(String::from_utf8(bytes)
                .unwrap_or_else(|error| encoding_rs::WINDOWS_1252.decode(error.as_bytes()).0.into_owned()));
        }
    };
    match encoding.decode_with_bom_removal(&bytes) {
        (text, false) => Ok(text.into_owned()),
        (_, true) => Err(Error::input(format!("the file begins as {}, but is damaged or cut off", encoding.name()))),
    }
}

/// A text whose lines end in `\n`, and in which lines that ended in a backslash are joined.
pub(super) struct Source<'a> {
    name: Cow<'a, str>,
    pub text: Cow<'a, str>,
    /// The offsets at which a line was joined.
    joins: Vec<usize>,
}

impl<'a> Source<'a> {
    pub fn new(name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) -> Self {
        let name = name.into();
        let text = text.into();
        if memchr::memchr2(b'\r', b'\\', text.as_bytes()).is_none() {
            return Self { name, text, joins: Vec::new() };
        }
        let mut joined = String::with_capacity(text.len());
        let mut joins = Vec::new();
        for line in text.replace("\r\n", "\n").split(['\n', '\r']) {
            // GAP breaks even numbers and names this way. Two backslashes end a line of LaTeX.
            match line
                .trim_end_matches([' ', '\t'])
                .strip_suffix('\\')
                .filter(|start| !start.ends_with('\\') && !start.contains('#'))
            {
                Some(start) => {
                    joined.push_str(start);
                    joins.push(joined.len());
                }
                None => joined.extend([line, "\n"]),
            }
        }
        Self { name, text: joined.into(), joins }
    }

    pub fn whole(&self) -> Span<'_> {
        Span { source: self, start: 0, end: self.text.len() }
    }

    fn locate(&self, offset: usize) -> Location {
        let (before, after) = self.text.split_at(offset);
        let joins = &self.joins[..self.joins.partition_point(|&join| join <= offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1).max(joins.last().copied().unwrap_or(0));
        let column = before[line_start..].chars().count();
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let mut excerpt: String = if column > CONTEXT { "..." } else { "" }.into();
        excerpt.extend(before[line_start..].chars().skip(column.saturating_sub(CONTEXT)).map(visible));
        let caret = excerpt.chars().count();
        let mut rest = after.chars().take_while(|&c| c != '\n');
        excerpt.extend(rest.by_ref().take(CONTEXT).map(visible));
        excerpt.extend(rest.next().map(|_| "..."));
        let line = 1 + joins.len() + memchr::memchr_iter(b'\n', before.as_bytes()).count();
        Location { source: self.name.to_string(), line, column: column + 1, excerpt, caret }
    }
}

/// A part of a source.
#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    source: &'a Source<'a>,
    pub start: usize,
    pub end: usize,
}

impl<'a> Span<'a> {
    pub fn text(&self) -> &'a str {
        &self.source.text[self.start..self.end]
    }

    /// The source up to the end of the span, so that offsets are those of the source.
    pub fn prefix(&self) -> &'a str {
        &self.source.text[..self.end]
    }

    pub fn part(&self, range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end, ..*self }
    }

    pub fn at(&self, offset: usize, error: Error) -> Error {
        error.located(|| self.source.locate(offset))
    }

    /// Places errors at the start of the span.
    pub fn read<T>(&self, read: impl FnOnce(&'a str) -> Result<T>) -> Result<T> {
        read(self.text()).map_err(|error| self.at(self.start, error))
    }
}
