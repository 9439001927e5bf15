//! Why a run ends without an answer, and with which status.

use freeideal::ErrorKind;
use std::fmt;
use std::io;

pub type Outcome<T> = Result<T, Failure>;

pub const STATUS_STOPPED: u8 = 3;

pub enum Failure {
    Library(freeideal::Error),
    Usage(String),
    Writing(io::Error),
    /// The reader of the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn status(&self) -> u8 {
        match self {
            Self::Library(error) => match error.kind() {
                ErrorKind::NoAnswer => 1,
                ErrorKind::Timeout | ErrorKind::Memory | ErrorKind::Cancelled => STATUS_STOPPED,
                _ => 2,
            },
            _ => 2,
        }
    }
}

impl From<freeideal::Error> for Failure {
    fn from(error: freeideal::Error) -> Self {
        Self::Library(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe { Self::ClosedPipe } else { Self::Writing(error) }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Library(error) if error.kind() == ErrorKind::Memory => {
                write!(f, "{error}\n  hint: --max-memory raises the limit")
            }
            Self::Library(error) => write!(f, "{error}"),
            Self::Usage(message) => f.write_str(message),
            Self::Writing(error) => write!(f, "the output cannot be written: {error}"),
            Self::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}
