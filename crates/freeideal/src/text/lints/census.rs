//! The names that occur in texts for which no letters are declared, and the checks on them as a whole.

use crate::field::Field;
use crate::text::letters::resolve;
use crate::text::scalar_names::{order_of_zeta, sage_generator, scalar_named};
use crate::text::source::Span;
use crate::word::Alphabet;
use hashbrown::HashMap;

/// Where a name stands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Usage {
    /// As in `f = ...`, where it may just name a generator.
    Title,
    /// Where it may stand for a number.
    Exponent,
    /// Under the key `noninvertible`.
    Setting,
    Factor,
}

pub(crate) struct Entry<'a> {
    /// The spelling that came first, and where.
    pub spelling: String,
    pub place: Span<'a>,
    /// `Factor`, unless it occurs only as an exponent, or just once as a title or in a setting.
    pub usage: Usage,
    /// Whether it occurs only as the command for a Greek letter's second character, such as `\phi`.
    pub is_second_form: bool,
    /// Whether a session has it as a variable, which is a letter whatever its name.
    pub is_variable: bool,
    /// Whether it is listed as noninvertible. Then there is no doubt that it is a letter.
    pub is_declared: bool,
}

#[derive(Default)]
pub(crate) struct Census<'a> {
    /// By their keys.
    pub names: HashMap<String, Entry<'a>>,
    /// Capitals that stand where a ring is named, each with its first such place.
    pub rings: Vec<(char, Span<'a>)>,
    /// The first `e` that has an exponent.
    pub raised_identity: Option<Span<'a>>,
    /// The first name that is written as Singular writes a power.
    pub short_power: Option<Span<'a>>,
    /// If generators are named by number, the letters that they get.
    pub numbered: Option<Alphabet>,
    /// Whether all letters are declared noninvertible.
    pub lacks_inverses: bool,
}

/// The place, and the subject.
pub(super) type Found<'a> = Option<(Span<'a>, String)>;

impl<'a> Census<'a> {
    pub fn add(&mut self, entry: Entry<'a>) {
        let Some(known) = self.names.get_mut(&*Alphabet::key(&entry.spelling)) else {
            self.names.insert(Alphabet::key(&entry.spelling).into_owned(), entry);
            return;
        };
        if entry.usage != Usage::Exponent || known.usage != Usage::Exponent {
            known.usage = Usage::Factor;
        }
        known.is_second_form &= entry.is_second_form;
        known.is_variable |= entry.is_variable;
    }

    pub fn are_capitals_inverses(&self) -> bool {
        self.has_lower_case() && !self.lacks_inverses
    }

    fn doubtful(&self, key: &str) -> Option<&Entry<'a>> {
        self.names.get(key).filter(|entry| !entry.is_declared)
    }

    fn has_lower_case(&self) -> bool {
        self.names.keys().any(|key| key != "e" && key.starts_with(char::is_lowercase))
    }

    /// The earliest of the names that pass the test.
    fn first(&self, test: impl Fn(&str, &Entry) -> bool) -> Found<'a> {
        let entries =
            self.names.iter().filter(|(key, entry)| !entry.is_declared && test(key, entry)).map(|(_, entry)| entry);
        entries.min_by_key(|entry| (entry.place.start, &entry.spelling)).map(Entry::found)
    }

    fn lacks_letter(&self, capital: char) -> bool {
        self.has_lower_case() && !self.names.contains_key(&capital.to_lowercase().to_string())
    }
}

impl<'a> Entry<'a> {
    /// A plain factor.
    pub fn new(spelling: &str, place: Span<'a>) -> Self {
        Self {
            spelling: spelling.into(),
            place,
            usage: Usage::Factor,
            is_second_form: false,
            is_variable: false,
            is_declared: false,
        }
    }

    fn found(&self) -> (Span<'a>, String) {
        (self.place, self.spelling.clone())
    }
}

pub(super) fn odd_index<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    census.first(|key, _| key.contains('_'))
}

pub(super) fn short_power<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    census.short_power.map(|place| (place, String::new()))
}

pub(super) fn without_number<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    let alphabet = census.numbered.as_ref()?;
    census.first(|key, _| resolve(alphabet, key).is_none())
}

pub(super) fn generator_of_field<'a>(census: &Census<'a>, field: &Field) -> Found<'a> {
    let of_sage = sage_generator(field).and_then(|(name, _)| census.names.get(&name)).map(Entry::found);
    of_sage.or_else(|| census.first(|key, _| scalar_named(field, key).is_some())).filter(|_| census.numbered.is_none())
}

/// `\zeta_5`, unless it is one of a family of letters; and beside other roots of unity, `i`, `\zeta` or `\omega`.
pub(super) fn root_of_unity<'a>(census: &Census<'a>, field: &Field) -> Found<'a> {
    let is_cyclotomic = field.conductor().is_some_and(|order| order > 1);
    let has_order = |key: &str| order_of_zeta(key).is_some() && !census.names.contains_key("ζ1");
    census.first(|key, _| has_order(key) || is_cyclotomic && ["i", "ζ", "ω"].contains(&key))
}

/// The second parameter of a Hecke algebra of type B.
pub(super) fn capital_parameter<'a>(census: &Census<'a>, field: &Field) -> Found<'a> {
    census.first(|key, _| key == "Q" && scalar_named(field, "q").is_some())
}

pub(super) fn title<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    census.first(|_, entry| entry.usage == Usage::Title && census.numbered.is_none())
}

pub(super) fn only_exponent<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    census.first(|_, entry| entry.usage == Usage::Exponent && census.numbered.is_none())
}

pub(super) fn only_declared<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    let unused = census.names.values().filter(|entry| entry.usage == Usage::Setting && census.numbered.is_none());
    unused.min_by_key(|entry| &entry.spelling).map(Entry::found)
}

/// In a session, `e` is no identity, and `A` no inverse.
pub(super) fn special_variable<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    let is_special = |key: &str| key == "e" || key.starts_with(char::is_uppercase) && census.has_lower_case();
    census.first(|key, entry| entry.is_variable && is_special(key))
}

/// `e` beside `d`, or as the lower case of `E`, or where it may be an idempotent.
pub(super) fn identity_or_letter<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    let names = Some(&census.names).filter(|_| census.numbered.is_none())?;
    let has_d = names.contains_key("d") || names.contains_key("D") && census.has_lower_case();
    let capital = census.doubtful("E").filter(|_| census.doubtful("e").is_some() || census.are_capitals_inverses());
    census.doubtful("e").filter(|_| has_d || census.lacks_inverses).or(capital).map(Entry::found)
}

pub(super) fn raised_identity<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    census
        .raised_identity
        .filter(|_| census.numbered.is_none() && census.doubtful("e").is_some())
        .map(|place| (place, String::new()))
}

pub(super) fn ring<'a>(census: &Census<'a>, _: &Field) -> Found<'a> {
    let &(capital, place) = census.rings.iter().find(|ring| census.lacks_letter(ring.0))?;
    census.numbered.is_none().then(|| (place, capital.into()))
}

/// It may be a ring, an ideal or a constant.
pub(super) fn lone_capital<'a>(census: &Census<'a>, field: &Field) -> Found<'a> {
    let is_lone = |key: &str| key.len() == 1 && key.chars().all(|c| "FIKQRZ".contains(c) && census.lacks_letter(c));
    let is_inverse = |key: &str| scalar_named(field, &key.to_lowercase()).is_none();
    census
        .first(|key, _| is_lone(key) && is_inverse(key) && census.numbered.is_none() && census.are_capitals_inverses())
}
