//! The expected number of fixed vectors, as a rational function of X = q^N.

use crate::field::Scalar;
use dashu_base::{Sign, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;
use hashbrown::HashMap;
use std::fmt;

/// Coefficients, ascending.
type Polynomial = Vec<IBig>;

/// E_w\[fix\] on GL_N(q): a rational function of X = q^N in lowest terms, with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordMeasure {
    q: u64,
    numerator: Polynomial,
    denominator: Polynomial,
    valid_from: usize,
    ideal_count: u64,
}

/// Multiplies by `X - q^i` for each exponent `i`.
fn times_factors(mut polynomial: Polynomial, q: u64, exponents: impl Iterator<Item = u8>) -> Polynomial {
    for root in exponents.map(|exponent| IBig::from(q).pow(exponent.into())) {
        polynomial.insert(0, IBig::ZERO);
        for degree in 1..polynomial.len() {
            let product = &polynomial[degree] * &root;
            polynomial[degree - 1] -= product;
        }
    }
    polynomial
}

/// The value at `x`, and the quotient by `X - x`.
fn divide_at(polynomial: &[IBig], x: &IBig) -> (IBig, Polynomial) {
    let mut quotient = polynomial.to_vec();
    for degree in (1..quotient.len()).rev() {
        let product = &quotient[degree] * x;
        quotient[degree - 1] += product;
    }
    (quotient.remove(0), quotient)
}

impl WordMeasure {
    pub(super) fn of_identity(q: u64) -> Self {
        Self { q, numerator: vec![IBig::ZERO, IBig::ONE], denominator: vec![IBig::ONE], valid_from: 1, ideal_count: 1 }
    }

    /// 1 for the zero vector, plus `(X)_(dim V) / product of (X)_(dim D_s)` for each ideal.
    pub(super) fn from_census(q: u64, shapes: &HashMap<Vec<u8>, u64>) -> Self {
        let generators = shapes.keys().next().map_or(0, |shape| shape.len() - 1);
        let most: Vec<u8> =
            (1..=generators).map(|entry| shapes.keys().map(|shape| shape[entry]).max().unwrap_or(0)).collect();
        let poles = || most.iter().flat_map(|&most| 0..most);
        let mut denominator = times_factors(vec![IBig::ONE], q, poles());
        let mut numerator = denominator.clone();
        for (shape, &count) in shapes {
            let missing = shape[1..].iter().zip(&most).flat_map(|(&own, &most)| own..most);
            let term = times_factors(vec![count.into()], q, (0..shape[0]).chain(missing));
            numerator.resize(numerator.len().max(term.len()), IBig::ZERO);
            numerator.iter_mut().zip(term).for_each(|(sum, coefficient)| *sum += coefficient);
        }
        for root in poles().map(|exponent| IBig::from(q).pow(exponent.into())) {
            let (value, quotient) = divide_at(&numerator, &root);
            if value.is_zero() {
                (numerator, denominator) = (quotient, divide_at(&denominator, &root).1);
            }
        }
        let valid_from = most.iter().copied().max().unwrap_or(1).into();
        Self { q, numerator, denominator, valid_from, ideal_count: shapes.values().sum() }
    }

    /// The numerator's integer coefficients, ascending in X.
    pub fn numerator(&self) -> Vec<Scalar> {
        self.numerator.iter().cloned().map(Scalar::rational).collect()
    }

    /// The denominator's integer coefficients, ascending in X.
    pub fn denominator(&self) -> Vec<Scalar> {
        self.denominator.iter().cloned().map(Scalar::rational).collect()
    }

    /// An N from which on the function gives the expectation: no letter needs a domain of a higher dimension.
    pub fn valid_from(&self) -> usize {
        self.valid_from
    }

    /// The number of ideals that were summed over.
    pub fn ideal_count(&self) -> u64 {
        self.ideal_count
    }

    /// The expectation on GL_n(q); `None` below [`valid_from`](Self::valid_from).
    pub fn at(&self, n: u16) -> Option<Scalar> {
        let x = IBig::from(self.q).pow(n.into());
        let value = |polynomial: &[IBig]| RBig::from(divide_at(polynomial, &x).0);
        (usize::from(n) >= self.valid_from).then(|| Scalar::rational(value(&self.numerator) / value(&self.denominator)))
    }

    /// LaTeX for math mode.
    pub fn to_latex(&self) -> String {
        let [numerator, denominator] =
            [&self.numerator, &self.denominator].map(|polynomial| spell(polynomial, [" ", "{", "}"]));
        if self.denominator.len() == 1 { numerator } else { format!(r"\frac{{{numerator}}}{{{denominator}}}") }
    }

    /// The expansion at infinity, without end: each exponent of X, descending, with its coefficient.
    pub fn expansion(&self) -> impl Iterator<Item = (i64, Scalar)> + Send + use<> {
        let (mut rest, divisor) = (self.numerator.clone(), self.denominator.clone());
        let top = rest.len() as i64 - divisor.len() as i64;
        (0..).map(move |drop| {
            let lead = rest.pop().unwrap_or_default();
            rest.splice(0..0, vec![IBig::ZERO; (divisor.len() - 1).saturating_sub(rest.len())]);
            rest.iter_mut()
                .rev()
                .zip(divisor.iter().rev().skip(1))
                .for_each(|(entry, factor)| *entry -= &lead * factor);
            (top - drop, Scalar::rational(lead))
        })
    }
}

fn spell(polynomial: &[IBig], [times, open, close]: [&str; 3]) -> String {
    let mut text = String::new();
    for (degree, coefficient) in polynomial.iter().enumerate().rev().filter(|term| !term.1.is_zero()) {
        let (is_negative, magnitude) = (coefficient.sign() == Sign::Negative, coefficient.unsigned_abs());
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(is_negative)];
        let factor = if magnitude.is_one() { String::new() } else { format!("{magnitude}{times}") };
        text += &match degree {
            0 => magnitude.to_string(),
            1 => format!("{factor}X"),
            _ => format!("{factor}X^{open}{degree}{close}"),
        };
    }
    text
}

impl fmt::Display for WordMeasure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [numerator, denominator] =
            [&self.numerator, &self.denominator].map(|polynomial| spell(polynomial, ["*", "", ""]));
        if self.denominator.len() == 1 { f.write_str(&numerator) } else { write!(f, "({numerator})/({denominator})") }
    }
}
