//! The accepted pairs, and which combinations of them lie in the domain D_b of each letter.
//!
//! A letter is shown a pair only if the pair's pivot is a column that the letter's rows touch, and then
//! also the earlier pairs whose pivots this pair touches. The pivot minor is block triangular, so no other
//! pair can take part in a vector of D_b. This makes the cost independent of the number of letters.

use super::queue::Pair;
use crate::control::Meter;
use crate::engine::partial_module::{Action, Actions, PartialModule};
use crate::error::Result;
use crate::field::{Sparse, support};
use crate::index::{Index, Table, index_type};
use crate::linalg::{Accumulator, Augmented, Column, Eliminable, Outcome, eliminate_all};
use crate::word::{Forest, Letter, Signature, WordId};
use hashbrown::HashSet;
use std::mem::take;

index_type!(PairId counts "accepted pairs");
index_type!(DomainId counts "letters");
index_type! {
    /// An index in the tag of a letter's rows: the columns of V come first, and the words follow.
    Carried counts "columns and words"
}

/// What is known of one letter b.
struct Domain<K: Eliminable> {
    /// The letter's edges, and then the rows `(image | element)` of the pairs that it has been shown. A
    /// dependence among them leaves `h` and the image of `h * b` in the tag, for an `h` whose image is in D_b.
    action: Action<K, Carried>,
    /// The columns in the keys of those rows, and of the pairs in `to_show`.
    touched: HashSet<Column>,
    to_show: Vec<PairId>,
}

/// Invariant: a domain is shown each pair whose pivot it touches, unless the letter would cancel; and it
/// waits for each column that it touches and that is no pivot yet.
pub(super) struct Domains<K: Eliminable> {
    dimension: usize,
    accepted: Table<PairId, Pair<K>>,
    pair_with_pivot: Table<Column, Option<PairId>>,
    domains: Table<DomainId, Domain<K>>,
    waiting_for: Table<Column, Vec<DomainId>>,
    /// Those with pairs to be shown.
    due: Vec<DomainId>,
    has_dense_letter: bool,
}

impl<K: Eliminable> Domains<K> {
    pub fn new(signature: &Signature, module: &PartialModule<K>, actions: Actions<K>) -> Result<Self> {
        let actions = actions.with_tags();
        let has_dense_letter = actions.iter().any(|action| action.edges.is_dense());
        let touched = source_columns(signature, module, &actions);
        let domain = |(action, touched)| Domain { action, touched, to_show: Vec::new() };
        let domains: Table<DomainId, _> = Table::numbering(actions.into_iter().zip(touched).map(domain).collect())?;
        let mut waiting_for = module.table(Vec::new());
        for (index, domain) in domains.entries() {
            for &column in &domain.touched {
                waiting_for[column].push(index);
            }
        }
        Ok(Self {
            dimension: module.dimension,
            accepted: Table::default(),
            pair_with_pivot: module.table(None),
            domains,
            waiting_for,
            due: Vec::new(),
            has_dense_letter,
        })
    }

    pub fn accepted_count(&self) -> usize {
        self.accepted.len()
    }

    pub fn has_dense_letter(&self) -> bool {
        self.has_dense_letter
    }

    /// The letters by which a pair that is accepted from now on can be multiplied. Once V is spanned, there is none.
    pub fn live_letters(&self) -> impl Iterator<Item = Letter> {
        let domains = if self.accepted.len() < self.dimension { self.domains.values() } else { &[] };
        domains.iter().map(|domain| domain.action.letter)
    }

    /// `back` is the inverse of the letter in which the pair's words end.
    pub fn accept(&mut self, pair: Pair<K>, pivot: Column, back: Option<Letter>) -> Result<()> {
        debug_assert!(self.pair_with_pivot[pivot].is_none());
        let pair = self.accepted.push(pair)?;
        self.pair_with_pivot[pivot] = Some(pair);
        for domain in take(&mut self.waiting_for[pivot]) {
            if Some(self.domains[domain].action.letter) != back {
                self.schedule(pair, domain);
            }
        }
        Ok(())
    }

    /// Lists the pair to be shown to a domain, behind the earlier pairs that it makes matter there.
    fn schedule(&mut self, pair: PairId, index: DomainId) {
        let domain = &mut self.domains[index];
        if domain.to_show.is_empty() {
            self.due.push(index);
        }
        let first = domain.to_show.len();
        domain.to_show.push(pair);
        let mut next = first;
        while next < domain.to_show.len() && domain.touched.len() < self.dimension {
            let image = &self.accepted[domain.to_show[next]].image;
            for column in support(image).filter(|&column| domain.touched.insert(column)) {
                match self.pair_with_pivot[column] {
                    Some(earlier) => domain.to_show.push(earlier),
                    None => self.waiting_for[column].push(index),
                }
            }
            next += 1;
        }
        domain.to_show[first..].sort_unstable();
    }

    /// The pair of `h * b` for each new combination `h` of accepted pairs whose image is in some D_b.
    pub fn new_products(
        &mut self,
        forest: &mut Forest,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<Vec<Pair<K>>> {
        let dimension = self.dimension;
        // Every word that a pair holds then has an index among the carried ones.
        Carried::new(dimension + forest.len())?;
        self.due.sort_unstable();
        let due = self.domains.each_mut(&self.due);
        self.due.clear();
        let terms = due.iter().flat_map(|domain| &domain.to_show).map(|&pair| self.accepted[pair].image.len()).sum();
        let shown = eliminate_all(due, terms, sum, meter, |domain, sum, meter| {
            let rows = domain.to_show.drain(..).map(|pair| to_row(&self.accepted[pair], dimension)).collect();
            let outcomes = domain.action.edges.insert(rows, sum, meter)?;
            Ok((&domain.action, outcomes))
        })?;
        let mut products = Vec::new();
        for (action, outcomes) in shown {
            self.has_dense_letter |= action.edges.is_dense();
            for outcome in outcomes {
                if let Outcome::Dependent(tag) = outcome {
                    let mut product = from_tag(tag, dimension);
                    forest.shift(&mut product.element, action.letter)?;
                    products.push(product);
                }
            }
        }
        Ok(products)
    }
}

/// For each of the actions, the columns that its letter's sources touch.
fn source_columns<K: Eliminable>(
    signature: &Signature,
    module: &PartialModule<K>,
    actions: &[Action<K, Carried>],
) -> Vec<HashSet<Column>> {
    let mut touched: Vec<_> = actions.iter().map(|action| HashSet::with_capacity(action.edges.rank())).collect();
    for edge in &module.edges {
        for (letter, source) in signature.directions(edge.letter).zip([&edge.source, &edge.target]) {
            let columns = &mut touched[actions.partition_point(|action| action.letter < letter)];
            if columns.len() < module.dimension {
                columns.extend(support(source));
            }
        }
    }
    touched
}

fn to_row<K: Eliminable>(pair: &Pair<K>, dimension: usize) -> Augmented<K, Column, Carried> {
    let element = pair.element.iter().map(|(word, value)| (Carried::at(dimension + word.position()), value.clone()));
    Augmented::new(pair.image.clone(), element.collect())
}

fn from_tag<K: Eliminable>(mut tag: Sparse<Carried, K>, dimension: usize) -> Pair<K> {
    let words = tag.extract_if(.., |(index, _)| index.position() >= dimension);
    let element = words.map(|(index, value)| (WordId::at(index.position() - dimension), value)).collect();
    let image = tag.into_iter().map(|(index, value)| (index.cast(), value)).collect();
    Pair { element, image }
}
