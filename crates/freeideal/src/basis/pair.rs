//! Pair: from the reduced system to the firsts and their seconds.
//!
//! Multiplying by `b^-1` maps the span of the relations that end in `b` onto the span of those that
//! end in `b^-1`. All the elimination is done on the matrix of that map, whose columns are the
//! relations by ascending head; a second is written out only once it is known.

use super::{Exposed, Relation, inconsistent_order};
use crate::control::Meter;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse};
use crate::linalg::{Accumulator, BATCH, Density, Eliminable, Eliminator, Outcome, Row, batches, map_all};
use crate::word::{Forest, Letter, NONE};
use std::mem::take;

/// For each relation `q` that ends in `b`, the coordinates of `q * b^-1`: its coefficients at heads.
pub(super) fn mirror_images<K: Arithmetic>(forest: &Forest, relations: &[Relation<K>]) -> Vec<Sparse<K>> {
    let mut index_of = vec![NONE; forest.len()];
    relations.iter().zip(0..).for_each(|(relation, index)| index_of[relation[0].0 as usize] = index);
    map_all(relations.iter().collect(), relations.iter().map(Vec::len).sum(), |relation| {
        let Some(back) = forest.last(relation[0].0).map(Letter::inverse) else { return Vec::new() };
        let index = |word: u32| Some(index_of[forest.find(word, back)? as usize]).filter(|&index| index != NONE);
        relation.iter().filter_map(|(word, value)| Some((index(*word)?, value.clone()))).collect()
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
        for &(other, _) in image {
            let (a, b) = (find(&mut parents, index), find(&mut parents, other));
            parents[a.max(b) as usize] = a.min(b);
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
    let mut images = mirror_images::<K>(forest, &relations);
    let sum = &mut Accumulator::new(k);
    // `None` for a relation whose head is taken by a second.
    let mut seconds: Vec<Option<Option<Sparse<K>>>> = vec![None; relations.len()];
    for group in connected_groups(&images).chunk_by(|a, b| a.0 == b.0) {
        meter.spend(group.len())?;
        match *group {
            [(_, bare)] => seconds[bare as usize] = Some(None),
            [(_, first), (_, other)] => seconds[first as usize] = Some(Some(take(&mut relations[other as usize]))),
            _ => {
                let mut members: Vec<u32> = group.iter().map(|member| member.1).collect();
                let last = |index: u32| forest.last(relations[index as usize][0].0);
                let letter = last(members[0]).ok_or_else(inconsistent_order)?;
                for side in [letter, letter.inverse()] {
                    let ends_here = |index: u32| last(index) == Some(side);
                    let found = eliminate(&mut members, &mut images, ends_here, group.len() / 2, density, sum, meter)?;
                    let basis = group.iter().map(|member| member.1).filter(|&index| ends_here(index));
                    for (first, second) in write_out(found, basis, &relations, density, sum, meter)? {
                        seconds[first as usize] = Some(Some(second));
                    }
                }
            }
        }
    }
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
    images: &mut [Sparse<K>],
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
        let mut key = |index: u32| {
            if ends_here(index) { vec![(index, sum.field().one())] } else { take(&mut images[index as usize]) }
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

/// Turns coefficients at the heads of `basis` into whole elements, each with its head in front.
fn write_out<K: Eliminable>(
    found: Vec<(u32, Sparse<K>)>,
    basis: impl Iterator<Item = u32>,
    relations: &[Relation<K>],
    density: Density,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<Vec<(u32, Sparse<K>)>> {
    if found.is_empty() {
        return Ok(found);
    }
    let row =
        |index: u32| Row::new(vec![(index, relations[index as usize][0].1.clone())], relations[index as usize].clone());
    let (mut eliminator, mut seconds) =
        (Eliminator::preloaded(basis.map(row).collect(), density, sum, meter)?, Vec::new());
    for batch in batches(found) {
        let head_of = |key: &Sparse<K>| key.iter().map(|term| term.0).max().map(|index| relations[index as usize][0].0);
        let (labels, rows): (Vec<_>, _) =
            batch.into_iter().map(|(first, key)| ((first, head_of(&key)), Row::new(key, Vec::new()))).unzip();
        for ((first, head), Row { mut tag, .. }) in labels.into_iter().zip(eliminator.reduce(rows, sum, meter)?) {
            let position = tag.iter().position(|term| Some(term.0) == head).ok_or_else(inconsistent_order)?;
            tag.swap(0, position);
            seconds.push((first, tag));
        }
    }
    Ok(seconds)
}
