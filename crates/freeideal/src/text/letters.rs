//! From names to letters, and how names that stand side by side split.

use super::greek::other_form;
use super::hints::clipped;
use super::scalar_names::{longest_name, scalar_named};
use crate::error::{Error, Result};
use crate::field::{Field, Scalar};
use crate::word::{Alphabet, Letter};
use hashbrown::HashSet;

/// The letter of this name. Either form of a Greek letter serves, unless both are letters.
pub(super) fn find(alphabet: &Alphabet, name: &str) -> Option<Letter> {
    alphabet.find(name).or_else(|| alphabet.find(&other_form(name)?))
}

/// The letter of `alphabet` for each of `listed`, if they differ at most in their order.
pub(super) fn matching(alphabet: &Alphabet, listed: &Alphabet) -> Option<Vec<Letter>> {
    let letters: Vec<_> = listed.names().iter().map(|name| find(alphabet, name)).collect::<Option<_>>()?;
    let distinct: HashSet<_> = letters.iter().copied().collect();
    (letters.len() == alphabet.rank() && distinct.len() == alphabet.rank()).then_some(letters)
}

/// The letter that a name stands for: itself, the inverse if it is a capital, or `None` for the identity `e`.
pub(super) fn resolve(alphabet: &Alphabet, name: &str) -> Option<Option<Letter>> {
    if let Some(letter) = find(alphabet, name) {
        return Some(Some(letter));
    }
    lowered(name).map_or((name == "e").then_some(None), |lower| Some(Some(find(alphabet, &lower)?.inverse())))
}

/// The name in lower case, if it is one capital with an optional index.
pub(super) fn lowered(name: &str) -> Option<String> {
    let mut chars = name.chars();
    let mut lower = chars.next().filter(|c| c.is_uppercase())?.to_lowercase();
    (lower.len() == 1 && !chars.as_str().contains(Alphabet::starts_name)).then(|| lower.by_ref().chain(chars).collect())
}

/// Where a name can be cut: before each alphabetic character, and at its end.
pub(super) fn cuts(name: &str) -> Vec<usize> {
    name.char_indices()
        .filter(|&(_, c)| Alphabet::starts_name(c))
        .map(|(offset, _)| offset)
        .chain([name.len()])
        .collect()
}

pub(super) fn no_letter(alphabet: &Alphabet, name: &str) -> Error {
    let known = clipped(&alphabet.names().join(", "));
    Error::input(format!("`{}` is not one of the letters ({known})", clipped(name)))
        .with_hint("add a letter to `letters`, and a parameter to the field, as in `Q(q)`; a power is written `x^2`")
}

/// What one name stands for.
#[derive(Clone, PartialEq)]
pub(super) enum Piece {
    Letter(Letter),
    Identity,
    Scalar(Scalar),
}

impl Piece {
    /// A letter under its own name comes first, and then a scalar.
    fn named(alphabet: &Alphabet, field: &Field, name: &str) -> Option<Self> {
        let by_convention = || resolve(alphabet, name).map(|letter| letter.map_or(Self::Identity, Self::Letter));
        alphabet
            .find(name)
            .map(Self::Letter)
            .or_else(|| scalar_named(field, name).map(Self::Scalar))
            .or_else(by_convention)
    }

    pub fn letter(&self) -> Option<Letter> {
        if let Self::Letter(letter) = self { Some(*letter) } else { None }
    }
}

/// The pieces of a name that may be several side by side. An error comes with its offset in the name.
pub(super) fn split(alphabet: &Alphabet, field: &Field, name: &str) -> Result<Vec<Piece>, (usize, Error)> {
    if let Some(piece) = Piece::named(alphabet, field, name) {
        return Ok(vec![piece]);
    }
    if alphabet.rank() == 0 {
        let error = Error::input(format!("`{}` is neither a letter nor a scalar of {field}", clipped(name)));
        let hint = "a root of unity is written `E(n)`, and a parameter is declared with the field, as in `Q(q)`";
        return side_by_side(alphabet, field, name).map_err(|_| (0, error.with_hint(hint)));
    }
    side_by_side(alphabet, field, name)
}

fn side_by_side(alphabet: &Alphabet, field: &Field, name: &str) -> Result<Vec<Piece>, (usize, Error)> {
    let longest = alphabet.longest_name().max(longest_name(field));
    let cuts = cuts(name);
    // For each cut that a reading reaches: its last piece and where that began, and another beginning if there is one.
    let mut readings = vec![None::<(Piece, usize, Option<usize>)>; cuts.len()];
    for end in 1..cuts.len() {
        for begin in end.saturating_sub(longest)..end {
            if let (true, Some(piece)) =
                (begin == 0 || readings[begin].is_some(), Piece::named(alphabet, field, &name[cuts[begin]..cuts[end]]))
            {
                let reading = readings[end].get_or_insert((piece, begin, None));
                reading.2 = Some(begin).filter(|&begin| begin != reading.1);
            }
        }
    }
    let mut pieces = Vec::new();
    let mut end = cuts.len() - 1;
    while end > 0 {
        let Some((piece, begin, other)) = readings[end].clone() else {
            let stuck = readings.iter().rposition(Option::is_some).unwrap_or(0);
            let unknown = if longest == 1 { &name[cuts[stuck]..cuts[stuck + 1]] } else { &name[cuts[stuck]..] };
            return Err((cuts[stuck], no_letter(alphabet, unknown)));
        };
        if let Some(other) = other {
            let [a, b] = [begin, other].map(|begin| clipped(&name[cuts[begin]..cuts[end]]));
            let error = Error::input(format!(
                "`{}` can be split in two ways: with the letter `{a}`, or with `{b}`",
                clipped(name)
            ));
            return Err((0, error.with_hint("put `*` between the letters")));
        }
        pieces.push(piece);
        end = begin;
    }
    pieces.reverse();
    Ok(pieces)
}

/// The letter that `group.n` stands for, where n is the index plus one.
pub(super) fn numbered(alphabet: &Alphabet, group: &str, index: usize) -> Result<Letter> {
    let number = index + 1;
    if alphabet.find(group).is_some() {
        Err(Error::input(format!("`{group}.{number}` can be generator {number}, or a product with the letter {group}"))
            .with_hint("write a product with `*`"))
    } else if number > alphabet.rank() {
        let known = clipped(&alphabet.names().join(", "));
        Err(Error::input(format!("there is no generator {number} among the letters ({known})")))
    } else {
        Ok(Letter::generator(index))
    }
}
