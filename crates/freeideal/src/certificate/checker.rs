//! The independent check of a certificate.
//!
//! The two lists of combinations show that the firsts generate the submodule. The firsts and
//! seconds must be a reducing system in which each first is exposure-extending for those before it;
//! by the paper's extension theorem they are then the exposure basis and its seconds.

use super::claims::Certificate;
use super::polynomial::{Monomial, Polynomial, compare};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::element::Element;
use crate::error::{Error, Result};
use crate::word::{Letter, Word};
use std::collections::{HashMap, HashSet};
use std::fmt;

/// The checker's arithmetic is this much slower than the engine's.
const WORK_PER_TERM: usize = 16;

/// None of these follows from the others: the tests have a forgery for each that passes all the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Check {
    Rank,
    OneCombinationEach(Role),
    KnownPositions(Role),
    AddsUp(Role),
    Monic(Role),
    /// This makes the heads distinct, which is condition 1.
    NoEarlierHead(Role),
    FirstsAscend,
    HasSecond,
    SecondAboveFirst,
    Condition2,
    IsTheSecond,
    Condition3,
    Codimension,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Generator,
    First,
    Second,
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Generator => "generator",
            Self::First => "first",
            Self::Second => "second",
        })
    }
}

/// Why checking has ended early.
enum Stop {
    Rejected(String),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Checked<T = ()> = Result<T, Stop>;

/// A first or a second.
struct Member {
    role: Role,
    /// That of its pair, from 1.
    number: usize,
    head: Monomial,
    element: Polynomial,
}

struct Checker<'a> {
    algebra: &'a Algebra,
    /// A check that a test leaves out.
    waived: Option<Check>,
    /// The firsts so far, each followed by its second; and the place of each by its head.
    system: Vec<Member>,
    places: HashMap<Monomial, usize>,
    meter: Meter<'a>,
}

impl Certificate {
    /// Checks it by ring arithmetic and the conditions on a reducing system, with none of the
    /// engine's code. The inner error says what is wrong with it.
    pub fn verify(&self, control: &Control) -> Result<Result<(), String>> {
        self.verify_without(None, control)
    }

    pub(crate) fn verify_without(&self, waived: Option<Check>, control: &Control) -> Result<Result<(), String>> {
        let algebra = self.problem.algebra();
        let mut checker =
            Checker { algebra, waived, system: Vec::new(), places: HashMap::new(), meter: control.meter("verify") };
        match checker.check(self) {
            Ok(()) => Ok(Ok(())),
            Err(Stop::Rejected(reason)) => Ok(Err(reason)),
            Err(Stop::Failed(error)) => Err(error),
        }
    }
}

