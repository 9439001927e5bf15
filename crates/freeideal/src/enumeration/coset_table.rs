//! A coset table with a unit on each edge, and its coincidences.

use super::schedule::reserve_more;
use super::slots::{Slot, Slots};
use super::units::Units;
use crate::control::Meter;
use crate::error::Result;
use crate::graph::{Graph, Point, Vertex, Weight};
use crate::index::{Index, Table};
use crate::word::{Letter, Signature};
use std::collections::VecDeque;

/// The zero vector. Every letter fixes it, so whatever coincides with it takes along all that edges lead to.
pub(super) const ZERO: Vertex = Vertex::FIRST;

/// A unit times a vertex.
#[derive(Clone, PartialEq)]
pub(super) struct Multiple<Unit> {
    pub vertex: Vertex,
    pub unit: Unit,
}

/// Invariant: each edge of a slot with an inverse has its reverse, and while `dying` is empty it joins live vertices.
/// The other slots are *one-way*. A vertex does not know which of their edges lead to it, so those may end at the dead.
pub(crate) struct CosetTable<U: Units> {
    pub(super) units: U,
    pub(super) slots: Slots,
    /// A row of slots for each vertex.
    images: Vec<Option<Multiple<U::Unit>>>,
    /// For a dead vertex, the multiple of an older one that it equals.
    replacements: Table<Vertex, Option<Multiple<U::Unit>>>,
    /// The dead whose edges have not gone to their replacements yet.
    dying: VecDeque<Vertex>,
    roots: Vec<Multiple<U::Unit>>,
    dimension: usize,
}

impl<U: Units> CosetTable<U> {
    /// A vertex for each component of A^width, and no edge at any.
    pub(super) fn new(units: U, slots: Slots, width: usize, meter: &mut Meter) -> Result<Self> {
        let images = vec![Some(Multiple { vertex: ZERO, unit: units.one() }); slots.len()];
        let replacements = Table::from_iter([None]);
        let mut table =
            Self { units, slots, images, replacements, dying: VecDeque::new(), roots: Vec::new(), dimension: 0 };
        for _ in 0..width {
            let root = table.new_vertex(meter)?;
            table.roots.push(root);
        }
        Ok(table)
    }

