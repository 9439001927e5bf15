//! Kronecker's substitution: a polynomial over the integers, as its value at a large power of two.

use super::nested::Multivariate::{self, Constant, In};
use crate::field::integers::Integers;
use crate::field::polynomial::Polynomial;
use crate::field::ring::Ring;
use dashu_base::Sign;
use dashu_int::{IBig, UBig, Word};

/// The most bits of a coefficient.
pub(crate) fn height(a: &Multivariate<IBig>) -> usize {
    a.fold(0, &|most, value| most.max(Integers.bits(value)))
}

/// The substitution of 2^bits, which is a ring homomorphism. On coefficients of fewer bits than that, it is injective.
#[derive(Clone, Copy)]
pub(crate) struct Packing {
    words: usize,
}

impl Packing {
    /// One that is injective on coefficients of so many bits.
    pub fn holding(bits: usize) -> Self {
        Self { words: bits / Word::BITS as usize + 1 }
    }

    /// One that is injective on sums of so many products, of numbers with these numbers of bits.
    pub fn for_products(count: usize, bits: [usize; 2]) -> Self {
        Self::holding(bits[0] + bits[1] + count.next_power_of_two().ilog2() as usize)
    }

    pub fn bits(self) -> usize {
        self.words * Word::BITS as usize
    }

    /// It must hold each coefficient.
    pub fn pack<'a>(self, coefficients: impl ExactSizeIterator<Item = &'a IBig>) -> IBig {
        let mut positive = vec![0; coefficients.len() * self.words];
        let mut negative = positive.clone();
        for (exponent, coefficient) in coefficients.enumerate() {
            let (sign, words) = coefficient.as_sign_words();
            let part = if sign == Sign::Negative { &mut negative } else { &mut positive };
            part[exponent * self.words..][..self.words][..words.len()].copy_from_slice(words);
        }
        IBig::from(UBig::from_words(&positive)) - UBig::from_words(&negative)
    }

    /// The digits of least magnitude.
    pub fn unpack(self, packed: &IBig) -> Polynomial<IBig> {
        let (sign, words) = packed.as_sign_words();
        let mut digits = Vec::with_capacity(words.len() / self.words + 2);
        let mut digit = vec![0; self.words];
        let mut carry = false;
        for chunk in words.chunks(self.words) {
            // A digit d with its top bit set stands as d - 2^bits, which is -(!d + 1), and carries 1.
            let is_negative = chunk.get(self.words - 1).is_some_and(|top| top >> (Word::BITS - 1) == 1);
            let mut increment = carry != is_negative;
            for (place, word) in digit.iter_mut().enumerate() {
                let own = chunk.get(place).copied().unwrap_or(0);
                (*word, increment) = (if is_negative { !own } else { own }).overflowing_add(increment.into());
            }
            let own_sign = if is_negative { -sign } else { sign };
            digits.push(IBig::from_parts(own_sign, UBig::from_words(&digit)));
            carry = is_negative;
        }
        digits.push(IBig::from(carry) * sign);
        Polynomial::new(digits)
    }

    /// Substitutes for a variable, after which there must be none.
    pub fn evaluate(self, a: &Multivariate<IBig>, last: usize) -> Multivariate<IBig> {
        match a {
            Constant(_) => a.clone(),
            In(variable, f) if *variable == last => {
                Constant(self.pack(f.coefficients().iter().map(Multivariate::lead)))
            }
            In(variable, f) => Multivariate::new(*variable, f.map(|coefficient| self.evaluate(coefficient, last))),
        }
    }

    pub fn interpolate(self, a: &Multivariate<IBig>, last: usize) -> Multivariate<IBig> {
        a.substitute(&|packed| Multivariate::univariate(last, self.unpack(packed)))
    }
}
