//! Direct sums, chains, translates and primes: each is taken on its shape, and changes no answer.

use crate::engine::by_paper;
use crate::plan::methods;
use crate::random::{Random, for_seeds};
use crate::{afresh, combine, control, problem};
use freeideal::{Algebra, Element, ErrorKind, Field, Strategy, Submodule, Word};
use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::Duration;

const LIFTED: &str = "take the generators from the primes, as proved over Q";

/// Holds the basis, the rank and the codimension against a plain fold. Returns whether the method was taken.
fn takes(method: &str, problem: &Submodule, strategy: Strategy) -> bool {
    let expected = afresh(problem).basis(&control().with_strategy(Strategy::Fold)).unwrap();
    let forced = &control().with_strategy(strategy);
    let counted = afresh(problem);
    assert_eq!(counted.rank(forced).unwrap(), expected.rank());
    assert_eq!(counted.codimension(forced).unwrap(), expected.codimension());
    assert!(counted.contains_each(expected.firsts(), forced).unwrap().into_iter().all(|is_member| is_member));
    let solved = afresh(problem);
    let taken = methods(strategy, |control| solved.basis(control));
    assert_eq!(solved.basis(forced).unwrap(), expected);
    taken.contains(&method)
}

fn polynomial(random: &mut Random, algebra: &Algebra, w: &Word, degree: usize) -> Element {
    let powers = std::iter::successors(Some(Word::default()), |power| Some(power.times(w))).take(degree + 1);
    let is_sparse = random.0.bool();
    let kept: Vec<_> =
        (0..).zip(powers).filter(|(e, _)| *e == 0 || *e == degree || !is_sparse || random.0.u8(..8) == 0).collect();
    algebra.linear_combination(kept.into_iter().map(|(_, power)| (random.unit(algebra.field()), power))).unwrap()
}

#[test]
fn polynomials_in_one_word_are_shortened_wherever_they_stand() {
    let count = Cell::new(0);
    for_seeds(150, |random| {
        let algebra = random.algebra();
        let width = random.pick(&[1, 1, 2]);
        let module = Submodule::new(&algebra, width, &[]).unwrap();
        let length = random.0.usize(1..4);
        let w = random.word(&algebra, length);
        let leads: Vec<_> = (0..random.pick(&[1, 1, 2])).map(|_| random.element(&algebra, width, 2, 2)).collect();
        let common = polynomial(random, &algebra, &w, 2);
        let degree = match algebra.field().parameters().len() {
            0 if algebra.field().is_finite() => 14,
            0 => 6,
            _ => 2,
        };
        let mut generator = |_| {
            let w = if random.0.bool() && algebra.word(&w.inverse()).is_ok() { w.inverse() } else { w.clone() };
            let coefficients: Vec<_> = leads.iter().map(|_| polynomial(random, &algebra, &w, degree)).collect();
            let sum = combine(&module, &leads, &coefficients);
            let product = combine(&module, &[sum], std::slice::from_ref(&common));
            combine(&module, &[product], &[random.element(&algebra, 1, 1, 1)])
        };
        let generators: Vec<_> = (0..leads.len() + 2).map(&mut generator).collect();
        let problem = Submodule::new(&algebra, width, &generators).unwrap();
        let method = if algebra.field().is_finite() { "Euclid's algorithm in the powers of a word" } else { LIFTED };
        count.set(count.get() + usize::from(takes(method, &problem, Strategy::Simplify)));
    });
    assert!(count.get() > 100, "{count:?}");
}

