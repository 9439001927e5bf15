//! Each search and each shortcut against the plain search. The tests draw the words.
//!
//! Each word must be cyclically reduced, and each field small.

use super::critical::{Seeker, by_seeds};
use super::cycle::{Cycle, PrefixSum};
use super::function::Measure;
use super::seeds::Seeds;
use super::shortened::small_field;
use super::space::with_space;
use super::statistic::Statistic;
use super::subject::{Form, Subject};
use super::survey::Examiner;
use super::tasks::Threads;
use super::terms::{Groups, Terms, series};
use super::{families, ideals, linear, powers};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::Result;
use crate::field::Scalar;
use crate::word::Word;
use dashu_int::IBig;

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
        families::census(space, &cycle.tour(), rank, threads, &control.meter("test"))?,
        ideals::census(space, cycle, rank, control)?,
        "{word:?} up to rank {rank}"
    ));
    Ok(())
}

/// Panics unless the sum letter by letter, of the word as it is, has the values and the ideals of the plain search.
pub fn compare_functions(algebra: &Algebra, word: &Word) -> Result<()> {
    let cycle = &Cycle::renumbered(word).0;
    let (k, control) = (small_field(algebra)?, &Control::new());
    let census = with_space!(k, cycle.len(), |space| ideals::census(space, cycle, cycle.len(), control))?;
    let expected = Measure::of_terms(Groups::Linear(k.size()), &Terms::of_census(&census), &mut control.meter("test"))?;
    let found = linear::measure(k, &Subject { free_rank: 0, form: Form::Cycles(vec![word.clone()], 1) }, control)?;
    assert_eq!(found, expected, "{word:?}");
    assert_eq!(IBig::from(found.ideal_count()) + 1, census.values().sum(), "{word:?}");
    Ok(())
}

/// The first coefficients for a statistic on GL_N(q), by the search through families whatever that costs.
pub fn terms_by_families(algebra: &Algebra, statistic: &Statistic, terms: usize) -> Result<Vec<Scalar>> {
    let (k, control) = (small_field(algebra)?, &Control::new());
    let subject = statistic.subject(control)?;
    let degree = subject.degree(control)? - subject.core(k, control)?.1;
    let mut coefficients = linear::by_families(k, &subject, degree as i64, terms, &mut control.meter("test"))?;
    coefficients.resize(terms, IBig::ZERO);
    Ok(coefficients.into_iter().map(Scalar::rational).collect())
}

/// Panics unless the seeds give the critical ideals that the families give, and returns their number. There must be none
/// of a lower rank, and the word must be neither primitive nor a proper power.
pub fn compare_seeds(algebra: &Algebra, word: &Word, rank: usize) -> Result<usize> {
    let cycle = &Cycle::renumbered(word).0;
    let (k, control) = (small_field(algebra)?, Control::new());
    let meter = &mut control.meter("test");
    let seeker = Seeker::new(algebra, Threads::All);
    let characters = &cycle.tour().characters(k.size());
    let seeds = &Seeds::new(cycle, characters).expect("the word is short enough");
    let [found, expected] = [by_seeds(k, seeds, rank, meter)?, seeker.by_families(k, cycle, rank, meter)?];
    assert_same_ideals(algebra, cycle, [&found, &expected]).map(|()| found.len())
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
        let first_term = series(Groups::Linear(k.size()), &ideals::census(space, cycle, 1, control)?, 0, 1, meter)?;
        assert_eq!(first_term, [powers::divisors_by_degree(k, cycle.exponent(), meter)?.iter().sum()]);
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
