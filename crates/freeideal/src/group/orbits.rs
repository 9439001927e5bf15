//! One word for each orbit under all automorphisms.
//!
//! A word is taken if no slide shortens it, and no chain of slides that keep its length leads to a lesser word. That is
//! decided for each word alone, so the threads share nothing, and no list of the orbits so far is kept.

use super::free_group::FreeGroup;
use super::necklaces::{LONGEST, Prefix, least_form};
use super::whitehead::{Slide, WhiteheadGraph, links};
use crate::control::{Control, Meter};
use crate::error::{Error, Result};
use crate::parallel::map_all;
use crate::word::{Letter, Word};
use hashbrown::{HashMap, HashSet};
use std::rc::Rc;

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

impl FreeGroup {
    /// One word for each orbit under automorphisms whose shortest words have this many letters.
    pub fn orbits(&self, length: usize) -> Result<Orbits> {
        if length > LONGEST {
            return Err(Error::limit(format!("orbits are listed up to the length {LONGEST}, not {length}")));
        }
        // A word in which some generator occurs just once is primitive.
        let rank = self.rank().min((length / 2).max(1));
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
        let run = |prefix| Sieve::new(self.rank).sift(prefix, self.length, &keep, &mut meter.fork());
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

/// Tells which words are the least of their orbits.
struct Sieve {
    rank: usize,
    graph: WhiteheadGraph,
    /// Far more words than Whitehead graphs occur, so the slides are kept, by the multiplicity of each link.
    slides: HashMap<Vec<u8>, Option<Rc<[Slide]>>>,
    multiplicities: Vec<u8>,
    /// The other least forms that were reached from one word, and those of them that are still to be slid.
    reached: HashSet<Vec<Letter>>,
    waiting: Vec<Vec<Letter>>,
    image: Word,
    form: Vec<Letter>,
}

impl Sieve {
    fn new(rank: usize) -> Self {
        Self {
            rank,
            graph: WhiteheadGraph::default(),
            slides: HashMap::new(),
            multiplicities: vec![0; 4 * rank * rank],
            reached: HashSet::new(),
            waiting: Vec::new(),
            image: Word::default(),
            form: Vec::new(),
        }
    }

    /// What `keep` makes of each word of this length, with this prefix, that is the least of its orbit.
    fn sift<T>(
        &mut self,
        mut word: Prefix,
        length: usize,
        keep: impl Fn(&[Letter]) -> T,
        meter: &mut Meter,
    ) -> Result<Vec<T>> {
        let fixed = word.letters().len();
        let mut kept = Vec::new();
        let mut has_word = word.grow(length);
        while has_word {
            meter.spend(length)?;
            if word.is_least_form() && self.is_least_of_orbit(word.letters(), meter)? {
                kept.push(keep(word.letters()));
            }
            has_word = word.advance(fixed);
        }
        Ok(kept)
    }

    /// The slides that keep the length; `None` if the word is not a shortest one.
    fn level_slides(&mut self, cycle: &[Letter], meter: &mut Meter) -> Result<Option<Rc<[Slide]>>> {
        self.multiplicities.fill(0);
        links(cycle).for_each(|[x, y]| self.multiplicities[x.code() * 2 * self.rank + y.code()] += 1);
        if let Some(known) = self.slides.get(&self.multiplicities) {
            return Ok(known.clone());
        }
        if self.has_nielsen_reduction() {
            return Ok(None);
        }
        self.graph.set_word(cycle, self.rank);
        let slides = self.graph.level_slides(meter)?.map(Rc::from);
        self.slides.insert(self.multiplicities.clone(), slides.clone());
        Ok(slides)
    }

    /// Whether one letter has more than half of its links with a letter of another generator, so that sliding it alone
    /// shortens the word. Most words on many letters end here, without a flow.
    fn has_nielsen_reduction(&self) -> bool {
        let multiplicity =
            |x: Letter, y: Letter| self.multiplicities[x.min(y).code() * 2 * self.rank + x.max(y).code()];
        Letter::all(self.rank).any(|x| {
            let degree: usize = Letter::all(self.rank).map(|y| usize::from(multiplicity(x, y))).sum();
            Letter::all(self.rank).any(|a| a != x.inverse() && 2 * usize::from(multiplicity(x, a)) > degree)
        })
    }

    /// The word must be a least form.
    fn is_least_of_orbit(&mut self, word: &[Letter], meter: &mut Meter) -> Result<bool> {
        self.reached.clear();
        self.waiting.clear();
        let mut is_least = self.slide_all(word, word, meter)?;
        while is_least && let Some(other) = self.waiting.pop() {
            is_least = self.slide_all(&other, word, meter)?;
        }
        Ok(is_least)
    }

    /// Notes the words that are one slide from `current`. Returns false if one is shorter or less than `candidate`.
    fn slide_all(&mut self, current: &[Letter], candidate: &[Letter], meter: &mut Meter) -> Result<bool> {
        let Some(slides) = self.level_slides(current, meter)? else { return Ok(false) };
        for slide in slides.iter() {
            meter.spend(current.len())?;
            self.image.clear();
            self.image.extend(slide.image(current));
            least_form(self.image.cyclic_parts().1, &mut self.form);
            debug_assert_eq!(self.form.len(), candidate.len());
            if self.form[..] < *candidate {
                return Ok(false);
            }
            if self.form != candidate && !self.reached.contains(&self.form) {
                self.reached.insert(self.form.clone());
                self.waiting.push(self.form.clone());
            }
        }
        Ok(true)
    }
}
