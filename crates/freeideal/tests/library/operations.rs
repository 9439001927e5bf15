//! Arithmetic of submodules, linear systems, free factors and representations.

use crate::random::for_problems;
use crate::words::{as_read, is_invertible};
use crate::{afresh, combine, control, problem, texts};
use freeideal::{Action, Algebra, Element, ErrorKind, Field, Inclusion, Letter, Representation, Strategy, Submodule};

fn rank(submodule: &Submodule) -> usize {
    afresh(submodule).rank(&control()).unwrap()
}

#[test]
fn ranks_of_sum_and_intersection_add_up() {
    for_problems(400, |random, a| {
        let (other, control) = (random.problem_in(a.algebra(), a.width()), &control());
        let b = Submodule::new(a.algebra(), a.width(), &[other.generators(), &[random.member(a)]].concat()).unwrap();
        let (sum, meet) = (a.sum(&b).unwrap(), a.intersection(&b, control).unwrap());
        assert_eq!(rank(&sum) + rank(&meet), rank(a) + rank(&b));
        assert!(
            meet.is_subset(a, control).unwrap()
                && meet.is_subset(&b, control).unwrap()
                && b.is_subset(&sum, control).unwrap()
        );
        assert!(meet.contains(b.generators().last().unwrap(), control).unwrap());
        assert_eq!(meet.basis(control).unwrap(), meet.basis_by_paper(None, control).unwrap());
        assert_eq!(meet.compare(a, control).unwrap() == Inclusion::Equal, a.is_subset(&b, control).unwrap());
    });
}

#[test]
fn syzygies_multiply_to_zero_and_members_are_expressed_in_the_generators() {
    for_problems(400, |random, problem| {
        let syzygies = problem.syzygies(&control()).unwrap();
        assert_eq!(rank(&syzygies), problem.generators().len() - rank(problem));
        assert!(
            syzygies
                .generators()
                .iter()
                .all(|syzygy| combine(problem, problem.generators(), &syzygy.entries()).is_zero())
        );
        let member = random.member(problem);
        assert_eq!(combine(problem, problem.generators(), &problem.express(&member, &control()).unwrap()), member);
    });
}

#[test]
fn the_image_of_a_basis_element_under_elementary_moves_is_primitive() {
    for_problems(300, |random, problem| {
        let (control, algebra) = (&control(), problem.algebra());
        let moved = random.mixed(&problem.basis(control).unwrap().submodule(), 4);
        let Some(element) = moved.generators().first() else { return };
        let basis = problem.basis_containing(element, control).unwrap().unwrap();
        assert_eq!((&basis[0], basis.len()), (element, rank(problem)));
        assert_eq!(
            Submodule::new(algebra, problem.width(), &basis).unwrap().compare(problem, control).unwrap(),
            Inclusion::Equal
        );
        // A multiple by a non-unit is not primitive, and its closure is the line of the element.
        let multiple = combine(problem, std::slice::from_ref(element), &[algebra.parse("x + 1").unwrap()]);
        assert!(!problem.is_primitive(&multiple, control).unwrap());
        let kept = moved.generators().len().div_ceil(2);
        let factor = Submodule::new(algebra, problem.width(), &moved.generators()[..kept]).unwrap();
        let inside =
            Submodule::new(algebra, problem.width(), &[&[multiple], &moved.generators()[1..kept]].concat()).unwrap();
        assert!(factor.is_free_factor(problem, control).unwrap() && !inside.is_free_factor(problem, control).unwrap());
        assert_eq!(
            inside.algebraic_closure(problem, control).unwrap().compare(&factor, control).unwrap(),
            Inclusion::Equal
        );
    });
}

#[test]
fn representation_then_annihilator_is_the_identity() {
    for_problems(200, |random, problem| {
        let (dimension, control) = (random.0.usize(..6), &control());
        let basis = random.finite_codimension(problem.algebra(), problem.width(), dimension).basis(control).unwrap();
        let found = basis.representation(control).unwrap();
        let actions: Vec<_> = found.matrices(control).unwrap().into_iter().map(Action::Matrix).collect();
        let rebuilt = Representation::new(problem.algebra(), &actions, &found.vectors(), control).unwrap();
        assert_eq!(rebuilt.annihilator(control).unwrap().basis(control).unwrap(), basis);
    });
}

