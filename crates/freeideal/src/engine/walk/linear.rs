//! The walk on any folded module.

use super::domains::Domains;
use super::queue::{Pair, Queue};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::partial_module::{Actions, PartialModule};
use crate::engine::rows::{RelationId, Relations, Row, head, inconsistent_order, lead};
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::{PartialMap, Table};
use crate::linalg::{Accumulator, Augmented, Column, Eliminable, Eliminator, Outcome};
use crate::order::Comparer;
use crate::tuning;
use crate::word::{Forest, WordId};

/// The reduced system of the kernel of A^n -> V. The actions of the letters are found unless they are given.
pub(crate) fn on_module<K: Eliminable>(
    engine: &Engine<K>,
    module: &PartialModule<K>,
    actions: Option<Actions<K>>,
    forest: &mut Forest,
) -> Result<Relations<K>> {
    let meter = &mut engine.meter("walk").with_total(module.dimension);
    let mut sum = engine.accumulator();
    let actions = actions.map_or_else(|| Actions::new(engine, module, &mut sum, meter), Ok)?;
    let mut walk = Walk {
        forest,
        comparer: engine.comparer(),
        queue: Queue::new(),
        span: Eliminator::new(engine.density()),
        domains: Domains::new(engine.signature(), module, actions)?,
        rejections: Rejections::new(),
        sum,
    };
    let outcome = walk.run(module, meter);
    // If a caller's order has failed, that is the cause of whatever else went wrong.
    walk.comparer.check()?;
    outcome?;
    let relations = walk.rejections.relations;
    debug_assert!(walk.comparer.ascend(walk.forest, relations.values().iter().map(|relation| head(relation))));
    Ok(relations)
}

/// Invariant: the pairs that are accepted, rejected or queued have distinct heads, of which the queued ones are the
/// greatest. They span the components, and each `h * b` for a combination `h` of accepted pairs with its image in D_b.
struct Walk<'a, K: Eliminable> {
    forest: &'a mut Forest,
    comparer: Comparer,
    sum: Accumulator<K>,
    queue: Queue<K>,
    /// The rows `(image | element)` of the accepted pairs, as they were when they left the queue.
    span: Eliminator<K, Column, WordId>,
    domains: Domains<K>,
    rejections: Rejections<K>,
}

impl<K: Eliminable> Walk<'_, K> {
    fn run(&mut self, module: &PartialModule<K>, meter: &mut Meter) -> Result<()> {
        for (component, image) in module.roots.iter().enumerate() {
            let element = vec![(self.forest.root(component)?, self.sum.field().one())];
            self.enqueue(Pair { element, image: image.clone() }, meter)?;
        }
        while !self.queue.is_empty() && !self.comparer.has_failed() {
            let batch = self.next_batch()?;
            self.decide(batch, meter)?;
            for product in self.domains.new_products(self.forest, &mut self.sum, meter)? {
                self.enqueue(product, meter)?;
            }
            meter.progress.done = self.domains.accepted_count() as u64;
        }
        Ok(())
    }

    fn enqueue(&mut self, pair: Pair<K>, meter: &mut Meter) -> Result<()> {
        self.queue.push(pair, self.forest, &mut self.comparer, &mut self.sum, meter)
    }

    /// The next pairs. Dense kernels get as many as are sure to come before anything that these may queue.
    fn next_batch(&mut self) -> Result<Vec<Pair<K>>> {
        let most = if self.span.is_dense() || self.domains.has_dense_letter() { tuning::BATCH } else { 1 };
        let mut batch = Vec::new();
        // The least child of a head in the batch. Nothing that the batch queues has a lesser head.
        let mut bound: Option<WordId> = None;
        while let Some(head) = self.queue.least_head(self.forest, &mut self.comparer)
            && bound.is_none_or(|bound| self.comparer.less(self.forest, head, bound))
        {
            batch.extend(self.queue.pop(self.forest, &mut self.comparer));
            if batch.len() == most {
                break;
            }
            let back = self.forest.back(head);
            for letter in self.domains.live_letters().filter(|&letter| Some(letter) != back) {
                let child = self.forest.step(head, letter)?;
                if bound.is_none_or(|bound| !self.comparer.less(self.forest, bound, child)) {
                    bound = Some(child);
                }
            }
        }
        Ok(batch)
    }

    /// Accepts or rejects each pair. The image of a rejected pair lies in the span, so clearing one from a
    /// later pair changes neither whether that is independent nor its pivot.
    fn decide(&mut self, batch: Vec<Pair<K>>, meter: &mut Meter) -> Result<()> {
        let rows = batch.iter().map(|pair| Augmented::new(pair.image.clone(), pair.element.clone())).collect();
        let outcomes = self.span.insert(rows, &mut self.sum, meter)?;
        for (mut pair, outcome) in batch.into_iter().zip(outcomes) {
            self.rejections.clear_from_pair(&mut pair, &mut self.sum, meter)?;
            match outcome {
                Outcome::Independent { pivot, .. } => {
                    let back = self.forest.back(pair.head());
                    self.domains.accept(pair, pivot, back)?;
                }
                Outcome::Dependent(member) => self.rejections.add(pair, member, &mut self.sum, meter)?,
            }
        }
        Ok(())
    }
}

/// Invariant: no pair and no relation here holds the head of another.
struct Rejections<K: Arithmetic> {
    pairs: Table<RelationId, Pair<K>>,
    relations: Relations<K>,
    with_head: PartialMap<WordId, RelationId>,
}

impl<K: Arithmetic> Rejections<K> {
    fn new() -> Self {
        Self { pairs: Table::default(), relations: Table::default(), with_head: PartialMap::default() }
    }

    /// The rejected heads that the row holds, with their coefficients.
    fn heads_in(&self, row: &Row<K>) -> Vec<(RelationId, K::Value)> {
        row.iter().filter_map(|(word, value)| Some((self.with_head.get(*word)?, value.clone()))).collect()
    }

    fn clear_from_pair(&self, pair: &mut Pair<K>, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<()> {
        for (index, coefficient) in self.heads_in(&pair.element) {
            pair.cancel(&coefficient, &self.pairs[index], sum, meter)?;
        }
        Ok(())
    }

    fn clear_from_member(&self, member: Row<K>, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<Row<K>> {
        let heads = self.heads_in(&member);
        if heads.is_empty() {
            return Ok(member);
        }
        sum.add(&member);
        for (index, coefficient) in heads {
            let relation = &self.relations[index];
            let factor = sum.field().neg(&sum.field().div(&coefficient, lead(relation)));
            sum.add_multiple(&factor, relation);
            meter.spend(sum.field().cost(&coefficient, relation.len()))?;
        }
        Ok(sum.drain())
    }

    /// `member` is the pair's element less a combination of accepted ones, with the image zero.
    fn add(&mut self, pair: Pair<K>, member: Row<K>, sum: &mut Accumulator<K>, meter: &mut Meter) -> Result<()> {
        let mut relation = self.clear_from_member(member, sum, meter)?;
        let position = support(&relation).position(|word| word == pair.head()).ok_or_else(inconsistent_order)?;
        relation.swap(0, position);
        let index = self.relations.push(relation)?;
        self.with_head.insert(pair.head(), index);
        self.pairs.define(index, pair);
        Ok(())
    }
}
