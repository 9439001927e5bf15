//! A relation as a program for a stack of vectors, by Horner's rule: terms with a common suffix are added before it.

use super::quadratics::Quadratics;
use super::scatter::Scatter;
use super::table::VectorTable;
use crate::control::Meter;
use crate::enumeration::{Slot, SlotSet};
use crate::error::Result;
use crate::field::{Arithmetic, Term};
use crate::linalg::{Column, Vector};

pub(super) enum Instruction<K: Arithmetic> {
    /// Put this multiple of the vector at hand on the stack.
    Start(K::Value),
    /// Multiply the top by a letter.
    Times(Slot),
    /// Add the top to the one below.
    Add,
}

/// Its instructions leave one vector for each of `last_letters`. The relation says that their products add up to zero.
/// That last step is left open, since it can be solved for an image that is not defined yet.
pub(super) struct Relation<K: Arithmetic> {
    pub instructions: Vec<Instruction<K>>,
    /// `None` for the constant term.
    pub last_letters: Vec<Option<Slot>>,
    pub degree: usize,
    /// The letters s for which it holds at u*s wherever it does at u.
    pub mirrors: SlotSet,
}

impl<K: Arithmetic> Relation<K> {
    /// `None` if the terms cancel.
    pub fn new(
        k: &K,
        mut terms: Vec<(Vec<Slot>, K::Value)>,
        quadratics: &Quadratics<K>,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        terms.sort_by(|(u, _), (v, _)| u.iter().rev().cmp(v.iter().rev()));
        terms.dedup_by(|(u, a), (v, b)| (u == v).then(|| *b = k.add(a, b)).is_some());
        terms.retain(|(_, coefficient)| !k.is_zero(coefficient));
        let Some(degree) = terms.iter().map(|(word, _)| word.len()).max() else { return Ok(None) };
        let most = terms.iter().map(|(word, _)| word.len() + 2).sum();
        meter.make_room::<Instruction<K>>(most)?;
        let mirrors = quadratics.mirrors(k, &terms);
        let mut relation = Self { instructions: Vec::with_capacity(most), last_letters: Vec::new(), degree, mirrors };
        for summand in terms.chunk_by(|(u, _), (v, _)| u.last() == v.last()) {
            relation.add_summand(summand);
        }
        Ok(Some(relation))
    }

    /// The terms have one last letter, and are sorted by their words read backwards.
    fn add_summand(&mut self, terms: &[(Vec<Slot>, K::Value)]) {
        let last_letter = terms[0].0.last().copied();
        // For each vector on the stack, the length of the suffix that it still awaits. They ascend.
        let mut awaited: Vec<usize> = Vec::new();
        for (position, (word, coefficient)) in terms.iter().enumerate() {
            let shared = match terms.get(position + 1) {
                Some((next, _)) => word.iter().rev().zip(next.iter().rev()).take_while(|(x, y)| x == y).count(),
                None => usize::from(last_letter.is_some()),
            };
            self.instructions.push(Instruction::Start(coefficient.clone()));
            let mut rest = &word[..];
            while let Some(length) = awaited.pop_if(|length| *length >= shared) {
                self.multiply_up_to(&mut rest, length);
                self.instructions.push(Instruction::Add);
            }
            self.multiply_up_to(&mut rest, shared);
            awaited.push(shared);
        }
        self.last_letters.push(last_letter);
    }

    /// Multiplies by all but the last `length` letters, which are left in `word`.
    fn multiply_up_to(&mut self, word: &mut &[Slot], length: usize) {
        let (now, later) = word.split_at(word.len() - length);
        self.instructions.extend(now.iter().map(|&slot| Instruction::Times(slot)));
        *word = later;
    }
}

/// Vectors end to end. A column may occur in one of them twice.
pub(super) struct Stack<K: Arithmetic> {
    terms: Vector<K>,
    starts: Vec<usize>,
}

impl<K: Arithmetic> Stack<K> {
    pub fn new() -> Self {
        Self { terms: Vec::new(), starts: Vec::new() }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.terms.clear();
        self.starts.clear();
    }

    #[inline]
    pub fn push(&mut self, terms: impl IntoIterator<Item = Term<Column, K>>) {
        self.starts.push(self.terms.len());
        self.terms.extend(terms);
    }

    #[inline]
    pub fn top(&self) -> &[Term<Column, K>] {
        &self.terms[*self.starts.last().expect("a program starts with a vector")..]
    }

    /// From the bottom up.
    #[inline]
    pub fn vectors(&self) -> impl Iterator<Item = &[Term<Column, K>]> {
        let end = |position: usize| self.starts.get(position + 1).copied().unwrap_or(self.terms.len());
        self.starts.iter().enumerate().map(move |(position, &start)| &self.terms[start..end(position)])
    }

    /// One step of a relation at the basis vector `column`. Returns false, and does nothing, if an image that it needs is
    /// undefined or stale.
    #[inline(always)]
    pub fn execute(
        &mut self,
        instruction: &Instruction<K>,
        column: Column,
        table: &VectorTable<K>,
        sum: &mut Scatter<K>,
        meter: &mut Meter,
    ) -> Result<bool> {
        match instruction {
            Instruction::Start(factor) => self.push([(column, factor.clone())]),
            Instruction::Times(slot) if self.top().len() == 1 => return self.multiply_term(*slot, table, meter),
            Instruction::Times(slot) => return self.multiply_sum(*slot, table, sum, meter),
            Instruction::Add => _ = self.starts.pop(),
        }
        Ok(true)
    }

    /// Most steps are of this kind, and need no sum.
    #[inline(always)]
    fn multiply_term(&mut self, slot: Slot, table: &VectorTable<K>, meter: &mut Meter) -> Result<bool> {
        let k = &table.k;
        let (column, factor) = self.terms.last_mut().expect("the top has one term");
        let Some(image) = table.image(*column, slot).filter(|image| !table.is_stale(image)) else { return Ok(false) };
        meter.spend(k.cost(factor, 1 + image.len()))?;
        if let [(target, value)] = image {
            *column = *target;
            if !k.is_one(value) {
                *factor = k.mul(factor, value);
            }
        } else if let Some((_, factor)) = self.terms.pop() {
            for (target, value) in image {
                self.terms.push((*target, k.mul(&factor, value)));
            }
        }
        Ok(true)
    }

    #[inline]
    fn multiply_sum(
        &mut self,
        slot: Slot,
        table: &VectorTable<K>,
        sum: &mut Scatter<K>,
        meter: &mut Meter,
    ) -> Result<bool> {
        if !table.add_product(self.top(), Some(slot), sum, meter)? {
            sum.clear();
            return Ok(false);
        }
        let factor = self.terms.len() - self.top().len()..self.terms.len();
        sum.drain_into(&mut self.terms);
        // One look at the product costs less than one at each image.
        if table.is_stale(&self.terms[factor.end..]) {
            self.terms.truncate(factor.end);
            return Ok(false);
        }
        self.terms.drain(factor);
        Ok(true)
    }

    /// Whether the table shows at once that the vectors, times these letters, add up to zero.
    #[inline]
    pub fn vanishes(
        &self,
        last_letters: &[Option<Slot>],
        table: &VectorTable<K>,
        sum: &mut Scatter<K>,
        meter: &mut Meter,
    ) -> Result<bool> {
        for (vector, &slot) in self.vectors().zip(last_letters) {
            if !table.add_product(vector, slot, sum, meter)? {
                sum.clear();
                return Ok(false);
            }
        }
        Ok(sum.clear())
    }
}
