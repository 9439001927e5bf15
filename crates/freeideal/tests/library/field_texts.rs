//! How extensions and parameters are named, and how their scalars are read and printed.

use crate::random::for_seeds;
use crate::{control, problem, texts, try_problem};
use freeideal::{Algebra, ErrorKind, Field, FreeGroup, Reader, Setting};
use std::cell::Cell;
use std::sync::{Arc, Mutex};

fn field(name: &str) -> Field {
    name.parse().unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn a_field_has_one_printed_name() {
    for (spellings, printed) in [
        (&["CF(10)", "CyclotomicField(5)", "Q(E(5))", "Q(zeta5)", r"\mathbb{Q}(\zeta_{5})"][..], "CF(5)"),
        (&["CF(1)", "CF(2)", "QQ"], "Q"),
        (&["Q(q)", "QQ( q )", r"$\mathbb{Q}(q)$", "Rationals(q)"], "Q(q)"),
        (&["Q(p)(q)", "Q(p,q)"], "Q(p, q)"),
        (&["Q[a]/(2 - a^3)", "QQ[a] / <a**3/2 - 1>", r"\mathbb{Q}[a]/\langle a^{3} - 2 \rangle"], "Q[a]/(a^3 - 2)"),
        (&["GF(5)[a]/(2a^2 + 1)", "F_5[a]/(a^2 + 8)"], "GF(5)[a]/(a^2 - 2)"),
        (&["(Q[i]/(i^2 + 1))(t)"], "Q[i]/(i^2 + 1)(t)"),
        (&[r"GF(3^2)(\lambda)"], "GF(9)(λ)"),
    ] {
        for spelling in spellings {
            assert_eq!(field(spelling).to_string(), printed);
            assert_eq!(field(spelling), field(printed));
        }
        assert_eq!(field(&field(printed).to_latex()), field(printed));
    }
    let distinct =
        ["Q", "Q(q)", "Q(t)", "Q(q, t)", "Q(t, q)", "CF(4)", "Q[i]/(i^2 + 1)", "GF(9)", "GF(3)[i]/(i^2 + 1)"];
    assert_eq!(std::collections::HashSet::from(distinct.map(field)).len(), distinct.len());
}

#[test]
fn what_is_no_field_or_may_be_two_is_refused() {
    for (name, reason) in [
        ("Q[a]/(a^4 + 4)", "the factor a^2 - 2*a + 2"),
        ("Q[a]/((a^2 + 1)^2)", "the factor a^2 + 1"),
        ("GF(2)[a]/(a^20 + a^2 + 1)", "reducible over GF(2)"),
        ("GF(3)[a]/(3*a + 1)", "positive degree"),
        ("Q[a]/(a^5000 - 2)", "past the limit"),
        ("CF(10007)", "past the limit"),
        ("CF(0)", "positive order"),
        ("Q[q]", "no modulus"),
        ("Q(q", "not a field"),
        ("Q(i)", "algebraic number"),
        ("Q(sqrt2)", "algebraic number"),
        ("Q(q, q)", "twice"),
        ("Q[a]/(a^2 - 2)(a)", "twice"),
        ("Q(q)[a]/(a^2 - q)", "not prime"),
        ("GF(4)[a]/(a^2 + a + 1)", "not prime"),
        ("Q[a, b]/(a^2 - 2)", "one root"),
    ] {
        let error = name.parse::<Field>().expect_err(name);
        assert!(error.message().contains(reason), "{name}: {error}");
    }
    assert!(Algebra::new(field("Q(q_1)"), ["x", "q1"]).is_err());
    assert!(FreeGroup::new(["q"]).unwrap().try_algebra(field("Q(q)")).is_err());
}

#[test]
fn a_scalar_has_one_printed_form() {
    for (name, written, printed, latex) in [
        ("Q(q)", "(q^2 + 1)/q", "q + q^-1", "q + q^{-1}"),
        ("Q(q)", "(1 - q^2)/(2 + 2q)", "-(q - 1)/2", r"-\frac{q - 1}{2}"),
        ("Q(q)", "q/(1/2 + q/2)", "2*q/(q + 1)", r"\frac{2 q}{q + 1}"),
        ("Q(p, q)", "(p^2 - q^2)/(3pq - 3q^2)", "(p*q^-1 + 1)/3", r"\frac{p q^{-1} + 1}{3}"),
        ("Q(q)", "2q^2/3", "2/3*q^2", r"\frac{2}{3} q^{2}"),
        ("GF(3)(t)", "1/(2t + 1)", "-1/(t - 1)", r"-\frac{1}{t - 1}"),
        ("CF(5)", "E(5)^4", "-E(5)^3 - E(5)^2 - E(5) - 1", r"-\zeta_{5}^{3} - \zeta_{5}^{2} - \zeta_{5} - 1"),
        ("CF(12)", "zeta4*E(3)^(10^30 + 1)", "-E(12)^3 + E(12)", r"-\zeta_{12}^{3} + \zeta_{12}"),
        ("Q[α]/(α^3 - 2)", r"1/\alpha", "1/2*α^2", r"\frac{1}{2} \alpha^{2}"),
        ("GF(2)[a]/(a^20 + a^3 + 1)", "a^(2^20)", "a", "a"),
    ] {
        let scalar = field(name).parse(written).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!((&*scalar.to_string(), &*scalar.to_latex()), (printed, latex));
    }
    assert_eq!(field("Q(q)").parse("(q + 1)^100000").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_names_of_a_field_are_scalars_wherever_they_stand() {
    for (text, name, letters, generator) in [
        ("field: Q(q)\nxqy - q^-1yx/(q + 1)", "Q(q)", "x y", "-1/(q^2 + q)*y*x + q*x*y"),
        ("field: Q(t)\nx*t*y - t^2x", "Q(t)", "x y", "t*x*y - t^2*x"),
        ("field: Q(q, Q)\n(T_0 - Q)(T_0 + 1) - qT_1", "Q(q, Q)", "T_0 T_1", "T_0^2 - q*T_1 - (Q - 1)*T_0 - Q"),
        ("field: Q(t)\nT*x - t", "Q(t)", "T x", "T*x - t"),
        ("field: Q(delta)\nu^2 - delta*u", "Q(delta)", "u", "u^2 - delta*u"),
        ("field: Q(delta)\nu - \\delta", "Q(delta)", "u", "u - delta"),
        ("field: Q(λ_1)\nu - lambda1", "Q(λ_1)", "u", "u - λ_1"),
        ("field: Q[q]/(q^2 + 1)\nx\nrelations: Q(q)<x | x = q>", "Q[q]/(q^2 + 1)", "x", "x"),
        ("field: Q(e)\nx - e", "Q(e)", "x", "x - e"),
        ("field: CF(3)\nx - \\zeta_3", "CF(3)", "x", "x - E(3)"),
        ("x - E(3), y - E(4)", "CF(12)", "x y", "x - (E(12)^2 - 1)"),
        ("x - E(6)", "CF(3)", "x", "x - (E(3) + 1)"),
        ("x - 2\nrelations: Q(q)<x, y | xy = qyx>", "Q(q)", "x y", "x - 2"),
    ] {
        let problem = problem(text);
        assert_eq!(*problem.algebra().field(), field(name));
        assert_eq!(problem.algebra().letters().join(" "), letters);
        assert_eq!(texts(problem.generators())[0], generator);
    }
    let presented = problem(r"\mathbb{C}\langle x, y \mid x^3 = y^3 = 1, xy = E(3) yx \rangle");
    assert_eq!(presented.codimension(&control()).unwrap(), Some(9));
}

#[test]
fn the_fast_lane_reads_coefficients_as_the_grammar_does() {
    let tokens = [
        "q", "q1", "E(3)", "x", "y", "2", "1", "0", "*", "*", "*", "^2", "^-1", "^0", "(", ")*", " + ", " - ", "-", "/",
    ];
    let algebra = Algebra::mixed(field("CF(3)(q, q1)"), ["x", "y"], &["y"]).unwrap();
    let read = Cell::new(0);
    for_seeds(20_000, |random| {
        let text: String = (0..random.0.usize(2..9)).map(|_| random.pick(&tokens)).collect();
        // Spaces keep the fast lane out. Two stars are a power.
        let [fast, plain] =
            [&text, &text.replace('*', " * ").replace("*  *", "**")].map(|text| algebra.parse(text).ok());
        assert!(fast == plain || text.contains("**"), "{text}");
        read.set(read.get() + usize::from(fast.is_some()));
    });
    assert!(read.get() > 1000);
}

#[test]
fn a_scalar_is_not_taken_for_something_else() {
    for (text, reason) in [
        ("field: Q(q)\nletters: x, q\nx - q", "cannot be a letter too"),
        ("field: Q\nx - E(3)", "lies in CF(3), but the field is Q"),
        ("x - E(3), y - Z(4)", "an earlier one in CF(3)"),
        ("x - E(0)", "positive"),
        ("letters: E1, E3\nE(3) - 1", "or the letter E3"),
        ("x - E(3)*ζ3", "can be a letter"),
        ("field: Q(q)\nx^q - 1", "exponent must be an integer"),
        ("field: Q(q)\ns = [[q, 1], [1, q]]", "matrix of scalars"),
        ("field: GF(3)(q)\nQ(q)<x | x^2 = q>", "lies over Q(q)"),
    ] {
        let error = try_problem(text).expect_err(text);
        assert!(error.message().contains(reason), "{text}: {error}");
    }
}

#[test]
fn a_letter_that_may_be_meant_as_a_scalar_is_pointed_out() {
    let warnings = |text: &str| {
        let said = Arc::new(Mutex::new(String::new()));
        let heard = said.clone();
        let mut reader = Reader::new();
        reader.add_problem("test", text);
        reader.read(&control().with_warnings(move |warning| *heard.lock().unwrap() += &warning.to_string())).unwrap();
        said.lock().unwrap().clone()
    };
    for text in [r"x - \zeta_{5}", "E(3)*x - ζ_5", "field: CF(4)\nx - i", "field: Q(q)\n(s - Q)(s + 1)"] {
        let said = warnings(text);
        assert!(said.contains("is read as a letter") && !said.contains("inverse"), "{text}: {said}");
    }
    for text in ["ζ1*ζ2 - ζ3", "i^2 + 1", "field: Q(t)\nT^2 - t", "letters: x, ζ5\nx - ζ5"] {
        assert_eq!(warnings(text), "", "{text}");
    }
    let mut reader = Reader::new();
    reader.set(Setting::Field, "GF(7)");
    reader.add_problem("test", "field: Q(q)\nx - q");
    assert!(reader.read(&control()).unwrap_err().hint().unwrap().contains("GF(7)(q)"));
}

#[test]
fn where_no_letter_can_stand_sages_name_for_a_root_gives_the_field() {
    for text in ["s = [[zeta5, 1], [0, -zeta3^2]]", "letters: s\ns = [[ζ_15]]"] {
        let module = Reader::new().read_representation("test", text, &control()).unwrap();
        assert_eq!(*module.algebra().field(), field("CF(15)"));
    }
}

#[test]
fn the_strict_form_has_brackets_only_around_scalars() {
    let is_strict = |body: &str| {
        let mut reader = Reader::new().strict();
        reader.add_problem("test", format!("field: CF(3)(q)\nletters: x, y\n{body}"));
        reader.read(&control()).is_ok()
    };
    for body in ["(q - 1)*x", "(q - 1)", "((q - 1), x)", "()", "-2*q*E(3)/(q + 1)*x*y", "1/(q + 1)", "(q + q^-1)/2*x"] {
        assert!(is_strict(body), "{body}");
    }
    for body in ["(x - 1)*y", "x*(q - 1)", "qx", "x/q", "(q - 1)*(q + 1)*x", "((q - 1))*x", "(q*x + 1)", "(q -)", "q*"]
    {
        assert!(!is_strict(body), "{body}");
    }
}
