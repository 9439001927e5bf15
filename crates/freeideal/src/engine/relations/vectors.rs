//! Linton's vector enumeration.
//!
//! The table presents a module over the free algebra on its slots. Each change to it either names a product by a new
//! basis vector, or follows from the generators and the relations. So it always maps onto the same quotient.

use super::horner::{Instruction, Relation, Stack};
use super::normal_form::NormalForm;
use super::scatter::Scatter;
use super::table::VectorTable;
use crate::control::Meter;
use crate::engine::rows::Rows;
use crate::enumeration::{Mode, Slot};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, add_up_by_index, negated, support};
use crate::index::{Index, Table};
use crate::linalg::{Column, Vector};
use crate::word::WordId;

/// A longer relation takes no part in a lookahead: one unfinished path of n vectors could cost it n^2 steps.
const LOOKAHEAD_LENGTH: usize = 256;

/// The place of an image in the table.
type Entry = (Column, Slot);

/// Where an enumeration gives up, since another method may do better.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    /// For the terms of the table, beyond those that a sparse one may have.
    pub terms: usize,
    /// For the size of a coefficient that it divides by.
    pub bits: usize,
    /// For the live dimension, where the quotient may well be infinite.
    pub dimension: usize,
}

impl Patience {
    pub const ENDLESS: Self = Self { terms: usize::MAX, bits: usize::MAX, dimension: usize::MAX };
}

pub(super) struct VectorEnumerator<'a, K: Arithmetic> {
    k: &'a K,
    pub table: VectorTable<K>,
    form: &'a NormalForm<K>,
    patience: Patience,
    /// The summands of the equation at hand, in live vectors.
    stack: Stack<K>,
    sum: Scatter<K>,
    /// The undefined images in that equation with their coefficients, and those that solving it has defined.
    unknowns: Vec<(Entry, K::Value)>,
    filled: Vec<Entry>,
    /// The images of dead vectors. Each is still to be imposed on the replacement.
    orphans: Vec<Entry>,
}

impl<'a, K: Arithmetic> VectorEnumerator<'a, K> {
    pub fn new(k: &'a K, form: &'a NormalForm<K>, patience: Patience) -> Self {
        Self {
            k,
            table: VectorTable::new(k, form.slots.clone()),
            form,
            patience,
            stack: Stack::new(),
            sum: Scatter::new(k),
            unknowns: Vec::new(),
            filled: Vec::new(),
            orphans: Vec::new(),
        }
    }

    /// Imposes the relations on one vector, while it lives. Under `Mode::Define` every letter is then defined on
    /// it, and each relation holds on it or follows from the relations on older vectors.
    pub fn push_relations(&mut self, position: usize, mode: Mode, meter: &mut Meter) -> Result<()> {
        if self.table.excess_terms() >= self.patience.terms || self.table.dimension() >= self.patience.dimension {
            return Err(Error::over_budget());
        }
        let column = Column::at(position);
        let descents = self.form.quadratics.descents(&self.table, column);
        // The older vectors have had their turn.
        for relation in self.form.relations.iter().filter(|relation| !descents.meets(relation.mirrors)) {
            if !self.table.is_live(column) || mode == Mode::LookAhead && relation.degree > LOOKAHEAD_LENGTH {
                return Ok(());
            }
            self.push(relation, column, mode, meter)?;
        }
        for slot in self.table.slots.all() {
            if mode == Mode::Define && self.table.is_live(column) && self.table.image(column, slot).is_none() {
                self.define((column, slot), meter)?;
                self.reverse((column, slot), meter)?;
            }
        }
        Ok(())
    }

    /// Drops the dead and keeps the order of the others. Returns how many of those lay before `position`.
    pub fn compact(&mut self, position: usize, meter: &mut Meter) -> Result<usize> {
        debug_assert!(self.orphans.is_empty());
        // The cells for the dead go too.
        let mut sum = std::mem::replace(&mut self.sum, Scatter::new(self.k));
        self.table.compact(position, &mut sum, meter)
    }

