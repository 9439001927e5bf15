//! Tokens. The spellings of LaTeX, Unicode, GAP, Sage, Singular and SymPy all end here.

use super::hints::{OUT_OF_SCOPE, clipped};
use super::source::Span;
use crate::error::{Error, Result};
use crate::word::Alphabet;
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// Digits, perhaps with a decimal point.
    Number(&'a str),
    /// One letter or several side by side, with indices in plain digits.
    Name(Cow<'a, str>),
    /// `^n` in superscript characters.
    Superscript {
        is_negative: bool,
        digits: String,
    },
    /// One of `+ - * / ^ ( ) [ ] { } < > , ; = |`.
    Symbol(char),
    /// GAP's `<identity ...>` or `<zero> of ...`.
    Constant(u64),
    /// GAP's `Z(q)`.
    Root(u64),
    /// GAP's `ZmodpZObj(value, prime)`.
    Residue {
        value: u64,
        prime: u64,
    },
    Comm,
    Fraction,
    /// `Group` or `ideal`, before the bracket that holds the generators.
    Wrapper,
    /// `name :=`, or Singular's `name[1]=`.
    Label(&'a str),
    /// `name:`.
    Key(&'a str),
    Newline,
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    pub span: Span<'a>,
    text: &'a str,
    /// Where the last token began, and where the next may.
    pub start: usize,
    pub position: usize,
    /// Whether the last token follows a gap too wide to stand for a product.
    pub is_set_apart: bool,
}

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ \
     pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω";

/// The LaTeX names of the Greek letters, each with its character.
pub(super) fn greek_letters() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').step_by(2).zip(GREEK.split(' ').skip(1).step_by(2))
}

fn superscript_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The plain character for a subscript digit or a letter of a mathematical font.
fn plain_form(c: char) -> Option<char> {
    match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        'ℎ' => Some('h'),
        '\u{1d400}'..='\u{1d6a3}' => ('A'..='Z').chain('a'..='z').nth((c as usize - 0x1d400) % 52),
        _ => None,
    }
}

impl<'a> Lexer<'a> {
    pub fn new(span: Span<'a>) -> Self {
        Self { span, text: span.prefix(), start: span.start, position: span.start, is_set_apart: false }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())];
        self.position += taken.len();
        taken
    }

    fn digits(&mut self) -> &'a str {
        self.eat_while(|c| c.is_ascii_digit())
    }

    /// Runs `read`, and goes back if it finds nothing.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let position = self.position;
        read(self).or_else(|| {
            self.position = position;
            None
        })
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        self.is_set_apart = false;
        loop {
            self.start = self.position;
            if let Some(token) = self.token().map_err(|error| self.span.at(self.start, error))? {
                return Ok(token);
            }
        }
    }

    /// `None` for what is skipped.
    fn token(&mut self) -> Result<Option<Token<'a>>> {
        let Some(c) = self.rest().chars().next() else { return Ok(Some(Token::End)) };
        if c.is_ascii_digit() {
            return self.number().map(Some);
        } else if Alphabet::starts_name(c) || c == '_' {
            return self.name();
        } else if c == '⁻' || c == '⁺' || superscript_digit(c).is_some() {
            let is_negative = !self.eat("⁺") && self.eat("⁻");
            let digits: String =
                self.eat_while(|c| superscript_digit(c).is_some()).chars().filter_map(superscript_digit).collect();
            return if digits.is_empty() {
                Err(Error::input("this superscript has no digits"))
            } else {
                Ok(Some(Token::Superscript { is_negative, digits }))
            };
        }
        self.position += c.len_utf8();
        Ok(Some(match c {
            '\n' | '\u{85}' | '\u{2028}' | '\u{2029}' => Token::Newline,
            '#' => {
                self.eat_while(|c| c != '\n');
                return Ok(None);
            }
            '\t' | '$' => {
                self.is_set_apart = true;
                return Ok(None);
            }
            '&' | '~' | '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => return Ok(None),
            _ if c.is_whitespace() => {
                self.is_set_apart |= self.rest().starts_with(' ');
                return Ok(None);
            }
            '=' if self.eat("=") => {
                return Err(Error::input("unexpected `==`").with_hint("an equation is written `f = g`"));
            }
            '\\' => return self.latex(),
            '*' if self.eat("*") => Token::Symbol('^'),
            '<' if self.eat("identity") => self.gap_constant(1)?,
            '<' if self.eat("zero") => self.gap_constant(0)?,
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' | ',' | ';' | '=' | '|' => {
                Token::Symbol(c)
            }
            '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => Token::Symbol('-'),
            '·' | '⋅' | '×' | '∗' | '∙' | '•' => Token::Symbol('*'),
            '⁄' | '∕' | '÷' => Token::Symbol('/'),
            'ˆ' => Token::Symbol('^'),
            '⟨' | '〈' => Token::Symbol('<'),
            '⟩' | '〉' => Token::Symbol('>'),
            '.' => {
                return Err(Error::input("unexpected `.`")
                    .with_hint("write a decimal as `0.5`, a product as `x*y`, and GAP's `F.1` by a name"));
            }
            _ => return Err(Error::input(format!("unexpected character `{}` (U+{:04X})", c.escape_debug(), c as u32))),
        }))
    }

    fn gap_constant(&mut self, value: u64) -> Result<Token<'a>> {
        self.eat_while(|c| c == '.' || c.is_whitespace());
        if !self.eat(">") {
            return Err(Error::input("this `<` is never closed"));
        }
        self.eat(" of ...");
        Ok(Token::Constant(value))
    }

    fn number(&mut self) -> Result<Token<'a>> {
        self.digits();
        self.attempt(|lexer| (lexer.eat(".") && !lexer.digits().is_empty()).then_some(()));
        let number = &self.text[self.start..self.position];
        let is_scientific = |lexer: &mut Self| {
            let has_mark = lexer.eat("e") || lexer.eat("E");
            _ = lexer.eat("-") || lexer.eat("+");
            (has_mark && !lexer.digits().is_empty()).then_some(())
        };
        if self.attempt(is_scientific).is_some() {
            let text = clipped(&self.text[self.start..self.position]);
            return Err(Error::input(format!(
                "`{text}` can be a number in scientific notation, or a product with the letter e"
            ))
            .with_hint("write the number as in `2*10^-3`, or put `*` before the letter"));
        }
        Ok(Token::Number(number))
    }

    fn name(&mut self) -> Result<Option<Token<'a>>> {
        let raw = self.eat_while(|c| Alphabet::continues_name(c) || plain_form(c).is_some());
        if let Some(token) = self.attempt(|lexer| lexer.label(raw)) {
            return Ok(Some(token));
        }
        if self.rest().starts_with(['(', '[']) {
            match (raw, self.rest().starts_with('(')) {
                ("Z", true) if self.rest()[1..].trim_start().starts_with(|c: char| c.is_ascii_digit()) => {
                    if let Some(size) = self.attempt(Self::field_size) {
                        return size.map(|size| Some(Token::Root(size)));
                    }
                }
                ("ZmodpZObj" | "ZmodnZObj", true) => {
                    let (value, _, prime) = self
                        .arguments()
                        .ok_or_else(|| Error::input(format!("`{raw}` takes two numbers below 2^63")))?;
                    return Ok(Some(Token::Residue { value, prime }));
                }
                ("Comm", true) => return Ok(Some(Token::Comm)),
                ("Group" | "ideal" | "Ideal", true) => return Ok(Some(Token::Wrapper)),
                ("One" | "Identity" | "Zero", true) => {
                    let argument = |lexer: &mut Self| {
                        (lexer.eat("(")
                            && !lexer.eat_while(|c| c == ' ' || Alphabet::continues_name(c)).is_empty()
                            && lexer.eat(")"))
                        .then_some(())
                    };
                    if self.attempt(argument).is_some() {
                        return Ok(Some(Token::Constant((raw != "Zero").into())));
                    }
                }
                ("E", true) if self.clone().arguments().is_some() => {
                    return Err(Error::input("`E(n)` is GAP's root of unity, and cyclotomic fields are not offered")
                        .with_hint("in GF(q), use a power of `Z(q)`"));
                }
                ("gen", true) => {
                    return Err(Error::input("Singular's `gen(i)` is not read").with_hint("write a vector as `(f, g)`"));
                }
                // Sage shows the word w as B[w]; with a comma it is a letter and a commutator.
                ("B", false) if self.rest().split(']').next().is_some_and(|inside| !inside.contains(',')) => {
                    return Ok(None);
                }
                _ => {}
            }
        }
        if raw.starts_with('_') {
            return Err(Error::input("a name cannot begin with `_`"));
        }
        let name = if raw.is_ascii() { raw.into() } else { raw.chars().map(|c| plain_form(c).unwrap_or(c)).collect() };
        Ok(Some(Token::Name(self.with_indices(name))))
    }

    /// Takes in LaTeX's `x_{12}` and Singular's `x(12)`.
    fn with_indices(&mut self, mut name: Cow<'a, str>) -> Cow<'a, str> {
        loop {
            let brackets = if name.ends_with('_') { ["{", "}"] } else { ["(", ")"] };
            let is_possible = name.ends_with('_') || name.chars().nth(1).is_none();
            let index = |lexer: &mut Self| {
                let digits = (is_possible && lexer.eat(brackets[0])).then(|| lexer.digits())?;
                (!digits.is_empty() && lexer.eat(brackets[1])).then_some(digits)
            };
            match self.attempt(index) {
                Some(digits) => return name.into_owned().chars().chain(digits.chars()).collect(),
                None if self.rest().starts_with('_') => {
                    name.to_mut().push_str(self.eat_while(|c| c == '_' || c.is_ascii_digit()))
                }
                None => return name,
            }
        }
    }

    fn label(&mut self, name: &'a str) -> Option<Token<'a>> {
        let is_indexed = self.eat("[");
        if is_indexed && (self.digits().is_empty() || !self.eat("]")) {
            return None;
        }
        self.eat_while(|c| c == ' ');
        if self.eat(":=") || is_indexed && self.eat("=") {
            Some(Token::Label(name))
        } else {
            self.eat(":").then_some(Token::Key(name))
        }
    }

    fn argument(&mut self) -> Option<u64> {
        self.eat_while(char::is_whitespace);
        let number = self.digits().parse().ok()?;
        self.eat_while(char::is_whitespace);
        Some(number)
    }

    /// `(a)`, `(a, b)` or `(a^b)`, with whether there was a `b`.
    fn arguments(&mut self) -> Option<(u64, bool, u64)> {
        let first = self.eat("(").then(|| self.argument())??;
        let has_second = self.eat(",") || self.eat("^");
        let second = if has_second { self.argument()? } else { 1 };
        self.eat(")").then_some((first, has_second, second))
    }

    fn field_size(&mut self) -> Option<Result<u64>> {
        let too_large = || Error::limit("the field of this `Z(...)` is past the limit on fields");
        let Some((base, _, degree)) = self.arguments() else {
            return self.rest().starts_with(')').then(|| Err(too_large()));
        };
        Some(u32::try_from(degree).ok().and_then(|degree| base.checked_pow(degree)).ok_or_else(too_large))
    }

    fn latex(&mut self) -> Result<Option<Token<'a>>> {
        let command = match self.eat_while(|c| c.is_ascii_alphabetic()) {
            "" => {
                let rest = self.rest();
                let command = &rest[..rest.chars().next().map_or(0, char::len_utf8)];
                self.position += command.len();
                command
            }
            command => command,
        };
        Ok(Some(match command {
            "\\" => Token::Newline,
            "cdot" | "times" | "ast" => Token::Symbol('*'),
            "frac" | "tfrac" | "dfrac" => Token::Fraction,
            "{" | "lbrace" => Token::Symbol('{'),
            "}" | "rbrace" => Token::Symbol('}'),
            "langle" => Token::Symbol('<'),
            "rangle" => Token::Symbol('>'),
            "mid" => return Err(Error::input("a presentation with relators is given").with_hint(OUT_OF_SCOPE)),
            "(" | ")" | "[" | "]" | "quad" | "qquad" => {
                self.is_set_apart = true;
                return Ok(None);
            }
            "," | ";" | ":" | "!" | " " | "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr"
            | "displaystyle" => return Ok(None),
            "mathrm" | "mathit" | "mathbf" | "operatorname" | "text" => {
                let name = self
                    .eat("{")
                    .then(|| self.eat_while(|c| Alphabet::continues_name(c) || c == '\\'))
                    .filter(|name| name.starts_with(Alphabet::starts_name));
                let name = name
                    .filter(|_| self.eat("}"))
                    .ok_or_else(|| Error::input(format!("`\\{command}` must hold the name of a letter")))?;
                Token::Name(self.with_indices(name.replace('\\', "").into()))
            }
            _ => match greek_letters().find(|pair| Some(pair.0) == command.strip_prefix("var") || pair.0 == command) {
                Some((_, letter)) => Token::Name(self.with_indices(letter.into())),
                None => return Err(Error::input(format!("the LaTeX command `\\{}` is not known", clipped(command)))),
            },
        }))
    }
}
