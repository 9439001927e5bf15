//! What the lexer makes of a text.

use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// Digits, perhaps with a decimal point.
    Number(&'a str),
    /// One letter or several side by side, with indices in plain digits.
    Name(Cow<'a, str>),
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
    /// One of `+ - * / ^ ( ) [ ] { } < > , ; = |`.
    Symbol(char),
    /// GAP's `<identity ...>` or `<zero> of ...`.
    Constant(u64),
    /// GAP's `One(GF(q))` or `Zero(GF(q))`.
    ConstantIn {
        value: u64,
        size: u64,
    },
    /// GAP's `Z(q)`.
    Root(u64),
    /// GAP's `ZmodpZObj(value, prime)`.
    Residue {
        value: u64,
        prime: u64,
    },
    Comm,
    Fraction,
    /// The `B` of Sage's `B[w]`.
    SageWord,
    /// What opens a list of generators, with its bracket: `Group(`, `Subgroup(F,`, `sub<F |` or `ideal(`.
    Wrapper {
        bracket: char,
        is_group: bool,
    },
    /// `name :=`, Singular's `name[1]=`, or `name =` before a list of generators.
    Label(&'a str),
    /// `name:`.
    Key(&'a str),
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

/// The kind of token that a factor begins with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Opening {
    Number,
    Name,
    Other,
}

impl Opening {
    pub fn of(token: &Token) -> Self {
        match token {
            Token::Number(_) => Self::Number,
            Token::Name(_) => Self::Name,
            _ => Self::Other,
        }
    }
}
