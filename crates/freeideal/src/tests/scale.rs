//! Inputs on which recursion would overflow the stack, and quadratic time or exponential size would never end.

use super::random::Random;
use super::{control, problem};
use crate::{Algebra, Control, ErrorKind, Field, Remedy, Submodule};

#[test]
fn words_of_a_million_letters() {
    let cases = [
        ("x^1000000 - 1", 1, Some(1_000_000)),
        ("field: GF(7)\nx^1000000 + x + 1", 1, Some(1_000_000)),
        ("field: GF(101)\nx^100000 + (x + 1)^40", 1, Some(100_000)),
        ("order: revshortlex\nside: left\ny*x^500000*y*x^-500000 - 1", 1, None),
        ("field: GF(7)\n(x + y + 1)*(x*y)^500000, y^2 - 3", 2, None),
    ];
    for (text, rank, codimension) in cases {
        let (ideal, control) = (problem(text), &control());
        assert_eq!((ideal.rank(control).unwrap(), ideal.codimension(control).unwrap()), (rank, codimension), "{text}");
        let basis = ideal.basis(control).unwrap();
        assert_eq!((basis.rank(), basis.codimension()), (rank, codimension), "{text}");
        assert!(basis.remainder(&ideal.generators()[0], control).unwrap().is_zero());
        assert_eq!(ideal.algebra().parse(&basis.firsts()[0].to_string()).unwrap(), basis.firsts()[0]);
    }
}

#[test]
fn a_long_word_modulo_a_finite_codimension() {
    let ideal = problem("field: GF(5)\nx^2 - x - 1, y - 2, x*y - x - 1");
    let (word, control) = (ideal.algebra().parse("(x*y^-1*x*y)^250000").unwrap(), &control());
    let remainder = ideal.basis(control).unwrap().remainder(&word, control).unwrap();
    assert_eq!(ideal.contains_each(&[word.minus(&remainder).unwrap(), word], control).unwrap(), [true, false]);
}

#[test]
fn ten_thousand_letters() {
    let lines = |line: fn(usize) -> String| problem(&(0..5000).map(line).collect::<Vec<_>>().join("\n"));
    for ideal in [
        lines(|i| format!("x{i}*y{i} - 1")),
        lines(|i| format!("x{i} + y{i} + 1")),
        lines(|i| format!("x{i}*y{i} + y{i} + x{}", (i + 1) % 5000)),
    ] {
        assert_eq!(ideal.algebra().letters().len(), 10_000);
        assert_eq!((ideal.rank(&control()).unwrap(), ideal.basis(&control()).unwrap().rank()), (5000, 5000));
    }
}

pub fn tower(height: usize) -> Submodule {
    let (algebra, mut random) = (Algebra::new(Field::finite(32003).unwrap(), ["x", "y"]).unwrap(), Random::new(1));
    let marks: Vec<_> = (0..=height).map(|k| algebra.spell(&random.word(&algebra, 2 * (k + 4))).unwrap()).collect();
    algebra
        .ideal(
            &marks
                .windows(2)
                .map(|pair| algebra.parse(&format!("{} - {}*(x + y)", pair[1], pair[0])).unwrap())
                .collect::<Vec<_>>(),
        )
        .unwrap()
}

#[test]
fn a_basis_too_large_to_write_down_is_not_needed_for_rank_and_membership() {
    let ideal = tower(200);
    assert_eq!(ideal.rank(&control()).unwrap(), 200);
    let member = Random::new(2).member(&ideal);
    assert_eq!(
        ideal.contains_each(&[member.plus(&ideal.algebra().one()).unwrap(), member], &control()).unwrap(),
        [false, true]
    );
    let error = ideal.basis(&Control::new().with_memory_limit(1 << 20)).unwrap_err();
    assert!(error.kind() == ErrorKind::Memory && error.hint().is_some());
    assert_eq!(error.remedy(), Some(Remedy::AskWithoutBasis));
}
