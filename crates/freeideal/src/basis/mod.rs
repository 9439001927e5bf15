//! The exposure basis of a submodule, with its seconds.

mod engine;
mod express;
mod forms;
mod graph_walk;
mod pair;
mod paper;
mod stream;
mod trace;
mod walk;

pub(crate) use engine::Engine;
pub(crate) use express::not_a_member;
pub use stream::BasisStream;
pub use trace::Step;

use crate::algebra::Algebra;
use crate::control::Control;
use crate::division::Crs;
use crate::element::{Element, publish};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Sparse};
use crate::lazy::Lazy;
use crate::submodule::Submodule;
use crate::transversal::Transversal;
use crate::word::{Tree, Word};
use std::sync::{Arc, OnceLock};

/// A multiple of `w - phi(w)` for a prefix-neighbor `w`, which is its first term.
type Relation<K> = Sparse<K>;

/// A first and its second, monic, each starting with its head.
struct Exposed<K: Arithmetic> {
    first: Sparse<K>,
    second: Option<Sparse<K>>,
}

/// What an exposure order rules out has happened, so the caller's order is none.
fn inconsistent_order() -> Error {
    Error::input("the supplied order is not an exposure order: its answers contradict one another")
}

/// Regroups a list in which some elements are followed by a partner.
fn in_pairs(elements: Vec<Element>, has_partner: Vec<bool>) -> impl Iterator<Item = (Element, Option<Element>)> {
    let mut elements = elements.into_iter();
    has_partner.into_iter().filter_map(move |has| Some((elements.next()?, if has { elements.next() } else { None })))
}

/// The exposure basis of a submodule (its *firsts*), with their *seconds*: together, its Gröbner basis.
///
/// Cloning is cheap.
#[derive(Clone)]
pub struct Basis(Arc<Inner>);

struct Inner {
    algebra: Algebra,
    width: usize,
    firsts: Vec<Element>,
    seconds: Vec<Option<Element>>,
    groebner: OnceLock<Crs>,
    reduced: Lazy<Crs>,
    transversal: OnceLock<Transversal>,
    codimension: OnceLock<Option<usize>>,
}

/// A [`Division`](crate::Division) by the Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BasisDivision {
    /// The quotient of each first.
    pub first_quotients: Vec<Element>,
    /// The quotient of each second; 0 where a first has none.
    pub second_quotients: Vec<Element>,
    /// Supported on the transversal.
    pub remainder: Element,
}

impl Basis {
    fn new(algebra: &Algebra, width: usize, firsts: Vec<Element>, seconds: Vec<Option<Element>>) -> Self {
        let (groebner, reduced, transversal) = (OnceLock::new(), Lazy::new(), OnceLock::new());
        Self(Arc::new(Inner {
            algebra: algebra.clone(),
            width,
            firsts,
            seconds,
            groebner,
            reduced,
            transversal,
            codimension: OnceLock::new(),
        }))
    }

    fn publish<K: Arithmetic>(
        algebra: &Algebra,
        width: usize,
        tree: &Tree,
        exposed: Vec<Exposed<K>>,
        control: &Control,
    ) -> Result<Self> {
        let has_second: Vec<bool> = exposed.iter().map(|pair| pair.second.is_some()).collect();
        let rows = exposed.into_iter().flat_map(|pair| [pair.first].into_iter().chain(pair.second)).collect();
        let (firsts, seconds) = in_pairs(publish::<K>(algebra, width, tree, rows)?, has_second).unzip();
        let basis = Self::new(algebra, width, firsts, seconds);
        if algebra.order().is_custom()
            && Crs::check(&Submodule::new(algebra, width, basis.groebner().elements())?, control)?.is_err()
        {
            return Err(inconsistent_order());
        }
        Ok(basis)
    }

    /// The algebra, with the order and the side of this basis.
    pub fn algebra(&self) -> &Algebra {
        &self.0.algebra
    }

    /// The n of the A^n that it lies in.
    pub fn width(&self) -> usize {
        self.0.width
    }

    /// The exposure basis, by ascending head term.
    pub fn firsts(&self) -> &[Element] {
        &self.0.firsts
    }

    /// The second of each first. A first whose head is a bare component, like the `1` of I = A, has none.
    pub fn seconds(&self) -> &[Option<Element>] {
        &self.0.seconds
    }

    /// The number of firsts.
    pub fn rank(&self) -> usize {
        self.firsts().len()
    }

    /// The dimension of A^n / I over the field; `None` if it is infinite.
    pub fn codimension(&self) -> Option<usize> {
        *self.0.codimension.get_or_init(|| self.transversal().size())
    }

