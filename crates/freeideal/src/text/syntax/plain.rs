//! The fast lane: terms as programs print them, such as `3*x^-2*y` or `(-3)*x*y`, straight from the bytes.
//!
//! A term depends on nothing before it. At anything else the scanner gives up, and the grammar takes over.

use crate::text::limits::Limits;
use crate::word::Letter;
use std::hint::select_unpredictable;

/// Greater exponents are left to the grammar, which checks the limits first. So is 0, which would hide its letter.
pub(super) const EXPONENT_DIGITS: usize = 2;
const NUMBER_DIGITS: usize = 19;
const NO_LETTER: u16 = u16::MAX;

pub(crate) struct Scanner<'a> {
    pub text: &'a str,
    /// The most that a number may have.
    pub(super) digits: usize,
    /// The codes of the letters whose names are one ASCII character, by that character.
    by_character: [u16; 256],
    /// The text `Z(q)`, if its powers may be coefficients.
    root: Option<String>,
}

pub(crate) struct Coefficient {
    pub magnitude: Magnitude,
    /// Whether it has a sign of its own, inside its brackets.
    pub is_negative: bool,
}

pub(crate) enum Magnitude {
    One,
    Natural(u64),
    Fraction(u64, u64),
    PowerOfRoot(u64),
}

pub(super) struct Cursor<'a> {
    pub bytes: &'a [u8],
    pub position: usize,
}

