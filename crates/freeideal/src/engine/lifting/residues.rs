//! From rows to their residues at places, and back.

use crate::engine::context::Engine;
use crate::engine::rows::{Row, Rows};
use crate::error::Result;
use crate::field::{
    ChineseStep, Domain, Expansion, Fraction, Integers, Monomial, Place, Places, Ring, SmallField, interpolate,
    small_fraction, splits,
};
use crate::word::WordId;
use dashu_int::{IBig, UBig};
use std::collections::BTreeMap;

/// An interpolation can be wrong, and would spoil all later primes. So it starts afresh after so many, and then twice as many.
const FIRST_RESTART: u32 = 8;
/// So many places in a row are tried for one that splits. Each costs about the square of the degree.
const MOST_SCANNED: usize = 1 << 11;
const SCANNING_WORK: usize = 1 << 20;

/// The rows at the place, if every coefficient is a unit there.
pub(crate) fn modulo<K: Places>(k: &K, place: &Place, rows: &Rows<K>) -> Option<Rows<SmallField>> {
    let term =
        |(word, value): &(WordId, K::Value)| Some((*word, k.residue_at(place, value).filter(|&residue| residue != 0)?));
    let residues = rows.iter().map(|row| row.iter().map(term).collect()).collect::<Option<_>>()?;
    Some(rows.with_terms(residues))
}

/// Those of the places at which the modulus splits. If its Galois group is large they are rare, and the search gives up.
pub(crate) fn splitting<K: Places>(
    engine: &Engine<K>,
    mut places: impl Iterator<Item = Place>,
) -> impl Iterator<Item = Result<Place>> {
    let (tower, _) = engine.k.generators();
    let most = (SCANNING_WORK / tower.degree().pow(2)).clamp(1, MOST_SCANNED);
    std::iter::from_fn(move || {
        let judged = |place| engine.control.check().map(|()| splits(tower, &place).then_some(place)).transpose();
        places.by_ref().take(most).find_map(judged)
    })
}

/// The rows at a further place. `None` if they have another shape there, so that one of the places is unlucky.
pub(crate) type Elsewhere<'a> = &'a mut dyn FnMut(&Place) -> Result<Option<Vec<Row<SmallField>>>>;

/// The integers in a sum of monomials, by their exponents.
type Integral = BTreeMap<Vec<i64>, UBig>;

/// Rows over K whose integers are known modulo a product of primes.
pub(crate) struct Remainders {
    modulus: UBig,
    primes: u32,
    restart: u32,
    row_count: usize,
    /// The numerator and the denominator, by the row and the word.
    coefficients: BTreeMap<(usize, WordId), [Integral; 2]>,
}

impl Remainders {
    pub fn new(row_count: usize) -> Self {
        Self { modulus: UBig::ONE, primes: 0, restart: FIRST_RESTART, row_count, coefficients: BTreeMap::new() }
    }

    pub fn prime_count(&self) -> u32 {
        self.primes
    }

    /// Takes in the prime of one more place, at which the tower must split, and the rows are these. Returns whether it has.
    pub fn include<K: Places>(
        &mut self,
        k: &K,
        place: &Place,
        rows: &[Row<SmallField>],
        elsewhere: Elsewhere,
    ) -> Result<bool> {
        let by_keys = |rows: &[Row<SmallField>]| {
            (0..)
                .zip(rows)
                .flat_map(|(number, row)| row.iter().map(move |&(word, value)| ((number, word), value)))
                .collect()
        };
        let mut oracle = |other: &Place| match other.images == place.images {
            true => Ok(Some(by_keys(rows))),
            false => Ok(elsewhere(other)?.as_deref().map(by_keys)),
        };
        let (tower, _) = k.generators();
        let Some(values) = interpolate(tower, place, &mut oracle)? else { return Ok(false) };
        if tower.characteristic > 0 {
            *self = Self::new(self.row_count);
        } else if self.primes == self.restart && !tower.parameters.is_empty() {
            *self = Self { restart: 2 * self.restart, ..Self::new(self.row_count) };
        }
        self.join(place.field.characteristic(), values);
        Ok(true)
    }

    fn join(&mut self, prime: u32, mut values: BTreeMap<(usize, WordId), Expansion>) {
        let k = SmallField::new(prime, 1);
        let step = ChineseStep::new(&self.modulus, prime.into());
        values.keys().for_each(|&key| _ = self.coefficients.entry(key).or_default());
        for (key, known) in &mut self.coefficients {
            let sums = values.remove(key).map(|own| [own.numerator, own.denominator]).unwrap_or_default();
            for (known, sum) in known.iter_mut().zip(sums) {
                let residues: BTreeMap<_, _> =
                    sum.into_iter().map(|own| (own.exponents, k.integer(&own.coefficient))).collect();
                residues.keys().for_each(|exponents| _ = known.entry(exponents.clone()).or_default());
                for (exponents, value) in known {
                    step.join(value, residues.get(exponents).copied().unwrap_or(0).into());
                }
            }
        }
        self.modulus *= prime;
        self.primes += 1;
    }

    /// The rows over K. In characteristic 0, every integer must be the residue of a small fraction.
    pub fn reconstructed<K: Places>(&self, k: &K) -> Option<Vec<Row<K>>> {
        let (tower, symbols) = k.generators();
        let number = |residue: &UBig| match tower.characteristic {
            0 => small_fraction(residue, &self.modulus),
            _ => Some(IBig::from(residue.clone()).into()),
        };
        let mut rows = vec![Row::<K>::new(); self.row_count];
        for (&(row, word), sums) in &self.coefficients {
            // A denominator begins with 1, which a prime that takes the whole coefficient to zero has not seen.
            let (lead, _) = sums[1].last_key_value()?;
            let terms = |part: usize| {
                let number = |exponents, residue| {
                    if part == 1 && exponents == lead { Some(IBig::ONE.into()) } else { number(residue) }
                };
                let terms =
                    sums[part].iter().rev().map(|(exponents, residue)| Some((exponents, number(exponents, residue)?)));
                terms.collect::<Option<Vec<_>>>()
            };
            let value = without_fractions([terms(0)?, terms(1)?]).at(k, symbols).filter(|value| !k.is_zero(value))?;
            rows[row].push((word, value));
        }
        Some(rows)
    }
}

fn without_fractions(sums: [Vec<(&Vec<i64>, Fraction)>; 2]) -> Expansion {
    let denominators = sums.iter().flatten().map(|(_, number)| IBig::from(number.denominator().clone()));
    let common = denominators.fold(IBig::ONE, |lcm, denominator| Integers.lcm(lcm, &denominator));
    let monomial = |(exponents, number): (&Vec<i64>, Fraction)| Monomial {
        coefficient: number.numerator() * (&common / number.denominator()),
        exponents: exponents.clone(),
    };
    let [numerator, denominator] = sums.map(|sum| sum.into_iter().map(monomial).collect());
    Expansion { numerator, denominator }
}
