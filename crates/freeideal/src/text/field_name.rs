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
