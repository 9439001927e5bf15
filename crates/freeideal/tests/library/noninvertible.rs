//! Letters without inverses: how texts declare them, what is refused, and known sizes. The property tests draw them too.

use crate::presentations::read;
use crate::{control, problem, texts, try_problem};
use freeideal::{Algebra, ErrorKind, Field, Letter, Reader, Word};

/// The ring and the relations, which must come with no warning, and read back from what is printed.
#[track_caller]
fn understood(text: &str) -> String {
    let shown = |text: &str| {
        let (reading, warnings) = read(|reader| reader.add_problem("a.txt", text.to_string()));
        assert_eq!(warnings, [""; 0], "{text}");
        reading.unwrap_or_else(|error| panic!("{text}: {error}")).problems.remove(0)
    };
    let given = shown(text);
    assert_eq!(shown(&given.to_string()).to_string(), given.to_string());
    format!("{} | {}", given.algebra(), texts(given.relations()).join(", "))
}

#[test]
fn a_monoid_is_presented_as_each_system_does() {
    for text in [
        "Mon< a, b | a^2 = a, b^2, aba = a >",
        "M = Monoid<a, b : a^2 = a, b^2 = 1, aba = a>",
        r"$M = \operatorname{Mon}\langle a, b \mid a^2 = a,\ b^2 = 1,\ aba = a \rangle$",
        "noninvertible: all\n< a, b | a^2 = a, b^2 = 1, aba = a >",
        "noninvertible: a, b\nrelations:\na^2 = a, b^2 = 1, aba = a",
        "M<a, b> := Monoid< a, b | a^2 = a, b^2, a*b*a = a >;",
        "F<a, b> := FreeMonoid(2);\nM := quo< F | a^2 = a, b^2 = 1, a*b*a = a >;",
        "gap> F := FreeMonoid(2);;\ngap> a := GeneratorsOfMonoid(F)[1];; b := F.2;;\n\
         gap> M := F / [[a^2, a], [b^2, One(F)], [a*b*a, a]];\n<fp monoid on the generators [ m1, m2 ]>",
        "_RWS := rec(generatorOrder := [a,b], inverses := [], equations := [[a^2,a], [b^2,IdWord], [a*b*a,a]]);",
    ] {
        assert_eq!(understood(text), "Q<a, b> | a^2 - a, b^2 - 1, a*b*a - a", "{text}");
    }
    let mixed = "_RWS := rec(generatorOrder := [a,b,B], inverses := [,B,b], equations := [[a*B,a]]);";
    assert_eq!(understood(mixed), "Q<a, b, b^-1> | a*b^-1 - a");
}

#[test]
fn in_a_free_algebra_a_lone_word_is_zero() {
    for (text, field) in [
        ("K<x,y>/(x^2, yx + xy)", "Q"),
        ("A = k⟨x, y⟩/⟨x², yx + xy⟩", "Q"),
        (r"\mathbb{C}\langle x, y \mid x^2, yx + xy \rangle", "Q"),
        (r"\mathbb{F}_2\langle x, y\rangle/\langle x^2, yx + xy\rangle", "GF(2)"),
        ("GF(9)<x,y>/(x^2, yx = -xy)", "GF(9)"),
        ("field: GF(5)\nK<x,y>/(x^2, yx + xy)", "GF(5)"),
        ("K<x,y>\nrelations:\nx^2, yx + xy", "Q"),
    ] {
        assert_eq!(understood(text), format!("{field}<x, y> | x^2, y*x + x*y"), "{text}");
    }
    for head in ["Q<x, y, y^-1>", r"K<x, y^{\pm 1}>", r"k\langle x, y, y^{-1} \rangle"] {
        assert_eq!(understood(&format!("{head}/(x^2, xy^-1 - x)")), "Q<x, y, y^-1> | x^2, x*y^-1 - x", "{head}");
    }
}

