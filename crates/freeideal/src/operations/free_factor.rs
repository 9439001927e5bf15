//! Primitive elements and free factors, after Seidel, Ernst-West and Puder (arXiv:2502.12885).
//!
//! Both questions are about the coefficients in a basis, as generators on the opposite side. For the ideals of
//! subgroups they have the answers that they have in the group, where Whitehead's algorithm is faster.

use super::express::Outsider;
use super::subgroups::as_difference;
use crate::control::Control;
use crate::element::{Element, FreeModule, Term};
use crate::engine::{Accompanied, complement};
use crate::error::Result;
use crate::field::with_field;
use crate::group::Subgroup;
use crate::linalg::Eliminable;
use crate::order::Compare;
use crate::submodule::Submodule;
use crate::word::Word;
use std::collections::BTreeMap;
use std::slice::from_ref;

/// The matrix Q with `members = firsts * Q`, for a basis of an ambient submodule.
struct Coefficients {
    /// The firsts whose rows are not zero, and the others.
    used: Vec<Element>,
    unused: Vec<Element>,
    /// The submodule, on the opposite side, that has those rows as its generators.
    rows: Submodule,
}

impl Submodule {
    fn opposite_module(&self, width: usize) -> FreeModule {
        FreeModule::new(&self.algebra().plain(self.algebra().side().opposite(), Compare::Term), width)
    }

    fn coefficients(&self, members: &[Element], control: &Control) -> Result<Result<Coefficients, Outsider>> {
        with_field!(self.algebra().field(), k => self.coefficients_over(k, members, control))
    }

    fn coefficients_over<K: Eliminable>(
        &self,
        k: &K,
        members: &[Element],
        control: &Control,
    ) -> Result<Result<Coefficients, Outsider>> {
        let basis = self.basis(control)?;
        let found = match basis.express_backwards(k, members, control)? {
            Ok(found) => found,
            Err(outsider) => return Ok(Err(outsider)),
        };
        let opposite = self.opposite_module(members.len());
        let (words, rows) = found.rows(0..members.len())?;
        let (used, unused): (Vec<_>, Vec<_>) =
            basis.firsts().iter().cloned().enumerate().partition(|(position, _)| rows.contains_key(position));
        let [used, unused] = [used, unused].map(|firsts| firsts.into_iter().map(|(_, first)| first).collect());
        let rows = opposite.export_words::<K>(words, rows.into_values().collect());
        Ok(Ok(Coefficients { used, unused, rows: Self::of_fitted(opposite, rows)? }))
    }

    /// The subgroup and the word, if this is the ideal of a subgroup, and the element comes from one of its members.
    fn in_group(&self, element: &Element, control: &Control) -> Result<Option<(Subgroup, Word)>> {
        let Some(word) = as_difference(&self.module().fit(element)?).filter(|_| self.width() == 1) else {
            return Ok(None);
        };
        let Some(subgroup) = self.evident_subgroup(control)? else { return Ok(None) };
        Ok(subgroup.contains(&word)?.then_some((subgroup, word)))
    }

    /// Whether a member lies in some basis of this submodule. A non-member is an error.
    pub fn is_primitive(&self, member: &Element, control: &Control) -> Result<bool> {
        if let Some((subgroup, word)) = self.in_group(member, control)? {
            return subgroup.is_primitive(&word, control);
        }
        Ok(self.coefficients(from_ref(member), control)??.rows.codimension(control)? == Some(0))
    }

    /// A basis of this submodule that starts with the member, or `None` if that is not primitive.
    pub fn basis_containing(&self, member: &Element, control: &Control) -> Result<Option<Vec<Element>>> {
        let member = self.module().fit(member)?;
        if let Some((subgroup, word)) = self.in_group(&member, control)? {
            let Some(others) = subgroup.complement(&word, control)? else { return Ok(None) };
            return Ok(Some([&[member], self.algebra().subgroup_ideal(&others)?.generators()].concat()));
        }
        let q = self.coefficients(from_ref(&member), control)??;
        if q.rows.codimension(control)? != Some(0) {
            return Ok(None);
        }
        let others = with_field!(self.algebra().field(), k => self.complement_over(k, &q, control))?;
        Ok(Some([vec![member], others, q.unused].concat()))
    }

    /// What completes a primitive member to a basis of the submodule that the used firsts generate.
    fn complement_over<K: Eliminable>(&self, k: &K, q: &Coefficients, control: &Control) -> Result<Vec<Element>> {
        let opposite = q.rows.module();
        let mut words = opposite.forest();
        let mut paths = self.module().forest();
        let rows = opposite.import_all::<K>(&mut words, q.rows.generators())?;
        let companions = self.module().import_all::<K>(&mut paths, &q.used)?;
        let rows = rows.into_iter().zip(companions).map(|(row, companion)| Accompanied { row, companion }).collect();
        let others = complement(&opposite.engine(k, control), words, rows, &mut paths)?;
        self.module().export_all::<K>(&paths, others)?.iter().map(Element::monic).collect()
    }

    /// The algebraic closure of this submodule in `ambient`: the least free factor of `ambient` that contains it.
    pub fn algebraic_closure(&self, ambient: &Self, control: &Control) -> Result<Self> {
        if !self.relations().is_empty() {
            return self.without_relations(control)?.algebraic_closure(ambient, control);
        }
        let ambient = self.alongside(ambient)?;
        if let Some(overgroup) = ambient.evident_subgroup(control)?
            && let Some(subgroup) = self.evident_subgroup(control)?
            && subgroup.is_subgroup_of(&overgroup)?
        {
            let closure = subgroup.algebraic_closure(&overgroup, control)?;
            return self.algebra().subgroup_ideal(closure.generators(control)?);
        }
        let q = ambient.coefficients(self.generators(), control)?.map_err(Outsider::of_ambient)?;
        // With Q = C * B for a basis B of Q's rows, the closure is generated by `firsts * C`.
        if q.rows.rank(control)? == q.used.len() {
            return Self::of_fitted(self.module().clone(), q.used);
        }
        if q.rows.codimension(control)? == Some(0) {
            return Ok(self.clone());
        }
        let closure = with_field!(self.algebra().field(), k => self.divided_by(k, &q.rows, control))?;
        Self::of_fitted(self.module().clone(), closure)
    }

    /// The `c` with `generators = c * B`, for the basis B of `rows`. It is `firsts * C`, but C itself can be far larger.
    fn divided_by<K: Eliminable>(&self, k: &K, rows: &Self, control: &Control) -> Result<Vec<Element>> {
        // In each component of A^n, the entries of the generators are a combination of B.
        let mut entries = BTreeMap::<usize, Vec<Term>>::new();
        for (position, generator) in self.generators().iter().enumerate() {
            for term in generator.stored_terms() {
                control.check()?;
                entries.entry(term.component).or_default().push(Term { component: position, ..term });
            }
        }
        let components: Vec<usize> = entries.keys().copied().collect();
        let as_row = |terms| Element::from_terms(rows.algebra(), rows.width(), terms);
        let entries = entries.into_values().map(as_row).collect::<Result<Vec<_>>>()?;
        let found = rows.basis(control)?.express_backwards(k, &entries, control)??;
        let (words, closure) = found.rows(components)?;
        Ok(self.module().export_words::<K>(words, closure.into_values().collect()))
    }

    /// Whether a basis of this submodule extends to one of `ambient`, which must contain it.
    pub fn is_free_factor(&self, ambient: &Self, control: &Control) -> Result<bool> {
        self.algebraic_closure(ambient, control)?.is_subset(self, control)
    }
}
