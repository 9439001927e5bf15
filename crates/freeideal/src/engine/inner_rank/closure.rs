//! The closure, from points over the field itself: ever more points of ever larger matrices, until the two bounds meet.

use super::evaluation::{Draw, Evaluation, GeneratorMatrix, Homomorphisms};
use super::vanishing::{Vanishing, vanishing};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::problem::Problem;
use crate::engine::rows::Rows;
use crate::error::Result;
use crate::field::{Arithmetic, Sample};
use crate::linalg::Eliminable;
use crate::parallel::map_all;
use fastrand::Rng;
use std::cmp::Ordering;

/// Numbers commute, so they cannot tell even `x*y` from `y*x`.
pub(super) const FIRST_D: usize = 2;

pub(crate) struct Closure<K: Arithmetic> {
    pub rank: usize,
    /// Its part in the span of some of the generators' words, which generates it.
    pub part: Vanishing<K>,
}

/// The closure, and the d from `first_d` on that has proved it.
pub(super) fn closure<K: Eliminable + Sample>(
    engine: &Engine<K>,
    generators: &Rows<K>,
    first_d: usize,
) -> Result<(Closure<K>, usize)> {
    let matrix = &GeneratorMatrix::new(engine.k, generators);
    let meter = &mut engine.meter("evaluate");
    let rng = &mut Rng::with_seed(first_d as u64);
    let mut draw = matrix.first_draw(first_d);
    loop {
        draw = match attempt(engine, matrix, draw, rng, meter)? {
            Attempt::Proved(closure) => return Ok((closure, draw.d)),
            Attempt::LowRank => matrix.after_low_rank(draw),
            Attempt::FalseRelation => draw.with_larger_matrices(),
        };
    }
}

enum Attempt<K: Arithmetic> {
    Proved(Closure<K>),
    /// A point has shown less than the inner rank, or may have.
    LowRank,
    FalseRelation,
}

fn attempt<K: Eliminable + Sample>(
    engine: &Engine<K>,
    matrix: &GeneratorMatrix<K>,
    draw: Draw,
    rng: &mut Rng,
    meter: &mut Meter,
) -> Result<Attempt<K>> {
    let first = matrix.at_random_point(draw, rng, meter)?;
    let rank = first.lower_bound();
    if rank == matrix.height() {
        let relations = matrix.roots.iter().map(|&root| vec![(root, engine.k.one())]).collect();
        return Ok(Attempt::Proved(Closure { rank, part: Vanishing { words: matrix.roots.clone(), relations } }));
    }
    let larger = matrix.at_random_point(draw.with_larger_matrices(), rng, meter)?;
    if compare(&first, rank).is_ne() || compare(&larger, rank).is_ne() {
        return Ok(Attempt::LowRank);
    }
    let test = matrix.homomorphisms(larger, 1, rng, meter)?;
    let Some(maps) = homomorphisms(matrix, first, rank, draw, rng, meter)? else { return Ok(Attempt::LowRank) };
    let Some(part) = vanishing(engine, matrix, &maps, test, meter)? else { return Ok(Attempt::FalseRelation) };
    let candidate = Problem::new(Rows::new(matrix.tree(), part.relations.clone()));
    let (upper_bound, _) = candidate.rank_and_codimension(engine)?;
    debug_assert!(upper_bound >= rank);
    Ok(if upper_bound == rank { Attempt::Proved(Closure { rank, part }) } else { Attempt::LowRank })
}

/// The lower bound at a point, without rounding, against a rank.
fn compare<K: Eliminable + Sample>(evaluation: &Evaluation<K>, rank: usize) -> Ordering {
    evaluation.equations.rank().cmp(&(rank * evaluation.point.size()))
}

/// Maps at the first point and at others of its size; `None` if one shows a greater rank.
///
/// Only a point that has just this rank is kept. If that is the inner rank, its maps take the whole closure to zero.
fn homomorphisms<K: Eliminable + Sample>(
    matrix: &GeneratorMatrix<K>,
    first: Evaluation<K>,
    rank: usize,
    draw: Draw,
    rng: &mut Rng,
    meter: &Meter,
) -> Result<Option<Vec<Homomorphisms<K>>>> {
    let d = draw.d;
    let size = first.point.size();
    // The images of the words cannot span more than their number; a few more coordinates make chance unlikely.
    let enough = (matrix.tree().len() + 16 * d).div_ceil(size);
    let points = 2usize.saturating_pow((d - FIRST_D) as u32).min(enough);
    // At one point, so many maps span all of them over the extension field.
    let maps_each = (d * (matrix.height() - rank)).min(enough.div_ceil(points));

    let mut first = Some(first);
    let tasks: Vec<_> = (0..points).map(|_| (first.take(), rng.fork())).collect();
    let work = points * size * size * matrix.tree().len();
    let outcomes = map_all(tasks, work, |(known, mut rng)| {
        let meter = &mut meter.fork();
        let evaluation = known.map_or_else(|| matrix.at_random_point(draw, &mut rng, meter), Ok)?;
        let order = compare(&evaluation, rank);
        let maps = order.is_eq().then(|| matrix.homomorphisms(evaluation, maps_each, &mut rng, meter)).transpose()?;
        Ok((order, maps))
    });
    let (orders, maps): (Vec<_>, Vec<_>) = outcomes.into_iter().collect::<Result<_>>()?;
    Ok((!orders.contains(&Ordering::Greater)).then(|| maps.into_iter().flatten().collect()))
}
