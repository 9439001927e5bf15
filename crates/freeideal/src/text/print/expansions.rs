//! The canonical form of a scalar that is written in the symbols of its field: a quotient of sums of monomials.

use super::digits::{write_denominator, write_natural};
use super::style::{Style, written};
use crate::field::{Expansion, Field, Monomial, Polynomial, Symbol};
use dashu_base::{Signed, UnsignedAbs};
use dashu_int::IBig;

/// Spells sums in some symbols.
pub(super) struct Speller {
    pub symbols: Vec<String>,
    style: Style,
}

fn spell(symbol: &Symbol, style: Style) -> String {
    match symbol {
        Symbol::Name(name) => style.name(name).into(),
        Symbol::RootOfUnity(order) if style == Style::Latex => format!(r"\zeta_{{{order}}}"),
        Symbol::RootOfUnity(order) => format!("E({order})"),
        Symbol::Conway(size) => format!("Z({size})"),
    }
}

/// A denominator that is a product of powers goes into the exponents of the numerator, and leaves an integer.
fn as_laurent(Expansion { mut numerator, mut denominator }: Expansion) -> Expansion {
    if let [Monomial { exponents: divisor, .. }] = &mut denominator[..] {
        for monomial in &mut numerator {
            monomial.exponents.iter_mut().zip(&*divisor).for_each(|(own, other)| *own -= other);
        }
        divisor.fill(0);
    }
    Expansion { numerator, denominator }
}

impl Speller {
    pub fn new(field: &Field, style: Style) -> Self {
        Self { symbols: field.tower().symbols().iter().map(|symbol| spell(symbol, style)).collect(), style }
    }

    /// Appends it as a factor, without its sign. Returns whether that is minus.
    pub fn write_factor(&self, expansion: Expansion, out: &mut Vec<u8>) -> bool {
        let Expansion { numerator, denominator } = as_laurent(expansion);
        let has_minus = numerator.first().is_some_and(|first| first.coefficient.is_negative());
        match (&numerator[..], &denominator[..]) {
            ([only], [divisor]) => self.write_monomial(only, &divisor.coefficient, out),
            (_, [divisor]) if divisor.coefficient.is_one() => self.write_bracketed(&numerator, has_minus, out),
            _ if self.style == Style::Latex => {
                out.extend_from_slice(br"\frac{");
                self.write_sum(&numerator, has_minus, out);
                out.extend_from_slice(b"}{");
                self.write_sum(&denominator, false, out);
                out.push(b'}');
            }
            _ => {
                self.write_bracketed(&numerator, has_minus, out);
                out.push(b'/');
                match &denominator[..] {
                    [divisor] => write_denominator(&(&divisor.coefficient).unsigned_abs(), out),
                    _ => self.write_bracketed(&denominator, false, out),
                }
            }
        }
        has_minus
    }

    /// Appends it as it stands alone, where a sum needs no brackets.
    pub fn write_alone(&self, expansion: Expansion, out: &mut Vec<u8>) {
        let expansion = as_laurent(expansion);
        if matches!(&expansion.denominator[..], [divisor] if divisor.coefficient.is_one()) {
            return self.write_sum(&expansion.numerator, false, out);
        }
        out.extend(expansion.numerator[0].coefficient.is_negative().then_some(b'-'));
        self.write_factor(expansion, out);
    }

    fn write_bracketed(&self, sum: &[Monomial], is_negated: bool, out: &mut Vec<u8>) {
        out.extend((sum.len() > 1).then_some(b'('));
        self.write_sum(sum, is_negated, out);
        out.extend((sum.len() > 1).then_some(b')'));
    }

    fn write_sum(&self, sum: &[Monomial], is_negated: bool, out: &mut Vec<u8>) {
        for (position, monomial) in sum.iter().enumerate() {
            let has_minus = monomial.coefficient.is_negative() != is_negated;
            out.extend_from_slice(self.style.sign(has_minus, position == 0).as_bytes());
            self.write_monomial(monomial, &IBig::ONE, out);
        }
        out.extend(sum.is_empty().then_some(b'0'));
    }

    /// Its magnitude, over a positive integer.
    fn write_monomial(&self, Monomial { coefficient, exponents }: &Monomial, divisor: &IBig, out: &mut Vec<u8>) {
        let start = out.len();
        let magnitude = coefficient.unsigned_abs();
        if !divisor.is_one() {
            self.style.write_fraction(&magnitude, &divisor.unsigned_abs(), out);
        } else if !magnitude.is_one() || exponents.iter().all(|&exponent| exponent == 0) {
            write_natural(&magnitude, out);
        }
        for (symbol, &exponent) in self.symbols.iter().zip(exponents).filter(|power| *power.1 != 0) {
            if out.len() > start {
                out.extend_from_slice(self.style.times().as_bytes());
            }
            out.extend_from_slice(symbol.as_bytes());
            self.style.write_exponent(exponent, out);
        }
    }
}

/// A polynomial in the variable of this name.
pub(crate) fn polynomial_in(name: &str, polynomial: &Polynomial<IBig>) -> String {
    let expansion = Expansion::of_coordinates(polynomial.coefficients().iter().cloned(), IBig::ONE);
    written(|out| Speller { symbols: vec![name.into()], style: Style::Plain }.write_alone(expansion, out))
}
