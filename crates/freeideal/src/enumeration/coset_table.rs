//! A coset table with a unit on each edge, and its coincidences.

use super::edges::{Coset, Edges, grow};
use super::fresh::FreshEdges;
use super::slots::{Slot, Slots};
use super::units::Units;
use crate::control::Meter;
use crate::error::Result;
use crate::graph::{Graph, Point, Vertex, Weight};
use crate::index::{Index, narrow};
use crate::word::{Letter, Signature};
use std::iter::repeat_n;
use std::mem::{swap, take};
use std::ops::Range;

/// The strategies are paced by their work. Its unit is about four steps in the lanes.
const WORK_PER_COSET: usize = 8;
const WORK_PER_MOVE: usize = 4;

/// A unit times a coset.
#[derive(Clone, PartialEq)]
pub(super) struct Multiple<Unit> {
    pub coset: Coset,
    pub unit: Unit,
}

/// Invariant: each edge of a slot with an inverse has its reverse, and while `dying` is empty it joins live cosets.
/// The other slots are *one-way*. A coset does not know which of their edges lead to it, so those may end at the dead.
pub(crate) struct CosetTable<U: Units> {
    pub(super) units: U,
    pub(super) slots: Slots,
    pub(super) edges: Edges,
    /// The unit on each edge, by its place. It is empty if the units are trivial.
    factors: Vec<U::Unit>,
    /// For each row: the multiple of an older coset that a dead one equals, or else of `Coset::NONE`.
    replacements: Vec<Multiple<U::Unit>>,
    /// The dead whose edges have not gone to their replacements yet.
    dying: Vec<Coset>,
    roots: Vec<Multiple<U::Unit>>,
    dimension: usize,
    /// The edges that have been added and the cosets that have died, so far.
    pub(super) changes: usize,
    pub(super) fresh: FreshEdges,
}

impl<U: Units> CosetTable<U> {
    /// A coset for each component of A^width, and no edge at any.
    pub(super) fn new(units: U, slots: Slots, width: usize, meter: &mut Meter) -> Result<Self> {
        let mut table = Self {
            edges: Edges::new(slots.len(), meter)?,
            factors: Vec::new(),
            replacements: vec![Multiple { coset: Coset::NONE, unit: units.one() }; Coset::FIRST.row()],
            dying: Vec::new(),
            roots: Vec::new(),
            dimension: 0,
            changes: 0,
            fresh: FreshEdges::new(slots.len()),
            units,
            slots,
        };
        table.add_cosets(width, meter)?;
        table.roots = Coset::range(table.rows()).map(|root| table.once(root)).collect();
        Ok(table)
    }

    /// The number of live cosets, but for zero.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The rows of the cosets other than zero, with the dead.
    #[inline]
    pub(super) fn rows(&self) -> Range<usize> {
        Coset::FIRST.row()..self.replacements.len()
    }

    #[inline(always)]
    pub(super) fn is_live(&self, coset: Coset) -> bool {
        self.replacements[coset.row()].coset == Coset::NONE
    }

    #[inline]
    pub(super) fn live(&self, rows: Range<usize>) -> impl Iterator<Item = Coset> {
        Coset::range(rows).filter(|&coset| self.is_live(coset))
    }

    #[inline(always)]
    pub(super) fn once(&self, coset: Coset) -> Multiple<U::Unit> {
        Multiple { coset, unit: self.units.one() }
    }

    #[inline(always)]
    pub(super) fn scaled(&self, unit: &U::Unit, multiple: &Multiple<U::Unit>) -> Multiple<U::Unit> {
        Multiple { coset: multiple.coset, unit: self.units.times(unit, &multiple.unit) }
    }

    /// The image of a component, which is live once the coincidences are done.
    pub(super) fn root(&self, component: usize) -> Multiple<U::Unit> {
        let mut root = self.roots[component].clone();
        while !self.is_live(root.coset) {
            root = self.scaled(&root.unit, &self.replacements[root.coset.row()]);
        }
        root
    }

