//! The strategy of Haselgrove, Leech and Trotter: cosets take turns as they were defined, and at its turn a coset has each
//! rule traced through it, with definitions where edges are missing. Here several have their turn together.

use super::coset_table::CosetTable;
use super::edges::{Coset, Edges};
use super::felsch::Felsch;
use super::lanes::{LANES, LaneSet, Lanes, PARALLEL_STEPS, repays_threads};
use super::limits::Mode;
use super::relators::{Kind, Rule};
use super::stems::{Stemmed, Stems, Walker};
use super::units::Units;
use crate::control::Meter;
use crate::error::Result;
use crate::parallel::map_tasks;
use std::ops::Range;

pub(super) struct Turns<'a, U: Units> {
    /// Their words are short enough for the lanes.
    rules: &'a [&'a Rule<U>],
    stems: Stems<'a>,
    walker: Walker,
    /// Each rule holds at each live coset before this row.
    pub next: usize,
}

impl<'a, U: Units> Turns<'a, U> {
    pub fn new(rules: &'a [&'a Rule<U>]) -> Self {
        let stems = Stems::new(rules.iter().map(|rule| &rule.words));
        Self { rules, walker: Walker::new(&stems), stems, next: Coset::FIRST.row() }
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// Gives the next rows their turn, at most one for each lane. A short rule is imposed on all of them first, which
    /// spares the longer ones definitions. Returns the letters that it has traced.
    pub fn take(
        &mut self,
        rows: usize,
        table: &mut CosetTable<U>,
        felsch: &mut Felsch<U>,
        meter: &mut Meter,
    ) -> Result<usize> {
        let Self { rules, stems, walker, next } = self;
        let rows = *next..table.rows().end.min(*next + rows);
        *next = rows.end;
        walker.start_at(Lanes::of(table.live(rows)));
        for (rule, stemmed) in rules.iter().zip(&stems.rules) {
            meter.spend(4 + walker.lanes.0 * (1 + rule.words.length()) / 4)?;
            let suspects = suspects(walker, &table.edges, stems, stemmed, Mode::Define, U::ARE_SCALARS);
            if suspects.is_empty() {
                continue;
            }
            for lane in suspects {
                table.apply(rule, walker.cosets()[lane], Mode::Define, meter)?;
            }
            felsch.deduce(table, meter)?;
            walker.refresh(&table.edges, stems, stemmed);
        }
        Ok(walker.lanes.0 * stems.length)
    }

    /// Traces the rules through the cosets of some rows, out of turn. All threads search, and then one changes the table.
    pub fn sweep(
        &self,
        rows: Range<usize>,
        mode: Mode,
        table: &mut CosetTable<U>,
        felsch: &mut Felsch<U>,
        meter: &mut Meter,
    ) -> Result<()> {
        let cosets: Vec<_> = table.live(rows).collect();
        let steps = cosets.len() * (self.rules.len() + self.stems.length);
        meter.spend(steps / 2)?;
        let found = all_suspects(&table.edges, &self.stems, &cosets, mode, U::ARE_SCALARS);
        for (rule, coset) in found.into_iter().flatten() {
            table.apply(self.rules[rule], coset, mode, meter)?;
        }
        felsch.deduce(table, meter)
    }

    /// The rows in parts for `sweep`: enough for the threads, and few enough to see what those before have changed.
    pub fn sweeps(&self, rows: Range<usize>) -> impl Iterator<Item = Range<usize>> + use<U> {
        let size = (8 * PARALLEL_STEPS / self.stems.length.max(1)).clamp(2 * LANES, 128 * LANES);
        let end = if self.is_empty() { rows.start } else { rows.end };
        (rows.start..end).step_by(size).map(move |start| start..end.min(start + size))
    }
}

/// The suspects among some cosets, each after the position of its rule, in parts.
fn all_suspects(
    edges: &Edges,
    stems: &Stems,
    cosets: &[Coset],
    mode: Mode,
    has_scalars: bool,
) -> Vec<Vec<(usize, Coset)>> {
    let search = |part: &[Coset]| {
        let walker = &mut Walker::new(stems);
        walker.start_at(Lanes::of(part.iter().copied()));
        let mut found = Vec::new();
        for (position, rule) in stems.rules.iter().enumerate() {
            let lanes = suspects(walker, edges, stems, rule, mode, has_scalars);
            found.extend(lanes.map(|lane| (position, walker.cosets()[lane])));
        }
        found
    };
    let parts = cosets.chunks(LANES);
    if repays_threads(cosets.len() * stems.length) {
        map_tasks(parts.collect(), &search)
    } else {
        parts.map(search).collect()
    }
}

/// The lanes in which the walker's next rule is to be traced again with care. With definitions, those are all in which the
/// edges do not show it to hold. In a lookahead they are those that promise a deduction or a coincidence.
fn suspects(
    walker: &mut Walker,
    edges: &Edges,
    stems: &Stems,
    rule: &Stemmed,
    mode: Mode,
    has_scalars: bool,
) -> LaneSet {
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || {
            walker.follow(edges, stems, rule);
            let Walker { lanes, left, right, .. } = &*walker;
            let may_fail = lanes.select(|lane| has_scalars | (left[lane] != right[lane]) | !left[lane].exists());
            match (mode, &rule.words.kind) {
                (Mode::Define, _) => may_fail,
                (Mode::LookAhead, Kind::Relator { inverse }) => {
                    walker.follow_word(edges, inverse);
                    let Walker { lanes, left: ahead, right: behind, .. } = &*walker;
                    let overshoots = |lane: usize| ahead[lane].overshoot() + behind[lane].overshoot();
                    may_fail & lanes.select(|lane| overshoots(lane) < inverse.len() as u32)
                }
                (Mode::LookAhead, _) => {
                    let is_near = |lane: usize| left[lane].overshoot() + right[lane].overshoot() == 0;
                    may_fail & lanes.select(|lane| is_near(lane) & (left[lane].exists() | right[lane].exists()))
                }
            }
        },
    )
}
