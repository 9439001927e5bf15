//! The edges of a coset table as plain numbers, along which several paths can be followed at once with no branch.
//!
//! A path that meets a missing edge falls into the first rows of the table. Those are no cosets but *counters*: every
//! slot takes each to the next. So its end tells how many of its letters came after the one that was missing.

use super::slots::Slot;
use crate::control::Meter;
use crate::error::Result;
use crate::index::Index;
use std::ops::Range;

/// The most letters of a path whose end says where it broke off. It is also the number of counters.
pub(super) const LONGEST_PATH: usize = 256;
/// The table is cleared ahead of its last row by so many cells at a time.
const CLEARED_AHEAD: usize = 1 << 10;
/// It grows fourfold, by at most so many bytes unless that is less than double. Untouched cells take no memory.
const MOST_SPARE_BYTES: usize = 1 << 27;

/// A row of the table: a coset, or a counter. An older coset is less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Coset(u32);

impl Coset {
    /// The target of a missing edge, and the first counter.
    pub const NONE: Self = Self(0);
    /// The zero vector. Every letter fixes it, so whatever coincides with it takes along all that edges lead to.
    pub const ZERO: Self = Self(LONGEST_PATH as u32);
    /// The oldest of the others.
    pub const FIRST: Self = Self(Self::ZERO.0 + 1);

    /// The row must be one of a table, or the one after its last.
    #[inline(always)]
    pub fn at(row: usize) -> Self {
        Self(row as u32)
    }

    pub fn range(rows: Range<usize>) -> impl Iterator<Item = Self> + Clone {
        rows.map(Self::at)
    }

    #[inline(always)]
    pub fn row(self) -> usize {
        self.0 as usize
    }

    /// Whether it is no counter.
    #[inline(always)]
    pub fn exists(self) -> bool {
        self >= Self::ZERO
    }

    #[inline(always)]
    pub fn any_exists(rows: &[Self]) -> bool {
        const { assert!(LONGEST_PATH.is_power_of_two()) };
        Self(rows.iter().fold(0, |bits, row| bits | row.0)).exists()
    }

    /// For a counter, the one after so many further letters.
    #[inline(always)]
    pub fn after(self, letters: usize) -> Self {
        Self(self.0.wrapping_add(letters as u32))
    }

    /// For the end of a path, the letters after the first that has no edge; 0 if all have one.
    #[inline(always)]
    pub fn overshoot(self) -> u32 {
        if self.exists() { 0 } else { self.0 }
    }
}

pub(super) struct Edges {
    slots: usize,
    /// The rows end to end. Some rows with no edges may follow the last.
    cells: Vec<Coset>,
}

impl Edges {
    /// The counters and zero.
    pub fn new(slots: usize, meter: &mut Meter) -> Result<Self> {
        meter.make_room::<Coset>(Coset::FIRST.row() * slots)?;
        let counters = (1..=LONGEST_PATH).map(|next| Coset::at(next.min(LONGEST_PATH - 1)));
        let images = counters.chain([Coset::ZERO]);
        Ok(Self { slots, cells: images.flat_map(|image| std::iter::repeat_n(image, slots)).collect() })
    }

    /// Makes sure that it has so many rows.
    #[inline(always)]
    pub fn cover(&mut self, rows: usize, meter: &mut Meter) -> Result<()> {
        if rows * self.slots <= self.cells.len() {
            return Ok(());
        }
        grow(&mut self.cells, rows * self.slots + CLEARED_AHEAD, Coset::NONE, meter)
    }

    /// The number of cells, with those after the last row.
    #[inline(always)]
    pub fn places(&self) -> usize {
        self.cells.len()
    }

    pub fn truncate(&mut self, rows: usize) {
        self.cells.truncate(rows * self.slots);
    }

    /// The position of an edge among all.
    #[inline(always)]
    pub fn place(&self, source: Coset, slot: Slot) -> usize {
        source.row() * self.slots + slot.position()
    }

    #[inline(always)]
    pub fn target(&self, source: Coset, slot: Slot) -> Coset {
        self.cells[self.place(source, slot)]
    }

    #[inline(always)]
    pub fn set_target(&mut self, source: Coset, slot: Slot, target: Coset) {
        let place = self.place(source, slot);
        self.cells[place] = target;
    }

    /// The slot's target at the source in row r is entry `r * stride` of the slice.
    #[inline(always)]
    pub fn column(&self, slot: Slot) -> (&[Coset], usize) {
        (&self.cells[slot.position()..], self.slots)
    }

    /// The end of the path that spells a word.
    pub fn end(&self, start: Coset, word: &[Slot]) -> Coset {
        word.iter().fold(start, |point, &slot| self.target(point, slot))
    }
}

/// Lengthens a list with something for each place of an edge.
#[cold]
pub(super) fn grow<T: Clone>(cells: &mut Vec<T>, length: usize, value: T, meter: &Meter) -> Result<()> {
    if length > cells.capacity() {
        meter.control.reserve(length.saturating_mul(size_of::<T>()) as u64)?;
        let spare = (3 * cells.len()).min(MOST_SPARE_BYTES / size_of::<T>()).max(cells.len());
        cells.reserve_exact(length - cells.len() + spare);
    }
    cells.resize(length, value);
    Ok(())
}
