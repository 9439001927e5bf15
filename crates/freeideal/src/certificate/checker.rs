//! The independent check of a certificate.
//!
//! The two lists of combinations show that the firsts generate the submodule. The firsts and
//! seconds must be a reducing system in which each first is exposure-extending for those before it;
//! by the paper's extension theorem they are then the exposure basis and its seconds.

use super::claims::Certificate;
use super::head_tree::HeadTree;
use super::polynomial::{Module, Monomial, Polynomial};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::element::Element;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, with_field};
use crate::order::Compare;
use crate::word::{Letter, Word};
use hashbrown::{HashMap, HashSet};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;

/// A comparison spells out both words.
const WORK_PER_COMPARISON: usize = 64;

/// None of these follows from the others: the tests have a forgery for each that passes all the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub enum Check {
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
#[doc(hidden)]
pub enum Role {
    Generator,
    First,
    Second,
}

#[cfg(debug_assertions)]
impl Check {
    /// The verdict on a certificate by all the other checks.
    pub fn waived(self, certificate: &Certificate, control: &Control) -> Result<Result<(), String>> {
        certificate.verify_without(Some(self), control)
    }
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
pub(super) enum Stop {
    Rejected(String),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Checked<T = ()> = Result<T, Stop>;

/// The inner error is the reason for a rejection.
pub(super) fn verdict(checked: Checked) -> Result<Result<(), String>> {
    match checked {
        Ok(()) => Ok(Ok(())),
        Err(Stop::Rejected(reason)) => Ok(Err(reason)),
        Err(Stop::Failed(error)) => Err(error),
    }
}

/// A first or a second.
struct Member<K: Arithmetic> {
    role: Role,
    /// That of its pair, from 1.
    number: usize,
    head: Monomial,
    /// The last letter of its head, if there is one and it has an inverse.
    tail: Option<Letter>,
    element: Polynomial<K>,
}

struct Checker<'a, K: Arithmetic> {
    algebra: &'a Algebra,
    k: &'a K,
    module: Module<'a, K>,
    /// A check that a test leaves out.
    waived: Option<Check>,
    /// The firsts so far, each followed by its second; and the place of each by its head.
    system: Vec<Member<K>>,
    places: HashMap<Monomial, usize>,
    meter: Meter<'a>,
}

impl Certificate {
    /// Checks it by ring arithmetic and the conditions on a reducing system, with none of the
    /// engine's code. The inner error says what is wrong with it.
    pub fn verify(&self, control: &Control) -> Result<Result<(), String>> {
        self.verify_without(None, control)
    }

