//! The two searches against each other, and each shortcut against them. The tests draw the words.
//!
//! Each word must be cyclically reduced, and each field small.

use super::critical::Seeker;
use super::cycle::{Cycle, PrefixSum};
use super::families::{self, Threads};
use super::shortened::small_field;
use super::space::with_space;
use super::survey::Examiner;
use super::{ideals, powers};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::Result;
use crate::word::Word;

/// Panics unless both lists have the same ideals, each only once.
fn assert_same_ideals(algebra: &Algebra, cycle: &Cycle, lists: [&[Vec<PrefixSum>]; 2]) -> Result<()> {
    let basis = |sums: &Vec<_>| Ok(cycle.ideal(algebra, sums)?.basis(&Control::new())?.firsts().to_vec());
    let [found, expected] = lists.map(|ideals| ideals.iter().map(basis).collect::<Result<Vec<_>>>());
    let (found, expected) = (found?, expected?);
    let is_once_in_both =
        |ideal| [&found, &expected].map(|all| all.iter().filter(|&own| own == ideal).count()) == [1; 2];
    assert!(found.iter().chain(&expected).all(is_once_in_both), "{:?}", cycle.letters());
    Ok(())
}

/// Panics unless both searches count the same ideals up to a rank.
pub fn compare_censuses(algebra: &Algebra, word: &Word, rank: usize, is_shared: bool) -> Result<()> {
    let cycle = &Cycle::renumbered(word).0;
    let control = &Control::new();
    let threads = if is_shared { Threads::All } else { Threads::One };
    with_space!(small_field(algebra)?, cycle.len(), |space| assert_eq!(
        families::census(space, cycle, rank, threads, &control.meter("test"))?,
        ideals::census(space, cycle, rank, control)?,
        "{word:?} up to rank {rank}"
    ));
    Ok(())
}

/// Panics unless both searches find the same critical ideals, and returns their number. There must be none of a lower
/// rank, and the word must be neither primitive nor a proper power.
pub fn compare_critical_ideals(algebra: &Algebra, word: &Word, rank: usize) -> Result<usize> {
    let cycle = &Cycle::renumbered(word).0;
    let control = &Control::new();
    let seeker = Seeker::new(algebra, Threads::All);
    let [found, expected] = with_space!(small_field(algebra)?, cycle.len(), |space| [
        seeker.of_rank(space, cycle, rank, &control.meter("test"))?,
        seeker.of_rank_plainly(space, cycle, rank, control)?,
    ]);
    assert_same_ideals(algebra, cycle, [&found, &expected]).map(|()| found.len())
}

/// Panics unless the divisors give what the search finds for a proper power.
pub fn compare_power(algebra: &Algebra, power: &Word) -> Result<()> {
    let cycle = &Cycle::renumbered(power).0;
    let control = &Control::new();
    let k = small_field(algebra)?;
    let meter = &mut control.meter("test");
    let expected = with_space!(k, cycle.len(), |space| {
        assert_eq!(powers::census(k, cycle, meter)?, ideals::census(space, cycle, 1, control)?);
        Seeker::new(algebra, Threads::All).of_rank_plainly(space, cycle, 1, control)?
    });
    assert_same_ideals(algebra, cycle, [&powers::critical_ideals(k, cycle, meter)?, &expected])
}

/// Panics unless a survey's confirmation finds the same evidence as its search. The word must be a shortest one of its
/// orbit, and neither primitive nor a proper power.
pub fn compare_evidence(algebra: &Algebra, word: &Word, asks_leading: bool) -> Result<()> {
    let cycle = &Cycle::renumbered(word).0;
    let control = Control::new();
    let k = small_field(algebra)?;
    let meter = &mut control.meter("test");
    with_space!(k, cycle.len(), |space| {
        let examiner = Examiner::new(algebra, k, space, asks_leading);
        examiner.confirm(&examiner.evidence(cycle, meter)?, cycle, meter)
    })
}
