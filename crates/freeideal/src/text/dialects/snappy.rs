//! A fundamental group as SnapPy prints it. Capitals are inverses.
//!
//! ```text
//! Generators:
//!    a,b
//! Relators:
//!    aaabABBAb
//! ```

use super::compact::Compact;
use super::groups::{Generators, Presented};
use super::transcript::after_prompt;
use crate::error::{Error, Result};
use crate::text::limits::Limits;
use crate::text::source::Span;
use crate::text::syntax::{Declaration, Statement};

/// The commands before the listing have only led to it.
const PROMPTS: [&str; 5] = [">>>", "sage:", "In [#]:", "In[#]:", "Out[#]:"];

fn after_key<'t>(text: &'t str, key: &str) -> Option<&'t str> {
    let (own, rest) = text.trim_start().split_at_checked(key.len())?;
    own.eq_ignore_ascii_case(key).then_some(rest)
}

/// The generators, and the relators.
fn parts(span: Span<'_>) -> Option<[Span<'_>; 2]> {
    let mut text = span.text();
    while let Some(command) = after_prompt(text, &PROMPTS) {
        text = if after_key(command, "generators:").is_some() { command } else { command.split_once('\n')?.1 };
    }
    let names = after_key(text, "generators:")?;
    let key = names
        .match_indices('\n')
        .map(|(at, _)| at)
        .take(3)
        .find(|&at| after_key(&names[at..], "relators:").is_some())?;
    let start = span.end - names.len();
    Some([span.part(start..start + key), span.from(span.end - after_key(&names[key..], "relators:")?.len())])
}

pub(super) fn recognises(span: Span) -> bool {
    parts(span)
        .is_some_and(|[names, _]| names.text().chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || c == ','))
}

pub(super) fn read(span: Span<'_>, limits: Limits) -> Result<Vec<Statement<'_>>> {
    let [listed, relators] = parts(span).expect("it is recognised");
    let names = listed.text().split(|c: char| c == ',' || c.is_whitespace()).filter(|name| !name.is_empty());
    let generators = Generators::new(names.map(String::from).collect(), true);
    let mut presented = Presented {
        declaration: Some(Declaration::of_group(generators.names.clone(), listed.start)),
        ..Presented::default()
    };
    let mut start = relators.start;
    for line in relators.text().split_inclusive('\n') {
        let code = line.split('#').next().unwrap_or_default();
        // Its verbose form is `a*b^-1`. With anything else, the text is not its own, and has other conventions.
        let is_foreign = |&(at, c): &(usize, char)| match c {
            '-' => !code[..at].ends_with('^'),
            _ => !(c.is_alphanumeric() || c.is_whitespace() || "*^,()".contains(c)),
        };
        if let Some((at, _)) = code.char_indices().find(is_foreign) {
            let error = Error::input("SnapPy's listing has only words after `Relators:`");
            return Err(span.at(start + at, error.with_hint("for other relations, write `letters:` for `Generators:`")));
        }
        let words = Compact::new(span.part(start..start + code.len()), &generators, limits);
        presented.relators.append(&mut words.all_relations()?);
        start += line.len();
    }
    Ok(presented.into_statements())
}
