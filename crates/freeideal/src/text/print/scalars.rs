//! How scalars are printed.

use super::digits::{write_digits, write_natural};
use super::expansions::Speller;
use super::style::{Style, written};
use crate::field::{
    Arithmetic, Expand, Extended, ExtendedValue, Field, Fraction, LargeField, Rationals, Scalar, SmallField, with_field,
};
use dashu_base::UnsignedAbs;
use std::fmt;

/// How the scalars of one field are written.
pub(super) struct Spelling {
    style: Style,
    /// `None` for Q and GF(q).
    in_symbols: Option<Speller>,
}

impl Spelling {
    pub fn new(field: &Field, style: Style) -> Self {
        Self { style, in_symbols: field.built_tower().map(|_| Speller::new(field, style)) }
    }

    fn write_expanded<K: Expand>(&self, k: &K, a: &K::Value, out: &mut Vec<u8>) -> bool {
        self.in_symbols.as_ref().expect("the field has symbols").write_factor(k.expansion(a), out)
    }
}

pub(super) trait Printable: Arithmetic {
    /// Appends a value as a factor, without its sign. Returns whether that is minus.
    fn write_factor(&self, a: &Self::Value, spelling: &Spelling, out: &mut Vec<u8>) -> bool;
}

/// A residue is given by its least magnitude, and any other element of GF(q) as a power of GAP's `Z(q)`.
impl Printable for SmallField {
    #[inline(always)]
    fn write_factor(&self, &a: &u32, spelling: &Spelling, out: &mut Vec<u8>) -> bool {
        match self.residue(a) {
            Some(residue) => {
                write_digits(residue.min(self.characteristic() - residue).into(), out);
                residue > self.characteristic() / 2
            }
            None if spelling.in_symbols.is_some() => spelling.write_expanded(self, &a, out),
            None => {
                write_power_of_root(self.size(), self.logarithm(a), spelling.style, out);
                false
            }
        }
    }
}

fn write_power_of_root(size: u32, exponent: u32, style: Style, out: &mut Vec<u8>) {
    out.extend_from_slice(b"Z(");
    write_digits(size.into(), out);
    out.push(b')');
    style.write_exponent(exponent.into(), out);
}

impl Printable for LargeField {
    fn write_factor(&self, &a: &u64, _: &Spelling, out: &mut Vec<u8>) -> bool {
        write_digits(a.min(self.p - a), out);
        a > self.p / 2
    }
}

impl Printable for Rationals {
    fn write_factor(&self, a: &Fraction, spelling: &Spelling, out: &mut Vec<u8>) -> bool {
        let numerator = a.numerator().unsigned_abs();
        if a.is_integer() {
            write_natural(&numerator, out);
        } else {
            spelling.style.write_fraction(&numerator, a.denominator(), out);
        }
        a.is_negative()
    }
}

impl Printable for Extended {
    fn write_factor(&self, a: &ExtendedValue, spelling: &Spelling, out: &mut Vec<u8>) -> bool {
        spelling.write_expanded(self, a, out)
    }
}

/// The term `coefficient * monomial` of a sum, with the sign that stands before it.
pub(super) fn signed_term(coefficient: &Scalar, monomial: &str, is_first: bool, style: Style) -> String {
    let (has_minus, magnitude) = sign_and_factor(coefficient, style);
    format!("{}{}", style.sign(has_minus, is_first), style.term(&magnitude, monomial))
}

fn sign_and_factor(scalar: &Scalar, style: Style) -> (bool, String) {
    let spelling = &Spelling::new(scalar.field(), style);
    let mut has_minus = false;
    let factor = written(|out| {
        has_minus = with_field!(scalar.field(), k: K => k.write_factor(scalar.value::<K>(), spelling, out))
    });
    (has_minus, factor)
}

pub(super) fn append_term(sum: &mut String, coefficient: &Scalar, monomial: &str, style: Style) {
    *sum += &signed_term(coefficient, monomial, sum.is_empty(), style);
}

pub(super) fn write_scalar(scalar: &Scalar, style: Style, out: &mut Vec<u8>) {
    let spelling = &Spelling::new(scalar.field(), style);
    if let Some(speller) = &spelling.in_symbols {
        return speller.write_alone(scalar.expansion(), out);
    }
    let start = out.len();
    if with_field!(scalar.field(), k: K => k.write_factor(scalar.value::<K>(), spelling, out)) {
        out.insert(start, b'-');
    }
}

fn spell(scalar: &Scalar, style: Style) -> String {
    written(|out| write_scalar(scalar, style, out))
}

impl Scalar {
    /// LaTeX for math mode.
    pub fn to_latex(&self) -> String {
        spell(self, Style::Latex)
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&spell(self, Style::Plain))
    }
}
