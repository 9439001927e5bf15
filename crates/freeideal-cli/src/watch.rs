//! Progress on standard error, and the time limit.

use crate::arguments::Options;
use crate::failure::STATUS_STOPPED;
use freeideal::{Control, Progress};
use std::io::{IsTerminal, Write, stderr};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

/// How long past the time limit the library has to stop by itself.
const GRACE: Duration = Duration::from_millis(400);
const CLEAR_LINE: &str = "\r\x1b[K";

#[derive(Clone)]
pub struct Watch {
    started: Instant,
    timeout: Option<Duration>,
    memory_limit: Option<u64>,
    as_lines: bool,
    is_shown: bool,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    last_shown: Option<Duration>,
    is_finished: bool,
}

impl Watch {
    pub fn start(options: &Options) -> Self {
        let (as_lines, state) = (options.progress, Arc::default());
        let is_shown = as_lines || stderr().is_terminal();
        let watch = Self {
            started: Instant::now(),
            timeout: options.timeout,
            memory_limit: options.max_memory,
            as_lines,
            is_shown,
            state,
        };
        if let Some(timeout) = options.timeout {
            // One huge multiplication, or a wait for input, never looks at the control.
            let watch = watch.clone();
            std::thread::spawn(move || {
                std::thread::sleep(timeout.saturating_add(GRACE));
                let mut state = watch.state();
                if !state.is_finished {
                    watch.clear(&mut state);
                    _ = writeln!(stderr(), "error: no answer within the time limit of {} s", timeout.as_secs_f64());
                    std::process::exit(STATUS_STOPPED.into());
                }
            });
        }
        watch
    }

    fn state(&self) -> MutexGuard<'_, State> {
        crate::output::lock(&self.state)
    }

    /// A control with the limits, and with no display.
    pub fn quiet_control(&self) -> Control {
        let control = self.timeout.into_iter().fold(Control::new(), Control::with_timeout);
        self.memory_limit.into_iter().fold(control, Control::with_memory_limit)
    }

    pub fn control(&self) -> Control {
        let watch = self.clone();
        self.quiet_control().with_observer(move |&Progress { stage, done, total, .. }| {
            watch.show(stage, done, total);
            ControlFlow::Continue(())
        })
    }

    pub fn show(&self, stage: &str, done: u64, total: Option<u64>) {
        if !self.is_shown {
            return;
        }
        let (mut state, elapsed) = (self.state(), self.started.elapsed());
        let (first, next) = if self.as_lines { (0, 1000) } else { (500, 100) };
        if elapsed >= state.last_shown.map_or(Duration::from_millis(first), |last| last + Duration::from_millis(next)) {
            state.last_shown = Some(elapsed);
            let line = format!(
                "[{:.1} s] {stage}: {done}{}",
                elapsed.as_secs_f64(),
                total.map(|total| format!(" of {total}")).unwrap_or_default()
            );
            _ = if self.as_lines { writeln!(stderr(), "{line}") } else { write!(stderr(), "{CLEAR_LINE}{line}") };
        }
    }

    fn clear(&self, state: &mut State) {
        if !self.as_lines && state.last_shown.take().is_some() {
            _ = write!(stderr(), "{CLEAR_LINE}");
        }
    }

    /// The computation is over: the time limit no longer applies, so that an answer is never cut short.
    pub fn finish(&self) {
        let mut state = self.state();
        state.is_finished = true;
        self.clear(&mut state);
    }
}
