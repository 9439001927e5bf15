//! One term in the printed form, such as `3*x^-2*y`, straight from the bytes. It depends on nothing before it.

use super::limits::Limits;
use crate::algebra::Algebra;
use crate::field::{AnyValue, Arithmetic, Logarithms};
use crate::word::Letter;
use std::hint::select_unpredictable;

/// Greater exponents are left to the grammar, which checks the limits first.
const EXPONENT_DIGITS: usize = 2;
const NUMBER_DIGITS: usize = 19;

pub(super) struct Scanner<'a, K> {
    k: K,
    algebra: &'a Algebra,
    pub text: &'a str,
    /// The most that a number may have.
    digits: usize,
    /// The letters whose names are one ASCII character, by that character.
    by_character: [Option<Letter>; 256],
    /// In GF(q) that is not prime, the text `Z(q)`, and q - 1.
    root: Option<(String, u64)>,
}

struct Cursor<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl Cursor<'_> {
    #[inline]
    fn peek(&self, ahead: usize) -> u8 {
        self.bytes.get(self.position + ahead).copied().unwrap_or(b'\n')
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek(0) == byte;
        self.position += usize::from(found);
        found
    }

    #[inline]
    fn number(&mut self, most_digits: usize) -> Option<u64> {
        let start = self.position;
        let mut value = 0u64;
        while self.peek(0).is_ascii_digit() {
            value = value.wrapping_mul(10).wrapping_add((self.peek(0) - b'0').into());
            self.position += 1;
        }
        (1..=most_digits).contains(&(self.position - start)).then_some(value)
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

impl<'a, K: Arithmetic> Scanner<'a, K> {
    pub fn new(k: &K, algebra: &'a Algebra, text: &'a str, limits: Limits) -> Self {
        let mut by_character = [None; 256];
        if algebra.rank() <= 1024 {
            for (index, name) in algebra.letters().iter().enumerate().filter(|entry| entry.1.len() == 1) {
                by_character[name.as_bytes()[0] as usize] = Some(Letter::generator(index));
            }
        }
        let field = algebra.field();
        let root =
            field.size().filter(|&size| size != field.characteristic()).map(|size| (format!("Z({size})"), size - 1));
        let digits = NUMBER_DIGITS.min(limits.digits.try_into().unwrap_or(usize::MAX));
        Self { k: k.clone(), algebra, text, digits, by_character, root }
    }

    /// The coefficient of the term at this position, and where it ends. Its letters, as read, are appended.
    #[inline]
    pub fn term(&self, position: usize, letters: &mut Vec<Letter>) -> Option<(K::Value, usize)> {
        let cursor = &mut Cursor { bytes: self.text.as_bytes(), position };
        let first = letters.len();
        let value = self.term_at(cursor, letters)?;
        self.algebra.frame().arrange(&mut letters[first..]);
        Some((value, cursor.position))
    }

    #[inline(always)]
    fn term_at(&self, cursor: &mut Cursor, letters: &mut Vec<Letter>) -> Option<K::Value> {
        let Self { k, digits, .. } = self;
        let mut value = k.one();
        if cursor.peek(0).is_ascii_digit() {
            value = k.natural(cursor.number(*digits)?);
            if cursor.eat(b'/') {
                let denominator = Some(k.natural(cursor.number(*digits)?)).filter(|value| !k.is_zero(value))?;
                value = k.div(&value, &denominator);
            }
            if !cursor.eat(b'*') {
                return cursor.ends_term().then_some(value);
            }
        } else if let Some((name, units)) = &self.root
            && cursor.bytes[cursor.position..].starts_with(name.as_bytes())
        {
            cursor.position += name.len();
            let exponent = if cursor.eat(b'^') { cursor.number(*digits)? } else { 1 };
            let power = AnyValue::Small(Logarithms::power((exponent % units) as usize));
            value = K::recover_value(&power).clone();
            if !cursor.eat(b'*') {
                return cursor.ends_term().then_some(value);
            }
        }
        while !self.short_factors(cursor, letters) {
            let Letter(code) = self.generator(cursor)?;
            let has_exponent = cursor.eat(b'^');
            let letter = Letter(code ^ u32::from(has_exponent && cursor.eat(b'-')));
            (0..if has_exponent { cursor.number(EXPONENT_DIGITS)? } else { 1 }).for_each(|_| letters.push(letter));
            if !cursor.eat(b'*') {
                break;
            }
        }
        cursor.ends_term().then_some(value)
    }

    /// Reads on while a factor has a name of one character, an exponent up to 4, and a `*` or a space after it.
    /// Returns whether it came to the space, and so read the last factor.
    #[inline(always)]
    fn short_factors(&self, cursor: &mut Cursor, letters: &mut Vec<Letter>) -> bool {
        let mut is_complete = false;
        let mut position = cursor.position;
        let mut length = letters.len();
        while !is_complete
            && let Some(&[name, after_name, second, third, fourth]) = cursor.bytes[position..].first_chunk()
            && let Some(Letter(code)) = self.by_character[usize::from(name)]
        {
            // `x*`, `x^-1*` and `x^2*` come at random, so they are told apart without branches.
            let has_exponent = after_name == b'^';
            let is_inverse = has_exponent & (second == b'-');
            let exponent = select_unpredictable(is_inverse, [third, fourth], [second, third]);
            let [digit, end] = select_unpredictable(has_exponent, exponent, [b'1', after_name]);
            let count = usize::from(digit.wrapping_sub(b'0'));
            if (count > 4) | (end != b'*') & (end != b' ') {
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
    fn generator(&self, cursor: &mut Cursor) -> Option<Letter> {
        let name_may_go_on = cursor.peek(1).is_ascii_digit() | (cursor.peek(1) >= b'A') & (cursor.peek(1) != b'^');
        if let Some(generator) = self.by_character[usize::from(cursor.peek(0))]
            && !name_may_go_on
        {
            cursor.position += 1;
            return Some(generator);
        }
        let start = cursor.position;
        while cursor.peek(0).is_ascii_alphanumeric() || cursor.peek(0) == b'_' {
            cursor.position += 1;
        }
        self.algebra.alphabet().find(self.text.get(start..cursor.position)?)
    }
}
