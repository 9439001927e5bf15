//! The coefficients of a free algebra, as in `K<x, y>` or `\mathbb{F}_2\langle x, y \rangle`.

use super::lexer::Lexer;
use super::token::Token;
use crate::text::ring_name::is_ring;

pub(crate) const OPENING_ANGLES: [&str; 5] = ["<", "⟨", "\u{2329}", "\u{3008}", r"\langle"];
/// In characters.
const LONGEST_RING: usize = 32;

impl<'a> Lexer<'a> {
    /// From the start of the current token. Neither the order `k < x` nor Magma's `K<a, b> :=` names a ring.
    pub fn ring(&mut self) -> Option<Token<'a>> {
        self.position = self.start;
        let text = Some(self.rest()).filter(|text| text.starts_with(|c| r"KkQCGZ𝕂𝕜𝔽ℚℝℂℤ\".contains(c)))?;
        let is_bracket =
            |rest: &str| OPENING_ANGLES.iter().chain(&[r"\left", r"\big"]).any(|angle| rest.starts_with(angle));
        let mut ends = text.char_indices().take(LONGEST_RING).take_while(|&(_, c)| c != '\n');
        let name = &text[..ends.find(|&(end, _)| is_bracket(&text[end..]))?.0];
        self.position += Some(name.trim_end()).filter(|name| is_ring(name))?.len();

        let mut ahead = self.clone();
        (ahead.next().ok()? == Token::Symbol('<')).then_some(())?;
        // A name that follows could itself be looked at as a ring, so only characters are.
        let letters = ahead.eat_while(|c| !"<>⟩\u{232a}\u{3009}|∣:;()=\n".contains(c));
        let is_assigned = ahead.rest().strip_prefix('>').is_some_and(|rest| rest.trim_start().starts_with(":="));
        let is_closed = ahead.rest().starts_with(|c| !"<()=\n".contains(c))
            || [r"\rangle", r"\mid", r"\vert", ","].iter().any(|end| letters.contains(end));
        (is_closed && !is_assigned).then_some(Token::Ring)
    }
}
