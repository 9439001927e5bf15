//! What a report holds. A value's type alone decides how each format shows it; its key is only its name.

use super::stream::Stream;
use crate::failure::Outcome;
use freeideal::{
    Algebra, Automorphism, Basis, Certificate, Control, Element, FreeGroup, Orbits, Scalar, Subgroup, Submodule, Word,
    WordMeasure,
};
use std::path::PathBuf;
use std::sync::Arc;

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
    /// A word of the report's group.
    Word(FreeGroup, Word),
    /// A word in a subgroup's generators, by the names that this group gives them, and by their signed numbers.
    Product(FreeGroup, Word),
    Tietze(Word),
    /// The subgroup that some words generate.
    Subgroup(Vec<Value>),
    /// The length of a stream that is written before it.
    Tally(Arc<Stream>),
    /// Values that are shown on one line.
    Tuple(Vec<Value>),
}

impl Value {
    pub fn count_or_infinite(count: Option<usize>) -> Self {
        count.map_or(Self::Infinite, Self::Count)
    }

    fn words(group: &FreeGroup, words: impl IntoIterator<Item = Word>) -> Vec<Self> {
        words.into_iter().map(|word| Self::Word(group.clone(), word)).collect()
    }

    fn basis(subgroup: &Subgroup, control: &Control) -> Outcome<Vec<Self>> {
        Ok(Self::words(subgroup.group(), subgroup.basis(control)?.iter().cloned()))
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
    /// Whether the items generate the ideal or the subgroup that is the answer. The text form is then a problem file.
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

    pub fn subgroups(subgroups: &[Subgroup], control: &Control) -> Outcome<Self> {
        let items = subgroups.iter().map(|subgroup| Value::basis(subgroup, control).map(Value::Subgroup));
        Ok(Self { items: items.collect::<Outcome<_>>()?, symbol: Some("H"), ..Self::default() })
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
    /// The image of each generator.
    Images(List),
    /// Words of a group. The text form is a file of words.
    Stream(FreeGroup, Arc<Stream>),
}

impl Entry {
    pub fn images(automorphism: &Automorphism) -> Self {
        Self::Images(List::of(Value::words(automorphism.group(), automorphism.images().iter().cloned())))
    }

    /// Its value, unless programs see it as a list.
    pub(super) fn single(&self) -> Option<&Value> {
        match self {
            Self::Single(value) if !matches!(value, Value::Tuple(_)) => Some(value),
            _ => None,
        }
    }

    /// Hands over its items as a list, in parts. With each part, `write` is told how many items came before it.
    pub(super) fn in_parts(
        &self,
        control: &Control,
        mut write: impl FnMut(usize, &[Value]) -> Outcome<()>,
    ) -> Outcome<()> {
        match self {
            Self::Single(value) => write(0, value.parts()),
            Self::List(list)
            | Self::Matrix { rows: list, .. }
            | Self::Actions(list)
            | Self::MarkedVectors(list)
            | Self::Images(list) => write(0, &list.items),
            Self::Stream(group, stream) => {
                while let Some(words) = stream.next_batch(control)? {
                    write(stream.count() - words.len(), &Value::words(group, words))?;
                }
                Ok(())
            }
        }
    }

    /// What a formula calls its items.
    pub(super) fn symbol(&self) -> Option<&'static str> {
        match self {
            Self::List(list) | Self::MarkedVectors(list) => list.symbol,
            Self::Stream(..) => Some("w"),
            _ => None,
        }
    }

    /// Whether its text form is input for another command.
    pub(super) fn reads_back(&self) -> bool {
        match self {
            Self::List(list) => list.are_generators,
            Self::Actions(_) | Self::MarkedVectors(_) | Self::Stream(..) => true,
            Self::Single(_) | Self::Matrix { .. } | Self::Images(_) => false,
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
    /// Whether the field plays no part in it.
    is_about_group: bool,
    pub(super) entries: Vec<(&'static str, Entry)>,
    pub(super) document: Option<Document>,
    /// What the user should know about the answer, apart from it.
    pub warning: Option<&'static str>,
    /// The exit status, once the report is written.
    pub status: u8,
}

impl Report {
    pub fn new(algebra: &Algebra, width: usize) -> Self {
        Self {
            algebra: algebra.clone(),
            width,
            is_about_group: false,
            entries: Vec::new(),
            document: None,
            warning: None,
            status: 0,
        }
    }

    /// An empty report in the submodule's A^n.
    pub fn about(submodule: &Submodule) -> Self {
        Self::new(submodule.algebra(), submodule.width())
    }

    /// An empty report about the algebra's free group.
    pub fn about_group(algebra: &Algebra) -> Self {
        Self { is_about_group: true, ..Self::new(algebra, 1) }
    }

    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The settings, as a file starts with them. About a group, it has only the letters and what was asked for.
    pub(super) fn header(&self) -> String {
        let header = self.algebra.header(self.width);
        let is_shown = |line: &&str| {
            !self.is_about_group || !["field: Q", "order: shortlex", "side: right"].contains(&line.trim_end())
        };
        header.split_inclusive('\n').filter(is_shown).collect()
    }

    /// How every command gives a subgroup that is its answer.
    pub fn with_subgroup(self, subgroup: &Subgroup, control: &Control) -> Outcome<Self> {
        let words = List { symbol: Some("w"), are_generators: true, ..List::of(Value::basis(subgroup, control)?) };
        Ok(self
            .with("rank", subgroup.rank())
            .with("index", Value::count_or_infinite(subgroup.index()))
            .with("words", words))
    }

    /// Words that are found as they are written, and after them their number.
    pub fn with_stream(self, key: &'static str, count_key: &'static str, words: Orbits) -> Self {
        let stream = Arc::new(Stream::new(words));
        let entry = Entry::Stream(self.algebra.group(), stream.clone());
        self.with(key, entry).with(count_key, Value::Tally(stream))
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
