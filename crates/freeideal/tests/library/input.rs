//! What is read, what is refused, and that printing reads back.

use crate::limits;
use crate::random::for_problems;
use crate::{control, problem, texts, try_problem};
use freeideal::{ErrorKind, Reader};

#[test]
fn problems_orders_and_latex_read_back_as_they_print() {
    for_problems(600, |random, original| {
        let again = problem(&original.to_string());
        assert_eq!(again.to_string(), original.to_string());
        assert_eq!((again.width(), again.algebra().order()), (original.width(), original.algebra().order()));
        let element = random.element(original.algebra(), original.width(), 80, 5);
        // Spaces keep the fast lane out, so this also holds it against the grammar.
        for text in [
            element.to_string(),
            element.to_string().replace('*', " * "),
            element.to_latex(None).unwrap(),
            format!("{element:.999}"),
        ] {
            assert_eq!(original.algebra().parse(&text).unwrap_or_else(|error| panic!("{error}")), element, "{text}");
        }
    });
}

#[test]
fn what_other_systems_print() {
    let cases = [
        ("gens := [ (1)*<identity ...>+(-1/2)*f1*f2^-1, <zero> of ... ];;", "-1/2*f1*f2^-1 + 1; 0"),
        ("[ (12345\\\n678)*x+(1)*<identity ...> ]", "12345678*x + 1"),
        ("(Z(2^2))*x+(Z(2^3)^2)*y", "Z(64)^18*y + Z(64)^21*x"),
        ("ZmodpZObj( 3, 65537 )*x + Z(65537)", "3*x + 3"),
        ("2*B[x*y^-1] - B[1]", "2*x*y^-1 - 1"),
        ("field: GF(9)\nletters: x\n(z2 + 1)*x + 2", "Z(9)^2*x - 1"),
        ("_[1]=x(1)*X(2)-1\n_[2]=x(2)+2", "x1*x2^-1 - 1; x2 + 2"),
        ("<identity> + x**-2*y**(3)", "x^-2*y^3 + 1"),
        (r"\left(x_{1} - \alpha^{-1}\right) \times x_2 \\ \{x_1 + 1\}^2", "-α^-1*x_2 + x_1*x_2; x_1^2 + 2*x_1 + 1"),
        ("⟨𝑥₁𝑦⁻¹² − 1, y ÷ 2 + 1⟩", "x1*y^-12 - 1; 1/2*y + 1"),
        ("x - 1\r\r  # old Mac\r  + y\r- y + 2", "y + x - 1; -y + 2"),
        ("letters: ab, a, b\nab - a b + Ba", "b^-1*a - a*b + ab"),
        ("X*Y - 1", "X*Y - 1"),
        ("ideal(x - One(A), y + Zero(A))", "x - 1; y"),
        ("[ [ (1)*x, (2)*y ], [ (1)*y, <zero> of ... ] ]", "(x, 2*y); (y, 0)"),
        ("x = y^2\ng = g^2", "-y^2 + x; -g^2 + g"),
        ("x-1,2*y-1", "x - 1; 2*y - 1"),
        ("field: GF(5)\n0.50*x - 7^99999999999", "-2*x + 2"),
        ("x*(x, 1)*y - 2*(y, 0)\n0", "(x^2*y - 2*y, x*y); (0, 0)"),
        ("order: weighted(x=1,  # light\n   y=3)\nx^2 - y", "-y + x^2"),
        ("order: y^-1 < x^-1 < x < y\nx^-1 + y + x + y^-1", "y + x + x^-1 + y^-1"),
        ("order: weighted(x=1, y=1; x^{-1} \\prec y \\prec x)\nx^-1 + y + x + y^-1", "x + y^-1 + y + x^-1"),
        ("order: shortlex(y < x)\nx^-1 + y + x", "x^-1 + x + y"),
        ("(x*y*x^-1)^-3 - (-1)^100000000000000000000001 + (x - x)^9", "x*y^-3*x^-1 + 1"),
    ];
    for (text, expected) in cases {
        assert_eq!(texts(problem(text).generators()).join("; "), expected, "{text}");
    }
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused_with_its_cause_and_place() {
    let cases = [
        ("x - 1\ny - 1/2x + x/2y", (2, 14), "`a/(b*c)`"),
        ("x^yz - 1", (1, 3), "`x^(y*z)`"),
        ("x - 1e-3", (1, 5), "scientific"),
        ("x - 0,5", (1, 6), "decimal comma"),
        ("x - 2,5*y", (1, 6), "decimal comma"),
        ("x 2 - 1", (1, 3), "exponent"),
        ("x - 1\ty - 1", (1, 7), "new element"),
        ("[ x - 1\n y - 1 ]", (2, 2), "new element"),
        ("[x, y]\n[y, x]", (1, 1), "vector"),
        ("d*e - 1", (1, 3), "identity"),
        ("letters: a, ab, bc, c\nabc - 1", (2, 1), "two ways"),
        ("field: GF(4)\nx - z2", (2, 5), "Sage"),
        ("field: Q\nx - Z(5)", (2, 5), "GF(5), but the field is Q"),
        ("x - Z(5)\ny - Z(7)", (2, 5), "earlier one in GF(5)"),
        ("field: Z/4\nx", (1, 8), "GF(4)"),
        ("field: GF(2^17)\nx", (1, 8), "limit"),
        ("field = GF(2)\nx", (1, 1), "`field: value`"),
        ("x - 1\nfield: GF(2)", (2, 1), "before the first generator"),
        ("field: Q\nfield: Q", (2, 1), "twice"),
        ("group: x^2", (1, 1), "`relations:`"),
        ("x, y | x^2", (1, 6), "`relations:`"),
        ("side: both", (1, 7), "Letterplace"),
        ("order: shortlx\nx", (1, 8), "`shortlex`?"),
        ("order: shortlex(x, x^-1, y)\nx*y", (1, 8), "y^-1 is missing"),
        ("order: x^-1 < x\nx*y", (1, 8), "y is missing"),
        ("order: weighted(x=1)\nx*y", (1, 8), "y has no weight"),
        ("order: tree({x}*x^-1)\nx", (1, 8), "reduced"),
        ("order: avoid(x; rooted(x))\nx", (1, 17), "outermost"),
        ("side: left\norder: start(1, x, x*y)\nx", (2, 8), "prefix y"),
        ("letters: x\nx\\\n*x*w", (3, 4), "`w` is not one"),
        ("x +\n", (1, 4), "missing"),
        ("\n", (1, 1), "empty"),
        ("x - 1   y - 1", (1, 9), "new element"),
        ("x - 1\nf_1 = y - 1", (2, 1), "f_1 :="),
        ("x - sqrt(2)", (1, 5), "function"),
        ("x - E(4, 2)", (1, 5), "root of unity"),
        ("alpha*beta - 1", (1, 1), "one word"),
        ("J[1]=x2y-1", (1, 6), "short"),
        ("x^1.5", (1, 3), "integer"),
        ("x*gen(1)", (1, 3), "(f, g)"),
    ];
    for (text, place, mention) in cases {
        let error = try_problem(text).expect_err(text);
        assert!(error.to_string().contains(mention), "{text}: {error}");
        assert_eq!(error.location().map(|found| (found.line, found.column)), Some(place), "{text}: {error}");
    }
}

#[test]
fn an_error_shows_the_line_and_points_at_the_place() {
    let error = try_problem("letters: x\nx − 1 + (x·q)").unwrap_err().to_string();
    assert!(error.contains("at test, line 2, column 12\n    x − 1 + (x·q)\n               ^\n"), "{error}");
}

#[test]
fn each_limit_is_named_and_can_be_raised() {
    let nested = format!("{}x{}", "(".repeat(20_000), ")".repeat(20_000));
    let tight = limits(|most| (most.word_length, most.expansion, most.digits, most.nesting) = (10, 100, 5, 3));
    for (text, name) in [
        ("x^11", "word-length"),
        ("x^6*y^6", "word-length"),
        ("(x + y)^9", "expansion"),
        ("123456*x", "digits"),
        ("7^50", "digits"),
        (&nested, "nesting"),
    ] {
        let read = |limits| {
            let mut reader = Reader::new().with_limits(limits);
            reader.add_problem("test", text);
            reader.read(&control())
        };
        let error = read(tight).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(name), "{error}");
        assert_eq!(read(limits(|most| most.nesting = 20_000)).unwrap().problems[0].generators().len(), 1);
    }
}

