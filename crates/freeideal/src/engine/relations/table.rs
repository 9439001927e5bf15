//! The table of a vector enumeration: the images of basis vectors under letters, and what the dead ones equal.
//!
//! A death is not announced to the vectors that mention it. They are *stale* until they are next needed.

use super::scatter::Scatter;
use crate::control::Meter;
use crate::engine::partial_module::PartialModule;
use crate::enumeration::{Slot, Slots};
use crate::error::Result;
use crate::field::{Arithmetic, Term, support};
use crate::index::{Index, Table, index_type};
use crate::linalg::{Column, Eliminable, Vector};
use crate::word::Letter;
use std::mem::take;
use std::ops::Range;

index_type!(TermId counts "terms");

/// A vector among the terms of the table.
#[derive(Clone, Copy)]
struct Stored {
    start: TermId,
    length: u32,
}

impl Stored {
    #[inline]
    fn range(self) -> Range<usize> {
        self.start.position()..self.start.position() + self.length as usize
    }
}

/// What a dead vector equals. It holds only older ones.
#[derive(Clone, Copy)]
struct Replacement {
    vector: Stored,
    /// The number of the dead when it was last seen not to be stale.
    dead_then: usize,
}

pub(super) struct VectorTable<K: Arithmetic> {
    pub k: K,
    pub slots: Slots,
    /// A row of slots for each basis vector.
    images: Vec<Option<Stored>>,
    replacements: Table<Column, Option<Replacement>>,
    /// Whether each has no replacement. It is asked for every term, so it is kept small.
    is_live: Table<Column, bool>,
    dead: usize,
    terms: Vec<Term<Column, K>>,
    /// How many of `terms` belong to no vector any more.
    unused_terms: usize,
    pub roots: Vec<Vector<K>>,
}

impl<K: Arithmetic> VectorTable<K> {
    pub fn new(k: &K, slots: Slots) -> Self {
        Self {
            k: k.clone(),
            slots,
            images: Vec::new(),
            replacements: Table::default(),
            is_live: Table::default(),
            dead: 0,
            terms: Vec::new(),
            unused_terms: 0,
            roots: Vec::new(),
        }
    }

    pub fn defined(&self) -> usize {
        self.is_live.len()
    }

    pub fn dimension(&self) -> usize {
        self.defined() - self.dead
    }

    pub fn term_count(&self) -> usize {
        self.terms.len() - self.unused_terms
    }

    /// The terms beyond those that a sparse table of this size may have.
    pub fn excess_terms(&self) -> usize {
        const TERMS_PER_SPARSE_IMAGE: usize = 8;
        self.term_count().saturating_sub(TERMS_PER_SPARSE_IMAGE * self.images.len())
    }

    /// The coefficients of a table with no dead.
    pub fn coefficients(&self) -> impl Iterator<Item = &K::Value> {
        self.terms.iter().chain(self.roots.iter().flatten()).map(|(_, value)| value)
    }

    #[inline]
    pub fn is_live(&self, column: Column) -> bool {
        self.is_live[column]
    }

    #[inline(always)]
    pub fn is_stale(&self, vector: &[Term<Column, K>]) -> bool {
        self.dead > 0 && !support(vector).all(|column| self.is_live(column))
    }

    #[inline]
    fn place(&self, column: Column, slot: Slot) -> usize {
        column.position() * self.slots.len() + slot.position()
    }

    /// It may be stale.
    #[inline(always)]
    pub fn image(&self, column: Column, slot: Slot) -> Option<&[Term<Column, K>]> {
        self.images[self.place(column, slot)].map(|stored| &self.terms[stored.range()])
    }

    /// What a dead vector equals. It may be stale.
    pub fn replacement(&self, dead: Column) -> &[Term<Column, K>] {
        &self.terms[self.replacements[dead].expect("the vector is dead").vector.range()]
    }

