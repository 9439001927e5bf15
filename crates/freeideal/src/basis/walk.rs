//! Walk: Dijkstra's algorithm on the folded space V, under any exposure order.
//!
//! A *pair* is an element whose words all end in one letter, with its image in V. Pairs are taken by
//! ascending head. One whose image is new is *accepted*, and its head lies in the transversal; one
//! whose image depends on the accepted ones is *rejected*, and yields `w - phi(w)`.

use super::Relation;
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Sparse};
use crate::fold::Quotient;
use crate::linalg::{Accumulator, BATCH, Density, Eliminable, Eliminator, Outcome, Row, columns, eliminate_all};
use crate::order::{Comparer, WordHeap};
use crate::word::{Forest, Letter, NONE};
use hashbrown::{HashMap, HashSet};

/// The image is the row's key and the element its tag, whose first term is the head.
type Pair<K> = Row<K>;

fn head<K: Arithmetic>(pair: &Pair<K>) -> u32 {
    pair.tag[0].0
}

/// One letter's edges, and the accepted pairs that are blocked at it.
///
/// In its tags, the columns of V come first and the words follow.
struct Gate<K: Eliminable> {
    letter: Letter,
    eliminator: Eliminator<K>,
    /// The columns that its rows touch. A pair matters to the letter only if its pivot is one of them.
    watched: HashSet<u32>,
    arriving: Vec<u32>,
}

struct Walk<'a, K: Eliminable> {
    k: K,
    dimension: usize,
    forest: &'a mut Forest,
    comparer: &'a mut Comparer,
    sum: Accumulator<K>,
    heap: WordHeap,
    queued: HashMap<u32, Pair<K>>,
    span: Eliminator<K>,
    accepted: Vec<Pair<K>>,
    /// For each column, the accepted pair whose pivot it is, or else the gates that watch it.
    pair_at: Vec<u32>,
    watchers: Vec<Vec<u32>>,
    gates: Vec<Gate<K>>,
    busy_gates: Vec<u32>,
    is_dense: bool,
    /// For each word, its place in `rejected` and `relations`.
    rejection_at: Vec<u32>,
    rejected: Vec<Pair<K>>,
    relations: Vec<Relation<K>>,
}

/// The reduced system of the kernel of A^n -> V, by ascending head.
pub(super) fn walk<K: Eliminable>(
    k: &K,
    quotient: &Quotient<K>,
    forest: &mut Forest,
    comparer: &mut Comparer,
    density: Density,
    meter: &mut Meter,
) -> Result<Vec<Relation<K>>> {
    let (dimension, mut sum) = (quotient.dimension, Accumulator::new(k));
    let gates = quotient.map_letters(&mut sum, meter, |letter, rows, sum, meter| {
        let mut watched = HashSet::with_capacity(rows.len());
        for row in rows.iter() {
            if watched.len() < dimension {
                watched.extend(columns(&row.key));
            }
        }
        Ok(Gate {
            letter,
            eliminator: Eliminator::preloaded(rows, density, sum, meter)?,
            watched,
            arriving: Vec::new(),
        })
    })?;
    let mut watchers = vec![Vec::new(); dimension];
    for (gate, index) in gates.iter().zip(0..) {
        gate.watched.iter().for_each(|&column| watchers[column as usize].push(index));
    }
    let mut walk = Walk {
        k: k.clone(),
        dimension,
        forest,
        comparer,
        sum,
        heap: WordHeap::default(),
        queued: HashMap::new(),
        span: Eliminator::new(density),
        accepted: Vec::new(),
        pair_at: vec![NONE; dimension],
        watchers,
        is_dense: gates.iter().any(|gate| gate.eliminator.is_dense()),
        gates,
        busy_gates: Vec::new(),
        rejection_at: Vec::new(),
        rejected: Vec::new(),
        relations: Vec::new(),
    };
    for (component, image) in quotient.roots.iter().enumerate() {
        let root = walk.forest.root(component);
        walk.enqueue(Row::new(image.clone(), vec![(root, k.one())]), meter)?;
    }
    meter.progress.total = Some(dimension as u64);
    while !walk.heap.is_empty() {
        walk.advance(meter)?;
        walk.comparer.check()?;
        meter.progress.done = walk.accepted.len() as u64;
    }
    Ok(walk.relations)
}

