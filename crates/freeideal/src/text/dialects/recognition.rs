//! Whose a text is. This looks only at its first lines, and at what follows each `=`.

use super::gap::GAP;
use super::language::Language;
use super::magma::MAGMA;
use super::oscar::OSCAR;
use super::quotients::{Quotients, split_name};
use super::sage::SAGE;
use super::sympy::SYMPY;
use super::text::Form;
use super::transcript::{after_prompt, without_comment};
use super::{ace, kbmag, latex, magma, session, snappy};
use crate::error::Result;
use crate::text::limits::Limits;
use crate::text::source::Span;
use crate::text::syntax::{Comments, Contents};
use crate::word::Alphabet;

/// Each comes before those whose tells its own sessions may have.
const LANGUAGES: [&Language; 5] = [&MAGMA, &SYMPY, &OSCAR, &GAP, &SAGE];

/// What a value or a first statement shows.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Mark {
    /// The grammar reads `Group< a, b | ... >` too, among generators that no session has.
    MagmaPresentation,
    Session,
    Record,
}

/// `letters` are those that are declared.
pub(crate) fn recognise<'a>(
    span: Span<'a>,
    contents: Contents,
    letters: Option<&Alphabet>,
    limits: Limits,
) -> Result<Form<'a>> {
    if !contents.may_have_relations() {
        return Ok(Form::Formulas(Vec::new()));
    }
    let bytes = span.text().as_bytes();
    // Most texts are sums of words, which have none of the characters that every dialect needs one of.
    if memchr::memchr3(b'=', b':', b'>', bytes).is_none() && memchr::memchr2(b'[', b'(', bytes).is_none() {
        return Ok(Form::Formulas(latex::titles(span)));
    }
    let given = match strongest_mark(span, letters) {
        _ if snappy::recognises(span) => snappy::read(span, limits)?,
        _ if ace::recognises(span) => ace::read(span, limits)?,
        Some(Mark::Record) => kbmag::read(span, limits)?,
        Some(Mark::Session) => session::read(span, language_of(span), limits)?,
        Some(Mark::MagmaPresentation) => match magma::read_presentation(span, limits)? {
            Some(given) => given,
            None => return Ok(Form::Formulas(latex::titles(span))),
        },
        None => return Ok(Form::Formulas(latex::titles(span))),
    };
    Ok(Form::Given(given))
}

fn strongest_mark(span: Span, letters: Option<&Alphabet>) -> Option<Mark> {
    let text = span.text();
    let is_prompted = LANGUAGES.iter().any(|language| after_prompt(text, language.prompts).is_some());
    let quotients = Quotients::new(span, letters);
    let values = memchr::memchr_iter(b'=', text.as_bytes()).map(|equals| equals + 1);
    let marks = [0].into_iter().chain(values).filter_map(|start| {
        let (before, value) = text.split_at(start);
        let mark = mark_of(value).or_else(|| quotients.has_one_at(start).then_some(Mark::Session))?;
        let line = before.rsplit('\n').next().unwrap_or_default();
        (!line.contains('#')).then_some(mark)
    });
    marks.max().max(is_prompted.then_some(Mark::Session))
}

fn mark_of(value: &str) -> Option<Mark> {
    let (name, rest) = split_name(value);
    match (name, rest.chars().next()?) {
        ("Group" | "FPGroup" | "Monoid", '<') => Some(Mark::MagmaPresentation),
        ("FreeGroup" | "FreeMonoid" | "free_group" | "@free_group" | "FpGroup" | "quo", '(') | ("quo" | "ncl", '<') => {
            Some(Mark::Session)
        }
        (_, '.') if rest.starts_with(".quotient(") => Some(Mark::Session),
        ("rec", '(') if value.contains("generatorOrder") || value.contains("subGenerators") => Some(Mark::Record),
        _ => None,
    }
}

/// A prompt that only one system has decides, and else the first tell.
fn language_of(span: Span) -> &'static Language {
    let has_own_prompt = |language: &&Language| {
        let own = language.prompts.first().filter(|prompt| prompt.starts_with(char::is_alphabetic));
        own.is_some_and(|own| span.text().lines().any(|line| after_prompt(line, &[own]).is_some()))
    };
    let code = span.text().lines().flat_map(|line| without_comment(line, Comments::Hash).split_whitespace());
    let code: String = code.collect();
    let has_tell = |language: &&Language| language.tells.iter().any(|tell| code.contains(tell));
    let is_magma = after_prompt(span.text(), MAGMA.prompts).is_some() || code.starts_with("//");
    let told = || if is_magma { Some(&MAGMA) } else { LANGUAGES.into_iter().find(has_tell) };
    LANGUAGES.into_iter().find(has_own_prompt).or_else(told).unwrap_or(&GAP)
}
