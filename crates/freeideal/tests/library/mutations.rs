//! A text with one character changed is refused, or read as a plain reference reader reads it.

use crate::random::Random;
use crate::{control, try_problem};
use freeideal::{Algebra, Element, Limits, Reader};

/// The reference multiplies powers out one factor at a time.
fn small() -> Limits {
    crate::limits(|most| (most.word_length, most.expansion, most.digits, most.nesting) = (100, 3000, 15, 10))
}

const CHARACTERS: &str = " \n xyXe0123+-*/^()[]{},;=.~&$#|<>_z";

/// The manual's grammar on characters, over Q in x and y. It has no doubts, so it may read what the parser refuses.
struct Reference<'a> {
    algebra: &'a Algebra,
    rest: &'a str,
    depth: usize,
}

/// The entries of a vector, or one for an element of A.
type Value = Vec<Element>;

impl Reference<'_> {
    /// The next character. A line goes on where it `cannot_end`, inside brackets, and before `+`, `*` or `^`.
    fn peek(&mut self, cannot_end: bool) -> Option<char> {
        self.rest = self.rest.trim_start_matches(' ');
        let later = self.rest.trim_start();
        if cannot_end || self.depth > 0 || later.starts_with(['+', '*', '^']) {
            self.rest = later;
        }
        self.rest.chars().next()
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.peek(false);
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn is_minus(&mut self) -> bool {
        match self.peek(true) {
            Some('-') => self.eat("-") && !self.is_minus(),
            Some('+') => self.eat("+") && self.is_minus(),
            _ => false,
        }
    }

    fn digits(&mut self) -> Option<i64> {
        let (digits, rest) =
            self.rest.split_at(self.rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(self.rest.len()));
        self.rest = rest;
        digits.parse().ok()
    }

    fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let close = ["()", "[]", "{}"].iter().find_map(|pair| pair.strip_prefix(&self.rest[..1]))?;
        self.rest = &self.rest[1..];
        self.depth += 1;
        let value = inside(self).filter(|_| self.eat(close));
        self.depth -= 1;
        value
    }

    fn integer_sum(&mut self) -> Option<i64> {
        let mut sum = 0;
        loop {
            let mut product = self.integer(true)?;
            while let Some(operator) = ["*", "//", "/"].into_iter().find(|operator| self.eat(operator)) {
                let other = self.integer(true)?;
                product = if operator == "*" {
                    product * other
                } else {
                    product.checked_div(other).filter(|q| q * other == product)?
                };
            }
            sum += product;
            if !matches!(self.peek(false), Some('+' | '-')) {
                return Some(sum);
            }
        }
    }

    fn integer(&mut self, with_power: bool) -> Option<i64> {
        let sign = if self.is_minus() { -1 } else { 1 };
        let base = if self.peek(true)?.is_ascii_digit() { self.digits() } else { self.bracketed(Self::integer_sum) }?;
        if with_power && (self.eat("^") || self.eat("**")) {
            return Some(sign * base.checked_pow(self.integer(false)?.try_into().ok()?)?);
        }
        Some(sign * base)
    }

    fn scalar(&self, n: i64) -> Element {
        self.algebra.one().scaled(&self.algebra.field().integer(n)).unwrap()
    }

    fn primary(&mut self) -> Option<Value> {
        let opening = self.peek(true)?;
        if opening.is_ascii_digit() {
            let whole = self.digits()?;
            let Some(fraction) = self.rest.strip_prefix('.') else { return Some(vec![self.scalar(whole)]) };
            self.rest = fraction;
            let numerator = self.digits()?;
            let scale = 10i64.pow((fraction.len() - self.rest.len()) as u32);
            return Some(vec![product(&[
                &self.scalar(whole * scale + numerator),
                &self.scalar(scale).inverse().ok()?,
            ])]);
        }
        if let Some(position) = "xyXe".find(opening) {
            self.rest = &self.rest[1..];
            let [x, y] = self.algebra.generators().try_into().unwrap();
            return Some(vec![[x.clone(), y, x.inverse().unwrap(), self.algebra.one()][position].clone()]);
        }
        let entries = self.bracketed(|reader| {
            let mut entries = reader.sum()?;
            while reader.eat(",") && !matches!(reader.peek(true)?, ')' | ']') {
                entries.push(single(reader.sum()?)?);
            }
            Some(entries)
        })?;
        match (opening, &entries[..]) {
            ('[', [a, b]) => Some(vec![product(&[a, b, &a.inverse().ok()?, &b.inverse().ok()?])]),
            _ => Some(entries),
        }
    }

    fn factor(&mut self) -> Option<Value> {
        let base = self.primary()?;
        if !(self.eat("^") || self.eat("**")) {
            return Some(base);
        }
        let base = single(base)?;
        if !self
            .rest
            .trim_start_matches(['(', '{', ' ', '\n'])
            .starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c))
        {
            let by = single(self.primary()?)?;
            return Some(vec![product(&[&by.inverse().ok()?, &base, &by])]);
        }
        let exponent = self.integer(false)?;
        let base = if exponent < 0 { base.inverse().ok()? } else { base };
        Some(vec![(0..exponent.abs()).fold(self.algebra.one(), |power, _| product(&[&power, &base]))])
    }

    fn term(&mut self) -> Option<Value> {
        let mut value = vec![self.algebra.one()];
        let mut is_divisor = false;
        loop {
            let sign = if self.is_minus() { -1 } else { 1 };
            let factor = self.factor()?;
            let factor = if is_divisor { vec![single(factor)?.inverse().ok()?] } else { factor };
            let sign = &self.scalar(sign);
            value = value.iter().flat_map(|a| factor.iter().map(move |b| product(&[a, b, sign]))).collect();
            is_divisor = self.eat("//") || self.eat("/");
            if !is_divisor
                && !self.eat("*")
                && !self.peek(false).is_some_and(|c| c.is_alphanumeric() || "([{".contains(c))
            {
                return Some(value);
            }
        }
    }

    fn sum(&mut self) -> Option<Value> {
        let mut sum = self.term()?;
        while matches!(self.peek(false), Some('+' | '-')) {
            sum = add(sum, self.term()?)?;
        }
        Some(sum)
    }

    fn generators(&mut self) -> Option<Vec<Element>> {
        let mut generators = Vec::new();
        loop {
            self.rest = self.rest.trim_start_matches([' ', '\n', ',', ';']);
            if self.rest.is_empty() {
                return Some(generators);
            }
            let mut value = self.sum()?;
            if self.eat("=") {
                value = add(value, self.sum()?.iter().map(Element::negated).collect())?;
            }
            generators.push(Element::vector(self.algebra, &value).ok()?);
            self.peek(false).is_none_or(|c| "\n,;".contains(c)).then_some(())?;
        }
    }
}

