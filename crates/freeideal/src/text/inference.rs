//! The letters and the field of texts that declare none.

use super::hints::{OUT_OF_SCOPE, clipped};
use super::latex::greek_letters;
use super::letters::{cuts, lowered, resolve, sage_generator};
use super::lexer::Lexer;
use super::source::Span;
use super::token::Token;
use crate::control::Control;
use crate::error::{Error, Remedy, Result};
use crate::field::Field;
use crate::field::primes::prime_power;
use crate::word::Alphabet;
use dashu_base::Gcd;
use hashbrown::{HashMap, HashSet};

/// Hints at listing the letters, after any other advice.
fn suggest_letters(error: Error, otherwise: Option<&str>) -> Error {
    let before = otherwise.map(|advice| format!("{advice}, or ")).unwrap_or_default();
    error.with_hint(format!("{before}list the letters, as in `letters: x, y`")).with_remedy(Remedy::Set("letters"))
}

/// What people call an element or an ideal, rather than a letter.
const TITLES: [char; 11] = ['f', 'g', 'h', 'p', 'q', 'r', 'w', 'H', 'I', 'J', 'M'];

/// The names that occur in texts for which no letters are declared.
#[derive(Default)]
pub(super) struct NamesInUse<'a> {
    /// By key: the spelling that came first, and where.
    names: HashMap<String, (String, Span<'a>)>,
    /// The keys that so far occur only as `f = ...`, where they may just name a generator.
    titles: HashSet<String>,
    /// Those that so far occur only as exponents, where they may stand for a number.
    exponents: HashSet<String>,
    /// If generators are named by number: the stem for their names, and how many there are.
    numbered: Option<(String, usize)>,
}

/// Where a name stands.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Title,
    Exponent,
    Factor,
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

/// Of the names before a square bracket, only a letter or two before a commutator make a clear product.
fn check_before_bracket(name: &str, inside: &str) -> Result<()> {
    const RINGS: [&str; 9] = ["C", "F", "K", "Q", "R", "Z", "k", "QQ", "ZZ"];
    let is_commutator = inside.matches([',', '[', ']']).next() != Some("]");
    if is_commutator && cuts(name).len() <= 3 && !RINGS.contains(&name) {
        return Ok(());
    }
    let written = clipped(&format!("{name}[{}", inside.split_inclusive(']').next().unwrap_or_default()));
    let error = Error::input(format!("`{written}` can be a function, an index or the name of a ring, or a product"));
    Err(suggest_letters(error, Some("put `*` in a product")))
}

/// Whether a name is written as Singular writes a power: `x2`, where its letters with an index are `x(2)`.
fn is_short_power(written: &str) -> bool {
    written.ends_with(|c: char| c.is_ascii_digit()) && !written.contains('_')
}

impl<'a> NamesInUse<'a> {
    /// In an order, the names of the orders themselves come first and after each `;`.
    pub fn scan(&mut self, span: Span<'a>, is_order: bool, control: &Control) -> Result<()> {
        let mut lexer = Lexer::new(span);
        let mut previous = Token::Symbol(';');
        let mut previous_start = span.start;
        let mut is_exponent = false;
        let mut is_singular = false;
        let mut short_power = None;
        let mut labels = HashSet::new();
        loop {
            let token = lexer.next()?;
            let place = span.part(lexer.start..span.end);
            match (&previous, &token) {
                (_, Token::End) => break,
                (_, Token::Newline) if is_order => continue,
                (_, Token::Key(key)) => return place.read(|_| Err(super::header::misplaced(key))),
                (_, Token::Label(name)) => {
                    is_singular = lexer.written().contains('[');
                    labels.extend((!is_singular).then_some(*name));
                }
                (_, Token::Numbered { group, index }) => self.note_numbered(group, *index),
                (Token::Name(name), Token::Symbol('[')) => {
                    check_before_bracket(name, lexer.rest()).map_err(|error| span.at(previous_start, error))?;
                }
                (Token::Symbol(';'), Token::Name(_)) if is_order => {}
                (_, Token::Name(name)) if !labels.is_empty() && labels.contains(&**name) => {
                    let error = Error::input(format!("`{}` can be what it was set to, or a letter", clipped(name)));
                    return place.read(|_| Err(suggest_letters(error, Some("write it out"))));
                }
                (_, Token::Name(name)) if !name.chars().skip(1).any(Alphabet::starts_name) => {
                    let opens_line = matches!(previous, Token::Newline | Token::Symbol(';' | ','));
                    let is_set = lexer.rest().trim_start_matches([' ', '&']).starts_with('=');
                    let usage = match () {
                        _ if !is_order && opens_line && is_set && name.starts_with(TITLES) => Use::Title,
                        _ if is_exponent => Use::Exponent,
                        _ => Use::Factor,
                    };
                    if is_singular && is_short_power(lexer.written()) {
                        short_power.get_or_insert(lexer.start);
                    }
                    self.note(name, place, usage)?;
                }
                (_, Token::Name(name)) => {
                    place.read(|_| doubt(name, lexer.rest(), is_singular).map_or(Ok(()), Err))?;
                    cuts(name).windows(2).try_for_each(|cut| self.note(&name[cut[0]..cut[1]], place, Use::Factor))?;
                }
                _ => {}
            }
            is_exponent = lexer.written() == "^" || is_exponent && matches!(token, Token::Symbol('(' | '{'));
            previous = token;
            previous_start = lexer.start;
        }
        if let Some(offset) = short_power {
            let message = "this is read as a letter with an index, not as Singular's short form of a power";
            span.warn(offset, control, message, "set `short = 0;` in Singular, or list the letters");
        }
        Ok(())
    }

