//! Pair: from the reduced system to the firsts and their seconds.
//!
//! Multiplying by `b^-1` maps the span of the relations that end in `b` onto the span of those that
//! end in `b^-1`. All the elimination is done on the matrix of that map, whose columns are the
//! relations by ascending head; a second is written out only once it is known.

use super::{Exposed, Relation, inconsistent_order};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::linalg::{
    Accumulator, BATCH, Density, Eliminable, Eliminator, Outcome, Row, batches, eliminate_all, map_all,
};
use crate::word::{Forest, Letter, NONE};
use std::mem::take;

/// For each relation `q` that ends in `b`, the coordinates of `q * b^-1`: its coefficients at heads.
pub(super) fn mirror_images<K: Arithmetic>(forest: &Forest, relations: &[Relation<K>]) -> Vec<Sparse<K>> {
    let mut index_of = vec![NONE; forest.len()];
    relations.iter().zip(0..).for_each(|(relation, index)| index_of[relation[0].0 as usize] = index);

    let index = |word: u32, back: Letter| forest.find(word, back).map_or(NONE, |head| index_of[head as usize]);
    map_all(relations.iter().collect(), relations.iter().map(Vec::len).sum(), |relation| {
        let mut image = Vec::new();
        if let Some(back) = forest.last(relation[0].0).map(Letter::inverse) {
            for (word, value) in &relation[1..] {
                image.extend(
                    Some(index(*word, back)).filter(|&index| index != NONE).map(|index| (index, value.clone())),
                );
            }
        }
        image
    })
}

/// Each relation with the least one that the map connects it to, sorted.
fn connected_groups<V>(images: &[Vec<(u32, V)>]) -> Vec<(u32, u32)> {
    fn find(parents: &mut [u32], mut index: u32) -> u32 {
        while parents[index as usize] != index {
            parents[index as usize] = parents[parents[index as usize] as usize];
            index = parents[index as usize];
        }
        index
    }
    let mut parents: Vec<u32> = (0..images.len() as u32).collect();
    for (image, index) in images.iter().zip(0..) {
        let mut own = find(&mut parents, index);
        for &(other, _) in image {
            if parents[other as usize] != own {
                let other = find(&mut parents, other);
                parents[own.max(other) as usize] = own.min(other);
                own = own.min(other);
            }
        }
    }
    let mut groups: Vec<_> = (0..images.len() as u32).map(|index| (find(&mut parents, index), index)).collect();
    groups.sort_unstable();
    groups
}

pub(super) fn pair<K: Eliminable>(
    k: &K,
    forest: &Forest,
    mut relations: Vec<Relation<K>>,
    density: Density,
    meter: &mut Meter,
) -> Result<Vec<Exposed<K>>> {
    let images = mirror_images::<K>(forest, &relations);
    let sum = &mut Accumulator::new(k);
    // `None` for a relation whose head is taken by a second.
    let mut seconds: Vec<Option<Option<Sparse<K>>>> = vec![None; relations.len()];
    let (groups, mut large) = (connected_groups(&images), Vec::new());
    for group in groups.chunk_by(|a, b| a.0 == b.0) {
        meter.spend(group.len())?;
        match *group {
            [(_, bare)] => seconds[bare as usize] = Some(None),
            [(_, first), (_, other)] => seconds[first as usize] = Some(Some(take(&mut relations[other as usize]))),
            _ => large.push(group.iter().map(|member| member.1).collect::<Vec<_>>()),
        }
    }
    let terms = large.iter().flatten().map(|&index| relations[index as usize].len()).sum();
    let found = eliminate_all(large, terms, sum, meter, |group, sum, meter| {
        let last = |index: u32| forest.last(relations[index as usize][0].0);
        let (letter, mut members, mut seconds) =
            (last(group[0]).ok_or_else(inconsistent_order)?, group.clone(), Vec::new());
        for side in [letter, letter.inverse()] {
            let ends_here = |index: u32| last(index) == Some(side);
            let found = eliminate(&mut members, &images, ends_here, group.len() / 2, density, sum, meter)?;
            seconds.extend(write_out(found, &relations, density, sum, meter)?);
        }
        Ok(seconds)
    })?;
    found.into_iter().flatten().for_each(|(first, second)| seconds[first as usize] = Some(Some(second)));
    let exposed: Vec<_> = relations
        .into_iter()
        .zip(seconds)
        .filter_map(|(first, second)| Some(Exposed { first, second: second? }))
        .collect();
    let work = exposed.iter().map(|pair| 2 * k.cost(&pair.first[0].1, pair.first.len())).sum();
    let (control, progress) = (meter.control, meter.progress);
    let monic = map_all(exposed, work, |mut pair: Exposed<K>| {
        for row in [&mut pair.first].into_iter().chain(&mut pair.second) {
            let lead = row[0].1.clone();
            if k.cost(&lead, row.len()) > 1 << 12 {
                control.poll(&progress)?;
            }
            k.divide(row, &lead);
        }
        Ok(pair)
    });
    monic.into_iter().collect()
}

