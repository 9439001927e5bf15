//! Random algebras, orders and submodules.

use crate::combine;
use crate::words::{as_read, is_group, is_invertible, letters_of, under_shortlex};
use freeideal::{Action, Algebra, Compare, Element, Field, Letter, Scalar, Side, Submodule, Term, Word};
use std::fmt::Display;

/// One of each kind beyond Q and GF(q). No test has their names as letters.
pub const FURTHER_FIELDS: [&str; 12] = [
    "CF(3)",
    "CF(8)",
    "Q[c]/(2*c^3 - 3)",
    "GF(3)[c]/(c^2 + 1)",
    "GF(2)[c]/(c^20 + c^3 + 1)",
    "GF(2305843009213693951)[c]/(c^2 + 1)",
    "Q(q)",
    "Q(p, q)",
    "CF(3)(q)",
    "GF(3)(q)",
    "GF(4)(q)",
    "GF(2305843009213693951)(q)",
];

pub struct Random(pub fastrand::Rng);

/// Tells of itself if the test fails while it lives.
struct Witness<T: Display>(&'static str, T);

impl<T: Display> Drop for Witness<T> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}: {}", self.0, self.1);
        }
    }
}

/// Runs a property on seeds from 0, and names the seed of a failure. `FREEIDEAL_SEEDS=50` runs fifty times as many.
pub fn for_seeds(count: u64, property: impl Fn(&mut Random)) {
    for seed in 0..count * std::env::var("FREEIDEAL_SEEDS").map_or(1, |factor| factor.parse().unwrap()) {
        let _witness = Witness("seed", seed);
        property(&mut Random::new(seed));
    }
}

