//! One thread's walk through the families, depth first.
//!
//! A forced step branches on the coefficients of the letter's arrows alone, and each choice is a linear condition on
//! the unknowns. The other steps are taken without knowing that they are not forced, so a family also has points at
//! which some letter is not injective. It is dropped once one relation shows that for all its points.

use super::affine::{Families, Family};
use super::points::PointCount;
use super::shape::{Arrow, Shape, arrow_of, source_of};
use crate::control::Meter;
use crate::error::Result;
use crate::measure::census::Tally;
use crate::measure::cycle::{Cycle, PrefixSum};
use crate::measure::space::{Coefficient, Space};
use crate::word::Letter;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// An ideal that may be critical.
pub(in crate::measure) struct Candidate {
    /// A basis on the path.
    pub basis: Vec<PrefixSum>,
    /// The coefficients of `w - 1` in the basis of lifts, with each suffix of `w` replaced by the prefix before it.
    /// They generate the whole algebra if `w - 1` is primitive, and otherwise the *dual* ideal.
    pub dual: Vec<PrefixSum>,
}

pub(in crate::measure) type Filter<'a> = &'a (dyn Fn(&Candidate) -> Result<bool> + Sync);

#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// Count the ideals up to the rank, by their dimensions.
    Count,
    /// Filter those of just that rank in which `w - 1` may fail to be primitive.
    Critical(Filter<'a>),
}

/// What stays the same throughout a search.
pub(super) struct Search<'a, S> {
    pub space: &'a S,
    pub cycle: &'a Cycle,
    pub goal: Goal<'a>,
    pub most_rank: usize,
    pub most_dimension: usize,
}

/// What lies below a family's second arrow is a *task*. Every thread walks the little that lies above them, and so
/// meets them all in one order, but enters only those whose numbers it draws.
#[derive(Clone, Copy)]
pub(super) enum Share<'a> {
    Everything,
    /// All that is not in a task.
    Top,
    Drawn(&'a AtomicU64),
}

#[derive(Default)]
pub(super) struct Findings {
    pub tally: Tally,
    /// Each with the number of tasks that began before it.
    pub candidates: Vec<(u64, Candidate)>,
    pub tasks: u64,
}

/// That a forced step took a multiple of a coincidence. It adds a term to that coincidence's coefficient in `w - 1`.
struct Crossing {
    arrow: usize,
    /// The term's suffix is what follows so many letters.
    length: usize,
    factor: Coefficient,
}

/// The recursion is as deep as the word is long, with wide vectors in each frame.
#[inline]
fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(1 << 17, 1 << 22, work)
}

/// Invariant: each method leaves `shape` and `crossings` as it found them, unless it fails.
pub(super) struct Traversal<'a, S: Space> {
    search: &'a Search<'a, S>,
    space: &'a S,
    word: &'a [Letter],
    /// For each step, whether the goal allows that it is not forced.
    may_be_free: Vec<bool>,
    families: Families<'a, S>,
    shape: Shape<S>,
    crossings: Vec<Crossing>,
    /// Room for counting points.
    listed_ends: Vec<usize>,
    share: Share<'a>,
    drawn_task: Option<u64>,
    findings: Findings,
    meter: Meter<'a>,
}

impl<'a, S: Space> Traversal<'a, S> {
    pub fn run(search: &'a Search<S>, share: Share<'a>, meter: Meter<'a>) -> Result<Findings> {
        let word = search.cycle.letters();
        // If a generator's last step is free, some form on its domain sees that step alone. So the dual has a unit.
        let may_be_free = |step: usize| {
            matches!(search.goal, Goal::Count)
                || word[step + 1..].iter().any(|later| later.index() == word[step].index())
        };
        let mut traversal = Self {
            search,
            space: search.space,
            word,
            may_be_free: (0..word.len()).map(may_be_free).collect(),
            families: Families::new(search.space),
            shape: Shape::new(search.cycle.generators()),
            crossings: Vec::new(),
            listed_ends: Vec::new(),
            share,
            drawn_task: None,
            findings: Findings::default(),
            meter,
        };
        let start = traversal.families.start_with(search.space.unit(0));
        traversal.leave_newest(start, 0)?;
        Ok(traversal.findings)
    }

