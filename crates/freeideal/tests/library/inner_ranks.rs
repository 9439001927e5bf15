//! Inner ranks and closures, held against searches, products and the laws that they obey.

use crate::plain_groups::{algebra_of_rank, subgroup};
use crate::random::{Random, for_problems, for_seeds};
use crate::transpose;
use crate::{afresh, control, problem, texts};
use freeideal::{
    Algebra, Control, Element, ErrorKind, Field, Inclusion, Side, Strategy, Subgroup, Submodule, Term, Word,
};

type Matrix = Vec<Vec<Element>>;

fn forced(strategy: Strategy) -> Control {
    control().with_strategy(strategy)
}

fn product(algebra: &Algebra, a: &Matrix, b: &Matrix, columns: usize) -> Matrix {
    let entry = |row: &Vec<Element>, column: usize| {
        let terms = row.iter().zip(b).map(|(left, right)| left.times(&right[column], &control()).unwrap());
        terms.fold(algebra.zero(), |sum, term| sum.plus(&term).unwrap())
    };
    a.iter().map(|row| (0..columns).map(|column| entry(row, column)).collect()).collect()
}

fn matrix(random: &mut Random, algebra: &Algebra, rows: usize, columns: usize) -> Matrix {
    let mut entry = || {
        let terms = random.pick(&[0, 1, 1, 2]);
        random.element(algebra, 1, terms, 2)
    };
    (0..rows).map(|_| (0..columns).map(|_| entry()).collect()).collect()
}

/// With the number of columns that it passes through.
fn random_product(random: &mut Random, algebra: &Algebra) -> (Matrix, usize) {
    let [rows, through, columns] = [1..5, 0..4, 1..5].map(|sizes| random.0.usize(sizes));
    let left = matrix(random, algebra, rows, through);
    let right = matrix(random, algebra, through, columns);
    (product(algebra, &left, &right, columns), through)
}

pub fn submodule_of_a_product(random: &mut Random) -> Submodule {
    let algebra = random.algebra();
    let (matrix, _) = random_product(random, &algebra);
    let lines = if algebra.side() == Side::Left { matrix.clone() } else { transpose(&matrix, matrix[0].len()) };
    let vectors: Vec<_> = lines.iter().map(|line| Element::vector(&algebra, line).unwrap()).collect();
    Submodule::new(&algebra, vectors[0].width(), &vectors).unwrap()
}

/// A submodule of the ambient one.
pub fn inside(random: &mut Random, ambient: &Submodule) -> Submodule {
    let span = |members: &[Element]| Submodule::new(ambient.algebra(), ambient.width(), members).unwrap();
    let middle = span(&(0..random.0.usize(1..3)).map(|_| random.member(ambient)).collect::<Vec<_>>());
    span(&(0..random.0.usize(..4)).map(|_| random.member(&middle)).collect::<Vec<_>>())
}

fn whole(of: &Subgroup) -> Subgroup {
    subgroup(of.group(), &of.group().generators())
}

fn small_subgroup(random: &mut Random) -> Subgroup {
    let algebra = algebra_of_rank(random.pick(&[1, 2, 2, 3, 3]));
    let outer: Vec<_> = (0..random.0.usize(1..4)).map(|_| random.short_word(&algebra, 3)).collect();
    let words: Vec<_> = (0..random.0.usize(..4)).map(|_| random.product(&outer, 3)).collect();
    subgroup(&algebra.group(), &words)
}

fn is_equal(a: &Submodule, b: &Submodule) -> bool {
    a.compare(b, &control()).unwrap() == Inclusion::Equal
}

