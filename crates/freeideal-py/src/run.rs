//! Runs library calls with the interpreter released, under the caller's limits, and open to Ctrl-C.

use crate::error::exception;
use freeideal::{Control, ErrorKind, Limits, Progress, Result, affordable_threads};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, Once, OnceLock, PoisonError};
use std::time::Duration;
use std::{panic, process, thread};

/// A call that takes longer than this starts again on a thread of its own.
const FIRST_ATTEMPT: Duration = Duration::from_millis(10);
const BETWEEN_POLLS: Duration = Duration::from_millis(50);
const STACK_BYTES: usize = 8 << 20;

static IMPORTING_PROCESS: OnceLock<u32> = OnceLock::new();

thread_local! {
    static ACTIVE: RefCell<Option<Arc<Control>>> = const { RefCell::new(None) };
}

/// What the enclosing `limits` and `progress` blocks ask for.
#[derive(FromPyObject)]
struct Settings {
    seconds_left: Option<f64>,
    memory: Option<u64>,
    dimension: usize,
    observer: Option<Py<PyAny>>,
}

fn current(py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
    static CURRENT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    CURRENT.import(py, "freeideal._control", "current")?.call0()
}

impl Settings {
    fn timeout(&self) -> Duration {
        self.seconds_left.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).unwrap_or(Duration::MAX)
    }

    /// The control of a call that may take long. What the process holds already is not its doing.
    fn long_control(&self, py: Python<'_>) -> PyResult<Control> {
        let ceiling = py.import("freeideal._control")?.call_method0("worker_memory")?.extract()?;
        Ok(self.control(self.timeout()).counting_from_now(ceiling))
    }

    fn control(&self, timeout: Duration) -> Control {
        let control = Control::new().with_timeout(timeout).with_dimension_limit(self.dimension);
        match self.memory {
            Some(bytes) => control.with_memory_limit(bytes),
            None => control,
        }
    }

    fn poll(&self, py: Python<'_>, progress: Option<Progress>) -> PyResult<()> {
        py.check_signals()?;
        if let (Some(observer), Some(progress)) = (&self.observer, progress) {
            let note = progress.unproved.map(|answer| format!(" ({answer})")).unwrap_or_default();
            observer.call1(py, (format!("{}{note}", progress.stage), progress.done, progress.total))?;
        }
        Ok(())
    }
}

/// The limits on texts that are in force.
pub fn text_limits() -> PyResult<Limits> {
    let (word_length, expansion, digits, nesting) = Python::attach(|py| current(py)?.getattr("text")?.extract())?;
    let mut limits = Limits::default();
    (limits.word_length, limits.expansion, limits.digits, limits.nesting) = (word_length, expansion, digits, nesting);
    Ok(limits)
}

pub fn remember_process() {
    IMPORTING_PROCESS.get_or_init(process::id);
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[pyfunction]
pub fn is_forked() -> bool {
    IMPORTING_PROCESS.get() != Some(&process::id())
}

/// A forked child inherits rayon's global pool without its threads, so it gets a pool of its own.
fn with_live_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static GLOBAL: Once = Once::new();
    static POOL: Mutex<Option<(u32, &rayon::ThreadPool)>> = Mutex::new(None);
    let builder = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads);
    if !is_forked() {
        GLOBAL.call_once(|| _ = affordable_threads(None).map(|threads| builder(threads).build_global()));
        return work();
    }
    let id = process::id();
    let mut slot = lock(&POOL);
    if slot.is_none_or(|(owner, _)| owner != id) {
        let pool = builder(affordable_threads(None).unwrap_or(0)).stack_size(STACK_BYTES).build();
        *slot = Some((id, Box::leak(Box::new(pool.expect("threads can be started")))));
    }
    let (_, pool) = slot.expect("it was just filled");
    drop(slot);
    pool.install(work)
}

/// As `with_live_pool`, but it stays on this thread, which signals reach. In a child, that is then its only one.
fn on_this_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if !is_forked() {
        return with_live_pool(work);
    }
    if rayon::current_thread_index().is_none() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        std::mem::forget(pool.expect("this thread is in no pool"));
    }
    work()
}

fn under<T>(control: &Arc<Control>, work: impl FnOnce(&Control) -> T) -> T {
    let outer = ACTIVE.replace(Some(control.clone()));
    let result = work(control);
    ACTIVE.set(outer);
    result
}

