//! What the lexer makes of a text.

use crate::text::greek::as_shown;
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    /// Digits, perhaps with a decimal point.
    Number(&'a str),
    Name(Name<'a>),
    /// `F.1`, with the index from 0.
    Numbered {
        group: &'a str,
        index: usize,
    },
    /// `^n` in superscript characters.
    Superscript {
        is_negative: bool,
        digits: String,
    },
    /// One of `+ - * / ^ ( ) [ ] { } < > , ; = | : .`, and in code also `! ~ #`.
    Symbol(char),
    Constant(Constant),
    /// GAP's `Comm`, or OSCAR's `comm`.
    Comm,
    Fraction,
    /// The `B` of Sage's `B[w]`.
    SageWord,
    /// The K of `K<x, y>`.
    Ring,
    /// What opens a list of generators, with its bracket: `Group(`, `Subgroup(F,`, `sub<F |` or `ideal(`.
    Wrapper {
        bracket: char,
        is_group: bool,
    },
    Label(Label<'a>),
    /// `name:`.
    Key(&'a str),
    /// In code: a string, or a symbol of Julia.
    Text(&'a str),
    /// In code: `:=`.
    Assign,
    /// In code: `+=`, or Magma's `cat:=`.
    Extend,
    Newline,
    End,
}

impl Token<'_> {
    /// The bracket that it opens, and the one that closes that.
    pub fn brackets(&self) -> Option<(char, char)> {
        let (Self::Symbol(open) | Self::Wrapper { bracket: open, .. }) = self else { return None };
        [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')].into_iter().find(|pair| pair.0 == *open)
    }
}

/// A scalar as GAP writes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Constant {
    /// `<identity ...>`, `<zero> of ...`, `One(A)` or `Zero(A)`.
    Neutral(u64),
    /// `One(GF(q))` or `Zero(GF(q))`.
    NeutralIn { value: u64, size: u64 },
    /// `Z(q)`.
    Root(u64),
    /// `E(n)`.
    RootOfUnity(u64),
    /// `ZmodpZObj(value, prime)`.
    Residue { value: u64, prime: u64 },
}

impl Constant {
    /// The size of the finite field that it names.
    pub fn field_size(self) -> Option<u64> {
        match self {
            Self::Neutral(_) | Self::RootOfUnity(_) => None,
            Self::NeutralIn { size, .. } | Self::Root(size) | Self::Residue { prime: size, .. } => Some(size),
        }
    }
}

/// One letter, or several side by side.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Name<'a> {
    /// In plain characters, with its indices in digits. Both commands for a Greek letter give its usual character.
    pub text: Cow<'a, str>,
    pub written: &'a str,
}

/// Numbered as in Unicode's mathematical alphabets.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Font(u32);

impl Font {
    const BOLD: Self = Self(0);
    /// That of plain letters too.
    const ITALIC: Self = Self(1);
}

/// The plain character for a subscript digit or a letter of a mathematical font.
pub(super) fn plain_form(c: char) -> Option<char> {
    match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        'ℎ' => Some('h'),
        '\u{1d400}'..='\u{1d6a3}' => ('A'..='Z').chain('a'..='z').nth((c as usize - 0x1d400) % 52),
        _ => None,
    }
}

impl<'a> Name<'a> {
    pub fn verbatim(text: &'a str) -> Self {
        Self { text: text.into(), written: text }
    }

    /// With the character that LaTeX shows.
    pub fn shown(&self) -> Cow<'_, str> {
        as_shown(&self.text, self.written)
    }

    pub fn is_command(&self) -> bool {
        self.written.starts_with('\\')
    }

    /// As `\varphi` is.
    pub fn is_variant(&self) -> bool {
        self.written.starts_with(r"\var")
    }

    /// As `x[1]` has.
    pub fn has_square_index(&self) -> bool {
        self.written.ends_with(']')
    }

    /// As `x2` has, and `x_2` and `x(2)` have not.
    pub fn has_bare_index(&self) -> bool {
        self.written.ends_with(|c: char| c.is_ascii_digit()) && !self.written.contains('_')
    }

    /// Its Latin letters, each with its font.
    pub fn fonts(&self) -> impl Iterator<Item = (char, Font)> {
        let usual = if self.written.starts_with(r"\mathbf") { Font::BOLD } else { Font::ITALIC };
        let characters = if self.is_command() { self.text.chars() } else { self.written.chars() };
        let font = move |c: char| u32::from(c).checked_sub(0x1d400).map_or(usual, |offset| Font(offset / 52));
        characters.map(move |c| (plain_form(c).unwrap_or(c), font(c))).filter(|pair| pair.0.is_ascii_alphabetic())
    }
}

/// `name :=`, Singular's `name[1]=`, or `name =` before a list of generators.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Label<'a> {
    pub stem: &'a str,
    pub written: &'a str,
}

impl Label<'_> {
    pub fn has_index(&self) -> bool {
        self.written.contains('[')
    }

    pub fn has_colon(&self) -> bool {
        self.written.ends_with(":=")
    }

    /// Exactly as Singular prints it. One element follows.
    pub fn is_singular(&self) -> bool {
        self.written.ends_with("]=")
    }

    /// The letter that it names, in a representation.
    pub fn letter(&self) -> String {
        let index = self.written.split(['[', ']']).nth(1).unwrap_or_default();
        format!("{}{index}", as_shown(self.stem, self.written))
    }
}
