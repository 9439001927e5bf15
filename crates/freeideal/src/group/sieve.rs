//! Which words are the least of their orbits.
//!
//! A word is taken if no slide shortens it, and no chain of slides that keep its length leads to a lesser word. That is
//! decided for each word alone, so the threads share nothing, and no list of the orbits so far is kept.

use super::necklaces::{Prefix, least_form};
use super::whitehead::{Slide, WhiteheadGraph, links};
use crate::control::Meter;
use crate::error::Result;
use crate::word::{Letter, Word};
use hashbrown::{HashMap, HashSet};
use std::rc::Rc;

/// It bounds the memory of a long sift.
const MOST_GRAPHS_KEPT: usize = 1 << 17;

pub(super) struct Sieve {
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
    pub fn new(rank: usize) -> Self {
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

    /// Visits each wanted word with this prefix that is the least of its orbit, with the orbit's other least forms.
    pub fn sift(
        &mut self,
        mut word: Prefix,
        meter: &mut Meter,
        mut is_wanted: impl FnMut(&Prefix) -> bool,
        mut visit: impl FnMut(&[Letter], &HashSet<Vec<Letter>>, &mut Meter) -> Result<()>,
    ) -> Result<()> {
        let fixed = word.letters().len();
        let mut has_word = word.grow(word.whole_length());
        while has_word {
            meter.spend(word.whole_length())?;
            if word.is_least_form() && is_wanted(&word) && self.is_least_of_orbit(word.letters(), meter)? {
                visit(word.letters(), &self.reached, meter)?;
            }
            has_word = word.advance(fixed);
        }
        Ok(())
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
        if self.slides.len() == MOST_GRAPHS_KEPT {
            self.slides.clear();
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Control;
    use crate::group::whitehead::minimize_word;

    /// The search relabels each word that it reaches, so it is complete only if this holds.
    #[test]
    fn the_neighbors_of_a_word_do_not_depend_on_its_labels() {
        let control = &Control::new();
        let neighbors = |word: &[Letter]| {
            let slides = Sieve::new(4).level_slides(word, &mut control.meter("test")).unwrap().unwrap();
            let neighbor = |slide: &Slide| {
                let mut form = Vec::new();
                least_form(slide.image(word).collect::<Word>().cyclic_parts().1, &mut form);
                form
            };
            slides.iter().map(neighbor).collect::<HashSet<_>>()
        };
        for seed in 0..500 {
            let (word, _) = minimize_word(&Word::random_cycle(seed, 4, 14), 4, &mut control.meter("test")).unwrap();
            let inverted: Vec<_> = word.letters().iter().map(|letter| letter.inverse()).collect();
            assert_eq!(neighbors(word.letters()), neighbors(&inverted), "{word:?}");
        }
    }

    /// With generators alone as multipliers, the first would be out of the second's reach.
    #[test]
    fn of_two_words_of_one_orbit_only_the_lesser_is_kept() {
        let is_kept = |text| {
            let word = Word::of(text);
            Sieve::new(3).is_least_of_orbit(word.letters(), &mut Control::new().meter("test")).unwrap()
        };
        assert_eq!(["aabacacabbccb", "aabaccabbcAcb"].map(is_kept), [true, false]);
    }
}
