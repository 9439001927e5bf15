//! A submodule as the engine keeps it. Before the plan sees the generators, they are simplified, once:
//!
//! | Step | Where |
//! |---|---|
//! | Split them into direct summands, and treat each alone. | A^n, unless they are small |
//! | Shorten chains. | They are long polynomials in one word. |
//! | Lift fewer generators from primes. | Infinite fields, unless they are small or bulky, or fold as a graph |
//!
//! Many generators of two terms need none of this, and go to the fold even if their words lie in several trees.
//! With relations there is no plan: an enumeration takes the place of all this, and of the fold.

use super::chains::{by_euclid, shorten_chains};
use super::context::Engine;
use super::fold::Folded;
use super::forms::reduced_from_basis;
use super::lifting::{Independent, Lifted, lift};
use super::paper::Listener;
use super::partial_module::PartialModule;
use super::plan::{Plan, basis_of_fold, fold, reduced_of_fold};
use super::relations::Enumerated;
use super::rows::{ExposureBasis, ReducedSystem, Rows, on_one_tree, word_count};
use super::shape::{Bulky, Shape, is_large_graph};
use super::summands::{Summand, joined, split};
use super::trial::basis_by_paper;
use crate::control::ModularAnswer;
use crate::error::Result;
use crate::lazy::{Lazy, Typed};
use crate::linalg::Eliminable;
use crate::strategy::Strategy;
use crate::tuning;
use std::sync::Arc;

const SUMMANDS: &str = "split into direct summands";
const CHAINS: &str = "Euclid's algorithm in the powers of a word";

/// The generators of a submodule, and what has been computed from them. Its engine must have one order throughout.
pub(crate) struct Problem<K: Eliminable> {
    /// A list for each tree.
    generators: Vec<Rows<K>>,
    /// Elements of A, whose words count from the identity under every order, and the place of their enumeration.
    relations: Option<(Rows<K>, SharedEnumeration)>,
    simplified: Lazy<Simplified<K>>,
    invariants: Lazy<Invariants>,
}

/// An enumeration does not depend on the order, so problems that differ in nothing else and have one root can share it.
pub(crate) type SharedEnumeration = Arc<Lazy<Typed>>;

/// The rank and the codimension.
type Invariants = (usize, Option<usize>);

#[expect(clippy::large_enum_variant, reason = "a problem has one, and it is seldom enumerated")]
enum Simplified<K: Eliminable> {
    Whole(Part<K>),
    /// Each part after its components, and the fold of them all.
    Sum(Vec<(Vec<usize>, Part<K>)>, Lazy<Folded<K>>),
    Graph(Folded<K>),
    Enumerated(Arc<Enumerated<K>>),
}

struct Part<K: Eliminable> {
    plan: Plan<K>,
    independent: Option<Independent>,
    /// What a prime suggests, if the plan has to do without a proof of it.
    unproved: Option<ModularAnswer>,
}

impl<K: Eliminable> Problem<K> {
    pub fn new(generators: Rows<K>) -> Self {
        Self::on_trees(vec![generators])
    }

    pub fn on_trees(generators: Vec<Rows<K>>) -> Self {
        Self { generators, relations: None, simplified: Lazy::new(), invariants: Lazy::new() }
    }

    pub fn with_relations(self, relations: Rows<K>, enumeration: SharedEnumeration) -> Self {
        Self { relations: Some((relations, enumeration)), ..self }
    }

    /// The words of the generators, with their prefixes.
    pub fn word_count(&self) -> usize {
        word_count(&self.generators)
    }

    fn on_one_tree(&self, engine: &Engine<K>) -> Result<Rows<K>> {
        on_one_tree(&self.generators, engine.forest(), engine.control)
    }

    fn simplified(&self, engine: &Engine<K>) -> Result<&Simplified<K>> {
        self.simplified.get(|| {
            if let Some((relations, enumeration)) = &self.relations {
                let enumerate = || Enumerated::new(engine, &self.on_one_tree(engine)?, relations).map(Arc::new);
                return enumeration.typed(enumerate).cloned().map(Simplified::Enumerated);
            }
            if engine.control.strategy() == Strategy::Automatic && is_large_graph(&self.generators) {
                return fold(engine, &self.generators).map(Simplified::Graph);
            }
            let generators = self.on_one_tree(engine)?;
            let splits = engine.width > 1 && is_worth_simplifying(engine, &generators);
            let Some(summands) = splits.then(|| split(engine, &generators)).transpose()?.flatten() else {
                return Part::new(engine, generators).map(Simplified::Whole);
            };
            engine.control.announce(SUMMANDS);
            let part = |Summand { components, generators }| {
                let part = Part::new(&engine.on(&components), generators)?;
                Ok((components, part))
            };
            Ok(Simplified::Sum(summands.into_iter().map(part).collect::<Result<_>>()?, Lazy::new()))
        })
    }

    /// The fold, which knows the members.
    pub fn folded(&self, engine: &Engine<K>) -> Result<&Folded<K>> {
        let (parts, folded) = match self.simplified(engine)? {
            Simplified::Whole(part) => return part.by_plan(engine, Plan::folded),
            Simplified::Graph(folded) => return Ok(folded),
            Simplified::Enumerated(quotient) => return quotient.folded(engine),
            Simplified::Sum(parts, folded) => (parts, folded),
        };
        folded.get(|| {
            let mut module = PartialModule::zero(engine.width);
            for (components, part) in parts {
                module.add_summand(
                    part.by_plan(&engine.on(components), Plan::folded)?.module(engine)?,
                    components,
                    engine.control,
                )?;
            }
            Ok(Folded::from_module(engine, module, None))
        })
    }