#[test]
fn a_subgroups_closure_is_its_largest_algebraic_extension_of_least_rank() {
    for_seeds(500, |random| {
        let small = small_subgroup(random);
        let own_words = small.generators(&control()).unwrap();
        let further: Vec<_> = (0..3).map(|_| random.product(&small.group().generators(), 3)).collect();
        let extensions = small.algebraic_extensions(&control()).unwrap();
        for overgroup in [whole(&small), subgroup(small.group(), &[own_words, &further].concat())] {
            let between = || extensions.iter().filter(|extension| extension.is_subgroup_of(&overgroup).unwrap());
            let least = between().map(Subgroup::rank).min().unwrap();
            for strategy in [Strategy::Automatic, Strategy::Dense] {
                let closure = small.closure(&overgroup, &forced(strategy)).unwrap();
                assert!(closure.rank() == least && between().any(|extension| *extension == closure));
                assert!(
                    between()
                        .filter(|other| other.rank() == least)
                        .all(|other| other.is_subgroup_of(&closure).unwrap())
                );
            }
            assert_eq!(small.is_inert(&overgroup, &control()).unwrap(), least == small.rank());
        }
    });
}

#[test]
fn over_any_field_the_closure_of_a_subgroups_ideal_is_the_ideal_of_its_closure() {
    for_seeds(300, |random| {
        let algebra = random.group_algebra();
        let outer: Vec<_> = (0..random.0.usize(1..4)).map(|_| random.short_word(&algebra, 3)).collect();
        let words: Vec<_> = (0..random.0.usize(..5)).map(|_| random.product(&outer, 3)).collect();
        let small = subgroup(&algebra.group(), &words);
        let field = || algebra.field().clone();
        let closure = small.closure(&whole(&small), &control()).unwrap();
        let [ideal, augmentation, expected] =
            [&small, &whole(&small), &closure].map(|subgroup| subgroup.ideal(field(), &control()).unwrap());
        // A forced strategy takes the methods of the algebra.
        for control in [control(), forced(Strategy::Fold)] {
            assert!(is_equal(&ideal.closure(Some(&augmentation), &control).unwrap(), &expected));
            assert_eq!(ideal.inner_rank(Some(&augmentation), &control).unwrap(), closure.rank());
        }
        let jacobian = small.jacobian(field(), &control()).unwrap();
        assert_eq!(algebra.inner_rank(&jacobian, &control()).unwrap(), closure.rank());
    });
}

#[test]
fn fox_derivatives_satisfy_the_fundamental_formula() {
    for_seeds(200, |random| {
        let algebra = random.algebra();
        let word = random.short_word(&algebra, 12);
        let less_one = |element: &Element| element.minus(&algebra.one()).unwrap();
        let differences: Matrix = algebra.generators().iter().map(|letter| vec![less_one(letter)]).collect();
        let derivatives = vec![algebra.fox_derivatives(&word, &control()).unwrap()];
        assert_eq!(product(&algebra, &derivatives, &differences, 1), [[less_one(&algebra.word(&word).unwrap())]]);
    });
}

#[test]
fn a_product_through_k_columns_factors_through_its_inner_rank_which_is_at_most_k() {
    for_seeds(400, |random| {
        let algebra = random.algebra();
        let (matrix, through) = random_product(random, &algebra);
        let rank = algebra.inner_rank(&matrix, &control()).unwrap();
        assert!(rank <= through);
        let factors = algebra.factorize(&matrix, &control()).unwrap();
        assert!(factors.right.len() == rank && factors.left.iter().all(|row| row.len() == rank));
        assert_eq!(product(&algebra, &factors.left, &factors.right, matrix[0].len()), matrix);
    });
}

#[test]
fn elementary_moves_and_transposition_with_reversed_or_inverted_words_keep_the_inner_rank() {
    let adjoint = |algebra: &Algebra, matrix: &Matrix, inverts: bool| -> Matrix {
        let backwards =
            |word: &Word| if inverts { word.inverse() } else { word.letters().iter().rev().copied().collect() };
        let reversed = |entry: &Element| {
            let terms = entry.iter_terms().unwrap().map(|term| Term { word: backwards(&term.word), ..term });
            Element::from_terms(algebra, 1, terms).unwrap()
        };
        transpose(matrix, matrix[0].len()).iter().map(|row| row.iter().map(reversed).collect()).collect()
    };
    for_seeds(250, |random| {
        let algebra = random.algebra();
        let (mut matrix, _) = random_product(random, &algebra);
        let rank = algebra.inner_rank(&matrix, &control()).unwrap();
        for round in 0..4 {
            let [target, source] = [(); 2].map(|()| random.0.usize(..matrix.len()));
            let factor = if target == source { random.unit_of(&algebra, 2) } else { random.element(&algebra, 1, 1, 2) };
            for column in 0..matrix[0].len() {
                let multiple = factor.times(&matrix[source][column], &control()).unwrap();
                let entry = &mut matrix[target][column];
                *entry = if target == source { multiple } else { entry.plus(&multiple).unwrap() };
            }
            matrix = adjoint(&algebra, &matrix, round > 0 && crate::words::is_group(&algebra));
            assert_eq!(algebra.inner_rank(&matrix, &control()).unwrap(), rank);
        }
    });
}