/// Lets a slow Python callback notice the end sooner than the library's count of work would.
pub fn check_active() -> Result<()> {
    ACTIVE.with_borrow(Clone::clone).map_or(Ok(()), |control| control.check())
}

fn is_timeout(error: &freeideal::Error) -> bool {
    let inner = std::error::Error::source(error).and_then(|source| source.downcast_ref());
    error.kind() == ErrorKind::Timeout || inner.is_some_and(is_timeout)
}

/// Runs a call that takes no control. It may still call a Python order.
pub fn plain<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    Python::attach(|py| py.detach(|| with_live_pool(work))).map_err(exception)
}

/// Runs a call that can be repeated.
///
/// Signals reach only the calling thread, which the library may block while rayon works. So a call that
/// proves long moves to another thread, and this one watches it.
pub fn run<T: Send>(work: impl Fn(&Control) -> Result<T> + Sync) -> PyResult<T> {
    Python::attach(|py| {
        let settings: Settings = current(py)?.extract()?;
        let timeout = settings.timeout();
        let warnings = Warnings::default();
        let attempt = Arc::new(warnings.heard_from(settings.control(timeout.min(FIRST_ATTEMPT))));
        // A cheap call never looks at the clock, and a loop of them must still end.
        if timeout.is_zero() {
            attempt.check().map_err(exception)?;
        }
        let value = match py.detach(|| with_live_pool(|| under(&attempt, &work))) {
            // The first attempt has counted all the memory of the process.
            Err(error) if is_timeout(&error) && timeout > FIRST_ATTEMPT || error.kind() == ErrorKind::Memory => {
                let settings: Settings = current(py)?.extract()?;
                let control = warnings.heard_from(settings.long_control(py)?);
                py.detach(|| watch(&settings, control, &work))?
            }
            result => result.map_err(exception)?,
        };
        warnings.issue(py).map(|()| value)
    })
}

/// The warnings of the last attempt at a call.
#[derive(Default)]
struct Warnings(Arc<Mutex<Vec<String>>>);

impl Warnings {
    fn heard_from(&self, control: Control) -> Control {
        lock(&self.0).clear();
        let heard = self.0.clone();
        control.with_warnings(move |warning| lock(&heard).push(warning.to_string()))
    }

    fn issue(self, py: Python<'_>) -> PyResult<()> {
        let warnings = std::mem::take(&mut *lock(&self.0));
        warnings
            .into_iter()
            .try_for_each(|text| py.import("freeideal._errors")?.call_method1("warn", (text,)).map(drop))
    }
}

fn watch<T: Send>(
    settings: &Settings,
    control: Control,
    work: impl FnOnce(&Control) -> Result<T> + Send,
) -> PyResult<T> {
    let latest = Arc::new(Mutex::new(None));
    let slot = latest.clone();
    let control = &Arc::new(control.with_observer(move |progress| {
        *lock(&slot) = Some(*progress);
        ControlFlow::Continue(())
    }));
    thread::scope(|scope| {
        let (running, ended) = mpsc::channel::<()>();
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
            let _running = running;
            with_live_pool(|| under(control, work))
        })?;
        let mut polled = Ok(());
        while polled.is_ok() && ended.recv_timeout(BETWEEN_POLLS) == Err(RecvTimeoutError::Timeout) {
            let progress = *lock(&latest);
            polled = Python::attach(|py| settings.poll(py, progress));
        }
        if polled.is_err() {
            control.cancel();
        }
        let result = worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
        polled.and_then(|()| result.map_err(exception))
    })
}

/// Runs a call once and on this thread, where the user's function expects to be called.
pub fn run_here<T: Send>(work: impl FnOnce(&Control) -> Result<T> + Send) -> PyResult<T> {
    Python::attach(|py| {
        let settings: Settings = current(py)?.extract()?;
        let raised = Arc::new(Mutex::new(None));
        let slot = raised.clone();
        let control = Arc::new(settings.long_control(py)?.with_observer(move |progress| {
            Python::attach(|py| settings.poll(py, Some(*progress))).map_or_else(
                |error| {
                    *lock(&slot) = Some(error);
                    ControlFlow::Break(())
                },
                ControlFlow::Continue,
            )
        }));
        let result = py.detach(|| on_this_thread(|| under(&control, work)));
        let raised = lock(&raised).take();
        raised.map_or_else(|| result.map_err(exception), Err)
    })
}