    /// Goes on from the newest basis vector, on which the letter cannot be defined yet.
    fn leave_newest(&mut self, family: Family, step: usize) -> Result<()> {
        if !self.may_be_free[step] {
            return Ok(());
        }
        self.add_arrow(family, step, true)?;
        if self.may_add_vector(step) {
            let letter = self.word[step];
            self.families.set_current(family, self.shape.push_vector(self.space, step));
            self.shape.push_plain_edge(self.space, letter);
            with_stack(|| self.leave_newest(family, step + 1))?;
            self.shape.pop_plain_edge(self.space, letter);
            self.shape.pop_vector();
        }
        Ok(())
    }

    /// Goes on from any other vector, while there is a coincidence to spare.
    fn descend(&mut self, family: Family, step: usize) -> Result<()> {
        let Some(&letter) = self.word.get(step) else {
            let closed = self.families.where_current_is(family, &self.space.unit(0));
            return closed.map_or(Ok(()), |closed| self.record(closed));
        };
        let is_always_forced = self.force(family, step, letter, |this, part| this.descend(part, step + 1))?;
        if !is_always_forced && self.may_be_free[step] && !self.shape.is_total(letter) {
            self.add_arrow(family, step, true)?;
            if self.may_add_vector(step) {
                self.add_arrow(family, step, false)?;
            }
        }
        Ok(())
    }

    /// After the last coincidence, all steps are forced. They are taken backwards, from the end of the word to the
    /// landing: a known vector has far fewer ways to go than an unknown one.
    fn walk_back(&mut self, family: Family, steps: Range<usize>) -> Result<()> {
        let Some(step) = steps.clone().next_back() else {
            let closed = self.families.where_current_is_landing(family);
            return closed.map_or(Ok(()), |closed| self.record(closed));
        };
        self.force(family, step, self.word[step].inverse(), |this, part| this.walk_back(part, steps.start..step))?;
        Ok(())
    }

    fn may_add_vector(&self, step: usize) -> bool {
        step + 1 < self.word.len() && self.shape.dimension() < self.search.most_dimension
    }

