//! Finitely generated one-sided ideals of A, and submodules of A^n.

use crate::algebra::Algebra;
use crate::basis::{Basis, Engine, Step};
use crate::control::Control;
use crate::element::{Element, Rows, Workspace};
use crate::error::{Error, ErrorKind, Result};
use crate::field::with_field;
use crate::fold::Folded;
use crate::lazy::{Lazy, Typed};
use crate::linalg::Eliminable;
use crate::word::Word;
use std::sync::Arc;

/// A finitely generated submodule of A^n, on the side of its [`Algebra`]. An ideal is the case n = 1.
///
/// Nothing is computed until it is asked for, and then it is kept. Clones share what is known.
#[derive(Clone)]
pub struct Submodule(Arc<Inner>);

struct Inner {
    algebra: Algebra,
    width: usize,
    generators: Vec<Element>,
    shortened: Lazy<Rows>,
    folded: Lazy<Typed>,
    basis: Lazy<Basis>,
}

impl Algebra {
    /// The ideal of A, on this algebra's side, that the elements generate.
    pub fn ideal(&self, generators: &[Element]) -> Result<Submodule> {
        Submodule::new(self, 1, generators)
    }

    /// The ideal of the subgroup that the words generate, with a generator `w - 1` for each.
    ///
    /// It has the subgroup's rank, its index as codimension, and `w - 1` as a member just if `w` is one.
    pub fn subgroup_ideal(&self, words: &[Word]) -> Result<Submodule> {
        let generator = |word: &Word| {
            self.linear_combination(
                [(1, word.clone()), (-1, Word::default())].map(|(c, w)| (self.field().integer(c), w)),
            )
        };
        self.ideal(&words.iter().map(generator).collect::<Result<Vec<_>>>()?)
    }
}

impl Submodule {
    /// The submodule of A^width that the elements generate.
    pub fn new(algebra: &Algebra, width: usize, generators: &[Element]) -> Result<Self> {
        let generators = generators.iter().map(|element| element.fitted(algebra, width)).collect::<Result<_>>()?;
        Ok(Self::assemble(algebra, width, generators, Lazy::new()))
    }

    pub(crate) fn fresh(algebra: &Algebra, width: usize, generators: Vec<Element>) -> Self {
        Self::assemble(algebra, width, generators, Lazy::new())
    }

    pub(crate) fn with_basis(basis: Basis) -> Self {
        Self::assemble(&basis.algebra().clone(), basis.width(), basis.firsts().to_vec(), basis.into())
    }

    fn assemble(algebra: &Algebra, width: usize, generators: Vec<Element>, basis: Lazy<Basis>) -> Self {
        Self(Arc::new(Inner {
            algebra: algebra.clone(),
            width,
            generators,
            shortened: Lazy::new(),
            folded: Lazy::new(),
            basis,
        }))
    }

    /// The algebra, with the order and the side.
    pub fn algebra(&self) -> &Algebra {
        &self.0.algebra
    }

    /// The n of the A^n that it lies in; 1 for an ideal.
    pub fn width(&self) -> usize {
        self.0.width
    }

    /// The generators, as they were given.
    pub fn generators(&self) -> &[Element] {
        &self.0.generators
    }

    /// The same submodule under the order of another algebra on the same field, letters and side.
    pub fn in_algebra(&self, algebra: &Algebra) -> Result<Self> {
        if algebra.side() != self.algebra().side() {
            return Err(Error::mismatch("a left and a right submodule are mixed"));
        }
        algebra.check_same_ring(self.algebra())?;
        if algebra == self.algebra() { Ok(self.clone()) } else { Self::new(algebra, self.width(), self.generators()) }
    }

    pub(crate) fn engine<'a, K: Eliminable>(&'a self, k: &'a K, control: &'a Control) -> Engine<'a, K> {
        Engine::new(k, self.algebra(), self.width(), control)
    }

    pub(crate) fn rows<K: Eliminable>(&self, k: &K) -> Result<Rows> {
        Rows::of(k, self.algebra(), self.width(), self.generators())
    }

    fn shortened<K: Eliminable>(&self, k: &K, control: &Control) -> Result<&Rows> {
        self.0.shortened.get(|| self.engine(k, control).shorten(self.rows(k)?))
    }

    pub(crate) fn folded<K: Eliminable>(&self, k: &K, control: &Control) -> Result<&Folded<K>> {
        let engine = self.engine(k, control);
        self.0.folded.typed(|| engine.fold(&engine.trim(self.shortened(k, control)?)?))
    }

    /// The number of elements in any of its bases. It takes polynomial time, and builds no basis.
    pub fn rank(&self, control: &Control) -> Result<usize> {
        match self.0.basis.known() {
            Some(basis) => Ok(basis.rank()),
            None => with_field!(self.algebra().field(), k => Ok(self.folded(k, control)?.rank)),
        }
    }

    /// The dimension of the quotient over the field; `None` if it is infinite. It builds no basis.
    pub fn codimension(&self, control: &Control) -> Result<Option<usize>> {
        match self.0.basis.known() {
            Some(basis) => Ok(basis.codimension()),
            None => with_field!(self.algebra().field(), k => Ok(self.folded(k, control)?.codimension)),
        }
    }

    /// Whether the element is a member. It builds no basis.
    pub fn contains(&self, element: &Element, control: &Control) -> Result<bool> {
        Ok(self.contains_each(std::slice::from_ref(element), control)?[0])
    }

    /// Whether each of many elements is a member.
    pub fn contains_each(&self, elements: &[Element], control: &Control) -> Result<Vec<bool>> {
        with_field!(self.algebra().field(), k => {
            let mut space = Workspace::new(k, self.algebra(), self.width());
            let rows = space.import_all(elements)?;
            self.folded(k, control)?.contains(k, self.algebra().rank(), &space.forest, &rows, control)
        })
    }

    /// The exposure basis, with its seconds. It can be exponentially larger than the generators.
    pub fn basis(&self, control: &Control) -> Result<Basis> {
        let compute = || {
            with_field!(self.algebra().field(), k => {
                let engine = self.engine(k, control);
                match engine.quick_basis(self.shortened(k, control)?)? {
                    Some(basis) => Ok(basis),
                    None => engine.basis_of_fold(self.folded(k, control)?),
                }
            })
        };
        self.0.basis.get(compute).cloned().map_err(suggest_no_basis)
    }

    /// The same basis, by the paper's own algorithm; for one generator, that is orbit reduction.
    /// `trace` is told each step.
    pub fn basis_by_paper(&self, trace: Option<&mut dyn FnMut(Step)>, control: &Control) -> Result<Basis> {
        with_field!(self.algebra().field(), k => self.engine(k, control).traced_basis(&self.rows(k)?, trace))
            .map_err(suggest_no_basis)
    }
}

fn suggest_no_basis(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Memory | ErrorKind::Timeout => error.with_hint(
            "a basis can be exponentially larger than its generators; rank and codimension (`info`) and membership (`member`) need none",
        ),
        _ => error,
    }
}

impl std::fmt::Debug for Submodule {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Submodule").field(&self.generators()).finish()
    }
}
