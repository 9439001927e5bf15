//! `matrix`.

use crate::command::Command;
use crate::failure::Outcome;
use crate::input::{Input, Sources};
use crate::report::{Entry, List, Report};
use clap::Args;
use freeideal::Control;
use serde::Deserialize;
use std::path::PathBuf;

/// The matrix C with seconds = firsts * C
#[derive(Args, Deserialize)]
#[command(after_help = "Example: freeideal matrix examples/two-stages.txt")]
pub struct Matrix {
    #[serde(skip)]
    file: PathBuf,
}

impl Command for Matrix {
    fn sources(&self) -> Sources<'_> {
        Sources::problems([&self.file])
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let ([problem], []) = input.read(control)?;
        let rows = problem.basis(control)?.matrix(control)?;
        Ok(Report::about(problem).with("matrix", Entry::Matrix { symbol: "C", rows: List::of(rows) }))
    }
}
