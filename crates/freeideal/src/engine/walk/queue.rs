//! Pairs, and the queue of those that are still to be taken.

use crate::control::Meter;
use crate::engine::rows::{Row, head, inconsistent_order, lead};
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::index::Index;
use crate::linalg::{Accumulator, Vector};
use crate::order::{Comparer, WordHeap};
use crate::word::{Tree, WordId};
use hashbrown::HashMap;

/// An element whose words all end in one letter, with its image in V.
pub(super) struct Pair<K: Arithmetic> {
    pub element: Row<K>,
    pub image: Vector<K>,
}

impl<K: Arithmetic> Pair<K> {
    pub fn head(&self) -> WordId {
        head(&self.element)
    }

    fn len(&self) -> usize {
        self.element.len() + self.image.len()
    }

    /// Subtracts `other` to cancel its head, which has this coefficient here. The terms that stay keep their order.
    pub fn cancel(
        &mut self,
        coefficient: &K::Value,
        other: &Self,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        let k = sum.field();
        let factor = k.neg(&k.div(coefficient, lead(&other.element)));
        meter.spend(k.cost(&factor, self.len() + other.len()))?;
        self.element = plus_multiple(&self.element, &factor, &other.element, sum);
        self.image = plus_multiple(&self.image, &factor, &other.image, sum);
        Ok(())
    }
}

fn plus_multiple<I: Index, K: Arithmetic>(
    a: &Sparse<I, K>,
    factor: &K::Value,
    b: &Sparse<I, K>,
    sum: &mut Accumulator<K>,
) -> Sparse<I, K> {
    sum.add(a);
    sum.add_multiple(factor, b);
    sum.drain()
}

/// Pairs with distinct heads.
pub(super) struct Queue<K: Arithmetic> {
    heads: WordHeap,
    pairs: HashMap<WordId, Pair<K>>,
}

impl<K: Arithmetic> Queue<K> {
    pub fn new() -> Self {
        Self { heads: WordHeap::default(), pairs: HashMap::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.heads.is_empty()
    }

    pub fn least_head(&self, tree: &Tree, comparer: &mut Comparer) -> Option<WordId> {
        self.heads.least(comparer.on(tree))
    }

    pub fn pop(&mut self, tree: &Tree, comparer: &mut Comparer) -> Option<Pair<K>> {
        self.pairs.remove(&self.heads.pop(comparer.on(tree))?)
    }

    /// Reduces the pair by the queue until its head is new. Its terms may come in any order.
    pub fn push(
        &mut self,
        mut pair: Pair<K>,
        tree: &Tree,
        comparer: &mut Comparer,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        loop {
            // The element `h * b` holds `HT(h) * b`, which nothing in the queue can cancel.
            if pair.element.is_empty() {
                return Err(inconsistent_order());
            }
            meter.spend(pair.element.len())?;
            comparer.put_head_first(tree, &mut pair.element);
            let Some(other) = self.pairs.get(&pair.head()) else { break };
            pair.cancel(&lead(&pair.element).clone(), other, sum, meter)?;
        }
        self.heads.push(pair.head(), comparer.on(tree));
        self.pairs.insert(pair.head(), pair);
        Ok(())
    }
}