    #[inline(always)]
    pub(super) fn inverse(&self, slot: Slot) -> Slot {
        self.slots.inverse(slot).expect("the slot is not one-way")
    }

    /// `source * slot`, if it is defined.
    #[inline(always)]
    pub(super) fn follow(&self, source: &Multiple<U::Unit>, slot: Slot) -> Option<Multiple<U::Unit>> {
        let coset = self.edges.target(source.coset, slot);
        let unit = || match U::ARE_TRIVIAL {
            true => self.units.one(),
            false => self.units.times(&source.unit, &self.factors[self.edges.place(source.coset, slot)]),
        };
        coset.exists().then(|| Multiple { coset, unit: unit() })
    }

    /// Multiplies many points by a slot. One that has no such edge becomes a counter.
    #[inline(always)]
    pub(super) fn move_points(&self, points: &mut [Multiple<U::Unit>], slot: Slot) {
        for Multiple { coset, unit } in points {
            if !U::ARE_TRIVIAL {
                *unit = self.units.times(unit, &self.factors[self.edges.place(*coset, slot)]);
            }
            *coset = self.edges.target(*coset, slot);
        }
    }

    /// `source * slot` as a multiple of a live coset, to which the edge then leads.
    #[inline(always)]
    pub(super) fn follow_to_live(&mut self, source: &Multiple<U::Unit>, slot: Slot) -> Option<Multiple<U::Unit>> {
        if !self.is_live(self.edges.target(source.coset, slot)) {
            let image = self.follow(&self.once(source.coset), slot)?;
            let image = self.find(image);
            self.set_image(source.coset, slot, image);
        }
        self.follow(source, slot)
    }

    pub(super) fn trace(&self, start: Multiple<U::Unit>, word: &[Slot]) -> Option<Multiple<U::Unit>> {
        word.iter().try_fold(start, |point, &slot| self.follow(&point, slot))
    }

    #[inline(always)]
    pub(super) fn set_image(&mut self, source: Coset, slot: Slot, image: Multiple<U::Unit>) {
        self.edges.set_target(source, slot, image.coset);
        if !U::ARE_TRIVIAL {
            self.factors[self.edges.place(source, slot)] = image.unit;
        }
    }

    /// So many more, with no edges.
    #[inline(always)]
    pub(super) fn add_cosets(&mut self, count: usize, meter: &mut Meter) -> Result<()> {
        let rows = self.replacements.len().saturating_add(count);
        narrow(rows, Vertex::THINGS)?;
        self.edges.cover(rows, meter)?;
        if !U::ARE_TRIVIAL && self.factors.len() < self.edges.places() {
            grow(&mut self.factors, self.edges.places(), self.units.one(), meter)?;
        }
        self.replacements.extend(repeat_n(self.once(Coset::NONE), count));
        self.dimension += count;
        meter.spend(count * (WORK_PER_COSET + self.slots.len()))
    }

    /// Gives `source * slot`, which must be undefined, a new coset.
    #[inline(always)]
    pub(super) fn define(&mut self, source: Coset, slot: Slot, meter: &mut Meter) -> Result<()> {
        self.add_cosets(1, meter)?;
        self.add_edge(&self.once(source), slot, &self.once(Coset::at(self.rows().end - 1)));
        Ok(())
    }

    /// Records `source * slot = target`, where neither that edge nor its reverse has been defined. A coset can die.
    #[inline(always)]
    pub(super) fn add_edge(&mut self, source: &Multiple<U::Unit>, slot: Slot, target: &Multiple<U::Unit>) {
        debug_assert!(!self.edges.target(source.coset, slot).exists());
        self.changes += 1;
        let image = Multiple { coset: target.coset, unit: self.units.over(&target.unit, &source.unit) };
        let Some(back) = self.slots.inverse(slot) else { return self.set_image(source.coset, slot, image) };
        debug_assert!(!self.edges.target(target.coset, back).exists());
        let preimage = Multiple { coset: source.coset, unit: self.units.over(&source.unit, &target.unit) };
        // An involution's edge is its own reverse, and `v * x = 2 * v` then says `v * x = v / 2` too.
        if image.unit != preimage.unit && (source.coset, slot) == (target.coset, back) {
            self.merge(image.clone(), preimage.clone());
            if !self.is_live(source.coset) {
                return;
            }
        }
        self.set_image(source.coset, slot, image);
        self.set_image(target.coset, back, preimage);
        self.fresh.note(if slot <= back { source.coset } else { target.coset }, slot.min(back));
    }