impl Checker<'_> {
    fn require(&self, check: Check, holds: bool, otherwise: fmt::Arguments) -> Checked {
        if holds || self.waived == Some(check) { Ok(()) } else { Err(Stop::Rejected(otherwise.to_string())) }
    }

    fn check(&mut self, certificate: &Certificate) -> Checked {
        let Certificate { problem, rank, firsts, seconds, .. } = certificate;
        self.require(
            Check::Rank,
            firsts.len() == *rank && seconds.len() == *rank,
            format_args!("the rank is given as {rank}, with {} firsts and {} seconds", firsts.len(), seconds.len()),
        )?;
        let generators: Vec<_> = problem.generators().iter().map(Polynomial::of).collect();
        let firsts: Vec<_> = firsts.iter().map(Polynomial::of).collect();
        self.check_combinations(Role::First, &firsts, &certificate.firsts_in_generators, &generators)?;
        self.check_combinations(Role::Generator, &generators, &certificate.generators_in_firsts, &firsts)?;
        self.check_heads(firsts, seconds)?;
        self.check_products()?;
        let tree = HeadTree::new(self.algebra, problem.width(), &self.system);
        self.check_supports(&tree)?;
        let size = tree.size_of_transversal(self.algebra.rank());
        self.require(
            Check::Codimension,
            size == certificate.codimension,
            format_args!("the codimension is not the size of the transversal"),
        )
    }

    /// Each of the targets is its combination of the terms.
    fn check_combinations(
        &mut self,
        role: Role,
        targets: &[Polynomial],
        combinations: &[Vec<(usize, Element)>],
        terms: &[Polynomial],
    ) -> Checked {
        self.require(
            Check::OneCombinationEach(role),
            targets.len() == combinations.len(),
            format_args!("{} {role}s have {} combinations", targets.len(), combinations.len()),
        )?;
        for (number, (target, combination)) in (1..).zip(targets.iter().zip(combinations)) {
            let mut sum = Polynomial::default();
            for (position, coefficient) in combination {
                self.require(
                    Check::KnownPositions(role),
                    *position < terms.len(),
                    format_args!("the combination for {role} {number} names the missing position {position}"),
                )?;
                let Some(term) = terms.get(*position) else { continue };
                for ((_, word), factor) in &Polynomial::of(coefficient).0 {
                    self.meter.spend(WORK_PER_TERM * term.0.len())?;
                    sum.add_product(factor, term, word, self.algebra.side())?;
                }
            }
            self.require(
                Check::AddsUp(role),
                sum == *target,
                format_args!("the combination for {role} {number} does not add up to it"),
            )?;
        }
        Ok(())
    }

    /// Builds the system. The heads of the firsts ascend, and that of each second is above its first's.
    fn check_heads(&mut self, firsts: Vec<Polynomial>, seconds: &[Option<Element>]) -> Checked {
        let mut previous: Option<Monomial> = None;
        for (number, (first, second)) in (1..).zip(firsts.into_iter().zip(seconds)) {
            let head = self.admit(Role::First, number, first)?;
            if let Some(previous) = previous.replace(head.clone()) {
                self.require(
                    Check::FirstsAscend,
                    compare(self.algebra, &previous, &head)?.is_lt(),
                    format_args!("the head term of first {number} is not above that of the one before"),
                )?;
            }
            let has_tail = self.tail(&head).is_some();
            self.require(
                Check::HasSecond,
                has_tail == second.is_some(),
                format_args!("first {number} has a second just if its head term has a last letter"),
            )?;
            if let Some(second) = second.as_ref().filter(|_| has_tail) {
                let head_of_second = self.admit(Role::Second, number, Polynomial::of(second))?;
                self.require(
                    Check::SecondAboveFirst,
                    compare(self.algebra, &head, &head_of_second)?.is_lt(),
                    format_args!("the head term of second {number} is not above that of its first"),
                )?;
            }
        }
        Ok(())
    }

    /// Adds a monic element that holds no earlier head, and returns its own.
    fn admit(&mut self, role: Role, number: usize, element: Polynomial) -> Checked<Monomial> {
        self.meter.spend(WORK_PER_TERM * element.0.len())?;
        let head =
            element.head(self.algebra)?.cloned().ok_or_else(|| Stop::Rejected(format!("{role} {number} is zero")))?;
        self.require(Check::Monic(role), element.0[&head].is_one(), format_args!("{role} {number} is not monic"))?;
        self.require(
            Check::NoEarlierHead(role),
            !element.0.keys().any(|monomial| self.places.contains_key(monomial)),
            format_args!("{role} {number} holds an earlier head term"),
        )?;
        self.places.insert(head.clone(), self.system.len());
        self.system.push(Member { role, number, head: head.clone(), element });
        Ok(head)
    }

    fn tail(&self, (_, word): &Monomial) -> Option<Letter> {
        self.algebra.frame().tail(word)
    }

    /// Condition 2: each `q * b^-1`, for `b = HTT(q)`, is a combination of the members whose tail is `b^-1`.
    /// For a first, the last member in it must be its second, which is then its remainder modulo the earlier ones.
    fn check_products(&mut self) -> Checked {
        for place in 0..self.system.len() {
            let Member { role, number, ref head, ref element } = self.system[place];
            let Some(back) = self.tail(head).map(Letter::inverse) else { continue };
            let mut product = Polynomial::default();
            product.add_product(
                &self.algebra.field().integer(1),
                element,
                &Word::from_iter([back]),
                self.algebra.side(),
            )?;
            let last_used = self.clear_heads(&mut product, back)?;
            let back = self.algebra.alphabet().named(std::slice::from_ref(&back));
            self.require(
                Check::Condition2,
                product.0.is_empty(),
                format_args!("{role} {number} breaks condition 2: its product with {back} is no combination of the firsts and seconds with that tail"),
            )?;
            self.require(
                Check::IsTheSecond,
                role == Role::Second || last_used == Some(place + 1),
                format_args!("second {number} is not the second of first {number}"),
            )?;
        }
        Ok(())
    }

    /// Subtracts multiples of the members with this tail until none of their heads is left, and returns the place
    /// of the last of them. A member holds no earlier head, so by taking the earliest, each is used once.
    fn clear_heads(&mut self, element: &mut Polynomial, tail: Letter) -> Result<Option<usize>> {
        let mut last_used = None;
        loop {
            let places = element.0.keys().filter_map(|monomial| self.places.get(monomial).copied());
            let Some(place) = places.filter(|&place| self.tail(&self.system[place].head) == Some(tail)).min() else {
                return Ok(last_used);
            };
            let Member { head, element: member, .. } = &self.system[place];
            self.meter.spend(WORK_PER_TERM * (member.0.len() + element.0.len()))?;
            let factor = element.0[head].negated().times(&member.0[head].inverse().expect("no term is zero"))?;
            element.add_product(&factor, member, &Word::default(), self.algebra.side())?;
            last_used = last_used.max(Some(place));
        }
    }

    /// Condition 3: no head is a proper prefix of a word of a member.
    fn check_supports(&mut self, tree: &HeadTree) -> Checked {
        for Member { role, number, element, .. } in &self.system {
            for (component, word) in element.0.keys() {
                self.meter.spend(1 + word.len())?;
                self.require(
                    Check::Condition3,
                    !tree.has_head_before(*component, &self.algebra.frame().path_to(word)),
                    format_args!("{role} {number} breaks condition 3: one of its words lies beyond a head term"),
                )?;
            }
        }
        Ok(())
    }
}

