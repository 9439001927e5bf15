//! Stallings folding with weights: a generator of two terms identifies the ends of a path.

use super::coefficients::Coefficients;
use super::graph::ModuleGraph;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::Rows;
use crate::error::Result;
use crate::field::{Arithmetic, Term, support};
use crate::graph::{FoldingGraph, Path, Paths, Point, Renumbering, Weight};
use crate::index::{Index, Table};
use crate::linalg::{Accumulator, Column, Vector};
use crate::parallel::pipeline;
use crate::tuning;
use crate::word::{Letter, Signature, Spelling, Subtree, Tree, WordId};

/// Folds the generators of at most two terms. The others come back as relations on the graph's module.
pub(crate) fn on_graph<K: Arithmetic>(
    engine: &Engine<K>,
    generators: &Rows<K>,
    meter: &mut Meter,
) -> Result<(ModuleGraph<K>, Vec<Vector<K>>)> {
    let tree = generators.tree();
    let (mut short, long): (Vec<_>, Vec<_>) = generators.iter().partition(|row| row.len() <= 2);
    // Short loops first: long ones then run along edges that are already there.
    short.sort_by_cached_key(|row| support(row).map(|word| tree.depth(word)).sum::<usize>());
    let mut graph =
        FoldingGraph::new(Coefficients::new(engine.k), engine.signature().clone(), engine.width, tree.len() / 2)?;
    meter.progress.total = Some(short.len() as u64);
    pipeline(stretches::<K>(engine.signature(), tree, &short), tree.len(), |stretch| {
        for group in stretch {
            meter.progress.done += group.rows.len() as u64;
            group.into_paths(engine.k, &mut graph, tree, meter)?.impose(&mut graph, meter)?;
        }
        Ok(())
    })?;

    let words = Subtree::of_rows(tree, long.iter().copied());
    graph.make_room(words.tree.len(), meter)?;
    let points = trace(&mut graph, &words.tree, meter)?;
    let (graph, numbers) = graph.finish(meter)?;
    debug_assert!(graph.is_folded(engine));

    let sum = &mut engine.accumulator();
    let mut relations = Vec::with_capacity(long.len());
    for row in long {
        meter.spend(row.len())?;
        let relation =
            image(&graph, &numbers, row.iter().map(|(word, value)| (points[words.copy_of(*word)], value)), sum);
        if !relation.is_empty() {
            relations.push(relation);
        }
    }
    Ok((graph, relations))
}

/// The point of each word, for which the graph gains the edges that it lacks.
fn trace<K: Arithmetic>(
    graph: &mut FoldingGraph<Coefficients<K>>,
    words: &Tree,
    meter: &mut Meter,
) -> Result<Table<WordId, Point>> {
    let mut points = Table::with_capacity(words.len());
    for word in words.words() {
        meter.spend(1)?;
        let point = match words.split(word) {
            Some((parent, letter)) => graph.extend(points[parent], letter)?,
            None => graph.root(words.component_of_root(word), Weight::ONE)?,
        };
        points.define(word, point);
    }
    Ok(points)
}

/// The sum of multiples of points from before the renumbering, as a vector of the graph's module.
fn image<'a, K: Arithmetic>(
    graph: &ModuleGraph<K>,
    numbers: &Renumbering,
    terms: impl Iterator<Item = (Point, &'a K::Value)>,
    sum: &mut Accumulator<K>,
) -> Vector<K> {
    for (point, value) in terms {
        let Some(vertex) = numbers[point.vertex] else { continue };
        let column: Column = vertex.cast();
        if point.weight == Weight::ONE {
            sum.add_term(column, value);
        } else {
            sum.add_term(column, &sum.field().mul(value, &graph.weights[point.weight]));
        }
    }
    sum.drain()
}

/// Generators of at most two terms. For each `a*u + b*v` among them it has u and v^-1, end to end.
struct Spelled<'a, K: Arithmetic> {
    rows: &'a [&'a [Term<WordId, K>]],
    letters: Vec<Letter>,
    spellings: Vec<Spelling>,
}

impl<'a, K: Arithmetic> Spelled<'a, K> {
    fn new(signature: &Signature, tree: &Tree, rows: &'a [&'a [Term<WordId, K>]]) -> Self {
        let pairs = rows.iter().filter(|row| row.len() == 2);
        let words: Vec<_> = pairs.flat_map(|row| without_common_unit(signature, tree, row[0].0, row[1].0)).collect();
        let (mut letters, spellings) = tree.spell_in_step(&words);
        for [_, v] in spellings.as_chunks().0 {
            invert(&mut letters[v.letters.clone()]);
        }
        Self { rows, letters, spellings }
    }

    /// `a*u + b*v` is zero if `a * u*v^-1 = -b`. A single term is zero at once.
    fn into_paths(
        self,
        k: &K,
        graph: &mut FoldingGraph<Coefficients<K>>,
        tree: &Tree,
        meter: &mut Meter,
    ) -> Result<Paths> {
        let mut pairs = self.spellings.as_chunks().0.iter();
        let mut paths = Vec::with_capacity(self.rows.len());
        for row in self.rows {
            let [(_, a), (_, b)] = row else {
                kill(graph, tree, row[0].0, meter)?;
                continue;
            };
            let [u, v] = pairs.next().expect("each was spelled");
            let a = graph.weights.store(a.clone())?;
            let minus_b = graph.weights.store(k.neg(b))?;
            let start = graph.root(u.component, a)?;
            let end = graph.root(v.component, minus_b)?;
            paths.push(Path { start, end, letters: u.letters.start..v.letters.end });
        }
        Ok(Paths { paths, letters: self.letters })
    }
}

fn kill<K: Arithmetic>(
    graph: &mut FoldingGraph<Coefficients<K>>,
    tree: &Tree,
    word: WordId,
    meter: &mut Meter,
) -> Result<()> {
    let (component, stem) = tree.spell(graph.signature().without_unit(tree, word));
    meter.spend(tree.depth(word))?;
    graph.make_room(stem.len(), meter)?;
    let root = graph.root(component, Weight::ONE)?;
    let point = stem.letters().iter().try_fold(root, |point, &letter| graph.extend(point, letter))?;
    graph.kill(point);
    Ok(())
}

/// The rows in groups that take turns on the graph, and those in stretches that are spelled at one time.
fn stretches<'a, K: Arithmetic>(
    signature: &Signature,
    tree: &Tree,
    rows: &'a [&'a [Term<WordId, K>]],
) -> impl Iterator<Item = Vec<Spelled<'a, K>>> {
    let mut groups = rows.chunks(tuning::PATHS_IN_STEP);
    std::iter::from_fn(move || {
        let mut stretch = Vec::new();
        let mut letters = 0;
        while letters < tuning::SPELLED_AHEAD
            && let Some(group) = groups.next()
        {
            let spelled = Spelled::new(signature, tree, group);
            letters += group.len() + spelled.letters.len();
            stretch.push(spelled);
        }
        (!stretch.is_empty()).then_some(stretch)
    })
}

/// Only a suffix that has an inverse cancels.
fn without_common_unit(signature: &Signature, tree: &Tree, mut u: WordId, mut v: WordId) -> [WordId; 2] {
    while let Some((u_parent, x)) = tree.split(u)
        && let Some((v_parent, y)) = tree.split(v)
        && x == y
        && signature.is_invertible(x)
    {
        u = u_parent;
        v = v_parent;
    }
    [u, v]
}

fn invert(letters: &mut [Letter]) {
    letters.reverse();
    letters.iter_mut().for_each(|letter| *letter = letter.inverse());
}
