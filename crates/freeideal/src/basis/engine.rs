//! The dispatcher: which method computes a basis, by the shape of the generators.
//!
//! Fold, walk and pair always apply. The paper's algorithm is tried first, under a work budget
//! near the size of the input, where the generators are few for their size: it is the faster one when they
//! collapse or are nearly a basis already, and a failed try costs little.

use super::paper::{Listener, exposure_and_groebner_basis};
use super::{Basis, graph_walk, pair, walk};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::element::Rows;
use crate::error::Result;
use crate::field::{Sparse, Term};
use crate::fold::{Folded, Quotient};
use crate::linalg::{Density, Eliminable};
use crate::order::{Compare, Comparer};
use crate::word::Forest;

/// The work that a try of the paper's algorithm may take for each term, and for each letter by which a term may move.
const BUDGET_PER_TERM: u64 = 256;
const BUDGET_PER_LETTER: u64 = 12;
/// Generators with fewer terms than this are never worth shortening.
const BULKY: usize = 256;
/// So few generators are always worth a try.
const HANDFUL: usize = 8;
/// On this many words, any method is instant, and the one with the least set-up wins.
const SMALL_TREE: usize = 64;

/// The module whose submodules are computed.
#[derive(Clone, Copy)]
pub(crate) struct Engine<'a, K> {
    pub k: &'a K,
    pub algebra: &'a Algebra,
    pub width: usize,
    pub density: Density,
    pub control: &'a Control,
}

impl<'a, K: Eliminable> Engine<'a, K> {
    pub fn new(k: &'a K, algebra: &'a Algebra, width: usize, control: &'a Control) -> Self {
        Self { k, algebra, width, density: Density::Measured, control }
    }

    /// Other generators of the same submodule: far shorter ones, if a few bulky generators collapse.
    pub fn shorten(&self, generators: Rows) -> Result<Rows> {
        let mut sizes: Vec<usize> = generators.iter::<K>().map(<[_]>::len).collect();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        // The longest generators, as long as few others are about as long; the short ones too if they are few.
        let peers = |size: usize| sizes.partition_point(|&other| 2 * other >= size);
        let count = sizes.iter().take_while(|&&size| size >= BULKY.max(16 * peers(size))).count();
        let least = match count {
            0 => return Ok(generators),
            _ if sizes.len() <= count + 8 * HANDFUL => 0,
            _ => sizes[count - 1],
        };
        let (chosen, others): (Vec<_>, Vec<_>) = generators.iter::<K>().partition(|row| row.len() >= least);
        let before: usize = chosen.iter().map(|row| row.len()).sum();
        // Rows that share their words are dense rather than bulky, and are the fold's business.
        if generators.tree.len() * 4 < before {
            return Ok(generators);
        }
        self.interreduce(&generators, chosen, others, before)
    }

    /// Other generators of the same submodule, with the letters that a few long ones share taken off.
    pub fn trim(&self, generators: &Rows) -> Result<Rows> {
        match self.few(generators).filter(|_| generators.tree.len() > 16 * SMALL_TREE) {
            Some(rows) => {
                let terms: usize = rows.iter().map(|row| row.len()).sum();
                self.interreduce(generators, rows, Vec::new(), 4 * terms)
            }
            None => Ok(generators.clone()),
        }
    }

    /// Replaces the chosen rows by their shortlex basis, if that is found quickly and has fewer than `most` terms.
    fn interreduce(&self, all: &Rows, chosen: Vec<&[Term<K>]>, others: Vec<&[Term<K>]>, most: usize) -> Result<Rows> {
        let mut forest = Forest::reopen(&all.tree, self.algebra.rank());
        let comparer = &mut self.algebra.plain(self.algebra.side(), Compare::Term).comparer();
        Ok(match self.try_paper(chosen, &mut forest, comparer, "shorten")? {
            Some(exposed) if exposed.iter().map(|pair| pair.first.len()).sum::<usize>() < most => {
                let rows = exposed.into_iter().map(|pair| pair.first).chain(others.into_iter().map(<[_]>::to_vec));
                Rows::new::<K>(&forest, rows.collect())
            }
            _ => all.clone(),
        })
    }

