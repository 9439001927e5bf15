//! The fast lane of the parser: runs of terms in the printed form, such as `- 3*x^-2*y`, read straight from the bytes.
//!
//! At the first term that is anything else it stops, and the grammar takes over from there.

use super::values::{Evaluator, ROOT};
use crate::algebra::Algebra;
use crate::engine::Row;
use crate::error::Result;
use crate::field::{AnyValue, Arithmetic, Logarithms};
use crate::word::Letter;

/// Greater exponents are left to the grammar, which checks the limits first.
const EXPONENT_DIGITS: usize = 2;
const NUMBER_DIGITS: usize = 19;

pub(super) struct PlainTerms {
    /// The letters whose names are one ASCII character, by that character.
    by_character: [Option<Letter>; 128],
    /// In GF(q) that is not prime, the text `Z(q)`, and q - 1.
    root: Option<(String, u64)>,
    letters: Vec<Letter>,
    has_reserved: bool,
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

impl PlainTerms {
    pub fn new(algebra: &Algebra) -> Self {
        let mut by_character = [None; 128];
        if algebra.rank() <= 1024 {
            for (index, name) in algebra.letters().iter().enumerate().filter(|entry| entry.1.len() == 1) {
                by_character[name.as_bytes()[0] as usize] = Some(Letter::generator(index));
            }
        }
        let field = algebra.field();
        let root =
            field.size().filter(|&size| size != field.characteristic()).map(|size| (format!("Z({size})"), size - 1));
        Self { by_character, root, letters: Vec::new(), has_reserved: false }
    }

    /// Reads terms from `position`, the first with the given sign. Returns whether another is due, with that sign updated.
    #[inline(never)] // inside the grammar, its loop runs short of registers
    pub fn read<K: Arithmetic>(
        &mut self,
        text: &str,
        position: &mut usize,
        is_negative: &mut bool,
        terms: &mut Row<K>,
        eval: &mut Evaluator<K>,
    ) -> Result<bool> {
        let mut cursor = Cursor { bytes: text.as_bytes(), position: *position };
        let digits = NUMBER_DIGITS.min(eval.limits.digits.try_into().unwrap_or(usize::MAX));
        while let Some(value) = self.term(text, &mut cursor, digits, eval) {
            eval.algebra.frame().arrange(&mut self.letters);
            let word = eval.forest.follow_slice(ROOT, &self.letters)?;
            eval.check_length(eval.forest.depth(word) as u64)?;
            eval.make_room(0)?;
            eval.meter.progress.done = cursor.position as u64;
            eval.meter.spend(4)?;
            // Words that keep coming at this rate get their room at once, which saves copying them as the forest grows.
            if !self.has_reserved && eval.forest.len() > 1 << 16 {
                self.has_reserved = true;
                let expected = eval.forest.len() as f64 * text.len() as f64 / cursor.position as f64;
                eval.forest.reserve((expected as usize).min(text.len() / 2));
            }
            let negated = eval.k.neg(&value);
            terms.push((word, if *is_negative { negated } else { value }));
            let sign = cursor.peek(0);
            let is_spaced = cursor.peek(1) == b' ';
            if sign != b'+' && sign != b'-' {
                *position = cursor.position;
                return Ok(false);
            }
            cursor.position += 1 + usize::from(is_spaced);
            (*position, *is_negative) = (cursor.position, sign == b'-');
        }
        Ok(true)
    }

    /// The coefficient of the next term. Its letters, as written, are left in `letters`.
    #[inline]
    fn term<K: Arithmetic>(
        &mut self,
        text: &str,
        cursor: &mut Cursor,
        digits: usize,
        eval: &Evaluator<K>,
    ) -> Option<K::Value> {
        self.letters.clear();
        let mut value = eval.k.one();
        if cursor.peek(0).is_ascii_digit() {
            value = eval.k.natural(cursor.number(digits)?);
            if cursor.eat(b'/') {
                let denominator =
                    Some(eval.k.natural(cursor.number(digits)?)).filter(|value| !eval.k.is_zero(value))?;
                value = eval.k.div(&value, &denominator);
            }
            if !cursor.eat(b'*') {
                return cursor.ends_term().then_some(value);
            }
        } else if let Some((name, units)) = &self.root
            && cursor.bytes[cursor.position..].starts_with(name.as_bytes())
        {
            cursor.position += name.len();
            let exponent = if cursor.eat(b'^') { cursor.number(digits)? } else { 1 };
            let power = AnyValue::Small(Logarithms::power((exponent % units) as usize));
            value = K::recover_value(&power).clone();
            if !cursor.eat(b'*') {
                return cursor.ends_term().then_some(value);
            }
        }
        loop {
            let Letter(code) = self.generator(text, cursor, eval.algebra)?;
            // `x*`, `x^-1*` and `x^2*` come at random, so they are told apart by arithmetic rather than branches.
            let next = cursor.bytes[cursor.position..].first_chunk::<4>().copied().unwrap_or(*b"^^^^");
            let has_exponent = next[0] == b'^';
            let is_inverse = has_exponent & (next[1] == b'-');
            let skipped = 2 * usize::from(has_exponent) + usize::from(is_inverse);
            let count = if has_exponent { next[1 + usize::from(is_inverse)].wrapping_sub(b'0') } else { 1 };
            if (count <= 4) & (next[skipped] == b'*') {
                self.letters.extend_from_slice(&[Letter(code ^ u32::from(is_inverse)); 4]);
                self.letters.truncate(self.letters.len() - 4 + usize::from(count));
                cursor.position += skipped + 1;
                continue;
            }
            let has_exponent = cursor.eat(b'^');
            let letter = Letter(code ^ u32::from(has_exponent && cursor.eat(b'-')));
            (0..if has_exponent { cursor.number(EXPONENT_DIGITS)? } else { 1 }).for_each(|_| self.letters.push(letter));
            if !cursor.eat(b'*') {
                break;
            }
        }
        cursor.ends_term().then_some(value)
    }

    #[inline(always)]
    fn generator(&self, text: &str, cursor: &mut Cursor, algebra: &Algebra) -> Option<Letter> {
        let name_may_go_on = cursor.peek(1).is_ascii_digit() | (cursor.peek(1) >= b'A') & (cursor.peek(1) != b'^');
        if let Some(&Some(generator)) = self.by_character.get(cursor.peek(0) as usize)
            && !name_may_go_on
        {
            cursor.position += 1;
            return Some(generator);
        }
        let start = cursor.position;
        while cursor.peek(0).is_ascii_alphanumeric() || cursor.peek(0) == b'_' {
            cursor.position += 1;
        }
        algebra.alphabet().find(text.get(start..cursor.position)?)
    }
}
