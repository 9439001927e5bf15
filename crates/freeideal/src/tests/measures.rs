//! Word measures against brute force and against the definition of a critical ideal.

use super::control;
use super::random::Random;
use crate::{Algebra, Element, Field, Scalar, Submodule, Word};

fn algebra(q: u64) -> Algebra {
    Algebra::new(Field::finite(q).unwrap(), ["a", "b"]).unwrap()
}

/// The average number of fixed vectors over all pairs in GL_n(p), each matrix as its permutation of the vectors.
fn brute_force(word: &Word, p: usize, n: u32) -> Scalar {
    let size = p.pow(n);
    let digit = |number: usize, place: u32| number / p.pow(place) % p;
    let apply = |matrix: usize, v: usize| {
        (0..n).map(|j| (0..n).map(|i| digit(v, i) * digit(matrix, i * n + j)).sum::<usize>() % p * p.pow(j)).sum()
    };
    let maps = (0..size.pow(n)).map(|matrix| (0..size).map(|v| apply(matrix, v)).collect::<Vec<usize>>());
    let invert = |map: Vec<usize>| {
        Some([(0..size).map(|v| map.iter().position(|&image| image == v)).collect::<Option<Vec<_>>>()?, map])
    };
    let group: Vec<_> = maps.filter_map(invert).collect();
    let mut fixed = 0;
    for pair in group.iter().flat_map(|a| group.iter().map(move |b| [a, b])) {
        fixed += (0..size)
            .filter(|&v| word.letters().iter().fold(v, |v, l| pair[l.index()][usize::from(!l.is_inverse())][v]) == v)
            .count();
    }
    Field::rationals().parse(&format!("{fixed}/{}", group.len().pow(2))).unwrap()
}

#[test]
fn the_commutator_on_two_small_groups() {
    for (q, n, expected) in [(2, 3, "13/6"), (3, 2, "31/12")] {
        let word = algebra(q).parse_word("[a,b]").unwrap();
        assert_eq!(algebra(q).word_measure(&word, &control()).unwrap().at(n).unwrap().to_string(), expected);
        assert_eq!(brute_force(&word, q as usize, n.into()).to_string(), expected);
    }
}

#[test]
fn random_words_agree_with_brute_force_wherever_the_function_is_said_to_hold() {
    let (mut random, mut compared) = (Random::new(1), 0);
    for (q, n, longest) in [(2, 3, 7), (3, 2, 5), (5, 2, 4), (7, 1, 2)].into_iter().flat_map(|case| [case; 8]) {
        let word = random.short_word(&algebra(q), longest);
        if let Some(value) = algebra(q).word_measure(&word, &control()).unwrap().at(n) {
            assert_eq!(value, brute_force(&word, q as usize, n.into()), "{word:?} over GF({q})");
            compared += 1;
        }
    }
    assert!(compared > 20);
}

#[test]
fn the_number_of_ideals_the_expansion_and_the_identity() {
    let measure = |text: &str| algebra(2).word_measure(&algebra(2).parse_word(text).unwrap(), &control()).unwrap();
    assert_eq!(measure("aabbABaB").ideal_count(), 29_709);
    let expansion: Vec<_> =
        measure("abAB").expansion().take(4).map(|(exponent, c)| format!("{c}X^{exponent}")).collect();
    assert_eq!(
        (measure("abAB").to_string(), expansion.join(" ")),
        ("(2*X - 3)/(X - 2)".into(), "2X^0 1X^-1 2X^-2 4X^-3".into())
    );
    assert_eq!((measure("1").to_string(), measure("bbaaBB")), ("X".into(), measure("aa")));
    assert_eq!(algebra(2).primitivity_rank(&Word::default(), &control()).unwrap().rank, Some(0));
}

