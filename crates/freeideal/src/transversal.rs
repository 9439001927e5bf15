//! The minimal Schreier transversal: the words that have no head term of a reducing system as a prefix.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, Term};
use crate::error::{Error, Result};
use crate::field::Scalar;
use crate::order::{Comparer, Layer, Rules, WordHeap};
use crate::word::{Forest, Letter, NONE, Outline, Word};
use dashu_int::UBig;
use std::sync::Arc;

/// A prefix-closed set of words whose span holds one element of each coset. It is often infinite.
///
/// Its words are given as elements, so that in A^n they show their component. Cloning is cheap.
#[derive(Clone)]
pub struct Transversal(Arc<Inner>);

struct Inner {
    algebra: Algebra,
    width: usize,
    /// Every root, and the prefix-neighbors with their prefixes.
    forest: Forest,
    is_neighbor: Vec<bool>,
}

impl Transversal {
    /// The elements must be sorted.
    pub(crate) fn cut_by(algebra: &Algebra, width: usize, system: &[Element]) -> Self {
        let (mut forest, base, mut heads) = (Forest::new(algebra.rank()), algebra.order().root().inverse(), Vec::new());
        (0..width).for_each(|component| _ = forest.root(component));
        for run in system.chunk_by(|a, b| Arc::ptr_eq(a.tree(), b.tree())) {
            if base.is_empty() {
                let outline = Outline::new(run[0].tree(), run.len(), run.iter().map(Element::head_node));
                let images = forest.graft(&outline.tree, Forest::root);
                heads.extend(run.iter().map(|element| images[outline.place(element.head_node()) as usize]));
            } else {
                let spelled = run.iter().map(|element| element.tree().spell(element.head_node()));
                heads.extend(spelled.map(|(component, word)| forest.intern(component, &base.times(&word))));
            }
        }
        let mut is_neighbor = vec![false; forest.len()];
        heads.into_iter().for_each(|head| is_neighbor[head as usize] = true);
        Self(Arc::new(Inner { algebra: algebra.clone(), width, forest, is_neighbor }))
    }

    /// The words of the forest that lie in the transversal, each with its number of children outside the forest.
    fn branches(&self) -> impl Iterator<Item = (u32, usize)> {
        let Inner { algebra, forest, is_neighbor, .. } = &*self.0;
        let mut free = vec![2 * algebra.rank(); forest.len()];
        for (node, (parent, _)) in (0..forest.len()).filter_map(|node| Some((node, forest.split(node as u32)?))) {
            free[node] -= 1;
            free[parent as usize] -= 1;
        }
        (0..).zip(free).filter(|&(node, _)| !is_neighbor[node as usize])
    }

    /// The number of its words, which is the codimension; `None` if it is infinite.
    pub fn size(&self) -> Option<usize> {
        self.branches().try_fold(0, |size, (_, free)| (free == 0).then_some(size + 1))
    }

    /// The number of its words of each length from 0 to `longest`. Under `rooted`, lengths count from the root.
    pub fn counts_by_length(&self, longest: usize, control: &Control) -> Result<Vec<Scalar>> {
        let (meter, forest) = (&mut control.meter("count"), &self.0.forest);
        let mut by_depth: Vec<(usize, usize)> = Vec::new();
        for (node, free) in self.branches() {
            let depth = forest.depth(node) as usize;
            by_depth.resize(by_depth.len().max(depth + 1), (0, 0));
            by_depth[depth] = (by_depth[depth].0 + 1, by_depth[depth].1 + free);
        }
        let (mut counts, mut beyond) = (Vec::new(), UBig::ZERO);
        for length in 0..=longest {
            meter.spend(16 + beyond.as_words().len())?;
            let (inside, free) = by_depth.get(length).copied().unwrap_or_default();
            counts.push(Scalar::rational(&beyond + inside));
            beyond = beyond * (2 * self.0.algebra.rank()).saturating_sub(1) + free;
        }
        Ok(counts)
    }

    /// Whether the word, in this component, lies in it.
    pub(crate) fn holds(&self, component: usize, word: &Word) -> bool {
        let Inner { algebra, forest, is_neighbor, .. } = &*self.0;
        let from_root = algebra.order().root().inverse().times(&word.clone().oriented(algebra.side()));
        let mut letters = from_root.letters().iter();
        let mut path = std::iter::successors(Some(component as u32), |&node| forest.find(node, *letters.next()?));
        !path.any(|node| is_neighbor[node as usize])
    }

    /// Whether every word of the element lies in it. For a single word, this is membership.
    pub fn supports(&self, element: &Element) -> Result<bool> {
        Ok(element
            .fitted(&self.0.algebra, self.0.width)?
            .stored_terms()
            .all(|term| self.holds(term.component, &term.word)))
    }

