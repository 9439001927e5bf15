//! The way from public elements to the engine's rows, and back.
//!
//! A row's words are oriented and are counted from the order's root, so the engine knows neither
//! sides nor `rooted`.

use super::Element;
use crate::algebra::Algebra;
use crate::error::Result;
use crate::field::{AnySparse, Arithmetic, Sparse, Term};
use crate::linalg::{Accumulator, map_all};
use crate::word::{Forest, NONE, Outline, Tree};
use std::sync::Arc;

/// Rows of one A^n over one growing forest.
#[derive(Clone)]
pub(crate) struct Workspace<K: Arithmetic> {
    pub algebra: Algebra,
    pub width: usize,
    pub forest: Forest,
    pub sum: Accumulator<K>,
}

impl<K: Arithmetic> Workspace<K> {
    pub fn new(k: &K, algebra: &Algebra, width: usize) -> Self {
        Self::on(k, algebra, width, Forest::new(algebra.rank()))
    }

    pub fn on(k: &K, algebra: &Algebra, width: usize, forest: Forest) -> Self {
        Self { algebra: algebra.clone(), width, forest, sum: Accumulator::new(k) }
    }

    pub fn import(&mut self, element: &Element) -> Result<Sparse<K>> {
        Ok(self.import_all(std::slice::from_ref(element))?.remove(0))
    }

    /// Terms keep their places, so the row of a sorted element starts with its head.
    pub fn import_all(&mut self, elements: &[Element]) -> Result<Vec<Sparse<K>>> {
        let elements =
            elements.iter().map(|element| element.fitted(&self.algebra, self.width)).collect::<Result<Vec<_>>>()?;
        let (base, mut rows) = (self.algebra.order().root().inverse(), Vec::with_capacity(elements.len()));
        for run in elements.chunk_by(|a, b| Arc::ptr_eq(&a.tree, &b.tree)) {
            let outline = Outline::of_rows(&run[0].tree, run.iter().map(Element::raw::<K>));
            let images = self.forest.graft(&outline.tree, |forest, component| forest.intern(component, &base));
            rows.extend(run.iter().map(|element| outline.carry(element.raw::<K>(), &images)));
        }
        Ok(rows)
    }

    pub fn publish(&self, rows: Vec<Sparse<K>>) -> Result<Vec<Element>> {
        publish::<K>(&self.algebra, self.width, &self.forest, rows)
    }

    pub fn publish_unsorted(self, terms: Sparse<K>) -> Element {
        let mut rows = [terms];
        let tree = compact(&self.forest, &mut rows);
        let tree = rebase(&self.algebra, tree, &mut rows);
        let [terms] = rows;
        Element::new::<K>(&self.algebra, self.width, &tree, terms)
    }
}

/// Moves the rows to a tree of just their words.
fn compact<V: Send>(tree: &Tree, rows: &mut [Vec<(u32, V)>]) -> Tree {
    let outline = Outline::of_rows(tree, rows.iter().map(Vec::as_slice));
    rows.iter_mut().flatten().for_each(|(node, _)| *node = outline.place(*node));
    outline.tree
}

/// Undoes the counting from the order's root.
fn rebase<V>(algebra: &Algebra, tree: Tree, rows: &mut [Vec<(u32, V)>]) -> Arc<Tree> {
    let root = algebra.order().root();
    if root.is_empty() {
        return Arc::new(tree);
    }
    let mut forest = Forest::new(algebra.rank());
    let images = forest.graft(&tree, |forest, component| forest.intern(component, root));
    rows.iter_mut().flatten().for_each(|(node, _)| *node = images[*node as usize]);
    Arc::new(forest.into_tree())
}

