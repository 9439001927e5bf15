//! The paper's algorithm ExposureAndGröbnerBasis, to be read beside it.
//!
//! It departs from the printed text only to cover submodules: a first whose head is a bare
//! component has no second, and a single term generates its component instead of everything.

use super::Exposed;
use crate::control::Meter;
use crate::division::Divider;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::linalg::Accumulator;
use crate::order::Comparer;
use crate::word::{Forest, Letter};
use std::collections::VecDeque;

/// A step of the algorithm, with the rows that it is about.
pub(super) enum Event<'a, K: Arithmetic> {
    Take(&'a Sparse<K>),
    Discard,
    Remainder(&'a Sparse<K>),
    SingleTerm(&'a Sparse<K>),
    Return(&'a Sparse<K>),
    Replace(Letter, &'a Sparse<K>),
    Append(&'a Sparse<K>, Option<&'a Sparse<K>>),
}

pub(super) type Listener<'a, K> = &'a mut dyn FnMut(&Forest, Event<K>) -> Result<()>;

/// The Gröbner basis of the current sub-ideal J: each first is followed by its second, and rows start with their heads.
struct Process<'a, K: Arithmetic> {
    forest: &'a mut Forest,
    comparer: &'a mut Comparer,
    sum: Accumulator<K>,
    system: Vec<Sparse<K>>,
    /// The places of the firsts in `system`.
    firsts: Vec<usize>,
    divider: Divider,
}

pub(super) fn exposure_and_groebner_basis<K: Arithmetic>(
    k: &K,
    mut generators: VecDeque<Sparse<K>>,
    (letters, forest): (usize, &mut Forest),
    comparer: &mut Comparer,
    listen: Listener<K>,
    meter: &mut Meter,
) -> Result<Vec<Exposed<K>>> {
    let (sum, divider) = (Accumulator::new(k), Divider::new(letters));
    let mut j = Process { forest, comparer, sum, system: Vec::new(), firsts: Vec::new(), divider };
    while let Some(generator) = generators.pop_front() {
        listen(j.forest, Event::Take(&generator))?;
        // Steps 1 and 2: f is monic and supported on T_J.
        let mut f = j.monic_remainder(generator, meter)?;
        if f.is_empty() {
            listen(j.forest, Event::Discard)?;
            continue;
        }
        listen(j.forest, Event::Remainder(&f))?;
        let second = loop {
            // Step 3: a word is a unit.
            if f.len() == 1 && j.forest.depth(f[0].0) > 0 {
                f[0].0 = j.forest.root(j.forest.spell(f[0].0).0);
                listen(j.forest, Event::SingleTerm(&f))?;
            }
            // Step 4: firsts with greater heads go back to the front of the queue.
            while let Some(first) = j.pop_first_above(f[0].0) {
                listen(j.forest, Event::Return(&first))?;
                generators.push_front(first);
            }
            // Step 5: f is exposure-extending if its J-second has the greater head.
            let Some(b) = j.forest.last(f[0].0) else { break None };
            let mut product = f.clone();
            j.forest.shift(&mut product, b.inverse());
            let s = j.monic_remainder(product, meter)?;
            if !j.comparer.less(j.forest, s.first().ok_or_else(super::inconsistent_order)?.0, f[0].0) {
                break Some(s);
            }
            listen(j.forest, Event::Replace(b, &s))?;
            f = s;
        };
        listen(j.forest, Event::Append(&f, second.as_ref()))?;
        j.append(f, second);
        meter.progress.done = j.firsts.len() as u64;
    }
    let mut exposed: Vec<_> = std::iter::from_fn(|| j.pop()).collect();
    exposed.reverse();
    Ok(exposed)
}

/// Brings the head to the front, and its coefficient to 1.
pub(super) fn make_monic<K: Arithmetic>(
    k: &K,
    row: &mut Sparse<K>,
    forest: &Forest,
    comparer: &mut Comparer,
) -> Result<()> {
    if let Some(head) = comparer.head(forest, row) {
        row.swap(0, head);
        let lead = row[0].1.clone();
        k.divide(row, &lead);
    }
    comparer.check()
}

impl<K: Arithmetic> Process<'_, K> {
    /// MONIC(phi_J(f)).
    fn monic_remainder(&mut self, f: Sparse<K>, meter: &mut Meter) -> Result<Sparse<K>> {
        let mut remainder = self.divider.divide(&self.system, f, self.forest, &mut self.sum, None, meter)?;
        meter.spend(remainder.first().map_or(1, |term| self.sum.field().cost(&term.1, remainder.len())))?;
        make_monic(self.sum.field(), &mut remainder, self.forest, self.comparer).map(|()| remainder)
    }

    fn append(&mut self, first: Sparse<K>, second: Option<Sparse<K>>) {
        self.firsts.push(self.system.len());
        for row in [first].into_iter().chain(second) {
            self.divider.push(self.forest, row[0].0);
            self.system.push(row);
        }
    }

    fn pop(&mut self) -> Option<Exposed<K>> {
        let rows = self.system.split_off(self.firsts.pop()?);
        rows.iter().for_each(|row| self.divider.pop(row[0].0));
        let mut rows = rows.into_iter();
        Some(Exposed { first: rows.next()?, second: rows.next() })
    }

    fn pop_first_above(&mut self, head: u32) -> Option<Sparse<K>> {
        let last = self.system[*self.firsts.last()?][0].0;
        self.comparer.less(self.forest, head, last).then(|| self.pop())?.map(|exposed| exposed.first)
    }
}