#[test]
fn long_chains_end_in_their_gcd() {
    for field in ["Q", "GF(2)", "GF(9)", "GF(32003)", "GF(4294967291)", "GF(2305843009213693951)"] {
        for (side, w) in [("right", "x"), ("left", "(y*x*y^-1)"), ("right", "(x*y^-2)")] {
            let header = format!("field: {field}\nletters: x, y\nside: {side}\n");
            let gcd = format!("y*({w}^3 + {w} + 1)");
            // Coprime, since the second is 1 more than a multiple of the first.
            let first = format!("({w}^700 + {w}^311 + 1)");
            let second = format!("({first}*({w}^500 - {w}^123 + 1) + 1)");
            let third = format!("({second}*({w}^97 + 1) + {first})");
            let chain = problem(&format!("{header}{gcd}*{third}, {gcd}*({second} + {third}*({w}^40 - 1))"));
            assert_eq!(chain.basis(&control()).unwrap(), by_paper(&problem(&format!("{header}{gcd}"))), "{header}{w}");
        }
    }
}

#[test]
fn long_chains_without_inverses_end_in_their_gcd() {
    for field in ["Q", "GF(2)", "GF(32003)"] {
        for (noninvertible, w) in
            [("all", "x"), ("all", "(y*x)"), ("all", "(x*y^2)"), ("y", "(x*y*x^-1)"), ("y", "(y*x^-1)")]
        {
            let header = format!("field: {field}\nletters: x, y\nnoninvertible: {noninvertible}\n");
            // The power of w is no unit, and stays.
            let gcd = format!("y*({w}^5 + {w}^3 + {w}^2)");
            let first = format!("({w}^700 + {w}^311 + 1)");
            let second = format!("({first}*({w}^500 - {w}^123) + 1)");
            let chain = problem(&format!("{header}{gcd}*{first}*{w}^9, {gcd}*({second} + {w}^800*{first})"));
            let method = if field == "Q" { LIFTED } else { "Euclid's algorithm in the powers of a word" };
            assert!(methods(Strategy::Automatic, |control| chain.basis(control)).contains(&method), "{header}{w}");
            assert_eq!(chain.basis(&control()).unwrap(), by_paper(&problem(&format!("{header}{gcd}"))), "{header}{w}");
        }
    }
}

#[test]
fn direct_sums_are_split() {
    for_seeds(60, |random| {
        let algebra = random.algebra();
        let zero = |width| algebra.zero_vector(width);
        let mut generators = Vec::new();
        // The outer components belong together, and the third is free.
        for generator in random.problem_in(&algebra, 2).generators() {
            let entries = generator.entries();
            generators.push(Element::vector(&algebra, &[entries[0].clone(), zero(2), entries[1].clone()]).unwrap());
        }
        let splits = generators.iter().any(|generator| !generator.is_zero());
        let inner = random.element(&algebra, 1, 1, 2).plus(&random.element(&algebra, 1, 2, 3)).unwrap();
        generators.push(Element::vector(&algebra, &[zero(1), inner.clone(), zero(2)]).unwrap());
        let sum = Submodule::new(&algebra, 4, &generators).unwrap();
        assert!(takes("split into direct summands", &sum, Strategy::Simplify) || !splits || inner.is_zero());
    });
}

#[test]
fn a_permutation_module_is_divided_by_translates() {
    for_seeds(20, |random| {
        let field = random.pick(&["GF(2)", "GF(3)", "GF(101)", "Q"]).parse().unwrap();
        let algebra = random.ring(field, &["x", "y"]);
        // Maps that keep three blocks, so that the quotient is not always trivial.
        let mut map = |letter: &str| {
            let mut blocks = [0, 1, 2];
            random.0.shuffle(&mut blocks);
            let mut images: Vec<_> = blocks.iter().flat_map(|block| 50 * block..50 * (block + 1)).collect();
            images.chunks_mut(50).for_each(|block| random.0.shuffle(block));
            if algebra.noninvertible().contains(&letter) {
                images[7] = images[8];
                images[60] = images[99];
            }
            freeideal::Action::Transformation(images)
        };
        let point = (0..150).map(|point| algebra.field().integer((point == 0).into())).collect();
        let module = freeideal::Representation::new(&algebra, &["x", "y"].map(&mut map), &[point], &control()).unwrap();
        let stabilizer = module.annihilator(&control()).unwrap();
        let [u, v, w] = [0; 3].map(|_| algebra.spell(&random.word(&algebra, 5)).unwrap());
        let short = algebra.parse(&format!("{u} + {v} - {w} - 1")).unwrap();
        let divided = algebra.ideal(&[stabilizer.generators(), std::slice::from_ref(&short)].concat()).unwrap();
        let is_large = stabilizer.codimension(&control()).unwrap() > Some(140) && short.term_count() == 4;
        assert!(takes("solve translates of the short relations", &divided, Strategy::Automatic) || !is_large);
        let dense = afresh(&divided).basis(&control().with_strategy(Strategy::MostlyDense)).unwrap();
        assert_eq!(divided.basis(&control()).unwrap(), dense);
    });
}

