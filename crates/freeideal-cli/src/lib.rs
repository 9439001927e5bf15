//! The command line of `freeideal`, as a function, so that the Python package can ship it too.
//!
//! This crate's Rust interface is internal; scripts rely on the flags and the JSON.

mod answers;
mod arguments;
mod batch;
mod failure;
mod input;
mod output;
mod question;
mod report;
mod request;
mod watch;

#[doc(hidden)]
pub use request::answer_line;

use arguments::{Arguments, Command, Options};
use clap::{CommandFactory, Parser};
use failure::{Failure, Outcome};
use input::Text;
use std::ffi::OsString;
use std::io::Write;
use watch::Watch;

/// Runs the program on its arguments, the first being its name, and returns its exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let Arguments { command, options } = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(error) => {
            _ = error.print();
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    let watch = Watch::start(&options);
    let outcome = execute(command, &options, &watch);
    watch.finish();
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => 0,
        Err(failure) => {
            _ = writeln!(std::io::stderr(), "error: {failure}");
            failure.status()
        }
    }
}

fn execute(command: Command, options: &Options, watch: &Watch) -> Outcome<()> {
    if let Some(threads) = options.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|error| Failure::Usage(format!("{threads} threads cannot be started: {error}")))?;
    }
    let (question, texts, certificate_path) = match command {
        Command::Batch { file } => return batch::run(&file, options, watch),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "freeideal", &mut script);
            return output::write(options.output.as_deref(), |out| Ok(out.write_all(&script)?));
        }
        Command::Question(command) => command.into_question(options)?,
    };
    options.check_format(matches!(question, question::Question::Draw { .. }))?;
    let (report, certificate) = answers::answer(&question, texts, &options.reading(), &watch.control())?;
    watch.finish();
    match (certificate, certificate_path) {
        (Some(json), Some(None)) => {
            return output::write(options.output.as_deref(), |out| Ok(writeln!(out, "{json}")?));
        }
        (Some(json), Some(Some(path))) => output::write(Some(&path), |out| Ok(writeln!(out, "{json}")?))?,
        _ => {}
    }
    output::write(options.output.as_deref(), |out| report.write(options.format(), out))?;
    // Freeing a large answer takes as long as printing it, and the process is about to end.
    std::mem::forget(report);
    Ok(())
}

/// The texts that a question is about.
#[derive(Default)]
struct Texts<'a> {
    problems: Vec<Text<'a>>,
    elements: Vec<Text<'a>>,
    element_files: Vec<Text<'a>>,
}
