//! The spellings of a field without a modulus, and of parameters.

use super::greek::{as_shown, greek_letters};
use super::hints::clipped;
use super::scalar_names::order_of_zeta;
use crate::error::{Error, Result};
use crate::field::{Field, MOST_PARAMETERS};
use crate::word::Alphabet;
use hashbrown::HashSet;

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

const KNOWN_FIELDS: &str = "the fields are Q, GF(p^k), CF(n), extensions such as `Q[a]/(a^3 - 2)`, and those with parameters \
    such as `Q(q)`; the integers are no field";
const RATIONALS: [&str; 6] = ["q", "qq", "ℚ", "0", "rationals", "rationalfield"];

/// In lower case, and without gaps, brackets or fonts.
fn bare(text: &str) -> String {
    let mut plain: String = text.chars().filter(|&c| !c.is_whitespace() && !"(){}_$\\".contains(c)).collect();
    plain.make_ascii_lowercase();
    plain.trim_start_matches("mathbb").trim_start_matches("mathbf").into()
}

/// The n of `CF(n)`, `CyclotomicField(n)`, `Q(E(n))` or `Q(\zeta_n)`.
pub(super) fn cyclotomic_order(text: &str) -> Option<u64> {
    let plain = bare(text);
    let adjoined = ["qq", "q", "ℚ"].iter().find_map(|name| plain.strip_prefix(name));
    let digits = match adjoined {
        Some(root) if text.contains("E(") => root.strip_prefix('e'),
        Some(root) => root.strip_prefix("zeta").or(root.strip_prefix('ζ')),
        None => plain.strip_prefix("cf").or(plain.strip_prefix("cyclotomicfield")),
    }?;
    digits.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()) && text.contains(digits))
}

/// A field that has neither a modulus nor parameters.
pub(super) fn named_field(text: &str) -> Result<Field> {
    // A batch names its field on every line, and mostly as it is printed.
    let printed = text.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
    if let Some(size) = printed.filter(|digits| !digits.starts_with('+')).and_then(|digits| digits.parse().ok()) {
        return Field::finite(size);
    }
    let plain = &*bare(text);
    // `Q(q` is no `QQ`.
    if RATIONALS.contains(&plain) && (plain != "qq" || text.to_lowercase().contains("qq")) {
        return Ok(Field::rationals());
    }
    if let Some(order) = cyclotomic_order(text) {
        return Field::cyclotomic(order);
    }
    let residues = ["z/", "zz/", "ℤ/", "zmod", "integersmod"].iter().find_map(|prefix| plain.strip_prefix(prefix));
    let named =
        ["gf", "finitefieldofsize", "finitefield", "f", "𝔽", ""].iter().find_map(|prefix| plain.strip_prefix(prefix));
    let size =
        residues.map(|size| size.trim_end_matches("mathbbz").trim_end_matches(['z', 'ℤ'])).or(named).unwrap_or(plain);
    let (base, degree) = size.split_once(['^', ',']).or(size.split_once("**")).unwrap_or((size, "1"));
    let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    // A comma before three digits separates thousands rather than giving a degree.
    if !is_number(base) || !is_number(degree) || size.contains(',') && degree.len() > 2 || !is_one_size(text) {
        return Err(Error::input(format!("`{}` is not a field that is known here", clipped(text.trim())))
            .with_hint(KNOWN_FIELDS));
    }
    let number = base.parse::<u64>().ok().zip(degree.parse().ok()).and_then(|(base, degree)| base.checked_pow(degree));
    let field = Field::finite(number.ok_or_else(|| Field::too_large(clipped(size)))?)?;
    if residues.is_some() && field.conway_size().is_some() {
        return Err(Error::input(format!("Z/{size} is no field, since {size} is not a prime"))
            .with_hint(format!("the field of that size is {field}")));
    }
    Ok(field)
}

/// A parameter or a root, which may be written as in LaTeX.
pub(super) fn name_of_scalar(text: &str) -> Option<String> {
    let written = text.trim().trim_matches(['"', '\'']).replace(['{', '}'], "");
    let name = match written.strip_prefix('\\') {
        Some(command) => {
            let index = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
            let stem = &command[..command.len() - index.len()];
            let (_, letter) = greek_letters().find(|pair| pair.0 == stem.trim_start_matches("var"))?;
            format!("{}{index}", as_shown(letter, &written))
        }
        None => written,
    };
    Alphabet::is_name(&name).then_some(name)
}

/// What stands before the lists of names in `K(p, q)` or `K(p)(q)`, and those names.
pub(super) fn split_parameters(text: &str) -> (&str, Vec<String>) {
    let mut constants = text.trim_end_matches(|c: char| c.is_whitespace() || c == '$');
    let mut lists = Vec::new();
    while let Some((before, list)) = constants.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
        && let Some(names) = list.split(',').map(name_of_scalar).collect::<Option<Vec<_>>>()
        && !before.trim().is_empty()
        && !before.trim_end().ends_with('/')
        && !["gf", "f"].contains(&&*bare(before))
        && cyclotomic_order(constants).is_none()
    {
        lists.push(names);
        constants = before.trim_end();
    }
    (constants, lists.into_iter().rev().flatten().collect())
}

/// How to ask for the number that people mean by this name in `Q(name)`.
fn algebraic_meaning(name: &str) -> Option<&'static str> {
    match name {
        "i" | "I" => Some("write `Q[i]/(i^2 + 1)`, or `CF(4)` with `E(4)`"),
        "omega" | "ω" | "zeta" | "ζ" => Some("write `CF(n)` with `E(n)`"),
        _ if order_of_zeta(name).is_some() => Some("write `CF(n)` with `E(n)`"),
        _ => name.to_lowercase().starts_with("sqrt").then_some("write its modulus, as in `Q[a]/(a^2 - 2)`"),
    }
}

/// The rational functions in these names, over a field that has no parameters.
pub(super) fn with_parameters(constants: Field, names: Vec<String>) -> Result<Field> {
    if names.len() > MOST_PARAMETERS {
        return Err(Error::limit(format!("the number of parameters is past the limit of {MOST_PARAMETERS}")));
    }
    let mut keys: HashSet<_> = constants.names().map(|name| Alphabet::key(name)).collect();
    for name in &names {
        if let Some(hint) = algebraic_meaning(name) {
            return Err(Error::input(format!("`{name}` can be a parameter, or an algebraic number"))
                .with_hint(format!("give a parameter another name; for the number, {hint}")));
        }
        if !keys.insert(Alphabet::key(name)) {
            return Err(Error::input(format!("the field has the name `{name}` twice")));
        }
    }
    drop(keys);
    Ok(constants.in_parameters(names))
}
