//! Folding in rounds, each of which divides by all the relations at once. It suits dense vectors.

use super::presentation::{Pass, Presentation, TwoWay};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::partial_module::{Action, Actions, Edge};
use crate::error::Result;
use crate::field::{Arithmetic, negated};
use crate::linalg::{Accumulator, Augmented, Eliminable, Eliminator, Outcome, Vector, batches, eliminate_all};
use crate::tuning;
use std::mem::take;

/// Folds until no relation is left, or until they only trickle in. The edges then come back in echelon form.
///
/// Each round but the last finds a relation that is not zero, so the next one lowers the dimension.
pub(crate) fn in_rounds<K: Eliminable>(
    engine: &Engine<K>,
    mut presentation: Presentation<K>,
    meter: &mut Meter,
) -> Result<Pass<K, TwoWay<K>>> {
    let sum = &mut engine.accumulator();
    let mut is_last = false;
    loop {
        let mut module = presentation.quotient(engine, meter)?;
        let terms = module.term_count();
        let fold = |edges, sum: &mut _, meter: &mut Meter| Round::of_letter(engine, edges, is_last, sum, meter);
        let letters = eliminate_all(by_letter(take(&mut module.edges)), terms, sum, meter, fold)?;
        let Round { edges, relations, actions, forward, backward } =
            letters.into_iter().fold(Round::new(), Round::join);
        if relations.is_empty() {
            module.edges = edges;
            return Ok(Pass::Folded(module, (!is_last).then(|| Actions::of(actions))));
        }
        if is_last {
            module.edges = forward;
            return Ok(Pass::Unfinished(TwoWay { presentation: Presentation { module, relations }, backward }));
        }
        is_last = relations.len() < tuning::RELATIONS_PER_ROUND;
        module.edges = edges;
        presentation = Presentation { module, relations };
    }
}

fn by_letter<K: Arithmetic>(mut edges: Vec<Edge<K>>) -> Vec<Vec<Edge<K>>> {
    edges.sort_by_cached_key(|edge| edge.letter);
    let mut groups: Vec<Vec<Edge<K>>> = Vec::new();
    for edge in edges {
        match groups.last_mut() {
            Some(group) if group[0].letter == edge.letter => group.push(edge),
            _ => groups.push(vec![edge]),
        }
    }
    groups
}

/// What a round makes of some edges.
struct Round<K: Eliminable> {
    /// Those that are kept, whose sources are independent. For an invertible letter their targets are too.
    edges: Vec<Edge<K>>,
    /// What the others say, given those.
    relations: Vec<Vector<K>>,
    /// The eliminations that found them. If there is no relation, they are the actions of the letters.
    actions: Vec<Action<K>>,
    /// If they were asked for, echelon forms of the edges in each direction.
    forward: Vec<Edge<K>>,
    backward: Vec<Edge<K>>,
}

impl<K: Eliminable> Round<K> {
    fn new() -> Self {
        Self {
            edges: Vec::new(),
            relations: Vec::new(),
            actions: Vec::new(),
            forward: Vec::new(),
            backward: Vec::new(),
        }
    }

    fn join(mut self, other: Self) -> Self {
        self.edges.extend(other.edges);
        self.relations.extend(other.relations);
        self.actions.extend(other.actions);
        self.forward.extend(other.forward);
        self.backward.extend(other.backward);
        self
    }

    fn of_letter(
        engine: &Engine<K>,
        edges: Vec<Edge<K>>,
        with_echelons: bool,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Self> {
        let density = engine.density();
        let eliminator = || if with_echelons { Eliminator::with_residuals(density) } else { Eliminator::new(density) };
        let reversed = |edges: Vec<Edge<K>>| edges.into_iter().map(Edge::reversed).collect();
        let letter = edges[0].letter;
        let mut round = Self::new();
        let mut there = Action { letter, edges: eliminator() };
        [round.edges, round.forward] =
            with_independent_sources(edges, &mut there.edges, &mut round.relations, sum, meter)?;
        round.actions.push(there);
        if let Some(inverse) = engine.signature().inverse(letter) {
            let mut back = Action { letter: inverse, edges: eliminator() };
            let [kept, backward] =
                with_independent_sources(reversed(round.edges), &mut back.edges, &mut round.relations, sum, meter)?;
            round.edges = reversed(kept);
            round.backward = backward;
            round.actions.push(back);
        }
        if !round.relations.is_empty() {
            round.actions.clear();
        }
        Ok(round)
    }
}

/// Those of one letter's edges whose sources are independent, and their residuals if the eliminator reports any.
/// Where a combination of sources is zero, the same combination of targets joins the relations.
fn with_independent_sources<K: Eliminable>(
    mut edges: Vec<Edge<K>>,
    eliminator: &mut Eliminator<K>,
    relations: &mut Vec<Vector<K>>,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<[Vec<Edge<K>>; 2]> {
    let mut kept = Vec::new();
    let mut residuals = Vec::new();
    // The shortest are the ones to keep.
    edges.sort_by_cached_key(|edge| edge.source.len());
    for batch in batches(edges) {
        let rows =
            batch.iter().map(|edge| Augmented::new(edge.source.clone(), negated(sum.field(), &edge.target))).collect();
        for (edge, outcome) in batch.into_iter().zip(eliminator.insert(rows, sum, meter)?) {
            match outcome {
                Outcome::Dependent(relation) if relation.is_empty() => {}
                Outcome::Dependent(relation) => relations.push(relation),
                Outcome::Independent { residual, .. } => {
                    residuals.extend(residual.map(|row| Edge {
                        letter: edge.letter,
                        source: row.key,
                        target: negated(sum.field(), &row.tag),
                    }));
                    kept.push(edge);
                }
            }
        }
    }
    debug_assert_eq!(kept.len(), eliminator.rank());
    Ok([kept, residuals])
}
