//! The exposure basis of an annihilator in a module of any dimension, one first at a time.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::engine::{ExposureProcess, LazyModule};
use crate::error::{CallbackError, Error, Result};
use crate::field::{Arithmetic, Field, Scalar, with_field};
use crate::index::Table;
use crate::linalg::{Accumulator, Column, Eliminable, Vector};
use crate::word::Letter;
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use std::hash::Hash;

type Advance = dyn FnMut(&Control) -> Result<Option<(Element, Option<Element>)>> + Send;

/// The firsts, each with its second, of an ideal that need not be finitely generated.
///
/// They come in the order of the exposure process. All of them come if every word has finitely
/// many words below it, as under `shortlex`. The stream ends only when the transversal is finite;
/// otherwise, once the firsts have run out, it searches until its [`Control`] stops it.
///
/// ```
/// use freeideal::{Algebra, BasisStream, Field};
///
/// // K[F2] acts on K[Z^2], whose basis is the pairs of integers.
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?;
/// let one = algebra.field().integer(1);
/// let origin = vec![([0i64, 0], one.clone())];
/// let kernel = BasisStream::annihilator(&algebra, vec![origin], move |point, letter| {
///     let mut moved = *point;
///     moved[letter.index()] += if letter.is_inverse() { -1 } else { 1 };
///     Ok(vec![(moved, one.clone())])
/// })?;
/// let firsts = kernel.take(2).map(|pair| Ok(pair?.0.to_string())).collect::<freeideal::Result<Vec<_>>>()?;
/// assert_eq!(firsts, ["y*x - x*y", "y*x^-1 - x^-1*y"]);
/// # Ok::<(), freeideal::Error>(())
/// ```
pub struct BasisStream {
    /// `None` after a failure, which may leave a step half done.
    advance: Option<Box<Advance>>,
}

impl BasisStream {
    /// The annihilator of some vectors: an ideal for one, a submodule of A^n for n.
    ///
    /// A vector is a list of basis labels with coefficients. `act(label, letter)` is the image of a
    /// basis vector under a letter. That a letter and any inverse undo each other is checked on every vector met.
    pub fn annihilator<L, F>(algebra: &Algebra, vectors: Vec<Vec<(L, Scalar)>>, act: F) -> Result<Self>
    where
        L: Clone + Eq + Hash + Send + 'static,
        F: FnMut(&L, Letter) -> Result<Vec<(L, Scalar)>, CallbackError> + Send + 'static,
    {
        let advance = with_field!(algebra.field(), k => start(k, algebra, vectors, act))?;
        Ok(Self { advance: Some(advance) })
    }

    /// The next first and its second; `None` once the basis is complete.
    pub fn next_with(&mut self, control: &Control) -> Result<Option<(Element, Option<Element>)>> {
        let mut advance =
            self.advance.take().ok_or_else(|| Error::no_answer("the stream failed earlier, and cannot go on"))?;
        let next = advance(control)?;
        self.advance = Some(advance);
        Ok(next)
    }
}

/// Runs under a default [`Control`].
impl Iterator for BasisStream {
    type Item = Result<(Element, Option<Element>)>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance.as_ref()?;
        self.next_with(&Control::new()).transpose()
    }
}

fn start<K, L, F>(k: &K, algebra: &Algebra, vectors: Vec<Vec<(L, Scalar)>>, mut act: F) -> Result<Box<Advance>>
where
    K: Eliminable,
    L: Clone + Eq + Hash + Send + 'static,
    F: FnMut(&L, Letter) -> Result<Vec<(L, Scalar)>, CallbackError> + Send + 'static,
{
    let module = FreeModule::new(algebra, vectors.len());
    let mut labels = Labels::new(k, algebra.field());
    let mut roots = vectors.into_iter().map(|vector| labels.vector(vector)).collect::<Result<Vec<_>>>()?;
    let mut target = LazyModule::new(k, move |column, letter| {
        let image = act(&labels.labels[column], letter).map_err(Error::callback)?;
        labels.vector(image)
    });
    for root in &mut roots {
        for &letter in algebra.frame().letters_to_root() {
            *root = target.apply(root, letter)?;
        }
    }
    let mut process = ExposureProcess::new(k, algebra.order(), algebra.compare(), target, roots)?;
    Ok(Box::new(move |control| {
        let Some(exposed) = process.advance(&mut control.meter("expose"))? else { return Ok(None) };
        Ok(module.export_pairs(process.tree(), vec![exposed])?.pop())
    }))
}

/// The caller's basis labels, each of which gets a column when it first appears.
struct Labels<K: Arithmetic, L> {
    field: Field,
    labels: Table<Column, L>,
    columns: HashMap<L, Column>,
    sum: Accumulator<K>,
}

impl<K: Arithmetic, L: Clone + Eq + Hash> Labels<K, L> {
    fn new(k: &K, field: &Field) -> Self {
        Self { field: field.clone(), labels: Table::default(), columns: HashMap::new(), sum: Accumulator::new(k) }
    }

    fn vector(&mut self, terms: Vec<(L, Scalar)>) -> Result<Vector<K>> {
        for (label, coefficient) in terms {
            let column = match self.columns.entry(label) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    let column = self.labels.push(new.key().clone())?;
                    *new.insert(column)
                }
            };
            self.sum.add_term(column, coefficient.value_in::<K>(&self.field)?);
        }
        Ok(self.sum.drain())
    }
}