#[test]
fn a_name_without_an_inverse_is_a_letter() {
    let ring = |text| problem(text).algebra().to_string();
    assert_eq!(ring("noninvertible: e\ne*t - e"), "Q<e, t, t^-1>");
    assert_eq!(ring("noninvertible: E\nE*s - S"), "Q<E, s, s^-1>");
    assert_eq!(ring("noninvertible: all\nX*x"), "Q<X, x>");
    assert_eq!(ring("noninvertible: z\nx - 1"), "Q<x, x^-1, z>");
    assert_eq!(ring("letters: all, x\nnoninvertible: all\nx"), "Q<all, x, x^-1>");
    assert_eq!(ring("noninvertible: none\nx"), ring("x"));
}

#[test]
fn readings_that_may_surprise_get_a_warning() {
    let heard = |text: &'static str| read(|reader| reader.add_problem("a.txt", text)).1.concat();
    for (text, mention) in [
        ("K<f, h>/(ef - fe - h, f^2)", "read as the identity"),
        ("letters: f\nnoninvertible: all\nf*e - 1", "read as the identity"),
        ("noninvertible: x\nx1*x2", "`x` occurs nowhere else"),
        ("K<x, y>\n[x, y]", "not as the Lie bracket"),
        ("noninvertible: all\n< a | a^2 >", "read as the relation w = 1"),
        ("relations:\np^2 = p", "`noninvertible: p`"),
    ] {
        assert!(heard(text).contains(mention), "{text}: {}", heard(text));
    }
    for text in ["Mon< a | a^2 = e >", "K<e, f>/(ef)", "noninvertible: x1, y\nx1*y", "K<x, y>\n[x*y - 1, y]"] {
        assert_eq!(heard(text), "", "{text}");
    }
}

#[test]
fn an_inverse_that_does_not_exist_is_refused_at_its_place() {
    for (text, column) in [
        ("y + x^-1", 5),
        ("y + y*x^-1*x + 1", 7),
        ("y + y/x", 7),
        ("(y*x)^-2", 1),
        ("y^x", 1),
        ("[x, y] - 1", 1),
        ("Comm(y, x)", 1),
        ("y - X", 5),
    ] {
        let error = try_problem(&format!("noninvertible: x\n{text}")).unwrap_err();
        assert!(error.message().contains("the letter x has no inverse"), "{text}: {error}");
        assert_eq!(error.location().map(|place| (place.line, place.column)), Some((2, column)), "{text}: {error}");
    }
}

#[test]
fn contradictions_and_near_misses_are_refused() {
    for (text, mention) in [
        ("letters: x\nnoninvertible: z", "`z` is not one of the letters"),
        ("noninvertible: none\nMon< a | a^3 = a >", "leaves it one"),
        ("noninvertible: all\nK<x, x^-1>/(x^2 - 1)", "takes away"),
        ("field: GF(2)\nQ<x>/(x^2)", "lies over Q"),
        ("noninvertible: x\norder: rooted(y)\nx", "letter x has no inverse"),
        ("noninvertible: x\norder: shortlex(x, x^-1)\nx", "letter x has no inverse"),
        ("noninvertible: x\norder: weighted(x=1, x^-1=2)\nx", "letter x has no inverse"),
        ("noninvertible: x\norder: avoid(x^-1)\nx", "letter x has no inverse"),
        ("noninvertible: x\norder: tree({x^-1})\nx", "letter x has no inverse"),
        ("K<x, y>/(x, y)^2", "power of an ideal"),
        ("K<x, y>/[x, y]", "Lie bracket"),
        ("K<x, y^-1>/(x)", "lists each letter"),
        ("F<x, y>/(x, y)", "for its field"),
        (r"\mathbb{F}_q<x>/(x)", "name the field"),
        ("noninvertible: y\nGroup(x, y)", "letter y has no inverse"),
        ("Semigroup< a | a^2 = a >", "take the monoid"),
        ("sage: F.<x,y> = FreeAlgebra(QQ, 2)", "K<x, y>/("),
    ] {
        let error = try_problem(text).expect_err(text);
        assert!(error.to_string().contains(mention) && error.location().is_some(), "{text}: {error}");
    }
}

#[test]
fn a_printed_ideal_of_the_group_algebra_is_not_taken_for_one_without_inverses() {
    let together = |other: String| {
        read(|reader| {
            reader.add_problem("a.txt", "noninvertible: x\nx*y");
            reader.add_problem("b.txt", other);
        })
        .0
    };
    assert!(together("x - y".into()).is_ok());
    assert!(together(problem("x - y").to_string()).unwrap_err().message().contains("disagree"));
}