/// The paths to the heads with their prefixes, as a tree whose first nodes are the components.
struct HeadTree {
    width: usize,
    children: HashMap<(usize, Letter), usize>,
    heads: HashSet<usize>,
}

impl HeadTree {
    fn new(algebra: &Algebra, width: usize, system: &[Member]) -> Self {
        let mut tree = Self { width, children: HashMap::new(), heads: HashSet::new() };
        for (component, word) in system.iter().map(|member| &member.head) {
            let mut node = *component;
            for &letter in algebra.frame().path_to(word).letters() {
                let new_node = width + tree.children.len();
                node = *tree.children.entry((node, letter)).or_insert(new_node);
            }
            tree.heads.insert(node);
        }
        tree
    }

    fn has_head_before(&self, component: usize, path: &Word) -> bool {
        let mut node = component;
        for &letter in path.letters() {
            if self.heads.contains(&node) {
                return true;
            }
            let Some(&child) = self.children.get(&(node, letter)) else { return false };
            node = child;
        }
        false
    }

    /// The transversal is finite just if the tree has every child of each node that is no head. A root has
    /// `2 * rank` of them, and any other node one less.
    fn size_of_transversal(&self, rank: usize) -> Option<usize> {
        let inner = self.width + self.children.len() - self.heads.len();
        let inner_roots = self.width - self.heads.iter().filter(|&&node| node < self.width).count();
        (self.children.len() + inner == 2 * rank * inner + inner_roots).then_some(inner)
    }
}
