//! The fast lanes for long texts and large matrices, against the grammar alone.

use crate::random::for_seeds;
use crate::{afresh, control, texts, try_problem};
use freeideal::{Algebra, Control, Reader, Result, Strategy, Submodule, Word};

#[test]
fn scanning_ahead_on_threads_reads_what_one_thread_reads() {
    let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for_seeds(6, |random| {
        let algebra = random.algebra();
        let mut text = algebra.header(1);
        while text.len() < 5 * freeideal::testing::SCANNED_PART {
            let [f, g] = [0; 2].map(|_| random.element(&algebra, 1, 40, 6));
            text += &match random.0.u8(..6) {
                0 => format!("({f}) - 2*({g})\n"),
                1 => format!("{f} # + {g}\n"),
                2 => format!("{f}, {g}\n").replace(" + ", "+"),
                3 => format!("{f}\n").replace('*', " * "),
                _ => format!("{f}\n"),
            };
        }
        for text in [text.clone(), format!("{text}x + y*?\n")] {
            let read = |pool: &rayon::ThreadPool| match pool.install(|| try_problem(&text)) {
                Ok(problem) => texts(problem.generators()),
                Err(error) => vec![error.to_string()],
            };
            assert_eq!(read(&pools[0]), read(&pools[1]));
        }
    });
}

/// They are read into several packed trees, which the fold spells from bytes.
#[test]
fn long_words_in_many_trees_give_what_they_give_in_one() {
    for_seeds(16, |random| {
        let algebra = random.algebra();
        let width = random.pick(&[1, 1, 2]);
        let mut generators = Vec::new();
        let mut text = algebra.header(width);
        while text.len() < random.pick(&[1, 3]) * freeideal::testing::SCANNED_PART {
            let terms = if random.0.u32(..2000) == 0 { random.pick(&[1, 3]) } else { 2 };
            let generator = random.element(&algebra, width, terms, 300);
            text += &format!("{generator}\n");
            generators.push(generator);
        }
        let read = try_problem(&text).unwrap();
        let answers = |problem: &Submodule, control: &Control| {
            (problem.rank(control).unwrap(), problem.codimension(control).unwrap())
        };
        let expected = answers(&afresh(&read), &control().with_strategy(Strategy::Fold));
        assert_eq!(answers(&read, &control()), expected);
        assert_eq!(read.generators(), generators);
        assert!(read.contains_each(&generators, &control()).unwrap().iter().all(|&is_member| is_member));
    });
}

#[test]
fn a_subgroup_from_many_trees_is_that_of_its_words() {
    for_seeds(4, |random| {
        let names: Vec<_> = (0..random.pick(&[2, 3, 9, 200])).map(|index| format!("x{index}")).collect();
        let algebra = Algebra::new(random.algebra().field().clone(), &names).unwrap();
        let factors: Vec<_> = (0..300).map(|_| random.word(&algebra, 30)).collect();
        let product = |_| (0..4).fold(Word::default(), |word, _| word.times(&random.pick(&factors)));
        let words: Vec<_> = (0..600).map(product).collect();
        let expected = algebra.subgroup_ideal(&words).unwrap();
        let read = try_problem(&(algebra.header(1) + &texts(expected.generators()).join("\n"))).unwrap();
        let subgroup = algebra.group().subgroup(words, &control()).unwrap();
        assert_eq!(read.rank(&control()).unwrap(), subgroup.rank());
        assert_eq!(read.basis(&control()).unwrap().firsts(), expected.basis(&control()).unwrap().firsts());
        assert_eq!(read.subgroup(&control()).unwrap(), subgroup);
    });
}

fn matrices(text: &str) -> Result<String> {
    let found = Reader::new().read_representation("test", text, &control())?;
    Ok(format!("{:?} {:?}", found.matrices(&control())?, found.vectors()))
}

#[test]
fn entries_from_the_bytes_equal_those_from_the_grammar() {
    for_seeds(100, |random| {
        let algebra = Algebra::new(random.algebra().field().clone(), ["x"]).unwrap();
        let freeideal::Action::Matrix(rows) = random.matrix(algebra.field(), 6, true) else { unreachable!() };
        let written = |entry: &dyn Fn(usize, String) -> String, separator: &str| {
            let row = |row: &Vec<freeideal::Scalar>| {
                (1..)
                    .zip(row)
                    .map(|(column, scalar)| entry(column, scalar.to_string()))
                    .collect::<Vec<_>>()
                    .join(separator)
            };
            let rows: Vec<_> = rows.iter().map(row).collect();
            matrices(&format!("field: {}\nx = [[{}]]\nvector: [{}]", algebra.field(), rows.join("], ["), rows[0]))
                .unwrap()
        };
        let expected = written(&|_, text| format!("{{{text}}}"), ",");
        for separator in [",", ", ", " ,\n  ", ", # 1, 2\n"] {
            assert_eq!(written(&|_, text| text, separator), expected);
            assert_eq!(written(&|column, text| format!("({column}, {text})"), separator), expected);
        }
    });
}

