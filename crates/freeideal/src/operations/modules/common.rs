//! Exact division, greatest common divisors and least common multiples.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::order::Compare;
use crate::submodule::Submodule;
use std::slice::from_ref;

/// A gcd or an lcm of some elements, with a cofactor for each.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let control = Control::new();
/// let algebra = Algebra::new(Field::rationals(), ["x"])?;
/// let gcd = algebra.gcd(&[algebra.parse("x^6 - 1")?, algebra.parse("x^4 - 1")?], &control)?;
/// assert_eq!(gcd.element.to_string(), "x^-1 - x");
/// assert_eq!(gcd.element.readable_associate(&control)?.to_string(), "x^2 - 1");
/// assert_eq!(gcd.cofactors[1].to_string(), "-x^3 - x");
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WithCofactors {
    /// The first of its ideal, or 0.
    pub element: Element,
    /// They multiply on the algebra's side: the gcd to give each element, and each element to give the lcm.
    pub cofactors: Vec<Element>,
}

impl Element {
    /// The q with `self = divisor * q`, or with `self = q * divisor` on the left side. It has no answer if there is none.
    pub fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Self> {
        let algebra = self.algebra();
        let divisor = divisor.fitted(algebra, self.width())?;
        if divisor.is_zero() {
            return Err(Error::no_answer("there is no division by zero"));
        }
        let multiples = Submodule::new(algebra, self.width(), from_ref(&divisor))?;
        if !multiples.contains(self, control)? {
            let side = algebra.side().opposite();
            return Err(Error::no_answer(format!("the divisor is no {side} factor of this element")));
        }
        // The first is the divisor times a unit.
        let basis = multiples.basis(control)?;
        let [quotient, unit] = [self, &divisor].map(|member| Ok::<_, Error>(basis.express(member, control)?.remove(0)));
        multiples.module().scalars().multiple(&unit?.inverse()?, &quotient?, control)
    }
}

impl Algebra {
    /// The generator of the least principal ideal that holds the elements: on the right side, their greatest common left factor.
    pub fn gcd(&self, elements: &[Element], control: &Control) -> Result<WithCofactors> {
        let elements = elements.iter().map(|element| element.fitted(self, 1)).collect::<Result<Vec<_>>>()?;
        if elements.iter().all(Element::is_zero) {
            return Ok(WithCofactors { element: self.zero(), cofactors: vec![self.zero(); elements.len()] });
        }
        // The row of the elements is their gcd times the generator of its closure on the other side (Lemma 12).
        let opposite = self.plain(self.side().opposite(), Compare::Term);
        let row = Element::vector(&opposite, &elements)?;
        let closure = Submodule::new(&opposite, elements.len(), from_ref(&row))?.closure(None, control)?;
        let divisor = row.exact_quotient(&closure.generators()[0], control)?;
        let basis = self.ideal(&[divisor.in_algebra(self)?])?.basis(control)?;
        let cofactors =
            elements.iter().map(|element| Ok(basis.express(element, control)?.remove(0))).collect::<Result<_>>()?;
        Ok(WithCofactors { element: basis.firsts()[0].clone(), cofactors })
    }

    /// The generator of the intersection of their ideals. Elements that do not commute mostly have just 0 in common.
    pub fn lcm(&self, elements: &[Element], control: &Control) -> Result<WithCofactors> {
        let mut multiples = self.ideal(&[self.one()])?;
        for element in elements {
            multiples = multiples.intersection(&self.ideal(from_ref(element))?, control)?;
        }
        let basis = multiples.basis(control)?;
        debug_assert!(basis.rank() <= 1);
        let Some(lcm) = basis.firsts().first() else {
            return Ok(WithCofactors { element: self.zero(), cofactors: vec![self.zero(); elements.len()] });
        };
        let cofactors = elements.iter().map(|element| lcm.exact_quotient(element, control)).collect::<Result<_>>()?;
        Ok(WithCofactors { element: lcm.clone(), cofactors })
    }
}