    /// Takes a step, forwards or backwards, in each way in which it can be forced. Returns whether it is forced in one
    /// way throughout the family.
    #[inline]
    fn force(
        &mut self,
        family: Family,
        step: usize,
        letter: Letter,
        go_on: impl Fn(&mut Self, Family) -> Result<()>,
    ) -> Result<bool> {
        self.meter.spend(4 + family.unknowns)?;
        let mut split = self.families.split(family, &self.shape.membership(letter));
        while let Some((coefficients, part)) =
            self.families.next_part(&mut split, &self.shape.membership(letter), &mut self.meter)?
        {
            let is_whole = part.unknowns == family.unknowns;
            if !is_whole && self.is_degenerate(part) {
                continue;
            }
            for tuple in self.families.tuples_mut(part) {
                self.shape.apply(self.space, letter, &coefficients, tuple);
            }
            let earlier_crossings = self.crossings.len();
            if let Goal::Critical(_) = self.search.goal {
                self.note_crossings(step, letter, &coefficients);
            }
            with_stack(|| go_on(self, part))?;
            self.crossings.truncate(earlier_crossings);
            if is_whole {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// With `f = source * b - target`, a step by b takes the source to `target + f`, and one by its inverse takes the
    /// target to `source - f * b^-1`. A step has the same coefficients whichever way it was taken.
    #[inline]
    fn note_crossings(&mut self, step: usize, letter: Letter, coefficients: &S::Vector) {
        for (index, &end) in self.shape.membership(letter).others.iter().enumerate() {
            let arrow = arrow_of(end);
            let factor = self.space.entry(coefficients, index);
            let Arrow { letter: own, is_coincidence, .. } = self.shape.arrows()[arrow];
            if factor != 0 && is_coincidence {
                self.crossings.push(if own == self.word[step] {
                    Crossing { arrow, length: step + 1, factor }
                } else {
                    Crossing { arrow, length: step, factor: self.space.negative(factor) }
                });
            }
        }
    }

    /// Takes a free step: a coincidence, which lands anywhere, or else the first new vector after one.
    fn add_arrow(&mut self, family: Family, step: usize, is_coincidence: bool) -> Result<()> {
        if self.shape.arrows().len() == 1 && !self.enters_task() {
            return Ok(());
        }
        self.shape.push_arrow(Arrow { letter: self.word[step], step, is_coincidence });
        if is_coincidence {
            let wider = self.families.with_arrow(family, S::ZERO, self.shape.dimension());
            if self.shape.rank() < self.search.most_rank {
                self.descend(wider, step + 1)?;
            } else {
                self.families.set_current(wider, self.space.unit(0));
                self.walk_back(wider, step + 1..self.word.len())?;
            }
        } else {
            let new_vector = self.shape.push_vector(self.space, step);
            let wider = self.families.with_arrow(family, new_vector, 0);
            self.leave_newest(wider, step + 1)?;
            self.shape.pop_vector();
        }
        self.shape.pop_arrow();
        Ok(())
    }

    /// Counts the task that begins here, and tells whether it is this thread's.
    fn enters_task(&mut self) -> bool {
        let task = self.findings.tasks;
        self.findings.tasks += 1;
        match self.share {
            Share::Everything => true,
            Share::Top => false,
            Share::Drawn(next) => {
                if self.drawn_task.is_none_or(|drawn| drawn < task) {
                    self.meter.progress.done = task;
                    self.drawn_task = Some(next.fetch_add(1, Relaxed));
                }
                self.drawn_task == Some(task)
            }
        }
    }

    /// Whether one relation among the ends of some letter holds at all points.
    #[inline]
    fn is_degenerate(&mut self, family: Family) -> bool {
        (0..self.shape.doubtful_ends()).any(|number| self.families.always_holds(family, &self.shape.redundancy(number)))
    }

    /// The word is a loop throughout this family.
    fn record(&mut self, family: Family) -> Result<()> {
        if matches!(self.share, Share::Drawn(_)) && self.shape.arrows().len() == 1 {
            return Ok(());
        }
        debug_assert_eq!(self.shape.rank(), self.shape.dimensions().rank());
        let goal = self.search.goal;
        match goal {
            Goal::Count if !self.is_degenerate(family) => {
                let polynomial = self.findings.tally.coefficients(self.shape.dimensions(), family.unknowns);
                let Self { families, shape, listed_ends: ends, meter, .. } = self;
                PointCount { families, shape, polynomial, ends, meter }.add(family)?;
            }
            Goal::Critical(filter) if self.may_be_critical(family) => {
                let candidate = self.candidate(family);
                if filter(&candidate)? {
                    self.findings.candidates.push((self.findings.tasks, candidate));
                }
                self.meter.poll()?;
            }
            _ => {}
        }
        Ok(())
    }

    /// `w - 1` has the same coefficients at all points of a family, injective or not. For a critical ideal they are
    /// independent and so determine the landings: its family is one point. And a coincidence that is never crossed
    /// again has a unit as its coefficient.
    fn may_be_critical(&mut self, family: Family) -> bool {
        let is_crossed = |arrow: usize| self.crossings.iter().any(|crossing| crossing.arrow == arrow);
        family.unknowns == 0
            && self.shape.rank() == self.search.most_rank
            && self.coincidences().all(|(arrow, _)| is_crossed(arrow))
            && !self.is_degenerate(family)
    }

    /// The number of each coincidence's arrow, and the length of the prefix that it ends.
    fn coincidences(&self) -> impl Iterator<Item = (usize, usize)> {
        let numbered = self.shape.arrows().iter().enumerate();
        numbered.filter(|(_, arrow)| arrow.is_coincidence).map(|(number, arrow)| (number, arrow.step + 1))
    }

    fn candidate(&self, point: Family) -> Candidate {
        let basis_element = |(arrow, length)| {
            let landing = &self.families.origin(point)[source_of(arrow) + 1];
            PrefixSum::of_coincidence(self.space, length, landing, self.shape.origins())
        };
        let coefficient = |(arrow, length)| {
            let crossings = self.crossings.iter().filter(|crossing| crossing.arrow == arrow);
            PrefixSum(crossings.map(|crossing| (crossing.length, crossing.factor)).chain([(length, 1)]).collect())
        };
        Candidate {
            basis: self.coincidences().map(basis_element).collect(),
            dual: self.coincidences().map(coefficient).collect(),
        }
    }
}
