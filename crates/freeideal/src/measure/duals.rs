//! Whether an ideal on the path of a word has a proper dual, which is to say that `w - 1` is not primitive in it.
//!
//! The prefix sums generate the dual, by Lemmas 6 and 8 of `docs/measure-methods.md`. They lie in the span V of the prefixes,
//! so the dual is proper just if their fold is not all of V.

use super::cycle::Cycle;
use super::letters::{Partial, Quotient};
use super::space::{Echelon, Space};

pub(super) struct Duals<'a, S: Space> {
    space: &'a S,
    cycle: &'a Cycle,
    /// V, modulo the fold of the prefix sums.
    quotient: Quotient<'a, S>,
}

impl<'a, S: Space> Duals<'a, S> {
    /// The module must be V, with the prefixes as its basis.
    pub fn new(space: &'a S, cycle: &'a Cycle, module: &Partial<S::Vector>) -> Self {
        Self { space, cycle, quotient: Quotient::new(space, module, 0..cycle.generators()) }
    }

    /// Takes the prefix sums of each generator for the forms that vanish on its kernel. For the dual of an ideal, each
    /// kernel is the ideal's closed subspace. Larger kernels leave fewer sums, so they keep a dual proper.
    pub fn is_proper(&mut self, kernels: &[Echelon<S::Vector>]) -> bool {
        self.quotient.retract(0);
        for (generator, kernel) in kernels.iter().enumerate() {
            for sum in self.prefix_sums(generator, kernel) {
                self.quotient.impose(sum);
            }
        }
        self.quotient.dimension() > 0
    }

    /// The coordinates of a remainder span the forms that vanish on the kernel. This gives `T` of each.
    fn prefix_sums(&self, generator: usize, kernel: &Echelon<S::Vector>) -> Vec<S::Vector> {
        let space = self.space;
        let mut sums = vec![S::ZERO; self.cycle.len()];
        for (tail, letter) in self.cycle.tails(generator) {
            let prefix = space.unit(tail);
            let signed = if letter.is_inverse() { space.negated(&prefix) } else { prefix };
            let remainder = kernel.remainder(space, prefix);
            for (coordinate, sum) in sums.iter_mut().enumerate() {
                space.add_multiple(sum, space.entry(&remainder, coordinate), &signed);
            }
        }
        sums
    }
}
