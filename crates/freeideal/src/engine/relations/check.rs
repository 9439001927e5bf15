//! The check of a finished table. It only reads, so it trusts nothing that the enumeration has deduced.

use super::horner::{Relation, Stack};
use super::scatter::Scatter;
use super::table::VectorTable;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::Rows;
use crate::enumeration::check_in_parts;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::{Index, Table};
use crate::linalg::{Column, Vector};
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
    let sum = &mut Scatter::new(k);
    let mut stack = Stack::new();
    for column in Column::range(positions) {
        for relation in relations {
            stack.clear();
            for instruction in &relation.instructions {
                if !stack.execute(instruction, column, table, sum, meter)? {
                    return Ok(false);
                }
            }
            if !stack.vanishes(&relation.last_letters, table, sum, meter)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

fn annihilates<K: Arithmetic>(engine: &Engine<K>, table: &VectorTable<K>, generators: &Rows<K>) -> Result<bool> {
    let meter = &mut engine.meter("check the generators");
    let sum = &mut Scatter::new(engine.k);
    let tree = generators.tree();
    let mut images: Table<WordId, Vector<K>> = Table::with_capacity(tree.len());
    for word in tree.words() {
        match tree.split(word) {
            Some((parent, letter)) => table.add_product(&images[parent], Some(table.slots.of(letter)), sum, meter)?,
            None => table.add_product(&table.roots[tree.component_of_root(word)], None, sum, meter)?,
        };
        images.define(word, sum.drain());
    }
    for generator in generators.iter() {
        for (word, factor) in generator {
            sum.add_multiple(factor, &images[*word]);
            meter.spend(engine.k.cost(factor, images[*word].len()))?;
        }
        if !sum.clear() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::super::normal_form::prepare;
    use super::super::vectors::enumerate_vectors;
    use super::*;
    use crate::element::FreeModule;
    use crate::field::Rationals;
    use crate::{Algebra, Control, Field};

    #[test]
    fn it_finds_a_relation_or_a_generator_that_fails() {
        let control = Control::new();
        let module = FreeModule::new(&Algebra::new(Field::rationals(), ["s", "t"]).unwrap(), 1);
        let engine = module.engine(&Rationals, &control);
        let rows = |text: &str| module.rows(&module.algebra.parse_relations(text).unwrap()).unwrap();
        let hecke = |more| rows(&format!("sts = tst, s^2 = 2s + 3, t^2 = 2t + 3, {more}"));
        let table = enumerate_vectors(&engine, &rows("s - 3"), &hecke("0")).unwrap();
        let meter = &mut engine.meter("");
        for (relation, holds) in [("s^3 = 7s + 6", true), ("s = 3", false), ("st = ts", false)] {
            let relations = prepare(&Rationals, 2, rows("0").tree(), &hecke(relation), meter).unwrap().relations;
            assert_eq!(satisfies(&Rationals, &table, &relations, 0..3, meter).unwrap(), holds);
        }
        assert!(annihilates(&engine, &table, &rows("st - 3t")).unwrap());
        assert!(!annihilates(&engine, &table, &rows("ts - 3t")).unwrap());
    }
}
