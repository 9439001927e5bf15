//! Getting a file onto its disk.

use std::fs::File;
use std::io;

/// Waits until the file's contents are stored. Where a file system cannot promise that, as on some network shares, the
/// contents are written all the same, and that is no error. It is public for this project's program alone.
#[doc(hidden)]
pub fn sync_if_supported(file: &File) -> io::Result<()> {
    file.sync_data().or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    let codes = [libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY];
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED
    #[cfg(not(unix))]
    let codes = [1, 50];
    matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn only_an_error_that_can_lose_data_counts() {
        let (_, pipe) = io::pipe().unwrap();
        let pipe = File::from(std::os::fd::OwnedFd::from(pipe));
        assert!(pipe.sync_data().is_err() && sync_if_supported(&pipe).is_ok());
        let is_tolerated = |code| is_unsupported(&io::Error::from_raw_os_error(code));
        assert_eq!([libc::ENOTSUP, libc::ENOSYS, libc::ENOTTY].map(is_tolerated), [true; 3]);
        assert_eq!([libc::EIO, libc::ENOSPC, libc::EDQUOT].map(is_tolerated), [false; 3]);
    }
}
