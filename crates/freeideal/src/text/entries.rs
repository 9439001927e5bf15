//! The rows of matrices: `[1, 0, 3]`, or sparse with columns from 1, `[(1, 1), (3, 3)]`.
//!
//! A matrix has millions of entries. Integers, and entries that have been read before, are taken straight from the bytes.

use super::expression::Parser;
use super::token::Token;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::operations::Line;
use hashbrown::HashMap;

const LONGEST_KNOWN: usize = 24;
const MOST_KNOWN: usize = 1 << 17;
/// So many digits fit in a machine word.
const MOST_DIGITS: usize = 19;

/// The values of entries by their text.
pub(super) struct KnownEntries<K: Arithmetic>(HashMap<Box<[u8]>, K::Value>);

impl<K: Arithmetic> Default for KnownEntries<K> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

/// Whether the byte means the same wherever it stands in an entry.
#[inline]
fn is_plain(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b' ' | b'-' | b'/' | b'*' | b'^' | b'(' | b')' | b'Z')
}

/// The length of the plain entries, each with its comma, that a text begins with. They give no letter an action.
pub(super) fn plain_length(text: &str) -> usize {
    let mut length = 0;
    for (position, byte) in text.bytes().enumerate() {
        if byte == b',' {
            length = position + 1;
        } else if !is_plain(byte) || position > length + LONGEST_KNOWN {
            break;
        }
    }
    length
}

impl<K: Arithmetic> Parser<'_, K> {
    pub fn line(&mut self, known: &mut KnownEntries<K>) -> Result<Line<K>> {
        if !self.is_at('[') {
            return self.unexpected("a row `[a, b, ...]`");
        }
        self.bracketed(|parser| match parser.is_at_column()? {
            true => parser.separated(Self::sparse_entry).map(Line::Sparse),
            false => parser.dense_entries(known).map(Line::Dense),
        })
    }

    fn is_at_column(&self) -> Result<bool> {
        let mut ahead = self.lexer.clone();
        Ok(self.is_at('(') && matches!(ahead.next()?, Token::Number(_)) && ahead.next()? == Token::Symbol(','))
    }

    fn sparse_entry(&mut self) -> Result<(usize, K::Value)> {
        if !self.is_at('(') {
            return self.unexpected("`(column, entry)`, as the row began");
        }
        self.bracketed(|parser| {
            let number = if let Token::Number(digits) = parser.token { digits.parse::<usize>().ok() } else { None };
            let Some(column) = number.and_then(|number| number.checked_sub(1)) else {
                return parser.unexpected("a column, counted from 1");
            };
            parser.advance()?;
            if !parser.eat(',')? {
                return parser.unexpected("`,` and an entry");
            }
            Ok((column, parser.matrix_entry()?))
        })
    }

    fn matrix_entry(&mut self) -> Result<K::Value> {
        self.check_entry();
        self.check_unknown_field();
        self.scalar()
    }

    fn dense_entries(&mut self, known: &mut KnownEntries<K>) -> Result<Vec<K::Value>> {
        let bytes = self.lexer.span.prefix().as_bytes();
        let mut entries = Vec::new();
        while !matches!(self.token, Token::Symbol(')' | ']' | '}' | '>' | ';')) {
            let start = self.lexer.start;
            let end = self.plain_entries(start, known, &mut entries);
            if end > start {
                self.eval.meter.spend(end - start)?;
                self.lexer.position = end;
                self.advance()?;
                continue;
            }
            let entry = self.matrix_entry()?;
            let text = &bytes[start..self.lexer.start];
            if text.len() <= LONGEST_KNOWN && known.0.len() < MOST_KNOWN && text.iter().copied().all(is_plain) {
                known.0.insert(text.into(), entry.clone());
            }
            entries.push(entry);
            if !self.eat(',')? {
                break;
            }
        }
        Ok(entries)
    }

    /// Reads entries that are each followed by a comma, as far as they need no grammar. Returns where it stops.
    fn plain_entries(&self, mut position: usize, known: &KnownEntries<K>, entries: &mut Vec<K::Value>) -> usize {
        let bytes = self.lexer.span.prefix().as_bytes();
        let k = &self.eval.k;
        let field = self.eval.algebra.field();
        // In an extension, a greater integer gets a warning.
        let is_extension = field.size().is_some_and(|size| size != field.characteristic());
        let bound = if is_extension { field.characteristic() } else { u64::MAX };
        let most_digits = MOST_DIGITS.min(self.eval.limits.digits.try_into().unwrap_or(usize::MAX));
        loop {
            let gap = bytes[position..].iter().take_while(|&&byte| byte == b' ' || byte == b'\n').count();
            let rest = &bytes[position + gap..];
            let Some(length) = rest.iter().take(LONGEST_KNOWN + 1).position(|&byte| byte == b',') else { break };
            let text = &rest[..length];
            let digits = text.strip_prefix(b"-").unwrap_or(text);
            let is_integer = (1..=most_digits).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit);
            let magnitude = is_integer.then(|| digits.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0')));
            entries.push(match magnitude.filter(|&magnitude| magnitude < bound) {
                Some(magnitude) if digits.len() < text.len() => k.neg(&k.natural(magnitude)),
                Some(magnitude) => k.natural(magnitude),
                None => match known.0.get(text) {
                    Some(entry) => entry.clone(),
                    None => break,
                },
            });
            position += gap + length + 1;
        }
        position
    }
}