    /// The number of live vertices, but for zero.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub(super) fn defined(&self) -> usize {
        self.replacements.len()
    }

    #[inline]
    pub(super) fn is_live(&self, vertex: Vertex) -> bool {
        self.replacements[vertex].is_none()
    }

    #[inline]
    pub(super) fn once(&self, vertex: Vertex) -> Multiple<U::Unit> {
        Multiple { vertex, unit: self.units.one() }
    }

    #[inline]
    pub(super) fn scaled(&self, unit: &U::Unit, multiple: &Multiple<U::Unit>) -> Multiple<U::Unit> {
        Multiple { vertex: multiple.vertex, unit: self.units.times(unit, &multiple.unit) }
    }

    /// The image of a component, which is live once the coincidences are done.
    pub(super) fn root(&self, component: usize) -> Multiple<U::Unit> {
        let mut root = self.roots[component].clone();
        while let Some(replacement) = &self.replacements[root.vertex] {
            root = self.scaled(&root.unit, replacement);
        }
        root
    }

    #[inline]
    pub(super) fn inverse(&self, slot: Slot) -> Slot {
        self.slots.inverse(slot).expect("the slot is not one-way")
    }

    #[inline]
    fn place(&self, vertex: Vertex, slot: Slot) -> usize {
        vertex.position() * self.slots.len() + slot.position()
    }

    /// `source * slot`, if it is defined.
    #[inline]
    pub(super) fn follow(&self, source: &Multiple<U::Unit>, slot: Slot) -> Option<Multiple<U::Unit>> {
        self.images[self.place(source.vertex, slot)].as_ref().map(|image| self.scaled(&source.unit, image))
    }

    /// The same as a live vertex, to which the edge then leads.
    #[inline(always)]
    pub(super) fn follow_to_live(&mut self, source: &Multiple<U::Unit>, slot: Slot) -> Option<Multiple<U::Unit>> {
        let place = self.place(source.vertex, slot);
        let image = self.images[place].as_ref()?;
        if !self.is_live(image.vertex) {
            self.images[place] = Some(self.find(image.clone()));
        }
        self.follow(source, slot)
    }

    pub(super) fn trace(&self, start: Multiple<U::Unit>, word: &[Slot]) -> Option<Multiple<U::Unit>> {
        word.iter().try_fold(start, |point, &slot| self.follow(&point, slot))
    }

    fn new_vertex(&mut self, meter: &mut Meter) -> Result<Multiple<U::Unit>> {
        reserve_more(&mut self.images, self.slots.len(), meter)?;
        let vertex = self.replacements.push(None)?;
        self.images.resize(self.images.len() + self.slots.len(), None);
        self.dimension += 1;
        Ok(self.once(vertex))
    }

    /// Gives `source * slot`, which must be undefined, a new vertex.
    pub(super) fn define(&mut self, source: &Multiple<U::Unit>, slot: Slot, meter: &mut Meter) -> Result<()> {
        let target = self.new_vertex(meter)?;
        self.add_edge(&self.once(source.vertex), slot, &target);
        Ok(())
    }

    /// Records `source * slot = target`, where neither that edge nor its reverse has been defined. A vertex can die.
    #[inline]
    pub(super) fn add_edge(&mut self, source: &Multiple<U::Unit>, slot: Slot, target: &Multiple<U::Unit>) {
        let forward = self.place(source.vertex, slot);
        debug_assert!(self.images[forward].is_none());
        let unit = self.units.over(&target.unit, &source.unit);
        let Some(back) = self.slots.inverse(slot) else {
            self.images[forward] = Some(Multiple { vertex: target.vertex, unit });
            return;
        };
        let backward = self.place(target.vertex, back);
        debug_assert!(self.images[backward].is_none());
        let inverse = self.units.over(&source.unit, &target.unit);
        // An involution's edge is its own reverse, and `v * x = 2 * v` then says `v * x = v / 2` too.
        if forward == backward && unit != inverse {
            return self.merge(source.clone(), self.once(ZERO));
        }
        self.images[forward] = Some(Multiple { vertex: target.vertex, unit });
        self.images[backward] = Some(Multiple { vertex: source.vertex, unit: inverse });
    }

    /// Imposes all that follows from the deaths so far.
    #[inline]
    pub(super) fn settle(&mut self, meter: &mut Meter) -> Result<()> {
        while let Some(dead) = self.dying.pop_front() {
            meter.spend(self.slots.len())?;
            self.slots.all().for_each(|slot| self.move_edge(dead, slot));
        }
        Ok(())
    }

    /// The same as a multiple of a live vertex. It halves the path there.
    fn find(&mut self, mut multiple: Multiple<U::Unit>) -> Multiple<U::Unit> {
        while let Some(mut replacement) = self.replacements[multiple.vertex].clone() {
            if let Some(next) = &self.replacements[replacement.vertex] {
                replacement = self.scaled(&replacement.unit, next);
                self.replacements[multiple.vertex] = Some(replacement.clone());
            }
            multiple = self.scaled(&multiple.unit, &replacement);
        }
        multiple
    }

    /// Imposes `a = b`: the younger vertex dies. One that is another multiple of itself is zero.
    pub(super) fn merge(&mut self, a: Multiple<U::Unit>, b: Multiple<U::Unit>) {
        let a = self.find(a);
        let b = self.find(b);
        let (mut older, younger) = if a.vertex <= b.vertex { (a, b) } else { (b, a) };
        if older == younger || younger.vertex == ZERO {
            return;
        }
        if older.vertex == younger.vertex {
            older.vertex = ZERO;
        }
        let unit = self.units.over(&older.unit, &younger.unit);
        self.replacements[younger.vertex] = Some(Multiple { vertex: older.vertex, unit });
        self.dying.push_back(younger.vertex);
        self.dimension -= 1;
    }

    /// Takes an edge from a dead vertex to its replacement. If one is there already, their targets coincide.
    fn move_edge(&mut self, dead: Vertex, slot: Slot) {
        let forward = self.place(dead, slot);
        let Some(target) = self.images[forward].take() else { return };
        let back = self.slots.inverse(slot);
        if let Some(back) = back {
            let backward = self.place(target.vertex, back);
            self.images[backward] = None;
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

    /// Drops the dead. Returns how many of the others lay before `position`.
    pub(super) fn compact(&mut self, position: usize, meter: &mut Meter) -> Result<usize> {
        debug_assert!(self.dying.is_empty());
        self.roots = (0..self.roots.len()).map(|component| self.root(component)).collect();
        let live: Vec<Vertex> = self.replacements.indices().filter(|&vertex| self.is_live(vertex)).collect();
        let one_way: Vec<Slot> = self.slots.all().filter(|&slot| self.slots.inverse(slot).is_none()).collect();
        for &vertex in &live {
            one_way.iter().for_each(|&slot| _ = self.follow_to_live(&self.once(vertex), slot));
        }
        let mut numbers = Table::filled(self.defined(), ZERO);
        for (&vertex, number) in live.iter().zip(Vertex::range(0..live.len())) {
            numbers[vertex] = number;
        }
        let renumbered = |multiple: Multiple<U::Unit>| Multiple { vertex: numbers[multiple.vertex], ..multiple };
        for &vertex in &live {
            meter.spend(self.slots.len())?;
            for slot in self.slots.all() {
                let from = self.place(vertex, slot);
                let to = self.place(numbers[vertex], slot);
                self.images[to] = self.images[from].take().map(renumbered);
            }
        }
        self.images.truncate(live.len() * self.slots.len());
        self.replacements = Table::filled(live.len(), None);
        self.roots = self.roots.drain(..).map(renumbered).collect();
        Ok(live.partition_point(|vertex| vertex.position() < position))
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
        let mut numbers: Table<Vertex, Option<Vertex>> = Table::filled(self.defined(), None);
        let mut reach = |reached: &mut Vec<Vertex>, Multiple { vertex, unit }| -> Result<Point> {
            let number = *numbers[vertex].get_or_insert_with(|| {
                reached.push(vertex);
                Vertex::at(reached.len() - 1)
            });
            Ok(Point { vertex: number, weight: store(&mut weights, unit)? })
        };
        let mut reached = Vec::with_capacity(self.dimension);
        let root = |root: &Multiple<_>| (root.vertex != ZERO).then(|| reach(&mut reached, root.clone())).transpose();
        let roots = self.roots.iter().map(root).collect::<Result<_>>()?;
        let mut starts = vec![0];
        let mut edges = Vec::with_capacity(edge_count);
        let mut edges_to_zero = Vec::new();
        while let Some(&source) = reached.get(starts.len() - 1) {
            meter.spend(self.slots.len())?;
            for letter in signature.letters() {
                let image = self.follow(&self.once(source), self.slots.of(letter)).expect("the table is complete");
                if image.vertex == ZERO {
                    edges_to_zero.push((Vertex::at(starts.len() - 1), letter));
                } else {
                    edges.push((letter, reach(&mut reached, image)?));
                }
            }
            starts.push(edges.len());
        }
        debug_assert_eq!(reached.len(), self.dimension, "each vertex was defined as an image");
        Ok(Graph { roots, starts, edges, edges_to_zero, weights })
    }
}
