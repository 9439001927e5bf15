//! The setting `noninvertible`.

use super::letters;
use super::settings;
use super::source::Span;
use crate::error::Result;
use crate::word::{Alphabet, Letter};

pub(super) struct Noninvertible<'a> {
    pub span: Span<'a>,
    listed: Alphabet,
}

/// What its value comes to.
pub(super) enum Which<'n> {
    All,
    Named(&'n [String]),
}

impl<'a> Noninvertible<'a> {
    pub fn read(span: Span<'a>) -> Result<Self> {
        Ok(Self { span, listed: span.read(settings::alphabet)? })
    }

    /// `all` and `none` are names only if the letters are known, and have them.
    pub fn which(&self, letters: Option<&Alphabet>) -> Which<'_> {
        let text = self.span.text().trim();
        let is_keyword =
            |keyword| text.eq_ignore_ascii_case(keyword) && letters.is_none_or(|known| known.find(text).is_none());
        if is_keyword("all") {
            Which::All
        } else {
            Which::Named(if is_keyword("none") { &[] } else { self.listed.names() })
        }
    }

    /// Ascending.
    pub fn generators(&self, alphabet: &Alphabet) -> Result<Vec<Letter>> {
        let Which::Named(names) = self.which(Some(alphabet)) else {
            return Ok((0..alphabet.rank()).map(Letter::generator).collect());
        };
        let find = |name: &String| letters::find(alphabet, name).ok_or_else(|| letters::no_letter(alphabet, name));
        let mut generators: Vec<_> = self.span.read(|_| names.iter().map(find).collect())?;
        generators.sort_unstable();
        Ok(generators)
    }
}
