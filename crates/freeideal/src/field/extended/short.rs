//! Sums of a few monomials with small integers, which need no allocation.
//!
//! Nearly all the coefficients of an enumeration are such, as `q - 1` is in a Hecke algebra. Their monomials are in the first
//! two parameters, or in a field with none, in its root. Where a result is not short, an operation gives `None`.

use dashu_int::IBig;

const MOST_TERMS: usize = 5;
/// The first so many symbols can occur.
pub(super) const LANES: usize = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct ShortTerm {
    pub exponents: [i8; LANES],
    pub coefficient: i16,
}

impl ShortTerm {
    #[inline(always)]
    fn key(exponents: [i8; LANES]) -> u16 {
        u16::from_le_bytes(exponents.map(i8::cast_unsigned))
    }
}

/// Its terms ascend by their keys. No coefficient is zero or `i16::MIN`, and the unused places are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Short {
    terms: [ShortTerm; MOST_TERMS],
    length: u16,
}

impl Short {
    pub(super) const ONE: Self = {
        let mut terms = [ShortTerm { exponents: [0; LANES], coefficient: 0 }; MOST_TERMS];
        terms[0].coefficient = 1;
        Self { terms, length: 1 }
    };

    #[inline(always)]
    pub(super) fn terms(&self) -> &[ShortTerm] {
        &self.terms[..self.length.into()]
    }

    #[inline(always)]
    pub(super) fn is_zero(&self) -> bool {
        self.length == 0
    }

    #[inline(always)]
    pub(super) fn is_one(&self) -> bool {
        self.length == 1 && self.terms[0] == Self::ONE.terms[0]
    }

    /// Takes in a term with new exponents. In characteristic p, its coefficient must be a residue of least magnitude.
    pub(super) fn insert(&mut self, exponents: [i64; LANES], coefficient: &IBig) -> Option<()> {
        let exponents = [exponents[0].try_into().ok()?, exponents[1].try_into().ok()?];
        self.add_term(exponents, i16::try_from(coefficient).ok()?.into(), 0)
    }

    /// Modulo p, unless that is 0. On failure it is left as it was.
    #[inline(always)]
    fn add_term(&mut self, exponents: [i8; LANES], coefficient: i32, p: i32) -> Option<()> {
        let length = usize::from(self.length);
        let key = ShortTerm::key(exponents);
        let place = self.terms().iter().take_while(|term| ShortTerm::key(term.exponents) < key).count();
        let is_there = place < length && self.terms[place].exponents == exponents;
        let mut sum = coefficient + if is_there { self.terms[place].coefficient.into() } else { 0 };
        if p > 0 {
            sum = sum.rem_euclid(p);
            sum -= if sum > p / 2 { p } else { 0 };
        }
        let coefficient = i16::try_from(sum).ok().filter(|&sum| sum != i16::MIN)?;
        match (is_there, coefficient) {
            (false, 0) => {}
            (true, 0) => {
                (place..length).for_each(|to| self.terms[to] = self.terms.get(to + 1).copied().unwrap_or_default());
                self.length -= 1;
            }
            (true, _) => self.terms[place].coefficient = coefficient,
            (false, _) if length == MOST_TERMS => return None,
            (false, _) => {
                let mut carried = ShortTerm { exponents, coefficient };
                self.terms[place..=length].iter_mut().for_each(|term| std::mem::swap(term, &mut carried));
                self.length += 1;
            }
        }
        Some(())
    }
}

/// The arithmetic of one field on its short values.
#[derive(Debug)]
pub(super) struct ShortRules {
    /// The characteristic, if short residues can wrap around it, and else 0.
    p: i32,
    /// In a field without parameters: its degree d, and the powers of the root from the d-th on.
    reduction: Option<(usize, Vec<Option<Short>>)>,
}

impl ShortRules {
    pub fn new(characteristic: u64, reduction: Option<(usize, Vec<Option<Short>>)>) -> Self {
        Self { p: if characteristic >> u16::BITS == 0 { characteristic as i32 } else { 0 }, reduction }
    }

    pub fn integer(&self, n: &IBig) -> Option<Short> {
        let mut short = Short::default();
        short.add_term([0; LANES], i16::try_from(n).ok()?.into(), self.p).map(|()| short)
    }

    #[inline]
    pub fn plus(&self, a: &Short, b: &Short) -> Option<Short> {
        let mut sum = *a;
        for term in b.terms() {
            sum.add_term(term.exponents, term.coefficient.into(), self.p)?;
        }
        Some(sum)
    }

    #[inline]
    pub fn negated(&self, a: &Short) -> Short {
        let mut negated = *a;
        if self.p != 2 {
            negated.terms.iter_mut().for_each(|term| term.coefficient = -term.coefficient);
        }
        negated
    }

    /// `start + a * b`.
    #[inline]
    pub fn plus_product(&self, start: &Short, a: &Short, b: &Short) -> Option<Short> {
        let mut sum = *start;
        for own in a.terms() {
            for other in b.terms() {
                let exponent = |lane: usize| own.exponents[lane].checked_add(other.exponents[lane]);
                let exponents = [exponent(0)?, exponent(1)?];
                let coefficient = i32::from(own.coefficient) * i32::from(other.coefficient);
                let power = usize::from(exponents[0].cast_unsigned());
                match &self.reduction {
                    Some((degree, powers)) if power >= *degree => {
                        self.add_multiple(&mut sum, coefficient, powers.get(power - degree)?.as_ref()?)?
                    }
                    _ => sum.add_term(exponents, coefficient, self.p)?,
                }
            }
        }
        Some(sum)
    }

    fn add_multiple(&self, sum: &mut Short, factor: i32, a: &Short) -> Option<()> {
        let factor = i32::from(i16::try_from(factor).ok()?);
        a.terms().iter().try_for_each(|term| sum.add_term(term.exponents, factor * i32::from(term.coefficient), self.p))
    }

    /// That of a monomial in parameters, with the coefficient 1 or -1.
    #[inline]
    pub fn inverse(&self, a: &Short) -> Option<Short> {
        let &[ShortTerm { exponents, coefficient: 1 | -1 }] = a.terms() else { return None };
        let mut inverse = *a;
        inverse.terms[0].exponents = [exponents[0].checked_neg()?, exponents[1].checked_neg()?];
        (self.reduction.is_none() || exponents == [0; LANES]).then_some(inverse)
    }
}
