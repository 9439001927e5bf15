//! Coefficients in the exposure basis (the paper's ComputeMatrixC and ExpressWithExposureBasis).
//!
//! Dividing `f_i * b_i^-1` by the Gröbner basis gives `mu_i * s_i` plus scalar multiples of earlier
//! firsts and seconds. So the seconds can be removed from a division one by one, from the last.

use super::division::{Divider, Quotients, RowId, System};
use super::rows::{Row, head, inconsistent_order};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::index::{Index, Table};
use crate::linalg::Accumulator;
use crate::word::{Letter, Subtree, Tree};
use std::mem::take;

/// `s_i = f_i * b_i^-1 / mu_i + the sum of these multiples of earlier rows`.
struct Expansion<K: Arithmetic> {
    b_inverse: Letter,
    mu_inverse: K::Value,
    earlier: Sparse<RowId, K>,
}

pub(crate) enum InFirsts<K: Arithmetic> {
    /// The coefficient of each first, on words that count from the identity.
    Member { words: Tree, coefficients: Vec<Row<K>> },
    /// On the divider's words.
    NonMember { remainder: Row<K> },
}

/// It expresses any number of elements in one basis.
pub(crate) struct Expression<'a, K: Arithmetic> {
    groebner: &'a System<K>,
    /// The first of each row that is a second.
    first_of: Table<RowId, Option<RowId>>,
    /// Those of the seconds that have been needed.
    expansions: Table<RowId, Option<Expansion<K>>>,
    sum: Accumulator<K>,
}

impl<'a, K: Arithmetic> Expression<'a, K> {
    /// In the Gröbner basis, whose words are those of the divider, each first is followed by its second.
    pub fn new(groebner: &'a System<K>, divider: &Divider<K>) -> Self {
        let mut first_of = Table::with_capacity(groebner.len());
        let mut awaiting_second = None;
        for (index, row) in groebner.rows().entries() {
            first_of.define(index, awaiting_second);
            let has_tail = divider.forest.last(head(row)).is_some();
            awaiting_second = (awaiting_second.is_none() && has_tail).then_some(index);
        }
        let expansions = first_of.indices().map(|_| None).collect();
        Self { groebner, first_of, expansions, sum: Accumulator::new(divider.field()) }
    }

    pub fn express(&mut self, element: Row<K>, divider: &mut Divider<K>, meter: &mut Meter) -> Result<InFirsts<K>> {
        let (mut quotients, remainder) = divider.divide(self.groebner, element, meter)?;
        if !remainder.is_empty() {
            return Ok(InFirsts::NonMember { remainder });
        }
        // Invariant: the element is the sum of row * quotient, and no second after `index` has a quotient.
        for index in self.first_of.indices().rev() {
            meter.spend(1 + quotients.rows[index].len())?;
            self.sum.combine(&mut quotients.rows[index]);
            if let Some(first) = self.first_of[index]
                && !quotients.rows[index].is_empty()
            {
                self.remove_second(first, index, &mut quotients, divider, meter)?;
            }
        }
        let mut coefficients = Vec::new();
        for (quotient, first) in quotients.rows.into_values().into_iter().zip(self.first_of.values()) {
            match first {
                None => coefficients.push(quotient),
                Some(_) => debug_assert!(quotient.is_empty(), "every second is removed"),
            }
        }
        Ok(InFirsts::Member { words: quotients.words.into_tree(), coefficients })
    }

    /// Replaces `s * g` by the expansion of `s`, times `g`.
    fn remove_second(
        &mut self,
        first: RowId,
        second: RowId,
        quotients: &mut Quotients<K>,
        divider: &mut Divider<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        let expansion = match &mut self.expansions[second] {
            Some(known) => known,
            unknown => unknown.insert(expand(self.groebner, first, second, divider, meter)?),
        };
        let k = divider.field();
        let g = take(&mut quotients.rows[second]);
        for (index, factor) in &expansion.earlier {
            meter.spend(k.cost(factor, g.len()))?;
            append_multiple(&mut quotients.rows[*index], factor, &g, &mut self.sum);
        }
        let mut product = letter_times(expansion.b_inverse, &g, quotients)?;
        k.scale(&mut product, &expansion.mu_inverse);
        quotients.rows[first].append(&mut product);
        Ok(())
    }
}

/// One iteration of ComputeMatrixC, without multiplying out the earlier seconds.
fn expand<K: Arithmetic>(
    groebner: &System<K>,
    first: RowId,
    second: RowId,
    divider: &mut Divider<K>,
    meter: &mut Meter,
) -> Result<Expansion<K>> {
    let mut product = groebner[first].clone();
    let b_inverse = divider.forest.back(head(&product)).expect("a first with a second has a tail");
    divider.forest.shift(&mut product, b_inverse)?;
    let (quotients, remainder) = divider.divide(groebner, product, meter)?;
    let is_scalar = |quotient: &Row<K>| quotient.iter().all(|&(word, _)| quotients.words.depth(word) == 0);
    debug_assert!(remainder.is_empty() && quotients.rows.values().iter().all(is_scalar), "condition 2");

    let k = divider.field();
    let scalar = |index: RowId| quotients.rows[index].first().map(|(_, value)| value);
    let mu_inverse = k.inv(scalar(second).ok_or_else(inconsistent_order)?);
    let earlier = RowId::range(0..second.position())
        .filter_map(|index| Some((index, k.neg(&k.mul(scalar(index)?, &mu_inverse)))))
        .collect();
    Ok(Expansion { b_inverse, mu_inverse, earlier })
}

/// Equal words are combined only when the list would have to grow, and is much longer than what is added.
fn append_multiple<K: Arithmetic>(terms: &mut Row<K>, factor: &K::Value, row: &Row<K>, sum: &mut Accumulator<K>) {
    terms.extend(row.iter().map(|(word, value)| (*word, sum.field().mul(value, factor))));
    if terms.len() + row.len() > terms.capacity() && terms.len() > 4 * row.len() {
        sum.combine(terms);
    }
}

/// `letter * g`, on the quotients' words.
fn letter_times<K: Arithmetic>(letter: Letter, g: &Row<K>, quotients: &mut Quotients<K>) -> Result<Row<K>> {
    let words_of_g = Subtree::of_terms(&quotients.words, g);
    let identity = quotients.words.root(0)?;
    let products = quotients.words.copy(&words_of_g.tree, |words, _| words.step(identity, letter))?;
    Ok(words_of_g.carry(g, &products))
}
