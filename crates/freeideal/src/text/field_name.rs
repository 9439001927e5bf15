//! The spellings of a field.

use super::hints::clipped;
use crate::error::{Error, Result};
use crate::field::Field;
use std::str::FromStr;

/// Whether the digits of a text make one number or one power, with no gap or bracket to part them.
///
/// `GF(2)^3` and `F_2^3` are also how a vector space is written.
fn is_one_size(text: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let (name, size) = text.split_at(text.find(is_digit).unwrap_or(0));
    let size = size.trim_end_matches(|c| !is_digit(c));
    match size.trim_matches(is_digit).trim_end_matches(['{', '(']).trim() {
        "^" | "**" | "," => !name.ends_with('_'),
        _ => size.chars().all(is_digit),
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // A batch names its field on every line, and mostly as it is printed.
        let printed = text.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
        if let Some(size) = printed.filter(|digits| !digits.starts_with('+')).and_then(|digits| digits.parse().ok()) {
            return Self::finite(size);
        }
        let mut plain: String = text.chars().filter(|&c| !c.is_whitespace() && !"(){}_$\\".contains(c)).collect();
        plain.make_ascii_lowercase();
        let plain = plain.trim_start_matches("mathbb").trim_start_matches("mathbf");
        if ["q", "qq", "ℚ", "0", "rationals", "rationalfield"].contains(&plain) {
            return Ok(Self::rationals());
        }
        let residues = ["z/", "zz/", "ℤ/", "zmod", "integersmod"].iter().find_map(|prefix| plain.strip_prefix(prefix));
        let named = ["gf", "finitefieldofsize", "finitefield", "f", "𝔽", ""]
            .iter()
            .find_map(|prefix| plain.strip_prefix(prefix));
        let size = residues
            .map(|size| size.trim_end_matches("mathbbz").trim_end_matches(['z', 'ℤ']))
            .or(named)
            .unwrap_or(plain);
        let (base, degree) = size.split_once(['^', ',']).or(size.split_once("**")).unwrap_or((size, "1"));
        let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        // A comma before three digits separates thousands rather than giving a degree.
        if !is_number(base) || !is_number(degree) || size.contains(',') && degree.len() > 2 || !is_one_size(text) {
            return Err(Error::input(format!("`{}` is not a field that is known here", clipped(text.trim())))
                .with_hint("the fields are Q, GF(p) for a prime p, and GF(p^k); the integers are no field"));
        }
        let number =
            base.parse::<u64>().ok().zip(degree.parse().ok()).and_then(|(base, degree)| base.checked_pow(degree));
        let field = Self::finite(number.ok_or_else(|| Self::too_large(clipped(size)))?)?;
        if residues.is_some() && field.extension_size().is_some() {
            return Err(Error::input(format!("Z/{size} is no field, since {size} is not a prime"))
                .with_hint(format!("the field of that size is {field}")));
        }
        Ok(field)
    }
}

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
    let plain = plain_ring(name);
    let has_size = ["GF(", "𝔽", "ℤ", "ZZ"].iter().any(|start| {
        plain.strip_prefix(start).is_some_and(|size| size.chars().all(|c| c.is_ascii_digit() || "_^)".contains(c)))
    });
    has_size || ANY_FIELD.contains(&&*plain) || CHARACTERISTIC_ZERO.contains(&&*plain)
}

/// The field that such a name stands for. `None` if it may be any.
pub(super) fn field_of_ring(name: &str) -> Result<Option<Field>> {
    match &*plain_ring(name) {
        plain if ANY_FIELD.contains(&plain) => Ok(None),
        plain if CHARACTERISTIC_ZERO.contains(&plain) => Ok(Some(Field::rationals())),
        _ => name.replace(r"\mathrm", "").parse().map(Some),
    }
}
