//! A linear fold under way.

use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::partial_module::{Actions, Edge, PartialModule};
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::{Index, IndexSet, Table};
use crate::linalg::{Augmented, Column, Eliminable, Eliminator, Outcome, Vector, batches};
use std::mem::take;

/// A partial module, and vectors of it that are still to be made zero. Folding never changes the module that it presents.
pub(crate) struct Presentation<K: Arithmetic> {
    pub module: PartialModule<K>,
    pub relations: Vec<Vector<K>>,
}

/// A presentation with edges of the inverses that exist too. Modulo the relations, they say what its own edges say.
pub(crate) struct TwoWay<K: Arithmetic> {
    pub(super) presentation: Presentation<K>,
    pub(super) backward: Vec<Edge<K>>,
}

/// How far one method of folding has come.
pub(crate) enum Pass<K: Eliminable, Rest> {
    /// With the actions of the letters, if they were found on the way.
    Folded(PartialModule<K>, Option<Actions<K>>),
    /// The other method suits what is left.
    Unfinished(Rest),
}

impl<K: Eliminable> Presentation<K> {
    /// V modulo the span of the relations, on the columns that are not their pivots. It need not be folded.
    pub(super) fn quotient(self, engine: &Engine<K>, meter: &mut Meter) -> Result<PartialModule<K>> {
        let Self { mut module, relations } = self;
        let sum = &mut engine.accumulator();
        let mut span: Eliminator<K> = Eliminator::new(engine.density());
        let outcomes = span.insert_all(relations.into_iter().map(Augmented::untagged), sum, meter)?;
        let pivots: IndexSet<Column> = outcomes.iter().filter_map(Outcome::pivot).collect();

        let holds_pivot = |vector: &&mut Vector<K>| support(vector).any(|column| pivots.contains(column));
        for mut batch in batches(module.vectors().filter(holds_pivot)) {
            let taken = batch.iter_mut().map(|vector| take(*vector)).collect();
            for (vector, reduction) in batch.into_iter().zip(span.reduce(taken, sum, meter)?) {
                *vector = reduction.unscaled(engine.k).key;
            }
        }

        let kept = Column::range(0..module.dimension).filter(|&column| !pivots.contains(column));
        let numbers = numbers_in(kept, module.dimension);
        renumber(module.vectors(), &numbers);
        module.dimension -= pivots.len();
        Ok(module)
    }
}

/// The place of each column in a list of some of them.
pub(crate) fn numbers_in(list: impl Iterator<Item = Column>, dimension: usize) -> Table<Column, Option<Column>> {
    let mut numbers = Table::filled(dimension, None);
    for (column, number) in list.zip(Column::range(0..dimension)) {
        numbers[column] = Some(number);
    }
    numbers
}

pub(crate) fn renumber<'a, V: 'a>(
    vectors: impl Iterator<Item = &'a mut Vec<(Column, V)>>,
    numbers: &Table<Column, Option<Column>>,
) {
    vectors
        .flatten()
        .for_each(|(column, _)| *column = numbers[*column].expect("no vector holds a column that is dropped"));
}
