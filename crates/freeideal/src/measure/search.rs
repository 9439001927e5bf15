//! The ideals on the path of a word, listed by following one vector along it.
//!
//! A step is *forced* if the letter is already defined on the vector. Otherwise it lands on a new
//! vector, or on a known one that keeps the letter injective: a *coincidence*, which adds one
//! element to a basis of the ideal. The last step has to land on the first vector.

use super::space::Space;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::word::Letter;
use hashbrown::HashMap;
use rayon::prelude::*;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const ENOUGH_TASKS: usize = 1000;
const MOST_TASKS: f64 = 1e5;
/// Enough to make the meter look at the control, for a task or a judged ideal.
const WORK_PER_TASK: usize = 1 << 15;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// Count all the ideals by shape.
    Count,
    /// List those of one rank in which `w - 1` may fail to be primitive.
    Critical { rank: usize },
}

/// Judges an ideal by its basis, whose elements are multiples of prefixes of the word, given by their lengths.
pub(super) type Judge<'a, T> = &'a (dyn Fn(Vec<Vec<(u32, usize)>>) -> Result<Option<T>> + Sync);

pub(super) struct Census<T> {
    /// How many ideals have each shape: the dimension of V, then that of each generator's domain.
    pub shapes: HashMap<Vec<u8>, u64>,
    pub found: Vec<T>,
}

/// `from * letter = to`, where `from` has 1 at the pivot, and 0 at the pivots of earlier arrows.
#[derive(Clone, Copy)]
struct Arrow<V> {
    pivot: usize,
    from: V,
    to: V,
}

pub(super) struct Search<'a, S: Space> {
    space: &'a S,
    word: &'a [Letter],
    goal: Goal,
    /// By letter code.
    arrows: Vec<Vec<Arrow<S::Vector>>>,
    /// For each basis vector of V, the length of the prefix that first reached it.
    origins: Vec<usize>,
    /// The length of a prefix, and the vector that it was made to land on.
    coincidences: Vec<(usize, S::Vector)>,
    shape: Vec<u8>,
}

/// What one thread gathers. From the horizon on, the branches are set aside as tasks.
struct Visit<'a, 'b, S: Space, T> {
    census: Census<T>,
    /// The last shape with its count, since neighboring leaves mostly share one.
    run: (Vec<u8>, u64),
    judge: Judge<'b, T>,
    horizon: usize,
    tasks: Vec<(Search<'a, S>, usize, S::Vector)>,
    meter: Meter<'b>,
    tasks_done: Option<&'b AtomicU64>,
}

impl<'b, S: Space, T> Visit<'_, 'b, S, T> {
    fn new(judge: Judge<'b, T>, horizon: usize, meter: Meter<'b>) -> Self {
        let census = Census { shapes: HashMap::new(), found: Vec::new() };
        Self { census, run: (Vec::new(), 0), judge, horizon, tasks: Vec::new(), meter, tasks_done: None }
    }

    #[inline]
    fn spend(&mut self, work: usize) -> Result<()> {
        self.meter.progress.done = self.tasks_done.map_or(0, |done| done.load(Relaxed));
        self.meter.spend(work)
    }

    fn end_run(&mut self) {
        if self.run.1 > 0 {
            *self.census.shapes.entry_ref(&self.run.0[..]).or_default() += std::mem::take(&mut self.run.1);
        }
    }
}

impl<'a, S: Space> Search<'a, S> {
    pub fn new(space: &'a S, word: &'a [Letter], generators: usize, goal: Goal) -> Self {
        let (arrows, mut shape) = (vec![Vec::new(); 2 * generators], vec![0; 1 + generators]);
        shape[0] = 1;
        Self { space, word, goal, arrows, origins: vec![0], coincidences: Vec::new(), shape }
    }

    fn fork(&self) -> Self {
        let Self { space, word, goal, arrows, origins, coincidences, shape } = self;
        Self {
            space,
            word,
            goal: *goal,
            arrows: arrows.clone(),
            origins: origins.clone(),
            coincidences: coincidences.clone(),
            shape: shape.clone(),
        }
    }

