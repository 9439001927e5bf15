//! Subgroups, held against their ideals and against plain methods.
#![allow(clippy::mutable_key_type, reason = "what a subgroup keeps is no part of its hash")]

use crate::plain_groups::{algebra_of_rank, algebraic_extensions, subgroup, substitute};
use crate::random::{Random, for_seeds};
use crate::{control, problem};
use freeideal::{Algebra, ErrorKind, FreeGroup, Side, Subgroup, Submodule, Word};
use std::collections::HashSet;

/// Each under a random field, order and side.
fn for_subgroups(count: u64, property: impl Fn(&mut Random, &Algebra, &Subgroup, &Submodule)) {
    for_seeds(count, |random| {
        let algebra = random.group_algebra();
        let generators = random.generators(&algebra);
        let ideal = algebra.subgroup_ideal(&generators).unwrap();
        property(random, &algebra, &subgroup(&algebra.group(), &generators), &ideal);
    });
}

fn generators(subgroup: &Subgroup) -> Vec<Word> {
    subgroup.generators(&control()).unwrap().to_vec()
}

/// A subgroup of a subgroup, which is often a free factor.
fn inside(random: &mut Random, outer: &Subgroup) -> Subgroup {
    let mut words = random.nielsen(outer.basis(&control()).unwrap(), 2);
    words.truncate(random.0.usize(..=words.len()));
    if random.0.bool() {
        words = (0..random.0.usize(1..4)).map(|_| random.product(&words, 4)).collect();
    }
    subgroup(outer.group(), &words)
}

#[test]
fn rank_index_basis_and_members_are_those_of_the_ideal() {
    let control = &control();
    for_subgroups(600, |random, algebra, subgroup, ideal| {
        assert_eq!(subgroup.rank(), ideal.rank(control).unwrap());
        assert_eq!(subgroup.index(), ideal.codimension(control).unwrap());
        let quotient = |first: &freeideal::Element| {
            let [u, v] = &first.terms().unwrap()[..] else { panic!("{first} is no difference") };
            match algebra.side() {
                Side::Right => u.word.times(&v.word.inverse()),
                Side::Left => v.word.inverse().times(&u.word),
            }
        };
        let words: Vec<_> = ideal.basis(control).unwrap().firsts().iter().map(quotient).collect();
        assert_eq!(subgroup.basis(control).unwrap(), words);
        for word in [random.short_word(algebra, 3), random.short_word(algebra, 6), random.product(&words, 4)] {
            let difference = algebra.word(&word).unwrap().minus(&algebra.one()).unwrap();
            assert_eq!(subgroup.contains(&word).unwrap(), ideal.contains(&difference, control).unwrap());
        }
    });
}

#[test]
fn a_subgroup_comes_back_from_any_generators_of_its_ideal() {
    let control = &control();
    for_subgroups(300, |random, algebra, subgroup, ideal| {
        let own = subgroup.ideal(algebra.field().clone(), control).unwrap();
        assert_eq!(own.generators(), ideal.generators());
        assert_eq!(generators(&own.subgroup(control).unwrap()), generators(subgroup));
        assert_eq!(random.mixed(ideal, 4).subgroup(control).unwrap(), *subgroup);
    });
    for other in ["x + 1", "x + y - 2", "1", "(x - 1, 0)"] {
        assert_eq!(problem(other).subgroup(control).unwrap_err().kind(), ErrorKind::NoAnswer);
    }
}

