//! The name of a group in a formula, as in `\mathrm{PSL}_2(7) \cong \langle a, b \mid ... \rangle`.
//!
//! It may hold any command, so the lexer is not to see it. LaTeX's other spellings are all in `syntax/lex_latex.rs`.

use crate::text::source::Span;
use crate::text::syntax::{Lexer, Notation, opens_presentation, opens_relations};
use std::ops::Range;

const SIGNS: [&str; 7] = ["=", r"\cong", r"\simeq", r"\coloneqq", "≅", "≃", "≔"];
const DISPLAY: &str = r"{\displaystyle";
/// In characters.
const LONGEST_TITLE: usize = 200;

/// The names on either side of angle brackets, each with its sign, and Wikipedia's braces around them. They ascend.
pub(super) fn titles(span: Span) -> Vec<Range<usize>> {
    let text = span.text();
    let opens_bracket =
        |start: usize| opens_presentation(Lexer::new(span.from(span.start + start), Notation::Formulas));
    let mut titles = Vec::new();
    // The signs outside ASCII all begin with the last of these bytes.
    for at in memchr::memchr3_iter(b'=', b'\\', 0xe2, text.as_bytes()) {
        let (before, rest) = text.split_at(at);
        match SIGNS.iter().find(|sign| rest.starts_with(**sign)).map(|sign| at + sign.len()) {
            Some(end) if opens_bracket(end) => titles.extend(start_of_title(before).map(|start| start..end)),
            Some(_) if !rest.starts_with('=') && closes_bracket(before) => {
                titles.extend(length_of_title(rest).map(|length| at..at + length))
            }
            _ if rest.starts_with(&DISPLAY[1..]) && before.ends_with('{') => titles.extend(braces(text, at - 1)),
            _ => {}
        }
    }
    titles.sort_by_cached_key(|title| title.start);
    titles.into_iter().map(|title| span.start + title.start..span.start + title.end).collect()
}

fn closes_bracket(text: &str) -> bool {
    let text = text.trim_end_matches(' ');
    text.ends_with(['>', '⟩']) || text.ends_with(r"\rangle")
}

/// That of the rest of the line, if it has no more than a sign and a name.
fn length_of_title(text: &str) -> Option<usize> {
    let length = text.char_indices().take(LONGEST_TITLE).find(|&(_, c)| c == '\n').map(|(at, _)| at);
    let title = &text[..length.or((text.len() <= LONGEST_TITLE).then_some(text.len()))?];
    let has_more = title.contains(['<', '⟨', '=', ';']) || title.contains(r"\langle") || title.contains(r"\\");
    (!has_more).then_some(title.len())
}

/// Those of `{\displaystyle ... \langle ... }`, if that is a whole line.
fn braces(text: &str, start: usize) -> Vec<Range<usize>> {
    let above = text[..start].trim_end_matches(' ');
    let line = (above.is_empty() || above.ends_with('\n')).then(|| text[start..].lines().next()).flatten();
    let Some(line) = line.map(str::trim_end).filter(|line| line.ends_with('}') && line.contains(r"\langle")) else {
        return Vec::new();
    };
    let mut depth = 0;
    let closing = line.find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    });
    let end = start + line.len();
    if closing == Some(line.len() - 1) { vec![start..start + DISPLAY.len(), end - 1..end] } else { Vec::new() }
}

/// Where the statement begins that the text ends in, if that is no more than a name.
fn start_of_title(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    let mut start = 0;
    for (count, (offset, c)) in text.char_indices().rev().enumerate() {
        let is_command = text[..offset].ends_with('\\');
        let line = || &text[text[..offset].rfind('\n').map_or(0, |newline| newline + 1)..offset];
        let ends_statement = c == '\n'
            || c == '{' && depth == 0 && text[offset..].starts_with(DISPLAY)
            || c == '\\' && is_command
            || depth == 0 && !is_command && (c == ';' || c == ':' && opens_relations(line().trim()));
        match c {
            _ if count > LONGEST_TITLE => return None,
            _ if ends_statement => {
                start = offset + 1;
                break;
            }
            '#' | '<' | '>' | '⟨' | '⟩' => return None,
            _ if is_command => {}
            ')' | '}' | ']' => depth += 1,
            '(' | '{' | '[' => depth = depth.checked_sub(1)?,
            ',' | '+' | '-' | '−' if depth == 0 && !text[..offset].ends_with('^') => return None,
            _ => {}
        }
    }
    let is_in_comment = text[..start].rsplit('\n').next().is_some_and(|before| before.contains('#'));
    let title = text[start..].trim_start();
    let is_name = !title.is_empty() && !title.starts_with(['*', '^']) && !title.contains(r"\rangle");
    (depth == 0 && is_name && !is_in_comment).then_some(start)
}
