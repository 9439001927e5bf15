//! The field that a presentation of an algebra names, as `K<x, y>` or `Q(q)<s, t>` does.

use super::field_name::{cyclotomic_order, named_field, split_parameters, with_parameters};
use crate::error::Result;
use crate::field::Field;

/// What stands before the letters in `K<x, y>`, without its braces. The letters of `\mathbb` have their own characters.
fn plain_ring(name: &str) -> String {
    let mut plain: String = name.chars().filter(|&c| !c.is_whitespace() && !"{}".contains(c)).collect();
    for (letter, character) in [("F", "𝔽"), ("K", "𝕂"), ("k", "𝕜"), ("Q", "ℚ"), ("R", "ℝ"), ("C", "ℂ"), ("Z", "ℤ")]
    {
        plain = plain.replace(&format!(r"\mathbb{letter}"), character);
    }
    plain.replace(r"\Bbbk", "𝕜").replace(r"\mathrm", "")
}

const ANY_FIELD: [&str; 5] = ["K", "k", "𝕂", "𝕜", "𝔽"];
/// Rational relations have the same answers over each.
const CHARACTERISTIC_ZERO: [&str; 7] = ["Q", "QQ", "ℚ", "ℝ", "C", "CC", "ℂ"];

/// Whether it names the coefficients of a free algebra. A plain `F` may name a free group.
pub(super) fn is_ring(name: &str) -> bool {
    let (constants, parameters) = split_parameters(name);
    let plain = plain_ring(constants);
    let has_size = ["GF(", "CF(", "𝔽", "ℤ", "ZZ"].iter().any(|start| {
        plain.strip_prefix(start).is_some_and(|size| size.chars().all(|c| c.is_ascii_digit() || "_^)".contains(c)))
    });
    let is_any = ANY_FIELD.contains(&&*plain) && parameters.is_empty();
    has_size || is_any || CHARACTERISTIC_ZERO.contains(&&*plain) || cyclotomic_order(&plain).is_some()
}

/// The field that such a name stands for. `None` if it may be any.
pub(super) fn field_of_ring(name: &str) -> Result<Option<Field>> {
    let (constants, parameters) = split_parameters(name);
    let constants = match &*plain_ring(constants) {
        plain if ANY_FIELD.contains(&plain) => return Ok(None),
        plain if CHARACTERISTIC_ZERO.contains(&plain) => Field::rationals(),
        _ => named_field(&constants.replace(r"\mathrm", ""))?,
    };
    with_parameters(constants, parameters).map(Some)
}

/// Whether a presentation that names a field may be read over this one. `C` is read as Q, so that takes any extension. A
/// parameter may have become the root.
pub(super) fn serves_for(field: &Field, named: &Field) -> bool {
    let holds_constants = match named.conductor() {
        Some(1) => field.characteristic() == 0,
        Some(order) => field.root_of_unity(order).is_some(),
        None => field.constants() == named.constants(),
    };
    holds_constants && named.parameters().iter().all(|name| field.names().any(|own| own == name))
}
