//! The plan: which methods run, and in which order. Nothing else chooses between them, once `problem.rs`
//! has simplified the generators.
//!
//! Fold, walk and pair always apply. The paper's algorithm is faster on a few generators that collapse
//! or are nearly a basis already, so it gets a try at those, under a work budget near their size:
//!
//! | Generators | Before a fold | For a basis, before that |
//! |---|---|---|
//! | bulky | interreduce | interreduce, then try the order on the result |
//! | few and long | interreduce | try the order |
//! | few | | try the order |
//! | others | | |
//!
//! To *interreduce* is to try under shortlex, for the sake of better generators. For a fold it ends where
//! it stalls. Where the order is shortlex and all generators take part, it is the try of the order as well.

use super::context::Engine;
use super::fold::{self, Folded, Pass, Presentation};
use super::forms::reduced_from_basis;
use super::pair::pair;
use super::partial_module::{Actions, PartialModule};
use super::rows::{ExposureBasis, ReducedSystem, Relations, Rows};
use super::shape::{Bulky, Shape};
use super::transversal::codimension;
use super::trial::{Purpose, Trial, basis_by_paper, try_paper};
use super::walk;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Term;
use crate::lazy::Lazy;
use crate::linalg::{Density, Eliminable};
use crate::order::{Compare, Comparer};
use crate::strategy::Strategy;
use crate::tuning;
use crate::word::{Forest, WordId};
use std::borrow::Cow;
use std::slice::from_ref;
use std::sync::Arc;

// The names under which the methods are announced.
const PAPER_ON_TRIAL: &str = "the paper's algorithm, within a budget";
const INTERREDUCTION: &str = "the paper's algorithm under shortlex, within a budget";
const GRAPH_FOLD: &str = "fold on a graph";
const TRANSLATES: &str = "solve translates of the short relations";
const SPARSE_FOLD: &str = "fold by sparse elimination";
const BULK_FOLD: &str = "fold in rounds";
const GRAPH_WALK: &str = "walk on a graph, and pair";
const LINEAR_WALK: &str = "walk by linear algebra, and pair";

/// Generators that are simplified, and what has been computed from them. Its engine must have one order throughout.
pub(super) struct Plan<K: Eliminable> {
    generators: Rows<K>,
    shape: Shape,
    /// The outcome of interreducing, for each purpose.
    under_shortlex: [Lazy<Trial<K>>; 2],
    folded: Lazy<Folded<K>>,
}

impl<K: Eliminable> Plan<K> {
    pub fn new(generators: Rows<K>) -> Self {
        Self {
            shape: Shape::of(&generators),
            generators,
            under_shortlex: [Lazy::new(), Lazy::new()],
            folded: Lazy::new(),
        }
    }

    pub fn generators(&self) -> &Rows<K> {
        &self.generators
    }

    fn interreduces(&self, engine: &Engine<K>) -> bool {
        match engine.control.strategy() {
            Strategy::Automatic => self.shape.bulky != Bulky::None || self.shape.is_few_and_long,
            forced => forced == Strategy::Interreduce,
        }
    }

    /// The fold, which knows the rank, the codimension and the members.
    pub fn folded(&self, engine: &Engine<K>) -> Result<&Folded<K>> {
        self.folded.get(|| match self.interreduces(engine) {
            true => fold(engine, from_ref(&*self.interreduced(engine, Purpose::Fold)?)),
            false => fold(engine, from_ref(&self.generators)),
        })
    }

    /// If interreducing gives a basis of the whole, they need no fold.
    pub fn rank_and_codimension(&self, engine: &Engine<K>) -> Result<(usize, Option<usize>)> {
        if self.interreduces(engine)
            && !matches!(self.shape.bulky, Bulky::From(_))
            && let Trial::Basis(basis) = self.under_shortlex(engine, Purpose::Fold)?
        {
            return Ok((basis.pairs.len(), codimension(engine, basis)?));
        }
        self.folded(engine).map(|folded| (folded.rank(), folded.codimension()))
    }

    /// The fold, if it has been needed.
    pub fn known_fold(&self) -> Option<&Folded<K>> {
        self.folded.known()
    }

    pub fn basis(&self, engine: &Engine<K>) -> Result<ExposureBasis<K>> {
        match self.without_walk(engine)? {
            Some(basis) => Ok(basis),
            None => basis_of_fold(engine, self.folded(engine)?),
        }
    }