    /// Searches on all threads. The tasks, and so the order of what is found, do not depend on their number.
    pub fn run<T: Send>(mut self, control: &Control, judge: Judge<T>) -> Result<Census<T>> {
        let stage = if self.goal == Goal::Count { "count ideals" } else { "seek critical ideals" };
        let growth = |step: usize| f64::from(self.space.size()).powi(step as i32 + 1) + 1.0;
        let (mut horizon, mut bound) = (0, 1.0);
        while growth(self.word.len()) > 100.0 && horizon + 2 < self.word.len() && bound * growth(horizon) <= MOST_TASKS
        {
            (horizon, bound) = (horizon + 1, bound * growth(horizon));
        }
        let mut visit = Visit::new(judge, if horizon == 0 { usize::MAX } else { horizon }, control.meter(stage));
        self.descend(0, self.space.unit(0), &mut visit)?;
        // A search for low ranks branches less than that bound allows, so it is cut deeper.
        while !visit.tasks.is_empty() && visit.tasks.len() < ENOUGH_TASKS && visit.horizon + 4 < self.word.len() {
            if visit.tasks.len() as f64 * f64::from(self.space.size()).powi(visit.horizon as i32 + 1)
                > 10.0 * MOST_TASKS
            {
                break;
            }
            visit.horizon += 1;
            for (mut search, step, vector) in std::mem::take(&mut visit.tasks) {
                search.descend(step, vector, &mut visit)?;
            }
        }
        visit.end_run();
        let (total, done) = (visit.tasks.len(), AtomicU64::new(0));
        let finish = |(mut search, step, vector): (Self, usize, S::Vector)| {
            let mut visit = Visit::new(judge, usize::MAX, control.meter(stage).with_total(total));
            visit.tasks_done = Some(&done);
            visit.spend(WORK_PER_TASK)?;
            search.descend(step, vector, &mut visit)?;
            done.fetch_add(1, Relaxed);
            visit.end_run();
            Ok(visit.census)
        };
        let parts: Vec<_> = visit.tasks.into_par_iter().with_max_len(1).map(finish).collect::<Result<_>>()?;
        Ok(parts.into_iter().fold(visit.census, |mut all, Census { shapes, found }| {
            shapes.into_iter().for_each(|(shape, count)| *all.shapes.entry(shape).or_default() += count);
            all.found.extend(found);
            all
        }))
    }

    /// What is left of `vector` outside the letter's domain, and minus the image of the part inside it.
    #[inline]
    fn split(&self, letter: Letter, mut vector: S::Vector) -> (S::Vector, S::Vector) {
        let mut image = S::ZERO;
        for Arrow { pivot, from, to } in &self.arrows[letter.code()] {
            let factor = self.space.entry(&vector, *pivot);
            self.space.subtract(&mut vector, factor, from);
            self.space.subtract(&mut image, factor, to);
        }
        (vector, image)
    }

    #[inline]
    fn plus(&self, mut a: S::Vector, factor: u32, b: &S::Vector) -> S::Vector {
        self.space.subtract(&mut a, self.space.negative(factor), b);
        a
    }

    #[inline]
    fn negated(&self, vector: &S::Vector) -> S::Vector {
        self.plus(S::ZERO, self.space.negative(1), vector)
    }

    fn descend<T>(&mut self, mut step: usize, mut vector: S::Vector, visit: &mut Visit<'a, '_, S, T>) -> Result<()> {
        visit.spend(4)?;
        let (letter, split) = loop {
            let Some(&letter) = self.word.get(step) else {
                return if vector == self.space.unit(0) { self.record(visit) } else { Ok(()) };
            };
            match self.split(letter, vector) {
                (outside, image) if outside == S::ZERO => (step, vector) = (step + 1, self.negated(&image)),
                split => break (letter, split),
            }
        };
        let left = match self.goal {
            Goal::Count => usize::MAX,
            Goal::Critical { rank } => rank - self.coincidences.len(),
        };
        if left == 0 {
            return Ok(());
        } else if step >= visit.horizon {
            visit.tasks.push((self.fork(), step, vector));
            return Ok(());
        } else if step + 1 == self.word.len() {
            // A coincidence at the last step puts w - 1 itself in the basis.
            return if self.goal == Goal::Count {
                self.coincide(step, vector, split, self.space.unit(0), visit)
            } else {
                Ok(())
            };
        }
        let (dimension, mut choice) = (self.origins.len(), S::ZERO);
        match if left == 1 { self.last_landings(step, split.0) } else { Landings::Any } {
            Landings::None => {}
            Landings::Any => {
                while self.space.advance(&mut choice, dimension) {
                    self.coincide(step, vector, split, choice, visit)?;
                }
            }
            Landings::Beside(needed) => {
                let range = self.arrows[letter.inverse().code()].len();
                while self.space.advance(&mut choice, range + 1) {
                    let spanning =
                        self.arrows[letter.inverse().code()].iter().map(|arrow| &arrow.from).chain([&needed]);
                    let landing = spanning
                        .enumerate()
                        .fold(S::ZERO, |sum, (index, v)| self.plus(sum, self.space.entry(&choice, index), v));
                    self.coincide(step, vector, split, landing, visit)?;
                }
            }
        }
        self.origins.push(step + 1);
        self.shape[0] += 1;
        self.land(step, vector, split, self.space.unit(dimension), visit)?;
        self.shape[0] -= 1;
        self.origins.pop();
        Ok(())
    }