    fn verify_without(&self, waived: Option<Check>, control: &Control) -> Result<Result<(), String>> {
        let algebra = self.problem.algebra();
        verdict(with_field!(algebra.field(), k => {
            let module = Module::new(k, algebra.side(), self.problem.width());
            let meter = control.meter("verify");
            Checker { algebra, k, module, waived, system: Vec::new(), places: HashMap::new(), meter }.check(self)
        }))
    }
}

impl<K: Arithmetic> Checker<'_, K> {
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
        let generators = self.module.polynomials(problem.generators(), &mut self.meter)?;
        let firsts = self.module.polynomials(firsts, &mut self.meter)?;
        self.check_combinations(Role::First, &firsts, &certificate.firsts_in_generators, &generators)?;
        self.check_combinations(Role::Generator, &generators, &certificate.generators_in_firsts, &firsts)?;
        self.check_heads(firsts, seconds)?;
        self.check_products()?;
        let tree = HeadTree::new(problem.width(), self.system.iter().map(|member| self.path_to(member.head)));
        self.check_supports(&tree)?;
        let size = tree.size_of_transversal(self.algebra.signature());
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
        targets: &[Polynomial<K>],
        combinations: &[Vec<(usize, Element)>],
        terms: &[Polynomial<K>],
    ) -> Checked {
        self.require(
            Check::OneCombinationEach(role),
            targets.len() == combinations.len(),
            format_args!("{} {role}s have {} combinations", targets.len(), combinations.len()),
        )?;
        for (number, (target, combination)) in (1..).zip(targets.iter().zip(combinations)) {
            let mut pairs = Vec::with_capacity(combination.len());
            for (position, coefficient) in combination {
                self.require(
                    Check::KnownPositions(role),
                    *position < terms.len(),
                    format_args!("the combination for {role} {number} names the missing position {position}"),
                )?;
                pairs.extend(terms.get(*position).map(|term| (term, coefficient)));
            }
            let sum = self.module.combination(&pairs, &mut self.meter)?;
            let adds_up = self.module.are_equal(&sum, target, &mut self.meter)?;
            self.require(
                Check::AddsUp(role),
                adds_up,
                format_args!("the combination for {role} {number} does not add up to it"),
            )?;
        }
        Ok(())
    }

    /// Builds the system. The heads of the firsts ascend, and that of each second is above its first's.
    fn check_heads(&mut self, firsts: Vec<Polynomial<K>>, seconds: &[Option<Element>]) -> Checked {
        let mut previous: Option<Monomial> = None;
        for (number, (first, second)) in (1..).zip(firsts.into_iter().zip(seconds)) {
            let head = self.admit(Role::First, number, first)?;
            if let Some(previous) = previous.replace(head) {
                self.require(
                    Check::FirstsAscend,
                    self.compare(previous, head)?.is_lt(),
                    format_args!("the head term of first {number} is not above that of the one before"),
                )?;
            }
            let has_tail = self.invertible_tail(head).is_some();
            self.require(
                Check::HasSecond,
                has_tail == second.is_some(),
                format_args!("first {number} has a second just if its head term has a last letter with an inverse"),
            )?;
            if let Some(second) = second.as_ref().filter(|_| has_tail) {
                let second = self.module.polynomial(second, &mut self.meter)?;
                let head_of_second = self.admit(Role::Second, number, second)?;
                self.require(
                    Check::SecondAboveFirst,
                    self.compare(head, head_of_second)?.is_lt(),
                    format_args!("the head term of second {number} is not above that of its first"),
                )?;
            }
        }
        Ok(())
    }

    /// Adds a monic element that holds no earlier head, and returns its own.
    fn admit(&mut self, role: Role, number: usize, element: Polynomial<K>) -> Checked<Monomial> {
        let mut greatest = element.first().ok_or_else(|| Stop::Rejected(format!("{role} {number} is zero")))?;
        for term in &element[1..] {
            self.meter.spend(WORK_PER_COMPARISON)?;
            if self.compare(term.0, greatest.0)?.is_gt() {
                greatest = term;
            }
        }
        let &(head, ref lead) = greatest;
        self.require(Check::Monic(role), self.k.is_one(lead), format_args!("{role} {number} is not monic"))?;
        self.require(
            Check::NoEarlierHead(role),
            !element.iter().any(|(monomial, _)| self.places.contains_key(monomial)),
            format_args!("{role} {number} holds an earlier head term"),
        )?;
        self.places.insert(head, self.system.len());
        self.system.push(Member { role, number, head, tail: self.invertible_tail(head), element });
        Ok(head)
    }

    fn compare(&self, a: Monomial, b: Monomial) -> Result<Ordering> {
        let [a, b] = [a, b].map(|monomial| self.module.spell(monomial));
        let by_word = self.algebra.order().compare(&a.1, &b.1)?;
        let by_component = b.0.cmp(&a.0);
        Ok(match self.algebra.compare() {
            Compare::Term => by_word.then(by_component),
            Compare::Position => by_component.then(by_word),
        })
    }

    /// The component, and the letters that lead to the word from the root of the order.
    fn path_to(&self, monomial: Monomial) -> (usize, Word) {
        let (component, word) = self.module.spell(monomial);
        (component, self.algebra.frame().path_to(&word))
    }

    fn invertible_tail(&self, monomial: Monomial) -> Option<Letter> {
        self.path_to(monomial).1.letters().last().copied().filter(|&last| self.algebra.signature().is_invertible(last))
    }

    /// Condition 2: each `q * b^-1`, for an invertible `b = HTT(q)`, is a combination of those whose tail is `b^-1`.
    /// For a first, the last member in it must be its second, which is then its remainder modulo the earlier ones.
    fn check_products(&mut self) -> Checked {
        for place in 0..self.system.len() {
            let Member { role, number, tail, ref element, .. } = self.system[place];
            let Some(back) = tail.map(Letter::inverse) else { continue };
            let product = self.module.times(element.clone(), back);
            let (rest, last_used) = self.clear_heads(&product, back)?;
            let back = self.algebra.alphabet().named(std::slice::from_ref(&back));
            self.require(
                Check::Condition2,
                rest.is_empty(),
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

    /// Subtracts multiples of the members with this tail until none of their heads is left. Returns what is left, and the
    /// place of the last of them. A member holds no earlier head, so by taking the earliest, each is used once.
    fn clear_heads(&mut self, element: &Polynomial<K>, tail: Letter) -> Result<(Polynomial<K>, Option<usize>)> {
        let Self { k, module, system, places, meter, .. } = self;
        let heads_in = |terms: &'_ Polynomial<K>| -> Vec<usize> {
            let held = terms.iter().filter_map(|(monomial, _)| places.get(monomial).copied());
            held.filter(|&place| system[place].tail == Some(tail)).collect()
        };
        let mut due = BTreeSet::from_iter(heads_in(element));
        let mut last_used = None;
        module.add(&k.one(), element, meter)?;
        while let Some(place) = due.pop_first() {
            let Member { head, element: member, .. } = &system[place];
            let coefficient = module.coefficient(*head);
            if !k.is_zero(&coefficient) {
                let (_, lead) = member.iter().find(|(monomial, _)| monomial == head).expect("it holds its head");
                module.add(&k.neg(&k.div(&coefficient, lead)), member, meter)?;
                due.extend(heads_in(member).into_iter().filter(|&other| other != place));
                last_used = last_used.max(Some(place));
            }
        }
        Ok((module.take_sum(), last_used))
    }

    /// Condition 3: no head is a proper prefix of a word of a member.
    fn check_supports(&mut self, tree: &HeadTree) -> Checked {
        let mut seen = HashSet::new();
        for Member { role, number, element, .. } in &self.system {
            for &(monomial, _) in element.iter().filter(|(monomial, _)| seen.insert(*monomial)) {
                let (component, path) = self.path_to(monomial);
                self.meter.spend(1 + path.len())?;
                self.require(
                    Check::Condition3,
                    !tree.has_head_before(component, &path),
                    format_args!("{role} {number} breaks condition 3: one of its words lies beyond a head term"),
                )?;
            }
        }
        Ok(())
    }
}
