//! Fields that are built on others, and the arithmetic that each gets.

use super::any::{Backend, Field, Identity};
use super::expansion::least_residue;
use super::extended::{Extended, Kind, NumberField, RationalFunctions};
use super::integers::Integers;
use super::large::LargeField;
use super::logarithms::Logarithms;
use super::multivariate::{Coefficients, Polynomials};
use super::polynomial::{Modulo, Polynomial};
use super::primes::prime_factors;
use super::ring::Ring;
use super::small::{LARGEST_EXTENSION, SmallField};
use super::tower::{Root, Symbol, Tower};
use crate::control::Meter;
use crate::error::{Error, Result};
use dashu_int::IBig;
use std::sync::Arc;

pub(crate) const GREATEST_DEGREE: usize = 1 << 12;
pub(crate) const MOST_PARAMETERS: usize = 1 << 8;

/// Φ_n, from Φ_(mp)(t) = Φ_m(t^p) / Φ_m(t) for a prime p that does not divide m, and Φ_(mp)(t) = Φ_m(t^p) for one that does.
fn cyclotomic_polynomial(n: u64) -> Polynomial<IBig> {
    let in_power = |f: &Polynomial<IBig>, exponent: u64| -> Polynomial<IBig> {
        let spaced = |value: &IBig| std::iter::once(value.clone()).chain((1..exponent).map(|_| IBig::ZERO));
        f.coefficients().iter().flat_map(spaced).collect()
    };
    let primes = prime_factors(n);
    let first = Polynomial::new(vec![IBig::NEG_ONE, IBig::ONE]);
    let of_radical =
        primes.iter().fold(first, |f, &p| in_power(&f, p).quotient(&Integers, &f).expect("it is a divisor"));
    in_power(&of_radical, n / primes.iter().product::<u64>())
}

fn functions<R: Coefficients>(constants: &R, root: Option<R::Value>, tower: &Tower) -> RationalFunctions<R> {
    RationalFunctions { ring: Polynomials(constants.clone()), parameters: tower.parameters.len(), root }
}

impl Field {
    /// Q with a primitive n-th root of unity, which is written `E(n)` as in GAP. It is the same field for an odd n as
    /// for 2n, and so Q for 1 and 2. Its degree is at most 4096.
    ///
    /// ```
    /// use freeideal::Field;
    ///
    /// let field = Field::cyclotomic(6)?;
    /// assert_eq!(field.to_string(), "CF(3)");
    /// assert_eq!(field.parse("E(6)^2")?.to_string(), "E(3)");
    /// # Ok::<(), freeideal::Error>(())
    /// ```
    pub fn cyclotomic(n: u64) -> Result<Self> {
        if n == 0 {
            return Err(Error::input("a root of unity has a positive order"));
        }
        let order = if n % 4 == 2 { n / 2 } else { n };
        let degree = prime_factors(order).into_iter().fold(order, |degree, p| degree / p * (p - 1));
        if degree > GREATEST_DEGREE as u64 {
            return Err(Self::too_high_degree(format!("CF({n})")));
        }
        let root = Root { symbol: Symbol::RootOfUnity(order), modulus: cyclotomic_polynomial(order) };
        Ok(if order == 1 { Self::rationals() } else { Self::with_root(0, root) })
    }

    pub(crate) fn too_high_degree(subject: impl std::fmt::Display) -> Error {
        Error::limit(format!("the degree of {subject} is past the limit of {GREATEST_DEGREE}"))
    }

    /// This prime field with a root of the modulus, which must have positive degree there. If that is reducible, the inner
    /// error is a proper factor.
    pub(crate) fn extension(
        &self,
        name: String,
        modulus: Polynomial<IBig>,
        meter: &mut Meter,
    ) -> Result<Result<Self, Polynomial<IBig>>> {
        let p = self.characteristic();
        let (least, _) = match p {
            0 => modulus.rational_factors(meter)?.swap_remove(0),
            _ => {
                let k = &LargeField { p };
                let (least, multiplicity) = modulus.map(|value| k.integer(value)).factors(k, meter)?.swap_remove(0);
                (least.map(|&value| least_residue(value, p)), multiplicity)
            }
        };
        if least.len() < modulus.len() {
            return Ok(Err(least));
        }
        Ok(Ok(Self::with_root(p, Root { symbol: Symbol::Name(name), modulus: least })))
    }

    fn with_root(characteristic: u64, root: Root) -> Self {
        let modulus = root.modulus.clone();
        let tower = Tower { characteristic, root: Some(root), parameters: Vec::new() };
        let has_tables = tower.degree() > 1 && tower.constant_count().is_some_and(|size| size <= LARGEST_EXTENSION);
        let large = || {
            let k = &LargeField { p: characteristic };
            Modulo::new(k, modulus.map(|value| k.integer(value)))
        };
        let extended = |kind| Backend::Extended(Extended::new(kind, &tower));
        let backend = match u32::try_from(characteristic) {
            Ok(0) => extended(Kind::Numbers(NumberField { modulus })),
            Ok(p) if has_tables => Backend::Small(SmallField::on(p, Some(Arc::new(Logarithms::new(&large()))))),
            Ok(p) => {
                let k = &SmallField::new(p, 1);
                extended(Kind::SmallResidues(Modulo::new(k, modulus.map(|value| k.integer(value)))))
            }
            Err(_) => extended(Kind::LargeResidues(large())),
        };
        Self(backend, Identity::Built(Arc::new((tower, None))))
    }

    /// The rational functions over its constants in just these parameters, whose names must have been checked.
    pub(crate) fn in_parameters(&self, parameters: Vec<String>) -> Self {
        let constants = self.constants();
        if parameters.is_empty() {
            return constants.clone();
        }
        let tower = Tower { parameters, ..constants.tower().into_owned() };
        let kind = match &constants.0 {
            Backend::Rational(_) => Kind::OverIntegers(functions(&Integers, None, &tower)),
            Backend::Small(k) => Kind::OverSmall(functions(k, k.logarithms().map(|tables| tables.basis[1]), &tower)),
            Backend::Large(k) => Kind::OverLarge(functions(k, None, &tower)),
            Backend::Extended(k) => Kind::OverExtended(functions(k, Some(k.symbol(0)), &tower)),
        };
        let backend = Backend::Extended(Extended::new(kind, &tower));
        Self(backend, Identity::Built(Arc::new((tower, Some(constants.clone())))))
    }
}
