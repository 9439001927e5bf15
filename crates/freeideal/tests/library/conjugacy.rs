//! Conjugacy, normalisers, malnormality and preimages, against conjugation by the path to each vertex.

use crate::control;
use crate::random::{Random, for_seeds};
use freeideal::{Algebra, ErrorKind, Field, FreeGroup, Subgroup, Word};

fn algebra() -> Algebra {
    Algebra::new(Field::rationals(), ["x", "y"]).unwrap()
}

fn subgroup(random: &mut Random) -> Subgroup {
    let group = algebra().group();
    let mut words: Vec<_> = (0..random.0.usize(..4)).map(|_| random.short_word(&algebra(), 6)).collect();
    let u = random.short_word(&algebra(), 3);
    match random.0.u8(..4) {
        0 => words = words.iter().flat_map(|w| [w.clone(), u.inverse().times(w).times(&u), u.times(&u)]).collect(),
        1 => return group.subgroup(words, &control()).unwrap().completion(&control()).unwrap(),
        _ => {}
    }
    group.subgroup(words, &control()).unwrap().conjugate(&random.short_word(&algebra(), 3), &control()).unwrap()
}

fn paths(subgroup: &Subgroup) -> Vec<Word> {
    let mut paths = vec![None; subgroup.vertex_count()];
    paths[0] = Some(Word::default());
    while paths.contains(&None) {
        for (source, letter, target) in subgroup.edges() {
            for (from, letter, to) in [(source, letter, target), (target, letter.inverse(), source)] {
                let onwards = paths[from].as_ref().map(|path| path.times(&Word::from_iter([letter])));
                paths[to] = paths[to].take().or(onwards);
            }
        }
    }
    paths.into_iter().flatten().collect()
}

/// The words that move the base of one graph to a vertex, and from some vertex to the base of the other.
fn candidates(a: &Subgroup, b: &Subgroup) -> Vec<Word> {
    paths(a).iter().flat_map(|p| paths(b).into_iter().map(|q| p.times(&q.inverse()))).collect()
}

#[test]
fn a_conjugator_is_found_just_if_there_is_one() {
    for_seeds(150, |random| {
        let a = subgroup(random);
        let b = match random.0.u8(..3) {
            0 => subgroup(random),
            1 => a.conjugate(&random.short_word(&algebra(), 5), &control()).unwrap(),
            _ => {
                let group = a.group();
                let inverting =
                    group.homomorphism(group, vec![group.parse("x^-1").unwrap(), group.parse("y").unwrap()]);
                inverting.unwrap().image(&a, &control()).unwrap()
            }
        };
        let conjugates = |u: &Word| a.conjugate(u, &control()).unwrap() == b;
        match a.conjugator(&b, &control()).unwrap() {
            Some(u) => assert!(conjugates(&u)),
            None => assert!(!candidates(&a, &b).iter().any(conjugates)),
        }
    });
}

#[test]
fn normalizers_and_malnormality_agree_with_all_conjugates() {
    for_seeds(150, |random| {
        let h = subgroup(random);
        let conjugate = |u: &Word| h.conjugate(u, &control()).unwrap();
        let normalizer = h.normalizer(&control()).unwrap();
        if h.rank() == 0 {
            assert_eq!(normalizer.index(), Some(1));
        } else {
            let found = candidates(&h, &h).into_iter().filter(|u| conjugate(u) == h);
            let generators = found.chain(h.basis(&control()).unwrap().to_vec()).collect();
            assert_eq!(normalizer, h.group().subgroup(generators, &control()).unwrap());
        }
        let is_witness =
            |u: &Word| !h.contains(u).unwrap() && conjugate(u).intersection(&h, &control()).unwrap().rank() > 0;
        match h.malnormality_witness(&control()).unwrap() {
            Some([u, member]) => {
                assert!(!h.contains(&u).unwrap() && !member.is_empty() && h.contains(&member).unwrap());
                assert!(h.contains(&u.inverse().times(&member).times(&u)).unwrap());
            }
            None => assert!(!candidates(&h, &h).iter().any(is_witness)),
        }
    });
}

#[test]
fn a_completion_has_finite_index_and_the_subgroup_as_a_free_factor() {
    for_seeds(60, |random| {
        let h = subgroup(random);
        let completion = h.completion(&control()).unwrap();
        assert_eq!(completion.index(), Some(h.vertex_count()));
        assert!(h.is_free_factor(&completion, &control()).unwrap());
    });
}

#[test]
fn a_preimage_has_the_words_whose_images_are_members() {
    for_seeds(150, |random| {
        let source = Algebra::new(Field::rationals(), ["a", "b", "c"].into_iter().take(random.0.usize(1..4))).unwrap();
        let group: FreeGroup = source.group();
        let tail = random.short_word(&algebra(), 2);
        let image = |_| tail.times(&random.short_word(&algebra(), 2)).times(&tail.inverse());
        let map = group.homomorphism(&algebra().group(), (0..group.rank()).map(image).collect()).unwrap();
        let h = subgroup(random);
        let range = map.target().subgroup(map.images().to_vec(), &control()).unwrap();
        let reached = range.intersection(&h, &control()).unwrap();
        match map.preimage(&h, &control()) {
            Ok(preimage) => {
                assert_eq!(map.image(&preimage, &control()).unwrap(), reached);
                for word in (0..50).map(|_| random.short_word(&source, 5)) {
                    let image = map.apply(&word, &control()).unwrap();
                    assert_eq!(preimage.contains(&word).unwrap(), h.contains(&image).unwrap());
                }
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::NoAnswer);
                assert!(range.rank() < group.rank() && reached.index_in(&range).unwrap().is_none());
            }
        }
    });
}
