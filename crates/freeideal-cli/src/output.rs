//! Standard output, or a file that is replaced only once its contents are complete.

use crate::failure::{Failure, Outcome};
use crate::text::is_standard;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub type Sink<'a> = dyn Write + Send + 'a;

/// Whatever threads share on the way out stays usable if one of them fails.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Without the standard library's line buffering, which scans every byte.
#[cfg(unix)]
fn standard_output() -> io::Result<fs::File> {
    Ok(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?.into())
}

#[cfg(not(unix))]
fn standard_output() -> io::Result<io::Stdout> {
    Ok(io::stdout())
}

fn buffered(sink: impl Write + Send, fill: impl FnOnce(&mut Sink) -> Outcome<()>) -> Outcome<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    fill(&mut out)?;
    Ok(out.flush()?)
}

pub fn write(path: Option<&Path>, fill: impl FnOnce(&mut Sink) -> Outcome<()>) -> Outcome<()> {
    let Some(path) = path.filter(|path| !is_standard(path)) else { return buffered(standard_output()?, fill) };
    replace(path, fill).map_err(|failure| match failure {
        Failure::Writing(error) => Failure::Usage(format!("{} cannot be written: {error}", path.display())),
        other => other,
    })
}

fn replace(path: &Path, fill: impl FnOnce(&mut Sink) -> Outcome<()>) -> Outcome<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, and has nothing to lose.
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return buffered(fs::OpenOptions::new().write(true).open(path)?, fill);
    }
    let target = if existing.is_some() { fs::canonicalize(path)? } else { std::path::absolute(path)? };
    let create = |draft: &Path| fs::OpenOptions::new().write(true).create_new(true).open(draft);
    let draft = tempfile::Builder::new().prefix(".freeideal").make_in(target.parent().unwrap_or(&target), create)?;
    buffered(draft.as_file(), fill)?;
    existing.map_or(Ok(()), |metadata| draft.as_file().set_permissions(metadata.permissions()))?;
    draft.as_file().sync_data()?;
    draft.persist(target).map_err(|failure| failure.error)?;
    Ok(())
}
