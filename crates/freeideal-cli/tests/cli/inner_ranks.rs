//! `inner-rank` and `subgroup closure`, with their certificates.

use crate::run;
use serde_json::json;

const SQUARES: &str = "letters: x, y\nx^2 - 1\ny^2 - 1\nx*y - 1";

#[test]
fn the_closure_reads_back_as_a_problem() {
    for format in ["text", "json"] {
        let closure = run(&["inner-rank", "-", "examples/augmentation.txt", "--format", format], SQUARES).text();
        assert_eq!(run(&["compare", "-", "examples/augmentation.txt", "--json"], &closure).json()["relation"], "equal");
        let closure = run(&["subgroup", "closure", "examples/not-inert.txt", "--format", format], "").text();
        assert_eq!(run(&["subgroup", "closure", "-", "--json"], &closure).json()["inert"], true);
    }
}

#[test]
fn a_batch_takes_the_ambient_submodule_as_other() {
    let answer = |line: serde_json::Value| run(&["batch"], &line.to_string()).json();
    assert_eq!(answer(json!({"command": "inner-rank", "problem": SQUARES}))["closure"], json!(["1"]));
    let within =
        answer(json!({"command": "inner-rank", "problem": SQUARES, "other": "x - 1, y - 1", "rank_only": true}));
    assert_eq!((&within["inner_rank"], within.get("closure")), (&json!(2), None));
    assert_eq!(answer(json!({"command": "inner-rank", "problem": SQUARES, "other": "x - 1"}))["status"], 1);
    let of_words = answer(json!({"command": "inner-rank", "problem": "p^2, q", "subgroup": true}));
    assert!(of_words["warnings"][0].as_str().unwrap().contains("subgroup closure"));
}

#[test]
fn a_certificate_is_the_same_on_any_threads_and_can_be_held_to_its_submodules() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("certificate.json");
    let path = path.to_str().unwrap();
    let arguments = ["inner-rank", "-", "examples/augmentation.txt", "--json", "--certificate"];
    assert_eq!(run(&[&arguments[..], &[path]].concat(), SQUARES).json()["inner_rank"], 2);
    assert_eq!(
        run(&[&arguments[..], &["--threads", "1"]].concat(), SQUARES).text(),
        std::fs::read_to_string(path).unwrap()
    );

    let verify =
        |flags: &[&str], problem| run(&[&["verify", path, "--json", "--problem", "-"], flags].concat(), problem).json();
    assert_eq!(verify(&["--ambient", "examples/augmentation.txt"], SQUARES)["inner_rank"], 2);
    assert_eq!(verify(&["--subgroup"], "x^2, y^2, x*y")["valid"], true);
    assert_eq!(verify(&["--subgroup"], "x^2, y")["valid"], false);
    assert!(verify(&[], SQUARES)["reason"].as_str().unwrap().contains("none is given"));
    assert_eq!(run(&["info", path, "--json"], "").json()["rank"], 3);
    run(&["inner-rank", "-", path, "--certificate", path], SQUARES).refused(2, "would replace");

    // The inner rank in all of A must not pass for that of the subgroup.
    run(&["inner-rank", "-", "--certificate", path], SQUARES).text();
    assert_eq!(verify(&["--subgroup"], "x^2, y^2, x*y")["valid"], false);
}
