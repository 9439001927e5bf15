//! The conditions that define a combinatorially reducing system.

use super::Divider;
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, Workspace};
use crate::error::Result;
use crate::linalg::{Density, Eliminable, Eliminator, Row, batches};
use crate::word::Letter;
use std::collections::BTreeMap;

/// A condition on a combinatorially reducing system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CrsCondition {
    /// Every element is monic, and so not zero.
    Monic,
    /// Condition 1: the head terms are distinct.
    DistinctHeads,
    /// Condition 2: if `HTT(q) = b`, then `q * b^-1` is a linear combination of the elements whose HTT is `b^-1`.
    Closed,
    /// Condition 3: no head term is a proper prefix of a word in the support of an element.
    Supported,
}

/// Why some elements are not a combinatorially reducing system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CrsViolation {
    /// The condition that fails.
    pub condition: CrsCondition,
    /// The position of an element at which it fails, from 0.
    pub element: usize,
    explanation: String,
}

impl std::fmt::Display for CrsViolation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "element {} {}", self.element + 1, self.explanation)
    }
}

/// The positions of the elements by descending head, if they are a CRS. They must be sorted.
pub(super) fn check<K: Eliminable>(
    k: &K,
    algebra: &Algebra,
    width: usize,
    elements: &[Element],
    control: &Control,
) -> Result<Result<Vec<usize>, CrsViolation>> {
    let (mut space, meter) = (Workspace::new(k, algebra, width), &mut control.meter("check"));
    let rows = space.import_all(elements)?;
    let violation = |condition, element, explanation: String| Ok(Err(CrsViolation { condition, element, explanation }));
    let show = |space: &Workspace<K>, word: u32| Ok(space.publish(vec![vec![(word, k.one())]])?.remove(0));
    let mut divider = Divider::new(algebra.rank());
    for (position, row) in rows.iter().enumerate() {
        let Some(&(head, _)) = row.first().filter(|head| k.is_one(&head.1)) else {
            return violation(
                CrsCondition::Monic,
                position,
                if row.is_empty() { "is zero" } else { "is not monic" }.into(),
            );
        };
        if let Some(other) = divider.row_at(head) {
            let explanation =
                format!("breaks condition 1: element {} has the head term {} too", other + 1, show(&space, head)?);
            return violation(CrsCondition::DistinctHeads, position, explanation);
        }
        divider.push(&space.forest, head);
    }
    let mut by_tail = BTreeMap::<Letter, Vec<usize>>::new();
    for (position, row) in rows.iter().enumerate() {
        if let Some(tail) = space.forest.last(row[0].0) {
            by_tail.entry(tail).or_default().push(position);
        }
    }
    for (tail, positions) in &by_tail {
        let mirrored = by_tail
            .get(&tail.inverse())
            .into_iter()
            .flatten()
            .map(|&position| Row::new(rows[position].clone(), Vec::new()));
        let mut span = Eliminator::preloaded(mirrored.collect(), Density::Measured, &mut space.sum, meter)?;
        for batch in batches(positions.iter().copied()) {
            let mut products: Vec<_> =
                batch.iter().map(|&position| Row::new(rows[position].clone(), Vec::new())).collect();
            products.iter_mut().for_each(|row| space.forest.shift(&mut row.key, tail.inverse()));
            if let Some(index) =
                span.reduce(products, &mut space.sum, meter)?.iter().position(|row| !row.key.is_empty())
            {
                let back = algebra.alphabet().spell(&[tail.inverse()]);
                let explanation = format!(
                    "breaks condition 2: its product with {back} is no linear combination of the elements whose head term tail is {back}"
                );
                return violation(CrsCondition::Closed, batch[index], explanation);
            }
        }
    }
    for (position, row) in rows.iter().enumerate() {
        meter.spend(row.len())?;
        for &(word, _) in row {
            if let Some(head) = space.forest.split(word).and_then(|(parent, _)| divider.exit(&space.forest, parent)) {
                let (word, head) = (show(&space, word)?, show(&space, head)?);
                let explanation = format!("breaks condition 3: its term {word} lies beyond the head term {head}");
                return violation(CrsCondition::Supported, position, explanation);
            }
        }
    }
    let (mut heads, mut comparer): (Vec<_>, _) = (rows.iter().map(|row| row[0].0).collect(), algebra.comparer());
    comparer.sort(&space.forest, &mut heads);
    comparer.check()?;
    Ok(Ok(heads.into_iter().rev().filter_map(|head| Some(divider.row_at(head)? as usize)).collect()))
}
