//! Matrices by sparse rows and by permutations.

use crate::run;
use serde_json::{Value, json};

const PERMUTING: &str = "letters: x, y\nx^3 - 1, y - 1, x*y*x - 1, x^2*y*x^-1 - 1";

#[test]
fn each_form_of_a_representation_reads_back_as_the_same_submodule() {
    let module =
        "field: GF(9)\nside: left\n(x^2 - Z(9)*x - 1, 0, 0), (y - x, 0, 0), (y*x - 2, 0, 0), (x, 1, 0), (0, 0, y)";
    for (problem, flags) in [
        (PERMUTING, &["--sparse", "--permutations"][..]),
        (module, &["--sparse"]),
        ("x, y", &["--sparse", "--permutations"]),
    ] {
        for flag in flags {
            let text = run(&["representation", "-", flag], problem).text();
            assert_eq!(run(&["annihilator", "-"], &text).text(), run(&["basis", "-"], problem).text(), "{text}");
        }
    }
}

#[test]
fn json_counts_from_0_and_the_other_formats_from_1() {
    let answer = |flags: &[&str]| run(&[&["representation", "-"], flags].concat(), PERMUTING);
    assert_eq!(answer(&["--permutations", "--json"]).json()["permutations"], json!([[1, 2, 0], [0, 2, 1]]));
    let sparse = answer(&["--sparse", "--json"]).json();
    assert_eq!(sparse["sparse_matrices"][0], json!([[[1, "1"]], [[2, "1"]], [[0, "1"]]]));
    assert_eq!(sparse["sparse_vectors"], json!([[[0, "1"]]]));
    for (flags, shown) in [
        (["--permutations", "--format=text"], "x = (1,2,3)\ny = (2,3)\n"),
        (["--permutations", "--format=gap"], "[PermList([2, 3, 1]), PermList([1, 3, 2])]"),
        (["--permutations", "--format=latex"], r"x &\mapsto (1,2,3)"),
        (["--sparse", "--format=text"], "x = [[(2, 1)],\n     [(3, 1)],\n     [(1, 1)]]\n"),
        (["--sparse", "--format=gap"], "sparse_vectors := [[[1, 1]]]"),
        (["--sparse", "--format=latex"], r"\begin{array}{l} \left(2, 1\right) \\ \left(3, 1\right)"),
    ] {
        let text = answer(&flags).text();
        assert!(text.contains(shown), "{text}");
    }
}

#[test]
fn permutations_are_refused_where_there_are_none() {
    run(&["representation", "-", "--permutations"], "x - 1, y + 1").refused(1, "the matrix of y is no permutation");
    let both = json!({"command": "representation", "problem": "x - 1", "sparse": true, "permutations": true});
    assert_eq!(run(&["batch"], &both.to_string()).json()["status"], 2);
}

#[test]
fn the_sparse_matrix_has_the_entries_that_are_not_zero() {
    let dense = run(&["matrix", "examples/subgroup.txt", "--json"], "").json();
    let entries = |row: &Value| -> Vec<Value> {
        let all = row.as_array().unwrap().iter().enumerate();
        all.filter(|(_, entry)| *entry != "0").map(|(column, entry)| json!([column, entry])).collect()
    };
    let expected: Vec<_> = dense["matrix"].as_array().unwrap().iter().map(entries).collect();
    assert_eq!(
        run(&["matrix", "examples/subgroup.txt", "--json", "--sparse"], "").json()["sparse_matrix"],
        json!(expected)
    );
}

#[test]
fn sparse_answers_take_sparse_memory() {
    let letters: String = (0..6000).map(|index| format!("x{index} - 1\n")).collect();
    let answer =
        |arguments: &[&str], problem| run(&[arguments, &["-", "--json", "--max-memory=400M"]].concat(), problem).json();
    assert_eq!(answer(&["matrix", "--sparse"], &letters)["sparse_matrix"][5999], json!([[5999, "-x5999^-1"]]));
    let certificate = run(&["basis", "-", "--max-memory=400M", "--certificate"], &letters).text();
    assert_eq!(answer(&["verify"], &certificate)["valid"], true);
    let cycle = answer(&["representation", "--permutations"], "x^6000 - 1");
    assert_eq!(cycle["permutations"][0].as_array().unwrap().len(), 6000);
}
