//! Submodules with relations, against the plain ones that enough translates of the relations generate.

use crate::random::{Random, for_seeds};
use crate::words::{is_group, letters_of};
use crate::{control, problem};
use freeideal::{Algebra, Control, Element, ErrorKind, Inclusion, Side, Strategy, Submodule, Term, Word};
use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

fn anew(problem: &Submodule) -> Submodule {
    crate::afresh(problem).with_relations(problem.relations()).unwrap()
}

fn product(factors: [&Element; 3]) -> Element {
    factors[0].times(factors[1], &control()).unwrap().times(factors[2], &control()).unwrap()
}

/// The generators, and each relation at each of these words of A^n.
fn with_translates(problem: &Submodule, words: &[Element]) -> Submodule {
    let mut generators = problem.generators().to_vec();
    for word in words {
        for relation in problem.relations() {
            let (left, right) =
                if problem.algebra().side() == Side::Right { (word, relation) } else { (relation, word) };
            generators.push(left.times(right, &control()).unwrap());
        }
    }
    Submodule::new(problem.algebra(), problem.width(), &generators).unwrap()
}

/// Translates over a ball, until the codimension is finite. Those over a transversal then give all the others.
fn by_translates(problem: &Submodule) -> Option<Submodule> {
    let algebra = problem.algebra();
    let mut ball = vec![Word::default()];
    for radius in 0..6 {
        let in_component = |(word, component): (&Word, usize)| {
            let term = Term { coefficient: algebra.field().integer(1), component, word: word.clone() };
            Element::from_terms(algebra, problem.width(), [term]).unwrap()
        };
        let pairs = ball.iter().flat_map(|word| (0..problem.width()).map(move |component| (word, component)));
        let mut words: Vec<_> = pairs.map(in_component).collect();
        let plain = with_translates(problem, &words);
        if plain.codimension(&control()).unwrap().is_some() {
            words.extend_from_slice(plain.representation(&control()).unwrap().words().unwrap());
            return Some(with_translates(problem, &words));
        } else if ball.len() > 60 {
            break;
        }
        let longer = |word: &Word| {
            letters_of(algebra).into_iter().map(|x| word.times(&Word::from_iter([x]))).collect::<Vec<_>>()
        };
        ball.extend(ball.iter().flat_map(longer).filter(|word| word.len() > radius).collect::<Vec<_>>());
    }
    None
}

/// Relations with a finite quotient, in which `#` stands for units, and `%` for one and the same.
const ON_ONE_LETTER: [&str; 3] = ["x^9 = #", "x^3 = #*x + #, x^2 = #*x^-1 + #", "x^2 = 1, x^4 = #*x^2"];
const ON_TWO_LETTERS: [&str; 12] = [
    "x^2 = y^2 = (xy)^3 = 1",
    "x^2 = y^2 = 1, (xy)^4 = -1",
    "x^2 = y^2 = 1, (xy)^2 = #",
    "x^2 = y^3 = (xy)^3 = 1",
    "x^4 = 1, x^2 = y^2, y^-1*x*y = x^-1",
    "x^2 = #, y^2 = #, xy = -yx",
    "x^4 = y^4 = 1, xy = #*yx",
    "x^2 = %*x + 1, y^2 = %*y + 1, xyx = yxy",
    "x^2 = #*x + 1, y^2 = #*y + 1, xyx = yxy",
    "x - x^-1 = #, y^2 = #*y + #, xyxy = yxyx",
    "x^2 = %*x + 1, y^2 = %*y + 1, xy = #*yx",
    "x^3 = #*x + #, y^2 = #*y^-1 + #, xy = yx",
];
const ON_THREE_LETTERS: [&str; 2] = ["x^2 = y^2 = z^2 = 1, xy = -yx, xz = zx, yz = -zy", "xy = z, yz = x, zx = y"];

/// For each number of letters, further ones that are of interest where some have no inverses.
const SINGULAR: [&[&str]; 3] = [
    &["x^4 = 0", "x^5 = #*x^2", "x^4 = #*x^3 + #*x"],
    &[
        "x^2 = x, y^2 = y, xyx = yxy",
        "x^2 = y^2 = 0, xyx = yxy",
        "x^2 = %*x, y^2 = %*y, xyx = x, yxy = y",
        "x^2 = #*x, y^2 = #*y, xyx = #*x, yxy = #*y",
        "x^2 = 1, y^2 = y, xyxy = yxyx = yxy",
        "y^3 = 1, x^2 = xyx = x, xy^2x = 0",
        "x^3 = y^3 = 0, xy = #*yx",
        "x^2 = y^2 = 0, xy + yx = #",
        "x^3 = x, y^2 = 0, xy = yx + y",
        "xy = yx = 1, x^4 = y^2",
    ],
    &[
        "x^2 = y^2 = z^2 = 0, xy = -yx, xz = -zx, yz = -zy",
        "x^2 = x, y^2 = y, z^2 = 1, xz = zy, xy = yx",
        "xy = z, yx = x^2 = y^2 = 0",
    ],
];

