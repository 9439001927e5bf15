//! JSON Lines in and out, on all threads, in the order of the input, each answer as soon as its turn comes.

use crate::arguments::Options;
use crate::failure::{Failure, Outcome};
use crate::input::unreadable;
use crate::output::{self, Sink, lock};
use crate::request;
use crate::watch::Watch;
use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// A thread takes more lines at once while they are quick, up to this many.
const MOST_LINES: usize = 256;
const QUICK: Duration = Duration::from_millis(5);
/// Threads pause when this many bytes of answers are waiting behind a slow line.
const MOST_WAITING: usize = 1 << 26;

struct Input {
    reader: BufReader<Box<dyn Read + Send>>,
    lines_taken: u64,
}

impl Input {
    /// Up to `most` lines, and their numbers. It waits for one line, but not for more.
    fn take(&mut self, most: usize, lines: &mut Vec<u8>) -> io::Result<std::ops::Range<u64>> {
        let first = self.lines_taken;
        lines.clear();
        while self.lines_taken - first < most as u64
            && (lines.is_empty() || self.reader.buffer().contains(&b'\n'))
            && self.reader.read_until(b'\n', lines)? > 0
        {
            self.lines_taken += 1;
        }
        Ok(first..self.lines_taken)
    }
}

struct Queue<'a> {
    out: &'a mut Sink<'a>,
    lines_written: u64,
    /// By the number of their first line: the number after their last, and their text.
    waiting: BTreeMap<u64, (u64, Vec<u8>)>,
    bytes_waiting: usize,
    failure: Option<Failure>,
}

impl Queue<'_> {
    fn write_what_is_due(&mut self) -> io::Result<()> {
        while let Some((end, text)) = self.waiting.remove(&self.lines_written) {
            (self.lines_written, self.bytes_waiting) = (end, self.bytes_waiting - text.len());
            self.out.write_all(&text)?;
        }
        self.out.flush()
    }
}

pub fn run(path: &Path, options: &Options, watch: &Watch) -> Outcome<()> {
    let source: Box<dyn Read + Send> = match path.as_os_str() == "-" {
        true => Box::new(io::stdin()),
        false => Box::new(std::fs::File::open(path).map_err(|error| unreadable(path, error))?),
    };
    // With a byte-order mark, UTF-16 becomes UTF-8, as it must for what PowerShell redirects.
    let source = encoding_rs_io::DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
    let input = Mutex::new(Input { reader: BufReader::with_capacity(1 << 16, Box::new(source)), lines_taken: 0 });
    let (settings, whole_run) = (options.reading(), watch.quiet_control());
    output::write(options.output.as_deref(), |out| {
        let queue =
            Mutex::new(Queue { out, lines_written: 0, waiting: BTreeMap::new(), bytes_waiting: 0, failure: None });
        let has_room = Condvar::new();
        let work = || -> Outcome<()> {
            let (mut most, mut lines) = (1, Vec::new());
            loop {
                let numbers = lock(&input).take(most, &mut lines).map_err(|error| unreadable(path, error))?;
                if numbers.is_empty() {
                    return Ok(());
                }
                let (started, mut text) = (Instant::now(), Vec::new());
                lines
                    .split_inclusive(|&byte| byte == b'\n')
                    .for_each(|line| request::answer(line, &settings, watch.quiet_control(), &mut text));
                most = if started.elapsed() < QUICK { MOST_LINES.min(2 * most) } else { most.div_ceil(4) };
                let mut queue = lock(&queue);
                queue.bytes_waiting += text.len();
                queue.waiting.insert(numbers.start, (numbers.end, text));
                queue.write_what_is_due()?;
                watch.show("lines", queue.lines_written, None);
                has_room.notify_all();
                if let Some(error) =
                    whole_run.check().err().filter(|error| error.kind() == freeideal::ErrorKind::Timeout)
                {
                    return Err(error.into());
                }
                let is_crowded = |queue: &mut Queue| queue.bytes_waiting > MOST_WAITING && queue.failure.is_none();
                if has_room.wait_while(queue, is_crowded).unwrap_or_else(PoisonError::into_inner).failure.is_some() {
                    return Ok(());
                }
            }
        };
        std::thread::scope(|scope| {
            for _ in 0..rayon::current_num_threads() {
                scope.spawn(|| {
                    if let Err(failure) = work() {
                        lock(&queue).failure.get_or_insert(failure);
                        has_room.notify_all();
                    }
                });
            }
        });
        lock(&queue).failure.take().map_or(Ok(()), Err)
    })
}
