//! Words under automorphisms, held against the algorithms that try every Whitehead automorphism.
#![allow(clippy::mutable_key_type, reason = "what a subgroup keeps is no part of its hash")]

use crate::control;
use crate::plain_groups::{
    algebra_of_rank, algebraic_extensions, cyclic, level_set, shortest, subgroup, substitute, whitehead_automorphisms,
};
use crate::random::{Random, for_seeds};
use freeideal::{Automorphism, ErrorKind, FreeGroup, Letter, Word};
use std::collections::{BTreeSet, HashSet};

fn check(automorphism: &Automorphism, from: &Word, to: &Word) {
    let group = automorphism.group();
    assert_eq!(subgroup(group, automorphism.images()).index(), Some(1));
    assert_eq!(automorphism.images().len(), group.letters().len());
    assert_eq!(automorphism.apply(from, &control()).unwrap(), *to);
}

/// An image under an automorphism, conjugated.
fn scrambled(random: &mut Random, word: &Word, rank: usize, most_moves: usize) -> Word {
    let algebra = algebra_of_rank(rank);
    let moves = random.0.usize(..=most_moves);
    let images = random.nielsen(&algebra.group().generators(), moves);
    let conjugator = random.short_word(&algebra, 3);
    substitute(&conjugator.inverse().times(word).times(&conjugator), &images)
}

#[test]
fn a_shortest_word_is_as_short_as_all_whitehead_automorphisms_make_it() {
    let automorphisms = [0, 1, 2, 3, 4].map(whitehead_automorphisms);
    for_seeds(600, |random| {
        let rank = random.pick(&[1, 2, 2, 3, 3, 4]);
        let algebra = algebra_of_rank(rank);
        let short = random.short_word(&algebra, 14);
        let word = scrambled(random, &short, rank, 9);
        let (found, automorphism) = algebra.group().minimize(&word, &control()).unwrap();
        assert_eq!(found.len(), shortest(&short, &automorphisms[rank]).len());
        check(&automorphism, &word, &found);
    });
}

#[test]
fn an_automorphism_on_many_letters_stays_short() {
    for_seeds(6, |random| {
        let algebra = algebra_of_rank(100);
        let [u, v] = [(); 2].map(|()| random.word(&algebra, 15));
        // A primitive word, or one in a free factor of rank 2.
        let short = random.pick(&[u.times(&v), u.times(&u).times(&v).times(&v)]);
        let word = substitute(&short, &random.nielsen(&algebra.group().generators(), 200));
        let (found, automorphism) = algebra.group().minimize(&word, &control()).unwrap();
        assert!(automorphism.images().iter().map(Word::len).sum::<usize>() < 100 * word.len());
        check(&automorphism, &word, &found);
    });
}

/// Products of words in disjoint letters, each a shortest one that is not primitive, are shortest.
#[test]
fn words_on_many_letters_come_back_to_their_least_length() {
    for_seeds(40, |random| {
        let rank = 2 * random.0.usize(10..60);
        let group = algebra_of_rank(rank).group();
        let plane = algebra_of_rank(2).group();
        let blocks =
            ["[a,b]", "a^2*b^2", "a^3*b^5", "[a,b]^2*a^3"].map(|text| text.replace('a', "F.1").replace('b', "F.2"));
        let block = |letters: &[Word]| {
            substitute(&plane.shortest(&plane.parse(&random.pick(&blocks)).unwrap(), &control()).unwrap(), letters)
        };
        let least = group.generators().chunks(2).map(block).fold(Word::default(), |word, block| word.times(&block));
        let moves = random.pick(&[0, 1, 3, rank]);
        let word = substitute(&least, &random.nielsen(&group.generators(), moves));
        let (found, automorphism) = group.minimize(&word, &control()).unwrap();
        assert_eq!(found.len(), least.len());
        check(&automorphism, &word, &found);
    });
}

