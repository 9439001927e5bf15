//! Factors of polynomials in one variable, over each field.

use super::krylov::polynomial_of;
use super::linear::Linear;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::error::{Error, Result};
use crate::field::{
    Arithmetic, Domain, Expand, Expansion, Extended, ExtendedValue, Fraction, Integers, LargeField, Modulo, Monomial,
    Polynomial, Rationals, Ring, SmallField,
};
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector};
use dashu_base::{Abs, BitTest};
use dashu_int::IBig;

/// Kronecker's substitution makes integers of at most so many bits, and tries the products of at most so many factors.
const MOST_BITS: usize = 1 << 22;
const MOST_FACTORS: usize = 24;

type Over<K> = Polynomial<<K as Ring>::Value>;

pub(crate) trait ProperFactor: Eliminable {
    /// A monic factor of a monic polynomial of positive degree, other than 1 and itself. `None` is a proof that there is none.
    fn proper_factor(l: &mut Linear<Self>, f: &Over<Self>) -> Result<Option<Over<Self>>>;
}

impl ProperFactor for SmallField {
    fn proper_factor(l: &mut Linear<Self>, f: &Over<Self>) -> Result<Option<Over<Self>>> {
        Ok(first_half(l.k, f.factors(l.k, &mut l.meter)?))
    }
}

impl ProperFactor for LargeField {
    fn proper_factor(l: &mut Linear<Self>, f: &Over<Self>) -> Result<Option<Over<Self>>> {
        Ok(first_half(l.k, f.factors(l.k, &mut l.meter)?))
    }
}

impl ProperFactor for Rationals {
    fn proper_factor(l: &mut Linear<Self>, f: &Over<Self>) -> Result<Option<Over<Self>>> {
        let common =
            f.coefficients().iter().fold(IBig::ONE, |lcm, own| Integers.lcm(lcm, &own.denominator().clone().into()));
        let integral = f.map(|own| own.numerator() * (&common / own.denominator()));
        let half = first_half(&Integers, integral.rational_factors(&mut l.meter)?);
        Ok(half.map(|half| half.map(|own| Fraction::from(own.clone())).primitive_part(l.k)))
    }
}

impl ProperFactor for Extended {
    fn proper_factor(l: &mut Linear<Self>, f: &Over<Self>) -> Result<Option<Over<Self>>> {
        let (k, tower) = (l.k, l.k.tower());
        if tower.is_finite() {
            return Ok(first_half(k, f.factors_up_to(k, usize::MAX, &mut l.meter)?));
        }
        if f.degree() == 1 {
            return Ok(None);
        }
        let derivative = f.derivative(k);
        if !derivative.is_zero()
            && let repeated = k.gcd_in_one_variable(f.clone(), derivative)
            && repeated.degree() > 0
        {
            return Ok(Some(repeated));
        }
        let integers: Vec<_> = f.coefficients().iter().map_while(|own| k.as_integer(own)).collect();
        match (tower.characteristic, &tower.root, tower.parameters.is_empty()) {
            (0, _, true) => by_norm(l.engine, f),
            (0, None, false) => by_substitution(k, f, &mut l.meter),
            (p, None, false) if integers.len() == f.len() => {
                // Parameters bring no further factors.
                let prime_field = &LargeField { p };
                let residues: Over<LargeField> = integers.iter().map(|own| prime_field.integer(own)).collect();
                let half = first_half(prime_field, residues.factors(prime_field, &mut l.meter)?);
                Ok(half.map(|half| half.map(|&own| k.natural(own))))
            }
            _ => Err(Error::undecided("a polynomial in one variable would have to be factored over this field")),
        }
    }
}

/// The product of half of the factors, so that all are found in few rounds. `None` if there is only one.
fn first_half<R: Ring>(ring: &R, factors: Vec<(Over<R>, usize)>) -> Option<Over<R>> {
    let all: Vec<_> = factors.iter().flat_map(|(factor, copies)| std::iter::repeat_n(factor, *copies)).collect();
    all[..all.len() / 2].iter().copied().cloned().reduce(|product, factor| product.times(ring, &factor))
}

/// Trager's method, for a squarefree polynomial over a number field K. The ring `K[t] / f` is a field just if all its elements
/// have irreducible minimal polynomials over Q, and some `t + c * root` generates it.
fn by_norm(engine: &Engine<Extended>, f: &Over<Extended>) -> Result<Option<Over<Extended>>> {
    let k = engine.k;
    let over_q = &engine.over(&Rationals);
    let l = &mut Linear::new(over_q, "factor a polynomial");
    let ring = Modulo::new(k, f.clone());
    let dimension = k.tower().degree() * f.degree();
    Column::new(dimension)?;
    for shift in 0.. {
        let element = Polynomial::new(vec![k.mul(&k.natural(shift), &k.symbol(0)), k.one()]);
        let minimal = minimal_over_q(l, &ring, &element)?;
        match Rationals::proper_factor(l, &minimal)? {
            Some(factor) => {
                let factor =
                    factor.map(|own| k.div(&k.integer(own.numerator()), &k.integer(&own.denominator().clone().into())));
                return Ok(Some(k.gcd_in_one_variable(f.clone(), ring.value_at(&factor, &element))));
            }
            None if minimal.degree() == dimension => break,
            None => {}
        }
    }
    Ok(None)
}

