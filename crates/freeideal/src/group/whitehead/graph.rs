//! The Whitehead graph, whose cuts tell what each Whitehead automorphism does to the size.

use super::connectivity::{Demand, Hypergraph};
use super::flow::Network;
use super::moves::Slide;
use crate::control::Meter;
use crate::error::Result;
use crate::tuning;
use crate::word::Letter;

/// The link of the vertex between two letters, ascending.
pub(super) fn link(before: Letter, after: Letter) -> [Letter; 2] {
    debug_assert_ne!(before.inverse(), after, "the word is cyclically reduced");
    [before.inverse().min(after), before.inverse().max(after)]
}

/// The link of each vertex of a cyclically reduced word.
pub(in crate::group) fn links(cycle: &[Letter]) -> impl Iterator<Item = [Letter; 2]> {
    cycle.last().into_iter().chain(cycle).zip(cycle).map(|(&before, &after)| link(before, after))
}

/// Its nodes are the letters. Each vertex of a cyclic word or of a core graph gives it a *link*: the set of letters
/// that leave that vertex. For a word, a link is an edge; for a subgroup, it is a hyperedge.
///
/// Let A be a set of letters that has `a` but not its inverse. Sliding the rest of A along `a` changes the number of
/// vertices by the number of links that A cuts, less the degree of `a`. So the best slide along `a` is a minimum cut
/// (Roig, Ventura and Weil).
#[derive(Default)]
pub(in crate::group) struct WhiteheadGraph {
    /// Its first nodes are the letters, by their codes.
    network: Network,
    degrees: Vec<usize>,
    /// The same links, if there are so many letters that a flow for each would be slow.
    links: Option<Hypergraph>,
}

impl WhiteheadGraph {
    /// Makes it the graph with no links.
    pub(super) fn reset(&mut self, rank: usize) {
        self.network.reset(2 * rank);
        self.links = (rank > tuning::FLOWS_BEFORE_SIFTING).then(|| Hypergraph::with_nodes(2 * rank));
        self.degrees.clear();
        self.degrees.resize(2 * rank, 0);
    }

    pub(super) fn add_link(&mut self, link: &[Letter], multiplicity: usize) {
        link.iter().for_each(|letter| self.degrees[letter.code()] += multiplicity);
        let ends = link.iter().map(|letter| letter.code());
        self.network.add_link(ends.clone(), multiplicity);
        if let Some(links) = &mut self.links {
            links.add_link(ends, multiplicity);
        }
    }

    /// Makes it the graph of a cyclically reduced word.
    pub fn set_word(&mut self, cycle: &[Letter], rank: usize) {
        let mut links: Vec<[Letter; 2]> = links(cycle).collect();
        links.sort_unstable();
        self.reset(rank);
        links.chunk_by(PartialEq::eq).for_each(|equal| self.add_link(&equal[0], equal.len()));
    }

    /// The number of links that have the letter, which is the number of edges of its generator.
    fn degree(&self, letter: Letter) -> usize {
        self.degrees[letter.code()]
    }

    /// Whether the letter occurs.
    fn has(&self, letter: Letter) -> bool {
        self.degree(letter) > 0
    }

    /// The letters that occur, ascending.
    fn letters(&self) -> impl Iterator<Item = Letter> {
        Letter::all(self.degrees.len() / 2).filter(|&letter| self.has(letter))
    }

    /// The letters that a letter reaches under the last flow, ascending, and without the multiplier.
    fn reached_from(&mut self, start: Letter, multiplier: Letter) -> Vec<Letter> {
        let nodes = self.network.reach_from(start.code()).iter();
        let letters = nodes.filter(|&&node| node < self.degrees.len()).map(|&node| Letter(node as u32));
        let mut letters: Vec<_> = letters.filter(|&letter| letter != multiplier).collect();
        letters.sort_unstable();
        letters
    }

    /// Leaves a maximum flow from the multiplier to its inverse in the network.
    fn has_small_cut(&mut self, multiplier: Letter, price: usize, meter: &mut Meter) -> Result<bool> {
        let least_cut = self.network.maximum_flow(multiplier.code(), multiplier.inverse().code(), price, meter)?;
        Ok(least_cut < self.degree(multiplier))
    }

    /// The single slide along this letter or its inverse that takes off the most, if any takes off something. Each
    /// letter that it puts in counts `price` times.
    ///
    /// A slide and its opposite take off the same, so one flow serves a generator and its inverse. The one that moves
    /// fewer edges is taken. Generators that no longer occur never slide, and if the others kept being conjugated past
    /// them, the automorphism would grow exponentially.
    fn best_slide(&mut self, multiplier: Letter, price: usize, meter: &mut Meter) -> Result<Option<Slide>> {
        if !self.has(multiplier) || !self.has_small_cut(multiplier, price, meter)? {
            return Ok(None);
        }
        let slide = Slide { multiplier, distance: 1, letters: self.reached_from(multiplier, multiplier) };
        let opposite = slide.opposite(self.letters());
        let edges = |slide: &Slide| slide.letters.iter().map(|&letter| self.degree(letter)).sum::<usize>();
        Ok(Some(if edges(&opposite) < edges(&slide) { opposite } else { slide }))
    }

