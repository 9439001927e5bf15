//! Every strategy of the engine against the paper's algorithm.

use crate::random::{Random, for_problems};
use crate::{afresh, control, problem};
use freeideal::{Basis, Crs, Element, Strategy, Submodule};

pub fn by_paper(problem: &Submodule) -> Basis {
    problem.basis_by_paper(None, &control()).unwrap()
}

/// All that the fold, the walk and the pairing answer under one strategy.
fn check(problem: &Submodule, strategy: Strategy, expected: &Basis, candidates: &[Element]) {
    let forced = &control().with_strategy(strategy);
    assert_eq!(afresh(problem).basis(forced).unwrap(), *expected, "{strategy:?}");
    let folded = afresh(problem);
    assert_eq!(folded.rank(forced).unwrap(), expected.rank(), "{strategy:?}");
    assert_eq!(folded.codimension(forced).unwrap(), expected.transversal().size(), "{strategy:?}");
    let members: Vec<_> = expected.remainders(candidates, &control()).unwrap().iter().map(Element::is_zero).collect();
    assert_eq!(folded.contains_each(candidates, forced).unwrap(), members, "{strategy:?}");
}

#[test]
fn every_strategy_equals_the_papers_algorithm() {
    for_problems(1500, |random, problem| {
        let (expected, candidates) = (by_paper(problem), [random.member(problem), random.element_for(problem)]);
        for (_, strategy) in Strategy::ALL {
            check(problem, strategy, &expected, &candidates);
        }
    });
}

#[test]
fn elementary_moves_leave_the_basis_unchanged() {
    for_problems(500, |random, problem| {
        let (mixed, expected) = (random.mixed(problem, 5), by_paper(problem));
        assert_eq!(mixed.basis(&control()).unwrap(), expected);
        check(&mixed, random.pick(&[Strategy::Fold, Strategy::MostlySparse]), &expected, problem.generators());
    });
}

#[test]
fn the_groebner_basis_is_a_reducing_system_and_rank_follows_from_a_finite_codimension() {
    for_problems(500, |_, problem| {
        let (basis, letters) = (problem.basis(&control()).unwrap(), problem.algebra().letters().len());
        let system = Submodule::new(problem.algebra(), problem.width(), basis.groebner().elements()).unwrap();
        assert_eq!(Crs::check(&system, &control()).unwrap().err(), None);
        assert!(
            basis.codimension().is_none_or(|codimension| basis.rank() == problem.width() + (letters - 1) * codimension)
        );
    });
}

#[test]
fn dense_problems_large_enough_for_the_measured_dispatch_equal_the_papers_algorithm() {
    for seed in 0..24 {
        let mut random = Random::new(seed);
        let algebra = random.algebra();
        let dimension = if algebra.field().size().is_none() || algebra.letters().len() > 2 { 9 } else { 26 };
        let mut generators = random.finite_codimension(&algebra, 1, dimension).generators().to_vec();
        generators.truncate(generators.len() - random.pick(&[0, 0, 1]));
        generators.extend((seed % 4 == 0).then(|| random.element(&algebra, 1, 3, 2)));
        let problem = algebra.ideal(&generators).unwrap();
        check(&problem, Strategy::Fold, &by_paper(&problem), &[random.member(&problem), random.element_for(&problem)]);
    }
}

#[test]
fn rationals_that_vanish_modulo_the_usual_primes_change_nothing() {
    let unlucky = "(2^31 - 1)*(2^61 - 1)*(2^62 - 57)*(2^63 - 25)*32003*65521*30";
    let ideal = problem(&format!("x - 1 - {unlucky}*y\nx*y - y^2 + 1/({unlucky})\nx^2 - {unlucky}*x*y - x"));
    check(&ideal, Strategy::Dense, &by_paper(&ideal), ideal.generators());
    assert_eq!(problem(&format!("x - 1, x - 1 - {unlucky}")).codimension(&control()).unwrap(), Some(0));
}

#[test]
fn the_zero_ideal_the_whole_algebra_and_the_trivial_group() {
    for (text, rank, codimension) in [
        ("letters: x\n0", 0, None),
        ("3*x*y", 1, Some(0)),
        ("x - 1, x - 2", 1, Some(0)),
        ("0", 0, Some(1)),
        ("(1, 2)", 1, Some(1)),
    ] {
        let expected = by_paper(&problem(text));
        assert_eq!((expected.rank(), expected.codimension()), (rank, codimension), "{text}");
        check(&problem(text), Strategy::Fold, &expected, &[]);
    }
}

#[test]
fn the_interned_comparison_agrees_with_the_definition_on_long_words_too() {
    for_problems(150, |random, problem| {
        let algebra = problem.algebra();
        let (stem, tail) = (random.short_word(algebra, 150), random.short_word(algebra, 150));
        let words: Vec<_> = (0..12)
            .map(|_| stem.times(&random.word(algebra, 2)).times(&tail).times(&random.short_word(algebra, 1)))
            .collect();
        let terms = algebra
            .linear_combination(words.into_iter().map(|word| (algebra.field().integer(1), word)))
            .unwrap()
            .terms()
            .unwrap();
        assert!(terms.windows(2).all(|pair| algebra.order().compare(&pair[0].word, &pair[1].word).unwrap().is_gt()));
    });
}
