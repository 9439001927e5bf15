//! The worked examples of Seidel's paper, with its misprints mended.

use crate::{control, problem, texts};
use freeideal::{Algebra, Basis, Crs, Field, Step, Word};
use std::cmp::Ordering;

const SHORTLEX: &str = "shortlex(y^-1, x^-1, x, y)";
const TWO_STAGES: &str = "field: GF(2)\norder: shortlex(y^-1, x^-1, x, y)\ny^-2 + y + x, x*y^-1 + y";

fn basis(text: &str) -> Basis {
    problem(text).basis(&control()).unwrap()
}

fn under(order: &str, generators: &str) -> Basis {
    basis(&format!("letters: x, y\norder: {order}\n{generators}"))
}

fn least_words(basis: &Basis, count: usize) -> String {
    basis.transversal().words().take(count).map(|word| word.unwrap().to_string()).collect::<Vec<_>>().join(" ")
}

fn remainder(basis: &Basis, element: &str) -> String {
    basis.remainder(&basis.algebra().parse(element).unwrap(), &control()).unwrap().to_string()
}

fn neighbors(basis: &Basis) -> Vec<String> {
    texts(&basis.transversal().neighbors().unwrap())
}

#[test]
fn the_least_words_of_shortlex() {
    assert_eq!(least_words(&under(SHORTLEX, ""), 10), "1 y^-1 x^-1 x y y^-2 y^-1*x^-1 y^-1*x x^-1*y^-1 x^-2");
}

#[test]
fn an_order_in_which_a_word_has_infinitely_many_below_it() {
    let zero = under(&format!("tree({{x}}; {SHORTLEX})"), "");
    assert_eq!(least_words(&zero, 4), "1 x x^2 x^3");
    assert_eq!(zero.algebra().parse("y^-1 + x^1000 + x^-1").unwrap().to_string(), "x^-1 + y^-1 + x^1000");
}

#[test]
fn the_two_orders_on_sets_treat_inclusion_oppositely() {
    let algebra = Algebra::new(Field::rationals(), ["x", "y"]).unwrap();
    let words = ["1", "x", "y"].map(|word| algebra.parse_word(word).unwrap());
    assert_eq!(algebra.order().compare_by_max(&words[..2], &words).unwrap(), Ordering::Less);
    assert_eq!(algebra.order().compare_by_min(&words[..2], &words).unwrap(), Ordering::Greater);
    assert_eq!(algebra.order().compare_by_max(&words[..2], &words[2..]).unwrap(), Ordering::Less);
    assert_eq!(algebra.order().compare_by_min(&words[..1], &words[1..]).unwrap(), Ordering::Less);
    assert_eq!(algebra.order().compare_by_min(&[Word::default()], &words[..1]).unwrap(), Ordering::Equal);
}

#[test]
fn the_minimal_transversal_depends_on_the_order() {
    assert_eq!(least_words(&basis("x^2 - 1"), 9), "1 x");
    assert_eq!(least_words(&basis("order: shortlex(x^-1, x)\nx^2 - 1"), 9), "1 x^-1");
}

#[test]
fn a_word_smaller_than_its_remainder_and_least_words_that_are_not_prefix_closed() {
    let ideal = under("start(1, x, x*y, y)", "x - 1");
    assert_eq!([remainder(&ideal, "x*y"), remainder(&ideal, "x")], ["y", "1"]);
    assert_eq!(ideal.algebra().parse("x*y + y").unwrap().to_string(), "y + x*y");
    assert!(!ideal.algebra().order().is_known_suffix_invariant());
}

#[test]
fn a_smaller_ideal_need_not_have_a_larger_transversal() {
    let order = "start(1, x, x*y, x*y^-1, y, y^-1)";
    assert_eq!(neighbors(&under(order, "x - 1")), ["x", "x^-1"]);
    assert_eq!(neighbors(&under(order, "(x - 1)*(y - 1)")), ["y", "y^-1"]);
}

#[test]
fn the_exposure_process_of_the_zero_the_improper_and_the_augmentation_ideal() {
    assert_eq!(under(SHORTLEX, "0").rank(), 0);
    assert_eq!((texts(under(SHORTLEX, "x").firsts()), under(SHORTLEX, "x").seconds()), (vec!["1".into()], &[None][..]));
    assert_eq!(texts(under("start(1, x, x*y, y)", "x*y - 1, x - 1").firsts()), ["x - 1", "y - 1"]);
}