    /// A slide that takes off something, if there is one. The generators take turns as the multiplier, from `first` on,
    /// since looking for the best of all would take a flow for each at every step.
    ///
    /// A slide can change much of a long word to take off a few letters, and many such slides take quadratic time. So
    /// where it costs less to ask the other generators, one that takes off twice what it puts in goes first.
    pub(super) fn shortening_slide(&mut self, first: usize, meter: &mut Meter) -> Result<Option<Slide>> {
        let rank = self.degrees.len() / 2;
        let mut wasteful = None;
        let mut may_shorten: Option<Vec<bool>> = None;
        let mut failures = 0;
        for multiplier in (first..rank).chain(0..first).map(Letter::generator) {
            if failures == tuning::FLOWS_BEFORE_SIFTING && may_shorten.is_none() {
                may_shorten = self.sift(meter)?;
            }
            if may_shorten.as_ref().is_some_and(|may_shorten| !may_shorten[multiplier.index()]) {
                continue;
            }
            let Some(best) = self.best_slide(multiplier, 1, meter)? else {
                failures += usize::from(self.has(multiplier));
                continue;
            };
            if self.degree(multiplier) <= rank * self.network.size() {
                return Ok(Some(best));
            }
            // A slide and its opposite differ in what they put in.
            for multiplier in [multiplier, multiplier.inverse()] {
                if let Some(thrifty) = self.best_slide(multiplier, 2, meter)? {
                    return Ok(Some(thrifty));
                }
            }
            wasteful.get_or_insert(best);
        }
        Ok(wasteful)
    }

    /// For each generator, whether a small cut may part it from its inverse. `None` if there are few.
    fn sift(&self, meter: &mut Meter) -> Result<Option<Vec<bool>>> {
        let Some(links) = &self.links else { return Ok(None) };
        let demand = |a: Letter| Demand { name: a.index(), ends: [a.code(), a.inverse().code()], size: self.degree(a) };
        let demands: Vec<_> = self.letters().filter(|letter| !letter.is_inverse()).map(demand).collect();
        let mut may_shorten = vec![false; self.degrees.len() / 2];
        links.doubtful(&demands, meter)?.into_iter().for_each(|generator| may_shorten[generator] = true);
        Ok(Some(may_shorten))
    }

    /// `None` if some slide shortens the word. Otherwise, slides that keep its length.
    ///
    /// There can be exponentially many such slides, and these are just those of the least minimum cut that has a
    /// given letter. Any other is one of these, followed by a slide of fewer letters that keeps the length too. So
    /// repeating these reaches the same words, also if they are relabelled on the way. For that, inverses must be
    /// multipliers too: the opposite of a least cut is a greatest one.
    pub fn level_slides(&mut self, meter: &mut Meter) -> Result<Option<Vec<Slide>>> {
        let present: Vec<_> = self.letters().collect();
        let mut slides = Vec::new();
        for &generator in present.iter().filter(|letter| !letter.is_inverse()) {
            let Some(forward) = self.least_level_slides(generator, &present, meter)? else { return Ok(None) };
            if !forward.is_empty() {
                let back = self.least_level_slides(generator.inverse(), &present, meter)?;
                let is_new = |slide: &Slide| forward.binary_search(&slide.opposite(present.iter().copied())).is_err();
                slides.extend(back.expect("the cuts are the same both ways").into_iter().filter(is_new));
                slides.extend(forward);
            }
        }
        slides.sort_unstable();
        Ok(Some(slides))
    }

    /// Those with one multiplier, ascending.
    fn least_level_slides(
        &mut self,
        multiplier: Letter,
        present: &[Letter],
        meter: &mut Meter,
    ) -> Result<Option<Vec<Slide>>> {
        if self.has_small_cut(multiplier, 1, meter)? {
            return Ok(None);
        }
        let mut slides = Vec::new();
        // Every arc from the multiplier is full now, so it reaches nothing.
        for &letter in present.iter().filter(|letter| letter.index() != multiplier.index()) {
            meter.spend(self.degrees.len())?;
            let letters = self.reached_from(letter, multiplier);
            let is_cut = !letters.contains(&multiplier.inverse());
            let is_conjugation = letters.len() + 2 == present.len();
            if is_cut && !is_conjugation {
                slides.push(Slide { multiplier, distance: 1, letters });
            }
        }
        slides.sort_unstable();
        slides.dedup();
        Ok(Some(slides))
    }
}
