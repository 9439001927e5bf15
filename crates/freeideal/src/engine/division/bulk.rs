//! Division of many elements at once by a dense system, in the dense kernels.
//!
//! It takes the steps of [`Divider`], but clears the heads of all the sums that wait at one length of suffix together.

use super::divider::Divider;
use super::system::{RowId, System};
use crate::control::Meter;
use crate::engine::rows::{Row, head};
use crate::error::Result;
use crate::field::{Sparse, Term, support};
use crate::index::{Index, PartialMap, Table, index_type};
use crate::linalg::{Accumulator, Augmented, Density, Eliminable, Eliminator, Occupancy, batches};
use crate::word::{Forest, Letter, Tree, WordId};
use std::collections::BTreeMap;
use std::mem::take;

index_type! {
    /// An index in the tag of a divisor: the words of the system come first, and then the divisors themselves.
    Carried counts "words and divisors"
}

/// Divisors that span the same space over K as the rows of a system.
pub(crate) struct BulkSystem<K: Eliminable> {
    /// The rows `(terms at heads | terms on the transversal)`, with -1 at the divisor if it is counted. The heads in a row
    /// all end in one letter, and each letter has an elimination of its own.
    by_tail: BTreeMap<Option<Letter>, Eliminator<K, RowId, Carried>>,
    tails: Table<RowId, Option<Letter>>,
    words: usize,
}

/// `remainder + the sum of divisor * coefficient * suffix`. Each suffix is read backwards.
pub(crate) struct BulkDivision<K: Eliminable> {
    pub remainder: Row<K>,
    pub quotients: Vec<(usize, WordId, K::Value)>,
}

/// Terms of the dividend with this number, which are still to be multiplied by a suffix. They are not yet combined.
struct Waiting<K: Eliminable> {
    dividend: usize,
    suffix: WordId,
    terms: Row<K>,
}

impl<K: Eliminable> System<K> {
    /// Whether most of its terms lie in rows that suit a dense kernel.
    pub fn is_dense(&self, density: Density) -> bool {
        let mut occupancy = Occupancy::default();
        let mut surplus = 0;
        for row in self.rows().values() {
            if density.is_long(row.len()) {
                occupancy.add_row([], support(row).map(Index::cast));
                surplus += row.len() as isize;
            } else {
                surplus -= row.len() as isize;
            }
        }
        surplus >= 0 && density.suits(&occupancy)
    }

    /// The coefficients at heads, and the other terms.
    fn split(&self, terms: impl IntoIterator<Item = Term<WordId, K>>) -> (Sparse<RowId, K>, Row<K>) {
        let mut at_heads = Vec::new();
        let mut others = Vec::new();
        for (word, value) in terms {
            match self.row_with_head(word) {
                Some(row) => at_heads.push((row, value)),
                None => others.push((word, value)),
            }
        }
        (at_heads, others)
    }
}

impl<K: Eliminable> BulkSystem<K> {
    /// The divisors lie on the words of `tree`. Their quotients are kept if they `are_counted`.
    ///
    /// It is `None` if a divisor whose head has no invertible tail holds other kinds of heads, which a caller's system may.
    pub fn new(
        system: &System<K>,
        tree: &Tree,
        divisors: Vec<Row<K>>,
        are_counted: bool,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        let words = tree.len();
        Carried::new(words + divisors.len())?;
        let tails: Table<RowId, _> = system.rows().values().iter().map(|row| tree.last(head(row))).collect();
        let minus_one = sum.field().neg(&sum.field().one());
        let mut rows = BTreeMap::<_, Vec<_>>::new();
        for (number, divisor) in divisors.into_iter().enumerate() {
            let (key, others) = system.split(divisor);
            let tail = tails[key[0].0];
            if support(&key).any(|row| tails[row] != tail) {
                return Ok(None);
            }
            let count = are_counted.then(|| (Carried::at(words + number), minus_one.clone()));
            let tag = others.into_iter().map(|(word, value)| (word.cast(), value)).chain(count).collect();
            rows.entry(tail).or_default().push(Augmented::new(key, tag));
        }
        let density = meter.control.strategy().into();
        let eliminated = |(tail, rows)| Ok((tail, Eliminator::preloaded(rows, density, sum, meter)?));
        let by_tail: BTreeMap<_, _> = rows.into_iter().map(eliminated).collect::<Result<_>>()?;
        debug_assert_eq!(by_tail.values().map(Eliminator::rank).sum::<usize>(), system.len(), "they span the system");
        Ok(Some(Self { by_tail, tails, words }))
    }

