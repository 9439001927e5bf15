//! Scalars as text, and words as Tietze lists: 1 is the first letter, and -1 its inverse.

use crate::run::run;
use freeideal::{Algebra, Control, DrawingFormat, Letter, Limits, Result, Scalar, Word};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::num::NonZeroI32;

pub type Tietze = Vec<NonZeroI32>;

pub fn word(tietze: &[NonZeroI32]) -> Word {
    let letter = |number: &NonZeroI32| {
        let generator = Letter::generator(number.get().unsigned_abs() as usize - 1);
        if number.get() < 0 { generator.inverse() } else { generator }
    };
    tietze.iter().map(letter).collect()
}

pub fn words(lists: &[Tietze]) -> Vec<Word> {
    lists.iter().map(|list| word(list)).collect()
}

pub fn number(letter: Letter) -> i32 {
    (letter.index() as i32 + 1) * if letter.is_inverse() { -1 } else { 1 }
}

pub fn tietze(word: &Word) -> Vec<i32> {
    word.letters().iter().copied().map(number).collect()
}

pub fn tietzes(words: &[Word]) -> Vec<Vec<i32>> {
    words.iter().map(tietze).collect()
}

pub fn drawing_format(name: &str) -> PyResult<DrawingFormat> {
    match name {
        "svg" => Ok(DrawingFormat::Svg),
        "tikz" => Ok(DrawingFormat::Tikz),
        "dot" => Ok(DrawingFormat::Dot),
        _ => Err(PyValueError::new_err(format!("unknown format {name}"))),
    }
}

/// Reads a constant. Its text was made from a value that exists, so its digits are not limited.
pub fn scalar(algebra: &Algebra, text: &str) -> Result<Scalar> {
    if let Ok(small) = text.parse() {
        return Ok(algebra.field().integer(small));
    }
    let mut limits = Limits::default();
    limits.digits = limits.digits.max(4 * text.len() as u64);
    let head = algebra.parse_with(text, limits, &Control::new())?.head_term()?;
    Ok(head.map_or_else(|| algebra.field().integer(0), |term| term.coefficient))
}

pub fn texts(scalars: &[Scalar]) -> Vec<String> {
    scalars.iter().map(Scalar::to_string).collect()
}

#[pyfunction]
pub fn decode(name: &str, data: &[u8]) -> PyResult<String> {
    run(|control| freeideal::decode_file(name, data.to_vec(), control))
}

#[pyfunction]
pub fn default_limits() -> (u64, u64, u64, u64) {
    let limits = Limits::default();
    (limits.word_length, limits.expansion, limits.digits, limits.nesting)
}
