//! Cyclic words up to rotation and relabelling, each as the least word that stands for it.

use crate::word::Letter;
use std::cmp::Ordering;

/// The most letters in such a word.
pub(super) const LONGEST: usize = u8::MAX as usize;

/// A rotation of a word, with the generators renamed in the order in which they first occur, each as a positive letter.
/// That is the least of its relabellings.
fn renamed_rotation(cycle: &[Letter], start: usize) -> impl Iterator<Item = Letter> {
    // For each generator, 0 until it occurs, and then 1 more than the code of its new letter.
    let mut labels = [0u8; LONGEST / 2];
    let mut unused = 0;
    cycle[start..].iter().chain(&cycle[..start]).map(move |letter| {
        let sign = u8::from(letter.is_inverse());
        let label = &mut labels[letter.index()];
        if *label == 0 {
            *label = 1 + unused + sign;
            unused += 2;
        }
        Letter(u32::from((*label - 1) ^ sign))
    })
}

fn is_less(cycle: &[Letter], start: usize, other: &[Letter]) -> bool {
    renamed_rotation(cycle, start).lt(other.iter().copied())
}

/// Replaces the contents of `least` by the word that stands for a cyclically reduced word.
pub(super) fn least_form(cycle: &[Letter], least: &mut Vec<Letter>) {
    least.clear();
    for start in 0..cycle.len() {
        if least.is_empty() || is_less(cycle, start, least) {
            least.clear();
            least.extend(renamed_rotation(cycle, start));
        }
    }
}

/// What is known of a prefix.
#[derive(Clone, Copy, Default)]
struct Level {
    generators: usize,
    /// How many of them occur just once.
    lone: usize,
    /// Where its part of `ties` starts.
    first_tie: usize,
}

/// A reduced word that is no greater than any of its suffixes is once renamed, as every prefix of a least form is.
///
/// Only words of one letter, and those in which each generator occurs at least twice, are looked for. Any other word is
/// primitive, and so not a shortest one.
#[derive(Clone)]
pub(super) struct Prefix {
    rank: usize,
    /// That of the whole word.
    length: usize,
    letters: Vec<Letter>,
    /// One for each length from 0.
    levels: Vec<Level>,
    /// For each length in turn, the lengths of the proper suffixes that become prefixes when they are renamed.
    ties: Vec<usize>,
}

impl Prefix {
    pub fn empty(rank: usize, length: usize) -> Self {
        debug_assert!(rank <= LONGEST / 2);
        Self { rank, length, letters: Vec::new(), levels: vec![Level::default()], ties: Vec::new() }
    }

    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    pub fn whole_length(&self) -> usize {
        self.length
    }

    /// How many occur in it.
    pub fn generators(&self) -> usize {
        self.level().generators
    }

    fn level(&self) -> Level {
        self.levels[self.letters.len()]
    }

    /// Appends the letter, unless no least form starts that way.
    fn try_push(&mut self, letter: Letter) -> bool {
        if self.letters.last() == Some(&letter.inverse()) {
            return false;
        }
        let length = self.letters.len();
        let Level { generators, lone, first_tie } = self.level();
        let mut earlier = (0..length).rev().filter(|&position| self.letters[position].index() == letter.index());
        let last = earlier.next();
        let lone = if last.is_none() { lone + 1 } else { lone - usize::from(lone > 0 && earlier.next().is_none()) };
        if lone >= self.length - length && self.length > 1 {
            return false;
        }
        let end = self.ties.len();
        for position in first_tie..end {
            let tie = self.ties[position];
            // Inside the suffix, the letter is renamed as its generator was the last time; else it is the next new one.
            let renamed = match last.and_then(|last| Some((last, (last + tie).checked_sub(length)?))) {
                Some((last, twin)) if self.letters[last] == letter => self.letters[twin],
                Some((_, twin)) => self.letters[twin].inverse(),
                None => Letter::generator(self.levels[tie].generators),
            };
            match renamed.cmp(&self.letters[tie]) {
                Ordering::Less => {
                    self.ties.truncate(end);
                    return false;
                }
                Ordering::Equal => self.ties.push(tie + 1),
                Ordering::Greater => {}
            }
        }
        self.ties.extend((length > 0).then_some(1));
        self.letters.push(letter);
        self.levels.push(Level { generators: generators + usize::from(last.is_none()), lone, first_tie: end });
        true
    }

    fn pop(&mut self) -> Letter {
        self.ties.truncate(self.level().first_tie);
        self.levels.pop();
        self.letters.pop().expect("there is a letter to take back")
    }

    /// Moves to the least prefix of this length that keeps the first `kept` letters, and that from here on goes on with
    /// a letter of at least this code, or lies further on. Returns whether there is one.
    fn seek(&mut self, mut code: u32, kept: usize, length: usize) -> bool {
        while self.letters.len() < length {
            let known = self.level().generators;
            let codes = 2 * known + usize::from(known < self.rank);
            if (code as usize) < codes {
                code = if self.try_push(Letter(code)) { 0 } else { code + 1 };
            } else if self.letters.len() > kept {
                code = self.pop().0 + 1;
            } else {
                return false;
            }
        }
        true
    }

    /// Grows to its least extension of this length. Returns whether there is one.
    pub fn grow(&mut self, length: usize) -> bool {
        self.seek(0, self.letters.len(), length)
    }

    /// Moves to the next prefix of its length with the same first `kept` letters. Returns whether there is one.
    pub fn advance(&mut self, kept: usize) -> bool {
        let length = self.letters.len();
        length > kept && {
            let code = self.pop().0 + 1;
            self.seek(code, kept, length)
        }
    }

    /// Whether it is cyclically reduced, and the least form of its cyclic word.
    pub fn is_least_form(&self) -> bool {
        let word = &self.letters;
        let wraps_to_less = |&tie: &usize| is_less(word, word.len() - tie, word);
        word.last().is_none_or(|last| *last != word[0].inverse())
            && !self.ties[self.level().first_tie..].iter().any(wraps_to_less)
    }
}
