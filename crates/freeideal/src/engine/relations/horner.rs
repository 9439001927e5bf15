//! A relation as a program for a stack of vectors, by Horner's rule: terms with a common suffix are added before it.

use super::table::VectorTable;
use crate::control::Meter;
use crate::enumeration::Slot;
use crate::error::Result;
use crate::field::{Arithmetic, Term};
use crate::linalg::{Accumulator, Column, Vector};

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
}

impl<K: Arithmetic> Relation<K> {
    /// `None` if the terms cancel.
    pub fn new(k: &K, mut terms: Vec<(Vec<Slot>, K::Value)>) -> Option<Self> {
        terms.sort_by(|(u, _), (v, _)| u.iter().rev().cmp(v.iter().rev()));
        terms.dedup_by(|(u, a), (v, b)| (u == v).then(|| *b = k.add(a, b)).is_some());
        terms.retain(|(_, coefficient)| !k.is_zero(coefficient));
        let degree = terms.iter().map(|(word, _)| word.len()).max()?;
        let mut relation = Self { instructions: Vec::new(), last_letters: Vec::new(), degree };
        for summand in terms.chunk_by(|(u, _), (v, _)| u.last() == v.last()) {
            relation.add_summand(summand);
        }
        Some(relation)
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

    /// One step of a relation at the basis vector `column`. The images that it needs must be defined.
    #[inline]
    pub fn execute(
        &mut self,
        instruction: &Instruction<K>,
        column: Column,
        table: &VectorTable<K>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        match instruction {
            Instruction::Start(factor) => self.push([(column, factor.clone())]),
            Instruction::Times(slot) => self.multiply_top(*slot, table, sum, meter)?,
            Instruction::Add => _ = self.starts.pop(),
        }
        Ok(())
    }

    #[inline]
    fn multiply_top(
        &mut self,
        slot: Slot,
        table: &VectorTable<K>,
        sum: &mut Accumulator<K>,
        meter: &mut Meter,
    ) -> Result<()> {
        let start = self.terms.len() - self.top().len();
        if let [(column, factor)] = self.top() {
            // Most steps are of this kind, and need no sum.
            let image = table.image(*column, slot).expect("the image is defined");
            let factor = factor.clone();
            self.terms.truncate(start);
            self.terms.extend(image.iter().map(|(column, value)| (*column, sum.field().mul(&factor, value))));
            return meter.spend(sum.field().cost(&factor, 1 + image.len()));
        }
        table.add_product(self.top(), Some(slot), sum, meter)?;
        self.terms.truncate(start);
        sum.drain_into(&mut self.terms);
        Ok(())
    }
}