    /// Adds `vector * slot` to the sum, or with no slot the vector. It leaves out the terms whose images are undefined,
    /// and returns whether there was none.
    #[inline(always)]
    pub fn add_product(
        &self,
        vector: &[Term<Column, K>],
        slot: Option<Slot>,
        sum: &mut Scatter<K>,
        meter: &mut Meter,
    ) -> Result<bool> {
        sum.cover(self.defined());
        let Some(slot) = slot else {
            vector.iter().for_each(|(column, value)| sum.add_term(*column, value));
            return meter.spend(vector.len()).map(|()| true);
        };
        let mut is_whole = true;
        for (column, factor) in vector {
            let Some(image) = self.image(*column, slot) else {
                is_whole = false;
                continue;
            };
            sum.add_multiple(factor, image);
            meter.spend(self.k.cost(factor, 1 + image.len()))?;
        }
        Ok(is_whole)
    }

    pub fn new_vector(&mut self, meter: &mut Meter) -> Result<Column> {
        meter.reserve_more(&mut self.images, self.slots.len())?;
        if self.replacements.spare() == 0 {
            meter.make_room::<Option<Replacement>>(self.defined())?;
        }
        let column = self.is_live.push(true)?;
        self.replacements.define(column, None);
        self.images.resize(self.images.len() + self.slots.len(), None);
        Ok(column)
    }

    fn store(&mut self, vector: &[Term<Column, K>], meter: &mut Meter) -> Result<Stored> {
        if self.unused_terms > self.term_count() + self.images.len() {
            self.drop_unused_terms(meter)?;
        }
        TermId::new(self.terms.len() + vector.len())?;
        meter.reserve_more(&mut self.terms, vector.len())?;
        let stored = Stored { start: TermId::at(self.terms.len()), length: vector.len() as u32 };
        self.terms.extend_from_slice(vector);
        Ok(stored)
    }

    fn drop_unused_terms(&mut self, meter: &mut Meter) -> Result<()> {
        meter.make_room::<Term<Column, K>>(self.term_count())?;
        let mut kept = Vec::with_capacity(self.terms.len());
        let replacements = self.replacements.values_mut().iter_mut().flatten().map(|dead| &mut dead.vector);
        for stored in self.images.iter_mut().flatten().chain(replacements) {
            let start = TermId::at(kept.len());
            kept.extend(self.terms[stored.range()].iter_mut().map(|(column, value)| (*column, take(value))));
            stored.start = start;
            meter.spend(1 + stored.length as usize)?;
        }
        self.terms = kept;
        self.unused_terms = 0;
        Ok(())
    }

    pub fn set_image(
        &mut self,
        column: Column,
        slot: Slot,
        image: &[Term<Column, K>],
        meter: &mut Meter,
    ) -> Result<()> {
        self.remove_image(column, slot);
        let place = self.place(column, slot);
        self.images[place] = Some(self.store(image, meter)?);
        Ok(())
    }

    pub fn remove_image(&mut self, column: Column, slot: Slot) {
        let place = self.place(column, slot);
        self.unused_terms += self.images[place].take().map_or(0, |stored| stored.length as usize);
    }

    /// Lets a vector die, or gives a dead one a new replacement. That must not be stale. The images stay.
    pub fn replace(&mut self, column: Column, replacement: &[Term<Column, K>], meter: &mut Meter) -> Result<()> {
        debug_assert!(support(replacement).all(|other| other < column && self.is_live(other)));
        self.unused_terms += self.replacements[column].take().map_or(0, |old| old.vector.length as usize);
        self.dead += usize::from(std::mem::replace(&mut self.is_live[column], false));
        self.replacements[column] = Some(Replacement { vector: self.store(replacement, meter)?, dead_then: self.dead });
        Ok(())
    }

    /// Makes sure that an image is not stale. Returns whether it is defined.
    #[inline]
    pub fn refresh_image(
        &mut self,
        column: Column,
        slot: Slot,
        sum: &mut Scatter<K>,
        meter: &mut Meter,
    ) -> Result<bool> {
        let Some(image) = self.image(column, slot) else { return Ok(false) };
        if self.is_stale(image) {
            let image = self.refreshed(image.to_vec(), sum, meter)?;
            self.set_image(column, slot, &image, meter)?;
        }
        Ok(true)
    }

    /// The same vector in live ones alone.
    pub fn refreshed(&mut self, vector: Vector<K>, sum: &mut Scatter<K>, meter: &mut Meter) -> Result<Vector<K>> {
        if !self.is_stale(&vector) {
            return Ok(vector);
        }
        for column in support(&vector) {
            self.refresh_replacement(column, sum, meter)?;
        }
        self.substituted(&vector, sum, meter)
    }

