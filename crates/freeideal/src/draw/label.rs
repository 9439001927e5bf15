//! The words on a picture, in Unicode and in LaTeX.

use crate::text::{Style, in_digits};
use crate::word::{Alphabet, Letter, Run};

/// A longer word shows this many runs of a letter at each end.
const RUNS_AT_EACH_END: usize = 3;

#[derive(Clone, Default)]
pub(super) struct Label {
    pub plain: String,
    /// For text mode.
    pub latex: String,
}

impl Label {
    /// Our own words, which need no escape in LaTeX.
    pub fn prose(text: impl Into<String>) -> Self {
        let plain = text.into();
        Self { latex: plain.clone(), plain }
    }

    pub fn indexed(symbol: char, index: usize) -> Self {
        let lowered = in_digits(index as u64, ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉']);
        Self { plain: format!("{symbol}{lowered}"), latex: format!("${symbol}_{{{index}}}$") }
    }

    pub fn word(letters: &[Letter], alphabet: &Alphabet) -> Self {
        let pieces = if Run::all_of(letters).count() > 2 * RUNS_AT_EACH_END + 1 {
            let start: usize = Run::all_of(letters).take(RUNS_AT_EACH_END).map(|run| run.length).sum();
            let end: usize = Run::all_of(letters).rev().take(RUNS_AT_EACH_END).map(|run| run.length).sum();
            vec![&letters[..start], &letters[letters.len() - end..]]
        } else {
            vec![letters]
        };
        let spell = |style: Style| pieces.iter().map(|piece| style.word(piece, alphabet)).collect::<Vec<_>>();
        let latex = spell(Style::Latex).join(&format!(" {} ", Style::Latex.dots()));
        Self { plain: spell(Style::Unicode).join(Style::Unicode.dots()), latex: format!("${latex}$") }
    }

    pub fn then(self, other: &Self) -> Self {
        Self { plain: self.plain + &other.plain, latex: self.latex + &other.latex }
    }

    /// A generous guess at its width, in the units of the layout.
    pub fn width(&self) -> f64 {
        self.plain.chars().map(|c| if c.is_ascii_uppercase() || c == '…' { 10.0 } else { 6.4 }).sum()
    }
}
