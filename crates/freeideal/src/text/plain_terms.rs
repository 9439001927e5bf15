//! The fast lane of the parser: runs of terms in the printed form, such as `- 3*x^-2*y`.
//!
//! At the first term that is anything else it stops, and the grammar takes over from there.

use super::plain_scanner::Scanner;
use super::scan_ahead::{PlainTerm, ScanAhead};
use super::values::{Evaluator, ROOT};
use crate::engine::Row;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::word::{Forest, Letter};

pub(super) struct PlainTerms<'a, K: Arithmetic> {
    scanner: &'a Scanner<'a, K>,
    ahead: Option<ScanAhead<'a, K>>,
    letters: Vec<Letter>,
    has_reserved: bool,
}

impl<'a, K: Arithmetic> PlainTerms<'a, K> {
    pub fn new(scanner: &'a Scanner<'a, K>, ahead: Option<ScanAhead<'a, K>>) -> Self {
        Self { scanner, ahead, letters: Vec::new(), has_reserved: false }
    }

    /// Reads terms from `position`, the first with the given sign. Returns whether another is due, with that sign updated.
    #[inline(never)] // inside the grammar, its loop runs short of registers
    pub fn read(
        &mut self,
        position: &mut usize,
        is_negative: &mut bool,
        terms: &mut Row<K>,
        eval: &mut Evaluator<K>,
    ) -> Result<bool> {
        let bytes = self.scanner.text.as_bytes();
        while let Some(PlainTerm { coefficient, known, letters, end }) = self.term(*position, &eval.forest) {
            let word = eval.forest.follow_slice(known, letters)?;
            eval.check_length(eval.forest.depth(word) as u64)?;
            eval.make_room(0)?;
            eval.meter.progress.done = end as u64;
            eval.meter.spend(4)?;
            // Words that keep coming at this rate get their room at once, which saves copying them as the forest grows.
            if !self.has_reserved && eval.forest.len() > 1 << 16 {
                self.has_reserved = true;
                let expected = eval.forest.len() as f64 * bytes.len() as f64 / end as f64;
                eval.forest.reserve((expected as usize).min(bytes.len() / 2));
            }
            let negated = eval.k.neg(&coefficient);
            terms.push((word, if *is_negative { negated } else { coefficient }));
            let Some(&sign @ (b'+' | b'-')) = bytes.get(end) else {
                *position = end;
                return Ok(false);
            };
            *position = end + 1 + usize::from(bytes.get(end + 1) == Some(&b' '));
            *is_negative = sign == b'-';
        }
        Ok(true)
    }

    #[inline(always)]
    fn term(&mut self, position: usize, forest: &Forest) -> Option<PlainTerm<'_, K>> {
        if let Some(term) = self.ahead.as_mut().and_then(|ahead| ahead.term(position, forest)) {
            return Some(term);
        }
        self.letters.clear();
        let (coefficient, end) = self.scanner.term(position, &mut self.letters)?;
        Some(PlainTerm { coefficient, known: ROOT, letters: &self.letters, end })
    }
}
