//! The one form in which the values of every field are printed, and carried to other fields.

use super::arithmetic::Arithmetic;
use super::fraction::Fraction;
use super::integers::Integers;
use super::large::LargeField;
use super::rational::Rationals;
use super::ring::Ring;
use super::small::SmallField;
use dashu_int::IBig;

/// An integer, times a power of each of the field's [symbols](super::tower::Tower::symbols).
#[derive(Clone, Debug)]
pub(crate) struct Monomial {
    /// In characteristic p, a residue of least magnitude. It is not zero.
    pub coefficient: IBig,
    pub exponents: Vec<i64>,
}

/// A value as a quotient of two sums, each by descending exponents. They have no common factor over the constants, and
/// their integers have none either. The denominator begins with a positive integer times powers of parameters.
#[derive(Clone, Debug)]
pub(crate) struct Expansion {
    pub numerator: Vec<Monomial>,
    pub denominator: Vec<Monomial>,
}

impl Expansion {
    /// In a field with no symbol.
    fn of_fraction(numerator: IBig, denominator: IBig) -> Self {
        let sum = |coefficient: IBig| {
            Vec::from_iter((!coefficient.is_zero()).then(|| Monomial { coefficient, exponents: vec![] }))
        };
        Self { numerator: sum(numerator), denominator: sum(denominator) }
    }

    /// A combination of the powers of the root, which is the only symbol.
    pub fn of_coordinates(coordinates: impl Iterator<Item = IBig>, denominator: IBig) -> Self {
        let monomial = |(exponent, coefficient)| Monomial { coefficient, exponents: vec![exponent] };
        let mut numerator: Vec<_> = (0..).zip(coordinates).filter(|term| !term.1.is_zero()).map(monomial).collect();
        numerator.reverse();
        Self { numerator, denominator: vec![monomial((0, denominator))] }
    }

    /// Its value where the symbols have these. `None` if the denominator vanishes there.
    pub fn at<L: Arithmetic>(&self, l: &L, images: &[L::Value]) -> Option<L::Value> {
        let denominator = Some(by_horner(l, &self.denominator, images, 0)).filter(|value| !l.is_zero(value))?;
        Some(l.div(&by_horner(l, &self.numerator, images, 0), &denominator))
    }
}

/// The monomials agree in their exponents before this position, which are left out.
fn by_horner<L: Ring>(l: &L, sum: &[Monomial], images: &[L::Value], position: usize) -> L::Value {
    let Some(image) = images.get(position) else {
        return sum.first().map_or_else(L::Value::default, |only| l.integer(&only.coefficient));
    };
    let exponent = |monomial: &Monomial| monomial.exponents[position].unsigned_abs();
    let mut parts = sum.chunk_by(|a, b| exponent(a) == exponent(b)).peekable();
    let mut value = L::Value::default();
    while let Some(part) = parts.next() {
        let gap = exponent(&part[0]) - parts.peek().map_or(0, |next| exponent(&next[0]));
        value = l.mul(&l.add(&value, &by_horner(l, part, images, position + 1)), &l.pow(image, gap));
    }
    value
}

pub(crate) trait Expand: Ring {
    fn expansion(&self, a: &Self::Value) -> Expansion;

    /// The value, if it is an integer. In characteristic p, that of least magnitude.
    fn as_integer(&self, a: &Self::Value) -> Option<IBig>;
}

pub(super) fn least_residue(residue: u64, p: u64) -> IBig {
    if residue > p / 2 { -IBig::from(p - residue) } else { residue.into() }
}

impl Expand for Integers {
    fn expansion(&self, a: &IBig) -> Expansion {
        Expansion::of_fraction(a.clone(), IBig::ONE)
    }

    fn as_integer(&self, a: &IBig) -> Option<IBig> {
        Some(a.clone())
    }
}

impl Expand for Rationals {
    fn expansion(&self, a: &Fraction) -> Expansion {
        Expansion::of_fraction(a.numerator().clone(), a.denominator().clone().into())
    }

    fn as_integer(&self, a: &Fraction) -> Option<IBig> {
        a.is_integer().then(|| a.numerator().clone())
    }
}

impl Expand for LargeField {
    fn expansion(&self, &a: &u64) -> Expansion {
        Expansion::of_fraction(least_residue(a, self.p), IBig::ONE)
    }

    fn as_integer(&self, &a: &u64) -> Option<IBig> {
        Some(least_residue(a, self.p))
    }
}

impl Expand for SmallField {
    fn expansion(&self, &a: &u32) -> Expansion {
        let least = |residue: u32| least_residue(residue.into(), self.characteristic().into());
        match self.logarithms() {
            Some(tables) => {
                Expansion::of_coordinates(tables.coordinates(a).iter().map(|&c| least(c.into())), IBig::ONE)
            }
            None => Expansion::of_fraction(least(a), IBig::ONE),
        }
    }

    fn as_integer(&self, &a: &u32) -> Option<IBig> {
        self.residue(a).map(|residue| least_residue(residue.into(), self.characteristic().into()))
    }
}
