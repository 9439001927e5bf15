//! Enumerations that are large enough for each of their methods, against the plain one and against the literature.

use crate::random::for_seeds;
use crate::{control, problem};
use freeideal::{Control, ErrorKind, Strategy, Submodule};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// Turns alone, a coset at a time.
fn plain() -> Control {
    control().with_strategy(Strategy::Paper)
}

fn dimension(text: &str) -> usize {
    problem(text).codimension(&control()).unwrap().unwrap()
}

/// The result, and the methods as they have begun.
fn with_methods<T>(control: Control, ask: impl FnOnce(&Control) -> T) -> (T, Vec<&'static str>) {
    let methods = Arc::new(Mutex::new(Vec::new()));
    let log = methods.clone();
    let result = ask(&control.with_method_log(move |method| log.lock().unwrap().push(method)));
    (result, methods.lock().unwrap().clone())
}

/// The braid relations of a path with these bonds, on the letters from a, and one relation in `s` for each letter.
fn path(bonds: &[usize], each: &str) -> String {
    let letters = &["a", "b", "c", "d", "f", "g", "h"][..=bonds.len()];
    let alternating = |two: [&str; 2], length| Vec::from_iter(two.into_iter().cycle().take(length)).join("*");
    let mut relations: Vec<_> = letters.iter().map(|letter| each.replace('s', letter)).collect();
    for (i, s) in letters.iter().enumerate() {
        for (j, t) in letters.iter().enumerate().skip(i + 1) {
            let length = if j == i + 1 { bonds[i] } else { 2 };
            relations.push(format!("{} = {}", alternating([s, t], length), alternating([t, s], length)));
        }
    }
    relations.join("\n")
}

fn assert_same_as_plain(text: &str) {
    let [mixed, expected] = [control(), plain()].map(|control| problem(text).basis(&control).unwrap());
    assert!(mixed.firsts() == expected.firsts(), "{text}");
}

#[test]
fn groups_from_the_literature_have_their_orders() {
    for (presentation, order) in [
        ("a, b, c, d, e, f, g | ab = c, bc = d, cd = e, de = f, ef = g, fg = a, ga = b", 29),
        ("a, b, c | a*b^-1*c^-1*b*a*c, b*a^-1*c^-1*b*a^2*c*a^-1, a*c^2*a^-2*b^-1*a*b", 1 << 17),
        ("r, s | r*s^5 = s^6*r, s*r^5 = r^6*s", 1),
        ("a, b | a^2, b^3, (ab)^7, [a, b]^8", 10752),
        ("a, b | a^2, b^3, (ab)^7, (ab(abab^-1)^3)^5, (ab(abab^-1)^6*abab*(ab^-1)^2)^2", 175560),
        ("a, b, c | a^3, b^7, c^16, (ab)^2, (bc)^2, (ca)^2, (abc)^2", 21504),
        ("a, b | a^1009, b^252, b^-1*a*b = a^4", 254268),
        ("a, b | b^2 = a^20000, b^-1*a*b*a", 80000),
        // The order of a is less than its relator says.
        ("a, b | a^12, b^2, b*a*b = a^2", 6),
        ("a, b | a^100000, b^2, b*a*b = a^9", 160),
    ] {
        assert_eq!(dimension(&format!("< {presentation} >")), order, "{presentation}");
    }
}

#[test]
fn the_mixture_finds_the_subgroups_that_the_plain_method_does() {
    let groups = [
        "x^2 = y^3 = (xy)^7 = [x, y]^8 = z = 1",
        "x^8 = y^7 = (xy)^2 = (x^-1*y)^3 = z = 1",
        "x^2 = y^4 = (xy)^11 = (xy^2)^6 = xyxyxy^-1*xyxy^2*xy^-1*xyxy^-1*xy^-1 = z = 1",
        "x^3 = y^3 = z^3 = 1, xyx = yxy, yzy = zyz, xz = zx",
        "x^30 = y^20 = z^17 = [x, y] = [x, z] = [y, z] = 1",
        "x^300 = y^2 = z^2 = (xy)^2 = [x, z] = [y, z] = 1",
        "y^2 = x^150, y^-1*x*y = x^-1, z = (xy^2)^140*y",
        "x^2 = y^2 = z^2 = (xy)^131 = (xz)^2 = (yz)^2 = 1",
        "xyz = 1, x^-1*y*x = y^3, y^-1*x*y = x^3",
    ];
    for_seeds(45, |random| {
        let header = format!("field: GF(7)\nletters: x, y, z\nrelations: {}", random.pick(&groups));
        let whole = problem(&header);
        let algebra = whole.algebra();
        let mut generators = Vec::new();
        for _ in 0..random.pick(&[0, 1, 1, 2]) {
            // With another scalar, the edges have units.
            let scalar = algebra.field().integer(random.pick(&[1, 1, 1, -1, 2]));
            let word = random.short_word(algebra, 5);
            let terms = [(algebra.field().integer(-1), word), (scalar, Default::default())];
            generators.push(algebra.linear_combination(terms).unwrap());
        }
        assert_same_as_plain(
            &algebra.ideal(&generators).unwrap().with_relations(whole.relations()).unwrap().to_string(),
        );
    });
}

