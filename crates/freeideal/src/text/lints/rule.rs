//! What a rule is, what its check knows, and how its finding is reported.

use crate::algebra::Algebra;
use crate::error::{Error, Remedy};
use crate::text::hints::clipped;
use crate::text::settings::Commutator;
use crate::text::source::Span;
use crate::text::syntax::{Contents, Term};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Warn,
    Refuse,
    /// A refusal that declaring the letters lifts. The hint says so, after any other advice.
    AskForLetters,
}

/// In the message and the hint, `%` stands for the subject of the finding.
pub(super) struct Rule<Check> {
    pub verdict: Verdict,
    pub check: Check,
    pub message: &'static str,
    pub hint: &'static str,
}

pub(super) struct Finding {
    pub start: usize,
    subject: Subject,
}

enum Subject {
    Text(String),
    /// What is written there.
    Quote(Range<usize>),
}

impl Finding {
    pub fn at(start: usize) -> Self {
        Self::about(start, "")
    }

    pub fn about(start: usize, subject: impl Into<String>) -> Self {
        Self { start, subject: Subject::Text(subject.into()) }
    }

    pub fn quoting(place: Range<usize>) -> Self {
        Self { start: place.start, subject: Subject::Quote(place) }
    }

    /// At the term, if the rule applies.
    pub fn when(applies: bool, term: &Term) -> Option<Self> {
        applies.then(|| Self::at(term.start()))
    }
}

impl<Check> Rule<Check> {
    pub fn describe(&self, finding: &Finding, span: Span) -> Error {
        let subject = clipped(match &finding.subject {
            Subject::Text(text) => text,
            Subject::Quote(place) => span.part(place.clone()).text(),
        });
        let error = Error::input(self.message.replace('%', &subject));
        let hint = self.hint.replace('%', &subject);
        let error = match self.verdict {
            Verdict::AskForLetters => {
                let advice = if hint.is_empty() { hint } else { hint + ", or " };
                error.with_hint(advice + "list the letters, as in `letters: x, y`").with_remedy(Remedy::Set("letters"))
            }
            _ => error.with_hint(hint),
        };
        span.at(finding.start, error)
    }
}

/// What holds for all texts that are read together.
#[derive(Clone, Copy, Default)]
pub(crate) struct Conventions {
    /// If it is set.
    pub commutator: Option<Commutator>,
    pub are_letters_inferred: bool,
    /// Whether one of the texts is another system's, all of which put the inverses of a commutator first.
    pub has_dialect: bool,
    /// Then what would get a warning is refused.
    pub is_strict: bool,
}

/// How far a text is open to doubt.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TextKind {
    Free,
    /// Its header is complete, as when it is printed.
    Headed,
    Strict,
    /// Another system has settled its meaning.
    Dialect,
}

impl TextKind {
    pub fn is_as_printed(self) -> bool {
        matches!(self, Self::Headed | Self::Strict)
    }
}

pub(super) struct Context<'a> {
    pub algebra: &'a Algebra,
    pub conventions: Conventions,
    pub kind: TextKind,
    pub may_have_fonts: bool,
    /// Whether a presentation is called that of a monoid.
    pub is_in_monoid: bool,
    /// Of the current part.
    pub contents: Contents,
    /// Where those commutators of the current item begin whose convention cannot change the answer, ascending.
    pub lone_commutators: Vec<usize>,
}
