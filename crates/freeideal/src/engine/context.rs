//! What every algorithm is given.

use crate::control::{Control, Meter};
use crate::field::Arithmetic;
use crate::linalg::{Accumulator, Density};
use crate::order::{Compare, Comparer, Order};
use crate::word::Forest;

/// The free module A^width over the field `k`, its order, and the control of one computation in it.
pub(crate) struct Engine<'a, K> {
    pub k: &'a K,
    pub order: &'a Order,
    pub compare: Compare,
    pub width: usize,
    pub control: &'a Control,
}

impl<'a, K: Arithmetic> Engine<'a, K> {
    /// The rank of the free group.
    pub fn rank(&self) -> usize {
        self.order.alphabet().rank()
    }

    pub fn forest(&self) -> Forest {
        Forest::new(self.rank())
    }

    pub fn comparer(&self) -> Comparer {
        Comparer::new(self.order, self.compare)
    }

    pub fn accumulator(&self) -> Accumulator<K> {
        Accumulator::new(self.k)
    }

    pub fn density(&self) -> Density {
        self.control.strategy().into()
    }

    pub fn meter(&self, stage: &'static str) -> Meter<'a> {
        self.control.meter(stage)
    }
}
