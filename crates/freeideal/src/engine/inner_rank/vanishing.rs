//! The combinations of the generators' words that some homomorphisms take to zero.
//!
//! The elimination is dense, so it should see few words. The words of a common factor begin many terms, so such words
//! go first. A generator's others are dropped as soon as it lies in the submodule of the relations so far.

use super::evaluation::{GeneratorMatrix, Homomorphisms};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::problem::Problem;
use crate::engine::rows::{Row, Rows};
use crate::error::Result;
use crate::field::{Arithmetic, Sample, support};
use crate::index::{Index, Table};
use crate::linalg::{Augmented, Column, Eliminable, Eliminator, Outcome, SmallMatrix, Vector};
use crate::strategy::Strategy;
use crate::tuning;
use crate::word::{Tree, WordId};
use hashbrown::HashMap;
use std::cmp::Reverse;
use std::collections::VecDeque;

/// The kernel on the span of some words. It generates a submodule that contains M.
pub(crate) struct Vanishing<K: Arithmetic> {
    /// With each word, its prefixes come before it.
    pub words: Vec<WordId>,
    /// A basis in reduced echelon form: each is monic, and starts with the last of its words.
    pub relations: Vec<Row<K>>,
}

/// The images of words that come one by one, each after its parent.
struct Images<'a, K: Sample> {
    maps: &'a [Homomorphisms<K>],
    tree: &'a Tree,
    /// The children of each word that have not come yet. While there is one, the word's images are kept.
    awaited: Table<WordId, usize>,
    kept: HashMap<WordId, Vec<SmallMatrix<K>>>,
}

impl<'a, K: Sample> Images<'a, K> {
    fn new(maps: &'a [Homomorphisms<K>], tree: &'a Tree) -> Self {
        let mut awaited = Table::filled(tree.len(), 0);
        tree.words().filter_map(|word| tree.parent(word)).for_each(|parent| awaited[parent] += 1);
        Self { maps, tree, awaited, kept: HashMap::new() }
    }

    /// Those under all the maps, end to end.
    fn of(&mut self, k: &K, word: WordId, meter: &mut Meter) -> Result<Vector<K>> {
        let images: Vec<_> = match self.tree.split(word) {
            None => self.maps.iter().map(|maps| maps.of_roots[&word].clone()).collect(),
            Some((parent, letter)) => {
                let of_parent = self.kept[&parent].iter().zip(self.maps);
                let products = of_parent.map(|(images, maps)| images.times(k, &maps.point[letter])).collect();
                self.awaited[parent] -= 1;
                if self.awaited[parent] == 0 {
                    self.kept.remove(&parent);
                }
                products
            }
        };
        let entries = images.iter().flat_map(SmallMatrix::entries).enumerate();
        let terms = entries.filter(|(_, value)| !k.is_zero(value));
        let vector: Vector<K> = terms.map(|(position, value)| (Column::at(position), value.clone())).collect();
        if self.awaited[word] > 0 {
            self.kept.insert(word, images);
        }
        meter.spend(1 + vector.len()).map(|()| vector)
    }
}

/// `None` if a relation fails under `test`. Then there were too few maps, or their matrices were too small.
pub(super) fn vanishing<K: Eliminable + Sample>(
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
    let mut images = Images::new(maps, tree);
    let mut images_in_test = Images::new(&test, tree);
    let mut tested: HashMap<WordId, Vector<K>> = HashMap::new();
    let mut eliminator: Eliminator<K, Column, WordId> = Eliminator::new(engine.density());
    let mut found = Vanishing::<K> { words: Vec::new(), relations: Vec::new() };

    // Invariant: the queue has the words and prefixes of the pending generators that are not among `found.words`.
    let mut pending: Vec<Row<K>> = matrix.generators.iter().map(<[_]>::to_vec).collect();
    let mut queue = VecDeque::from(by_terms_begun(matrix.generators));
    let first_stage = if engine.control.strategy() == Strategy::Automatic { tuning::BATCH } else { 1 };
    while !queue.is_empty() {
        let known = found.relations.len();
        let stage: Vec<_> = queue.drain(..found.words.len().max(first_stage).min(queue.len())).collect();
        for batch in stage.chunks(tuning::BATCH) {
            let mut rows = Vec::with_capacity(batch.len());
            for &word in batch {
                rows.push(Augmented::new(images.of(k, word, meter)?, vec![(word, k.one())]));
                tested.insert(word, images_in_test.of(k, word, meter)?);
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
            let needed = tree.prefixes(pending.iter().flat_map(|generator| support(generator)));
            queue.retain(|&word| needed.contains(word));
        }
    }
    Ok(Some(found))
}

/// The words by the number of terms that they begin, from the most, and then by length. Each follows its prefixes.
fn by_terms_begun<K: Arithmetic>(generators: &Rows<K>) -> Vec<WordId> {
    let tree = generators.tree();
    let mut terms = Table::filled(tree.len(), 0usize);
    generators.iter().flat_map(support).for_each(|word| terms[word] += 1);
    for word in tree.words().rev() {
        if let Some(parent) = tree.parent(word) {
            terms[parent] += terms[word];
        }
    }
    let mut words: Vec<_> = tree.words().collect();
    words.sort_by_cached_key(|&word| (Reverse(terms[word]), tree.depth(word)));
    words
}

fn monic_at<K: Arithmetic>(k: &K, head: WordId, mut relation: Row<K>) -> Row<K> {
    let position = support(&relation).position(|word| word == head).expect("no earlier row has this tag");
    relation.swap(0, position);
    k.make_monic(&mut relation);
    relation
}