    /// Where the last coincidence of a critical ideal can land. All later steps must be forced, and
    /// some must use the new arrow, or its element has a unit coefficient in `w - 1`. So the walk
    /// back from the end has to get stuck, at just what the new arrow adds.
    fn last_landings(&self, step: usize, mut outside: S::Vector) -> Landings<S::Vector> {
        let (letter, mut vector) = (self.word[step], self.space.unit(0));
        for back in self.word[step + 1..].iter().rev().map(|letter| letter.inverse()) {
            let (mut stuck, mut image) = self.split(back, vector);
            if stuck == S::ZERO {
                vector = self.negated(&image);
                continue;
            }
            self.space.normalize(&mut stuck, &mut image);
            self.space.normalize(&mut outside, &mut image);
            return match back {
                _ if back == letter.inverse() => Landings::Beside(stuck),
                _ if back == letter && stuck == outside => Landings::Any,
                _ => Landings::None,
            };
        }
        Landings::None
    }

    #[inline]
    fn coincide<T>(
        &mut self,
        step: usize,
        vector: S::Vector,
        split: (S::Vector, S::Vector),
        landing: S::Vector,
        visit: &mut Visit<'a, '_, S, T>,
    ) -> Result<()> {
        self.coincidences.push((step + 1, landing));
        self.land(step, vector, split, landing, visit)?;
        self.coincidences.pop();
        Ok(())
    }

    /// Goes on with `vector * letter = landing`, unless that would make the letter not injective.
    #[inline]
    fn land<T>(
        &mut self,
        step: usize,
        vector: S::Vector,
        split: (S::Vector, S::Vector),
        landing: S::Vector,
        visit: &mut Visit<'a, '_, S, T>,
    ) -> Result<()> {
        let letter = self.word[step];
        let back = self.split(letter.inverse(), landing);
        if back.0 == S::ZERO {
            return Ok(());
        }
        for (letter, (mut from, image), target) in [(letter, split, landing), (letter.inverse(), back, vector)] {
            let mut to = self.plus(target, 1, &image);
            let pivot = self.space.normalize(&mut from, &mut to);
            self.arrows[letter.code()].push(Arrow { pivot, from, to });
        }
        self.shape[1 + letter.index()] += 1;
        self.descend(step + 1, landing, visit)?;
        self.shape[1 + letter.index()] -= 1;
        self.arrows[letter.code()].pop();
        self.arrows[letter.inverse().code()].pop();
        Ok(())
    }

    fn record<T>(&self, visit: &mut Visit<S, T>) -> Result<()> {
        match self.goal {
            Goal::Count => {
                if !self.shape.iter().eq(&visit.run.0) {
                    visit.end_run();
                    visit.run.0.clone_from(&self.shape);
                }
                visit.run.1 += 1;
            }
            Goal::Critical { rank } if rank == self.coincidences.len() => {
                let basis = self.coincidences.iter().map(|(length, landing)| {
                    let known = self
                        .origins
                        .iter()
                        .enumerate()
                        .map(|(index, &origin)| (self.space.negative(self.space.entry(landing, index)), origin));
                    known.filter(|term| term.0 != 0).chain([(1, *length)]).collect()
                });
                visit.census.found.extend((visit.judge)(basis.collect())?);
                visit.spend(WORK_PER_TASK)?;
            }
            Goal::Critical { .. } => {}
        }
        Ok(())
    }
}

enum Landings<V> {
    None,
    Any,
    /// In the span of this vector and the letter's range.
    Beside(V),
}