#[test]
fn matrices_made_by_elementary_moves_are_inverted_and_their_systems_solved() {
    for_problems(120, |random, problem| {
        let (algebra, control) = (problem.algebra(), &control());
        let units = ["(1, 0, 0)", "(0, 1, 0)", "(0, 0, 1)"].map(|unit| algebra.parse(unit).unwrap());
        let identity: Vec<_> = units.iter().map(Element::entries).collect();
        let lines = random.mixed(&Submodule::new(algebra, 3, &units).unwrap(), 6);
        let orient = |rows: Vec<Vec<Element>>| {
            if algebra.side() == freeideal::Side::Left { rows } else { crate::transpose(&rows, 3) }
        };
        let mut matrix = orient(lines.generators().iter().map(Element::entries).collect());
        let inverse = algebra.invert(&matrix, control).unwrap().unwrap();
        let entry = |i: usize, j: usize| {
            (0..3)
                .fold(algebra.zero(), |sum, k| sum.plus(&matrix[i][k].times(&inverse[k][j], control).unwrap()).unwrap())
        };
        assert_eq!((0..3).map(|i| (0..3).map(|j| entry(i, j)).collect()).collect::<Vec<Vec<_>>>(), identity);
        let solution = random.element(algebra, 3, 3, 2).entries();
        assert_eq!(
            algebra.solve(&matrix, &combine(&lines, lines.generators(), &solution).entries(), control).unwrap(),
            Some(solution)
        );
        matrix[0] =
            matrix[0].iter().map(|entry| algebra.parse("x + 1").unwrap().times(entry, control).unwrap()).collect();
        assert_eq!(algebra.invert(&matrix, control).unwrap(), None);
    });
}

#[test]
fn questions_about_subgroups() {
    let (algebra, control) = (Algebra::new(Field::finite(2).unwrap(), ["a", "b"]).unwrap(), &control());
    let subgroup = |words: &[&str]| {
        algebra.subgroup_ideal(&words.iter().map(|word| algebra.parse_word(word).unwrap()).collect::<Vec<_>>()).unwrap()
    };
    let (whole, even) = (subgroup(&["a", "b"]), subgroup(&["aa", "ab", "bb", "aB"]));
    assert_eq!((even.rank(control).unwrap(), even.codimension(control).unwrap()), (3, Some(2)));
    assert!(
        subgroup(&["aab"]).is_free_factor(&whole, control).unwrap()
            && !subgroup(&["[a,b]"]).is_free_factor(&whole, control).unwrap()
    );
    assert!(subgroup(&["[a,b]"]).is_free_factor(&even, control).unwrap());
    assert_eq!(whole.is_free_factor(&even, control).unwrap_err().kind(), ErrorKind::NoAnswer);
    let swap = Action::Permutation(vec![1, 0]);
    let regular = Representation::new(
        &algebra,
        &[swap.clone(), swap],
        &[[1, 0].map(|n| algebra.field().integer(n)).into()],
        control,
    )
    .unwrap();
    assert_eq!(regular.annihilator(control).unwrap().basis(control).unwrap(), even.basis(control).unwrap());
}

#[test]
fn what_has_no_answer_or_mixes_algebras_is_an_error() {
    let (ideal, control) = (problem("letters: x, y\nx - 1"), &control());
    let (algebra, y) = (ideal.algebra(), &ideal.algebra().parse("x*y").unwrap());
    assert_eq!(ideal.express(y, control).unwrap_err().message(), "the element is not a member: its remainder is y");
    assert_eq!(ideal.basis(control).unwrap().representation(control).unwrap_err().kind(), ErrorKind::NoAnswer);
    assert_eq!(algebra.solve(&[ideal.generators().to_vec()], std::slice::from_ref(y), control).unwrap(), None);
    for other in ["field: GF(2)\nletters: x, y\nx - 1", "x - 1", "letters: x, y\nside: left\nx - 1", "(x, y)"] {
        assert_eq!(ideal.sum(&problem(other)).unwrap_err().kind(), ErrorKind::Mismatch, "{other}");
    }
    assert_eq!(
        texts(problem("x - 1, x^2 - 1").syzygies(control).unwrap().basis(control).unwrap().firsts()),
        ["(x + 1, -1)"]
    );
}