/// As `for_seeds`, with a random problem, which a failure shows too.
pub fn for_problems(count: u64, property: impl Fn(&mut Random, &Submodule)) {
    for_seeds(count, |random| {
        let problem = random.problem();
        let _witness = Witness("problem", &problem);
        property(random, &problem);
    });
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.0.usize(..items.len())].clone()
    }

    pub fn word(&mut self, algebra: &Algebra, length: usize) -> Word {
        self.word_in(&letters_of(algebra), length)
    }

    fn word_in(&mut self, letters: &[Letter], length: usize) -> Word {
        let mut word = Word::default();
        while word.len() < length && !letters.is_empty() {
            let letter = letters[self.0.u32(..letters.len() as u32) as usize];
            if word.letters().last() != Some(&letter.inverse()) {
                word.extend([letter]);
            }
        }
        word
    }

    /// A multiple of an invertible word.
    pub fn unit_of(&mut self, algebra: &Algebra, longest: usize) -> Element {
        let mut letters = letters_of(algebra);
        letters.retain(|&letter| is_invertible(algebra, letter));
        let length = self.0.usize(..=longest);
        algebra.linear_combination([(self.unit(algebra.field()), self.word_in(&letters, length))]).unwrap()
    }

    pub fn short_word(&mut self, algebra: &Algebra, most: usize) -> Word {
        let length = self.0.usize(..=most);
        self.word(algebra, length)
    }

    pub fn scalar(&mut self, field: &Field) -> Scalar {
        match field.size() {
            None if *field == Field::rationals() => {
                field.parse(&format!("{}/{}", self.0.i32(-3..4), self.pick(&[1, 1, 1, 2, 3]))).unwrap()
            }
            _ if field.to_string().contains(['c', 'q', 'C']) => self.in_symbols(field),
            None => unreachable!("it has symbols"),
            Some(size) if size == field.characteristic() => field.integer(self.0.i64(..)),
            Some(size) => field.parse(&format!("{}*Z({size})^{}", self.0.u32(..9), self.0.u32(..99))).unwrap(),
        }
    }

    /// Most are integers, since the coefficients of a few steps of elimination are large enough.
    fn in_symbols(&mut self, field: &Field) -> Scalar {
        let symbols = field.symbols();
        let [a, b] = [0; 2].map(|_| self.pick(&symbols));
        let n = self.0.i32(-2..3);
        let text = match self.0.u8(..16) {
            0 | 1 => a,
            2 => format!("{a} + {n}"),
            3 => format!("{n}/{a}"),
            4 => format!("({a}*{b} + {n})/({a} - 1)"),
            _ => n.to_string(),
        };
        field.parse(&text).unwrap()
    }

    pub fn unit(&mut self, field: &Field) -> Scalar {
        std::iter::repeat_with(|| self.scalar(field)).find(|scalar| !scalar.is_zero()).unwrap()
    }

    pub fn element(&mut self, algebra: &Algebra, width: usize, terms: usize, longest: usize) -> Element {
        let term = |_| Term {
            coefficient: self.unit(algebra.field()),
            component: self.0.usize(..width),
            word: self.short_word(algebra, longest),
        };
        Element::from_terms(algebra, width, (0..terms).map(term)).unwrap()
    }

    pub fn element_for(&mut self, problem: &Submodule) -> Element {
        self.element(problem.algebra(), problem.width(), 3, 4)
    }

    pub fn member(&mut self, problem: &Submodule) -> Element {
        let coefficients: Vec<_> =
            problem.generators().iter().map(|_| self.element(problem.algebra(), 1, 1, 2)).collect();
        combine(problem, problem.generators(), &coefficients)
    }

    fn layer(&mut self, algebra: &Algebra) -> String {
        let spell = |word: &Word| algebra.spell(word).unwrap();
        let letters = || letters_of(algebra).into_iter().map(|letter| spell(&Word::from_iter([letter])));
        match self.0.u8(..5) {
            0 => format!(
                "weighted({}",
                letters()
                    .map(|l| format!("{l}={}/{}", self.0.u8(1..5), self.0.u8(1..3)))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            1 => format!(
                "weighted({}",
                letters()
                    .map(|l| format!("{l}={}", self.pick(&["(0, 1)", "(1, 0)", "(0, 2)", "(1, 1)"])))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            2 => {
                let mut words = vec![Word::default()];
                for _ in 0..8 {
                    let longer = self.pick(&words).times(&self.word(algebra, 1));
                    words.extend((!words.contains(&longer)).then_some(longer));
                }
                format!(
                    "start({}",
                    words.into_iter().map(|word| spell(&as_read(algebra, word))).collect::<Vec<_>>().join(", ")
                )
            }
            3 => format!("avoid({}, {}", spell(&self.word(algebra, 1)), spell(&self.word(algebra, 2))),
            _ if algebra.letters().len() == 1 => format!("tree({{{}}}", spell(&self.word(algebra, 1))),
            _ if !is_group(algebra) => format!("tree({}", self.pick(&["x*{x}*y", "{x | y^2}", "{y*x}*x^2 | y^3"])),
            _ => format!("tree({}", self.pick(&["x*{x}*y", "{x | y^-1}", "{y^-1*x}*x^2 | y^3", "x^-1*{(y | x^-1)^2}"])),
        }
    }

    pub fn order(&mut self, algebra: &Algebra) -> Algebra {
        let mut letters: Vec<_> =
            letters_of(algebra).into_iter().map(|letter| algebra.spell(&Word::from_iter([letter])).unwrap()).collect();
        self.0.shuffle(&mut letters);
        let mut order = format!("{}({})", self.pick(&["shortlex", "revshortlex"]), letters.join(", "));
        for _ in 0..self.pick(&[0, 1, 1, 2]) {
            order = format!("{}; {order})", self.layer(algebra));
        }
        if self.0.u8(..6) == 0 && is_group(algebra) {
            order = format!("rooted({}; {order})", algebra.spell(&self.word(algebra, 2)).unwrap());
        }
        algebra.with_order(&order).unwrap_or_else(|error| panic!("{error}"))
    }

    /// Half of them are group algebras. In the others some letters lack inverses, or all do.
    pub fn ring(&mut self, field: Field, letters: &[&str]) -> Algebra {
        let share = self.pick(&[0.0, 0.0, 0.0, 0.5, 0.5, 1.0]);
        let noninvertible: Vec<_> = letters.iter().copied().filter(|_| self.0.f64() < share).collect();
        Algebra::mixed(field, letters.iter().copied(), &noninvertible).unwrap()
    }

    pub fn group_algebra(&mut self) -> Algebra {
        std::iter::repeat_with(|| self.algebra()).find(is_group).unwrap()
    }

    pub fn algebra(&mut self) -> Algebra {
        let field = self.pick(&[
            "Q",
            "GF(2)",
            "GF(2)",
            "GF(3)",
            "GF(4)",
            "GF(27)",
            "GF(32003)",
            "GF(4294967291)",
            "GF(9223372036854775783)",
        ]);
        let field = if self.0.u8(..6) == 0 { self.pick(&FURTHER_FIELDS) } else { field };
        self.algebra_over(field)
    }

    pub fn algebra_over(&mut self, field: &str) -> Algebra {
        let letters = &["x", "y", "z", "t_1", "long"][..self.pick(&[1, 2, 2, 2, 2, 3, 5])];
        let algebra = self.ring(field.parse().unwrap(), letters);
        let algebra = algebra.with_side(self.pick(&[Side::Right, Side::Right, Side::Left])).unwrap();
        let compare = self.pick(&[Compare::Term, Compare::Position]);
        self.order(&algebra.with_compare(compare))
    }

    /// A product of a lower and an upper triangular matrix, with its rows shuffled. It is often singular, if it may be.
    pub fn matrix(&mut self, field: &Field, size: usize, is_invertible: bool) -> Action {
        let mut rows: Vec<Vec<Scalar>> = Vec::new();
        for row in 0..size {
            let mut entries: Vec<_> = (0..size)
                .map(|column| {
                    if column < row || !is_invertible && row % 3 == 1 {
                        field.integer(0)
                    } else if column == row {
                        self.unit(field)
                    } else {
                        self.scalar(field)
                    }
                })
                .collect();
            for earlier in rows.iter().rev().take(2) {
                let factor = self.scalar(field);
                entries =
                    entries.iter().zip(earlier).map(|(a, b)| a.plus(&b.times(&factor).unwrap()).unwrap()).collect();
            }
            rows.push(entries);
        }
        self.0.shuffle(&mut rows);
        Action::Matrix(rows)
    }

    pub fn finite_codimension(&mut self, algebra: &Algebra, width: usize, dimension: usize) -> Submodule {
        let actions: Vec<_> = (0..algebra.letters().len())
            .map(Letter::generator)
            .map(|letter| self.matrix(algebra.field(), dimension, is_invertible(algebra, letter)))
            .collect();
        let vectors: Vec<Vec<_>> =
            (0..width).map(|_| (0..dimension).map(|_| self.scalar(algebra.field())).collect()).collect();
        let plain = under_shortlex(algebra, algebra.side(), Compare::Term);
        let annihilator = freeideal::Representation::new(&plain, &actions, &vectors, &crate::control())
            .unwrap()
            .annihilator(&crate::control())
            .unwrap();
        Submodule::new(algebra, width, annihilator.generators()).unwrap()
    }

    pub fn problem_in(&mut self, algebra: &Algebra, width: usize) -> Submodule {
        let (count, kind) = (self.0.usize(..width + 4), self.0.u8(..6));
        let mut generators: Vec<_> = match kind {
            0 if algebra.letters().len() <= 3 => {
                let dimension = self.0.usize(1..5);
                let mut generators = self.finite_codimension(algebra, width, dimension).generators().to_vec();
                generators.truncate(generators.len() - self.0.usize(..2));
                generators
            }
            1 => (0..count).map(|_| self.element(algebra, width, 2, 4)).collect(),
            2 => (0..count).map(|_| self.binomial(algebra, width)).collect(),
            _ => (0..count)
                .map(|_| (self.pick(&[2, 3, 3, 4]), self.pick(&[2, 3])))
                .collect::<Vec<_>>()
                .into_iter()
                .map(|(terms, longest)| self.element(algebra, width, terms, longest))
                .collect(),
        };
        let problem = Submodule::new(algebra, width, &generators).unwrap();
        match self.0.u8(..8) {
            0 => generators.push(self.member(&problem)),
            1 => generators.extend(problem.generators().first().cloned()),
            2 => generators.insert(0, algebra.zero_vector(width)),
            3 | 4 if !is_group(algebra) => generators.push(self.element(algebra, width, 1, 3)),
            _ => {}
        }
        Submodule::new(algebra, width, &generators).unwrap()
    }

    fn binomial(&mut self, algebra: &Algebra, width: usize) -> Element {
        let term = |sign| Term {
            coefficient: algebra.field().integer(sign),
            component: self.0.usize(..width),
            word: self.short_word(algebra, 4),
        };
        Element::from_terms(algebra, width, [1, -1].map(term)).unwrap()
    }

    pub fn problem(&mut self) -> Submodule {
        let (algebra, width) = (self.algebra(), self.pick(&[1, 1, 1, 2, 3]));
        self.problem_in(&algebra, width)
    }

    /// Other generators of the same submodule; a basis stays one.
    pub fn mixed(&mut self, problem: &Submodule, moves: usize) -> Submodule {
        let (mut generators, algebra) = (problem.generators().to_vec(), problem.algebra());
        for _ in (0..moves).take_while(|_| !problem.generators().is_empty()) {
            let (i, j) = (self.0.usize(..generators.len()), self.0.usize(..generators.len()));
            let factor = if i == j { self.unit_of(algebra, 2) } else { self.element(algebra, 1, 1, 2) };
            let product = combine(problem, &generators[j..=j], &[factor]);
            generators[i] = if i == j { product } else { generators[i].plus(&product).unwrap() };
        }
        self.0.shuffle(&mut generators);
        Submodule::new(algebra, problem.width(), &generators).unwrap()
    }
}
