//! Finite-dimensional modules: from a submodule to the letters' matrices on its quotient, and back.

use super::actions::{Action, Line, Map, is_injective};
use crate::algebra::Algebra;
use crate::basis::Basis;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::engine::{PartialModule, Quotient, ReducedSystem, Row};
use crate::error::{Error, Result};
use crate::field::{AnySparse, Arithmetic, Scalar, with_field};
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector, transpose_square};
use crate::parallel::map_all;
use crate::submodule::{Submodule, suggest_no_basis};
use crate::word::Letter;
use std::sync::Arc;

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
    /// For each generator, the rows of its matrix. Their terms, and those of the vectors, come in any order.
    matrices: Arc<[Vec<AnySparse<Column>>]>,
    vectors: Vec<AnySparse<Column>>,
    words: Option<Arc<[Element]>>,
}

impl Representation {
    /// The module with one action for each generator. The vectors' length is its dimension.
    pub fn new(algebra: &Algebra, actions: &[Action], vectors: &[Vec<Scalar>], control: &Control) -> Result<Self> {
        let field = algebra.field();
        with_field!(field, k: K => {
            let maps = actions.iter().map(|action| Map::<K>::of(action, field)).collect::<Result<Vec<_>>>()?;
            if vectors.is_empty() && maps.len() == algebra.rank() && maps.first().is_none_or(|map| map.size() > 0) {
                return Err(Error::input("a representation needs a vector"));
            }
            let vectors = vectors.iter().map(|vector| Line::dense(vector, field)).collect::<Result<_>>()?;
            Self::checked(k, algebra, maps, vectors, control)
        })
    }

    /// With no vector, the first basis vector is marked. Unless a dense vector gives the dimension, the maps do.
    pub(crate) fn checked<K: Eliminable>(
        k: &K,
        algebra: &Algebra,
        maps: Vec<Map<K>>,
        mut vectors: Vec<Line<K>>,
        control: &Control,
    ) -> Result<Self> {
        if maps.len() != algebra.rank() {
            return Err(Error::input(format!("{} letters need as many actions, not {}", algebra.rank(), maps.len())));
        }
        let length = |vector: &Line<K>| if let Line::Dense(entries) = vector { Some(entries.len()) } else { None };
        let dimension = vectors.iter().find_map(length).or(maps.iter().map(Map::size).max()).unwrap_or(1);
        Column::new(dimension)?;
        if vectors.is_empty() && dimension > 0 {
            vectors.push(Line::Sparse(vec![(0, k.one())]));
        }
        let check = |(map, generator): (Map<K>, Letter)| {
            let rows = map.checked(k, algebra, generator, dimension, control);
            rows.map_err(|error| error.about(&format!("the action of {}", algebra.alphabet().name(generator))))
        };
        let generators = (0..algebra.rank()).map(Letter::generator);
        let matrices = map_all(maps.into_iter().zip(generators).collect(), dimension.saturating_pow(3), check);
        let matrices = matrices.into_iter().collect::<Result<_>>()?;
        let vectors = vectors.into_iter().map(|vector| vector.checked(k, dimension)).collect::<Result<_>>()?;
        Ok(Self::assemble::<K>(algebra, dimension, matrices, vectors))
    }

    /// The same module over an algebra that differs only in its field, with the image of each entry.
    pub(super) fn with_entries(
        &self,
        algebra: &Algebra,
        image: &dyn Fn(&Scalar) -> Result<Scalar>,
        control: &Control,
    ) -> Result<Self> {
        let line = |vector: &AnySparse<Column>| -> Result<Vec<_>> {
            control.check()?;
            self.sparse(vector).into_iter().map(|(column, entry)| Ok((column, image(&entry)?))).collect()
        };
        let action = |rows: &Vec<_>| rows.iter().map(line).collect::<Result<_>>().map(Action::SparseMatrix);
        let actions = self.matrices.iter().map(action).collect::<Result<Vec<_>>>()?;
        let dense = |vector| {
            let mut entries = vec![algebra.field().integer(0); self.dimension];
            line(vector)?.into_iter().for_each(|(column, entry)| entries[column] = entry);
            Ok(entries)
        };
        Self::new(algebra, &actions, &self.vectors.iter().map(dense).collect::<Result<Vec<_>>>()?, control)
    }

    fn assemble<K: Arithmetic>(
        algebra: &Algebra,
        dimension: usize,
        matrices: Vec<Vec<Vector<K>>>,
        vectors: Vec<Vector<K>>,
    ) -> Self {
        let erase = |vectors: Vec<Vector<K>>| vectors.into_iter().map(K::erase).collect();
        let matrices = matrices.into_iter().map(erase).collect();
        Self { algebra: algebra.clone(), dimension, matrices, vectors: erase(vectors), words: None }
    }

