//! The results of a survey on disk.
//!
//! Each run appends to a file of its own, so runs need no lock. A line stands for a whole part, and counts once however
//! often it occurs. A part is done again if its line is unfinished or damaged, or if there is any doubt about it.

use super::lines::{Header, Line, Part, Question, Tietze, VERSION, json, parse};
use crate::control::Control;
use crate::disk::sync_if_supported;
use crate::error::{Error, ErrorKind, Result};
use crate::warning::Warning;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant, SystemTime};

const OPENING: &str = "survey-GF";
const ENDING: &str = ".jsonl";
/// Many parts take less time than a sync does.
const BETWEEN_SYNCS: Duration = Duration::from_secs(1);

/// The different results that a folder has for one part. Those with a checksum displace those without.
#[derive(Default)]
struct Results {
    have_checksums: bool,
    parts: Vec<Part>,
}

impl Results {
    fn add(&mut self, Line { part, checksum }: Line) {
        if checksum.is_some() && !self.have_checksums {
            *self = Self { have_checksums: true, parts: Vec::new() };
        }
        if checksum.is_some() == self.have_checksums && !self.parts.contains(&part) {
            self.parts.push(part);
        }
    }
}

pub(super) struct Folder<'a> {
    path: &'a Path,
    question: Question,
    /// What other runs had left when it was opened, by prefix.
    stored: BTreeMap<Tietze, Results>,
    /// This run's file, from its first result on, and when it was last synced.
    file: Mutex<Option<(File, Instant)>>,
}

fn failure(path: &Path, what: &str, error: io::Error) -> Error {
    Error::input(format!("{} cannot be {what}: {error}", path.display()))
}

impl<'a> Folder<'a> {
    pub fn open(path: &'a Path, question: Question, control: &Control) -> Result<Self> {
        fs::create_dir_all(path).map_err(|error| failure(path, "made a folder", error))?;
        let mut folder = Self { path, question, stored: BTreeMap::new(), file: Mutex::new(None) };
        for file in folder.files().map_err(|error| failure(path, "read", error))? {
            let damaged = folder.read(&file, control)?;
            if let Some(first) = damaged.first() {
                let more = if damaged.len() > 1 { format!(", like {} more", damaged.len() - 1) } else { String::new() };
                let message = format!("line {first} of {} is damaged or edited{more}, and is not used", file.display());
                control
                    .warn(|| Warning(Error::input(message).with_hint("a part that no other line has is done again")));
            }
        }
        Ok(folder)
    }

    /// Takes in the lines of a file, if it is about this survey. Returns the numbers of the damaged ones.
    fn read(&mut self, path: &Path, control: &Control) -> Result<Vec<usize>> {
        let unreadable = |error| failure(path, "read", error);
        control.reserve(fs::metadata(path).map_err(unreadable)?.len())?;
        let bytes = fs::read(path).map_err(unreadable)?;
        let mut lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| line.ends_with(b"\n"));
        let Some(first) = lines.next() else { return Ok(Vec::new()) };
        if let Some(Header { version, question: () }) = parse(first)
            && version > VERSION
        {
            let message = format!("{} has format {version}, but this release reads up to {VERSION}", path.display());
            return Err(Error::input(message).with_hint("upgrade freeideal"));
        }
        let header: Option<Header<Question>> = parse(first);
        if header.as_ref().is_some_and(|header| header.question != self.question) {
            return Ok(Vec::new());
        }
        // Below a damaged header, their checksums tell which lines belong to this survey.
        let needs_checksum = header.as_ref().is_none_or(|header| header.version != 1);
        let mut damaged = Vec::new();
        for (number, text) in (2..).zip(lines).filter(|(_, text)| !text.trim_ascii().is_empty()) {
            match Line::read(text, self.question, needs_checksum) {
                Some(line) => self.stored.entry(line.part.prefix.clone()).or_default().add(line),
                None => damaged.push(number),
            }
        }
        Ok(if header.is_some() { damaged } else { vec![1] })
    }

    /// The stored part with this prefix, unless lines disagree on it. No counterexample is ever taken on trust.
    pub fn finished_part(&self, prefix: &Tietze) -> Option<&Part> {
        match &self.stored.get(prefix)?.parts[..] {
            [part] if part.counterexamples.is_empty() => Some(part),
            _ => None,
        }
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

    /// Stores a part that this run has done, and warns if the folder has a wrong result for it.
    pub fn keep(&self, part: &Part, control: &Control) -> Result<()> {
        let stored = self.stored.get(&part.prefix);
        if stored.is_some_and(|stored| stored.parts.iter().any(|other| other != part)) {
            let message = format!("{} has a wrong result for the prefix {:?}", self.path.display(), part.prefix);
            control.warn(|| Warning(Error::input(message + ", which is not used")));
        }
        if stored.is_some_and(|stored| stored.have_checksums && stored.parts.contains(part)) {
            return Ok(());
        }
        let text = json(&Line::new(part.clone(), self.question)) + "\n";
        self.append(&text).map_err(|error| failure(self.path, "written to", error))
    }

    fn own_file(&self) -> MutexGuard<'_, Option<(File, Instant)>> {
        self.file.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn append(&self, text: &str) -> io::Result<()> {
        let mut slot = self.own_file();
        // After a failure the file is left for good, since nothing may follow half a line.
        let (mut file, mut synced) = match slot.take() {
            Some(open) => open,
            None => (self.create_file()?, Instant::now()),
        };
        file.write_all(text.as_bytes())?;
        if synced.elapsed() >= BETWEEN_SYNCS {
            sync_if_supported(&file)?;
            synced = Instant::now();
        }
        *slot = Some((file, synced));
        Ok(())
    }

    /// Waits until all that this run has kept is on the disk.
    pub fn sync(&self) -> Result<()> {
        let synced = self.own_file().as_ref().map_or(Ok(()), |(file, _)| sync_if_supported(file));
        synced.map_err(|error| failure(self.path, "written to", error))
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
                    file.write_all((json(&Header { version: VERSION, question: self.question }) + "\n").as_bytes())?;
                    // The folder must store the new name too. Not every system can open one.
                    if let Ok(folder) = File::open(self.path) {
                        sync_if_supported(&folder)?;
                    }
                    return Ok(file);
                }
            }
        }
    }
}
