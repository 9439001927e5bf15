//! From the residues of some values at many places over one prime, to those values modulo the prime.
//!
//! Each parameter in turn is interpolated, and then the root, from all the roots of its modulus. The outcome is only a
//! guess: a few points that agree do not prove it.

use super::arithmetic::Arithmetic;
use super::expansion::{Expand, Expansion, Monomial};
use super::extended::value::Function;
use super::extended::{General, RationalFunctions};
use super::multivariate::{Multivariate, Polynomials};
use super::places::{Place, roots_in};
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::sample::Sample;
use super::small::SmallField;
use super::tower::Tower;
use crate::error::Result;
use fastrand::Rng;
use std::collections::BTreeMap;
use std::iter::{once, repeat_with};

/// Interpolation ends at so many points in a row that are of no use.
const MOST_FAILURES: usize = 8;

/// The residues at a place that are not zero, by their keys. `None` if the place is unlucky.
pub(crate) type Oracle<'a, Key> = &'a mut dyn FnMut(&Place) -> Result<Option<BTreeMap<Key, u32>>>;

type Functions = RationalFunctions<SmallField>;
/// A polynomial in the root for each list of exponents of the parameters.
type InRoot = BTreeMap<Vec<usize>, Polynomial<u32>>;

/// Whether the modulus has all its roots in the field of the place.
pub(crate) fn splits(tower: &Tower, place: &Place) -> bool {
    tower.root.as_ref().is_none_or(|root| roots_in(root, &place.field).len() == tower.degree())
}

/// The values, with coefficients modulo p and monic denominators. The tower must split at this place, which is one of those
/// asked for. `None` if the residues fit no such values.
pub(crate) fn interpolate<Key: Copy + Ord>(
    tower: &Tower,
    place: &Place,
    oracle: Oracle<Key>,
) -> Result<Option<BTreeMap<Key, Expansion>>> {
    let k = &place.field;
    let functions = &Functions { ring: Polynomials(k.clone()), parameters: tower.parameters.len(), root: None };
    let roots = tower.root.as_ref().map(|root| roots_in(root, k));
    let mut conjugates = Vec::new();
    for position in 0..tower.degree() {
        let mut own = place.clone();
        roots.iter().for_each(|roots| own.images[functions.parameters] = roots[position]);
        let rng = &mut Rng::with_seed(place.images.iter().copied().map(u64::from).sum());
        let Some(values) = in_parameters(functions, 0, own, oracle, rng)? else { return Ok(None) };
        conjugates.push(values);
    }
    Ok(in_root(functions, roots.as_deref(), &conjugates))
}

/// The values as functions of the parameters from this one on. The earlier ones, and the root, are as at the place.
fn in_parameters<Key: Copy + Ord>(
    functions: &Functions,
    parameter: usize,
    mut place: Place,
    oracle: Oracle<Key>,
    rng: &mut Rng,
) -> Result<Option<BTreeMap<Key, Function<u32>>>> {
    let constant = |value: u32| functions.polynomial(Multivariate::Constant(value));
    if parameter == functions.parameters {
        return Ok(
            oracle(&place)?.map(|residues| residues.into_iter().map(|(key, value)| (key, constant(value))).collect())
        );
    }
    let mut fractions: BTreeMap<Key, Thiele> = BTreeMap::new();
    let mut points: Vec<u32> = Vec::new();
    let mut failures = 0;
    let (k, mut draws) = (place.field.clone(), rng.fork());
    for point in once(place.images[parameter]).chain(repeat_with(|| k.random(&mut draws))) {
        failures += 1;
        if failures > MOST_FAILURES {
            return Ok(None);
        } else if points.contains(&point) {
            continue;
        }
        place.images[parameter] = point;
        let Some(mut values) = in_parameters(functions, parameter + 1, place.clone(), oracle, rng)? else { continue };
        failures = 0;
        // A value that is new has been zero so far.
        for &key in values.keys() {
            fractions
                .entry(key)
                .or_insert_with(|| Thiele(Vec::from_iter(points.first().map(|&first| (first, constant(0))))));
        }
        let mut are_foretold = !points.is_empty();
        for (key, fraction) in &mut fractions {
            are_foretold &= fraction.foretells(functions, point, values.remove(key).unwrap_or_else(|| constant(0)));
        }
        points.push(point);
        if are_foretold {
            break;
        }
    }
    Ok(fractions.into_iter().map(|(key, fraction)| Some((key, fraction.function(functions, parameter)?))).collect())
}

