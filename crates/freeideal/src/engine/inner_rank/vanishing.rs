//! The combinations of the generators' words that some homomorphisms take to zero.
//!
//! The elimination is dense, so it takes the shortest words first, and drops a generator's others as soon as it lies in
//! the submodule of the relations so far.

use super::evaluation::{GeneratorMatrix, Homomorphisms};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::problem::Problem;
use crate::engine::rows::{Row, Rows};
use crate::error::Result;
use crate::field::{Arithmetic, Finite, support};
use crate::index::{Index, IndexSet};
use crate::linalg::{Augmented, Column, Eliminable, Eliminator, Outcome, SmallMatrix, Vector};
use crate::strategy::Strategy;
use crate::tuning;
use crate::word::{Tree, WordId};
use hashbrown::HashMap;
use std::collections::VecDeque;

/// The kernel on the span of some words. It generates a submodule that contains M.
pub(crate) struct Vanishing<K: Arithmetic> {
    /// With each word, its prefixes come before it.
    pub words: Vec<WordId>,
    /// A basis in reduced echelon form: each is monic, and starts with the last of its words.
    pub relations: Vec<Row<K>>,
}

/// The images of words that come by ascending length, each after its parent.
struct Images<'a, K: Finite> {
    maps: &'a [Homomorphisms<K>],
    length: usize,
    /// Those of the words of that length, and of the one before.
    current: HashMap<WordId, Vec<SmallMatrix<K>>>,
    shorter: HashMap<WordId, Vec<SmallMatrix<K>>>,
}

impl<'a, K: Finite> Images<'a, K> {
    fn new(maps: &'a [Homomorphisms<K>]) -> Self {
        Self { maps, length: 0, current: HashMap::new(), shorter: HashMap::new() }
    }

    /// Those under all the maps, end to end.
    fn of(&mut self, k: &K, tree: &Tree, word: WordId, meter: &mut Meter) -> Result<Vector<K>> {
        if tree.depth(word) > self.length {
            self.length = tree.depth(word);
            self.shorter = std::mem::take(&mut self.current);
        }
        let image = |(position, maps): (usize, &Homomorphisms<K>)| match tree.split(word) {
            Some((parent, letter)) => self.shorter[&parent][position].times(k, &maps.point[letter]),
            None => maps.of_roots[&word].clone(),
        };
        let images: Vec<_> = self.maps.iter().enumerate().map(image).collect();
        let entries = images.iter().flat_map(SmallMatrix::entries).enumerate();
        let terms = entries.filter(|(_, value)| !k.is_zero(value));
        let vector: Vector<K> = terms.map(|(position, &value)| (Column::at(position), value)).collect();
        self.current.insert(word, images);
        meter.spend(1 + vector.len()).map(|()| vector)
    }
}

/// `None` if a relation fails under `test`. Then there were too few maps, or their matrices were too small.
pub(super) fn vanishing<K: Eliminable + Finite>(
    engine: &Engine<K>,
    matrix: &GeneratorMatrix<K>,
    maps: &[Homomorphisms<K>],
    test: Homomorphisms<K>,
    meter: &mut Meter,
) -> Result<Option<Vanishing<K>>> {
    let k = engine.k;
    let tree = matrix.tree();
    let sum = &mut engine.accumulator();
    let test = [test];
    let mut images = Images::new(maps);
    let mut images_in_test = Images::new(&test);
    let mut tested: HashMap<WordId, Vector<K>> = HashMap::new();
    let mut eliminator: Eliminator<K, Column, WordId> = Eliminator::new(engine.density());
    let mut found = Vanishing::<K> { words: Vec::new(), relations: Vec::new() };

    // Invariant: the queue has the words and prefixes of the pending generators that are not among `found.words`.
    let mut pending: Vec<Row<K>> = matrix.generators.iter().map(<[_]>::to_vec).collect();
    let mut queue: VecDeque<WordId> = tree.words().collect();
    queue.make_contiguous().sort_by_key(|&word| tree.depth(word));
    let first_stage = if engine.control.strategy() == Strategy::Automatic { tuning::BATCH } else { 1 };
    while !queue.is_empty() {
        let known = found.relations.len();
        let stage: Vec<_> = queue.drain(..found.words.len().max(first_stage).min(queue.len())).collect();
        for batch in stage.chunks(tuning::BATCH) {
            let mut rows = Vec::with_capacity(batch.len());
            for &word in batch {
                rows.push(Augmented::new(images.of(k, tree, word, meter)?, vec![(word, k.one())]));
                tested.insert(word, images_in_test.of(k, tree, word, meter)?);
            }
            for (&word, outcome) in batch.iter().zip(eliminator.insert(rows, sum, meter)?) {
                let Outcome::Dependent(relation) = outcome else { continue };
                relation.iter().for_each(|(word, value)| sum.add_multiple(value, &tested[word]));
                if !sum.drain::<Column>().is_empty() {
                    return Ok(None);
                }
                found.relations.push(monic_at(k, word, relation));
            }
            found.words.extend(batch);
            meter.progress.done = found.words.len() as u64;
        }
        if found.relations.len() > known && !queue.is_empty() {
            let so_far = Problem::new(Rows::new(tree, found.relations.clone()));
            let mut is_member = so_far.folded(engine)?.contains(engine, tree, &pending)?.into_iter();
            pending.retain(|_| is_member.next() == Some(false));
            let needed = prefixes(tree, pending.iter().flat_map(|generator| support(generator)));
            queue.retain(|&word| needed.contains(word));
        }
    }
    Ok(Some(found))
}

fn monic_at<K: Arithmetic>(k: &K, head: WordId, mut relation: Row<K>) -> Row<K> {
    let position = support(&relation).position(|word| word == head).expect("no earlier row has this tag");
    relation.swap(0, position);
    k.make_monic(&mut relation);
    relation
}

fn prefixes(tree: &Tree, words: impl Iterator<Item = WordId>) -> IndexSet<WordId> {
    let mut prefixes = IndexSet::default();
    for word in words {
        let mut prefix = Some(word);
        while let Some(word) = prefix.filter(|&word| prefixes.insert(word)) {
            prefix = tree.parent(word);
        }
    }
    prefixes
}
