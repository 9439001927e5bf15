//! Names and prose in LaTeX. It is all ASCII, so that any engine takes it, with no package but amsmath.

use crate::word::Alphabet;
use std::borrow::Cow;

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ \
     pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω \
     Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω";

/// Some Greek letters have a second character. Each is listed after the usual one, and with its command. The usual ε
/// and φ are those that LaTeX calls variants.
const SECOND_FORMS: [(char, char, &str); 6] = [
    ('ε', 'ϵ', "epsilon"),
    ('θ', 'ϑ', "vartheta"),
    ('π', 'ϖ', "varpi"),
    ('ρ', 'ϱ', "varrho"),
    ('σ', 'ς', "varsigma"),
    ('φ', 'ϕ', "phi"),
];

/// Each accent of text mode, with the letters that it makes and their bases.
const ACCENTS: [(char, &str, &str); 11] = [
    ('`', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ('\'', "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ('^', "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ('"', "äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY"),
    ('~', "ãñõÃÑÕ", "anoANO"),
    ('=', "āēīōūȳĀĒĪŌŪȲ", "aeiouyAEIOUY"),
    ('.', "ėẋẏżĖẊẎŻ", "exyzEXYZ"),
    ('c', "çşÇŞ", "csCS"),
    ('r', "åůÅŮ", "auAU"),
    ('v', "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ('H', "őűŐŰ", "ouOU"),
];
const LIGATURES: [(char, &str); 7] =
    [('ß', "ss"), ('æ', "ae"), ('Æ', "AE"), ('œ', "oe"), ('Œ', "OE"), ('ø', "o"), ('Ø', "O")];

/// The LaTeX names of the Greek letters, each with its character.
pub(super) fn greek_letters() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').step_by(2).zip(GREEK.split(' ').skip(1).step_by(2))
}

/// The name with the other character for its Greek letter.
pub(super) fn other_form(name: &str) -> Option<String> {
    let mut changes = SECOND_FORMS.iter().flat_map(|&(usual, second, _)| [(usual, second), (second, usual)]);
    changes.find_map(|(own, other)| Some(format!("{other}{}", name.strip_prefix(own)?)))
}

/// The name with the character that LaTeX shows for what is `written`. The lexer gives the usual one for both commands.
pub(super) fn as_shown<'a>(name: &'a str, written: &str) -> Cow<'a, str> {
    let command = written.strip_prefix('\\').unwrap_or_default();
    let is_second = SECOND_FORMS.iter().any(|form| command.starts_with(form.2));
    is_second.then(|| other_form(name)).flatten().map_or(name.into(), Cow::Owned)
}

fn greek_command(c: char) -> Option<String> {
    if let Some((.., command)) = SECOND_FORMS.iter().find(|form| form.1 == c) {
        return Some(format!(r"\{command}"));
    }
    let (name, _) = greek_letters().find(|pair| pair.1.starts_with(c))?;
    let is_taken = SECOND_FORMS.iter().any(|form| form.2 == name);
    Some(format!(r"\{}{name}", if is_taken { "var" } else { "" }))
}

/// A character outside ASCII, for text mode. One that LaTeX has no command for is shown by its code point.
fn foreign(c: char) -> String {
    let accented = ACCENTS.iter().find_map(|(accent, letters, bases)| {
        let (_, base) = letters.chars().zip(bases.chars()).find(|pair| pair.0 == c)?;
        Some(format!(r"\{accent}{{{base}}}"))
    });
    let ligature = || LIGATURES.iter().find(|pair| pair.0 == c).map(|(_, command)| format!(r"\{command}{{}}"));
    let greek = || greek_command(c).map(|command| format!(r"\ensuremath{{{command}}}"));
    accented.or_else(ligature).or_else(greek).unwrap_or_else(|| format!("[U+{:04X}]", u32::from(c)))
}

/// Any text, for LaTeX's text mode. It is public for this project's program alone.
#[doc(hidden)]
pub fn latex_text(text: &str) -> String {
    let escape = |c: char| match c {
        '_' | '#' | '%' | '&' | '$' | '{' | '}' => format!(r"\{c}"),
        '^' | '~' => format!(r"\{c}{{}}"),
        '<' | '>' | '|' => format!(r"\ensuremath{{{c}}}"),
        '\\' => r"\textbackslash{}".into(),
        _ if c.is_ascii() => c.into(),
        _ => foreign(c),
    };
    text.chars().map(escape).collect()
}

/// The name of a letter, for math mode.
pub(super) fn latex_name(name: &str) -> String {
    let key = Alphabet::key(name);
    let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let symbol = match stem.parse().ok().filter(|c: &char| !c.is_ascii()).and_then(greek_command) {
        Some(command) => command,
        None if stem.len() == 1 => stem.to_string(),
        None if stem.is_ascii() => format!(r"\mathit{{{}}}", latex_text(stem)),
        None => format!(r"\mbox{{\itshape {}}}", latex_text(stem)),
    };
    if stem.len() == key.len() { symbol } else { format!("{symbol}_{{{}}}", &key[stem.len()..]) }
}
