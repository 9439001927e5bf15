//! Coefficients in the exposure basis (the paper's ComputeMatrixC and ExpressWithExposureBasis).
//!
//! Dividing `f_i * b_i^-1` by the Gröbner basis gives `mu_i * s_i` plus scalar multiples of earlier
//! firsts and seconds. So the seconds can be removed from a division one by one, from the last.
//! Where the basis is dense, the division is by the `f_i` and the `f_i * b_i^-1` from the start.

use super::combinations::Backwards;
use super::division::{BulkSystem, Divider, Reducer, RowId, System};
use super::rows::{Row, head, inconsistent_order};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::index::Table;
use crate::linalg::{Accumulator, Eliminable};
use crate::word::{Forest, Letter, Signature};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// `s_i = f_i * b_i^-1 / mu_i + the sum of these multiples of earlier rows`.
struct Expansion<K: Arithmetic> {
    mu_inverse: K::Value,
    earlier: Sparse<RowId, K>,
}

/// What a row of the Gröbner basis is.
#[derive(Clone, Copy)]
enum Role {
    /// The first at this position.
    First(usize),
    /// The second of this row, which is at this position among the firsts. The letter is its `b^-1`.
    Second(RowId, usize, Letter),
}

/// The position of the first element that is no member, and its remainder on the divider's words.
pub(crate) struct NonMember<K: Arithmetic> {
    pub position: usize,
    pub remainder: Row<K>,
}

/// It expresses any number of elements in one basis, on any number of threads.
pub(crate) struct Expression<'a, K: Eliminable> {
    groebner: &'a System<K>,
    roles: Table<RowId, Role>,
    /// Its divisors have the numbers of the rows, with `f_i * b_i^-1` in the place of each second.
    bulk: Option<&'a BulkSystem<K>>,
}

impl<'a, K: Eliminable> Expression<'a, K> {
    /// In the Gröbner basis, each first is followed by its second. About `count` elements are to be expressed.
    pub fn new(signature: &Signature, reducer: &'a Reducer<K>, count: usize, meter: &mut Meter) -> Result<Self> {
        let roles = reducer.with_divider(|groebner, divider| Ok(roles(signature, groebner, &divider.forest)))?;
        let groebner = reducer.system();
        let divisors = |forest: &Forest| {
            let divisor = |(index, &role)| match role {
                Role::First(_) => groebner[index].clone(),
                Role::Second(first, _, b_inverse) => {
                    let product = |word| forest.find(word, b_inverse).expect("by condition 2, the system has the word");
                    groebner[first].iter().map(|(word, value)| (product(*word), value.clone())).collect()
                }
            };
            roles.entries().map(divisor).collect()
        };
        let bulk = reducer.in_bulk(count, Some(&divisors), meter)?;
        Ok(Self { groebner, roles, bulk })
    }

    /// Each element as a combination of the firsts.
    pub fn express(
        &self,
        elements: Vec<Row<K>>,
        divider: &mut Divider<K>,
        meter: &mut Meter,
    ) -> Result<Result<Backwards<K>, NonMember<K>>> {
        match self.bulk {
            Some(bulk) => self.in_bulk(bulk, elements, divider, meter),
            None => self.one_by_one(elements, divider, meter),
        }
    }

    fn in_bulk(
        &self,
        bulk: &BulkSystem<K>,
        elements: Vec<Row<K>>,
        divider: &mut Divider<K>,
        meter: &mut Meter,
    ) -> Result<Result<Backwards<K>, NonMember<K>>> {
        let mut found = Backwards::new(divider.forest.rank());
        let mut sum = Accumulator::new(divider.field());
        let divisions = bulk.divide(self.groebner, elements, divider, &mut found.words, meter)?;
        let mut coefficients: Vec<Row<K>> = vec![Vec::new(); self.groebner.len()];
        for (position, division) in divisions.into_iter().enumerate() {
            if !division.remainder.is_empty() {
                return Ok(Err(NonMember { position, remainder: division.remainder }));
            }
            meter.spend(coefficients.len() + division.quotients.len())?;
            for (divisor, suffix, value) in division.quotients {
                match self.roles.values()[divisor] {
                    Role::First(first) => coefficients[first].push((suffix, value)),
                    Role::Second(_, first, b_inverse) => {
                        coefficients[first].push((found.words.step(suffix, b_inverse)?, value))
                    }
                }
            }
            let mut combination = Vec::new();
            for (first, terms) in coefficients.iter_mut().enumerate() {
                sum.add(terms);
                terms.clear();
                combination.extend(Some((first, sum.drain())).filter(|(_, terms)| !terms.is_empty()));
            }
            found.combinations.push(combination);
        }
        Ok(Ok(found))
    }