fn single(value: Value) -> Option<Element> {
    <[Element; 1]>::try_from(value).ok().map(|[only]| only)
}

fn product(factors: &[&Element]) -> Element {
    factors[1..].iter().fold(factors[0].clone(), |product, factor| product.times(factor, &control()).unwrap())
}

/// Zero is a vector of any width.
fn add(a: Value, b: Value) -> Option<Value> {
    match (&a[..], &b[..]) {
        ([zero], other) | (other, [zero]) if zero.is_zero() => Some(other.to_vec()),
        _ => (a.len() == b.len()).then(|| a.iter().zip(&b).map(|(a, b)| a.plus(b).unwrap()).collect()),
    }
}

/// Comments and LaTeX's marks are gaps.
fn by_reference(algebra: &Algebra, text: &str) -> Option<Vec<Element>> {
    let lines: Vec<_> =
        text.lines().map(|line| line.split('#').next().unwrap().replace(['~', '&', '$'], " ")).collect();
    Reference { algebra, rest: &lines.join("\n"), depth: 0 }.generators()
}

#[test]
fn one_changed_character_is_refused_or_read_as_the_reference_reads_it() {
    let algebra = try_problem("x*y").unwrap().algebra().clone();
    let mut random = Random::new(0);
    let written = [
        "x*y^-2 - 2/3*x^3 + 1\n-y + 12*x",
        "2xyX - (x + 1)^2*y^{-1} = e, [x,y] - x^y",
        "x**(2*3 - 1) - 0.25*y**-2; y^(2^2) + 1//2*x",
        "x*y +\n  3*y\n  + {x - 1}*(y\n - 2)",
        "(x, 1 - y)*y + 2*(y^-1, 0)\n(0, x/y)",
    ];
    let printed: Vec<_> = (0..6).map(|number| random.element(&algebra, 1 + number % 2, 3, 3).to_string()).collect();
    let mut read = 0;
    for text in written.into_iter().chain(printed.iter().map(String::as_str)) {
        let replacements = || CHARACTERS.split_inclusive(|_| true).chain([""]);
        let places = (0..text.len()).flat_map(|place| [place..place, place..place + 1]);
        for (place, replacement) in places.flat_map(|place| replacements().map(move |new| (place.clone(), new))) {
            // The first generator keeps brackets from making a list of the whole text.
            let changed = format!("0;\n{}{replacement}{}", &text[..place.start], &text[place.end..]);
            let mut reader = Reader::new().with_limits(small());
            reader.add_problem("test", format!("letters: x, y\n{changed}"));
            let Ok(reading) = reader.read(&control()) else { continue };
            let problem = &reading.problems[0];
            let expected = by_reference(&algebra, &changed).unwrap_or_else(|| panic!("{changed:?} has no reading"));
            assert_eq!(problem.generators().len(), expected.len(), "{changed:?}");
            for (found, expected) in problem.generators().iter().zip(&expected) {
                assert!(found == expected || found.is_zero() && expected.is_zero(), "{changed:?}: {found}, {expected}");
            }
            read += 1;
        }
    }
    assert!(read > 3000, "{read}");
}
