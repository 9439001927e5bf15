//! `word orbits`.

use crate::command::Command;
use crate::failure::{Failure, Outcome};
use crate::input::{Input, Sources};
use crate::report::Report;
use clap::Args;
use freeideal::Control;
use serde::Deserialize;

/// One word for each orbit whose shortest words have a given length
#[derive(Args, Default, Deserialize)]
#[command(after_help = "Example: freeideal word orbits --rank 2 --length 6")]
#[serde(default)]
pub struct Orbits {
    /// The rank of the free group. Its letters are x, y, z, or x1, x2, ... for more than three
    #[arg(long, value_name = "R")]
    rank: Option<u16>,
    /// The number of letters in a shortest word
    #[arg(long, value_name = "L", required = true)]
    length: Option<usize>,
    /// Only count them
    #[arg(long)]
    count: bool,
}

fn usual_letters(rank: usize) -> String {
    match ["x", "y", "z"].get(..rank) {
        Some(few) => few.join(", "),
        None => (1..=rank).map(|number| format!("x{number}")).collect::<Vec<_>>().join(", "),
    }
}

impl Command for Orbits {
    fn sources(&self) -> Sources<'_> {
        Sources::default()
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let missing = |what: &str| Failure::Usage(format!("the orbits need {what}"));
        let length = self.length.ok_or_else(|| missing("a `length`"))?;
        let rank = self.rank.map(usize::from);
        if !input.settings.has_letters() {
            let rank = rank.ok_or_else(|| missing("a `rank`, or `letters`"))?;
            input.add_problem("the rank", format!("letters: {}", usual_letters(rank)));
        }
        let (report, group, []) = input.read_words(control)?;
        if let Some(rank) = rank.filter(|&rank| rank != group.rank()) {
            return Err(Failure::Usage(format!("the rank is {rank}, but {} letters are named", group.rank())));
        }
        if self.count {
            return Ok(report.with("count", group.count_orbits(length, control)? as usize));
        }
        Ok(report.with_stream("words", "count", group.orbits(length)?))
    }
}