/// Every proper ideal on the path that contains w - 1, by adding one element at a time.
fn all_ideals(algebra: &Algebra, word: &Word) -> Vec<Submodule> {
    let (field, control) = (algebra.field(), &control());
    let root = field.primitive_element(field.size().unwrap()).unwrap();
    let scalars = std::iter::successors(Some(root.clone()), |power| power.times(&root).ok())
        .take(field.size().unwrap() as usize - 1);
    let scalars: Vec<_> = scalars.chain([field.integer(0)]).collect();
    let mut on_path = vec![algebra.zero()];
    for length in 0..word.len() {
        let prefix = algebra.word(&word.letters()[..length].iter().copied().collect()).unwrap();
        on_path =
            on_path.iter().flat_map(|f| scalars.iter().map(|c| f.plus(&prefix.scaled(c).unwrap()).unwrap())).collect();
    }
    let (mut ideals, mut seen, mut next) = (
        vec![algebra.subgroup_ideal(std::slice::from_ref(word)).unwrap()],
        std::collections::HashSet::<Vec<Element>>::new(),
        0,
    );
    seen.insert(ideals[0].basis(control).unwrap().firsts().to_vec());
    while let Some(ideal) = ideals.get(next).cloned() {
        for element in &on_path {
            let larger = algebra
                .ideal(&[ideal.generators(), std::slice::from_ref(element)].concat())
                .unwrap()
                .basis(control)
                .unwrap();
            ideals.extend(
                (larger.codimension() != Some(0) && seen.insert(larger.firsts().to_vec())).then(|| larger.submodule()),
            );
        }
        next += 1;
    }
    ideals
}

#[test]
fn the_pruned_search_finds_the_critical_ideals_of_the_definition() {
    let cases = [
        (2, "abAB"),
        (2, "aabbb"),
        (2, "aabab"),
        (2, "ababab"),
        (2, "aabAb"),
        (2, "aabAAB"),
        (3, "aabb"),
        (3, "abaB"),
        (3, "abab"),
        (4, "aaa"),
    ];
    for (q, text) in cases {
        let (algebra, control) = (algebra(q), &control());
        let word = algebra.parse_word(text).unwrap();
        let (ideals, target) = (all_ideals(&algebra, &word), algebra.parse(&format!("{text} - 1")).unwrap());
        assert_eq!(algebra.word_measure(&word, control).unwrap().ideal_count(), ideals.len() as u64, "{text}");
        let mut critical: Vec<_> =
            ideals.into_iter().filter(|ideal| !ideal.is_primitive(&target, control).unwrap()).collect();
        let rank = critical.iter().map(|ideal| ideal.rank(control).unwrap()).min();
        critical.retain(|ideal| ideal.rank(control).ok() == rank);
        let found = algebra.primitivity_rank(&word, control).unwrap();
        let set = |ideals: &[Submodule]| {
            ideals
                .iter()
                .map(|ideal| ideal.basis(control).unwrap().firsts().to_vec())
                .collect::<std::collections::HashSet<_>>()
        };
        assert_eq!(
            (found.rank, found.critical_ideals.len(), set(&found.critical_ideals)),
            (rank, critical.len(), set(&critical)),
            "{text}"
        );
    }
}

#[test]
fn critical_ideals_are_invariant_under_automorphisms_and_sides() {
    for (q, text, image) in [
        (2, "aabbb", "(ab)^2*b^3"),
        (2, "aabbABaB", "b*(abbABaBa)^-1*B"),
        (3, "aabb", "(ab)^2*b^2"),
        (2, "abAB", "[aba,ab]"),
    ] {
        let count = |algebra: Algebra, text: &str| {
            let (word, control) = (algebra.parse_word(text).unwrap(), &control());
            let (found, target) =
                (algebra.primitivity_rank(&word, control).unwrap(), algebra.parse(&format!("{text} - 1")).unwrap());
            assert!(found.critical_ideals.iter().all(|ideal| !ideal.is_primitive(&target, control).unwrap()));
            (found.rank, found.critical_ideals.len())
        };
        assert_eq!(count(algebra(q), text), count(algebra(q).with_side(crate::Side::Left).unwrap(), image), "{text}");
    }
}

/// A theorem of Ernst-West, Puder and Seidel, which ties the two searches together.
#[test]
fn for_a_non_power_the_first_correction_counts_the_critical_ideals() {
    let mut random = Random::new(3);
    for (q, length) in [(2, 8), (2, 9), (3, 6), (4, 5)].into_iter().flat_map(|case| [case; 6]) {
        let word = random.word(&algebra(q), length);
        let found = algebra(q).primitivity_rank(&word, &control()).unwrap();
        if found.rank != Some(1) {
            let expansion: Vec<_> = algebra(q)
                .word_measure(&word, &control())
                .unwrap()
                .expansion()
                .take(2)
                .map(|term| term.1.to_string())
                .collect();
            assert_eq!(expansion, ["2".to_string(), found.critical_ideals.len().to_string()], "{word:?} over GF({q})");
        }
    }
}
