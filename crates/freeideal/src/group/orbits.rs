//! One word for each orbit under all automorphisms.

use super::free_group::FreeGroup;
use super::necklaces::{LONGEST, Prefix};
use super::sieve::Sieve;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::parallel::map_all;
use crate::word::{Letter, Word};

/// A task sifts at most about this many words, and each thread gets so many tasks before their words are handed on.
/// Together they bound the memory.
const WORDS_PER_TASK: usize = 1 << 14;
const TASKS_PER_THREAD: usize = 16;

/// The least word, under the default `shortlex`, of each orbit whose shortest words have a given length, ascending.
///
/// They are found in batches, on all threads. A word and its inverse can lie in different orbits.
///
/// ```
/// use freeideal::{Control, FreeGroup, Result};
///
/// let group = FreeGroup::new(["x", "y"])?;
/// let words = group.orbits(4)?.map(|word| group.spell(&word?));
/// assert_eq!(words.collect::<Result<Vec<_>>>()?, ["x^4", "x^2*y^2", "x*y*x^-1*y^-1"]);
/// assert_eq!(group.count_orbits(8, &Control::new())?, 43);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone)]
pub struct Orbits {
    rank: usize,
    length: usize,
    /// The words that start with one prefix are one thread's task. This is the next; `None` after the last.
    prefix: Option<Prefix>,
    found: u64,
    waiting: std::vec::IntoIter<Word>,
}

pub(super) fn check_length(length: usize) -> Result<()> {
    if length > LONGEST {
        return Err(Error::limit(format!("orbits are listed up to the length {LONGEST}, not {length}")));
    }
    Ok(())
}

/// In a shortest word of this length. A word in which some generator occurs just once is primitive.
pub(super) fn most_generators(length: usize) -> usize {
    (length / 2).max(1)
}

impl FreeGroup {
    /// One word for each orbit under automorphisms whose shortest words have this many letters.
    pub fn orbits(&self, length: usize) -> Result<Orbits> {
        check_length(length)?;
        let rank = self.rank().min(most_generators(length));
        let choices = (2 * rank).saturating_sub(1).max(2);
        let mut prefix = Prefix::empty(rank, length);
        let has_words = prefix.grow(length.saturating_sub(WORDS_PER_TASK.ilog(choices) as usize));
        Ok(Orbits { rank, length, prefix: has_words.then_some(prefix), found: 0, waiting: Vec::new().into_iter() })
    }

    /// The number of those orbits. It keeps no word.
    pub fn count_orbits(&self, length: usize, control: &Control) -> Result<u64> {
        let mut orbits = self.orbits(length)?;
        while orbits.prefix.is_some() {
            orbits.run_tasks(|_| (), control)?;
        }
        Ok(orbits.found)
    }
}

impl Orbits {
    /// What `keep` makes of each word of the next tasks. A failure changes nothing.
    fn run_tasks<T: Send>(&mut self, keep: impl Fn(&[Letter]) -> T + Sync, control: &Control) -> Result<Vec<Vec<T>>> {
        let mut meter = control.meter("orbits");
        meter.progress.done = self.found;
        meter.check()?;
        let mut next = self.prefix.clone();
        let mut tasks = Vec::new();
        while let Some(prefix) = &mut next
            && tasks.len() < TASKS_PER_THREAD * rayon::current_num_threads()
        {
            tasks.push(prefix.clone());
            if !prefix.advance(0) {
                next = None;
            }
        }
        let work = (tasks.len() - 1) * WORDS_PER_TASK * self.length;
        let run = |prefix| {
            let mut kept = Vec::new();
            Sieve::new(self.rank).sift(
                prefix,
                &mut meter.fork(),
                |_| true,
                |word, _, _| {
                    kept.push(keep(word));
                    Ok(())
                },
            )?;
            Ok(kept)
        };
        let kept = map_all(tasks, work, run).into_iter().collect::<Result<Vec<_>>>()?;
        self.prefix = next;
        self.found += kept.iter().map(|words| words.len() as u64).sum::<u64>();
        Ok(kept)
    }

    /// Some more words; `None` after the last. After a failure it can be asked again.
    pub fn next_batch(&mut self, control: &Control) -> Result<Option<Vec<Word>>> {
        let mut words: Vec<Word> = self.waiting.by_ref().collect();
        while words.is_empty() && self.prefix.is_some() {
            words.extend(
                self.run_tasks(|letters| letters.iter().copied().collect::<Word>(), control)?.into_iter().flatten(),
            );
        }
        Ok((!words.is_empty()).then_some(words))
    }
}

/// Runs under a default [`Control`].
impl Iterator for Orbits {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.waiting.len() == 0 {
            match self.next_batch(&Control::new()) {
                Ok(words) => self.waiting = words?.into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
        self.waiting.next().map(Ok)
    }
}

impl std::fmt::Debug for Orbits {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Orbits").field("length", &self.length).finish_non_exhaustive()
    }
}