    /// The suffixes of the quotients go to `suffixes`.
    pub fn divide(
        &self,
        system: &System<K>,
        dividends: Vec<Row<K>>,
        divider: &mut Divider<K>,
        suffixes: &mut Forest,
        meter: &mut Meter,
    ) -> Result<Vec<BulkDivision<K>>> {
        let sum = &mut Accumulator::new(divider.field());
        let (mut divisions, mut by_length) = split_at_exits(system, dividends, divider, suffixes, meter)?;
        while let Some(waiting) = by_length.pop() {
            for mut batch in batches(merged(waiting)) {
                self.clear_heads(system, &mut batch, &mut divisions, sum, meter)?;
                for Waiting { dividend, suffix, mut terms } in batch {
                    let Some((shorter, letter)) = suffixes.split(suffix) else {
                        divisions[dividend].remainder.append(&mut terms);
                        continue;
                    };
                    divider.forest.shift(&mut terms, letter)?;
                    by_length[suffixes.depth(shorter)].push(Waiting { dividend, suffix: shorter, terms });
                }
            }
        }
        divisions.iter_mut().for_each(|division| sum.combine(&mut division.remainder));
        Ok(divisions)
    }

    fn clear_heads(
        &self,
        system: &System<K>,
        batch: &mut [Waiting<K>],
        divisions: &mut [BulkDivision<K>],
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        // For each tail, the places in the batch that have such heads, and the coefficients of those.
        let mut keys = BTreeMap::<_, (Vec<usize>, Vec<Sparse<RowId, K>>)>::new();
        for (place, waiting) in batch.iter_mut().enumerate() {
            meter.spend(1 + waiting.terms.len())?;
            sum.combine(&mut waiting.terms);
            let (mut at_heads, others) = system.split(take(&mut waiting.terms));
            waiting.terms = others;
            at_heads.sort_by_key(|&(row, _)| self.tails[row]);
            for key in at_heads.chunk_by(|a, b| self.tails[a.0] == self.tails[b.0]) {
                let (places, keys) = keys.entry(self.tails[key[0].0]).or_default();
                places.push(place);
                keys.push(key.to_vec());
            }
        }
        for (tail, (places, keys)) in keys {
            for (place, reduction) in places.into_iter().zip(self.by_tail[&tail].reduce_shared(keys, sum, meter)?) {
                let Waiting { dividend, suffix, terms } = &mut batch[place];
                for (index, value) in reduction.unscaled(sum.field()).tag {
                    match index.position().checked_sub(self.words) {
                        Some(divisor) => divisions[*dividend].quotients.push((divisor, *suffix, value)),
                        None => terms.push((index.cast(), value)),
                    }
                }
            }
        }
        Ok(())
    }
}

type ByLength<K> = Vec<Vec<Waiting<K>>>;

/// The terms on the transversal as first remainders, and the exits of the others by the length of what follows them.
fn split_at_exits<K: Eliminable>(
    system: &System<K>,
    dividends: Vec<Row<K>>,
    divider: &mut Divider<K>,
    suffixes: &mut Forest,
    meter: &mut Meter,
) -> Result<(Vec<BulkDivision<K>>, ByLength<K>)> {
    let mut divisions = Vec::with_capacity(dividends.len());
    let mut by_length: ByLength<K> = Vec::new();
    let mut suffix_of = PartialMap::default();
    for (dividend, terms) in dividends.into_iter().enumerate() {
        let mut remainder = Vec::new();
        for (word, value) in terms {
            let Some(exit) = divider.exit(system, word) else {
                remainder.push((word, value));
                continue;
            };
            if !suffix_of.contains(word) {
                meter.spend(1 + divider.forest.depth(word))?;
                suffix_of.insert(word, suffixes.intern_backwards(&divider.forest, word, exit)?);
            }
            let suffix = suffix_of.get(word).expect("it has just been interned");
            by_length.resize_with(by_length.len().max(suffixes.depth(suffix) + 1), Vec::new);
            by_length[suffixes.depth(suffix)].push(Waiting { dividend, suffix, terms: vec![(exit, value)] });
        }
        divisions.push(BulkDivision { remainder, quotients: Vec::new() });
    }
    Ok((divisions, by_length))
}

/// One entry for each dividend and suffix.
fn merged<K: Eliminable>(mut waiting: Vec<Waiting<K>>) -> Vec<Waiting<K>> {
    waiting.retain(|entry| !entry.terms.is_empty());
    waiting.sort_by_key(|entry| (entry.suffix, entry.dividend));
    waiting.dedup_by(|later, earlier| {
        let is_same = (later.suffix, later.dividend) == (earlier.suffix, earlier.dividend);
        if is_same {
            earlier.terms.append(&mut later.terms);
        }
        is_same
    });
    waiting
}
