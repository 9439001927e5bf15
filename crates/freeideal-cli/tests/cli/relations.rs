//! Relations on the command line and in batches.

use crate::run;
use serde_json::{Value, json};

const SYMMETRIC: &str = "< a, b | a^2, b^2, (ab)^3 >";
/// It is infinite, though no short proof shows that.
const HURWITZ: &str = "< a, b | a^2, b^3, (ab)^7 >";

fn file(text: &str) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

#[test]
fn relators_serve_the_subgroup_commands() {
    let files = ["a^2, b^2, (ab)^3", "b"].map(file);
    let [relators, other] = files.each_ref().map(|file| file.path().to_str().unwrap());
    let ask = |words: &[&str]| run(&[&["subgroup"], words, &["--relations", relators, "--json"]].concat(), "a");
    assert_eq!(ask(&["index", "-"]).json()["index"], 3);
    assert_eq!(ask(&["basis", "-"]).json()["rank"], 4);
    assert_eq!(ask(&["member", "-", "babab", "b"]).json()["members"], json!([true, false]));
    assert_eq!(ask(&["intersect", "-", other]).json()["index"], 6);
    assert_eq!(ask(&["closure", "-"]).json()["index"], 1);
    ask(&["express", "-", "a"]).refused(2, "cannot account for relators");
    ask(&["closure", "-", "--certificate"]).refused(2, "cannot account for relators");
}

#[test]
fn a_basis_is_the_same_ideal_with_no_relations() {
    let problem = format!("a + 1\n{SYMMETRIC}");
    let files = [run(&["basis", "-"], &problem).text(), problem].map(|text| file(&text));
    let [basis, problem] = files.each_ref().map(|file| file.path().to_str().unwrap());
    assert_eq!(run(&["compare", basis, problem, "--json"], "").json()["relation"], "equal");
    let certificate = run(&["basis", basis, "--certificate"], "").text();
    assert_eq!(run(&["verify", "-", "--problem", problem, "--json"], &certificate).json()["valid"], true);
    let refused = [["syzygies", "--json"], ["check", "--json"], ["basis", "--trace"]];
    for [command, flag] in refused.into_iter().chain([["basis", "--certificate"], ["inner-rank", "--certificate"]]) {
        run(&[command, problem, flag], "").refused(2, "cannot account for relations");
    }
    run(&["express", problem, "a + 1", "--in", "generators"], "").refused(2, "cannot account for relations");
}

#[test]
fn relations_apart_are_not_those_of_a_reducing_system() {
    let files = ["x^2 = 1", "x - 1, x^-1 - 1"].map(file);
    let [relations, system] = files.each_ref().map(|file| file.path().to_str().unwrap());
    let division = run(&["divide", "-", "x^3", "--relations", relations, "--by", system, "--json"], "x^3 - 1").json();
    assert_eq!(division["remainder"], "1");
}

#[test]
fn relations_with_nothing_to_hold_in_are_refused() {
    for command in [&["word", "minimize", "a"][..], &["annihilator", "examples/matrices.txt"], &["word-measure", "a"]] {
        run(&[command, &["--field", "GF(2)", "--relations", "-"]].concat(), SYMMETRIC).refused(2, "none is given");
    }
    run(&["info", "-", "--relations", "-"], SYMMETRIC).refused(2, "one file only");
    run(&["info", "examples/two-stages.txt", "--relations", "-"], "").refused(2, "empty");
}

#[test]
fn each_limit_says_that_the_quotient_may_be_infinite() {
    for limit in ["--max-dimension=1000", "--timeout=0.2"] {
        run(&["basis", "-", limit], "relations: xy = yx").refused(3, "may be infinite");
    }
    run(&["basis", "-", "--max-memory=40M"], HURWITZ).refused(3, "may be infinite");
}

#[test]
fn a_proof_that_it_is_infinite_ends_the_run() {
    run(&["basis", "-"], "relations: xy = yx").refused(3, "is infinite");
    run(&["subgroup", "index", "-", "--max-memory=1G"], "< a, b | a^2, b^3 >").refused(3, "maps onto the integers");
}

#[test]
fn a_refusal_comes_before_the_enumeration() {
    let commands = [
        &["basis", "-", "--certificate"][..],
        &["subgroup", "express", "-", "a"],
        &["subgroup", "closure", "-", "--certificate"],
    ];
    for command in commands {
        run(&[command, &["--max-dimension=100"]].concat(), HURWITZ).refused(2, "cannot account for rela");
    }
}

#[test]
fn a_batch_has_them_as_keys_or_for_all_lines() {
    let common = file("x^5 = 1");
    let requests = [
        json!({"command": "info", "problem": "0"}),
        json!({"command": "info", "problem": "0", "relations": ["x^2 = 1", "y = x"]}),
        json!({"command": "subgroup index", "problem": "a", "relations": SYMMETRIC}),
        json!({"command": "info", "problem": "0", "max_dimension": 4}),
    ];
    let lines = requests.map(|request| request.to_string()).join("\n");
    let answers = run(&["batch", "--relations", common.path().to_str().unwrap()], &lines).text();
    let keys = ["codimension", "codimension", "index", "status"];
    let value = |(line, key): (&str, &str)| serde_json::from_str::<Value>(line).unwrap()[key].clone();
    assert_eq!(answers.lines().zip(keys).map(value).collect::<Vec<_>>(), [5, 2, 3, 3]);
}