    /// The quotient by the submodule with this reduced system, whose transversal must be finite.
    fn of_quotient<K: Arithmetic>(
        k: &K,
        module: &FreeModule,
        system: ReducedSystem<K>,
        control: &Control,
    ) -> Result<Self> {
        let algebra = &module.algebra;
        let meter = &mut control.meter("represent");
        let engine = module.engine(k, control);
        let quotient = Quotient::new(&engine, system)?;
        let matrix = |generator| Ok(between_rows_and_images(algebra, quotient.images(generator, meter)?));
        let matrices = (0..algebra.rank()).map(Letter::generator).map(matrix).collect::<Result<_>>()?;
        let identity = algebra.frame().path_to_identity();
        let vectors = (0..module.width).map(|component| quotient.class_of_path(component, identity.letters(), meter));
        let vectors = vectors.collect::<Result<_>>()?;
        control.reserve_words(quotient.forest.len())?;
        meter.make_room::<(Element, [Row<K>; 3], K::Value)>(quotient.transversal.len())?;
        let words = quotient.transversal.values().iter().map(|&word| vec![(word, k.one())]).collect();
        let words = module.export_all::<K>(&quotient.forest, words)?;
        Ok(Self {
            words: Some(words.into()),
            ..Self::assemble::<K>(algebra, quotient.transversal.len(), matrices, vectors)
        })
    }

    /// The algebra, with the side on which it acts.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The dimension over the field.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// For a quotient of A^n, the words of the transversal whose classes are its basis vectors, ascending.
    pub fn words(&self) -> Option<&[Element]> {
        self.words.as_deref()
    }

    fn sparse(&self, vector: &AnySparse<Column>) -> Vec<(usize, Scalar)> {
        let field = self.algebra.field();
        with_field!(field, _k: K => {
            let mut terms: Vec<_> = K::recover(vector).iter().map(|(column, value)| (*column, value)).collect();
            terms.sort_unstable_by_key(|&(column, _)| column);
            terms.into_iter().map(|(column, value)| (column.position(), Scalar::new::<K>(field, value.to_owned()))).collect()
        })
    }

    fn dense(&self, vector: &AnySparse<Column>) -> Vec<Scalar> {
        let mut entries = vec![self.algebra.field().integer(0); self.dimension];
        for (column, entry) in self.sparse(vector) {
            entries[column] = entry;
        }
        entries
    }

    /// The matrix of each generator, by rows. It acts on row vectors, or on column vectors for the left side.
    pub fn matrices(&self, control: &Control) -> Result<Vec<Vec<Vec<Scalar>>>> {
        let entries = (self.dimension as u64).saturating_pow(2).saturating_mul(self.matrices.len() as u64);
        control.reserve(entries.saturating_mul(size_of::<Scalar>() as u64))?;
        Ok(self.matrices.iter().map(|rows| rows.iter().map(|row| self.dense(row)).collect()).collect())
    }

    /// The entries that are not zero in one row of a generator's matrix, each after its column, ascending.
    /// All three count from 0. It is `None` if there is no such row.
    pub fn sparse_row(&self, generator: usize, row: usize) -> Option<Vec<(usize, Scalar)>> {
        Some(self.sparse(self.matrices.get(generator)?.get(row)?))
    }

    /// For each generator, the image of each basis vector from 0. It has no answer unless every generator permutes them.
    pub fn permutations(&self) -> Result<Vec<Vec<usize>>> {
        self.maps_of_points("permutation", is_injective)
    }

    /// The same where basis vectors may share their image, as in a monoid. It has no answer unless each goes to another.
    pub fn transformations(&self) -> Result<Vec<Vec<usize>>> {
        self.maps_of_points("transformation", |_| true)
    }

    fn maps_of_points(&self, kind: &str, is_of_kind: fn(&[usize]) -> bool) -> Result<Vec<Vec<usize>>> {
        let of_letter = |(rows, name): (&Vec<_>, &String)| {
            let images = with_field!(self.algebra.field(), k => self.transformation(k, rows));
            images
                .filter(|images| is_of_kind(images))
                .ok_or_else(|| Error::no_answer(format!("the matrix of {name} is no {kind}")))
        };
        self.matrices.iter().zip(self.algebra.letters()).map(of_letter).collect()
    }

