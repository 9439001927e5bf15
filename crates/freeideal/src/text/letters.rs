//! From names to letters: which letters a text uses, and how names that stand side by side split.

use super::hints::{OUT_OF_SCOPE, clipped};
use super::lexer::{Lexer, Token, greek_letters};
use super::source::Span;
use crate::error::{Error, Remedy, Result};
use crate::field::Field;
use crate::field::primes::prime_power;
use crate::word::{Alphabet, Letter};
use dashu_base::Gcd;
use hashbrown::{HashMap, HashSet};

/// Hints at listing the letters, after any other advice.
fn suggest_letters(error: Error, otherwise: Option<&str>) -> Error {
    let before = otherwise.map(|advice| format!("{advice}, or ")).unwrap_or_default();
    error.with_hint(format!("{before}list the letters, as in `letters: x, y`")).with_remedy(Remedy::Set("letters"))
}

/// What people call an element or an ideal, rather than a letter.
const TITLES: [char; 11] = ['f', 'g', 'h', 'p', 'q', 'r', 'w', 'H', 'I', 'J', 'M'];

/// The letter that a name stands for: itself, the inverse if it is a capital, or `None` for the identity `e`.
pub(super) fn resolve(alphabet: &Alphabet, name: &str) -> Option<Option<Letter>> {
    if let Some(letter) = alphabet.find(name) {
        return Some(Some(letter));
    }
    lowered(name).map_or((name == "e").then_some(None), |lower| Some(Some(alphabet.find(&lower)?.inverse())))
}

/// The name in lower case, if it is one capital with an optional index.
fn lowered(name: &str) -> Option<String> {
    let mut chars = name.chars();
    let mut lower = chars.next().filter(|c| c.is_uppercase())?.to_lowercase();
    (lower.len() == 1 && !chars.as_str().contains(Alphabet::starts_name)).then(|| lower.by_ref().chain(chars).collect())
}

/// Where a name can be cut: before each alphabetic character, and at its end.
fn cuts(name: &str) -> Vec<usize> {
    name.char_indices()
        .filter(|&(_, c)| Alphabet::starts_name(c))
        .map(|(offset, _)| offset)
        .chain([name.len()])
        .collect()
}

/// The letters of a name that may be several side by side. An error comes with its offset in the name.
pub(super) fn split(alphabet: &Alphabet, name: &str) -> Result<Vec<Option<Letter>>, (usize, Error)> {
    if let Some(letter) = resolve(alphabet, name) {
        return Ok(vec![letter]);
    }
    let cuts = cuts(name);
    // For each cut that a reading reaches: its last letter and where that began, and another beginning if there is one.
    let mut readings = vec![None::<(Option<Letter>, usize, Option<usize>)>; cuts.len()];
    for end in 1..cuts.len() {
        for begin in end.saturating_sub(alphabet.longest_name())..end {
            if let (true, Some(letter)) =
                (begin == 0 || readings[begin].is_some(), resolve(alphabet, &name[cuts[begin]..cuts[end]]))
            {
                let reading = readings[end].get_or_insert((letter, begin, None));
                reading.2 = Some(begin).filter(|&begin| begin != reading.1);
            }
        }
    }
    let mut letters = Vec::new();
    let mut end = cuts.len() - 1;
    while end > 0 {
        let Some((letter, begin, other)) = readings[end] else {
            let stuck = readings.iter().rposition(Option::is_some).unwrap_or(0);
            let unknown =
                if alphabet.longest_name() == 1 { &name[cuts[stuck]..cuts[stuck + 1]] } else { &name[cuts[stuck]..] };
            let known = clipped(&alphabet.names().join(", "));
            let error = Error::input(format!("`{}` is not one of the letters ({known})", clipped(unknown)));
            return Err((
                cuts[stuck],
                error.with_hint("if it is meant as a letter, add it to `letters`; a power is written `x^2`"),
            ));
        };
        if let Some(other) = other {
            let [a, b] = [begin, other].map(|begin| clipped(&name[cuts[begin]..cuts[end]]));
            let error = Error::input(format!(
                "`{}` can be split in two ways: with the letter `{a}`, or with `{b}`",
                clipped(name)
            ));
            return Err((0, error.with_hint("put `*` between the letters")));
        }
        letters.push(letter);
        end = begin;
    }
    letters.reverse();
    Ok(letters)
}