#[test]
fn automorphisms_compose_and_invert() {
    let control = &control();
    for_seeds(200, |random| {
        let algebra = algebra_of_rank(random.0.usize(1..6));
        let group = algebra.group();
        let [a, b] = [(); 2].map(|()| group.automorphism(random.nielsen(&group.generators(), 8), control).unwrap());
        let word = random.short_word(&algebra, 6);
        check(&a.then(&b, control).unwrap(), &word, &substitute(&substitute(&word, a.images()), b.images()));
        assert_eq!(a.then(&a.inverse(control).unwrap(), control).unwrap().images(), group.generators());
    });
    let group = FreeGroup::new(["x", "y"]).unwrap();
    for images in [&["x^2", "y"][..], &["x", "x"], &["x"], &["x", "y", "1"], &["x", "y*x*y^-1"]] {
        let images = images.iter().map(|text| group.parse(text).unwrap()).collect();
        assert_eq!(group.automorphism(images, control).unwrap_err().kind(), ErrorKind::Input);
    }
}

#[test]
fn words_are_equivalent_just_if_whitehead_automorphisms_join_them() {
    let automorphisms = [0, 1, 2, 3].map(whitehead_automorphisms);
    let verdicts = std::cell::RefCell::new(HashSet::new());
    for_seeds(150, |random| {
        let (rank, length) = random.pick(&[(1, 3), (2, 0), (2, 4), (2, 6), (2, 7), (2, 9), (3, 6), (3, 7), (3, 8)]);
        let algebra = algebra_of_rank(rank);
        let word = random.word(&algebra, length);
        let level = Vec::from_iter(level_set(&word, &automorphisms[rank]));
        let others = [random.pick(&level).into_iter().collect(), word.inverse(), random.word(&algebra, length)];
        for other in others {
            let [from, to] = [&word, &other].map(|word| scrambled(random, word, rank, 4));
            let found = algebra.group().automorphism_between(&from, &to, &control()).unwrap();
            assert_eq!(found.is_some(), level.contains(&shortest(&other, &automorphisms[rank])));
            verdicts.borrow_mut().insert(found.inspect(|automorphism| check(automorphism, &from, &to)).is_some());
        }
    });
    assert_eq!(verdicts.borrow().len(), 2);
}

#[test]
fn the_orbits_are_the_least_words_of_the_level_sets() {
    for (rank, longest) in [(0, 2), (1, 4), (2, 8), (3, 6)] {
        let automorphisms = whitehead_automorphisms(rank);
        let group = algebra_of_rank(rank).group();
        let mut words = vec![Word::default()];
        for length in 0..=longest {
            let mut left: BTreeSet<_> = words.iter().map(cyclic).filter(|word| word.len() == length).collect();
            let mut expected = Vec::new();
            while let Some(least) = left.pop_first() {
                let word: Word = least.into_iter().collect();
                if shortest(&word, &automorphisms).len() == length {
                    left = &left - &level_set(&word, &automorphisms);
                    expected.push(word);
                }
            }
            assert_eq!(group.orbits(length).unwrap().map(Result::unwrap).collect::<Vec<_>>(), expected);
            let longer =
                words.iter().flat_map(|word| crate::words::letters(rank).map(|x| word.times(&Word::from_iter([x]))));
            words = longer.filter(|word| word.len() > length).collect();
        }
    }
}

