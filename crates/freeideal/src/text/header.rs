//! The `key: value` lines at the top of a file.

use super::hints::{PRESENTATION, TWO_SIDED, clipped, suggestion};
use super::settings::{Setting, Settings};
use super::source::Span;
use crate::error::{Error, Result};

/// The key under which a representation gives its marked vectors. It belongs to the body.
pub(super) const VECTOR: &str = "vector";

pub(super) struct Header<'a> {
    pub settings: Settings<Span<'a>>,
    pub body: Span<'a>,
}

/// Whether the key is that of the section of relations, which belongs to the body too.
pub(super) fn opens_relations(key: &str) -> bool {
    ["relations", "relators"].iter().any(|known| known.eq_ignore_ascii_case(key))
}

/// The error for a `key:` where none can be.
pub(super) fn misplaced(key: &str) -> Error {
    if Setting::with_key(key).is_some() {
        return Error::input(format!("`{key}:` belongs in the header, before the first generator"));
    }
    if opens_relations(key) {
        return Error::input(format!("`{key}:` can only open a line of a problem file, and only once"));
    }
    let error = Error::input(format!("`{}` is not a key of the header", clipped(key)));
    let keys = Setting::ALL.map(Setting::key);
    let starts_with = |starts: &[&str]| starts.iter().any(|start| key.to_lowercase().starts_with(start));
    match suggestion(key, &keys) {
        _ if starts_with(&["rel"]) => error.with_hint("did you mean `relations`?"),
        _ if starts_with(&["group", "presentation", "quotient"]) => error.with_hint(PRESENTATION),
        _ if starts_with(&["two"]) => error.with_hint(TWO_SIDED),
        Some(hint) => error.with_hint(hint),
        None => error
            .with_hint(format!("the keys are {}; generators need no key, and comments start with #", keys.join(", "))),
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}'
}

pub(super) fn split(file: Span<'_>) -> Result<Header<'_>> {
    let text = file.prefix();
    let mut position = file.start;
    let mut settings = Settings::default();
    let end_of_line = |from: usize| text[from..].find('\n').map_or(text.len(), |length| from + length);
    loop {
        position = text.len() - text[position..].trim_start_matches(is_blank).len();
        let rest = &text[position..];
        if rest.starts_with('#') {
            position = end_of_line(position);
            continue;
        }
        let after_key = rest
            .trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-' || c == '_' || c != '\n' && is_blank(c));
        let key = rest[..rest.len() - after_key.len()].trim_end_matches(is_blank);
        let known = Setting::with_key(key);
        let setting = match (known, after_key.strip_prefix(':').filter(|value| !value.starts_with('='))) {
            (Some(setting), Some(_)) if settings.get(setting).is_none() => setting,
            (Some(_), Some(_)) => return Err(file.at(position, Error::input(format!("`{key}` is given twice")))),
            (Some(_), None) if after_key.starts_with(['=', ':']) => {
                return Err(file.at(
                    position,
                    Error::input(format!("`{key}` is followed by `=`"))
                        .with_hint(format!("a header line reads `{key}: value`")),
                ));
            }
            (None, Some(_)) if !key.is_empty() && key != VECTOR && !opens_relations(key) => {
                return Err(file.at(position, misplaced(key)));
            }
            _ => return Ok(Header { settings, body: file.part(position..file.end) }),
        };
        let start = text.len() - after_key[1..].trim_start_matches([' ', '\t']).len();
        // An order goes on while brackets are open.
        let mut end = start;
        let mut open = 0;
        loop {
            let line = text[end..end_of_line(end)].split('#').next().unwrap_or_default();
            open += line.matches('(').count() as isize - line.matches(')').count() as isize;
            (position, end) = (end_of_line(end), end + line.len());
            if open <= 0 || position == text.len() || setting != Setting::Order {
                break;
            }
            end = position + 1;
        }
        settings.set(setting, file.part(start..end));
    }
}
