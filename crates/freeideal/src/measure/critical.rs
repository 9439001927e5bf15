//! The q-primitivity rank and the critical ideals.

use super::cycle::{Cycle, PrefixSum};
use super::families::{self, Candidate, Threads};
use super::shortened::{Shortened, small_field};
use super::space::{MOST_DIMENSIONS, Space, with_space};
use super::{ideals, powers};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::order::Compare;
use crate::submodule::Submodule;
use crate::word::{Side, Word};
use std::collections::HashSet;

/// The search needs a dimension for every second letter.
pub(super) const LONGEST: usize = 2 * MOST_DIMENSIONS;

pub(super) const SEEKING: &str = "seek critical ideals";

/// The least rank of a proper ideal in which `w - 1` is not primitive, and the ideals of that rank.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let algebra = Algebra::new(Field::finite(2)?, ["a", "b"])?;
/// let of = |word| algebra.primitivity_rank(&algebra.parse_word(word)?, &Control::new());
/// assert_eq!(of("a*b")?.rank, None);
/// assert_eq!(of("a^2")?.rank, Some(1));
/// assert_eq!(of("a^2*b^3")?.critical_ideals.len(), 2);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PrimitivityRank {
    /// The q-primitivity rank; `None` if it is infinite, which it is just for primitive words.
    pub rank: Option<usize>,
    /// The critical ideals.
    pub critical_ideals: Vec<Submodule>,
}

impl Algebra {
    /// The q-primitivity rank and the critical ideals. It reaches far longer words than
    /// [`word_measure`](Self::word_measure).
    pub fn primitivity_rank(&self, word: &Word, control: &Control) -> Result<PrimitivityRank> {
        self.alphabet().require_group("a primitivity rank")?;
        if word.is_empty() {
            return Ok(PrimitivityRank { rank: Some(0), critical_ideals: vec![self.ideal(&[])?] });
        }
        let k = small_field(self)?;
        let shortened = Shortened::new(self, word, control)?;
        let cycle = &shortened.cycle;
        if cycle.len() == 1 {
            return Ok(PrimitivityRank { rank: None, critical_ideals: Vec::new() });
        }
        let (rank, ideals) = if cycle.exponent() > 1 {
            (1, powers::critical_ideals(k, cycle, &mut control.meter("factor"))?)
        } else {
            shortened.check_length(LONGEST, "critical ideals")?;
            let seeker = Seeker::new(self, Threads::All);
            let meter = control.meter(SEEKING);
            let dimension = families::critical_dimension(cycle.len(), 2);
            with_space!(k, dimension, |space| seeker.least_rank(space, cycle, &meter))?
        };
        let critical_ideals = shortened.carry_back(&ideals, &mut control.meter("carry back"))?;
        Ok(PrimitivityRank { rank: Some(rank), critical_ideals })
    }
}

/// Finds the critical ideals of cycles that are neither primitive nor proper powers. Each is given by a basis.
pub(super) struct Seeker {
    /// Where primitivity is decided.
    plain: Algebra,
    threads: Threads,
}

impl Seeker {
    pub fn new(algebra: &Algebra, threads: Threads) -> Self {
        Self { plain: algebra.plain(Side::Right, Compare::Term), threads }
    }

    fn least_rank<S: Space>(&self, space: &S, cycle: &Cycle, meter: &Meter) -> Result<(usize, Vec<Vec<PrefixSum>>)> {
        for rank in 2..=cycle.generators() {
            let ideals = self.of_rank(space, cycle, rank, meter)?;
            if !ideals.is_empty() {
                return Ok((rank, ideals));
            }
        }
        unreachable!("the augmentation ideal is critical, if no ideal of a lower rank is")
    }

    /// The critical ideals, if they have this rank. They must not have a lower one.
    pub fn of_rank<S: Space>(
        &self,
        space: &S,
        cycle: &Cycle,
        rank: usize,
        meter: &Meter,
    ) -> Result<Vec<Vec<PrefixSum>>> {
        let is_critical = |candidate: &Candidate| {
            Ok(cycle.ideal(&self.plain, &candidate.dual)?.codimension(meter.control)? != Some(0))
        };
        let found = families::candidates(space, cycle, rank, &is_critical, self.threads, meter)?;
        let (bases, duals): (Vec<_>, Vec<_>) = found.into_iter().map(|ideal| (ideal.basis, ideal.dual)).unzip();
        // A dual is among those that were found, if it too has a small dimension.
        let mut seen = HashSet::new();
        let mut ideals = Vec::new();
        for generators in bases.into_iter().chain(duals) {
            let basis = cycle.ideal(&self.plain, &generators)?.basis(meter.control)?;
            debug_assert_eq!(basis.rank(), rank);
            if seen.insert(basis.firsts().to_vec()) {
                ideals.push(generators);
            }
        }
        Ok(ideals)
    }

    /// The same ideals, met one by one and tested by the definition. It takes time exponential in the length, and a
    /// dimension for each letter.
    pub fn of_rank_plainly<S: Space>(
        &self,
        space: &S,
        cycle: &Cycle,
        rank: usize,
        control: &Control,
    ) -> Result<Vec<Vec<PrefixSum>>> {
        let word = self.plain.word(&cycle.letters().iter().copied().collect())?;
        let target = word.minus(&self.plain.one())?;
        let is_critical = |basis: &[PrefixSum]| Ok(!cycle.ideal(&self.plain, basis)?.is_primitive(&target, control)?);
        ideals::filtered(space, cycle, rank, &is_critical, control)
    }
}
