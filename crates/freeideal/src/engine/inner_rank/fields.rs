//! Where points are drawn. A finite field has its own. An infinite one works at its places, and proves what it lifts from
//! them; only where they fail does it draw points of its own, at which coefficients grow.

use super::closure::{Closure, FIRST_D, closure};
use super::evaluation::{Draw, GeneratorMatrix};
use super::vanishing::Vanishing;
use crate::engine::context::Engine;
use crate::engine::lifting::{Remainders, modulo, splitting};
use crate::engine::problem::Problem;
use crate::engine::rows::{Row, Rows, head};
use crate::error::{Error, Result};
use crate::field::{AnyValue, Extended, LargeField, Place, Rationals, Sample, SmallField};
use crate::linalg::Eliminable;
use crate::word::Letter;
use fastrand::Rng;
use hashbrown::HashMap;

/// In characteristic p, so many places are tried for a lower bound.
const PLACES_FOR_BOUNDS: usize = 6;

/// The inner rank is at least `rank`, since the rank at these matrices is more than `rank - 1` times their size.
pub(crate) struct LowerBound {
    pub rank: usize,
    /// The matrices lie over its field, or with none over the generators' own.
    pub place: Option<Place>,
    pub size: usize,
    /// For some generators, in no order, the rows end to end.
    pub matrices: Vec<(Letter, Vec<AnyValue>)>,
}

/// The generators' tree must have no words but theirs, with the prefixes.
pub(crate) trait Specialize: Eliminable {
    /// From matrices of size 1, 2, 3 and so on. Sooner or later one is the inner rank.
    fn lower_bounds(engine: &Engine<Self>, generators: &Rows<Self>) -> impl Iterator<Item = Result<LowerBound>>;

    fn closure(engine: &Engine<Self>, generators: &Rows<Self>) -> Result<Closure<Self>>;
}

macro_rules! specialize_to_itself {
    ($($K:ty),+) => {$(
        impl Specialize for $K {
            fn lower_bounds(engine: &Engine<Self>, generators: &Rows<Self>) -> impl Iterator<Item = Result<LowerBound>> {
                own_bounds(engine, generators)
            }

            fn closure(engine: &Engine<Self>, generators: &Rows<Self>) -> Result<Closure<Self>> {
                closure(engine, generators, FIRST_D).map(|(closure, _)| closure)
            }
        }
    )+};
}
specialize_to_itself!(SmallField, LargeField);

impl Specialize for Rationals {
    fn lower_bounds(engine: &Engine<Self>, generators: &Rows<Self>) -> impl Iterator<Item = Result<LowerBound>> {
        bounds_at_places(engine, generators)
    }

    fn closure(engine: &Engine<Self>, generators: &Rows<Self>) -> Result<Closure<Self>> {
        closure_from_places(engine, generators)?
            .ok_or_else(|| Error::limit("the coefficients of the closure are past the limit on primes"))
    }
}

impl Specialize for Extended {
    fn lower_bounds(engine: &Engine<Self>, generators: &Rows<Self>) -> impl Iterator<Item = Result<LowerBound>> {
        let places = if engine.k.tower().characteristic == 0 { usize::MAX } else { PLACES_FOR_BOUNDS };
        bounds_at_places(engine, generators).take(places).chain(own_bounds(engine, generators))
    }

    fn closure(engine: &Engine<Self>, generators: &Rows<Self>) -> Result<Closure<Self>> {
        let directly = || closure(engine, generators, FIRST_D).map(|(closure, _)| closure);
        closure_from_places(engine, generators)?.map_or_else(directly, Ok)
    }
}

/// The draws of matrices so far.
struct Draws {
    last: Option<Draw>,
    rng: Rng,
}

impl Draws {
    fn new() -> Self {
        Self { last: None, rng: Rng::with_seed(0) }
    }

