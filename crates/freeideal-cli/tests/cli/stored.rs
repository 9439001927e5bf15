//! Stored results and certificates as input, and warnings.

use crate::run;
use serde_json::{Value, json};

fn certificate(problem: &str) -> Value {
    run(&["basis", "-", "--certificate"], problem).json()
}

#[test]
fn a_later_version_is_refused_whatever_its_keys() {
    run(&["info", "-"], r#"{"version": 3, "ideal": []}"#).refused(2, "version 3");
    run(&["verify", "-"], r#"{"format": "freeideal certificate", "version": 3}"#).refused(2, "version 3");
}

#[test]
fn a_certificate_as_a_problem_means_its_generators() {
    let mut forged = certificate("x^2 - 1");
    forged["firsts"] = json!(["x - 1"]);
    assert_eq!(run(&["info", "-", "--json"], &forged.to_string()).json()["codimension"], 2);
    forged.as_object_mut().unwrap().remove("generators");
    run(&["info", "-"], &forged.to_string()).refused(2, "no `generators`");
}

#[test]
fn json_in_colours_is_read() {
    let coloured = format!("\u{1b}[1;39m{}", certificate("x - 1").to_string().replace(',', "\u{1b}[0m,"));
    assert_eq!(run(&["verify", "-", "--json"], &coloured).json()["valid"], true);
}

#[test]
fn a_submodule_of_no_components_reads_back() {
    for format in ["text", "json"] {
        let syzygies = run(&["syzygies", "-", "--format", format], "letters: x").text();
        let again = run(&["info", "-", "--json"], &syzygies).json();
        assert_eq!((&again["width"], &again["codimension"]), (&json!(0), &json!(0)), "{syzygies}");
    }
    let representation = run(&["representation", "-"], "letters: x\n()").text();
    assert_eq!(run(&["annihilator", "-", "--json"], &representation).json()["width"], 0);
}

#[test]
fn verify_shows_its_subject_and_can_be_held_to_a_problem() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("certificate.json");
    std::fs::write(&path, certificate("x^2 - 1, y - x").to_string()).unwrap();
    let verify = |problem| run(&["verify", path.to_str().unwrap(), "--problem", "-", "--check", "--json"], problem);
    let shown = verify("x^2 - 1, y - x").json();
    assert_eq!([&shown["generators"], &shown["rank"]], [&json!(["x^2 - 1", "y - x"]), &json!(2)]);
    assert_eq!(verify("y - x, x - x^-1").json()["valid"], true);
    for (problem, reason) in [
        ("x - 1, y - x", "another submodule"),
        ("side: left\nx^2 - 1, y - x", "side: left"),
        ("order: revshortlex\nx^2 - 1, y - x", "order: revshortlex"),
        ("field: GF(3)\nx^2 - 1, y - x", "GF(3)"),
        ("x^2 - 1, z - x", "letters"),
    ] {
        let run = verify(problem);
        assert!(
            run.status == Some(1) && run.out.contains(r#""valid": false"#) && run.out.contains(reason),
            "{}",
            run.out
        );
    }
    let line = json!({"command": "verify", "problem": certificate("x - 1").to_string(), "other": "x + 1"});
    assert_eq!(run(&["batch"], &line.to_string()).json()["valid"], false);
}

#[test]
fn a_batch_gives_warnings_under_a_key() {
    let answer = |line: Value| run(&["batch"], &line.to_string()).json();
    let warned = answer(json!({"command": "intersect", "problem": "(p, q)", "other": "p", "subgroup": true}));
    assert_eq!(warned["warnings"].as_array().unwrap().len(), 2);
    let warned = answer(json!({"command": "verify", "problem": certificate("x - 1").to_string(), "side": "left"}));
    assert!(warned["warnings"][0].as_str().unwrap().contains("its own settings"));
    assert_eq!(answer(json!({"command": "info", "problem": "p - 1"})).get("warnings"), None);
}