fn random_relations(random: &mut Random, algebra: &Algebra) -> Vec<Element> {
    let rank = algebra.letters().len();
    let mut patterns = [&ON_ONE_LETTER[..], &ON_TWO_LETTERS, &ON_THREE_LETTERS][rank - 1].to_vec();
    if !is_group(algebra) {
        patterns.retain(|pattern| !pattern.contains("^-"));
        patterns.extend(SINGULAR[rank - 1].repeat(2));
    }
    let pattern = random.pick(&patterns);
    let mut unit = || format!("({})", random.unit(algebra.field()));
    let pattern = pattern.replace('%', &unit());
    let text: String = pattern.chars().map(|c| if c == '#' { unit() } else { c.into() }).collect();
    let mut relations = algebra.parse_relations(&text).unwrap();
    // Units on either side change nothing.
    for relation in &mut relations {
        if random.0.u8(..4) == 0 {
            *relation = product([&random.unit_of(algebra, 1), relation, &random.unit_of(algebra, 1)]);
        }
    }
    if random.0.u8(..8) == 0 {
        let terms = random.0.usize(1..4);
        relations.push(random.element(algebra, 1, terms, 2));
    }
    random.0.shuffle(&mut relations);
    relations
}

fn random_problem_in(random: &mut Random, algebra: &Algebra, width: usize) -> Submodule {
    let relations = random_relations(random, algebra);
    let mut generators = Vec::new();
    for _ in 0..random.0.usize(..=width) {
        let terms = random.pick(&[1, 1, 2, 2, 3]);
        let factor = algebra.parse(random.pick(&["x - 1", "x + 1", "x^2 - 1", "1"])).unwrap();
        let vector = random.element(algebra, width, terms, 3);
        let [left, right] =
            if algebra.side() == freeideal::Side::Left { [&factor, &vector] } else { [&vector, &factor] };
        generators.push(left.times(right, &control()).unwrap());
    }
    Submodule::new(algebra, width, &generators).unwrap().with_relations(&relations).unwrap()
}

fn random_problem(random: &mut Random) -> Submodule {
    let algebra = std::iter::repeat_with(|| random.algebra()).find(|algebra| algebra.letters().len() <= 3).unwrap();
    let width = random.pick(&[1, 1, 2, 3]);
    random_problem_in(random, &algebra, width)
}

fn assert_is_generated_by(problem: &Submodule, plain: &Submodule) {
    let expected = plain.basis(&control()).unwrap();
    for (name, strategy) in Strategy::ALL {
        let control = control().with_strategy(strategy);
        let fresh = anew(problem);
        let invariants = (fresh.rank(&control).unwrap(), fresh.codimension(&control).unwrap());
        assert_eq!(invariants, (expected.rank(), expected.codimension()), "{name}: {problem}");
        assert_eq!(fresh.basis(&control).unwrap(), expected, "{name}: {problem}");
    }
}

#[test]
fn finite_presentations_give_the_submodule_of_their_translates() {
    let large = Cell::new(0);
    for_seeds(400, |random| {
        let problem = random_problem(random);
        let Some(plain) = by_translates(&problem) else { return };
        assert_is_generated_by(&problem, &plain);
        large.set(large.get() + usize::from(plain.codimension(&control()).unwrap() > Some(3)));
    });
    assert!(large.get() > 50, "{large:?}");
}

#[test]
fn random_relations_end_wherever_their_translates_do() {
    let finite = Cell::new(0);
    for_seeds(300, |random| {
        let field = random.pick(&["GF(2)", "GF(3)", "GF(4)"]).parse().unwrap();
        let ring = random.ring(field, &["x", "y"]);
        let algebra = random.order(&ring);
        let terms = random.pick(&[2, 2, 3, 4]);
        let relations: Vec<_> = (0..random.0.usize(2..4)).map(|_| random.element(&algebra, 1, terms, 3)).collect();
        let generators: Vec<_> = (0..random.0.usize(..2)).map(|_| random.element(&algebra, 1, 2, 3)).collect();
        let problem = algebra.ideal(&generators).unwrap().with_relations(&relations).unwrap();
        if let Some(plain) = by_translates(&problem) {
            assert_is_generated_by(&problem, &plain);
            finite.set(finite.get() + 1);
        }
    });
    assert!(finite.get() > 50, "{finite:?}");
}