    /// The reduced system, which needs no pairing after a walk.
    pub fn reduced(&self, engine: &Engine<K>) -> Result<ReducedSystem<K>> {
        match self.without_walk(engine)? {
            Some(basis) => reduced_from_basis(engine, basis),
            None => reduced_of_fold(engine, self.folded(engine)?),
        }
    }

    fn without_walk(&self, engine: &Engine<K>) -> Result<Option<ExposureBasis<K>>> {
        match engine.control.strategy() {
            Strategy::Automatic => self.try_own_order(engine),
            Strategy::Paper => basis_by_paper(engine, &self.generators, &mut |_, _| Ok(())).map(Some),
            _ => Ok(None),
        }
    }

    /// The basis, if the generators suit the paper's algorithm and it stays within its budget.
    fn try_own_order(&self, engine: &Engine<K>) -> Result<Option<ExposureBasis<K>>> {
        let try_on = |generators: &Rows<K>| {
            engine.control.announce(PAPER_ON_TRIAL);
            try_paper(engine, generators.tree(), generators.iter().collect(), engine.comparer(), Purpose::Basis)
                .map(Trial::into_basis)
        };
        match self.shape.bulky {
            Bulky::None if !self.shape.is_few => Ok(None),
            Bulky::None if !(self.shape.is_few_and_long && is_shortlex(engine)) => try_on(&self.generators),
            Bulky::None | Bulky::All if is_shortlex(engine) => {
                Ok(self.under_shortlex(engine, Purpose::Basis)?.clone().into_basis())
            }
            _ => {
                let generators = self.interreduced(engine, Purpose::Basis)?;
                if Shape::of(&generators).is_few { try_on(&generators) } else { Ok(None) }
            }
        }
    }

    /// The generators that are interreduced, if any are.
    fn selected(&self) -> impl Iterator<Item = &[Term<WordId, K>]> {
        self.generators.iter().filter(|row| self.shape.bulky.selects(row.len()))
    }

    /// A try for a basis serves a fold too, and one for a fold serves a basis unless it has stalled.
    fn under_shortlex(&self, engine: &Engine<K>, purpose: Purpose) -> Result<&Trial<K>> {
        let [for_basis, for_fold] = &self.under_shortlex;
        let unless_stalled = for_fold.known().filter(|trial| !matches!(trial, Trial::Stalled(..)));
        if let Some(trial) = for_basis.known().or(unless_stalled) {
            return Ok(trial);
        }
        self.under_shortlex[purpose as usize].get(|| {
            engine.control.announce(INTERREDUCTION);
            let comparer =
                if is_shortlex(engine) { engine.comparer() } else { Comparer::new(&engine.shortlex(), Compare::Term) };
            try_paper(engine, self.generators.tree(), self.selected().collect(), comparer, purpose)
        })
    }

    /// Generators of the same submodule, with the selected ones interreduced if that is a gain.
    fn interreduced(&self, engine: &Engine<K>, purpose: Purpose) -> Result<Cow<'_, Rows<K>>> {
        let trial = self.under_shortlex(engine, purpose)?;
        let Some((tree, rows)) = trial.generators() else {
            return Ok(Cow::Borrowed(&self.generators));
        };
        let rows = rows.into_iter().map(Vec::as_slice);
        let terms_before: usize = self.selected().map(<[_]>::len).sum();
        let terms_after: usize = rows.clone().map(<[_]>::len).sum();
        let most_terms = match trial {
            // Moving the terms has lengthened their words.
            Trial::Stalled(..) => terms_before / 2,
            // Long generators lose the letters that they share, which is worth some more terms.
            _ if self.shape.is_few_and_long => tuning::GROWTH_OF_LONG * terms_before,
            _ => terms_before,
        };
        if terms_after >= most_terms && engine.control.strategy() == Strategy::Automatic {
            return Ok(Cow::Borrowed(&self.generators));
        }
        let others = self.generators.iter().filter(|row| !self.shape.bulky.selects(row.len()));
        Ok(Cow::Owned(Rows::new(tree, rows.chain(others).map(<[_]>::to_vec).collect())))
    }
}

fn is_shortlex<K>(engine: &Engine<K>) -> bool {
    engine.order.is_shortlex() && (engine.compare == Compare::Term || engine.width == 1)
}

