//! `draw`.

use crate::command::Command;
use crate::failure::{Failure, Outcome};
use crate::input::{Input, Sources};
use crate::options::{Format, OutputOptions};
use crate::report::{Report, Value};
use clap::Args;
use freeideal::{Control, Drawing, DrawingFormat};
use serde::Deserialize;
use std::path::PathBuf;

/// A picture of the transversal in the Cayley tree, or with --subgroup in the Stallings graph, as SVG, TikZ or DOT
#[derive(Args, Deserialize)]
#[command(after_help = "Example: freeideal draw examples/two-stages.txt --stages --format tikz")]
pub struct Draw {
    #[serde(skip)]
    file: PathBuf,
    /// Show all the words up to this length, as far as 400 rows allow
    #[arg(long, value_name = "N")]
    #[serde(skip)]
    depth: Option<usize>,
    /// Mark the support of this element
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    #[serde(skip)]
    support: Option<String>,
    /// Show the exposure process stage by stage
    #[arg(long)]
    #[serde(skip)]
    stages: bool,
    #[arg(skip)]
    #[serde(skip)]
    language: Option<DrawingFormat>,
}

impl Command for Draw {
    fn sources(&self) -> Sources<'_> {
        Sources { elements: self.support.as_slice(), ..Sources::problems([&self.file]) }
    }

    fn prepare(&mut self, output: &OutputOptions) -> Outcome<()> {
        let extension = output.path().and_then(|path| path.extension()?.to_str());
        self.language = match (output.format, extension) {
            (Some(Format::Tikz | Format::Latex), _) | (None, Some("tex" | "tikz")) => Some(DrawingFormat::Tikz),
            (Some(Format::Dot), _) | (None, Some("dot" | "gv")) => Some(DrawingFormat::Dot),
            (Some(Format::Gap), _) | (None, Some("png" | "pdf" | "jpg")) => {
                return Err(Failure::Usage("`draw` gives svg, tikz or dot".into()));
            }
            _ => None,
        };
        Ok(())
    }

    fn works_in_batch(&self) -> bool {
        false
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let language = self.language.unwrap_or(DrawingFormat::Svg);
        // These flags are about the Cayley tree.
        if input.is_subgroup() && self.depth.is_none() && self.support.is_none() && !self.stages {
            let (report, [subgroup], []) = input.read_subgroups(control)?;
            return Ok(report.with("picture", Value::Picture(subgroup.draw(language, control)?)));
        }
        let ([problem], support) = input.read_list(control)?;
        let mut drawing = support.iter().fold(Drawing::new(&problem.basis(control)?), Drawing::with_support);
        if self.stages {
            drawing = drawing.with_stages();
        }
        if let Some(depth) = self.depth {
            drawing = drawing.with_depth(depth);
        }
        let picture = drawing.render(language)?;
        Ok(Report::about(problem).with("picture", Value::Picture(picture)))
    }
}