#[test]
fn large_tables_agree_with_the_plain_method_under_any_number_of_threads() {
    for text in [
        format!("a - 1\nrelations:\n{}", path(&[3; 6], "s^2 = 1")),
        format!("field: GF(5)\na + 1\nrelations:\n{}", path(&[3; 6], "s^2 = 1")),
        // Turns take over for a while, and then give the table back.
        "x - 1\nrelations: x^3 = y^7 = z^16 = (xy)^2 = (yz)^2 = (zx)^2 = (xyz)^2 = w = 1".into(),
        format!("noninvertible: all\nrelations:\n{}", path(&[5, 3, 3], "s^2 = s")),
        format!("noninvertible: all\nrelations:\n{}", path(&[4, 3, 3, 3], "s^2 = 0")),
        "noninvertible: all\nrelations: x^400 = x^3, y^2 = y, xy = yx, (xy)^200 = (xy)^3*y".into(),
        "noninvertible: y\nrelations: x^300 = 1, y^2 = y, x^2*y = y*x^2, yxy = 0".into(),
        "noninvertible: all\nrelations: x^300 = 2*x^2, y^3 = 0, xy = -yx".into(),
    ] {
        for threads in [1, 3] {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| assert_same_as_plain(&text));
        }
    }
}

/// If its turns fell behind, the images under z would branch out.
#[test]
fn a_long_relator_that_is_needed_everywhere_keeps_up() {
    for_seeds(4, |random| {
        let algebra = problem("letters: x, y").algebra().clone();
        let word = algebra.spell(&random.word(&algebra, 600)).unwrap();
        let ideal = problem(&format!("y - 1\nrelations: y^2 = x^150, y^-1*x*y = x^-1, z = {word}"));
        assert_eq!(ideal.codimension(&control().with_timeout(Duration::from_secs(20))).unwrap(), Some(150));
    });
}

#[test]
fn a_long_braid_relation_is_checked() {
    assert_eq!(dimension("field: GF(101)\nrelations: (st)^2000 = (ts)^2000, (s - 3)*(s + 1), (t - 3)*(t + 1)"), 8000);
}

/// The basis under the strategy that forces every remedy, which must have used this method, is that of the plain one.
fn assert_remedy_is_right(text: &str, method: &str) {
    let (basis, methods) =
        with_methods(control().with_strategy(Strategy::Simplify), |own| problem(text).basis(own).unwrap());
    assert!(methods.contains(&method), "{methods:?}");
    assert!(basis.firsts() == problem(text).basis(&control()).unwrap().firsts(), "{text}");
}

#[test]
fn the_pieces_of_an_algebra_add_up_to_it() {
    // Modulo 2, 3 and 7 the subalgebras are not semisimple.
    for field in ["GF(2)", "GF(3)", "GF(4)", "GF(7)", "GF(251)", "GF(2305843009213693951)"] {
        for relations in
            [path(&[3, 3], "s^3 = 5*s^2 - 5*s + 1"), path(&[4, 3], "s^2 = 5*s + 1"), path(&[3, 3], "s^2 = s + 1")]
        {
            let text = format!("field: {field}\nrelations:\n{relations}");
            assert_remedy_is_right(&text, "split by the idempotents of a subalgebra");
        }
    }
}

