//! Where the critical ideals of a word with few syllables start, however long those are.
//!
//! Work in the span V of the prefixes, modulo `w - 1`. An ideal is a closed subspace W, and its *seed* is its
//! intersection with the span S of a few prefixes. `docs/measure-methods.md` has the proofs.

use super::characters::Characters;
use super::core::Core;
use super::cycle::{Cycle, PrefixSum};
use super::letters::{Partial, Quotient, galois_number};
use super::space::{Echelon, MOST_DIMENSIONS, Space};
use crate::control::Meter;
use crate::error::Result;

pub(super) struct Seeds<'a> {
    pub cycle: &'a Cycle,
    pub characters: &'a Characters,
    /// The prefixes that span S.
    pub places: Vec<usize>,
    /// The generators whose domains do not lie in S.
    pub long_letters: Vec<usize>,
}

impl<'a> Seeds<'a> {
    /// S is spanned by the tails of all generators but the commonest, or else by the ends of the syllables.
    pub fn new(cycle: &'a Cycle, characters: &'a Characters) -> Option<Self> {
        let (letters, length) = (cycle.letters(), cycle.len());
        if length > MOST_DIMENSIONS {
            return None;
        }
        let tails = |generator: usize| cycle.tails(generator).map(|(tail, _)| tail);
        let commonest = (0..cycle.generators()).max_by_key(|&generator| tails(generator).count())?;
        let others = (0..cycle.generators()).filter(|&generator| generator != commonest);
        let mut other_tails = Vec::from_iter(others.flat_map(tails));
        other_tails.sort_unstable();
        other_tails.dedup();
        let joints = Vec::from_iter((0..length).filter(|&step| letters[step] != letters[(step + length - 1) % length]));
        let places = if other_tails.len() <= joints.len() { other_tails } else { joints };
        let is_long = |&generator: &usize| tails(generator).any(|tail| !places.contains(&tail));
        let long_letters = (0..cycle.generators()).filter(is_long).collect();
        Some(Self { cycle, characters, places, long_letters })
    }

    /// About how much the seeds of one rank cost, on a meter.
    pub fn work(&self, q: u32) -> f64 {
        let orbits = galois_number(q, self.places.len()).to_f64().value() / self.characters.effect_on(&self.places);
        orbits * self.cycle.len().pow(2) as f64
    }

    pub fn module<S: Space>(&self, space: &S) -> Partial<S::Vector> {
        Partial::of_core(space, &Core::of_cycles([self.cycle.letters()], 1))
    }

    /// Ideals in a form that depends on them alone: each by its basis on the path, and ascending.
    pub fn normal_form<S: Space>(
        &self,
        space: &S,
        ideals: &[Vec<PrefixSum>],
        meter: &mut Meter,
    ) -> Result<Vec<Vec<PrefixSum>>> {
        let (module, length) = (self.module(space), self.cycle.len());
        let mut quotient = Quotient::new(space, &module, 0..module.letters.len());
        let mut bases = Vec::new();
        for generators in ideals {
            meter.spend(length * length)?;
            quotient.retract(0);
            for PrefixSum(terms) in generators {
                quotient.impose(space.of_terms(terms.iter().map(|&(prefix, value)| (prefix % length, value))));
            }
            bases.push(self.basis_on_path(space, quotient.kernel()));
        }
        bases.sort_unstable();
        Ok(bases)
    }

    /// The element of each coincidence along the word.
    pub fn basis_on_path<S: Space>(&self, space: &S, kernel: &Echelon<S::Vector>) -> Vec<PrefixSum> {
        let mut domains = vec![kernel.clone(); 2 * self.cycle.generators()];
        let mut known = kernel.clone();
        known.insert(space, space.unit(0), space.unit(0));
        let mut basis = Vec::new();
        for (letter, length) in self.cycle.letters().iter().zip(1..) {
            let [source, target] = [length - 1, length % self.cycle.len()].map(|prefix| space.unit(prefix));
            if !domains[letter.code()].enlarge(space, source) {
                continue;
            }
            domains[letter.inverse().code()].enlarge(space, target);
            let (rest, negated) = known.reduce(space, target, S::ZERO);
            if rest == S::ZERO {
                let earlier = (0..length).map(|prefix| (prefix, space.entry(&negated, prefix)));
                basis.push(PrefixSum(earlier.filter(|&(_, value)| value != 0).chain([(length, 1)]).collect()));
            } else {
                known.insert(space, target, target);
            }
        }
        basis
    }
}
