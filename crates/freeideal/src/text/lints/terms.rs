//! The checks within an expression: on single terms, on the joints of products, and on signs.

use super::rule::{Context, Finding};
use crate::text::letters::{self, Piece};
use crate::text::syntax::{Constant, Ending, Factor, Gap, Joint, Kind, Power, Shape, Sign, Term};

/// Whether it has only numbers, commas, minus signs and brackets, on one line.
pub(super) fn has_only_numbers(term: &Term) -> bool {
    let is_other = |part: &Term| match &part.kind {
        _ if part.gap.has_line_break && part.start() > term.start() => true,
        Kind::Number(_) => false,
        Kind::Sum(summands) => summands.iter().flat_map(|summand| &summand.signs).any(|sign| !sign.is_minus),
        Kind::Product(factors) => factors[1..].iter().any(|factor| factor.joint != Joint::Beside),
        Kind::Bracket(bracket) => !matches!(bracket.shape, Shape::Round | Shape::Square | Shape::Curly),
        _ => true,
    };
    !term.any(&is_other) && term.any(&|part| part.digits().is_some())
}

fn power<'t>(term: &'t Term) -> Option<&'t Power<'t>> {
    if let Kind::Power(power) = &term.kind { Some(power) } else { None }
}

/// Outside groups and monoids, `e` is far more often a generator that has been left out.
pub(super) fn identity_or_idempotent(term: &Term, context: &Context) -> Option<Finding> {
    let is_doubtful = !context.algebra.signature().is_group() && !context.is_in_monoid;
    Finding::when(is_doubtful && pieces(term, context)?.contains(&Piece::Identity), term)
}

fn pieces(term: &Term, context: &Context) -> Option<Vec<Piece>> {
    letters::split(context.algebra.alphabet(), context.algebra.field(), &term.name()?.shown()).ok()
}

/// Singular writes the letter `E3` as `E(3)`.
pub(super) fn root_or_letter(term: &Term, context: &Context) -> Option<Finding> {
    let Kind::Constant(Constant::RootOfUnity(order)) = term.kind else { return None };
    context.algebra.alphabet().find(&format!("E{order}")).map(|_| Finding::about(term.start(), order.to_string()))
}

/// GAP prints neither `E(1)` nor `E(2)`.
pub(super) fn rational_root(term: &Term, _: &Context) -> Option<Finding> {
    let Kind::Constant(Constant::RootOfUnity(order @ ..=2)) = term.kind else { return None };
    Some(Finding::about(term.start(), order.to_string()))
}

fn is_several_letters(term: &Term, context: &Context) -> bool {
    pieces(term, context).is_some_and(|pieces| pieces.len() > 1)
}

pub(super) fn numbers_in_square_brackets(term: &Term, _: &Context) -> Option<Finding> {
    Finding::when(term.bracket(Shape::Square).is_some() && has_only_numbers(term), term)
}

/// Unlike [`Term::has_letters`], it knows the names of scalars.
pub(super) fn is_scalar(term: &Term, context: &Context) -> bool {
    !term.any(&|part| match &part.kind {
        Kind::Name(_) => pieces(part, context).is_none_or(|pieces| pieces.iter().any(|own| own.letter().is_some())),
        Kind::Taken(taken) => taken.has_letters,
        kind => matches!(kind, Kind::Numbered { .. } | Kind::Signed(_)),
    })
}

/// `x^{(1)}`.
pub(super) fn upper_index(term: &Term, _: &Context) -> Option<Finding> {
    let Power { base, exponent, .. } = power(term)?;
    let round = exponent.bracket(Shape::Curly)?.only()?;
    let index = round.bracket(Shape::Round)?.only()?;
    let is_index =
        index.digits().is_some() || index.name().is_some_and(|name| name.written.chars().all(char::is_alphanumeric));
    let is_tight = exponent.place.len() == index.place.len() + "{()}".len() && !exponent.gap.is_open;
    (is_index && is_tight).then(|| Finding::at(base.place.end))
}

pub(super) fn double_star_before_word(term: &Term, _: &Context) -> Option<Finding> {
    power(term).filter(|power| !power.exponent.begins_as_integer())?.double_star.map(Finding::at)
}

pub(super) fn letters_as_exponent(term: &Term, context: &Context) -> Option<Finding> {
    let exponent = &power(term)?.exponent;
    Finding::when(is_several_letters(exponent, context), exponent)
}

pub(super) fn sage_word_of_letter(term: &Term, context: &Context) -> Option<Finding> {
    let entries = &term.bracket(Shape::SageWord)?.entries;
    let name = if entries.first()?.digits() == Some("1") { "B1" } else { "B" };
    let is_letter = [name, "B"].iter().any(|name| context.algebra.alphabet().find(name).is_some());
    is_letter.then(|| Finding::about(term.start(), name))
}

/// The kind of token that a factor begins with.
#[derive(Clone, Copy, PartialEq)]
enum Opening {
    Number,
    Name,
    Other,
}

impl Opening {
    fn of(term: &Term) -> Self {
        match term.first().kind {
            Kind::Number(_) => Self::Number,
            Kind::Name(_) => Self::Name,
            _ => Self::Other,
        }
    }
}

