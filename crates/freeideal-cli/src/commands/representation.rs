//! `representation`.

use crate::command::Command;
use crate::failure::{Failure, Outcome};
use crate::input::{Input, Sources};
use crate::report::{Entry, List, Report, Row, Value};
use clap::Args;
use freeideal::Control;
use serde::Deserialize;
use std::path::PathBuf;

/// The letters' matrices on a quotient of finite dimension
#[derive(Args, Default, Deserialize)]
#[command(after_help = "Example: freeideal representation examples/subgroup.txt --format gap")]
#[serde(default)]
pub struct Representation {
    #[serde(skip)]
    file: PathBuf,
    /// Give each row by its entries that are not zero
    #[arg(long)]
    sparse: bool,
    /// Give permutations, where the letters permute the words of the transversal
    #[arg(long, conflicts_with = "sparse")]
    permutations: bool,
}

impl Command for Representation {
    fn sources(&self) -> Sources<'_> {
        Sources::problems([&self.file])
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        if self.sparse && self.permutations {
            return Err(Failure::Usage("`sparse` and `permutations` exclude each other".into()));
        }
        let ([problem], []) = input.read(control)?;
        let quotient = problem.representation(control)?;
        let dimension = quotient.dimension();
        let zero = problem.algebra().field().integer(0);
        let matrix = |generator| {
            let quotient = quotient.clone();
            let row = move |row| quotient.sparse_row(generator, row).unwrap_or_default();
            Row::all([dimension; 2], zero.clone(), self.sparse, row)
        };
        let (key, actions) = if self.permutations {
            ("permutations", List::of(quotient.permutations()?.into_iter().map(Value::Permutation)))
        } else {
            let matrices = List::of((0..problem.algebra().letters().len()).map(matrix));
            (if self.sparse { "sparse_matrices" } else { "matrices" }, matrices)
        };
        let vectors = Row::of(quotient.sparse_vectors(), dimension, zero, self.sparse);
        Ok(Report::about(problem)
            .with("dimension", dimension)
            .with("words", List::of(quotient.words().unwrap_or_default().iter().cloned()))
            .with(key, Entry::Actions(actions))
            .with(if self.sparse { "sparse_vectors" } else { "vectors" }, Entry::MarkedVectors(List::of(vectors))))
    }
}
