//! A proof that a quotient is finitely generated over Z_(p), the fractions with no p in their denominators.
//!
//! Take a set U of vertices of the generators' graph, and the relations that lie within U. For each letter b, some
//! vertices of U have no b-edge into U. Suppose that on these columns the relations have full rank modulo p. A minor is
//! then a unit of Z_(p), so each of those vertices is a combination of vertices that do have such an edge. Hence U spans a
//! submodule. The union of two such sets is another, so the greatest is found by removing the vertices that fail.

use super::residues::residue;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::fold::{self, ModuleGraph};
use crate::engine::rows::Rows;
use crate::error::Result;
use crate::field::{Rationals, SmallField, support};
use crate::graph::Vertex;
use crate::index::{Index, IndexSet, Table};
use crate::linalg::{Accumulator, Augmented, Column, Density, Eliminator, Vector, batches};
use crate::tuning;
use crate::word::{Forest, Letter};

/// Whether A^n / I is shown to be finitely generated over Z_(p), where A has just the letters that the generators use.
/// Their coefficients must be units modulo p.
pub(super) fn is_finite(engine: &Engine<Rationals>, generators: &Rows<Rationals>, k: &SmallField) -> Result<bool> {
    let tree = generators.tree();
    let used = Letter::generators_of(tree.words().filter_map(|word| tree.last(word)));
    let letters: Vec<_> = used.into_iter().flat_map(|letter| [letter, letter.inverse()]).collect();
    if spans_everything(engine, generators, &letters, k)? {
        return Ok(true);
    }
    // Products with the letters add more relations than vertices.
    let count = generators.iter().count() * letters.len();
    Ok(count <= tuning::MOST_TRANSLATES_IN_PROOF
        && spans_everything(engine, &with_translates(engine, generators, &letters)?, &letters, k)?)
}

fn with_translates(
    engine: &Engine<Rationals>,
    generators: &Rows<Rationals>,
    letters: &[Letter],
) -> Result<Rows<Rationals>> {
    let mut forest = Forest::reopen(generators.tree(), engine.rank())?;
    let mut rows: Vec<_> = generators.iter().map(<[_]>::to_vec).collect();
    for row in generators.iter().filter(|row| row.len() > 2) {
        for &letter in letters {
            let mut product = row.to_vec();
            forest.shift(&mut product, letter)?;
            rows.push(product);
        }
    }
    Ok(Rows::new(&forest, rows))
}

fn spans_everything(
    engine: &Engine<Rationals>,
    generators: &Rows<Rationals>,
    letters: &[Letter],
    k: &SmallField,
) -> Result<bool> {
    let meter = &mut engine.meter("prove");
    let (graph, relations) = fold::on_graph(engine, generators, meter)?;
    let term = |(column, value): &(Column, _)| (*column, residue(k, value).expect("it is a sum of units modulo p"));
    let relations = relations.iter().map(|relation| relation.iter().map(term).collect()).collect();
    let mut set = Candidates::new(&graph, letters.len(), relations);
    let mut passed = 0;
    for &letter in letters.iter().cycle() {
        let failing = set.failing(letter, k, engine.density(), meter)?;
        passed = if failing.is_empty() { passed + 1 } else { 0 };
        if passed == letters.len() {
            break;
        }
        set.remove(failing);
    }
    Ok(set.meets_every_component())
}

/// The set U so far.
struct Candidates<'a> {
    graph: &'a ModuleGraph<Rationals>,
    letters: usize,
    is_member: Table<Vertex, bool>,
    /// For each vertex, its edges into U.
    edges_within: Table<Vertex, usize>,
    /// Modulo p, but with every column that they have over Q. Those that reach outside U are empty.
    relations: Vec<Vector<SmallField>>,
    relations_at: Table<Vertex, Vec<usize>>,
    /// For each vertex, the relations within U that hold it.
    mentions: Table<Vertex, usize>,
}

