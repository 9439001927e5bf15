//! The paper's algorithm ExposureAndGröbnerBasis, to be read beside it.
//!
//! It departs from the printed text only to cover submodules and letters without inverses: a first has a second
//! just if its head ends in an invertible letter, and a single term loses just the unit at its end.

use super::division::{Divider, RowId, System};
use super::rows::{Exposed, ExposureBasis, Row, head, inconsistent_order};
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::order::Comparer;
use crate::word::{Letter, Tree, WordId};
use std::collections::VecDeque;
use std::sync::Arc;

/// A step of the algorithm, with the rows that it is about.
pub(crate) enum Event<'a, K: Arithmetic> {
    Take(&'a Row<K>),
    Discard,
    Remainder(&'a Row<K>),
    SingleTerm(&'a Row<K>),
    Return(&'a Row<K>),
    Replace(Letter, &'a Row<K>),
    Append(&'a Exposed<K>),
}

pub(super) type Listener<'a, K> = &'a mut dyn FnMut(&Tree, Event<K>) -> Result<()>;

/// Makes J the submodule I that the queue generates. J must start as zero, on the words of the queue.
///
/// Invariant: B_J and the queue together generate I.
pub(super) fn exposure_and_groebner_basis<K: Arithmetic>(
    queue: &mut VecDeque<Row<K>>,
    j: &mut Intermediate<K>,
    listen: Listener<K>,
    meter: &mut Meter,
) -> Result<()> {
    while let Some(generator) = queue.pop_front() {
        listen(j.tree(), Event::Take(&generator))?;
        // Steps 1 and 2.
        let f = j.monic_remainder(generator, meter)?;
        if f.is_empty() {
            listen(j.tree(), Event::Discard)?;
            continue;
        }
        listen(j.tree(), Event::Remainder(&f))?;
        let exposed = make_exposure_extending(f, j, queue, listen, meter)?;
        listen(j.tree(), Event::Append(&exposed))?;
        j.append(exposed)?;
        meter.progress.done = j.firsts.len() as u64;
    }
    Ok(())
}

/// Steps 3 to 5. On a lone generator this is OrbitReduction.
///
/// Invariant: f is monic and supported on T_J, and generates I with B_J and the queue. Its head falls in each round.
fn make_exposure_extending<K: Arithmetic>(
    mut f: Row<K>,
    j: &mut Intermediate<K>,
    queue: &mut VecDeque<Row<K>>,
    listen: Listener<K>,
    meter: &mut Meter,
) -> Result<Exposed<K>> {
    loop {
        debug_assert!(j.divider.field().is_monic(&f) && j.supports(&f));
        // Step 3: a single term loses the unit at its end.
        if let [(word, _)] = &mut f[..]
            && j.invertible_tail(*word).is_some()
        {
            *word = j.comparer.signature().without_unit(j.tree(), *word);
            listen(j.tree(), Event::SingleTerm(&f))?;
        }
        // Step 4: firsts with greater heads go back to the front of the queue.
        while let Some(first) = j.pop_first_above(head(&f)) {
            listen(j.tree(), Event::Return(&first))?;
            queue.push_front(first);
        }
        // Step 5: f is exposure-extending if its J-second has the greater head.
        let Some(b) = j.invertible_tail(head(&f)) else { return Ok(Exposed { first: f, second: None }) };
        let s = j.second_of(&f, b, meter)?;
        if !j.less(head(&s), head(&f)) {
            return Ok(Exposed { first: f, second: Some(s) });
        }
        listen(j.tree(), Event::Replace(b, &s))?;
        f = s;
    }
}

/// An intermediate submodule J of the exposure process, by its Gröbner basis.
pub(super) struct Intermediate<K: Arithmetic> {
    /// Each first is followed by its second.
    groebner: System<K>,
    /// B_J, by ascending head.
    firsts: Vec<RowId>,
    pub divider: Divider<K>,
    pub comparer: Comparer,
}

impl<K: Arithmetic> Intermediate<K> {
    pub fn zero(divider: Divider<K>, comparer: Comparer) -> Self {
        Self { groebner: System::default(), firsts: Vec::new(), divider, comparer }
    }

    pub fn tree(&self) -> &Tree {
        &self.divider.forest
    }

    /// The last letter, if it has an inverse. Just then does a first with this head have a second.
    pub fn invertible_tail(&self, head: WordId) -> Option<Letter> {
        self.tree().last(head).filter(|&b| self.comparer.signature().is_invertible(b))
    }

    pub fn less(&mut self, a: WordId, b: WordId) -> bool {
        self.comparer.less(&self.divider.forest, a, b)
    }

    pub fn is_head(&self, word: WordId) -> bool {
        self.groebner.row_with_head(word).is_some()
    }

    /// For assertions: whether the row is supported on T_J. Nothing can be asserted of a caller's order.
    fn supports(&mut self, row: &Row<K>) -> bool {
        self.comparer.is_custom() || row.iter().all(|&(word, _)| self.divider.exit(&self.groebner, word).is_none())
    }

    /// MONIC(f), with the head in front.
    pub fn monic(&mut self, mut f: Row<K>) -> Result<Row<K>> {
        self.comparer.put_head_first(&self.divider.forest, &mut f);
        self.comparer.check()?;
        self.divider.field().make_monic(&mut f);
        Ok(f)
    }

    /// MONIC(phi_J(f)).
    fn monic_remainder(&mut self, f: Row<K>, meter: &mut Meter) -> Result<Row<K>> {
        let remainder = self.divider.remainder(&self.groebner, f, meter)?;
        meter.spend(remainder.first().map_or(1, |(_, value)| self.divider.field().cost(value, remainder.len())))?;
        self.monic(remainder)
    }

    /// The J-second MONIC(phi_J(f * b^-1)) of an f outside J, where b is its head term tail.
    pub fn second_of(&mut self, f: &Row<K>, b: Letter, meter: &mut Meter) -> Result<Row<K>> {
        let mut product = f.clone();
        self.divider.forest.shift(&mut product, b.inverse())?;
        let second = self.monic_remainder(product, meter)?;
        if second.is_empty() { Err(inconsistent_order()) } else { Ok(second) }
    }

    /// The first must be exposure-extending.
    pub fn append(&mut self, Exposed { first, second }: Exposed<K>) -> Result<()> {
        debug_assert!({
            let heads = self.last_head().into_iter().chain([head(&first)]).chain(second.as_deref().map(head));
            self.comparer.ascend(&self.divider.forest, heads)
        });
        self.firsts.push(self.groebner.push(&self.divider.forest, first)?);
        if let Some(second) = second {
            self.groebner.push(&self.divider.forest, second)?;
        }
        Ok(())
    }

    fn last_head(&self) -> Option<WordId> {
        Some(head(&self.groebner[*self.firsts.last()?]))
    }

    fn pop(&mut self) -> Option<Exposed<K>> {
        let has_second = self.invertible_tail(self.last_head()?).is_some();
        let second = if has_second { self.groebner.pop() } else { None };
        self.firsts.pop();
        Some(Exposed { first: self.groebner.pop()?, second })
    }

    fn pop_first_above(&mut self, word: WordId) -> Option<Row<K>> {
        let last = self.last_head()?;
        if self.less(word, last) { self.pop().map(|exposed| exposed.first) } else { None }
    }

    pub fn into_basis(mut self) -> ExposureBasis<K> {
        let mut pairs: Vec<_> = std::iter::from_fn(|| self.pop()).collect();
        pairs.reverse();
        ExposureBasis { tree: Arc::new(self.divider.forest.into_tree()), pairs }
    }
}