    fn transformation<K: Arithmetic>(&self, k: &K, rows: &[AnySparse<Column>]) -> Option<Vec<usize>> {
        let mut images = vec![None; self.dimension];
        for (row, terms) in rows.iter().enumerate() {
            for (column, value) in K::recover(terms) {
                let [point, image] = self.algebra.frame().arranged([row, column.position()]);
                if !k.is_one(value) || images[point].replace(image).is_some() {
                    return None;
                }
            }
        }
        images.into_iter().collect()
    }

    /// The marked vectors.
    pub fn vectors(&self) -> Vec<Vec<Scalar>> {
        self.vectors.iter().map(|vector| self.dense(vector)).collect()
    }

    /// The marked vectors, in the form of [`sparse_row`](Self::sparse_row).
    pub fn sparse_vectors(&self) -> Vec<Vec<(usize, Scalar)>> {
        self.vectors.iter().map(|vector| self.sparse(vector)).collect()
    }

    /// The matrix of an element of A, by rows. That of a product is the product of the matrices, on either side.
    pub fn matrix_of(&self, element: &Element, control: &Control) -> Result<Vec<Vec<Scalar>>> {
        let module = FreeModule::new(&self.algebra.plainest(), 1);
        control.reserve((self.dimension as u64).saturating_pow(2).saturating_mul(size_of::<Scalar>() as u64))?;
        let mut words = module.forest();
        with_field!(self.algebra.field(), k: K => {
            let row = module.import::<K>(&mut words, element)?;
            let images = self.as_module(k, control)?.images_under(&module.engine(k, control), &words, &row)?;
            let rows = between_rows_and_images(&self.algebra, images);
            Ok(rows.into_iter().map(|row| self.dense(&K::erase(row))).collect())
        })
    }

    fn as_module<K: Eliminable>(&self, k: &K, control: &Control) -> Result<PartialModule<K>> {
        let recover =
            |vectors: &Vec<AnySparse<Column>>| vectors.iter().map(|vector| K::recover(vector).to_vec()).collect();
        let images = self.matrices.iter().map(|rows| between_rows_and_images(&self.algebra, recover(rows))).collect();
        PartialModule::total(k, self.dimension, images, recover(&self.vectors), control)
    }

    /// The annihilator of the marked vectors, generated by its exposure basis.
    pub fn annihilator(&self, control: &Control) -> Result<Submodule> {
        with_field!(self.algebra.field(), k => self.annihilator_over(k, control))
    }

    fn annihilator_over<K: Eliminable>(&self, k: &K, control: &Control) -> Result<Submodule> {
        let module = FreeModule::new(&self.algebra, self.vectors.len());
        let mut target = self.as_module(k, control)?;
        target.move_roots(&module.engine(k, control), self.algebra.frame().letters_to_root())?;
        Submodule::kernel(k, &module, &target, control)
    }
}

/// From the rows of a matrix to the images of the basis vectors, or back. On the left side those are its columns.
fn between_rows_and_images<V: Clone>(algebra: &Algebra, lines: Vec<Vec<(Column, V)>>) -> Vec<Vec<(Column, V)>> {
    if algebra.frame().is_mirrored() { transpose_square(lines) } else { lines }
}

fn require_finite(codimension: Option<usize>) -> Result<()> {
    codimension
        .map(drop)
        .ok_or_else(|| Error::no_answer("the codimension is infinite, so the letters have no matrices"))
}

impl Basis {
    /// The quotient A^n / I on the basis of the transversal's words, ascending, with the components' images marked.
    pub fn representation(&self, control: &Control) -> Result<Representation> {
        require_finite(self.codimension())?;
        let module = self.module();
        let mut forest = module.forest();
        with_field!(self.algebra().field(), k: K => {
            let relations = module.import_all::<K>(&mut forest, self.reduced(control)?.elements())?;
            Representation::of_quotient(k, module, ReducedSystem { forest, relations }, control)
        })
    }
}

impl Submodule {
    /// The same as [`Basis::representation`], without the work of finding the firsts and seconds.
    pub fn representation(&self, control: &Control) -> Result<Representation> {
        // Only a whole basis shows whether a caller's order is an exposure order.
        if self.has_basis() || self.algebra().order().is_custom() {
            return self.basis(control)?.representation(control);
        }
        require_finite(self.codimension(control)?)?;
        with_field!(self.algebra().field(), k => {
            let system = self.problem(control)?.reduced(&self.module().engine(k, control)).map_err(suggest_no_basis)?;
            Representation::of_quotient(k, self.module(), system, control)
        })
    }
}
