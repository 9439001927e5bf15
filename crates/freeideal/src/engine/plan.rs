//! The plan: which methods run, and in which order. Nothing else chooses between them.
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
//! To *interreduce* is to try under shortlex, for the sake of better generators. It is done at most
//! once. Where the order is shortlex and all generators take part, it is the try of the order as well.

use super::context::Engine;
use super::division::Divider;
use super::fold::{self, Folded, Pass, Presentation};
use super::forms::reduced_system;
use super::pair::pair;
use super::paper::{Intermediate, Listener, exposure_and_groebner_basis};
use super::partial_module::PartialModule;
use super::rows::{ExposureBasis, ReducedSystem, Relations, Row, Rows};
use super::shape::{Bulky, Shape};
use super::walk;
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Term, support};
use crate::lazy::Lazy;
use crate::linalg::{Density, Eliminable};
use crate::order::{Compare, Comparer, Order};
use crate::strategy::Strategy;
use crate::tuning;
use crate::word::{Forest, Tree, WordId};
use std::borrow::Cow;
use std::sync::Arc;

// The names under which the methods are announced.
const PAPER: &str = "the paper's algorithm";
const PAPER_ON_TRIAL: &str = "the paper's algorithm, within a budget";
const INTERREDUCTION: &str = "the paper's algorithm under shortlex, within a budget";
const GRAPH_FOLD: &str = "fold on a graph";
const SPARSE_FOLD: &str = "fold by sparse elimination";
const BULK_FOLD: &str = "fold in rounds";
const GRAPH_WALK: &str = "walk on a graph, and pair";
const LINEAR_WALK: &str = "walk by linear algebra, and pair";

/// The generators of a submodule, and what has been computed from them. Its engine must have one order throughout.
pub(crate) struct Problem<K: Eliminable> {
    generators: Rows<K>,
    shape: Shape,
    /// The outcome of interreducing; `None` if the budget ran out.
    shortlex_basis: Lazy<Option<ExposureBasis<K>>>,
    folded: Lazy<Folded<K>>,
}

impl<K: Eliminable> Problem<K> {
    pub fn new(generators: Rows<K>) -> Self {
        Self { shape: Shape::of(&generators), generators, shortlex_basis: Lazy::new(), folded: Lazy::new() }
    }

    /// The fold, which knows the rank, the codimension and the members.
    pub fn folded(&self, engine: &Engine<K>) -> Result<&Folded<K>> {
        let interreduces = match engine.control.strategy() {
            Strategy::Automatic => self.shape.bulky != Bulky::None || self.shape.is_few_and_long,
            forced => forced == Strategy::Interreduce,
        };
        self.folded.get(|| {
            if interreduces { fold(engine, &*self.interreduced(engine)?) } else { fold(engine, &self.generators) }
        })
    }

    /// The fold, if it has been needed.
    pub fn known_fold(&self) -> Option<&Folded<K>> {
        self.folded.known()
    }

    pub fn basis(&self, engine: &Engine<K>) -> Result<ExposureBasis<K>> {
        match self.without_walk(engine)? {
            Some(basis) => Ok(basis),
            None => paired(engine, self.walk(engine)?),
        }
    }

    /// The reduced system, which needs no pairing after a walk.
    pub fn reduced(&self, engine: &Engine<K>) -> Result<ReducedSystem<K>> {
        let Some(basis) = self.without_walk(engine)? else {
            let (forest, relations) = self.walk(engine)?;
            return Ok(ReducedSystem { forest, relations: relations.into_values() });
        };
        let (tree, groebner) = basis.into_groebner();
        let relations = reduced_system(engine, &tree, groebner)?;
        Ok(ReducedSystem { forest: Forest::reopen(&tree, engine.rank())?, relations })
    }

    fn without_walk(&self, engine: &Engine<K>) -> Result<Option<ExposureBasis<K>>> {
        match engine.control.strategy() {
            Strategy::Automatic => self.try_own_order(engine),
            Strategy::Paper => self.basis_by_paper(engine, &mut |_, _| Ok(())).map(Some),
            _ => Ok(None),
        }
    }

    fn walk(&self, engine: &Engine<K>) -> Result<(Forest, Relations<K>)> {
        let folded = self.folded(engine)?;
        match folded.graph() {
            // A forced density is meant to reach the kernels.
            Some(graph) if engine.density() == Density::Measured => {
                walked(engine, GRAPH_WALK, |forest| walk::on_graph(engine, graph, forest))
            }
            _ => walked(engine, LINEAR_WALK, |forest| {
                walk::on_module(engine, folded.module(engine.k), folded.take_actions(), forest)
            }),
        }
    }

    /// The paper's algorithm as it is printed, on the generators as they were given.
    pub fn basis_by_paper(&self, engine: &Engine<K>, listen: Listener<K>) -> Result<ExposureBasis<K>> {
        engine.control.announce(PAPER);
        let queue = self.generators.iter().map(<[_]>::to_vec).collect();
        let zero = zero_on(engine, self.generators.tree(), engine.comparer())?;
        exposure_and_groebner_basis(queue, zero, listen, &mut engine.meter("expose"))
    }

    /// The basis, if the generators suit the paper's algorithm and it stays within its budget.
    fn try_own_order(&self, engine: &Engine<K>) -> Result<Option<ExposureBasis<K>>> {
        let try_on = |generators: &Rows<K>| {
            engine.control.announce(PAPER_ON_TRIAL);
            try_paper(engine, generators.tree(), generators.iter().collect(), engine.comparer())
        };
        match self.shape.bulky {
            Bulky::None if !self.shape.is_few => Ok(None),
            Bulky::None if !(self.shape.is_few_and_long && is_shortlex(engine)) => try_on(&self.generators),
            Bulky::None | Bulky::All if is_shortlex(engine) => self.shortlex_basis(engine).cloned(),
            _ => {
                let generators = self.interreduced(engine)?;
                if Shape::of(&generators).is_few { try_on(&generators) } else { Ok(None) }
            }
        }
    }

