//! The fast lane's scanner, in a known algebra.

use crate::algebra::Algebra;
use crate::field::{AnyValue, Arithmetic, Logarithms};
use crate::text::limits::Limits;
use crate::text::syntax::{Magnitude, Scanner};
use crate::word::Letter;

pub(super) struct TermScanner<'a, K> {
    k: K,
    algebra: &'a Algebra,
    pub plain: Scanner<'a>,
    /// In GF(q), q - 1.
    units: u64,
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
        Self { k: k.clone(), algebra, plain, units: extension.map_or(1, |size| size - 1) }
    }

    pub fn text(&self) -> &'a str {
        self.plain.text
    }

    /// The coefficient of the term at this position, and where it ends. Its letters, as read, are appended.
    #[inline]
    pub fn term(&self, position: usize, letters: &mut Vec<Letter>) -> Option<(K::Value, usize)> {
        let k = &self.k;
        let first = letters.len();
        let (coefficient, end) = self.plain.term(position, |name| self.algebra.alphabet().find(name), letters)?;
        // The grammar says what is wrong with an inverse that does not exist.
        if self.algebra.signature().first_missing(&letters[first..]).is_some() {
            return None;
        }
        self.algebra.frame().arrange(&mut letters[first..]);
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
}
