//! What a report holds. A value's type alone decides how each format shows it; its key is only its name.

use freeideal::{Algebra, Basis, Certificate, Element, Scalar, Submodule, WordMeasure};
use std::path::PathBuf;

pub enum Value {
    /// A rank, an index or a dimension that is not finite.
    Infinite,
    /// Something that does not exist, such as the second of a bare component.
    Missing,
    Truth(bool),
    Count(usize),
    Text(String),
    /// The text of a picture, which needs nothing around it.
    Picture(String),
    Scalar(Scalar),
    Element(Element),
    Measure(WordMeasure),
    /// Values that are shown on one line.
    Tuple(Vec<Value>),
}

impl Value {
    pub fn count_or_infinite(count: Option<usize>) -> Self {
        count.map_or(Self::Infinite, Self::Count)
    }

    /// The items of a tuple. Any other value is its own only part.
    pub(super) fn parts(&self) -> &[Self] {
        if let Self::Tuple(items) = self { items } else { std::slice::from_ref(self) }
    }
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
value_from!(bool => Truth, usize => Count, String => Text, Scalar => Scalar, Element => Element, WordMeasure => Measure);

impl From<Option<Element>> for Value {
    fn from(element: Option<Element>) -> Self {
        element.map_or(Self::Missing, Self::Element)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::Tuple(items.into_iter().map(Into::into).collect())
    }
}

/// Values that are shown one on each line.
#[derive(Default)]
pub struct List {
    pub(super) items: Vec<Value>,
    /// What a formula calls the items, as `f` in `f_0`.
    pub(super) symbol: Option<&'static str>,
    /// Whether the items generate the ideal that is the answer. The text form is then a problem file.
    pub(super) are_generators: bool,
    /// What people see before each item, and what stands between.
    pub(super) subjects: Vec<Element>,
    pub(super) separator: &'static str,
}

impl List {
    pub fn of(items: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        Self { items: items.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    pub fn generators(elements: &[Element]) -> Self {
        Self { are_generators: true, ..Self::of(elements.iter().cloned()) }
    }

    pub fn firsts(basis: &Basis) -> Self {
        Self { symbol: Some("f"), ..Self::of(basis.firsts().iter().cloned()) }
    }

    pub fn seconds(basis: &Basis) -> Self {
        Self { symbol: Some("s"), ..Self::of(basis.seconds().iter().cloned()) }
    }

    /// Shows each item after the element that it is about.
    pub fn beside(self, subjects: &[Element], separator: &'static str) -> Self {
        Self { subjects: subjects.to_vec(), separator, ..self }
    }
}

/// What stands under one key.
pub enum Entry {
    Single(Value),
    List(List),
    /// A square matrix, by its rows.
    Matrix {
        symbol: &'static str,
        rows: List,
    },
    /// The matrix of each generator. With the marked vectors, the text form is a file that `annihilator` reads.
    Actions(List),
    MarkedVectors(List),
}

/// An entry as programs see it.
pub(super) enum Data<'a> {
    One(&'a Value),
    Many(&'a [Value]),
}

impl Entry {
    pub(super) fn data(&self) -> Data<'_> {
        match self {
            Self::Single(Value::Tuple(items)) => Data::Many(items),
            Self::Single(value) => Data::One(value),
            Self::List(list) | Self::Matrix { rows: list, .. } | Self::Actions(list) | Self::MarkedVectors(list) => {
                Data::Many(&list.items)
            }
        }
    }

    /// Whether its text form is input for another command.
    pub(super) fn reads_back(&self) -> bool {
        match self {
            Self::List(list) => list.are_generators,
            Self::Actions(_) | Self::MarkedVectors(_) => true,
            Self::Single(_) | Self::Matrix { .. } => false,
        }
    }
}

impl<T: Into<Value>> From<T> for Entry {
    fn from(value: T) -> Self {
        Self::Single(value.into())
    }
}

impl From<List> for Entry {
    fn from(list: List) -> Self {
        Self::List(list)
    }
}

/// A certificate has a format of its own. It goes to its file, or else in place of the report.
pub(super) struct Document {
    pub certificate: Certificate,
    pub path: Option<PathBuf>,
}

pub struct Report {
    pub(super) algebra: Algebra,
    pub(super) width: usize,
    pub(super) entries: Vec<(&'static str, Entry)>,
    pub(super) document: Option<Document>,
    /// What the user should know about the answer, apart from it.
    pub warning: Option<&'static str>,
    /// The exit status, once the report is written.
    pub status: u8,
}

impl Report {
    pub fn new(algebra: &Algebra, width: usize) -> Self {
        Self { algebra: algebra.clone(), width, entries: Vec::new(), document: None, warning: None, status: 0 }
    }

    /// An empty report in the submodule's A^n.
    pub fn about(submodule: &Submodule) -> Self {
        Self::new(submodule.algebra(), submodule.width())
    }

    pub fn of_invariants(basis: &Basis) -> Self {
        Self::new(basis.algebra(), basis.width())
            .with("rank", basis.rank())
            .with("codimension", Value::count_or_infinite(basis.codimension()))
    }

    /// How every command gives an ideal that is its answer.
    pub fn of_basis(basis: &Basis) -> Self {
        Self::of_invariants(basis)
            .with("firsts", List { are_generators: true, ..List::firsts(basis) })
            .with("seconds", List::seconds(basis))
    }

    pub fn with(mut self, key: &'static str, entry: impl Into<Entry>) -> Self {
        self.entries.push((key, entry.into()));
        self
    }

    pub fn preceded_by(mut self, key: &'static str, entry: impl Into<Entry>) -> Self {
        self.entries.insert(0, (key, entry.into()));
        self
    }

    pub fn with_certificate(self, certificate: Certificate, path: Option<PathBuf>) -> Self {
        Self { document: Some(Document { certificate, path }), ..self }
    }
}
