//! A text as a stream of statements, and what consumes them.

use super::gap::{Ending, Line};
use super::term::{Shape, Term};
use super::token::Label;
use crate::error::{Error, Result};
use crate::text::hints::{PRESENTATION, TWO_SIDED, clipped, suggestion};
use crate::text::settings::Setting;
use std::ops::Range;

/// What a text holds, or a part of one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Contents {
    One,
    /// One word, which stands for itself.
    Word,
    Elements,
    /// Words that stand for themselves.
    WordList,
    /// The generators of a submodule.
    Generators,
    /// The words of a subgroup, each standing for `w - 1`.
    Words,
    Relations(RelationForm),
}

/// How a list of relations is meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RelationForm {
    /// They are a group's: each is a word w, which stands for w - 1, or an equation between words.
    pub are_relators: bool,
    /// They follow the bar of a presentation that names no ring. There too a word w stands for w - 1.
    pub is_presented: bool,
}

impl Contents {
    pub const RELATIONS: Self = Self::Relations(RelationForm { are_relators: false, is_presented: false });
    pub const RELATORS: Self = Self::Relations(RelationForm { are_relators: true, is_presented: false });

    /// Whether the text is one item, with no header.
    pub fn is_single(self) -> bool {
        matches!(self, Self::One | Self::Word)
    }

    pub fn is_problem(self) -> bool {
        matches!(self, Self::Generators | Self::Words)
    }

    pub fn is_relations(self) -> bool {
        matches!(self, Self::Relations(_))
    }

    pub fn may_have_relations(self) -> bool {
        self.is_problem() || self.is_relations()
    }

    pub fn is_of_words(self) -> bool {
        matches!(self, Self::Word | Self::WordList | Self::Words | Self::RELATORS)
    }

    /// What follows a key that [opens relations](opens_relations).
    pub fn after_key(self, key: &str) -> Self {
        if self.is_of_words() || key.eq_ignore_ascii_case("relators") { Self::RELATORS } else { Self::RELATIONS }
    }
}

pub(crate) enum Statement<'a> {
    /// What the items from here on are. Every text begins with one.
    Part(Contents),
    Declare(Declaration),
    Label(Label<'a>, usize),
    /// A list that is a whole part. Its entries follow as items, unless they were so many that they came first.
    List(List<'a>),
    Item(Item<'a>),
    /// A word that later terms refer to.
    Define(Term<'a>),
    /// A variable whose words enter no group, or words that only serve as a name.
    Unused(&'a str, usize),
}

/// What a presentation says of its algebra.
pub(crate) struct Declaration {
    pub names: Vec<String>,
    pub start: usize,
    /// The positions of the letters to which it gives no inverses.
    pub noninvertible: Vec<usize>,
    /// Where the K of `K<x, y>` stands.
    pub ring: Option<Range<usize>>,
}

impl Declaration {
    pub fn of_group(names: Vec<String>, start: usize) -> Self {
        Self { names, start, noninvertible: Vec::new(), ring: None }
    }
}

pub(crate) struct List<'a> {
    pub start: usize,
    /// That of the bracket around the entries.
    pub shape: Shape,
    pub opener: Opener,
    /// Whether it has entries, and each is the number 1.
    pub are_ones: bool,
    /// If it has just two entries, and nothing after them.
    pub pair: Option<Box<[Term<'a>; 2]>>,
}

/// What stands before the bracket of a list.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Opener {
    Nothing,
    /// `name :=`.
    Assignment,
    /// `Group(`, `sub< F |` or the like.
    Group,
    Ideal,
    /// Exactly `ideal(`.
    Singular,
}

/// A generator, a word, a question or a relation.
pub(crate) struct Item<'a> {
    pub term: Term<'a>,
    pub position: Position,
}

#[derive(Clone, Copy)]
pub(crate) enum Position {
    /// Outside all brackets.
    Line {
        first: Line,
        last: Line,
        is_labelled: bool,
        /// Whether only line breaks part it from the item before.
        may_go_on: bool,
        /// Whether only spaces follow it on its line.
        ends_line: bool,
        ending: Ending,
    },
    /// In a list with these brackets.
    Listed(Shape),
    /// One of several arguments, as in `sub< F | a, b >`.
    Argument,
    /// Where nothing else could be meant.
    Fixed,
}

/// Terms in the printed form that a consumer has read by itself.
pub(crate) struct Run {
    pub number: usize,
    pub end: usize,
    pub terms: usize,
    pub has_letters: bool,
}

/// The grammar holds no more of a text than one item, and of a long item only the end.
pub(crate) trait Consumer<'a> {
    /// The fast lane: reads the terms in the printed form that begin here, the first with this sign.
    fn run(&mut self, start: usize, is_negative: bool) -> Result<Option<Run>>;

    /// Deals with a part of a long sum or product, and returns the number under which it is [taken](super::Taken).
    fn take(&mut self, term: &Term<'a>) -> Result<usize>;

    fn statement(&mut self, statement: &Statement<'a>) -> Result<()>;
}

/// Whether the key is that of the section of relations.
pub(crate) fn opens_relations(key: &str) -> bool {
    ["relations", "relators"].iter().any(|known| known.eq_ignore_ascii_case(key))
}

/// The error for a `key:` where none can be.
pub(crate) fn misplaced_key(key: &str) -> Error {
    if Setting::with_key(key).is_some() {
        return Error::input(format!("`{key}:` belongs in the header, before the first generator"));
    }
    if opens_relations(key) {
        return Error::input(format!("`{key}:` can only open a line of a problem file, and only once"));
    }
    let error = Error::input(format!("`{}` is not a key of the header", clipped(key)));
    let keys = Setting::ALL.map(Setting::key);
    let starts_with = |starts: &[&str]| starts.iter().any(|start| key.to_lowercase().starts_with(start));
    match suggestion(key, &keys) {
        _ if starts_with(&["rel"]) => error.with_hint("did you mean `relations`?"),
        _ if starts_with(&["gen"]) => error.with_hint(
            "the generators of a presented group are its `letters:`; those of an ideal or a subgroup need no key",
        ),
        _ if starts_with(&["group", "presentation", "quotient"]) => error.with_hint(PRESENTATION),
        _ if starts_with(&["two"]) => error.with_hint(TWO_SIDED),
        Some(hint) => error.with_hint(hint),
        None => error
            .with_hint(format!("the keys are {}; generators need no key, and comments start with #", keys.join(", "))),
    }
}
