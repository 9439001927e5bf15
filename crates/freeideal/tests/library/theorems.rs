//! The paper's theorems with finite content, over random fields, orders, sides and submodules.

use crate::random::{Random, for_problems};
use crate::words::{as_read, is_rooted, under_shortlex};
use crate::{combine, control};
use freeideal::{Algebra, Basis, Crs, Element, Inclusion, Side, Submodule, Word};

fn basis(problem: &Submodule) -> Basis {
    problem.basis(&control()).unwrap()
}

fn beside(problem: &Submodule, elements: &[Element]) -> Submodule {
    Submodule::new(problem.algebra(), problem.width(), elements).unwrap()
}

fn words(element: &Element) -> Vec<Word> {
    element.terms().unwrap().into_iter().map(|term| term.word).collect()
}

fn check_division(random: &mut Random, problem: &Submodule, system: &Crs, other: Option<&Algebra>) {
    let dividend = random.element_for(problem);
    let division = system.divide(&dividend, other, &control()).unwrap();
    assert_eq!(combine(problem, system.elements(), &division.quotients).plus(&division.remainder).unwrap(), dividend);
    let home = basis(&problem.in_algebra(other.unwrap_or(problem.algebra())).unwrap());
    assert!(home.transversal().supports(&division.remainder).unwrap());
    for (element, quotient) in system.elements().iter().zip(&division.quotients) {
        let cancelling = element.head_term_tail().unwrap().map(|tail| tail.inverse());
        let starts =
            words(quotient).into_iter().filter_map(|word| as_read(problem.algebra(), word).letters().first().copied());
        assert!(starts.into_iter().all(|start| Some(start) != cancelling));
    }
}

#[test]
fn every_form_is_a_reducing_system_with_a_canonical_division() {
    for_problems(400, |random, problem| {
        let (basis, control) = (basis(problem), &control());
        let pairs = basis.paired(control).unwrap();
        for (element, partner) in &pairs {
            let back = element
                .head_term_tail()
                .unwrap()
                .and_then(|tail| problem.algebra().word(&Word::from_iter([tail.inverse()])).ok());
            assert_eq!(
                *partner,
                back.map(|back| combine(problem, std::slice::from_ref(element), &[back]).monic().unwrap())
            );
        }
        let mut paired: Vec<_> =
            pairs.into_iter().flat_map(|(element, partner)| [element].into_iter().chain(partner)).collect();
        random.0.shuffle(&mut paired);
        for elements in [basis.groebner().elements(), basis.reduced(control).unwrap().elements(), &paired] {
            assert_eq!(beside(problem, elements).compare(problem, control).unwrap(), Inclusion::Equal);
            check_division(random, problem, &Crs::new(&beside(problem, elements), control).unwrap(), None);
        }
        let other = random.order(problem.algebra());
        check_division(random, problem, basis.groebner(), Some(&other));
    });
}

#[test]
fn reduced_elements_are_the_neighbors_less_their_smaller_remainders() {
    for_problems(300, |_, problem| {
        let basis = basis(problem);
        let (neighbors, reduced) =
            (basis.transversal().neighbors().unwrap(), basis.reduced(&control()).unwrap().elements());
        assert_eq!(neighbors.len(), reduced.len());
        for (neighbor, element) in neighbors.iter().zip(reduced) {
            let remainder = basis.divide(neighbor, None, &control()).unwrap().remainder;
            assert_eq!(neighbor.minus(&remainder).unwrap(), *element);
            assert!(remainder.compare_heads(neighbor).unwrap().is_lt());
        }
        assert!(basis.firsts().iter().all(|first| reduced.contains(first)));
    });
}

#[test]
fn the_seconds_are_the_firsts_times_c_and_a_basis_too() {
    for_problems(400, |random, problem| {
        let (basis, control) = (basis(problem), &control());
        let matrix = basis.matrix(control).unwrap();
        let mut swapped = Vec::new();
        for (index, second) in basis.seconds().iter().enumerate() {
            let column: Vec<_> = matrix.iter().map(|row| row[index].clone()).collect();
            assert_eq!(
                combine(problem, basis.firsts(), &column),
                second.clone().unwrap_or(problem.algebra().zero_vector(problem.width()))
            );
            swapped.push(second.as_ref().unwrap_or(&basis.firsts()[index]).clone());
        }
        assert_eq!(beside(problem, &swapped).basis(control).unwrap(), basis);
        let coefficients: Vec<_> = basis.firsts().iter().map(|_| random.element(problem.algebra(), 1, 2, 3)).collect();
        assert_eq!(basis.express(&combine(problem, basis.firsts(), &coefficients), control).unwrap(), coefficients);
    });
}

#[test]
fn the_basis_of_an_intermediate_ideal_is_an_initial_segment_that_the_next_first_extends() {
    for_problems(300, |_, problem| {
        let (basis, control) = (basis(problem), &control());
        for (count, first) in basis.firsts().iter().enumerate() {
            let stage = beside(problem, &basis.firsts()[..count]).basis(control).unwrap();
            assert_eq!(Some(&stage), basis.stage(count).as_ref());
            assert_eq!(stage.extended(first, control).unwrap(), basis.stage(count + 1));
            if let Some(second) = &basis.seconds()[count] {
                assert_eq!(
                    [stage.second_of(first, control).unwrap(), stage.second_of(second, control).unwrap()],
                    [second.clone(), first.clone()]
                );
                assert_eq!(stage.extended(second, control).unwrap(), None);
            }
        }
    });
}

