//! Other systems' texts, read as those systems mean them.

use crate::presentations::read;
use crate::{control, limits, texts};
use freeideal::{ErrorKind, Reader, Reading};

/// The letters, the subgroup and the relations, which must be the same whether an ideal or a subgroup is asked for.
#[track_caller]
fn understood(text: &str) -> String {
    let [ideal, subgroup] = [Reader::add_problem, Reader::add_subgroup].map(|add| {
        let (reading, warnings) = read(|reader| add(reader, "a.txt", text.to_string()));
        let Reading { algebra, problems, .. } = reading.unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(warnings, [""; 0], "{text}");
        let [generators, relations] =
            [problems[0].generators(), problems[0].relations()].map(|list| texts(list).join(", "));
        format!("{} | {generators} | {relations}", algebra.letters().join(" "))
    });
    assert_eq!(ideal, subgroup, "{text}");
    ideal
}

const RELATIONS: &str = "a^3 - 1, b^7 - 1, b^-1*a^-1*b*a*b^-1 - 1";

#[test]
fn every_system_gives_the_same_subgroup_of_the_group_of_order_21() {
    for text in [
        r#"F := FreeGroup("a", "b");; G := F / [a^3, b^7, Comm(b, a)/b];; H := Subgroup(G, [G.1]);;"#,
        "gap> f := FreeGroup(2);\n<free group on the generators [ f1, f2 ]>\ngap> a := f.1;; b := f.2;; n := 2^3 - 1;;\n\
         gap> rels := [ a^3,\n>  b^n ];\n[ f1^3, f2^7 ]\ngap> Add(rels, LeftNormedComm([b, a]) * Inverse(b));\n\
         gap> g := f/rels;;\ngap> h := Group(GeneratorsOfGroup(g)[1]);\nGroup([ f1 ])\ngap> Index(g, h);\n7",
        "F := FreeGroup([\"a\", \"b\"]); AssignGeneratorVariables(F);\nG := F\n / ParseRelators(F, \"a3, b^7, [b,a]B\");\n\
         H := SubgroupNC(G, [a]); Size(G);",
        "order := 3; F := FreeGroup(\"a\", \"b\"); r := [a^order]; s := r; Append(s, [b^7, (b^-1 * b^a)/b]);\n\
         H := Subgroup(FactorGroupFpGroupByRels(F, r), [a]);",
        "G := F / [ a^3, b^7 ];\nQ := G / [ Comm(b, a) * b^-1 ];\nH := Subgroup(Q, [a]);",
        "sage: F.<a,b> = FreeGroup()\nsage: G = F / [a^3, b^7,\n....:   ~b*~a*b*a/b]; G\n\
         Finitely presented group < a, b | a^3, b^7, b^-1*a^-1*b*a*b^-1 >\nsage: H = G.subgroup([G.0])\nsage: G.order()\n21",
        "F = FreeGroup(2, 'ab')\nrels = [F([1, 1, 1])] + [F.gen(1)**7]\nrels.append(F([-2, -1, 2, 1, -2]))\n\
         H = F.quotient(rels).subgroup([[1]])",
        ">>> from sympy.combinatorics.fp_groups import FpGroup\n>>> F, a, b = free_group(\"a, b\")\n\
         >>> G = FpGroup(F, [a**3, b**7, b.commutator(a)*b**-1])\n>>> G.index([a])\n7",
        "julia> F = @free_group(:a, :b);\n\njulia> G, _ = quo(F, [a^3, b^7,\n                      comm(b, a)*inv(b)])\n\
         (Finitely presented group, Hom: F -> G)\n\njulia> H = sub(G, [G[1]])[1];",
        "using Oscar\nF = free_group(2)\n(a, b) = gens(F)\nG = quo(F, [a^3, b^7, inv(b)*conj(b, a)/b])[1]\nsub(G, [gen(G, 1)])",
        "// Frobenius\nF<a, b> := FreeGroup(2);\nG<x, y>, phi := quo< F | a^3, $.2^7, (b, a)/b >; /* of\norder 21 */\n\
         H := sub< G | x >;\nprint Index(G, H); #G;",
        "> G<a, b> := Group< a, b | a^3, b^7,\n>     (b, a)*b^-1 >;\n> K<w> := sub< G | G ! [1] >;\n> Index(G, K);\n7",
        "# Frobenius\nWo: 10k; Group Generators: a, b;\nrel: aaa, b7; Add Relators:\n [b,a]B;\nEnum: F_21;\nGen: a;\nFelsch; End; Stat;",
        "gr:ab\nrel: a^2; rel: a3,b7,(b,a)b-; gen:b; gen:A'; start; bye; rel: a;",
        "_RWS := rec(isRWS := true, ordering := \"shortlex\", generatorOrder := [A,a,b,B], inverses := [a,A,B,b],\n\
         equations := [[a^3,IdWord], [b^7,IdWord], [B*A*b*a*B,IdWord]]);\n_RWS_Sub := rec(subGenerators := [a]);",
    ] {
        assert_eq!(understood(text), format!("a b | a - 1 | {RELATIONS}"), "{text}");
    }
}

