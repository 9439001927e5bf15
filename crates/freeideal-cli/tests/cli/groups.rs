//! The commands about subgroups and words.

use crate::run;
use serde_json::{Value, json};

#[test]
fn a_subgroup_reads_back_from_its_text_and_its_json() {
    for (flags, file) in [
        (&[][..], "a^2, b, a*b*a^-1*b"),
        (&["--order", "revshortlex", "--side", "left"], "a*b, b^3"),
        (&[], "letters: a\n1"),
    ] {
        let basis = |more: &[&str], file: &str| run(&[&["subgroup", "basis", "-"], more].concat(), file);
        let text = basis(flags, file).text();
        for stored in [text.clone(), basis(&[flags, &["--json"]].concat(), file).text()] {
            let again = basis(&[], &stored);
            assert_eq!(again.err, "");
            assert_eq!(again.text(), text);
        }
    }
    let ideal = run(&["basis", "--json", "examples/subgroup.txt"], "").text();
    assert_eq!(run(&["subgroup", "index", "-", "--json"], &ideal).json()["index"], 6);
    let folder = tempfile::tempdir().unwrap();
    let over_two = folder.path().join("a.txt");
    std::fs::write(&over_two, "field: GF(2)\nx, y").unwrap();
    let stored = run(&["subgroup", "basis", "examples/index-two.txt", "--json"], "").text();
    assert_eq!(run(&["subgroup", "index", "-", over_two.to_str().unwrap(), "--json"], &stored).json()["index"], 2);
    let other = run(&["basis", "--json", "examples/two-stages.txt"], "").text();
    run(&["subgroup", "index", "-"], &other).refused(1, "not the ideal of a subgroup");
}

#[test]
fn generators_keep_their_numbers() {
    let found = run(&["subgroup", "express", "-", "b^-2*a", "--json"], "1\nb\n1\na^-1").json();
    assert_eq!((&found["tietze"], &found["product"]), (&json!([-2, -2, -4]), &json!("h2^-2*h4^-1")));
}

#[test]
fn what_is_no_word_or_has_no_answer_is_refused() {
    run(&["subgroup", "express", "-", "a"], "a^2").refused(1, "not a member");
    run(&["subgroup", "index", "examples/index-two.txt", "-"], "x^2").refused(1, "does not lie in");
    run(&["subgroup", "basis", "-"], "").refused(2, "the trivial subgroup is written `1`");
    run(&["subgroup", "basis", "-"], "a\nb - 1").refused(2, "line 2");
    run(&["subgroup", "member", "-", "a", "2*a"], "a").refused(2, "element 2");
    run(&["word", "minimize", "a + b"], "").refused(2, "a word is needed");
    run(&["word", "minimize", "--from", "-"], "a\nb").refused(2, "takes 1 word(s), not 2");
    run(&["word", "equivalent", "--from", "-"], "[a,b]").refused(2, "commutator");
    run(&["word", "orbits", "--length", "3"], "").refused(2, "`rank`");
    run(&["word", "orbits", "--length", "3", "--rank", "2", "--letters", "a"], "").refused(2, "1 letters are named");
    run(&["word", "orbits", "--length", "300", "--rank", "2"], "").refused(2, "up to the length 255");
    run(&["word", "orbits", "--length", "40", "--rank", "2", "--count", "--timeout", "0.1"], "")
        .refused(3, "time limit");
}

#[test]
fn a_word_can_be_a_list_of_signed_numbers() {
    let found = run(&["word", "minimize", "[1, 2, -1, -2]", "--letters", "a, b", "--json"], "").json();
    assert_eq!((&found["word"], &found["automorphism"]), (&json!("a*b*a^-1*b^-1"), &json!(["a", "b"])));
}

