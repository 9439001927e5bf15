//! Cores, homomorphisms and isomorphisms, against changes of presentation and against a search by word length.

use crate::random::{Random, for_seeds};
use crate::{combine, control};
use freeideal::{Algebra, Control, Element, Letter, Strategy, Submodule, Term, Word};
use std::collections::HashMap;

fn small_problem(random: &mut Random, algebra: &Algebra) -> Submodule {
    // With parameters, the coefficients of a larger one can swell.
    if !algebra.field().parameters().is_empty() {
        return algebra.ideal(&[random.element(algebra, 1, 3, 2)]).unwrap();
    }
    let width = random.pick(&[1, 1, 2, 3]);
    let count = random.0.usize(width - 1..=width);
    if random.0.u8(..4) == 0 && algebra.letters().len() <= 3 {
        let dimension = random.0.usize(1..4);
        return random.finite_codimension(algebra, width, dimension);
    }
    Submodule::new(algebra, width, &Vec::from_iter((0..count).map(|_| random.element(algebra, width, 3, 2)))).unwrap()
}

fn some_control(random: &mut Random) -> Control {
    control().with_strategy(random.pick(&[Strategy::Automatic, Strategy::Automatic, Strategy::Sparse, Strategy::Dense]))
}

fn moved(problem: &Submodule, width: usize, offset: usize) -> Vec<Element> {
    let shift = |term: Term| Term { component: term.component + offset, ..term };
    let shifted =
        |own: &Element| Element::from_terms(problem.algebra(), width, own.terms().unwrap().into_iter().map(shift));
    problem.generators().iter().map(|generator| shifted(generator).unwrap()).collect()
}

fn direct_sum(a: &Submodule, b: &Submodule) -> Submodule {
    let width = a.width() + b.width();
    Submodule::new(a.algebra(), width, &[moved(a, width, 0), moved(b, width, a.width())].concat()).unwrap()
}

/// The same module: with a further component that a relation removes, and after elementary moves on both sides.
fn presented_otherwise(random: &mut Random, problem: &Submodule) -> Submodule {
    let algebra = problem.algebra();
    let mut problem = direct_sum(problem, &algebra.ideal(&[random.unit_of(algebra, 2)]).unwrap());
    let width = problem.width();
    for _ in 0..3 {
        let in_component = |element: Element, component| {
            Element::from_terms(
                algebra,
                width,
                element.terms().unwrap().into_iter().map(|term| Term { component, ..term }),
            )
            .unwrap()
        };
        let mut images: Vec<_> = (0..width).map(|component| in_component(algebra.one(), component)).collect();
        let (i, j) = (random.0.usize(..width), random.0.usize(..width));
        images[i] = match i == j {
            true => in_component(random.unit_of(algebra, 2), i),
            false => images[i].plus(&in_component(random.element(algebra, 1, 1, 2), j)).unwrap(),
        };
        let generators = problem.generators().iter().map(|own| combine(&problem, &images, &own.entries()));
        problem = random.mixed(&Submodule::new(algebra, width, &Vec::from_iter(generators)).unwrap(), 1);
    }
    problem
}

fn hom_dimension(a: &Submodule, b: &Submodule, control: &Control) -> Option<usize> {
    a.module_homomorphisms(b, control).unwrap().map(|basis| basis.len())
}

/// An isomorphism is multiplied out before it is returned, so its existence is what there is to test.
#[test]
fn another_presentation_gives_an_isomorphic_module() {
    for_seeds(150, |random| {
        let algebra = random.algebra();
        let problem = small_problem(random, &algebra);
        let other = presented_otherwise(random, &problem);
        let control = some_control(random);
        let [core, other_core] = [&problem, &other].map(|own| own.module_core(&control).unwrap());
        assert_eq!((core.free_rank, core.dimension), (other_core.free_rank, other_core.dimension));
        assert!(problem.module_isomorphism(&other, &control).unwrap().is_some());
        assert_eq!(hom_dimension(&problem, &other, &control), hom_dimension(&other, &problem, &control));

        let free = Submodule::new(&algebra, core.free_rank, &[]).unwrap();
        assert!(direct_sum(&core.relations, &free).module_isomorphism(&other, &control).unwrap().is_some());
        assert_eq!(core.relations.module_core(&control).unwrap().free_rank, 0);
        for relation in core.relations.generators() {
            assert!(problem.contains(&combine(&problem, &core.generators, &relation.entries()), &control).unwrap());
        }
    });
}

/// Few maps between such sums are invertible over a small field, so the summands must be split off one by one.
#[test]
fn direct_sums_are_isomorphic_just_if_their_summands_are() {
    for_seeds(60, |random| {
        let field = random.pick(&["GF(2)", "GF(2)", "GF(3)", "Q"]);
        let algebra = random.algebra_over(field);
        let [a, b, c, d] = [0; 4].map(|_| algebra.ideal(&[random.element(&algebra, 1, 3, 2)]).unwrap());
        let sum = |parts: [&Submodule; 5]| parts[1..].iter().fold(parts[0].clone(), |sum, part| direct_sum(&sum, part));
        let control = some_control(random);
        let are_isomorphic = |a: &Submodule, b: &Submodule| a.module_isomorphism(b, &control).unwrap().is_some();
        let first = presented_otherwise(random, &sum([&a, &a, &b, &c, &d]));
        assert!(are_isomorphic(&first, &sum([&d, &c, &a, &b, &a])));
        assert_eq!(are_isomorphic(&first, &sum([&a, &b, &b, &c, &d])), are_isomorphic(&a, &b));
    });
}

