//! A number field, for elimination without fractions.
//!
//! Its root a, times the leading coefficient c of the modulus, is an algebraic integer b. An entry is a polynomial in b over
//! the integers, of less than the field's degree d. A row is kept as a multiple whose pivot is an integer, so all scaling is
//! by integers, and only the subtraction of rows multiplies in the field.

use super::integer_product::{Product, subtract_product};
use super::numerators::{Numerators, make_primitive, subtract_plainly};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{
    Coefficients, Domain, Extended, ExtendedValue, General, Integers, Multivariate, NumberField, Polynomial,
    Polynomials, Ring,
};
use crate::tuning;
use dashu_int::IBig;
use std::iter::successors;
use std::mem::take;

type Entry = Multivariate<IBig>;

pub(super) struct AlgebraicIntegers {
    /// With the root a, and with the root b.
    field: NumberField,
    monic: NumberField,
    /// Those of c below the d-th.
    powers: Vec<IBig>,
}

fn coordinate(entry: &Entry, exponent: usize) -> Option<&IBig> {
    entry.in_variable(0).get(exponent).map(Multivariate::lead)
}

fn into_constant(coefficient: Entry) -> IBig {
    let Multivariate::Constant(value) = coefficient else { unreachable!("there is one variable") };
    value
}

fn into_polynomial(entry: Entry) -> Polynomial<IBig> {
    match entry {
        Multivariate::Constant(value) => Polynomial::constant(value),
        Multivariate::In(_, polynomial) => polynomial.into_coefficients().into_iter().map(into_constant).collect(),
    }
}

impl AlgebraicIntegers {
    pub fn new(field: &NumberField) -> Self {
        let (degree, lead) = (field.modulus.degree(), field.modulus.lead());
        let powers: Vec<_> = successors(Some(IBig::ONE), |power| Some(power * lead)).take(degree).collect();
        let lower = field.modulus.coefficients().iter().zip(powers.iter().rev()).map(|(own, power)| own * power);
        Self { field: field.clone(), monic: NumberField { modulus: lower.chain([IBig::ONE]).collect() }, powers }
    }

    fn degree(&self) -> usize {
        self.powers.len()
    }

    fn reduced(&self, polynomial: Polynomial<IBig>) -> Polynomial<IBig> {
        polynomial.pseudo_remainder(&Integers, &self.monic.modulus).0
    }

    /// Each factor becomes the d by d matrix by which it acts on coordinates, and each row d rows, one for each coordinate.
    fn subtract_by_coordinates(&self, Product { mut targets, source, columns }: Product<Entry>) {
        let degree = self.degree();
        let in_columns = |row: &[Entry], exponent| -> Vec<_> {
            let own = |&column: &usize| row.get(column).and_then(|entry| coordinate(entry, exponent));
            columns.iter().map(|column| own(column).cloned().unwrap_or_default()).collect()
        };
        let lowered = |row: &[Entry]| Vec::from_iter((0..degree).map(|exponent| in_columns(row, exponent)));
        let source: Vec<_> = source.iter().flat_map(|row| lowered(row)).collect();
        let factors: Vec<_> = targets.iter().flat_map(|(_, factors)| self.matrices(factors)).collect();
        let mut results = vec![vec![IBig::ZERO; columns.len()]; targets.len() * degree];
        for ((entries, _), rows) in targets.iter_mut().zip(results.chunks_mut(degree)) {
            for (position, &column) in columns.iter().enumerate() {
                let mut rows = rows.iter_mut();
                entries[column]
                    .edit_constants(&mut |value| rows.next().expect("it is reduced")[position] = take(value));
            }
        }
        subtract_product(&mut results, &factors, &source);
        for ((entries, _), rows) in targets.into_iter().zip(results.chunks_mut(degree)) {
            for (position, &column) in columns.iter().enumerate() {
                let coordinates = rows.iter_mut().map(|row| Multivariate::Constant(take(&mut row[position])));
                entries[column] = Multivariate::new(0, coordinates.collect());
            }
        }
    }