/// With the primes 2, 3, 5 and so on, small problems are often unlucky.
#[test]
fn what_the_least_primes_suggest_is_used_only_if_it_holds_over_q() {
    lifts_often(&["Q"], 2500, 300);
}

#[test]
fn so_is_what_the_least_places_suggest_over_further_fields() {
    lifts_often(&["CF(3)", "Q[c]/(2*c^3 - 3)", "Q(q)", "GF(3)(q)", "GF(4)(q)", "CF(3)(q)", "Q(p, q)"], 140, 15);
}

fn lifts_often(fields: &[&str], seeds: u64, least: usize) {
    let count = Cell::new(0);
    for_seeds(seeds, |random| {
        let (field, rank): (Field, _) = (random.pick(fields).parse().unwrap(), random.pick(&[1, 2, 2]));
        let algebra = random.ring(field, &["x", "y"][..rank]);
        let width = random.pick(&[1, 1, 2]);
        let problem = random.problem_in(&algebra, width);
        let members = [0; 3].map(|_| random.member(&problem));
        let redundant = Submodule::new(&algebra, width, &[problem.generators(), &members].concat()).unwrap();
        // A change that one of the primes cannot see.
        let factor = algebra.field().integer(random.pick(&[0, 2, 3, 5, 6, 7, 30, 210]));
        let mut generators = random.mixed(&redundant, 2).generators().to_vec();
        generators[0] = generators[0].plus(&random.element(&algebra, width, 1, 2).scaled(&factor).unwrap()).unwrap();
        let changed = Submodule::new(&algebra, width, &generators).unwrap();
        count.set(count.get() + usize::from(takes(LIFTED, &changed, Strategy::Simplify)));
    });
    assert!(count.get() > least, "{count:?}");
}

#[test]
fn the_first_primes_made_unlucky_on_purpose_change_nothing() {
    let unlucky = "16777213*16777199*16777183";
    let long = "(x^150 + 3*x^61 - 2)";
    for (generators, answer) in [
        // Modulo those primes the two have a common factor, or a greater one.
        (format!("{long}*(x - 1), {long}*(x - 1 - {unlucky})"), long.to_string()),
        (format!("{long}*(x - 1), (x^140 + x + 1)*(x - 1 - {unlucky})"), "1".into()),
        // There the common factor is a unit.
        (format!("{long}*({unlucky}*x + 1), (x^140 + x + 1)*({unlucky}*x + 1)"), format!("{unlucky}*x + 1")),
        // There it looks small.
        (format!("{long}*(x - 2 - {unlucky}), (x^140 + x + 1)*(x - 2 - {unlucky})"), format!("x - 2 - {unlucky}")),
    ] {
        let ideal = problem(&format!("letters: x, y\n{generators}"));
        takes(LIFTED, &ideal, Strategy::Automatic);
        assert_eq!(ideal.basis(&control()).unwrap(), by_paper(&problem(&format!("letters: x, y\n{answer}"))));
    }
}