#[test]
fn a_sparse_row_that_is_none_is_refused() {
    for (row, message) in [
        ("(0, 1)", "a column, counted from 1"),
        ("(3, 1)", "past the dimension 2"),
        ("(2, 1), (2, 1)", "two entries in one column"),
        ("(2, 1), 1", "`(column, entry)`"),
        ("(1, 1)", "not invertible"),
    ] {
        let error = matrices(&format!("x = [[(1, 1)], [{row}]]")).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

/// A long sum, product or list goes to the evaluation in parts, and a short one whole.
#[test]
fn long_items_are_read_as_their_pieces_are() {
    for_seeds(20, |random| {
        let algebra = random.algebra();
        let pieces: Vec<_> = (0..700).map(|_| random.element(&algebra, 1, 2, 3)).collect();
        let bracketed: Vec<_> = pieces.iter().map(|piece| format!("({piece})")).collect();
        let difference = pieces[1..].iter().fold(pieces[0].clone(), |total, piece| total.minus(piece).unwrap());
        assert_eq!(algebra.parse(&bracketed.join(" - ")).unwrap(), difference);

        let listed = try_problem(&format!("{}[{}]", algebra.header(1), bracketed.join(", "))).unwrap();
        assert_eq!(texts(listed.generators()), texts(&pieces));

        let letters = algebra.generators();
        let (mut text, mut product) = ("2".to_string(), algebra.parse("2").unwrap());
        for _ in 0..700 {
            let letter = &letters[random.0.usize(..letters.len())];
            // A factor beside a divisor would be refused.
            let joint = ["*", " ", "/"][random.0.usize(..if letter.is_unit() { 3 } else { 2 })];
            text += &if joint == "/" { format!("/{letter}*1*({letter})^0") } else { format!("{joint}{letter}") };
            let factor = if joint == "/" { letter.inverse().unwrap() } else { letter.clone() };
            product = product.times(&factor, &control()).unwrap();
        }
        assert_eq!(algebra.parse(&text).unwrap(), product);
    });
}

#[test]
fn the_lints_and_the_inference_see_every_part_of_a_long_item() {
    for (piece, joint, last, mention) in [
        ("(x)", " + ", "x/2y", "`a/bc`"),
        ("(x)", "*", "x\tx", "further factor"),
        ("x", " ", "x(1,2)", "index"),
        ("x - 1", ", ", "x - 0,5", "decimal comma"),
        ("x*y", " + ", "alpha", "one word"),
    ] {
        for count in 250..260 {
            let text = [vec![piece; count], vec![last], vec![piece; 300]].concat().join(joint);
            let error = try_problem(&format!("[{text}]")).expect_err(last);
            assert!(error.message().contains(mention), "{error}");
        }
    }
    let list = vec!["x"; 300].join(", ");
    assert!(try_problem(&format!("[{list}] - 1")).unwrap_err().to_string().contains("the whole text"));
    let letters =
        try_problem(&format!("{} + z*Z(9)", vec!["x*y*Z(3)"; 600].join(" + "))).unwrap().algebra().to_string();
    assert_eq!(letters, "GF(9)[F(x, y, z)]");
}

/// Spaces keep a term from the fast lane.
#[test]
fn bracketed_coefficients_from_the_bytes_equal_those_from_the_grammar() {
    let coefficients = [
        "1", "(1)", "3", "(3)", "(-3)", "(-1/2)", "(0)", "(1/0)", "(-)", "()", "(3", "(--3)", "(Z(9)^2)", "(-Z(9))",
        "(x)",
    ];
    let rests = [
        "",
        "*1",
        "*1*x",
        "*12*x",
        "*1/2",
        "*1^2",
        "*1x",
        "*1*1",
        "*x*y",
        "*x*y*y*x*y",
        "*x*y*x*y*",
        "*x*y*2*x*y",
        "*x*x*y*y*x*y*x*y*x^2",
        "^2*x",
        "x",
        "*(x + 1)",
        "*",
        "*1*",
    ];
    for field in ["Q", "GF(7)", "GF(9)"] {
        for term in coefficients.iter().flat_map(|coefficient| rests.map(|rest| format!("{coefficient}{rest}"))) {
            for line in [term.clone(), format!("y - {term} + x"), format!("({term}, x)"), format!("< x, y | {term} >")]
            {
                let read =
                    |line: &str| try_problem(&format!("field: {field}\n{line}")).map(|read| read.to_string()).ok();
                assert_eq!(read(&line), read(&line.replace('*', " * ")), "{field}: {line}");
            }
        }
    }
}