#[test]
fn operations_answer_as_for_the_basis() {
    for_seeds(60, |random| {
        let control = &control();
        let a = random_problem(random);
        let b = random_problem_in(random, a.algebra(), a.width());
        let [plain_a, plain_b] = [&a, &b].map(|given| anew(given).basis(control).unwrap().submodule());
        let same = |found: Submodule, expected: Submodule| {
            assert_eq!(found.basis(control).unwrap(), expected.basis(control).unwrap(), "{a}{b}");
        };
        same(problem(&a.to_string()).in_algebra(a.algebra()).unwrap(), plain_a.clone());
        same(a.sum(&b).unwrap(), plain_a.sum(&plain_b).unwrap());
        same(a.intersection(&b, control).unwrap(), plain_a.intersection(&plain_b, control).unwrap());
        same(anew(&a).representation(control).unwrap().annihilator(control).unwrap(), plain_a.clone());
        let reordered = random.order(a.algebra());
        same(a.in_algebra(&reordered).unwrap(), plain_a.in_algebra(&reordered).unwrap());

        let more = Submodule::new(a.algebra(), a.width(), &[random.element_for(&a)]).unwrap();
        let larger = a.sum(&more).unwrap();
        let plain_larger = plain_a.sum(&more).unwrap();
        for (other, plain) in [(&b, &plain_b), (&larger, &plain_larger), (&more, &more)] {
            assert_eq!(a.compare(other, control).unwrap(), plain_a.compare(plain, control).unwrap());
        }
        assert_eq!(anew(&a).compare(&plain_a, control).unwrap(), Inclusion::Equal);
        let elements = [random.element_for(&a), random.member(&plain_a)];
        assert_eq!(
            anew(&a).contains_each(&elements, control).unwrap(),
            plain_a.contains_each(&elements, control).unwrap()
        );
        if plain_a.rank(control).unwrap() <= 10 {
            assert_eq!(a.inner_rank(None, control).unwrap(), plain_a.inner_rank(None, control).unwrap());
            same(a.closure(Some(&larger), control).unwrap(), plain_a.closure(Some(&plain_larger), control).unwrap());
            same(
                a.algebraic_closure(&larger, control).unwrap(),
                plain_a.algebraic_closure(&plain_larger, control).unwrap(),
            );
            assert_eq!(
                a.is_primitive(&elements[1], control).unwrap(),
                plain_a.is_primitive(&elements[1], control).unwrap()
            );
        }
    });
}

#[test]
fn cosets_and_vectors_find_the_same_subgroups_of_finite_groups() {
    let groups = [
        ("x^2 = y^3 = (xy)^5 = 1", 60),
        ("x^2 = y^3 = (xy)^7 = [x, y]^4 = 1", 168),
        ("x^2 = y^2 = (xy)^40 = 1", 80),
        ("x^30 = y^9 = [x, y] = 1", 270),
        ("x^3 = y^3 = (xy)^3 = (x*y^-1)^3 = 1", 27),
        ("x^3 = y^5 = (xy)^2", 120),
        ("x^-1*y*x = y^2, y^-1*x*y = x^2", 1),
    ];
    for_seeds(60, |random| {
        let side = random.pick(&[Side::Right, Side::Left]);
        let algebra = Algebra::new("GF(3)".parse().unwrap(), ["x", "y"]).unwrap().with_side(side).unwrap();
        let algebra = random.order(&algebra);
        let group = algebra.group();
        let (text, order) = random.pick(&groups);
        let relators = group.parse_relators(text).unwrap();
        assert_eq!(group.subgroup_with_relators(&[], &relators, &control()).unwrap().index(), Some(order));

        let words: Vec<_> = (0..random.0.usize(..3)).map(|_| random.short_word(&algebra, 6)).collect();
        let subgroup = group.subgroup_with_relators(&words, &relators, &control()).unwrap();
        let relations = algebra.parse_relations(text).unwrap();
        let ideal = algebra.subgroup_ideal(&words).unwrap().with_relations(&relations).unwrap();
        assert_eq!(ideal.subgroup(&control()).unwrap(), subgroup);
        let by_vectors = ideal.basis(&control().with_strategy(Strategy::Sparse)).unwrap();
        assert_eq!(by_vectors.submodule().subgroup(&control()).unwrap(), subgroup);
    });
}