    /// Lets just the edges at the cosets of these rows be fresh. Those of one-way slots are not watched.
    pub(super) fn refresh_edges(&mut self, rows: Range<usize>) {
        self.fresh.retain(|_| None);
        for source in Coset::range(rows.clone()) {
            for slot in self.slots.all().filter(|&slot| self.edges.target(source, slot).exists()) {
                let (target, back) = (self.edges.target(source, slot), self.slots.inverse(slot).unwrap_or(slot));
                // An edge within the rows is met from both ends.
                if !rows.contains(&target.row()) || (source, slot) <= (target, back) {
                    self.fresh.note(if slot <= back { source } else { target }, slot.min(back));
                }
            }
        }
    }

    /// Imposes all that follows from the deaths so far.
    #[inline(always)]
    pub(super) fn settle(&mut self, meter: &mut Meter) -> Result<()> {
        if self.dying.is_empty() { Ok(()) } else { self.move_edges_of_the_dying(meter) }
    }

    fn move_edges_of_the_dying(&mut self, meter: &mut Meter) -> Result<()> {
        let mut generation = Vec::new();
        while !self.dying.is_empty() {
            swap(&mut generation, &mut self.dying);
            for dead in generation.drain(..) {
                meter.spend(WORK_PER_MOVE * self.slots.len())?;
                self.slots.all().for_each(|slot| self.move_edge(dead, slot));
            }
        }
        // Both are empty, and this one has room.
        self.dying = generation;
        Ok(())
    }

    /// The same as a multiple of a live coset. It halves the path there.
    #[inline(always)]
    pub(super) fn find(&mut self, mut multiple: Multiple<U::Unit>) -> Multiple<U::Unit> {
        while !self.is_live(multiple.coset) {
            let mut replacement = self.replacements[multiple.coset.row()].clone();
            if !self.is_live(replacement.coset) {
                replacement = self.scaled(&replacement.unit, &self.replacements[replacement.coset.row()]);
                self.replacements[multiple.coset.row()] = replacement.clone();
            }
            multiple = self.scaled(&multiple.unit, &replacement);
        }
        multiple
    }

    /// Imposes `a = b`: the younger coset dies. One that is another multiple of itself is zero.
    #[inline]
    pub(super) fn merge(&mut self, a: Multiple<U::Unit>, b: Multiple<U::Unit>) {
        let a = self.find(a);
        let b = self.find(b);
        let (mut older, younger) = if a.coset <= b.coset { (a, b) } else { (b, a) };
        if older == younger || younger.coset == Coset::ZERO {
            return;
        }
        if older.coset == younger.coset {
            if !U::ARE_SCALARS {
                return self.units.identify(&older.unit, &younger.unit);
            }
            older.coset = Coset::ZERO;
        }
        let unit = self.units.over(&older.unit, &younger.unit);
        self.replacements[younger.coset.row()] = Multiple { coset: older.coset, unit };
        self.dying.push(younger.coset);
        self.dimension -= 1;
        self.changes += 1;
    }

    /// Takes an edge from a dead coset to its replacement. If one is there already, their targets coincide.
    #[inline(always)]
    fn move_edge(&mut self, dead: Coset, slot: Slot) {
        let Some(target) = self.follow(&self.once(dead), slot) else { return };
        self.edges.set_target(dead, slot, Coset::NONE);
        let back = self.slots.inverse(slot);
        if let Some(back) = back {
            self.edges.set_target(target.coset, back, Coset::NONE);
        }
        let source = self.find(self.once(dead));
        let target = self.find(target);
        if let Some(image) = self.follow(&source, slot) {
            self.merge(image, target);
        } else if let Some(preimage) = back.and_then(|back| self.follow(&target, back)) {
            self.merge(preimage, source);
        } else {
            self.add_edge(&source, slot, &target);
        }
    }

