//! Inputs on which recursion would overflow the stack, and quadratic time or exponential size would never end.

use crate::random::{Random, for_seeds};
use crate::{combine, control, problem};
use freeideal::{Algebra, Control, ErrorKind, Field, Printer, Remedy, Submodule, Word};
use std::collections::HashSet;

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

/// They have far more letters than their tree, and the graph lacks many of each at first.
#[test]
fn generators_that_share_long_prefixes() {
    let conjugates = (1..=300).map(|n| format!("(x*y^2)^{}*x^2 - (x*y^2)^{}\n", 20 * n, 20 * n));
    assert_eq!(problem(&String::from_iter(conjugates)).rank(&control()).unwrap(), 300);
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

#[test]
fn all_the_powers_of_a_letter_are_listed_and_printed() {
    const N: usize = 100_000;
    for side in ["right", "left"] {
        let ideal = problem(&format!("side: {side}\nx^{} - 1", 2 * N + 1));
        let words: Vec<_> = ideal.basis(&control()).unwrap().transversal().words().map(Result::unwrap).collect();
        let mut printer = Printer::new();
        for (word, position) in words.iter().zip(0usize..).skip(3) {
            let exponent = format!("{}{}", if position % 2 == 0 { "-" } else { "" }, position.div_ceil(2));
            let mut text = Vec::new();
            printer.print(word, &mut text).unwrap();
            assert_eq!(text, format!("x^{exponent}").as_bytes());
            assert_eq!(word.to_latex(None).unwrap(), format!("x^{{{exponent}}}"));
        }
        assert_eq!(words.len(), 2 * N + 1);

        let ideal = problem(&format!("side: {side}\nx - 1"));
        let power = ideal.algebra().parse(&format!("x^{N} - 1")).unwrap();
        let sum = ideal.basis(&control()).unwrap().express(&power, &control()).unwrap()[0].to_string();
        assert!(sum.starts_with("x^99999 + x^99998 + ") && sum.ends_with("x^2 + x + 1") && sum.split('+').count() == N);
    }
}

#[test]
fn long_and_short_runs_print_as_their_letters_do() {
    for_seeds(60, |random| {
        let algebra = random.algebra();
        let mut run = |_| random.word(&algebra, 1).letters().repeat(random.pick(&[1, 2, 31, 32, 33, 34, 70]));
        let runs: Vec<_> = (0..4).map(&mut run).collect();
        let mut word = |_| (0..random.0.usize(..4)).flat_map(|_| random.pick(&runs)).collect::<Word>();
        let one = algebra.field().integer(1);
        let words: HashSet<Word> = (0..12).map(&mut word).collect();
        let element = algebra.linear_combination(words.into_iter().map(|word| (one.clone(), word))).unwrap();
        let spelled: Vec<_> = element.iter_terms().unwrap().map(|term| algebra.spell(&term.word).unwrap()).collect();
        assert_eq!(element.to_string(), spelled.join(" + "));
        let ideal = algebra.ideal(&[algebra.one()]).unwrap();
        let coefficients = ideal.basis(&control()).unwrap().express(&element, &control()).unwrap();
        assert_eq!(combine(&ideal, ideal.basis(&control()).unwrap().firsts(), &coefficients), element);
    });
}
