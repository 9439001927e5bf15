//! Over a field: division with remainder, Euclid's algorithm, and residues modulo a polynomial.

use super::dense::Polynomial;
use crate::control::Meter;
use crate::error::Error;
use crate::field::ring::Domain;
use dashu_base::BitTest;
use dashu_int::UBig;
use std::convert::Infallible;

/// Where work is counted.
pub(crate) trait Account {
    type Stop;

    fn charge(&mut self, work: usize) -> Result<(), Self::Stop>;
}

/// For a step of a field's own arithmetic, which its caller counts as a whole.
pub(crate) struct Unmetered;

impl Account for Unmetered {
    type Stop = Infallible;

    fn charge(&mut self, _: usize) -> Result<(), Infallible> {
        Ok(())
    }
}

impl Account for Meter<'_> {
    type Stop = Error;

    fn charge(&mut self, work: usize) -> Result<(), Error> {
        self.spend(work)
    }
}

/// Each K must be a field, in which the normalizer of a value is its inverse.
impl<V: Clone + Default + Eq> Polynomial<V> {
    /// The quotient and the remainder. The divisor must not be zero.
    pub fn divided_by<K: Domain<Value = V>, A: Account>(
        mut self,
        k: &K,
        divisor: &Self,
        account: &mut A,
    ) -> Result<(Self, Self), A::Stop> {
        let inverse = k.normalizer(divisor.lead());
        let mut quotient = vec![V::default(); (self.len() + 1).saturating_sub(divisor.len())];
        while let Some(shift) = self.len().checked_sub(divisor.len()) {
            account.charge(divisor.len())?;
            quotient[shift] = k.mul(self.lead(), &inverse);
            self.add_multiple(k, &k.neg(&quotient[shift]), shift, divisor);
        }
        Ok((Self::new(quotient), self))
    }

    pub fn remainder<K: Domain<Value = V>, A: Account>(
        self,
        k: &K,
        divisor: &Self,
        account: &mut A,
    ) -> Result<Self, A::Stop> {
        self.divided_by(k, divisor, account).map(|(_, remainder)| remainder)
    }

    /// It is monic, or zero if both are.
    pub fn gcd<K: Domain<Value = V>, A: Account>(self, k: &K, other: Self, account: &mut A) -> Result<Self, A::Stop> {
        let mut pair = (self, other);
        while !pair.1.is_zero() {
            // Where coefficients can grow, monic remainders have far smaller ones.
            let divisor = if k.bits(pair.1.lead()) > 0 { pair.1.primitive_part(k) } else { pair.1 };
            let remainder = pair.0.remainder(k, &divisor, account)?;
            pair = (divisor, remainder);
        }
        Ok(pair.0.primitive_part(k))
    }
}

/// The polynomials over a field, modulo a monic one of positive degree. A residue has a lower degree than that.
#[derive(Clone, Debug)]
pub(crate) struct Modulo<K: Domain> {
    pub k: K,
    pub modulus: Polynomial<K::Value>,
}

impl<K: Domain> Modulo<K> {
    pub fn new(k: &K, modulus: Polynomial<K::Value>) -> Self {
        debug_assert!(modulus.degree() > 0 && k.is_one(modulus.lead()));
        Self { k: k.clone(), modulus }
    }

    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    pub fn residue(&self, polynomial: Polynomial<K::Value>) -> Polynomial<K::Value> {
        polynomial.pseudo_remainder(&self.k, &self.modulus).0
    }

    pub fn one(&self) -> Polynomial<K::Value> {
        Polynomial::constant(self.k.one())
    }

    /// The residue of the variable, which is a root of the modulus.
    pub fn root(&self) -> Polynomial<K::Value> {
        self.residue(Polynomial::monomial(self.k.one(), 1))
    }

    pub fn product(&self, a: &Polynomial<K::Value>, b: &Polynomial<K::Value>) -> Polynomial<K::Value> {
        self.residue(a.times(&self.k, b))
    }

    pub fn power<A: Account>(
        &self,
        base: &Polynomial<K::Value>,
        exponent: &UBig,
        account: &mut A,
    ) -> Result<Polynomial<K::Value>, A::Stop> {
        (0..exponent.bit_len()).rev().try_fold(self.one(), |power, bit| {
            account.charge(1 + power.len() * power.len() / 4)?;
            let square = self.product(&power, &power);
            Ok(if exponent.bit(bit) { self.product(&square, base) } else { square })
        })
    }

    /// The value of a polynomial at a residue.
    pub fn value_at(&self, polynomial: &Polynomial<K::Value>, point: &Polynomial<K::Value>) -> Polynomial<K::Value> {
        polynomial.coefficients().iter().rev().fold(Polynomial::default(), |value, next| {
            self.product(&value, point).plus(&self.k, &Polynomial::constant(next.clone()))
        })
    }

    /// `None` if it shares a factor with the modulus. Invariant: each remainder is `a` times its cofactor.
    pub fn inverse(&self, a: &Polynomial<K::Value>) -> Option<Polynomial<K::Value>> {
        let k = &self.k;
        let mut remainders = (self.modulus.clone(), a.clone());
        let mut cofactors = (Polynomial::default(), self.one());
        while remainders.1.len() > 1 {
            let Ok((quotient, remainder)) = remainders.0.divided_by(k, &remainders.1, &mut Unmetered);
            let cofactor = cofactors.0.minus(k, &quotient.times(k, &cofactors.1));
            remainders = (remainders.1, remainder);
            cofactors = (cofactors.1, cofactor);
        }
        remainders.1.coefficients().first().map(|constant| cofactors.1.scaled(k, &k.normalizer(constant)))
    }
}