#[test]
fn what_speaks_of_the_generators_is_refused() {
    let control = &control();
    let ideal = problem("x - 1\nrelations:\nx^2 = y^2 = (xy)^3 = 1");
    let whole = ideal.algebra().ideal(&[ideal.algebra().one()]).unwrap();
    let plain = crate::afresh(&ideal);
    let errors = [
        ideal.syzygies(control).err(),
        ideal.express(&ideal.generators()[0], control).err(),
        ideal.certificate(control).err(),
        ideal.inner_rank_certificate(Some(&whole), control).err(),
        plain.inner_rank_certificate(Some(&ideal), control).err(),
        ideal.basis_by_paper(None, control).err(),
        freeideal::Crs::check(&ideal, control).err(),
    ];
    for error in errors {
        assert!(error.unwrap().message().contains("cannot account for relations"));
    }
    assert!(plain.certificate(control).unwrap().verify_for(&ideal, control).unwrap().is_err());
    let of_basis = ideal.basis(control).unwrap().submodule().certificate(control).unwrap();
    assert_eq!(of_basis.verify_for(&ideal, control).unwrap(), Ok(()));
}

#[test]
fn an_infinite_quotient_ends_at_each_limit_and_shows_its_dimension() {
    for relation in ["x^2 = y^3 = (xy)^7 = 1", "xy = 2yx", "xy = yx + x"] {
        let ideal = problem(&format!("field: GF(7)\nrelations:\n{relation}"));
        let limits = [
            (Control::new().with_dimension_limit(500), ErrorKind::Dimension),
            (Control::new().with_timeout(Duration::from_millis(30)), ErrorKind::Timeout),
            (Control::new().with_memory_limit(1), ErrorKind::Memory),
        ];
        for (control, kind) in limits {
            let error = ideal.basis(&control).unwrap_err();
            assert_eq!(error.kind(), kind);
            assert!(error.message().contains("may be infinite") && error.hint().unwrap().contains("dimension"));
        }
        let seen = Arc::new(Mutex::new(None));
        let slot = seen.clone();
        let watching = Control::new().with_observer(move |progress| {
            *slot.lock().unwrap() = Some(*progress);
            if progress.done > 100 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(ideal.rank(&watching).unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(seen.lock().unwrap().unwrap().stage, "live dimension");
    }
}

#[test]
fn no_answer_is_larger_than_the_dimension_limit() {
    for relations in ["x^2 = y^2 = (xy)^5 = 1", "x^2 = x + 1, y^2 = y + 1, xyxyx = yxyxy"] {
        let ideal = problem(&format!("relations: {relations}"));
        for limit in 0..10 {
            assert_eq!(ideal.rank(&control().with_dimension_limit(limit)).unwrap_err().kind(), ErrorKind::Dimension);
        }
        assert_eq!(ideal.codimension(&control().with_dimension_limit(12)).unwrap(), Some(10));
    }
}

#[test]
fn edge_cases() {
    for (text, codimension) in [
        ("letters: x\nrelations:", None),
        ("letters: x\nx^2 - 1\nrelations: 0, x = x", Some(2)),
        ("letters: x\nrelations: 2 = 0", Some(0)),
        ("letters:\nrelations: 1", Some(0)),
        ("letters: x\n()\nrelations: x = 1", Some(0)),
        ("letters: x, y\nrelations: x = 2, x = 3", Some(0)),
        ("letters: x\n(1, 0, 0), (0, x, -2)\nrelations: x^2 = 1", Some(2)),
        ("letters: x\nx - 2\nrelations: x^2 = 1", Some(0)),
        ("field: GF(7)\nrelations: x^2 = y^2 = 1, (yx)^3 = 2, x = 1", Some(0)),
        ("relations: x^2000 = y^2 = (xy)^2 = 1", Some(4000)),
        ("relations: x^1000 = y, y^3 = 1", Some(3000)),
    ] {
        for strategy in [Strategy::Automatic, Strategy::Sparse] {
            let control = control().with_strategy(strategy);
            assert_eq!(problem(text).codimension(&control).unwrap(), codimension, "{text}");
        }
    }
}

/// Shortcuts know only the first 64 slots.
#[test]
fn many_letters() {
    let braids = (1..70).flat_map(|i| {
        let distant = (i + 2..=70).map(move |j| format!("s{i}*s{j} = s{j}*s{i}\n"));
        distant.chain([format!("s{i}*s{0}*s{i} = s{0}*s{i}*s{0}\n", i + 1)])
    });
    let braids: String = braids.collect();
    for q in [1, 3] {
        let generators: String = (2..=70).map(|i| format!("s{i} - {q}\n")).collect();
        let quadratics: String = (1..=70).map(|i| format!("(s{i} - {q})*(s{i} + 1)\n")).collect();
        let ideal = problem(&format!("field: GF(101)\n{generators}relations:\n{quadratics}{braids}"));
        assert_eq!(ideal.codimension(&control()).unwrap(), Some(71));
    }
}
