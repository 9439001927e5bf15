//! A computation that outgrows its indices fails with a limit. It neither panics nor answers wrongly.

use crate::random::for_problems;
use crate::{afresh, control, problem};
use freeideal::testing::with_capacity;
use freeideal::{Element, ErrorKind, Result, Strategy, Submodule};
use std::cell::RefCell;
use std::collections::BTreeSet;

#[test]
#[cfg(target_pointer_width = "64")]
fn no_component_is_truncated_to_32_bits() {
    let algebra = problem("x").algebra().clone();
    assert_eq!(Submodule::new(&algebra, 1 << 33, &[]).unwrap_err().kind(), ErrorKind::Limit);
    let term = freeideal::Term { component: 1 << 32, ..algebra.one().head_term().unwrap().unwrap() };
    assert_eq!(Element::from_terms(&algebra, 1 << 33, [term]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn with_few_indices_every_answer_is_right_or_a_limit() {
    let exhausted = RefCell::new(BTreeSet::new());
    for_problems(600, |random, problem| {
        let dividend = random.element_for(problem);
        let (_, strategy) = random.pick(&Strategy::ALL);
        let forced = &control().with_strategy(strategy);
        let answers = |problem: &Submodule| -> Result<_> {
            let invariants = (problem.rank(forced)?, problem.contains(&dividend, forced)?);
            let basis = problem.basis(forced)?;
            Ok((invariants, basis.remainder(&dividend, forced)?, basis.matrix(forced)?, basis))
        };
        let expected = answers(&afresh(problem)).unwrap();
        for capacity in [4, 6, 9, 13, 19, 28, 42, 64] {
            let problem = afresh(problem);
            match with_capacity(capacity, || answers(&problem)) {
                Ok(found) => assert_eq!(found, expected),
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
                    exhausted.borrow_mut().insert(error.message().split("2^32 ").last().unwrap().to_string());
                }
            }
        }
    });
    for things in ["words", "vertices", "edges", "coefficients", "columns and words"] {
        assert!(exhausted.borrow().contains(things), "{things} never ran out: {exhausted:?}");
    }
}
