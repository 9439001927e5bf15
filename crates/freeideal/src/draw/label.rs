//! The words on a picture, in Unicode and in LaTeX.

use crate::text::latex_word;
use crate::word::{Alphabet, Letter};

/// A longer word shows this many runs of a letter at each end.
const RUNS_AT_EACH_END: usize = 3;

#[derive(Clone, Default)]
pub(super) struct Label {
    pub plain: String,
    /// For text mode.
    pub latex: String,
}

fn scripted(number: usize, digits: &str) -> String {
    number.to_string().bytes().filter_map(|digit| digits.chars().nth((digit - b'0').into())).collect()
}

impl Label {
    /// Our own words, which need no escape in LaTeX.
    pub fn prose(text: impl Into<String>) -> Self {
        let plain = text.into();
        Self { latex: plain.clone(), plain }
    }

    pub fn indexed(symbol: char, index: usize) -> Self {
        Self {
            plain: format!("{symbol}{}", scripted(index, "₀₁₂₃₄₅₆₇₈₉")), latex: format!("${symbol}_{{{index}}}$")
        }
    }

    pub fn word(letters: &[Letter], alphabet: &Alphabet) -> Self {
        let runs: Vec<_> = letters.chunk_by(|a, b| a == b).collect();
        let pieces = match runs.len().checked_sub(2 * RUNS_AT_EACH_END + 1) {
            Some(hidden @ 1..) => vec![&runs[..RUNS_AT_EACH_END], &runs[RUNS_AT_EACH_END + hidden + 1..]],
            _ if runs.is_empty() => return Self { plain: "1".into(), latex: "$1$".into() },
            _ => vec![&runs[..]],
        };
        let power = |run: &&[Letter]| match (alphabet.name(run[0]), run[0].is_inverse(), run.len()) {
            (name, false, 1) => name.to_string(),
            (name, is_inverse, length) => {
                format!("{name}{}{}", if is_inverse { "⁻" } else { "" }, scripted(length, "⁰¹²³⁴⁵⁶⁷⁸⁹"))
            }
        };
        let times = if alphabet.longest_name() > 1 { "·" } else { "" };
        let plain: Vec<_> = pieces.iter().map(|runs| runs.iter().map(power).collect::<Vec<_>>().join(times)).collect();
        let latex: Vec<_> = pieces.iter().map(|runs| latex_word(&runs.concat(), alphabet)).collect();
        Self { plain: plain.join("…"), latex: format!("${}$", latex.join(r" \cdots ")) }
    }

    pub fn then(self, other: &Self) -> Self {
        Self { plain: self.plain + &other.plain, latex: self.latex + &other.latex }
    }

    /// A generous guess at its width, in the units of the layout.
    pub fn width(&self) -> f64 {
        self.plain.chars().map(|c| if c.is_ascii_uppercase() || c == '…' { 10.0 } else { 6.4 }).sum()
    }
}
