//! The tokens that are commands of LaTeX.

use super::lexer::Lexer;
use super::token::{Name, Token};
use crate::error::{Error, Result};
use crate::text::greek::greek_letters;
use crate::text::hints::clipped;
use crate::word::Alphabet;

/// They only set a formula apart.
const ENVIRONMENTS: [&str; 7] = ["equation", "displaymath", "align", "aligned", "gather", "multline", "split"];

impl<'a> Lexer<'a> {
    /// What follows a backslash; `None` for what is skipped.
    pub fn latex(&mut self) -> Result<Option<Token<'a>>> {
        if let Some(ring) = self.attempt(Self::ring) {
            return Ok(Some(ring));
        }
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
            "\\" => {
                self.eat("*");
                self.attempt(Self::row_distance);
                Token::Newline
            }
            "cdot" | "times" | "ast" => Token::Symbol('*'),
            "frac" | "tfrac" | "dfrac" => Token::Fraction,
            "{" | "lbrace" => Token::Symbol('{'),
            "}" | "rbrace" => Token::Symbol('}'),
            "langle" | "prec" => Token::Symbol('<'),
            "rangle" => Token::Symbol('>'),
            "mid" | "vert" => Token::Symbol('|'),
            "colon" => Token::Symbol(':'),
            "begin" | "end" if self.attempt(Self::environment).is_some() => {
                self.gap.is_wide = true;
                return Ok(None);
            }
            "(" | ")" | "[" | "]" | "quad" | "qquad" => {
                self.gap.is_wide = true;
                return Ok(None);
            }
            "," | ";" | ":" | "!" | " " | "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr"
            | "bigm" | "Bigm" | "biggl" | "biggr" | "middle" | "displaystyle" => return Ok(None),
            "mathrm" | "mathit" | "mathbf" | "operatorname" | "text" => {
                let name = self
                    .eat("{")
                    .then(|| self.eat_while(|c| Alphabet::continues_name(c) || c == '\\'))
                    .filter(|name| name.starts_with(Alphabet::starts_name) && !name.replace(r"\_", "").contains('\\'));
                let name = name
                    .filter(|_| self.eat("}"))
                    .ok_or_else(|| Error::input(format!("`\\{command}` must hold the name of a letter")))?;
                let text = self.with_indices(name.replace(r"\_", "_").into());
                Token::Name(Name { text, written: self.written() })
            }
            _ => match greek_letters().find(|pair| Some(pair.0) == command.strip_prefix("var") || pair.0 == command) {
                Some((_, letter)) => self.name_or_label(letter, letter.into()),
                None if command == "mathbb" => {
                    let error = Error::input(r"the LaTeX command `\mathbb` is not known here");
                    return Err(error
                        .with_hint(r"it may name the field of a free algebra, as `\mathbb{Q}` or `\mathbb{F}_9` do"));
                }
                None => return Err(Error::input(format!("the LaTeX command `\\{}` is not known", clipped(command)))),
            },
        }))
    }

    /// The `{align*}` of `\begin{align*}`.
    fn environment(&mut self) -> Option<()> {
        let name = self.eat("{").then(|| self.eat_while(|c| c.is_ascii_alphabetic()))?;
        self.eat("*");
        (ENVIRONMENTS.contains(&name) && self.eat("}")).then_some(())
    }

    /// The `[2pt]` of `\\[2pt]`.
    fn row_distance(&mut self) -> Option<()> {
        let length = self.eat("[").then(|| self.eat_while(|c| c.is_ascii_digit() || "-. ".contains(c)))?;
        let has_unit = ["pt]", "ex]", "em]", "mm]", "cm]", "in]"].iter().any(|unit| self.eat(unit));
        (has_unit && !length.is_empty()).then_some(())
    }
}
