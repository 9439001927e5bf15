//! `word minimize`.

use crate::command::{Command, OneWord};
use crate::failure::Outcome;
use crate::input::{Input, Sources};
use crate::report::{Entry, Report, Value};
use clap::Args;
use freeideal::Control;
use serde::Deserialize;

/// A shortest word of the orbit, and an automorphism that gives it
#[derive(Args, Deserialize)]
#[command(after_help = "Example: freeideal word minimize 'x*y*x*y^3'")]
pub struct Minimize {
    #[command(flatten)]
    #[serde(skip)]
    given: OneWord,
}

impl Command for Minimize {
    fn sources(&self) -> Sources<'_> {
        self.given.sources()
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let (report, group, [word]) = input.read_words(control)?;
        let (shortest, automorphism) = group.minimize(&word, control)?;
        Ok(report
            .with("length", shortest.len())
            .with("word", Value::Word(group, shortest))
            .with("automorphism", Entry::images(&automorphism)))
    }
}
