//! How powers, words and sums are spelled: as text that reads back, in LaTeX, or on a picture.

use super::digits::{write_denominator, write_digits, write_natural};
use super::latex::latex_name;
use crate::word::{Alphabet, Letter, Run};
use dashu_int::UBig;
use std::borrow::Cow;
use std::hint::select_unpredictable;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// `x^-2*y`
    Plain,
    /// `x^{-2} y`, for math mode.
    Latex,
    /// `x⁻²y`
    Unicode,
}

/// What a function writes, as a string.
pub(crate) fn written(write: impl FnOnce(&mut Vec<u8>)) -> String {
    let mut text = Vec::new();
    write(&mut text);
    String::from_utf8(text).expect("only whole characters are written")
}

/// A number in other characters for the digits from 0 to 9.
pub(crate) fn in_digits(number: u64, digits: [char; 10]) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

impl Style {
    /// What stands between two factors.
    pub fn times(self) -> &'static str {
        match self {
            Self::Plain => "*",
            Self::Latex => " ",
            Self::Unicode => "·",
        }
    }

    /// What stands for factors or terms that are left out.
    pub fn dots(self) -> &'static str {
        match self {
            Self::Plain => "...",
            Self::Latex => r"\cdots",
            Self::Unicode => "…",
        }
    }

    pub fn write_fraction(self, numerator: &UBig, denominator: &UBig, out: &mut Vec<u8>) {
        let [open, over, close] = if self == Self::Latex { [r"\frac{", "}{", "}"] } else { ["", "/", ""] };
        out.extend_from_slice(open.as_bytes());
        write_natural(numerator, out);
        out.extend_from_slice(over.as_bytes());
        write_denominator(denominator, out);
        out.extend_from_slice(close.as_bytes());
    }

    /// What stands before a term of a sum.
    pub fn sign(self, is_negative: bool, is_first: bool) -> &'static str {
        match (is_first, is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        }
    }

    /// Appends what follows the base of a power; for the exponent 1, nothing.
    #[inline]
    pub fn write_exponent(self, exponent: i64, out: &mut Vec<u8>) {
        if exponent == 1 {
            return;
        }
        let (open, minus, close) = match self {
            Self::Plain => ("^", "-", ""),
            Self::Latex => ("^{", "-", "}"),
            Self::Unicode => ("", "⁻", ""),
        };
        out.extend_from_slice(open.as_bytes());
        if exponent < 0 {
            out.extend_from_slice(minus.as_bytes());
        }
        if self == Self::Unicode {
            let raised = in_digits(exponent.unsigned_abs(), ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹']);
            out.extend_from_slice(raised.as_bytes());
        } else {
            write_digits(exponent.unsigned_abs(), out);
        }
        out.extend_from_slice(close.as_bytes());
    }

    /// Appends a run of one letter, as a power.
    #[inline]
    pub fn write_run(self, run: Run, alphabet: &Alphabet, out: &mut Vec<u8>) {
        let name = alphabet.name(run.letter);
        match name.as_bytes() {
            &[name] if self == Self::Plain && run.length < 10 => {
                let (power, bytes) = short_power(name, run.letter.is_inverse(), run.length as u8);
                out.extend_from_slice(&power);
                out.truncate(out.len() - (power.len() - bytes));
            }
            _ => {
                out.extend_from_slice(self.name(name).as_bytes());
                self.write_exponent(run.exponent(), out);
            }
        }
    }

    /// Appends the word with these runs. The identity is `1`.
    pub fn write_runs(self, runs: impl IntoIterator<Item = Run>, alphabet: &Alphabet, out: &mut Vec<u8>) {
        let start = out.len();
        // A picture has little room, and names of one letter are clear side by side.
        let times = if self == Self::Unicode && alphabet.longest_name() == 1 { "" } else { self.times() };
        for run in runs {
            if out.len() > start {
                times.bytes().for_each(|byte| out.push(byte));
            }
            self.write_run(run, alphabet, out);
        }
        if out.len() == start {
            out.push(b'1');
        }
    }

    pub fn runs(self, runs: impl IntoIterator<Item = Run>, alphabet: &Alphabet) -> String {
        written(|out| self.write_runs(runs, alphabet, out))
    }

    pub fn word(self, letters: &[Letter], alphabet: &Alphabet) -> String {
        self.runs(Run::all_of(letters), alphabet)
    }

    /// `magnitude * monomial`, where either is left out if it is `1`.
    pub fn term(self, magnitude: &str, monomial: &str) -> String {
        match (magnitude, monomial) {
            (only, "1") | ("1", only) => only.into(),
            _ => format!("{magnitude}{}{monomial}", self.times()),
        }
    }

    pub fn name(self, name: &str) -> Cow<'_, str> {
        if self == Self::Latex { latex_name(name).into() } else { name.into() }
    }
}

/// The most letters for `write_short_powers`.
pub(super) const SHORT_WORD: usize = 24;

/// Appends a word that is short and not empty in the plain style, if its names have one byte and its exponents one digit.
/// Each letter writes its run so far, over what the letter before it wrote if they are the same.
#[inline]
pub(super) fn write_short_powers(letters: &[Letter], alphabet: &Alphabet, out: &mut Vec<u8>) -> bool {
    let mut text = [0; 5 * SHORT_WORD + 8];
    let (mut start, mut end, mut length, mut last) = (0, 0, 0, None);
    let mut are_short = true;
    for &letter in letters {
        let name = alphabet.name(letter).as_bytes();
        let goes_on = last == Some(letter);
        start = select_unpredictable(goes_on, start, end);
        length = select_unpredictable(goes_on, length + 1, 1);
        are_short &= (name.len() == 1) & (length < 10);
        let (power, bytes) = short_power(name[0], letter.is_inverse(), length);
        text[start] = b'*';
        text[start + 1..][..4].copy_from_slice(&power);
        end = start + 1 + bytes;
        last = Some(letter);
    }
    if are_short {
        out.extend_from_slice(&text[1..end]);
    }
    are_short
}

/// The common case of a plain power: four bytes, and how many of them count. It takes no branch on the exponent, which is
/// as good as random.
#[inline(always)]
fn short_power(name: u8, is_inverse: bool, length: u8) -> ([u8; 4], usize) {
    let digit = b'0' + length;
    let bytes = [name, b'^', select_unpredictable(is_inverse, b'-', digit), digit];
    // All of `x^-2` counts, and of `x^22` and `x^11` only `x^2` and `x`.
    (bytes, 4 - usize::from(!is_inverse) * (1 + 2 * usize::from(length == 1)))
}
