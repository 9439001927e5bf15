//! Felsch's strategy: before anything more is defined, all that short relators imply for the new edges is deduced.
//!
//! Cosets are defined a batch at a time. *Preferred definitions* come first: those that close a cycle at once.

use super::coset_table::{CosetTable, Multiple};
use super::edges::Coset;
use super::lanes::repays_threads;
use super::limits::Mode;
use super::relators::Rule;
use super::sieve::{Conjugate, Findings, Gap, Sieve, conjugates};
use super::slots::{Slot, Slots};
use super::units::Units;
use crate::control::Meter;
use crate::error::Result;
use crate::index::Table;
use crate::parallel::map_tasks;
use std::ops::Range;

/// The newest openings are kept: so many for each definition of a batch, and at least so many.
const OPENINGS_PER_DEFINITION: usize = 4;
const LEAST_OPENINGS: usize = 256;
/// The fresh edges of one slot that are sifted before the table is changed. After a collapse there can be millions.
const EDGES_PER_WAVE: usize = 8192;
const EDGES_PER_TASK: usize = 256;

/// The relators that are deduced from, by the slots of their edges.
pub(super) struct Cycles<'a, U: Units> {
    rules: &'a [&'a Rule<U>],
    through: Table<Slot, Vec<Conjugate>>,
    /// The letters of all the cycles through an edge of each slot.
    lengths: Table<Slot, usize>,
}

impl<'a, U: Units> Cycles<'a, U> {
    pub fn new(slots: &Slots, rules: &'a [&'a Rule<U>]) -> Self {
        let mut through: Table<Slot, Vec<Conjugate>> = slots.all().map(|_| Vec::new()).collect();
        for (position, rule) in rules.iter().enumerate() {
            for conjugate in conjugates(slots, &rule.words.left, position) {
                // A relator can be a rotation of its inverse. With scalars, the two may then say different things.
                let mut own = through[conjugate.first].iter().rev().take_while(|known| known.rule == position);
                if U::ARE_SCALARS || own.all(|known| known.rest != conjugate.rest) {
                    through[conjugate.first].push(conjugate);
                }
            }
        }
        let length = |cycles: &Vec<Conjugate>| cycles.iter().map(|cycle| cycle.rest.len() + 1).sum();
        let lengths = through.values().iter().map(length).collect();
        Self { rules, through, lengths }
    }

    fn sieve(&self) -> Sieve {
        Sieve::new(self.rules.last().map_or(0, |longest| longest.words.length()), U::ARE_SCALARS)
    }
}

pub(super) struct Felsch<'a, U: Units> {
    cycles: &'a Cycles<'a, U>,
    /// Each live coset before this row has all its edges.
    pub first_incomplete: usize,
    /// If so, the fresh edges wait.
    pub is_paused: bool,
    sieve: Sieve,
    /// Its openings are kept from batch to batch, the newest last.
    findings: Findings<'a>,
    sources: Vec<Coset>,
    places: Vec<(Slot, Range<usize>)>,
}

impl<'a, U: Units> Felsch<'a, U> {
    /// The table must have no edges yet.
    pub fn new(cycles: &'a Cycles<'a, U>, table: &mut CosetTable<U>) -> Self {
        for (slot, _) in cycles.through.entries().filter(|(_, cycles)| !cycles.is_empty()) {
            table.fresh.watch(slot);
        }
        Self {
            cycles,
            first_incomplete: table.rows().start,
            is_paused: false,
            sieve: cycles.sieve(),
            findings: Findings::default(),
            sources: Vec::new(),
            places: Vec::new(),
        }
    }