#[test]
fn a_plain_transposition_can_change_the_inner_rank() {
    let rank = |text| problem(text).inner_rank(None, &control()).unwrap();
    assert_eq!([rank("(1, x)\n(y, x*y)"), rank("(1, y)\n(x, x*y)")], [1, 2]);
}

#[test]
fn the_closure_is_the_same_for_every_strategy_and_all_generators() {
    for_seeds(150, |random| {
        let submodule = submodule_of_a_product(random);
        let closure = submodule.closure(None, &control()).unwrap();
        assert!(submodule.is_subset(&closure, &control()).unwrap());
        assert_eq!(closure.generators().len(), submodule.inner_rank(None, &control()).unwrap());
        let same = |other: &Submodule, control| {
            assert_eq!(other.closure(None, &control).unwrap().generators(), closure.generators())
        };
        same(&random.mixed(&submodule, 3), control());
        same(&closure, control());
        // Over Q, one of these takes the least primes, which are often unlucky.
        Strategy::ALL.into_iter().for_each(|(_, strategy)| same(&afresh(&submodule), forced(strategy)));
    });
}

#[test]
fn each_submodule_between_has_at_least_the_inner_rank_and_lies_in_the_closure_if_no_more() {
    for_problems(250, |random, ambient| {
        let middle = inside(random, ambient);
        let submodule = inside(random, &middle);
        let closure = submodule.closure(Some(ambient), &control()).unwrap();
        let rank = submodule.inner_rank(Some(ambient), &control()).unwrap();
        assert_eq!(closure.rank(&control()).unwrap(), rank);
        assert!(submodule.is_subset(&closure, &control()).unwrap() && closure.is_subset(ambient, &control()).unwrap());
        let algebraic = submodule.algebraic_closure(ambient, &control()).unwrap();
        assert!(closure.is_subset(&algebraic, &control()).unwrap());
        for between in [&submodule, &middle, &algebraic, ambient] {
            let own_rank = between.rank(&control()).unwrap();
            assert!(own_rank > rank || own_rank == rank && between.is_subset(&closure, &control()).unwrap());
        }
    });
}

/// The sum of the products of the factors in every order, with the signs of the orders.
fn standard_polynomial(algebra: &Algebra, factors: &[Element]) -> Element {
    let term = |first: usize| {
        let others = [&factors[..first], &factors[first + 1..]].concat();
        let term = factors[first].times(&standard_polynomial(algebra, &others), &control()).unwrap();
        if first.is_multiple_of(2) { term } else { term.negated() }
    };
    (0..factors.len()).map(term).reduce(|sum, term| sum.plus(&term).unwrap()).unwrap_or(algebra.one())
}

#[test]
fn identities_of_small_matrices_are_not_taken_for_zero() {
    for (field, degree) in [("GF(2)", 4), ("GF(9)", 4), ("Q", 4), ("GF(32003)", 4), ("GF(32003)", 6), ("Q", 6)] {
        let algebra = Algebra::new(field.parse().unwrap(), ["a", "b", "c", "d", "e", "f"]).unwrap();
        let identity = standard_polynomial(&algebra, &algebra.generators()[..degree]);
        let [zero, one, a] = [algebra.zero(), algebra.one(), algebra.parse("a").unwrap()];
        let rank = |matrix: &[[&Element; 2]]| {
            let rows: Matrix = matrix.iter().map(|row| row.map(Element::clone).into()).collect();
            algebra.inner_rank(&rows, &control()).unwrap()
        };
        assert_eq!(rank(&[[&identity, &zero]]), 1);
        assert_eq!(rank(&[[&one, &a], [&one, &a.plus(&identity).unwrap()]]), 2);

        // Matrices of half its degree would put (1, 0) in the closure.
        let column = Element::vector(&algebra, &[one.clone(), identity]).unwrap();
        let multiple = column.times(&a.minus(&one).unwrap(), &control()).unwrap();
        let [submodule, expected] = [multiple, column].map(|vector| Submodule::new(&algebra, 2, &[vector]).unwrap());
        assert!(is_equal(&submodule.closure(None, &control()).unwrap(), &expected), "{field}");
    }
}

