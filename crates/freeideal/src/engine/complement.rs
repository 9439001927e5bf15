//! From generators p_i of A to a basis that holds the sum of p_i * c_i, for a basis c_i of a module on the other side.
//!
//! The paper's algorithm takes the p_i to a unit and zeros by invertible steps. Each row has a *companion*, at first its
//! c_i, and each step on the rows is undone on the companions, so that the sum of row * companion never changes. In the
//! end the companion of the unit is that sum, and the other companions complete it to a basis.
//!
//! Companions lie on the other side, so their words are read the other way: a product on the left extends them.

use super::context::Engine;
use super::division::{Divider, QuotientTerms, RowId, System};
use super::rows::{Row, head, lead, multiply};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::Table;
use crate::linalg::Accumulator;
use crate::order::Comparer;
use crate::word::{Forest, Letter, Subtree};
use std::collections::{BTreeMap, VecDeque};
use std::mem::take;

pub(crate) struct Accompanied<K: Arithmetic> {
    pub row: Row<K>,
    pub companion: Row<K>,
}

/// `first * b^-1 = second * mu + the sum of these multiples of earlier rows`.
struct Definition<K: Arithmetic> {
    second: RowId,
    b_inverse: Letter,
    mu: K::Value,
    earlier: QuotientTerms<K>,
}

/// Invariant: the companions of the firsts, of the queue and of the rows that have become zero are a basis, once those of
/// the seconds are handed to the rows that define them.
struct Reduction<'a, K: Arithmetic> {
    groebner: System<K>,
    companions: Table<RowId, Row<K>>,
    /// Each first, with the definition of its second if it has one.
    firsts: Vec<(RowId, Option<Definition<K>>)>,
    queue: VecDeque<Accompanied<K>>,
    divider: Divider<K>,
    comparer: Comparer,
    companion_words: &'a mut Forest,
    sum: Accumulator<K>,
}

/// The companions that complete the sum to a basis. The rows, on `words`, must generate A, and the order be shortlex.
pub(crate) fn complement<K: Arithmetic>(
    engine: &Engine<K>,
    words: Forest,
    mut rows: Vec<Accompanied<K>>,
    companion_words: &mut Forest,
) -> Result<Vec<Row<K>>> {
    let meter = &mut engine.meter("complete the basis");
    rows.sort_by_cached_key(|f| (support(&f.row).map(|word| words.depth(word)).max(), f.row.len()));
    let mut reduction = Reduction {
        groebner: System::default(),
        companions: Table::default(),
        firsts: Vec::new(),
        queue: rows.into(),
        divider: Divider::new(engine.k, words),
        comparer: engine.comparer(),
        companion_words,
        sum: engine.accumulator(),
    };
    let mut complement = Vec::new();
    loop {
        let f = reduction.next_row();
        let f = reduction.remainder(f, meter)?;
        if f.row.is_empty() {
            complement.push(f.companion);
        } else if reduction.expose(f, meter)? {
            break;
        }
    }
    // Clearing the other rows by the unit would change only its own companion.
    while reduction.return_last_first(meter)? {}
    complement.extend(reduction.queue.into_iter().map(|f| f.companion));
    Ok(complement)
}

