//! Certificates are accepted when true, and rejected when tampered with.

use crate::random::for_problems;
use crate::{control, problem};
use freeideal::{Certificate, Limits};
use serde_json::{Value, json};

fn verdict(stored: &Value) -> Result<(), String> {
    Certificate::from_json(&stored.to_string(), Limits::default(), &control()).unwrap().verify(&control()).unwrap()
}

fn stored(problem: &freeideal::Submodule) -> Value {
    serde_json::from_str(&problem.certificate(&control()).unwrap().to_json().unwrap()).unwrap()
}

#[test]
fn true_certificates_pass_and_any_changed_element_fails() {
    for_problems(250, |random, problem| {
        let certificate = stored(problem);
        assert_eq!(verdict(&certificate), Ok(()));
        for key in ["generators", "firsts", "seconds"] {
            let (mut tampered, change) =
                (certificate.clone(), random.element(problem.algebra(), problem.width(), 1, 2));
            if let Value::String(text) = tampered[key].as_array_mut().unwrap().last_mut().unwrap_or(&mut Value::Null) {
                *text = format!("{text} + {change}");
                assert!(verdict(&tampered).is_err(), "{key}");
            }
        }
    });
}

#[test]
fn each_kind_of_false_claim_is_named() {
    let certificate = stored(&problem("field: GF(2)\norder: shortlex(y^-1, x^-1, x, y)\ny^-2 + y + x, x*y^-1 + y"));
    let swapped = json!([[[1, "1"]], [[0, "1"]]]);
    let changes = [
        (json!({"rank": 3}), "rank"),
        (json!({"codimension": 5}), "codimension"),
        (json!({"order": "shortlex(y, x, x^-1, y^-1)"}), "first"),
        (json!({"side": "left"}), "second"),
        (json!({"firsts_in_generators": [[[0, "1"]], [[7, "1"]]]}), "missing position"),
        (json!({"generators_in_firsts": [[[0, "1"]], [[1, "x"]]]}), "generator 2"),
        (json!({"generators": ["y^-2 + y + x", "x*y^-1 + y", "x + 1"]}), "combinations"),
        (json!({"seconds": ["y^2 + x", "x*y + x + y^-1"]}), "not the second"),
        (json!({"seconds": [null, "x*y + x + y^-1"]}), "last letter"),
        (
            json!({"firsts": ["x*y^-1 + y", "y^-2 + y + x"], "seconds": ["y^2 + x", "x*y + x + y^-1"], "firsts_in_generators": swapped, "generators_in_firsts": swapped}),
            "not above",
        ),
    ];
    for (change, reason) in changes {
        let mut tampered = certificate.clone();
        tampered.as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
        assert!(verdict(&tampered).is_err_and(|found| found.contains(reason)), "{change}: {:?}", verdict(&tampered));
    }
}

/// A certificate over Q on x and y in which the firsts are the generators, with these claims changed.
#[cfg(debug_assertions)]
fn forged(firsts: &[&str], seconds: Value, changes: Value) -> Certificate {
    let identity: Vec<_> = (0..firsts.len()).map(|position| json!([[position, "1"]])).collect();
    let mut forgery = stored(&problem("letters: x, y\n0"));
    let claims = json!({
        "generators": firsts, "firsts": firsts, "seconds": seconds, "rank": firsts.len(),
        "firsts_in_generators": identity, "generators_in_firsts": identity,
    });
    for claims in [claims, changes] {
        forgery.as_object_mut().unwrap().extend(claims.as_object().unwrap().clone());
    }
    Certificate::from_json(&forgery.to_string(), Limits::default(), &control()).unwrap()
}

#[test]
#[cfg(debug_assertions)]
fn each_check_has_a_forgery_that_it_alone_rejects() {
    use freeideal::testing::{Check::*, Role::*};
    let changed = |changes| forged(&["x - 1"], json!(["x^-1 - 1"]), changes);
    let basis = |firsts: &[&str], seconds: &[&str]| forged(firsts, json!(seconds), json!({}));
    assert_eq!(changed(json!({})).verify(&control()).unwrap(), Ok(()));
    let forgeries = [
        (Rank, changed(json!({"rank": 2})), "rank"),
        (
            OneCombinationEach(First),
            changed(json!({"generators": [], "generators_in_firsts": [], "firsts_in_generators": []})),
            "1 firsts have 0",
        ),
        (OneCombinationEach(Generator), changed(json!({"generators": ["x - 1", "y"]})), "2 generators have 1"),
        (KnownPositions(First), changed(json!({"firsts_in_generators": [[[0, "1"], [1, "x"]]]})), "missing position"),
        (
            KnownPositions(Generator),
            changed(json!({"generators_in_firsts": [[[0, "1"], [1, "x"]]]})),
            "missing position",
        ),
        (
            AddsUp(First),
            changed(json!({"generators": ["x^2 - 1"], "generators_in_firsts": [[[0, "x + 1"]]]})),
            "for first 1 does not add up",
        ),
        (
            AddsUp(Generator),
            changed(json!({"generators": ["x - 1", "y"], "generators_in_firsts": [[[0, "1"]], []]})),
            "for generator 2 does not add up",
        ),
        (Monic(First), basis(&["2*x - 2"], &["x^-1 - 1"]), "first 1 is not monic"),
        (Monic(Second), basis(&["x - 1"], &["2*x^-1 - 2"]), "second 1 is not monic"),
        (NoEarlierHead(First), basis(&["x - 1", "y*x - y + x - 1"], &["x^-1 - 1", "y*x^-1 - y"]), "first 2 holds"),
        (NoEarlierHead(Second), basis(&["x - 1", "y*x - y"], &["x^-1 - 1", "y*x^-1 - y + x^-1 - 1"]), "second 2 holds"),
        (FirstsAscend, basis(&["y*x - y", "x - 1"], &["y*x^-1 - y", "x^-1 - 1"]), "the one before"),
        (HasSecond, forged(&["1"], json!(["x"]), json!({"codimension": 0})), "last letter"),
        (SecondAboveFirst, basis(&["x^-1 - 1"], &["x - 1"]), "that of its first"),
        (Condition2, basis(&["x - 1"], &["x^-1 - 2"]), "condition 2"),
        (
            IsTheSecond,
            forged(
                &["y^-2 + y + x", "x*y^-1 + y"],
                json!(["y^2 + x", "x*y + x + y^-1"]),
                json!({"field": "GF(2)", "order": "shortlex(y^-1, x^-1, x, y)"}),
            ),
            "second 1 is not the second",
        ),
        (Condition3, basis(&["x - 1", "x*y^2 - x^3"], &["x^-1 - 1", "x^3*y^-1 - x*y"]), "condition 3"),
        (Codimension, changed(json!({"codimension": 1})), "codimension"),
    ];
    for (check, forgery, reason) in forgeries {
        let verdict = forgery.verify(&control()).unwrap();
        assert!(verdict.as_ref().is_err_and(|found| found.contains(reason)), "{check:?}: {verdict:?}");
        assert_eq!(check.waived(&forgery, &control()).unwrap(), Ok(()), "{check:?}");
    }
    assert_eq!(basis(&["0"], &["x"]).verify(&control()).unwrap(), Err("first 1 is zero".into()));
}

#[test]
fn a_later_format_is_refused() {
    let mut later = stored(&problem("x - 1"));
    later["version"] = json!(3);
    assert!(
        Certificate::from_json(&later.to_string(), Limits::default(), &control())
            .unwrap_err()
            .message()
            .contains("version 3")
    );
}
