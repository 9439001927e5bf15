//! Whether a candidate J is the submodule I that some rows over Q generate.
//!
//! That I lies in J is checked by division. For the converse, a quotient that is finitely generated over Z_(p) has no
//! greater dimension over Q than modulo p, by Nakayama's lemma. That is applied to A^n / I, or else to J / I.

use super::finiteness::is_finite;
use super::residues::modulo;
use crate::engine::chains::{by_euclid, shorten_chains};
use crate::engine::context::Engine;
use crate::engine::division::Reducer;
use crate::engine::express::Expression;
use crate::engine::plan::Plan;
use crate::engine::rows::{Row, Rows};
use crate::engine::transversal::codimension;
use crate::error::Result;
use crate::field::{Place, SmallField};
use crate::linalg::Eliminable;
use crate::word::{Forest, Reversal, WordId};

/// The generators modulo a prime.
pub(super) struct Modular {
    pub place: Place,
    pub plan: Plan<SmallField>,
    pub rank: usize,
    pub codimension: Option<usize>,
}

impl Modular {
    /// `None` unless every coefficient is a unit modulo p.
    pub fn new<K: Eliminable>(engine: &Engine<K>, generators: &Rows<K>, place: Place) -> Result<Option<Self>> {
        engine.control.check()?;
        let Some(residues) = modulo(engine.k, &place, generators) else { return Ok(None) };
        let engine = &engine.over(&place.field);
        let plan = Plan::new(shorten_chains(engine, &residues, by_euclid)?.unwrap_or(residues));
        let (rank, codimension) = plan.rank_and_codimension(engine)?;
        Ok(Some(Self { place, plan, rank, codimension }))
    }
}

pub(super) enum Verdict {
    Proved,
    /// A generator lies outside the candidate.
    Refuted,
    Open,
}

/// The engine must have the order shortlex. The candidate's basis is found under `bounded`, which may give up.
pub(super) fn judge<K: Eliminable>(
    engine: &Engine<K>,
    bounded: &Engine<K>,
    generators: &Rows<K>,
    modular: &Modular,
    candidate: &Rows<K>,
) -> Result<Verdict> {
    let basis = Plan::new(candidate.clone()).basis(bounded)?;
    let rank = basis.pairs.len();
    let codimension = codimension(engine, &basis)?;
    let (tree, groebner) = basis.into_groebner();
    let reducer = Reducer::new(engine.k, Forest::reopen(&tree, engine.rank())?, groebner)?;
    let meter = &mut engine.meter("prove");
    let is_inside = reducer.with_divider(|system, divider| {
        for row in generators.copied_to(&mut divider.forest)? {
            if !divider.remainder(system, row, meter)?.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    if !is_inside {
        return Ok(Verdict::Refuted);
    }
    let has_codimension = codimension.is_some() && codimension == modular.codimension;
    if has_codimension && is_finite(engine, &Plan::new(generators.clone()), &modular.place)? {
        return Ok(Verdict::Proved);
    }
    // Where J is everything, J / I has just been tried.
    let is_proved = codimension != Some(0)
        && generate_everything(&Engine { width: rank, ..*engine }, &in_firsts(engine, &reducer, generators)?)?;
    Ok(if is_proved { Verdict::Proved } else { Verdict::Open })
}

/// The members as vectors of their coefficients.
fn in_firsts<K: Eliminable>(engine: &Engine<K>, groebner: &Reducer<K>, members: &Rows<K>) -> Result<Rows<K>> {
    let meter = &mut engine.meter("prove");
    let expression = Expression::new(engine.signature(), groebner, members.iter().count(), meter)?;
    let found = groebner.with_divider(|_, divider| {
        let rows = members.copied_to(&mut divider.forest)?;
        Ok(expression.express(rows, divider, meter)?.ok().expect("they have been divided before"))
    })?;
    let mut forest = engine.forest();
    let mut reversal = Reversal::default();
    let mut forwards = |component: usize, backwards: WordId| {
        let root = forest.root(component)?;
        reversal.follow(&found.words, backwards, &mut forest, root, meter)
    };
    let mut vectors = Vec::new();
    for combination in &found.combinations {
        let mut vector: Row<K> = Vec::new();
        for (component, coefficient) in combination {
            for (word, value) in coefficient {
                vector.push((forwards(*component, *word)?, value.clone()));
            }
        }
        vectors.push(vector);
    }
    Ok(Rows::new(&forest, vectors))
}

/// Whether the first prime that suits the vectors proves that they generate the whole free module.
fn generate_everything<K: Eliminable>(engine: &Engine<K>, vectors: &Rows<K>) -> Result<bool> {
    for place in engine.k.places(engine.simplifies_always()) {
        if let Some(modular) = Modular::new(engine, vectors, place)? {
            return Ok(
                modular.codimension == Some(0) && is_finite(engine, &Plan::new(vectors.clone()), &modular.place)?
            );
        }
    }
    Ok(false)
}