impl<K: Arithmetic> Reduction<'_, K> {
    fn is_unit(&self, row: &Row<K>) -> bool {
        row.len() == 1 && self.comparer.signature().is_unit_in(&self.divider.forest, head(row))
    }

    /// A unit in the queue ends the work at once, where dividing it might first make it long.
    fn next_row(&mut self) -> Accompanied<K> {
        let unit = self.queue.iter().take(2).position(|f| self.is_unit(&f.row));
        self.queue.remove(unit.unwrap_or(0)).expect("the rows generate A")
    }

    /// Steps 1 and 2 of the paper's algorithm.
    fn remainder(&mut self, f: Accompanied<K>, meter: &mut Meter) -> Result<Accompanied<K>> {
        if self.is_unit(&f.row) {
            return Ok(f);
        }
        let (quotients, row) = self.divider.divide(&self.groebner, f.row, meter)?;
        self.distribute(quotients, &f.companion, meter)?;
        Ok(Accompanied { row, ..f })
    }

    /// Adds `quotient * companion` to the companion of each divisor, for the quotients of the last division.
    fn distribute(&mut self, terms: QuotientTerms<K>, companion: &Row<K>, meter: &mut Meter) -> Result<()> {
        let mut quotients = BTreeMap::<RowId, Row<K>>::new();
        for (divisor, suffix, value) in terms {
            quotients.entry(divisor).or_default().push((suffix, value));
        }
        for (divisor, quotient) in quotients {
            let words = Subtree::of_terms(self.divider.suffixes(), &quotient);
            meter.spend(self.companions[divisor].len())?;
            self.sum.add(&self.companions[divisor]);
            multiply(self.companion_words, companion, &quotient, &words, &mut self.sum, meter)?;
            self.companions[divisor] = self.sum.drain();
        }
        Ok(())
    }

    /// Steps 3 to 5, on a row that is supported on the transversal. Returns whether it has become a unit.
    fn expose(&mut self, mut f: Accompanied<K>, meter: &mut Meter) -> Result<bool> {
        let k = self.sum.field().clone();
        self.comparer.put_head_first(&self.divider.forest, &mut f.row);
        while !self.is_unit(&f.row) {
            meter.spend(k.cost(lead(&f.row), f.row.len() + f.companion.len()))?;
            k.scale(&mut f.companion, lead(&f.row));
            k.make_monic(&mut f.row);
            while let Some(&(last, _)) = self.firsts.last()
                && self.comparer.less(&self.divider.forest, head(&f.row), head(&self.groebner[last]))
            {
                self.return_last_first(meter)?;
            }
            let Some(b_inverse) = self.comparer.signature().back(&self.divider.forest, head(&f.row)) else {
                let first = self.push(f)?;
                self.firsts.push((first, None));
                return Ok(false);
            };
            let mut product = f.row.clone();
            self.divider.forest.shift(&mut product, b_inverse)?;
            let (earlier, mut s) = self.divider.divide(&self.groebner, product, meter)?;
            self.comparer.put_head_first(&self.divider.forest, &mut s);
            if self.comparer.less(&self.divider.forest, head(&f.row), head(&s)) {
                let mu = lead(&s).clone();
                k.make_monic(&mut s);
                let first = self.push(f)?;
                let second = self.push(Accompanied { row: s, companion: Vec::new() })?;
                self.firsts.push((first, Some(Definition { second, b_inverse, mu, earlier })));
                return Ok(false);
            }
            self.companion_words.shift(&mut f.companion, b_inverse.inverse())?;
            self.distribute(earlier, &f.companion, meter)?;
            f.row = s;
        }
        Ok(true)
    }

    fn push(&mut self, f: Accompanied<K>) -> Result<RowId> {
        self.companions.push(f.companion)?;
        self.groebner.push(&self.divider.forest, f.row)
    }

    fn pop(&mut self) -> Accompanied<K> {
        let (row, companion) =
            self.groebner.pop().zip(self.companions.pop()).expect("each first and each second has its row");
        Accompanied { row, companion }
    }

    /// Step 4 for the last first, if there is one.
    fn return_last_first(&mut self, meter: &mut Meter) -> Result<bool> {
        let Some((first, definition)) = self.firsts.pop() else { return Ok(false) };
        if let Some(definition) = definition {
            self.drop_second(first, definition, meter)?;
        }
        let first = self.pop();
        self.queue.push_front(first);
        Ok(true)
    }

    /// Its companion goes to the rows that define it.
    fn drop_second(&mut self, first: RowId, definition: Definition<K>, meter: &mut Meter) -> Result<()> {
        let Definition { second, b_inverse, mu, earlier } = definition;
        let k = self.sum.field().clone();
        let mut companion = take(&mut self.companions[second]);
        k.divide(&mut companion, &mu);
        // By condition 2, these quotients are scalars.
        for (row, _, scalar) in earlier {
            self.add_to_companion(row, &k.neg(&scalar), &companion, meter)?;
        }
        self.companion_words.shift(&mut companion, b_inverse)?;
        self.add_to_companion(first, &k.one(), &companion, meter)?;
        self.pop();
        Ok(())
    }

    fn add_to_companion(&mut self, row: RowId, factor: &K::Value, terms: &Row<K>, meter: &mut Meter) -> Result<()> {
        if terms.is_empty() {
            return Ok(());
        }
        self.sum.add(&self.companions[row]);
        self.sum.add_multiple(factor, terms);
        self.companions[row] = self.sum.drain();
        meter.spend(self.sum.field().cost(factor, terms.len()) + self.companions[row].len())
    }
}
