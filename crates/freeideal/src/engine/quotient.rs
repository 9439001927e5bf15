//! The quotient A^n / I in the basis of a finite transversal, read off the reduced system.

use super::context::Engine;
use super::rows::{ReducedSystem, Row, head, lead};
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::index::{PartialMap, Table};
use crate::linalg::{Column, Vector};
use crate::parallel::map_all;
use crate::word::{Forest, Letter, WordId};

/// Each word of the transversal is a basis vector, and each prefix-neighbor is the rest of its relation.
pub(crate) struct Quotient<'a, K: Arithmetic> {
    engine: &'a Engine<'a, K>,
    pub forest: Forest,
    /// Ascending.
    pub transversal: Table<Column, WordId>,
    columns: PartialMap<WordId, Column>,
    relations: Vec<Row<K>>,
    with_head: PartialMap<WordId, usize>,
}

impl<'a, K: Arithmetic> Quotient<'a, K> {
    /// The transversal of the system must be finite.
    pub fn new(engine: &'a Engine<'a, K>, system: ReducedSystem<K>) -> Result<Self> {
        let ReducedSystem { mut forest, relations } = system;
        engine.control.reserve_words(forest.len())?;
        let with_head: PartialMap<WordId, usize> = relations.iter().map(|row| head(row)).zip(0..).collect();
        let roots = (0..engine.width).map(|component| forest.root(component)).collect::<Result<Vec<_>>>()?;
        let kept_roots = roots.into_iter().filter(|&root| !with_head.contains(root));
        // In a finite transversal, every word with a letter lies on the way to a neighbor.
        let before_neighbors = relations.iter().filter_map(|relation| forest.parent(head(relation)));
        let mut words: Vec<_> = forest.prefixes(kept_roots.chain(before_neighbors)).iter().collect();
        engine.comparer().sort(&forest, &mut words)?;
        let transversal: Table<Column, WordId> = Table::numbering(words)?;
        let columns = transversal.entries().map(|(column, &word)| (word, column)).collect();
        Ok(Self { engine, forest, transversal, columns, relations, with_head })
    }

    /// The class of a word of the transversal, or of a prefix-neighbor.
    fn class_of(&self, word: Option<WordId>) -> Vector<K> {
        let k = self.engine.k;
        let word = word.expect("the forest has the transversal and its neighbors");
        let column = |word| self.columns.get(word).expect("a remainder is supported on the transversal");
        let Some(position) = self.with_head.get(word) else { return vec![(column(word), k.one())] };
        let relation = &self.relations[position];
        let factor = k.neg(&k.inv(lead(relation)));
        let mut class: Vector<K> = relation[1..].iter().map(|(word, value)| (column(*word), value.clone())).collect();
        k.scale(&mut class, &factor);
        class
    }

    fn image(&self, column: Column, letter: Letter) -> Vector<K> {
        self.class_of(self.forest.find(self.transversal[column], letter))
    }

    /// The image of each basis vector under a letter.
    pub fn images(&self, letter: Letter, meter: &mut Meter) -> Result<Vec<Vector<K>>> {
        let terms = self.transversal.len() * self.relations.last().map_or(1, Vec::len);
        meter.make_room::<(Vector<K>, Vector<K>, K::Value)>(self.transversal.len())?;
        let images = map_all(self.transversal.indices().collect(), terms, |column| self.image(column, letter));
        meter.spend(images.iter().map(|image| 1 + image.len()).sum())?;
        Ok(images)
    }

    /// The class of a path in a component.
    pub fn class_of_path(&self, component: usize, path: &[Letter], meter: &mut Meter) -> Result<Vector<K>> {
        let sum = &mut self.engine.accumulator();
        let mut class = self.class_of(self.forest.find_root(component));
        for &letter in path {
            for (column, factor) in &class {
                let image = self.image(*column, letter);
                meter.spend(self.engine.k.cost(factor, 1 + image.len()))?;
                sum.add_multiple(factor, &image);
            }
            class = sum.drain();
        }
        Ok(class)
    }
}
