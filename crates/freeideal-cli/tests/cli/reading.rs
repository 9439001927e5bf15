//! `read`, `--strict` and `--commutator`.

use crate::run;
use serde_json::json;

const FROBENIUS: &str = "< a, b | a^3, b^7, [b,a] = b >";

#[test]
fn what_read_prints_is_the_same_problem_as_text_and_as_json() {
    for (file, flag) in [("session.g", "--strict"), ("presentation.txt", "--subgroup"), ("hecke.txt", "--strict")] {
        let file = format!("examples/{file}");
        let flags = if flag == "--subgroup" { &[flag][..] } else { &[] };
        let expected = run(&[&["basis", &file], flags].concat(), "").text();
        for format in ["text", "json"] {
            let printed = run(&[&["read", &file, "--format", format], flags].concat(), "").text();
            for flags in [&[][..], &["--strict"], &[flag]] {
                let again = run(&[&["basis", "-"], flags].concat(), &printed);
                assert_eq!((again.err.as_str(), &again.out), ("", &expected), "{printed}");
            }
        }
    }
}

#[test]
fn read_is_the_last_to_warn() {
    for text in ["relations: p^2 = p", "relations: x^2", "(x, y)", FROBENIUS] {
        let first = run(&["read", "-"], text);
        let second = run(&["read", "-"], &first.out);
        assert!(first.err.starts_with("warning") && second.err.is_empty(), "{text}: {}", second.err);
        assert_eq!(second.out.lines().count(), first.out.lines().count());
    }
}

#[test]
fn the_answers_of_other_commands_are_strict() {
    for (command, reader) in [
        (&["basis", "examples/annihilator.txt"][..], &["info"][..]),
        (&["syzygies", "examples/augmentation.txt"], &["info"]),
        (&["representation", "examples/hecke.txt"], &["annihilator"]),
        (&["subgroup", "basis", "examples/session.g"], &["subgroup", "index"]),
    ] {
        let printed = run(command, "").text();
        let [free, strict] =
            [&["-"][..], &["-", "--strict"]].map(|rest| run(&[reader, rest].concat(), &printed).text());
        assert_eq!(free, strict);
    }
    run(&["member", "-", "xy", "--strict"], "letters: x, y\nx - 1").refused(2, "`xy` is not one of the letters");
    run(&["info", "-", "--strict"], "x - 1").refused(2, "--letters");
}

#[test]
fn the_flag_and_the_key_of_a_batch_fix_the_commutator() {
    let index = |convention| {
        run(&["subgroup", "index", "-", "--json", "--commutator", convention], FROBENIUS).json()["index"].clone()
    };
    assert_eq!(["x*y*x^-1*y^-1", "x^-1*y^-1*x*y"].map(index), [3, 21]);
    let line = json!({"command": "read", "problem": "[x,y] - 1", "commutator": "x^-1*y^-1*x*y"}).to_string();
    let answer = run(&["batch"], &line).json();
    assert_eq!((&answer["given_generators"], &answer["given_relations"]), (&json!(["x^-1*y^-1*x*y - 1"]), &json!([])));
    let strict = json!({"command": "info", "problem": "2x", "letters": "x", "strict": true}).to_string();
    assert!(run(&["batch"], &strict).out.contains("strict form"));
}

#[test]
fn read_shows_a_representation_too() {
    for (text, shown) in [("12 1 4 1\n2 3 1 4", "a = (1,2,3)"), ("matrix field=4 rows=1 cols=1\n2", "a = [[Z(4)]]")] {
        let printed = run(&["read", "-"], text).text();
        assert!(printed.contains(shown), "{printed}");
        assert_eq!(run(&["annihilator", "-", "--strict"], &printed).text(), run(&["annihilator", "-"], text).text());
    }
    run(&["read", "-"], "x = [[1, 1], [1, 1]").refused(2, "never closed");
    run(&["read", "-"], "x = [[1, 1], [1, 1]]").refused(2, "the action of x: it is not invertible");
    run(&["read", "-"], "x = (1,2)(2,3)").refused(2, "cycles must be disjoint");
    run(&["read", "-"], "letters: x\nx = y + 1").refused(2, "`y` is not one of the letters");
}
