//! The new contents of a file, which take its place once they are complete, and vanish if the program is stopped.

use freeideal::sync_if_supported;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::NamedTempFile;

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a program that is about to end. While the result is held, no draft is begun or put in place.
pub fn discard_all() -> impl Sized {
    let drafts = unfinished();
    drafts.iter().for_each(|draft| _ = fs::remove_file(draft));
    drafts
}

pub struct Draft {
    file: NamedTempFile,
    target: PathBuf,
    /// Whether renaming would lose nothing of the target: no other name, and not its owner. Otherwise it is copied.
    can_replace: bool,
}

impl Draft {
    /// The target must be no link. `existing` is what is there now.
    pub fn new(target: PathBuf, existing: Option<Metadata>) -> io::Result<Self> {
        if let Some(existing) = &existing {
            if existing.permissions().readonly() {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
            }
            OpenOptions::new().write(true).open(&target)?;
        }
        discard_on_signals()?;
        let mut drafts = unfinished();
        let create = |path: &Path| options_like(existing.as_ref()).read(true).write(true).create_new(true).open(path);
        let beside = tempfile::Builder::new().prefix(".freeideal").make_in(target.parent().unwrap_or(&target), create);
        let (file, can_replace) = match (beside, &existing) {
            (Ok(file), None) => (file, true),
            (Ok(file), Some(existing)) => {
                let can_replace = take_place_of(file.as_file(), existing);
                (file, can_replace)
            }
            // The file can be written, though its folder cannot.
            (Err(error), Some(_)) if error.kind() == io::ErrorKind::PermissionDenied => (NamedTempFile::new()?, false),
            (Err(error), _) => return Err(error),
        };
        drafts.push(file.path().into());
        Ok(Self { file, target, can_replace })
    }

    pub fn file(&self) -> &File {
        self.file.as_file()
    }

    pub fn finish(mut self) -> io::Result<()> {
        sync_if_supported(self.file())?;
        // A signal waits for this, so that a copy is never left half done.
        let mut drafts = unfinished();
        drafts.retain(|draft| draft != self.file.path());
        if self.can_replace {
            match self.file.persist(&self.target) {
                Ok(_) => return Ok(()),
                // A file that is mounted by itself cannot be renamed over.
                Err(failure) if failure.error.kind() == io::ErrorKind::ResourceBusy => self.file = failure.file,
                Err(failure) => return Err(failure.error),
            }
        }
        let mut target = OpenOptions::new().write(true).open(&self.target)?;
        self.file.rewind()?;
        let length = io::copy(&mut self.file, &mut target)?;
        target.set_len(length)?;
        sync_if_supported(&target)
    }
}

/// Until it has the owner and the group of the file, only its own user may open a draft.
#[cfg(unix)]
fn options_like(existing: Option<&Metadata>) -> OpenOptions {
    let mut options = OpenOptions::new();
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if existing.is_some() { 0o600 } else { 0o666 });
    options
}

/// Gives a draft the owner and the permissions of a file. Returns whether it can then stand for that file.
#[cfg(unix)]
fn take_place_of(draft: &File, existing: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    fchown(draft, Some(existing.uid()), Some(existing.gid())).is_ok()
        && draft.set_permissions(existing.permissions()).is_ok()
        && existing.nlink() == 1
}

#[cfg(unix)]
fn discard_on_signals() -> io::Result<()> {
    use signal_hook::consts::*;
    use std::sync::atomic::{AtomicBool, Ordering};
    static IS_WATCHING: AtomicBool = AtomicBool::new(false);
    if IS_WATCHING.swap(true, Ordering::Relaxed) {
        return Ok(());
    }
    // With a handler, a write past `ulimit -f` fails as one to a full disk does.
    signal_hook::flag::register(SIGXFSZ, Default::default())?;
    let mut ending = vec![SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGVTALRM, SIGUSR1, SIGUSR2, SIGXCPU];
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    ending.retain(|signal| ignored >> (signal - 1) & 1 == 0);
    watch(&ending)
}

/// As a mask, where the system tells. What `nohup` or a shell has set to be ignored must stay so.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
}

#[cfg(unix)]
fn watch(signals: &[i32]) -> io::Result<()> {
    let mut signals = signal_hook::iterator::Signals::new(signals)?;
    std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            let _drafts = discard_all();
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    })?;
    Ok(())
}

#[cfg(not(unix))]
fn options_like(_: Option<&Metadata>) -> OpenOptions {
    OpenOptions::new()
}

#[cfg(not(unix))]
fn take_place_of(draft: &File, existing: &Metadata) -> bool {
    draft.set_permissions(existing.permissions()).is_ok()
}

#[cfg(not(unix))]
fn discard_on_signals() -> io::Result<()> {
    Ok(())
}
