//! The choice of an enumeration, and its finished table.

use super::infinite::refuse_if_infinite;
use super::parameters::suggest_parameters;
use super::pieces::enumerate_in_pieces;
use super::primes::enumerate_through_primes;
use super::schedule::enumerate_vectors;
use super::table::VectorTable;
use super::two_terms::{self, NonZero};
use super::units::modulo_relations;
use super::vectors::Patience;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::fold::{Coefficients, Folded};
use crate::engine::partial_module::PartialModule;
use crate::engine::rows::Rows;
use crate::enumeration::{Cosets, OnlyOne};
use crate::error::Result;
use crate::graph::Weight;
use crate::lazy::Lazy;
use crate::linalg::{Density, Eliminable};
use crate::word::Signature;

/// With so many terms beyond those of a sparse table, the rows count as filling.
const FILLING_TERMS: usize = 1 << 21;
/// A divisor of so many bits counts as swelling.
const SWELLING_BITS: usize = 1 << 10;

pub(crate) struct Enumerated<K: Eliminable> {
    table: Finished<K>,
    /// It takes several times the room of the table, and the dimension does not need it.
    folded: Lazy<Folded<K>>,
}

enum Finished<K: Eliminable> {
    Cosets(Cosets<OnlyOne>),
    WeightedCosets(Cosets<NonZero<K>>),
    /// The quotient is their direct sum.
    Vectors(Vec<VectorTable<K>>),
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
        refuse_if_infinite(engine, signature, generators, relations)?;
        let mut rows = generators.iter().chain(relations.iter());
        // A forced density is meant to reach the linear algebra.
        let is_graph = engine.density() == Density::Measured && rows.clone().all(|row| row.len() <= 2);
        Ok(if !is_graph {
            Finished::Vectors(by_vectors(engine, signature, generators, relations)?)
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
            Finished::Vectors(tables) => tables.iter().map(VectorTable::dimension).sum(),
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
                Finished::Vectors(tables) => return Ok(Folded::from_module(engine, direct_sum(tables, meter)?, None)),
            };
            debug_assert!(graph.is_folded(engine));
            Ok(Folded::from_graph(engine, graph))
        })
    }
}

/// One enumeration, unless its rows fill or its numbers swell, and there is a remedy for that.
fn by_vectors<K: Eliminable>(
    engine: &Engine<K>,
    signature: &Signature,
    generators: &Rows<K>,
    relations: &Rows<K>,
) -> Result<Vec<VectorTable<K>>> {
    let plainly = |patience| enumerate_vectors(engine, signature, generators, relations, patience);
    let may_split = K::HAS_FACTORS && engine.width == 1 && generators.iter().next().is_none();
    let may_lift = K::MAY_HAVE_PLACES && generators.iter().any(|row| row.len() > 2);
    let patience = Patience {
        terms: if may_split { FILLING_TERMS } else { usize::MAX },
        bits: if may_lift { SWELLING_BITS } else { usize::MAX },
        ..Patience::ENDLESS
    };
    if !engine.simplifies_always() {
        match plainly(patience) {
            Err(error) if error.is_over_budget() => {}
            outcome => return outcome.map(|table| vec![table]),
        }
    }
    // The constants keep a remedy from being compiled for a field that never takes it.
    let remedied = if K::HAS_FACTORS && may_split {
        enumerate_in_pieces(engine, signature, relations)?
    } else if K::MAY_HAVE_PLACES && may_lift {
        enumerate_through_primes(engine, signature, generators, relations, patience)?.map(|table| vec![table])
    } else {
        None
    };
    remedied.map_or_else(|| Ok(vec![plainly(Patience::ENDLESS)?]), Ok)
}

fn direct_sum<K: Eliminable>(tables: &[VectorTable<K>], meter: &mut Meter) -> Result<PartialModule<K>> {
    let (first, others) = tables.split_first().expect("there is a table");
    let mut module = first.to_module(meter)?;
    for table in others {
        module.add_summand(&table.to_module(meter)?, &[0], meter.control)?;
    }
    Ok(module)
}