    /// A word that is counted from the order's root, as an element.
    fn element(&self, (component, word): (usize, Word)) -> Result<Element> {
        let algebra = &self.0.algebra;
        let (coefficient, word) =
            (algebra.field().integer(1), algebra.order().root().times(&word).oriented(algebra.side()));
        Element::from_terms(algebra, self.0.width, [Term { coefficient, component, word }])
    }

    /// Its prefix-neighbors, ascending: the words outside it whose proper prefixes all lie in it.
    pub fn neighbors(&self) -> Result<Vec<Element>> {
        let Inner { algebra, forest, is_neighbor, .. } = &*self.0;
        let (mut nodes, mut comparer): (Vec<_>, _) =
            ((0..forest.len() as u32).filter(|&node| is_neighbor[node as usize]).collect(), algebra.comparer());
        comparer.sort(forest, &mut nodes);
        comparer.check()?;
        nodes.into_iter().map(|node| self.element(forest.spell(node))).collect()
    }

    /// Its words, ascending and lazily. Only a custom order can make an item an error.
    pub fn words(&self) -> TransversalWords {
        let (forest, comparer) = (Forest::new(self.0.algebra.rank()), self.0.algebra.comparer());
        let mut words = TransversalWords {
            transversal: self.clone(),
            forest,
            comparer,
            heap: WordHeap::default(),
            places: Vec::new(),
        };
        (0..self.0.width).for_each(|component| words.offer(component as u32, |forest| forest.root(component)));
        words
    }
}

impl std::fmt::Debug for Transversal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Transversal").field("size", &self.size()).finish_non_exhaustive()
    }
}

/// The words of a [`Transversal`], ascending.
pub struct TransversalWords {
    transversal: Transversal,
    forest: Forest,
    comparer: Comparer,
    heap: WordHeap,
    /// For each word met, its node in the transversal's forest, if it has one.
    places: Vec<u32>,
}

impl TransversalWords {
    fn offer(&mut self, place: u32, word: impl FnOnce(&mut Forest) -> u32) {
        if self.transversal.0.is_neighbor.get(place as usize) != Some(&true) {
            self.heap.push(word(&mut self.forest), &mut self.comparer, &self.forest);
            self.places.push(place);
        }
    }
}

impl Iterator for TransversalWords {
    type Item = Result<Element>;

    fn next(&mut self) -> Option<Self::Item> {
        let word = self.heap.pop(&mut self.comparer, &self.forest)?;
        let (place, back) = (self.places[word as usize], self.forest.last(word).map(Letter::inverse));
        for letter in Letter::all(self.transversal.0.algebra.rank()).filter(|&letter| Some(letter) != back) {
            let next = Some(place)
                .filter(|&place| place != NONE)
                .and_then(|place| self.transversal.0.forest.find(place, letter));
            self.offer(next.unwrap_or(NONE), |forest| forest.step(word, letter));
        }
        if let Err(error) = self.comparer.check() {
            self.heap = WordHeap::default();
            return Some(Err(error));
        }
        Some(self.transversal.element(self.forest.spell(word)))
    }
}

impl Algebra {
    /// The same ring under an order that makes the transversal with these prefix-neighbors the
    /// minimal one, for every ideal of which it is a Schreier transversal.
    pub fn with_minimal_transversal(&self, neighbors: &[Word]) -> Result<Self> {
        self.avoiding(vec![neighbors.to_vec()])
    }

    /// The same ring under an order that also makes Lewin's basis for that transversal the exposure basis.
    pub fn with_lewin_order(&self, neighbors: &[Word]) -> Result<Self> {
        // The positive neighbors come right after the transversal: the inner tree is cut just behind them.
        let mut beyond = Vec::new();
        for word in neighbors.iter().map(|word| word.clone().oriented(self.side())) {
            match word.letters().last().filter(|last| !last.is_inverse()) {
                Some(last) => {
                    let letters = Letter::all(self.rank()).filter(|&letter| letter != last.inverse());
                    beyond.extend(letters.map(|letter| word.times(&Word::from_iter([letter])).oriented(self.side())));
                }
                None => beyond.push(word.oriented(self.side())),
            }
        }
        self.avoiding(vec![neighbors.to_vec(), beyond])
    }

    fn avoiding(&self, cuts: Vec<Vec<Word>>) -> Result<Self> {
        if !self.order().root().is_empty() {
            return Err(Error::input("an order for a transversal cannot be built on a `rooted` one"));
        }
        cuts.iter().flatten().try_for_each(|word| self.alphabet().check(word))?;
        let own = self.order().rules().clone();
        self.with_rules(
            Rules { layers: cuts.into_iter().map(Layer::Avoid).chain(own.layers).collect(), ..own },
            self.side(),
        )
    }
}