/// The names that occur in texts for which no letters are declared.
#[derive(Default)]
pub(super) struct NamesInUse<'a> {
    /// By key: the spelling that came first, and where.
    names: HashMap<String, (String, Span<'a>)>,
    /// The keys that so far occur only as `f = ...`, where they may just name a generator.
    titles: HashSet<String>,
}

/// Words of other systems and of prose, which nobody means as letters side by side.
const WORDS: [&str; 13] =
    ["id", "identity", "one", "zero", "and", "ideal", "group", "field", "letters", "order", "gens", "inverse", "mod"];

/// Why a name should not be split into letters without asking, if there is a reason.
fn doubt(name: &str, rest: &str, is_singular: bool) -> Option<Error> {
    let length = cuts(name).len() - 1;
    let lower = name.to_lowercase();
    let shown = clipped(name);
    let error = |reading: &str| Error::input(format!("`{shown}` can be {reading}, or letters side by side"));
    if lower.starts_with("twosided") {
        Some(Error::input("a two-sided ideal is given").with_hint(OUT_OF_SCOPE))
    } else if length >= 3 && rest.starts_with('(') || name == "Eq" {
        Some(
            error("a function, which is not read")
                .with_hint("give just the generators, or put `*` between the letters"),
        )
    } else if WORDS.contains(&lower.as_str()) || length >= 3 && greek_letters().any(|pair| pair.0 == lower) {
        Some(suggest_letters(error("one word"), Some("give just the generators")))
    } else if is_singular && length > 1 && name.contains(|c: char| c.is_ascii_digit()) {
        Some(suggest_letters(error("Singular's short form of powers"), Some("set `short = 0;` in Singular")))
    } else {
        None
    }
}

impl<'a> NamesInUse<'a> {
    /// In an order, the names of the orders themselves come first and after each `;`.
    pub fn scan(&mut self, span: Span<'a>, is_order: bool) -> Result<()> {
        let mut lexer = Lexer::new(span);
        let mut previous = Token::Symbol(';');
        let mut is_singular = false;
        loop {
            let token = lexer.next()?;
            let place = span.part(lexer.start..span.end);
            let rest = &span.prefix()[lexer.position..];
            match &token {
                Token::End => return Ok(()),
                Token::Newline if is_order => continue,
                Token::Key(key) => return place.read(|_| Err(super::header::misplaced(key))),
                Token::Label(_) => is_singular = span.prefix()[lexer.start..lexer.position].contains('['),
                Token::Name(_) if is_order && previous == Token::Symbol(';') => {}
                Token::Name(name) if !name.chars().skip(1).any(Alphabet::starts_name) => {
                    let opens_line = matches!(previous, Token::Newline | Token::Symbol(';' | ','));
                    let is_title = !is_order
                        && opens_line
                        && name.starts_with(TITLES)
                        && rest.trim_start_matches([' ', '&']).starts_with('=');
                    self.note(name, place, is_title)?;
                }
                Token::Name(name) => {
                    place.read(|_| doubt(name, rest, is_singular).map_or(Ok(()), Err))?;
                    cuts(name).windows(2).try_for_each(|cut| self.note(&name[cut[0]..cut[1]], place, false))?;
                }
                _ => {}
            }
            previous = token;
        }
    }