    /// Each component and each word of the generators gets a basis vector, and each generator is zero.
    pub fn impose_generators(&mut self, width: usize, generators: &Rows<K>, meter: &mut Meter) -> Result<()> {
        for _ in 0..width {
            let root = self.table.new_vector(meter)?;
            self.table.roots.push(vec![(root, self.k.one())]);
        }
        let tree = generators.tree();
        let mut columns: Table<WordId, Column> = Table::with_capacity(tree.len());
        for word in tree.words() {
            let Some((parent, letter)) = tree.split(word) else {
                columns.define(word, Column::at(tree.component_of_root(word)));
                continue;
            };
            let (column, slot) = (columns[parent], self.table.slots.of(letter));
            // An involution leads back. Nothing has been imposed yet, so each image is a basis vector.
            let known = self.table.image(column, slot).map(|image| image[0].0);
            columns.define(word, known.map_or_else(|| self.define((column, slot), meter), Ok)?);
            self.reverse((column, slot), meter)?;
        }
        for generator in generators.iter() {
            let vector = generator.iter().map(|(word, value)| (columns[*word], value.clone())).collect();
            self.stack.clear();
            self.stack.push(self.table.refreshed(vector, &mut self.sum, meter)?);
            self.solve(&[None], Mode::Define, meter)?;
            self.settle(meter)?;
        }
        Ok(())
    }

    fn define(&mut self, (column, slot): Entry, meter: &mut Meter) -> Result<Column> {
        let image = self.table.new_vector(meter)?;
        self.table.set_image(column, slot, &[(image, self.k.one())], meter)?;
        meter.spend(self.table.slots.len())?;
        Ok(image)
    }

    /// From `u * x = c*v` follows `v * x^-1 = u/c`. The relation `x * x^-1 = 1` would find that too, but later.
    fn reverse(&mut self, (column, slot): Entry, meter: &mut Meter) -> Result<()> {
        if let Some(inverse) = self.table.slots.inverse(slot)
            && let Some(&[(image, ref factor)]) = self.table.image(column, slot)
            && self.table.image(image, inverse).is_none()
        {
            let factor = self.k.div(&self.k.one(), factor);
            self.table.set_image(image, inverse, &[(column, factor)], meter)?;
        }
        Ok(())
    }

    /// Imposes one relation at a basis vector.
    #[inline]
    fn push(&mut self, relation: &Relation<K>, column: Column, mode: Mode, meter: &mut Meter) -> Result<()> {
        if !self.trace(relation, column, mode, meter)?
            || self.stack.vanishes(&relation.last_letters, &self.table, &mut self.sum, meter)?
        {
            return Ok(());
        }
        self.solve(&relation.last_letters, mode, meter)?;
        while let Some(entry) = self.filled.pop() {
            self.reverse(entry, meter)?;
        }
        self.settle(meter)
    }