    /// The matrices side by side. Column j of each holds the coordinates of its factor times b^j.
    fn matrices(&self, factors: &[Entry]) -> Vec<Vec<IBig>> {
        let degree = self.degree();
        let mut rows: Vec<_> = (0..degree).map(|_| Vec::with_capacity(factors.len() * degree)).collect();
        for factor in factors {
            let mut column: Vec<_> =
                (0..degree).map(|own| coordinate(factor, own).cloned().unwrap_or_default()).collect();
            for _ in 1..degree {
                rows.iter_mut().zip(&column).for_each(|(row, value)| row.push(value.clone()));
                let overflow = -take(&mut column[degree - 1]);
                column.rotate_right(1);
                Integers.add_multiple_to(&mut column, &overflow, &self.monic.modulus.coefficients()[..degree]);
            }
            rows.iter_mut().zip(column).for_each(|(row, value)| row.push(value));
        }
        rows
    }
}

impl Numerators for AlgebraicIntegers {
    type Field = Extended;
    type Ring = Polynomials<Integers>;

    fn ring(&self) -> &Self::Ring {
        &Polynomials(Integers)
    }

    /// a^i is c^(d-1-i) b^i / c^(d-1).
    fn parts(&self, value: ExtendedValue) -> [Entry; 2] {
        let number = self.field.form(&value);
        let in_b = number.numerator.coefficients().iter().zip(self.powers.iter().rev()).map(|(own, power)| own * power);
        let denominator = &number.denominator * &self.powers[self.degree() - 1];
        [Multivariate::univariate(0, in_b.collect()), Multivariate::Constant(denominator)]
    }

    fn whole(&self, numerator: Entry) -> ExtendedValue {
        let in_a = into_polynomial(numerator)
            .into_coefficients()
            .into_iter()
            .zip(&self.powers)
            .map(|(own, power)| own * power);
        self.field.value(self.field.number(in_a.collect(), IBig::ONE))
    }

    fn cost(&self, entry: &Entry) -> usize {
        self.degree() * (16 + self.ring().bits(entry) / 8)
    }

    fn normalize(&self, entries: &mut [Entry], pivot: usize) {
        if entries[pivot].as_constant().is_none() {
            let lead = self.monic.number(into_polynomial(entries[pivot].clone()), IBig::ONE);
            let cofactor = self.monic.reciprocal(&lead).numerator;
            for entry in entries.iter_mut().filter(|entry| !self.ring().is_zero(entry)) {
                let product = Integers.product_of_polynomials(&into_polynomial(take(entry)), &cofactor);
                *entry = Multivariate::univariate(0, self.reduced(product));
            }
        }
        make_primitive(self, entries, pivot);
    }

    /// Only integers are taken out, since a common factor of positive degree would be a coincidence.
    fn remove_content(&self, entries: &mut [Entry]) {
        let mut integers = Vec::with_capacity(entries.len() * self.degree());
        entries.iter_mut().for_each(|entry| entry.edit_constants(&mut |value| integers.push(take(value))));
        Integers.remove_content(&mut integers);
        let mut integers = integers.into_iter();
        for entry in entries {
            entry.edit_constants(&mut |value| *value = integers.next().expect("each was taken"));
        }
    }

    fn subtract(&self, Product { mut targets, source, columns }: Product<Entry>, meter: &Meter) -> Result<()> {
        if self.degree() <= tuning::DEGREE_BY_COORDINATES {
            self.subtract_by_coordinates(Product { targets, source, columns });
            return Ok(());
        }
        let borrowed = targets.iter_mut().map(|(entries, factors)| (&mut **entries, *factors)).collect();
        subtract_plainly(self.ring(), Product { targets: borrowed, source, columns }, meter)?;
        for entry in targets.into_iter().flat_map(|(entries, _)| entries) {
            *entry = Multivariate::univariate(0, self.reduced(into_polynomial(take(entry))));
        }
        Ok(())
    }
}