    /// The generators that are interreduced, if any are.
    fn selected(&self) -> impl Iterator<Item = &[Term<WordId, K>]> {
        self.generators.iter().filter(|row| self.shape.bulky.selects(row.len()))
    }

    fn shortlex_basis(&self, engine: &Engine<K>) -> Result<&Option<ExposureBasis<K>>> {
        self.shortlex_basis.get(|| {
            engine.control.announce(INTERREDUCTION);
            let comparer = if is_shortlex(engine) {
                engine.comparer()
            } else {
                Comparer::new(&Order::shortlex(engine.order.alphabet().clone(), Default::default()), Compare::Term)
            };
            try_paper(engine, self.generators.tree(), self.selected().collect(), comparer)
        })
    }

    /// Generators of the same submodule, with the selected ones replaced by their shortlex basis if that is a gain.
    fn interreduced(&self, engine: &Engine<K>) -> Result<Cow<'_, Rows<K>>> {
        let Some(basis) = self.shortlex_basis(engine)? else { return Ok(Cow::Borrowed(&self.generators)) };
        let firsts = basis.pairs.iter().map(|pair| &pair.first[..]);
        let terms_before: usize = self.selected().map(<[_]>::len).sum();
        let terms_after: usize = firsts.clone().map(<[_]>::len).sum();
        // Long generators lose the letters that they share, which is worth some more terms.
        let growth = if self.shape.is_few_and_long { tuning::GROWTH_OF_LONG } else { 1 };
        if terms_after >= growth * terms_before && engine.control.strategy() == Strategy::Automatic {
            return Ok(Cow::Borrowed(&self.generators));
        }
        // The tree of the basis extends that of the generators.
        let others = self.generators.iter().filter(|row| !self.shape.bulky.selects(row.len()));
        Ok(Cow::Owned(Rows::new(&basis.tree, firsts.chain(others).map(<[_]>::to_vec).collect())))
    }
}

fn is_shortlex<K>(engine: &Engine<K>) -> bool {
    engine.order.is_shortlex() && (engine.compare == Compare::Term || engine.width == 1)
}

/// The zero submodule, with the words of `tree` under their own indices.
fn zero_on<K: Eliminable>(engine: &Engine<K>, tree: &Tree, comparer: Comparer) -> Result<Intermediate<K>> {
    let forest = Forest::reopen(tree, engine.rank())?;
    Ok(Intermediate::zero(Divider::new(engine.k, forest), comparer))
}

/// The paper's algorithm, on the shortest rows first; `None` if it passes its budget. A forced strategy has none.
fn try_paper<K: Eliminable>(
    engine: &Engine<K>,
    tree: &Tree,
    mut rows: Vec<&[Term<WordId, K>]>,
    comparer: Comparer,
) -> Result<Option<ExposureBasis<K>>> {
    let longest_word = |row: &[Term<WordId, K>]| support(row).map(|word| tree.depth(word)).max().unwrap_or(0);
    // Orbit reduction may carry every term of a row along its longest word.
    let allowance = |row: &&[_]| row.len() * (tuning::BUDGET_PER_TERM + tuning::BUDGET_PER_LETTER * longest_word(row));
    let mut meter = engine.meter("interreduce");
    if engine.control.strategy() == Strategy::Automatic {
        meter = meter.with_budget(rows.iter().map(allowance).sum());
    }
    rows.sort_by_cached_key(|row| (longest_word(row), row.len()));
    let queue = rows.into_iter().map(Row::<K>::from).collect();
    match exposure_and_groebner_basis(queue, zero_on(engine, tree, comparer)?, &mut |_, _| Ok(()), &mut meter) {
        Err(error) if error.is_over_budget() => Ok(None),
        result => result.map(Some),
    }
}

/// Generators of two terms fold as a graph, and only the others need linear algebra.
fn fold<K: Eliminable>(engine: &Engine<K>, generators: &Rows<K>) -> Result<Folded<K>> {
    let meter = &mut engine.meter("fold");
    engine.control.announce(GRAPH_FOLD);
    let (graph, relations) = fold::on_graph(engine, generators, meter)?;
    if relations.is_empty() {
        return Ok(Folded::from_graph(engine, graph));
    }
    fold_linearly(engine, Presentation { module: graph.to_module(engine.k), relations }, meter)
}

/// One relation at a time while the vectors are sparse, and in rounds while they are dense and relations are plenty.
fn fold_linearly<K: Eliminable>(
    engine: &Engine<K>,
    presentation: Presentation<K>,
    meter: &mut Meter,
) -> Result<Folded<K>> {
    meter.progress.done = 0;
    meter.progress.total = None;
    let mut state = fold::prepare_for_sparse(presentation);
    let mut patience = 0;
    loop {
        engine.control.announce(SPARSE_FOLD);
        let dense = match fold::sparsely(engine, state, patience, meter)? {
            Pass::Folded(module, actions) => return Ok(Folded::from_module(engine, module, actions)),
            Pass::Unfinished(dense) => dense,
        };
        engine.control.announce(BULK_FOLD);
        let before = meter.spent();
        state = match fold::in_rounds(engine, dense, meter)? {
            Pass::Folded(module, actions) => return Ok(Folded::from_module(engine, module, actions)),
            Pass::Unfinished(rest) => rest,
        };
        // The sparse fold now gets as much work as the rounds took, so that changing over never dominates.
        patience = meter.spent() - before;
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
