//! The lines of a survey's files. `docs/word-measures.md` has the format.

use crate::word::{Letter, Word};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Version 1 had no checksums.
pub(super) const VERSION: u32 = 2;

/// A part is a block of orbits, whose prefix has so many letters. Folders store parts, so this cannot change.
pub(super) fn prefix_length(length: usize) -> usize {
    (2 * length / 3).min(9)
}

/// A word, by the signed numbers of its letters from 1.
pub(super) type Tietze = Vec<i32>;

pub(super) fn tietze(letters: &[Letter]) -> Tietze {
    letters.iter().map(|letter| (letter.index() as i32 + 1) * if letter.is_inverse() { -1 } else { 1 }).collect()
}

pub(super) fn word(numbers: &[i32]) -> Word {
    let letter = |&number: &i32| {
        let generator = Letter::generator(number.unsigned_abs() as usize - 1);
        if number < 0 { generator.inverse() } else { generator }
    };
    numbers.iter().map(letter).collect()
}

/// What tells one survey from another. It stands on the first line of each file.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Question {
    pub q: u32,
    pub rank: usize,
    pub length: usize,
    pub leading: bool,
}

/// What was found in the block of orbits with one prefix.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Part {
    pub prefix: Tietze,
    /// Each q-primitivity rank that occurs, ascending, with its number of orbits.
    pub by_rank: Vec<(Option<usize>, u64)>,
    pub counterexamples: Vec<Tietze>,
}

impl Part {
    /// It covers the question too, so a line cannot pass for one of another survey.
    fn checksum(&self, question: Question) -> u32 {
        crc32fast::hash(json(&(question, self)).as_bytes())
    }

    fn fits(&self, question: Question) -> bool {
        let is_word = |word: &Tietze, length| {
            let is_reduced = word.windows(2).all(|pair| pair[0].checked_neg() != Some(pair[1]));
            word.len() == length
                && is_reduced
                && word.iter().all(|n| (1..=question.rank).contains(&(n.unsigned_abs() as usize)))
        };
        is_word(&self.prefix, prefix_length(question.length))
            && self.by_rank.iter().all(|&(rank, _)| rank <= Some(question.rank))
            && self.by_rank.is_sorted_by(|a, b| a.0 < b.0)
            && self.counterexamples.iter().all(|word| is_word(word, question.length))
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Header<Q> {
    pub version: u32,
    #[serde(flatten)]
    pub question: Q,
}

/// A part as it is stored.
#[derive(Serialize, Deserialize)]
pub(super) struct Line {
    #[serde(flatten)]
    pub part: Part,
    pub checksum: Option<u32>,
}

impl Line {
    pub fn new(part: Part, question: Question) -> Self {
        Self { checksum: Some(part.checksum(question)), part }
    }

    /// `None` if it is damaged, or no part of this survey.
    pub fn read(text: &[u8], question: Question, needs_checksum: bool) -> Option<Self> {
        let line: Self = parse(text)?;
        let is_intact = line.checksum.map_or(!needs_checksum, |checksum| checksum == line.part.checksum(question));
        (is_intact && line.part.fits(question)).then_some(line)
    }
}

pub(super) fn parse<T: DeserializeOwned>(text: &[u8]) -> Option<T> {
    serde_json::from_slice(text).ok()
}

pub(super) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("it holds only numbers and lists")
}
