//! What the texts have shown so far, and the letters and the field that follow from it.

use crate::control::Control;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::text::greek::other_form;
use crate::text::letters::lowered;
use crate::text::limits::{Limits, past_limit};
use crate::text::lints::{Census, Entry, Usage, check_census};
use crate::text::noninvertible::{Noninvertible, Which};
use crate::text::scalar_names::scalar_named;
use crate::text::source::Span;
use crate::word::Alphabet;
use hashbrown::HashMap;

pub(crate) struct Inference<'a> {
    pub(super) limits: Limits,
    pub(super) control: &'a Control,
    /// The least field that holds the coefficients so far. `None` if it is declared.
    pub field: Option<Field>,
    /// The one that is declared. Its names are no letters.
    declared_field: Option<Field>,
    /// Whether they are neither declared, nor given by a presentation so far.
    pub(super) needs_letters: bool,
    pub(super) presented: Option<Alphabet>,
    /// The letters to which presentations give no inverses. `None` if that is declared.
    pub noninvertible: Option<Vec<String>>,
    pub(super) census: Census<'a>,
    /// If generators are named by number: the stem for their names, how many there are, and where the last is named.
    numbered: Option<(String, usize, Span<'a>)>,
    /// The first refusal of a name. A presentation further on lifts it.
    pub(super) doubt: Option<Error>,
    pub(super) has_words: bool,
}

impl<'a> Inference<'a> {
    pub fn new(declared_field: Option<Field>, needs_letters: bool, limits: Limits, control: &'a Control) -> Self {
        let field = declared_field.is_none().then(Field::rationals);
        let census = Census::default();
        Self {
            limits,
            control,
            field,
            declared_field,
            needs_letters,
            presented: None,
            noninvertible: Some(Vec::new()),
            census,
            numbered: None,
            doubt: None,
            has_words: false,
        }
    }

    pub(super) fn is_scalar(&self, name: &str) -> bool {
        self.declared_field.as_ref().is_some_and(|field| scalar_named(field, name).is_some())
    }

    /// A name that is listed as noninvertible is a letter, even if it is `e` or a capital, or occurs nowhere else.
    pub(in crate::text) fn declare(&mut self, declared: &Noninvertible<'a>) {
        self.noninvertible = None;
        let Which::Named(names) = declared.which(None) else {
            self.census.lacks_inverses = true;
            return;
        };
        for name in names.iter().filter(|name| name.matches(Alphabet::starts_name).count() == 1) {
            self.census.add(Entry { usage: Usage::Setting, is_declared: true, ..Entry::new(name, declared.span) });
        }
    }

    /// The letters, and whether they are only those that occur.
    pub fn into_alphabet(mut self, field: &Field) -> Result<(Alphabet, bool)> {
        if let Some(presented) = self.presented {
            return Ok((presented, false));
        }
        self.doubt.map_or(Ok(()), Err)?;
        if let Some((stem, count, place)) = self.numbered {
            if count as u64 > self.limits.expansion {
                return place
                    .read(|_| Err(past_limit("the number of this generator", "expansion", self.limits.expansion)));
            }
            self.census.numbered = Some(Alphabet::new((1..=count).map(|number| format!("{stem}{number}")).collect())?);
        }
        check_census(&self.census, field, self.control)?;
        let alphabet = match self.census.numbered.take() {
            Some(numbered) => numbered,
            None => Alphabet::new(sorted_letters(self.census, field))?,
        };
        Ok((alphabet, true))
    }

    /// `G.2` gives the letters `g1, g2`, and a group with no name `f1, f2`.
    pub(super) fn note_numbered(&mut self, group: &str, index: usize, place: Span<'a>) {
        let lower = || Some(group.to_ascii_lowercase()).filter(|stem| stem.chars().all(|c| c.is_ascii_lowercase()));
        let stem = || lower().filter(|stem| !stem.is_empty()).unwrap_or_else(|| "f".into());
        let (_, count, last) = self.numbered.get_or_insert_with(|| (stem(), 0, place));
        if index >= *count {
            *count = index + 1;
            *last = place;
        }
    }
}

/// `e` is the identity, and beside lower case a capital is an inverse, unless they are declared otherwise. The capital of a
/// parameter is a letter.
fn sorted_letters(mut census: Census, field: &Field) -> Vec<String> {
    let are_capitals_inverses = census.are_capitals_inverses();
    census.names.retain(|key, entry| key != "e" || entry.is_declared);
    let mut letters = HashMap::new();
    let mut second_forms = Vec::new();
    for (key, Entry { spelling, is_second_form, is_declared, .. }) in census.names {
        second_forms.extend(is_second_form.then(|| key.clone()));
        match lowered(&key)
            .filter(|lower| are_capitals_inverses && !is_declared && scalar_named(field, lower).is_none())
        {
            Some(lower) => _ = letters.entry(lower).or_insert_with(|| spelling.to_lowercase()),
            None => _ = letters.insert(key, spelling),
        }
    }
    // Such a letter gets the character that LaTeX shows, and keeps its place in the Greek alphabet.
    for key in second_forms {
        if let Some(own_key) = other_form(&key) {
            letters.remove(&own_key);
            letters.entry(key).and_modify(|name| *name = other_form(name).unwrap_or(own_key));
        }
    }
    let mut letters: Vec<_> = letters.into_iter().collect();
    letters.sort_by_cached_key(|(key, _)| {
        let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
        let index = key[stem.len()..].trim_start_matches('0');
        (stem.to_string(), index.len(), index.to_string(), key.len())
    });
    letters.into_iter().map(|(_, name)| name).collect()
}
