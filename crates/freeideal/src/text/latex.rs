//! Names and prose in LaTeX. It is all ASCII, so that any engine takes it, with no package but amsmath.

use crate::word::Alphabet;

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ \
     pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω \
     Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω";

/// Some Greek letters have a second character, which is written with `\var`.
const VARIANTS: [(char, char); 6] = [('ε', 'ϵ'), ('θ', 'ϑ'), ('π', 'ϖ'), ('ρ', 'ϱ'), ('σ', 'ς'), ('φ', 'ϕ')];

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

/// The name with the second character for its Greek letter.
pub(super) fn variant_of(name: &str) -> Option<String> {
    VARIANTS.iter().find_map(|&(usual, variant)| Some(format!("{variant}{}", name.strip_prefix(usual)?)))
}

fn greek_command(c: char) -> Option<String> {
    let usual = VARIANTS.iter().find(|pair| pair.1 == c).map(|pair| pair.0);
    let (name, _) = greek_letters().find(|pair| pair.1.starts_with(usual.unwrap_or(c)))?;
    Some(format!(r"\{}{name}", if usual.is_some() { "var" } else { "" }))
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
