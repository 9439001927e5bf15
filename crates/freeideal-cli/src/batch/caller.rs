//! A batch ends when nobody is left to read its answers. The end of its input is no sign of that.

use crate::draft;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// Does the work, but ends the process once standard output is closed at its other end. The status is then 0, as it is
/// when a write finds that out.
pub fn while_output_is_read<T>(work: impl FnOnce() -> T) -> T {
    let (_working, has_ended) = mpsc::channel::<()>();
    std::thread::spawn(move || {
        while has_ended.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
            if has_hung_up() {
                let _drafts = draft::discard_all();
                signal_hook::low_level::exit(0);
            }
        }
    });
    work()
}

/// A pipe with no reader reports an error, and a socket or a terminal a hang-up. Some systems cannot poll a terminal,
/// but there it fails to give its settings.
#[cfg(unix)]
fn has_hung_up() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let output = std::io::stdout();
    let mut polled = [PollFd::new(&output, PollFlags::OUT)];
    let events = poll(&mut polled, Some(&Timespec::default())).map_or(PollFlags::empty(), |_| polled[0].revents());
    events.intersects(PollFlags::ERR | PollFlags::HUP)
        || rustix::termios::tcgetattr(&output).is_err_and(|error| error == rustix::io::Errno::IO)
}

#[cfg(not(unix))]
fn has_hung_up() -> bool {
    false
}
