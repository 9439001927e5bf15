//! The tokens of the strict form.

use super::lexer::{Lexer, unexpected_character};
use super::token::{Constant, Name, Token};
use crate::error::Result;
use crate::text::hints::STRICT;
use crate::word::Alphabet;

impl<'a> Lexer<'a> {
    /// `None` for what is skipped.
    pub fn strict_token(&mut self) -> Result<Option<Token<'a>>> {
        let Some(c) = self.rest().chars().next() else { return Ok(Some(Token::End)) };
        if c.is_ascii_digit() {
            return Ok(Some(Token::Number(self.digits())));
        }
        if let Some(root) = self.attempt(Self::root) {
            return Ok(Some(Token::Constant(root)));
        }
        self.position += c.len_utf8();
        Ok(Some(match c {
            '\n' => Token::Newline,
            ' ' | '\t' | '\u{feff}' => return Ok(None),
            '#' => {
                self.eat_while(|c| c != '\n');
                return Ok(None);
            }
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | ',' | ';' | '=' => Token::Symbol(c),
            _ if Alphabet::starts_name(c) => {
                self.eat_while(Alphabet::continues_name);
                let name = self.written();
                if self.eat(":") { Token::Key(name) } else { Token::Name(Name::verbatim(name)) }
            }
            _ => return Err(unexpected_character(c).with_hint(STRICT)),
        }))
    }

    /// `Z(q)` or `E(n)`.
    fn root(&mut self) -> Option<Constant> {
        let root = if self.eat("Z(") { Constant::Root } else { self.eat("E(").then_some(Constant::RootOfUnity)? };
        let number = self.digits().parse().ok()?;
        self.eat(")").then(|| root(number))
    }
}
