//! Factors of elements and matrices, against products that are known and against a search through all subspaces.

use crate::random::{Random, for_seeds};
use crate::{control, texts};
use freeideal::{Action, Algebra, Control, Element, ErrorKind, Field, Representation, Strategy};
use std::collections::BTreeSet;

type Matrix = Vec<Vec<Element>>;

fn algebra(field: &str, noninvertible: &[&str]) -> Algebra {
    Algebra::mixed(field.parse().unwrap(), ["x", "y"], noninvertible).unwrap()
}

fn product(algebra: &Algebra, factors: &[Element]) -> Element {
    factors.iter().fold(algebra.one(), |product, factor| product.times(factor, &control()).unwrap())
}

fn matrix_product(a: &Matrix, b: &Matrix) -> Matrix {
    let entry = |row: &Vec<Element>, column: usize| {
        let products = row.iter().zip(b).map(|(a, b)| a.times(&b[column], &control()).unwrap());
        products.reduce(|sum, product| sum.plus(&product).unwrap()).unwrap()
    };
    a.iter().map(|row| (0..b.len()).map(|column| entry(row, column)).collect()).collect()
}

fn some_control(random: &mut Random) -> Control {
    control().with_strategy(random.pick(&[Strategy::Automatic, Strategy::Fold, Strategy::Simplify, Strategy::Dense]))
}

/// `None` where the field may leave that undecided.
fn length(element: &Element, control: &Control) -> Option<usize> {
    let field = element.algebra().field();
    match element.factor(control) {
        Err(error) if error.kind() == ErrorKind::Undecided && !field.is_finite() && *field != Field::rationals() => {
            None
        }
        factors => {
            let factors = factors.unwrap_or_else(|error| panic!("{element}: {error}"));
            assert_eq!(product(element.algebra(), &[&factors.atoms[..], &[factors.unit]].concat()), *element);
            Some(factors.atoms.len())
        }
    }
}

fn all_of(element: &Element) -> Vec<Vec<Element>> {
    let mut all = element.factorizations(&control()).unwrap();
    std::iter::from_fn(|| all.next(&control()).unwrap()).map(|factors| factors.atoms).collect()
}

fn non_zero(random: &mut Random, algebra: &Algebra, terms: usize, longest: usize) -> Element {
    std::iter::repeat_with(|| random.element(algebra, 1, terms, longest)).find(|element| !element.is_zero()).unwrap()
}

#[test]
fn the_length_of_a_product_is_the_sum_of_the_lengths() {
    for_seeds(200, |random| {
        let algebra = random.algebra();
        let [f, g, h] = [3, 2, 2].map(|terms| non_zero(random, &algebra, terms, 2));
        let [fg, gf] = [[&f, &g], [&g, &f]].map(|[a, b]| a.times(b, &control()).unwrap());
        let [one_plus_fg, one_plus_gf] = [&fg, &gf].map(|own| own.plus(&algebra.one()).unwrap());
        let commutator = fg.minus(&gf).unwrap();
        let factors = match random.0.u8(..5) {
            0 => vec![f.clone(), f.clone(), h],
            1 => vec![f.clone(), random.unit_of(&algebra, 2), f.clone()],
            2 => vec![one_plus_fg, one_plus_gf],
            3 => vec![commutator, h],
            _ => vec![f, g, h],
        };
        let control = some_control(random);
        if factors.iter().all(|factor| !factor.is_zero())
            && let Some(sum) = factors.iter().map(|factor| length(factor, &control)).sum::<Option<usize>>()
            && let Some(length) = length(&product(&algebra, &factors), &some_control(random))
        {
            assert_eq!(length, sum, "{factors:?}");
        }
    });
}

/// Their arcs are contracted, which hides the factors that combine two arcs with one word.
#[test]
fn long_factors_are_found() {
    for_seeds(30, |random| {
        let field = random.pick(&["GF(2)", "GF(32003)", "Q", "CF(5)"]);
        let algebra = random.algebra_over(field);
        let [f, g, w] = [3, 2, 1].map(|terms| non_zero(random, &algebra, terms, 14));
        let [below, above] = [1, -1].map(|n| w.plus(&algebra.parse(&n.to_string()).unwrap()).unwrap());
        let factors =
            random.pick(&[vec![f.clone(), g.clone(), f.clone()], vec![g, w, f.clone()], vec![below, above, f]]);
        if factors.iter().all(|factor| !factor.is_zero()) {
            let sum: Option<usize> = factors.iter().map(|factor| length(factor, &control())).sum();
            assert_eq!(length(&product(&algebra, &factors), &control()), sum, "{factors:?}");
        }
    });
}

