//! A few short relations on a large graph, as when a permutation module is divided by a short vector.
//!
//! Their translates along the graph are relations too, and just as short, while elimination would fill them in. With many
//! more translates than vertices, nearly every vertex is solved for by one that holds no other unknown. Only a small
//! *core* is left to linear algebra. This is structured Gaussian elimination, after LaMacchia and Odlyzko.

use super::graph::ModuleGraph;
use super::presentation::Presentation;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::partial_module::PartialModule;
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::{Index, Table};
use crate::linalg::{Accumulator, Column, Eliminable, Vector};
use crate::tuning;
use hashbrown::HashSet;
use std::collections::VecDeque;

/// Enough translates of the short relations to be worth solving, if the graph has them.
pub(crate) fn translates<K: Arithmetic>(
    engine: &Engine<K>,
    graph: &ModuleGraph<K>,
    relations: &[Vector<K>],
    meter: &mut Meter,
) -> Result<Option<Vec<Vector<K>>>> {
    let dimension = graph.dimension();
    let short: Vec<_> = relations.iter().filter(|relation| relation.len() <= tuning::TRANSLATED_TERMS).collect();
    let suits = dimension > tuning::SIMPLIFIED_TREE && graph.edge_count() >= dimension && short.len() <= dimension;
    if !suits && !engine.simplifies_always() {
        return Ok(None);
    }
    // The core shrinks as the translates grow, and the cost of each is about equal at this many terms.
    let most_terms = dimension * (dimension.isqrt() / 6).max(12);
    let mut found: Vec<Vector<K>> = short.into_iter().cloned().collect();
    let mut known: HashSet<Vector<K>> = HashSet::new();
    let mut terms = 0;
    let mut next = 0;
    while next < found.len() && (terms < most_terms || found.len() < 2 * dimension) {
        for (letter, ..) in graph.edges_at(found[next][0].0.cast()) {
            meter.spend(4 * found[next].len())?;
            let Some(translate) = graph.apply(engine.k, &found[next], letter) else { continue };
            if !translate.is_empty() && known.insert(translate.clone()) {
                terms += translate.len();
                found.push(translate);
            }
        }
        next += 1;
    }
    Ok((2 * found.len() >= dimension || engine.simplifies_always()).then_some(found))
}

impl<K: Eliminable> Presentation<K> {
    /// The same module on fewer columns, with the help of vectors that are zero in it.
    pub(crate) fn modulo_translates(
        mut self,
        engine: &Engine<K>,
        rows: &[Vector<K>],
        meter: &mut Meter,
    ) -> Result<Self> {
        let sum = &mut engine.accumulator();
        let triangle = Triangle::of(rows, self.module.dimension, meter)?;
        let units: Vec<Vector<K>> =
            Column::range(0..triangle.core.len()).map(|column| vec![(column, engine.k.one())]).collect();
        let in_core = triangle.solved(rows, units.clone(), sum, meter)?;

        // A few more rows than the core has columns nearly always span the rest. If they do not, the fold finds it.
        let step = (triangle.surplus.len() / (triangle.core.len() * 5 / 4 + 32)).max(1);
        let surplus = triangle.surplus.iter().step_by(step).map(|&row| substituted(&rows[row], &in_core, sum, meter));
        let relations = surplus.collect::<Result<_>>()?;
        drop(in_core);
        let module = PartialModule { dimension: units.len(), roots: units, edges: Vec::new() };
        let core = Self { module, relations }.quotient(engine, meter)?;

        let images = triangle.solved(rows, core.roots, sum, meter)?;
        for vector in self.module.vectors().chain(&mut self.relations) {
            *vector = substituted(vector, &images, sum, meter)?;
        }
        self.module.dimension = core.dimension;
        Ok(self)
    }
}

fn substituted<K: Arithmetic>(
    vector: &Vector<K>,
    images: &Table<Column, Vector<K>>,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<Vector<K>> {
    for (column, factor) in vector {
        meter.spend(sum.field().cost(factor, 1 + images[*column].len()))?;
        sum.add_multiple(factor, &images[*column]);
    }
    Ok(sum.drain())
}

/// An order in which to solve for the columns.
struct Triangle {
    core: Vec<Column>,
    /// Each of the other columns, with a row that besides it holds only the core and earlier columns.
    pivots: Vec<(Column, usize)>,
    /// The other rows.
    surplus: Vec<usize>,
}

impl Triangle {
    /// It always takes a row with the fewest unknown columns, and puts one of them in the core unless it is the only one.
    fn of<V>(rows: &[Vec<(Column, V)>], dimension: usize, meter: &mut Meter) -> Result<Self> {
        let mut rows_at: Table<Column, Vec<usize>> = Table::filled(dimension, Vec::new());
        let mut unknowns: Vec<usize> = rows.iter().map(Vec::len).collect();
        // A row is listed again whenever its number of unknowns falls.
        let mut by_unknowns = vec![VecDeque::new(); 1 + unknowns.iter().max().unwrap_or(&0)];
        for (index, row) in rows.iter().enumerate() {
            support(row).for_each(|column| rows_at[column].push(index));
            by_unknowns[row.len()].push_back(index);
        }
        let mut is_known = Table::filled(dimension, false);
        let mut triangle = Self { core: Vec::new(), pivots: Vec::new(), surplus: Vec::new() };
        while let Some(count) = (1..by_unknowns.len()).find(|&count| !by_unknowns[count].is_empty()) {
            let Some(row) = by_unknowns[count].pop_front().filter(|&row| unknowns[row] == count) else { continue };
            let unknown = support(&rows[row]).filter(|&column| !is_known[column]);
            let column = unknown.max_by_key(|&column| rows_at[column].len()).expect("they have been counted");
            is_known[column] = true;
            if count == 1 {
                triangle.pivots.push((column, row))
            } else {
                triangle.core.push(column)
            }
            meter.spend(rows[row].len() + rows_at[column].len())?;
            for &other in &rows_at[column] {
                unknowns[other] -= 1;
                match unknowns[other] {
                    0 => triangle.surplus.extend((other != row).then_some(other)),
                    left => by_unknowns[left].push_back(other),
                }
            }
        }
        triangle.core.extend(is_known.indices().filter(|&column| !is_known[column]));
        Ok(triangle)
    }

    /// The image of every column, given those of the core.
    fn solved<K: Arithmetic>(
        &self,
        rows: &[Vector<K>],
        of_core: Vec<Vector<K>>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Table<Column, Vector<K>>> {
        let k = sum.field().clone();
        let mut images = Table::filled(self.core.len() + self.pivots.len(), Vec::new());
        for (&column, image) in self.core.iter().zip(of_core) {
            images[column] = image;
        }
        for &(pivot, row) in &self.pivots {
            let mut rest = rows[row].clone();
            let (_, lead) =
                rest.swap_remove(support(&rows[row]).position(|column| column == pivot).expect("it holds its pivot"));
            k.divide(&mut rest, &k.neg(&lead));
            images[pivot] = substituted(&rest, &images, sum, meter)?;
        }
        Ok(images)
    }
}
