//! Extensions and parameters, in the flags, the reports and the stored forms.

use crate::run;
use serde_json::json;

const GENERIC: &str = "field: CF(3)(q)\n(q - 1)*x - E(3), y^2 - y/(q + 1) + 1";

#[test]
fn stored_files_with_a_root_and_a_parameter_open() {
    let path = |name| format!("crates/freeideal-cli/tests/stored/{name}-2-field.json");
    assert_eq!(run(&["basis", &path("basis")], "").text(), run(&["basis", "-"], GENERIC).text());
    for name in ["certificate", "inner-rank-certificate"] {
        assert_eq!(run(&["verify", &path(name), "--problem", "-", "--json"], GENERIC).json()["valid"], true);
    }
}

#[test]
fn a_generic_answer_says_so_in_every_format() {
    let head = |flags: &[&str]| {
        let answer = run(&[&["info", "-", "--json"], flags].concat(), GENERIC).json();
        json!([answer["version"], answer["field"], answer.get("generic_in"), answer["rank"]])
    };
    assert_eq!(head(&[]), json!([2, "CF(3)(q)", ["q"], 2]));
    assert_eq!(head(&["--at", "q=1"]), json!([2, "CF(3)", null, 1]));
    for (format, note) in [("text", "# generic in q"), ("latex", "% generic in q"), ("gap", r#"generic_in := ["q"]"#)] {
        assert!(run(&["basis", "-", "--format", format], GENERIC).text().contains(note), "{format}");
    }
    run(&["info", "-", "--at", "q=-1"], GENERIC).refused(2, "vanishes at q = -1");
    run(&["info", "-", "--at", "q=2"], "x - q").refused(2, "no parameter of Q");
}

#[test]
fn values_reach_every_text_of_a_question() {
    let line = json!({"command": "reduce", "field": "Q(q)", "problem": "x - q", "element": "q*x", "at": "q = 3"});
    let answer = run(&["batch"], &line.to_string()).json();
    assert_eq!(json!([answer["version"], answer["remainders"]]), json!([1, ["9"]]));
    let module = run(&["representation", "examples/generic-hecke.txt"], "").text();
    let special = run(&["annihilator", "-", "--at", "q=3"], &module).text();
    assert_eq!(special, run(&["basis", "examples/hecke.txt"], "").text());
    run(&["annihilator", "-", "--at", "q=0"], &module).refused(2, "action of s");
}

#[test]
fn a_word_measure_takes_a_small_field_on_any_modulus() {
    let measure = |field| run(&["word-measure", "a^3*b^3", "--field", field, "--json"], "");
    assert_eq!(measure("GF(2)[c]/(c^2 + c + 1)").json()["function"], measure("GF(4)").json()["function"]);
    measure("GF(2)(q)").refused(2, "needs a finite field");
}