    fn note(&mut self, name: &str, place: Span<'a>, is_title: bool) -> Result<()> {
        let key = Alphabet::key(name);
        if key.contains('_') {
            return place.read(|_| {
                Err(suggest_letters(Error::input(format!("`{}` is not one letter with an index", clipped(name))), None))
            });
        }
        if is_title && !self.names.contains_key(&*key) {
            self.titles.insert(key.to_string());
        } else if !self.titles.is_empty() {
            self.titles.remove(&*key);
        }
        self.names.entry_ref(&*key).or_insert_with(|| (name.to_string(), place));
        Ok(())
    }

    pub fn into_alphabet(mut self, field: &Field) -> Result<Alphabet> {
        let refuse = |place: &Span, message: String| place.read(|_| Err(suggest_letters(Error::input(message), None)));
        if let Some((name, place)) = sage_generator(field).and_then(|name| self.names.get(&name)) {
            return refuse(place, format!("`{name}` can be a letter, or Sage's generator of {field}"));
        }
        if let Some((name, place)) =
            self.titles.iter().map(|key| &self.names[key]).min_by_key(|entry| (entry.1.start, &entry.0))
        {
            let error = Error::input(format!(
                "`{name} = ...` can give a name to what follows, or be an equation in the letter {name}"
            ));
            return place.read(|_| Err(suggest_letters(error, Some(&format!("write `{name} := ...` for a name")))));
        }
        let identity = self.names.remove("e");
        let has_lower_case = self.names.keys().any(|name| name.starts_with(char::is_lowercase));
        let capital = self.names.get("E").filter(|_| has_lower_case || identity.is_some());
        if let Some((_, place)) = identity
            .as_ref()
            .filter(|_| self.names.contains_key("d") || has_lower_case && self.names.contains_key("D"))
            .or(capital)
        {
            return refuse(place, "`e` can be the identity, or a letter like the others".into());
        }
        let mut letters = HashMap::new();
        for (key, (name, _)) in self.names {
            match lowered(&key).filter(|_| has_lower_case) {
                Some(lower) => _ = letters.entry(lower).or_insert_with(|| name.to_lowercase()),
                None => _ = letters.insert(key, name),
            }
        }
        let mut letters: Vec<_> = letters.into_iter().collect();
        letters.sort_by_cached_key(|(key, _)| {
            let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
            let index = key[stem.len()..].trim_start_matches('0');
            (stem.to_string(), index.len(), index.to_string(), key.len())
        });
        Alphabet::new(letters.into_iter().map(|(_, name)| name).collect())
    }
}

/// Sage's default name for `Z(q)` in a field that is not prime.
pub(super) fn sage_generator(field: &Field) -> Option<String> {
    let degree = field.size()?.ilog(field.characteristic());
    (degree > 1).then(|| format!("z{degree}"))
}

/// The least field that holds the coefficients written in GAP's way; Q if there are none.
pub(super) fn field_of_coefficients(spans: &[Span]) -> Result<Field> {
    let mut field = Field::rationals();
    for span in spans.iter().filter(|span| memchr::memchr(b'Z', span.text().as_bytes()).is_some()) {
        let mut lexer = Lexer::new(*span);
        loop {
            let size = match lexer.next()? {
                Token::End => break,
                Token::Root(size) | Token::Residue { prime: size, .. } if field.size() != Some(size) => size,
                _ => continue,
            };
            field = join(&field, size).map_err(|error| span.at(lexer.start, error))?;
        }
    }
    Ok(field)
}

fn join(field: &Field, size: u64) -> Result<Field> {
    match (field.size().and_then(prime_power), prime_power(size)) {
        (Some((p, a)), Some((q, b))) if p == q => {
            let degree = a * b / a.gcd(b);
            p.checked_pow(degree).map_or_else(|| Err(Field::too_large(format!("{p}^{degree}"))), Field::finite)
        }
        (Some(_), Some(_)) => {
            Err(Error::input(format!("this coefficient lies in GF({size}), but an earlier one in {field}")))
        }
        _ => Field::finite(size),
    }
}
