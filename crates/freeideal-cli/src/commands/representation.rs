//! `representation`.

use crate::command::Command;
use crate::failure::Outcome;
use crate::input::{Input, Sources};
use crate::report::{Entry, List, Report};
use clap::Args;
use freeideal::Control;
use serde::Deserialize;
use std::path::PathBuf;

/// The letters' matrices on a quotient of finite dimension
#[derive(Args, Deserialize)]
#[command(after_help = "Example: freeideal representation examples/subgroup.txt --format gap")]
pub struct Representation {
    #[serde(skip)]
    file: PathBuf,
}

impl Command for Representation {
    fn sources(&self) -> Sources<'_> {
        Sources::problems([&self.file])
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let ([problem], []) = input.read(control)?;
        let basis = problem.basis(control)?;
        let representation = basis.representation(control)?;
        let words = basis.transversal().words().collect::<Result<Vec<_>, _>>()?;
        Ok(Report::about(problem)
            .with("dimension", representation.dimension())
            .with("words", List::of(words))
            .with("matrices", Entry::Actions(List::of(representation.matrices(control)?)))
            .with("vectors", Entry::MarkedVectors(List::of(representation.vectors()))))
    }
}
