//! The layout around a token. It never changes a reading, but the lints judge by it.

use crate::word::Alphabet;

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Gap {
    /// Whether there is anything at all.
    pub is_open: bool,
    /// Whether it is too wide to stand for a product.
    pub is_wide: bool,
    pub has_line_break: bool,
    pub has_tab: bool,
    /// Whether it has anything but spaces, such as a comment.
    pub has_marks: bool,
    pub dollars: u8,
    /// The length of the spaces at its end, with what LaTeX uses to indent.
    pub width: u8,
    /// The token before, if that is a comma.
    pub comma: Option<Comma>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Comma {
    Plain,
    BetweenDigits,
    /// As in `x - 0,5` or `1,000`.
    AsInNumber,
}

/// How the text before a sign or a line break ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    Letter,
    /// The digits with which a name ends.
    Index,
    RoundBracket,
    /// A number, or another bracket.
    Operand,
    Other,
}

/// A line as it is shown: LaTeX's `\\` begins none.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Line {
    /// Counted from where the lexer began.
    pub number: usize,
    pub indentation: usize,
    /// So far.
    pub has_name: bool,
}

impl Gap {
    pub const LINE_BREAK: Self = Self {
        is_open: true,
        is_wide: true,
        has_line_break: true,
        has_tab: false,
        has_marks: false,
        dollars: 0,
        width: 0,
        comma: None,
    };

    /// Takes in something that the lexer skips.
    #[inline]
    pub(super) fn extend(&mut self, skipped: &str) {
        let indents = [" ", "\t", "&", r"\ ", r"\quad", r"\qquad"].contains(&skipped);
        self.is_open = true;
        self.has_tab |= skipped == "\t";
        self.has_marks |= skipped != " ";
        self.dollars = self.dollars.saturating_add(u8::from(skipped == "$"));
        self.width = if indents { self.width.saturating_add(skipped.len() as u8) } else { 0 };
    }
}

impl Comma {
    pub(super) fn between(before: &str, after: &str) -> Self {
        if !before.ends_with(|c: char| c.is_ascii_digit()) || !after.starts_with(|c: char| c.is_ascii_digit()) {
            return Self::Plain;
        }
        let precedes_zero = |earlier: &str| earlier.trim_end_matches(' ').ends_with(['+', '-', '*']);
        let is_after_zero = before.strip_suffix('0').is_some_and(|rest| precedes_zero(rest) || rest.ends_with("= "));
        if is_after_zero || after.starts_with("00") { Self::AsInNumber } else { Self::BetweenDigits }
    }
}

impl Ending {
    pub(super) fn of(text: &str) -> Self {
        let stem = || text.trim_end_matches(|c: char| c.is_ascii_digit());
        match text.chars().next_back() {
            Some(c) if c.is_alphabetic() => Self::Letter,
            Some(')') => Self::RoundBracket,
            Some('0'..='9') if stem().ends_with(Alphabet::continues_name) => Self::Index,
            Some(c) if c.is_alphanumeric() || c == ']' || c == '}' => Self::Operand,
            _ => Self::Other,
        }
    }

    pub fn is_name(self) -> bool {
        matches!(self, Self::Letter | Self::Index)
    }

    /// Whether a number right after it could be its exponent.
    pub fn may_be_base(self) -> bool {
        matches!(self, Self::Letter | Self::RoundBracket)
    }
}
