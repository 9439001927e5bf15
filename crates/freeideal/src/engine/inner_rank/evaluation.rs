//! The generators at a point. There they are linear equations, whose solutions are the maps from A^n / M to K^size.

use super::point::Point;
use crate::control::Meter;
use crate::engine::rows::Rows;
use crate::error::Result;
use crate::field::Sample;
use crate::index::{Index, Table};
use crate::linalg::{Column, Eliminable, Equations, SmallMatrix, Vector};
use crate::word::{Letter, Tree, WordId};
use fastrand::Rng;
use hashbrown::HashMap;
use std::collections::BTreeMap;

/// The matrix whose columns are the generators. It has a row for each component that occurs in them.
pub(super) struct GeneratorMatrix<'a, K: Sample> {
    pub k: &'a K,
    pub generators: &'a Rows<K>,
    /// The empty word of each row's component.
    pub roots: Vec<WordId>,
    letters: Vec<Letter>,
    /// For each word, its row, and its last child if it has any.
    places: Table<WordId, (usize, Option<WordId>)>,
    /// Each with its column, by ascending word.
    terms: Vec<(WordId, usize, K::Value)>,
    width: usize,
}

/// Matrices are drawn d by d, over a field of at least this many elements.
#[derive(Clone, Copy)]
pub(super) struct Draw {
    pub d: usize,
    pub least_field: u64,
}

impl Draw {
    pub fn with_larger_matrices(self) -> Self {
        Self { d: self.d + 1, ..self }
    }
}

pub(super) struct Evaluation<K: Eliminable + Sample> {
    pub point: Point<K>,
    pub equations: Equations<K>,
}

impl<K: Eliminable + Sample> Evaluation<K> {
    /// The inner rank is at least this.
    pub fn lower_bound(&self) -> usize {
        self.equations.rank().div_ceil(self.point.size())
    }
}

/// Some homomorphisms from A^n / M to the module of one point.
pub(super) struct Homomorphisms<K: Sample> {
    pub point: Point<K>,
    /// The images of each root, one in each row.
    pub of_roots: HashMap<WordId, SmallMatrix<K>>,
}

impl<'a, K: Eliminable + Sample> GeneratorMatrix<'a, K> {
    /// The tree must have no words but those of the generators and their prefixes.
    pub fn new(k: &'a K, generators: &'a Rows<K>) -> Self {
        let tree = generators.tree();
        let mut roots = Vec::new();
        let mut places: Table<WordId, (usize, Option<WordId>)> = Table::with_capacity(tree.len());
        for word in tree.words() {
            let row = if let Some(parent) = tree.parent(word) {
                places[parent].1 = Some(word);
                places[parent].0
            } else {
                roots.push(word);
                roots.len() - 1
            };
            places.define(word, (row, None));
        }
        let mut terms = Vec::new();
        for (column, generator) in generators.iter().enumerate() {
            terms.extend(generator.iter().map(|(word, value)| (*word, column, value.clone())));
        }
        terms.sort_unstable_by_key(|&(word, column, _)| (word, column));
        let letters = Letter::generators_of(tree.words().filter_map(|word| tree.last(word)));
        Self { k, generators, roots, letters, places, terms, width: generators.iter().count() }
    }

    pub fn tree(&self) -> &'a Tree {
        self.generators.tree()
    }

    pub fn height(&self) -> usize {
        self.roots.len()
    }

    /// Each irreducible factor of a minor vanishes about once in the size of the field, and a row mostly brings one.
    pub fn first_draw(&self, d: usize) -> Draw {
        Draw { d, least_field: 16 * self.height() as u64 }
    }

    /// What to try after a point of too low a rank. Its matrices may be too small; or its field, since a word of n
    /// letters can bring n factors, as in `x^n - 1`.
    pub fn after_low_rank(&self, Draw { d, least_field }: Draw) -> Draw {
        let too_small = least_field.max(self.k.sample_count().min(self.tree().len() as u64));
        Draw { d: d + 1, least_field: too_small.saturating_mul(8) }
    }

    pub fn at_random_point(
        &self,
        Draw { d, least_field }: Draw,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Result<Evaluation<K>> {
        let point = Point::random(self.k, d, least_field, &self.letters, rng, meter)?;
        let size = point.size();
        let mut equations = Equations::new(self.k, self.height() * size, meter.control.strategy().into())?;
        let columns = self.blocks(&point, meter)?;
        equations.impose(columns.into_iter().flat_map(|blocks| equations_of_blocks(self.k, size, blocks)), meter)?;
        Ok(Evaluation { point, equations })
    }

    /// For each column, the values of its entries by row. That of a word is kept only until its last child has come.
    fn blocks(&self, point: &Point<K>, meter: &mut Meter) -> Result<Vec<BTreeMap<usize, SmallMatrix<K>>>> {
        let size = point.size();
        let mut columns = vec![BTreeMap::new(); self.width];
        let mut values: HashMap<WordId, SmallMatrix<K>> = HashMap::new();
        let mut terms = self.terms.iter().peekable();
        for (word, &(row, last_child)) in self.places.entries() {
            meter.spend(size * size)?;
            let value = match self.tree().split(word) {
                Some((parent, letter)) => values[&parent].times(self.k, &point[letter]),
                None => SmallMatrix::identity(self.k, size),
            };
            while let Some((_, column, coefficient)) = terms.next_if(|term| term.0 == word) {
                meter.spend(size)?;
                let block = columns[*column].entry(row).or_insert_with(|| SmallMatrix::zero(size, size));
                block.add_multiple(self.k, coefficient, &value);
            }
            if let Some(parent) = self.tree().parent(word).filter(|&parent| self.places[parent].1 == Some(word)) {
                values.remove(&parent);
            }
            if last_child.is_some() {
                values.insert(word, value);
            }
        }
        Ok(columns)
    }

    /// So many uniform solutions of the equations.
    pub fn homomorphisms(
        &self,
        Evaluation { point, equations }: Evaluation<K>,
        count: usize,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Result<Homomorphisms<K>> {
        let size = point.size();
        let values = equations.solve(count, rng, meter)?;
        let images =
            |values: &[Vec<K::Value>]| SmallMatrix::from_fn(count, size, |map, entry| values[entry][map].clone());
        let of_roots = self.roots.iter().copied().zip(values.chunks(size).map(images)).collect();
        Ok(Homomorphisms { point, of_roots })
    }
}

/// The equations that say that the sum of `u[i] * blocks[i]` is zero, where the vectors `u[i]` are unknown.
pub(crate) fn equations_of_blocks<K: Sample>(
    k: &K,
    size: usize,
    blocks: BTreeMap<usize, SmallMatrix<K>>,
) -> impl Iterator<Item = Vector<K>> {
    (0..size).map(move |column| {
        let mut equation = Vec::new();
        for (position, block) in &blocks {
            let terms = (0..size).map(|row| (Column::at(position * size + row), block.get(row, column)));
            equation.extend(terms.filter(|(_, value)| !k.is_zero(value)));
        }
        equation
    })
}