#[test]
fn and_the_group_itself() {
    for text in [
        "f / [ a^3, b^7, b^-1*a^-1*b*a*b^-1 ]",
        "group := F / [ a^3, b^7, Comm(b, a)/b ];",
        "G = F / (a^3, b^7, Comm(b, a)/b)",
        "rels := [ a^3, b^7, Comm(b, a)/b ];\nG := F / rels;",
        "G := ncl< Group< a, b | a^3 > | b^7, (b, a)/b >;",
        "G<a,b> := Group< a, b | a^3, b^7, (b,a)b^-1 >;",
        "< a, b | a^3, b^7, comm(b, a) b^-1 >",
        "Generators:\n   a,b\nRelators:\n   aaa\n   bbbbbbb\n   BAbaB\n",
        "In [2]: M.fundamental_group()\nOut[2]:\nGenerators:\n   a,b\nRelators:\n   a^3\n   b^7\n   b^-1*a^-1*b*a*b^-1",
        r"\mathrm{Frob}_{21} = 7{:}3 \cong \langle a, b; a^3, b^7, b^{-1}a^{-1}bab^{-1} \rangle.",
        "\\begin{equation*}\n  G(3,7;2) := \\left\\langle a, b \\colon a^3, b^7, BAbaB \\right\\rangle,\n\\end{equation*}",
        r"{\displaystyle F_{21}=\langle a,b\mid a^{3},b^{7},BAbaB\rangle }",
        r"$\langle a, b \mid a^3; b^7; BAbaB \rangle \cong \mathbb{Z}_7 \rtimes \mathbb{Z}_3$.",
        "F<a,b> := FreeGroup(2); R := [a^3]; S := R; Append(~S, a); R cat:= [b^7]; T := Append(R, b);\n\
         Append(~R, (b,a)/b); G := quo< F | R >; S; T;",
        "commutator: x^-1*y^-1*x*y\n< a, b | a^3, b^7, [b,a]B >",
    ] {
        assert_eq!(understood(text), format!("a b |  | {RELATIONS}"), "{text}");
    }
}

#[test]
fn each_system_names_and_counts_its_generators_in_its_own_way() {
    for (text, expected) in [
        ("F := FreeGroup(2, \"t\"); G := F / [F.1];", "t1 t2 |  | t1 - 1"),
        ("F := FreeGroup(2); a := F.1; G := F / [a];", "f1 f2 |  | f1 - 1"),
        ("F := FreeGroup(\"e\", \"E\"); G := F / [[e^2, E]];", "e E |  | e^2 - E"),
        ("G := F / [F.2]; H := Subgroup(G, [G.1]);", "f1 f2 | f1 - 1 | f2 - 1"),
        ("F = FreeGroup(2)\nG = F / [F.1]", "x0 x1 |  | x1 - 1"),
        ("F = FreeGroup(3, 't')\nG = F / [t0]", "t0 t1 t2 |  | t0 - 1"),
        ("letters: b, a\nF<a,b> := FreeGroup(2); H := sub< F | F.1 >;", "b a | a - 1 | "),
        ("letters: a, b, rot\nG := F / [rot^4];", "a b rot |  | rot^4 - 1"),
        ("Gr: 2; Rel: 1 1 -2, [1,2]^-1;", "x1 x2 |  | x1^2*x2^-1 - 1, x2^-1*x1^-1*x2*x1 - 1"),
        ("Gr: a,b; Rel: a^bA = 1, a-2 = b;", "a b |  | b^-1*a*b*a^-1 - 1, a^-2 - b"),
        ("Generators:\n   x1,x10\nRelators:\n   x10X1", "x1 x10 |  | x10*x1^-1 - 1"),
        (
            "_RWS := rec(generatorOrder := [g.1,g.2,g.3], inverses := [g.1,g.3,g.2], equations := [[g.3,g.1]]);",
            "g1 g2 |  | g1^2 - 1, g2^-1 - g1",
        ),
        ("_RWS := rec(generatorOrder := [a^-1,a], inverses := [a,a^-1], equations := [[a^-1,a]]);", "a |  | a^-1 - a"),
    ] {
        assert_eq!(understood(text), expected, "{text}");
    }
}

