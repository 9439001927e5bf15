//! The factors on the edges of a coset table.
//!
//! Unlike the weights of a fold they commute, and are kept by value: an enumeration makes far more than it keeps.

/// A commutative group.
pub(crate) trait Units: Sync {
    type Unit: Clone + Eq + Send + Sync;

    fn one(&self) -> Self::Unit;
    fn times(&self, a: &Self::Unit, b: &Self::Unit) -> Self::Unit;
    /// `a / b`
    fn over(&self, a: &Self::Unit, b: &Self::Unit) -> Self::Unit;
}

/// For cosets proper. Its unit takes no room and no time.
pub(crate) struct OnlyOne;

impl Units for OnlyOne {
    type Unit = ();

    fn one(&self) {}
    fn times(&self, _: &(), _: &()) {}
    fn over(&self, _: &(), _: &()) {}
}
