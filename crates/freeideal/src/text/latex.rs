//! Elements for display: in LaTeX, or shortened.

use super::lexer::greek_letters;
use super::print::LETTERS_SHOWN;
use crate::element::{Element, Term};
use crate::error::Result;
use crate::field::Scalar;
use crate::word::{Alphabet, Letter};

pub(super) struct Style {
    name: fn(&str) -> String,
    magnitude: fn(&str) -> String,
    exponent: [&'static str; 2],
    times: &'static str,
    dots: &'static str,
    remark: [&'static str; 2],
    vector: [&'static str; 2],
}

pub(super) const PLAIN: Style = Style {
    name: str::to_string,
    magnitude: str::to_string,
    exponent: ["^", ""],
    times: "*",
    dots: "...",
    remark: [" (", ")"],
    vector: ["(", ")"],
};

const LATEX: Style = Style {
    name: latex_name,
    magnitude: latex_magnitude,
    exponent: ["^{", "}"],
    times: " ",
    dots: r"\cdots",
    remark: [r" \quad \text{(", ")}"],
    vector: [r"\left(", r"\right)"],
};

/// A name holds only letters, digits and `_`, so nothing else needs an escape.
fn latex_name(name: &str) -> String {
    let key = Alphabet::key(name);
    let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let symbol = match greek_letters().find(|pair| pair.1 == stem) {
        Some((command, _)) => format!(r"\{command}"),
        None if stem.len() == 1 => stem.to_string(),
        None => format!(r"\mathit{{{}}}", stem.replace('_', r"\_")),
    };
    if stem.len() == key.len() { symbol } else { format!("{symbol}_{{{}}}", &key[stem.len()..]) }
}

fn latex_magnitude(text: &str) -> String {
    match (text.split_once('/'), text.split_once('^')) {
        (Some((numerator, denominator)), _) => format!(r"\frac{{{numerator}}}{{{denominator}}}"),
        (_, Some((root, exponent))) => format!("{root}^{{{exponent}}}"),
        _ => text.to_string(),
    }
}

fn render_word(letters: &[Letter], alphabet: &Alphabet, is_shortened: bool, style: &Style) -> Vec<String> {
    let power = |run: &[Letter]| match ((style.name)(alphabet.name(run[0])), run[0].is_inverse(), run.len()) {
        (name, false, 1) => name,
        (name, is_inverse, length) => {
            format!("{name}{}{}{length}{}", style.exponent[0], if is_inverse { "-" } else { "" }, style.exponent[1])
        }
    };
    let mut runs = letters.chunk_by(|a, b| a == b);
    let mut factors: Vec<String> =
        runs.by_ref().take(if is_shortened { LETTERS_SHOWN } else { usize::MAX }).map(power).collect();
    factors.extend(runs.next().map(|_| style.dots.to_string()));
    factors
}

pub(crate) fn latex_word(letters: &[Letter], alphabet: &Alphabet) -> String {
    render_word(letters, alphabet, false, &LATEX).join(LATEX.times)
}

/// The element must be sorted.
pub(super) fn render(element: &Element, most_terms: Option<usize>, style: &Style) -> String {
    let mut entries = vec![String::new(); element.width()];
    for Term { coefficient, component, word } in element.stored_terms().take(most_terms.unwrap_or(usize::MAX)) {
        let (entry, signed) = (&mut entries[component], coefficient.to_string());
        let magnitude = signed.trim_start_matches('-');
        *entry += [["", "-"], [" + ", " - "]][usize::from(!entry.is_empty())][signed.len() - magnitude.len()];
        let mut factors = render_word(word.letters(), element.algebra().alphabet(), most_terms.is_some(), style);
        if magnitude != "1" || factors.is_empty() {
            factors.insert(0, (style.magnitude)(magnitude));
        }
        *entry += &factors.join(style.times);
    }
    let is_cut = most_terms.is_some_and(|most| most < element.term_count());
    for entry in &mut entries {
        match (entry.is_empty(), is_cut) {
            (true, false) => entry.push('0'),
            (is_empty, true) => entry.extend([if is_empty { "" } else { " + " }, style.dots]),
            (false, false) => {}
        }
    }
    let text = if entries.len() == 1 {
        entries.remove(0)
    } else {
        format!("{}{}{}", style.vector[0], entries.join(", "), style.vector[1])
    };
    if is_cut { format!("{text}{}{} terms{}", style.remark[0], element.term_count(), style.remark[1]) } else { text }
}

impl Element {
    /// LaTeX for math mode. With `most_terms` it shows no more than that, and cuts long words; without, it reads back.
    pub fn to_latex(&self, most_terms: Option<usize>) -> Result<String> {
        Ok(render(&*self.sorted()?, most_terms, &LATEX))
    }
}

impl Scalar {
    /// LaTeX for math mode.
    pub fn to_latex(&self) -> String {
        let signed = self.to_string();
        signed
            .strip_prefix('-')
            .map_or_else(|| latex_magnitude(&signed), |magnitude| format!("-{}", latex_magnitude(magnitude)))
    }
}