#[test]
fn a_batch_holds_every_command() {
    let cases = [
        (json!({"command": "subgroup basis", "problem": ["a^2", "a^3"]}), "words", json!(["a"])),
        (json!({"command": "subgroup intersect", "problem": "p^2", "other": "p^3"}), "index", json!(6)),
        (
            json!({"command": "subgroup member", "problem": "a^2", "elements": ["a", "a^4"]}),
            "members",
            json!([false, true]),
        ),
        (json!({"command": "subgroup express", "problem": "a*b, b", "word": "a"}), "tietze", json!([1, -2])),
        (json!({"command": "subgroup index", "problem": "a^6", "other": "a^2"}), "index", json!(3)),
        (json!({"command": "subgroup extensions", "problem": "a^2"}), "extensions", json!([["a^-2"], ["a"]])),
        (json!({"command": "word minimize", "word": "a*b^5"}), "automorphism", json!(["a*b^-5", "b"])),
        (json!({"command": "word minimize", "word": "a*b", "no_automorphism": true}), "length", json!(1)),
        (json!({"command": "word equivalent", "elements": ["a^2", "a*b*a*b"]}), "equivalent", json!(true)),
        (json!({"command": "word primitivity-rank", "word": "1"}), "critical_subgroups", json!([[]])),
        (json!({"command": "word orbits", "letters": "a, b", "length": 2}), "words", json!(["a^2"])),
        (json!({"command": "word orbits", "rank": 2, "length": 12, "count": true}), "count", json!(2544)),
        (json!({"command": "word orbits", "rank": 2}), "status", json!(2)),
    ];
    let answers = run(&["batch"], &cases.iter().map(|case| format!("{}\n", case.0)).collect::<String>()).text();
    assert_eq!(answers.lines().count(), cases.len());
    for ((_, key, expected), answer) in cases.iter().zip(answers.lines()) {
        assert_eq!(&serde_json::from_str::<Value>(answer).unwrap()[key], expected, "{answer}");
    }
}

#[test]
fn orbits_are_streamed_alike_in_every_format_and_on_any_threads() {
    let orbits = |flags: &[&str]| run(&[&["word", "orbits", "--rank", "2", "--length", "16"], flags].concat(), "");
    let found = orbits(&["--json", "--threads", "1"]).json();
    let words = found["words"].as_array().unwrap();
    assert_eq!((words.len(), &found["count"]), (187_754, &json!(187_754)));
    let text = orbits(&["--threads", "3"]).text();
    assert!(text.lines().skip(2).eq(words.iter().map(|word| word.as_str().unwrap()).chain(["# count: 187754"])));
    assert!(orbits(&["--format", "latex"]).text().contains("w_{187753} &="));

    // A list that is cut short must not pass for a whole one.
    let cut = run(&["word", "orbits", "--rank", "2", "--length", "40", "--timeout", "0.2"], "");
    assert!(cut.status == Some(3) && !cut.out.contains("count"));
}

#[test]
fn a_subgroup_is_drawn_as_its_stallings_graph() {
    let draw = |flags: &[&str], file: &str| run(&[&["draw", "--subgroup", "-"], flags].concat(), file).text();
    let dot = draw(&["--format", "dot"], "x^2, y, x*y*x^-1");
    let edges: Vec<_> = dot.lines().filter(|line| line.contains("->")).collect();
    assert_eq!((edges.len(), dot.matches("penwidth=2").count()), (4, 1));
    assert!(edges[0].starts_with("  v0 -> v1 [label=\"x\""), "{dot}");
    let reordered = draw(&["--format", "dot", "--order", "shortlex(x^-1, x)"], "x^2");
    assert!(reordered.contains("v1 [label=\"x⁻¹\""), "{reordered}");
    assert!(draw(&["--format", "tikz"], "α*b^3").is_ascii() && draw(&["--depth", "2"], "x^2").contains("Cayley tree"));

    let many_loops: String = (0..500).map(|i| format!("x{i}^3\n")).collect();
    for (file, note) in
        [("letters: x\n1", "root"), ("(x*y)^10000", "drawn as one edge"), (&many_loops, "1001 vertices")]
    {
        let svg = draw(&[], file);
        assert!(svg.contains(note) && svg.len() < 200_000 && !svg.contains("NaN"), "{svg}");
    }
}