#[test]
fn huge_coefficients_in_the_answer_take_few_primes() {
    let ideal = problem("x*y + 7^12000*y + 1, x*y*x + 7^12000*y*x + x, x^50*y^51 + y + 1");
    let taken = methods(Strategy::Automatic, |control| ideal.rank(control));
    assert!(taken.contains(&"solve modulo primes") && taken.len() < 1000, "{}", taken.len());
    assert_eq!(ideal.rank(&control()).unwrap(), 2);
}

#[test]
fn many_short_elements_over_q_collapse_by_primes() {
    let mut random = Random::new(3);
    let algebra = Algebra::new(Field::rationals(), ["x", "y"]).unwrap();
    for basis in ["1", "x - 1, y - 1", "x*y + 2*x - 1/3, y^2 - 5*x^-1"] {
        let submodule = problem(&format!("letters: x, y\n{basis}"));
        let member = |_| {
            let coefficients: Vec<_> =
                submodule.generators().iter().map(|_| random.element(&algebra, 1, 12, 5)).collect();
            combine(&submodule, submodule.generators(), &coefficients)
        };
        let many = algebra.ideal(&(0..900).map(member).collect::<Vec<_>>()).unwrap();
        assert!(methods(Strategy::Automatic, |control| many.basis(control)).contains(&LIFTED), "{basis}");
        assert_eq!(many.basis(&control()).unwrap(), by_paper(&submodule));
    }
}

const CONSEQUENCES: &str = "follow the fold modulo a prime, with the supports that it has over Q";

fn short_elements(random: &mut Random, count: usize, terms: usize, longest: usize) -> Vec<String> {
    let algebra = Algebra::new(Field::rationals(), ["x", "y"]).unwrap();
    let mut term = |_| {
        let length = random.0.usize(longest - 2..=longest);
        format!("{}*{}", random.pick(&[-3, -2, -1, 1, 2, 3]), algebra.spell(&random.word(&algebra, length)).unwrap())
    };
    (0..count).map(|_| (0..terms).map(&mut term).collect::<Vec<_>>().join(" + ")).collect()
}

/// Short elements of a mixed algebra, with some of one or two terms, so that edges merge or lead to zero.
#[test]
fn the_consequences_prove_nothing_wrong_where_letters_lack_inverses() {
    let [proved, unlucky] = [0; 2].map(Cell::new);
    for_seeds(300, |random| {
        let noninvertible = random.pick(&[&["x"][..], &["x", "y"]]);
        let algebra = Algebra::mixed(Field::rationals(), ["x", "y"], noninvertible).unwrap();
        let mut generators = Vec::new();
        while generators.len() < 40 && algebra.ideal(&generators).unwrap().codimension(&control()).unwrap().is_none() {
            let terms = random.pick(&[1, 2, 3, 3, 4, 4, 5, 5]);
            let term = |_| {
                let length = random.0.usize(if terms < 3 { 3 } else { 0 }..=4);
                (algebra.field().integer(random.pick(&[-3, -2, -1, 1, 2, 3])), random.word(&algebra, length))
            };
            generators.push(algebra.linear_combination((0..terms).map(term)).unwrap());
        }
        generators.truncate(generators.len() - random.0.usize(..2));
        let ideal = algebra.ideal(&generators).unwrap();
        let counted = if takes(LIFTED, &ideal, Strategy::Simplify) { &proved } else { &unlucky };
        let taken = methods(Strategy::Simplify, |control| afresh(&ideal).codimension(control));
        counted.set(counted.get() + usize::from(taken.contains(&CONSEQUENCES)));
    });
    assert!(proved.get() > 20 && unlucky.get() > 5, "{proved:?} {unlucky:?}");
}

/// The fewest of the elements, from the first on, that generate everything modulo a prime.
fn barely_enough(elements: &[String]) -> usize {
    let modulo_p = |count: usize| problem(&format!("field: GF(32003)\n{}", elements[..count].join("\n")));
    let counts = Vec::from_iter(1..=elements.len());
    1 + counts.partition_point(|&count| modulo_p(count).codimension(&control()).unwrap() != Some(0))
}

