//! The two searches against each other, and each shortcut against them.

use super::critical::Seeker;
use super::cycle::{Cycle, PrefixSum};
use super::families::{self, Threads};
use super::shortened::small_field;
use super::space::{Binary, General, Space, with_space};
use super::{ideals, powers};
use crate::tests::random::{Random, for_seeds};
use crate::{Algebra, Control, Element, Field, Word};
use std::collections::HashSet;

fn algebra(q: u64) -> Algebra {
    Algebra::new(Field::finite(q).unwrap(), ["a", "b", "c", "d"]).unwrap()
}

/// It need not be a shortest word.
fn random_cycle(random: &mut Random, generators: usize, length: usize) -> Cycle {
    let letters = Algebra::new(Field::rationals(), ["a", "b", "c", "d"][..generators].iter().copied()).unwrap();
    let word = std::iter::repeat_with(|| random.word(&letters, length)).find(|word| word.cyclic_parts().0.is_empty());
    Cycle::renumbered(&word.unwrap()).0
}

fn word_of(cycle: &Cycle) -> Word {
    cycle.letters().iter().copied().collect()
}

/// Each must be there only once.
fn bases(algebra: &Algebra, cycle: &Cycle, ideals: &[Vec<PrefixSum>]) -> HashSet<Vec<Element>> {
    let basis = |sums: &Vec<_>| cycle.ideal(algebra, sums).unwrap().basis(&Control::new()).unwrap().firsts().to_vec();
    let bases: HashSet<_> = ideals.iter().map(basis).collect();
    assert_eq!(bases.len(), ideals.len());
    bases
}

#[test]
fn both_searches_take_the_same_census() {
    for_seeds(150, |random| {
        let (q, longest) = random.pick(&[(2, 9), (2, 9), (3, 7), (4, 6), (5, 5), (9, 4), (257, 3)]);
        let [generators, length, rank] =
            [1..=4, longest - 2..=longest, 1..=5].map(|all| random.pick(&Vec::from_iter(all)));
        let cycle = &random_cycle(random, generators, length);
        let (algebra, control) = (algebra(q), &Control::new());
        let threads = random.pick(&[Threads::All, Threads::One]);
        with_space!(small_field(algebra.field()).unwrap(), length, |space| assert_eq!(
            families::census(space, cycle, rank, threads, &control.meter("test")).unwrap(),
            ideals::census(space, cycle, rank, control).unwrap(),
            "{:?} over GF({q}) up to rank {rank}",
            cycle.letters()
        ));
    });
}

#[test]
fn both_searches_find_the_same_critical_ideals() {
    for_seeds(150, |random| {
        let (q, generators, length) = random.pick(&[
            (2, 2, 11),
            (2, 2, 12),
            (2, 3, 9),
            (2, 3, 10),
            (2, 4, 9),
            (3, 2, 8),
            (3, 3, 7),
            (4, 2, 6),
            (5, 2, 5),
        ]);
        let (algebra, control) = (algebra(q), &Control::new());
        let is_searched =
            |cycle: &Cycle| cycle.exponent() == 1 && !algebra.group().is_primitive(&word_of(cycle), control).unwrap();
        let cycle = &std::iter::repeat_with(|| random_cycle(random, generators, length)).find(is_searched).unwrap();
        let seeker = Seeker::new(&algebra, Threads::All);
        with_space!(small_field(algebra.field()).unwrap(), length, |space| {
            let finds_some = |rank| {
                let found = seeker.of_rank(space, cycle, rank, &control.meter("test")).unwrap();
                let expected = seeker.of_rank_plainly(space, cycle, rank, control).unwrap();
                let letters = cycle.letters();
                assert_eq!(
                    bases(&algebra, cycle, &found),
                    bases(&algebra, cycle, &expected),
                    "{letters:?} over GF({q})"
                );
                !found.is_empty()
            };
            assert!((1..=generators).any(finds_some));
        });
    });
}

#[test]
fn the_divisors_give_what_the_search_finds_for_a_power() {
    for_seeds(40, |random| {
        let (q, longest) = random.pick(&[(2, 12), (3, 8), (4, 6), (5, 5), (7, 4), (9, 4)]);
        let period = random.pick(&[1, 1, 2, 3]).min(longest / 2);
        let exponent = random.pick(&Vec::from_iter(2..=longest / period));
        let power = random_cycle(random, 2, period).letters().repeat(exponent).into_iter().collect();
        let cycle = &Cycle::renumbered(&power).0;
        let (algebra, control) = (algebra(q), &Control::new());
        let (k, meter) = (small_field(algebra.field()).unwrap(), &mut control.meter("test"));
        with_space!(k, cycle.len(), |space| {
            assert_eq!(powers::census(k, cycle, meter).unwrap(), ideals::census(space, cycle, 1, control).unwrap());
            let expected = Seeker::new(&algebra, Threads::All).of_rank_plainly(space, cycle, 1, control).unwrap();
            let found = powers::critical_ideals(k, cycle, meter).unwrap();
            assert_eq!(bases(&algebra, cycle, &found), bases(&algebra, cycle, &expected));
        });
    });
}

/// Dimensions past 64 reach a second machine word over GF(2), and the widest vectors over any field.
#[test]
fn packed_vectors_give_what_plain_ones_give() {
    fn census<S: Space>(space: &S, cycle: &Cycle, rank: usize) -> super::census::Census {
        families::census(space, cycle, rank, Threads::All, &Control::new().meter("test")).unwrap()
    }
    let algebra = algebra(2);
    let k = small_field(algebra.field()).unwrap();
    for_seeds(2, |random| {
        let long = &random_cycle(random, 3, 70);
        assert_eq!(census(&Binary::<4>, long, 2), census(&General::<72>::new(k, 70), long, 2));
        let short = &random_cycle(random, 3, 12);
        assert_eq!(census(&Binary::<1>, short, 3), census(&General::<256>::new(k, 12), short, 3));
    });
}

#[test]
fn vectors_over_tiny_primes_have_the_arithmetic_of_the_field() {
    for p in [2, 3, 5, 127, 251] {
        let algebra = algebra(p.into());
        let space = General::<8>::new(small_field(algebra.field()).unwrap(), 8);
        for (factor, b) in (0..p).flat_map(|factor| (0..p).map(move |b| (factor, b))) {
            let before = [0, 1, p / 2, p - 2, p - 1, b, factor, 0];
            let mut after = before;
            space.add_multiple(&mut after, factor.into(), &[b; 8]);
            assert_eq!(after, before.map(|a: u16| (a + factor * b) % p));
        }
    }
}
