//! The checks on whole items, on their lines, labels and lists, and on whole problems.

use super::rule::{Context, Finding};
use super::terms::{has_only_numbers, is_scalar};
use crate::text::source::Span;
use crate::text::syntax::{
    Comma, Contents, Item, Joint, Kind, Label, Line, List, Opener, Position, Shape, Summand, Term,
};

/// What is kept of an item for the checks on the next.
#[derive(Clone, Copy)]
pub(super) struct Before {
    start: usize,
    position: Position,
    gap_width: u8,
    may_be_exponents: bool,
}

impl Before {
    pub fn of(item: &Item) -> Self {
        let Item { term, position } = item;
        let may_be_exponents = may_be_exponents(item);
        Self { start: term.start(), position: *position, gap_width: term.gap.width, may_be_exponents }
    }
}

/// An item, with the one before it in its part.
pub(super) struct Neighbors<'t> {
    pub item: &'t Item<'t>,
    pub before: Option<Before>,
}

impl Neighbors<'_> {
    /// The last line of the item before and the first of this one, if they are next to each other.
    fn lines(&self) -> Option<[Line; 2]> {
        let (Position::Line { last: above, .. }, Position::Line { first, last, .. }) =
            (self.before?.position, self.item.position)
        else {
            return None;
        };
        (first.number == above.number + 1).then_some([above, if last.number == first.number { last } else { first }])
    }
}

/// Whether it is an indented line of integers. Maple, Maxima and Macaulay2 print exponents and indices so.
fn may_be_exponents(Item { term, position }: &Item) -> bool {
    let Position::Line { first, last, ends_line: true, .. } = *position else { return false };
    let is_indented = first.indentation > 0 && first.indentation == usize::from(term.gap.width);
    let opens_line = term.gap.has_line_break && !term.gap.has_marks;
    let is_other = |part: &Term| match &part.kind {
        Kind::Sum(summands) => summands.iter().flat_map(|summand| &summand.signs).any(|sign| sign.is_typeset),
        Kind::Number(digits) => digits.contains('.'),
        kind => matches!(kind, Kind::Bracket(_)),
    };
    is_indented && opens_line && first.number == last.number && has_only_numbers(term) && !term.any(&is_other)
}

pub(super) fn raised_line(neighbors: &Neighbors, _: &Context) -> Option<Finding> {
    let [above, below] = neighbors.lines()?;
    let before = neighbors.before?;
    if before.may_be_exponents && below.has_name && below.indentation < above.indentation {
        return Some(Finding::at(before.start));
    }
    let is_lowered = above.has_name && above.indentation < below.indentation && may_be_exponents(neighbors.item);
    Finding::when(is_lowered, &neighbors.item.term)
}

/// Text from a PDF gives an exponent as an integer alone on the line after its letter.
pub(super) fn integer_below_letter(neighbors: &Neighbors, context: &Context) -> Option<Finding> {
    let Item { term, position: Position::Line { ends_line, .. } } = neighbors.item else { return None };
    let Position::Line { ending, ends_line: true, .. } = neighbors.before?.position else { return None };
    let (number, is_alone) = match &term.kind {
        Kind::Sum(summands) => {
            let goes_on_below = |next: &Summand| next.signs[0].gap.has_line_break;
            (&summands[0].term, summands.get(1).filter(|next| !next.signs.is_empty()).map_or(*ends_line, goes_on_below))
        }
        _ => (term, *ends_line),
    };
    let is_integer = number.digits().is_some_and(|digits| !digits.starts_with('0') && !digits.contains('.'));
    let is_flush = neighbors.lines()?[1].indentation == 0 && number.gap.width == 0;
    let may_be_exponent = ending.is_name() && is_integer && is_alone && is_flush;
    Finding::when(context.conventions.are_letters_inferred && may_be_exponent, term)
}