#[test]
fn what_only_looks_like_a_quotient_stays_a_word() {
    for text in ["x / [x, y]", "letters: x, y, z\nw := z / [x, y]", "z/[x,y]\nx", "x/[y,z] - 1", "# G := F / [x, y]\nx"]
    {
        let problem = &read(|reader| reader.add_problem("a.txt", text)).0.unwrap().problems[0];
        assert!(problem.relations().is_empty() && !problem.generators().is_empty(), "{text}");
    }
}

#[test]
fn generators_may_stand_beside_a_presentation_of_magma() {
    for (line, generator) in
        [("b", "b"), ("G.1;", "a"), ("3", "3"), ("w := a*b;", "a*b"), ("w := G.2;", "b"), ("b - 2", "b - 2")]
    {
        let text = format!("G<a,b> := Group< a, b | a^2 >;\n{line}");
        let reading = read(|reader| reader.add_problem("a.txt", text)).0.unwrap();
        assert_eq!(texts(reading.problems[0].generators()), [generator]);
    }
}

#[test]
fn a_subgroup_of_kbmag_may_stand_in_a_file_of_its_own() {
    let group = "_RWS := rec(generatorOrder := [a,b,B], inverses := [a,B,b], equations := [[b*b,B]]);";
    let subgroup = "_RWS_Sub := rec(subGenerators := [a*B], subGeneratorNames := [x]);";
    let both = |relators: &'static str| {
        read(|reader| {
            reader.add_subgroup("a.sub", subgroup);
            reader.add_relators("a", relators);
        })
    };
    let problem = &both(group).0.unwrap().problems[0];
    assert_eq!(
        [texts(problem.generators()), texts(problem.relations())].concat(),
        ["a*b^-1 - 1", "a^2 - 1", "b^2 - b^-1"]
    );
    assert!(both(subgroup).0.unwrap_err().message().contains("only relations"));
}

#[test]
fn what_is_not_understood_is_refused_with_its_line() {
    let gap = |line: &str| format!("F := FreeGroup(\"a\", \"b\");\nG := F / [a^2];\n{line}");
    for (text, line, mention) in [
        (gap("LowIndexSubgroupsFpGroup(G, 5);"), 3, "`LowIndexSubgroupsFpGroup` is not understood"),
        (gap("for i in [1..3] do Add(r, a^i); od;"), 3, "session of GAP"),
        (gap("H := Subgroup(G, [c]);"), 3, "`c` is not set"),
        (gap("H := Subgroup(G, [a^Size(G)]);"), 3, "a word is needed"),
        (gap("H := Subgroup(G, [a - 1]);"), 3, "sum"),
        (gap("Q := G / [a, [a, b]];"), 3, "no commutator"),
        (gap("Q := F / [b];"), 3, "second group"),
        (gap("E := FreeGroup(1);"), 3, "second free group"),
        (gap("H := Subgroup(G, [a]);\nK := Subgroup(H, [a]);"), 4, "of a subgroup"),
        (gap("a*b"), 3, "not understood"),
        (gap("H := Subgroup(G, [G.3]);"), 3, "no generator"),
        (gap("r := [[[a]]];"), 3, "lists within"),
        (gap("n := 2^70;"), 3, "2^63"),
        (
            "sage: F.<a> = FreeGroup(); r = []\nfor k in [5]: r.append(a^k)\nsage: F / r".into(),
            2,
            "nothing is executed",
        ),
        ("sage: F.<a> = FreeGroup(); r = [a]\nr[0] = a^2\nsage: F / r".into(), 2, "not understood"),
        ("G<a> := Group< a | a^2 >;\n#G; H := sub< G | a >; Rewrite(G, H);".into(), 2, "`Rewrite`"),
        ("G<a> := Group< a | a^2 >;\nG := AddRelation(G, a);".into(), 2, "`AddRelation`"),
        (gap("r := ParseRelators(F, \"a^-b\");"), 3, "exponent"),
        ("Gr: ab\nRel: aa, bbb".into(), 2, "`;`"),
        ("F := FreeGroup(2);\nrels := [F.1^2];".into(), 1, "neither"),
        ("G := F / [a^2, (ab)^3];".into(), 1, "`ab` is not set"),
        ("G := F / [a^2, A^3];".into(), 1, "`A` is not set"),
        ("G = F / [F.1^2]".into(), 1, "from 0"),
        ("F<a,b> := FreeGroup(2);\nG := quo< F | a^2, [a, b] >;".into(), 2, "commutator"),
        ("F<a,b,c> := FreeGroup(2);".into(), 1, "3 names"),
        ("Gr: a,b;\nRel: a^2;\nEnd;\nGen: a;\nEnd;".into(), 4, "second problem"),
        ("Gr: a,b;\nRel: a^2, b^3;\nDel Rel: 1;".into(), 3, "not understood"),
        ("Gr: a,b;\nRel: a^2,\n c;".into(), 3, "found `c`"),
        ("Generators:\n a,b\nRelators:\n ab - 1".into(), 4, "`letters:`"),
        ("Generators: a, b\nRelations: a^2".into(), 1, "`letters:`"),
        ("_RWS := rec(generatorOrder := [],\nnormal := true);".into(), 2, "`normal`"),
        ("x - 1, G \\cong <x | x^2>".into(), 1, "\\cong"),
    ] {
        let error = read(|reader| reader.add_subgroup("a.txt", text.clone())).0.expect_err(&text);
        assert!(error.to_string().contains(mention), "{text}: {error}");
        assert_eq!(error.location().map(|place| place.line), Some(line), "{text}: {error}");
    }
}

