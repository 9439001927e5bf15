//! The ring of polynomials in any number of variables, over a ring with unique factorisation.

use super::nested::Multivariate::{self, Constant, In};
use crate::field::polynomial::Polynomial;
use crate::field::ring::{Domain, Ring};
use dashu_int::IBig;
use std::cmp::Ordering;

/// What a place in dense storage counts for, beside the bits of its value.
const BITS_PER_CELL: usize = 8;

/// A ring of coefficients, with any faster methods that it has for polynomials over it.
pub(crate) trait Coefficients: Domain {
    fn product_of_polynomials(
        &self,
        f: &Polynomial<Self::Value>,
        g: &Polynomial<Self::Value>,
    ) -> Polynomial<Self::Value> {
        f.times(self, g)
    }

    fn quotient_of_polynomials(
        &self,
        f: &Polynomial<Self::Value>,
        divisor: &Polynomial<Self::Value>,
    ) -> Option<Polynomial<Self::Value>> {
        f.quotient(self, divisor)
    }

    /// The normal gcd of two polynomials with the same first variable. `None` leaves it to the sequence of remainders.
    fn gcd_of_polynomials(&self, pair: [&Multivariate<Self::Value>; 2]) -> Option<Multivariate<Self::Value>>;
}

#[derive(Clone, Debug)]
pub(crate) struct Polynomials<R>(pub R);

impl<R: Coefficients> Ring for Polynomials<R> {
    type Value = Multivariate<R::Value>;
    type Sum = Self::Value;

    fn one(&self) -> Self::Value {
        Constant(self.0.one())
    }

    fn is_zero(&self, a: &Self::Value) -> bool {
        a.as_constant().is_some_and(|value| self.0.is_zero(value))
    }

    fn is_one(&self, a: &Self::Value) -> bool {
        a.as_constant().is_some_and(|value| self.0.is_one(value))
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let mut sum = a.clone();
        self.add_to(&mut sum, b);
        sum
    }

    fn neg(&self, a: &Self::Value) -> Self::Value {
        a.map(|value| self.0.neg(value))
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        match (a, b) {
            (Constant(a), Constant(b)) => Constant(self.0.mul(a, b)),
            (In(variable, f), In(same, g)) if variable == same => match f.over_constants().zip(g.over_constants()) {
                Some((f, g)) => Multivariate::univariate(*variable, self.0.product_of_polynomials(&f, &g)),
                None => In(*variable, f.times(self, g)),
            },
            (In(variable, f), later) if *variable < later.variable() => {
                Multivariate::new(*variable, f.scaled(self, later))
            }
            _ => self.mul(b, a),
        }
    }

    fn add_to(&self, sum: &mut Self::Value, a: &Self::Value) {
        match (&mut *sum, a) {
            (Constant(total), Constant(a)) => *total = self.0.add(total, a),
            (In(variable, f), In(same, g)) if variable == same => {
                f.edit_range(0, g.len(), |cells| {
                    cells.iter_mut().zip(g.coefficients()).for_each(|(cell, term)| self.add_to(cell, term))
                });
                *sum = Multivariate::new(*variable, std::mem::take(f));
            }
            (In(variable, f), later) if *variable < later.variable() => {
                f.edit(|cells| self.add_to(&mut cells[0], later))
            }
            _ => {
                let later = std::mem::replace(sum, a.clone());
                self.add_to(sum, &later);
            }
        }
    }

    fn add_product_to(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value) {
        let product = self.mul(a, b);
        if self.is_zero(sum) { *sum = product } else { self.add_to(sum, &product) }
    }

    fn total(&self, sum: Self::Value) -> Self::Value {
        sum
    }

    fn integer(&self, n: &IBig) -> Self::Value {
        Constant(self.0.integer(n))
    }

    fn bits(&self, a: &Self::Value) -> usize {
        a.fold(0, &|bits, value| bits + BITS_PER_CELL + self.0.bits(value)) - BITS_PER_CELL
    }

    fn add_multiple_to(&self, row: &mut [Self::Value], factor: &Self::Value, source: &[Self::Value]) {
        for (cell, source) in row.iter_mut().zip(source).filter(|(_, source)| !self.is_zero(source)) {
            self.add_product_to(cell, factor, source);
        }
    }
}

impl<R: Coefficients> Domain for Polynomials<R> {
    fn quotient(&self, a: &Self::Value, b: &Self::Value) -> Option<Self::Value> {
        match (a, b) {
            _ if self.is_zero(a) => Some(a.clone()),
            (Constant(a), Constant(b)) => self.0.quotient(a, b).map(Constant),
            (In(variable, f), In(same, g)) if variable == same => match f.over_constants().zip(g.over_constants()) {
                Some((f, g)) => Some(Multivariate::univariate(*variable, self.0.quotient_of_polynomials(&f, &g)?)),
                None => Some(Multivariate::new(*variable, f.quotient(self, g)?)),
            },
            (In(variable, f), later) if *variable < later.variable() => {
                let quotients = f.coefficients().iter().map(|coefficient| self.quotient(coefficient, later));
                Some(In(*variable, quotients.collect::<Option<_>>()?))
            }
            _ => None,
        }
    }

    fn gcd(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        match (a, b) {
            (Constant(a), Constant(b)) => Constant(self.0.gcd(a, b)),
            _ if self.is_zero(b) || a == b => self.normal(a),
            (In(variable, f), In(same, g)) if variable == same => self.gcd_in(*variable, [f.clone(), g.clone()]),
            (In(variable, f), later) if *variable < later.variable() => {
                self.gcd_of_all(self.normal(later), f.coefficients())
            }
            _ if self.is_zero(a) => self.normal(b),
            _ => self.gcd(b, a),
        }
    }

    fn normalizer(&self, a: &Self::Value) -> Self::Value {
        Constant(self.0.normalizer(a.lead()))
    }
}

impl<R: Coefficients> Polynomials<R> {
    /// The gcd of two polynomials of positive degree in this variable. Its powers are taken out first, since in Laurent
    /// polynomials they are all that can cancel.
    fn gcd_in(&self, variable: usize, mut pair: [Polynomial<Multivariate<R::Value>>; 2]) -> Multivariate<R::Value> {
        let shared = pair[0].valuation().min(pair[1].valuation());
        pair.iter_mut().for_each(|f| f.shift_down(f.valuation()));
        let [a, b] = pair.map(|f| Multivariate::new(variable, f));
        let gcd = match a.variable().cmp(&b.variable()) {
            Ordering::Equal if a.variable() == variable => {
                self.0.gcd_of_polynomials([&a, &b]).unwrap_or_else(|| self.gcd_by_remainders(a, b))
            }
            _ => self.gcd(&a, &b),
        };
        self.mul(&gcd, &Multivariate::new(variable, Polynomial::monomial(self.one(), shared)))
    }

    /// They must have the same first variable.
    pub(super) fn gcd_by_remainders(
        &self,
        a: Multivariate<R::Value>,
        b: Multivariate<R::Value>,
    ) -> Multivariate<R::Value> {
        let (In(variable, f), In(_, g)) = (a, b) else { unreachable!("they are not constant") };
        let content = self.gcd_of_all(f.content(self), g.coefficients());
        Multivariate::new(variable, f.primitive_gcd(self, g).scaled(self, &content))
    }
}
