//! The check of a finished table. It only reads, so it trusts nothing that the enumeration has deduced.

use super::horner::{Relation, Stack};
use super::table::VectorTable;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::Rows;
use crate::enumeration::check_in_parts;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::{Index, Table};
use crate::linalg::{Accumulator, Column, Vector};
use crate::word::WordId;
use std::ops::Range;

/// Every letter is defined on every basis vector, every relation holds on it, and every generator is zero.
pub(super) fn check<K: Arithmetic>(
    engine: &Engine<K>,
    table: &VectorTable<K>,
    generators: &Rows<K>,
    relations: &[Relation<K>],
) -> Result<()> {
    let positions = 0..table.dimension();
    let has_images = |column| table.slots.all().all(|slot| table.image(column, slot).is_some());
    assert!(Column::range(positions.clone()).all(has_images), "the enumeration has ended, but an image is missing");
    let steps: usize = relations.iter().map(|relation| relation.instructions.len()).sum();
    let work = table.term_count().saturating_mul(steps);
    check_in_parts(positions, work, engine.control, |part, meter| satisfies(engine.k, table, relations, part, meter))?;
    assert!(annihilates(engine, table, generators)?, "a generator is not zero in the table");
    Ok(())
}

fn satisfies<K: Arithmetic>(
    k: &K,
    table: &VectorTable<K>,
    relations: &[Relation<K>],
    positions: Range<usize>,
    meter: &mut Meter,
) -> Result<bool> {
    let sum = &mut Accumulator::new(k);
    let mut stack = Stack::new();
    let mut value: Vector<K> = Vec::new();
    for column in Column::range(positions) {
        for relation in relations {
            stack.clear();
            for instruction in &relation.instructions {
                stack.execute(instruction, column, table, sum, meter)?;
            }
            for (vector, &slot) in stack.vectors().zip(&relation.last_letters) {
                table.add_product(vector, slot, sum, meter)?;
            }
            sum.drain_into(&mut value);
            if !value.is_empty() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

fn annihilates<K: Arithmetic>(engine: &Engine<K>, table: &VectorTable<K>, generators: &Rows<K>) -> Result<bool> {
    let meter = &mut engine.meter("check the generators");
    let sum = &mut engine.accumulator();
    let tree = generators.tree();
    let mut images: Table<WordId, Vector<K>> = Table::with_capacity(tree.len());
    for word in tree.words() {
        match tree.split(word) {
            Some((parent, letter)) => table.add_product(&images[parent], Some(table.slots.of(letter)), sum, meter)?,
            None => sum.add(&table.roots[tree.component_of_root(word)]),
        }
        images.define(word, sum.drain());
    }
    for generator in generators.iter() {
        for (word, factor) in generator {
            sum.add_multiple(factor, &images[*word]);
            meter.spend(engine.k.cost(factor, images[*word].len()))?;
        }
        if !sum.drain::<Column>().is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}
