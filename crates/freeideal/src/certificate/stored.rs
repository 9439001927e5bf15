//! The stored form of a certificate, and reading it.

use super::claims::Certificate;
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::engine::Combination;
use crate::error::{Error, Result};
use crate::submodule::Submodule;
use crate::text::{Limits, Reader, Setting};
use serde::Deserialize;
use serde::de::DeserializeOwned;

pub(super) const FORMAT: &str = "freeideal certificate";
/// See [`Algebra::stored_version`].
const VERSIONS: [u64; 2] = [1, 2];

/// What every version has. It is read first, since the rest may differ.
#[derive(Deserialize)]
struct Stamp {
    format: String,
    version: u64,
}

/// What every kind of certificate has.
#[derive(Deserialize)]
struct StoredProblem {
    field: String,
    letters: Vec<String>,
    #[serde(default)]
    noninvertible: Vec<String>,
    order: String,
    side: String,
    compare: String,
    width: usize,
    generators: Vec<String>,
}

#[derive(Deserialize)]
struct StoredBasis {
    rank: usize,
    codimension: Option<usize>,
    firsts: Vec<String>,
    seconds: Vec<Option<String>>,
    firsts_in_generators: Vec<Combination<String>>,
    generators_in_firsts: Vec<Combination<String>>,
}

pub(super) fn deserialize<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(|error| Error::input(format!("not a certificate: {error}")))
}

/// Reads the texts in one certificate.
pub(super) struct Texts<'a> {
    algebra: Algebra,
    width: usize,
    limits: Limits,
    control: &'a Control,
}

impl<'a> Texts<'a> {
    /// With the problem of a certificate, which must have this format.
    pub fn open(json: &str, expected: &str, limits: Limits, control: &'a Control) -> Result<(Self, Submodule)> {
        let Stamp { format, version } = deserialize(json)?;
        if format != expected || !VERSIONS.contains(&version) {
            return Err(Error::input(format!(
                "the format is {format:?}, version {version}; this release reads {expected:?}, versions 1 and 2"
            )));
        }
        let stored: StoredProblem = deserialize(json)?;
        let width = stored.width;
        if width as u64 > limits.expansion {
            return Err(Error::limit(format!("the width {width} is past the limit on expansion")));
        }
        let mut reader = Reader::new().with_limits(limits);
        reader.set(Setting::Field, &stored.field);
        reader.set(Setting::Letters, stored.letters.join(", "));
        reader.set(Setting::Noninvertible, format!("[{}]", stored.noninvertible.join(", ")));
        reader.set(Setting::Order, &stored.order);
        reader.set(Setting::Side, &stored.side);
        reader.set(Setting::Compare, &stored.compare);
        let texts = Self { algebra: reader.read(control)?.algebra, width, limits, control };
        let problem = Submodule::new(&texts.algebra, width, &texts.elements(&stored.generators)?)?;
        Ok((texts, problem))
    }

    fn read(&self, text: &str, width: usize) -> Result<Element> {
        self.algebra.parse_with(text, self.limits, self.control)?.fitted(&self.algebra, width)
    }

    pub fn elements(&self, texts: &[String]) -> Result<Vec<Element>> {
        texts.iter().map(|text| self.read(text, self.width)).collect()
    }

    pub fn combinations(&self, combinations: &[Combination<String>]) -> Result<Vec<Combination<Element>>> {
        let term = |(position, text): &(usize, String)| Ok((*position, self.read(text, 1)?));
        combinations.iter().map(|terms| terms.iter().map(term).collect()).collect()
    }
}

impl Certificate {
    /// Reads a stored certificate, without checking its claims.
    pub fn from_json(json: &str, limits: Limits, control: &Control) -> Result<Self> {
        let (texts, problem) = Texts::open(json, FORMAT, limits, control)?;
        let stored: StoredBasis = deserialize(json)?;
        let second = |second: &Option<String>| second.as_ref().map(|text| texts.read(text, texts.width)).transpose();
        Ok(Self {
            problem,
            rank: stored.rank,
            codimension: stored.codimension,
            firsts: texts.elements(&stored.firsts)?,
            seconds: stored.seconds.iter().map(second).collect::<Result<_>>()?,
            firsts_in_generators: texts.combinations(&stored.firsts_in_generators)?,
            generators_in_firsts: texts.combinations(&stored.generators_in_firsts)?,
        })
    }
}
