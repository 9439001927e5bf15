//! Which methods the plan takes, by the shape of the generators or by force.

use crate::engine::by_paper;
use crate::random::{Random, for_problems};
use crate::{afresh, control, problem};
use freeideal::{Algebra, Control, Field, Strategy, Submodule};
use std::sync::{Arc, Mutex};

const ON_TRIAL: &str = "the paper's algorithm, within a budget";
const INTERREDUCE: &str = "the paper's algorithm under shortlex, within a budget";
const GRAPH_FOLD: &str = "fold on a graph";
const SPARSE_FOLD: &str = "fold by sparse elimination";
const LINEAR_WALK: &str = "walk by linear algebra, and pair";

pub fn methods<T>(strategy: Strategy, ask: impl FnOnce(&Control) -> freeideal::Result<T>) -> Vec<&'static str> {
    let named = Arc::new(Mutex::new(Vec::new()));
    let log = named.clone();
    ask(&control().with_strategy(strategy).with_method_log(move |method| log.lock().unwrap().push(method))).unwrap();
    named.lock().unwrap().clone()
}

fn for_basis(problem: &Submodule) -> Vec<&'static str> {
    methods(Strategy::Automatic, |control| problem.basis(control))
}

fn for_rank(problem: &Submodule) -> Vec<&'static str> {
    methods(Strategy::Automatic, |control| problem.rank(control))
}

#[test]
fn each_shape_takes_its_methods() {
    let few = problem("x*y + x + 1, y^2 - x");
    assert_eq!(for_rank(&few), [GRAPH_FOLD, SPARSE_FOLD]);
    assert_eq!(for_basis(&few), [ON_TRIAL]);

    assert_eq!(for_basis(&problem("x^100 - 1, y^2 - x")), [GRAPH_FOLD, "walk on a graph, and pair"]);

    let long = "field: GF(7)\nx^2000 + x + 1";
    assert_eq!(for_basis(&problem(long)), [INTERREDUCE]);
    assert_eq!(for_basis(&problem(&format!("order: weighted(x=1, x^-1=2)\n{long}"))), [ON_TRIAL]);
    let asked_twice = problem(long);
    assert_eq!(for_rank(&asked_twice), [INTERREDUCE]);
    assert_eq!(for_basis(&asked_twice), [""; 0]);

    let algebra = Algebra::new(Field::finite(101).unwrap(), ["x", "y"]).unwrap();
    let dense = Random::new(0).finite_codimension(&algebra, 1, 40);
    assert_eq!(for_basis(&dense), [GRAPH_FOLD, SPARSE_FOLD, "fold in rounds", LINEAR_WALK]);
}

#[test]
fn a_try_that_passes_its_budget_is_not_repeated() {
    let tower = crate::scale::tower(16);
    assert_eq!(for_basis(&tower).into_iter().filter(|method| method.contains("paper")).count(), 1);
    assert_eq!(for_rank(&tower), [""; 0]);
}

#[test]
fn a_forced_strategy_is_taken() {
    let forced = |strategy, text| methods(strategy, |control| problem(text).basis(control));
    let (graph, linear) = ("x^3 - 1, y - x", "x*y + x + 1, y^2 - x");
    assert_eq!(forced(Strategy::Paper, graph), ["the paper's algorithm"]);
    assert_eq!(forced(Strategy::Interreduce, linear), [INTERREDUCE, GRAPH_FOLD, SPARSE_FOLD, LINEAR_WALK]);
    assert_eq!(forced(Strategy::Fold, graph), [GRAPH_FOLD, "walk on a graph, and pair"]);
    assert_eq!(forced(Strategy::Sparse, graph), [GRAPH_FOLD, LINEAR_WALK]);
    assert_eq!(forced(Strategy::Sparse, linear), [GRAPH_FOLD, SPARSE_FOLD, LINEAR_WALK]);
    assert!(forced(Strategy::Dense, linear).contains(&"fold in rounds"));
}

#[test]
fn small_problems_get_one_try_at_most() {
    for_problems(300, |_, problem| {
        // With parameters, even these are first solved at places.
        if !problem.algebra().field().parameters().is_empty() {
            return;
        }
        let taken = [for_basis(problem), for_rank(problem)].concat();
        assert!(taken.iter().filter(|method| method.contains("paper")).count() <= 1, "{taken:?}");
    });
}

#[test]
fn bulky_generators_that_collapse_are_interreduced_once_to_the_same_submodule() {
    let mut interreduced = 0;
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let algebra = random.order(&Algebra::new(Field::finite(101).unwrap(), ["x", "y"]).unwrap());
        let short = algebra.ideal(&[0; 3].map(|_| random.element(&algebra, 1, 4, 6))).unwrap();
        let bulky = random.mixed(&short, 32);
        // Among many short generators, the bulky ones are interreduced apart.
        let members: Vec<_> = (0..seed % 2 * 70).map(|_| random.member(&short)).collect();
        let bulky = algebra.ideal(&[bulky.generators(), &members].concat()).unwrap();

        assert_eq!(afresh(&bulky).rank(&control()).unwrap(), by_paper(&short).rank());
        let taken = [for_basis(&bulky), for_rank(&bulky)].concat();
        assert_eq!(bulky.basis(&control()).unwrap(), by_paper(&short));
        let count = |method| taken.iter().filter(|&&taken| taken == method).count();
        assert!(count(INTERREDUCE) <= 1 && count(ON_TRIAL) <= 1, "{taken:?}");

        let terms =
            |elements: &[freeideal::Element]| elements.iter().map(freeideal::Element::term_count).sum::<usize>();
        let collapses = 10 * terms(by_paper(&short).firsts()) < terms(bulky.generators());
        // Had its budget run out, or its result been refused, a fold would have followed.
        interreduced += usize::from(collapses && taken[0] == INTERREDUCE && count(GRAPH_FOLD) == 0);
    }
    assert!(interreduced > 0);
}
