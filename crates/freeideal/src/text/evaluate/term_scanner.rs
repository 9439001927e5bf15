//! The fast lane's scanner, in a known algebra.

use crate::algebra::Algebra;
use crate::field::{AnyValue, Arithmetic, Logarithms};
use crate::text::limits::Limits;
use crate::text::syntax::{Magnitude, Part, Scanner};
use crate::word::Letter;

pub(super) struct TermScanner<'a, K: Arithmetic> {
    k: K,
    algebra: &'a Algebra,
    pub plain: Scanner<'a>,
    /// In GF(q), q - 1.
    units: u64,
    /// Those of an extension or of parameters, as they are printed, and their values.
    symbols: Vec<String>,
    values: Vec<K::Value>,
}

impl<'a, K: Arithmetic> TermScanner<'a, K> {
    pub fn new(k: &K, algebra: &'a Algebra, text: &'a str, limits: Limits) -> Self {
        let mut plain = Scanner::new(text, limits);
        if algebra.rank() <= 1024 {
            for (index, name) in algebra.letters().iter().enumerate() {
                plain.set_letter(name, Some(Letter::generator(index)));
            }
        }
        let extension = algebra.field().conway_size();
        extension.into_iter().for_each(|size| plain.set_root(size));
        let field = algebra.field();
        // The lints must see an `E(n)` that may be a letter.
        let is_clear = || field.conductor().is_none_or(|order| algebra.alphabet().find(&format!("E{order}")).is_none());
        let symbols = if field.built_tower().is_some() && is_clear() { field.symbols() } else { Vec::new() };
        let values = (0..symbols.len()).map(|position| field.generator(position).value::<K>().clone()).collect();
        Self { k: k.clone(), algebra, plain, units: extension.map_or(1, |size| size - 1), symbols, values }
    }

    pub fn text(&self) -> &'a str {
        self.plain.text
    }

    /// The coefficient of the term at this position, and where it ends. Its letters, as read, are appended.
    #[inline]
    pub fn term(&self, position: usize, letters: &mut Vec<Letter>) -> Option<(K::Value, usize)> {
        let k = &self.k;
        let first = letters.len();
        let Some((coefficient, end)) = self.plain.term(position, |name| self.algebra.alphabet().find(name), letters)
        else {
            letters.truncate(first);
            return self.term_in_symbols(position, letters);
        };
        self.arrange(&mut letters[first..])?;
        let magnitude = match coefficient.magnitude {
            Magnitude::One => k.one(),
            Magnitude::Natural(natural) => k.natural(natural),
            Magnitude::Fraction(numerator, denominator) => {
                let denominator = Some(k.natural(denominator)).filter(|value| !k.is_zero(value))?;
                k.div(&k.natural(numerator), &denominator)
            }
            Magnitude::PowerOfRoot(exponent) => {
                K::recover_value(&AnyValue::Small(Logarithms::power((exponent % self.units) as usize))).clone()
            }
        };
        Some((if coefficient.is_negative { k.neg(&magnitude) } else { magnitude }, end))
    }

    /// The grammar says what is wrong with an inverse that does not exist.
    #[inline(always)]
    fn arrange(&self, letters: &mut [Letter]) -> Option<()> {
        self.algebra.signature().first_missing(letters).is_none().then(|| self.algebra.frame().arrange(letters))
    }

    #[inline(never)]
    fn term_in_symbols(&self, position: usize, letters: &mut Vec<Letter>) -> Option<(K::Value, usize)> {
        let k = &self.k;
        let symbols = Some(&self.symbols).filter(|symbols| !symbols.is_empty())?;
        let (mut sum, mut summand) = (K::Value::default(), K::Value::default());
        let tell = &mut |part| {
            summand = match part {
                Part::Integer { is_negative, magnitude } => {
                    sum = k.add(&sum, &summand);
                    if is_negative { k.neg(&k.natural(magnitude)) } else { k.natural(magnitude) }
                }
                Part::Power { symbol, is_negative, exponent } => {
                    let power = Some(k.pow(&self.values[symbol], exponent)).filter(|power| !k.is_zero(power))?;
                    if is_negative { k.div(&summand, &power) } else { k.mul(&summand, &power) }
                }
            };
            Some(())
        };
        let first = letters.len();
        let end =
            self.plain.term_in_symbols(position, symbols, tell, |name| self.algebra.alphabet().find(name), letters)?;
        self.arrange(&mut letters[first..]).map(|()| (k.add(&sum, &summand), end))
    }
}
