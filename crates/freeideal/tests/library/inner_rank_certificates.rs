//! Certificates for inner ranks: the true ones pass, and no forgery does.

use crate::inner_ranks::{inside, submodule_of_a_product};
use crate::random::{for_problems, for_seeds};
use crate::{control, problem};
use freeideal::{InnerRankCertificate, Limits, Result, Submodule};
use serde_json::{Value, json};

fn stored(submodule: &Submodule, ambient: Option<&Submodule>) -> Value {
    serde_json::from_str(&submodule.inner_rank_certificate(ambient, &control()).unwrap().to_json().unwrap()).unwrap()
}

fn read(stored: &Value) -> Result<InnerRankCertificate> {
    InnerRankCertificate::from_json(&stored.to_string(), Limits::default(), &control())
}

/// Why the certificate is refused or rejected, once it has these values.
fn flaw(stored: &Value, changes: Value) -> String {
    let mut forged = stored.clone();
    forged.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    match read(&forged) {
        Ok(certificate) => certificate.verify(&control()).unwrap().expect_err("a forgery passes"),
        Err(error) => error.to_string(),
    }
}

fn proves_its_inner_rank(submodule: &Submodule, ambient: Option<&Submodule>) {
    let stored = stored(submodule, ambient);
    let certificate = read(&stored).unwrap();
    assert_eq!(certificate.verify_for(submodule, ambient, &control()).unwrap(), Ok(()));
    assert_eq!(certificate.inner_rank(), submodule.inner_rank(ambient, &control()).unwrap());

    // One more factor keeps the upper bound true, so only the matrices can tell.
    let longer = |key: &str, item| [stored[key].as_array().cloned().unwrap_or_default(), vec![item]].concat();
    let changes = json!({
        "inner_rank": certificate.inner_rank() + 1,
        "factors": longer("factors", json!("0")),
        "factors_in_ambient": longer("factors_in_ambient", json!([])),
    });
    assert!(flaw(&stored, changes).contains("fewer factors would allow"));
}

#[test]
fn true_certificates_pass_and_prove_no_greater_rank() {
    for_seeds(300, |random| proves_its_inner_rank(&submodule_of_a_product(random), None));
    for_problems(200, |random, ambient| proves_its_inner_rank(&inside(random, ambient), Some(ambient)));
}

#[test]
fn each_claim_is_checked() {
    let skew = stored(&problem("(0, x, y)\n(-x, 0, 1/5)\n(-y, -1/5, 0)"), None);
    let unit = json!([["1", "0"], ["0", "1"]]);
    for (changes, reason) in [
        (json!({"inner_rank": 2}), "with 3 factors"),
        (json!({"generators_in_factors": []}), "0 combinations"),
        (json!({"generators_in_factors": [[], [], [[3, "1"]]]}), "missing position 3"),
        (json!({"generators_in_factors": [[], [], []]}), "generator 1 does not add up"),
        (json!({"matrices": {}, "matrix_size": 1}), "the rank is 2"),
        (json!({"matrices": {"x": unit, "y": [["1", "2"], ["3", "4"]]}, "matrix_size": 2}), "the rank is 4"),
        (json!({"matrices": {"x": [["1", "2"], ["2", "4"]]}, "matrix_size": 2}), "x is singular"),
        (json!({"matrices": {"x": [["y"]]}, "matrix_size": 1}), "x has an entry outside"),
        (json!({"matrices": {"z": unit}, "matrix_size": 2}), "not a letter"),
        (json!({"matrices": {"x": unit}, "matrix_size": 3}), "not 3 by 3"),
        (json!({"matrices": {}, "matrix_size": 0}), "the size 0"),
        (json!({"matrices": {}, "matrix_size": 1u64 << 40}), "cannot have the size"),
        (json!({"matrices": {}, "matrix_field": "GF(5)"}), "no value in GF(5)"),
        (json!({"matrix_field": "GF(4)"}), "say nothing about Q"),
        (json!({"field": "GF(7)"}), "say nothing about GF(7)"),
        (json!({"version": 3}), "version 3"),
    ] {
        let found = flaw(&skew, changes);
        assert!(found.contains(reason), "{found}");
    }
}

#[test]
fn the_place_of_the_matrices_is_checked() {
    // The determinant of these scalars is q^2 - 2 - a^2.
    let regular = stored(&problem("field: Q[a]/(a^2 - 2)(q)\n(q - a, 1/q)\n(q*a^2, q + a)"), None);
    let at = |q: &str, a: &str| json!({"matrix_field": "GF(7)", "matrices": {}, "matrix_place": {"q": q, "a": a}});
    for (changes, reason) in [
        (at("1", "2"), "no root in GF(7)"),
        (at("0", "3"), "no value in GF(7)"),
        (at("2", "3"), "the rank is 1"),
        (json!({"matrix_place": {"q": "1"}}), "gives a no value"),
        (json!({"matrix_field": "Q(q)"}), "say nothing about"),
    ] {
        let found = flaw(&regular, changes);
        assert!(found.contains(reason), "{found}");
    }
    let mut over_itself = regular.clone();
    over_itself["matrix_field"] = regular["field"].clone();
    assert_eq!(read(&over_itself).unwrap().verify(&control()).unwrap(), Ok(()));
    // Were a free to be anything, this singular matrix would pass for a regular one.
    let forged = json!({"generators": ["(a, 1)", "(2, a)"], "factors": ["(a, 1)", "(2, a)"],
        "generators_in_factors": [[[0, "1"]], [[1, "1"]]], "matrix_place": {"q": "1", "a": "1"}});
    assert!(flaw(&regular, forged).contains("no root"));
}

#[test]
fn the_ambient_submodule_is_checked_too() {
    let [submodule, ambient, other] = ["x^2 - 1, y^2 - 1", "x - 1, y - 1", "x + 1, y - 1"].map(problem);
    let true_one = stored(&submodule, Some(&ambient));
    let with = |key: &str, value| {
        let mut basis = true_one["ambient"].clone();
        basis[key] = value;
        json!({"ambient": basis})
    };
    for (changes, reason) in [
        (with("generators", json!(["x - 1", "1"])), "in the ambient submodule"),
        (with("side", json!("left")), "other settings"),
        (json!({"factors_in_ambient": [[], []]}), "factor 1 does not add up"),
        (json!({"ambient": null}), "fewer factors"),
    ] {
        let found = flaw(&true_one, changes);
        assert!(found.contains(reason), "{found}");
    }
    let certificate = read(&true_one).unwrap();
    for (asked, ambient) in [(&submodule, None), (&submodule, Some(&other)), (&other, Some(&ambient))] {
        assert!(certificate.verify_for(asked, ambient, &control()).unwrap().is_err());
    }
}