#[test]
fn the_library_refuses_what_needs_a_group() {
    let algebra = Algebra::mixed(Field::finite(2).unwrap(), ["t", "x"], &["x"]).unwrap();
    let x = Word::from_iter([Letter::generator(1)]);
    let as_subgroup = read(|reader| reader.add_subgroup("a.txt", "noninvertible: x\nx*t")).0;
    for error in [
        algebra.try_group().unwrap_err(),
        algebra.word(&x.inverse()).unwrap_err(),
        algebra.word(&x).unwrap().inverse().unwrap_err(),
        algebra.subgroup_ideal(std::slice::from_ref(&x)).unwrap_err(),
        algebra.word_measure(&x, &control()).unwrap_err(),
        algebra.primitivity_rank(&x, &control()).unwrap_err(),
        as_subgroup.unwrap_err(),
    ] {
        assert!(error.message().contains("the letter x has no inverse"), "{error}");
    }
    let in_group = Algebra::new(algebra.field().clone(), ["t", "x"]).unwrap().parse("x").unwrap();
    assert_eq!(algebra.one().plus(&in_group).unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn only_a_letter_without_an_inverse_may_act_singularly() {
    for action in ["Transformation([1, 1, 2])", "[[1, 0, 0], [1, 0, 0], [0, 1, 0]]"] {
        let module =
            |header| Reader::new().read_representation("a", &format!("{header}x = (1,2,3)\ny = {action}"), &control());
        assert!(module("").unwrap_err().to_string().contains("noninvertible"));
        assert_eq!(module("noninvertible: y\n").unwrap().transformations().unwrap(), [[1, 2, 0], [0, 0, 1]]);
    }
}

#[test]
fn known_monoids_and_algebras_have_their_sizes() {
    for (text, size) in [
        // The 0-Hecke monoid and the nil-Coxeter algebra of type B3.
        ("Mon< a, b, c | a^2 = a, b^2 = b, c^2 = c, abab = baba, bcb = cbc, ac = ca >", 48),
        ("K<a,b,c>/(a^2, b^2, c^2, abab - baba, bcb - cbc, ac - ca)", 48),
        // The Catalan, Kiselman and rook monoids on three generators or points.
        ("Mon< a, b, c | a^2 = a, b^2 = b, c^2 = c, aba = bab = ab, bcb = cbc = bc, ac = ca >", 14),
        ("Mon< a, b, c | a^2 = a, b^2 = b, c^2 = c, aba = bab = ab, bcb = cbc = bc, aca = cac = ac >", 18),
        ("Mon< s, t, p | s^2, t^2, sts = tst, p^2 = p, pt = tp, spsp = psps = psp >", 34),
        // The Brauer algebra on three strands, and the Fomin-Kirillov algebra on three points.
        (
            "K<s,t,u,v>/(s^2 - 1, t^2 - 1, sts - tst, u^2 - 7u, v^2 - 7v, su = us = u, tv = vt = v, uvu - u, vuv - v, \
             svu - tu, tuv - sv, uvs - ut, vut - vs)",
            15,
        ),
        ("K<a,b,c>/(a^2, b^2, c^2, ab + bc + ca, ba + cb + ac)", 12),
        // The Weyl algebra modulo its centre is a matrix algebra.
        ("GF(5)<x,y>/(yx - xy - 1, x^5, y^5)", 25),
        // An inverse on one side makes one on both, but only since the dimension is finite.
        ("Mon< a, b | ab, a^5 = a^2 >", 3),
    ] {
        assert_eq!(problem(text).codimension(&control()).unwrap(), Some(size), "{text}");
    }
}

#[test]
fn an_inverse_on_one_side_is_not_taken_for_one_on_both() {
    // If b had an inverse, it would generate everything. In the bicyclic monoid it leaves the powers of a.
    let quotient = |generator| {
        problem(&format!("{generator}\nMon< a, b | ab >")).codimension(&control().with_dimension_limit(500))
    };
    assert_eq!(quotient("a - 1").unwrap(), Some(1));
    assert!(quotient("b").unwrap_err().message().contains("dimension limit"));
}
