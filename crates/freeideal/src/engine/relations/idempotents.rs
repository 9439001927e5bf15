//! Orthogonal idempotents that add up to 1, in an algebra of small dimension over a finite field.
//!
//! An idempotent e splits where the minimal polynomial of some e*r*e has coprime factors, by the Chinese remainder theorem.
//! The elements r are random, but the same in every run. They decide only how fine the split is.

use super::spin::{Spun, spin};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::error::Result;
use crate::field::{Modulo, Polynomial, Ring};
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector};
use fastrand::Rng;

/// An idempotent that so many elements have failed to split is left whole.
const TRIES: usize = 12;

/// An element, with all its coordinates.
type Dense<K> = Vec<<K as Ring>::Value>;

/// The algebra is its own regular module, spun from 1.
pub(super) fn split_one<K: Eliminable>(
    engine: &Engine<K>,
    algebra: &Spun<K>,
    meter: &mut Meter,
) -> Result<Vec<Vector<K>>> {
    let k = engine.k;
    let rng = &mut Rng::with_seed(0);
    let mut random = || sparse(k, algebra.basis.indices().map(|_| k.natural(rng.u64(..))).collect());
    let elements = (0..TRIES).map(|_| LeftFactor::new(k, algebra, &random(), meter)).collect::<Result<Vec<_>>>()?;
    let mut unsplit = vec![vec![(Column::FIRST, k.one())]];
    let mut finest = Vec::new();
    'next: while let Some(e) = unsplit.pop() {
        let by_e = LeftFactor::new(k, algebra, &e, meter)?;
        for by_r in &elements {
            // On the right ideal of e, this multiplies by e*r*e.
            let mut times = |y: &Vector<K>, _, meter: &mut Meter| by_e.times(k, &by_r.times(k, y, meter)?, meter);
            let parts = primary_parts(engine, &spin(engine, e.clone(), 1, &mut times, meter)?, meter)?;
            if parts.len() > 1 {
                unsplit.extend(parts);
                continue 'next;
            }
        }
        finest.push(e);
    }
    Ok(finest)
}

/// From the powers e, x, x^2, ... of an element x of e*A*e, an idempotent for each irreducible factor of its minimal polynomial.
fn primary_parts<K: Eliminable>(engine: &Engine<K>, powers: &Spun<K>, meter: &mut Meter) -> Result<Vec<Vector<K>>> {
    let k = engine.k;
    let mut coefficients = vec![K::Value::default(); powers.basis.len()];
    for (exponent, value) in &powers.images.values().last().expect("e is not zero")[0] {
        coefficients[exponent.position()] = k.neg(value);
    }
    coefficients.push(k.one());
    let minimal = Polynomial::new(coefficients);
    let sum = &mut engine.accumulator();
    let mut parts = Vec::new();
    for (factor, multiplicity) in k.factors(&minimal, meter)? {
        let primary = Modulo::new(k, (1..multiplicity).fold(factor.clone(), |power, _| power.times(k, &factor)));
        let cofactor = minimal.quotient(k, &primary.modulus).expect("it is a factor");
        let inverse = primary.inverse(&primary.residue(cofactor.clone())).expect("they are coprime");
        // It is 1 modulo this factor, and 0 modulo the others.
        for (exponent, value) in cofactor.times(k, &inverse).terms() {
            let power = &powers.basis[Column::at(exponent)];
            meter.spend(power.len())?;
            sum.add_multiple(value, power);
        }
        parts.push(sum.drain());
    }
    Ok(parts)
}

/// The products of an element with the basis.
struct LeftFactor<K: Eliminable>(Vec<Dense<K>>);

impl<K: Eliminable> LeftFactor<K> {
    fn new(k: &K, algebra: &Spun<K>, element: &Vector<K>, meter: &mut Meter) -> Result<Self> {
        let dimension = algebra.basis.len();
        meter.make_room::<K::Value>(dimension * dimension)?;
        let mut products: Vec<Dense<K>> = Vec::with_capacity(dimension);
        for origin in algebra.origins.values() {
            let mut sums = vec![K::Sum::default(); dimension];
            match *origin {
                None => k.scatter_multiple(&mut sums, &k.one(), element),
                Some((earlier, letter)) => {
                    for (factor, images) in products[earlier.position()].iter().zip(algebra.images.values()) {
                        if !k.is_zero(factor) {
                            meter.spend(images[letter].len())?;
                            k.scatter_multiple(&mut sums, factor, &images[letter]);
                        }
                    }
                }
            }
            products.push(sums.into_iter().map(|sum| k.total(sum)).collect());
        }
        Ok(Self(products))
    }

    fn times(&self, k: &K, element: &Vector<K>, meter: &mut Meter) -> Result<Vector<K>> {
        meter.spend(element.len() * self.0.len() / 8)?;
        let mut product = vec![K::Value::default(); self.0.len()];
        element.iter().for_each(|(column, factor)| k.add_multiple_to(&mut product, factor, &self.0[column.position()]));
        Ok(sparse(k, product))
    }
}

fn sparse<K: Eliminable>(k: &K, element: Dense<K>) -> Vector<K> {
    Column::range(0..element.len()).zip(element).filter(|(_, value)| !k.is_zero(value)).collect()
}
