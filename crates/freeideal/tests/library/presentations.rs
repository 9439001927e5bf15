//! Relations and presentations as people write them.

use crate::texts;
use freeideal::{Control, Reader, Reading, Result};
use std::sync::{Arc, Mutex};

pub fn read(add: impl FnOnce(&mut Reader<'static>)) -> (Result<Reading>, Vec<String>) {
    let warnings = Arc::new(Mutex::new(Vec::new()));
    let heard = warnings.clone();
    let control = Control::new().with_warnings(move |warning| heard.lock().unwrap().push(warning.to_string()));
    let mut reader = Reader::new();
    add(&mut reader);
    let reading = reader.read(&control);
    (reading, std::mem::take(&mut warnings.lock().unwrap()))
}

fn assert_reads(add: impl FnOnce(&mut Reader<'static>), generators: &[&str], text: &str) {
    let (reading, warnings) = read(add);
    let problem = &reading.unwrap_or_else(|error| panic!("{text}: {error}")).problems[0];
    assert_eq!(warnings, [""; 0], "{text}");
    assert_eq!(texts(problem.generators()), generators, "{text}");
    assert_eq!(texts(problem.relations()), ["a^2 - 1", "b^3 - 1", "a*b*a*b - 1"], "{text}");
}

#[test]
fn presentations_stand_in_a_problem_or_apart() {
    for text in [
        "< a, b | a^2, b^3, (ab)^2 >",
        "<a,b|a^2=b^3=(a*b)^2=1>",
        "<a, b : a^2 = b^3 = e, abab>",
        "G = ⟨a, b ∣ a², b³, (ab)²⟩",
        "G := Group< a, b | a^2, b^3,\n   (a*b)^2 >;",
        "G<a, b> := Group<a, b | a^2, b^3, (a*b)^(3 - 1)>;",
        r"$\langle a, b \mid a^{-1}a^3, b^3, (ab)^2 \rangle$.",
        "relators: a^2, b^3, (ab)^2",
        "Finitely presented group < a, b | a^2, b^3, a*b*a*b >",
        r"$S_3 = \left\langle a, b \mid a^{2} = b^{3} = (ab)^2 = 1 \right\rangle$",
        r"\[ \langle a,b \,\middle|\, a^2,\; b^3,\; (ab)^2 \rangle \]",
        "<\n  a, b |\n  a^2, # an involution\n  b^3\n  = 1,\n  (ab)^2,\n>",
        "relations: < a, b | a^2, b^3 >\n(ab)^2 = 1",
        "Relations:\na^2 = b^3 = 1 # a chain\nabab - 1",
        "relations: [ a^2 = 1, b^3 = 1, (a*b)^2 = 1 ]",
    ] {
        assert_reads(|reader| reader.add_problem("a.txt", text), &[], text);
        assert_reads(|reader| reader.add_problem("a.txt", format!("field: Q\nb - 2\n{text}")), &["b - 2"], text);
        assert_reads(|reader| reader.add_subgroup("a.txt", format!("H = <b>\n{text}")), &["b - 1"], text);
        for add in [Reader::add_relations, Reader::add_relators] {
            let both = |reader: &mut Reader<'static>| {
                reader.add_problem("a.txt", "b - 2");
                add(reader, "b.txt", text);
            };
            assert_reads(both, &["b - 2"], text);
        }
    }
}

#[test]
fn relators_are_words() {
    for text in [
        "G := <a, b | a^2, b^3, (ab)^2>;\nH := Subgroup(G, [b]);",
        "b\nrelators: a^2, b^3; (ab)^2",
        "b\nrelations:\nrels := [a^2, b^3, (a*b)^2];",
        "letters: a, b\n[[2]]\nrelations:\n[[1, 1], [2, 2, 2], [1, 2, 1, 2]]",
    ] {
        assert_reads(|reader| reader.add_subgroup("a.txt", text), &["b - 1"], text);
    }
}

#[test]
fn a_presentation_declares_its_letters_in_its_order() {
    let (reading, _) = read(|reader| reader.add_problem("a.txt", r"\langle t, \sigma_1, e, cd \mid e^2 \rangle"));
    assert_eq!(reading.unwrap().algebra.letters(), ["t", "σ_1", "e", "cd"]);
}

#[test]
fn a_section_belongs_to_its_file_and_a_file_to_all() {
    let (reading, _) = read(|reader| {
        reader.add_problem("a.txt", "(x, 1)\nrelations: x^2 = 1");
        reader.add_relations("c.txt", "y^2 = 1");
        reader.add_problem("b.txt", "(1, x)");
    });
    let problems = reading.unwrap().problems;
    assert_eq!(texts(problems[0].relations()), ["x^2 - 1", "y^2 - 1"]);
    assert_eq!(texts(problems[1].relations()), ["y^2 - 1"]);
}

#[test]
fn a_word_that_is_read_as_zero_or_among_sums_gets_a_warning() {
    for (text, mention) in [
        ("relations: x^2", "quotient is zero"),
        ("<x | x^2 = 0>", "quotient is zero"),
        ("<x, y | x^2, xy - yx>", "w = 1"),
        ("field: GF(2)\n<x | x^2 - 2*x>", "quotient is zero"),
        ("field: GF(3)\n<x | 4*x^2>", "quotient is zero"),
        ("G = <x | x^4>\nH = <x^2>", "ask for a subgroup"),
    ] {
        let (reading, warnings) = read(|reader| reader.add_problem("a.txt", text));
        assert!(reading.is_ok() && warnings.len() == 1 && warnings[0].contains(mention), "{text}: {warnings:?}");
        let printed = reading.unwrap().problems[0].to_string();
        assert_eq!(read(|reader| reader.add_problem("a.txt", printed)).1, [""; 0]);
    }
}

#[test]
fn faults_have_their_place() {
    for (is_subgroup, text, place, mention) in [
        (false, "relations:\n(x, y)", (2, 1), "Comm(a, b)"),
        (false, "relations:\n[x, y]", (2, 1), "commutator"),
        (false, "relations: x = 1\nrelations: y = 1", (2, 1), "only once"),
        (false, "x - 1, relations: x = 1", (1, 8), "open a line"),
        (false, "relations: x = 1\nfield: GF(2)", (2, 1), "header"),
        (false, "relations: x = = 1", (1, 16), "expected"),
        (true, "relations: [ [ x^6, <identity ...> ] ]", (1, 14), "equation"),
        (true, "<x | x^4> x^2", (1, 11), "line of its own"),
        (false, "rels: x^2", (1, 1), "`relations`?"),
        (false, "x = y = 1", (1, 7), "expected"),
        (false, "<x, y | x^2", (1, 1), "never closed"),
        (false, "<x, x | x^2>", (1, 1), "twice"),
        (false, "<x, y | z^2>", (1, 9), "not one of the letters"),
        (false, "<x, y | x^2\n y^2>", (2, 2), "`,`"),
        (false, "letters: x, y, z\n<x, y | x^2>", (2, 1), "other letters"),
        (false, "letters: <x, y | x^2>", (1, 10), "its own line"),
        (false, "x - 1, <x | x^2>", (1, 8), "expected"),
        (true, "x\nrelations: x^2 + x + 1", (2, 12), "a relator is a word"),
        (true, "<x | x^2 = -1>", (1, 6), "a relator is a word"),
    ] {
        let add = if is_subgroup { Reader::add_subgroup } else { Reader::add_problem };
        let error = read(|reader| add(reader, "a.txt", text)).0.expect_err(text);
        let location = error.location().unwrap();
        assert_eq!((location.line, location.column), place, "{error}");
        assert!(error.to_string().contains(mention), "{error}");
    }
}

#[test]
fn a_bracket_gets_a_warning_just_where_its_convention_can_change_the_answer() {
    let warns = |text: String| {
        let (reading, warnings) = read(|reader| reader.add_subgroup("a.txt", text.clone()));
        assert!(reading.is_ok() && warnings.iter().all(|warning| warning.contains("Comm")), "{text}: {warnings:?}");
        !warnings.is_empty()
    };
    let presented = |relations: &str| format!("< a, b, c | {relations} >");
    for harmless in [
        "[a,b]",
        "[a,b]^4",
        "([ab,c^2])^-2 = e",
        "1 = [a,b]",
        "a^2 = [a,b] = [b,c]^3 = 1",
        "[a,b] - 1",
        "Comm(a,b) = c",
    ] {
        assert!(!warns(presented(harmless)), "{harmless}");
    }
    let doubtful =
        ["[a,b] = c", "[a,b][b,c]", "[a,b] = [b,c]", "[[a,b],c]", "[a,b,c]", "([a,b]c)^2", "c^[a,b]", "[a,b] - c"];
    for text in doubtful.map(presented).into_iter().chain(["a, [a,b]".into()]) {
        assert!(warns(text.clone()), "{text}");
        assert!(!warns(format!("commutator: x*y*x^-1*y^-1\n{text}")), "{text}");
    }
}

#[test]
fn the_key_says_what_a_bracket_means_and_it_is_left_normed() {
    let element =
        |header: &str, text: &str| texts(crate::problem(&format!("{header}\n1*{text}")).generators()).remove(0);
    for (header, two, three) in [
        ("", "x*y*x^-1*y^-1", "x*y*x^-1*y^-1*z*y*x*y^-1*x^-1*z^-1"),
        ("commutator: x^-1*y^-1*x*y", "x^-1*y^-1*x*y", "y^-1*x^-1*y*x*z^-1*x^-1*y^-1*x*y*z"),
        ("side: left\ncommutator: g^{-1} h^{-1} g h", "x^-1*y^-1*x*y", "y^-1*x^-1*y*x*z^-1*x^-1*y^-1*x*y*z"),
    ] {
        assert_eq!([element(header, "[x,y]"), element(header, "[x,y,z]")], [two, three]);
        assert_eq!(element(header, "Comm(x,y)"), "x^-1*y^-1*x*y");
    }
    let error = crate::try_problem("commutator: x*y - y*x\nx").unwrap_err();
    assert!(error.message().contains("not a value of `commutator`"), "{error}");
}

#[test]
fn lie_brackets_and_relations_that_cancel_get_a_warning() {
    let heard = |relations: &str| {
        let text = format!("commutator: x*y*x^-1*y^-1\nletters: x, y, z\nrelations: {relations}");
        let (reading, warnings) = read(|reader| reader.add_problem("a.txt", text));
        let printed = reading.unwrap().problems[0].to_string();
        assert_eq!(read(|reader| reader.add_problem("a.txt", printed)).1, [""; 0]);
        warnings.join("\n")
    };
    for relations in
        ["[x,y] = 2*z", "[x,y] = -z", "x + y = [x,y]", "[x,y] = 0", "[x,y] - 2z", "2[x,y] = z", "[x,y] + z"]
    {
        assert!(heard(relations).contains("Lie bracket"), "{relations}");
    }
    for relations in [
        "x^2 = x",
        "x^2 - 3*x",
        "x*y*x = x",
        "y*x = z*x",
        "xy = yx = x",
        "x^2 = x, x*y + y*x = 1",
        "y^2 = 1, x*(x + y)",
    ] {
        assert!(heard(relations).contains("x is invertible, so it cancels"), "{relations}");
    }
    for relations in [
        "[x,y] = z",
        "[x,y] - 1",
        "xy = yx",
        "x^2 = y^3 = xyz",
        "x^3 = x, x^4 = 1",
        "x^2 = xy, y = x^-1",
        "x*y = x, x^2 + x + 1",
    ] {
        assert_eq!(heard(relations), "", "{relations}");
    }
}