    pub fn rules(&self) -> &'a [&'a Rule<U>] {
        self.cycles.rules
    }

    /// Closes a first cycle of each relator, which definitions by rows can take long to do, and deduces from all edges.
    pub fn start(&mut self, table: &mut CosetTable<U>, meter: &mut Meter) -> Result<()> {
        for rule in self.cycles.rules {
            if !table.rows().is_empty() {
                table.apply(rule, Coset::FIRST, Mode::Define, meter)?;
            }
        }
        self.deduce(table, meter)
    }

    /// They name rows, which a compaction moves.
    pub fn forget_openings(&mut self) {
        self.findings.openings.clear();
    }

    /// The first edge that is missing at a coset before the row `end`.
    #[inline]
    pub fn first_missing(&mut self, table: &CosetTable<U>, end: usize) -> Option<(Coset, Slot)> {
        while self.first_incomplete < end {
            let coset = Coset::at(self.first_incomplete);
            if table.is_live(coset)
                && let Some(slot) = table.slots.all().find(|&slot| !table.edges.target(coset, slot).exists())
            {
                return Some((coset, slot));
            }
            self.first_incomplete += 1;
        }
        None
    }

    /// Gives all edges to the cosets before the row `end`.
    pub fn fill_rows(&mut self, table: &mut CosetTable<U>, end: usize, meter: &mut Meter) -> Result<()> {
        while let Some((coset, slot)) = self.first_missing(table, end) {
            table.define(coset, slot, meter)?;
        }
        Ok(())
    }

    /// Defines so many cosets, unless the table is complete before.
    pub fn define(&mut self, table: &mut CosetTable<U>, count: usize, meter: &mut Meter) -> Result<()> {
        // Preferred definitions alone might never complete a row, so the complete ones must keep up with the table.
        // The factor is ACE's default.
        let rows_per_complete = 5 * (table.slots.len() + 2) / 4;
        let goal = table.rows().end + count;
        while table.rows().end < goal {
            let Some((coset, slot)) = self.first_missing(table, table.rows().end) else { break };
            let complete = self.first_incomplete - table.rows().start;
            let last = goal.min(table.rows().start + (complete + 1) * rows_per_complete);
            let defined = table.rows().end;
            while table.rows().end < last
                && let Some(opening) = self.findings.openings.pop()
            {
                if self.is_open(table, &opening) {
                    self.close(table, &opening, Mode::Define, meter)?;
                }
            }
            if table.rows().end == defined && table.is_live(coset) && !table.edges.target(coset, slot).exists() {
                table.define(coset, slot, meter)?;
            }
        }
        let openings = &mut self.findings.openings;
        let kept = LEAST_OPENINGS.max(OPENINGS_PER_DEFINITION * count);
        if openings.len() > 2 * kept {
            openings.drain(..openings.len() - kept);
        }
        Ok(())
    }

    #[inline(always)]
    fn is_open(&self, table: &CosetTable<U>, gap: &Gap) -> bool {
        let word = gap.word();
        table.is_live(gap.start)
            && !table.edges.target(gap.start, word[0]).exists()
            && !table.edges.target(gap.end, table.inverse(word[1])).exists()
    }

    /// Imposes the relator on what the sieve has found.
    #[inline(always)]
    fn close(&self, table: &mut CosetTable<U>, gap: &Gap, mode: Mode, meter: &mut Meter) -> Result<()> {
        if U::ARE_TRIVIAL {
            let start = table.find(table.once(gap.start));
            let end = table.find(table.once(gap.end));
            return table.scan(start, gap.word(), end, mode, meter);
        }
        // The sieve has not multiplied the units.
        let Gap { conjugate, source, .. } = *gap;
        let source = table.find(table.once(source)).coset;
        let Some(start) = table.follow(&table.once(source), conjugate.first) else { return Ok(()) };
        let unit = self.cycles.rules[conjugate.rule].unit.as_ref().expect("a relator equals a unit");
        let unit = if conjugate.is_inverted { table.units.over(&table.units.one(), unit) } else { unit.clone() };
        table.scan(start, &conjugate.rest, Multiple { coset: source, unit }, mode, meter)
    }

    /// Draws all consequences of the fresh edges, and of those that this adds.
    #[inline]
    pub fn deduce(&mut self, table: &mut CosetTable<U>, meter: &mut Meter) -> Result<()> {
        while !self.is_paused && !table.fresh.is_empty() {
            self.sift(table, meter)?;
            let mut consequences = std::mem::take(&mut self.findings.consequences);
            for gap in consequences.drain(..) {
                // Most are found on several cycles.
                if !U::ARE_SCALARS
                    && let [only] = gap.word()
                    && table.edges.target(gap.start, *only) == gap.end
                {
                    continue;
                }
                self.close(table, &gap, Mode::LookAhead, meter)?;
            }
            self.findings.consequences = consequences;
        }
        Ok(())
    }

    /// Sifts some of the fresh edges. What it finds, and in which order, does not depend on the threads.
    fn sift(&mut self, table: &mut CosetTable<U>, meter: &mut Meter) -> Result<()> {
        let Self { cycles, sieve, findings, sources, places, .. } = self;
        sources.clear();
        places.clear();
        table.fresh.take(EDGES_PER_WAVE, sources, places);
        let steps: usize = places.iter().map(|(slot, place)| place.len() * cycles.lengths[*slot]).sum();
        let edges = &table.edges;
        let parts = places
            .iter()
            .flat_map(|(slot, place)| sources[place.clone()].chunks(EDGES_PER_TASK).map(|part| (*slot, part)));
        if repays_threads(steps) {
            let through = &cycles.through;
            let sift = |(slot, part)| {
                let mut findings = Findings::default();
                cycles.sieve().sift(edges, slot, part, &through[slot], &mut findings);
                findings
            };
            for mut found in map_tasks(parts.collect(), &sift) {
                findings.consequences.append(&mut found.consequences);
                findings.openings.append(&mut found.openings);
            }
        } else {
            parts.for_each(|(slot, part)| sieve.sift(edges, slot, part, &cycles.through[slot], findings));
        }
        meter.spend(steps / 2)
    }
}
