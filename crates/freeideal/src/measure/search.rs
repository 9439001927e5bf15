//! The ideals on the path of a word, listed by following one vector along it.
//!
//! A step is *forced* if the letter is already defined on the vector. Otherwise it lands on a new
//! vector, or on a known one that keeps the letter injective: a *coincidence*, which adds one
//! element to a basis of the ideal. The last step has to land on the first vector.

use super::path_module::{Decomposition, Dimensions, PathModule, PrefixSum};
use super::space::Space;
use crate::control::Meter;
use crate::error::Result;
use crate::word::Letter;
use hashbrown::HashMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const WORK_PER_NODE: usize = 4;

/// Given the basis of an ideal, it returns what is to be kept of it, if anything.
type Filter<'a, T> = &'a (dyn Fn(Vec<PrefixSum>) -> Result<Option<T>> + Sync);

pub(super) enum Goal<'a, T> {
    /// Count all the ideals by their dimensions.
    Count,
    /// Filter those of one rank in which `w - 1` may fail to be primitive.
    Critical { rank: usize, filter: Filter<'a, T> },
}

pub(super) struct Findings<T> {
    /// How many ideals have these dimensions.
    pub counts: HashMap<Dimensions, u64>,
    pub kept: Vec<T>,
}

impl<T> Findings<T> {
    pub fn join(mut self, later: Self) -> Self {
        for (dimensions, count) in later.counts {
            *self.counts.entry(dimensions).or_default() += count;
        }
        self.kept.extend(later.kept);
        self
    }
}

/// What stays the same throughout a search.
pub(super) struct Search<'a, S, T> {
    pub space: &'a S,
    pub word: &'a [Letter],
    generators: usize,
    pub goal: Goal<'a, T>,
}

/// A node of the search: the module that the first steps have built, and the vector that they have reached.
pub(super) struct Node<S: Space> {
    module: PathModule<S::Vector>,
    steps_taken: usize,
    vector: S::Vector,
}

impl<'a, S: Space, T> Search<'a, S, T> {
    /// The word must be cyclically reduced, and on this many generators.
    pub fn new(space: &'a S, word: &'a [Letter], generators: usize, goal: Goal<'a, T>) -> Self {
        Self { space, word, generators, goal }
    }

    pub fn root(&self) -> Node<S> {
        Node { module: PathModule::new(self.generators), steps_taken: 0, vector: self.space.unit(0) }
    }
}

/// A step that is not forced.
#[derive(Clone, Copy)]
struct FreeStep<V> {
    /// From 0.
    number: usize,
    letter: Letter,
    source: V,
    decomposition: Decomposition<V>,
}

/// Where a coincidence may land.
enum Landings<V> {
    Nowhere,
    Anywhere,
    /// In the span of this vector and the letter's range.
    InSpanWith(V),
}

/// One thread's part of a search, depth first.
///
/// Invariant: each method leaves `module` as it found it, unless it fails.
pub(super) struct Traversal<'a, S: Space, T> {
    space: &'a S,
    word: &'a [Letter],
    goal: &'a Goal<'a, T>,
    module: PathModule<S::Vector>,
    findings: Findings<T>,
    /// The last dimensions with their count, since neighboring leaves mostly share them.
    streak: (Dimensions, u64),
    /// Free steps from this one on are not taken, and their nodes are set aside.
    pub depth_limit: usize,
    pub set_aside: Vec<Node<S>>,
    meter: Meter<'a>,
    /// The progress that the meter reports, which all threads share.
    tasks_done: &'a AtomicU64,
}

impl<'a, S: Space, T> Traversal<'a, S, T> {
    pub fn new(search: &'a Search<S, T>, meter: Meter<'a>, tasks_done: &'a AtomicU64) -> Self {
        Self {
            space: search.space,
            word: search.word,
            goal: &search.goal,
            module: PathModule::new(0),
            findings: Findings { counts: HashMap::new(), kept: Vec::new() },
            streak: (Dimensions::default(), 0),
            depth_limit: usize::MAX,
            set_aside: Vec::new(),
            meter,
            tasks_done,
        }
    }

    /// Finds all that lies below the node.
    pub fn explore(&mut self, node: Node<S>) -> Result<()> {
        self.module = node.module;
        self.descend(node.steps_taken, node.vector)
    }

    pub fn into_findings(mut self) -> Findings<T> {
        self.end_streak();
        self.findings
    }

    /// Reports progress and looks at the control, at once.
    pub fn poll(&mut self) -> Result<()> {
        self.meter.progress.done = self.tasks_done.load(Relaxed);
        self.meter.poll()
    }

