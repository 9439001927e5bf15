//! An answer as named values, and its forms for people and for programs.

mod gap;
mod json;
mod latex;
mod text;

use crate::arguments::Format;
use crate::failure::Outcome;
use freeideal::{Algebra, Element, Printer, Scalar, WordMeasure};
use rayon::prelude::*;
use std::io::Write;

pub enum Value {
    /// `null`, with the word for it that people read.
    Absent(&'static str),
    Truth(bool),
    Count(usize),
    Text(String),
    Scalar(Scalar),
    Element(Element),
    Measure(WordMeasure),
    List(Vec<Value>),
}

macro_rules! value_from {
    ($($kind:ty => $variant:ident),+) => {
        $(impl From<$kind> for Value {
            fn from(value: $kind) -> Self {
                Self::$variant(value)
            }
        })+
    };
}
value_from!(bool => Truth, usize => Count, String => Text, Scalar => Scalar, Element => Element);

impl From<Option<Element>> for Value {
    fn from(element: Option<Element>) -> Self {
        element.map_or(Self::Absent("none"), Self::Element)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

/// How the text form is arranged.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Plain,
    /// A problem file with these elements as its generators, and the rest as comments.
    Ideal(&'static str),
    /// A file that `annihilator` reads.
    Representation,
    /// The only value, as it is.
    Verbatim,
}

pub struct Report {
    algebra: Algebra,
    width: usize,
    entries: Vec<(&'static str, Value)>,
    layout: Layout,
    /// What people see before each item of the last list, and what stands between.
    subjects: (Vec<Element>, &'static str),
}

impl Report {
    pub fn new(algebra: &Algebra, width: usize) -> Self {
        Self { algebra: algebra.clone(), width, entries: Vec::new(), layout: Layout::Plain, subjects: (Vec::new(), "") }
    }

    pub fn with(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.entries.push((key, value.into()));
        self
    }

    pub fn preceded_by(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.entries.insert(0, (key, value.into()));
        self
    }

    pub fn laid_out(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    pub fn about(self, subjects: &[Element], separator: &'static str) -> Self {
        Self { subjects: (subjects.to_vec(), separator), ..self }
    }

    pub fn write(&self, format: Format, out: &mut dyn Write) -> Outcome<()> {
        match (format, self.layout, self.entries.first()) {
            (Format::Json, ..) => self.write_json("", out),
            (_, Layout::Verbatim, Some((_, Value::Text(text)))) => Ok(out.write_all(text.as_bytes())?),
            (Format::Latex, ..) => latex::write(self, out),
            (Format::Gap, ..) => gap::write(self, out),
            _ => text::write(self, out),
        }
    }
}

/// Lists of about this many terms are printed by one thread at a time, and then written.
const TERMS_PER_PIECE: usize = 1 << 15;

fn size(value: &Value) -> usize {
    match value {
        Value::Element(element) => {
            4 + element.term_count() * if element.algebra().field().size().is_none() { 16 } else { 1 }
        }
        Value::List(items) => items.iter().map(size).sum(),
        _ => 1,
    }
}

/// Writes the items in order, printing those of a long list on all threads. `print` is given each position.
fn write_items(
    items: &[Value],
    out: &mut dyn Write,
    print: impl Fn(usize, &mut Printer, &mut String) -> Outcome<()> + Sync,
) -> Outcome<()> {
    let (mut pieces, mut start, mut terms) = (Vec::new(), 0, 0);
    for (position, item) in items.iter().enumerate() {
        terms += size(item);
        if terms >= TERMS_PER_PIECE || position + 1 == items.len() {
            pieces.push(start..position + 1);
            (start, terms) = (position + 1, 0);
        }
    }
    let threads = if pieces.len() > 2 { rayon::current_num_threads() } else { 1 };
    let mut desks: Vec<_> = (0..threads).map(|_| (Printer::new(), String::new())).collect();
    for round in pieces.chunks(threads) {
        let fill = |(piece, (printer, text)): (&std::ops::Range<usize>, &mut (Printer, String))| {
            text.clear();
            piece.clone().try_for_each(|position| print(position, printer, text))
        };
        if threads > 1 {
            round.par_iter().zip(&mut desks).try_for_each(fill)
        } else {
            round.iter().zip(&mut desks).try_for_each(fill)
        }?;
        desks[..round.len()].iter().try_for_each(|(_, text)| out.write_all(text.as_bytes()))?;
    }
    Ok(())
}