#[test]
fn the_ideal_of_ordinal_omega_plus_one_cut_off() {
    let ideal = under("tree(x*{x}*y; shortlex(y, x, y^-1, x^-1))", "y - 1, x*y - x, x^2*y - x^2, x^3*y - x^3");
    assert_eq!(texts(ideal.firsts()), ["x*y - x", "x^2*y - x^2", "x^3*y - x^3", "y - 1"]);
    assert_eq!(neighbors(&ideal.stage(2).unwrap()), ["x*y", "x^2*y", "x*y^-1", "x^2*y^-1"]);
}

#[test]
fn why_seconds_are_needed() {
    assert_eq!(texts(under("start(1, x)", "x - 1").seconds().iter().flatten()), ["x^-1 - 1"]);
}

#[test]
fn two_stages_over_the_field_of_two_elements() {
    let ideal = basis(TWO_STAGES);
    assert_eq!(
        texts(ideal.groebner().elements()),
        ["y^-2 + y + x", "y^2 + x*y + y^-1", "x*y^-1 + y", "x*y + x + y^-1"]
    );
    assert_eq!(neighbors(&ideal.stage(1).unwrap()), ["y^-2", "y^2"]);
    assert_eq!(neighbors(&ideal), ["y^-2", "x*y^-1", "x*y", "y^2"]);
    assert_eq!(ideal.matrix(&control()).unwrap().iter().map(texts).collect::<Vec<_>>(), [["y", "y"], ["0", "y"]]);
}

#[test]
fn the_reduced_system_and_reinerts_pairs_of_the_two_stages() {
    let ideal = basis(TWO_STAGES);
    assert_eq!(remainder(&ideal, "y^2"), "x");
    assert_eq!(texts(ideal.reduced(&control()).unwrap().elements())[3], "y^2 + x");
    let pairs: Vec<_> =
        ideal.paired(&control()).unwrap().iter().map(|(f, s)| texts([f].into_iter().chain(s))).collect();
    assert_eq!(pairs, [["y^-2 + y + x", "y^2 + x*y + y^-1"], ["x*y^-1 + y^-2 + x", "x*y + x + y^-1"]]);
    assert!(Crs::check(&problem(TWO_STAGES), &control()).unwrap().is_err());
}

#[test]
fn the_second_of_a_second_need_not_be_the_element() {
    let zero = basis("letters: x");
    let second = zero.second_of(&zero.algebra().parse("x^6 + x").unwrap(), &control()).unwrap();
    assert_eq!(texts([&second, &zero.second_of(&second, &control()).unwrap()]), ["x^5 + 1", "x^4 + x^-1"]);
}

#[test]
fn weighted_shortlex_orders() {
    assert_eq!(
        least_words(&under(&format!("weighted(x=2, y=2; {SHORTLEX})"), ""), 30),
        least_words(&under(SHORTLEX, ""), 30)
    );
    assert_eq!(
        least_words(&under(&format!("weighted(x=1, x^-1=4, y=4; {SHORTLEX})"), ""), 9),
        "1 x x^2 x^3 y^-1 x^-1 y x^4 y^-1*x"
    );
    let tuples = under(&format!("weighted(x=(1, 0), y=(0, 1); {SHORTLEX})"), "");
    assert_eq!(least_words(&tuples, 5), "1 y^-1 y y^-2 y^2");
    assert!(tuples.algebra().order().is_known_suffix_invariant());
}

#[test]
fn an_element_that_is_not_exposure_extending_and_its_orbit_reduction() {
    let (zero, mut steps) = (basis("letters: x"), Vec::new());
    assert_eq!(zero.extended(&zero.algebra().parse("x^3 - x").unwrap(), &control()).unwrap(), None);
    let ideal = problem("x^3 - x").basis_by_paper(Some(&mut |step| steps.push(step)), &control()).unwrap();
    let orbit =
        steps.iter().filter_map(|step| if let Step::Replace { second, .. } = step { Some(second) } else { None });
    assert_eq!(texts(orbit), ["x^2 - 1", "x^-1 - x"]);
    assert_eq!(texts(ideal.groebner().elements()), ["x^-1 - x", "x^2 - 1"]);
}

#[test]
fn each_condition_on_a_reducing_system_is_named_where_it_fails() {
    use freeideal::CrsCondition::*;
    let cases = [
        ("x - 1, 2*x^-1 - 2", Monic, 1),
        ("x - 1, 0", Monic, 1),
        ("x - 1, x^-1 - 1, x - 2", DistinctHeads, 2),
        ("x - 1, x^-1 - 2", Closed, 0),
        ("x - 1, x^-1 - 1, x*y - x, x*y^-1 - x", Supported, 2),
    ];
    for (text, condition, element) in cases {
        let violation = Crs::check(&problem(text), &control()).unwrap().unwrap_err();
        assert_eq!((violation.condition, violation.element), (condition, element), "{text}");
    }
}
