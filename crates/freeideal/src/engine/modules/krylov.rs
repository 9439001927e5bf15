//! The polynomials of one linear map, from its powers on some vectors.

use super::linear::{Linear, Matrix, Operator};
use crate::error::Result;
use crate::field::Polynomial;
use crate::index::{Index, IndexSet};
use crate::linalg::{Augmented, Column, Eliminable, Eliminator, Outcome, Vector};

/// The powers that are eliminated together, of which most may be past the end of their chain.
const MOST_AHEAD: usize = 64;

/// A subspace that the map keeps. It grows by chains: a vector with its images under the powers.
pub(super) struct Krylov<K: Eliminable> {
    /// The tag of a row is its position among all chains.
    span: Eliminator<K>,
    pivots: IndexSet<Column>,
}

pub(super) struct Chain<K: Eliminable> {
    powers: Matrix<K>,
    /// The monic polynomial of least degree that takes its start into the earlier chains.
    pub polynomial: Polynomial<K::Value>,
}

impl<K: Eliminable> Chain<K> {
    /// The image of its start under a polynomial of lower degree than its own.
    pub fn image(&self, l: &mut Linear<K>, polynomial: &Polynomial<K::Value>) -> Result<Vector<K>> {
        l.sum_of(polynomial.terms().map(|(exponent, value)| (value, &self.powers[exponent])))
    }
}

impl<K: Eliminable> Krylov<K> {
    pub fn new(l: &Linear<K>) -> Self {
        Self { span: l.eliminator(), pivots: IndexSet::default() }
    }

    pub fn add_chain(&mut self, l: &mut Linear<K>, map: &mut Operator<K>, start: Vector<K>) -> Result<Chain<K>> {
        let first = self.span.rank();
        let mut powers = vec![start];
        let mut inserted = 0;
        loop {
            let rows =
                (inserted..powers.len()).map(|own| Augmented::new(powers[own].clone(), l.unit(first + own))).collect();
            for outcome in self.span.insert(rows, &mut l.sum, &mut l.meter)? {
                match outcome {
                    Outcome::Independent { pivot, .. } => _ = self.pivots.insert(pivot),
                    Outcome::Dependent(relation) => {
                        powers.truncate(inserted);
                        return Ok(Chain { powers, polynomial: polynomial_of(l.k, relation, first) });
                    }
                }
                inserted += 1;
            }
            for _ in 0..inserted.min(MOST_AHEAD) {
                powers.push(map.apply(l, &powers[powers.len() - 1])?);
            }
        }
    }

    /// The characteristic polynomial on the quotient by the chains so far, in a space of this dimension.
    pub fn rest(mut self, l: &mut Linear<K>, map: &mut Operator<K>, dimension: usize) -> Result<Polynomial<K::Value>> {
        let mut product = Polynomial::constant(l.k.one());
        while let Some(column) = Column::range(0..dimension).find(|&column| !self.pivots.contains(column)) {
            product = self.add_chain(l, map, l.unit(column.position()))?.polynomial.times(l.k, &product);
        }
        Ok(product)
    }
}

/// The monic polynomial whose coefficients are those of a relation from this column on.
pub(super) fn polynomial_of<K: Eliminable>(k: &K, relation: Vector<K>, first: usize) -> Polynomial<K::Value> {
    let mut coefficients = Vec::new();
    for (column, value) in relation {
        let Some(exponent) = column.position().checked_sub(first) else { continue };
        coefficients.resize(coefficients.len().max(exponent + 1), K::Value::default());
        coefficients[exponent] = value;
    }
    Polynomial::new(coefficients).primitive_part(k)
}

/// The image of a vector under a polynomial in the map, by Horner's rule.
pub(super) fn evaluate<K: Eliminable>(
    l: &mut Linear<K>,
    polynomial: &Polynomial<K::Value>,
    map: &mut Operator<K>,
    vector: &Vector<K>,
) -> Result<Vector<K>> {
    let one = l.k.one();
    polynomial.coefficients().iter().rev().try_fold(Vec::new(), |value, coefficient| {
        let image = map.apply(l, &value)?;
        l.sum_of([(&one, &image), (coefficient, vector)])
    })
}
