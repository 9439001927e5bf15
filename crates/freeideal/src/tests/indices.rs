//! A computation that outgrows its indices fails with a limit. It neither panics nor answers wrongly.

use super::random::for_problems;
use super::{afresh, control, problem};
use crate::index::{Index, TEST_CAPACITY};
use crate::word::WordId;
use crate::{Element, ErrorKind, Result, Strategy, Submodule};
use std::cell::RefCell;
use std::collections::BTreeSet;

#[test]
#[cfg(target_pointer_width = "64")]
fn no_position_is_truncated_to_32_bits() {
    let last = u32::MAX as usize - 1;
    assert_eq!(WordId::new(last).unwrap().position(), last);
    assert_eq!([last + 1, 1 << 32].map(|position| WordId::new(position).unwrap_err().kind()), [ErrorKind::Limit; 2]);

    let algebra = problem("x").algebra().clone();
    assert_eq!(Submodule::new(&algebra, 1 << 33, &[]).unwrap_err().kind(), ErrorKind::Limit);
    let term = crate::Term { component: 1 << 32, ..algebra.one().head_term().unwrap().unwrap() };
    assert_eq!(Element::from_terms(&algebra, 1 << 33, [term]).unwrap_err().kind(), ErrorKind::Limit);
}

fn with_capacity<T>(capacity: usize, compute: impl FnOnce() -> Result<T>) -> Result<T> {
    let usual = TEST_CAPACITY.replace(capacity);
    let result = compute();
    TEST_CAPACITY.set(usual);
    result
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
