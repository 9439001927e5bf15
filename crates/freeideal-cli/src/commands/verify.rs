//! `verify`.

use crate::command::Command;
use crate::failure::Outcome;
use crate::input::{Input, Sources};
use crate::report::Report;
use clap::Args;
use freeideal::{Certificate, Control};
use serde::Deserialize;
use std::path::PathBuf;

/// Check a certificate, with none of the engine's code
#[derive(Args, Deserialize)]
#[command(after_help = "Example: freeideal basis examples/two-stages.txt --certificate | freeideal verify -")]
pub struct Verify {
    #[serde(skip)]
    certificate: PathBuf,
}

impl Command for Verify {
    fn sources(&self) -> Sources<'_> {
        Sources::problems([&self.certificate])
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let certificate = Certificate::from_json(&input.only_text()?.contents, input.limits, control)?;
        let report = Report::about(certificate.problem());
        Ok(match certificate.verify(control)? {
            Ok(()) => report.with("valid", true),
            Err(reason) => report.with("valid", false).with("reason", reason),
        })
    }
}
