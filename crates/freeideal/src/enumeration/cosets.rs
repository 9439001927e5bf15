//! Todd and Coxeter's coset enumeration, with units: the quotient by generators and relations of at most two terms.

use super::coset_table::{CosetTable, Multiple};
use super::cyclic::Regular;
use super::infinite::refuse_if_cover_is_graded;
use super::limits::Mode;
use super::mixture::{Task, enumerate};
use super::relators::{Relation, prepare};
use super::slots::Slot;
use super::tracing::Side;
use super::units::Units;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::graph::{Graph, Weight};
use crate::strategy::Strategy;
use crate::word::{Signature, Word};

/// A generator of the submodule: `left = right`, or with no right side, `left = 0`.
pub(crate) struct Identification<U: Units> {
    pub left: RootedWord<U>,
    pub right: Option<RootedWord<U>>,
}

impl<U: Units> Identification<U> {
    /// The member of the subgroup that it stands for, in a group's coset table.
    fn as_member(&self) -> Option<Word> {
        Some(self.left.word.times(&self.right.as_ref()?.word.inverse()))
    }
}

/// A unit times a word in one component of A^n.
pub(crate) struct RootedWord<U: Units> {
    pub unit: U::Unit,
    pub component: usize,
    pub word: Word,
}

/// A finished enumeration.
pub(crate) enum Cosets<U: Units> {
    Table(CosetTable<U>),
    Regular(Regular),
}

impl<U: Units> Cosets<U> {
    pub fn dimension(&self) -> usize {
        match self {
            Self::Table(table) => table.dimension(),
            Self::Regular(regular) => regular.dimension(),
        }
    }

    /// As a graph on these letters, numbered as those are. `store` puts a unit among the weights.
    pub fn to_graph<W>(
        &self,
        signature: &Signature,
        weights: W,
        store: impl Fn(&mut W, U::Unit) -> Result<Weight>,
        meter: &mut Meter,
    ) -> Result<Graph<W>> {
        match self {
            Self::Table(table) => table.to_graph(signature, weights, store, meter),
            Self::Regular(regular) => {
                regular.unfolded(meter)?.to_graph(signature, weights, |_, ()| Ok(Weight::ONE), meter)
            }
        }
    }
}

/// The complete table of A^width, modulo the generators and the two-sided ideal of the relations.
pub(crate) fn enumerate_cosets<U: Units>(
    units: U,
    signature: &Signature,
    width: usize,
    generators: &[Identification<U>],
    relations: &[Relation<U>],
    control: &Control,
) -> Result<Cosets<U>> {
    control.announce("coset enumeration");
    let (slots, rules) = prepare(&units, signature, relations)?;
    let impose_generators = |table: &mut CosetTable<U>, meter: &mut Meter| {
        generators.iter().try_for_each(|generator| table.impose(signature, generator, meter))
    };
    let are_relators = rules.iter().all(|rule| rule.words.is_relator());
    let subgroup: Option<Vec<_>> = match U::ARE_TRIVIAL && signature.is_group() && are_relators && width == 1 {
        true => generators.iter().map(|generator| Some(slots.spell(generator.as_member()?.letters()))).collect(),
        false => None,
    };
    let when_large = || match subgroup.as_ref().filter(|_| !control.bounds_enumerations()) {
        Some(words) => {
            refuse_if_cover_is_graded(&slots, words, &Vec::from_iter(rules.iter().map(|rule| &rule.words)), control)
        }
        None => Ok(()),
    };
    let task =
        Task { slots: &slots, width, rules: &rules, impose_generators: &impose_generators, when_large: &when_large };
    let is_regular = subgroup.as_ref().is_some_and(|words| words.iter().all(Vec::is_empty));
    if is_regular
        && control.strategy() != Strategy::Paper
        && let Some(regular) = Regular::find(&task, control)?
    {
        return Ok(Cosets::Regular(regular));
    }
    let table = enumerate(&units, &task, control)?;
    assert!(table.satisfies(&rules, control)?, "the enumeration has ended, but a relation does not hold");
    assert!(generators.iter().all(|generator| table.annihilates(generator)), "a generator is not zero in the table");
    Ok(Cosets::Table(table))
}

impl<U: Units> CosetTable<U> {
    fn start_of(&self, side: &RootedWord<U>) -> Multiple<U::Unit> {
        self.scaled(&side.unit, &self.root(side.component))
    }

    /// The words of its two sides.
    fn spell(&self, Identification { left, right }: &Identification<U>) -> [Vec<Slot>; 2] {
        [Some(left), right.as_ref()].map(|side| side.map_or(Vec::new(), |side| self.slots.spell(side.word.letters())))
    }

    fn sides_of<'w>(&self, generator: &Identification<U>, [u, v]: &'w [Vec<Slot>; 2]) -> [Side<'w, U>; 2] {
        let side = |given, word| Side { point: self.start_of(given), word };
        [side(&generator.left, u), generator.right.as_ref().map_or(self.zero(), |right| side(right, v))]
    }

    fn impose(&mut self, signature: &Signature, generator: &Identification<U>, meter: &mut Meter) -> Result<()> {
        // What is invertible moves to the other side, where some of it may cancel.
        if let Identification { left, right: Some(right) } = generator
            && signature.is_unit(left.word.letters())
            && signature.is_unit(right.word.letters())
        {
            let word = self.slots.spell(left.word.times(&right.word.inverse()).letters());
            return self.scan(self.start_of(left), &word, self.start_of(right), Mode::Define, meter);
        }
        self.equate(self.sides_of(generator, &self.spell(generator)), Mode::Define, meter)
    }

    fn annihilates(&self, generator: &Identification<U>) -> bool {
        self.are_equal(self.sides_of(generator, &self.spell(generator)))
    }
}
