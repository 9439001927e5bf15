//! An answer as named values, and its forms for people and for programs.

mod gap;
mod json;
mod latex;
mod text;

use crate::arguments::Format;
use crate::failure::Outcome;
use crate::output::{Sink, lock};
use freeideal::{Algebra, Element, Printer, Reading, Scalar, WordMeasure};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};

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
    /// Kept until the report goes, so that freeing it does not hold up the answer.
    _input: Option<Reading>,
}

impl Report {
    pub fn new(algebra: &Algebra, width: usize) -> Self {
        Self {
            algebra: algebra.clone(),
            width,
            entries: Vec::new(),
            layout: Layout::Plain,
            subjects: (Vec::new(), ""),
            _input: None,
        }
    }

    pub fn with(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.entries.push((key, value.into()));
        self
    }

    pub fn preceded_by(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.entries.insert(0, (key, value.into()));
        self
    }

    pub fn keeping(self, input: Reading) -> Self {
        Self { _input: Some(input), ..self }
    }

    pub fn laid_out(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    pub fn about(self, subjects: &[Element], separator: &'static str) -> Self {
        Self { subjects: (subjects.to_vec(), separator), ..self }
    }

    pub fn write(&self, format: Format, out: &mut Sink) -> Outcome<()> {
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
const TERMS_PER_PIECE: usize = 1 << 13;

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
    out: &mut Sink,
    print: impl Fn(usize, &mut Printer, &mut Vec<u8>) -> Outcome<()> + Sync,
) -> Outcome<()> {
    let (mut pieces, mut start, mut terms) = (Vec::new(), 0, 0);
    for (position, item) in items.iter().enumerate() {
        terms += size(item);
        if terms >= TERMS_PER_PIECE || position + 1 == items.len() {
            pieces.push(start..position + 1);
            (start, terms) = (position + 1, 0);
        }
    }
    let (turn, has_moved, next_piece) = (Mutex::new(Turn { out, piece: Some(0) }), Condvar::new(), AtomicUsize::new(0));
    // Each thread prints a piece, then writes it in its turn, while the others print theirs.
    let work = || {
        let (mut printer, mut text) = (Printer::new(), Vec::new());
        loop {
            let number = next_piece.fetch_add(1, Ordering::Relaxed);
            let Some(piece) = pieces.get(number) else { return Ok(()) };
            text.clear();
            let printed = piece.clone().try_for_each(|position| print(position, &mut printer, &mut text));
            let turn = has_moved.wait_while(lock(&turn), |turn| turn.piece.is_some_and(|piece| piece != number));
            let mut turn = turn.unwrap_or_else(PoisonError::into_inner);
            if turn.piece.is_none() {
                return Ok(());
            }
            let written = printed.and_then(|()| Ok(turn.out.write_all(&text)?));
            turn.piece = written.is_ok().then_some(number + 1);
            has_moved.notify_all();
            written?;
        }
    };

    if pieces.len() <= 2 { work() } else { rayon::broadcast(|_| work()).into_iter().collect() }
}

/// The output, and the piece that is due; `None` after a failure.
struct Turn<'a> {
    out: &'a mut Sink<'a>,
    piece: Option<usize>,
}

trait PushText {
    fn push_text(&mut self, text: &str);
}

impl PushText for Vec<u8> {
    fn push_text(&mut self, text: &str) {
        self.extend_from_slice(text.as_bytes());
    }
}
