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

pub(super) const OUT_OF_SCOPE: &str = "freeideal computes with one-sided ideals over free groups only; for two-sided ideals or groups \
     with relators, see GAP's packages GBNP and KBMAG, or Singular's Letterplace";
