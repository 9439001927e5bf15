//! The fast lane: runs of terms in the printed form, such as `- 3*x^-2*y`, go straight into a row.

use super::calculator::{Calculator, ROOT};
use super::scan_ahead::{PlainTerm, ScanAhead};
use super::term_scanner::TermScanner;
use crate::engine::Row;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::text::syntax::Run;
use crate::word::{Forest, Letter};

pub(super) struct PlainTerms<'a, K: Arithmetic> {
    scanner: &'a TermScanner<'a, K>,
    ahead: Option<ScanAhead<'a, K>>,
    letters: Vec<Letter>,
    has_reserved: bool,
}

impl<'a, K: Arithmetic> PlainTerms<'a, K> {
    pub fn new(scanner: &'a TermScanner<'a, K>, ahead: Option<ScanAhead<'a, K>>) -> Self {
        Self { scanner, ahead, letters: Vec::new(), has_reserved: false }
    }

    /// The calculator has begun another forest.
    pub fn forget_words(&mut self) {
        self.ahead.iter_mut().for_each(ScanAhead::forget_words);
    }

    /// Adds the terms from `position` to the row, the first with the given sign, and notes them in `run`.
    #[inline(never)] // inside its caller, the loop runs short of registers
    pub fn read(
        &mut self,
        mut position: usize,
        mut is_negative: bool,
        row: &mut Row<K>,
        run: &mut Run,
        calculator: &mut Calculator<K>,
    ) -> Result<()> {
        let scanner = self.scanner;
        let length = scanner.text().len();
        while let Some(PlainTerm { coefficient, known, letters, end }) = self.term(position, &calculator.forest) {
            run.has_letters |= (known != ROOT) | !letters.is_empty();
            let word = calculator.forest.follow_slice(known, letters)?;
            calculator.check_length(calculator.forest.depth(word) as u64)?;
            calculator.make_room(0)?;
            calculator.meter.progress.done = end as u64;
            calculator.meter.spend(4)?;
            // Words that keep coming at this rate get their room at once, which saves copying them as the forest grows.
            if !self.has_reserved && calculator.forest.len() > 1 << 16 {
                self.has_reserved = true;
                let expected = calculator.forest.len() as f64 * length as f64 / end as f64;
                calculator.forest.reserve((expected as usize).min(length / 2));
            }
            if !calculator.k.is_zero(&coefficient) {
                let negated = calculator.k.neg(&coefficient);
                row.push((word, if is_negative { negated } else { coefficient }));
            }
            run.terms += 1;
            run.end = end;
            let Some(next) = scanner.plain.next_term(end) else { break };
            (position, is_negative) = next;
        }
        Ok(())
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