    /// Runs a relation at a basis vector, up to its last letters. Returns whether it gets there.
    #[inline]
    fn trace(&mut self, relation: &Relation<K>, column: Column, mode: Mode, meter: &mut Meter) -> Result<bool> {
        self.stack.clear();
        for instruction in &relation.instructions {
            while !self.stack.execute(instruction, column, &self.table, &mut self.sum, meter)? {
                let Instruction::Times(slot) = *instruction else { unreachable!("only a product needs images") };
                if !self.provide_images(slot, mode, meter)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Refreshes or defines the images that the top of the stack needs. Returns whether it has them all.
    fn provide_images(&mut self, slot: Slot, mode: Mode, meter: &mut Meter) -> Result<bool> {
        for position in 0..self.stack.top().len() {
            let source = self.stack.top()[position].0;
            if self.table.refresh_image(source, slot, &mut self.sum, meter)? {
                continue;
            } else if mode == Mode::LookAhead {
                return Ok(false);
            }
            self.define((source, slot), meter)?;
            self.reverse((source, slot), meter)?;
        }
        Ok(true)
    }

    /// Imposes that the vectors on the stack, times these letters, add up to zero. Returns whether it has done so.
    ///
    /// With an unknown image this is a *deduction* of it, for which any others are defined. With none it is a *coincidence*.
    #[inline]
    fn solve(&mut self, last_letters: &[Option<Slot>], mode: Mode, meter: &mut Meter) -> Result<bool> {
        self.find_unknowns(last_letters, meter)?;
        if self.unknowns.len() > 1 && mode == Mode::LookAhead {
            return Ok(false);
        }
        let deduced = self.unknowns.pop();
        for position in 0..self.unknowns.len() {
            let entry = self.unknowns[position].0;
            self.define(entry, meter)?;
            self.filled.push(entry);
        }
        for (vector, &slot) in self.stack.vectors().zip(last_letters) {
            self.table.add_product(vector, slot, &mut self.sum, meter)?;
        }
        let mut known: Vector<K> = self.sum.drain();
        if let Some(((column, slot), coefficient)) = deduced {
            self.k.divide(&mut known, &self.k.neg(&coefficient));
            self.table.set_image(column, slot, &known, meter)?;
            self.filled.push((column, slot));
        } else if !known.is_empty() {
            self.kill_youngest(known, meter)?;
        }
        Ok(true)
    }

    /// Lists them in ascending order, and refreshes the images that are defined.
    #[inline]
    fn find_unknowns(&mut self, last_letters: &[Option<Slot>], meter: &mut Meter) -> Result<()> {
        let Self { k, table, stack, sum, unknowns, .. } = self;
        unknowns.clear();
        for (vector, &slot) in stack.vectors().zip(last_letters) {
            let Some(slot) = slot else { continue };
            for (column, coefficient) in vector {
                if !table.refresh_image(*column, slot, sum, meter)? {
                    unknowns.push(((*column, slot), coefficient.clone()));
                }
            }
        }
        if unknowns.len() > 1 {
            add_up_by_index(*k, unknowns);
            unknowns.retain(|(_, coefficient)| !k.is_zero(coefficient));
        }
        Ok(())
    }

    /// Solves `relation = 0` for its youngest basis vector.
    fn kill_youngest(&mut self, mut relation: Vector<K>, meter: &mut Meter) -> Result<()> {
        let youngest = support(&relation).enumerate().max_by_key(|&(_, column)| column);
        let (dead, coefficient) = relation.swap_remove(youngest.expect("the relation is not zero").0);
        if self.k.bits(&coefficient) >= self.patience.bits {
            return Err(Error::over_budget());
        }
        self.k.divide(&mut relation, &self.k.neg(&coefficient));
        self.table.replace(dead, &relation, meter)?;
        let entries = self.table.slots.all().map(|slot| (dead, slot));
        self.orphans.extend(entries.filter(|&(dead, slot)| self.table.image(dead, slot).is_some()));
        Ok(())
    }

    /// The fold: imposes all orphans. Those that need a definition wait, since the others may spare it.
    ///
    /// It ends: a replacement holds only older vectors, so those that are defined here get no images, and leave no orphans.
    #[inline]
    fn settle(&mut self, meter: &mut Meter) -> Result<()> {
        let mut waiting = Vec::new();
        loop {
            if let Some(orphan) = self.orphans.pop() {
                if !self.adopt(orphan, Mode::LookAhead, meter)? {
                    waiting.push(orphan);
                }
            } else if let Some(orphan) = waiting.pop() {
                self.adopt(orphan, Mode::Define, meter)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Imposes `replacement * letter = image` for an image of a dead vector. Returns whether it has done so.
    fn adopt(&mut self, (dead, slot): Entry, mode: Mode, meter: &mut Meter) -> Result<bool> {
        let replacement = self.table.refreshed(vec![(dead, self.k.one())], &mut self.sum, meter)?;
        self.table.refresh_image(dead, slot, &mut self.sum, meter)?;
        let image = negated(self.k, self.table.image(dead, slot).expect("an orphan is an image"));
        self.stack.clear();
        self.stack.push(replacement);
        self.stack.push(image);
        let is_imposed = self.solve(&[Some(slot), None], mode, meter)?;
        if is_imposed {
            self.table.remove_image(dead, slot);
        }
        self.filled.clear();
        Ok(is_imposed)
    }
}
