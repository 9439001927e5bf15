//! `verify`.

use crate::command::Command;
use crate::failure::Outcome;
use crate::input::{Input, Sources};
use crate::report::{List, Report, Value};
use clap::Args;
use freeideal::{Certificate, Control};
use serde::Deserialize;
use std::path::PathBuf;

const OWN_SETTINGS: &str = "a certificate is checked under its own settings; those given apply only to `--problem`";

/// Check a certificate, with none of the engine's code
#[derive(Args, Deserialize)]
#[command(after_help = "Example: freeideal basis examples/two-stages.txt --certificate | freeideal verify -")]
pub struct Verify {
    #[serde(skip)]
    certificate: PathBuf,
    /// Require that the certificate is about this file's submodule, order and side
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    problem: Option<PathBuf>,
    /// Exit with status 1 if it is not valid
    #[arg(long)]
    #[serde(skip)]
    check: bool,
}

impl Command for Verify {
    fn sources(&self) -> Sources<'_> {
        Sources { problems: [&self.certificate].into_iter().chain(&self.problem).collect(), ..Sources::default() }
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let certificate = Certificate::from_json(&input.take_first()?.contents, input.limits, control)?;
        let is_alone = input.problem_count() == 0;
        let verdict = if is_alone {
            certificate.verify(control)?
        } else {
            let ([problem], []) = input.read(control)?;
            certificate.verify_for(problem, control)?
        };
        let mut report = Report::about(certificate.problem())
            .with("generators", List::of(certificate.problem().generators().iter().cloned()));
        report.warning = (is_alone && input.settings.has_any()).then_some(OWN_SETTINGS);
        Ok(match verdict {
            Ok(()) => report
                .with("rank", certificate.firsts().len())
                .with("codimension", Value::count_or_infinite(certificate.codimension()))
                .with("firsts", List::of(certificate.firsts().iter().cloned()))
                .with("valid", true),
            Err(reason) => {
                let mut report = report.with("valid", false).with("reason", reason);
                report.status = self.check.into();
                report
            }
        })
    }
}
