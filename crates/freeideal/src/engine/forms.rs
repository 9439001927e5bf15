//! The other reducing systems that the paper compares with the Gröbner basis.

use super::context::Engine;
use super::pair::mirror_images;
use super::rows::{Exposed, ExposureBasis, ReducedSystem, RelationId, Relations, Row, head, inconsistent_order, lead};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::{IndexSet, PartialMap, Table};
use crate::linalg::{Accumulator, Augmented, Eliminable, Eliminator, Outcome};
use crate::word::{Forest, Letter, Tree, WordId};
use std::collections::BTreeMap;
use std::mem::take;

/// `w - phi(w)` for every prefix-neighbor `w`, ascending, from the Gröbner basis.
pub(crate) fn reduced_system<K: Eliminable>(
    engine: &Engine<K>,
    tree: &Tree,
    mut rows: Vec<Row<K>>,
) -> Result<Vec<Row<K>>> {
    let sum = &mut engine.accumulator();
    let meter = &mut engine.meter("reduce the seconds");
    let mut heads: Vec<_> = rows.iter().map(|row| head(row)).collect();
    engine.comparer().sort(tree, &mut heads)?;
    let heads: Table<RelationId, WordId> = Table::numbering(heads)?;
    let with_head: PartialMap<WordId, RelationId> = heads.entries().map(|(index, &head)| (head, index)).collect();
    rows.sort_unstable_by_key(|row| with_head.get(head(row)));
    let mut rows: Table<RelationId, Row<K>> = Table::numbering(rows)?;

    // The heads in a row all have its own tail, so each letter is a problem of its own.
    let mut by_tail = BTreeMap::<_, Vec<RelationId>>::new();
    for index in rows_that_share_heads::<K>(&rows, &with_head).iter() {
        by_tail.entry(tree.last(heads[index])).or_default().push(index);
    }
    for indices in by_tail.into_values() {
        // A row holds only heads that are less than its own, so by ascending heads each residual is reduced.
        let split = indices.iter().map(|&index| split_at_heads(take(&mut rows[index]), &with_head));
        let outcomes = Eliminator::by_heads(engine.density()).insert_all(split, sum, meter)?;
        for (index, outcome) in indices.into_iter().zip(outcomes) {
            let Outcome::Independent { residual: Some(Augmented { key, tag: mut row }), .. } = outcome else {
                return Err(inconsistent_order());
            };
            debug_assert!(engine.order.is_custom() || support(&key).eq([index]), "no other head is left");
            engine.k.divide(&mut row, lead(&key));
            row.insert(0, (heads[index], engine.k.one()));
            rows[index] = row;
        }
    }
    Ok(rows.into_values())
}

pub(super) fn reduced_from_basis<K: Eliminable>(
    engine: &Engine<K>,
    basis: ExposureBasis<K>,
) -> Result<ReducedSystem<K>> {
    let (tree, groebner) = basis.into_groebner();
    let relations = reduced_system(engine, &tree, groebner)?;
    Ok(ReducedSystem { forest: Forest::reopen(&tree, engine.rank())?, relations })
}

/// The rows that hold the head of another, and those others.
fn rows_that_share_heads<K: Arithmetic>(
    rows: &Table<RelationId, Row<K>>,
    with_head: &PartialMap<WordId, RelationId>,
) -> IndexSet<RelationId> {
    let unreduced = rows.values().iter().filter(|row| support(&row[1..]).any(|word| with_head.contains(word)));
    unreduced.flat_map(|row| support(row).filter_map(|word| with_head.get(word))).collect()
}

/// The coefficients at heads as the key, and the part on the transversal as the tag.
fn split_at_heads<K: Arithmetic>(
    row: Row<K>,
    with_head: &PartialMap<WordId, RelationId>,
) -> Augmented<K, RelationId, WordId> {
    let mut split = Augmented::default();
    for (word, value) in row {
        match with_head.get(word) {
            Some(index) => split.key.push((index, value)),
            None => split.tag.push((word, value)),
        }
    }
    split
}

/// Pairs as Reinert's, from the reduced system: each `f`, by ascending head, with the monic multiple
/// of `f * HTT(f)^-1`, whose head is greater. Terms come in any order.
pub(crate) fn paired_system<K: Eliminable>(
    engine: &Engine<K>,
    forest: &mut Forest,
    reduced: Vec<Row<K>>,
) -> Result<Vec<Exposed<K>>> {
    let sum = &mut engine.accumulator();
    let meter = &mut engine.meter("pair");
    let relations: Relations<K> = Table::numbering(reduced)?;
    let heads: Table<RelationId, WordId> = relations.values().iter().map(|row| head(row)).collect();
    let images = mirror_images::<K>(engine.signature(), forest, &relations).into_values();

    // Each pair, with the relation that has the head of its first.
    let mut pairs = Vec::new();
    let mut by_generator = BTreeMap::<Letter, Vec<_>>::new();
    for ((index, relation), image) in heads.indices().zip(relations.into_values()).zip(images) {
        match forest.last(heads[index]).filter(|&tail| engine.signature().is_invertible(tail)) {
            None => pairs.push((index, Exposed { first: relation, second: None })),
            Some(tail) if tail.is_inverse() => {}
            Some(tail) => by_generator.entry(tail).or_default().push((index, Augmented::new(image, relation))),
        }
    }
    for (generator, rows) in by_generator {
        for (own, mirrored, f) in separate_mirrored_heads(engine, rows, sum, meter)? {
            let mut product = f.clone();
            forest.shift(&mut product, generator.inverse())?;
            let f = monic_at(engine.k, f, heads[own])?;
            let product = monic_at(engine.k, product, heads[mirrored])?;
            let (first, second) = if own < mirrored { (f, product) } else { (product, f) };
            pairs.push((own.min(mirrored), Exposed { first, second: Some(second) }));
        }
    }
    pairs.sort_unstable_by_key(|&(index, _)| index);
    Ok(pairs.into_iter().map(|(_, pair)| pair).collect())
}

/// Subtracts earlier rows `(mirror image | relation)` from each, until the head of its image is new.
/// Returns the relations that have the heads of each result and of its image, and that result.
fn separate_mirrored_heads<K: Eliminable>(
    engine: &Engine<K>,
    rows: Vec<(RelationId, Augmented<K, RelationId, WordId>)>,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<Vec<(RelationId, RelationId, Row<K>)>> {
    let (indices, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let outcomes = Eliminator::by_heads(engine.density()).insert_all(rows, sum, meter)?;
    let result = |(own, outcome)| match outcome {
        Outcome::Independent { pivot, residual: Some(Augmented { tag, .. }) } => Ok((own, pivot, tag)),
        _ => Err(inconsistent_order()),
    };
    indices.into_iter().zip(outcomes).map(result).collect()
}

fn monic_at<K: Arithmetic>(k: &K, mut row: Row<K>, head: WordId) -> Result<Row<K>> {
    let position = support(&row).position(|word| word == head).ok_or_else(inconsistent_order)?;
    row.swap(0, position);
    k.make_monic(&mut row);
    Ok(row)
}
