//! Answers over one field against those over another: at values of its parameters, and over its extensions.

use crate::random::{Random, for_seeds};
use crate::{afresh, control, problem, texts};
use freeideal::{Element, ErrorKind, Field, Reader, Remedy, Setting, Specialization, Submodule};
use std::cell::Cell;

/// Each field, with values at which no polynomial of a small problem is likely to vanish.
fn point(random: &mut Random) -> (&'static str, String) {
    let [a, b] = [0; 2].map(|_| random.0.u64(1 << 20..1 << 30));
    random.pick(&[
        ("Q(q)", format!("q = {a}/{b}")),
        ("Q(q)", format!("q = {a} + E(4)")),
        ("Q(q)", format!("q = ZmodpZObj({a}, 2305843009213693951)")),
        ("Q(p, q)", format!("q = {a}, p = {b}")),
        ("Q(p, q)", format!("p = q^7 + {a}")),
        ("CF(3)(q)", format!("q = {a}")),
        ("GF(2305843009213693951)(q)", format!("q = {a}")),
        ("GF(4)(q)", "q = Z(65536)".into()),
    ])
}

fn values_of(at: &Specialization, elements: &[Element]) -> Vec<Element> {
    elements.iter().map(|element| at.element(element, &control()).unwrap()).collect()
}

fn has_the_answers_there(generic: &Submodule, at: &Specialization) {
    let special = at.submodule(generic, &control()).unwrap();
    let [generic_basis, special_basis] = [generic, &special].map(|own| own.basis(&control()).unwrap());
    assert_eq!(values_of(at, generic_basis.groebner().elements()), special_basis.groebner().elements(), "{generic}");
    assert_eq!(generic.codimension(&control()).unwrap(), special.codimension(&control()).unwrap());
    if generic_basis.codimension().is_some() {
        let carried = at.representation(&generic.representation(&control()).unwrap(), &control()).unwrap();
        let there = special.representation(&control()).unwrap();
        assert_eq!(carried.matrices(&control()).unwrap(), there.matrices(&control()).unwrap());
    }
}

#[test]
fn a_generic_answer_at_a_random_point_is_the_answer_there() {
    for_seeds(300, |random| {
        let (field, values) = point(random);
        let (algebra, width) = (random.algebra_over(field), random.pick(&[1, 1, 2]));
        let generic = random.problem_in(&algebra, width);
        let at = &Specialization::parse(algebra.field(), &values).unwrap();
        has_the_answers_there(&generic, at);
        let special = at.submodule(&generic, &control()).unwrap();
        assert_eq!(generic.inner_rank(None, &control()).unwrap(), special.inner_rank(None, &control()).unwrap());
        let element = random.element_for(&generic);
        let remainder =
            generic.basis(&control()).unwrap().remainders(std::slice::from_ref(&element), &control()).unwrap();
        let there = special.basis(&control()).unwrap().remainders(&values_of(at, &[element]), &control()).unwrap();
        assert_eq!(values_of(at, &remainder), there);
    });
}

#[test]
fn so_is_one_under_relations() {
    for_seeds(60, |random| {
        let (field, values) = point(random);
        let relations = random.pick(&[
            "x^2 = (q - 1)*x + q, y^2 = (q - 1)*y + q, xyx = yxy",
            "(x - q)*(x + 1/q), (y - 2)*(y + q), xyxy = yxyx",
            "x^2 = q, y^2 = q + 1, xy = -yx",
            "x^3 = y^3 = 1, xy = qyx",
        ]);
        let generator = random.pick(&["0", "x - q", "x + 1", "x*y - q*y + 1"]);
        let generic = problem(&format!("field: {field}\n{generator}\nrelations:\n{relations}"));
        has_the_answers_there(&generic, &Specialization::parse(generic.algebra().field(), &values).unwrap());
    });
}

fn over(field: &str, problem: &Submodule) -> Submodule {
    let mut reader = Reader::new();
    reader.set(Setting::Field, field);
    reader.add_problem("test", problem.to_string());
    reader.read(&control()).unwrap().problems.remove(0)
}

