//! The choice of an enumeration, and its finished table.

use super::parameters::suggest_parameters;
use super::table::VectorTable;
use super::two_terms::{self, NonZero};
use super::units::modulo_relations;
use super::vectors::enumerate_vectors;
use crate::engine::context::Engine;
use crate::engine::fold::{Coefficients, Folded};
use crate::engine::rows::Rows;
use crate::enumeration::{CosetTable, OnlyOne};
use crate::error::Result;
use crate::graph::Weight;
use crate::lazy::Lazy;
use crate::linalg::{Density, Eliminable};

pub(crate) struct Enumerated<K: Eliminable> {
    table: Finished<K>,
    /// It takes several times the room of the table, and the dimension does not need it.
    folded: Lazy<Folded<K>>,
}

enum Finished<K: Eliminable> {
    Cosets(CosetTable<OnlyOne>),
    WeightedCosets(CosetTable<NonZero<K>>),
    Vectors(VectorTable<K>),
}

impl<K: Eliminable> Enumerated<K> {
    /// The relations lie in A, and their words count from the identity.
    pub fn new(engine: &Engine<K>, generators: &Rows<K>, relations: &Rows<K>) -> Result<Self> {
        let table = Self::enumerate(engine, generators, relations);
        Ok(Self { table: table.map_err(|error| suggest_parameters(engine, relations, error))?, folded: Lazy::new() })
    }

    fn enumerate(engine: &Engine<K>, generators: &Rows<K>, relations: &Rows<K>) -> Result<Finished<K>> {
        let k = engine.k;
        let signature = &modulo_relations(engine.signature(), relations, &mut engine.meter("spell"))?;
        let mut rows = generators.iter().chain(relations.iter());
        // A forced density is meant to reach the linear algebra.
        let is_graph = engine.density() == Density::Measured && rows.clone().all(|row| row.len() <= 2);
        Ok(if !is_graph {
            Finished::Vectors(enumerate_vectors(engine, signature, generators, relations)?)
        } else if rows.all(|row| row.len() == 1 || row[0].1 == k.neg(&row[1].1)) {
            Finished::Cosets(two_terms::enumerate(engine, signature, OnlyOne, |_| (), generators, relations)?)
        } else {
            Finished::WeightedCosets(two_terms::enumerate(
                engine,
                signature,
                NonZero(k.clone()),
                |c| c,
                generators,
                relations,
            )?)
        })
    }

    pub fn dimension(&self) -> usize {
        match &self.table {
            Finished::Cosets(table) => table.dimension(),
            Finished::WeightedCosets(table) => table.dimension(),
            Finished::Vectors(table) => table.dimension(),
        }
    }

    /// The quotient, which is folded since each letter acts on all of it.
    pub fn folded(&self, engine: &Engine<K>) -> Result<&Folded<K>> {
        self.folded.get(|| {
            let meter = &mut engine.meter("fold");
            let weights = Coefficients::new(engine.k);
            let graph = match &self.table {
                Finished::Cosets(table) => {
                    table.to_graph(engine.signature(), weights, |_, ()| Ok(Weight::ONE), meter)?
                }
                Finished::WeightedCosets(table) => {
                    table.to_graph(engine.signature(), weights, Coefficients::store, meter)?
                }
                Finished::Vectors(table) => return Ok(Folded::from_module(engine, table.to_module(meter)?, None)),
            };
            debug_assert!(graph.is_folded(engine));
            Ok(Folded::from_graph(engine, graph))
        })
    }
}