    fn descend(&mut self, mut steps_taken: usize, mut vector: S::Vector) -> Result<()> {
        self.meter.progress.done = self.tasks_done.load(Relaxed);
        self.meter.spend(WORK_PER_NODE)?;
        while let Some(&letter) = self.word.get(steps_taken) {
            let decomposition = self.module.decompose(self.space, vector, letter);
            if decomposition.outside != S::ZERO {
                return self.branch(FreeStep { number: steps_taken, letter, source: vector, decomposition });
            }
            vector = decomposition.image;
            steps_taken += 1;
        }
        if vector == self.space.unit(0) { self.record() } else { Ok(()) }
    }

    #[inline(always)]
    fn branch(&mut self, step: FreeStep<S::Vector>) -> Result<()> {
        let coincidences_left = match self.goal {
            Goal::Count => usize::MAX,
            Goal::Critical { rank, .. } => rank - self.module.rank(),
        };
        // After a free step, only a coincidence leads back to the first vector.
        if coincidences_left == 0 {
            return Ok(());
        }
        if step.number >= self.depth_limit {
            self.set_aside.push(Node { module: self.module.clone(), steps_taken: step.number, vector: step.source });
            return Ok(());
        }
        if step.number + 1 == self.word.len() {
            // A coincidence at the last step puts w - 1 itself in the basis, so that ideal is not critical.
            return if let Goal::Count = self.goal { self.coincide(&step, self.space.unit(0)) } else { Ok(()) };
        }
        let landings = if coincidences_left == 1 { self.last_landings(&step) } else { Landings::Anywhere };
        self.coincide_with_each(&step, landings)?;
        let new_vector = self.module.push_vector(self.space, step.number + 1);
        self.land(&step, new_vector)?;
        self.module.pop_vector();
        Ok(())
    }

    /// Where the last coincidence of a critical ideal can land. All later steps must be forced, and
    /// some must use the new edge, or its element has a unit coefficient in `w - 1`. So the walk
    /// back from the end has to get stuck, at just what the new edge adds.
    fn last_landings(&self, step: &FreeStep<S::Vector>) -> Landings<S::Vector> {
        let mut vector = self.space.unit(0);
        for back in self.word[step.number + 1..].iter().rev().map(|letter| letter.inverse()) {
            let Decomposition { outside, image } = self.module.decompose(self.space, vector, back);
            if outside == S::ZERO {
                vector = image;
                continue;
            }
            let stuck = self.space.normalized(outside);
            return if back == step.letter.inverse() {
                Landings::InSpanWith(stuck)
            } else if back == step.letter && stuck == self.space.normalized(step.decomposition.outside) {
                Landings::Anywhere
            } else {
                Landings::Nowhere
            };
        }
        Landings::Nowhere
    }

    #[inline(always)]
    fn coincide_with_each(&mut self, step: &FreeStep<S::Vector>, landings: Landings<S::Vector>) -> Result<()> {
        let mut coefficients = S::ZERO;
        match landings {
            Landings::Nowhere => {}
            Landings::Anywhere => {
                let dimension = self.module.dimension();
                while self.space.advance(&mut coefficients, dimension) {
                    self.coincide(step, coefficients)?;
                }
            }
            Landings::InSpanWith(needed) => {
                let back = step.letter.inverse();
                while self.space.advance(&mut coefficients, self.module.domain(back).len() + 1) {
                    let landing = self.space.combination(&coefficients, self.module.domain(back).chain([&needed]));
                    self.coincide(step, landing)?;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn coincide(&mut self, step: &FreeStep<S::Vector>, landing: S::Vector) -> Result<()> {
        self.module.push_coincidence(step.number + 1, landing);
        self.land(step, landing)?;
        self.module.pop_coincidence();
        Ok(())
    }

    /// Goes on from the landing, unless the letter would then not be injective.
    #[inline]
    fn land(&mut self, step: &FreeStep<S::Vector>, landing: S::Vector) -> Result<()> {
        if self.module.push_edge(self.space, step.source, step.decomposition, step.letter, landing) {
            self.descend(step.number + 1, landing)?;
            self.module.pop_edge(step.letter);
        }
        Ok(())
    }

    /// The word has led back to the first vector.
    fn record(&mut self) -> Result<()> {
        debug_assert_eq!(
            self.module.rank() + self.module.dimension(),
            1 + self.edge_count(),
            "the Euler characteristic"
        );
        match self.goal {
            Goal::Count => {
                if !self.module.dimensions().is(&self.streak.0) {
                    self.end_streak();
                    self.streak.0.set(self.module.dimensions());
                }
                self.streak.1 += 1;
            }
            Goal::Critical { rank, filter } if *rank == self.module.rank() => {
                self.findings.kept.extend(filter(self.module.basis(self.space))?);
                self.poll()?;
            }
            Goal::Critical { .. } => {}
        }
        Ok(())
    }

    fn edge_count(&self) -> usize {
        self.module.dimensions().of_domains().iter().copied().map(usize::from).sum()
    }

    fn end_streak(&mut self) {
        let (dimensions, count) = &mut self.streak;
        if *count > 0 {
            *self.findings.counts.entry_ref(&*dimensions).or_default() += std::mem::take(count);
        }
    }
}
