//! The names that stand for scalars.

use super::greek::{greek_letters, other_form};
use crate::field::{Field, Scalar};
use crate::word::Alphabet;

/// The n of `zeta5`, as Sage and Magma print `E(5)`, or of `\zeta_5`.
pub(super) fn order_of_zeta(name: &str) -> Option<u64> {
    let key = Alphabet::key(name);
    key.strip_prefix("zeta").or(key.strip_prefix('ζ'))?.parse().ok().filter(|&order| order > 2)
}

/// The key of a name, in which a Greek letter that is spelled out has its character.
fn in_greek(name: &str) -> String {
    let key = Alphabet::key(name);
    let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let letter = greek_letters().find(|pair| pair.0 == stem).map_or(stem, |pair| pair.1);
    format!("{letter}{}", &key[stem.len()..])
}

/// A parameter, the root of an extension, or a root of unity. Each form of a Greek letter serves, and so does its name.
pub(super) fn scalar_named(field: &Field, name: &str) -> Option<Scalar> {
    field.built_tower()?;
    let position = |name: &str| field.names().position(|own| Alphabet::key(own) == Alphabet::key(name));
    let is_greek = !name.is_ascii() || field.names().any(|own| !own.is_ascii());
    let as_greek = || {
        let spellings = [Some(in_greek(name)), other_form(&in_greek(name))];
        field.names().position(|own| spellings.contains(&Some(in_greek(own))))
    };
    match position(name).or_else(|| is_greek.then(as_greek)?) {
        Some(position) => Some(field.generator(position)),
        None => field.root_of_unity(order_of_zeta(name)?),
    }
}

/// The most alphabetic characters in such a name.
pub(super) fn longest_name(field: &Field) -> usize {
    field.names().map(|name| name.matches(Alphabet::starts_name).count()).max().unwrap_or(0)
}

/// Sage's default name for `Z(q)` in a field that is not prime, and q.
pub(super) fn sage_generator(field: &Field) -> Option<(String, u64)> {
    field.constants().conway_size().map(|size| (format!("z{}", field.degree()), size))
}
