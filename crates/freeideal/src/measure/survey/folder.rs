//! The results of a survey on disk. `docs/word-measures.md` has the format.
//!
//! Each run appends to a file of its own, so runs need no lock. A line stands for a whole part, and counts once however
//! often it occurs. One that a killed run left unfinished has no line break, and its part is done again.

use crate::error::{Error, ErrorKind, Result};
use crate::word::{Letter, Word};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

const VERSION: u32 = 1;
const OPENING: &str = "survey-GF";
const ENDING: &str = ".jsonl";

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

#[derive(Serialize, Deserialize)]
struct Header<Q> {
    version: u32,
    #[serde(flatten)]
    question: Q,
}

/// What was found in the block of orbits with one prefix.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Part {
    pub prefix: Tietze,
    /// Each q-primitivity rank that occurs, ascending, with its number of orbits.
    pub by_rank: Vec<(Option<usize>, u64)>,
    pub counterexamples: Vec<Tietze>,
}

impl Part {
    fn fits(&self, question: Question, prefix_length: usize) -> bool {
        let is_word = |word: &Tietze, length| {
            let is_reduced = word.windows(2).all(|pair| pair[0].checked_neg() != Some(pair[1]));
            word.len() == length
                && is_reduced
                && word.iter().all(|n| (1..=question.rank).contains(&(n.unsigned_abs() as usize)))
        };
        is_word(&self.prefix, prefix_length)
            && self.by_rank.iter().all(|&(rank, _)| rank <= Some(question.rank))
            && self.counterexamples.iter().all(|word| is_word(word, question.length))
    }
}

pub(super) struct Folder<'a> {
    path: &'a Path,
    question: Question,
    /// This run's file, from its first result on.
    file: Mutex<Option<File>>,
}

fn failure(path: &Path, what: &str, error: io::Error) -> Error {
    Error::input(format!("{} cannot be {what}: {error}", path.display()))
}

fn damage(path: &Path, index: usize, reason: impl std::fmt::Display) -> Error {
    Error::input(format!("line {} of {} is not read: {reason}", index + 1, path.display()))
        .with_hint("what is deleted from the folder is computed again")
}

fn parse<T: DeserializeOwned>(path: &Path, (index, line): (usize, &[u8])) -> Result<T> {
    serde_json::from_slice(line.trim_ascii_end()).map_err(|error| {
        // Its position counts from the start of the line.
        damage(path, index, error.to_string().replace(" at line 1 column ", " at column "))
    })
}

fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("it holds only numbers and lists") + "\n"
}

impl<'a> Folder<'a> {
    pub fn open(path: &'a Path, question: Question) -> Result<Self> {
        fs::create_dir_all(path).map_err(|error| failure(path, "made a folder", error))?;
        Ok(Self { path, question, file: Mutex::new(None) })
    }

    /// The parts of this survey that any run has finished, by their prefixes, which have this length.
    pub fn finished_parts(&self, prefix_length: usize) -> Result<BTreeMap<Tietze, Part>> {
        let mut parts = BTreeMap::new();
        for path in self.files().map_err(|error| failure(self.path, "read", error))? {
            let bytes = fs::read(&path).map_err(|error| failure(&path, "read", error))?;
            let mut lines =
                bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| line.ends_with(b"\n")).enumerate();
            if !lines.next().map_or(Ok(false), |first| self.is_own_header(&path, first))? {
                continue;
            }
            for (index, text) in lines.filter(|(_, text)| !text.trim_ascii().is_empty()) {
                let part: Part = parse(&path, (index, text))?;
                if !part.fits(self.question, prefix_length) {
                    return Err(damage(&path, index, "it is no part of the survey that the first line names"));
                }
                if *parts.entry(part.prefix.clone()).or_insert_with(|| part.clone()) != part {
                    return Err(damage(&path, index, "another line has a different result for its prefix"));
                }
            }
        }
        Ok(parts)
    }

    /// Tells the user whom a limit has stopped that nothing is lost.
    pub fn explain(&self, error: Error, done: u64, total: u64) -> Error {
        match error.kind() {
            ErrorKind::Timeout | ErrorKind::Memory | ErrorKind::Cancelled => error.with_hint(format!(
                "{} holds {done} of the {total} parts, and the same survey goes on from there",
                self.path.display()
            )),
            _ => error,
        }
    }

    fn files(&self) -> io::Result<Vec<PathBuf>> {
        let mut paths = fs::read_dir(self.path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        let is_survey = |name: &str| name.starts_with(OPENING) && name.ends_with(ENDING);
        paths.retain(|path| path.file_name().and_then(|name| name.to_str()).is_some_and(is_survey));
        paths.sort();
        Ok(paths)
    }

    fn is_own_header(&self, path: &Path, first: (usize, &[u8])) -> Result<bool> {
        let Header { version, question: () } = parse(path, first)?;
        if version != VERSION {
            let message = format!("{} has format {version}, but this release reads format {VERSION}", path.display());
            return Err(Error::input(message).with_hint("upgrade freeideal"));
        }
        Ok(parse::<Header<Question>>(path, first)?.question == self.question)
    }

    pub fn keep(&self, part: &Part) -> Result<()> {
        self.append(&line(part)).map_err(|error| failure(self.path, "written to", error))
    }

    fn append(&self, text: &str) -> io::Result<()> {
        let mut slot = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        // After a failure the file is left for good, since nothing may follow half a line.
        let mut file = slot.take().map_or_else(|| self.create_file(), Ok)?;
        file.write_all(text.as_bytes())?;
        *slot = Some(file);
        Ok(())
    }

    /// The time and the process make its name unique, also when folders are copied into one.
    fn create_file(&self) -> io::Result<File> {
        let Question { q, rank, length, leading } = self.question;
        let kind = if leading { "leading" } else { "ranks" };
        let process = std::process::id();
        loop {
            let time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
            let name = format!("{OPENING}{q}-F{rank}-length{length}-{kind}-{time:x}-{process}{ENDING}");
            match File::create_new(self.path.join(name)) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                created => {
                    let mut file = created?;
                    file.write_all(line(&Header { version: VERSION, question: self.question }).as_bytes())?;
                    return Ok(file);
                }
            }
        }
    }
}
