//! The exposure basis of an annihilator in a module of any dimension, one first at a time.

use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::division::Divider;
use crate::element::{Element, Workspace};
use crate::error::{CallbackError, Error, Result};
use crate::field::{Scalar, Sparse, with_field};
use crate::linalg::{Density, Eliminable, Eliminator, Outcome, Row};
use crate::order::{Comparer, WordHeap};
use crate::word::Letter;
use hashbrown::HashMap;
use std::hash::Hash;

type Exposure = (Element, Option<Element>);
type Advance = dyn FnMut(&Control) -> Result<Option<Exposure>> + Send;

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
    /// basis vector under a letter. That a letter and its inverse undo each other is checked on every vector met.
    pub fn annihilator<L, F>(algebra: &Algebra, vectors: Vec<Vec<(L, Scalar)>>, act: F) -> Result<Self>
    where
        L: Clone + Eq + Hash + Send + 'static,
        F: FnMut(&L, Letter) -> Result<Vec<(L, Scalar)>, CallbackError> + Send + 'static,
    {
        with_field!(algebra.field(), k => {
            let mut spinner = Spinner::new(k, algebra, vectors, act)?;
            Ok(Self { advance: Some(Box::new(move |control| spinner.advance(control))) })
        })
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

struct Spinner<K: Eliminable, L, F> {
    space: Workspace<K>,
    comparer: Comparer,
    heap: WordHeap,
    /// The image of each root, and of each word of the transversal so far.
    images: HashMap<u32, Sparse<K>>,
    span: Eliminator<K>,
    system: Vec<Sparse<K>>,
    divider: Divider,
    labels: Vec<L>,
    columns: HashMap<L, u32>,
    actions: HashMap<(u32, Letter), Sparse<K>>,
    act: F,
}

impl<K, L, F> Spinner<K, L, F>
where
    K: Eliminable,
    L: Clone + Eq + Hash,
    F: FnMut(&L, Letter) -> Result<Vec<(L, Scalar)>, CallbackError>,
{
    fn new(k: &K, algebra: &Algebra, vectors: Vec<Vec<(L, Scalar)>>, act: F) -> Result<Self> {
        let mut spinner = Self {
            space: Workspace::new(k, algebra, vectors.len()),
            comparer: algebra.comparer(),
            heap: WordHeap::default(),
            images: HashMap::new(),
            span: Eliminator::new(Density::Measured),
            system: Vec::new(),
            divider: Divider::new(algebra.rank()),
            labels: Vec::new(),
            columns: HashMap::new(),
            actions: HashMap::new(),
            act,
        };
        for (component, vector) in vectors.into_iter().enumerate() {
            let (root, mut image) = (spinner.space.forest.root(component), spinner.read(vector)?);
            for &letter in algebra.order().root().letters() {
                image = spinner.apply(&image, letter)?;
            }
            spinner.images.insert(root, image);
            spinner.heap.push(root, &mut spinner.comparer, &spinner.space.forest);
        }
        Ok(spinner)
    }

    fn read(&mut self, vector: Vec<(L, Scalar)>) -> Result<Sparse<K>> {
        for (label, coefficient) in vector {
            let column = *self.columns.entry(label).or_insert_with_key(|label| {
                self.labels.push(label.clone());
                self.labels.len() as u32 - 1
            });
            self.space.sum.add_term(column, coefficient.value_in::<K>(self.space.algebra.field())?);
        }
        Ok(self.space.sum.drain())
    }

    fn apply(&mut self, vector: &Sparse<K>, letter: Letter) -> Result<Sparse<K>> {
        for &(column, _) in vector {
            if !self.actions.contains_key(&(column, letter)) {
                let image = (self.act)(&self.labels[column as usize], letter).map_err(Error::callback)?;
                let image = self.read(image)?;
                self.actions.insert((column, letter), image);
            }
        }
        vector.iter().for_each(|(column, value)| self.space.sum.add_multiple(value, &self.actions[&(*column, letter)]));
        Ok(self.space.sum.drain())
    }

    fn image(&mut self, word: u32) -> Result<Sparse<K>> {
        let Some((parent, letter)) = self.space.forest.split(word) else { return Ok(self.images[&word].clone()) };
        let mut before = self.images[&parent].clone();
        let image = self.apply(&before, letter)?;
        let mut back = self.apply(&image, letter.inverse())?;
        [&mut before, &mut back].into_iter().for_each(|vector| vector.sort_unstable_by_key(|term| term.0));
        if before != back {
            let name = self.space.algebra.alphabet().name(letter);
            return Err(Error::input(format!(
                "the supplied action is not a module: {name} and {name}^-1 do not undo each other"
            )));
        }
        Ok(image)
    }

    fn advance(&mut self, control: &Control) -> Result<Option<Exposure>> {
        let (k, meter) = (self.space.sum.field().clone(), &mut control.meter("spin"));
        while let Some(word) = self.heap.pop(&mut self.comparer, &self.space.forest) {
            self.comparer.check()?;
            meter.progress.done = self.images.len() as u64;
            meter.poll()?;
            if self.divider.row_at(word).is_some() {
                continue;
            }
            let image = self.image(word)?;
            let row = Row::new(image.clone(), vec![(word, k.one())]);
            if let Some(Outcome::Dependent(relation)) = self.span.insert(vec![row], &mut self.space.sum, meter)?.pop() {
                return self.expose(relation, meter).map(Some);
            }
            self.images.insert(word, image);
            let back = self.space.forest.last(word).map(Letter::inverse);
            for letter in Letter::all(self.space.algebra.rank()).filter(|&letter| Some(letter) != back) {
                self.heap.push(self.space.forest.step(word, letter), &mut self.comparer, &self.space.forest);
            }
        }
        self.comparer.check().map(|()| None)
    }

    fn expose(&mut self, mut first: Sparse<K>, meter: &mut Meter) -> Result<Exposure> {
        let Workspace { forest, sum, .. } = &mut self.space;
        super::paper::make_monic(sum.field(), &mut first, forest, &mut self.comparer)?;
        let mut rows = vec![first.clone()];
        if let Some(tail) = forest.last(first[0].0) {
            forest.shift(&mut first, tail.inverse());
            let mut second = self.divider.divide(&self.system, first, forest, sum, None, meter)?;
            super::paper::make_monic(sum.field(), &mut second, forest, &mut self.comparer)?;
            let is_greater = second.first().is_some_and(|head| self.comparer.less(forest, rows[0][0].0, head.0));
            rows.push(is_greater.then_some(second).ok_or_else(super::inconsistent_order)?);
        }
        rows.iter().for_each(|row| self.divider.push(forest, row[0].0));
        self.system.extend_from_slice(&rows);
        let mut elements = self.space.publish(rows)?;
        Ok((elements.remove(0), elements.pop()))
    }
}
