//! What a survey asks of one word.

use super::folder::tietze;
use crate::algebra::Algebra;
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::field::SmallField;
use crate::measure::census::Census;
use crate::measure::critical::Seeker;
use crate::measure::cycle::Cycle;
use crate::measure::expansion::series;
use crate::measure::families::{self, Threads};
use crate::measure::ideals;
use crate::measure::space::{Space, with_space};
use crate::warning::Warning;
use crate::word::Word;
use dashu_int::IBig;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Verdict {
    /// The q-primitivity rank.
    pub rank: Option<usize>,
    pub is_counterexample: bool,
}

/// What the conjectures are about, for a word that is neither primitive nor a proper power.
#[derive(Debug, PartialEq, Eq)]
struct Evidence {
    rank: usize,
    /// The number of critical ideals, and as many coefficients as the rank, if they are asked for.
    leading: Option<(usize, Vec<IBig>)>,
}

impl Evidence {
    fn contradicts_conjectures(&self, primitivity_rank: usize) -> bool {
        let is_unexpected = |(count, coefficients): &(usize, Vec<IBig>)| {
            let mut expected = vec![IBig::ZERO; self.rank];
            expected[0] = 2.into();
            expected[self.rank - 1] = (*count).into();
            *coefficients != expected
        };
        self.rank < primitivity_rank || self.leading.as_ref().is_some_and(is_unexpected)
    }
}

pub(super) struct Examiner<'a, S> {
    algebra: &'a Algebra,
    k: &'a SmallField,
    space: &'a S,
    seeker: Seeker,
    asks_leading: bool,
}

impl<'a, S: Space> Examiner<'a, S> {
    pub fn new(algebra: &'a Algebra, k: &'a SmallField, space: &'a S, asks_leading: bool) -> Self {
        Self { algebra, k, space, seeker: Seeker::new(algebra, Threads::One), asks_leading }
    }

    /// The word must be a shortest one of its orbit, with all the letters.
    pub fn examine(&self, word: &Word, meter: &mut Meter) -> Result<Verdict> {
        let (cycle, _) = Cycle::renumbered(word);
        // Both ranks are infinite just for primitive words, and 1 just for proper powers.
        if cycle.len() == 1 || cycle.exponent() > 1 {
            return Ok(Verdict { rank: (cycle.len() > 1).then_some(1), is_counterexample: false });
        }
        let evidence = self.evidence(&cycle, meter)?;
        // The primitivity rank lies between the q-primitivity rank and the number of letters.
        let primitivity_rank = if evidence.rank == cycle.generators() {
            evidence.rank
        } else {
            self.algebra.group().primitivity_rank(word, meter.control)?.rank.expect("the word is not primitive")
        };
        assert!(evidence.rank <= primitivity_rank, "the ideal of a critical subgroup of {word:?} was missed");
        let is_counterexample = evidence.contradicts_conjectures(primitivity_rank);
        if is_counterexample {
            // The confirmation can outlast the user's patience.
            let letters = tietze(word.letters());
            meter
                .control
                .warn(|| Warning(Error::input(format!("{letters:?} may be a counterexample, and is being confirmed"))));
            assert_eq!(evidence, self.plain_evidence(&cycle, meter)?, "the two searches disagree on {word:?}");
        }
        Ok(Verdict { rank: Some(evidence.rank), is_counterexample })
    }

    fn evidence(&self, cycle: &Cycle, meter: &Meter) -> Result<Evidence> {
        let count = |rank| Ok(self.seeker.of_rank(self.space, cycle, rank, meter)?.len());
        let census = |rank| families::census(self.space, cycle, rank, Threads::One, meter);
        self.gather(cycle, count, census, &mut meter.fork())
    }

    /// The same, from the search that meets the ideals one by one.
    fn plain_evidence(&self, cycle: &Cycle, meter: &mut Meter) -> Result<Evidence> {
        let control = meter.control;
        with_space!(self.k, cycle.len(), |space| {
            let count = |rank| Ok(self.seeker.of_rank_plainly(space, cycle, rank, control)?.len());
            self.gather(cycle, count, |rank| ideals::census(space, cycle, rank, control), meter)
        })
    }

    /// `count` gives the number of critical ideals if they have some rank, and `census` all ideals up to it.
    fn gather(
        &self,
        cycle: &Cycle,
        count: impl Fn(usize) -> Result<usize>,
        census: impl Fn(usize) -> Result<Census>,
        meter: &mut Meter,
    ) -> Result<Evidence> {
        for rank in 2..=cycle.generators() {
            // The augmentation ideal is critical, if no ideal of a lower rank is.
            if rank == cycle.generators() && !self.asks_leading {
                return Ok(Evidence { rank, leading: None });
            }
            let critical_count = count(rank)?;
            if critical_count > 0 {
                let coefficients = self.asks_leading.then(|| series(self.k.size(), &census(rank)?, rank, meter));
                return Ok(Evidence { rank, leading: coefficients.transpose()?.map(|all| (critical_count, all)) });
            }
        }
        unreachable!("the augmentation ideal was missed")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::shortened::small_field;
    use crate::measure::space::General;
    use crate::{Control, Field};

    #[test]
    fn each_way_to_fail_a_conjecture_is_noticed() {
        let fails = |rank, count, coefficients: &[i32], primitivity_rank| {
            let leading = Some((count, coefficients.iter().map(|&c| c.into()).collect()));
            Evidence { rank, leading }.contradicts_conjectures(primitivity_rank)
        };
        assert!(!fails(3, 5, &[2, 0, 5], 3));
        assert!(fails(3, 5, &[2, 0, 5], 4));
        assert!(fails(3, 5, &[2, 0, 4], 3));
        assert!(fails(3, 5, &[2, 1, 5], 3));
        assert!(Evidence { rank: 2, leading: None }.contradicts_conjectures(3));
    }

    /// No counterexample is known, so nothing else reaches the confirmation.
    #[test]
    fn the_confirmation_finds_the_same_evidence() {
        let algebra = Algebra::new(Field::finite(3).unwrap(), ["a", "b", "c"]).unwrap();
        let k = small_field(algebra.field()).unwrap();
        let space = General::<8>::new(k, 8);
        let control = Control::new();
        for asks_leading in [false, true] {
            let examiner = Examiner::new(&algebra, k, &space, asks_leading);
            for word in algebra.group().orbits(7).unwrap().map(Result::unwrap) {
                let (cycle, _) = Cycle::renumbered(&word);
                if cycle.exponent() == 1 {
                    let meter = &mut control.meter("test");
                    let evidence = examiner.evidence(&cycle, meter).unwrap();
                    assert_eq!(evidence, examiner.plain_evidence(&cycle, meter).unwrap(), "{word:?}");
                }
            }
        }
    }
}
