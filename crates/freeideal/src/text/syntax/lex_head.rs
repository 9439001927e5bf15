//! The head of a presentation: all that precedes its relations. Only its bar tells it from a list of generators.

use super::lexer::Lexer;
use super::statement::opens_relations;
use super::token::Token;
use crate::word::Alphabet;

const MAGMA_TITLES: [&str; 2] = ["Group", "FPGroup"];
const SAGE_TITLES: [&str; 3] = ["Finitely", "presented", "group"];

/// Reads `a, b |`.
fn names_before_bar(lexer: &mut Lexer) -> Option<Vec<String>> {
    let mut names = Vec::new();
    loop {
        match lexer.next_past_lines().ok()? {
            Token::Name(name) => names.push(name.shown().into_owned()),
            Token::Symbol(',') => {}
            Token::Symbol('|' | ':' | ';') => return Some(names),
            Token::Key(name) if !opens_relations(name) => return Some([names, vec![name.into()]].concat()),
            _ => return None,
        }
    }
}

/// Reads the `<a, b> :=` of `G<a, b> := Group<...>`.
fn magma_assignment(lexer: &mut Lexer) -> Option<()> {
    lexer.eat("<").then_some(())?;
    lexer.eat_while(|c| Alphabet::continues_name(c) || c == ',' || c == ' ');
    lexer.eat(">").then_some(())?;
    lexer.eat_while(|c| c == ' ');
    lexer.eat(":=").then_some(())
}

pub(crate) struct Head<'a> {
    /// Where its first token begins, and where its bracket opens.
    pub start: usize,
    pub opening: usize,
    pub after_bar: Lexer<'a>,
    pub names: Vec<String>,
    pub is_magma: bool,
}

impl<'a> Head<'a> {
    /// The head that begins with this token, which the lexer has just given.
    pub fn read(mut token: Token<'a>, mut lexer: Lexer<'a>) -> Option<Self> {
        let start = lexer.start;
        let mut is_magma = false;
        loop {
            match token {
                Token::Symbol('<') => break,
                Token::Label(_) => {
                    token = lexer.next_past_lines().ok()?;
                    continue;
                }
                Token::Name(name) if MAGMA_TITLES.contains(&name.written) => is_magma = true,
                Token::Name(name) if SAGE_TITLES.contains(&name.written) => {}
                Token::Name(_) => magma_assignment(&mut lexer)?,
                _ => return None,
            }
            token = lexer.next().ok()?;
        }
        let opening = lexer.start;
        let names = names_before_bar(&mut lexer)?;
        Some(Self { start, opening, after_bar: lexer, names, is_magma })
    }
}
