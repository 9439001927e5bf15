//! Exponents: integers, with their own arithmetic, and words to conjugate by.

use super::expression::Parser;
use super::token::Token;
use super::values::{ROOT, Value};
use crate::engine::Row;
use crate::error::{Error, Result};
use crate::field::Arithmetic;
use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};

impl<K: Arithmetic> Parser<'_, K> {
    pub fn is_at_exponent(&self) -> bool {
        matches!(self.token, Token::Symbol('^') | Token::Superscript { .. })
    }

    pub fn refuse_second_exponent(&self) -> Result<()> {
        if self.is_at_exponent() {
            return self
                .refuse(Error::input("`a^b^c` can be `(a^b)^c` or `a^(b^c)`").with_hint("put brackets to choose"));
        }
        Ok(())
    }

    /// Reads an exponent that is an integer, as whether it is negative and its magnitude. Of any other, it reads the `^`.
    pub fn integer_exponent(&mut self) -> Result<Option<(bool, UBig)>> {
        if let Token::Superscript { is_negative, digits } = &self.token {
            let exponent = (*is_negative, self.at(self.lexer.start, self.eval.natural(digits))?);
            return self.advance().map(|()| Some(exponent));
        }
        let operator = self.lexer.start;
        let is_double_star = self.lexer.written() == "**";
        let upper_index =
            self.lexer.rest().strip_prefix("{(").map(|inside| inside.trim_start_matches(char::is_alphanumeric));
        if upper_index.is_some_and(|after| after.starts_with(")}")) {
            let error = Error::input("`x^{(1)}` can have an upper index, or an exponent");
            return self.refuse(error.with_hint("write an index as in `x_{1}`, and a power as in `x^{2}`"));
        }
        self.advance_past_lines()?;
        if self.is_at_integer()? {
            let is_negative = self.signs()?;
            let exponent = self.integer_atom()?;
            return Ok(Some((is_negative != (exponent.sign() == Sign::Negative), exponent.unsigned_abs())));
        }
        if is_double_star {
            let error =
                Error::input("`**` before anything but an integer can be Mathematica's product, or a conjugate");
            return self.at(operator, Err(error.with_hint("write the product as `x*y`, or the conjugate as `x^y`")));
        }
        Ok(None)
    }

    fn is_at_integer(&self) -> Result<bool> {
        let mut ahead = self.lexer.clone();
        let mut token = self.token.clone();
        while matches!(token, Token::Symbol('(' | '{')) {
            token = ahead.next()?;
        }
        Ok(matches!(token, Token::Number(_) | Token::Symbol('+' | '-')))
    }

    fn integer_atom(&mut self) -> Result<IBig> {
        match self.token {
            Token::Symbol('(' | '{') => self.bracketed(Self::integer_sum),
            Token::Number(digits) => {
                let number = self.at(self.lexer.start, self.eval.natural(digits))?;
                self.advance().map(|()| number.into())
            }
            _ => self.unexpected("an integer exponent"),
        }
    }

    fn integer_sum(&mut self) -> Result<IBig> {
        let mut sum = self.integer_product()?;
        while self.is_at('+') || self.is_at('-') {
            sum += self.integer_product()?;
        }
        Ok(sum)
    }

    fn integer_product(&mut self) -> Result<IBig> {
        let mut product = self.integer_power()?;
        loop {
            let start = self.lexer.start;
            if self.eat('*')? {
                product *= self.integer_power()?;
                self.at(start, self.eval.check_bits((&product).unsigned_abs().bit_len() as u64))?;
            } else if self.eat('/')? {
                let divisor = self.integer_power()?;
                if divisor.is_zero() || !(&product % &divisor).is_zero() {
                    return self.at(start, Err(Error::input("an exponent must be an integer")));
                }
                product /= divisor;
            } else {
                return Ok(product);
            }
        }
    }

    /// A power with its signs, which bind less tightly.
    fn integer_power(&mut self) -> Result<IBig> {
        let is_negative = self.signs()?;
        let start = self.lexer.start;
        let mut power = self.integer_atom()?;
        if self.is_at_exponent() {
            let Some((false, exponent)) = self.integer_exponent()? else {
                return self.at(start, Err(Error::input("an exponent must be an integer")));
            };
            self.refuse_second_exponent()?;
            // Each factor counts for a bit at least, so that no power is computed with a huge exponent.
            let factors = usize::try_from(exponent).unwrap_or(usize::MAX);
            let bits = (&power).unsigned_abs().bit_len().max(1).saturating_mul(factors);
            self.at(start, self.eval.check_bits(bits as u64))?;
            self.eval.meter.spend(bits)?;
            power = power.pow(factors);
        }
        Ok(if is_negative { -power } else { power })
    }

    /// GAP's `f^w`.
    pub fn conjugate(&mut self, base: Row<K>) -> Result<Value<K>> {
        let start = self.lexer.start;
        let mut earlier = Vec::new();
        let by = match self.primary(&mut earlier)? {
            _ if !earlier.is_empty() => {
                Err(Error::input("`x^yz` can be `(x^y)*z` or `x^(y*z)`").with_hint("put brackets to choose"))
            }
            Value::Sum(by) if self.eval.as_word(&by).is_some() => Ok(by),
            _ => Err(Error::input("an exponent must be an integer, or a word to conjugate by")),
        };
        let by = self.at(start, by)?;
        if matches!(base[..], [(ROOT, _)]) {
            return self.at(start, Err(Error::input("the exponent of a number must be an integer")));
        }
        let inverse = self.eval.inverse(by.clone())?;
        self.eval.multiply([inverse, base, by].map(Value::Sum).into())
    }
}