fn minimal_over_q(
    l: &mut Linear<Rationals>,
    ring: &Modulo<Extended>,
    element: &Over<Extended>,
) -> Result<Over<Rationals>> {
    let degree = ring.k.tower().degree();
    let coordinates = |residue: &Over<Extended>| {
        let mut vector = Vector::<Rationals>::new();
        for (exponent, value) in residue.terms() {
            let Expansion { numerator, denominator } = ring.k.expansion(value);
            let divisor = Fraction::from(denominator[0].coefficient.clone());
            for Monomial { coefficient, exponents } in numerator {
                let column = Column::at(exponent * degree + exponents[0] as usize);
                vector.push((column, Rationals.div(&coefficient.into(), &divisor)));
            }
        }
        vector
    };
    let mut power = ring.one();
    let mut powers = Vec::new();
    for _ in 0..=degree * ring.degree() {
        l.meter.spend(degree * ring.degree())?;
        powers.push(coordinates(&power));
        power = ring.product(&power, element);
    }
    Ok(polynomial_of(l.k, l.kernel(powers)?.remove(0), 0))
}

/// Kronecker's method over Q(p, q, ...). With powers of one large integer for the parameters, a factor becomes a factor over
/// Q, and the digits of its coefficients give it back.
fn by_substitution(k: &Extended, f: &Over<Extended>, meter: &mut Meter) -> Result<Option<Over<Extended>>> {
    // The roots are multiplied by a common denominator. The polynomial and its factors are then monic over Z[p, q, ...].
    let scale = f.coefficients().iter().fold(k.one(), |scale, own| k.mul(&scale, &denominator(k, &k.mul(own, &scale))));
    let integral = with_roots_times(k, f, &scale);
    let expansions: Vec<_> = integral.coefficients().iter().map(|own| k.expansion(own)).collect();
    let monomials = || expansions.iter().flat_map(|own| &own.numerator);
    let degree_in = |parameter: usize| monomials().map(|own| own.exponents[parameter] as usize).max().unwrap_or(0);
    let degrees: Vec<_> = (0..k.symbols().len()).map(degree_in).collect();

    // Mahler: no coefficient of a factor exceeds the norm times 2 to the sum of the degrees.
    let norm: IBig = monomials().map(|own| (&own.coefficient).abs()).sum();
    let bits = norm.bit_len() + f.degree() + degrees.iter().sum::<usize>() + 1;
    let digits = degrees.iter().try_fold(1usize, |digits, degree| digits.checked_mul(degree + 1));
    let too_large = || Error::undecided("a polynomial with parameters is too large to factor");
    digits.filter(|&digits| digits <= MOST_BITS / bits).ok_or_else(too_large)?;
    let place = |parameter: usize| degrees[..parameter].iter().map(|degree| degree + 1).product::<usize>();
    let images: Vec<_> = (0..degrees.len()).map(|own| Fraction::from(IBig::ONE << (bits * place(own)))).collect();
    let substituted = |own: &Expansion| own.at(&Rationals, &images).expect("it is a polynomial").numerator().clone();
    let over_q: Polynomial<IBig> = expansions.iter().map(substituted).collect();

    let read_back = |number: &IBig| {
        let mut value = ExtendedValue::default();
        for (position, digit) in balanced_digits(number.clone(), bits).iter().enumerate() {
            let power = |own: usize| k.pow(&k.symbol(own), (position / place(own) % (degrees[own] + 1)) as u64);
            value = k.add(&value, &(0..degrees.len()).fold(k.integer(digit), |term, own| k.mul(&term, &power(own))));
        }
        value
    };
    let factors = over_q.rational_factors(meter)?;
    let factors: Vec<_> = factors.iter().flat_map(|(factor, copies)| std::iter::repeat_n(factor, *copies)).collect();
    // Of a factor and its cofactor, one lacks the last.
    for choice in 1usize..1 << (factors.len() - 1).min(MOST_FACTORS) {
        meter.spend(bits * f.len())?;
        let chosen = factors.iter().zip(0..MOST_FACTORS).filter(|(_, bit)| choice >> bit & 1 == 1);
        let product = chosen.fold(Polynomial::constant(IBig::ONE), |product, (own, _)| product.times(&Integers, own));
        let candidate = product.map(read_back);
        if integral.quotient(k, &candidate).is_some() {
            return Ok(Some(with_roots_times(k, &candidate, &k.inv(&scale))));
        }
    }
    if factors.len() - 1 > MOST_FACTORS { Err(too_large()) } else { Ok(None) }
}

fn denominator(k: &Extended, value: &ExtendedValue) -> ExtendedValue {
    let one = k.expansion(&k.one()).numerator;
    Expansion { numerator: k.expansion(value).denominator, denominator: one }.at(k, k.symbols()).expect("1 is not 0")
}

/// For a monic polynomial.
fn with_roots_times(k: &Extended, f: &Over<Extended>, scale: &ExtendedValue) -> Over<Extended> {
    let exponents = (0..=f.degree() as u64).rev();
    f.coefficients().iter().zip(exponents).map(|(own, exponent)| k.mul(own, &k.pow(scale, exponent))).collect()
}

/// Its digits of least magnitude to the base `2^bits`, from the last.
fn balanced_digits(mut number: IBig, bits: usize) -> Vec<IBig> {
    let half = IBig::ONE << (bits - 1);
    let mut digits = Vec::new();
    while !number.is_zero() {
        let rest = (&number + &half) >> bits;
        digits.push(number - (&rest << bits));
        number = rest;
    }
    digits
}