/// Generators of two terms fold as a graph, and only the others need linear algebra.
pub(super) fn fold<K: Eliminable>(engine: &Engine<K>, generators: &[Rows<K>]) -> Result<Folded<K>> {
    let meter = &mut engine.meter("fold");
    engine.control.announce(GRAPH_FOLD);
    let (graph, relations) = fold::on_graph(engine, generators, meter)?;
    if relations.is_empty() {
        return Ok(Folded::from_graph(engine, graph));
    }
    let translates = fold::translates(engine, &graph, &relations, meter)?;
    let mut presentation = Presentation { module: graph.to_module(engine)?, relations };
    if let Some(translates) = translates {
        engine.control.announce(TRANSLATES);
        presentation = presentation.modulo_translates(engine, &translates, meter)?;
    }
    let (module, actions) = fold_linearly(engine, presentation, meter)?;
    Ok(Folded::from_module(engine, module, actions))
}

/// One relation at a time while the vectors are sparse, and in rounds while they are dense and relations are plenty.
pub(super) fn fold_linearly<K: Eliminable>(
    engine: &Engine<K>,
    presentation: Presentation<K>,
    meter: &mut Meter,
) -> Result<(PartialModule<K>, Option<Actions<K>>)> {
    meter.progress.done = 0;
    meter.progress.total = None;
    // The backward edges are a copy.
    presentation.module.reserve_copy(engine.control)?;
    let mut state = fold::prepare_for_sparse(engine.signature(), presentation);
    let mut patience = 0;
    loop {
        engine.control.announce(SPARSE_FOLD);
        let dense = match fold::sparsely(engine, state, patience, meter)? {
            Pass::Folded(module, actions) => return Ok((module, actions)),
            Pass::Unfinished(dense) => dense,
        };
        engine.control.announce(BULK_FOLD);
        let before = meter.spent();
        state = match fold::in_rounds(engine, dense, meter)? {
            Pass::Folded(module, actions) => return Ok((module, actions)),
            Pass::Unfinished(rest) => rest,
        };
        // The sparse fold now gets as much work as the rounds took, so that changing over never dominates.
        patience = meter.spent() - before;
    }
}

pub(super) fn basis_of_fold<K: Eliminable>(engine: &Engine<K>, folded: &Folded<K>) -> Result<ExposureBasis<K>> {
    paired(engine, walk_fold(engine, folded)?)
}

pub(super) fn reduced_of_fold<K: Eliminable>(engine: &Engine<K>, folded: &Folded<K>) -> Result<ReducedSystem<K>> {
    let (forest, relations) = walk_fold(engine, folded)?;
    Ok(ReducedSystem { forest, relations: relations.into_values() })
}

fn walk_fold<K: Eliminable>(engine: &Engine<K>, folded: &Folded<K>) -> Result<(Forest, Relations<K>)> {
    match folded.graph() {
        // A forced density is meant to reach the kernels.
        Some(graph) if engine.density() == Density::Measured => {
            walked(engine, GRAPH_WALK, |forest| walk::on_graph(engine, graph, forest))
        }
        _ => walked(engine, LINEAR_WALK, |forest| {
            walk::on_module(engine, folded.module(engine)?, folded.take_actions(), forest)
        }),
    }
}

/// The basis of the kernel of A^n -> V, for a folded V that need not be generated by the roots.
pub(crate) fn basis_of_kernel<K: Eliminable>(
    engine: &Engine<K>,
    module: &PartialModule<K>,
) -> Result<ExposureBasis<K>> {
    paired(engine, walked(engine, LINEAR_WALK, |forest| walk::on_module(engine, module, None, forest))?)
}

fn walked<K: Eliminable>(
    engine: &Engine<K>,
    method: &'static str,
    walk: impl FnOnce(&mut Forest) -> Result<Relations<K>>,
) -> Result<(Forest, Relations<K>)> {
    engine.control.announce(method);
    let mut forest = engine.forest();
    let relations = walk(&mut forest)?;
    Ok((forest, relations))
}

fn paired<K: Eliminable>(engine: &Engine<K>, (forest, relations): (Forest, Relations<K>)) -> Result<ExposureBasis<K>> {
    let pairs = pair(engine, &forest, relations)?;
    Ok(ExposureBasis { tree: Arc::new(forest.into_tree()), pairs })
}
