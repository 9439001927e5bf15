//! The fast lane of the parser: runs of terms in the printed form, such as `- 3*x^-2*y`.
//!
//! At the first term that is anything else it stops, and the grammar takes over from there. In a long text, all threads
//! scan ahead, from places that look like the start of a term. A scan is used only if the parser comes to that very place.
//! The threads also look up as much of each word as is known. They add none, so the words' indices never depend on them.

use super::plain_scanner::Scanner;
use super::values::{Evaluator, ROOT};
use crate::engine::Row;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::tuning;
use crate::word::{Forest, Frame, Letter, WordId};
use rayon::prelude::*;
use std::hint::select_unpredictable;
use std::mem::take;
use std::ops::Range;

const WORDS_IN_STEP: usize = 8;

pub(super) struct PlainTerms<'a, K: Arithmetic> {
    scanner: Scanner<'a, K>,
    letters: Vec<Letter>,
    has_reserved: bool,
    /// Consecutive parts of the text that have been scanned ahead, and the first that the parser has not left.
    parts: Vec<Part<K>>,
    current: usize,
    /// Where they end. It is past the text if scanning ahead does not pay.
    scanned: usize,
}

struct Part<K: Arithmetic> {
    terms: Vec<Scanned<K>>,
    /// The first term that the parser has not passed.
    next: usize,
    /// As read.
    letters: Vec<Letter>,
}

struct Scanned<K: Arithmetic> {
    text: Range<usize>,
    /// Its word is `known` times these letters.
    known: WordId,
    letters: Range<usize>,
    coefficient: K::Value,
}

impl<K: Arithmetic> Part<K> {
    /// Scans the terms that start in this range, anew.
    fn scan(&mut self, scanner: &Scanner<K>, range: Range<usize>, frame: &Frame) {
        self.terms.clear();
        self.letters.clear();
        self.next = 0;
        let bytes = scanner.text.as_bytes();
        let mut position = range.start;
        while let Some(start) = next_start(bytes, position..range.end) {
            let first = self.letters.len();
            let Some((coefficient, end)) = scanner.term(start, &mut self.letters) else {
                self.letters.truncate(first);
                position = start;
                continue;
            };
            frame.arrange(&mut self.letters[first..]);
            self.terms.push(Scanned { text: start..end, known: ROOT, letters: first..self.letters.len(), coefficient });
            position = end;
        }
    }

    /// Follows each word as far as the forest has it. They take turns, so that their cache misses overlap.
    fn look_up(&mut self, forest: &Forest) {
        // A word that has no letter left looks at this one, to no effect.
        self.letters.push(Letter(0));
        for group in self.terms.as_chunks_mut::<WORDS_IN_STEP>().0 {
            let mut known = [ROOT; WORDS_IN_STEP];
            let mut next = group.each_ref().map(|term| term.letters.start);
            let ends = group.each_ref().map(|term| term.letters.end);
            let mut has_moved = true;
            while take(&mut has_moved) {
                // Where a word stops is as good as random, so no branch is taken on it.
                for turn in 0..WORDS_IN_STEP {
                    let product = forest.find(known[turn], self.letters[next[turn]]);
                    let moves = product.is_some() & (next[turn] < ends[turn]);
                    known[turn] = select_unpredictable(moves, product, Some(known[turn])).unwrap_or(ROOT);
                    next[turn] += usize::from(moves);
                    has_moved |= moves;
                }
            }
            for (turn, term) in group.iter_mut().enumerate() {
                term.known = known[turn];
                term.letters.start = next[turn];
            }
        }
    }
}

/// The place after the first line break, sign, bracket or comma in the range, and after a space that follows it.
#[inline]
fn next_start(bytes: &[u8], range: Range<usize>) -> Option<usize> {
    let precedes_term = |&at: &usize| match bytes[at] {
        b'\n' | b'+' | b',' | b'(' => true,
        b'-' => at == 0 || bytes[at - 1] != b'^',
        _ => false,
    };
    let after = range.into_iter().find(precedes_term)? + 1;
    Some(after + usize::from(bytes.get(after) == Some(&b' ')))
}

impl<'a, K: Arithmetic> PlainTerms<'a, K> {
    pub fn new(scanner: Scanner<'a, K>) -> Self {
        let is_long = scanner.text.len() >= 2 * tuning::SCANNED_PART;
        let scanned = if is_long && rayon::current_num_threads() > 1 { 0 } else { usize::MAX };
        Self { scanner, letters: Vec::new(), has_reserved: false, parts: Vec::new(), current: 0, scanned }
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
        while let Some((value, known, letters, end)) = self.term(*position, eval.algebra.frame(), &eval.forest) {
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
            let negated = eval.k.neg(&value);
            terms.push((word, if *is_negative { negated } else { value }));
            let Some(&sign @ (b'+' | b'-')) = bytes.get(end) else {
                *position = end;
                return Ok(false);
            };
            *position = end + 1 + usize::from(bytes.get(end + 1) == Some(&b' '));
            *is_negative = sign == b'-';
        }
        Ok(true)
    }

    /// The coefficient of the term at this position, a known word with the letters that follow it as read, and where it ends.
    #[inline(always)]
    fn term(
        &mut self,
        position: usize,
        frame: &Frame,
        forest: &Forest,
    ) -> Option<(K::Value, WordId, &[Letter], usize)> {
        if position >= self.scanned {
            self.scan_ahead(position, frame, forest);
        }
        while let Some(part) = self.parts.get_mut(self.current) {
            match part.terms.get_mut(part.next) {
                None => self.current += 1,
                Some(term) if term.text.start < position => part.next += 1,
                Some(term) if term.text.start == position => {
                    part.next += 1;
                    let coefficient = take(&mut term.coefficient);
                    let part = &self.parts[self.current];
                    let term = &part.terms[part.next - 1];
                    return Some((coefficient, term.known, &part.letters[term.letters.clone()], term.text.end));
                }
                Some(_) => break,
            }
        }
        self.letters.clear();
        let (coefficient, end) = self.scanner.term(position, &mut self.letters)?;
        frame.arrange(&mut self.letters);
        Some((coefficient, ROOT, &self.letters, end))
    }

    #[cold]
    fn scan_ahead(&mut self, start: usize, frame: &Frame, forest: &Forest) {
        let length = self.scanner.text.len();
        let part = || Part { terms: Vec::new(), next: 0, letters: Vec::new() };
        self.parts.resize_with(4 * rayon::current_num_threads(), part);
        let bound = |parts: usize| (start + parts * tuning::SCANNED_PART).min(length);
        self.parts.par_iter_mut().enumerate().for_each(|(index, part)| {
            part.scan(&self.scanner, bound(index)..bound(index + 1), frame);
            part.look_up(forest);
        });
        self.current = 0;
        self.scanned = bound(self.parts.len()) + 1;
    }
}