    /// Drops the dead, and keeps the order of the others. Each mark is a row, and moves with the first live one from there.
    pub(super) fn compact(&mut self, marks: [&mut usize; 3], meter: &mut Meter) -> Result<()> {
        debug_assert!(self.dying.is_empty());
        let rows = self.rows();
        for mark in marks {
            *mark = rows.start + self.live(rows.start..*mark).count();
        }
        // What each row becomes. A replacement is older, so its own is known by then.
        let mut images = take(&mut self.replacements);
        let mut live = fixedbitset::FixedBitSet::with_capacity(rows.end);
        let mut next = Coset::ZERO.row();
        for row in Coset::ZERO.row()..rows.end {
            let Multiple { coset: older, unit } = &images[row];
            images[row] = if *older == Coset::NONE {
                live.insert(row);
                next += 1;
                self.once(Coset::at(next - 1))
            } else {
                self.scaled(unit, &images[older.row()])
            };
        }
        for row in live.ones() {
            meter.spend(self.slots.len() / 4 + 1)?;
            for slot in self.slots.all() {
                let old = self.edges.target(Coset::at(row), slot);
                let factor = self.factors.get(self.edges.place(Coset::at(row), slot));
                let image = factor.map_or(images[old.row()].clone(), |factor| self.scaled(factor, &images[old.row()]));
                self.set_image(images[row].coset, slot, image);
            }
        }
        self.roots = self.roots.iter().map(|root| self.scaled(&root.unit, &images[root.coset.row()])).collect();
        self.fresh.retain(|source| live.contains(source.row()).then(|| images[source.row()].coset));
        self.edges.truncate(next);
        self.factors.truncate(next * self.slots.len());
        images.truncate(next);
        images.fill(self.once(Coset::NONE));
        self.replacements = images;
        Ok(())
    }

    /// A complete table as a graph on these letters, numbered as those are. `store` puts a unit among the weights.
    pub fn to_graph<W>(
        &self,
        signature: &Signature,
        mut weights: W,
        store: impl Fn(&mut W, U::Unit) -> Result<Weight>,
        meter: &mut Meter,
    ) -> Result<Graph<W>> {
        let edge_count = signature.letter_count() * self.dimension;
        meter.make_room::<(Letter, Point)>(edge_count)?;
        let mut vertices: Vec<Option<Vertex>> = vec![None; self.rows().end];
        let mut reach = |reached: &mut Vec<Coset>, Multiple { coset, unit }| -> Result<Point> {
            let vertex = *vertices[Coset::row(coset)].get_or_insert_with(|| {
                reached.push(coset);
                Vertex::at(reached.len() - 1)
            });
            Ok(Point { vertex, weight: store(&mut weights, unit)? })
        };
        let mut reached = Vec::with_capacity(self.dimension);
        let root =
            |root: &Multiple<_>| (root.coset != Coset::ZERO).then(|| reach(&mut reached, root.clone())).transpose();
        let roots = self.roots.iter().map(root).collect::<Result<_>>()?;
        let mut starts = vec![0];
        let mut edges = Vec::with_capacity(edge_count);
        let mut edges_to_zero = Vec::new();
        while let Some(&source) = reached.get(starts.len() - 1) {
            meter.spend(self.slots.len())?;
            for letter in signature.letters() {
                let image = self.follow(&self.once(source), self.slots.of(letter)).expect("the table is complete");
                if image.coset == Coset::ZERO {
                    edges_to_zero.push((Vertex::at(starts.len() - 1), letter));
                } else {
                    edges.push((letter, reach(&mut reached, image)?));
                }
            }
            starts.push(edges.len());
        }
        debug_assert_eq!(reached.len(), self.dimension, "each coset was defined as an image");
        Ok(Graph { roots, starts, edges, edges_to_zero, weights })
    }
}