/// Thiele's continued fraction `a_0 + (t - t_0)/(a_1 + (t - t_1)/(a_2 + ...))`, by its pairs (t_i, a_i).
struct Thiele(Vec<(u32, Function<u32>)>);

impl Thiele {
    /// Whether it has this value at a new point. If not, it is made to, unless that needs a division by zero.
    fn foretells(&mut self, functions: &Functions, point: u32, mut value: Function<u32>) -> bool {
        for (position, (earlier, term)) in self.0.iter().enumerate() {
            if value == *term {
                return position + 1 == self.0.len();
            }
            let step = functions.polynomial(Multivariate::Constant(functions.ring.0.sub(&point, earlier)));
            value = functions.times(&step, &functions.reciprocal(&functions.plus(&value, &functions.negated(term))));
        }
        self.0.push((point, value));
        false
    }

    fn function(mut self, functions: &Functions, parameter: usize) -> Option<Function<u32>> {
        let k = &functions.ring.0;
        let (_, last) = self.0.pop()?;
        self.0.iter().rev().try_fold(last, |tail, (point, term)| {
            let step =
                functions.polynomial(Multivariate::univariate(parameter, Polynomial::new(vec![k.neg(point), 1])));
            let inverse = (!functions.ring.is_zero(&tail.numerator)).then(|| functions.reciprocal(&tail))?;
            Some(functions.plus(term, &functions.times(&step, &inverse)))
        })
    }
}

/// Lagrange's interpolation of each coefficient. `None` if the outcome lies outside the prime field.
fn in_root<Key: Copy + Ord>(
    functions: &Functions,
    roots: Option<&[u32]>,
    conjugates: &[BTreeMap<Key, Function<u32>>],
) -> Option<BTreeMap<Key, Expansion>> {
    let k = &functions.ring.0;
    let mut sums: BTreeMap<Key, [InRoot; 2]> = BTreeMap::new();
    let weights = lagrange_basis(k, roots.unwrap_or(&[0]));
    for (values, weight) in conjugates.iter().zip(&weights) {
        // Only zero has a conjugate that is zero.
        values.keys().eq(conjugates[0].keys()).then_some(())?;
        for (&key, Function { numerator, denominator }) in values {
            for (sum, polynomial) in sums.entry(key).or_default().iter_mut().zip([numerator, denominator]) {
                polynomial.all_terms(&mut vec![0; functions.parameters], &mut |exponents, value| {
                    sum.entry(exponents.to_vec()).or_default().add_multiple(k, value, 0, weight);
                    true
                });
            }
        }
    }
    let monomials = |sum: InRoot| {
        let mut monomials = Vec::new();
        for (powers, in_root) in sum.iter().rev() {
            for (power, value) in in_root.terms().rev() {
                let exponents = powers.iter().chain(roots.and(Some(&power))).map(|&own| own as i64).collect();
                monomials.push(Monomial { coefficient: k.as_integer(value)?, exponents });
            }
        }
        Some(monomials)
    };
    let expansion =
        |[over, under]: [_; 2]| Some(Expansion { numerator: monomials(over)?, denominator: monomials(under)? });
    sums.into_iter().map(|(key, parts)| Some((key, expansion(parts)?))).collect()
}

/// For each point, the polynomial of least degree that is 1 there and 0 at the others.
fn lagrange_basis(k: &SmallField, points: &[u32]) -> Vec<Polynomial<u32>> {
    let linear = |point: &u32| Polynomial::new(vec![k.neg(point), 1]);
    let product = points.iter().fold(Polynomial::constant(1), |product, point| product.times(k, &linear(point)));
    let vanishing_elsewhere = |point: &u32| {
        let others = product.quotient(k, &linear(point)).expect("it is a factor");
        others.scaled(k, &k.inv(&others.at(k, point)))
    };
    points.iter().map(vanishing_elsewhere).collect()
}