#[test]
fn a_command_without_its_prompt_is_not_taken_for_output() {
    let text =
        "gap> F := FreeGroup(\"a\");;\nr := [];;\nAdd(r, a^2);\ngap> G := F / r;\n<fp group on the generators [ a ]>";
    assert_eq!(understood(text), "a |  | a^2 - 1");
    for line in ["r += [a^2]", "    r.append(a^2)", "  r = [a^2]", "(r, n) = [a^2], 1"] {
        assert_eq!(understood(&format!("sage: F.<a> = FreeGroup(); r = []\n{line}\nsage: F / r")), "a |  | a^2 - 1");
    }
    assert_eq!(understood("julia> F = @free_group(:a); r = a *\n       a\njulia> quo(F, [r])"), "a |  | a^2 - 1");
    assert_eq!(understood("F := FreeGroup(\"a\");\nSize(F / [a^2]);\n2"), "a |  | a^2 - 1");
    let julia = "julia> F = @free_group(:a); r = []\n       push!(r, a^2)\n1-element Vector{Any}:\n a^2\n\n\
                 julia> G, _ = quo(F, r)\n       sub(G, [a])";
    assert_eq!(understood(julia), "a | a - 1 | a^2 - 1");
    assert_eq!(understood("sage: F.<a> = FreeGroup()\nr = []\nr.append(a^2)\nG = F / r"), "a |  | a^2 - 1");
}

#[test]
fn words_that_enter_no_group_and_questions_with_a_bracket_get_a_warning() {
    let session = "F := FreeGroup(\"a\", \"b\"); G := F / [a^2];";
    let (_, unused) = read(|reader| reader.add_subgroup("a.g", format!("{session} gens := [a*b];")));
    assert!(unused.len() == 1 && unused[0].contains("`gens` enters no"), "{unused:?}");
    let (_, named) = read(|reader| reader.add_subgroup("a.in", "Gr: ab; Rel: aa, bbb; Subgroup: a, bab;"));
    assert!(named.len() == 1 && named[0].contains("`a, bab` enters no"), "{named:?}");
    let (_, asked) = read(|reader| {
        reader.add_subgroup("a.g", session);
        reader.add_word("the word", "[a,b]");
    });
    assert!(asked.len() == 1 && asked[0].contains("Comm"), "{asked:?}");
}

#[test]
fn a_short_session_cannot_ask_for_much() {
    let session = |step: &str| format!("F := FreeGroup(1); w := F.1; r := [w];{} G := F / [w]; r;", step.repeat(80));
    let read = |text: String| {
        let mut reader = Reader::new().with_limits(limits(|most| (most.word_length, most.expansion) = (1000, 10_000)));
        reader.add_subgroup("a.g", text);
        reader.read(&control())
    };
    for step in ["w := w*w;", "r := Concatenation(r, r);", "Append(r, r);"] {
        assert_eq!(read(session(step)).unwrap_err().kind(), ErrorKind::Limit, "{step}");
    }
    // Each value is computed once, however often it is used.
    assert_eq!(texts(read(session("w := w*w/w;")).unwrap().problems[0].relations()), ["w - 1"]);
}
