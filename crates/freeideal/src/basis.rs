//! The exposure basis of a submodule, with its seconds.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::crs::Crs;
use crate::element::{Element, FreeModule};
use crate::engine::{ExposureBasis, inconsistent_order, paired_system, reduced_system};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, with_field};
use crate::lazy::Lazy;
use crate::transversal::Transversal;
use crate::word::Letter;
use std::sync::{Arc, OnceLock};

/// The exposure basis of a submodule (its *firsts*), with their *seconds*: together, its Gröbner basis.
///
/// Cloning is cheap.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let basis = algebra.ideal(&[algebra.parse("x^4 - 1")?, algebra.parse("x^6 - 1")?])?.basis(&control)?;
/// assert_eq!(basis.firsts(), [algebra.parse("x^-1 - x")?]);
/// assert_eq!(basis.seconds(), [Some(algebra.parse("x^2 - 1")?)]);
/// assert_eq!(basis.remainder(&algebra.parse("x^7")?, &control)?, algebra.parse("x")?);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone)]
pub struct Basis(Arc<Inner>);

struct Inner {
    module: FreeModule,
    firsts: Vec<Element>,
    seconds: Vec<Option<Element>>,
    groebner: OnceLock<Crs>,
    reduced: Lazy<Crs>,
    transversal: OnceLock<Transversal>,
    codimension: OnceLock<Option<usize>>,
}

impl Basis {
    fn new(module: &FreeModule, firsts: Vec<Element>, seconds: Vec<Option<Element>>) -> Self {
        Self(Arc::new(Inner {
            module: module.clone(),
            firsts,
            seconds,
            groebner: OnceLock::new(),
            reduced: Lazy::new(),
            transversal: OnceLock::new(),
            codimension: OnceLock::new(),
        }))
    }

    /// What the engine has found. Under a caller's order, which may be none, it is checked to be a CRS.
    pub(crate) fn from_rows<K: Arithmetic>(
        module: &FreeModule,
        found: ExposureBasis<K>,
        control: &Control,
    ) -> Result<Self> {
        control.reserve_words(found.tree.len())?;
        let (firsts, seconds) = module.export_pairs(&found.tree, found.pairs)?.into_iter().unzip();
        let basis = Self::new(module, firsts, seconds);
        if module.algebra.order().is_custom() && Crs::checked(module, basis.groebner().elements(), control)?.is_err() {
            return Err(inconsistent_order());
        }
        Ok(basis)
    }

    /// Spares building the transversal to count it.
    pub(crate) fn note_codimension(&self, codimension: Option<usize>) {
        self.0.codimension.get_or_init(|| codimension);
    }

    pub(crate) fn module(&self) -> &FreeModule {
        &self.0.module
    }

    /// The algebra, with the order and the side of this basis.
    pub fn algebra(&self) -> &Algebra {
        &self.module().algebra
    }

    /// The n of the A^n that it lies in.
    pub fn width(&self) -> usize {
        self.module().width
    }

    /// The exposure basis, by ascending head term.
    pub fn firsts(&self) -> &[Element] {
        &self.0.firsts
    }

    /// The second of each first. A first has none if its head is a bare component, like the `1` of I = A, or ends
    /// in a letter without an inverse.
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

    /// The minimal Schreier transversal.
    pub fn transversal(&self) -> &Transversal {
        self.0.transversal.get_or_init(|| {
            Transversal::cut_by(self.module(), self.groebner().elements()).expect("the heads have had indices before")
        })
    }

    /// The Gröbner basis: each first, followed by its second.
    pub fn groebner(&self) -> &Crs {
        self.0.groebner.get_or_init(|| {
            let pairs = self.firsts().iter().zip(self.seconds());
            let elements = pairs.flat_map(|(first, second)| std::iter::once(first).chain(second));
            Crs::trusted(self.module(), elements.cloned().collect())
        })
    }

