//! The one arithmetic of all these fields. It tries the short forms, and else the general one of its kind.

use super::functions::RationalFunctions;
use super::general::General;
use super::numbers::NumberField;
use super::short::{Short, ShortRules};
use super::value::Value;
use crate::field::arithmetic::{Arithmetic, Term, erased_as, gcd_by_euclid};
use crate::field::expansion::{Expand, Expansion};
use crate::field::integers::Integers;
use crate::field::large::LargeField;
use crate::field::polynomial::{Modulo, Polynomial};
use crate::field::ring::Ring;
use crate::field::sample::Sample;
use crate::field::small::SmallField;
use crate::field::tower::Tower;
use dashu_base::BitTest;
use dashu_int::IBig;
use fastrand::Rng;
use std::sync::Arc;

/// In characteristic 0, integers are drawn up to this magnitude.
const GREATEST_SAMPLE: i64 = 31;

#[derive(Debug)]
pub(crate) enum Kind {
    Numbers(NumberField),
    SmallResidues(Modulo<SmallField>),
    LargeResidues(Modulo<LargeField>),
    OverIntegers(RationalFunctions<Integers>),
    OverSmall(RationalFunctions<SmallField>),
    OverLarge(RationalFunctions<LargeField>),
    OverExtended(RationalFunctions<Extended>),
}

/// Runs generic code on the [`General`] arithmetic of a [`Kind`].
macro_rules! with_kind {
    ($kind:expr, $general:ident => $body:expr) => {
        match $kind {
            Kind::Numbers($general) => $body,
            Kind::SmallResidues($general) => $body,
            Kind::LargeResidues($general) => $body,
            Kind::OverIntegers($general) => $body,
            Kind::OverSmall($general) => $body,
            Kind::OverLarge($general) => $body,
            Kind::OverExtended($general) => $body,
        }
    };
}

#[derive(Clone, Debug)]
pub(crate) struct Extended(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    rules: ShortRules,
    kind: Kind,
    tower: Tower,
    symbols: Vec<Value>,
}

/// The powers of the root from the degree on, as far as a product of short values can reach.
fn high_powers(general: &impl General, degree: usize) -> Vec<Option<Short>> {
    let root = general.symbol(0);
    let powers = std::iter::successors(Some(general.of_integer(&IBig::ONE)), |power| Some(general.times(power, &root)));
    powers.take((2 * degree).min(1 << i8::BITS >> 1)).skip(degree).map(|power| general.to_short(&power)).collect()
}

impl Extended {
    pub fn new(kind: Kind, tower: &Tower) -> Self {
        let degree = tower.degree();
        let reduction = || (degree, with_kind!(&kind, general => high_powers(general, degree)));
        let rules = ShortRules::new(tower.characteristic, tower.parameters.is_empty().then(reduction));
        let symbol = |position| with_kind!(&kind, general => general.value(general.symbol(position)));
        let symbols = (0..tower.symbols().len()).map(symbol).collect();
        Self(Arc::new(Inner { rules, kind, tower: tower.clone(), symbols }))
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub fn tower(&self) -> &Tower {
        &self.0.tower
    }

    /// The values of the tower's symbols.
    pub fn symbols(&self) -> &[Value] {
        &self.0.symbols
    }

    pub fn symbol(&self, position: usize) -> Value {
        self.0.symbols[position].clone()
    }

    /// The constant with this coefficient at each power of the root, which it asks for from the highest.
    fn with_digits(&self, digit: impl FnMut(usize) -> u64) -> Value {
        let Tower { root, parameters, .. } = self.tower();
        let root = if root.is_some() { self.symbol(parameters.len()) } else { self.one() };
        let digits = (0..self.tower().degree()).rev().map(digit);
        digits.fold(Value::default(), |value, digit| self.add(&self.mul(&value, &root), &self.natural(digit)))
    }

    #[inline(never)]
    fn general_sum(&self, a: &Value, b: &Value) -> Value {
        with_kind!(self.kind(), general => general.value(general.plus(&general.form(a), &general.form(b))))
    }

    #[inline(never)]
    fn general_product(&self, a: &Value, b: &Value) -> Value {
        if self.is_zero(a) || self.is_zero(b) {
            return Value::default();
        }
        with_kind!(self.kind(), general => general.value(general.times(&general.form(a), &general.form(b))))
    }

    #[inline(never)]
    fn general_bits(&self, a: &Value) -> usize {
        with_kind!(self.kind(), general => general.size_in_bits(&general.form(a)))
    }

    /// `start + a * b`, if all are short.
    #[inline(never)]
    fn short_product(&self, start: &Value, a: &Value, b: &Value) -> Option<Short> {
        let (Value::Short(start), Value::Short(a), Value::Short(b)) = (start, a, b) else { return None };
        self.0.rules.plus_product(start, a, b)
    }

    #[inline(never)]
    fn sum_of_non_zero(&self, a: &Value, b: &Value) -> Value {
        match (a, b) {
            (Value::Short(own), Value::Short(other)) => self.0.rules.plus(own, other).map(Value::Short),
            _ => None,
        }
        .unwrap_or_else(|| self.general_sum(a, b))
    }
}

impl Ring for Extended {
    type Value = Value;
    type Sum = Value;

    #[inline]
    fn one(&self) -> Value {
        Value::Short(Short::ONE)
    }

    #[inline]
    fn is_zero(&self, a: &Value) -> bool {
        matches!(a, Value::Short(short) if short.is_zero())
    }

    #[inline]
    fn is_one(&self, a: &Value) -> bool {
        matches!(a, Value::Short(short) if short.is_one())
    }

