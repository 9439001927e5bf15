//! Linear algebra over K[F], by the submodule of the rows `(h_i, e_i)` with components compared first.

use super::express::{not_a_member, reserve_matrix};
use crate::algebra::Algebra;
use crate::basis::Basis;
use crate::control::Control;
use crate::element::{Element, FreeModule, Term};
use crate::error::{Error, Result};
use crate::linalg::transpose;
use crate::order::Compare;
use crate::submodule::Submodule;
use crate::word::Word;

fn unit_vector(algebra: &Algebra, width: usize, component: usize) -> Result<Element> {
    FreeModule::new(algebra, width).monomial(component, Word::default())
}

impl Submodule {
    /// The basis of the graph of `p -> sum of generators[i] * p[i]`, with the values in the leading components.
    fn graph_basis(&self, control: &Control) -> Result<Basis> {
        let algebra = self.algebra().plain(self.algebra().side(), Compare::Position);
        let count = self.generators().len();
        let row = |(index, generator): (usize, &Element)| {
            Element::vector(&algebra, &[generator.clone(), unit_vector(&algebra, count, index)?])
        };
        let rows = self.generators().iter().enumerate().map(row).collect::<Result<Vec<_>>>()?;
        Self::new(&algebra, self.width() + count, &rows)?.basis(control)
    }

    /// The submodule of A^m of all `p` with `sum of generators[i] * p[i] = 0`, for the m generators as listed.
    pub fn syzygies(&self, control: &Control) -> Result<Self> {
        let count = self.generators().len();
        let mut syzygies = Vec::new();
        if self.rank(control)? < count {
            for first in self.graph_basis(control)?.firsts() {
                if first.head_term()?.is_some_and(|head| head.component >= self.width()) {
                    let lowered =
                        first.stored_terms().map(|term| Term { component: term.component - self.width(), ..term });
                    syzygies.push(Element::from_terms(self.algebra(), count, lowered)?);
                }
            }
        }
        Self::new(self.algebra(), count, &syzygies)
    }

    /// Some `p` with `element = sum of generators[i] * p[i]`, unique up to a syzygy.
    /// A non-member is an error that shows its remainder.
    pub fn express(&self, element: &Element, control: &Control) -> Result<Vec<Element>> {
        if !self.contains(element, control)? {
            return Err(not_a_member(&self.basis(control)?.remainder(element, control)?));
        }
        Ok(self.express_members(std::slice::from_ref(element), control)?.remove(0))
    }

    pub(crate) fn express_members(&self, members: &[Element], control: &Control) -> Result<Vec<Vec<Element>>> {
        reserve_matrix(members.len(), self.generators().len(), control)?;
        let basis = self.graph_basis(control)?;
        let padding = self.algebra().zero_vector(self.generators().len());
        let pad = |member: &Element| Element::vector(basis.algebra(), &[self.module().fit(member)?, padding.clone()]);
        let remainders = basis.remainders(&members.iter().map(pad).collect::<Result<Vec<_>>>()?, control)?;
        let coefficients =
            |remainder: Element| Ok(remainder.negated().in_algebra(self.algebra())?.entries().split_off(self.width()));
        remainders.into_iter().map(coefficients).collect()
    }
}

impl Algebra {
    /// The submodule that the matrix's columns (its rows, on the left side) generate.
    fn image(&self, matrix: &[Vec<Element>]) -> Result<Submodule> {
        let columns = matrix.first().map_or(0, Vec::len);
        if let Some(row) = matrix.iter().position(|row| row.len() != columns) {
            return Err(Error::input(format!(
                "row {} of the matrix has {} entries, but row 1 has {columns}",
                row + 1,
                matrix[row].len()
            )));
        }
        let (lines, width) = if self.frame().is_mirrored() {
            (matrix.to_vec(), columns)
        } else {
            (transpose(matrix, columns), matrix.len())
        };
        Submodule::new(self, width, &lines.iter().map(|line| self.vector_of_entries(line)).collect::<Result<Vec<_>>>()?)
    }

    fn vector_of_entries(&self, entries: &[Element]) -> Result<Element> {
        Element::vector(self, &entries.iter().map(|entry| entry.fitted(self, 1)).collect::<Result<Vec<_>>>()?)
    }

    /// Some `x` with `matrix * x = target` (`x * matrix = target` on the left side), or `None` if there is none.
    pub fn solve(
        &self,
        matrix: &[Vec<Element>],
        target: &[Element],
        control: &Control,
    ) -> Result<Option<Vec<Element>>> {
        let image = self.image(matrix)?;
        let target = self.vector_of_entries(target)?;
        if image.width() != target.width() {
            return Err(Error::mismatch(format!(
                "the matrix needs a target of {} entries, not {}",
                image.width(),
                target.width()
            )));
        }
        image.contains(&target, control)?.then(|| image.express(&target, control)).transpose()
    }

    /// The rows of the inverse matrix, or `None` if there is none.
    pub fn invert(&self, matrix: &[Vec<Element>], control: &Control) -> Result<Option<Vec<Vec<Element>>>> {
        // Over a free ideal ring, n generators of A^n are a basis, so a one-sided inverse is two-sided.
        let image = self.image(matrix)?;
        let size = matrix.len();
        if (image.width(), image.generators().len()) != (size, size) || image.codimension(control)? != Some(0) {
            return Ok(None);
        }
        let units = (0..size).map(|index| unit_vector(self, size, index)).collect::<Result<Vec<_>>>()?;
        let lines = image.express_members(&units, control)?;
        Ok(Some(if self.frame().is_mirrored() { lines } else { transpose(&lines, size) }))
    }
}