    fn one_by_one(
        &self,
        elements: Vec<Row<K>>,
        divider: &mut Divider<K>,
        meter: &mut Meter,
    ) -> Result<Result<Backwards<K>, NonMember<K>>> {
        let mut found = Backwards::new(divider.forest.rank());
        let sum = &mut Accumulator::new(divider.field());
        let mut expansions = BTreeMap::new();
        for (position, element) in elements.into_iter().enumerate() {
            let (terms, remainder) = divider.divide(self.groebner, element, meter)?;
            if !remainder.is_empty() {
                return Ok(Err(NonMember { position, remainder }));
            }
            let suffixes = found.words.copy(divider.suffixes(), |words, _| words.root(0))?;
            let mut quotients = BTreeMap::<RowId, Row<K>>::new();
            for (row, suffix, value) in terms {
                quotients.entry(row).or_default().push((suffixes[suffix], value));
            }
            // Invariant: the element is the sum of first * coefficient and of row * quotient.
            let mut combination = Vec::new();
            while let Some((index, mut g)) = quotients.pop_last() {
                meter.spend(1 + g.len())?;
                sum.combine(&mut g);
                match self.roles[index] {
                    _ if g.is_empty() => {}
                    Role::First(first) => combination.push((first, g)),
                    Role::Second(first, _, b_inverse) => {
                        let expansion = match expansions.entry(index) {
                            Entry::Occupied(known) => known.into_mut(),
                            Entry::Vacant(new) => new.insert(self.expand(first, index, b_inverse, divider, meter)?),
                        };
                        for (earlier, factor) in &expansion.earlier {
                            meter.spend(sum.field().cost(factor, g.len()))?;
                            append_multiple(quotients.entry(*earlier).or_default(), factor, &g, sum);
                        }
                        // The words are read backwards, so this is `b^-1 * g`.
                        found.words.shift(&mut g, b_inverse)?;
                        append_multiple(quotients.entry(first).or_default(), &expansion.mu_inverse, &g, sum);
                    }
                }
            }
            combination.reverse();
            found.combinations.push(combination);
        }
        Ok(Ok(found))
    }

    /// One iteration of ComputeMatrixC, without multiplying out the earlier seconds.
    fn expand(
        &self,
        first: RowId,
        second: RowId,
        b_inverse: Letter,
        divider: &mut Divider<K>,
        meter: &mut Meter,
    ) -> Result<Expansion<K>> {
        let mut product = self.groebner[first].clone();
        divider.forest.shift(&mut product, b_inverse)?;
        let (scalars, remainder) = divider.divide(self.groebner, product, meter)?;
        debug_assert!(remainder.is_empty() && divider.suffixes().len() == 1, "condition 2");

        let k = divider.field();
        let (.., mu) = scalars.iter().find(|&&(row, ..)| row == second).ok_or_else(inconsistent_order)?;
        let mu_inverse = k.inv(mu);
        let earlier = scalars.iter().filter(|&&(row, ..)| row < second);
        let earlier = earlier.map(|(row, _, scalar)| (*row, k.neg(&k.mul(scalar, &mu_inverse)))).collect();
        Ok(Expansion { mu_inverse, earlier })
    }
}

fn roles<K: Arithmetic>(signature: &Signature, groebner: &System<K>, forest: &Forest) -> Table<RowId, Role> {
    let mut roles = Table::with_capacity(groebner.len());
    let mut firsts = 0;
    let mut due_second = None;
    for (index, row) in groebner.rows().entries() {
        if let Some(second) = due_second.take() {
            roles.define(index, second);
            continue;
        }
        roles.define(index, Role::First(firsts));
        due_second = signature.back(forest, head(row)).map(|b_inverse| Role::Second(index, firsts, b_inverse));
        firsts += 1;
    }
    roles
}

/// Equal words are combined only when the list would have to grow, and is much longer than what is added.
fn append_multiple<K: Arithmetic>(terms: &mut Row<K>, factor: &K::Value, row: &Row<K>, sum: &mut Accumulator<K>) {
    terms.extend(row.iter().map(|(word, value)| (*word, sum.field().mul(value, factor))));
    if terms.len() + row.len() > terms.capacity() && terms.len() > 4 * row.len() {
        sum.combine(terms);
    }
}
