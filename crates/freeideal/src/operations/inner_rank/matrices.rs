//! The inner rank of a matrix over A, and the matrix whose inner rank is that of a subgroup.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::error::Result;
use crate::field::{Field, Ring, with_field};
use crate::group::Subgroup;
use crate::linalg::transpose;
use crate::operations::express::{reserve_matrix, with_zeros};
use crate::word::{Side, Word};

/// A matrix as the product of two, through as few columns as it can be.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?;
/// let row = |texts: [&str; 2]| texts.iter().map(|text| algebra.parse(text)).collect::<Result<Vec<_>, _>>();
/// let matrix = [row(["1", "y"])?, row(["x", "x*y"])?];
/// let factors = algebra.rank_factorization(&matrix, &Control::new())?;
/// assert_eq!(factors.right.len(), 1);
/// assert_eq!(factors.left[1][0].times(&factors.right[0][1], &Control::new())?, matrix[1][1]);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Factorization {
    /// The rows of the left factor.
    pub left: Vec<Vec<Element>>,
    /// The rows of the right factor. Their number is the inner rank.
    pub right: Vec<Vec<Element>>,
}

impl Algebra {
    /// The least r such that the matrix is a product through r columns. The side plays no part in it.
    pub fn inner_rank(&self, matrix: &[Vec<Element>], control: &Control) -> Result<usize> {
        self.image(matrix)?.inner_rank(None, control)
    }

    /// The same as [`rank_factorization`](Self::rank_factorization). For atoms, see [`factor_matrix`](Self::factor_matrix).
    pub fn factorize(&self, matrix: &[Vec<Element>], control: &Control) -> Result<Factorization> {
        self.rank_factorization(matrix, control)
    }

    /// The matrix as a product through as many columns as its [inner rank](Self::inner_rank).
    pub fn rank_factorization(&self, matrix: &[Vec<Element>], control: &Control) -> Result<Factorization> {
        let image = self.image(matrix)?;
        let count = image.generators().len();
        let (factors, coefficients) = if count <= image.width() && image.evident_inner_rank(control)? == Some(count) {
            // A basis of the closure could be far larger than the generators, which serve as well.
            let unit_vector = |position| with_zeros(vec![(position, self.one())], count, &self.zero());
            (image.generators().to_vec(), (0..count).map(unit_vector).collect())
        } else {
            image.through_closure(control)?
        };
        let rank = factors.len();
        let factors: Vec<_> = factors.iter().map(Element::entries).collect();
        Ok(match self.side() {
            Side::Left => Factorization { left: coefficients, right: factors },
            Side::Right => {
                Factorization { left: transpose(&factors, image.width()), right: transpose(&coefficients, rank) }
            }
        })
    }

    /// For each letter x, the derivative ∂w/∂x. On either side, `w - 1` is the sum of `∂w/∂x * (x - 1)`.
    pub fn fox_derivatives(&self, word: &Word, control: &Control) -> Result<Vec<Element>> {
        self.alphabet().check(word)?;
        // On the left, the prefixes of a word share no storage.
        control.reserve_words(if self.side() == Side::Left { word.len().saturating_pow(2) / 2 } else { word.len() })?;
        let on_right = FreeModule::new(&self.on_the_right(), 1);
        let mut forest = on_right.forest();
        let mut prefix = forest.root(0)?;
        let derivatives = with_field!(self.field(), k: K => {
            let mut rows = vec![Vec::new(); self.rank()];
            for &letter in word.letters() {
                let longer = forest.step(prefix, letter)?;
                let term = if letter.is_inverse() { (longer, k.neg(&k.one())) } else { (prefix, k.one()) };
                rows[letter.index()].push(term);
                prefix = longer;
            }
            on_right.export_words::<K>(forest.into_tree(), rows)
        });
        derivatives.iter().map(|derivative| control.check().and_then(|()| derivative.in_algebra(self))).collect()
    }
}

impl Subgroup {
    /// For each generator, the row of its [Fox derivatives](Algebra::fox_derivatives). The inner rank of this matrix is
    /// the rank of the subgroup's [`closure`](Self::closure) in the whole group.
    pub fn jacobian(&self, field: Field, control: &Control) -> Result<Vec<Vec<Element>>> {
        let algebra = self.group().try_algebra(field)?;
        let generators = self.generators(control)?;
        reserve_matrix(generators.len(), algebra.rank(), control)?;
        generators.iter().map(|word| algebra.fox_derivatives(word, control)).collect()
    }
}
