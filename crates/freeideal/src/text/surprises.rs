//! Texts that the grammar accepts, though their writer may have meant something else.
//!
//! Where the manual fixes the reading there is a warning, and otherwise a refusal.

use super::expression::Parser;
use super::token::{Opening, Token};
use super::values::Value;
use crate::error::{Error, Result};
use crate::field::Arithmetic;
use crate::word::Alphabet;

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The gap that a text ends in, with what LaTeX uses to indent.
fn last_gap(text: &str) -> &str {
    let mut rest = text;
    while let Some(shorter) = [" ", "\t", "&", r"\quad", r"\qquad"].iter().find_map(|gap| rest.strip_suffix(gap)) {
        rest = shorter;
    }
    &text[rest.len()..]
}

impl<K: Arithmetic> Parser<'_, K> {
    /// At a bracket, after a name or square, that may hold an index: `x(1, 2)`, `x[-1]`, `x[[1]]`.
    pub fn refuse_bracketed_numbers(&self) -> Result<()> {
        if self.is_at_bracketed_numbers() {
            let error = Error::input("numbers in brackets can be an index, a list, a label or a factor here");
            return self.refuse(error.with_hint("write an index as in `x1` or `x[1]`, and a factor as in `x*2`"));
        }
        Ok(())
    }

    fn is_at_bracketed_numbers(&self) -> bool {
        let mut ahead = self.lexer.clone();
        let mut open = usize::from(self.token.brackets().is_some());
        let mut has_number = false;
        while open > 0 {
            match ahead.next() {
                Ok(Token::Symbol('(' | '[' | '{')) => open += 1,
                Ok(Token::Symbol(')' | ']' | '}')) => open -= 1,
                Ok(Token::Number(_)) => has_number = true,
                Ok(Token::Symbol(',' | '-')) => {}
                _ => return false,
            }
        }
        has_number
    }

    /// At a factor with no `*` before it. `previous` is how the factor before began.
    pub fn check_juxtaposition(&mut self, previous: Opening) -> Result<()> {
        let is_mixed_number = previous == Opening::Number
            && self.token == Token::Fraction
            && self.lexer.before().trim_end().ends_with(|c: char| c.is_ascii_digit())
            && self.lexer.rest().trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit());
        let (message, hint) = if self.lexer.is_set_apart {
            ("this can be a further factor, or the start of a new element", "put `*` or `,` before it")
        } else if matches!(self.token, Token::Number(_)) {
            ("this number can be a factor, or an exponent or digits that came apart", "put `*` or `^` before it")
        } else if is_mixed_number {
            ("a fraction beside a number can be a factor, or part of a mixed number", "put `*` or `+` before it")
        } else if previous == Opening::Name || self.lexer.before().ends_with(' ') && self.is_at('(') {
            return self.refuse_bracketed_numbers();
        } else {
            if previous == Opening::Number {
                self.check_factor_one();
            }
            return Ok(());
        };
        self.refuse(Error::input(message).with_hint(hint))
    }

    /// At a sign in a sum.
    pub fn check_sign(&mut self) {
        let before = self.lexer.before();
        let start = self.lexer.start;
        if self.is_at('-') && before.ends_with('-') {
            self.warn(start - 1, "`--` is read as two signs, which make a plus", "a minus is written `-`");
        }
        if !self.is_at('-') {
            return;
        }
        let above = before.trim_end_matches([' ', '\t', '&']);
        if above.ends_with(['\n', '\\']) && above.trim_end_matches(['\n', '\\', ' ']).ends_with(['-', '−']) {
            self.warn(start, "a minus on both sides of a line break is read as a plus", "leave one of them out");
        }
        let is_tight = before.ends_with(|c: char| c.is_alphabetic() || c == ')')
            && self.lexer.rest().starts_with(|c: char| c.is_ascii_digit());
        if is_tight && self.lexer.written() == "−" {
            let message = "this is read as a difference, not as an exponent that lost its height";
            self.warn(start, message, "write an inverse as `x^-1`, and a difference as `x - 1`");
        }
        if !self.lexer.is_set_apart {
            return;
        }
        let line = before.trim_end_matches([' ', '\t', '$']);
        let gap = &before[line.len()..];
        let follows_term = line.ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c));
        let opens_cell = gap.contains('\t') && !self.lexer.rest().starts_with(char::is_whitespace);
        if follows_term && (opens_cell || gap.matches('$').count() > 1) {
            let message = "what follows this gap is read as a further term of the same element";
            self.warn(start, message, "put `,` between two elements");
        }
    }

    /// At a factor beside a number. Few write the coefficient 1, so `x - 1 y` may lack a comma, and `x-1y` a `^`.
    fn check_factor_one(&mut self) {
        let Some(earlier) = self.lexer.before().trim_end_matches(' ').strip_suffix('1') else { return };
        if earlier.trim_end().ends_with(['+', '-']) {
            let message = "the 1 before this is read as its coefficient, not as an exponent or the end of an element";
            self.warn(self.lexer.start, message, "write an inverse as `x^-1`, and put `,` between two elements");
        }
    }

    /// At an element that only a line break parts from the one that began at `previous`.
    pub fn check_wrapped_line(&mut self, previous: usize) {
        if !self.is_at('-') {
            return;
        }
        let before = self.lexer.before();
        let is_indented = last_gap(before).len() > last_gap(&before[..previous]).len();
        if is_indented || self.lexer.rest().starts_with(|c: char| c.is_whitespace() || c == '\\') {
            let hint = "to go on with the line before, end that one with the `-`; for a new element, write `-x`";
            self.warn(self.lexer.start, "a line that starts with `-` is read as a new element", hint);
        }
    }

    /// At an element. Maple, Maxima and Macaulay2 print exponents and indices on lines of their own.
    pub fn refuse_raised_line(&self) -> Result<()> {
        let (before, after) = self.lexer.span.prefix().split_at(self.lexer.start);
        let above = before.trim_end_matches(' ');
        let indented = before.len() - above.len();
        if indented == 0 || !(above.is_empty() || above.ends_with('\n')) {
            return Ok(());
        }
        let below = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ' || c == '-');
        if !(below.is_empty() || below.starts_with('\n')) {
            return Ok(());
        }
        let previous = above.lines().next_back().filter(|_| above.len() > self.lexer.span.start);
        let is_formula = |line: &&str| line.split('#').next().is_some_and(|code| code.contains(Alphabet::starts_name));
        if previous.into_iter().chain(below.lines().nth(1)).filter(is_formula).any(|line| indentation(line) < indented)
        {
            let error = Error::input("this line can hold the exponents or indices of its neighbor, or be a number");
            return self.refuse(error.with_hint("write powers on one line, as in `x^2`; do not indent a number"));
        }
        Ok(())
    }

    /// At a label. Singular's `I[1]=` is also how an equation in the letter `I[1]` begins.
    pub fn check_label(&mut self, name: &str) -> Result<()> {
        let written = self.lexer.written();
        if !written.contains('[') || written.ends_with(":=") {
            return Ok(());
        }
        let is_index = |rest: &str| rest.trim_start_matches('_').parse::<u64>().is_ok();
        let is_stem = |letter: &String| letter.strip_prefix(name).is_some_and(is_index);
        let hint = "write `:=` after a name, or the letter without its brackets";
        if self.eval.algebra.letters().iter().any(is_stem) {
            let error = Error::input(format!("`{written}` can give a name to what follows, or begin an equation"));
            return self.refuse(error.with_hint(hint));
        }
        if written.ends_with(" =") && name.starts_with(char::is_lowercase) {
            self.warn(self.lexer.start, "this is read as Singular's name for what follows, not as an equation", hint);
        }
        Ok(())
    }

    /// After a generator that began at `start`. One that is a unit generates everything, so it is seldom meant.
    pub fn check_generator(&mut self, start: usize, value: &Value<K>) -> Result<()> {
        let (before, after) = self.lexer.span.prefix().split_at(self.lexer.start);
        let is_unit = matches!(value, Value::Sum(terms) if terms.len() == 1);
        let written = before[start..].trim_end();
        let is_between_digits =
            |a: &str, b: &str| a.ends_with(|c: char| c.is_ascii_digit()) && b.starts_with(|c: char| c.is_ascii_digit());
        let follows_digit =
            before[..start].strip_suffix(',').is_some_and(|earlier| is_between_digits(earlier, written));
        let ends_in_zero = written.strip_suffix('0').is_some_and(|rest| rest.ends_with([' ', '+', '-', '*']));
        let precedes_digit = after.strip_prefix(',').is_some_and(|later| is_between_digits(before, later));
        if (is_unit || written.starts_with("00")) && (follows_digit || precedes_digit) || ends_in_zero && precedes_digit
        {
            let error = Error::input("a comma between digits can be a decimal comma, or the end of a generator");
            let comma = if precedes_digit { before.len() } else { start - 1 };
            return self.at(comma, Err(error.with_hint("write a decimal as `0.5`, or put a space after the comma")));
        }
        if is_unit && written.starts_with('[') && written.ends_with(']') && written.contains(',') {
            let error = Error::input("`[a, b]` can be a vector, or a commutator, which alone generates everything");
            return self
                .at(start, Err(error.with_hint("write the vector as `(a, b)`, or the commutator as `([a, b])`")));
        }
        let after_number =
            written.strip_prefix('(').map(|inside| inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'));
        let is_numbered =
            after_number.is_some_and(|rest| rest == ")" || rest.starts_with(") ") && !rest.starts_with(") *"));
        if is_numbered && !["()", "(0)"].contains(&written) {
            self.warn(start, "this is read as a number, not as the label of a formula", "leave a label out");
        }
        Ok(())
    }

    /// After a word of a subgroup that began at `start`. Numbers that come to 1 are seldom meant as the identity.
    pub fn check_word(&self, start: usize) -> Result<()> {
        let written = self.lexer.before()[start..].trim_matches(|c: char| c.is_whitespace() || "()[]".contains(c));
        if written != "1" && written.chars().all(|c| c.is_ascii_digit() || " +-.,".contains(c)) {
            let error = Error::input("these numbers can stand for letters, or be arithmetic that comes to 1");
            return self.at(start, Err(error.with_hint("write words as lists of integers, as in `[[1, 1], [2, -1]]`")));
        }
        Ok(())
    }

    /// At an entry of a matrix, or at its factor. `One(K)` does not say what K is.
    pub fn check_unknown_field(&mut self) {
        if matches!(self.token, Token::Constant(_)) && self.eval.algebra.field().size().is_none() {
            let hint = "for a finite field, add `field: GF(q)`";
            self.warn(self.lexer.start, "the field of this number is taken to be Q", hint);
        }
    }

    /// At an entry of a matrix. Other programs number the elements of GF(p^k) from 0.
    pub fn check_entry(&mut self) {
        let field = self.eval.algebra.field();
        let unsigned = self.lexer.span.prefix()[self.lexer.start..].trim_start_matches(['-', '+', '(', ' ']);
        if let Some(size) = field.size().filter(|&size| size != field.characteristic())
            && let Some(digits) = unsigned.split(|c: char| !c.is_ascii_digit()).next()
            && digits.parse().is_ok_and(|entry: u64| entry >= field.characteristic())
        {
            let hint = format!("the other elements of {field} are written as powers of `Z({size})`");
            self.warn(self.lexer.start, "an integer is read modulo the characteristic", &hint);
        }
    }
}