#[test]
fn orbits_are_the_same_on_any_number_of_threads() {
    let group = algebra_of_rank(2).group();
    let listed = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| group.orbits(14).unwrap().map(Result::unwrap).collect::<Vec<_>>())
    };
    let words = listed(1);
    assert!(words.is_sorted_by(|a, b| a.letters() < b.letters()));
    assert_eq!(words, listed(3));
    assert_eq!(words.len() as u64, group.count_orbits(14, &control()).unwrap());
    assert_eq!(group.orbits(256).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn critical_subgroups_are_the_proper_algebraic_extensions_of_least_rank() {
    let ranks = std::cell::RefCell::new(BTreeSet::new());
    for_seeds(200, |random| {
        let rank = random.pick(&[1, 2, 2, 3]);
        let algebra = algebra_of_rank(rank);
        let group = &algebra.group();
        let word = match random.0.u8(..3) {
            0 => random.pick(&group.orbits(8).unwrap().map(Result::unwrap).collect::<Vec<_>>()),
            _ => crate::words::cyclically_reduced(&random.short_word(&algebra, 9)).iter().copied().collect(),
        };
        let cyclic = subgroup(group, std::slice::from_ref(&word));
        let mut expected = algebraic_extensions(&cyclic);
        expected.retain(|extension| word.is_empty() || *extension != cyclic);
        let least = expected.iter().map(|extension| extension.rank()).min();
        expected.retain(|extension| Some(extension.rank()) == least);

        let found = group.primitivity_rank(&word, &control()).unwrap();
        assert_eq!((found.rank, found.subgroups.len()), (least, expected.len()));
        assert_eq!(HashSet::from_iter(found.subgroups), expected);
        ranks.borrow_mut().insert(least);
    });
    assert_eq!(*ranks.borrow(), BTreeSet::from([None, Some(0), Some(1), Some(2), Some(3)]));
}

/// The two searches share no pruning, and reach further than merging vertices does.
#[test]
fn the_search_for_critical_subgroups_agrees_with_that_for_extensions() {
    for_seeds(200, |random| {
        let rank = random.pick(&[2, 2, 3, 4]);
        let algebra = algebra_of_rank(rank);
        let factors = random.words(&algebra, 3, 3);
        let short = if random.0.bool() { random.word(&algebra, 14) } else { random.product(&factors, 7) };
        let word = scrambled(random, &short, rank, 3);
        let cyclic = subgroup(&algebra.group(), std::slice::from_ref(&word));
        let mut expected = cyclic.algebraic_extensions(&control()).unwrap();
        expected.retain(|extension| word.is_empty() || *extension != cyclic);
        let least = expected.iter().map(|extension| extension.rank()).min();
        expected.retain(|extension| Some(extension.rank()) == least);
        let found = algebra.group().primitivity_rank(&word, &control()).unwrap();
        assert_eq!((found.rank, found.subgroups), (least, expected));
    });
}

#[test]
fn long_words_and_many_letters_are_within_reach() {
    let control = &control();
    let group = FreeGroup::new(["a", "b", "c", "d"]).unwrap();
    for (text, length) in [
        ("a*b^100000", 1),
        ("([b,c]^2000*a)^2*d^2", 4),
        ("b^9999*a^2*b^-9999*c^2", 4),
        ("a^50000*b^3", 50003),
        ("[a,b]^500*c^2*d^2*[a,b]^-500*a^2*b^2", 8),
    ] {
        let word = group.parse(text).unwrap();
        let (found, automorphism) = group.minimize(&word, control).unwrap();
        assert_eq!(found.len(), length);
        check(&automorphism, &word, &found);
    }

    // Two words of the orientable surface of genus 8, and one of the other surface with as many letters.
    let group = algebra_of_rank(16).group();
    let letters: Vec<_> = (0..16).map(Letter::generator).collect();
    let commutators: Word = letters.chunks(2).flat_map(|x| [x[0], x[1], x[0].inverse(), x[1].inverse()]).collect();
    let opposite: Word = letters.iter().copied().chain(letters.iter().map(|x| x.inverse())).collect();
    let squares: Word = letters.iter().flat_map(|&x| [x, x]).collect();
    check(&group.automorphism_between(&commutators, &opposite, control).unwrap().unwrap(), &commutators, &opposite);
    assert!(!group.are_equivalent(&commutators, &squares, control).unwrap());
    assert_eq!(group.primitivity_rank(&opposite, control).unwrap().rank, Some(16));
}