/// Runs through the members in the space of those that end in one letter: each of these stands for
/// itself, and each other for its image. The independent ones are the firsts, and `members` keeps
/// only them. Returns the residuals of the images, which are their seconds.
fn eliminate<K: Eliminable>(
    members: &mut Vec<u32>,
    images: &[Sparse<K>],
    ends_here: impl Fn(u32) -> bool,
    dimension: usize,
    density: Density,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<Vec<(u32, Sparse<K>)>> {
    let (mut eliminator, mut candidates, mut found) =
        (Eliminator::new(density).by_heads(), take(members).into_iter(), Vec::new());
    while members.len() < dimension {
        let batch: Vec<u32> = candidates.by_ref().take(BATCH.min(dimension - members.len())).collect();
        if batch.is_empty() {
            return Err(inconsistent_order());
        }
        let key = |index: u32| {
            if ends_here(index) { vec![(index, sum.field().one())] } else { images[index as usize].clone() }
        };
        let rows = batch.iter().map(|&index| Row::new(key(index), Vec::new())).collect();
        for (index, outcome) in batch.into_iter().zip(eliminator.insert(rows, sum, meter)?) {
            if let Outcome::Independent { residual: Some(residual), .. } = outcome {
                members.push(index);
                found.extend((!ends_here(index)).then_some((index, residual.key)));
            }
        }
    }
    Ok(found)
}

/// Turns coefficients at the heads of relations into whole elements, each with its head in front.
fn write_out<K: Eliminable>(
    found: Vec<(u32, Sparse<K>)>,
    relations: &[Relation<K>],
    density: Density,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<Vec<(u32, Sparse<K>)>> {
    let k = sum.field().clone();
    found.iter().for_each(|second| second.1.iter().for_each(|term| sum.touch(term.0)));
    let used = sum.drain_indices();
    // A head is in no tail, so its column is free to record how a kernel scales each row.
    let Some(marker) = used.first().map(|&index| relations[index as usize][0].0) else { return Ok(found) };
    let row = |index: u32| {
        Row::new(vec![(index, k.neg(&relations[index as usize][0].1))], relations[index as usize][1..].to_vec())
    };
    let (mut eliminator, mut seconds) =
        (Eliminator::preloaded(used.into_iter().map(row).collect(), density, sum, meter)?, Vec::new());
    for batch in batches(found) {
        let rows = batch.iter().map(|(_, key)| Row::new(key.clone(), vec![(marker, k.one())])).collect();
        for ((first, mut heads), Row { mut tag, .. }) in batch.into_iter().zip(eliminator.reduce(rows, sum, meter)?) {
            let (_, scale) = tag.remove(tag.iter().position(|term| term.0 == marker).ok_or_else(inconsistent_order)?);
            k.scale(&mut heads, &scale);
            let greatest = (0..heads.len()).max_by_key(|&position| heads[position].0).unwrap_or(0);
            heads.swap(0, greatest);
            heads.iter_mut().for_each(|term| term.0 = relations[term.0 as usize][0].0);
            heads.append(&mut tag);
            seconds.push((first, heads));
        }
    }
    Ok(seconds)
}
