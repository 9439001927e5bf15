//! Points lie over finite fields. So Q works modulo primes, and proves over Q what it lifts from them.

use super::closure::{Closure, FIRST_D, closure};
use super::evaluation::GeneratorMatrix;
use super::point::Point;
use super::vanishing::Vanishing;
use crate::engine::context::Engine;
use crate::engine::lifting::{Remainders, modulo, primes};
use crate::engine::problem::Problem;
use crate::engine::rows::{Row, Rows, head};
use crate::error::{Error, Result};
use crate::field::{Finite, LargeField, Rationals, SmallField};
use crate::linalg::Eliminable;
use fastrand::Rng;
use hashbrown::HashMap;

/// The generators' tree must have no words but theirs, with the prefixes.
pub(crate) trait Specialize: Eliminable {
    type Residues: Eliminable + Finite;

    /// The generators over finite fields, at whose points the rank is never greater.
    fn specializations(
        engine: &Engine<Self>,
        generators: &Rows<Self>,
    ) -> impl Iterator<Item = (Self::Residues, Rows<Self::Residues>)>;

    fn closure(engine: &Engine<Self>, generators: &Rows<Self>) -> Result<Closure<Self>>;
}

macro_rules! specialize_to_itself {
    ($($K:ty),+) => {$(
        impl Specialize for $K {
            type Residues = Self;

            fn specializations(engine: &Engine<Self>, generators: &Rows<Self>) -> impl Iterator<Item = (Self, Rows<Self>)> {
                std::iter::repeat((engine.k.clone(), generators.clone()))
            }

            fn closure(engine: &Engine<Self>, generators: &Rows<Self>) -> Result<Closure<Self>> {
                closure(engine, generators, FIRST_D).map(|(closure, _)| closure)
            }
        }
    )+};
}
specialize_to_itself!(SmallField, LargeField);

impl Specialize for Rationals {
    type Residues = SmallField;

    fn specializations(
        engine: &Engine<Self>,
        generators: &Rows<Self>,
    ) -> impl Iterator<Item = (SmallField, Rows<SmallField>)> {
        primes(engine.simplifies_always()).filter_map(|k| modulo(&k, generators).map(|residues| (k, residues)))
    }

    /// All but finitely many primes agree on the rank, the words and the heads, and so their relations can be joined.
    fn closure(engine: &Engine<Self>, generators: &Rows<Self>) -> Result<Closure<Self>> {
        let mut by_shape = HashMap::new();
        let mut d = FIRST_D;
        for (k, residues) in Self::specializations(engine, generators) {
            engine.control.check()?;
            let (Closure { rank, part }, last_d) = closure(&engine.over(&k), &residues, d)?;
            d = last_d;
            let heads: Vec<_> = part.relations.iter().map(|relation| head(relation)).collect();
            let shape = (rank, part.words.clone(), heads);
            let (count, remainders) =
                by_shape.entry(shape).or_insert_with(|| (0, Remainders::new(part.relations.len())));
            remainders.include(&k, &part.relations);
            *count += 1;
            if is_time_to_lift(*count)
                && let Some(relations) = remainders.reconstructed()
                && is_upper_bound(engine, generators, &relations, rank)?
            {
                return Ok(Closure { rank, part: Vanishing { words: part.words, relations } });
            }
        }
        Err(Error::limit("the coefficients of the closure are past the limit on primes"))
    }
}

/// A reconstruction is quadratic in the number of primes, so it is tried only four times as that number doubles.
fn is_time_to_lift(primes: u32) -> bool {
    primes >> primes.trailing_zeros() < 8
}

/// Whether the relations generate a submodule of this rank that contains the generators.
fn is_upper_bound(
    engine: &Engine<Rationals>,
    generators: &Rows<Rationals>,
    relations: &[Row<Rationals>],
    rank: usize,
) -> Result<bool> {
    let tree = generators.tree();
    let candidate = Problem::new(Rows::new(tree, relations.to_vec()));
    let folded = candidate.folded(engine)?;
    let generators: Vec<_> = generators.iter().map(<[_]>::to_vec).collect();
    Ok(folded.rank() == rank && !folded.contains(engine, tree, &generators)?.contains(&false))
}

/// The inner rank is at least `rank`, since the rank at the point is more than `rank - 1` times the point's size.
pub(crate) struct LowerBound<L: Finite> {
    pub rank: usize,
    pub field: L,
    pub point: Point<L>,
}

/// From matrices of size 1, 2, 3 and so on. Sooner or later one is the inner rank.
pub(crate) fn lower_bounds<K: Specialize>(
    engine: &Engine<K>,
    generators: &Rows<K>,
) -> impl Iterator<Item = Result<LowerBound<K::Residues>>> {
    let mut meter = engine.meter("evaluate");
    let mut rng = Rng::with_seed(0);
    let mut last_draw = None;
    K::specializations(engine, generators).map(move |(field, residues)| {
        let matrix = GeneratorMatrix::new(&field, &residues);
        let draw = last_draw.map_or_else(|| matrix.first_draw(1), |last| matrix.after_low_rank(last));
        last_draw = Some(draw);
        let evaluation = matrix.at_random_point(draw, &mut rng, &mut meter)?;
        let rank = evaluation.lower_bound();
        Ok(LowerBound { rank, field, point: evaluation.point })
    })
}
