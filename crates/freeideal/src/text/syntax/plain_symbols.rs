//! The fast lane for coefficients in the symbols of a field, as in `2*q^-1*x` or `(E(5)^2 - 1)*x`.

use super::plain::{Cursor, EXPONENT_DIGITS, Scanner};
use crate::word::Letter;

/// A coefficient is told as a sum of products of these.
pub(crate) enum Part {
    /// It begins a summand.
    Integer { is_negative: bool, magnitude: u64 },
    /// The symbol with this position.
    Power { symbol: usize, is_negative: bool, exponent: u64 },
}

impl Scanner<'_> {
    /// Where the term at this position ends. Its letters are appended. If `tell` gives `None`, so does this.
    pub fn term_in_symbols(
        &self,
        position: usize,
        symbols: &[String],
        tell: &mut dyn FnMut(Part) -> Option<()>,
        find: impl Fn(&str) -> Option<Letter>,
        letters: &mut Vec<Letter>,
    ) -> Option<usize> {
        let cursor = &mut Cursor { bytes: self.text.as_bytes(), position };
        if !cursor.eat(b'(') {
            self.monomial(cursor, false, symbols, tell)?;
            return self.rest_of_term(cursor, find, letters);
        }
        let mut is_negative = cursor.eat(b'-');
        loop {
            self.monomial(cursor, is_negative, symbols, tell)?;
            let [b' ', sign @ (b'+' | b'-'), b' '] = [0, 1, 2].map(|ahead| cursor.peek(ahead)) else { break };
            is_negative = sign == b'-';
            cursor.position += " + ".len();
        }
        // With no factor after them, the brackets may be those of a vector.
        (cursor.eat(b')') && cursor.peek(0) == b'*').then(|| self.rest_of_term(cursor, find, letters))?
    }

    fn monomial(
        &self,
        cursor: &mut Cursor,
        is_negative: bool,
        symbols: &[String],
        tell: &mut dyn FnMut(Part) -> Option<()>,
    ) -> Option<()> {
        let start = cursor.position;
        let magnitude = if cursor.peek(0).is_ascii_digit() { cursor.number(self.digits)? } else { 1 };
        tell(Part::Integer { is_negative, magnitude })?;
        while let joint = usize::from(cursor.position > start)
            && (joint == 0 || cursor.peek(0) == b'*')
            && let Some(symbol) = symbols.iter().position(|symbol| is_at(cursor, joint, symbol))
        {
            cursor.position += joint + symbols[symbol].len();
            let has_exponent = cursor.eat(b'^');
            let is_negative = has_exponent && cursor.eat(b'-');
            let exponent = if has_exponent { cursor.number(EXPONENT_DIGITS)? } else { 1 };
            tell(Part::Power { symbol, is_negative, exponent })?;
        }
        (cursor.position > start).then_some(())
    }
}

/// Whether the symbol stands so far ahead, with nothing after it that could make it another name.
fn is_at(cursor: &Cursor, ahead: usize, symbol: &str) -> bool {
    cursor.bytes[cursor.position + ahead..].starts_with(symbol.as_bytes())
        && b"*^) \n".contains(&cursor.peek(ahead + symbol.len()))
}