#[test]
fn an_element_is_exposure_extending_just_if_it_is_the_next_first() {
    for_problems(500, |random, problem| {
        let (basis, control) = (basis(problem), &control());
        let candidate = basis.remainder(&random.element_for(problem), control).unwrap().monic().unwrap();
        let firsts = [basis.firsts(), std::slice::from_ref(&candidate)].concat();
        let larger = beside(problem, &firsts).basis(control).unwrap();
        assert_eq!(basis.extended(&candidate, control).unwrap(), (larger.firsts() == firsts).then_some(larger));
    });
}

#[test]
fn under_suffix_invariant_orders_the_remainder_has_least_support() {
    for_problems(600, |random, problem| {
        let order = problem.algebra().order();
        if problem.width() == 1 && order.is_known_suffix_invariant() {
            let element = random.element_for(problem);
            let remainder = basis(problem).remainder(&element, &control()).unwrap();
            for rival in [
                element.clone(),
                element.plus(&random.member(problem)).unwrap(),
                remainder.plus(&random.member(problem)).unwrap(),
            ] {
                assert!(
                    rival == remainder || order.compare_by_max(&words(&remainder), &words(&rival)).unwrap().is_lt()
                );
            }
        }
    });
}

#[test]
fn any_transversal_can_be_made_minimal_and_its_lewin_basis_the_exposure_basis() {
    for_problems(500, |random, problem| {
        let base = random.order(problem.algebra());
        if problem.width() > 1 || is_rooted(problem.algebra()) || is_rooted(&base) {
            return;
        }
        let set = |elements: &[Element]| elements.iter().cloned().collect::<std::collections::HashSet<_>>();
        let (own, under) = (basis(problem), |algebra: Algebra| basis(&problem.in_algebra(&algebra).unwrap()));
        let neighbors = own.transversal().neighbors().unwrap();
        let cut: Vec<_> = neighbors.iter().flat_map(words).collect();
        assert_eq!(
            set(&under(base.with_minimal_transversal(&cut).unwrap()).transversal().neighbors().unwrap()),
            set(&neighbors)
        );
        assert_eq!(set(under(base.with_lewin_order(&cut).unwrap()).firsts()), set(&own.lewin(&control()).unwrap()));
    });
}

#[test]
fn a_finite_minimal_transversal_is_below_every_other() {
    for_problems(150, |random, problem| {
        let ideal = random.finite_codimension(problem.algebra(), 1, 4);
        let transversal = |ideal: &Submodule| {
            basis(ideal).transversal().words().flat_map(|word| words(&word.unwrap())).collect::<Vec<_>>()
        };
        let other = random.order(problem.algebra());
        if other.side() == problem.algebra().side() && !is_rooted(&other) && !is_rooted(problem.algebra()) {
            assert!(
                problem
                    .algebra()
                    .order()
                    .compare_by_min(&transversal(&ideal), &transversal(&ideal.in_algebra(&other).unwrap()))
                    .unwrap()
                    .is_le()
            );
        }
    });
}

#[test]
fn the_words_of_a_transversal_ascend_and_are_counted_by_length() {
    for_problems(200, |_, problem| {
        let listed = |basis: Basis| basis.transversal().words().take(60).map(Result::unwrap).collect::<Vec<_>>();
        let own = listed(basis(problem));
        assert!(own.windows(2).all(|pair| pair[0].compare_heads(&pair[1]).unwrap().is_lt()));
        assert_eq!(basis(problem).remainders(&own, &control()).unwrap(), own);
        let plain = basis(
            &problem
                .in_algebra(&under_shortlex(problem.algebra(), problem.algebra().side(), freeideal::Compare::Term))
                .unwrap(),
        );
        let lengths: Vec<_> = listed(plain.clone()).iter().map(|word| words(word)[0].len()).collect();
        let complete = if lengths.len() < 60 { 70 } else { lengths[59] };
        for (length, count) in
            plain.transversal().counts_by_length(70, &control()).unwrap().iter().enumerate().take(complete)
        {
            assert_eq!(count.to_string(), lengths.iter().filter(|&&own| own == length).count().to_string());
        }
    });
}

#[test]
fn the_left_side_mirrors_the_right() {
    for_problems(100, |_, problem| {
        let [right, left] =
            [Side::Right, Side::Left].map(|side| under_shortlex(problem.algebra(), side, problem.algebra().compare()));
        let mirror = |element: &Element| {
            let terms = element
                .terms()
                .unwrap()
                .into_iter()
                .map(|term| freeideal::Term { word: term.word.letters().iter().rev().copied().collect(), ..term });
            Element::from_terms(&left, problem.width(), terms).unwrap()
        };
        let firsts = |algebra: &Algebra, generators: &[Element]| {
            basis(&Submodule::new(algebra, problem.width(), generators).unwrap()).firsts().to_vec()
        };
        let mirrored: Vec<_> = problem.generators().iter().map(mirror).collect();
        assert_eq!(
            firsts(&left, &mirrored),
            firsts(&right, problem.generators()).iter().map(mirror).collect::<Vec<_>>()
        );
    });
}