#[test]
fn a_problem_keeps_its_answers_over_an_extension() {
    let has_member = Cell::new(0);
    for_seeds(400, |random| {
        let (own, extension) = random.pick(&[
            ("Q", "CF(12)"),
            ("Q", "Q[c]/(c^3 - 2)"),
            ("Q", "Q(q)"),
            ("CF(3)", "CF(15)"),
            ("CF(4)", "CF(4)(p, q)"),
            ("Q(q)", "Q(p, q)"),
            ("GF(2)", "GF(2)[c]/(c^20 + c^3 + 1)"),
            ("GF(3)", "GF(3)[c]/(c^2 + 1)"),
            ("GF(9)", "GF(81)(q)"),
        ]);
        let (algebra, width) = (random.algebra_over(own), random.pick(&[1, 1, 2]));
        let below = random.problem_in(&algebra, width);
        let above = over(extension, &below);
        let lifted = |elements: &[Element]| {
            over(extension, &Submodule::new(&algebra, width, elements).unwrap()).generators().to_vec()
        };
        let firsts = |problem: &Submodule| problem.basis(&control()).unwrap().firsts().to_vec();
        if !firsts(&below).is_empty() {
            assert_eq!(firsts(&above), lifted(&firsts(&below)), "{below}");
            has_member.set(has_member.get() + 1);
        }
        let answers = |problem: &Submodule| {
            let (problem, control) = (afresh(problem), &control());
            (
                problem.rank(control).unwrap(),
                problem.codimension(control).unwrap(),
                problem.inner_rank(None, control).unwrap(),
            )
        };
        assert_eq!(answers(&above), answers(&below), "{below}");
    });
    assert!(has_member.get() > 200);
}

#[test]
fn a_special_point_has_its_own_answer_and_a_pole_has_none() {
    let generic = problem("field: Q(p, q)\n(q - 1)*x - p\ny - q");
    let at = |values| Specialization::parse(generic.algebra().field(), values);
    let firsts = generic.basis(&control()).unwrap().firsts().to_vec();
    let pole = at("q = 1").unwrap().element(&firsts[0], &control()).unwrap_err();
    assert_eq!(pole.message(), "the denominator of -p/(q - 1) vanishes at q = 1");
    let special = at("p = 0, q = 1").unwrap().submodule(&generic, &control()).unwrap();
    assert_eq!(texts(special.generators()), ["0", "y - 1"]);
    assert_eq!(at("p = zeta3").unwrap().target().to_string(), "CF(3)(q)");
    for (values, reason) in [
        ("r = 1", "no parameter"),
        ("p = 1, p = 2", "twice"),
        ("p = t", "nor a scalar of Q(q)"),
        ("p", "are due"),
        ("p = 1/0", "division by zero"),
        ("p = q, q = p", "`q` gets a value"),
        ("p = E(3), q = Z(7)", "an earlier one"),
    ] {
        let error = at(values).unwrap_err();
        assert!(error.message().contains(reason) && error.location().is_some(), "{values}: {error}");
    }
    let [source, target] = ["GF(3)(q)", "GF(5)"].map(|name| name.parse::<Field>().unwrap());
    assert!(Specialization::new(&source, &[("q", target.integer(1))]).unwrap_err().message().contains("does not hold"));
}

#[test]
fn a_letter_that_stands_only_as_a_parameter_would_gets_a_hint() {
    for (relations, names) in [
        ("s^2 = (q - 1)*s + q, t^2 = (q - 1)*t + q, sts = tst", Some("q")),
        ("(s - q)*(s + 1), (t - q)*(t + 1), sts = tst", Some("q")),
        ("(s - p)*(s - q), (t - p)*(t - q), sts = tst", Some("p, q")),
        ("x^4 = y^4 = 1, xy = qyx", Some("q")),
        ("a^2 = b^3 = 1", None),
        ("xy = yx", None),
        ("sts = tst", None),
        ("a^2 = b^3 = (ab)^7 = 1", None),
    ] {
        let error =
            problem(&format!("relations: {relations}")).codimension(&control().with_dimension_limit(500)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Dimension);
        let hint = error.hint().unwrap_or_default();
        let suggested = hint.split_once("field: Q(").and_then(|(_, rest)| rest.split(')').next());
        assert_eq!(suggested, names, "{relations}");
        assert_eq!(error.remedy() == Some(Remedy::Set("field")), names.is_some());
    }
}