    pub fn rank_and_codimension(&self, engine: &Engine<K>) -> Result<Invariants> {
        let compute = || match self.simplified(engine)? {
            Simplified::Whole(part) => part.rank_and_codimension(engine),
            Simplified::Graph(folded) => Ok((folded.rank(), folded.codimension())),
            // The formula of Schreier and Lewin.
            Simplified::Enumerated(quotient) => {
                let dimension = quotient.dimension();
                Ok((engine.width + engine.rank() * dimension - dimension, Some(dimension)))
            }
            Simplified::Sum(parts, _) => {
                parts.iter().try_fold((0, Some(0)), |(rank, codimension), (components, part)| {
                    let (own_rank, own_codimension) = part.rank_and_codimension(&engine.on(components))?;
                    Ok((rank + own_rank, codimension.zip(own_codimension).map(|(a, b): (usize, usize)| a + b)))
                })
            }
        };
        self.invariants.get(compute).copied()
    }

    /// The codimension, if a fold of the whole has shown it.
    pub fn known_codimension(&self) -> Option<Option<usize>> {
        match self.simplified.known()? {
            Simplified::Whole(part) => part.plan.known_fold().map(Folded::codimension),
            Simplified::Graph(folded) => Some(folded.codimension()),
            Simplified::Enumerated(quotient) => Some(Some(quotient.dimension())),
            Simplified::Sum(..) => None,
        }
    }

    pub fn basis(&self, engine: &Engine<K>) -> Result<ExposureBasis<K>> {
        match self.simplified(engine)? {
            Simplified::Whole(part) => part.by_plan(engine, Plan::basis),
            Simplified::Graph(_) | Simplified::Enumerated(_) => basis_of_fold(engine, self.folded(engine)?),
            Simplified::Sum(parts, _) => {
                let bases = parts.iter().map(|(components, part)| {
                    Ok((&components[..], part.by_plan(&engine.on(components), Plan::basis)?))
                });
                joined(engine, bases.collect::<Result<_>>()?)
            }
        }
    }

    pub fn reduced(&self, engine: &Engine<K>) -> Result<ReducedSystem<K>> {
        match self.simplified(engine)? {
            Simplified::Whole(part) => part.by_plan(engine, Plan::reduced),
            Simplified::Graph(_) | Simplified::Enumerated(_) => reduced_of_fold(engine, self.folded(engine)?),
            Simplified::Sum(..) => reduced_from_basis(engine, self.basis(engine)?),
        }
    }

    /// The paper's algorithm as it is printed, on the generators as they were given.
    pub fn basis_by_paper(&self, engine: &Engine<K>, listen: Listener<K>) -> Result<ExposureBasis<K>> {
        debug_assert!(self.relations.is_none());
        basis_by_paper(engine, &self.on_one_tree(engine)?, listen)
    }
}

fn is_worth_simplifying<K: Eliminable>(engine: &Engine<K>, generators: &Rows<K>) -> bool {
    let parameters = engine.k.generators().0.parameters.len();
    let most = (0..parameters).fold(tuning::SIMPLIFIED_TREE, |most, _| most / tuning::SWELL_PER_PARAMETER);
    match engine.control.strategy() {
        Strategy::Automatic => generators.tree().len() > most && generators.iter().nth(1).is_some(),
        forced => forced == Strategy::Simplify,
    }
}

impl<K: Eliminable> Part<K> {
    fn new(engine: &Engine<K>, generators: Rows<K>) -> Result<Self> {
        let plain = |generators| Self { plan: Plan::new(generators), independent: None, unproved: None };
        if !is_worth_simplifying(engine, &generators) {
            return Ok(plain(generators));
        }
        if !K::MAY_HAVE_PLACES || engine.k.places(engine.simplifies_always()).next().is_none() {
            let shorten = |engine: &Engine<K>, chain: &Rows<K>| {
                engine.control.announce(CHAINS);
                by_euclid(engine, chain)
            };
            return Ok(plain(shorten_chains(engine, &generators, shorten)?.unwrap_or(generators)));
        }
        let shorten = |engine: &Engine<K>, chain: &Rows<K>| match lift(engine, chain)? {
            Lifted::Generators(fewer) => Ok(Some(fewer)),
            _ => Ok(None),
        };
        let generators = shorten_chains(engine, &generators, shorten)?.unwrap_or(generators);
        let suits_primes = generators.iter().any(|row| row.len() > 2) && Shape::of(&generators).bulky == Bulky::None;
        let lifts = is_worth_simplifying(engine, &generators) && (suits_primes || engine.simplifies_always());
        Ok(match if lifts { lift(engine, &generators)? } else { Lifted::Nothing(None) } {
            Lifted::Generators(fewer) => plain(fewer),
            Lifted::Independent(independent) => Self { independent: Some(independent), ..plain(generators) },
            Lifted::Nothing(unproved) => Self { unproved, ..plain(generators) },
        })
    }

    fn rank_and_codimension(&self, engine: &Engine<K>) -> Result<Invariants> {
        if K::MAY_HAVE_PLACES
            && let Some(independent) = &self.independent
            && self.plan.known_fold().is_none()
        {
            let proved = || match independent.codimension(engine, &self.plan)? {
                Some(codimension) => Ok((independent.answer.rank, codimension)),
                None => self.plan.rank_and_codimension(engine),
            };
            return engine.control.while_unproved(Some(independent.answer), proved);
        }
        self.by_plan(engine, Plan::rank_and_codimension)
    }

    fn by_plan<'a, T>(
        &'a self,
        engine: &Engine<K>,
        ask: impl FnOnce(&'a Plan<K>, &Engine<K>) -> Result<T>,
    ) -> Result<T> {
        engine.control.while_unproved(self.unproved, || ask(&self.plan, engine))
    }
}
