//! Division of many elements at once by a dense system, in the dense kernels.
//!
//! It takes the steps of [`Divider`], but clears the heads of all the sums that wait at one length of suffix together.

use super::divider::Divider;
use super::system::{RowId, System};
use crate::control::Meter;
use crate::engine::rows::Row;
use crate::error::Result;
use crate::field::{Sparse, Term, support};
use crate::index::{Index, PartialMap, index_type};
use crate::linalg::{Accumulator, Augmented, Density, Eliminable, Eliminator, Occupancy, batches};
use crate::word::{Forest, WordId};
use std::mem::take;

index_type! {
    /// An index in the tag of a divisor: the words of the system come first, and then the divisors themselves.
    Carried counts "words and divisors"
}

/// Divisors that span the same space over K as the rows of a system.
pub(crate) struct BulkSystem<K: Eliminable> {
    /// The rows `(terms at heads | terms on the transversal)`, with -1 at the divisor if it is counted.
    divisors: Eliminator<K, RowId, Carried>,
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
    /// The divisors hold only words before `words`. Their quotients are kept if they are `counted`.
    pub fn new(
        system: &System<K>,
        divisors: Vec<Row<K>>,
        are_counted: bool,
        words: usize,
        density: Density,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Self> {
        Carried::new(words + divisors.len())?;
        let minus_one = sum.field().neg(&sum.field().one());
        let row = |(number, divisor): (usize, Row<K>)| {
            let (key, others) = system.split(divisor);
            let count = are_counted.then(|| (Carried::at(words + number), minus_one.clone()));
            Augmented::new(key, others.into_iter().map(|(word, value)| (word.cast(), value)).chain(count).collect())
        };
        let divisors = Eliminator::preloaded(divisors.into_iter().enumerate().map(row).collect(), density, sum, meter)?;
        debug_assert_eq!(divisors.rank(), system.len(), "the divisors span the system");
        Ok(Self { divisors, words })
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
        let mut keys = Vec::with_capacity(batch.len());
        for waiting in batch.iter_mut() {
            meter.spend(1 + waiting.terms.len())?;
            sum.combine(&mut waiting.terms);
            let (at_heads, others) = system.split(take(&mut waiting.terms));
            keys.push(at_heads);
            waiting.terms = others;
        }
        for (waiting, reduction) in batch.iter_mut().zip(self.divisors.reduce_shared(keys, sum, meter)?) {
            let quotients = &mut divisions[waiting.dividend].quotients;
            for (index, value) in reduction.unscaled(sum.field()).tag {
                match index.position().checked_sub(self.words) {
                    Some(divisor) => quotients.push((divisor, waiting.suffix, value)),
                    None => waiting.terms.push((index.cast(), value)),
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