#[test]
fn encodings() {
    let text = "# Gröbner\nx·y – 1\n";
    let wide = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let windows = b"# Gr\xf6bner\nx\xb7y \x96 1\n".to_vec();
    for bytes in [
        format!("\u{feff}{text}").into(),
        wide(u16::to_le_bytes, "\u{feff}"),
        wide(u16::to_be_bytes, "\u{feff}"),
        wide(u16::to_le_bytes, ""),
        wide(u16::to_be_bytes, ""),
        windows,
    ] {
        assert_eq!(freeideal::decode(bytes).unwrap(), text);
    }
    assert!(freeideal::decode(b"\xff\xfex\0y".to_vec()).is_err());
}

#[test]
fn representations_from_text() {
    let read = |text: &str| Reader::new().read_representation("test", text, &control());
    let firsts = |text: &str| texts(read(text).unwrap().annihilator(&control()).unwrap().generators());
    assert_eq!(firsts("a := (1,2);\nb := ();"), firsts("a = [[0, 1], [1, 0]]\nb = [[1, 0],\n [0, 1]]\nvector: [1, 0]"));
    assert_eq!(firsts("x := [ [ 0*Z(3), Z(3)^0 ], [ Z(3), 0*Z(3) ] ];"), ["x^-1 + x"]);
    for (text, mention) in [
        ("x = [[1, 1], [1, 1]]", "not invertible"),
        ("x = (1,2)(2,3)", "twice"),
        ("letters: x, y\nx = (1,2)", "no action"),
        ("x = [[1, 0]]", "1 by 1"),
    ] {
        assert!(read(text).unwrap_err().message().contains(mention), "{text}");
    }
}