    /// The submodule that it generates.
    pub fn submodule(&self) -> Submodule {
        Submodule::with_basis(self.clone())
    }

    /// The minimal Schreier transversal.
    pub fn transversal(&self) -> &Transversal {
        self.0.transversal.get_or_init(|| Transversal::cut_by(self.algebra(), self.width(), self.groebner().elements()))
    }

    /// The Gröbner basis: each first, followed by its second.
    pub fn groebner(&self) -> &Crs {
        self.0.groebner.get_or_init(|| {
            let elements =
                self.firsts().iter().zip(self.seconds()).flat_map(|(first, second)| [first].into_iter().chain(second));
            Crs::trusted(self.algebra(), self.width(), elements.cloned().collect())
        })
    }

    /// The remainder `phi(f)`: the one element of `f + I` that is supported on the transversal.
    pub fn remainder(&self, element: &Element, control: &Control) -> Result<Element> {
        Ok(self.remainders(std::slice::from_ref(element), control)?.remove(0))
    }

    /// The remainders of many elements, on all threads.
    pub fn remainders(&self, elements: &[Element], control: &Control) -> Result<Vec<Element>> {
        self.reduced(control)?.remainders(elements, control)
    }

    /// The canonical division by the Gröbner basis; see [`Crs::divide`].
    pub fn divide(&self, element: &Element, transversal: Option<&Algebra>, control: &Control) -> Result<BasisDivision> {
        let division = self.groebner().divide(element, transversal, control)?;
        let (mut quotients, zero) = (division.quotients.into_iter(), self.algebra().zero());
        let mut next = |exists: bool| exists.then(|| quotients.next()).flatten().unwrap_or_else(|| zero.clone());
        let (first_quotients, second_quotients) =
            self.seconds().iter().map(|second| (next(true), next(second.is_some()))).unzip();
        Ok(BasisDivision { first_quotients, second_quotients, remainder: division.remainder })
    }

    /// The basis of the intermediate ideal after `count` stages of the exposure process; `None` past the rank.
    pub fn stage(&self, count: usize) -> Option<Self> {
        Some(Self::new(
            self.algebra(),
            self.width(),
            self.firsts().get(..count)?.to_vec(),
            self.seconds()[..count].to_vec(),
        ))
    }

    /// The I-second of an element that is supported on the transversal: `MONIC(phi(f * HTT(f)^-1))`.
    pub fn second_of(&self, element: &Element, control: &Control) -> Result<Element> {
        let element = element.fitted(self.algebra(), self.width())?;
        if !self.transversal().supports(&element)? {
            return Err(Error::no_answer("only an element that is supported on the transversal has a second"));
        }
        let Some(tail) = element.head_term_tail()? else {
            return Err(Error::no_answer("an element has a second only if its head term has a last letter"));
        };
        let back = self.algebra().word(&Word::from_iter([tail.inverse()]))?;
        self.remainder(&Element::combination(self.algebra(), self.width(), &[element], &[back], control)?, control)?
            .monic()
    }

    /// The basis with one more first, if the element is exposure-extending; `None` if it is not.
    pub fn extended(&self, element: &Element, control: &Control) -> Result<Option<Self>> {
        let first = element.fitted(self.algebra(), self.width())?.sorted()?.into_owned();
        let is_monic = first.head_term()?.is_some_and(|head| head.coefficient.is_one());
        let follows = |earlier: &Element, later: &Element| Ok(earlier.compare_heads(later)?.is_lt());
        if !is_monic
            || !self.transversal().supports(&first)?
            || !self.firsts().last().map_or(Ok(true), |last| follows(last, &first))?
        {
            return Ok(None);
        }
        let second = first.head_term_tail()?.map(|_| self.second_of(&first, control)).transpose()?;
        if !second.as_ref().map_or(Ok(true), |second| follows(&first, second))? {
            return Ok(None);
        }
        Ok(Some(Self::new(
            self.algebra(),
            self.width(),
            [self.firsts(), &[first]].concat(),
            [self.seconds(), &[second]].concat(),
        )))
    }
}

impl PartialEq for Basis {
    fn eq(&self, other: &Self) -> bool {
        (self.algebra(), self.width(), self.firsts(), self.seconds())
            == (other.algebra(), other.width(), other.firsts(), other.seconds())
    }
}

impl Eq for Basis {}

impl std::fmt::Debug for Basis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Basis").field("firsts", &self.firsts()).field("seconds", &self.seconds()).finish()
    }
}
