//! Two spellings that are read alike, though a writer who uses both means two things by them.

use super::rule::{Context, Finding};
use crate::text::greek::other_form;
use crate::text::syntax::{Font, Kind, Shape, Term};
use hashbrown::HashMap;

/// The spellings met so far.
#[derive(Default)]
pub(crate) struct Spellings {
    /// Whose generators are named by number.
    group: Option<String>,
    /// For each Greek letter, whether its command began with `\var`.
    greek: HashMap<char, bool>,
    /// Questions about a text come in plain letters, so these are compared within one part.
    pub(super) in_part: InPart,
}

#[derive(Default)]
pub(super) struct InPart {
    fonts: HashMap<char, Font>,
    /// Where a generator is first named by its number.
    first_numbered: Option<usize>,
    has_later_numbered: bool,
    has_name: bool,
    has_sage_word: bool,
    has_sage_identity: bool,
    has_letter_b: bool,
    has_square_index: bool,
}

impl InPart {
    pub fn note(&mut self, term: &Term, context: &Context) {
        match &term.kind {
            Kind::Numbered { index, .. } => {
                self.first_numbered.get_or_insert(term.start());
                self.has_later_numbered |= *index > 0;
            }
            Kind::Bracket(bracket) if bracket.shape == Shape::SageWord => {
                self.has_sage_word = true;
                self.has_sage_identity |= bracket.only().and_then(Term::digits) == Some("1");
            }
            Kind::Name(name) => {
                self.has_name = true;
                self.has_letter_b |=
                    name.text.starts_with('B') && context.algebra.alphabet().find(&name.text).is_none();
                self.has_square_index |= name.has_square_index();
            }
            Kind::Taken(taken) => {
                self.has_name |=
                    taken.has_letters && self.first_numbered.is_none_or(|start| !term.place.contains(&start))
            }
            _ => {}
        }
    }
}

pub(super) fn two_groups(term: &Term, known: &mut Spellings, _: &Context) -> Option<Finding> {
    let Kind::Numbered { group, .. } = term.kind else { return None };
    let first = known.group.get_or_insert_with(|| group.into());
    (first != group).then(|| Finding::about(term.start(), format!("`{first}` and `{group}`")))
}

pub(super) fn two_commands(term: &Term, known: &mut Spellings, context: &Context) -> Option<Finding> {
    let name = term.name().filter(|name| name.is_command())?;
    let letter = name.text.chars().next().filter(|letter| !letter.is_ascii())?;
    let is_letter = |name: &str| context.algebra.alphabet().find(name).is_some();
    if is_letter(&name.text) && other_form(&name.text).is_some_and(|other| is_letter(&other)) {
        return None;
    }
    let differs = *known.greek.entry(letter).or_insert(name.is_variant()) != name.is_variant();
    differs.then(|| Finding::about(term.start(), name.written.trim_start_matches(r"\var").trim_start_matches('\\')))
}

pub(super) fn two_fonts(term: &Term, known: &mut Spellings, context: &Context) -> Option<Finding> {
    let fonts = &mut known.in_part.fonts;
    let name = term.name().filter(|_| context.may_have_fonts)?;
    let (letter, _) = name.fonts().find(|&(letter, font)| *fonts.entry(letter).or_insert(font) != font)?;
    Some(Finding::about(term.start(), letter))
}

pub(super) fn sage_word_beside_letter(term: &Term, known: &mut Spellings, _: &Context) -> Option<Finding> {
    let part = &known.in_part;
    Finding::when(part.has_sage_word && part.has_letter_b || part.has_sage_identity && part.has_square_index, term)
}

/// `$.1*x` over GF(4).
pub(super) fn generator_of_field(part: &InPart, context: &Context) -> Option<Finding> {
    let is_doubtful = context.algebra.field().conway_size().is_some() && part.has_name && !part.has_later_numbered;
    part.first_numbered.filter(|_| is_doubtful).map(Finding::at)
}
