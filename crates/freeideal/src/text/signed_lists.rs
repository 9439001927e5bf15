//! Words as lists of signed numbers, in which 1 is the first letter and -1 its inverse: `[[1, 1], [2, -1]]`.

use super::body::Contents;
use super::letters;
use super::lex_names::generator_index;
use super::lexer::Lexer;
use super::source::Span;
use super::token::Token;
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::word::{Letter, Word};

/// A list, with the place of its bracket.
struct List<'a> {
    start: usize,
    is_round: bool,
    /// Whether each is negative, and its digits.
    numbers: Vec<(bool, &'a str)>,
    lists: Vec<List<'a>>,
}

pub(super) struct SignedLists<'a> {
    span: Span<'a>,
    words: Vec<(usize, Vec<Letter>)>,
}

fn next<'a>(lexer: &mut Lexer<'a>) -> Option<Token<'a>> {
    std::iter::from_fn(|| lexer.next().ok()).find(|token| *token != Token::Newline)
}

/// The rest of a list of numbers, or at the top of a list of such lists. `None` for anything else.
fn list<'a>(lexer: &mut Lexer<'a>, opening: &Token, is_top: bool) -> Option<List<'a>> {
    let (open, close) = opening.brackets().filter(|_| matches!(opening, Token::Symbol('[' | '(' | '{')))?;
    let mut found = List { start: lexer.start, is_round: open == '(', numbers: Vec::new(), lists: Vec::new() };
    loop {
        let mut token = next(lexer)?;
        if token == Token::Symbol(close) {
            break;
        }
        let is_negative = token == Token::Symbol('-');
        if is_negative || token == Token::Symbol('+') {
            token = next(lexer)?;
        }
        match token {
            Token::Number(digits) if !digits.contains('.') => found.numbers.push((is_negative, digits)),
            _ if is_top && !is_negative => found.lists.push(list(lexer, &token, false)?),
            _ => return None,
        }
        match next(lexer)? {
            Token::Symbol(',') => {}
            Token::Symbol(symbol) if symbol == close => break,
            _ => return None,
        }
    }
    (found.numbers.is_empty() || found.lists.is_empty()).then_some(found)
}

/// The lists at the top of a text that holds nothing else.
fn top_lists(span: Span<'_>) -> Option<Vec<List<'_>>> {
    let mut lexer = Lexer::new(span);
    let mut lists = Vec::new();
    let mut is_parted = true;
    loop {
        match lexer.next().ok()? {
            Token::End => return Some(lists),
            Token::Newline | Token::Symbol(',' | ';') => is_parted = true,
            Token::Label(_) if is_parted => {}
            wrapper @ Token::Wrapper { is_group: true, .. } if is_parted && lists.is_empty() => {
                let opening = next(&mut lexer)?;
                lists.push(list(&mut lexer, &opening, true).filter(|list| !list.lists.is_empty())?);
                (next(&mut lexer)? == Token::Symbol(wrapper.brackets()?.1)).then_some(())?;
                is_parted = false;
            }
            token if is_parted => {
                lists.push(list(&mut lexer, &token, true)?);
                is_parted = false;
            }
            _ => return None,
        }
    }
}

impl List<'_> {
    fn letters(&self) -> Result<Vec<Letter>> {
        let letter = |&(is_negative, digits): &(bool, &str)| {
            let generator = Letter::generator(generator_index(digits)?);
            Ok(if is_negative { generator.inverse() } else { generator })
        };
        let letters = self.numbers.iter().map(letter).collect::<Result<Vec<_>>>()?;
        let mut points = letters.clone();
        points.sort_unstable();
        points.dedup();
        let is_cycle = points.len() == letters.len().max(2) && !points.iter().any(|point| point.is_inverse());
        if self.is_round && is_cycle {
            return Err(Error::input(
                "this can be the cycle of a permutation, or a word by the numbers of its letters",
            )
            .with_hint("write a word in square brackets, as in `[1, 2]`"));
        }
        Ok(letters)
    }
}

impl<'a> SignedLists<'a> {
    /// `None` for a text that the grammar of expressions is to read.
    pub fn read(span: Span<'a>, contents: Contents, control: &Control) -> Result<Option<Self>> {
        let Some(mut lists) = top_lists(span) else { return Ok(None) };
        match &mut lists[..] {
            [] => return Ok(None),
            [only] if !only.lists.is_empty() && !contents.is_single() => lists = std::mem::take(&mut only.lists),
            [only]
                if matches!(contents, Contents::Words | Contents::Relations(_))
                    && only.numbers.iter().all(|&number| number == (false, "1")) =>
            {
                if !only.numbers.is_empty() {
                    let message = "1 is read as the identity here, not as the first letter";
                    span.warn(only.start, control, message, "write words as a list of lists, as in `[[1]]`");
                }
                return Ok(None);
            }
            // These are numbers in brackets.
            all if all.iter().all(|list| list.is_round && list.numbers.len() == 1) => return Ok(None),
            _ => {}
        }
        if lists.iter().any(|list| !list.lists.is_empty()) || contents.is_single() && lists.len() > 1 {
            return Ok(None);
        }
        let word = |list: &List| Ok((list.start, list.letters().map_err(|error| span.at(list.start, error))?));
        Ok(Some(Self { span, words: lists.iter().map(word).collect::<Result<_>>()? }))
    }

    /// The greatest index of a generator, and the place of a word that has it.
    pub fn last_index(&self) -> Option<(usize, Span<'a>)> {
        let indices =
            self.words.iter().flat_map(|(start, letters)| letters.iter().map(|letter| (letter.index(), *start)));
        indices.max().map(|(index, start)| (index, self.span.part(start..self.span.end)))
    }

    pub fn elements(&self, algebra: &Algebra, contents: Contents) -> Result<Vec<Element>> {
        let element = |(start, letters): &(usize, Vec<Letter>)| {
            if let Some(last) = letters.iter().map(|letter| letter.index()).max() {
                letters::numbered(algebra.alphabet(), "", last).map_err(|error| self.span.at(*start, error))?;
            }
            let word = algebra.word(&letters.iter().copied().collect::<Word>())?;
            if matches!(contents, Contents::Words | Contents::Relations(_)) {
                word.minus(&algebra.one())
            } else {
                Ok(word)
            }
        };
        self.words.iter().map(element).collect()
    }
}