/// The plain fold would not end. With five terms, the proof needs sharper shadows.
#[test]
fn elements_that_barely_generate_everything_over_q_are_proved_to() {
    for (seed, terms) in [(0, 10), (1, 10), (2, 5), (3, 5), (4, 4)] {
        let elements = short_elements(&mut Random::new(seed), 260, terms, 5);
        let ideal = problem(&elements[..=barely_enough(&elements)].join("\n"));
        let taken = methods(Strategy::Automatic, |control| ideal.rank(control));
        assert!(taken.contains(&CONSEQUENCES) && taken.contains(&LIFTED), "seed {seed}");
        assert_eq!(ideal.codimension(&control()).unwrap(), Some(0));
    }
}

/// Modulo 5 or 7, elements often collapse that do not over Q, and entries vanish that are not zero.
#[test]
fn the_consequences_prove_nothing_from_entries_that_vanish_by_chance() {
    let [proved, unlucky] = [0; 2].map(Cell::new);
    for_seeds(150, |random| {
        let terms = random.pick(&[3, 3, 4, 5]);
        let elements = short_elements(random, 40, terms, 3);
        let count = barely_enough(&elements).saturating_sub(random.0.usize(..3)).clamp(1, elements.len());
        let text = elements[..count].join("\n");
        let ideal = problem(&format!("letters: x, y\n{text}"));
        let is_lifted = takes(LIFTED, &ideal, Strategy::Simplify);
        let taken = methods(Strategy::Simplify, |control| afresh(&ideal).codimension(control));
        let counted = if is_lifted { &proved } else { &unlucky };
        counted.set(counted.get() + usize::from(taken.contains(&CONSEQUENCES)));
    });
    assert!(proved.get() > 20 && unlucky.get() > 5, "{proved:?} {unlucky:?}");
}

#[test]
fn a_limit_tells_what_holds_modulo_the_prime_for_as_long_as_that_is_not_proved() {
    // The answer has a number of 1,000 digits, which the primes do not reach. The plain fold would not end.
    let elements = short_elements(&mut Random::new(0), 220, 10, 5);
    let multiples: Vec<_> = elements.iter().map(|element| format!("(z + 7^1200*x + 1)*({element})")).collect();
    let ideal = problem(&multiples.join("\n"));
    let (sender, reports) = std::sync::mpsc::channel();
    let watched = control().with_observer(move |progress| match progress.unproved {
        Some(answer) => {
            sender.send(answer.to_string()).unwrap();
            ControlFlow::Break(())
        }
        None => ControlFlow::Continue(()),
    });
    assert_eq!(ideal.rank(&watched).unwrap_err().kind(), ErrorKind::Cancelled);
    let told = reports.try_recv().unwrap();
    assert_eq!(told, "modulo 16777213, the 220 generators give rank 1 and infinite codimension; not proved over Q");

    let mut limits = (0..8).map(|doublings| control().with_timeout(Duration::from_millis(50 << doublings)));
    assert!(limits.any(|limit| ideal.rank(&limit).unwrap_err().hint() == Some(&told)));
}

#[test]
fn a_chain_of_many_letters_is_proved_in_any_order() {
    let mut lines: Vec<_> = (1..3000).map(|i| format!("x{i} + x{} - 2", i + 1)).chain(["x1 - 1".into()]).collect();
    for _ in 0..2 {
        let chain = problem(&lines.join("\n"));
        let taken = methods(Strategy::Automatic, |control| chain.codimension(control));
        assert!(taken.contains(&"solve modulo primes") && !taken.contains(&CONSEQUENCES));
        assert_eq!((chain.rank(&control()).unwrap(), chain.codimension(&control()).unwrap()), (3000, Some(1)));
        Random::new(0).0.shuffle(&mut lines);
    }
}