impl<K: Eliminable> Walk<'_, K> {
    /// The next pairs. Dense kernels get as many as are sure to come before anything that these may queue.
    fn next_batch(&mut self) -> Vec<Pair<K>> {
        let (mut batch, mut bound) = (Vec::new(), None);
        let most = if self.is_dense { BATCH } else { 1 };
        while let Some(word) = self.heap.least(self.comparer, self.forest)
            && bound.is_none_or(|bound| self.comparer.less(self.forest, word, bound))
        {
            batch.extend(self.heap.pop(self.comparer, self.forest).and_then(|word| self.queued.remove(&word)));
            if batch.len() == most {
                break;
            }
            let back = self.forest.last(word).map(Letter::inverse);
            for gate in
                self.gates.iter().filter(|gate| Some(gate.letter) != back && self.accepted.len() < self.dimension)
            {
                let child = self.forest.step(word, gate.letter);
                bound = bound.filter(|&bound| self.comparer.less(self.forest, bound, child)).or(Some(child));
            }
        }
        batch
    }

    fn advance(&mut self, meter: &mut Meter) -> Result<()> {
        let batch = self.next_batch();
        let outcomes = self.span.insert(batch.clone(), &mut self.sum, meter)?;
        self.is_dense |= self.span.is_dense();
        for (mut pair, outcome) in batch.into_iter().zip(outcomes) {
            let hits = self.rejections_in(&pair.tag);
            for (index, value) in hits {
                pair = subtract(&pair, &value, &self.rejected[index], &mut self.sum, meter)?;
            }
            match outcome {
                Outcome::Independent { pivot, .. } => self.accept(pair, pivot),
                Outcome::Dependent(terms) => self.reject(pair, terms, meter)?,
            }
        }
        self.pass_through(meter)
    }

    fn rejections_in(&self, terms: &Sparse<K>) -> Vec<(usize, K::Value)> {
        let place = |word: u32| self.rejection_at.get(word as usize).copied().filter(|&place| place != NONE);
        terms.iter().filter_map(|(word, value)| Some((place(*word)? as usize, value.clone()))).collect()
    }

    fn reject(&mut self, pair: Pair<K>, mut terms: Sparse<K>, meter: &mut Meter) -> Result<()> {
        let hits = self.rejections_in(&terms);
        if !hits.is_empty() {
            self.sum.add(&terms);
            for (index, value) in hits {
                let earlier = &self.relations[index];
                self.sum.add_multiple(&self.k.neg(&self.k.div(&value, &earlier[0].1)), earlier);
                meter.spend(self.k.cost(&value, earlier.len()))?;
            }
            terms = self.sum.drain();
        }
        let word = head(&pair);
        let position = terms.iter().position(|term| term.0 == word).ok_or_else(super::inconsistent_order)?;
        terms.swap(0, position);
        self.rejection_at.resize(self.rejection_at.len().max(word as usize + 1), NONE);
        self.rejection_at[word as usize] = self.relations.len() as u32;
        self.rejected.push(pair);
        self.relations.push(terms);
        Ok(())
    }

    /// Sends the pair to the gates that watch its pivot, behind any earlier pairs that it makes matter to them.
    fn accept(&mut self, pair: Pair<K>, pivot: u32) {
        let (index, back) = (self.accepted.len() as u32, self.forest.last(head(&pair)).map(Letter::inverse));
        self.accepted.push(pair);
        self.pair_at[pivot as usize] = index;
        for number in std::mem::take(&mut self.watchers[pivot as usize]) {
            let gate = &mut self.gates[number as usize];
            if Some(gate.letter) == back {
                continue;
            }
            let first = gate.arriving.len();
            self.busy_gates.extend((first == 0).then_some(number));
            gate.arriving.push(index);
            let mut next = first;
            while let Some(&pair) = gate.arriving.get(next).filter(|_| gate.watched.len() < self.dimension) {
                for column in columns(&self.accepted[pair as usize].key).filter(|&column| gate.watched.insert(column)) {
                    match self.pair_at[column as usize] {
                        NONE => self.watchers[column as usize].push(number),
                        earlier => gate.arriving.push(earlier),
                    }
                }
                next += 1;
            }
            gate.arriving[first..].sort_unstable();
        }
    }

    /// Queues `h * letter` for each combination `h` of accepted pairs that has come into the letter's domain.
    fn pass_through(&mut self, meter: &mut Meter) -> Result<()> {
        let (offset, accepted) = (self.dimension as u32, &self.accepted);
        self.busy_gates.sort_unstable();
        let (mut gates, mut passed) = (self.gates.iter_mut(), 0);
        let busy = self
            .busy_gates
            .drain(..)
            .filter_map(|number| gates.nth((number - std::mem::replace(&mut passed, number + 1)) as usize));
        let busy: Vec<_> = busy.collect();
        let terms = busy.iter().flat_map(|gate| &gate.arriving).map(|&index| accepted[index as usize].key.len()).sum();
        let passes = eliminate_all(busy, terms, &mut self.sum, meter, |gate, sum, meter| {
            let row = |pair: &Pair<K>| {
                Row::new(pair.key.clone(), pair.tag.iter().map(|(word, v)| (word + offset, v.clone())).collect())
            };
            let rows = gate.arriving.drain(..).map(|index| row(&accepted[index as usize])).collect();
            Ok((gate.letter, gate.eliminator.insert(rows, sum, meter)?, gate.eliminator.is_dense()))
        })?;
        for (letter, outcomes, is_dense) in passes {
            self.is_dense |= is_dense;
            for outcome in outcomes {
                if let Outcome::Dependent(mut image) = outcome {
                    let words = image.extract_if(.., |term| term.0 >= offset);
                    let element = words.map(|(word, value)| (self.forest.step(word - offset, letter), value)).collect();
                    self.enqueue(Row::new(image, element), meter)?;
                }
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, mut pair: Pair<K>, meter: &mut Meter) -> Result<()> {
        loop {
            meter.spend(pair.tag.len())?;
            let position = self.comparer.head(self.forest, &pair.tag).ok_or_else(super::inconsistent_order)?;
            pair.tag.swap(0, position);
            let Some(other) = self.queued.get(&head(&pair)) else { break };
            pair = subtract(&pair, &pair.tag[0].1, other, &mut self.sum, meter)?;
        }
        self.heap.push(head(&pair), self.comparer, self.forest);
        self.queued.insert(head(&pair), pair);
        Ok(())
    }
}

/// Cancels the head of `other`, which has the coefficient `value` in `pair`. Other terms keep their order.
fn subtract<K: Arithmetic>(
    pair: &Pair<K>,
    value: &K::Value,
    other: &Pair<K>,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<Pair<K>, Error> {
    let factor = sum.field().neg(&sum.field().div(value, &other.tag[0].1));
    meter.spend(sum.field().cost(&factor, pair.len() + other.len()))?;
    let mut combine = |own: &Sparse<K>, theirs: &Sparse<K>| {
        sum.add(own);
        sum.add_multiple(&factor, theirs);
        sum.drain()
    };
    Ok(Row::new(combine(&pair.key, &other.key), combine(&pair.tag, &other.tag)))
}
