//! The checks on matrices and permutations.

use super::rule::{Context, Finding};
use crate::field::Field;
use crate::text::syntax::{Constant, Cycle, Kind, Shape, Term};

/// `One(K)` does not say what K is.
pub(super) fn unknown_field(term: &Term, context: &Context) -> Option<Finding> {
    let is_neutral = |part: &Term| matches!(part.kind, Kind::Constant(Constant::Neutral(_)));
    Finding::when(*context.algebra.field() == Field::rationals() && term.any(&is_neutral), term)
}

/// Other programs number the elements of GF(p^k) from 0.
pub(super) fn numbered_element(entry: &Term, context: &Context) -> Option<Finding> {
    let size = context.algebra.field().constants().conway_size()?;
    let mut first = entry.first();
    loop {
        first = match &first.kind {
            Kind::Sum(summands) => summands[0].term.first(),
            Kind::Bracket(bracket) if bracket.shape == Shape::Round => bracket.entries.first()?.first(),
            _ => break,
        }
    }
    let number: u64 = first.digits()?.parse().ok()?;
    (number >= context.algebra.field().characteristic()).then(|| Finding::about(entry.start(), size.to_string()))
}

/// A fixed point such as `(34)` may be a cycle without its commas, unless larger points are in use.
pub(super) fn cycle_without_commas(cycles: &[Cycle]) -> Option<Finding> {
    let may_be_cycle = |point: usize| {
        let digits = (point + 1).to_string();
        digits.len() > 1 && digits.chars().all(|digit| digit != '0' && digits.matches(digit).count() == 1)
    };
    let points = || cycles.iter().flat_map(|cycle| &cycle.points);
    let moves_large_point =
        cycles.iter().any(|cycle| cycle.points.len() > 1 && cycle.points.iter().any(|&point| point >= 9));
    let lists_all = points().count() == points().max()? + 1;
    let has_doubtful = || cycles.iter().any(|cycle| matches!(cycle.points[..], [point] if may_be_cycle(point)));
    (!moves_large_point && !lists_all && has_doubtful()).then(|| Finding::at(cycles[0].start))
}
