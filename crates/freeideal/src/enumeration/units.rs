//! The factors on the edges of a coset table.
//!
//! Unlike the weights of a fold they commute, and are kept by value: an enumeration makes far more than it keeps.

/// A commutative group.
pub(crate) trait Units: Clone + Send + Sync {
    type Unit: Clone + Eq + Send + Sync;

    /// Whether there is only one, so that the edges alone tell if a relation holds.
    const ARE_TRIVIAL: bool = size_of::<Self::Unit>() == 0;
    /// Whether a coset that is two different multiples of itself is zero, as for scalars. If not, they are equal units.
    const ARE_SCALARS: bool = !Self::ARE_TRIVIAL;

    fn one(&self) -> Self::Unit;
    fn times(&self, a: &Self::Unit, b: &Self::Unit) -> Self::Unit;
    /// `a / b`
    fn over(&self, a: &Self::Unit, b: &Self::Unit) -> Self::Unit;

    fn are_equal(&self, a: &Self::Unit, b: &Self::Unit) -> bool {
        a == b
    }

    /// Learns that two units are equal. Scalars are never told so.
    fn identify(&mut self, _: &Self::Unit, _: &Self::Unit) {}
}

/// For cosets proper. Its unit takes no room and no time.
#[derive(Clone)]
pub(crate) struct OnlyOne;

impl Units for OnlyOne {
    type Unit = ();

    fn one(&self) {}
    fn times(&self, _: &(), _: &()) {}
    fn over(&self, _: &(), _: &()) {}
}
