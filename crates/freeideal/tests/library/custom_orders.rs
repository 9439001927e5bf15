//! Orders and modules that the caller supplies as functions, and the control.

use crate::random::for_problems;
use crate::words::is_rooted;
use crate::{control, problem, texts};
use freeideal::{Algebra, BasisStream, Control, ErrorKind, Field, Letter, Scalar, Side, Submodule, Word};
use std::cmp::Ordering;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::ControlFlow;

#[test]
fn a_built_in_order_given_as_a_function_yields_the_same_basis() {
    for_problems(200, |_, problem| {
        let order = problem.algebra().order().clone();
        if !is_rooted(problem.algebra()) {
            let custom =
                problem.in_algebra(&problem.algebra().with_custom_order(move |a, b| Ok(order.compare(a, b)?))).unwrap();
            let elements = |problem: &Submodule| texts(problem.basis(&control()).unwrap().groebner().elements());
            assert_eq!(elements(&custom), elements(problem));
        }
    });
}

#[test]
fn an_order_that_breaks_the_prefix_rule_or_fails_is_an_error() {
    let ideal = problem("x*y - y + 1");
    let error = |compare: fn(&Word, &Word) -> Result<Ordering, freeideal::CallbackError>| {
        ideal.in_algebra(&ideal.algebra().with_custom_order(compare)).unwrap().basis(&control()).unwrap_err()
    };
    assert!(error(|a, b| Ok(b.letters().cmp(a.letters()))).message().contains("before its prefix"));
    assert!(error(|a, b| Ok(a.len().cmp(&b.len()))).message().contains("equal"));
    let failure = error(|_, _| Err("no idea".into()));
    assert_eq!(
        (failure.kind(), std::error::Error::source(&failure).unwrap().to_string()),
        (ErrorKind::Callback, "no idea".into())
    );
}

#[test]
fn an_order_that_is_not_transitive_never_yields_a_wrong_submodule() {
    for_problems(300, |_, problem| {
        let erratic = problem.algebra().with_custom_order(|a, b| {
            let (low, high) = if a.letters() < b.letters() { (a, b) } else { (b, a) };
            let flips = BuildHasherDefault::<DefaultHasher>::default().hash_one((low, high)) % 4 == 0;
            Ok(a.len().cmp(&b.len()).then(if flips {
                b.letters().cmp(a.letters())
            } else {
                a.letters().cmp(b.letters())
            }))
        });
        let patient = Control::new().with_timeout(std::time::Duration::from_millis(200));
        if let Ok(basis) = problem.in_algebra(&erratic).unwrap().basis(&patient) {
            let firsts = Submodule::new(problem.algebra(), problem.width(), basis.firsts()).unwrap();
            assert_eq!(firsts.basis(&control()).unwrap(), problem.basis(&control()).unwrap());
            assert_eq!(basis.rank(), firsts.rank(&control()).unwrap());
        }
    });
}

fn plane_kernel(algebra: &Algebra) -> BasisStream {
    let one = algebra.field().integer(1);
    let origin = vec![([0i64; 2], one.clone())];
    let translate = move |point: &[i64; 2], letter: Letter| {
        let mut moved = *point;
        moved[letter.index()] += if letter.is_inverse() { -1 } else { 1 };
        Ok(vec![(moved, one.clone())])
    };
    BasisStream::annihilator(algebra, vec![origin], translate).unwrap()
}

#[test]
fn the_kernel_of_the_map_to_the_plane_streams_as_the_basis_of_its_own_initial_segments() {
    let algebra = Algebra::new(Field::rationals(), ["x", "y"]).unwrap();
    let (firsts, seconds): (Vec<_>, Vec<_>) = plane_kernel(&algebra).take(60).map(Result::unwrap).unzip();
    assert_eq!(texts(&firsts[..4]), ["y*x - x*y", "y*x^-1 - x^-1*y", "y^-1*x - x*y^-1", "y^-1*x^-1 - x^-1*y^-1"]);
    let basis = algebra.ideal(&firsts).unwrap().basis(&control()).unwrap();
    assert_eq!((basis.firsts(), basis.seconds()), (&firsts[..], &seconds[..]));
    // The squares of the grid generate the kernel, and those near the origin have come.
    assert!(basis.submodule().contains(&algebra.parse("x^-2*y*([x,y] - 1)").unwrap(), &control()).unwrap());
}

#[test]
fn the_stream_of_a_finite_module_ends_with_the_basis() {
    for_problems(150, |random, problem| {
        let expected = random.finite_codimension(problem.algebra(), problem.width(), 3).basis(&control()).unwrap();
        let (quotient, algebra) = (expected.clone(), problem.algebra().clone());
        let image = move |element: &freeideal::Element| -> Vec<((usize, Word), Scalar)> {
            let terms = quotient.remainder(element, &control()).unwrap().terms().unwrap();
            terms.into_iter().map(|term| ((term.component, term.word), term.coefficient)).collect()
        };
        let (one, width) = (algebra.field().integer(1), problem.width());
        let monomial = move |component, word| {
            freeideal::Element::from_terms(
                &algebra,
                width,
                [freeideal::Term { coefficient: one.clone(), component, word }],
            )
            .unwrap()
        };
        let (vectors, side) = (
            (0..width).map(|component| image(&monomial(component, Word::default()))).collect(),
            problem.algebra().side(),
        );
        let stream = BasisStream::annihilator(problem.algebra(), vectors, move |(component, word), letter| {
            let letter = Word::from_iter([letter]);
            Ok(image(&monomial(*component, if side == Side::Right { word.times(&letter) } else { letter.times(word) })))
        });
        let (firsts, seconds): (Vec<_>, Vec<_>) = stream.unwrap().map(Result::unwrap).unzip();
        assert_eq!((expected.firsts(), expected.seconds()), (&firsts[..], &seconds[..]));
    });
}

#[test]
fn a_stream_that_is_no_module_or_was_stopped_does_not_pass_for_complete() {
    let algebra = Algebra::new(Field::rationals(), ["x"]).unwrap();
    let stream = |step: fn(Letter) -> i64| {
        let one = algebra.field().integer(1);
        BasisStream::annihilator(&algebra, vec![vec![(0, one.clone())]], move |n, letter| {
            Ok(vec![(n + step(letter), one.clone())])
        })
        .unwrap()
    };
    assert!(stream(|_| 1).next_with(&control()).unwrap_err().message().contains("undo"));
    let (mut free, stopping) = (
        stream(|letter| if letter.is_inverse() { -1 } else { 1 }),
        control().with_observer(|_| ControlFlow::Break(())),
    );
    assert_eq!(free.next_with(&stopping).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(free.next_with(&control()).is_err());
}

#[test]
fn a_stopped_computation_leaves_the_submodule_usable() {
    let (ideal, cancelled) = (problem("(x*y)^50000 - 1, y^3 - 1"), control());
    cancelled.cancel();
    assert_eq!(ideal.basis(&cancelled).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(ideal.basis(&control()).unwrap().rank(), 2);
}
