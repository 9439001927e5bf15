//! Letters without inverses, in the flags, the stored forms and the pictures.

use crate::run;
use serde_json::{Value, json};

const MIXED: &str = "noninvertible: y\nx*y - y, y^2 - x^-1";

#[test]
fn stored_files_of_version_2_open() {
    let path = |name| format!("crates/freeideal-cli/tests/stored/{name}-2.json");
    assert_eq!(run(&["basis", &path("basis")], "").text(), run(&["basis", "-"], MIXED).text());
    for name in ["certificate", "inner-rank-certificate"] {
        assert_eq!(run(&["verify", &path(name), "--problem", "-", "--json"], MIXED).json()["valid"], true);
    }
}

#[test]
fn only_an_answer_with_such_letters_has_the_key_and_the_later_version() {
    let head = |flags: &[&str]| {
        let answer = run(&[&["info", "-", "--json"], flags].concat(), "x*y").json();
        json!([answer["version"], answer.get("noninvertible"), answer["codimension"]])
    };
    assert_eq!(head(&[]), json!([1, null, 0]));
    assert_eq!(head(&["--noninvertible", "none"]), json!([1, null, 0]));
    assert_eq!(head(&["--noninvertible", "y"]), json!([2, ["y"], null]));
    let line = json!({"command": "basis", "problem": "x*y", "noninvertible": "all"});
    assert_eq!(run(&["batch"], &line.to_string()).json()["seconds"], json!([null]));
}

#[test]
fn a_certificate_holds_only_for_its_own_ring() {
    let certificate = run(&["basis", "-", "--certificate"], "noninvertible: y\nx*y").json();
    let is_valid =
        |certificate: &Value| run(&["verify", "-", "--json"], &certificate.to_string()).json()["valid"] == true;
    assert!(is_valid(&certificate));
    let mut forged = certificate.clone();
    forged["noninvertible"] = json!(["x"]);
    assert!(!is_valid(&forged));
    let stored = "crates/freeideal-cli/tests/stored/certificate-2.json";
    let in_group = run(&["verify", stored, "--problem", "-", "--json"], "x*y - y, y^2 - x^-1").json();
    assert_eq!(in_group["valid"], false);
}

#[test]
fn transformations_read_back_to_their_ideal_on_either_side() {
    let monoid = "Mon< a, b | a^2 = a, b^3 = b, aba = ab, ab^2 = a >";
    for side in ["right", "left"] {
        let module = run(&["representation", "-", "--transformations", "--side", side], monoid).text();
        assert!(module.contains("a = Transformation(["), "{module}");
        assert_eq!(run(&["annihilator", "-"], &module).text(), run(&["basis", "-", "--side", side], monoid).text());
    }
    run(&["representation", "-", "--permutations"], monoid).refused(1, "no permutation");
    run(&["representation", "-", "--transformations"], "K<x>/(x^2)").refused(1, "no transformation");
}

#[test]
fn what_needs_a_group_is_refused_with_the_letter() {
    for command in [
        &["subgroup", "basis", "-"][..],
        &["basis", "-", "--subgroup"],
        &["word", "minimize", "x*y"],
        &["word", "orbits", "--length", "2", "--letters", "x, y"],
        &["word-measure", "x^2*y^2", "--field", "GF(2)"],
        &["survey", "--length", "4", "--letters", "x, y", "--field", "GF(2)"],
    ] {
        run(&[command, &["--noninvertible", "y"]].concat(), "x*y").refused(2, "the letter y has no inverse");
    }
}

#[test]
fn a_picture_has_only_the_words_that_exist() {
    let picture = run(&["draw", "-", "--depth", "2"], MIXED).text();
    assert!(picture.contains(">yx⁻¹") && !picture.contains("y⁻"), "{picture}");
}

#[test]
fn an_element_without_a_second_may_extend_or_not() {
    for (element, extends) in [("x", false), ("y^3 + x", true)] {
        let answer = run(&["extend", "examples/free-algebra.txt", element, "--json"], "").json();
        assert_eq!([&answer["exposure_extending"], &answer["second"]], [&json!(extends), &Value::Null]);
    }
    run(&["extend", "examples/free-algebra.txt", "x*y"], "").refused(1, "supported on the transversal");
}