/// A line that starts with `-`, and is indented or has a gap after that.
pub(super) fn wrapped_line(Neighbors { item, before }: &Neighbors, _: &Context) -> Option<Finding> {
    let Position::Line { may_go_on: true, is_labelled: false, .. } = item.position else { return None };
    let Kind::Sum(summands) = &item.term.first().kind else { return None };
    let (sign, later_signs) = summands[0].signs.split_first()?;
    let operand = summands[0].term.first();
    let is_command = matches!(operand.kind, Kind::Fraction(_)) || operand.name().is_some_and(|name| name.is_command());
    let is_spaced = later_signs.first().map_or(operand.gap.is_open || is_command, |next| next.gap.is_open);
    Finding::when(sign.is_minus && (is_spaced || sign.gap.width > (*before)?.gap_width), &item.term)
}

pub(super) fn list_among_arguments(Neighbors { item, .. }: &Neighbors, context: &Context) -> Option<Finding> {
    let is_argument = matches!(item.position, Position::Argument) && context.contents.is_of_words();
    Finding::when(is_argument && item.term.bracket(Shape::Square).is_some(), &item.term)
}

pub(super) fn pair_among_relations(Neighbors { item, .. }: &Neighbors, context: &Context) -> Option<Finding> {
    let is_listed = matches!(item.position, Position::Listed(Shape::Square)) && context.contents.is_relations();
    Finding::when(is_listed && item.term.bracket(Shape::Square).is_some(), &item.term)
}

/// A generator that is `(3)`, or begins with it and a gap.
pub(super) fn numbered_formula(Neighbors { item, .. }: &Neighbors, context: &Context) -> Option<Finding> {
    let bracket = item.term.first();
    let number =
        bracket.bracket(Shape::Round)?.only().filter(|number| number.place.len() + 2 == bracket.place.len())?;
    let is_apart = |term: &Term| match &term.kind {
        Kind::Product(factors) => {
            factors[0].term.place == bracket.place && factors[1].joint == Joint::Beside && factors[1].term.gap.is_open
        }
        Kind::Sum(summands) if summands[0].term.place == bracket.place => {
            summands.get(1).and_then(|next| next.signs.first()).is_some_and(|sign| sign.gap.is_open)
        }
        _ => false,
    };
    let is_whole = item.term.place == bracket.place && number.digits()? != "0";
    let is_label = number.digits().is_some() && (is_whole || item.term.any(&is_apart));
    Finding::when(context.contents == Contents::Generators && is_label, bracket)
}

/// An item whose value is known. A generator that is a unit generates everything, so it is seldom meant.
pub(super) struct Valued<'t> {
    pub term: &'t Term<'t>,
    pub is_unit: bool,
    pub follows_unit: bool,
}

pub(super) fn decimal_comma(valued: &Valued, context: &Context) -> Option<Finding> {
    let is_doubtful = match valued.term.gap.comma? {
        Comma::Plain => false,
        Comma::BetweenDigits => valued.is_unit || valued.follows_unit,
        Comma::AsInNumber => true,
    };
    (is_doubtful && context.contents == Contents::Generators).then(|| Finding::at(valued.term.start() - 1))
}

pub(super) fn commutator_alone(Valued { term, is_unit, .. }: &Valued, context: &Context) -> Option<Finding> {
    let is_commutator = term.bracket(Shape::Square)?.entries.len() > 1;
    Finding::when(is_commutator && *is_unit && context.contents == Contents::Generators, term)
}

/// Where a word is due, numbers that come to 1 are seldom meant as the identity.
pub(super) fn arithmetic_as_word(Valued { term, .. }: &Valued, context: &Context) -> Option<Finding> {
    let mut inside = *term;
    while let Some(only) =
        inside.bracket(Shape::Round).or(inside.bracket(Shape::Square)).and_then(|bracket| bracket.only())
    {
        inside = only;
    }
    let is_arithmetic = match &inside.kind {
        Kind::Sum(summands) => summands.iter().all(|summand| summand.term.digits().is_some()),
        _ => inside.digits().is_some_and(|digits| digits != "1" && !(digits == "0" && context.kind.is_as_printed())),
    };
    Finding::when(context.contents.is_of_words() && is_arithmetic, term)
}

fn is_bare(list: &List) -> bool {
    matches!(list.opener, Opener::Nothing | Opener::Assignment)
}