impl Cursor<'_> {
    #[inline]
    pub fn peek(&self, ahead: usize) -> u8 {
        self.bytes.get(self.position + ahead).copied().unwrap_or(b'\n')
    }

    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek(0) == byte;
        self.position += usize::from(found);
        found
    }

    #[inline]
    pub fn number(&mut self, most_digits: usize) -> Option<u64> {
        let start = self.position;
        let mut value = 0u64;
        while self.peek(0).is_ascii_digit() {
            value = value.wrapping_mul(10).wrapping_add((self.peek(0) - b'0').into());
            self.position += 1;
        }
        (1..=most_digits).contains(&(self.position - start)).then_some(value)
    }

    /// After a coefficient: whether a factor follows. A `*1` before it, as in `3*1*x` or `3*1`, is passed over.
    #[inline]
    fn eat_times(&mut self) -> bool {
        self.eat(b'*') && (!self.eat(b'1') || self.eat(b'*'))
    }

    /// Whether nothing that follows can extend the term.
    #[inline]
    fn ends_term(&mut self) -> bool {
        while self.eat(b' ') {}
        match self.peek(0) {
            b'+' | b'-' | b',' | b';' | b')' | b']' | b'=' => true,
            b'\n' => {
                self.position + 1 >= self.bytes.len()
                    || self.peek(1).is_ascii_alphanumeric()
                    || matches!(self.peek(1), b'-' | b'(')
            }
            _ => false,
        }
    }
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, limits: Limits) -> Self {
        let digits = NUMBER_DIGITS.min(limits.digits.try_into().unwrap_or(usize::MAX));
        Self { text, digits, by_character: [NO_LETTER; 256], root: None }
    }

    /// Lets a name of one character be found at once, or no longer.
    pub fn set_letter(&mut self, name: &str, letter: Option<Letter>) {
        if let &[character] = name.as_bytes() {
            self.by_character[usize::from(character)] =
                letter.and_then(|letter| letter.0.try_into().ok()).unwrap_or(NO_LETTER);
        }
    }

    #[inline(always)]
    fn letter_named(&self, character: u8) -> Option<Letter> {
        let code = self.by_character[usize::from(character)];
        (code != NO_LETTER).then_some(Letter(code.into()))
    }

    pub fn set_root(&mut self, size: u64) {
        self.root = Some(format!("Z({size})"));
    }

    /// After a term that ends here: where the next of the same sum would begin, and whether it is negative.
    #[inline]
    pub fn next_term(&self, end: usize) -> Option<(usize, bool)> {
        let bytes = self.text.as_bytes();
        let sign = bytes.get(end).filter(|&&sign| sign == b'+' || sign == b'-')?;
        Some((end + 1 + usize::from(bytes.get(end + 1) == Some(&b' ')), *sign == b'-'))
    }

    /// The coefficient of the term at this position, and where it ends. Its letters are appended.
    #[inline(always)]
    pub fn term(
        &self,
        position: usize,
        find: impl Fn(&str) -> Option<Letter>,
        letters: &mut Vec<Letter>,
    ) -> Option<(Coefficient, usize)> {
        let cursor = &mut Cursor { bytes: self.text.as_bytes(), position };
        let is_bracketed = cursor.eat(b'(');
        let is_negative = is_bracketed && cursor.eat(b'-');
        let magnitude = self.magnitude(cursor)?;
        let is_written = !matches!(magnitude, Magnitude::One);
        // With no factor after them, the brackets may be those of a vector.
        if is_bracketed && !(is_written && cursor.eat(b')') && cursor.peek(0) == b'*') {
            return None;
        }
        if !is_written || cursor.eat_times() {
            self.word(cursor, find, letters)?;
        }
        cursor.ends_term().then_some((Coefficient { magnitude, is_negative }, cursor.position))
    }

    /// Where the term ends, after a coefficient that ends at the cursor. Its letters are appended.
    pub(super) fn rest_of_term(
        &self,
        cursor: &mut Cursor,
        find: impl Fn(&str) -> Option<Letter>,
        letters: &mut Vec<Letter>,
    ) -> Option<usize> {
        if cursor.eat_times() {
            self.word(cursor, find, letters)?;
        }
        cursor.ends_term().then_some(cursor.position)
    }

    #[inline(always)]
    fn magnitude(&self, cursor: &mut Cursor) -> Option<Magnitude> {
        if cursor.peek(0).is_ascii_digit() {
            let numerator = cursor.number(self.digits)?;
            return Some(match cursor.eat(b'/') {
                true => Magnitude::Fraction(numerator, cursor.number(self.digits)?),
                false => Magnitude::Natural(numerator),
            });
        }
        match &self.root {
            Some(root) if cursor.bytes[cursor.position..].starts_with(root.as_bytes()) => {
                cursor.position += root.len();
                Some(Magnitude::PowerOfRoot(if cursor.eat(b'^') { cursor.number(self.digits)? } else { 1 }))
            }
            _ => Some(Magnitude::One),
        }
    }

    #[inline(always)]
    fn word(
        &self,
        cursor: &mut Cursor,
        find: impl Fn(&str) -> Option<Letter>,
        letters: &mut Vec<Letter>,
    ) -> Option<()> {
        self.bare_factors(cursor, letters);
        while !self.short_factors(cursor, letters) {
            let Letter(code) = self.generator(cursor, &find)?;
            let has_exponent = cursor.eat(b'^');
            let letter = Letter(code ^ u32::from(has_exponent && cursor.eat(b'-')));
            let count = if has_exponent { cursor.number(EXPONENT_DIGITS).filter(|&count| count > 0)? } else { 1 };
            (0..count).for_each(|_| letters.push(letter));
            if !cursor.eat(b'*') {
                break;
            }
        }
        Some(())
    }

    /// Reads on, four at a time, while each factor is one character and a `*`. Singular and most scripts write no powers.
    #[inline(always)]
    fn bare_factors(&self, cursor: &mut Cursor, letters: &mut Vec<Letter>) {
        const STARS: u64 = u64::from_le_bytes(*b"\0*\0*\0*\0*");
        const SECOND_BYTES: u64 = 0xff00_ff00_ff00_ff00;
        while let Some(&bytes) = cursor.bytes[cursor.position..].first_chunk()
            && u64::from_le_bytes(bytes) & SECOND_BYTES == STARS
            && let [Some(a), Some(b), Some(c), Some(d)] = [0, 2, 4, 6].map(|place| self.letter_named(bytes[place]))
        {
            letters.extend([a, b, c, d]);
            cursor.position += bytes.len();
        }
    }

    /// Reads on while a factor has a name of one character, an exponent from 1 to 4, and a `*` or a space after it.
    /// Returns whether it came to the space, and so read the last factor.
    #[inline(always)]
    fn short_factors(&self, cursor: &mut Cursor, letters: &mut Vec<Letter>) -> bool {
        let mut is_complete = false;
        let mut position = cursor.position;
        let mut length = letters.len();
        while !is_complete
            && let Some(&[name, after_name, second, third, fourth]) = cursor.bytes[position..].first_chunk()
            && let Some(Letter(code)) = self.letter_named(name)
        {
            // `x*`, `x^-1*` and `x^2*` come at random, so they are told apart without branches.
            let has_exponent = after_name == b'^';
            let is_inverse = has_exponent & (second == b'-');
            let exponent = select_unpredictable(is_inverse, [third, fourth], [second, third]);
            let [digit, end] = select_unpredictable(has_exponent, exponent, [b'1', after_name]);
            let count = usize::from(digit.wrapping_sub(b'0'));
            if (count.wrapping_sub(1) > 3) | (end != b'*') & (end != b' ') {
                break;
            }
            if letters.len() < length + 4 {
                letters.extend_from_slice(&[Letter(0); 32]);
            }
            letters[length..length + 4].fill(Letter(code ^ u32::from(is_inverse)));
            length += count;
            position += 2 + 2 * usize::from(has_exponent) + usize::from(is_inverse);
            is_complete = end == b' ';
        }
        letters.truncate(length);
        cursor.position = position;
        is_complete
    }

    #[inline(always)]
    fn generator(&self, cursor: &mut Cursor, find: impl Fn(&str) -> Option<Letter>) -> Option<Letter> {
        let name_may_go_on = cursor.peek(1).is_ascii_digit() | (cursor.peek(1) >= b'A') & (cursor.peek(1) != b'^');
        if let Some(generator) = self.letter_named(cursor.peek(0))
            && !name_may_go_on
        {
            cursor.position += 1;
            return Some(generator);
        }
        let start = cursor.position;
        while cursor.peek(0).is_ascii_alphanumeric() || cursor.peek(0) == b'_' {
            cursor.position += 1;
        }
        find(self.text.get(start..cursor.position)?)
    }
}
