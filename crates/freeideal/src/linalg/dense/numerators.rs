//! The rings in which elimination without fractions takes place.

use super::integer_product::{Product, subtract_product};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{
    Arithmetic, Coefficients, Domain, Expand, Extended, ExtendedValue, Form, Fraction, Function, General, Integers,
    Multivariate, Packing, Polynomials, RationalFunctions, Rationals, Ring, height,
};
use dashu_int::IBig;
use std::mem::take;

pub(super) type Entry<N> = <<N as Numerators>::Ring as Ring>::Value;
type Value<N> = <<N as Numerators>::Field as Ring>::Value;

/// A field, as the fractions of a ring.
pub(super) trait Numerators: Send + Sync + 'static {
    type Field: Arithmetic;
    type Ring: Domain;

    fn ring(&self) -> &Self::Ring;
    /// The numerator, and the denominator, which is normal.
    fn parts(&self, value: Value<Self>) -> [Entry<Self>; 2];
    fn whole(&self, numerator: Entry<Self>) -> Value<Self>;

    /// The work of one product with this entry.
    fn cost(&self, entry: &Entry<Self>) -> usize {
        16 + self.ring().bits(entry) / 8
    }

    /// Replaces a row by the multiple that is kept for this pivot. It has no common factor, and a normal entry there.
    fn normalize(&self, entries: &mut [Entry<Self>], pivot: usize) {
        make_primitive(self, entries, pivot);
    }

    fn remove_content(&self, entries: &mut [Entry<Self>]) {
        self.ring().remove_content(entries);
    }

    fn subtract(&self, product: Product<Entry<Self>>, meter: &Meter) -> Result<()>;
}

pub(super) fn scale_by<R: Ring>(ring: &R, entries: &mut [R::Value], factor: &R::Value) {
    if !ring.is_one(factor) {
        entries.iter_mut().filter(|entry| !ring.is_zero(entry)).for_each(|entry| *entry = ring.mul(entry, factor));
    }
}

pub(super) fn make_primitive<N: Numerators + ?Sized>(numerators: &N, entries: &mut [Entry<N>], pivot: usize) {
    let ring = numerators.ring();
    numerators.remove_content(entries);
    scale_by(ring, entries, &ring.normalizer(&entries[pivot]));
}

pub(super) fn subtract_plainly<R: Ring>(ring: &R, product: Product<R::Value>, meter: &Meter) -> Result<()> {
    for (entries, factors) in product.targets {
        for (row, factor) in product.source.iter().zip(factors).filter(|(_, factor)| !ring.is_zero(factor)) {
            meter.check()?;
            let factor = ring.neg(factor);
            for &column in product.columns.iter().filter(|&&column| column < row.len()) {
                ring.add_multiple_to(&mut entries[column..=column], &factor, &row[column..=column]);
            }
        }
    }
    Ok(())
}

impl Numerators for Rationals {
    type Field = Self;
    type Ring = Integers;

    fn ring(&self) -> &Integers {
        &Integers
    }

    fn parts(&self, value: Fraction) -> [IBig; 2] {
        let (numerator, denominator) = value.into_parts();
        [numerator, denominator.into()]
    }

    fn whole(&self, numerator: IBig) -> Fraction {
        numerator.into()
    }

    fn subtract(&self, product: Product, _: &Meter) -> Result<()> {
        product.subtract();
        Ok(())
    }
}

/// The constants of rational functions.
pub(super) trait Constants: Coefficients + Expand {
    fn subtract(ring: &Polynomials<Self>, product: Product<Multivariate<Self::Value>>, meter: &Meter) -> Result<()> {
        subtract_plainly(ring, product, meter)
    }
}

impl<K: Arithmetic + Expand> Constants for K {}

impl Constants for Integers {
    /// In one variable, each entry is packed into an integer once, and then serves a whole row or column.
    fn subtract(ring: &Polynomials<Self>, mut product: Product<Multivariate<IBig>>, meter: &Meter) -> Result<()> {
        let Product { targets, source, columns } = &mut product;
        let in_columns = |row: &&'_ [Multivariate<IBig>]| -> Vec<_> {
            columns.iter().map(|&column| row.get(column).cloned().unwrap_or_default()).collect()
        };
        let source: Vec<_> = source.iter().map(in_columns).collect();
        let factors = || targets.iter().flat_map(|(_, factors)| *factors);
        let mut degrees = Vec::new();
        factors().chain(source.iter().flatten()).for_each(|entry| entry.note_degrees(&mut degrees));
        if degrees.iter().rev().skip(1).any(|&degree| degree > 0) {
            return subtract_plainly(ring, product, meter);
        }
        let variable = degrees.len().saturating_sub(1);
        let summands = source.len() * (1 + degrees.last().unwrap_or(&0));
        let heights = [factors().map(height).max(), source.iter().flatten().map(height).max()];
        let packing = Packing::for_products(summands, heights.map(Option::unwrap_or_default));
        let pack = |row: &[Multivariate<IBig>]| -> Vec<_> {
            row.iter().map(|entry| packing.evaluate(entry, variable).lead().clone()).collect()
        };
        let source: Vec<_> = source.iter().map(|row| pack(row)).collect();
        let factors: Vec<_> = targets.iter().map(|(_, factors)| pack(factors)).collect();
        let mut results = vec![vec![IBig::ZERO; columns.len()]; targets.len()];
        subtract_product(&mut results, &factors, &source);
        for ((entries, _), result) in targets.iter_mut().zip(results) {
            for (&column, packed) in columns.iter().zip(result) {
                let mut entry = Multivariate::univariate(variable, packing.unpack(&packed));
                ring.add_to(&mut entry, &take(&mut entries[column]));
                entries[column] = entry;
            }
        }
        Ok(())
    }
}

impl<R: Constants> Numerators for RationalFunctions<R>
where
    Function<R::Value>: Form,
{
    type Field = Extended;
    type Ring = Polynomials<R>;

    fn ring(&self) -> &Polynomials<R> {
        &self.ring
    }

    fn parts(&self, value: ExtendedValue) -> [Entry<Self>; 2] {
        let Function { numerator, denominator } = self.form(&value).into_owned();
        [numerator, denominator]
    }

    fn whole(&self, numerator: Entry<Self>) -> ExtendedValue {
        self.value(self.polynomial(numerator))
    }

    fn cost(&self, entry: &Entry<Self>) -> usize {
        64 + self.ring.bits(entry) / 2
    }

    fn subtract(&self, product: Product<Entry<Self>>, meter: &Meter) -> Result<()> {
        R::subtract(&self.ring, product, meter)
    }
}
