//! The quotient A^n / I in the basis of a finite transversal.

use super::division::{Divider, System};
use super::rows::Row;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::{PartialMap, Table};
use crate::linalg::{Column, Vector};
use crate::word::{Letter, WordId};

pub(crate) struct QuotientAction<K: Arithmetic> {
    /// For each generator, the image of each word of the transversal.
    pub images: Vec<Vec<Vector<K>>>,
    /// The class of each marked row.
    pub marked: Vec<Vector<K>>,
}

/// The transversal must be that of the system, and all words must be the divider's.
pub(crate) fn action_on_transversal<K: Arithmetic>(
    system: &System<K>,
    divider: &mut Divider<K>,
    transversal: Vec<WordId>,
    marked: Vec<Row<K>>,
    meter: &mut Meter,
) -> Result<QuotientAction<K>> {
    let transversal: Table<Column, WordId> = Table::numbering(transversal)?;
    let columns: PartialMap<WordId, Column> = transversal.entries().map(|(column, &word)| (word, column)).collect();
    let mut class_of = |row: Row<K>, divider: &mut Divider<K>| -> Result<Vector<K>> {
        let column = |word| columns.get(word).expect("a remainder is supported on the transversal");
        Ok(divider.remainder(system, row, meter)?.into_iter().map(|(word, value)| (column(word), value)).collect())
    };
    let mut images = Vec::new();
    for generator in (0..divider.forest.rank()).map(Letter::generator) {
        let image = |&word: &WordId| {
            let product = divider.forest.step(word, generator)?;
            class_of(vec![(product, divider.field().one())], divider)
        };
        images.push(transversal.values().iter().map(image).collect::<Result<_>>()?);
    }
    let marked = marked.into_iter().map(|row| class_of(row, divider)).collect::<Result<_>>()?;
    Ok(QuotientAction { images, marked })
}
