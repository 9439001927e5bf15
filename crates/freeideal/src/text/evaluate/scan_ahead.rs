//! In a long text, other threads scan terms before the parser comes to them.
//!
//! They begin at places that look like the start of a term, and a scan is used only if the parser comes to that very
//! place. While it reads one stretch of the text, the next is scanned. In between, all threads look up as much of each
//! word as is known. They add none, so the words' indices never depend on them.

use super::calculator::ROOT;
use super::term_scanner::TermScanner;
use crate::field::Arithmetic;
use crate::parallel::map_tasks;
use crate::tuning;
use crate::word::{Forest, Letter, WordId};
use std::hint::select_unpredictable;
use std::mem::{replace, swap, take};
use std::ops::Range;
use std::sync::{Mutex, MutexGuard};

const WORDS_IN_STEP: usize = 8;

/// A term whose word is `known` times the letters.
pub(super) struct PlainTerm<'a, K: Arithmetic> {
    pub coefficient: K::Value,
    pub known: WordId,
    /// As read.
    pub letters: &'a [Letter],
    /// Where its text ends.
    pub end: usize,
}

pub(super) struct ScanAhead<'a, K: Arithmetic> {
    /// The stretch that the parser is in, and the first of its parts that it has not left.
    parts: Vec<Part<K>>,
    current: usize,
    end: usize,
    /// Whether the forest is still the one that the stretch began with. If not, the next is not looked up either.
    has_kept_forest: bool,
    upcoming: &'a Upcoming<'a, K>,
    upcoming_end: usize,
    /// Sets idle threads to work on the upcoming stretch.
    start_scanning: &'a dyn Fn(),
}

/// The next stretch. Whichever thread first comes to a part scans it, so none waits for a task that has not begun.
struct Upcoming<'a, K: Arithmetic> {
    scanner: &'a TermScanner<'a, K>,
    parts: Vec<Mutex<Part<K>>>,
}

impl<K: Arithmetic> Upcoming<'_, K> {
    fn lock(&self, index: usize) -> MutexGuard<'_, Part<K>> {
        self.parts[index].lock().expect("scanning does not panic")
    }

    fn scanned(&self, index: usize) -> MutexGuard<'_, Part<K>> {
        let mut part = self.lock(index);
        if let Some(range) = part.due.take() {
            part.scan(self.scanner, range);
        }
        part
    }

    /// Lets the stretch begin here, and returns its end.
    fn move_to(&self, start: usize) -> usize {
        let bound = |parts: usize| (start + parts * tuning::SCANNED_PART).min(self.scanner.text().len());
        for index in 0..self.parts.len() {
            self.lock(index).due = Some(bound(index)..bound(index + 1));
        }
        bound(self.parts.len())
    }
}

/// Runs a parser, with threads ahead of it if the text repays them.
pub(super) fn scanning_ahead<K: Arithmetic, T>(
    scanner: &TermScanner<K>,
    parse: impl FnOnce(Option<ScanAhead<K>>) -> T,
) -> T {
    if scanner.text().len() < 2 * tuning::SCANNED_PART || rayon::current_num_threads() == 1 {
        return parse(None);
    }
    let count = 4 * rayon::current_num_threads();
    let empty_parts = || (0..count).map(|_| Part { due: None, terms: Vec::new(), next: 0, letters: Vec::new() });
    let upcoming = &Upcoming { scanner, parts: empty_parts().map(Mutex::new).collect() };
    rayon::in_place_scope(|scope| {
        // The parser keeps one core busy.
        let scanners = rayon::current_num_threads() - 1;
        let start_scanning = &|| {
            for first in 0..scanners {
                scope.spawn(move |_| (first..count).step_by(scanners).for_each(|index| drop(upcoming.scanned(index))));
            }
        };
        let parts = empty_parts().collect();
        parse(Some(ScanAhead {
            parts,
            current: 0,
            end: 0,
            has_kept_forest: true,
            upcoming,
            upcoming_end: 0,
            start_scanning,
        }))
    })
}

impl<K: Arithmetic> ScanAhead<'_, K> {
    /// The term at this position, if it has been scanned. Those before it are dropped.
    #[inline(always)]
    pub fn term(&mut self, position: usize, forest: &Forest) -> Option<PlainTerm<'_, K>> {
        if position > self.end {
            self.enter_next_stretch(position, forest);
        }
        loop {
            let part = self.parts.get_mut(self.current)?;
            match part.terms.get(part.next) {
                None => self.current += 1,
                Some(term) if term.text.start < position => part.next += 1,
                Some(term) if term.text.start == position => {
                    return Some(self.parts[self.current].take_next(self.has_kept_forest));
                }
                Some(_) => return None,
            }
        }
    }

    /// The parser has begun another forest.
    pub fn forget_words(&mut self) {
        self.has_kept_forest = false;
    }

    #[cold]
    fn enter_next_stretch(&mut self, position: usize, forest: &Forest) {
        let upcoming = self.upcoming;
        if position > self.upcoming_end {
            self.upcoming_end = upcoming.move_to(position);
        }
        let looks_up = replace(&mut self.has_kept_forest, true);
        map_tasks(self.parts.iter_mut().enumerate().collect(), &|(index, part)| {
            swap(part, &mut upcoming.scanned(index));
            if looks_up {
                part.look_up(forest);
            }
        });
        self.current = 0;
        self.end = self.upcoming_end;
        self.upcoming_end = upcoming.move_to(self.end);
        (self.start_scanning)();
    }
}

struct Part<K: Arithmetic> {
    /// The text that is still to be scanned, in place of these terms.
    due: Option<Range<usize>>,
    terms: Vec<Scanned<K>>,
    /// The first term that the parser has not passed.
    next: usize,
    /// As read.
    letters: Vec<Letter>,
}

struct Scanned<K: Arithmetic> {
    text: Range<usize>,
    letters: Range<usize>,
    /// The word that its letters spell before the one at `unknown`.
    known: WordId,
    unknown: usize,
    coefficient: K::Value,
}

impl<K: Arithmetic> Part<K> {
    /// Scans the terms that start in this range, anew.
    fn scan(&mut self, scanner: &TermScanner<K>, range: Range<usize>) {
        self.terms.clear();
        self.letters.clear();
        self.next = 0;
        let bytes = scanner.text().as_bytes();
        let mut position = range.start;
        while let Some(start) = next_start(bytes, position..range.end) {
            let first = self.letters.len();
            let Some((coefficient, end)) = scanner.term(start, &mut self.letters) else {
                self.letters.truncate(first);
                position = start;
                continue;
            };
            let letters = first..self.letters.len();
            self.terms.push(Scanned { text: start..end, letters, known: ROOT, unknown: first, coefficient });
            position = end;
        }
    }

    #[inline(always)]
    fn take_next(&mut self, has_kept_forest: bool) -> PlainTerm<'_, K> {
        let term = &mut self.terms[self.next];
        self.next += 1;
        let (known, unknown) = if has_kept_forest { (term.known, term.unknown) } else { (ROOT, term.letters.start) };
        let letters = &self.letters[unknown..term.letters.end];
        PlainTerm { coefficient: take(&mut term.coefficient), known, letters, end: term.text.end }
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
                term.unknown = next[turn];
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
