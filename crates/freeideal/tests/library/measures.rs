//! Word measures against brute force and against the definition of a critical ideal.

use crate::control;
use crate::means::Group;
use crate::random::{Random, for_seeds};
use freeideal::{Algebra, Control, Element, ErrorKind, Field, Remedy, Scalar, Side, Statistic, Submodule, Term, Word};
use std::collections::HashSet;
use std::time::Duration;

fn algebra(q: u64) -> Algebra {
    Algebra::new(Field::finite(q).unwrap(), ["a", "b"]).unwrap()
}

fn brute_force(word: &Word, p: usize, n: u32) -> Scalar {
    Group::linear(p, n).mean(|pair| pair.fixed_by_all(std::slice::from_ref(word)))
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
fn random_words_agree_with_brute_force() {
    let mut random = Random::new(1);
    for (q, n, longest) in [(2, 3, 11), (3, 2, 8), (5, 2, 6), (7, 1, 6)].into_iter().flat_map(|case| [case; 6]) {
        let word = random.short_word(&algebra(q), longest);
        let value = algebra(q).word_measure(&word, &control()).unwrap().value(n);
        assert_eq!(value, Some(brute_force(&word, q as usize, n.into())), "{word:?} over GF({q})");
    }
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
    let (mut ideals, mut seen, mut next) =
        (vec![algebra.subgroup_ideal(std::slice::from_ref(word)).unwrap()], HashSet::<Vec<Element>>::new(), 0);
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
        if algebra.group().shortest(&word, control).unwrap().len() == word.len() {
            assert_eq!(algebra.word_measure(&word, control).unwrap().ideal_count(), ideals.len() as u64, "{text}");
        }
        let mut critical: Vec<_> =
            ideals.into_iter().filter(|ideal| !ideal.is_primitive(&target, control).unwrap()).collect();
        let rank = critical.iter().map(|ideal| ideal.rank(control).unwrap()).min();
        critical.retain(|ideal| ideal.rank(control).ok() == rank);
        let found = algebra.primitivity_rank(&word, control).unwrap();
        assert_eq!(
            (found.rank, found.critical_ideals.len(), bases(&found.critical_ideals)),
            (rank, critical.len(), bases(&critical)),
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
        assert_eq!(count(algebra(q), text), count(algebra(q).with_side(Side::Left).unwrap(), image), "{text}");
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

fn algebra_of_rank(q: u64, rank: usize) -> Algebra {
    Algebra::new(Field::finite(q).unwrap(), ["a", "b", "c", "d"][..rank].iter().copied()).unwrap()
}

fn leading(algebra: &Algebra, word: &Word, terms: usize) -> Vec<String> {
    let terms = algebra.leading_terms(word, terms, &control()).unwrap();
    terms.iter().map(|(_, coefficient)| coefficient.to_string()).collect()
}

fn bases(ideals: &[Submodule]) -> HashSet<Vec<Element>> {
    ideals.iter().map(|ideal| ideal.basis(&control()).unwrap().firsts().to_vec()).collect()
}

#[test]
fn leading_terms_are_those_of_the_whole_function() {
    for_seeds(60, |random| {
        let (q, rank, longest) = random.pick(&[(2, 1, 9), (2, 2, 9), (2, 3, 9), (3, 2, 7), (4, 2, 6), (5, 3, 6)]);
        let algebra = algebra_of_rank(q, rank);
        let exponent = random.pick(&[1, 1, 1, 2, 3]);
        let word: Word =
            random.short_word(&algebra, longest / exponent).letters().repeat(exponent).into_iter().collect();
        let measure = algebra.word_measure(&word, &control()).unwrap();
        for terms in [0, 1, 2, 3, 4, 12] {
            let expected: Vec<_> = measure.expansion().take(terms).collect();
            assert_eq!(algebra.leading_terms(&word, terms, &control()).unwrap(), expected, "{word:?} over GF({q})");
        }
    });
}

#[test]
fn critical_ideals_are_carried_back_from_the_shortest_word() {
    for_seeds(40, |random| {
        let (q, rank) = random.pick(&[(2, 2), (2, 3), (3, 2), (3, 3), (4, 2)]);
        let algebra = Algebra::new(Field::finite(q).unwrap(), ["x", "y", "z"][..rank].iter().copied()).unwrap();
        let algebra = algebra.with_side(random.pick(&[Side::Right, Side::Left])).unwrap();
        let algebra = random.order(&algebra);
        let control = &control();
        let mut images = algebra.group().generators();
        for _ in 0..8 {
            let target = random.pick(&Vec::from_iter(0..rank));
            let other = &images[(target + 1) % rank];
            images[target] = random.pick(&[images[target].times(other), other.inverse().times(&images[target])]);
        }
        let automorphism = algebra.group().automorphism(images, control).unwrap();
        let word = random.word(&algebra, 4 * rank - 1);
        let apply = |element: &Element| {
            let image = |term: Term| (term.coefficient, automorphism.apply(&term.word, control).unwrap());
            algebra.linear_combination(element.iter_terms().unwrap().map(image)).unwrap()
        };
        let image_of =
            |ideal: &Submodule| algebra.ideal(&Vec::from_iter(ideal.generators().iter().map(apply))).unwrap();

        let before = algebra.primitivity_rank(&word, control).unwrap();
        let image = automorphism.apply(&word, control).unwrap();
        let after = algebra.primitivity_rank(&image, control).unwrap();
        assert_eq!((after.rank, after.critical_ideals.len()), (before.rank, before.critical_ideals.len()));
        assert_eq!(bases(&after.critical_ideals), bases(&Vec::from_iter(before.critical_ideals.iter().map(image_of))));
        let target = algebra.word(&image).unwrap().minus(&algebra.one()).unwrap();
        for ideal in &after.critical_ideals {
            assert_eq!(ideal.rank(control).ok(), after.rank);
            assert!(!ideal.is_primitive(&target, control).unwrap());
        }
    });
}

#[test]
fn a_power_has_a_critical_ideal_for_each_proper_divisor() {
    // X^200 - 1 is (X^25 - 1)^8 over GF(2), with three factors; X^4 - 1 splits over GF(65521) and GF(9).
    for (q, text, count) in [(2, "a^200", 727), (2, "[a,b]^7", 6), (65521, "(ab^2)^4", 14), (9, "(aabb)^12", 254)] {
        let algebra = algebra(q);
        let word = algebra.parse_word(text).unwrap();
        let found = algebra.primitivity_rank(&word, &control()).unwrap();
        assert_eq!((found.rank, bases(&found.critical_ideals).len()), (Some(1), count), "{text}");
        let target = algebra.parse(&format!("{text} - 1")).unwrap();
        assert!(found.critical_ideals.iter().all(|ideal| ideal.contains(&target, &control()).unwrap()));
        assert_eq!(leading(&algebra, &word, 1), [(count + 2).to_string()]);
    }
}

/// The second coefficient of the function, which comes another way, counts the critical ideals.
#[test]
fn a_long_power_in_a_word_needs_no_long_search() {
    let plain = [(2, "a^2*b^100"), (2, "a*b^20*a^-1*b^-21"), (3, "a^11*b^13"), (101, "a^2*b^3")];
    // Here the torsion has millions of submodules, and very few give a critical ideal.
    let few = [(2, "a^2*b^217*a^3*b^2"), (3, "a^2*b^80*a^3*b^2"), (4, "a^-2*b^-126*a*b^2")];
    for (q, text) in plain.into_iter().chain(few) {
        let (algebra, control) = (algebra(q), &control());
        let word = algebra.parse_word(text).unwrap();
        let found = algebra.primitivity_rank(&word, control).unwrap();
        let measure = Statistic::fixed_vectors(&algebra, &[word]).unwrap().measure(control).unwrap();
        let second = measure.expansion().nth(1).unwrap().1.to_string();
        assert_eq!((found.rank, bases(&found.critical_ideals).len().to_string()), (Some(2), second), "{text}");
    }
    for (q, text) in [(101, "a^2*b^100"), (2, "a^127*b^127"), (101, "a*b^49*a^-1*b^-49")] {
        let too_many = algebra(q).primitivity_rank(&algebra(q).parse_word(text).unwrap(), &control()).unwrap_err();
        assert_eq!((too_many.kind(), too_many.remedy()), (ErrorKind::Memory, Some(Remedy::AskWithoutIdeals)), "{text}");
    }
}

#[test]
fn limits_apply_to_the_shortened_word() {
    let algebra = algebra(2);
    let word = |text: &str| algebra.parse_word(text).unwrap();
    let measure = |text: &str| algebra.word_measure(&word(text), &control());
    assert_eq!(measure("(a*b^1000)^2*b^3").unwrap(), measure("a^2*b^3").unwrap());
    assert_eq!(measure("(a*b^1000)^1000*b").unwrap().to_string(), "2");
    assert_eq!(algebra.primitivity_rank(&word("(a*b^1000)^1000*b"), &control()).unwrap().rank, None);
    assert_eq!(measure("a^32*b^32").unwrap_err().remedy(), Some(Remedy::AskWithoutFunction));
    let refusal = algebra.primitivity_rank(&word("a^300*b^213"), &control()).unwrap_err();
    assert!(refusal.kind() == ErrorKind::Limit && refusal.message().contains("513"), "{refusal}");
    assert_eq!(algebra.leading_terms(&word("a^200*b^57"), 3, &control()).unwrap_err().kind(), ErrorKind::Limit);
    let too_many = algebra.primitivity_rank(&word("a^511"), &control()).unwrap_err();
    assert_eq!((too_many.kind(), too_many.hint()), (ErrorKind::Memory, Some("the word has 2^59 - 2 critical ideals")));
}

/// Over a large field, one step can have billions of coefficients that all fail.
#[test]
fn a_search_over_a_large_field_heeds_its_control() {
    let algebra = algebra(65521);
    let word = algebra.parse_word("b^3*a^3*b^5*a^-2*b*a^4*b^-2*a").unwrap();
    let control = || Control::new().with_timeout(Duration::from_millis(200));
    assert_eq!(algebra.primitivity_rank(&word, &control()).unwrap_err().kind(), ErrorKind::Timeout);
    assert_eq!(algebra.leading_terms(&word, 3, &control()).unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn a_long_commutator_has_the_ideals_of_its_two_critical_subgroups() {
    let algebra = algebra(2);
    let mut random = Random::new(5);
    let [u, v] = [60, 50].map(|length| random.word(&algebra, length));
    let word = u.times(&v).times(&u.inverse()).times(&v.inverse());
    assert!(algebra.group().shortest(&word, &control()).unwrap().len() >= 200);
    let found = algebra.primitivity_rank(&word, &control()).unwrap();
    let augmentation = algebra.subgroup_ideal(&algebra.group().generators()).unwrap();
    let subgroup = algebra.subgroup_ideal(&[u, v]).unwrap();
    assert_eq!(found.rank, Some(2));
    assert!(bases(&found.critical_ideals).is_superset(&bases(&[augmentation, subgroup])));
}

#[test]
fn the_order_of_the_critical_ideals_is_the_same_for_any_number_of_threads() {
    let algebra = algebra_of_rank(3, 3);
    let word = algebra.parse_word("aabbcABaCCbcaBc").unwrap();
    let with_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let found = pool.install(|| algebra.primitivity_rank(&word, &control())).unwrap();
        let generators = found.critical_ideals.iter().map(|ideal| ideal.generators().to_vec());
        (generators.collect::<Vec<_>>(), pool.install(|| leading(&algebra, &word, 3)))
    };
    assert_eq!(with_threads(1), with_threads(5));
}

#[test]
fn the_longest_words_fit_on_a_small_stack() {
    let algebra = algebra(3);
    let word = Random::new(1).word(&algebra, 510);
    let pool = rayon::ThreadPoolBuilder::new().stack_size(1 << 18).build().unwrap();
    let control = Control::new().with_timeout(Duration::from_millis(300));
    assert_eq!(pool.install(|| algebra.primitivity_rank(&word, &control)).unwrap_err().kind(), ErrorKind::Timeout);
}
