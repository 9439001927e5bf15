//! What messages about texts have in common.

/// `Did you mean ...?`, if one of the words is close.
pub(super) fn suggestion(typed: &str, known: &[&str]) -> Option<String> {
    let typed: String = typed.to_lowercase().chars().take(40).collect();
    let (distance, best) = known.iter().map(|word| (strsim::damerau_levenshtein(&typed, word), word)).min()?;
    (distance <= 2).then(|| format!("did you mean `{best}`?"))
}

/// The start of a user's text, to quote in a message.
pub(super) fn clipped(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(40).is_some() { shown + "..." } else { shown }
}

pub(super) const TWO_SIDED: &str = "put the generators of a two-sided ideal after a line `relations:`; its quotient must have \
     finite dimension, and for others see GAP's package GBNP, or Singular's Letterplace";

pub(super) const PRESENTATION: &str = "a presentation `< a, b | a^2, (ab)^3 >` stands on its own line of a problem file, below \
     the header; or list the relations after a line `relations:`";

pub(super) const STRICT: &str = "the strict form has elements as they are printed, such as `2/3*x*y^-1 - 1`";

pub(super) const KINDS_OF_PRESENTATION: &str = "a group is presented as `< a, b | a^2 = b^3 >`, a monoid as \
     `Mon< a, b | ab = a >`, and an algebra as `K<x, y>/(x^2, xy - yx)`, with K, Q or GF(q) for its field; \
     for a semigroup, take the monoid";
