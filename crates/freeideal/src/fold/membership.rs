//! Membership from the fold alone.
//!
//! The terms of an element are grouped by the suffix that is still to be applied, longest first.
//! Outside V the module is free, so a vector that a letter takes out of V can never cancel again.

use super::Quotient;
use crate::control::Control;
use crate::error::Result;
use crate::field::Sparse;
use crate::linalg::{Accumulator, BATCH, Density, Eliminable, Eliminator, Row};
use crate::word::{Forest, Letter, Tree};
use std::sync::{Mutex, PoisonError};

type Actions<K> = Vec<(Letter, Eliminator<K>)>;

pub(super) struct Membership<K: Eliminable> {
    density: Density,
    /// Kept between calls. A call that fails does not put them back, as it may leave them half changed.
    actions: Mutex<Option<Actions<K>>>,
}

impl<K: Eliminable> Membership<K> {
    pub fn new(density: Density) -> Self {
        Self { density, actions: Mutex::new(None) }
    }

    pub fn decide(
        &self,
        k: &K,
        quotient: &Quotient<K>,
        letters: usize,
        tree: &Tree,
        rows: &[Sparse<K>],
        control: &Control,
    ) -> Result<Vec<bool>> {
        let (meter, sum) = (&mut control.meter("membership").with_total(rows.len()), &mut Accumulator::new(k));
        let cached = self.actions.lock().unwrap_or_else(PoisonError::into_inner).take();
        let mut actions = cached.map_or_else(|| quotient.actions(self.density, sum, meter), Ok)?;
        let (marker, mut verdicts) = (quotient.dimension as u32, Vec::with_capacity(rows.len()));
        for group in rows.chunks(BATCH) {
            let Suffixes { forest, mut vectors } = Suffixes::new(k, quotient, letters, tree, group, meter)?;
            let (owners, mut is_member) = (forest.components(), vec![true; group.len()]);
            let mut nodes: Vec<u32> = (0..forest.len() as u32).collect();
            let step_of = |&node: &u32| (std::cmp::Reverse(forest.depth(node)), forest.last(node));
            nodes.sort_by_key(step_of);
            for step in nodes.chunk_by(|a, b| step_of(a) == step_of(b)).flat_map(|step| step.chunks(BATCH)) {
                let (mut moving, mut batch) = (Vec::new(), Vec::new());
                for &node in step {
                    let mut vector = std::mem::take(&mut vectors[node as usize]);
                    sum.combine(&mut vector);
                    if !vector.is_empty() && is_member[owners[node as usize] as usize] {
                        moving.push(node);
                        batch.push(Row::new(vector, vec![(marker, k.one())]));
                    }
                }
                let action = forest
                    .last(step[0])
                    .and_then(|letter| actions.binary_search_by_key(&letter, |action| action.0).ok());
                if let Some(action) = action {
                    batch = actions[action].1.reduce(batch, sum, meter)?;
                }
                for (node, row) in moving.into_iter().zip(batch) {
                    match forest.split(node) {
                        Some((shorter, _)) if row.key.is_empty() => {
                            vectors[shorter as usize].append(&mut row.unscaled_tag(k, marker))
                        }
                        _ => is_member[owners[node as usize] as usize] = false,
                    }
                }
            }
            verdicts.append(&mut is_member);
            meter.progress.done = verdicts.len() as u64;
        }
        *self.actions.lock().unwrap_or_else(PoisonError::into_inner) = Some(actions);
        Ok(verdicts)
    }
}

/// The words of each element read backwards, as one component of a forest, with a vector of V at each.
struct Suffixes<K: Eliminable> {
    forest: Forest,
    vectors: Vec<Sparse<K>>,
}

impl<K: Eliminable> Suffixes<K> {
    fn new(
        k: &K,
        quotient: &Quotient<K>,
        letters: usize,
        tree: &Tree,
        rows: &[Sparse<K>],
        meter: &mut crate::control::Meter,
    ) -> Result<Self> {
        let (mut forest, mut vectors, mut backwards) = (Forest::new(letters), Vec::<Sparse<K>>::new(), Vec::new());
        for (owner, row) in rows.iter().enumerate() {
            for (node, value) in row {
                let (component, root) = (tree.climb(*node, &mut backwards), forest.root(owner));
                meter.spend(1 + backwards.len())?;
                let suffix = forest.follow(root, backwards.drain(..));
                vectors.resize(forest.len(), Vec::new());
                vectors[suffix as usize]
                    .extend(quotient.roots[component].iter().map(|term| (term.0, k.mul(&term.1, value))));
            }
        }
        Ok(Self { forest, vectors })
    }
}
