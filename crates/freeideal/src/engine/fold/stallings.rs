//! Stallings folding with weights: a generator of two terms identifies the ends of a path.

use super::coefficients::Coefficients;
use super::graph::ModuleGraph;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::Rows;
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::graph::{FoldingGraph, Path, Point, Renumbering, Weight, impose};
use crate::index::{Index, Table};
use crate::linalg::{Accumulator, Column, Vector};
use crate::parallel::map_all;
use crate::tuning;
use crate::word::{Letter, Signature, Spelling, Subtree, Tree, WordId};

/// A row of two terms.
type Pair<'a, V> = &'a [(WordId, V)];

/// Folds the generators of at most two terms. The others come back as relations on the graph's module.
pub(crate) fn on_graph<K: Arithmetic>(
    engine: &Engine<K>,
    generators: &Rows<K>,
    meter: &mut Meter,
) -> Result<(ModuleGraph<K>, Vec<Vector<K>>)> {
    let tree = generators.tree();
    let (short, long): (Vec<_>, Vec<_>) = generators.iter().partition(|row| row.len() <= 2);
    let (single, mut pairs): (Vec<_>, Vec<_>) = short.into_iter().partition(|row| row.len() == 1);
    let mut graph =
        FoldingGraph::new(Coefficients::new(engine.k), engine.signature().clone(), engine.width, tree.len() / 16)?;
    meter.progress.total = Some(pairs.len() as u64);
    single.into_iter().try_for_each(|row| kill(&mut graph, tree, row[0].0, meter))?;
    for (stretch, letters) in stretches(tree, &mut pairs) {
        meter.make_room::<Letter>(letters)?;
        let groups = stretch.chunks(tuning::PATHS_IN_STEP).collect();
        let spelled = map_all(groups, letters, |rows| Spelled::<K>::new(engine.signature(), tree, rows));
        let mut paths = Vec::with_capacity(stretch.len());
        spelled.iter().try_for_each(|group| group.list_paths(engine.k, &mut graph, &mut paths))?;
        impose(paths, &mut graph, meter)?;
    }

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

/// Generators of two terms. For each `a*u + b*v` it has u and v^-1, end to end.
struct Spelled<'a, K: Arithmetic> {
    rows: &'a [Pair<'a, K::Value>],
    letters: Vec<Letter>,
    spellings: Vec<Spelling>,
}

impl<'a, K: Arithmetic> Spelled<'a, K> {
    fn new(signature: &Signature, tree: &Tree, rows: &'a [Pair<'a, K::Value>]) -> Self {
        let words: Vec<_> = rows.iter().map(|row| without_common_unit(signature, tree, row[0].0, row[1].0)).collect();
        let (mut letters, spellings) = tree.spell_in_step(words.as_flattened());
        for [_, v] in spellings.as_chunks().0 {
            invert(&mut letters[v.letters.clone()]);
        }
        Self { rows, letters, spellings }
    }

    /// `a*u + b*v` is zero if `a * u*v^-1 = -b`.
    fn list_paths<'s>(
        &'s self,
        k: &K,
        graph: &mut FoldingGraph<Coefficients<K>>,
        paths: &mut Vec<Path<'s>>,
    ) -> Result<()> {
        for (row, [u, v]) in self.rows.iter().zip(self.spellings.as_chunks().0) {
            let a = graph.weights.store(row[0].1.clone())?;
            let minus_b = graph.weights.store(k.neg(&row[1].1))?;
            let start = graph.root(u.component, a)?;
            let end = graph.root(v.component, minus_b)?;
            paths.push(Path { start, end, letters: &self.letters[u.letters.start..v.letters.end] });
        }
        Ok(())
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

/// The rows in stretches that are spelled at one time, each with its number of letters. Mostly there is one, in the order
/// in which the words were read. But words that share long prefixes can have far more letters than their tree.
fn stretches<'a, 'r, V>(tree: &Tree, rows: &'a mut [Pair<'r, V>]) -> Vec<(&'a [Pair<'r, V>], usize)> {
    const LETTERS_PER_WORD: usize = 4;
    let letters = |row: &Pair<V>| support(row).map(|word| tree.depth(word)).sum::<usize>();
    let (all, most) = (rows.iter().map(letters).sum(), LETTERS_PER_WORD * tree.len());
    if all <= most {
        return vec![(rows, all)];
    }
    rows.sort_by_cached_key(letters);
    let mut stretches = Vec::new();
    let mut rest = &rows[..];
    while !rest.is_empty() {
        let (mut count, mut total) = (0, 0);
        while count < rest.len() && total <= most {
            total += letters(&rest[count]);
            count += 1;
        }
        stretches.push((rest.split_off(..count).expect("they were counted"), total));
    }
    stretches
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