    fn next_bound<L: Eliminable + Sample>(&mut self, engine: &Engine<L>, generators: &Rows<L>) -> Result<LowerBound> {
        let matrix = GeneratorMatrix::new(engine.k, generators);
        let draw =
            *self.last.insert(self.last.map_or_else(|| matrix.first_draw(1), |last| matrix.after_low_rank(last)));
        let evaluation = matrix.at_random_point(draw, &mut self.rng, &mut engine.meter("evaluate"))?;
        let erased = |entries: &[L::Value]| entries.iter().cloned().map(L::erase_value).collect();
        let matrices = evaluation.point.generators().map(|(letter, own)| (letter, erased(own.entries()))).collect();
        Ok(LowerBound { rank: evaluation.lower_bound(), place: None, size: evaluation.point.size(), matrices })
    }
}

fn own_bounds<K: Eliminable + Sample>(
    engine: &Engine<K>,
    generators: &Rows<K>,
) -> impl Iterator<Item = Result<LowerBound>> {
    let mut draws = Draws::new();
    std::iter::repeat_with(move || draws.next_bound(engine, generators))
}

/// At a place, the rank is never greater.
fn bounds_at_places<K: Eliminable>(
    engine: &Engine<K>,
    generators: &Rows<K>,
) -> impl Iterator<Item = Result<LowerBound>> {
    let mut draws = Draws::new();
    engine.k.places(engine.simplifies_always()).filter_map(move |place| {
        let residues = modulo(engine.k, &place, generators)?;
        let bound = draws.next_bound(&engine.over(&place.field), &residues);
        Some(bound.map(|bound| LowerBound { place: Some(place), ..bound }))
    })
}

/// All but few places agree on the rank, the words and the heads, and so their relations can be joined.
fn closure_from_places<K: Eliminable>(engine: &Engine<K>, generators: &Rows<K>) -> Result<Option<Closure<K>>> {
    let k = engine.k;
    let mut d = FIRST_D;
    let mut solve = |place: &Place| {
        engine.control.check()?;
        let Some(residues) = modulo(k, place, generators) else { return Ok(None) };
        let (Closure { rank, part }, last_d) = closure(&engine.over(&place.field), &residues, d)?;
        d = last_d;
        let heads: Vec<_> = part.relations.iter().map(|relation| head(relation)).collect();
        Ok::<_, Error>(Some(((rank, part.words, heads), part.relations)))
    };
    let mut by_shape = HashMap::new();
    for place in splitting(engine, k.places(engine.simplifies_always())) {
        let place = place?;
        let Some((shape, residues)) = solve(&place)? else { continue };
        let remainders = by_shape.entry(shape.clone()).or_insert_with(|| Remainders::new(residues.len()));
        let mut elsewhere = |other: &Place| Ok(solve(other)?.filter(|found| found.0 == shape).map(|found| found.1));
        if remainders.include(k, &place, &residues, &mut elsewhere)?
            && is_time_to_lift(remainders.prime_count())
            && let Some(relations) = remainders.reconstructed(k)
            && is_upper_bound(engine, generators, &relations, shape.0)?
        {
            return Ok(Some(Closure { rank: shape.0, part: Vanishing { words: shape.1, relations } }));
        }
    }
    Ok(None)
}

/// A reconstruction is quadratic in the number of primes, so it is tried only four times as that number doubles.
fn is_time_to_lift(primes: u32) -> bool {
    primes >> primes.trailing_zeros() < 8
}

/// Whether the relations generate a submodule of this rank that contains the generators.
fn is_upper_bound<K: Eliminable>(
    engine: &Engine<K>,
    generators: &Rows<K>,
    relations: &[Row<K>],
    rank: usize,
) -> Result<bool> {
    let tree = generators.tree();
    let candidate = Problem::new(Rows::new(tree, relations.to_vec()));
    let folded = candidate.folded(engine)?;
    let generators: Vec<_> = generators.iter().map(<[_]>::to_vec).collect();
    Ok(folded.rank() == rank && !folded.contains(engine, tree, &generators)?.contains(&false))
}
