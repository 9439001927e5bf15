//! Folding in rounds, each of which divides by all the relations at once. It suits dense rows.

use super::{Edge, Quotient};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::linalg::{Accumulator, Density, Eliminable, Eliminator, Outcome, Row, batches, eliminate_all};
use crate::word::NONE;
use std::mem::take;

/// A round that finds fewer relations than this is slower than taking them one at a time.
const WORTH_A_ROUND: usize = 8;

/// A fold under way: the edges in both directions, and the relations that are still to be imposed.
pub(super) struct Unfolded<K: Arithmetic> {
    pub quotient: Quotient<K>,
    pub backward: Vec<Edge<K>>,
    pub relations: Vec<Sparse<K>>,
}

/// Folds until no relation is left, or until they only trickle in. The edges then come back in echelon form.
pub(super) fn fold<K: Eliminable>(
    k: &K,
    mut quotient: Quotient<K>,
    mut relations: Vec<Sparse<K>>,
    density: Density,
    meter: &mut Meter,
) -> Result<Unfolded<K>> {
    let (sum, mut is_last) = (&mut Accumulator::new(k), false);
    loop {
        quotient = divide(k, quotient, take(&mut relations), density, meter)?;
        quotient.edges.sort_by_key(|edge| edge.letter);
        let (terms, mut edges, mut runs) =
            (quotient.term_count(), take(&mut quotient.edges).into_iter().peekable(), Vec::new());
        while let Some(letter) = edges.peek().map(|edge| edge.letter) {
            runs.push(std::iter::from_fn(|| edges.next_if(|edge| edge.letter == letter)).collect::<Vec<_>>());
        }
        let sifted = eliminate_all(runs, terms, sum, meter, |mut run, sum, meter| {
            let (mut echelons, mut relations) = ([Vec::new(), Vec::new()], Vec::new());
            for echelon in &mut echelons {
                run = sift(run, is_last.then_some(echelon), &mut relations, density, sum, meter)?;
            }
            Ok((run, echelons, relations))
        })?;
        let (mut forward, mut backward) = (Vec::new(), Vec::new());
        for (run, [there, back], found) in sifted {
            quotient.edges.extend(run);
            forward.extend(there);
            backward.extend(back);
            relations.extend(found);
        }
        if relations.is_empty() || is_last {
            if !relations.is_empty() {
                quotient.edges = forward;
            }
            return Ok(Unfolded { quotient, backward, relations });
        }
        is_last = relations.len() < WORTH_A_ROUND;
    }
}

/// Returns, reversed, the edges of one letter whose sources are independent. The others leave relations.
fn sift<K: Eliminable>(
    edges: Vec<Edge<K>>,
    mut echelon: Option<&mut Vec<Edge<K>>>,
    relations: &mut Vec<Sparse<K>>,
    density: Density,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<Vec<Edge<K>>> {
    let mut eliminator =
        if echelon.is_some() { Eliminator::new(density).with_residuals() } else { Eliminator::new(density) };
    let (mut edges, mut kept) = (edges, Vec::new());
    edges.sort_by_key(|edge| edge.from.len());
    for batch in batches(edges) {
        let rows = batch.iter().map(|edge| Row::new(edge.from.clone(), edge.to.clone())).collect();
        for (edge, outcome) in batch.into_iter().zip(eliminator.insert(rows, sum, meter)?) {
            match outcome {
                Outcome::Dependent(relation) => {
                    relations.extend(Some(relation).filter(|relation| !relation.is_empty()))
                }
                Outcome::Independent { residual, .. } => {
                    if let (Some(echelon), Some(Row { key, tag })) = (&mut echelon, residual) {
                        echelon.push(Edge { letter: edge.letter, from: key, to: tag });
                    }
                    kept.push(edge.reversed());
                }
            }
        }
    }
    Ok(kept)
}

/// The quotient by the span of the relations, on the columns that are not their pivots.
pub(super) fn divide<K: Eliminable>(
    k: &K,
    mut quotient: Quotient<K>,
    relations: Vec<Sparse<K>>,
    density: Density,
    meter: &mut Meter,
) -> Result<Quotient<K>> {
    let (sum, mut eliminator, mut numbers) =
        (&mut Accumulator::new(k), Eliminator::new(density), vec![0; quotient.dimension]);
    for batch in batches(relations.into_iter().map(|relation| Row::new(relation, Vec::new()))) {
        for outcome in eliminator.insert(batch, sum, meter)? {
            if let Outcome::Independent { pivot, .. } = outcome {
                numbers[pivot as usize] = NONE;
            }
        }
    }
    let has_pivot = |vector: &&mut Sparse<K>| vector.iter().any(|term| numbers[term.0 as usize] == NONE);
    for mut batch in batches(quotient.vectors().filter(has_pivot)) {
        // The tag records the factor by which a kernel may scale the row.
        let rows = batch.iter_mut().map(|vector| Row::new(take(*vector), vec![(0, k.one())])).collect();
        for (vector, mut row) in batch.into_iter().zip(eliminator.reduce(rows, sum, meter)?) {
            k.divide(&mut row.key, &row.tag[0].1);
            *vector = row.key;
        }
    }
    quotient.dimension =
        numbers.iter_mut().filter(|number| **number != NONE).zip(0..).map(|(number, new)| *number = new).count();
    quotient.vectors().flatten().for_each(|term| term.0 = numbers[term.0 as usize]);
    Ok(quotient)
}
