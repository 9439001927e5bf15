//! Rows, and the lists of them that go into the engine and come out of it.

use crate::control::{Control, Meter};
use crate::error::{Error, Result};
use crate::field::{AnySparse, Arithmetic, Sparse, Term};
use crate::index::{Table, index_type};
use crate::linalg::Accumulator;
use crate::word::{Forest, StoredTree, Subtree, Tree, WordId};
use std::marker::PhantomData;
use std::sync::Arc;

/// An element of A^n on the words of some tree.
pub(crate) type Row<K> = Sparse<WordId, K>;

/// The head of a row that is not zero.
#[inline]
pub(super) fn head<V>(row: &[(WordId, V)]) -> WordId {
    row[0].0
}

/// The coefficient of the head, which is the first term.
#[inline]
pub(super) fn lead<I, V>(terms: &[(I, V)]) -> &V {
    &terms[0].1
}

index_type! {
    /// One of the [`Relations`]. A greater index has the greater head.
    pub(super) RelationId counts "relations"
}

/// The reduced system up to scalars: a multiple of `w - phi(w)` for each prefix-neighbor `w`, by ascending head.
pub(super) type Relations<K> = Table<RelationId, Row<K>>;

/// The same with its words, outside the engine. The relations may come in any order.
pub(crate) struct ReducedSystem<K: Arithmetic> {
    pub forest: Forest,
    pub relations: Vec<Row<K>>,
}

/// A first and its second, both monic. A first has one just if its head ends in an invertible letter.
#[derive(Clone)]
pub(crate) struct Exposed<K: Arithmetic> {
    pub first: Row<K>,
    pub second: Option<Row<K>>,
}

/// The firsts with their seconds, by ascending head.
#[derive(Clone)]
pub(crate) struct ExposureBasis<K: Arithmetic> {
    pub tree: Arc<Tree>,
    pub pairs: Vec<Exposed<K>>,
}

impl<K: Arithmetic> ExposureBasis<K> {
    /// Each first, followed by its second.
    pub(super) fn into_groebner(self) -> (Arc<Tree>, Vec<Row<K>>) {
        (self.tree, self.pairs.into_iter().flat_map(|pair| std::iter::once(pair.first).chain(pair.second)).collect())
    }
}

/// What an exposure order rules out has happened, so the caller's order is none.
pub(crate) fn inconsistent_order() -> Error {
    Error::input("the supplied order is not an exposure order: its answers contradict one another")
}

/// Adds `f * g` to `sum`. The words of `f` lie in `forest`, and `words_of_g` was made for `g`.
pub(crate) fn multiply<K: Arithmetic>(
    forest: &mut Forest,
    f: &[Term<WordId, K>],
    g: &[Term<WordId, K>],
    words_of_g: &Subtree,
    sum: &mut Accumulator<K>,
    meter: &mut Meter,
) -> Result<()> {
    for (word, factor) in f {
        let products = forest.copy(&words_of_g.tree, |_, _| Ok(*word))?;
        sum.add_multiple(factor, &words_of_g.carry(g, &products));
        meter.spend(products.len() + sum.field().cost(factor, g.len()))?;
    }
    Ok(())
}

/// Moves the rows to a tree of just their words.
pub(crate) fn compact<V>(tree: &Tree, rows: &mut [Vec<(WordId, V)>]) -> Tree {
    let subtree = Subtree::of_rows(tree, rows.iter().map(Vec::as_slice));
    for (word, _) in rows.iter_mut().flatten() {
        *word = subtree.copy_of(*word);
    }
    subtree.tree
}

/// Rows that are only read, with their terms in any order. They can share their storage with elements.
#[derive(Clone)]
pub(crate) struct Rows<K> {
    tree: Arc<StoredTree>,
    rows: Vec<Arc<AnySparse<WordId>>>,
    field: PhantomData<K>,
}

impl<K: Arithmetic> Rows<K> {
    pub fn new(tree: &Tree, mut rows: Vec<Row<K>>) -> Self {
        let tree = Arc::new(compact(tree, &mut rows).into());
        Self::shared(tree, rows.into_iter().map(|row| Arc::new(K::erase(row))).collect())
    }

    /// Work is done in proportion to the tree, so the rows should account for most of it.
    pub fn shared(tree: Arc<StoredTree>, rows: Vec<Arc<AnySparse<WordId>>>) -> Self {
        Self { tree, rows, field: PhantomData }
    }

    /// The same rows, on a tree of just their words.
    pub fn on_own_words(&self) -> Self {
        Self::new(self.tree(), self.iter().map(<[_]>::to_vec).collect())
    }

    /// Other rows on the same words.
    pub(super) fn with_terms<L: Arithmetic>(&self, rows: Vec<Row<L>>) -> Rows<L> {
        Rows::shared(self.tree.clone(), rows.into_iter().map(|row| Arc::new(L::erase(row))).collect())
    }

    /// The same rows, with other numbers for their components.
    pub(super) fn with_components(self, number: impl Fn(usize) -> usize) -> Result<Self> {
        let mut tree = Tree::default();
        tree.append(&self.tree, number)?;
        Ok(Self { tree: Arc::new(tree.into()), ..self })
    }

    /// The rows that are not zero, on the words of a forest. Terms keep their places.
    pub(super) fn copied_to(&self, forest: &mut Forest) -> Result<Vec<Row<K>>> {
        let images = forest.copy(&self.tree, Forest::root)?;
        Ok(self.iter().map(|row| row.iter().map(|(word, value)| (images[*word], value.clone())).collect()).collect())
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The same, for what needs no nodes.
    pub(super) fn stored_tree(&self) -> &StoredTree {
        &self.tree
    }

    /// The rows that are not zero.
    pub fn iter(&self) -> impl Iterator<Item = &[Term<WordId, K>]> + Clone {
        self.rows.iter().map(|row| K::recover(row)).filter(|row| !row.is_empty())
    }
}

/// The words of all their trees.
pub(super) fn word_count<K: Arithmetic>(lists: &[Rows<K>]) -> usize {
    lists.iter().map(|rows| rows.tree.len()).sum()
}

/// Several lists as one.
pub(super) fn on_one_tree<K: Arithmetic>(lists: &[Rows<K>], mut forest: Forest, control: &Control) -> Result<Rows<K>> {
    if let [only] = lists {
        return Ok(only.clone());
    }
    control.reserve_words(word_count(lists))?;
    let mut rows = Vec::new();
    for list in lists {
        control.check()?;
        rows.append(&mut list.copied_to(&mut forest)?);
    }
    Ok(Rows::new(&forest, rows))
}