    fn try_paper(
        &self,
        rows: Vec<&[Term<K>]>,
        forest: &mut Forest,
        comparer: &mut Comparer,
        stage: &'static str,
    ) -> Result<Option<Vec<super::Exposed<K>>>> {
        let terms: usize = rows.iter().map(|row| row.len()).sum();
        // Orbit reduction may carry every term of a row along its longest word.
        let longest = |row: &[Term<K>]| row.iter().map(|term| u64::from(forest.depth(term.0))).max().unwrap_or(0);
        let orbits: u64 = rows.iter().map(|row| row.len() as u64 * longest(row)).sum();
        let budget = BUDGET_PER_TERM * terms as u64 + BUDGET_PER_LETTER * orbits;
        let mut rows: Vec<Sparse<K>> = rows.into_iter().map(<[_]>::to_vec).collect();
        rows.sort_by_cached_key(|row| (longest(row), row.len()));
        let meter = &mut self.control.meter(stage).with_budget(budget);
        match exposure_and_groebner_basis(
            self.k,
            rows.into(),
            (self.algebra.rank(), forest),
            comparer,
            &mut |_, _| Ok(()),
            meter,
        ) {
            Err(error) if error.is_over_budget() => Ok(None),
            result => result.map(Some),
        }
    }

    /// The generators, if they are few for their size and do not fold as a large graph.
    fn few<'r>(&self, generators: &'r Rows) -> Option<Vec<&'r [Term<K>]>> {
        let rows: Vec<_> = generators.iter::<K>().collect();
        let is_few = rows.len() <= HANDFUL || rows.len() * rows.len() <= generators.tree.len();
        let folds_as_graph = rows.iter().all(|row| row.len() <= 2) && generators.tree.len() > SMALL_TREE;
        (is_few && !folds_as_graph).then_some(rows)
    }

    /// The basis, if the generators are few and the paper's algorithm finds it quickly.
    pub fn quick_basis(&self, generators: &Rows) -> Result<Option<Basis>> {
        let Some(rows) = self.few(generators) else { return Ok(None) };
        let mut forest = Forest::reopen(&generators.tree, self.algebra.rank());
        let exposed = self.try_paper(rows, &mut forest, &mut self.algebra.comparer(), "interreduce")?;
        exposed.map(|exposed| self.publish(&forest, exposed)).transpose()
    }

    pub(super) fn paper_basis(&self, generators: &Rows, listen: Listener<K>) -> Result<Basis> {
        let (letters, meter) = (self.algebra.rank(), &mut self.control.meter("expose"));
        let (mut forest, rows) =
            (Forest::reopen(&generators.tree, letters), generators.iter::<K>().map(<[_]>::to_vec).collect());
        let exposed = exposure_and_groebner_basis(
            self.k,
            rows,
            (letters, &mut forest),
            &mut self.algebra.comparer(),
            listen,
            meter,
        )?;
        self.publish(&forest, exposed)
    }

    pub fn fold(&self, generators: &Rows) -> Result<Folded<K>> {
        Folded::new(self.k, generators, self.algebra.rank(), self.width, self.density, self.control)
    }

    pub fn basis_of_fold(&self, folded: &Folded<K>) -> Result<Basis> {
        let basis = match folded.graph() {
            Some(graph) => {
                self.walk_and_pair(|forest, comparer, meter| graph_walk::walk(self.k, graph, forest, comparer, meter))
            }
            None => self.kernel(folded.quotient(self.k)),
        }?;
        // The fold knows what would otherwise take building the transversal.
        basis.0.codimension.get_or_init(|| folded.codimension);
        Ok(basis)
    }

    /// The basis of the kernel of A^n -> V, for a folded V that need not be generated by the roots.
    pub fn kernel(&self, quotient: &Quotient<K>) -> Result<Basis> {
        self.walk_and_pair(|forest, comparer, meter| {
            walk::walk(self.k, quotient, forest, comparer, self.density, meter)
        })
    }

    fn walk_and_pair(
        &self,
        walk: impl FnOnce(&mut Forest, &mut Comparer, &mut Meter) -> Result<Vec<Sparse<K>>>,
    ) -> Result<Basis> {
        let (mut forest, mut comparer) = (Forest::new(self.algebra.rank()), self.algebra.comparer());
        let relations = walk(&mut forest, &mut comparer, &mut self.control.meter("walk"));
        comparer.check()?;
        let exposed = pair::pair(self.k, &forest, relations?, self.density, &mut self.control.meter("pair"))?;
        self.publish(&forest, exposed)
    }

    fn publish(&self, forest: &Forest, exposed: Vec<super::Exposed<K>>) -> Result<Basis> {
        Basis::publish::<K>(self.algebra, self.width, forest, exposed, self.control)
    }
}
