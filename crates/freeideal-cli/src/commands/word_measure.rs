//! `word-measure`.

use crate::command::{Command, OneWord};
use crate::failure::{Failure, Outcome};
use crate::input::{Input, Sources};
use crate::report::{List, Report, Value};
use clap::Args;
use freeideal::{Control, Submodule};
use serde::Deserialize;

fn usual_terms() -> usize {
    4
}

/// The expected number of fixed vectors of a word on GL_N(q), its q-primitivity rank and critical ideals
#[derive(Args, Deserialize)]
#[command(after_help = "Example: freeideal word-measure --field 'GF(2)' '[x,y]'")]
pub struct WordMeasure {
    #[command(flatten)]
    #[serde(skip)]
    given: OneWord,
    /// Find only the rank and the critical ideals, which reaches much longer words
    #[arg(long)]
    #[serde(default, alias = "rank-only")]
    rank_only: bool,
    /// As --rank-only, and the first K terms of the expansion at infinity, without the whole function
    #[arg(long, value_name = "K", conflicts_with = "terms")]
    #[serde(default)]
    leading: Option<usize>,
    /// With the whole function, give this many terms of its expansion at infinity
    #[arg(long, value_name = "N", default_value_t = usual_terms())]
    #[serde(default = "usual_terms")]
    terms: usize,
}

impl Command for WordMeasure {
    fn sources(&self) -> Sources<'_> {
        self.given.sources()
    }

    fn answer(&self, input: &mut Input, control: &Control) -> Outcome<Report> {
        let ([], [element]) = input.problems_as_elements().read(control)?;
        let algebra = element.algebra();
        let no_word = || Failure::Usage(format!("a word measure needs a word, and {element:.10} is none"));
        let word = element.as_word().ok_or_else(no_word)?;
        let mut report = Report::new(algebra, 1).with("word", element.clone());
        if let Some(count) = self.leading {
            let (_, expansion): (Vec<_>, Vec<_>) = algebra.leading_terms(&word, count, control)?.into_iter().unzip();
            // Only the identity fixes more than a bounded number of vectors.
            report = report.with("degree", usize::from(word.is_empty())).with("expansion", expansion);
        } else if !self.rank_only {
            report = self.add_function(report, algebra.word_measure(&word, control)?, control)?;
        }
        let found = algebra.primitivity_rank(&word, control)?;
        let firsts = |ideal: &Submodule| Ok(ideal.basis(control)?.firsts().to_vec());
        let ideals = found.critical_ideals.iter().map(firsts).collect::<Outcome<Vec<_>>>()?;
        Ok(report
            .with("primitivity_rank", Value::count_or_infinite(found.rank))
            .with("critical_count", ideals.len())
            .with("critical_ideals", List::of(ideals)))
    }
}

impl WordMeasure {
    fn add_function(&self, report: Report, measure: freeideal::WordMeasure, control: &Control) -> Outcome<Report> {
        let mut expansion = Vec::new();
        for (_, coefficient) in measure.expansion().take(self.terms) {
            control.check()?;
            expansion.push(coefficient);
        }
        Ok(report
            .with("function", measure.clone())
            .with("numerator", measure.numerator())
            .with("denominator", measure.denominator())
            .with("valid_from", measure.valid_from())
            .with("degree", measure.numerator().len() - measure.denominator().len())
            .with("expansion", expansion)
            .with("ideal_count", measure.ideal_count() as usize))
    }
}
