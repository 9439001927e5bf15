//! Primitive elements and free factors, after Seidel, Ernst-West and Puder (arXiv:2502.12885).
//!
//! Both questions are about the coefficients in a basis, as generators on the opposite side.

use super::express::not_a_member;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::linalg::transpose;
use crate::order::Compare;
use crate::submodule::Submodule;

impl Submodule {
    /// The submodule, on the opposite side, of the rows whose columns are the members' coefficients in the firsts.
    fn coefficient_rows(&self, members: &[Element], control: &Control) -> Result<Self> {
        let basis = self.basis(control)?;
        let opposite = self.algebra().plain(self.algebra().side().opposite(), Compare::Term);
        let rows = transpose(&basis.express_all(members, control)?, basis.rank());
        let rows = rows.iter().map(|row| Element::vector(&opposite, row)).collect::<Result<Vec<_>>>()?;
        Self::new(&opposite, members.len(), &rows)
    }

    /// Whether a member lies in some basis of this submodule. A non-member is an error.
    pub fn is_primitive(&self, member: &Element, control: &Control) -> Result<bool> {
        Ok(self.coefficient_rows(std::slice::from_ref(member), control)?.codimension(control)? == Some(0))
    }

    /// A basis of this submodule that starts with the member, or `None` if that is not primitive.
    pub fn basis_containing(&self, member: &Element, control: &Control) -> Result<Option<Vec<Element>>> {
        let member = self.module().fit(member)?;
        let coefficients = self.coefficient_rows(std::slice::from_ref(&member), control)?;
        if coefficients.codimension(control)? != Some(0) {
            return Ok(None);
        }
        // Sending the firsts to these values sends the member to 1, and the kernel of that map is a complement.
        let values = coefficients.express_members(&[self.algebra().one()], control)?.remove(0);
        let project =
            |(first, value): (&Element, &Element)| first.minus(&self.module().multiple(&member, value, control)?);
        let kernel = self.basis(control)?.firsts().iter().zip(&values).map(project).collect::<Result<Vec<_>>>()?;
        let complement = Self::new(self.algebra(), self.width(), &kernel)?.basis(control)?;
        Ok(Some([&[member], complement.firsts()].concat()))
    }

    /// The algebraic closure of this submodule in `ambient`: the least free factor of `ambient` that contains it.
    pub fn algebraic_closure(&self, ambient: &Self, control: &Control) -> Result<Self> {
        let ambient = self.alongside(ambient)?;
        self.check_inside(&ambient, control)?;
        // With the generators' coefficients as the columns of Q, write Q = C * B for a basis B of Q's rows.
        let q = ambient.coefficient_rows(self.generators(), control)?;
        let b = q.basis(control)?;
        let columns_of_c = transpose(&b.express_all(q.generators(), control)?, b.rank());
        let basis = ambient.basis(control)?;
        let combine = |column: &Vec<Element>| self.module().combination(basis.firsts(), column, control);
        Self::new(self.algebra(), self.width(), &columns_of_c.iter().map(combine).collect::<Result<Vec<_>>>()?)
    }

    fn check_inside(&self, ambient: &Self, control: &Control) -> Result<()> {
        let verdicts = ambient.contains_each(self.generators(), control)?;
        let Some(outside) = verdicts.iter().position(|is_member| !is_member) else { return Ok(()) };
        let reason = not_a_member(&ambient.basis(control)?.remainder(&self.generators()[outside], control)?);
        Err(Error::no_answer(format!("generator {} lies outside the ambient submodule; {reason}", outside + 1)))
    }

    /// Whether a basis of this submodule extends to one of `ambient`, which must contain it.
    pub fn is_free_factor(&self, ambient: &Self, control: &Control) -> Result<bool> {
        self.algebraic_closure(ambient, control)?.is_subset(self, control)
    }
}
