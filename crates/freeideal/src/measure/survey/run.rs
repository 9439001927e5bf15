//! A survey: its parts, who does which, and their sum.

use super::examine::{Examiner, Verdict};
use super::folder::Folder;
use super::lines::{Part, Question, prefix_length, tietze, word};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::error::{Error, Result};
use crate::group::OrbitBlock;
use crate::measure::families::critical_dimension;
use crate::measure::shortened::small_field;
use crate::measure::space::with_space;
use crate::word::Word;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A search for counterexamples among the orbits, under automorphisms, whose shortest words have a given length and
/// all the letters.
///
/// The first conjecture is that the q-primitivity rank is the primitivity rank. The second is that, for a rank k of at
/// least 2, the measure starts `2 + c/X^(k - 1)`, where c is the number of critical ideals.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let algebra = Algebra::new(Field::finite(2)?, ["x", "y", "z"])?;
/// let result = algebra.survey(8).with_leading_terms().run(&Control::new())?;
/// assert_eq!(result.orbits, 20);
/// assert!(result.counterexamples.is_empty());
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Survey {
    algebra: Algebra,
    length: usize,
    asks_leading: bool,
    shard: usize,
    shards: usize,
    folder: Option<PathBuf>,
}

/// What a [`Survey`] found. The results of its shards add up to that of the whole.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SurveyResult {
    /// The number of orbits. A word and its inverse can lie in different ones.
    pub orbits: u64,
    /// How many have each q-primitivity rank that occurs; `None` is infinite.
    pub by_rank: BTreeMap<Option<usize>, u64>,
    /// The least word of each orbit that fails a conjecture, ascending. Each was confirmed by a second method.
    pub counterexamples: Vec<Word>,
}

impl Algebra {
    /// A survey of the words of this length, over this field. At first it tests only the conjecture on ranks.
    pub fn survey(&self, length: usize) -> Survey {
        Survey { algebra: self.clone(), length, asks_leading: false, shard: 1, shards: 1, folder: None }
    }
}

impl Survey {
    /// Tests the conjecture on the leading terms too.
    pub fn with_leading_terms(self) -> Self {
        Self { asks_leading: true, ..self }
    }

    /// Does only one of so many shares. They may be numbered from 0 or from 1: the last is the same as 0.
    pub fn with_shard(self, shard: usize, shards: usize) -> Result<Self> {
        if shards == 0 || shard > shards {
            return Err(Error::input(format!("there is no shard {shard} of {shards}")));
        }
        Ok(Self { shard, shards, ..self })
    }

    /// Keeps results in this folder as they come, and takes from it those that any other run has left. Surveys and
    /// shards can share one, also at the same time. What is damaged there is done again, with a warning, and so is
    /// whatever holds a counterexample.
    pub fn with_folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()), ..self }
    }

    /// Runs it on all threads.
    pub fn run(&self, control: &Control) -> Result<SurveyResult> {
        let k = small_field(&self.algebra)?;
        let Self { length, asks_leading: leading, .. } = *self;
        let rank = self.algebra.rank();
        let all_blocks = OrbitBlock::with_all_letters(rank, length, prefix_length(length))?;
        let blocks: Vec<_> = all_blocks.into_iter().skip(self.shard % self.shards).step_by(self.shards).collect();

        let question = Question { q: k.size(), rank, length, leading };
        let folder = self.folder.as_ref().map(|path| Folder::open(path, question, control)).transpose()?;
        let stored = |block: &OrbitBlock| folder.as_ref()?.finished_part(&tietze(block.prefix()));

        let open: Vec<_> = blocks.iter().filter(|block| stored(block).is_none()).collect();
        let mut meter = control.meter("survey").with_total(blocks.len());
        meter.progress.done = (blocks.len() - open.len()) as u64;
        let dimension = if leading { length } else { critical_dimension(length, 2) };
        let fresh = with_space!(k, dimension, |space| {
            let examiner = Examiner::new(&self.algebra, k, space, leading);
            Self::finish(&|word, meter| examiner.examine(word, meter), &open, folder.as_ref(), &meter)
        })?;
        sum(blocks.iter().filter_map(stored).chain(&fresh))
    }

    fn finish(
        examine: &(dyn Fn(&Word, &mut Meter) -> Result<Verdict> + Sync),
        blocks: &[&OrbitBlock],
        folder: Option<&Folder>,
        meter: &Meter,
    ) -> Result<Vec<Part>> {
        let done = AtomicU64::new(meter.progress.done);
        let part_of = |block: &&OrbitBlock| {
            let mut by_rank = BTreeMap::new();
            let mut counterexamples = Vec::new();
            let mut meter = meter.fork();
            meter.progress.done = done.load(Relaxed);
            meter.check()?;
            block.for_each(&mut meter, |pair, meter| {
                meter.progress.done = done.load(Relaxed);
                // A word and its inverse have the same measure, ranks and critical ideals.
                let verdict = examine(&pair[0].iter().copied().collect(), meter)?;
                *by_rank.entry(verdict.rank).or_default() += pair.len() as u64;
                if verdict.is_counterexample {
                    counterexamples.extend(pair.iter().map(|letters| tietze(letters)));
                }
                Ok(())
            })?;
            let part = Part { prefix: tietze(block.prefix()), by_rank: by_rank.into_iter().collect(), counterexamples };
            folder.map(|folder| folder.keep(&part, meter.control)).transpose()?;
            done.fetch_add(1, Relaxed);
            Ok(part)
        };
        let parts: Result<_> = blocks.par_iter().with_max_len(1).map(part_of).collect();
        folder.map(Folder::sync).transpose()?;
        parts.map_err(|error| match folder {
            Some(folder) => folder.explain(error, done.load(Relaxed), meter.progress.done + blocks.len() as u64),
            None => error,
        })
    }
}

fn sum<'a>(parts: impl Iterator<Item = &'a Part>) -> Result<SurveyResult> {
    let mut result = SurveyResult::default();
    for part in parts {
        for &(rank, orbits) in &part.by_rank {
            let too_many = || Error::input("the folder counts more orbits than there can be");
            result.orbits = result.orbits.checked_add(orbits).ok_or_else(too_many)?;
            *result.by_rank.entry(rank).or_default() += orbits;
        }
        result.counterexamples.extend(part.counterexamples.iter().map(|numbers| word(numbers)));
    }
    result.counterexamples.sort_by(|a, b| a.letters().cmp(b.letters()));
    Ok(result)
}
