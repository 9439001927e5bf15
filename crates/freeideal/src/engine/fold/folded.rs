//! A folded submodule, and what is read off it.

use super::graph::ModuleGraph;
use super::tracing::members_on_graph;
use crate::engine::context::Engine;
use crate::engine::membership::Membership;
use crate::engine::partial_module::{Actions, PartialModule};
use crate::engine::rows::Row;
use crate::error::Result;
use crate::lazy::Lazy;
use crate::linalg::{Density, Eliminable};
use crate::word::Tree;

pub(crate) struct Folded<K: Eliminable> {
    graph: Option<ModuleGraph<K>>,
    /// If there is a graph, this is made from it when it is first needed.
    module: Lazy<PartialModule<K>>,
    membership: Membership<K>,
    rank: usize,
    codimension: Option<usize>,
}

impl<K: Eliminable> Folded<K> {
    pub(in crate::engine) fn from_graph(engine: &Engine<K>, graph: ModuleGraph<K>) -> Self {
        let counted = Self::counted(engine, graph.dimension(), graph.edge_count());
        Self { graph: Some(graph), ..counted }
    }

    pub(in crate::engine) fn from_module(
        engine: &Engine<K>,
        module: PartialModule<K>,
        actions: Option<Actions<K>>,
    ) -> Self {
        let counted = Self::counted(engine, module.dimension, module.edges.len());
        Self { module: module.into(), membership: Membership::new(actions), ..counted }
    }

    /// `edges` is the sum of dim D_s over the generators s. The rank follows from the Euler characteristic,
    /// and V is the whole quotient just if every D_s is V.
    fn counted(engine: &Engine<K>, dimension: usize, edges: usize) -> Self {
        debug_assert!(edges <= engine.rank() * dimension);
        let rank = engine.width + edges - dimension;
        let codimension = (edges == engine.rank() * dimension).then_some(dimension);
        Self { graph: None, module: Lazy::new(), membership: Membership::new(None), rank, codimension }
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    pub fn codimension(&self) -> Option<usize> {
        self.codimension
    }

    pub fn graph(&self) -> Option<&ModuleGraph<K>> {
        self.graph.as_ref()
    }

    pub fn module(&self, engine: &Engine<K>) -> Result<&PartialModule<K>> {
        self.module.get(|| self.graph().expect("a fold leaves a graph or a module").to_module(engine))
    }

    /// The actions of the letters, if the fold or a question has left them behind. The walk uses them up.
    pub(in crate::engine) fn take_actions(&self) -> Option<Actions<K>> {
        self.membership.take_actions()
    }

    /// Whether each row lies in the submodule.
    pub fn contains(&self, engine: &Engine<K>, tree: &Tree, rows: &[Row<K>]) -> Result<Vec<bool>> {
        match self.graph().filter(|graph| engine.density() == Density::Measured && graph.weights.stay_small()) {
            Some(graph) => members_on_graph(engine, graph, tree, rows),
            None => self.membership.decide(engine, self.module(engine)?, tree, rows),
        }
    }
}
