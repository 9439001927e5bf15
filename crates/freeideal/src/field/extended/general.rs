//! What each kind of field provides: arithmetic on a general form, which serves wherever a result is not short.

use super::short::Short;
use super::value::{Form, Value};
use crate::field::expansion::Expansion;
use crate::field::polynomial::Polynomial;
use dashu_int::IBig;
use std::borrow::Cow;
use std::sync::Arc;

pub(crate) trait General {
    type Form: Form;

    fn of_integer(&self, n: &IBig) -> Self::Form;
    /// The tower's symbol with this position.
    fn symbol(&self, position: usize) -> Self::Form;
    fn of_short(&self, short: &Short) -> Self::Form;
    fn to_short(&self, a: &Self::Form) -> Option<Short>;
    fn expand(&self, a: &Self::Form) -> Expansion;
    fn size_in_bits(&self, a: &Self::Form) -> usize;

    fn plus(&self, a: &Self::Form, b: &Self::Form) -> Self::Form;
    fn negated(&self, a: &Self::Form) -> Self::Form;
    fn times(&self, a: &Self::Form, b: &Self::Form) -> Self::Form;
    fn reciprocal(&self, a: &Self::Form) -> Self::Form;

    fn form<'a>(&self, value: &'a Value) -> Cow<'a, Self::Form> {
        match value {
            Value::Short(short) => Cow::Owned(self.of_short(short)),
            Value::Long(long) => Cow::Borrowed(Form::of_long(long)),
        }
    }

    fn value(&self, form: Self::Form) -> Value {
        self.to_short(&form).map_or_else(|| Value::Long(Arc::new(form.into_long())), Value::Short)
    }
}

/// A short value of a field without parameters, as a polynomial in the root.
pub(super) fn in_root<V: Clone + Default + Eq>(short: &Short, of_integer: impl Fn(IBig) -> V) -> Polynomial<V> {
    let mut polynomial = Polynomial::default();
    for term in short.terms().iter().rev() {
        polynomial.edit_range(term.exponents[0] as usize, 1, |cell| cell[0] = of_integer(term.coefficient.into()));
    }
    polynomial
}

/// The way back.
pub(super) fn short_in_root<V: Clone + Default + Eq>(
    polynomial: &Polynomial<V>,
    as_integer: impl Fn(&V) -> Option<IBig>,
) -> Option<Short> {
    let mut short = Short::default();
    polynomial.terms().try_for_each(|(exponent, value)| short.insert([exponent as i64, 0], &as_integer(value)?))?;
    Some(short)
}