/// `[a,b]`. GAP and its users put spaces in a list.
pub(super) fn tight_pair_of_words(list: &List, context: &Context) -> Option<Finding> {
    let pair = list.pair.as_deref().filter(|_| list.shape == Shape::Square && is_bare(list))?;
    let follows_space = |term: &Term| term.gap.comma.is_some() && term.gap.is_open;
    let is_tight = !pair.iter().any(|entry| entry.gap.is_open || entry.any(&follows_space));
    (context.contents.is_of_words() && !context.contents.is_relations() && is_tight).then(|| Finding::at(list.start))
}

/// `[u, v]`, for two words, with nothing before it and no space after its bracket.
fn may_be_commutator(list: &List) -> bool {
    let pair = list.pair.as_deref().filter(|_| list.shape == Shape::Square && list.opener == Opener::Nothing);
    pair.is_some_and(|pair| !pair[0].gap.is_open && pair.iter().all(Term::is_written_as_word))
}

pub(super) fn tight_pair_of_relators(list: &List, context: &Context) -> Option<Finding> {
    (context.contents.is_relations() && may_be_commutator(list)).then(|| Finding::at(list.start))
}

pub(super) fn pair_without_inverses(list: &List, context: &Context) -> Option<Finding> {
    let is_in_algebra = context.contents == Contents::Generators && !context.algebra.signature().is_group();
    (is_in_algebra && may_be_commutator(list)).then(|| Finding::at(list.start))
}

pub(super) fn group_without_inverses(list: &List, context: &Context) -> Option<Finding> {
    let letter = context.algebra.signature().noninvertible().next().filter(|_| list.opener == Opener::Group)?;
    Some(Finding::about(list.start, context.algebra.alphabet().name(letter)))
}

pub(super) fn round_pair(list: &List, _: &Context) -> Option<Finding> {
    (list.shape == Shape::Round && is_bare(list) && list.pair.is_some() && !list.are_ones)
        .then(|| Finding::at(list.start))
}

pub(super) fn list_of_ones(list: &List, context: &Context) -> Option<Finding> {
    let is_in_group = context.contents.is_of_words() && context.contents.may_have_relations();
    (is_in_group && list.are_ones && is_bare(list) && list.shape != Shape::Angle).then(|| Finding::at(list.start))
}

pub(super) fn group_as_ideal(list: &List, context: &Context) -> Option<Finding> {
    (list.opener == Opener::Group && context.contents == Contents::Generators).then(|| Finding::at(list.start))
}

/// Singular's `I[1]=` is also how an equation in the letter `I[1]` begins.
pub(super) fn label_of_letter(label: &Label, start: usize, context: &Context) -> Option<Finding> {
    let is_index = |rest: &str| rest.trim_start_matches('_').parse::<u64>().is_ok();
    let has_stem = |letter: &String| letter.strip_prefix(label.stem).is_some_and(is_index);
    let may_be_equation = label.has_index() && !label.has_colon();
    (may_be_equation && context.algebra.letters().iter().any(has_stem)).then(|| Finding::about(start, label.written))
}

/// `p[1] = q`.
pub(super) fn spaced_label(label: &Label, start: usize, _: &Context) -> Option<Finding> {
    let is_spaced = label.has_index() && !label.has_colon() && !label.is_singular();
    (is_spaced && label.stem.starts_with(char::is_lowercase)).then(|| Finding::at(start))
}

/// What is known once all the texts are read.
pub(crate) struct Problems<'a> {
    /// A vector in round brackets, if no problem has another generator and `compare` is not set.
    pub lone_tuple: Option<Span<'a>>,
    /// A presentation, if a generator is a word other than 1.
    pub presentation_beside_word: Option<Span<'a>>,
}

/// `s = [[q, 1], [1, q]]`, which as a commutator would be 1.
pub(super) fn matrix_of_scalars(neighbors: &Neighbors, context: &Context) -> Option<Finding> {
    let [_, value] = neighbors.item.term.sides() else { return None };
    let rows = &value.bracket(Shape::Square)?.entries;
    let are_rows = !rows.is_empty() && rows.iter().all(|row| row.bracket(Shape::Square).is_some());
    Finding::when(are_rows && is_scalar(value, context) && !has_only_numbers(value), value)
}
