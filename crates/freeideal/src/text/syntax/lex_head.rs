//! The head of a presentation: all that precedes its relations. Only its bar tells it from a list of generators.

use super::lexer::Lexer;
use super::statement::{Declaration, opens_relations};
use super::token::Token;
use crate::word::Alphabet;

const MAGMA_TITLES: [&str; 2] = ["Group", "FPGroup"];
const MONOID_TITLES: [&str; 2] = ["Monoid", "Mon"];
const SAGE_TITLES: [&str; 3] = ["Finitely", "presented", "group"];

/// Reads `a, b |` or `a, b >`. Returns the names, and whether the bracket has closed.
fn names(lexer: &mut Lexer) -> Option<(Vec<String>, bool)> {
    let mut names = Vec::new();
    loop {
        match lexer.next_past_lines().ok()? {
            Token::Name(name) => names.push(name.shown().into_owned()),
            Token::Symbol(',') => {}
            Token::Symbol('|' | ':' | ';') => return Some((names, false)),
            Token::Symbol('>') => return Some((names, true)),
            Token::Key(name) if !opens_relations(name) => return Some(([names, vec![name.into()]].concat(), false)),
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
    /// After the bar, or if `is_closed` after the `>` of `K<x, y>`.
    pub after_letters: Lexer<'a>,
    pub is_closed: bool,
    pub declaration: Declaration,
    pub is_magma: bool,
}

impl<'a> Head<'a> {
    /// The head that begins with this token, which the lexer has just given.
    pub fn read(mut token: Token<'a>, mut lexer: Lexer<'a>) -> Option<Self> {
        let start = lexer.start;
        let mut is_magma = false;
        let mut is_monoid = false;
        let mut ring = None;
        loop {
            match token {
                Token::Symbol('<') => break,
                Token::Label(_) => {
                    token = lexer.next_past_lines().ok()?;
                    continue;
                }
                Token::Name(name) if MAGMA_TITLES.contains(&name.written) => is_magma = true,
                Token::Name(name) if MONOID_TITLES.contains(&&*name.text) => is_monoid = true,
                Token::Ring => ring = Some(lexer.start..lexer.position),
                Token::Name(name) if SAGE_TITLES.contains(&name.written) => {}
                Token::Name(_) => magma_assignment(&mut lexer)?,
                _ => return None,
            }
            token = lexer.next().ok()?;
        }
        let opening = lexer.start;
        let (names, is_closed) = names(&mut lexer).filter(|&(_, is_closed)| !is_closed || ring.is_some())?;
        let declare = if is_monoid || ring.is_some() { Declaration::of_monoid } else { Declaration::of_group };
        let declaration = Declaration { ring, ..declare(names, opening) };
        Some(Self { start, opening, after_letters: lexer, is_closed, declaration, is_magma })
    }
}

/// Whether the next token opens angle brackets, or is a title that says that their letters have no inverses.
pub(crate) fn opens_presentation(mut lexer: Lexer) -> bool {
    match lexer.next_past_lines() {
        Ok(Token::Symbol('<') | Token::Ring) => true,
        Ok(Token::Name(name)) => {
            MONOID_TITLES.contains(&&*name.text) && lexer.next().is_ok_and(|next| next == Token::Symbol('<'))
        }
        _ => false,
    }
}