/// A factor other than the first, among its neighbors.
pub(super) struct Joined<'t> {
    previous: &'t Factor<'t>,
    factor: &'t Factor<'t>,
    is_before_juxtaposition: bool,
    /// Those of the factors before the joint and after it. A quotient of numbers opens as a number.
    openings: [Opening; 2],
    /// Whether `+`, `-` or `=` stands right before the previous factor. A typeset minus has a rule of its own.
    follows_sign: bool,
}

impl<'t> Joined<'t> {
    pub fn all(factors: &'t [Factor<'t>], has_sign: bool) -> impl Iterator<Item = Self> {
        (1..factors.len()).scan(Opening::of(&factors[0].term), move |opening, position| {
            let (previous, factor) = (&factors[position - 1], &factors[position]);
            let before = *opening;
            *opening = match (factor.joint, Opening::of(&factor.term)) {
                (Joint::Times | Joint::Beside, own) => own,
                (Joint::Over, Opening::Number) => before,
                // Julia reads `1//2x` as `1//(2x)`.
                _ if before == Opening::Number => Opening::Other,
                _ => before,
            };
            Some(Self {
                previous,
                factor,
                is_before_juxtaposition: factors.get(position + 1).is_some_and(|next| next.joint == Joint::Beside),
                openings: [before, *opening],
                follows_sign: has_sign && position == 1,
            })
        })
    }

    /// The first term of the factor, if that has no `*` before it.
    fn juxtaposed(&self) -> Option<&Term<'t>> {
        (self.factor.joint == Joint::Beside).then(|| self.factor.term.first())
    }
}

/// `a/bc`.
pub(super) fn open_divisor(joined: &Joined, context: &Context) -> Option<Finding> {
    let divisor = Some(&joined.factor.term).filter(|_| joined.factor.joint.divides())?;
    let unsigned = if let Kind::Sum(summands) = &divisor.kind { &summands[0].term } else { divisor };
    let goes_on = joined.is_before_juxtaposition && joined.openings[1] != Opening::Number;
    Finding::when(goes_on || is_several_letters(unsigned.first(), context), divisor)
}

pub(super) fn factor_set_apart(joined: &Joined, _: &Context) -> Option<Finding> {
    joined.juxtaposed().and_then(|factor| Finding::when(factor.gap.is_wide, factor))
}

pub(super) fn number_beside(joined: &Joined, _: &Context) -> Option<Finding> {
    joined.juxtaposed().and_then(|factor| Finding::when(factor.digits().is_some(), factor))
}

/// `2\frac{1}{2}`.
pub(super) fn mixed_number(joined: &Joined, _: &Context) -> Option<Finding> {
    let factor = joined.juxtaposed()?;
    let Kind::Fraction(parts) = &factor.kind else { return None };
    let follows_number = joined.openings[0] == Opening::Number && joined.previous.term.last().digits().is_some();
    Finding::when(follows_number && parts[0].first_within_brackets().digits().is_some(), factor)
}

/// `x(1, 2)` or `xy (2.1)`.
pub(super) fn numbers_beside(joined: &Joined, _: &Context) -> Option<Finding> {
    let factor = joined.juxtaposed().filter(|factor| matches!(factor.kind, Kind::Bracket(_)))?;
    let may_be_label = factor.gap.width > 0 && factor.bracket(Shape::Round).is_some();
    Finding::when((joined.openings[0] == Opening::Name || may_be_label) && has_only_numbers(factor), factor)
}

/// Few write the coefficient 1, so `x - 1 y` and `x = 1 y` may lack a comma, and `x-1y` a `^`.
pub(super) fn coefficient_one(joined: &Joined, _: &Context) -> Option<Finding> {
    let factor = joined.juxtaposed()?;
    let is_one = joined.follows_sign && joined.previous.term.digits() == Some("1");
    Finding::when(is_one, factor)
}

/// A sign among its neighbors.
pub(super) struct Signed<'t> {
    pub previous: Option<&'t Sign>,
    pub sign: &'t Sign,
    pub gap_after: Gap,
    /// Unless another sign comes first.
    pub operand: Option<&'t Term<'t>>,
}

impl Signed<'_> {
    fn follows_minus(&self) -> bool {
        self.sign.is_minus && self.previous.is_some_and(|previous| previous.is_minus)
    }
}

pub(super) fn double_minus(signed: &Signed) -> Option<Finding> {
    let first = signed.previous.filter(|first| !first.is_typeset)?;
    (signed.follows_minus() && !signed.sign.gap.is_open).then(|| Finding::at(first.start))
}

pub(super) fn minus_around_break(signed: &Signed) -> Option<Finding> {
    (signed.follows_minus() && signed.sign.gap.has_line_break).then(|| Finding::at(signed.sign.start))
}

/// `x−1`, from a PDF.
pub(super) fn fallen_exponent(Signed { sign, gap_after, operand, .. }: &Signed) -> Option<Finding> {
    let is_tight = sign.follows.may_be_base() && !sign.gap.is_open && !gap_after.is_open;
    (sign.is_typeset && is_tight && (*operand)?.first().digits().is_some()).then(|| Finding::at(sign.start))
}

/// A minus that opens a cell of a table, or a formula of its own.
pub(super) fn minus_set_apart(Signed { sign, gap_after, .. }: &Signed) -> Option<Finding> {
    let follows_term = sign.follows != Ending::Other && !sign.gap.has_line_break;
    let is_apart = sign.gap.has_tab && !gap_after.is_open || sign.gap.dollars > 1;
    (sign.is_minus && follows_term && is_apart).then(|| Finding::at(sign.start))
}
