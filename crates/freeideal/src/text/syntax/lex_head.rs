//! The head of a presentation: all that precedes its relations. Only its bar tells it from a list of generators.

use super::lexer::Lexer;
use super::statement::{Declaration, opens_relations};
use super::token::Token;
use crate::word::Alphabet;
use hashbrown::HashSet;

const MAGMA_TITLES: [&str; 2] = ["Group", "FPGroup"];
const MONOID_TITLES: [&str; 2] = ["Monoid", "Mon"];
const SAGE_TITLES: [&str; 3] = ["Finitely", "presented", "group"];

/// The exponents by which the head of a ring gives a letter an inverse: `K<x, x^-1>`, or at once `K<x^{\pm 1}>`.
const INVERSE: [&str; 3] = ["^-1", "^{-1}", "⁻¹"];
const BOTH_SIGNS: [&str; 6] = [r"^{\pm 1}", r"^{\pm1}", r"^{\pm}", r"^\pm", "^{±1}", "^±1"];

#[derive(Default)]
struct Letters {
    names: Vec<String>,
    /// The names that are shown with an inverse.
    inverted: Vec<String>,
    is_closed: bool,
}

/// Reads `a, b |` or `a, b >`.
fn letters(lexer: &mut Lexer, is_of_ring: bool) -> Option<Letters> {
    let mut letters = Letters::default();
    loop {
        match lexer.next_past_lines().ok()? {
            Token::Name(name) => {
                let mut has = |exponents: &[&str]| is_of_ring && exponents.iter().any(|exponent| lexer.eat(exponent));
                let is_inverse = has(&INVERSE);
                letters.inverted.extend((is_inverse || has(&BOTH_SIGNS)).then(|| name.shown().into_owned()));
                letters.names.extend((!is_inverse).then(|| name.shown().into_owned()));
            }
            Token::Symbol(',') => {}
            Token::Symbol('|' | ':' | ';') => return Some(letters),
            Token::Symbol('>') if is_of_ring => return Some(Letters { is_closed: true, ..letters }),
            Token::Key(name) if !opens_relations(name) => {
                letters.names.push(name.into());
                return Some(letters);
            }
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
        let Letters { names, inverted, is_closed } = letters(&mut lexer, ring.is_some())?;
        let inverted: HashSet<_> = inverted.iter().collect();
        let lacks_inverse = |&position: &usize| (is_monoid || ring.is_some()) && !inverted.contains(&names[position]);
        let noninvertible: Vec<_> = (0..names.len()).filter(lacks_inverse).collect();
        // An inverse stands beside its letter.
        (ring.is_none() || noninvertible.len() + inverted.len() == names.len()).then_some(())?;
        let declaration = Declaration { names, start: opening, noninvertible, ring };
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
