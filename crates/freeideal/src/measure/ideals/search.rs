//! The ideals on the path of a word, listed by following one vector along it.
//!
//! A step is *forced* if the letter is already defined on the vector. Otherwise it lands on a new
//! vector, or on a known one that keeps the letter injective: a *coincidence*, which adds one
//! element to a basis of the ideal. The last step has to land on the first vector.

use super::path_module::{Decomposition, PathModule};
use crate::control::Meter;
use crate::error::Result;
use crate::measure::census::{Dimensions, Tally};
use crate::measure::cycle::{Cycle, PrefixSum};
use crate::measure::space::Space;
use crate::word::Letter;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const WORK_PER_NODE: usize = 4;

/// Given the basis of an ideal, it tells whether to keep it.
pub(in crate::measure) type Filter<'a> = &'a (dyn Fn(&[PrefixSum]) -> Result<bool> + Sync);

#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// Count the ideals up to the rank, by their dimensions.
    Count,
    /// Filter those of just that rank in which `w - 1` may fail to be primitive.
    Critical(Filter<'a>),
}

#[derive(Default)]
pub(super) struct Findings {
    pub tally: Tally,
    pub kept: Vec<Vec<PrefixSum>>,
}

impl Findings {
    pub fn join(mut self, later: Self) -> Self {
        self.tally.absorb(later.tally);
        self.kept.extend(later.kept);
        self
    }
}

/// What stays the same throughout a search.
pub(super) struct Search<'a, S> {
    pub space: &'a S,
    pub cycle: &'a Cycle,
    pub goal: Goal<'a>,
    pub most_rank: usize,
}

/// A node of the search: the module that the first steps have built, and the vector that they have reached.
pub(super) struct Node<S: Space> {
    module: PathModule<S::Vector>,
    steps_taken: usize,
    vector: S::Vector,
}

impl<S: Space> Search<'_, S> {
    pub fn root(&self) -> Node<S> {
        Node { module: PathModule::new(self.cycle.generators()), steps_taken: 0, vector: self.space.unit(0) }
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
pub(super) struct Traversal<'a, S: Space> {
    space: &'a S,
    word: &'a [Letter],
    goal: Goal<'a>,
    most_rank: usize,
    module: PathModule<S::Vector>,
    findings: Findings,
    /// Room to work in.
    echelon: Vec<(usize, S::Vector)>,
    final_dimensions: Dimensions,
    /// Free steps from this one on are not taken, and their nodes are set aside.
    pub depth_limit: usize,
    pub set_aside: Vec<Node<S>>,
    meter: Meter<'a>,
    /// The progress that the meter reports, which all threads share.
    tasks_done: &'a AtomicU64,
}

impl<'a, S: Space> Traversal<'a, S> {
    pub fn new(search: &'a Search<S>, meter: Meter<'a>, tasks_done: &'a AtomicU64) -> Self {
        Self {
            space: search.space,
            word: search.cycle.letters(),
            goal: search.goal,
            most_rank: search.most_rank,
            module: PathModule::new(0),
            findings: Findings::default(),
            echelon: Vec::new(),
            final_dimensions: Dimensions::default(),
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

    pub fn into_findings(self) -> Findings {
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
        let coincidences_left = self.most_rank - self.module.rank();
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
        match (self.goal, &self.word[step.number + 1..]) {
            (Goal::Count, &[last]) if last.index() != step.letter.index() => self.count_landings(step.letter, last),
            (Goal::Critical(_), _) if coincidences_left == 1 => {
                self.coincide_with_each(&step, self.last_landings(&step))?;
            }
            _ => self.coincide_with_each(&step, Landings::Anywhere)?,
        }
        let new_vector = self.module.push_vector(self.space, step.number + 1);
        self.land(&step, new_vector)?;
        self.module.pop_vector();
        Ok(())
    }

    /// Counts the ideals with a coincidence at the last step but one, without meeting them. The two letters must be of
    /// different generators, so that neither step changes what the other finds.
    #[inline]
    fn count_landings(&mut self, letter: Letter, last: Letter) {
        let dimensions = &mut self.final_dimensions;
        dimensions.set(self.module.dimensions());
        *dimensions.of_domain_mut(letter.index()) += 1;
        let back = self.module.decompose(self.space, self.space.unit(0), last.inverse());
        if back.outside == S::ZERO {
            // Only one vector goes on to the first one.
            if self.module.decompose(self.space, back.image, letter.inverse()).outside != S::ZERO {
                self.findings.tally.coefficients(dimensions, 0)[0] += 1;
            }
        } else if self.module.rank() + 2 <= self.most_rank {
            // The last step is a coincidence too, from any vector outside the two domains.
            *dimensions.of_domain_mut(last.index()) += 1;
            let letters = [letter.inverse(), last];
            let polynomial = self.findings.tally.coefficients(dimensions, self.module.dimension());
            polynomial[self.module.dimension()] += 1;
            letters.iter().for_each(|&letter| polynomial[self.module.domain(letter).len()] -= 1);
            polynomial[self.module.common_dimension(self.space, letters, &mut self.echelon)] += 1;
        }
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
        debug_assert_eq!(self.module.rank(), self.module.dimensions().rank());
        match self.goal {
            Goal::Count => self.findings.tally.coefficients(self.module.dimensions(), 0)[0] += 1,
            Goal::Critical(filter) if self.module.rank() == self.most_rank => {
                let basis = self.module.basis(self.space);
                if filter(&basis)? {
                    self.findings.kept.push(basis);
                }
                self.poll()?;
            }
            Goal::Critical(_) => {}
        }
        Ok(())
    }
}
