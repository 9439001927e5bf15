//! Standard output, or a file that is replaced only once its contents are complete.

use crate::failure::{Failure, Outcome};
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

fn buffered(sink: impl Write + Send, fill: impl FnOnce(&mut (dyn Write + Send)) -> Outcome<()>) -> Outcome<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    fill(&mut out)?;
    Ok(out.flush()?)
}

pub fn write(path: Option<&Path>, fill: impl FnOnce(&mut (dyn Write + Send)) -> Outcome<()>) -> Outcome<()> {
    let Some(path) = path.filter(|path| path.as_os_str() != "-") else { return buffered(io::stdout(), fill) };
    replace(path, fill).map_err(|failure| match failure {
        Failure::Writing(error) => Failure::Usage(format!("{} cannot be written: {error}", path.display())),
        other => other,
    })
}

fn replace(path: &Path, fill: impl FnOnce(&mut (dyn Write + Send)) -> Outcome<()>) -> Outcome<()> {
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