#[test]
fn primitive_members_and_free_factors_are_those_of_the_ideal() {
    let control = &control();
    let verdicts = std::cell::RefCell::new(HashSet::new());
    for_subgroups(400, |random, algebra, outer, ideal| {
        let inner = inside(random, outer);
        let inner_ideal = algebra.subgroup_ideal(&generators(&inner)).unwrap();
        // A forced strategy keeps the ideals from asking the group.
        let in_algebra = &freeideal::Control::new().with_strategy(freeideal::Strategy::Fold);
        let is_free_factor = inner.is_free_factor(outer, control).unwrap();
        assert_eq!(is_free_factor, inner_ideal.is_free_factor(ideal, in_algebra).unwrap());
        let closure = inner_ideal.algebraic_closure(ideal, in_algebra).unwrap().subgroup(control).unwrap();
        assert_eq!(inner.algebraic_closure(outer, control).unwrap(), closure);
        for (word, difference) in generators(&inner).iter().zip(inner_ideal.generators()) {
            let is_primitive = outer.is_primitive(word, control).unwrap();
            assert_eq!(is_primitive, ideal.is_primitive(difference, in_algebra).unwrap());
            for control in [control, in_algebra] {
                let basis = ideal.basis_containing(difference, control).unwrap();
                assert_eq!(basis.is_some(), is_primitive);
                let Some(basis) = basis else { continue };
                assert_eq!((&basis[0], basis.len()), (difference, outer.rank()));
                assert!(
                    ideal.algebra().ideal(&basis).unwrap().compare(ideal, control).unwrap()
                        == freeideal::Inclusion::Equal
                );
            }
            verdicts.borrow_mut().insert((is_free_factor, is_primitive));
        }
    });
    assert_eq!(verdicts.borrow().len(), 4);
}

#[test]
fn a_member_is_the_product_that_it_is_said_to_be() {
    for_subgroups(1000, |random, algebra, subgroup, _| {
        let generators = generators(subgroup);
        let member = random.product(subgroup.basis(&control()).unwrap(), 6);
        assert_eq!(substitute(&subgroup.express(&member, &control()).unwrap(), &generators), member);
        let word = random.short_word(algebra, 5);
        if !subgroup.contains(&word).unwrap() {
            assert_eq!(subgroup.express(&word, &control()).unwrap_err().kind(), ErrorKind::NoAnswer);
        }
    });
}

#[test]
fn a_product_stays_short_when_one_generator_collapses_the_graph() {
    for_seeds(3, |random| {
        let algebra = algebra_of_rank(2);
        let mut generators = random.stabilizer(&algebra, 2000);
        generators.push(random.word(&algebra, 25));
        let letter = &algebra.group().generators()[0];
        let product = subgroup(&algebra.group(), &generators).express(letter, &control()).unwrap();
        assert!(product.len() < 20_000, "{}", product.len());
        assert_eq!(substitute(&product, &generators), *letter);
    });
}

#[test]
fn short_products_of_dependent_generators_come_back_short() {
    for_seeds(12, |random| {
        let algebra = algebra_of_rank(2);
        let mut generators = algebra.group().generators();
        if random.0.bool() {
            generators = (0..300).map(|_| random.word(&algebra, 12)).collect();
        } else {
            generators.resize(random.0.usize(3..7), Word::default());
            while generators.iter().any(|generator| generator.len() < 100) {
                generators = random.nielsen(&generators, 1);
            }
        }
        let whole = subgroup(&algebra.group(), &generators);
        let first = whole.express(&generators[0], &control()).unwrap();
        assert_eq!((first.len(), substitute(&first, &generators)), (1, generators[0].clone()));
        let member = substitute(&random.word(&algebra_of_rank(generators.len()), 8), &generators);
        let product = whole.express(&member, &control()).unwrap();
        assert!(product.len() <= 16, "{}", product.len());
        assert_eq!(substitute(&product, &generators), member);
    });
}

#[test]
fn an_intersection_has_the_common_members_and_indices_multiply() {
    let control = &control();
    for_subgroups(600, |random, algebra, a, _| {
        let group = &algebra.group();
        let b = &subgroup(group, &random.generators(algebra));
        let both = a.intersection(b, control).unwrap();
        assert_eq!(both, subgroup(group, &generators(&both)));
        assert!(generators(&both).iter().all(|word| a.contains(word).unwrap() && b.contains(word).unwrap()));
        for _ in 0..20 {
            let member = random.product(&generators(a), 4);
            assert_eq!(both.contains(&member).unwrap(), b.contains(&member).unwrap());
        }
        assert_eq!(a.is_subgroup_of(b).unwrap(), both == *a);
        assert_eq!(a.index_in(b).is_ok(), both == *a);

        // In the basis of the overgroup, a relative index is an index in the whole group.
        let free = subgroup(group, a.basis(control).unwrap());
        for inner in [both, inside(random, a)] {
            let rewritten: Vec<_> =
                generators(&inner).iter().map(|word| free.express(word, control).unwrap()).collect();
            assert_eq!(inner.index_in(a).unwrap(), subgroup(&algebra_of_rank(a.rank()).group(), &rewritten).index());
        }
    });
}

