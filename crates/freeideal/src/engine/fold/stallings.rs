//! Stallings folding with weights: a generator of two terms identifies the ends of a path.

use super::coefficients::Coefficients;
use super::graph::ModuleGraph;
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::{Rows, word_count};
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::graph::{FoldingGraph, Path, Point, Renumbering, Weight, impose};
use crate::index::{Index, Table};
use crate::linalg::{Accumulator, Column, Vector};
use crate::parallel::map_all;
use crate::tuning;
use crate::word::{Code, Letter, Signature, Spelling, StoredTree, Subtree, Tree, WordId};

/// A row of two terms, and the tree of its words.
type Pair<'a, V> = (&'a StoredTree, &'a [(WordId, V)]);

/// Folds the generators of at most two terms. The others come back as relations on the graph's module.
pub(crate) fn on_graph<K: Arithmetic>(
    engine: &Engine<K>,
    generators: &[Rows<K>],
    meter: &mut Meter,
) -> Result<(ModuleGraph<K>, Vec<Vector<K>>)> {
    let rows = generators.iter().flat_map(|rows| rows.iter().map(|row| (rows.stored_tree(), row)));
    let word_count = word_count(generators);
    let mut graph =
        FoldingGraph::new(Coefficients::new(engine.k), engine.signature().clone(), engine.width, word_count / 16)?;
    let mut pairs = Vec::new();
    for (tree, row) in rows {
        match row {
            [(word, _)] => kill(&mut graph, tree, *word, meter)?,
            [_, _] => pairs.push((tree, row)),
            _ => {}
        }
    }
    meter.progress.total = Some(pairs.len() as u64);
    for (stretch, letters) in stretches(&mut pairs, word_count) {
        match engine.rank() <= u8::RANK {
            true => impose_pairs::<K, u8>(engine, stretch, letters, &mut graph, meter)?,
            false => impose_pairs::<K, Letter>(engine, stretch, letters, &mut graph, meter)?,
        }
    }

    let mut traced = Vec::new();
    for rows in generators {
        let long: Vec<_> = rows.iter().filter(|row| row.len() > 2).collect();
        if long.is_empty() {
            continue;
        }
        let words = Subtree::of_rows(rows.tree(), long.iter().copied());
        graph.make_room(words.tree.len(), meter)?;
        let points = trace(&mut graph, &words.tree, meter)?;
        traced.push((long, words, points));
    }
    let (graph, numbers) = graph.finish(meter)?;
    debug_assert!(graph.is_folded(engine));

    let sum = &mut engine.accumulator();
    let mut relations = Vec::new();
    for (long, words, points) in traced {
        for row in long {
            meter.spend(row.len())?;
            let terms = row.iter().map(|(word, value)| (points[words.copy_of(*word)], value));
            relations.push(image(&graph, &numbers, terms, sum));
        }
    }
    relations.retain(|relation| !relation.is_empty());
    Ok((graph, relations))
}

/// They have so many letters in all.
fn impose_pairs<K: Arithmetic, C: Code>(
    engine: &Engine<K>,
    pairs: &[Pair<K::Value>],
    letters: usize,
    graph: &mut FoldingGraph<Coefficients<K>>,
    meter: &mut Meter,
) -> Result<()> {
    meter.make_room::<C>(letters)?;
    let on_one_tree = pairs.chunk_by(|a, b| std::ptr::eq(a.0, b.0));
    let groups = on_one_tree.flat_map(|rows| rows.chunks(tuning::PATHS_IN_STEP)).collect();
    let spelled = map_all(groups, letters, |rows| Spelled::<K, C>::new(engine.signature(), rows));
    let mut paths = Vec::with_capacity(pairs.len());
    spelled.iter().try_for_each(|group| group.list_paths(engine.k, graph, &mut paths))?;
    impose(paths, graph, meter)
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
struct Spelled<'a, K: Arithmetic, C> {
    rows: &'a [Pair<'a, K::Value>],
    letters: Vec<C>,
    spellings: Vec<Spelling>,
}

impl<'a, K: Arithmetic, C: Code> Spelled<'a, K, C> {
    /// There must be some rows, all on one tree.
    fn new(signature: &Signature, rows: &'a [Pair<'a, K::Value>]) -> Self {
        let words: Vec<_> = rows.iter().flat_map(|(_, row)| support(row)).collect();
        let (mut letters, mut spellings) = rows[0].0.spell_all(&words);
        for [u, v] in spellings.as_chunks_mut().0 {
            let common = common_unit(signature, &letters[u.letters.clone()], &letters[v.letters.clone()]);
            if common > 0 {
                letters.copy_within(u.letters.start..u.letters.end - common, u.letters.start + common);
                u.letters.start += common;
                v.letters.end -= common;
            }
            invert(&mut letters[v.letters.clone()]);
        }
        Self { rows, letters, spellings }
    }

    /// `a*u + b*v` is zero if `a * u*v^-1 = -b`.
    fn list_paths<'s>(
        &'s self,
        k: &K,
        graph: &mut FoldingGraph<Coefficients<K>>,
        paths: &mut Vec<Path<'s, C>>,
    ) -> Result<()> {
        for ((_, row), [u, v]) in self.rows.iter().zip(self.spellings.as_chunks().0) {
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
/// in which the words were read. But words that share long prefixes can have far more letters than their trees.
fn stretches<'a, 'r, V>(rows: &'a mut [Pair<'r, V>], word_count: usize) -> Vec<(&'a [Pair<'r, V>], usize)> {
    const LETTERS_PER_WORD: usize = 4;
    let letters = |(tree, row): &Pair<V>| support(row).map(|word| tree.depth(word)).sum::<usize>();
    let (all, most) = (rows.iter().map(letters).sum(), LETTERS_PER_WORD * word_count);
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

/// The length of their common suffix, as far as it has an inverse and so cancels.
fn common_unit<C: Code>(signature: &Signature, u: &[C], v: &[C]) -> usize {
    let from_the_ends = u.iter().rev().zip(v.iter().rev());
    from_the_ends.take_while(|(x, y)| x.letter() == y.letter() && signature.is_invertible(x.letter())).count()
}

fn invert<C: Code>(letters: &mut [C]) {
    letters.reverse();
    letters.iter_mut().for_each(|code| *code = C::of(code.letter().inverse()));
}