    /// `G.2` gives the letters `g1, g2`, and a group with no name `f1, f2`.
    pub fn note_numbered(&mut self, group: &str, index: usize) {
        let lower = || Some(group.to_ascii_lowercase()).filter(|stem| stem.chars().all(|c| c.is_ascii_lowercase()));
        let stem = || lower().filter(|stem| !stem.is_empty()).unwrap_or_else(|| "f".into());
        let (_, count) = self.numbered.get_or_insert_with(|| (stem(), 0));
        *count = (index + 1).max(*count);
    }

    fn note(&mut self, name: &str, place: Span<'a>, usage: Use) -> Result<()> {
        let key = Alphabet::key(name);
        if key.contains('_') {
            return place.read(|_| {
                Err(suggest_letters(Error::input(format!("`{}` is not one letter with an index", clipped(name))), None))
            });
        }
        for (only, keys) in [(Use::Title, &mut self.titles), (Use::Exponent, &mut self.exponents)] {
            if usage == only && !self.names.contains_key(&*key) {
                keys.insert(key.to_string());
            } else if !keys.is_empty() && (usage != only || only == Use::Title) {
                keys.remove(&*key);
            }
        }
        self.names.entry_ref(&*key).or_insert_with(|| (name.to_string(), place));
        Ok(())
    }

    /// The spelling and the place of the earliest of some names.
    fn first_of<'k>(&self, keys: impl IntoIterator<Item = &'k String>) -> Option<&(String, Span<'a>)> {
        keys.into_iter().map(|key| &self.names[key]).min_by_key(|entry| (entry.1.start, &entry.0))
    }

    /// Other names than those that the numbered generators get would leave their numbers open.
    fn numbered_alphabet(&self, stem: &str, count: usize) -> Result<Alphabet> {
        let alphabet = Alphabet::new((1..=count).map(|number| format!("{stem}{number}")).collect())?;
        let Some((name, place)) = self.first_of(self.names.keys().filter(|key| resolve(&alphabet, key).is_none()))
        else {
            return Ok(alphabet);
        };
        let error = Error::input(format!("generators are named by number, and the number of `{name}` is not known"));
        place.read(|_| Err(suggest_letters(error, None)))
    }

    pub fn into_alphabet(mut self, field: &Field, control: &Control) -> Result<Alphabet> {
        if let Some((stem, count)) = &self.numbered {
            return self.numbered_alphabet(stem, *count);
        }
        let refuse = |place: &Span, message: String| place.read(|_| Err(suggest_letters(Error::input(message), None)));
        if let Some((name, place)) = sage_generator(field).and_then(|name| self.names.get(&name)) {
            return refuse(place, format!("`{name}` can be a letter, or Sage's generator of {field}"));
        }
        if let Some((name, place)) = self.first_of(&self.titles) {
            let error = Error::input(format!(
                "`{name} = ...` can give a name to what follows, or be an equation in the letter {name}"
            ));
            return place.read(|_| Err(suggest_letters(error, Some(&format!("write `{name} := ...` for a name")))));
        }
        if let Some((name, place)) = self.first_of(&self.exponents) {
            let message = format!("`{name}` is read as a letter to conjugate by, not as a number");
            place.warn(place.start, control, &message, "write the number, or list the letters");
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

/// The least field that holds the coefficients written in GAP's way; Q if there are none.
pub(super) fn field_of_coefficients(spans: &[Span]) -> Result<Field> {
    let mut field = Field::rationals();
    for span in spans.iter().filter(|span| memchr::memchr2(b'Z', b'G', span.text().as_bytes()).is_some()) {
        let mut lexer = Lexer::new(*span);
        loop {
            let size = match lexer.next()? {
                Token::End => break,
                Token::Root(size) | Token::ConstantIn { size, .. } | Token::Residue { prime: size, .. }
                    if field.size() != Some(size) =>
                {
                    size
                }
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
