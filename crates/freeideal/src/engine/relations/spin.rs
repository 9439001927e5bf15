//! The submodule that one vector generates under some linear maps, on a basis of its images under words.

use crate::control::Meter;
use crate::engine::context::Engine;
use crate::error::Result;
use crate::field::support;
use crate::index::{Index, Table};
use crate::linalg::{Augmented, Column, Eliminable, Eliminator, Outcome, Vector};

/// The first basis vector is the start, and each later one is the image of an earlier one.
pub(super) struct Spun<K: Eliminable> {
    /// The basis, in the coordinates of the start.
    pub basis: Table<Column, Vector<K>>,
    /// For each basis vector but the first, the earlier one and the number of the map.
    pub origins: Table<Column, Option<(Column, usize)>>,
    /// The images of each basis vector under the maps, in this basis.
    pub images: Table<Column, Vec<Vector<K>>>,
}

/// A map of a vector, by its number.
pub(super) type Maps<'a, K> = &'a mut dyn FnMut(&Vector<K>, usize, &mut Meter) -> Result<Vector<K>>;

/// The start must not be zero.
pub(super) fn spin<K: Eliminable>(
    engine: &Engine<K>,
    start: Vector<K>,
    map_count: usize,
    map: Maps<K>,
    meter: &mut Meter,
) -> Result<Spun<K>> {
    let k = engine.k;
    let mut spun = Spun { basis: Table::default(), origins: Table::default(), images: Table::default() };
    let mut eliminator = Eliminator::<K>::new(engine.density());
    let sum = &mut engine.accumulator();
    // Each candidate has a tag of its own. This has the basis vector of those that are kept.
    let mut kept: Table<Column, Option<Column>> = Table::default();
    let mut candidates = vec![(None, start)];
    while !candidates.is_empty() {
        let tags = Column::range(kept.len()..kept.len() + candidates.len());
        let rows =
            candidates.iter().zip(tags).map(|((_, vector), tag)| Augmented::new(vector.clone(), vec![(tag, k.one())]));
        let outcomes = eliminator.insert_all(rows, sum, meter)?;
        let first_new = spun.basis.len();
        for ((origin, vector), outcome) in candidates.drain(..).zip(outcomes) {
            let own = kept.push(None)?;
            let image = match outcome {
                Outcome::Independent { .. } => {
                    let column = spun.basis.push(vector)?;
                    spun.origins.define(column, origin);
                    spun.images.define(column, Vec::new());
                    kept[own] = Some(column);
                    vec![(column, k.one())]
                }
                Outcome::Dependent(mut relation) => {
                    let position = support(&relation).position(|tag| tag == own).expect("nothing cancels its own tag");
                    let (_, coefficient) = relation.swap_remove(position);
                    k.divide(&mut relation, &k.neg(&coefficient));
                    relation
                        .into_iter()
                        .map(|(tag, value)| (kept[tag].expect("it depends on kept rows"), value))
                        .collect()
                }
            };
            if let Some((source, _)) = origin {
                spun.images[source].push(image);
            }
        }
        for source in Column::range(first_new..spun.basis.len()) {
            for number in 0..map_count {
                candidates.push((Some((source, number)), map(&spun.basis[source], number, meter)?));
            }
        }
    }
    Ok(spun)
}