#[test]
fn algebraic_extensions_are_those_that_merging_vertices_finds() {
    for_seeds(300, |random| {
        let algebra = algebra_of_rank(random.pick(&[1, 2, 2, 2, 3]));
        let group = &algebra.group();
        let lengths = random.pick(&[&[8][..], &[4, 5], &[2, 6], &[3, 3, 3], &[2, 2, 4], &[5], &[]]);
        let mut words: Vec<_> = lengths.iter().map(|&length| random.word(&algebra, length)).collect();
        match random.0.u8(..6) {
            0 => words = random.stabilizer(&algebra, 6),
            1 => {
                // Two loops with a bridge between them.
                let [u, v, bridge] = [2, 3, 3].map(|length| random.word(&algebra, length));
                words = vec![u, bridge.times(&v).times(&bridge.inverse())];
            }
            _ => {}
        }
        let start = subgroup(group, &words);
        let found = start.algebraic_extensions(&control()).unwrap();
        let expected = algebraic_extensions(&start);
        assert_eq!((found.len(), &found[0]), (expected.len(), &start));
        assert_eq!(HashSet::from_iter(found), expected);

        let images = random.nielsen(&group.generators(), 6);
        let image = |h: &Subgroup| {
            subgroup(group, &generators(h).iter().map(|word| substitute(word, &images)).collect::<Vec<_>>())
        };
        let found: HashSet<_> = image(&start).algebraic_extensions(&control()).unwrap().into_iter().collect();
        assert_eq!(found, expected.iter().map(image).collect());
    });
}

#[test]
fn subgroups_of_different_groups_do_not_mix() {
    let [f, g] = [["x", "y"], ["a", "b"]].map(|letters| FreeGroup::new(letters).unwrap());
    let [in_f, in_g] = [&f, &g].map(|group| subgroup(group, &group.generators()));
    assert_ne!(in_f, in_g);
    assert_eq!(in_f.intersection(&in_g, &control()).unwrap_err().kind(), ErrorKind::Mismatch);
    let foreign = algebra_of_rank(3).group().generators();
    assert_eq!(f.subgroup(foreign, &control()).unwrap_err().kind(), ErrorKind::Mismatch);
}

/// Long enough for closures to go by words, and for coefficients by Fox calculus.
#[test]
fn long_twisted_subgroups_answer_as_their_ideals_do() {
    for_seeds(60, |random| {
        let (algebra, control) = (random.group_algebra(), &control());
        let in_algebra = &freeideal::Control::new().with_strategy(freeideal::Strategy::Fold);
        let mut basis = algebra.group().generators();
        while basis.len() > 1 && basis.iter().map(Word::len).sum::<usize>() < 150 {
            random.0.shuffle(&mut basis);
            let other = if random.0.bool() { basis[1].inverse() } else { basis[1].clone() };
            basis[0] = if random.0.bool() { basis[0].times(&other) } else { other.times(&basis[0]) };
        }
        let kept = &basis[..random.0.usize(1..=basis.len().min(3))];
        let mut product = |_| {
            let factors = (0..random.0.usize(1..4)).map(|_| random.pick(kept));
            factors.fold(Word::default(), |product, factor| product.times(&factor))
        };
        let words: Vec<_> = (0..3).map(&mut product).collect();
        let whole = algebra.subgroup_ideal(&algebra.group().generators()).unwrap();
        let ideal = algebra.subgroup_ideal(&words).unwrap();
        let [by_words, by_algebra] =
            [control, in_algebra].map(|control| ideal.algebraic_closure(&whole, control).unwrap());
        assert_eq!(by_words.compare(&by_algebra, control).unwrap(), freeideal::Inclusion::Equal);

        let unit =
            |generator| crate::combine(&ideal, std::slice::from_ref(generator), &[random.element(&algebra, 1, 1, 2)]);
        let moved =
            algebra.ideal(&ideal.generators().iter().map(unit).chain([algebra.zero()]).collect::<Vec<_>>()).unwrap();
        let member = random.member(&moved);
        assert_eq!(crate::combine(&moved, moved.generators(), &moved.express(&member, control).unwrap()), member);
        assert_eq!(moved.certificate(control).unwrap().verify(control).unwrap(), Ok(()));
    });
}
