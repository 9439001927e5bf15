//! `extend`.

use crate::command::{Command, WithElements};
use crate::failure::Outcome;
use crate::input::{Input, Sources};
use crate::report::Report;
use clap::Args;
use freeideal::Control;
use serde::Deserialize;

/// The I-second of an element on the transversal, and whether the element is exposure-extending
#[derive(Args, Deserialize)]
#[command(after_help = "Example: freeideal extend examples/two-stages.txt 'y*x + 1'")]
pub struct Extend {
    #[command(flatten)]
    #[serde(skip)]
    given: WithElements,
}

impl Command for Extend {
    fn sources(&self) -> Sources<'_> {
        self.given.sources()
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let ([problem], [element]) = input.read(control)?;
        let basis = problem.basis(control)?;
        Ok(match basis.extended(element, control)? {
            Some(larger) => {
                let second = larger.seconds().last().cloned().flatten();
                Report::of_basis(&larger).with("exposure_extending", true).with("second", second)
            }
            None => Report::about(problem)
                .with("exposure_extending", false)
                .with("second", basis.second_of(element, control)?),
        })
    }
}