    #[inline]
    fn may_have_stale_replacement(&self, column: Column) -> bool {
        !self.is_live(column) && self.replacements[column].is_some_and(|dead| dead.dead_then != self.dead)
    }

    /// As path compression in a union-find: by a depth-first search, each replacement after those that it mentions.
    fn refresh_replacement(&mut self, column: Column, sum: &mut Scatter<K>, meter: &mut Meter) -> Result<()> {
        if !self.may_have_stale_replacement(column) {
            return Ok(());
        }
        // Each with the number of its terms that have been seen to.
        let mut path = vec![(column, 0)];
        while let Some((dead, seen)) = path.pop() {
            let replacement = self.replacement(dead);
            let is_due = |&position: &usize| self.may_have_stale_replacement(replacement[position].0);
            if let Some(position) = (seen..replacement.len()).find(is_due) {
                path.extend([(dead, position + 1), (replacement[position].0, 0)]);
            } else if self.is_stale(replacement) {
                let replacement = self.substituted(replacement, sum, meter)?;
                self.replace(dead, &replacement, meter)?;
            } else if let Some(replacement) = &mut self.replacements[dead] {
                replacement.dead_then = self.dead;
            }
        }
        Ok(())
    }

    /// With the replacement in place of each dead vector, once.
    fn substituted(&self, vector: &[Term<Column, K>], sum: &mut Scatter<K>, meter: &mut Meter) -> Result<Vector<K>> {
        meter.spend(vector.len())?;
        sum.cover(self.defined());
        for (column, factor) in vector {
            if self.is_live(*column) {
                sum.add_term(*column, factor);
            } else {
                sum.add_multiple(factor, self.replacement(*column));
                meter.spend(self.k.cost(factor, self.replacement(*column).len()))?;
            }
        }
        Ok(sum.drain())
    }

    /// Drops the dead, which must have no images left. Returns how many of the others lay before `position`.
    pub fn compact(&mut self, position: usize, sum: &mut Scatter<K>, meter: &mut Meter) -> Result<usize> {
        let live: Vec<Column> = self.is_live.indices().filter(|&column| self.is_live(column)).collect();
        for &column in &live {
            meter.spend(self.slots.len())?;
            for slot in self.slots.all() {
                self.refresh_image(column, slot, sum, meter)?;
            }
        }
        let roots = take(&mut self.roots).into_iter().map(|root| self.refreshed(root, sum, meter));
        self.roots = roots.collect::<Result<_>>()?;

        let mut numbers = Table::filled(self.defined(), Column::FIRST);
        for (&column, number) in live.iter().zip(Column::range(0..live.len())) {
            numbers[column] = number;
            let from = self.place(column, Slot::FIRST);
            let to = self.place(number, Slot::FIRST);
            self.images.copy_within(from..from + self.slots.len(), to);
        }
        self.images.truncate(live.len() * self.slots.len());
        self.replacements = Table::filled(live.len(), None);
        self.is_live = Table::filled(live.len(), true);
        self.dead = 0;
        self.drop_unused_terms(meter)?;
        for (column, _) in self.terms.iter_mut().chain(self.roots.iter_mut().flatten()) {
            *column = numbers[*column];
        }
        Ok(live.partition_point(|column| column.position() < position))
    }
}

impl<K: Eliminable> VectorTable<K> {
    /// A complete table with no dead, as a module.
    pub fn to_module(&self, meter: &mut Meter) -> Result<PartialModule<K>> {
        debug_assert_eq!(self.dead, 0);
        meter.make_room::<Term<Column, K>>(self.term_count())?;
        let mut matrices = Vec::new();
        for generator in (0..self.slots.rank()).map(Letter::generator) {
            meter.make_room::<Vector<K>>(self.dimension())?;
            let image = |column| self.image(column, self.slots.of(generator)).expect("the table is complete").to_vec();
            matrices.push(self.is_live.indices().map(image).collect());
        }
        PartialModule::total(&self.k, self.dimension(), matrices, self.roots.clone(), meter.control)
    }
}