#[test]
fn the_length_of_a_product_of_matrices_is_the_sum_of_the_lengths() {
    for_seeds(60, |random| {
        let field = random.pick(&["GF(2)", "GF(3)", "GF(4)", "GF(32003)", "Q"]);
        let algebra = random.algebra_over(field);
        let mut matrix =
            || -> Matrix { (0..2).map(|_| (0..2).map(|_| random.element(&algebra, 1, 2, 1)).collect()).collect() };
        let (a, b) = (matrix(), matrix());
        let b = random.pick(&[&a, &b]).clone();
        let control = some_control(random);
        let length = |matrix: &Matrix| algebra.factor_matrix(matrix, &control).map(|factors| factors.atoms.len());
        match (length(&a), length(&b)) {
            (Ok(first), Ok(second)) => assert_eq!(length(&matrix_product(&a, &b)).unwrap(), first + second),
            _ => assert_eq!(length(&matrix_product(&a, &b)).unwrap_err().kind(), ErrorKind::NoAnswer),
        }
    });
}

/// The subspaces of GF(2)^size, each as the set of its vectors.
fn subspaces(size: usize) -> Vec<BTreeSet<usize>> {
    let mut all = vec![BTreeSet::from([0])];
    let mut done = 0;
    while let Some(space) = all.get(done).cloned() {
        for vector in 1..1 << size {
            let larger = space.iter().flat_map(|own| [*own, own ^ vector]).collect();
            if !all.contains(&larger) {
                all.push(larger);
            }
        }
        done += 1;
    }
    all
}

/// The factorisations of `X*x + Y*y - 1` are the flags of subspaces that X and Y keep, if one of them is invertible.
#[test]
fn factorizations_of_a_pencil_are_those_of_a_search_through_all_subspaces() {
    for_seeds(60, |random| {
        let algebra = algebra("GF(2)", &["x", "y"]);
        let size = random.0.usize(1..5);
        let is_triangular = random.0.bool();
        let mut row = |number: usize| {
            random.0.usize(..1 << size)
                & random.0.usize(..1 << size)
                & if is_triangular { (1 << number) - 1 } else { !0 }
        };
        let y: Vec<usize> = (0..size).map(&mut row).collect();
        let mut x: Vec<usize> = (0..size).map(|number| row(number) & ((1 << number) - 1) | 1 << number).collect();
        x.rotate_left(random.pick(&[0, 0, 1]));
        let image = |rows: &[usize], vector: usize| {
            (0..size).filter(|bit| vector >> bit & 1 == 1).fold(0, |sum, bit| sum ^ rows[bit])
        };
        let mut kept = subspaces(size);
        kept.retain(|space| {
            space.iter().all(|&vector| [&x, &y].iter().all(|rows| space.contains(&image(rows, vector))))
        });
        // For each, the length and the number of its longest chains. The smaller come first.
        let mut chains = vec![(0, 1)];
        for space in &kept[1..] {
            let below = || kept.iter().zip(&chains).filter(|(own, _)| own.is_subset(space)).map(|(_, chains)| *chains);
            let longest = below().max().unwrap().0;
            chains.push((longest + 1, below().filter(|own| own.0 == longest).map(|own| own.1).sum()));
        }

        let entry = |i: usize, j: usize| format!("{}*x + {}*y - {}", x[i] >> j & 1, y[i] >> j & 1, usize::from(i == j));
        let pencil: Matrix =
            (0..size).map(|i| (0..size).map(|j| algebra.parse(&entry(i, j)).unwrap()).collect()).collect();
        let control = some_control(random);
        let mut all = algebra.matrix_factorizations(&pencil, &control).unwrap();
        let lengths: Vec<_> = std::iter::from_fn(|| all.next(&control).unwrap()).map(|own| own.atoms.len()).collect();
        let &(length, count) = chains.last().unwrap();
        assert_eq!(lengths, vec![length; count]);
    });
}

