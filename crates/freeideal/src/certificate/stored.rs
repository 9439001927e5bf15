//! The stored form of a certificate.

use super::claims::{Certificate, Combination};
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::submodule::Submodule;
use crate::text::{Limits, Reader, Setting};
use serde::{Deserialize, Serialize, Serializer};
use std::io;

const FORMAT: &str = "freeideal certificate";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Stored<E> {
    format: String,
    version: u64,
    field: String,
    letters: Vec<String>,
    order: String,
    side: String,
    compare: String,
    width: usize,
    generators: Vec<E>,
    rank: usize,
    codimension: Option<usize>,
    firsts: Vec<E>,
    seconds: Vec<Option<E>>,
    firsts_in_generators: Vec<Combination<E>>,
    generators_in_firsts: Vec<Combination<E>>,
}

/// What every version has. It is read first, since the rest may differ.
#[derive(Deserialize)]
struct Stamp {
    format: String,
    version: u64,
}

/// An element that is written straight to the output.
struct Printed(Element);

impl Serialize for Printed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

fn convert<T, U>(combinations: &[Combination<T>], mut f: impl FnMut(&T) -> Result<U>) -> Result<Vec<Combination<U>>> {
    combinations
        .iter()
        .map(|terms| terms.iter().map(|(position, value)| Ok((*position, f(value)?))).collect())
        .collect()
}

impl Certificate {
    /// Its stored form. An order that is given by a function has none.
    pub fn to_json(&self) -> Result<String> {
        Ok(serde_json::to_string(&self.stored()?).expect("strings and numbers serialize"))
    }

    /// Writes [`to_json`](Self::to_json) without holding its text.
    pub fn write_json(&self, out: &mut dyn io::Write) -> io::Result<()> {
        Ok(serde_json::to_writer(out, &self.stored().map_err(io::Error::other)?)?)
    }

    fn stored(&self) -> Result<Stored<Printed>> {
        let algebra = self.problem.algebra();
        if algebra.order().is_custom() {
            return Err(Error::no_answer("an order that is given by a function cannot be stored"));
        }
        let texts = |elements: &[Element]| elements.iter().cloned().map(Printed).collect();
        let printed = |element: &Element| Ok(Printed(element.clone()));
        Ok(Stored {
            format: FORMAT.into(),
            version: VERSION,
            field: algebra.field().to_string(),
            letters: algebra.letters().to_vec(),
            order: algebra.order().to_string(),
            side: algebra.side().to_string(),
            compare: algebra.compare().to_string(),
            width: self.problem.width(),
            generators: texts(self.problem.generators()),
            rank: self.rank,
            codimension: self.codimension,
            firsts: texts(&self.firsts),
            seconds: self.seconds.iter().map(|second| second.clone().map(Printed)).collect(),
            firsts_in_generators: convert(&self.firsts_in_generators, printed)?,
            generators_in_firsts: convert(&self.generators_in_firsts, printed)?,
        })
    }

    /// Reads a stored certificate, without checking its claims.
    pub fn from_json(json: &str, limits: Limits, control: &Control) -> Result<Self> {
        let unread = |error| Error::input(format!("not a certificate: {error}"));
        let Stamp { format, version } = serde_json::from_str(json).map_err(unread)?;
        if format != FORMAT || version != VERSION {
            return Err(Error::input(format!(
                "the format is {format:?}, version {version}; this release reads {FORMAT:?}, version {VERSION}"
            )));
        }
        let stored: Stored<String> = serde_json::from_str(json).map_err(unread)?;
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
