//! Which relations are firsts, and what their seconds are.

use super::mirror::{Coordinates, by_block, mirror_images};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::{Exposed, RelationId, Relations, Row, head, inconsistent_order, lead};
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::Table;
use crate::linalg::{
    Accumulator, Augmented, Density, Eliminable, Eliminator, Outcome, Reduction, batches, eliminate_all,
};
use crate::parallel::map_all;
use crate::tuning;
use crate::word::{Forest, Letter, Tree, WordId};
use std::mem::take;

#[derive(Clone)]
enum Role<K: Arithmetic> {
    /// It is a first, with a multiple of its second.
    First(Option<Row<K>>),
    /// Its head is that of some second.
    CutBySecond,
}

/// The exposure basis of the submodule that has this reduced system.
pub(crate) fn pair<K: Eliminable>(
    engine: &Engine<K>,
    forest: &Forest,
    mut relations: Relations<K>,
) -> Result<Vec<Exposed<K>>> {
    let meter = &mut engine.meter("pair");
    let images = mirror_images::<K>(engine.signature(), forest, &relations);
    let mut roles = Table::filled(relations.len(), Role::<K>::CutBySecond);
    let mut large_blocks = Vec::new();
    for block in by_block::<K>(&images).chunk_by(|a, b| a.0 == b.0) {
        meter.spend(block.len())?;
        match *block {
            [(_, unpaired)] => roles[unpaired] = Role::First(None),
            [(_, first), (_, mirrored)] => roles[first] = Role::First(Some(moved(&mut relations[mirrored]))),
            _ => large_blocks.push(block.iter().map(|&(_, index)| index).collect::<Vec<_>>()),
        }
    }

    let map = MirrorMap { tree: forest, relations: &relations, images: &images, density: engine.density() };
    let terms = large_blocks.iter().flatten().map(|&index| relations[index].len()).sum();
    let sum = &mut engine.accumulator();
    let found = eliminate_all(large_blocks, terms, sum, meter, |block, sum, meter| map.seconds(block, sum, meter))?;
    for (first, second) in found.into_iter().flatten() {
        roles[first] = Role::First(Some(second));
    }

    let exposed = |(first, role)| match role {
        Role::First(second) => Some(Exposed { first, second }),
        Role::CutBySecond => None,
    };
    let pairs = relations.into_values().into_iter().zip(roles.into_values()).filter_map(exposed).collect();
    let pairs = make_all_monic(engine.k, pairs, meter)?;
    debug_assert!(heads_ascend(engine, forest, &pairs));
    Ok(pairs)
}

/// A short row is copied. The seconds then lie in memory in their own order, in which all later steps visit them.
fn moved<T: Clone>(row: &mut Vec<T>) -> Vec<T> {
    if row.len() <= 2 { row.clone() } else { take(row) }
}

fn make_all_monic<K: Arithmetic>(k: &K, pairs: Vec<Exposed<K>>, meter: &Meter) -> Result<Vec<Exposed<K>>> {
    /// Over Q one row can take long, so the control is looked at before one that costs this much.
    const COSTLY_ROW: usize = 1 << 12;
    let cost = |row: &Row<K>| k.cost(lead(row), row.len());
    let work = pairs.iter().map(|pair| 2 * cost(&pair.first)).sum();
    let monic = map_all(pairs, work, |mut pair| {
        for row in std::iter::once(&mut pair.first).chain(&mut pair.second) {
            if cost(row) > COSTLY_ROW {
                meter.check()?;
            }
            k.make_monic(row);
        }
        Ok(pair)
    });
    monic.into_iter().collect()
}

/// For assertions: whether the heads of the firsts ascend, and each second has a greater one than its first.
fn heads_ascend<K: Arithmetic>(engine: &Engine<K>, tree: &Tree, pairs: &[Exposed<K>]) -> bool {
    let mut comparer = engine.comparer();
    let heads = |pair: &Exposed<K>| std::iter::once(head(&pair.first)).chain(pair.second.as_deref().map(head));
    comparer.ascend(tree, pairs.iter().map(|pair| head(&pair.first)))
        && pairs.iter().all(|pair| comparer.ascend(tree, heads(pair)))
}

struct MirrorMap<'a, K: Arithmetic> {
    tree: &'a Tree,
    relations: &'a Relations<K>,
    images: &'a Table<RelationId, Coordinates<K>>,
    density: Density,
}

