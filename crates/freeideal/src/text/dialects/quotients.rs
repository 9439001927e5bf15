//! Telling `F / [a^2, b^3]` from a letter that is divided by a commutator.

use crate::field::Field;
use crate::text::letters;
use crate::text::source::Span;
use crate::text::syntax::{Comments, Lexer, Notation, Token, opens_relations};
use crate::word::Alphabet;
use hashbrown::HashSet;
use std::cell::OnceCell;

/// The name with which a text begins, and what follows it.
pub(super) fn split_name(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let rest = text.strip_prefix('@').unwrap_or(text).trim_start_matches(Alphabet::continues_name);
    (&text[..text.len() - rest.len()], rest.trim_start_matches(' '))
}

pub(super) struct Quotients<'a> {
    span: Span<'a>,
    /// If they are declared.
    letters: Option<&'a Alphabet>,
    /// The names that the text sets to lists. There are none if it has a section of relations, as no session has.
    lists: OnceCell<Option<HashSet<&'a str>>>,
}

impl<'a> Quotients<'a> {
    pub fn new(span: Span<'a>, letters: Option<&'a Alphabet>) -> Self {
        Self { span, letters, lists: OnceCell::new() }
    }

    /// Whether `F / [...]`, `F / (...)` or `F / relators` is a whole statement's value, at this offset in the span.
    pub fn has_one_at(&self, start: usize) -> bool {
        let (before, value) = self.span.text().split_at(start);
        let (group, rest) = split_name(value);
        if !rest.trim_start().starts_with('/') || !self.may_be_group(group, before) {
            return false;
        }
        let Some(lists) = self.lists.get_or_init(|| lists_of(self.span.text())) else { return false };
        let mut lexer = Lexer::new(self.span.from(self.span.end - rest.len()), Notation::Code(Comments::Hash));
        let has_relators = match lexer.next_past_lines().and_then(|_| lexer.next_past_lines()) {
            Ok(Token::Symbol('[')) => entries_without(group, &mut lexer).is_some(),
            Ok(Token::Symbol('(')) => entries_without(group, &mut lexer).is_some_and(|entries| entries > 1),
            Ok(Token::Name(relators)) => lists.contains(relators.written),
            _ => false,
        };
        let ends = match lexer.next() {
            // With no name for it, a quotient could be one word among others.
            Ok(Token::Newline | Token::Symbol(';')) if start == 0 => {
                lexer.rest().trim_matches([';', ' ', '\n']).is_empty()
            }
            next => matches!(next, Ok(Token::Newline | Token::Symbol(';') | Token::End)),
        };
        has_relators && ends
    }

    fn may_be_group(&self, name: &str, before: &str) -> bool {
        // A free group is often called F though it has a letter f.
        let is_letter = self.letters.is_some_and(|letters| match name {
            "F" | "G" => letters.find(name).is_some(),
            _ => letters::split(letters, &Field::rationals(), name).is_ok(),
        });
        let may_be_equation = before.ends_with('=') && !before.ends_with(":=");
        let is_usual = name.starts_with(char::is_uppercase) || ["f", "g"].contains(&name) || name.len() > 3;
        name.starts_with(Alphabet::starts_name) && !is_letter && (is_usual || !may_be_equation)
    }
}

fn lists_of(text: &str) -> Option<HashSet<&str>> {
    let mut lists = HashSet::new();
    for (name, rest) in text.split(['\n', ';']).map(split_name) {
        match rest.strip_prefix(":=").or(rest.strip_prefix('=')).map(str::trim) {
            Some(value) if value.is_empty() || value.starts_with('[') => _ = lists.insert(name),
            None if rest.starts_with(':') && opens_relations(name) => return None,
            _ => {}
        }
    }
    Some(lists)
}

/// Reads up to the end of the open bracket. Returns its number of entries, unless the name is a letter in it.
fn entries_without(name: &str, lexer: &mut Lexer) -> Option<usize> {
    let mut open = 1;
    let mut entries = 1;
    while open > 0 {
        match lexer.next().ok()? {
            Token::End | Token::Assign => return None,
            // Only a whole entry can be an equation.
            Token::Symbol('=') if open > 1 => return None,
            Token::Symbol('(' | '[') => open += 1,
            Token::Symbol(')' | ']') => open -= 1,
            Token::Symbol(',') if open == 1 => entries += 1,
            Token::Name(own) if own.written == name && !lexer.rest().starts_with(['.', '(', ')']) => return None,
            _ => {}
        }
    }
    Some(entries)
}
