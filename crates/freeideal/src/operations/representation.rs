//! Finite-dimensional modules: from a submodule to the letters' matrices on its quotient, and back.

use crate::algebra::Algebra;
use crate::basis::Basis;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::engine::{PartialModule, action_on_transversal};
use crate::error::{Error, Result};
use crate::field::{AnySparse, Arithmetic, Scalar, with_field};
use crate::index::Index;
use crate::linalg::{Accumulator, Augmented, Column, Eliminable, Eliminator, Vector, transpose};
use crate::submodule::Submodule;
use crate::word::Word;

/// How one generator acts.
///
/// ```
/// use freeideal::{Action, Algebra, Control, Field, Representation};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let [zero, one] = [0, 1].map(|n| algebra.field().integer(n));
/// let vectors = [vec![one.clone(), zero.clone()]];
/// let swap = Representation::new(&algebra, &[Action::Permutation(vec![1, 0])], &vectors, &control)?;
/// assert_eq!(swap.matrices(&control)?, [[[zero.clone(), one.clone()], [one, zero]]]);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// An invertible matrix, by its rows. It acts on row vectors, or on column vectors for the left side.
    Matrix(Vec<Vec<Scalar>>),
    /// The image of each basis vector, counted from 0. Those past the end of the list are fixed.
    Permutation(Vec<usize>),
}

/// A finite-dimensional module over the algebra, with n marked vectors: a map from A^n.
///
/// ```
/// use freeideal::{Algebra, Control, Field, Inclusion};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let ideal = algebra.ideal(&[algebra.parse("x^2 - x - 1")?])?;
/// let quotient = ideal.basis(&control)?.representation(&control)?;
/// assert_eq!(quotient.dimension(), 2);
/// assert_eq!(quotient.annihilator(&control)?.compare(&ideal, &control)?, Inclusion::Equal);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Representation {
    algebra: Algebra,
    dimension: usize,
    /// For each generator, the image of each basis vector.
    images: Vec<Vec<AnySparse<Column>>>,
    vectors: Vec<AnySparse<Column>>,
}

impl Representation {
    /// The module with one action for each generator. The vectors' length is its dimension.
    pub fn new(algebra: &Algebra, actions: &[Action], vectors: &[Vec<Scalar>], control: &Control) -> Result<Self> {
        if actions.len() != algebra.rank() {
            return Err(Error::input(format!(
                "{} letters need as many actions, not {}",
                algebra.rank(),
                actions.len()
            )));
        }
        let dimension = match vectors.first() {
            Some(vector) => vector.len(),
            None if actions.first() == Some(&Action::Matrix(Vec::new())) => 0,
            None => return Err(Error::input("a representation needs a vector")),
        };
        Column::new(dimension)?;
        with_field!(algebra.field(), k: K => {
            let mut images = Vec::with_capacity(actions.len());
            for (action, name) in actions.iter().zip(algebra.letters()) {
                let checked = images_under(k, algebra, action, dimension).and_then(|images| independent(k, images, control));
                images.push(checked.map_err(|error| error.about(&format!("the action of {name}")))?);
            }
            let vectors = vectors.iter().map(|entries| sparse(k, algebra, entries, dimension)).collect::<Result<_>>()?;
            Ok(Self::assemble::<K>(algebra, dimension, images, vectors))
        })
    }

    fn assemble<K: Arithmetic>(
        algebra: &Algebra,
        dimension: usize,
        images: Vec<Vec<Vector<K>>>,
        vectors: Vec<Vector<K>>,
    ) -> Self {
        let erase = |vectors: Vec<Vector<K>>| vectors.into_iter().map(K::erase).collect();
        Self {
            algebra: algebra.clone(),
            dimension,
            images: images.into_iter().map(erase).collect(),
            vectors: erase(vectors),
        }
    }

