//! The independent check of a certificate.
//!
//! The two lists of combinations show that the firsts generate the submodule. The firsts and
//! seconds must be a reducing system in which each first is exposure-extending for those before it;
//! by the paper's extension theorem they are then the exposure basis and its seconds.

use super::polynomial::{Monomial, Polynomial, compare};
use super::{Certificate, Combination};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::element::Element;
use crate::error::Result;
use crate::word::{Letter, Word};
use std::collections::{HashMap, HashSet};

type Verdict = Result<Result<(), String>>;

macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Ok(Err(format!($($message)+)));
        }
    };
}

struct Checker<'a> {
    algebra: &'a Algebra,
    /// The firsts and seconds so far, and the place of each by its head.
    system: Vec<(Monomial, Polynomial)>,
    places: HashMap<Monomial, usize>,
    meter: Meter<'a>,
}

pub(super) fn verify(certificate: &Certificate, control: &Control) -> Verdict {
    let Certificate { problem, rank, codimension, firsts, seconds, firsts_in_generators, generators_in_firsts } =
        certificate;
    let mut checker = Checker {
        algebra: problem.algebra(),
        system: Vec::new(),
        places: HashMap::new(),
        meter: control.meter("verify"),
    };
    require!(
        firsts.len() == *rank && seconds.len() == *rank,
        "the rank is given as {rank}, with {} firsts and {} seconds",
        firsts.len(),
        seconds.len()
    );
    let [generators, firsts] =
        [problem.generators(), firsts].map(|list| list.iter().map(Polynomial::of).collect::<Vec<_>>());
    let steps: [&dyn Fn(&mut Checker) -> Verdict; 5] = [
        &|checker| checker.identities("first", &firsts, firsts_in_generators, &generators),
        &|checker| checker.identities("generator", &generators, generators_in_firsts, &firsts),
        &|checker| checker.exposure(&firsts, seconds),
        &|checker| checker.closure(),
        &|checker| checker.transversal(problem.width(), *codimension),
    ];
    steps
        .into_iter()
        .map(|step| step(&mut checker))
        .find(|verdict| !matches!(verdict, Ok(Ok(()))))
        .unwrap_or(Ok(Ok(())))
}