#[test]
fn words_deep_in_the_derived_series_are_not_taken_for_the_identity() {
    let commutator = |u: &Word, v: &Word| u.times(v).times(&u.inverse()).times(&v.inverse());
    let algebra = Algebra::new(Field::finite(3).unwrap(), ["x", "y"]).unwrap();
    let [mut u, mut v] = ["x", "y"].map(|text| algebra.parse_word(text).unwrap());
    for depth in 1..=6 {
        (u, v) = (commutator(&u, &v), commutator(&u.inverse(), &v));
        let cube = subgroup(&algebra.group(), &[u.times(&u).times(&u)]);
        let pair = subgroup(&algebra.group(), &[u.clone(), v.clone()]);
        for control in [control(), forced(Strategy::Fold)] {
            assert_eq!(cube.closure(&whole(&cube), &control).unwrap(), subgroup(&algebra.group(), &[u.clone()]));
            assert_eq!(pair.closure(&whole(&pair), &control).unwrap(), whole(&pair));
        }
        if depth <= 3 {
            let jacobian = pair.jacobian(algebra.field().clone(), &control()).unwrap();
            assert_eq!(algebra.inner_rank(&jacobian, &control()).unwrap(), 2);
        }
    }
}

#[test]
fn polynomials_that_vanish_on_whole_small_fields_are_not_taken_for_zero() {
    let closure = problem("field: GF(2)\n(x^256 - x, y*(x^256 - x), 0)\n(0, 0, x^64 - x)").closure(None, &control());
    assert_eq!(texts(closure.unwrap().generators()), ["(0, 0, 1)", "(1, y, 0)"]);

    // Each entry is singular at most matrices over the prime field, whatever their size.
    let diagonal = "(x^1008 - 1, 0, 0, 0, 0)\n(0, y^1008 - 1, 0, 0, 0)\n(0, 0, z^1008 - 1, 0, 0)\n(0, 0, 0, 1, 1)";
    let diagonal = problem(&format!("field: GF(1009)\n{diagonal}"));
    let closure = diagonal.closure(None, &control()).unwrap();
    assert!(closure.generators().len() == 4 && closure.generators().iter().all(|first| first.term_count() <= 2));
    let certificate = diagonal.inner_rank_certificate(None, &control()).unwrap().to_json().unwrap();
    let certificate: serde_json::Value = serde_json::from_str(&certificate).unwrap();
    assert!(certificate["matrix_size"].as_u64().unwrap() <= 6, "the field grows before the matrices are large");
}

#[test]
fn large_coefficients_of_the_closure_are_lifted_from_several_primes() {
    let column = "(123456789012345678901234567890*x + 1/7, y - 98765432109876543210/11)";
    let submodule = problem(&format!("{column}*(x - 2)\n{column}*(y + 3)"));
    for strategy in [Strategy::Automatic, Strategy::Simplify] {
        let closure = submodule.closure(None, &forced(strategy)).unwrap();
        assert!(is_equal(&closure, &problem(&format!("compare: term\n{column}"))));
    }
}

#[test]
fn a_generator_outside_the_ambient_submodule_is_named() {
    let [submodule, ambient] = ["x - 1\ny", "x - 1\ny - 1"].map(problem);
    let error = submodule.inner_rank(Some(&ambient), &control()).unwrap_err();
    assert!(error.kind() == ErrorKind::NoAnswer && error.to_string().contains("generator 2"), "{error}");
}
