//! The fast lane for matrices, which have millions of entries. Integers, and entries that have been read before, are
//! taken straight from the bytes.

use crate::text::limits::Limits;
use hashbrown::HashMap;

const LONGEST_KNOWN: usize = 24;
const MOST_KNOWN: usize = 1 << 17;
/// So many digits fit in a machine word.
const MOST_DIGITS: usize = 19;

/// The values of entries by their text.
pub(crate) struct KnownEntries<'a, V> {
    bytes: &'a [u8],
    most_digits: usize,
    known: HashMap<&'a [u8], V>,
}

/// Whether the byte means the same wherever it stands in an entry.
fn is_plain(byte: &u8) -> bool {
    matches!(byte, b'0'..=b'9' | b' ' | b'+' | b'-' | b'/' | b'*' | b'^' | b'(' | b')' | b'E' | b'Z' | b'a'..=b'z')
}

impl<'a, V: Clone> KnownEntries<'a, V> {
    pub fn new(text: &'a str, limits: Limits) -> Self {
        let most_digits = MOST_DIGITS.min(limits.digits.try_into().unwrap_or(usize::MAX));
        Self { bytes: text.as_bytes(), most_digits, known: HashMap::new() }
    }

    /// What stands from here up to the next comma, if that is near.
    #[inline]
    fn text_at(&self, start: usize) -> Option<&'a [u8]> {
        let rest = &self.bytes[start..];
        rest.iter().take(LONGEST_KNOWN + 1).position(|&byte| byte == b',').map(|length| &rest[..length])
    }

    /// Keeps the value that the grammar has found for the entry at this place.
    pub fn learn(&mut self, place: &std::ops::Range<usize>, value: &V) {
        if let Some(text) = self.text_at(place.start)
            && text.trim_ascii_end().len() == place.len()
            && text.iter().all(is_plain)
            && self.known.len() < MOST_KNOWN
        {
            self.known.insert(text, value.clone());
        }
    }

    /// Reads entries that are each followed by a comma, as far as they need no grammar. Returns where it stops.
    /// `integer` takes whether a number is negative, and its magnitude; it may leave that to the grammar.
    pub fn read(&self, mut position: usize, integer: impl Fn(bool, u64) -> Option<V>, entries: &mut Vec<V>) -> usize {
        loop {
            let gap = self.bytes[position..].iter().take_while(|&&byte| byte == b' ' || byte == b'\n').count();
            let Some(text) = self.text_at(position + gap) else { return position };
            let digits = text.strip_prefix(b"-").unwrap_or(text);
            let is_integer = (1..=self.most_digits).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit);
            let magnitude = is_integer.then(|| digits.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0')));
            let value = magnitude.and_then(|magnitude| integer(digits.len() < text.len(), magnitude));
            let Some(value) = value.or_else(|| self.known.get(text).cloned()) else { return position };
            entries.push(value);
            position += gap + text.len() + 1;
        }
    }
}