    #[inline]
    fn add(&self, a: &Value, b: &Value) -> Value {
        match (self.is_zero(a), self.is_zero(b)) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.sum_of_non_zero(a, b),
        }
    }

    fn neg(&self, a: &Value) -> Value {
        match a {
            Value::Short(short) => Value::Short(self.0.rules.negated(short)),
            Value::Long(_) => with_kind!(self.kind(), general => general.value(general.negated(&general.form(a)))),
        }
    }

    #[inline]
    fn mul(&self, a: &Value, b: &Value) -> Value {
        match (self.is_one(a), self.is_one(b)) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.short_product(&Value::default(), a, b).map_or_else(|| self.general_product(a, b), Value::Short),
        }
    }

    #[inline]
    fn add_to(&self, sum: &mut Value, a: &Value) {
        *sum = self.add(sum, a);
    }

    #[inline]
    fn add_product_to(&self, sum: &mut Value, a: &Value, b: &Value) {
        *sum = match (self.is_one(a), self.is_one(b)) {
            (true, _) => self.add(sum, b),
            (_, true) => self.add(sum, a),
            _ => self.short_product(sum, a, b).map_or_else(|| self.add(sum, &self.mul(a, b)), Value::Short),
        };
    }

    #[inline]
    fn total(&self, sum: Value) -> Value {
        sum
    }

    fn integer(&self, n: &IBig) -> Value {
        let general = || with_kind!(self.kind(), general => general.value(general.of_integer(n)));
        self.0.rules.integer(n).map_or_else(general, Value::Short)
    }

    fn bits(&self, a: &Value) -> usize {
        match a {
            _ if self.tower().is_finite() => 0,
            Value::Short(short) => {
                let degrees = short.terms().iter().flat_map(|term| term.exponents).map(|e| e.unsigned_abs().into());
                let integers = short.terms().iter().map(|term| term.coefficient.unsigned_abs().bit_len());
                1 + integers.chain(degrees).sum::<usize>()
            }
            Value::Long(_) => self.general_bits(a),
        }
    }

    #[inline]
    fn cost(&self, a: &Value, count: usize) -> usize {
        match a {
            Value::Short(_) => 2 * count,
            Value::Long(_) => count * (32 + self.tower().degree() + self.general_bits(a) / 4),
        }
    }
}

impl Arithmetic for Extended {
    fn inv(&self, a: &Value) -> Value {
        if let Value::Short(short) = a
            && let Some(inverse) = self.0.rules.inverse(short)
        {
            return Value::Short(inverse);
        }
        with_kind!(self.kind(), general => general.value(general.reciprocal(&general.form(a))))
    }

    fn divide<I>(&self, terms: &mut [Term<I, Self>], divisor: &Value) {
        if let (Kind::Numbers(field), Value::Long(_)) = (self.kind(), divisor)
            && let Some(divisor) = self.as_integer(divisor)
            && terms
                .iter()
                .map(|term| field.form(&term.1))
                .all(|own| own.denominator.is_one() && !own.numerator.is_zero())
        {
            let numbers = terms.iter().map(|term| field.form(&term.1).into_owned()).collect();
            let quotients = NumberField::divided(numbers, &divisor);
            terms.iter_mut().zip(quotients).for_each(|(term, quotient)| term.1 = field.value(quotient));
        } else if !self.is_one(divisor) {
            self.scale(terms, &self.inv(divisor));
        }
    }

    fn gcd_in_one_variable(&self, f: Polynomial<Value>, g: Polynomial<Value>) -> Polynomial<Value> {
        // With a short polynomial, Euclid's algorithm is over before its numbers have grown.
        let (Kind::Numbers(field), 4..) = (self.kind(), f.len().min(g.len())) else { return gcd_by_euclid(self, f, g) };
        let polynomial =
            |numbers: &[_]| -> Polynomial<_> { numbers.iter().cloned().map(|own| field.value(own)).collect() };
        let numbers = |f: &Polynomial<Value>| f.coefficients().iter().map(|own| field.form(own).into_owned()).collect();
        let divides_both =
            |divisor: &[_]| [&f, &g].iter().all(|own| own.quotient(self, &polynomial(divisor)).is_some());
        polynomial(&field.gcd([numbers(&f), numbers(&g)], divides_both))
    }

    erased_as!(Extended);
}

impl Expand for Extended {
    fn expansion(&self, a: &Value) -> Expansion {
        with_kind!(self.kind(), general => general.expand(&general.form(a)))
    }

    fn as_integer(&self, a: &Value) -> Option<IBig> {
        let Expansion { numerator, denominator } = self.expansion(a);
        let is_constant =
            numerator.iter().chain(&denominator).flat_map(|own| &own.exponents).all(|&exponent| exponent == 0);
        let integer = || numerator.first().map_or(IBig::ZERO, |only| only.coefficient.clone());
        (is_constant && denominator[0].coefficient.is_one()).then(integer)
    }
}

/// It draws constants.
impl Sample for Extended {
    fn sample_count(&self) -> u64 {
        self.tower().constant_count().unwrap_or(u64::MAX)
    }

    fn random(&self, rng: &mut Rng) -> Value {
        match self.tower().characteristic {
            0 => self.integer(&rng.i64(-GREATEST_SAMPLE..=GREATEST_SAMPLE).into()),
            p => self.with_digits(|_| rng.u64(..p)),
        }
    }

    fn prime_and_degree(&self) -> (u64, usize) {
        (self.tower().characteristic, self.tower().degree())
    }

    fn numbered(&self, number: u64) -> Value {
        let p = self.tower().characteristic;
        self.with_digits(|exponent| p.checked_pow(exponent as u32).map_or(0, |place| number / place % p))
    }
}