#[test]
fn an_atom_has_no_left_factor_among_all_short_elements() {
    let algebra = algebra("GF(2)", &["x", "y"]);
    let words = ["1", "x", "y", "x^2", "x*y", "y*x", "y^2"].map(|word| algebra.parse(word).unwrap());
    let sum = |bits: usize| {
        (0..7).filter(|bit| bits >> bit & 1 == 1).fold(algebra.zero(), |sum, bit| sum.plus(&words[bit]).unwrap())
    };
    let candidates: Vec<_> = (2..128).map(sum).collect();
    for_seeds(60, |random| {
        let f = non_zero(random, &algebra, 5, 3);
        let is_proper = |g: &Element| f.exact_quotient(g, &control()).is_ok_and(|quotient| !quotient.is_unit());
        let is_atom = !f.is_unit() && !candidates.iter().any(is_proper);
        assert_eq!(f.is_irreducible(&some_control(random)).unwrap(), is_atom, "{f}");
    });
}

#[test]
fn known_factorizations() {
    for (field, noninvertible, text, length, count) in [
        ("Q", &["x", "y"][..], "x*y*x + x", 2, 2),
        ("Q", &[], "x*y*x + x", 1, 1),
        ("Q", &["x", "y"], "x - x*y*x*y*x", 3, 6),
        ("Q", &[], "x^6 - 1", 4, 24),
        ("Q", &[], "(x*y)^4 + 1", 1, 1),
        ("Q", &[], "(x*y)^4 + 4", 2, 2),
        ("Q", &[], "(x + y)^4 - 10*(x + y)^2 + 1", 1, 1),
        ("Q", &[], "(x*y - y*x)^2", 2, 1),
        ("Q", &[], "3*x*y^-1", 0, 1),
        ("CF(8)", &[], "(x*y)^4 + 1", 4, 24),
        ("Q[a]/(a^3 - 2)", &[], "(x + y)^3 - 2", 2, 2),
        ("Q(q)", &[], "x^2 - (q - 1)*x - q", 2, 2),
        ("Q(p, q)", &[], "(x*y)^2 - p^2/q^2", 2, 2),
        ("Q(p, q)", &[], "(x*y)^2 - p/q", 1, 1),
        ("GF(3)(t)", &[], "x^4 - 1", 3, 6),
        ("GF(3)(t)", &[], "(x + t*y + 1)*(x*y - t)", 2, 1),
        ("GF(2)", &[], "(x^2 + x + 1)*y*(x^2 + x + 1)", 2, 1),
        ("GF(2)", &[], "(x^2 + x + 1)*(x*y - y*x)*(x^2 + x + 1)", 3, 1),
        ("GF(2)[a]/(a^20 + a^3 + 1)", &[], "(x + y)^2 + x + y + 1", 2, 2),
    ] {
        let element = algebra(field, noninvertible).parse(text).unwrap();
        assert_eq!(self::length(&element, &control().with_strategy(Strategy::Fold)), Some(length), "{text}");
        assert_eq!(Vec::from_iter(all_of(&element).iter().map(Vec::len)), vec![length; count], "{text}");
    }
}

#[test]
fn factors_are_written_as_people_write_them() {
    for factors in [["x + 1", "y + 1"], ["x^-1 + 1", "y + 1"], ["y*x + x + 1", "x*y^2 + 2"]] {
        let element = algebra("Q", &[]).parse(&format!("({})*({})", factors[0], factors[1])).unwrap();
        assert_eq!(texts(&element.factor(&control()).unwrap().atoms), factors);
    }
}

#[test]
fn the_factors_of_a_polynomial_have_no_inverse_letters() {
    for text in ["x^30 - 1", "(x*y)^12 - 1", "y*((x*y*x + 1)^6 - 1)*x"] {
        let factors = algebra("Q", &[]).parse(text).unwrap().factor(&control()).unwrap();
        assert!(!texts(&factors.atoms).concat().contains("^-"), "{factors:?}");
    }
}