/// Turns rows into sorted elements. Each word is ranked once, however many rows hold it.
pub(crate) fn publish<K: Arithmetic>(
    algebra: &Algebra,
    width: usize,
    tree: &Tree,
    mut rows: Vec<Sparse<K>>,
) -> Result<Vec<Element>> {
    let (work, mut comparer) = (rows.iter().map(Vec::len).sum(), algebra.comparer());
    // With more terms than words, it is cheaper to keep and rank all the words than to find those in use.
    let (tree, mut words) = if tree.len() <= work && !comparer.is_custom() {
        (tree.clone(), (0..tree.len() as u32).collect())
    } else {
        let (tree, mut is_used) = (compact(tree, &mut rows), Vec::new());
        is_used.resize(tree.len(), false);
        rows.iter().flatten().for_each(|term| is_used[term.0 as usize] = true);
        (tree, (0..).zip(is_used).filter_map(|(node, is_used)| is_used.then_some(node)).collect::<Vec<u32>>())
    };
    let mut ranks = vec![NONE; tree.len()];
    comparer.sort(&tree, &mut words);
    comparer.check()?;
    words.reverse();
    words.iter().zip(0..).for_each(|(&node, rank)| ranks[node as usize] = rank);
    map_all(rows.iter_mut().collect(), work, |row| sort_by_rank(row, &ranks, &words));
    let tree = rebase(algebra, tree, &mut rows);
    Ok(rows
        .into_iter()
        .map(|row| Element { is_sorted: true, ..Element::new::<K>(algebra, width, &tree, row) })
        .collect())
}

fn sort_by_rank<V: Default>(row: &mut [(u32, V)], ranks: &[u32], words: &[u32]) {
    if row.len() < 32 {
        return row.sort_unstable_by_key(|term| ranks[term.0 as usize]);
    } else if words.len() > 16 * row.len() {
        return row.sort_by_cached_key(|term| ranks[term.0 as usize]);
    }
    // A row that holds a fair share of all the words is sorted by placing its terms.
    let (mut values, mut is_held) = (Vec::new(), vec![0u64; words.len().div_ceil(64)]);
    values.resize_with(words.len(), V::default);
    for (node, value) in row.iter_mut() {
        let rank = ranks[*node as usize] as usize;
        values[rank] = std::mem::take(value);
        is_held[rank / 64] |= 1 << (rank % 64);
    }
    let mut terms = row.iter_mut();
    for (mut bits, first) in is_held.into_iter().zip((0..).step_by(64)) {
        for term in terms.by_ref().take(bits.count_ones() as usize) {
            let rank = first + bits.trailing_zeros() as usize;
            (*term, bits) = ((words[rank], std::mem::take(&mut values[rank])), bits & (bits - 1));
        }
    }
}

/// Turns coefficients, whose words count from the identity under every order, into elements of A.
pub(crate) fn publish_plain<K: Arithmetic>(algebra: &Algebra, tree: Tree, rows: Vec<Sparse<K>>) -> Vec<Element> {
    let tree = Arc::new(tree);
    rows.into_iter().map(|row| Element::new::<K>(algebra, 1, &tree, row)).collect()
}

/// Rows that are only read. Elements that were parsed together become these without a copy.
#[derive(Clone)]
pub(crate) struct Rows {
    pub tree: Arc<Tree>,
    rows: Vec<Arc<AnySparse>>,
}

impl Rows {
    pub fn new<K: Arithmetic>(tree: &Tree, mut rows: Vec<Sparse<K>>) -> Self {
        let tree = Arc::new(compact(tree, &mut rows));
        Self { tree, rows: rows.into_iter().map(|row| Arc::new(K::erase(row))).collect() }
    }

    /// The elements must have been fitted to the algebra.
    pub fn of<K: Arithmetic>(k: &K, algebra: &Algebra, width: usize, elements: &[Element]) -> Result<Self> {
        if let Some(Element { tree, .. }) = elements.first()
            && algebra.order().root().is_empty()
            && elements.iter().all(|element| Arc::ptr_eq(&element.tree, tree))
        {
            // Work in proportion to the tree is only fair if these elements account for it.
            let mut letters = 64;
            let mut terms = elements.iter().flat_map(Element::raw::<K>);
            if tree.len() <= letters
                || terms.any(|term| {
                    letters += 4 * tree.depth(term.0) as usize;
                    letters >= tree.len()
                })
            {
                return Ok(Self {
                    tree: tree.clone(),
                    rows: elements.iter().map(|element| element.terms.clone()).collect(),
                });
            }
        }
        let mut space = Workspace::new(k, algebra, width);
        let rows = space.import_all(elements)?;
        Ok(Self::new::<K>(&space.forest, rows))
    }

    /// The rows that are not zero.
    pub fn iter<K: Arithmetic>(&self) -> impl Iterator<Item = &[Term<K>]> + Clone {
        self.rows.iter().map(|row| K::recover(row)).filter(|row| !row.is_empty())
    }
}
