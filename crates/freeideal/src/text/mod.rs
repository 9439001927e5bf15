//! Reading and printing. One parser serves files, arguments and strings.

mod actions;
mod body;
mod expression;
mod header;
mod latex;
mod letters;
mod lexer;
mod order_syntax;
mod plain_terms;
mod print;
mod reader;
mod settings;
mod source;
mod values;

pub(crate) use latex::latex_word;
pub use print::Printer;
pub use reader::{Reader, Reading};
pub use settings::Setting;
pub use source::decode;

/// Bounds on what a text may ask for, so that a slip is refused at once instead of filling the memory.
///
/// They do not bound the length of a text, nor the size of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The letters in one word; 10,000,000 by default.
    pub word_length: u64,
    /// The terms and letters that powers and products may add to those written out; 30,000,000 by default.
    pub expansion: u64,
    /// The decimal digits of one number; 1,000,000 by default.
    pub digits: u64,
    /// The depth of brackets; 200 by default.
    pub nesting: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { word_length: 10_000_000, expansion: 30_000_000, digits: 1_000_000, nesting: 200 }
    }
}

fn past_limit(what: &str, name: &str, limit: u64) -> crate::Error {
    let hint = format!("if this is meant, raise the limit (--max-{name} on the command line)");
    crate::Error::limit(format!("{what} is past the {name} limit of {limit}")).with_hint(hint)
}

/// `Did you mean ...?`, if one of the words is close.
fn suggestion(typed: &str, known: &[&str]) -> Option<String> {
    let typed: String = typed.to_lowercase().chars().take(40).collect();
    let (distance, best) = known.iter().map(|word| (strsim::damerau_levenshtein(&typed, word), word)).min()?;
    (distance <= 2).then(|| format!("did you mean `{best}`?"))
}

/// The start of a user's text, to quote in a message.
fn clipped(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(40).is_some() { shown + "..." } else { shown }
}

const OUT_OF_SCOPE: &str = "freeideal computes with one-sided ideals over free groups only; for two-sided ideals or groups \
     with relators, see GAP's packages GBNP and KBMAG, or Singular's Letterplace";