    /// The algebra, with the side on which it acts.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The dimension over the field.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    fn dense(&self, vector: &AnySparse<Column>) -> Vec<Scalar> {
        let mut entries = vec![self.algebra.field().integer(0); self.dimension];
        with_field!(self.algebra.field(), _k: K => {
            for (column, value) in K::recover(vector).iter().cloned() {
                entries[column.position()] = Scalar::new::<K>(self.algebra.field(), value);
            }
        });
        entries
    }

    /// The matrix of each generator, by rows. It acts on row vectors, or on column vectors for the left side.
    pub fn matrices(&self, control: &Control) -> Result<Vec<Vec<Vec<Scalar>>>> {
        let entries = (self.dimension as u64).saturating_pow(2).saturating_mul(self.images.len() as u64 + 1);
        control.reserve(entries.saturating_mul(size_of::<Scalar>() as u64))?;
        let matrix = |images: &Vec<AnySparse<Column>>| {
            let lines: Vec<_> = images.iter().map(|image| self.dense(image)).collect();
            if self.algebra.frame().is_mirrored() { transpose(&lines, self.dimension) } else { lines }
        };
        Ok(self.images.iter().map(matrix).collect())
    }

    /// The marked vectors.
    pub fn vectors(&self) -> Vec<Vec<Scalar>> {
        self.vectors.iter().map(|vector| self.dense(vector)).collect()
    }

    /// The annihilator of the marked vectors, generated by its exposure basis.
    pub fn annihilator(&self, control: &Control) -> Result<Submodule> {
        with_field!(self.algebra.field(), k => self.annihilator_over(k, control))
    }

    fn annihilator_over<K: Eliminable>(&self, k: &K, control: &Control) -> Result<Submodule> {
        let module = FreeModule::new(&self.algebra, self.vectors.len());
        let recover =
            |vectors: &Vec<AnySparse<Column>>| vectors.iter().map(|vector| K::recover(vector).to_vec()).collect();
        let images = self.images.iter().map(recover).collect();
        let mut target = PartialModule::total(k, self.dimension, images, recover(&self.vectors));
        target.move_roots(&module.engine(k, control), self.algebra.frame().letters_to_root())?;
        Submodule::kernel(k, &module, &target, control)
    }
}

fn sparse<K: Arithmetic>(k: &K, algebra: &Algebra, entries: &[Scalar], dimension: usize) -> Result<Vector<K>> {
    if entries.len() != dimension {
        return Err(Error::input(format!("a list has {} entries, but the dimension is {dimension}", entries.len())));
    }
    let mut terms = Vec::new();
    for (column, entry) in Column::range(0..dimension).zip(entries) {
        let value = entry.value_in::<K>(algebra.field())?;
        if !k.is_zero(value) {
            terms.push((column, value.clone()));
        }
    }
    Ok(terms)
}

/// The image of each basis vector.
fn images_under<K: Arithmetic>(k: &K, algebra: &Algebra, action: &Action, dimension: usize) -> Result<Vec<Vector<K>>> {
    match action {
        Action::Permutation(images) => {
            if images.len() > dimension || images.iter().any(|&image| image >= images.len()) {
                return Err(Error::input(format!("it is no permutation of {dimension} points")));
            }
            let image = |point: usize| Column::at(images.get(point).copied().unwrap_or(point));
            Ok((0..dimension).map(|point| vec![(image(point), k.one())]).collect())
        }
        Action::Matrix(rows) => {
            if rows.len() != dimension || rows.iter().any(|row| row.len() != dimension) {
                return Err(Error::input(format!("the matrix is not {dimension} by {dimension}")));
            }
            let lines = if algebra.frame().is_mirrored() { &transpose(rows, dimension) } else { rows };
            lines.iter().map(|line| sparse(k, algebra, line, dimension)).collect()
        }
    }
}

/// The same images, if the map is invertible.
fn independent<K: Eliminable>(k: &K, images: Vec<Vector<K>>, control: &Control) -> Result<Vec<Vector<K>>> {
    let mut span: Eliminator<K> = Eliminator::new(control.strategy().into());
    span.insert_all(
        images.iter().cloned().map(Augmented::untagged),
        &mut Accumulator::new(k),
        &mut control.meter("check"),
    )?;
    if span.rank() == images.len() { Ok(images) } else { Err(Error::input("it is not invertible")) }
}

impl Basis {
    /// The quotient A^n / I on the basis of the transversal's words, ascending, with the components' images marked.
    pub fn representation(&self, control: &Control) -> Result<Representation> {
        if self.codimension().is_none() {
            return Err(Error::no_answer("the codimension is infinite, so the letters have no matrices"));
        }
        with_field!(self.algebra().field(), k => self.representation_over(k, control))
    }

    fn representation_over<K: Arithmetic>(&self, k: &K, control: &Control) -> Result<Representation> {
        let module = self.module();
        let words = self.transversal().words().collect::<Result<Vec<Element>>>()?;
        let units = (0..self.width())
            .map(|component| module.monomial(component, Word::default()))
            .collect::<Result<Vec<_>>>()?;
        let action = self.reduced(control)?.reducer(k)?.with_divider(|system, divider| {
            let transversal = module.import_heads::<K>(&mut divider.forest, &words)?;
            let marked = module.import_all::<K>(&mut divider.forest, &units)?;
            action_on_transversal(system, divider, transversal, marked, &mut control.meter("represent"))
        })?;
        Ok(Representation::assemble::<K>(self.algebra(), words.len(), action.images, action.marked))
    }
}