#[test]
fn numbers_that_swell_go_through_primes() {
    let hecke = |bonds| path(bonds, "(s - 3)*(s + 1)");
    for (generator, expected) in [("a*b*c + 2*b*a*d*c - 5*c*d + 7", 0), ("a*b*c*d + 2*b*a*d*c - 5*c*d - 198", 1)] {
        let ideal = problem(&format!("{generator}\nrelations:\n{}", hecke(&[3, 4, 3])));
        let (found, methods) = with_methods(control(), |own| ideal.codimension(own).unwrap());
        assert_eq!(found, Some(expected));
        assert!(methods.contains(&"solve modulo primes"));
    }
    // Modulo 2, 3 and 5 the first has larger quotients, and the second is zero.
    for generator in ["a + b + 24", "30*a*b + 7*a - 291", "(a + 2*b + 1)*(a - 3)"] {
        for field in ["Q", "CF(3)", "Q(t)"] {
            let text = format!("field: {field}\n{generator}\nrelations:\n{}", hecke(&[3]));
            assert_remedy_is_right(&text, "solve modulo primes");
        }
    }
}

#[test]
fn short_proofs_refuse_an_infinite_quotient_at_once() {
    for (text, reason) in [
        ("< x, y | xy = yx >", "rank 2"),
        ("x - 1\n< x, y, z | [x, y], [x, z], [y, z], y^2 = z^3 >", "rank 1"),
        ("noninvertible: all\nrelations: xxy - 2xyx + yxx, yyx - 2yxy + xyy", "rank 2"),
        ("relations: xy = yx + x - 1", "1 relation is too few for 2 letters"),
        ("noninvertible: all\nrelations: xy = 2yx, z^2 = 0", "2 relations are too few for 3 letters"),
        ("< a, b | b^2, b*a*b*a >", "an infinite cyclic subgroup, of index 2"),
        ("< a, b | a^2, b^3 >", "a subgroup of index 6 maps onto the integers"),
        ("< a, b | a^2, b^4, (ab)^4 >", "a subgroup of index 8 maps onto the integers"),
        (
            "a*b*a*b^-1 - 1\n< a, b | a^2, b^3 >",
            "index 6 maps onto the integers, by a map that is zero on the given subgroup",
        ),
    ] {
        let error = problem(text).rank(&control()).unwrap_err();
        assert!(error.kind() == ErrorKind::Infinite && error.message().contains(reason), "{text}: {error}");
        for (bounded, kind) in [
            (control().with_dimension_limit(100), ErrorKind::Dimension),
            (control().with_timeout(Duration::from_millis(10)), ErrorKind::Timeout),
        ] {
            assert_eq!(problem(text).rank(&bounded).unwrap_err().kind(), kind);
        }
    }
    let group = freeideal::FreeGroup::new(["a", "b"]).unwrap();
    let relators = group.parse_relators("aba = bab").unwrap();
    assert_eq!(group.subgroup_with_relators(&[], &relators, &control()).unwrap_err().kind(), ErrorKind::Infinite);
}

#[test]
fn what_only_looks_infinite_is_enumerated() {
    for (text, expected) in [
        // There is no module of dimension 1.
        ("letters: x, y, z\nrelations: x = 2, x = 3", 0),
        // The generators make up for the relations.
        ("x - 1, y^3 - 1\nrelations: xy = yx", 3),
        ("x - 2\nrelations: y = x", 1),
        ("x*y - 2\nrelations: x^2 = 1, y^2 = 1", 2),
        // These are large enough for the search among subgroups.
        ("a^2 - 1\n< a, b, c | a^70, b^400, c^400, [a, b], [a, c], [b, c] >", 320000),
        ("a - 1\n< a, b | a^2, b^2, (ab)^300000 >", 300000),
    ] {
        assert_eq!(dimension(text), expected, "{text}");
    }
}

#[test]
fn questions_about_one_problem_share_one_enumeration() {
    for side in ["right", "left"] {
        let ideal = problem(&format!("side: {side}\nx*y - 1\nrelations: x^2 = y^3 = (xy)^5 = 1"));
        let ask = |control: &Control| {
            let reordered: Submodule =
                ideal.in_algebra(&ideal.algebra().with_order("y < x < y^-1 < x^-1").unwrap()).unwrap();
            let member = ideal.algebra().parse("(x*y)^2 - 1").unwrap();
            assert_eq!(reordered.basis(control).unwrap().codimension(), Some(12));
            assert_eq!(ideal.subgroup(control).unwrap().index(), Some(12));
            assert!(ideal.contains(&member, control).unwrap() && !ideal.is_primitive(&member, control).unwrap());
        };
        let ((), methods) = with_methods(control(), ask);
        assert_eq!(methods.iter().filter(|method| method.contains("enumeration")).count(), 1);
    }
}