/// Both have maps of the same dimensions to each other and to themselves, in the first case, and a common summand.
#[test]
fn modules_that_look_alike_are_told_apart() {
    let algebra = Algebra::free("GF(2)".parse().unwrap(), ["x", "y"]).unwrap();
    let quotient = |text: &str| algebra.ideal(&algebra.parse_relations(text).unwrap()).unwrap();
    let simple = quotient("x + 1 = 0, y = 0");
    let a = quotient("x^2 = 0, y = 0, x*y = 0");
    let b = quotient("x^2 = 0, y + x = 0, x*y = 0");
    assert!(direct_sum(&a, &simple).module_isomorphism(&direct_sum(&simple, &b), &control()).unwrap().is_none());
    let [f, g] = ["x*(x + 1)*y", "y*x*(x + 1)"].map(|text| algebra.parse(text).unwrap());
    assert!(f.similarity(&g, &control()).unwrap().is_none());
}

fn words_up_to(algebra: &Algebra, length: usize) -> Vec<Word> {
    let letters = (0..algebra.letters().len()).map(Letter::generator).flat_map(|letter| [letter, letter.inverse()]);
    let letters: Vec<_> =
        letters.map(|letter| Word::from_iter([letter])).filter(|word| algebra.word(word).is_ok()).collect();
    let mut words = vec![Word::default()];
    for _ in 0..length {
        let longest = words.last().unwrap().len();
        let products = words.iter().flat_map(|word| letters.iter().map(|letter| word.times(letter)));
        words.extend(Vec::from_iter(products.filter(|word| word.len() > longest)));
    }
    words
}

/// Over GF(2), by elimination on the heads.
fn rank(elements: impl Iterator<Item = Element>) -> usize {
    let mut by_head = HashMap::new();
    for mut element in elements {
        while let Some(head) = element.head_term().unwrap() {
            let Some(earlier) = by_head.get(&head) else {
                by_head.insert(head, element);
                break;
            };
            element = element.plus(earlier).unwrap();
        }
    }
    by_head.len()
}

/// The maps from A / fA to A / J are the remainders v with `v * f` in J.
#[test]
fn homomorphisms_are_those_of_a_search_by_word_length() {
    for_seeds(60, |random| {
        let algebra = random.ring("GF(2)".parse().unwrap(), &["x", "y"]);
        let [f, g, h] = [0; 3].map(|_| random.element(&algebra, 1, 2, 1));
        let times = |a: &Element, b: &Element| a.times(b, &control()).unwrap();
        let one_plus = |own: Element| own.plus(&algebra.one()).unwrap();
        let (source, target) = match random.0.u8(..3) {
            0 => (one_plus(times(&f, &g)), vec![times(&h, &one_plus(times(&g, &f)))]),
            1 => (times(&f, &g), vec![times(&h, &f)]),
            _ => (times(&f, &f), vec![times(&f, &f), times(&g, &h)]),
        };
        if source.is_zero() {
            return;
        }
        let target = algebra.ideal(&target).unwrap();
        let basis = target.basis(&control()).unwrap();
        let remainder = |own: &Element| basis.remainder(own, &control()).unwrap();
        let mut words: Vec<_> = words_up_to(&algebra, 4).iter().map(|word| algebra.word(word).unwrap()).collect();
        words.retain(|word| remainder(word) == *word);
        let expected = words.len() - rank(words.iter().map(|word| remainder(&times(word, &source))));
        let found =
            algebra.ideal(&[source]).unwrap().module_homomorphisms(&target, &some_control(random)).unwrap().unwrap();
        assert_eq!((found.len(), rank(found.concat().into_iter())), (expected, expected));
    });
}

#[test]
fn similar_elements_come_with_coprime_multipliers() {
    for_seeds(80, |random| {
        let algebra = random.algebra();
        let times = |a: &Element, b: &Element| a.times(b, &control()).unwrap();
        let [p, q] = [0; 2].map(|_| random.element(&algebra, 1, 2, 2));
        let [f, g] = [times(&p, &q), times(&q, &p)].map(|own| own.plus(&algebra.one()).unwrap());
        let [a, b] = f.similarity(&g, &some_control(random)).unwrap().unwrap();
        assert_eq!(times(&a, &f), times(&g, &b));
        for (side, pair) in [(freeideal::Side::Right, [a, g]), (freeideal::Side::Left, [f, b])] {
            let plain = crate::words::under_shortlex(&algebra, side, algebra.compare());
            assert_eq!(plain.ideal(&pair).unwrap().codimension(&control()).unwrap(), Some(0));
        }
    });
}
