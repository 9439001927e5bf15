//! The tokens that begin with a name: letters with their indices, labels, and the functions of other systems.

use super::lexer::Lexer;
use super::token::{Constant, Label, Name, Token, plain_form};
use crate::error::{Error, Result};
use crate::text::hints::clipped;
use crate::word::Alphabet;
use std::borrow::Cow;

/// Naming a generator by its number makes letters of all before it, so there is a bound.
pub(crate) const MOST_NUMBERED: usize = 1 << 20;

const WRAPPERS: [&str; 12] = [
    "<",
    "⟨",
    "\u{2329}",
    "\u{3008}",
    r"\langle",
    "Group(",
    "Subgroup(",
    "SubgroupNC(",
    "sub(",
    "sub<",
    "ideal(",
    "Ideal(",
];
const SAGE_SUBGROUP: &str = ".subgroup(";

/// The index, from 0, of the generator with this number.
pub(super) fn generator_index(digits: &str) -> Result<usize> {
    match digits.parse::<usize>() {
        Ok(0) => Err(Error::input("generators are numbered from 1")),
        Ok(number @ ..=MOST_NUMBERED) => Ok(number - 1),
        _ => Err(Error::limit(format!("the number {} is past the limit of 2^20 on generators", clipped(digits)))),
    }
}