impl<'a> Candidates<'a> {
    fn new(graph: &'a ModuleGraph<Rationals>, letters: usize, relations: Vec<Vector<SmallField>>) -> Self {
        let mut relations_at = Table::filled(graph.dimension(), Vec::new());
        for (index, relation) in relations.iter().enumerate() {
            support(relation).for_each(|column| relations_at[column.cast::<Vertex>()].push(index));
        }
        let mut set = Self {
            graph,
            letters,
            is_member: Table::filled(graph.dimension(), true),
            edges_within: relations_at.indices().map(|vertex| graph.edges_at(vertex).count()).collect(),
            mentions: relations_at.values().iter().map(Vec::len).collect(),
            relations,
            relations_at,
        };
        set.remove(set.members().filter(|&vertex| set.is_hopeless(vertex)).collect());
        set
    }

    fn members(&self) -> impl Iterator<Item = Vertex> {
        self.is_member.entries().filter_map(|(vertex, &is_member)| is_member.then_some(vertex))
    }

    /// Whether it lacks an edge, and no relation can make up for that.
    fn is_hopeless(&self, vertex: Vertex) -> bool {
        self.edges_within[vertex] < self.letters && self.mentions[vertex] == 0
    }

    /// Removes these vertices, and those that become hopeless.
    fn remove(&mut self, mut due: Vec<Vertex>) {
        while let Some(vertex) = due.pop() {
            if !std::mem::replace(&mut self.is_member[vertex], false) {
                continue;
            }
            let mut affected: Vec<Vertex> = self.graph.edges_at(vertex).map(|(_, target, _)| target).collect();
            affected.iter().for_each(|&neighbor| self.edges_within[neighbor] -= 1);
            for &index in &self.relations_at[vertex] {
                for (column, _) in std::mem::take(&mut self.relations[index]) {
                    self.mentions[column.cast::<Vertex>()] -= 1;
                    affected.push(column.cast());
                }
            }
            due.extend(affected.into_iter().filter(|&other| self.is_hopeless(other)));
        }
    }

    /// The members with no edge for this letter that are no combinations of those with one, modulo p.
    fn failing(&self, letter: Letter, k: &SmallField, density: Density, meter: &mut Meter) -> Result<Vec<Vertex>> {
        let has_edge = |vertex| self.graph.follow(vertex, letter).is_some_and(|target| self.is_member[target.vertex]);
        let open: IndexSet<Column> = self.members().filter(|&vertex| !has_edge(vertex)).map(Index::cast).collect();
        meter.spend(self.is_member.len())?;
        let restricted = |relation: &Vector<SmallField>| -> Vector<SmallField> {
            relation.iter().copied().filter(|&(column, value)| value != 0 && open.contains(column)).collect()
        };
        let mut rows: Vec<_> = self.relations.iter().map(restricted).filter(|row| !row.is_empty()).collect();
        rows.sort_by_key(Vec::len);
        let sum = &mut Accumulator::new(k);
        let mut span: Eliminator<SmallField> = Eliminator::new(density);
        for batch in batches(rows.into_iter().map(Augmented::untagged)) {
            if span.rank() < open.len() {
                span.insert(batch, sum, meter)?;
            }
        }
        let mut failing = Vec::new();
        for batch in batches(open.iter().filter(|_| span.rank() < open.len()).collect::<Vec<_>>()) {
            let reductions = span.reduce(batch.iter().map(|&column| vec![(column, 1)]).collect(), sum, meter)?;
            let outside = batch.into_iter().zip(reductions).filter(|(_, reduction)| !reduction.row.key.is_empty());
            failing.extend(outside.map(|(column, _)| column.cast::<Vertex>()));
        }
        Ok(failing)
    }

    /// Whether the submodule that U spans is everything: with a vertex, it holds all that are connected to it.
    fn meets_every_component(&self) -> bool {
        let mut due: Vec<_> = self.members().collect();
        let mut reached: IndexSet<Vertex> = due.iter().copied().collect();
        while let Some(vertex) = due.pop() {
            due.extend(
                self.graph.edges_at(vertex).map(|(_, target, _)| target).filter(|&target| reached.insert(target)),
            );
        }
        reached.len() == self.graph.dimension()
    }
}
