//! A submodule of a torsion module's core over an infinite field, from its places (Lemma 10).
//!
//! What is simple at a place is simple. A proper socle is lifted, and checked. What is semisimple there is split by its own
//! endomorphisms.

use super::endomorphisms::{by_only_letter, singular_image};
use super::finite::{composition_factors, socle};
use super::homomorphisms::Spin;
use super::linear::{Linear, Matrix};
use super::pencil::Pencil;
use super::polynomials::ProperFactor;
use crate::engine::context::Engine;
use crate::engine::lifting::{Remainders, splitting};
use crate::engine::partial_module::{Edge, PartialModule};
use crate::engine::rows::Row;
use crate::error::{Error, ErrorKind, Result};
use crate::field::{Place, SmallField};
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector};
use fastrand::Rng;
use hashbrown::HashMap;

/// Over Q all but finitely many primes serve. Over another field so many places are tried, and so many further ones for
/// interpolations. In characteristic p a socle need not be a rational function of the parameters.
const MOST_PLACES: usize = 256;
const MOST_INTERPOLATED: usize = 1024;

/// What a core is at a place.
enum Residual {
    Simple,
    /// With the dimension of its endomorphisms.
    Semisimple(usize),
    /// With its socle, in reduced echelon form.
    Other(Matrix<SmallField>),
}

/// Generators of a torsion submodule other than 0 and the whole, if there is one.
pub(super) fn submodule<K: ProperFactor>(l: &mut Linear<K>, core: &PartialModule<K>) -> Result<Option<Matrix<K>>> {
    let (engine, k) = (l.engine, l.k);
    let mut undecided = None;
    if core.letters().len() == 1 {
        match by_only_letter(l, core) {
            Err(error) if error.kind() == ErrorKind::Undecided => undecided = Some(error),
            outcome => return outcome,
        }
    }
    let most = if k.generators().1.is_empty() { usize::MAX } else { MOST_PLACES };
    let mut by_pivots = HashMap::new();
    let mut interpolated = 0..if k.generators().0.parameters.is_empty() { usize::MAX } else { MOST_INTERPOLATED };
    let no_lift =
        || Error::undecided("its images over finite fields give neither a factor nor a proof that there is none");
    for (earlier, place) in splitting(engine, k.places(engine.simplifies_always())).take(most).enumerate() {
        let place = place?;
        // At an unlucky place the module is not torsion, and the search for a point would not end.
        let at = |place: &Place| residual(engine, core, place, 3 + earlier);
        match at(&place)? {
            Some(Residual::Simple) => return Ok(None),
            Some(Residual::Semisimple(dimension)) if undecided.is_none() => {
                match by_endomorphisms(l, core, dimension) {
                    Ok(None) => {}
                    Ok(Some(outcome)) => return Ok(outcome),
                    Err(error) if error.kind() == ErrorKind::Undecided && most < usize::MAX => undecided = Some(error),
                    Err(error) => return Err(error),
                }
            }
            Some(Residual::Other(socle)) => {
                let remainders = by_pivots.entry(pivots(&socle)).or_insert_with(|| Remainders::new(socle.len()));
                let mut elsewhere =
                    |other: &Place| match interpolated.next().ok_or_else(no_lift).and_then(|_| at(other))? {
                        Some(Residual::Other(own)) if pivots(&own) == pivots(&socle) => Ok(Some(cast(&own))),
                        _ => Ok(None),
                    };
                let rows: Vec<Row<SmallField>> = cast(&socle);
                if remainders.include(k, &place, &rows, &mut elsewhere)?
                    && let Some(rows) = remainders.reconstructed(k)
                    && core.edges_within(l, &cast(&rows))?.len() == rows.len()
                {
                    return Ok(Some(cast(&rows)));
                }
            }
            _ => {}
        }
    }
    Err(undecided.unwrap_or_else(no_lift))
}

/// The answer, unless the endomorphisms have another dimension than at the place, which is then unlucky.
fn by_endomorphisms<K: ProperFactor>(
    l: &mut Linear<K>,
    core: &PartialModule<K>,
    dimension: usize,
) -> Result<Option<Option<Matrix<K>>>> {
    let spin = Spin::new(l, core, Vec::new())?;
    let endomorphisms = spin.matrices_to(l, core)?;
    (endomorphisms.len() == dimension).then(|| singular_image(l, &spin, &endomorphisms)).transpose()
}

/// `None` unless the core stays folded at the place, and matrices of this size show that it stays torsion.
fn residual<K: Eliminable>(
    engine: &Engine<K>,
    core: &PartialModule<K>,
    place: &Place,
    size: usize,
) -> Result<Option<Residual>> {
    let Some(residues) = residues(engine.k, core, place) else { return Ok(None) };
    let engine = &engine.over(&place.field);
    let l = &mut Linear::new(engine, "factor at a place");
    let folded = residues.clone().modulo(l, Vec::new())?;
    let is_folded = (folded.dimension, folded.edges.len()) == (core.dimension, core.edges.len());
    if !is_folded || Pencil::find(l, &residues, size, &mut Rng::with_seed(0))?.is_none() {
        return Ok(None);
    }
    let factors = composition_factors(l, &residues)?;
    if factors.first().is_some_and(|factor| factor.dimension == core.dimension) {
        return Ok(Some(Residual::Simple));
    }
    let socle = socle(l, &residues, &factors)?;
    if socle.len() < core.dimension {
        return Ok((!socle.is_empty()).then_some(Residual::Other(socle)));
    }
    Ok(Some(Residual::Semisimple(Spin::new(l, &residues, Vec::new())?.maps_to(l, &residues)?.len())))
}

fn residues<K: Eliminable>(k: &K, core: &PartialModule<K>, place: &Place) -> Option<PartialModule<SmallField>> {
    let vector = |vector: &Vector<K>| {
        let terms = vector.iter().map(|(column, value)| Some((*column, k.residue_at(place, value)?)));
        terms.filter(|term| term.is_none_or(|(_, residue)| residue != 0)).collect::<Option<_>>()
    };
    let edge = |edge: &Edge<K>| {
        Some(Edge { letter: edge.letter, source: vector(&edge.source)?, target: vector(&edge.target)? })
    };
    let edges = core.edges.iter().map(edge).collect::<Option<_>>()?;
    Some(PartialModule { dimension: core.dimension, roots: Vec::new(), edges })
}

fn pivots(echelon: &[Vector<SmallField>]) -> Vec<Column> {
    echelon.iter().map(|row| row[0].0).collect()
}

/// The lifting is written for rows on words, and takes columns for those.
fn cast<I: Index, J: Index, V: Clone>(rows: &[Vec<(I, V)>]) -> Vec<Vec<(J, V)>> {
    rows.iter().map(|row| row.iter().map(|(index, value)| (index.cast(), value.clone())).collect()).collect()
}
