//! The q-primitivity rank and the critical ideals.

use super::characters::Characters;
use super::cycle::{Cycle, PrefixSum};
use super::families::{self, Candidate};
use super::seeds::Seeds;
use super::shortened::{Shortened, small_field};
use super::space::{MOST_DIMENSIONS, Space, with_space};
use super::tasks::{Threads, within};
use super::{growth, ideals, powers};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::error::{Error, ErrorKind, Remedy, Result};
use crate::field::SmallField;
use crate::order::Compare;
use crate::submodule::Submodule;
use crate::word::{Side, Word};
use std::collections::HashSet;

/// The search needs a dimension for every second letter.
pub(super) const LONGEST: usize = 2 * MOST_DIMENSIONS;

/// The families are given at least so much work, about a millisecond's, before the seeds take over.
const LEAST_BUDGET: f64 = 2e5;

/// The least rank of a proper ideal in which `w - 1` is not primitive, and the ideals of that rank.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let algebra = Algebra::new(Field::finite(2)?, ["a", "b"])?;
/// let of = |word| algebra.q_primitivity_rank(&algebra.parse_word(word)?, &Control::new());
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
    /// The same as [`q_primitivity_rank`](Self::q_primitivity_rank). Puder's rank, by subgroups, is
    /// [that of the group](crate::FreeGroup::primitivity_rank).
    pub fn primitivity_rank(&self, word: &Word, control: &Control) -> Result<PrimitivityRank> {
        self.q_primitivity_rank(word, control)
    }

    /// The q-primitivity rank and the critical ideals. It reaches far longer words than
    /// [`word_measure`](Self::word_measure).
    pub fn q_primitivity_rank(&self, word: &Word, control: &Control) -> Result<PrimitivityRank> {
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
            shortened.check_length(LONGEST, "critical ideals").map_err(suggest_no_ideals)?;
            Seeker::new(self, Threads::All)
                .least_rank(k, cycle, &mut control.meter("seek critical ideals"))
                .map_err(suggest_no_ideals)?
        };
        let critical_ideals = shortened.carry_back(&ideals, &mut control.meter("carry back"))?;
        Ok(PrimitivityRank { rank: Some(rank), critical_ideals })
    }
}

fn suggest_no_ideals(error: Error) -> Error {
    match (error.kind(), error.remedy()) {
        (_, Some(Remedy::AskWithoutIdeals)) => error,
        (ErrorKind::Timeout | ErrorKind::Memory | ErrorKind::Limit, _) => error
            .with_hint("this was the search for the critical ideals, which the word's measure does not need")
            .with_remedy(Remedy::AskWithoutIdeals),
        _ => error,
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

    fn least_rank(&self, k: &SmallField, cycle: &Cycle, meter: &mut Meter) -> Result<(usize, Vec<Vec<PrefixSum>>)> {
        for rank in 2..=cycle.generators() {
            let ideals = self.by_either_way(k, cycle, rank, meter)?;
            if !ideals.is_empty() {
                return Ok((rank, ideals));
            }
        }
        unreachable!("the augmentation ideal is critical, if no ideal of a lower rank is")
    }

    /// What the families cost is not known beforehand, so they may spend as much as the seeds would.
    fn by_either_way(
        &self,
        k: &SmallField,
        cycle: &Cycle,
        rank: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Vec<PrefixSum>>> {
        let characters = cycle.tour().characters(k.size());
        let by_families = |meter: &mut Meter| self.by_families(k, cycle, rank, meter);
        let Some(seeds) = Seeds::new(cycle, &characters) else { return by_families(meter) };
        let ideals = match within(seeds.work(k.size()) + LEAST_BUDGET, meter, by_families)? {
            Some(ideals) => ideals,
            None => by_seeds(k, &seeds, rank, meter)?,
        };
        // Which way was taken depends on the number of threads.
        with_space!(k, cycle.len(), |space| seeds.normal_form(space, &ideals, meter))
    }

    /// The critical ideals, if they have this rank. They must not have a lower one.
    pub fn by_families(
        &self,
        k: &SmallField,
        cycle: &Cycle,
        rank: usize,
        meter: &Meter,
    ) -> Result<Vec<Vec<PrefixSum>>> {
        with_space!(k, families::critical_dimension(cycle.len(), 2), |space| self.of_rank(space, cycle, rank, meter))
    }

    /// The same, in a space that is at hand.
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
        let tour = &cycle.tour();
        let characters = &tour.characters(space.size());
        let found = families::candidates(space, (tour, characters), rank, &is_critical, self.threads, meter)?;
        let (bases, duals): (Vec<_>, Vec<_>) = found.into_iter().map(|ideal| (ideal.basis, ideal.dual)).unzip();
        // A dual is among those that were found, if it too has a small dimension.
        let mut seen = HashSet::new();
        let mut ideals = Vec::new();
        for generators in with_orbits(space, characters, [bases, duals].concat(), &mut meter.fork())? {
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
        let target = self.plain.word(&cycle.letters().iter().copied().collect())?.minus(&self.plain.one())?;
        let is_critical = |basis: &[PrefixSum]| Ok(!cycle.ideal(&self.plain, basis)?.is_primitive(&target, control)?);
        ideals::filtered(space, cycle, rank, &is_critical, control)
    }
}

/// The ideals of [`Seeker::by_families`], from the seeds.
pub(super) fn by_seeds(k: &SmallField, seeds: &Seeds, rank: usize, meter: &mut Meter) -> Result<Vec<Vec<PrefixSum>>> {
    with_space!(k, seeds.cycle.len(), |space| {
        with_orbits(space, seeds.characters, growth::critical_ideals(seeds, (space, k), rank, meter)?, meter)
    })
}

/// These lists of generators, and then their images under the characters, each list once.
fn with_orbits<S: Space>(
    space: &S,
    characters: &Characters,
    mut ideals: Vec<Vec<PrefixSum>>,
    meter: &mut Meter,
) -> Result<Vec<Vec<PrefixSum>>> {
    let mut seen: HashSet<_> = HashSet::from_iter(ideals.iter().cloned());
    let mut done = 0;
    while done < ideals.len() {
        for heights in characters.generators() {
            meter.spend(16 * heights.len())?;
            let image = Vec::from_iter(ideals[done].iter().map(|sum| sum.twisted(space, heights)));
            ideals.extend(seen.insert(image.clone()).then_some(image));
        }
        done += 1;
    }
    Ok(ideals)
}
