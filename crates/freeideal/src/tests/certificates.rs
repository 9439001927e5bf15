//! Certificates are accepted when true, and rejected when tampered with.

use super::random::for_problems;
use super::{control, problem};
use crate::{Certificate, Limits};
use serde_json::{Value, json};

fn verdict(stored: &Value) -> Result<(), String> {
    Certificate::from_json(&stored.to_string(), Limits::default(), &control()).unwrap().verify(&control()).unwrap()
}

fn stored(problem: &crate::Submodule) -> Value {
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

#[test]
fn a_later_format_is_refused() {
    let mut later = stored(&problem("x - 1"));
    later["version"] = json!(2);
    assert!(
        Certificate::from_json(&later.to_string(), Limits::default(), &control())
            .unwrap_err()
            .message()
            .contains("version 2")
    );
}