impl<K: Eliminable> MirrorMap<'_, K> {
    fn tail(&self, index: RelationId) -> Option<Letter> {
        self.tree.last(head(&self.relations[index]))
    }

    /// The firsts in a block, each with a multiple of its second. Half of a block ends in some `b`, and half in `b^-1`.
    fn seconds(
        &self,
        block: Vec<RelationId>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<(RelationId, Row<K>)>> {
        let b = self.tail(block[0]).ok_or_else(inconsistent_order)?;
        let dimension = block.len() / 2;
        // The firsts are the same in both spaces, so the second pass needs to look at those of the first alone.
        let mut candidates = block;
        let mut seconds = Vec::with_capacity(dimension);
        for letter in [b, b.inverse()] {
            let independent = self.independent(&candidates, letter, dimension, sum, meter)?;
            candidates = independent.iter().map(|&(index, _)| index).collect();
            let of_images = independent.into_iter().filter(|&(index, _)| self.tail(index) != Some(letter));
            let (firsts, residuals): (Vec<_>, Vec<_>) = of_images.unzip();
            seconds.extend(firsts.into_iter().zip(self.write_out(residuals, sum, meter)?));
        }
        Ok(seconds)
    }

    /// Runs through the candidates in the space of the relations that end in `letter`: each of these stands for
    /// itself, and each other for its image. Returns the independent ones, which are the firsts, with their
    /// residuals. The residual of an image is the second.
    fn independent(
        &self,
        mut candidates: &[RelationId],
        letter: Letter,
        dimension: usize,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<(RelationId, Coordinates<K>)>> {
        let one = sum.field().one();
        let coordinates = |index: RelationId| {
            if self.tail(index) == Some(letter) { vec![(index, one.clone())] } else { self.images[index].clone() }
        };
        let mut eliminator: Eliminator<K, RelationId> = Eliminator::by_heads(self.density);
        let mut independent = Vec::with_capacity(dimension);
        while independent.len() < dimension {
            // Once the space is spanned, no candidate is independent, so none is taken beyond that.
            let count = tuning::BATCH.min(dimension - independent.len());
            let batch = candidates.split_off(..count).ok_or_else(inconsistent_order)?;
            let rows = batch.iter().map(|&index| Augmented::untagged(coordinates(index))).collect();
            for (&index, outcome) in batch.iter().zip(eliminator.insert(rows, sum, meter)?) {
                if let Outcome::Independent { residual: Some(residual), .. } = outcome {
                    independent.push((index, residual.key));
                }
            }
        }
        Ok(independent)
    }

    /// A multiple of the element with each of these coordinates.
    fn write_out(
        &self,
        combinations: Vec<Coordinates<K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Row<K>>> {
        let k = sum.field().clone();
        // Clearing a coordinate by `(-lead | rest of the relation)` adds to the tag what goes with it on the transversal.
        let row = |index: RelationId| {
            let relation = &self.relations[index];
            Augmented::new(vec![(index, k.neg(lead(relation)))], relation[1..].to_vec())
        };
        let used = sum.distinct(combinations.iter().flat_map(|coordinates| support(coordinates)));
        let mut relations = Eliminator::preloaded(used.into_iter().map(row).collect(), self.density, sum, meter)?;
        let mut elements = Vec::with_capacity(combinations.len());
        for batch in batches(combinations) {
            let reductions = relations.reduce(batch.clone(), sum, meter)?;
            elements.extend(
                batch.into_iter().zip(reductions).map(|(coordinates, rest)| self.assemble(&k, coordinates, rest)),
            );
        }
        Ok(elements)
    }

    /// The terms at heads, the greatest in front, and then those on the transversal.
    fn assemble(&self, k: &K, mut coordinates: Coordinates<K>, mut rest: Reduction<K, RelationId, WordId>) -> Row<K> {
        debug_assert!(rest.row.key.is_empty());
        // Scaling these few terms up keeps Q free of fractions, where scaling the rest down would not.
        k.scale(&mut coordinates, &rest.scale);
        let greatest = (0..coordinates.len()).max_by_key(|&position| coordinates[position].0);
        coordinates.swap(0, greatest.expect("a residual is not zero"));
        let mut element: Row<K> =
            coordinates.into_iter().map(|(index, value)| (head(&self.relations[index]), value)).collect();
        element.append(&mut rest.row.tag);
        element
    }
}
