//! The minimal Schreier transversal: the words that have no head term of a reducing system as a prefix.

use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::engine::{AscendingWords, CutTree};
use crate::error::Result;
use crate::field::{Scalar, with_field};
use std::collections::VecDeque;
use std::sync::Arc;

/// A prefix-closed set of words whose span holds one element of each coset. It is often infinite.
///
/// Its words are given as elements, so that in A^n they show their component. Cloning is cheap.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let basis = algebra.ideal(&[algebra.parse("x^3 - 1")?])?.basis(&Control::new())?;
/// let transversal = basis.transversal();
/// assert_eq!(transversal.size(), Some(3));
/// assert!(transversal.supports(&algebra.parse("1 + x + x^-1")?)?);
/// assert_eq!(transversal.neighbors()?, [algebra.parse("x^2")?, algebra.parse("x^-2")?]);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone)]
pub struct Transversal {
    module: FreeModule,
    cut: Arc<CutTree>,
}

impl Transversal {
    /// The elements must be a reducing system, and sorted.
    pub(crate) fn cut_by(module: &FreeModule, system: &[Element]) -> Result<Self> {
        let mut forest = module.forest();
        let heads = with_field!(module.algebra.field(), _k: K => module.import_heads::<K>(&mut forest, system))?;
        let cut = CutTree::new(module.algebra.signature(), forest, module.width, heads.into_iter().collect())?;
        Ok(Self { module: module.clone(), cut: Arc::new(cut) })
    }

    /// The number of its words, which is the codimension; `None` if it is infinite.
    pub fn size(&self) -> Option<usize> {
        self.cut.size()
    }

    /// The number of its words of each length from 0 to `longest`. Under `rooted`, lengths count from the root.
    pub fn counts_by_length(&self, longest: usize, control: &Control) -> Result<Vec<Scalar>> {
        let counts = self.cut.counts_by_length(longest, &mut control.meter("count"))?;
        Ok(counts.into_iter().map(Scalar::rational).collect())
    }

    /// Whether every word of the element lies in it. For a single word, this is membership.
    pub fn supports(&self, element: &Element) -> Result<bool> {
        let frame = self.module.algebra.frame();
        let element = self.module.fit(element)?;
        Ok(element.stored_terms().all(|term| self.cut.contains(term.component, &frame.path_to(&term.word))))
    }

    /// Its prefix-neighbors, ascending: the words outside it whose proper prefixes all lie in it.
    pub fn neighbors(&self) -> Result<Vec<Element>> {
        let (paths, neighbors) = self.cut.neighbors(self.module.comparer())?;
        self.module.monomials(paths, neighbors)
    }

    /// Its words, ascending and lazily. Only a custom order, or the limit on words, can make an item an error.
    pub fn words(&self) -> TransversalWords {
        let paths = AscendingWords::new(self.cut.clone(), self.module.comparer());
        TransversalWords { module: self.module.clone(), paths, ready: VecDeque::new() }
    }
}

impl std::fmt::Debug for Transversal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Transversal").field("size", &self.size()).finish_non_exhaustive()
    }
}

/// The words of a [`Transversal`], ascending.
///
/// ```
/// use freeideal::{Algebra, Control, Field, Result};
///
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?;
/// let basis = algebra.ideal(&[algebra.parse("x - 1")?])?.basis(&Control::new())?;
/// let least = basis.transversal().words().take(4).map(|word| word?.to_text());
/// assert_eq!(least.collect::<Result<Vec<_>>>()?, ["1", "y", "y^-1", "y*x"]);
/// # Ok::<(), freeideal::Error>(())
/// ```
pub struct TransversalWords {
    module: FreeModule,
    paths: AscendingWords,
    ready: VecDeque<Result<Element>>,
}

impl TransversalWords {
    /// Long words are found several at a time and share their prefixes, so that each costs no more than a short one.
    fn find_more(&mut self) {
        const LETTERS_PER_WORD: usize = 16;
        let mut paths = Vec::new();
        let mut failure = None;
        while let Some(path) = self.paths.next().and_then(|path| path.map_err(|error| failure = Some(error)).ok()) {
            paths.push(path);
            if LETTERS_PER_WORD * paths.len() >= self.paths.tree().depth(path) {
                break;
            }
        }
        match self.module.monomials(self.paths.tree(), paths) {
            Ok(words) => self.ready.extend(words.into_iter().map(Ok)),
            Err(error) => failure = Some(error),
        }
        self.ready.extend(failure.map(Err));
    }
}

impl Iterator for TransversalWords {
    type Item = Result<Element>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty() {
            self.find_more();
        }
        self.ready.pop_front()
    }
}