    /// The reduced system: `w - phi(w)` for every prefix-neighbor `w`, ascending.
    pub fn reduced(&self, control: &Control) -> Result<&Crs> {
        let module = self.module();
        self.0.reduced.get(|| {
            module.make_room(self.groebner().elements(), control)?;
            let mut forest = module.forest();
            with_field!(self.algebra().field(), k: K => {
                let groebner = module.import_all::<K>(&mut forest, self.groebner().elements())?;
                let reduced = reduced_system(&module.engine(k, control), &forest, groebner)?;
                Ok(Crs::trusted(module, module.export_all::<K>(&forest, reduced)?))
            })
        })
    }

    /// Lewin's basis for the minimal transversal: the reduced elements whose head is empty or ends in a positive letter.
    pub fn lewin(&self, control: &Control) -> Result<Vec<Element>> {
        let mut kept = Vec::new();
        for element in self.reduced(control)?.elements() {
            if element.head_term_tail()?.is_none_or(|tail| !tail.is_inverse()) {
                kept.push(element.clone());
            }
        }
        Ok(kept)
    }

    /// A CRS as Reinert's: each `f`, by ascending head, with the monic multiple of `f * HTT(f)^-1`, whose head is greater.
    /// Where HTT(f) has no inverse, f stands alone.
    pub fn paired(&self, control: &Control) -> Result<Vec<(Element, Option<Element>)>> {
        let module = self.module();
        let mut forest = module.forest();
        with_field!(self.algebra().field(), k: K => {
            let reduced = module.import_all::<K>(&mut forest, self.reduced(control)?.elements())?;
            let pairs = paired_system(&module.engine(k, control), &mut forest, reduced)?;
            module.export_pairs(&forest, pairs)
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

    /// The basis of the intermediate ideal after `count` stages of the exposure process; `None` past the rank.
    pub fn stage(&self, count: usize) -> Option<Self> {
        let firsts = self.firsts().get(..count)?;
        Some(Self::new(self.module(), firsts.to_vec(), self.seconds()[..count].to_vec()))
    }

    /// HTT(f)^-1, if there is such a letter.
    fn back_of(&self, element: &Element) -> Result<Option<Letter>> {
        Ok(element.head_term_tail()?.and_then(|tail| self.algebra().signature().inverse(tail)))
    }

    /// The I-second of an element that is supported on the transversal: `MONIC(phi(f * HTT(f)^-1))`.
    pub fn second_of(&self, element: &Element, control: &Control) -> Result<Element> {
        let element = self.module().fit(element)?;
        if !self.transversal().supports(&element)? {
            return Err(Error::no_answer("only an element that is supported on the transversal has a second"));
        }
        let Some(back) = self.back_of(&element)? else {
            return Err(Error::no_answer(
                "an element has a second only if its head term has a last letter with an inverse",
            ));
        };
        let product = self.module().multiple(&element, &self.algebra().letter(back)?, control)?;
        self.remainder(&product, control)?.monic()
    }

    /// The basis with one more first, if the element is exposure-extending; `None` if it is not.
    pub fn extended(&self, element: &Element, control: &Control) -> Result<Option<Self>> {
        let first = self.module().fit(element)?.sorted()?.into_owned();
        let is_monic = first.head_term()?.is_some_and(|head| head.coefficient.is_one());
        if !is_monic || !self.transversal().supports(&first)? {
            return Ok(None);
        }
        if let Some(last) = self.firsts().last()
            && last.compare_heads(&first)?.is_ge()
        {
            return Ok(None);
        }
        let second = self.back_of(&first)?.map(|_| self.second_of(&first, control)).transpose()?;
        if let Some(second) = &second
            && first.compare_heads(second)?.is_ge()
        {
            return Ok(None);
        }
        let firsts = [self.firsts(), &[first]].concat();
        let seconds = [self.seconds(), &[second]].concat();
        Ok(Some(Self::new(self.module(), firsts, seconds)))
    }
}

impl PartialEq for Basis {
    fn eq(&self, other: &Self) -> bool {
        self.module() == other.module() && self.firsts() == other.firsts() && self.seconds() == other.seconds()
    }
}

impl Eq for Basis {}

impl std::fmt::Debug for Basis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Basis").field("firsts", &self.firsts()).field("seconds", &self.seconds()).finish()
    }
}