impl<'a> Lexer<'a> {
    pub fn name(&mut self) -> Result<Token<'a>> {
        let raw = self.eat_while(|c| Alphabet::continues_name(c) || plain_form(c).is_some());
        // Most names are followed by an operator, which none of the longer forms has.
        if self.is_before_operator() && raw.is_ascii() && !raw.starts_with('_') {
            return Ok(Token::Name(Name::verbatim(raw)));
        }
        if let Some(token) = self.attempt(|lexer| lexer.label(raw)).or_else(|| self.attempt(Self::ring)) {
            return Ok(token);
        }
        if self.rest().starts_with(['(', '[', '<', '.']) {
            if self.is_at_number_of_generator() {
                return self.numbered(raw);
            } else if let Some(token) = self.attempt(|lexer| lexer.wrapper(raw)) {
                return Ok(token);
            } else if let Some(token) = self.function(raw)? {
                return Ok(token);
            }
        }
        if raw.starts_with('_') {
            return Err(Error::input("a name cannot begin with `_`"));
        }
        let is_subscript = |c: char| matches!(c, '₀'..='₉');
        let is_joint =
            |(a, b): (char, char)| is_subscript(a) && b.is_ascii_digit() || a.is_ascii_digit() && is_subscript(b);
        if !raw.is_ascii() && raw.chars().zip(raw.chars().skip(1)).any(is_joint) {
            return Err(Error::input("these digits can be one index, or an index and a number")
                .with_hint("put `*` or `^` between them"));
        }
        let name = if raw.is_ascii() { raw.into() } else { raw.chars().map(|c| plain_form(c).unwrap_or(c)).collect() };
        Ok(self.name_or_label(raw, name))
    }

    pub fn is_before_operator(&self) -> bool {
        matches!(self.rest().as_bytes(), [b'*' | b'^' | b'+' | b'-', ..] | [b' ', b'+' | b'-', ..])
    }

    /// Reads what follows the stem of a name.
    pub fn name_or_label(&mut self, stem: &'a str, plain: Cow<'a, str>) -> Token<'a> {
        let text = self.with_indices(plain);
        match self.attempt(Self::equals_list) {
            Some(()) => Token::Label(Label { stem, written: self.written() }),
            None => Token::Name(Name { text, written: self.written() }),
        }
    }

    pub fn is_at_number_of_generator(&self) -> bool {
        self.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    }

    pub fn numbered(&mut self, group: &'a str) -> Result<Token<'a>> {
        self.eat(".");
        Ok(Token::Numbered { group, index: generator_index(self.digits())? })
    }

    fn wrapper(&mut self, name: &str) -> Option<Token<'a>> {
        let of_group = |bracket| Some(Token::Wrapper { bracket, is_group: true });
        match name {
            _ if self.eat(SAGE_SUBGROUP) => of_group('('),
            "Group" if self.eat("(") => of_group('('),
            "Subgroup" | "SubgroupNC" | "sub" if self.eat("(") => {
                // In `Subgroup(a, b)`, the group may have been left out.
                let is_group =
                    !self.ambient(",")?.starts_with(char::is_lowercase) || self.rest().trim_start().starts_with('[');
                of_group('(').filter(|_| is_group)
            }
            "sub" if self.eat("<") => self.ambient("|").and(of_group('<')),
            "ideal" | "Ideal" if self.eat("(") => {
                // OSCAR and GAP name the ring, before a list.
                self.attempt(|lexer| {
                    let is_ring = lexer.ambient(",")?.starts_with(char::is_uppercase);
                    (is_ring && lexer.rest().trim_start().starts_with('[')).then_some(())
                });
                Some(Token::Wrapper { bracket: '(', is_group: false })
            }
            _ => None,
        }
    }

    /// The name of the group or ring in which the generators lie.
    fn ambient(&mut self, separator: &str) -> Option<&'a str> {
        self.eat_while(char::is_whitespace);
        let name = self.eat_while(|c| Alphabet::continues_name(c) || c == '$');
        self.eat_while(char::is_whitespace);
        (!name.is_empty() && self.eat(separator)).then_some(name)
    }

    fn function(&mut self, name: &str) -> Result<Option<Token<'a>>> {
        if name == "B" && self.is_at_sage_word() {
            return Ok(Some(Token::SageWord));
        }
        let Some(inside) = self.rest().strip_prefix('(') else { return Ok(None) };
        match name {
            "Z" if inside.trim_start().starts_with(|c: char| c.is_ascii_digit()) => {
                self.attempt(Self::field_size).map(|size| size.map(Constant::Root).map(Token::Constant)).transpose()
            }
            "ZmodpZObj" | "ZmodnZObj" => match self.arguments() {
                Some((value, prime)) => Ok(Some(Token::Constant(Constant::Residue { value, prime }))),
                None => Err(Error::input(format!("`{name}` takes two numbers below 2^63"))),
            },
            "Comm" | "comm" => Ok(Some(Token::Comm)),
            "One" | "Identity" | "Id" | "one" => self.attempt(|lexer| lexer.constant_of(1)).transpose(),
            "Zero" | "zero" => self.attempt(|lexer| lexer.constant_of(0)).transpose(),
            "E" => self
                .attempt(Self::order_of_root)
                .map(|order| order.map(Constant::RootOfUnity).map(Token::Constant))
                .transpose(),
            "gen" => Err(Error::input("Singular's `gen(i)` is not read").with_hint("write a vector as `(f, g)`")),
            _ => Ok(None),
        }
    }

    /// With a comma, `B[...]` is a letter and a commutator, and with a number other than 1, a letter with an index.
    fn is_at_sage_word(&self) -> bool {
        let Some(inside) = self.rest().strip_prefix('[') else { return false };
        let is_index = inside.starts_with(|c: char| c.is_ascii_digit()) && !inside.starts_with("1]");
        !is_index && inside.matches([',', '[', ']']).next() == Some("]")
    }

    /// The argument of `One` or `Zero`: a name, or a finite field.
    fn constant_of(&mut self, value: u64) -> Option<Result<Token<'a>>> {
        self.eat("(");
        self.eat_while(|c| c == ' ');
        let constant = match self.eat_while(Alphabet::continues_name) {
            "" => return None,
            "GF" => self.field_size()?.map(|size| Constant::NeutralIn { value, size }),
            _ => Ok(Constant::Neutral(value)),
        };
        self.eat_while(|c| c == ' ');
        self.eat(")").then(|| constant.map(Token::Constant))
    }

    /// Takes in LaTeX's `x_{12}`, Singular's `x(12)` and Mathematica's `x[12]`.
    pub fn with_indices(&mut self, mut name: Cow<'a, str>) -> Cow<'a, str> {
        loop {
            let brackets = match name.chars().nth(1) {
                _ if name.ends_with('_') => Some(["{", "}"]),
                None if self.rest().starts_with('[') => Some(["[", "]"]),
                None => Some(["(", ")"]),
                Some(_) => None,
            };
            let index = |lexer: &mut Self| {
                let [open, close] = brackets?;
                let digits = lexer.eat(open).then(|| lexer.digits())?;
                (!digits.is_empty() && lexer.eat(close)).then_some(digits)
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
            Some(Token::Label(Label { stem: name, written: self.written() }))
        } else {
            self.eat_while(|c| c != '\n' && c.is_whitespace());
            self.eat(":").then_some(Token::Key(name))
        }
    }

    /// An `=` before a list of generators, which cannot be the side of an equation.
    fn equals_list(&mut self) -> Option<()> {
        self.eat_while(|c| c == ' ' || c == '&');
        let value = self.eat("=").then(|| self.rest().trim_start())?;
        let value = [r"\left", r"\bigl", r"\Bigl", r"\big", r"\Big"]
            .iter()
            .find_map(|size| value.strip_prefix(size))
            .unwrap_or(value);
        let is_constant = value.starts_with("<identity") || value.starts_with("<zero");
        let is_wrapped = WRAPPERS.iter().any(|wrapper| value.starts_with(wrapper)) && !is_constant;
        (is_wrapped || value.trim_start_matches(Alphabet::continues_name).starts_with(SAGE_SUBGROUP)).then_some(())
    }

    fn argument(&mut self) -> Option<u64> {
        self.eat_while(char::is_whitespace);
        let number = self.digits().parse().ok()?;
        self.eat_while(char::is_whitespace);
        Some(number)
    }

    /// `(a)`, `(a, b)` or `(a^b)`. A missing b is 1.
    fn arguments(&mut self) -> Option<(u64, u64)> {
        let first = self.eat("(").then(|| self.argument())??;
        let has_second = self.eat(",") || self.eat("^");
        let second = if has_second { self.argument()? } else { 1 };
        self.eat(")").then_some((first, second))
    }

    /// The `(n)` of `E(n)`.
    fn order_of_root(&mut self) -> Option<Result<u64>> {
        self.eat("(");
        let inside = self.eat_while(|c| c.is_ascii_digit() || " ,^".contains(c)).trim();
        let order = || inside.parse().ok().filter(|&order| order > 0);
        let refusal = || Error::input("the order of GAP's root of unity `E(n)` must be one positive number below 2^64");
        (!inside.is_empty() && self.eat(")")).then(|| order().ok_or_else(refusal))
    }

    fn field_size(&mut self) -> Option<Result<u64>> {
        let too_large = || Error::limit("the field of this coefficient is past the limit on fields");
        let Some((base, degree)) = self.arguments() else {
            return self.rest().starts_with(')').then(|| Err(too_large()));
        };
        Some(u32::try_from(degree).ok().and_then(|degree| base.checked_pow(degree)).ok_or_else(too_large))
    }
}
