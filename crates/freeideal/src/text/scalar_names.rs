//! The names that stand for scalars.

use super::greek::other_form;
use crate::field::{Field, Scalar};
use crate::word::Alphabet;

/// The n of `zeta5`, as Sage and Magma print `E(5)`, or of `\zeta_5`.
pub(super) fn order_of_zeta(name: &str) -> Option<u64> {
    let key = Alphabet::key(name);
    key.strip_prefix("zeta").or(key.strip_prefix('ζ'))?.parse().ok()
}

/// A parameter, the root of an extension, or a root of unity. Either form of a Greek letter serves.
pub(super) fn scalar_named(field: &Field, name: &str) -> Option<Scalar> {
    field.built_tower()?;
    let position = |name: &str| field.names().position(|own| Alphabet::key(own) == Alphabet::key(name));
    match position(name).or_else(|| position(&other_form(name)?)) {
        Some(position) => Some(field.generator(position)),
        None => field.root_of_unity(order_of_zeta(name).filter(|&order| order > 2)?),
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
