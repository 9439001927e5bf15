//! The stored form of a certificate, and reading it.

use super::claims::Certificate;
use crate::control::Control;
use crate::engine::Combination;
use crate::error::{Error, Result};
use crate::submodule::Submodule;
use crate::text::{Limits, Reader, Setting};
use serde::Deserialize;

pub(super) const FORMAT: &str = "freeideal certificate";
pub(super) const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Stored {
    field: String,
    letters: Vec<String>,
    order: String,
    side: String,
    compare: String,
    width: usize,
    generators: Vec<String>,
    rank: usize,
    codimension: Option<usize>,
    firsts: Vec<String>,
    seconds: Vec<Option<String>>,
    firsts_in_generators: Vec<Combination<String>>,
    generators_in_firsts: Vec<Combination<String>>,
}

/// What every version has. It is read first, since the rest may differ.
#[derive(Deserialize)]
struct Stamp {
    format: String,
    version: u64,
}

fn convert<T, U>(combinations: &[Combination<T>], mut f: impl FnMut(&T) -> Result<U>) -> Result<Vec<Combination<U>>> {
    combinations
        .iter()
        .map(|terms| terms.iter().map(|(position, value)| Ok((*position, f(value)?))).collect())
        .collect()
}

impl Certificate {
    /// Reads a stored certificate, without checking its claims.
    pub fn from_json(json: &str, limits: Limits, control: &Control) -> Result<Self> {
        let unread = |error| Error::input(format!("not a certificate: {error}"));
        let Stamp { format, version } = serde_json::from_str(json).map_err(unread)?;
        if format != FORMAT || version != VERSION {
            return Err(Error::input(format!(
                "the format is {format:?}, version {version}; this release reads {FORMAT:?}, version {VERSION}"
            )));
        }
        let stored: Stored = serde_json::from_str(json).map_err(unread)?;
        let width = stored.width;
        if width as u64 > limits.expansion {
            return Err(Error::limit(format!("the width {width} is past the limit on expansion")));
        }
        let mut reader = Reader::new().with_limits(limits);
        reader.set(Setting::Field, &stored.field);
        reader.set(Setting::Letters, stored.letters.join(", "));
        reader.set(Setting::Order, &stored.order);
        reader.set(Setting::Side, &stored.side);
        reader.set(Setting::Compare, &stored.compare);
        let algebra = reader.read(control)?.algebra;
        let read = |text: &String, width: usize| algebra.parse_with(text, limits, control)?.fitted(&algebra, width);
        let read_all = |texts: &[String]| texts.iter().map(|text| read(text, width)).collect::<Result<Vec<_>>>();
        Ok(Self {
            problem: Submodule::new(&algebra, width, &read_all(&stored.generators)?)?,
            rank: stored.rank,
            codimension: stored.codimension,
            firsts: read_all(&stored.firsts)?,
            seconds: stored
                .seconds
                .iter()
                .map(|second| second.as_ref().map(|text| read(text, width)).transpose())
                .collect::<Result<_>>()?,
            firsts_in_generators: convert(&stored.firsts_in_generators, |text| read(text, 1))?,
            generators_in_firsts: convert(&stored.generators_in_firsts, |text| read(text, 1))?,
        })
    }
}
