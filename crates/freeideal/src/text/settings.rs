//! The settings of a problem, and the spellings of their values.

use super::hints::{PRESENTATION, TWO_SIDED, clipped, suggestion};
use crate::error::{Error, Result};
use crate::order::Compare;
use crate::word::{Alphabet, Side};
use std::fmt;
use std::str::FromStr;

/// A key of a problem file's header.
///
/// ```
/// use freeideal::{Control, Reader, Setting, Side};
///
/// let mut reader = Reader::new();
/// reader.add_problem("a.txt", "x*y - 1");
/// reader.set(Setting::Side, "left");
/// assert_eq!(reader.read(&Control::new())?.algebra.side(), Side::Left);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Such as `Q`, `GF(9)`, `CF(12)`, `Q[a]/(a^3 - 2)` or `Q(q)`.
    Field,
    /// The names of the generators.
    Letters,
    /// The exposure order.
    Order,
    /// `right` or `left`.
    Side,
    /// `term` or `position`.
    Compare,
    /// What `[x,y]` means: `x*y*x^-1*y^-1` or `x^-1*y^-1*x*y`.
    Commutator,
    /// The letters that have no inverses, or `all`, or `none`.
    Noninvertible,
}

impl Setting {
    pub(super) const ALL: [Self; 7] =
        [Self::Field, Self::Letters, Self::Order, Self::Side, Self::Compare, Self::Commutator, Self::Noninvertible];

    /// Its key in a header.
    pub(super) fn key(self) -> &'static str {
        self.names().0
    }

    /// What errors call a value that is given outside a file.
    pub(super) fn description(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Field => ("field", "the field"),
            Self::Letters => ("letters", "the letters"),
            Self::Order => ("order", "the order"),
            Self::Side => ("side", "the side"),
            Self::Compare => ("compare", "the comparison"),
            Self::Commutator => ("commutator", "the commutator"),
            Self::Noninvertible => ("noninvertible", "the noninvertible letters"),
        }
    }

    pub(super) fn with_key(key: &str) -> Option<Self> {
        let key = if key.eq_ignore_ascii_case("non-invertible") { Self::Noninvertible.key() } else { key };
        Self::ALL.into_iter().find(|setting| setting.key().eq_ignore_ascii_case(key))
    }
}

/// A value for some of the settings.
pub(super) struct Settings<T>([Option<T>; Setting::ALL.len()]);

impl<T> Default for Settings<T> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<T> Settings<T> {
    pub fn get(&self, setting: Setting) -> Option<&T> {
        self.0[setting as usize].as_ref()
    }

    pub fn set(&mut self, setting: Setting, value: T) {
        self.0[setting as usize] = Some(value);
    }
}

pub(super) fn alphabet(text: &str) -> Result<Alphabet> {
    let is_separator = |c: char| c.is_whitespace() || ",;[](){}<>\"'".contains(c);
    if text.contains('|') {
        return Err(Error::input("a presentation is given in place of the letters").with_hint(PRESENTATION));
    }
    let mut names: Vec<String> = Vec::new();
    let mut bracket = None;
    for part in text.split_inclusive(is_separator) {
        let name = part.trim_end_matches(is_separator);
        let is_index = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit());
        match (names.last_mut(), bracket, part.chars().next_back()) {
            (Some(stem), Some('['), Some(']')) | (Some(stem), Some('('), Some(')')) if is_index => *stem += name,
            (Some(stem), Some('{'), _) if stem.ends_with('_') => *stem += name,
            _ if name.is_empty() => {}
            _ => names.push(name.into()),
        }
        // It opens an index only directly after a name.
        bracket = part.chars().next_back().filter(|_| !name.is_empty() && !is_index);
    }
    Alphabet::new(names)
}

/// What `[x,y]` means.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Commutator {
    #[default]
    InversesLast,
    InversesFirst,
}

impl Commutator {
    pub fn spelling(self) -> &'static str {
        if self == Self::InversesLast { "x*y*x^-1*y^-1" } else { "x^-1*y^-1*x*y" }
    }

    /// It may be written with any two letters, and in LaTeX.
    pub fn read(text: &str) -> Result<Self> {
        let bare =
            |text: &str| -> String { text.matches(|c: char| !c.is_whitespace() && !"*{}()$".contains(c)).collect() };
        let written = bare(text);
        let letters: Vec<_> = written.matches(Alphabet::starts_name).collect();
        let fits = |convention: &Self| match letters[..] {
            [x, y, ..] if x != y => {
                let renamed = |c: char| {
                    [('x', x), ('y', y)].iter().find(|pair| pair.0 == c).map_or(c.into(), |pair| pair.1.to_string())
                };
                bare(convention.spelling()).chars().map(renamed).collect::<String>() == written
            }
            _ => false,
        };
        let both = [Self::InversesLast, Self::InversesFirst];
        both.into_iter().find(fits).map_or_else(|| choose("commutator", text, both.map(Self::spelling), both), Ok)
    }
}

fn choose<T: Copy>(key: &str, text: &str, names: [&str; 2], values: [T; 2]) -> Result<T> {
    let position = names.iter().position(|name| name.eq_ignore_ascii_case(text.trim()));
    position.map(|position| values[position]).ok_or_else(|| {
        let error = Error::input(format!(
            "`{}` is not a value of `{key}`, which is `{}` or `{}`",
            clipped(text.trim()),
            names[0],
            names[1]
        ));
        match suggestion(text.trim(), &names) {
            _ if key == "side"
                && ["two", "2", "both", "bi"].iter().any(|start| text.trim().to_lowercase().starts_with(start)) =>
            {
                error.with_hint(TWO_SIDED)
            }
            Some(hint) => error.with_hint(hint),
            None => error,
        }
    })
}

impl FromStr for Side {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        choose("side", text, ["right", "left"], [Self::Right, Self::Left])
    }
}

impl FromStr for Compare {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        choose("compare", text, ["term", "position"], [Self::Term, Self::Position])
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Right { "right" } else { "left" })
    }
}

impl fmt::Display for Compare {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Term { "term" } else { "position" })
    }
}