impl Checker<'_> {
    fn identities(
        &mut self,
        name: &str,
        targets: &[Polynomial],
        combinations: &[Combination<Element>],
        terms: &[Polynomial],
    ) -> Verdict {
        require!(
            targets.len() == combinations.len(),
            "{} {name}s have {} combinations",
            targets.len(),
            combinations.len()
        );
        for (number, (target, combination)) in (1..).zip(targets.iter().zip(combinations)) {
            let mut sum = Polynomial::default();
            for (position, coefficient) in combination {
                require!(
                    *position < terms.len(),
                    "the combination for {name} {number} names the missing position {position}"
                );
                for ((_, word), factor) in &Polynomial::of(coefficient).0 {
                    self.meter.spend(16 * terms[*position].0.len())?;
                    sum.add_product(factor, &terms[*position], word, self.algebra.side())?;
                }
            }
            require!(sum == *target, "the combination for {name} {number} does not add up to it");
        }
        Ok(Ok(()))
    }

    /// The letters that lead from the order's root to the word, in the order in which they are read.
    fn path(&self, word: &Word) -> Word {
        self.algebra.order().root().inverse().times(&word.clone().oriented(self.algebra.side()))
    }

    /// `q * HTT(q)^-1`, unless the head is bare.
    fn stepped_back(&self, head: &Monomial, element: &Polynomial) -> Result<Option<(Letter, Polynomial)>> {
        let Some(back) = self.path(&head.1).letters().last().map(|tail| tail.inverse()) else { return Ok(None) };
        let mut product = Polynomial::default();
        product.add_product(
            &self.algebra.field().integer(1),
            element,
            &Word::from_iter([back]),
            self.algebra.side(),
        )?;
        Ok(Some((back, product)))
    }

    /// Subtracts multiples of the elements so far whose tail is `tail`, until none of their heads is left.
    fn clear_heads(&mut self, element: &mut Polynomial, tail: Letter) -> Result<()> {
        loop {
            let places = element.0.keys().filter_map(|monomial| self.places.get(monomial).copied());
            let Some(place) =
                places.filter(|&place| self.path(&self.system[place].0.1).letters().last() == Some(&tail)).min()
            else {
                return Ok(());
            };
            let (head, by) = &self.system[place];
            self.meter.spend(16 * (by.0.len() + element.0.len()))?;
            element.add_product(&element.0[head].negated(), by, &Word::default(), self.algebra.side())?;
        }
    }

    /// Adds a monic element that holds no earlier head, which makes the heads distinct (condition 1).
    fn admit(&mut self, element: &Polynomial) -> Result<Option<Monomial>> {
        self.meter.spend(16 * element.0.len())?;
        let is_free = !element.0.keys().any(|monomial| self.places.contains_key(monomial));
        let Some(head) = element.head(self.algebra)?.filter(|&head| is_free && element.0[head].is_one()) else {
            return Ok(None);
        };
        self.places.insert(head.clone(), self.system.len());
        self.system.push((head.clone(), element.clone()));
        Ok(Some(head.clone()))
    }

    fn exposure(&mut self, firsts: &[Polynomial], seconds: &[Option<Element>]) -> Verdict {
        let mut previous: Option<Monomial> = None;
        for (number, (first, second)) in (1..).zip(firsts.iter().zip(seconds)) {
            let Some(head) = self.admit(first)? else {
                return Ok(Err(format!("first {number} is not monic, or holds an earlier head term")));
            };
            let ascends = previous
                .replace(head.clone())
                .map_or(Ok(true), |earlier| compare(self.algebra, &earlier, &head).map(|o| o.is_lt()))?;
            require!(ascends, "the head term of first {number} is not above that of the one before");
            let product = self.stepped_back(&head, first)?;
            require!(
                product.is_some() == second.is_some(),
                "first {number} has a second just if its head term has a last letter"
            );
            let (Some((back, mut product)), Some(second)) = (product, second.as_ref().map(Polynomial::of)) else {
                continue;
            };
            self.clear_heads(&mut product, back)?;
            let Some(own) = self.admit(&second)? else {
                return Ok(Err(format!("second {number} is not monic, or holds an earlier head term")));
            };
            require!(
                compare(self.algebra, &head, &own)?.is_lt(),
                "the head term of second {number} is not above that of its first"
            );
            let mut multiple = Polynomial::default();
            product
                .0
                .get(&own)
                .map_or(Ok(()), |lead| multiple.add_product(lead, &second, &Word::default(), self.algebra.side()))?;
            require!(
                multiple == product && !product.0.is_empty(),
                "second {number} is not the second of first {number}"
            );
        }
        Ok(Ok(()))
    }

    /// Condition 2.
    fn closure(&mut self) -> Verdict {
        for place in 0..self.system.len() {
            if let Some((back, mut product)) = self.stepped_back(&self.system[place].0, &self.system[place].1)? {
                self.clear_heads(&mut product, back)?;
                require!(product.0.is_empty(), "element {} of the Gröbner basis breaks condition 2", place + 1);
            }
        }
        Ok(Ok(()))
    }

    /// Condition 3, and the size of the transversal.
    fn transversal(&mut self, width: usize, codimension: Option<usize>) -> Verdict {
        // The heads and their prefixes, as a tree whose first nodes are the components.
        let (mut children, mut heads) = (HashMap::<(usize, Letter), usize>::new(), HashSet::new());
        for ((component, word), _) in &self.system {
            heads.insert(self.path(word).letters().iter().fold(*component, |node, &letter| {
                let fresh = width + children.len();
                *children.entry((node, letter)).or_insert(fresh)
            }));
        }
        for (number, (_, element)) in (1..).zip(&self.system) {
            for (component, word) in element.0.keys() {
                self.meter.spend(1 + word.len())?;
                let mut node = Some(*component);
                for &letter in self.path(word).letters() {
                    require!(
                        node.is_none_or(|node| !heads.contains(&node)),
                        "element {number} of the Gröbner basis breaks condition 3"
                    );
                    node = node.and_then(|node| children.get(&(node, letter)).copied());
                }
            }
        }
        let inner = width + children.len() - heads.len();
        let inner_roots = width - heads.iter().filter(|&&node| node < width).count();
        let size = (children.len() + inner == 2 * self.algebra.rank() * inner + inner_roots).then_some(inner);
        require!(size == codimension, "the codimension is not the size of the transversal");
        Ok(Ok(()))
    }
}