#[test]
fn what_has_no_factorization_or_is_undecided_says_so() {
    let algebra = algebra("Q", &["x", "y"]);
    let matrix = |rows: &[&str]| -> Matrix { rows.iter().map(|row| algebra.parse(row).unwrap().entries()).collect() };
    let kind = |rows: &[&str]| algebra.factor_matrix(&matrix(rows), &control()).unwrap_err().kind();
    assert_eq!(algebra.zero().factor(&control()).unwrap_err().kind(), ErrorKind::NoAnswer);
    assert!(!algebra.zero().is_irreducible(&control()).unwrap());
    assert_eq!(kind(&["(1, y)", "(x, x*y)"]), ErrorKind::NoAnswer);
    assert_eq!(kind(&["(1, y)"]), ErrorKind::Input);
    // The quaternions: reducible modulo every prime, with endomorphisms that do not commute.
    assert_eq!(kind(&["(1, x, y, 0)", "(-x, 1, 0, -y)", "(-y, 0, 1, x)", "(0, y, -x, 1)"]), ErrorKind::Undecided);
    let twice = matrix(&["(x*y + 1, 0)", "(0, y*x + 1)"]);
    assert_eq!(algebra.factor_matrix(&twice, &control().with_strategy(Strategy::Fold)).unwrap().atoms.len(), 2);
    assert_eq!(algebra.matrix_factorizations(&twice, &control()).err().unwrap().kind(), ErrorKind::NoAnswer);
}

#[test]
fn a_stopped_search_loses_no_factorization() {
    let element = algebra("GF(5)", &[]).parse("(x*y)^4 - 1").unwrap();
    let stopped = control();
    stopped.cancel();
    let mut all = element.factorizations(&control()).unwrap();
    let found = std::iter::from_fn(|| all.next(&stopped).or_else(|_| all.next(&control())).unwrap());
    assert_eq!(Vec::from_iter(found.map(|factors| factors.atoms)), all_of(&element));
}

#[test]
fn a_gcd_and_an_lcm_have_the_common_factor() {
    for_seeds(100, |random| {
        let algebra = random.algebra();
        let [h, f, g] = [2, 3, 2].map(|terms| non_zero(random, &algebra, terms, 2));
        let g = if random.0.bool() { g } else { f.times(&f, &control()).unwrap().plus(&algebra.one()).unwrap() };
        let ideal = |element: &Element| algebra.ideal(std::slice::from_ref(element)).unwrap();
        let times =
            |a: &Element, b: &Element| crate::combine(&ideal(a), std::slice::from_ref(a), std::slice::from_ref(b));
        let multiples = [times(&h, &f), times(&h, &g)];
        let gcd = algebra.gcd(&multiples, &control()).unwrap();
        assert!(ideal(&h).contains(&gcd.element, &control()).unwrap());
        assert!(algebra.gcd(&gcd.cofactors, &control()).unwrap().element.is_unit());
        let associate = gcd.element.readable_associate(&control()).unwrap();
        assert!(associate.exact_quotient(&gcd.element, &control()).unwrap().is_unit());
        let lcm = algebra.lcm(&multiples, &control()).unwrap();
        for (position, multiple) in multiples.iter().enumerate() {
            assert_eq!(times(&gcd.element, &gcd.cofactors[position]), *multiple);
            assert_eq!(times(multiple, &lcm.cofactors[position]), lcm.element);
        }
        assert_eq!(
            lcm.element.is_zero(),
            algebra.ideal(&multiples).unwrap().rank(&control()).unwrap() == 2 || g.is_zero()
        );
    });
}

#[test]
fn homomorphisms_and_representations_respect_products() {
    for_seeds(60, |random| {
        let algebra = random.algebra();
        let [f, g] = [0; 2].map(|_| random.element(&algebra, 1, 3, 3));
        let both = [f.clone(), g.clone(), f.times(&g, &control()).unwrap()];
        let image = |letter: &Element| {
            if letter.is_unit() { random.unit_of(&algebra, 2) } else { random.element(&algebra, 1, 2, 1) }
        };
        let images: Vec<_> = algebra.generators().iter().map(image).collect();
        let [a, b, ab] = both.clone().map(|own| own.substitute(&images, &control()).unwrap());
        assert_eq!(a.times(&b, &control()).unwrap(), ab);

        let actions: Vec<_> = images.iter().map(|_| random.matrix(algebra.field(), 3, true)).collect();
        let module =
            Representation::new(&algebra, &actions, &[vec![algebra.field().integer(1); 3]], &control()).unwrap();
        assert_eq!(Action::Matrix(module.matrix_of(&algebra.generators()[0], &control()).unwrap()), actions[0]);
        let [a, b, ab] = both.map(|own| -> Matrix {
            let rows = module.matrix_of(&own, &control()).unwrap();
            rows.iter().map(|row| row.iter().map(|entry| algebra.one().scaled(entry).unwrap()).collect()).collect()
        });
        assert_eq!(matrix_product(&a, &b), ab);
    });
}