#[test]
fn division_in_bulk_equals_division_one_by_one() {
    for_problems(300, |random, problem| {
        let elements = [0; 4].map(|_| random.element_for(problem));
        let member = random.member(problem);
        let answers = |strategy| {
            let control = &control().with_strategy(strategy);
            let problem = afresh(problem);
            let basis = problem.basis(control).unwrap();
            let remainders = basis.remainders(&elements, control).unwrap();
            assert_eq!(basis.groebner().remainders(&elements, control).unwrap(), remainders);
            assert_eq!(basis.express(&elements[0], control).is_ok(), remainders[0].is_zero());
            let coefficients = [basis.express(&member, control).unwrap(), problem.express(&member, control).unwrap()];
            (remainders, coefficients, basis.matrix(control).unwrap())
        };
        let expected = answers(Strategy::Sparse);
        assert!(answers(Strategy::Dense) == expected && answers(Strategy::MostlyDense) == expected);
    });
}

#[test]
fn many_terms_along_a_path_are_divided_by_subtrees() {
    for_problems(60, |random, problem| {
        let (algebra, control) = (problem.algebra(), &control());
        let Some(generator) = problem.generators().first() else { return };
        let path = random.word(algebra, 400);
        let prefix = |length| as_read(algebra, path.letters()[..length].iter().copied().collect());
        let along = algebra.linear_combination((0..400).map(|length| (random.unit(algebra.field()), prefix(length))));
        let multiple = combine(problem, std::slice::from_ref(generator), &[along.unwrap()]);
        let dividend = multiple.plus(&random.element_for(problem)).unwrap();
        let principal = Submodule::new(algebra, problem.width(), std::slice::from_ref(generator)).unwrap();
        let basis = principal.basis(control).unwrap();
        assert_eq!(
            basis.remainder(&dividend, control).unwrap(),
            basis.divide(&dividend, None, control).unwrap().remainder
        );
    });
}

#[test]
fn sparse_rows_and_permutations_say_what_the_matrices_say() {
    for_problems(150, |random, problem| {
        let (algebra, control) = (problem.algebra(), &control());
        let dimension = random.0.usize(1..6);
        let finite = random.finite_codimension(algebra, problem.width(), dimension);
        let found = afresh(&finite).representation(control).unwrap();
        let basis = finite.basis(control).unwrap();
        assert_eq!(found.words().unwrap(), basis.transversal().words().collect::<Result<Vec<_>, _>>().unwrap());
        let rows = |letter| (0..found.dimension()).map(|row| found.sparse_row(letter, row).unwrap()).collect();
        let sparse: Vec<_> = (0..algebra.letters().len()).map(rows).map(Action::SparseMatrix).collect();
        let rebuilt = Representation::new(algebra, &sparse, &found.vectors(), control).unwrap();
        let expected = basis.representation(control).unwrap();
        assert_eq!(rebuilt.matrices(control).unwrap(), expected.matrices(control).unwrap());
        assert_eq!(rebuilt.vectors(), expected.vectors());

        let shuffled = |_| {
            let mut images: Vec<_> = (0..dimension).collect();
            random.0.shuffle(&mut images);
            images
        };
        let permutations: Vec<_> = (0..algebra.letters().len()).map(shuffled).collect();
        let actions: Vec<_> = permutations.iter().cloned().map(Action::Permutation).collect();
        let vector = vec![algebra.field().integer(1); dimension];
        assert_eq!(
            Representation::new(algebra, &actions, &[vector], control).unwrap().permutations().unwrap(),
            permutations
        );

        let any_map = |(letter, mut images): (usize, Vec<usize>)| {
            if !is_invertible(algebra, Letter::generator(letter)) {
                images.fill_with(|| random.0.usize(..dimension));
            }
            images
        };
        let transformations: Vec<_> = permutations.into_iter().enumerate().map(any_map).collect();
        let actions: Vec<_> = transformations.iter().cloned().map(Action::Transformation).collect();
        let module =
            Representation::new(algebra, &actions, &[vec![algebra.field().integer(1); dimension]], control).unwrap();
        assert_eq!(module.transformations().unwrap(), transformations);
        let is_onto = |images: &Vec<usize>| (0..dimension).all(|point| images.contains(&point));
        assert_eq!(module.permutations().is_ok(), transformations.iter().all(is_onto));
    });
}
