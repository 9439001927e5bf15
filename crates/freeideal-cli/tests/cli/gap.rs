//! Against a real GAP. Without one these tests say so and pass, except in CI.

use crate::{Run, run};
use serde_json::{Value, json};
use std::process::Command;

fn gap(script: &str) -> Option<String> {
    if Command::new("gap").arg("--version").output().is_err() {
        assert!(std::env::var_os("CI").is_none(), "GAP is not installed");
        eprintln!("skipped: GAP is not installed");
        return None;
    }
    let script = format!("SetPrintFormattingStatus(\"*stdout*\", false);\n{script}\nQUIT;");
    let run = Run::of(Command::new("gap").args(["-q", "-b", "-A", "--quitonbreak"]), script.as_bytes());
    assert_eq!(run.err, "");
    Some(run.text())
}

#[test]
fn every_extension_field_agrees_with_gap_and_so_do_its_subfields() {
    let Some(lines) = gap(r#"
        for q in Concatenation(Filtered([2..2^16], q -> IsPrimePowerInt(q) and not IsPrime(q)), Primes, [65521]) do
          p := Factors(q)[1]; k := LogInt(q, p); c := CoefficientsOfUnivariatePolynomial(ConwayPolynomial(p, k));
          Print(q, ";0");
          for i in [0..k] do Print("+", Int(c[i + 1]), "*Z(", q, ")^", i); od;
          for d in DivisorsInt(k) do
            if not IsZero(Z(p^d) + Z(q)^5) then Print(";Z(", p^d, ") + Z(", q, ")^5 - (", Z(p^d) + Z(q)^5, ")"); fi;
          od;
          Print("\n");
        od;"#)
    else {
        return;
    };
    let request = |line: &str| {
        let (size, zeros) = line.split_once(';').unwrap();
        json!({"command": "info", "field": size, "letters": "x", "problem": zeros}).to_string() + "\n"
    };
    let answers = run(&["batch"], &lines.lines().map(request).collect::<String>()).text();
    assert_eq!(answers.lines().count(), 93 + 168 + 1);
    for (line, answer) in lines.lines().zip(answers.lines()) {
        assert_eq!(serde_json::from_str::<Value>(answer).unwrap()["rank"], 0, "{line}: {answer}");
    }
}

#[test]
fn gap_reads_a_representation_in_which_the_basis_annihilates_the_vector_and_prints_that_basis_back() {
    for (field, root) in [("Q", "2/3"), ("GF(9)", "Z(9)"), ("GF(65537)", "5")] {
        let problem = format!("field: {field}\nletters: end, Z\nend^2 - {root}*end - 1, Z - end - 4, end*Z - end^-1");
        let [matrices, basis] =
            ["representation", "basis"].map(|command| run(&[command, "-", "--format", "gap"], &problem).text());
        let Some(printed) = gap(&format!(
            "{matrices} r := freeideal;; {basis}
            act := function(f)
              local terms;
              terms := CoefficientsAndMagmaElements(f);
              return Sum([1, 3 .. Length(terms) - 1], i ->
                terms[i + 1] * r.vectors[1] * MappedWord(terms[i], GeneratorsOfGroup(freeideal.group), r.matrices));
            end;;
            Print(r.dimension, ForAll(Concatenation(freeideal.firsts, freeideal.seconds), f -> IsZero(act(f))), freeideal.firsts);"
        )) else {
            return;
        };
        let firsts = printed.strip_prefix("2true").unwrap_or_else(|| panic!("{printed}"));
        assert_eq!(run(&["basis", "-", "--letters", "end, Z"], firsts).text(), run(&["basis", "-"], &problem).text());
    }
}

#[test]
fn gap_reads_words_subgroups_and_automorphisms() {
    let code = |arguments: &[&str]| run(&[arguments, &["--format", "gap", "--letters", "x, y"]].concat(), "").text();
    let minimize = code(&["word", "minimize", "x*y*x*y^3"]);
    let critical = code(&["word", "primitivity-rank", "x^4"]);
    let orbits = code(&["word", "orbits", "--length", "4"]);
    let Some(printed) = gap(&format!(
        "{minimize} F := freeideal.group;;
        Print(MappedWord(F.1*F.2*F.1*F.2^3, GeneratorsOfGroup(F), freeideal.automorphism) = freeideal.word);
        {critical} Print(List(freeideal.critical_subgroups, GeneratorsOfGroup));
        {orbits} Print(freeideal.words, freeideal.count);"
    )) else {
        return;
    };
    assert_eq!(printed, "true[ [ x^-2 ], [ x ] ][ x^4, x^2*y^2, x*y*x^-1*y^-1 ]3");
}

#[test]
fn random_subgroups_of_presented_groups_have_gaps_index() {
    let Some(lines) = gap(r#"
        random := RandomSource(IsMersenneTwister, 1);;
        word := F -> Product([1..Random(random, 1, 7)], i -> Random(random, GeneratorsOfGroup(F))^Random(random, [-1, 1]));;
        groups := [SymmetricGroup(6), AlternatingGroup(6), SL(2, 5), PSL(2, 11), GL(2, 3), DihedralGroup(IsPermGroup, 64)];;
        F := fail;;
        for G in groups do
          G := Range(IsomorphismFpGroupByGenerators(G, GeneratorsOfGroup(G), "f"));
          F := FreeGroupOfFpGroup(G);
          for trial in [0..11] do
            relators := ShallowCopy(RelatorsOfFpGroup(G));
            if trial mod 4 = 3 then Add(relators, word(F)^Random(random, 2, 6)); fi;
            words := List([1..trial mod 3], i -> word(F));
            table := CosetTableFromGensAndRels(GeneratorsOfGroup(F), relators, words);
            Print(Length(table[1]), ";", GeneratorsOfGroup(F), ";", words, ";", relators, "\n");
          od;
        od;"#)
    else {
        return;
    };
    assert_eq!(lines.lines().count(), 72);
    for line in lines.lines() {
        let [index, letters, words, relators] = line.split(';').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let problem = format!("letters: {letters}\n{words}\nrelations:\n{relators}");
        assert_eq!(run(&["subgroup", "index", "-", "--json"], &problem).json()["index"].to_string(), index, "{line}");
        let mut by_vectors = Command::new(crate::PROGRAM);
        by_vectors.args(["info", "-", "--subgroup", "--field=GF(2)", "--json"]).env("FREEIDEAL_STRATEGY", "sparse");
        assert_eq!(Run::of(&mut by_vectors, problem.as_bytes()).json()["codimension"].to_string(), index, "{line}");
    }
}

#[test]
fn a_session_has_the_relators_that_gap_finds_in_it() {
    let session = r#"F := FreeGroup("a", "b", "c");; a := F.1;; b := F.2;; c := F.3;; n := 2*3 - 7;;
        r := [a^b/c*a, Comm(a, b*c)^n, LeftNormedComm([a, b, c]), a/b/c, (a^-2)^(b^c), Inverse(a*b)*One(F)];;
        s := r;; Add(s, c^(n*n + 2));;
        Append(r, ParseRelators(F, "a2B-3, [a,bc]^2, (ab)^cA/b, a^(bC)c.a"));;
        G := F / Concatenation(r, [r[2]*b]);;"#;
    let Some(relators) = gap(&format!("{session} Print(RelatorsOfFpGroup(G));")) else { return };
    let relations = |text: &str| run(&["read", "-", "--json"], text).json()["given_relations"].clone();
    assert_eq!(relations(session), relations(&format!("letters: a, b, c\nrelators: {relators}")));
    assert_eq!(relations(session).as_array().unwrap().len(), 12);
}

#[test]
fn gap_reads_a_free_algebra_and_its_transformations() {
    let monoid = "Mon< a, b | a^2 = a, b^2 = b, aba = bab >";
    let [maps, basis] = [&["representation", "--transformations"][..], &["basis"]]
        .map(|command| run(&[command, &["-", "--format", "gap"]].concat(), monoid).text());
    let Some(printed) = gap(&format!(
        "{maps} Print(Size(Monoid(freeideal.transformations)));
        {basis} a := freeideal.algebra.1;; b := freeideal.algebra.2;;
        Print(freeideal.firsts{{[1, 2]}} = [a^2 - a, b^2 - b], freeideal.seconds[1]);"
    )) else {
        return;
    };
    assert_eq!(printed, "6truefail");
}
